// A header says how the lines below it are folded. Under `'\'`, a line that ends in a backslash
// goes on after the next line's indent. Under `'\\'`, it does so only after a second backslash
// there.
#include <abnf/documents/formats/folding.hpp>

#include <abnf/documents/formats/line_text.hpp>
#include <abnf/text/source_builder.hpp>
#include <abnf/text/unicode.hpp>

#include <optional>

namespace abnf {
namespace {

constexpr std::string_view header_ending = "' line wrapping per RFC 8792";

enum class Strategy : std::uint8_t { none, single_backslash, double_backslash };

Strategy announced_by(std::string_view line) {
  // The header may be framed, or stand in a comment of the folded language.
  const std::string_view note = without_outer(line, " \t=;#/*-");
  if (!note.ends_with(header_ending)) {
    return Strategy::none;
  }
  const std::string_view start = note.substr(0, note.size() - header_ending.size());
  if (start == R"(NOTE: '\)") {
    return Strategy::single_backslash;
  }
  return start == R"(NOTE: '\\)" ? Strategy::double_backslash : Strategy::none;
}

/// Plain text has no blocks, and a comment such as `; \` in a later section is no fold.
bool ends_figure(std::string_view line) {
  const std::string_view text = without_leading(line);
  const std::string_view word = text.substr(0, text.find(' '));
  const bool is_heading = text.size() == line.size() && (word.ends_with('.') || word == "Appendix");
  return is_heading || word == "Figure" || text.starts_with("<CODE ENDS>");
}

/// The line that follows `lines[at]` for a reader, who passes over a footer, a form feed and a
/// header.
std::size_t next_in_text(std::span<const std::string_view> lines, std::size_t at) {
  const auto next_filled = [&](std::size_t from) {
    while (from < lines.size() && without_leading(lines[from], " \t").empty()) {
      ++from;
    }
    return from;
  };
  const std::size_t footer = next_filled(at + 1);
  const std::size_t feed = next_filled(footer + 1);
  if (footer == at + 1 || feed >= lines.size() || !lines[feed].starts_with('\f')) {
    return at + 1;
  }
  return next_filled((without_leading(lines[feed]).empty() ? next_filled(feed + 1) : feed) + 1);
}

std::optional<std::string_view> continuation(std::string_view line, Strategy strategy) {
  line = without_leading(line, " ");
  if (strategy == Strategy::single_backslash) {
    return line;
  }
  return line.starts_with('\\') ? std::optional(line.substr(1)) : std::nullopt;
}

void unfold_block(std::span<const std::string_view> lines,
                  const std::shared_ptr<const Source>& file, SourceBuilder& text) {
  Strategy strategy = Strategy::none;
  for (std::size_t at = 0; at < lines.size(); ++at) {
    std::string_view line = lines[at];
    if (const Strategy announced = announced_by(line); announced != Strategy::none) {
      strategy = announced;
      line = line.substr(line.size());
    } else if (ends_figure(line)) {
      strategy = Strategy::none;
    }
    while (strategy != Strategy::none && line.ends_with('\\')) {
      const std::size_t next = next_in_text(lines, at);
      const auto rest = next < lines.size() ? continuation(lines[next], strategy) : std::nullopt;
      if (!rest) {
        break;
      }
      text.copy(line.substr(0, line.size() - 1), file);
      line = *rest;
      at = next;
    }
    text.copy(line, file);
    text.append("\n", file, file->span_of(line).end);
  }
}

void replace_no_break_spaces(std::string_view block, const std::shared_ptr<const Source>& file,
                             SourceBuilder& text) {
  for (std::size_t at = block.find(no_break_space); at != std::string_view::npos;
       at = block.find(no_break_space)) {
    text.copy(block.substr(0, at), file);
    text.pad(" ");
    block.remove_prefix(at + no_break_space.size());
  }
  text.copy(block, file);
}

} // namespace

std::shared_ptr<const Source> unfold(std::shared_ptr<const Source> source,
                                     std::span<std::uint32_t> block_ends) {
  if (has_part(source->text(), no_break_space)) {
    SourceBuilder text;
    std::uint32_t begin = 0;
    for (std::uint32_t& end : block_ends) {
      replace_no_break_spaces(source->text({begin, end}), source, text);
      begin = std::exchange(end, text.size());
    }
    source = std::move(text).finish(source->name());
  }
  if (has_part(source->text(), header_ending)) {
    SourceBuilder text;
    const TextLines lines = text_lines(*source);
    auto first = lines.begin();
    for (std::uint32_t& end : block_ends) {
      const auto last = std::find_if(first, lines.end(), [&](std::string_view line) {
        return source->span_of(line).begin >= end;
      });
      unfold_block({std::exchange(first, last), last}, source, text);
      end = text.size();
    }
    source = std::move(text).finish(source->name());
  }
  return source;
}

} // namespace abnf
