// Users' text in HTML and SVG.
#pragma once

#include <string>
#include <string_view>

namespace abnf {

/// For content or a quoted attribute. Line feeds stay; other control characters, which XML cannot
/// hold, are spelled out.
[[nodiscard]] std::string escape_markup(std::string_view text);

/// diagram.css, page.css and page.js.
[[nodiscard]] std::string_view diagram_style();
[[nodiscard]] std::string_view page_style();
[[nodiscard]] std::string_view page_script();

} // namespace abnf
