#include <formatter/layout/program_text.hpp>

#include <abnf/graph/analysis.hpp>
#include <abnf/match/grammar_access.hpp>
#include <abnf/match/subject.hpp>
#include <abnf/text/unicode.hpp>

#include <algorithm>

namespace abnf {
namespace {

constexpr std::string_view blanks = " \t\r\n";

bool is_blank(char byte) {
  return byte == ' ' || byte == '\n' || byte == '\t' || byte == '\r';
}

MatchOptions options_for(const Grammar& grammar, RuleId start, const Layout& layout,
                         const Limits& limits) {
  MatchOptions options;
  options.tables = GrammarAccess::tables(grammar.rules());
  // UTF-16 has been decoded by now.
  options.encoding = default_encoding(*GrammarAccess::graph(grammar)) == Encoding::utf16
                         ? Encoding::utf8
                         : Encoding::automatic;
  options.keep = layout.named_rules();
  options.keep.push_back(start);
  options.limits = limits;
  options.expands_tokens = false;
  return options;
}

void add_comment(ProgramText& program, Piece comment) {
  std::string_view text = program[comment];
  // A backslash at the very end of a line often joins it to the next, which may be empty.
  const bool joins_empty_line =
      text.ends_with("\\\n") && comment.end < program.text.size() &&
      (program.text[comment.end] == '\n' || program.text[comment.end] == '\r');
  text = joins_empty_line ? text : text.substr(0, text.find_last_not_of("\r\n") + 1);
  const std::string_view trimmed = text.substr(0, text.find_last_not_of(blanks) + 1);
  text = trimmed.ends_with('\\') ? text : trimmed;
  const auto start = static_cast<std::uint32_t>(text.find_first_not_of(blanks));
  if (!trimmed.empty()) {
    program.comments.push_back(
        {comment.start + start, comment.start + static_cast<std::uint32_t>(text.size())});
  }
}

/// Text that no named rule covers, such as a keyword in a one-level rule.
void add_words(ProgramText& program, std::uint32_t start, std::uint32_t end) {
  while (start < end) {
    std::uint32_t stop = start;
    while (stop < end && !is_blank(program.text[stop])) {
      ++stop;
    }
    if (stop > start) {
      program.tokens.push_back({start, stop});
    }
    start = stop + 1;
  }
}

} // namespace

ProgramReader::ProgramReader(const Grammar& grammar, const Layout& layout, const Limits& limits)
    : layout_(layout),
      has_two_levels_(GrammarAccess::graph(grammar)->has_two_levels(GrammarAccess::start(grammar))),
      matcher_(GrammarAccess::graph(grammar), GrammarAccess::start(grammar),
               options_for(grammar, GrammarAccess::start(grammar), layout, limits)) {
  for (const RuleId rule : layout.rules.ids()) {
    if (has_two_levels_ && layout.rules[rule].role == Role::space) {
      spaces_.emplace_back(GrammarAccess::graph(grammar), rule,
                           options_for(grammar, rule, layout, limits));
    }
  }
}

Result<ProgramText> ProgramReader::read(std::string_view text, std::string_view name, Need need) {
  ProgramText program{text, {}, {}, {}};
  if (!has_two_levels_ || need == Need::tree || !matcher_.cut_into_pieces(text)) {
    std::optional<NodeRecords> nodes = matcher_.parse(text);
    if (!nodes) {
      return Subject(text, matcher_).mismatch(name, forgiver_, false, nullptr);
    }
    program.nodes = *std::move(nodes);
  }
  if (!has_two_levels_) {
    cut_at_nodes(program);
    return program;
  }
  Pieces pieces = matcher_.take_pieces();
  program.tokens = std::move(pieces.tokens);
  for (const Piece skipped : pieces.skipped) {
    add_skipped(program, skipped);
  }
  return program;
}

void ProgramReader::add_skipped(ProgramText& program, Piece skipped) {
  if (!std::ranges::all_of(program[skipped], is_blank) &&
      std::ranges::none_of(spaces_,
                           [&](Matcher& space) { return space.matches(program[skipped]); })) {
    add_comment(program, skipped);
  }
}

void ProgramReader::cut_at_nodes(ProgramText& program) const {
  struct Open {
    std::uint32_t end;
    std::size_t after;
    bool is_space;
  };
  std::vector<Open> open{
      {static_cast<std::uint32_t>(program.text.size()), program.nodes.size() + 1, false}};
  std::uint32_t done = 0;
  const auto advance_to = [&](std::uint32_t offset) {
    add_words(program, open.back().is_space ? offset : done, offset);
    done = offset;
  };
  for (std::size_t index = 0; index < program.nodes.size();) {
    const NodeRecord& node = program.nodes[index];
    const Role role = layout_.rules[node.rule].role;
    advance_to(node.start);
    if (role == Role::token || role == Role::comment) {
      if (role == Role::comment) {
        add_comment(program, {node.start, node.end});
      } else if (node.start < node.end) {
        program.tokens.push_back({node.start, node.end});
      }
      done = node.end;
      index += node.size;
    } else {
      open.push_back({node.end, index + node.size, role == Role::space || open.back().is_space});
      ++index;
    }
    for (; open.back().after <= index; open.pop_back()) {
      advance_to(open.back().end);
    }
  }
}

bool ProgramReader::would_merge(std::string_view left, std::string_view right) {
  if (has_two_levels_) {
    return matcher_.would_merge(left, right);
  }
  const auto is_word = [](char byte) { return is_letter(byte) || is_digit(byte) || byte == '_'; };
  return is_word(left.back()) && is_word(right.front()) &&
         left.data() + left.size() != right.data();
}

} // namespace abnf
