#include <abnf/tools/support/write_file.hpp>

#include <abnf/text/failure.hpp>
#include <abnf/tools/support/posix.hpp>

#include <filesystem>

namespace abnf::tools {

void write_file(const std::string& path, std::string_view content) {
  if (const std::error_code error = posix::overwrite(path, content)) {
    throw Failure(ErrorKind::file, "cannot write the file: " + error.message(), path);
  }
}

void replace_file(const std::string& path, std::string_view content) {
  const auto failure = [&](const std::string& cause) {
    return Failure(ErrorKind::file, "cannot write the file, which is unchanged: " + cause, path);
  };
  std::error_code unresolved;
  const std::filesystem::path real = std::filesystem::canonical(path, unresolved);
  if (unresolved || !std::filesystem::is_regular_file(real, unresolved)) {
    throw failure("it is not a regular file");
  }
  if (const std::error_code error = posix::replace(real, content)) {
    throw failure(error.message());
  }
}

} // namespace abnf::tools
