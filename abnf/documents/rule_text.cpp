#include <abnf/documents/rule_text.hpp>

#include <abnf/documents/words.hpp>

#include <algorithm>

namespace abnf {
namespace {

constexpr std::size_t max_prose_lines = 12;
constexpr std::size_t npos = std::string_view::npos;

/// The first `;` or `<` outside a string.
std::size_t find_comment_or_prose(std::string_view text) {
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] == ';' || text[at] == '<') {
      return at;
    }
    if (text[at] == '"' || text[at] == '\'') {
      const std::size_t close = text.find(text[at], at + 1);
      at = close == npos ? at : close;
    }
  }
  return npos;
}

/// The length of the prose that `text` starts with, if RFC 5234 reads it as its author meant.
std::size_t standard_prose_length(std::string_view text) {
  const std::size_t close = text.find('>');
  if (close == npos) {
    return 0;
  }
  const std::string_view inside = text.substr(1, close - 1);
  const bool ends_early = inside.find('<') != npos || inside.find("  ;") != npos ||
                          (inside.size() > 1 && text.substr(close - 1, 3) == "\">\"");
  return ends_early ? 0 : close + 1;
}

struct LooseProse {
  std::string words;
  /// How many lines below its start it ends, and what follows it there.
  std::size_t lines_below = 0;
  std::string_view rest;
};

/// Prose as documents write it: over several lines, around comments, with `<">` and `">"` inside.
std::optional<LooseProse> read_loose_prose(std::string_view text, Lines below) {
  LooseProse prose;
  text.remove_prefix(1);
  for (std::size_t depth = 1; depth > 0;) {
    std::size_t length = 1;
    if (text.empty() || text.starts_with("  ;")) {
      if (prose.lines_below == std::min(below.size(), max_prose_lines)) {
        return std::nullopt;
      }
      text = below[prose.lines_below++].text;
      length = text.starts_with(';') ? text.size() : 0;
      prose.words += ' ';
    } else if (text.starts_with("<\">") || text.starts_with("\">\"") || text.starts_with("\"<\"")) {
      prose.words += text[0] == '<' ? "DQUOTE" : text[1] == '>' ? "%x3E" : "%x3C";
      length = 3;
    } else if (text.front() == '<' || text.front() == '>') {
      depth = text.front() == '<' ? depth + 1 : depth - 1;
    } else {
      prose.words += text.front();
    }
    text.remove_prefix(length);
  }
  prose.rest = text;
  return prose;
}

bool is_plain_words(std::string_view text) {
  const bool has_choice = text.find('/') != npos && !is_function_word(leading_name(text));
  return !has_choice && text.find_first_of("\"%*|<>;=[]") == npos;
}

/// A rule's lines after its sign, apart.
struct Body {
  std::string code;
  std::string comments;
};

Body split_body(std::string_view first, Lines below) {
  Body body;
  for (std::size_t index = 0; index <= below.size(); ++index) {
    const std::string_view text = index == 0 ? first : below[index - 1].text;
    const std::size_t comment = std::min(text.find(';'), text.size());
    body.code.append(text.substr(0, comment)).append(" ");
    body.comments.append(text.substr(std::min(text.find_first_not_of(';', comment), text.size())))
        .append(" ");
  }
  return body;
}

/// `attr-tag from Section 5 of RFC 2608`, but not `path [URI]`, where the tag may be a name.
bool cites_in_words(std::string_view code, const Citations& citations, const NameTest& is_known) {
  if (code.find_first_of("\"%*/|") != npos || citations.in(code).empty()) {
    return false;
  }
  const std::size_t first = code.find_first_not_of(' ');
  const std::size_t close = code.find('>');
  if (code[first] == '<' && (close == npos || !citations.in(code.substr(0, close)).empty())) {
    return false;
  }
  const std::vector<std::string_view> names = names_in(code);
  return std::ranges::any_of(
             names,
             [&](std::string_view name) { return is_function_word(name) && !is_known(name); }) ||
         (names.size() <= 2 && !numbered_rfcs(code).empty() &&
          std::ranges::none_of(names, is_known));
}

} // namespace

void RuleText::copy(std::string_view part) {
  origins_.add(text_.size(), static_cast<std::size_t>(part.data() - document_->text().data()));
  text_ += part;
}

void RuleText::write_prose(std::string_view place, std::string_view words, Dialect dialect) {
  copy(place.substr(0, 0));
  const std::uint32_t begin = size();
  text_ += '<';
  for (const std::string_view word : split_words(words, " \t<>")) {
    text_ += size() == begin + 1 ? "" : " ";
    std::ranges::transform(word, std::back_inserter(text_),
                           [](char byte) { return byte > ' ' && byte <= '~' ? byte : '?'; });
  }
  text_ += '>';
  mended_.push_back({dialect, {begin, begin + 1}, std::nullopt});
}

bool RuleText::add_as_pointer(Lines lines) {
  const std::string_view line = document_->text(lines.front().span);
  const std::size_t sign = line.find('=');
  if (defined_name(lines).empty() || sign == npos || line.substr(sign).starts_with("=/")) {
    return false;
  }
  const std::size_t start = std::min(line.find_first_not_of(" \t", sign + 1), line.size());
  const Body body = split_body(line.substr(start), lines.subspan(1));
  const bool is_comment = split_words(body.code).empty() && !names_in(body.comments).empty();
  if (!is_comment && !cites_in_words(body.code, citations_, is_known_)) {
    return false;
  }
  copy(line.substr(0, start));
  write_prose(line.substr(start), is_comment ? body.comments : body.code,
              is_comment ? Dialect::comment_as_body : Dialect::words_as_body);
  copy(line.substr(line.size()));
  text_ += '\n';
  return true;
}

bool RuleText::is_comment_overflow(const Line& above, const Line& line) const {
  const std::vector<std::string_view> words = names_in(line.text);
  if (open_comment_.empty() || line.after_gap || words.empty() || !is_plain_words(line.text) ||
      std::ranges::all_of(words, is_known_)) {
    return false;
  }
  const auto is_english = [&](std::string_view word) {
    return is_function_word(word) && !is_known_(word);
  };
  const std::vector<std::string_view> said = split_words(above.text, " \t;");
  const bool breaks_off = !said.empty() && is_function_word(said.back());
  return line.text.ends_with('.') || overflow_indent_ == line.indent ||
         (words.size() > 1 && std::ranges::any_of(words, is_english)) ||
         (breaks_off && line.text.find('-') == npos);
}

void RuleText::add_line(Lines& lines) {
  std::string_view rest = document_->text(lines.front().span);
  lines = lines.subspan(1);
  open_comment_ = {};
  for (std::size_t at = find_comment_or_prose(rest); at != npos; at = find_comment_or_prose(rest)) {
    if (rest[at] == ';') {
      open_comment_ = rest.substr(at);
      break;
    }
    const std::size_t length = standard_prose_length(rest.substr(at));
    const std::optional<LooseProse> prose =
        length > 0 ? std::nullopt : read_loose_prose(rest.substr(at), lines);
    if (length == 0 && !prose) {
      break;
    }
    copy(rest.substr(0, at + length));
    if (prose) {
      write_prose(rest.substr(at), prose->words, Dialect::loose_prose);
      lines = lines.subspan(prose->lines_below);
    }
    rest = prose ? prose->rest : rest.substr(at + length);
  }
  copy(rest);
  text_ += '\n';
}

std::uint32_t RuleText::add(Lines lines) {
  text_ += lines.front().after_gap ? "\n" : "";
  const std::uint32_t begin = size();
  if (add_as_pointer(lines)) {
    return begin;
  }
  overflow_indent_.reset();
  for (add_line(lines); !lines.empty();) {
    const Line& line = lines.front();
    text_ += line.after_gap ? "\n" : "";
    if (!is_comment_overflow(*(lines.data() - 1), line)) {
      add_line(lines);
      continue;
    }
    overflow_indent_ = line.indent;
    const std::string_view whole = document_->text(line.span);
    copy(whole.substr(0, static_cast<std::size_t>(line.text.data() - whole.data())));
    mended_.push_back({Dialect::wrapped_comment, {size(), size() + 1}, std::nullopt});
    text_ += "; ";
    copy(line.text);
    text_ += '\n';
    lines = lines.subspan(1);
  }
  return begin;
}

SyntaxTree RuleText::read() const {
  auto source = std::make_shared<const Source>(text_, document_, origins_);
  std::vector<Block> blocks(block_ends_.size() + 1);
  auto end = block_ends_.begin();
  for (const Span line : source->lines()) {
    while (end != block_ends_.end() && *end <= line.begin) {
      ++end;
    }
    blocks[static_cast<std::size_t>(end - block_ends_.begin())].push_back(line);
  }
  SyntaxTree tree = read_blocks(std::move(source), blocks);
  for (DialectUse use : mended_) {
    const auto next = std::ranges::partition_point(tree.definitions, [&](const Definition& rule) {
      return rule.span.begin <= use.span.begin;
    });
    if (next != tree.definitions.begin()) {
      use.definition =
          id_at<DefinitionId>(static_cast<std::size_t>(next - tree.definitions.begin() - 1));
    }
    tree.dialect_uses.push_back(std::move(use));
  }
  std::ranges::stable_sort(tree.dialect_uses, {},
                           [](const DialectUse& use) { return use.span.begin; });
  return tree;
}

} // namespace abnf
