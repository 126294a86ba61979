#include <abnf/tools/support/descriptor.hpp>

#include <abnf/text/budget.hpp>
#include <abnf/text/file.hpp>
#include <abnf/text/large_vector.hpp>

namespace abnf::tools {

InputFile::InputFile(const std::string& path) : path_(path) {
  if (path == "-") {
    is_from_start_ = posix::is_at_start(descriptor_);
  } else {
    std::error_code error;
    descriptor_ = posix::open_to_read(path, error);
    fail_on(error);
  }
}

InputFile::~InputFile() {
  if (mapping_) {
    posix::unmap(*mapping_);
  }
  if (path_ != "-") {
    posix::close(descriptor_);
  }
}

void InputFile::fail_on(std::error_code error) const {
  if (error) {
    fail_to_read(path_, error.value());
  }
}

std::size_t InputFile::read(char* buffer, std::size_t size) {
  std::error_code error;
  const std::size_t count = posix::read_some(descriptor_, {buffer, size}, error);
  fail_on(error);
  return count;
}

std::optional<std::size_t> InputFile::regular_size() const {
  return is_from_start_ ? posix::regular_size(descriptor_) : std::nullopt;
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
  fail_on(posix::rewind(descriptor_));
}

std::optional<std::string_view> InputFile::map() {
  if (const std::size_t size = regular_size().value_or(0); size > 0 && !mapping_) {
    mapping_ = posix::map(descriptor_, size);
  }
  return mapping_;
}

} // namespace abnf::tools
