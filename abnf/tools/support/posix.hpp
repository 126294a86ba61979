// The system calls of the commands, so that a port to another system replaces one file. A call that
// is interrupted, or that would block, is made again.
#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>
#include <span>
#include <string_view>
#include <system_error>

namespace abnf::tools::posix {

/// An open file.
enum class Descriptor : int { standard_input, standard_output, standard_error };

/// Gives each standard descriptor that is closed a stand-in that fails in the same way. Otherwise a
/// file that is opened later would get its number, and the messages that are meant for it.
void occupy_standard_descriptors();
[[nodiscard]] bool is_terminal(Descriptor file);

[[nodiscard]] Descriptor open_to_read(const std::filesystem::path& path, std::error_code& error);
void close(Descriptor file);
/// Reads what is there, and returns how much that was. 0 at the end.
[[nodiscard]] std::size_t read_some(Descriptor file, std::span<char> buffer,
                                    std::error_code& error);
[[nodiscard]] bool is_at_start(Descriptor file);
[[nodiscard]] std::error_code rewind(Descriptor file);
/// Nothing for a pipe or a device.
[[nodiscard]] std::optional<std::size_t> regular_size(Descriptor file);

/// The first `size` bytes of a regular file, until `unmap`. If the file is cut short meanwhile, the
/// command ends with a message and status 2.
[[nodiscard]] std::optional<std::string_view> map(Descriptor file, std::size_t size);
void unmap(std::string_view mapping);

/// A closed pipe or a limit on the size of files then fails a write, and does not end the process.
void ignore_write_signals();
std::error_code write_all(Descriptor file, std::string_view bytes);
/// There is nowhere to report that this failed.
void write_to_standard_error(std::string_view bytes);
/// Makes the file if there is none.
[[nodiscard]] std::error_code overwrite(const std::filesystem::path& path,
                                        std::string_view content);
/// Root may write anything, so a file that nobody else may write counts too.
[[nodiscard]] bool is_read_only(const std::filesystem::path& path);

struct Replacement {
  std::error_code error;
  /// Only root may give a file away.
  bool has_new_owner = false;
};
/// Writes and syncs a sibling with the same owner, mode and attributes, and renames it to `path`.
[[nodiscard]] Replacement replace(const std::filesystem::path& path, std::string_view content);

} // namespace abnf::tools::posix
