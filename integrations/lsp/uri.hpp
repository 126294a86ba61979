#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace abnf::lsp {

/// Absolute. A URI that is no local file's, such as `untitled:1`, gets a path where no file is.
[[nodiscard]] std::filesystem::path path_of_uri(std::string_view uri);
[[nodiscard]] std::string uri_of_path(const std::filesystem::path& path);
/// For a message that names such a path.
[[nodiscard]] std::string without_stand_in_folders(std::string message);

} // namespace abnf::lsp
