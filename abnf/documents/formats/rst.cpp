// reStructuredText, line by line. A directive, a comment and a literal block each own the lines
// below them that are blank or indented deeper. The bodies of other directives, of lists and of
// quotes are read as if they were not nested, so nothing recurses.
#include <abnf/documents/formats/sphinx.hpp>
#include <abnf/text/unicode.hpp>

namespace abnf {
namespace {

std::size_t width_of(std::string_view start_of_line) {
  constexpr std::size_t tab_stop = 8;
  std::size_t width = 0;
  for (const char byte : start_of_line) {
    width = byte == '\t' ? (width / tab_stop + 1) * tab_stop : width + 1;
  }
  return width;
}

/// `text` is the end of `line`.
std::size_t column_of(std::string_view text, std::string_view line) {
  return width_of(line.substr(0, static_cast<std::size_t>(text.data() - line.data())));
}

/// Without the markers of the list items that it starts: `-`, `* -`, `1.`, `#.`, `(a)`.
std::string_view without_markers(std::string_view text) {
  constexpr std::size_t max_marker = 4;
  while (true) {
    const std::string_view word = text.substr(0, text.find(' '));
    const bool is_enumerator =
        word.size() > 1 && word.size() <= max_marker &&
        (word.back() == '.' || word.back() == ')') &&
        (is_digit(word.front()) || word.front() == '#' || word.front() == '(');
    if (!is_enumerator && !is_among(word, "- * +")) {
      return text;
    }
    text = without_leading(text.substr(word.size()));
  }
}

/// The line above or below a title.
bool is_adornment(std::string_view text) {
  return text.size() > 2 && !is_letter(text.front()) && !is_digit(text.front()) &&
         text.find_first_not_of(text.front()) == std::string_view::npos;
}

/// Without inline markup, and with ":rfc:`3986`" as `RFC 3986`.
std::string plain_words(std::string_view text) {
  std::string words = rewrite_between(text, ":RFC:`", "`", [](std::string_view inside) {
    return ":rfc:`" + std::string(inside) + "`";
  });
  words = rewrite_between(words, ":rfc:`", "`", [](std::string_view inside) {
    const Halves titled = split_at(inside, "<");
    const std::string_view target = titled.is_split ? titled.after : titled.before;
    return std::string(titled.is_split ? titled.before : "") +
           (titled.is_split ? " RFC " : "RFC ") +
           std::string(target.substr(0, target.find_first_of("#>")));
  });
  words = rewrite_between(words, "``", "``", [](auto inside) { return std::string(inside); });
  words = rewrite_between(words, "`", "`", [](std::string_view inside) {
    const Halves link = split_at(inside, "<");
    return std::string(link.before) + citation_after_link(link.before, link.after);
  });
  std::string plain;
  for (std::string_view word : split_words(words, markup_spaces)) {
    if (const std::size_t role_end = word.rfind(':', word.size() - 2);
        word.starts_with(':') && role_end != std::string_view::npos) {
      word.remove_prefix(role_end + 1);
    }
    // A link ends in underscores, before any punctuation.
    const std::size_t end = word.find_last_not_of(".,;:)") + 1;
    plain.append(without_outer(word.substr(0, end), "_*")).append(word.substr(end)).append(" ");
  }
  return plain;
}

class RstReader {
public:
  RstReader(const DocumentFile& file, DocumentBuilder& document)
      : file_(file), document_(document), sphinx_(file, read_rst, document),
        lines_(text_lines(*file.source)) {}

  void read() {
    while (next_ < lines_.size()) {
      const std::string_view line = lines_[next_++];
      const std::string_view marked = without_outer(line);
      const std::string_view text = without_markers(marked);
      if (text.empty() || text.size() < marked.size() || is_adornment(text)) {
        end_paragraph();
      }
      if (text == ".." || text.starts_with(".. ") || text.starts_with("..\t")) {
        end_paragraph();
        read_explicit_markup(without_leading(text.substr(2)), column_of(text, line));
      } else if (!is_adornment(text)) {
        read_text(text, column_of(text, line));
      }
    }
    end_paragraph();
  }

private:
  [[nodiscard]] bool is_next_blank() const {
    return next_ == lines_.size() || without_leading(lines_[next_]).empty();
  }

  /// Takes the coming lines that are blank or indented past `column`.
  std::span<const std::string_view> take_deeper(std::size_t column) {
    const std::size_t first = next_;
    while (next_ < lines_.size() &&
           (is_next_blank() || column_of(without_leading(lines_[next_]), lines_[next_]) > column)) {
      ++next_;
    }
    return std::span(lines_).subspan(first, next_ - first);
  }

  void end_paragraph() {
    document_.prose.write(plain_words(paragraph_));
    document_.prose.end_paragraph();
    paragraph_.clear();
  }

  void read_text(std::string_view text, std::size_t column) {
    const bool starts_literal = text.ends_with("::") && is_next_blank();
    paragraph_.append(text.substr(0, text.size() - (starts_literal ? 1 : 0))).append(" ");
    if (starts_literal) {
      end_paragraph();
      sphinx_.read_code({}, take_deeper(column));
    }
  }

  /// `text` follows the two dots.
  void read_explicit_markup(std::string_view text, std::size_t column) {
    const Halves head = split_at(text, "::");
    if (head.is_split && !head.before.empty() && is_letter(head.before.front()) &&
        !has_part(head.before, " ")) {
      const std::string name = to_lower(head.before);
      if (SphinxReader::knows(name)) {
        sphinx_.read({name, head.after, take_deeper(column)});
      } else {
        paragraph_.append(head.after).append(" ");
      }
      return;
    }
    // Two dots before a blank line are a whole comment.
    if (text.empty() && is_next_blank()) {
      return;
    }
    std::string whole(text);
    document_.hide(file_.locate(text));
    for (const std::string_view line : take_deeper(column)) {
      whole.append(" ").append(line);
      document_.hide(file_.locate(line));
    }
    if (text.starts_with('[') || text.starts_with('_')) {
      const Halves entry = split_at(std::string_view(whole).substr(1), text[0] == '[' ? "]" : ":");
      document_.prose.add_reference(entry.before, last_rfc_in(entry.after));
    }
  }

  const DocumentFile& file_;
  DocumentBuilder& document_;
  SphinxReader sphinx_;
  TextLines lines_;
  std::size_t next_ = 0;
  std::string paragraph_;
};

} // namespace

void read_rst(const DocumentFile& file, DocumentBuilder& document) {
  RstReader(file, document).read();
}

} // namespace abnf
