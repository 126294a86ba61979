#include <abnf/tools/support/posix.hpp>

#include <fcntl.h>
#include <poll.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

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

std::error_code fill_like(const struct stat& original, Descriptor file, std::string_view content) {
  const int number = number_of(file);
  // Only root may give a file away, but anyone may keep its group.
  [[maybe_unused]] const bool has_owner =
      fchown(number, original.st_uid, original.st_gid) == 0 ||
      fchown(number, static_cast<uid_t>(-1), original.st_gid) == 0;
  if (const std::error_code error = write_all(file, content)) {
    return error;
  }
  return error_if(fchmod(number, original.st_mode & 07777U) != 0 || fsync(number) != 0);
}

} // namespace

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

std::error_code replace(const std::filesystem::path& path, std::string_view content) {
  struct stat original{};
  if (const std::error_code error = error_if(stat(path.c_str(), &original) != 0)) {
    return error;
  }
  std::string sibling = (path.parent_path() / ".abnf-XXXXXX").string();
  const Descriptor file{mkstemp(sibling.data())};
  if (const std::error_code error = error_if(number_of(file) < 0)) {
    return error;
  }
  std::error_code error = close_after_writing(file, fill_like(original, file, content));
  if (!error) {
    error = error_if(std::rename(sibling.c_str(), path.c_str()) != 0);
  }
  if (error) {
    unlink(sibling.c_str());
  }
  return error;
}

} // namespace abnf::tools::posix
