#include <abnf/tools/support/write_file.hpp>

#include <abnf/text/failure.hpp>
#include <abnf/tools/support/descriptor.hpp>

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <filesystem>

namespace abnf::tools {
namespace {

/// 0 or an `errno`. Closes the descriptor.
int fill(int descriptor, const struct stat& original, std::string_view content) {
  // Only root may give a file away, but anyone may keep its group.
  [[maybe_unused]] const bool has_owner =
      fchown(descriptor, original.st_uid, original.st_gid) == 0 ||
      fchown(descriptor, static_cast<uid_t>(-1), original.st_gid) == 0;
  int code = write_all(descriptor, content);
  if (code == 0 && (fchmod(descriptor, original.st_mode & 07777U) != 0 || fsync(descriptor) != 0)) {
    code = errno;
  }
  return close(descriptor) != 0 && code == 0 ? errno : code;
}

} // namespace

void write_file(const std::string& path, std::string_view content) {
  const int descriptor = open(path.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666);
  int code = descriptor < 0 ? errno : write_all(descriptor, content);
  if (descriptor >= 0 && close(descriptor) != 0 && code == 0) {
    code = errno;
  }
  if (code != 0) {
    throw Failure(ErrorKind::file,
                  "cannot write the file: " + std::generic_category().message(code), path);
  }
}

void replace_file(const std::string& path, std::string_view content) {
  const auto failure = [&](const std::string& cause) {
    return Failure(ErrorKind::file, "cannot write the file, which is unchanged: " + cause, path);
  };
  std::error_code unresolved;
  const std::filesystem::path real = std::filesystem::canonical(path, unresolved);
  struct stat original{};
  if (unresolved || stat(real.c_str(), &original) != 0 || !S_ISREG(original.st_mode)) {
    throw failure("it is not a regular file");
  }
  std::string sibling = (real.parent_path() / ".abnf-XXXXXX").string();
  const int descriptor = mkstemp(sibling.data());
  if (descriptor < 0) {
    throw failure(std::generic_category().message(errno));
  }
  int code = fill(descriptor, original, content);
  if (code == 0 && std::rename(sibling.c_str(), real.c_str()) != 0) {
    code = errno;
  }
  if (code != 0) {
    unlink(sibling.c_str());
    throw failure(std::generic_category().message(code));
  }
}

} // namespace abnf::tools
