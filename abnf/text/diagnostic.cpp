// Rendering of diagnostics and errors:
//
//     g.abnf:3:9: error: no rule named "registers"; did you mean "register"?
//         3 | input = registers
//           |         ^~~~~~~~~
#include <abnf/text/diagnostic.hpp>

#include <abnf/text/result.hpp>
#include <abnf/text/unicode.hpp>

#include <fmt/color.h>

#include <algorithm>
#include <ostream>

namespace abnf {
namespace {

constexpr std::size_t tab_width = 8;

struct Label {
  std::string_view text;
  fmt::terminal_color color;
};

Label label_of(Severity severity) {
  switch (severity) {
  case Severity::error:
    return {"error:", fmt::terminal_color::red};
  case Severity::warning:
    return {"warning:", fmt::terminal_color::magenta};
  case Severity::note:
    break;
  }
  return {"note:", fmt::terminal_color::cyan};
}

std::string styled(std::string_view text, const fmt::text_style& style, Color color) {
  return color == Color::always ? fmt::format(style, "{}", text) : std::string(text);
}

/// Tabs become spaces, so that the caret lines up on every terminal.
std::string shown(std::string_view text) {
  std::string line;
  for (auto tab = text.find('\t'); tab != std::string_view::npos; tab = text.find('\t')) {
    line += escape_text(text.substr(0, tab));
    line.append(tab_width - display_width(line) % tab_width, ' ');
    text.remove_prefix(tab + 1);
  }
  return line + escape_text(text);
}

std::string place_of(const Diagnostic& diagnostic) {
  std::string place = diagnostic.file.empty() ? "" : escape_text(diagnostic.file) + ":";
  if (diagnostic.position.line != 0) {
    place += fmt::format("{}:{}:", diagnostic.position.line, diagnostic.position.column);
  }
  return place;
}

std::string render_excerpt(const Diagnostic& diagnostic, const fmt::text_style& style,
                           Color color) {
  const std::string_view text = diagnostic.excerpt.text;
  const std::size_t begin = display_width(shown(text.substr(0, diagnostic.excerpt.begin)));
  const std::size_t end = display_width(shown(text.substr(0, diagnostic.excerpt.end)));
  const std::string caret = "^" + std::string(std::max(end, begin + 1) - begin - 1, '~');
  const std::string number = fmt::format("{:5}", diagnostic.position.line);
  return fmt::format("{} | {}\n{} | {}{}\n", number, shown(text), std::string(number.size(), ' '),
                     std::string(begin, ' '), styled(caret, style, color));
}

} // namespace

std::string render(const Diagnostic& diagnostic, Color color) {
  const Label label = label_of(diagnostic.severity);
  const fmt::text_style style = fmt::emphasis::bold | fmt::fg(label.color);
  std::string text;
  if (const std::string place = place_of(diagnostic); !place.empty()) {
    text = styled(place, fmt::emphasis::bold, color) + " ";
  }
  text += fmt::format("{} {}\n", styled(label.text, style, color), escape_text(diagnostic.message));
  if (diagnostic.position.line != 0 && !diagnostic.excerpt.text.empty()) {
    text += render_excerpt(diagnostic, style, color);
  }
  for (const Diagnostic& note : diagnostic.notes) {
    text += render(note, color);
  }
  return text;
}

std::string render(const Error& error, Color color) {
  std::string text;
  for (const Diagnostic& diagnostic : error.diagnostics) {
    text += render(diagnostic, color);
  }
  return text;
}

std::ostream& operator<<(std::ostream& stream, const Error& error) {
  return stream << render(error);
}

} // namespace abnf
