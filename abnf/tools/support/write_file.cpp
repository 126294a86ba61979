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

void replace_file(const std::string& path, std::string_view content, Report& report) {
  const auto failure = [&](const std::string& cause) {
    return Failure(ErrorKind::file, "cannot write the file, which is unchanged: " + cause, path);
  };
  std::error_code unresolved;
  const std::filesystem::path real = std::filesystem::canonical(path, unresolved);
  if (unresolved || !std::filesystem::is_regular_file(real, unresolved)) {
    throw failure("it is not a regular file");
  }
  if (posix::is_read_only(real)) {
    throw failure("it is read-only");
  }
  const posix::Replacement done = posix::replace(real, content);
  if (done.error) {
    throw failure(done.error.message());
  }
  if (done.has_new_owner) {
    report.add(Diagnostic{Severity::warning,
                          path,
                          {},
                          "the file was rewritten, and its owner or group is now yours, since only "
                          "root can keep another's",
                          {},
                          {}});
  }
}

} // namespace abnf::tools
