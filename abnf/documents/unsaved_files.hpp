#pragma once

#include <functional>
#include <optional>
#include <string>

namespace abnf {

/// The text that takes the place of the file at a path, if there is one. It may be empty.
using UnsavedFiles = std::function<std::optional<std::string>(const std::string& path)>;

} // namespace abnf
