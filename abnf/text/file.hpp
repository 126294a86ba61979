// Whole files in memory.
#pragma once

#include <cstdint>
#include <filesystem>
#include <string>

namespace abnf {

/// What diagnostics call the file at `path`: `<stdin>` for `-`, else the path itself.
[[nodiscard]] std::string display_name(const std::string& path);

/// The bytes of the file at `path`, or of standard input for `-`. Throws a `Failure` that names the
/// path and the cause: of kind `limit` above `max_size` bytes, else of kind `file`.
[[nodiscard]] std::string read_file(const std::string& path, std::uint64_t max_size);

/// What `name` means in the file at `path`: it starts from the folder where that file really is,
/// whatever links lead to it. Where they make no difference, it is spelled from `path`.
[[nodiscard]] std::filesystem::path path_beside(const std::filesystem::path& path,
                                                const std::filesystem::path& name);

/// Up to `size` bytes from the start of a file; none if it cannot be read.
[[nodiscard]] std::string read_head(const std::string& path, std::size_t size);

/// Throws the `Failure` of `read_file` for the `errno` value `code`.
[[noreturn]] void fail_to_read(const std::string& path, int code);

/// Throws the `Failure` of `read_file` when `size` is above `max_size`.
void check_file_size(const std::string& path, std::uint64_t size, std::uint64_t max_size);

} // namespace abnf
