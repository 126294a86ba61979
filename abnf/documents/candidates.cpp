// A candidate starts at a line that begins `name =`. The lines right below it that are indented
// deeper surely belong to it. Others are doubtful, and are given back if the rule does not parse
// with them: deeper lines after a gap, and lines at its own indent that look like ABNF.
#include <abnf/documents/candidates.hpp>

#include <abnf/documents/looks.hpp>
#include <abnf/documents/words.hpp>
#include <abnf/syntax/built_in_rules.hpp>
#include <abnf/syntax/grammar_limits.hpp>

#include <algorithm>
#include <array>

namespace abnf {
namespace {

constexpr std::size_t max_parse_attempts = 8;

bool is_sound(const SyntaxTree& tree) {
  return !tree.definitions.empty() && tree.definitions.begin()->body != no_id<ElementId>;
}

/// Whether prose is open at the end of `text`, given whether it was at its start.
bool ends_in_prose(std::string_view text, bool was_open) {
  const std::size_t mark = text.find_last_of("<>");
  if (mark == std::string_view::npos) {
    return was_open;
  }
  return text[mark] == '<' && (mark == 0 || text[mark - 1] != '"') && text.find(';') > mark;
}

bool says_informative(std::string_view text) {
  constexpr std::array<std::string_view, 7> phrases{
      "informational only", "is informative", "is informational", "non-normative",
      "not normative",      "(informative)",  "nonstandard"};
  const std::string lower = to_lower(text);
  return std::ranges::any_of(
      phrases, [&](std::string_view phrase) { return lower.find(phrase) != std::string::npos; });
}

} // namespace

Candidates::Candidates(const DocumentText& text, const Citations& citations)
    : source_(text.source), citations_(citations), is_known_([this](std::string_view name) {
        return names_.contains(to_lower(name)) || is_core_rule(name);
      }) {
  for (const Passage& passage : text.passages) {
    const Lines lines = lines_.emplace_back(content_lines(*source_, passage.lines));
    for (std::size_t at = 0; at < lines.size(); ++at) {
      if (const std::string_view name = defined_name(lines.subspan(at)); !name.empty()) {
        names_.insert(to_lower(name));
      }
    }
  }
  for (std::size_t index = 0; index < text.passages.size(); ++index) {
    ++place_.run;
    ++place_.section;
    const Passage::Kind kind = text.passages[index].kind;
    if (kind == Passage::Kind::marked) {
      collect_marked(lines_[index]);
    } else {
      collect(lines_[index], kind == Passage::Kind::open_ended);
    }
  }
}

void Candidates::collect_marked(Lines lines) {
  while (!lines.empty()) {
    std::size_t length = 1;
    while (length < lines.size() && defined_name(lines.subspan(length)).empty()) {
      ++length;
    }
    // The comments above the next rule are not this one's.
    while (length > 1 && lines[length - 1].text.starts_with(';') &&
           lines[length - 1].indent <= lines.front().indent && !defined_name(lines).empty()) {
      --length;
    }
    add(lines.first(length), true);
    lines = lines.subspan(length);
  }
}

void Candidates::collect(Lines lines, bool is_marked) {
  bool follows_prose = false;
  while (!lines.empty()) {
    follows_prose = follows_prose && !lines.front().after_gap;
    std::size_t taken = 1;
    if (!defined_name(lines).empty()) {
      Candidate& candidate = add(extent_of(lines), is_marked);
      candidate.follows_prose = std::exchange(follows_prose, false);
      taken = candidate.lines.size();
    } else if (lines.front().text.starts_with(';') && !follows_prose) {
      add(lines.first(1), is_marked);
    } else {
      pass_prose(lines.front());
      follows_prose = !lines.front().text.ends_with(':');
    }
    lines = lines.subspan(taken);
  }
}

void Candidates::pass_prose(const Line& line) {
  ++place_.run;
  const std::string_view number = heading_number(line);
  if (!number.empty()) {
    const std::string_view chapter = number.substr(0, number.find('.'));
    is_in_chapter_head_ = chapter != chapter_;
    ++place_.section;
    place_.chapter += is_in_chapter_head_ ? 1 : 0;
    place_.is_in_appendix = is_letter(number.front());
    chapter_ = chapter;
    place_.is_informative = (is_chapter_informative_ && !is_in_chapter_head_) ||
                            has_one_of(line.text, "example examples");
  }
  // In the body of a document, such words are about many other things.
  place_.is_informative =
      place_.is_informative || (place_.is_in_appendix && says_informative(line.text));
  is_chapter_informative_ = is_in_chapter_head_ ? place_.is_informative : is_chapter_informative_;
  const std::string lower = to_lower(line.text);
  is_announced_ = (is_announced_ && !line.after_gap) || lower.find("bnf") != std::string::npos ||
                  lower.find("grammar") != std::string::npos ||
                  lower.find("syntax") != std::string::npos;
}

/// For a line that is not indented under the rule above it.
bool Candidates::looks_like_abnf(std::string_view text, std::string_view above) const {
  constexpr std::string_view operators = "/|([=";
  if (!is_letter(text.front()) || operators.find(above.back()) != std::string_view::npos) {
    return true;
  }
  const auto words = split_words(text.substr(0, text.find_first_of("\"'%<;")), " \t/|()[]*");
  return std::ranges::all_of(words, [&](std::string_view word) {
    word.remove_prefix(std::min(word.find_first_not_of("0123456789#"), word.size()));
    return word.empty() || is_known_(word);
  });
}

/// How many lines the candidate at the start of `lines` could have: each count but the last is
/// followed by a doubtful line.
std::vector<std::size_t> Candidates::possible_lengths(Lines lines) const {
  std::vector<std::size_t> lengths;
  std::size_t length = 1;
  bool is_in_prose = false;
  for (; length < lines.size() && defined_name(lines.subspan(length)).empty(); ++length) {
    const Line& line = lines[length];
    is_in_prose = ends_in_prose(lines[length - 1].text, is_in_prose);
    const bool is_deeper = line.indent > lines.front().indent;
    if (is_deeper && (!line.after_gap || (is_in_prose && line.after_page_break))) {
      continue;
    }
    if ((line.after_gap && !is_deeper && !line.text.starts_with("/ ")) ||
        !looks_like_abnf(line.text, lines[length - 1].text)) {
      break;
    }
    lengths.push_back(length);
  }
  lengths.push_back(length);
  return lengths;
}

Lines Candidates::extent_of(Lines lines) const {
  std::vector<std::size_t> lengths = possible_lengths(lines);
  const std::size_t longest = lengths.back();
  // A slip in a line that starts like an alternative is the rule's own, and must not be hidden.
  const auto can_give_back = [&] {
    return lengths.size() > 1 && !lines[lengths[lengths.size() - 2]].text.starts_with('/');
  };
  for (std::size_t attempt = 0; attempt <= max_parse_attempts; ++attempt) {
    if (attempt == 0 && !can_give_back()) {
      break;
    }
    RuleText text = new_text();
    text.add(lines.first(lengths.back()));
    const SyntaxTree tree = text.read();
    if (is_sound(tree)) {
      return lines.first(lengths.back());
    }
    if (!can_give_back()) {
      break;
    }
    const std::uint32_t slip =
        tree.errors.empty() ? 0 : text.origin_of(tree.errors.front().span.begin);
    do {
      lengths.pop_back();
    } while (can_give_back() && lines[lengths.back() - 1].span.end > slip &&
             lines[lengths.front()].span.begin <= slip);
  }
  return lines.first(longest);
}

Candidate& Candidates::add(Lines lines, bool is_marked) {
  Candidate& candidate = candidates_.emplace_back();
  candidate.name = to_lower(defined_name(lines));
  candidate.lines = lines;
  candidate.is_marked = is_marked;
  candidate.is_announced = is_announced_;
  candidate.place = place_;
  const Location location{source_.get(), lines.front().span};
  (candidate.name.empty() ? token_limit : rule_limit).check(candidates_.size(), location);
  if (!candidate.name.empty()) {
    RuleText text = new_text();
    text.add(lines);
    const SyntaxTree tree = text.read();
    candidate.parses = is_sound(tree);
    judge_looks(tree, citations_, is_known_, candidate);
  }
  return candidate;
}

} // namespace abnf
