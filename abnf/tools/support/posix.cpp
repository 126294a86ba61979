#include <abnf/tools/support/posix.hpp>

#include <fcntl.h>
#include <poll.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/xattr.h>
#endif

#include <algorithm>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <string>

namespace abnf::tools::posix {
namespace {

int number_of(Descriptor file) {
  return static_cast<int>(file);
}

/// Of the call that has just been made.
std::error_code error_if(bool has_failed) {
  return has_failed ? std::error_code(errno, std::generic_category()) : std::error_code();
}

/// Whether a call that failed should be made again. Waits if the descriptor does not block.
bool should_retry(Descriptor file, short event) {
  if (errno == EAGAIN) {
    pollfd request{number_of(file), event, 0};
    poll(&request, 1, -1);
    return true;
  }
  return errno == EINTR;
}

/// A mapped page that can no longer be read would otherwise end the command with a signal.
void end_on_lost_page(int) {
  write_to_standard_error("error: an input was cut short or failed while it was being read\n");
  _exit(2);
}

/// Some file systems report a failed write only when the file is closed.
std::error_code close_after_writing(Descriptor file, std::error_code of_writing) {
  const std::error_code of_closing = error_if(::close(number_of(file)) != 0);
  return of_writing ? of_writing : of_closing;
}

/// An access control list is one of them. Those that cannot be set are the system's own.
void copy_attributes([[maybe_unused]] const char* from, [[maybe_unused]] int to) {
#ifdef __linux__
  constexpr std::size_t max_size = 1U << 16U;
  // The folder may have passed on a list that the original does not have.
  fremovexattr(to, "system.posix_acl_access");
  std::string names(max_size, '\0');
  names.resize(
      static_cast<std::size_t>(std::max<ssize_t>(listxattr(from, names.data(), max_size), 0)));
  std::string value(names.empty() ? 0 : max_size, '\0');
  for (std::size_t at = 0; at < names.size(); at = names.find('\0', at) + 1) {
    if (const ssize_t size = getxattr(from, &names[at], value.data(), max_size); size >= 0) {
      fsetxattr(to, &names[at], value.data(), static_cast<std::size_t>(size), 0);
    }
  }
#endif
}

/// Whether the file now has the original's owner and group.
bool give_to_owner(const struct stat& original, int number) {
  // Failing that, anyone may keep a group that they are in.
  [[maybe_unused]] const bool has_group =
      fchown(number, original.st_uid, original.st_gid) == 0 ||
      fchown(number, static_cast<uid_t>(-1), original.st_gid) == 0;
  struct stat made{};
  return fstat(number, &made) == 0 && made.st_uid == original.st_uid &&
         made.st_gid == original.st_gid;
}

} // namespace

void occupy_standard_descriptors() {
  for (const int number : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    if (fcntl(number, F_GETFD) < 0 &&
        open("/dev/null", number == STDIN_FILENO ? O_WRONLY : O_RDONLY) != number) {
      _exit(2);
    }
  }
}

bool is_terminal(Descriptor file) {
  return isatty(number_of(file)) != 0;
}

Descriptor open_to_read(const std::filesystem::path& path, std::error_code& error) {
  const int number = open(path.c_str(), O_RDONLY | O_CLOEXEC);
  error = error_if(number < 0);
  return Descriptor{number};
}

void close(Descriptor file) {
  ::close(number_of(file));
}

std::size_t read_some(Descriptor file, std::span<char> buffer, std::error_code& error) {
  ssize_t count = 0;
  do {
    count = read(number_of(file), buffer.data(), buffer.size());
  } while (count < 0 && should_retry(file, POLLIN));
  error = error_if(count < 0);
  return error ? 0 : static_cast<std::size_t>(count);
}

bool is_at_start(Descriptor file) {
  return lseek(number_of(file), 0, SEEK_CUR) == 0;
}

std::error_code rewind(Descriptor file) {
  return error_if(lseek(number_of(file), 0, SEEK_SET) != 0);
}

std::optional<std::size_t> regular_size(Descriptor file) {
  struct stat status{};
  if (fstat(number_of(file), &status) != 0 || !S_ISREG(status.st_mode)) {
    return std::nullopt;
  }
  return static_cast<std::size_t>(status.st_size);
}

std::optional<std::string_view> map(Descriptor file, std::size_t size) {
  std::signal(SIGBUS, end_on_lost_page);
  const void* const start = mmap(nullptr, size, PROT_READ, MAP_PRIVATE, number_of(file), 0);
  if (start == MAP_FAILED) {
    return std::nullopt;
  }
  return std::string_view(static_cast<const char*>(start), size);
}

void unmap(std::string_view mapping) {
  munmap(const_cast<char*>(mapping.data()), mapping.size());
}

void ignore_write_signals() {
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
}

void write_to_standard_error(std::string_view bytes) {
  [[maybe_unused]] const std::error_code error = write_all(Descriptor::standard_error, bytes);
}

std::error_code write_all(Descriptor file, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t written = write(number_of(file), bytes.data(), bytes.size());
    if (written >= 0) {
      bytes.remove_prefix(static_cast<std::size_t>(written));
    } else if (!should_retry(file, POLLOUT)) {
      return {errno, std::generic_category()};
    }
  }
  return {};
}

std::error_code overwrite(const std::filesystem::path& path, std::string_view content) {
  const Descriptor file{open(path.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666)};
  if (const std::error_code error = error_if(number_of(file) < 0)) {
    return error;
  }
  return close_after_writing(file, write_all(file, content));
}

bool is_read_only(const std::filesystem::path& path) {
  struct stat status{};
  return (stat(path.c_str(), &status) == 0 && (status.st_mode & 0222U) == 0) ||
         (faccessat(AT_FDCWD, path.c_str(), W_OK, AT_EACCESS) != 0 && errno == EACCES);
}

Replacement replace(const std::filesystem::path& path, std::string_view content) {
  struct stat original{};
  if (const std::error_code error = error_if(stat(path.c_str(), &original) != 0)) {
    return {error};
  }
  std::string sibling = (path.parent_path() / ".abnf-XXXXXX").string();
  const int number = mkstemp(sibling.data());
  if (const std::error_code error = error_if(number < 0)) {
    return {error};
  }
  const bool has_owner = give_to_owner(original, number);
  std::error_code error = write_all(Descriptor{number}, content);
  if (!error) {
    copy_attributes(path.c_str(), number);
    error = error_if(fchmod(number, original.st_mode & 07777U) != 0 || fsync(number) != 0);
  }
  error = close_after_writing(Descriptor{number}, error);
  if (!error) {
    error = error_if(std::rename(sibling.c_str(), path.c_str()) != 0);
  }
  if (error) {
    unlink(sibling.c_str());
  }
  return {error, !has_owner};
}

} // namespace abnf::tools::posix
