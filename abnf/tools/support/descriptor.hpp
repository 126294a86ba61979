// Files by descriptor, for the reading that cannot wait for a whole file.
#pragma once

#include <abnf/tools/support/posix.hpp>

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace abnf::tools {

/// Thrown when standard output fails. It ends the command, where a `Failure` ends one input.
struct OutputFailure {
  std::string message;
};

/// A file, or standard input for `-`. Errors throw a `Failure` that names it.
class InputFile {
public:
  explicit InputFile(const std::string& path);
  InputFile(const InputFile&) = delete;
  InputFile& operator=(const InputFile&) = delete;
  ~InputFile();

  /// Reads what is there, up to `size` bytes. 0 at the end.
  std::size_t read(char* buffer, std::size_t size);
  /// The rest of the file, which has to fit in `max_memory`.
  [[nodiscard]] std::string read_rest(std::uint64_t max_memory);
  [[nodiscard]] bool is_regular() const { return regular_size().has_value(); }
  /// For a regular file.
  void rewind();
  /// The whole of a regular file, valid while this object lives. Nothing for a pipe.
  [[nodiscard]] std::optional<std::string_view> map();

private:
  [[nodiscard]] std::optional<std::size_t> regular_size() const;
  void fail_on(std::error_code error) const;

  std::string path_;
  posix::Descriptor descriptor_ = posix::Descriptor::standard_input;
  /// A file on standard input may have been read in part by someone else.
  bool is_from_start_ = true;
  std::optional<std::string_view> mapping_;
};

} // namespace abnf::tools
