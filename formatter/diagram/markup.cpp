#include <formatter/diagram/markup.hpp>

#include <abnf/text/unicode.hpp>

#include <fmt/core.h>

namespace abnf {

std::string escape_markup(std::string_view text) {
  std::string escaped;
  while (!text.empty()) {
    const Decoded next = decode_utf8(text);
    const std::string_view character = text.substr(0, next.length);
    text.remove_prefix(next.length);
    if (character.find_first_of("&<>\"'") != std::string_view::npos) {
      escaped += next.value == '&'   ? "&amp;"
                 : next.value == '<' ? "&lt;"
                 : next.value == '>' ? "&gt;"
                 : next.value == '"' ? "&quot;"
                                     : "&#39;";
    } else if (next.value == 0xFFFE || next.value == 0xFFFF) {
      escaped += fmt::format("\\u{{{:X}}}", std::uint32_t{next.value});
    } else if (next.value == '\n' || next.value == '\t' ||
               (next.value >= ' ' && next.value <= '~')) {
      escaped += character;
    } else {
      escaped += escape_text(character);
    }
  }
  return escaped;
}

} // namespace abnf
