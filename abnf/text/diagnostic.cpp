// Rendering of diagnostics and errors:
//
//     g.abnf:3:9: error: no rule named "registers"; did you mean "register"?
//         3 | input = registers
//           |         ^~~~~~~~~
#include <abnf/text/diagnostic.hpp>

#include <abnf/text/notes.hpp>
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

/// Appends to one text, since a million lines can each have a diagnostic.
class Renderer {
public:
  explicit Renderer(Color color) : color_(color) {
    constexpr std::size_t usual_size = 400;
    text_.reserve(usual_size);
  }

  void add(const Diagnostic& diagnostic) {
    const bool is_help =
        diagnostic.severity == Severity::note && diagnostic.message.starts_with(help_label);
    const Label label =
        is_help ? Label{help_label, fmt::terminal_color::green} : label_of(diagnostic.severity);
    const fmt::text_style style = fmt::emphasis::bold | fmt::fg(label.color);
    add_place(diagnostic);
    const std::size_t start = text_.size();
    text_ += label.text;
    style_from(start, style);
    text_ += is_help ? "" : " ";
    append_escaped(text_,
                   std::string_view(diagnostic.message).substr(is_help ? help_label.size() : 0));
    text_ += '\n';
    if (diagnostic.position.line != 0 && !diagnostic.excerpt.text.empty()) {
      add_excerpt(diagnostic, style);
    }
    for (const Diagnostic& note : diagnostic.notes) {
      add(note);
    }
  }

  [[nodiscard]] std::string take() { return std::move(text_); }

private:
  void style_from(std::size_t start, const fmt::text_style& style) {
    if (color_ == Color::always) {
      text_.replace(start, std::string::npos, fmt::format(style, "{}", text_.substr(start)));
    }
  }

  void add_place(const Diagnostic& diagnostic) {
    const std::size_t start = text_.size();
    if (!diagnostic.file.empty()) {
      append_escaped(text_, diagnostic.file);
      text_ += ':';
    }
    if (diagnostic.position.line != 0) {
      (text_ += std::to_string(diagnostic.position.line)) += ':';
      (text_ += std::to_string(diagnostic.position.column)) += ':';
    }
    if (text_.size() > start) {
      style_from(start, fmt::emphasis::bold);
      text_ += ' ';
    }
  }

  /// Returns the column after it. Tabs become spaces, so that the caret lines up on every terminal.
  std::size_t add_shown(std::string_view part, std::size_t column) {
    while (true) {
      const std::size_t tab = part.find('\t');
      const std::size_t start = text_.size();
      append_escaped(text_, part.substr(0, tab));
      column += display_width(std::string_view(text_).substr(start));
      if (tab == std::string_view::npos) {
        return column;
      }
      text_.append(tab_width - column % tab_width, ' ');
      column += tab_width - column % tab_width;
      part.remove_prefix(tab + 1);
    }
  }

  void add_excerpt(const Diagnostic& diagnostic, const fmt::text_style& style) {
    constexpr std::size_t least_margin = 5;
    const std::string_view line = diagnostic.excerpt.text;
    const std::size_t first = std::min(diagnostic.excerpt.begin, line.size());
    std::size_t last = std::clamp(diagnostic.excerpt.end, first, line.size());
    while (last < line.size() && (static_cast<unsigned char>(line[last]) & 0xC0U) == 0x80) {
      ++last;
    }
    const std::string number = std::to_string(diagnostic.position.line);
    const std::size_t margin = std::max(number.size(), least_margin);
    text_.append(margin - number.size(), ' ').append(number).append(" | ");
    const std::size_t begin = add_shown(line.substr(0, first), 0);
    const std::size_t end = add_shown(line.substr(first, last - first), begin);
    add_shown(line.substr(last), end);
    text_.append("\n").append(margin, ' ').append(" | ").append(begin, ' ');
    const std::size_t start = text_.size();
    text_.append("^").append(std::max(end, begin + 1) - begin - 1, '~');
    style_from(start, style);
    text_ += '\n';
  }

  Color color_;
  std::string text_;
};

} // namespace

std::string render(const Diagnostic& diagnostic, Color color) {
  Renderer renderer(color);
  renderer.add(diagnostic);
  return renderer.take();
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
