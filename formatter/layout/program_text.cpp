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

/// Beside those that the layout names: with one level, all that can stand outside its tokens and
/// comments, but for plain white space.
std::vector<RuleId> rules_to_keep(const Grammar& grammar, const Layout& layout,
                                  const IdVector<RuleId, DataBlanks>& blanks) {
  std::vector<RuleId> kept = layout.named_rules();
  if (blanks.empty()) {
    return kept;
  }
  const RuleGraph& graph = *GrammarAccess::graph(grammar);
  IdVector<RuleId, std::vector<RuleId>> uses(graph.rules.size());
  for (const Expr& expr : graph.exprs) {
    if (expr.kind == ExprKind::reference) {
      uses[expr.owner].push_back(expr.rule);
    }
  }
  RuleFlags is_seen(graph.rules.size(), false);
  for (std::vector<RuleId> pending{GrammarAccess::start(grammar)}; !pending.empty();) {
    const RuleId rule = pending.back();
    pending.pop_back();
    const Role role = layout.rules[rule].role;
    if (is_seen[rule] || role == Role::token || role == Role::comment) {
      continue;
    }
    is_seen[rule] = true;
    const bool is_plain =
        blanks[rule].is_white && blanks[rule].own.empty() && blanks[rule].children.empty();
    kept.insert(kept.end(), is_plain ? 0 : 1, rule);
    kept.insert(kept.end(), blanks[rule].children.begin(), blanks[rule].children.end());
    pending.insert(pending.end(), uses[rule].begin(), uses[rule].end());
  }
  return kept;
}

MatchOptions options_for(const Grammar& grammar, RuleId start, std::vector<RuleId> keep,
                         const Limits& limits, InputStart input_start) {
  MatchOptions options;
  options.tables = GrammarAccess::tables(grammar.rules());
  // UTF-16 has been decoded by now.
  options.encoding = default_encoding(*GrammarAccess::graph(grammar)) == Encoding::utf16
                         ? Encoding::utf8
                         : Encoding::automatic;
  options.input_start = std::move(input_start);
  options.keep = std::move(keep);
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

/// Most nodes of a ladder of operators only pass on one operand, and have no effect.
void drop_idle_levels(NodeRecords& nodes, const Layout& layout) {
  if (std::ranges::none_of(layout.sections, &Section::is_left_chain)) {
    return;
  }
  // Each has a section, and is nothing to the section around it.
  enum class Sort : std::uint8_t { other, closed, level };
  IdVector<RuleId, Sort> sorts;
  for (const RuleId id : layout.rules.ids()) {
    const RuleLayout& rule = layout.rules[id];
    const Section* const section = layout.section_of(id);
    const bool is_closed =
        section != nullptr && rule.part == no_id<PartId> && !rule.is_in_condition;
    const bool is_level = is_closed && section->is_left_chain && !section->is_group &&
                          !section->breaks && section->trailing.empty();
    sorts.add(is_level ? Sort::level : is_closed ? Sort::closed : Sort::other);
  }
  // Each open node's new index, with the old index at which it ends.
  std::vector<std::pair<std::uint32_t, std::size_t>> open;
  std::uint32_t kept = 0;
  for (std::size_t index = 0; index < nodes.size(); ++index) {
    const NodeRecord node = nodes[index];
    const NodeRecord& next = nodes[node.size > 1 ? index + 1 : index];
    if (index > 0 && sorts[node.rule] == Sort::level && node.size > 1 &&
        sorts[next.rule] != Sort::other && next.start == node.start && next.end == node.end) {
      continue;
    }
    open.emplace_back(kept, index + node.size);
    nodes[kept++] = node;
    for (; !open.empty() && open.back().second == index + 1; open.pop_back()) {
      nodes[open.back().first].size = kept - open.back().first;
    }
  }
  nodes.resize(kept);
}

/// Marks and the spaces of other scripts may be white space; words are not.
void note_dropped_words(ProgramText& program, Piece space) {
  for (std::uint32_t at = space.start; at < space.end && !program.dropped;) {
    const Decoded character = decode_utf8(program[{at, space.end}]);
    const char32_t value = character.value;
    if (is_letter(value) || is_digit(value) ||
        (character.length > 1 && value >= 0xC0 && value != 0x1680 && value != 0x180E &&
         value != 0xFEFF && (value < 0x2000 || value > 0x3000))) {
      program.dropped = at;
    }
    at += static_cast<std::uint32_t>(character.length);
  }
}

} // namespace

ProgramReader::ProgramReader(const Grammar& grammar, const Layout& layout, const Limits& limits)
    : layout_(layout),
      has_two_levels_(GrammarAccess::graph(grammar)->has_two_levels(GrammarAccess::start(grammar))),
      data_blanks_(has_two_levels_ ? IdVector<RuleId, DataBlanks>()
                                   : find_data_blanks(*GrammarAccess::graph(grammar), layout)),
      cutter_(*GrammarAccess::graph(grammar), layout),
      matcher_(GrammarAccess::graph(grammar), GrammarAccess::start(grammar),
               options_for(grammar, GrammarAccess::start(grammar),
                           rules_to_keep(grammar, layout, data_blanks_), limits,
                           std::make_shared<InputStart::element_type>())) {
  for (const RuleId rule : layout.rules.ids()) {
    if (has_two_levels_ && layout.rules[rule].role == Role::space) {
      spaces_.emplace_back(GrammarAccess::graph(grammar), rule,
                           options_for(grammar, rule, {}, limits, matcher_.input_start()));
    }
  }
}

Result<ProgramText> ProgramReader::read(std::string_view text, std::string_view name, Need need,
                                        Words words) {
  ProgramText program{text, {}, {}, {}};
  if (has_two_levels_ && need == Need::lists && !lists_) {
    std::vector<RuleId> kept = layout_.named_rules();
    std::erase_if(kept, [&](RuleId rule) { return !layout_.has_trailing(rule); });
    lists_.emplace(matcher_.keeping(std::move(kept)));
  }
  Matcher& matcher = has_two_levels_ && need == Need::lists ? *lists_ : matcher_;
  if (!has_two_levels_ || need != Need::tokens || !matcher.cut_into_pieces(text)) {
    std::optional<NodeRecords> nodes = matcher.parse(text);
    if (!nodes) {
      return Subject(text, matcher).mismatch(name, forgiver_, false, nullptr);
    }
    program.nodes = *std::move(nodes);
  }
  if (!has_two_levels_) {
    cut_at_nodes(program, words);
    return program;
  }
  drop_idle_levels(program.nodes, layout_);
  Pieces pieces = matcher.take_pieces();
  program.tokens = std::move(pieces.tokens);
  for (const Piece skipped : pieces.skipped) {
    add_skipped(program, skipped);
  }
  return program;
}

void ProgramReader::add_skipped(ProgramText& program, Piece skipped) {
  if (std::ranges::all_of(program[skipped], is_blank)) {
    return;
  }
  if (std::ranges::any_of(spaces_,
                          [&](Matcher& space) { return space.matches(program[skipped]); })) {
    note_dropped_words(program, skipped);
  } else {
    add_comment(program, skipped);
  }
}

/// Text that no named rule covers, such as a keyword in a one-level rule.
void ProgramReader::add_words(ProgramText& program, Piece stretch, Words words) const {
  for (std::uint32_t start = stretch.start; start < stretch.end; ++start) {
    std::uint32_t stop = start;
    while (stop < stretch.end && !is_blank(program.text[stop])) {
      ++stop;
    }
    while (start < stop) {
      const std::uint32_t end =
          words == Words::whole || stop - start == 1
              ? stop
              : start + static_cast<std::uint32_t>(cutter_.first_token(program[{start, stop}]));
      program.tokens.push_back({start, end});
      program.joints.insert(program.joints.end(), end < stop ? 1 : 0, end);
      start = end;
    }
  }
}

void ProgramReader::cut_at_nodes(ProgramText& program, Words words) const {
  struct Open {
    std::uint32_t end;
    std::size_t after;
    bool is_space;
  };
  std::vector<Open> open{
      {static_cast<std::uint32_t>(program.text.size()), program.nodes.size() + 1, false}};
  std::uint32_t done = 0;
  const auto advance_to = [&](std::uint32_t offset) {
    open.back().is_space ? note_dropped_words(program, {done, offset})
                         : add_words(program, {done, offset}, words);
    done = offset;
  };
  for (std::size_t index = 0; index < program.nodes.size();) {
    const NodeRecord& node = program.nodes[index];
    const Role role = layout_.rules[node.rule].role;
    if (!layout_.rules[node.rule].is_named() && node.rule != matcher_.start()) {
      ++index;
    } else if (advance_to(node.start); role == Role::token || role == Role::comment) {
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
