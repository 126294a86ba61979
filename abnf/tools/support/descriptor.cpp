#include <abnf/tools/support/descriptor.hpp>

#include <abnf/text/budget.hpp>
#include <abnf/text/file.hpp>
#include <abnf/text/large_vector.hpp>

#include <fcntl.h>
#include <poll.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <csignal>

namespace abnf::tools {
namespace {

/// A process has one terminal, whichever thread reads it.
std::atomic<bool> waiting_for_typing = false;

/// A mapped page that can no longer be read would otherwise end the command with a signal.
void end_on_lost_page(int) {
  write_all(STDERR_FILENO, "error: an input was cut short or failed while it was being read\n");
  _exit(2);
}

/// Whether a call that failed should be made again. Waits if the descriptor does not block.
bool should_retry(int descriptor, short event) {
  if (errno == EAGAIN) {
    pollfd request{descriptor, event, 0};
    poll(&request, 1, -1);
    return true;
  }
  return errno == EINTR;
}

} // namespace

int write_all(int descriptor, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t written = ::write(descriptor, bytes.data(), bytes.size());
    if (written >= 0) {
      bytes.remove_prefix(static_cast<std::size_t>(written));
    } else if (!should_retry(descriptor, POLLOUT)) {
      return errno;
    }
  }
  return 0;
}

bool is_waiting_for_typing() {
  return waiting_for_typing;
}

InputFile::InputFile(const std::string& path)
    : path_(path),
      descriptor_(path == "-" ? STDIN_FILENO : open(path.c_str(), O_RDONLY | O_CLOEXEC)) {
  if (descriptor_ < 0) {
    fail_to_read(path, errno);
  }
  is_terminal_ = path == "-" && isatty(descriptor_) != 0;
  is_from_start_ = path != "-" || lseek(descriptor_, 0, SEEK_CUR) == 0;
}

InputFile::~InputFile() {
  if (mapping_ != nullptr) {
    munmap(mapping_, mapped_size_);
  }
  if (path_ != "-") {
    close(descriptor_);
  }
}

std::size_t InputFile::read(char* buffer, std::size_t size) {
  ssize_t count = 0;
  do {
    if (is_terminal_) {
      waiting_for_typing = true;
    }
    count = ::read(descriptor_, buffer, size);
    if (is_terminal_) {
      waiting_for_typing = false;
    }
  } while (count < 0 && should_retry(descriptor_, POLLIN));
  if (count < 0) {
    fail_to_read(path_, errno);
  }
  return static_cast<std::size_t>(count);
}

std::optional<std::size_t> InputFile::regular_size() const {
  struct stat status{};
  if (!is_from_start_ || fstat(descriptor_, &status) != 0 || !S_ISREG(status.st_mode)) {
    return std::nullopt;
  }
  return static_cast<std::size_t>(status.st_size);
}

std::string InputFile::read_rest(std::uint64_t max_memory) {
  std::string bytes;
  std::size_t used = 0;
  for (std::size_t wanted = regular_size().value_or(4095) + 1;; wanted = 2 * used) {
    require_memory(used == 0 ? wanted - 1 : used, max_memory);
    reserve_large(bytes, wanted);
    bytes.resize(wanted);
    while (used < bytes.size()) {
      const std::size_t count = read(bytes.data() + used, bytes.size() - used);
      if (count == 0) {
        bytes.resize(used);
        return bytes;
      }
      used += count;
    }
  }
}

void InputFile::rewind() {
  if (lseek(descriptor_, 0, SEEK_SET) != 0) {
    fail_to_read(path_, errno);
  }
}

std::optional<std::string_view> InputFile::map() {
  std::signal(SIGBUS, end_on_lost_page);
  const std::size_t size = regular_size().value_or(0);
  void* const start =
      size == 0 ? MAP_FAILED : mmap(nullptr, size, PROT_READ, MAP_PRIVATE, descriptor_, 0);
  if (start == MAP_FAILED) {
    return std::nullopt;
  }
  mapping_ = start;
  mapped_size_ = size;
  return std::string_view(static_cast<const char*>(start), size);
}

} // namespace abnf::tools
