// The base 64 encoding of RFC 4648.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace abnf::tools {

/// With padding.
[[nodiscard]] std::string to_base64(std::string_view bytes);

/// Any amount of padding is taken. Nothing if `text` has another character, or a digit too many.
[[nodiscard]] std::optional<std::string> from_base64(std::string_view text);

} // namespace abnf::tools
