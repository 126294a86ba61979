// The two readings are followed side by side until they part.
//
//     equals("=" gap(" ")) text(gap() ...)       one rule starts at one place in both and ends at
//     equals("=" gap()) text(gap(" ") ...)       two: the cause is `gap`, whatever wraps it
//
//     mode("fast")                               they go different ways at one place: the cause is
//     mode(other-mode(token("fast")))            the word that each reads there, here `token`
#include <abnf/lint/overlap.hpp>

#include <abnf/syntax/built_in_rules.hpp>
#include <abnf/text/wording.hpp>

#include <fmt/core.h>

#include <algorithm>

namespace abnf {

OverlapCauses::OverlapCauses(const LintContext& lint)
    : lint_(lint), is_named_(lint.graph().rules.size(), false),
      repeats_(lint.graph().rules.size(), false) {
  for (const RuleId rule : lint.graph().rules.ids()) {
    is_named_[rule] = !is_core_rule(lint.name(rule));
  }
  for (const Expr& expr : lint.graph().exprs) {
    if (expr.kind == ExprKind::repetition && expr.max > std::max<std::uint64_t>(expr.min, 1)) {
      repeats_[expr.owner] = true;
    }
  }
}

bool OverlapCauses::is_named(const NodeRecord& node) const {
  return index_of(node.rule) < is_named_.size() && is_named_[node.rule];
}

/// The innermost rule that takes the character at `offset` as one of a run. None for a string.
std::optional<RuleId> OverlapCauses::word_at(std::span<const NodeRecord> reading,
                                             std::uint32_t offset) const {
  std::optional<RuleId> word;
  const NodeRecord* around = nullptr;
  for (const NodeRecord& node : reading) {
    if (node.start > offset || node.end <= offset) {
      continue;
    }
    if (around != nullptr && repeats_[around->rule] && node.end - node.start == 1) {
      word = around->rule;
    }
    around = is_named(node) ? &node : around;
  }
  return word;
}

std::string OverlapCauses::cause_in_words(const Ambiguity& ambiguity, std::uint32_t offset) const {
  const std::optional<RuleId> one = word_at(ambiguity.nodes[0], offset);
  const std::optional<RuleId> other = word_at(ambiguity.nodes[1], offset);
  if (!one && !other) {
    return cause_in_parts(ambiguity);
  }
  if (!one || !other) {
    return fmt::format("\"{}\" takes what is also spelled out, here and elsewhere",
                       lint_.name(one ? *one : *other));
  }
  if (one == other) {
    return fmt::format("both readings come down to \"{}\", here and elsewhere", lint_.name(*one));
  }
  return fmt::format(R"("{}" and "{}" take the same text, here and elsewhere)",
                     lint_.name(std::min(*one, *other)), lint_.name(std::max(*one, *other)));
}

std::string OverlapCauses::cause_in_parts(const Ambiguity& ambiguity) const {
  if (std::ranges::none_of(ambiguity.parts, [&](RuleId part) { return is_named_[part]; })) {
    return "";
  }
  std::vector<std::string> names;
  std::ranges::transform(ambiguity.parts, std::back_inserter(names),
                         [&](RuleId part) { return quote_text(lint_.name(part)); });
  return fmt::format("the readings differ in {}, here and elsewhere", list_of(names, "and"));
}

std::string OverlapCauses::cause_of(const Ambiguity& ambiguity) const {
  std::array<std::vector<NodeRecord>, 2> named = ambiguity.nodes;
  for (std::vector<NodeRecord>& nodes : named) {
    std::erase_if(nodes, [&](const NodeRecord& node) { return !is_named(node); });
  }
  std::optional<RuleId> runs_on;
  std::uint32_t sooner_end = ambiguity.end;
  std::size_t shared = 0;
  for (; shared < std::min(named[0].size(), named[1].size()); ++shared) {
    const NodeRecord& one = named[0][shared];
    const NodeRecord& other = named[1][shared];
    if (one.rule != other.rule || one.start != other.start || one.start > sooner_end) {
      break;
    }
    if (one.end != other.end) {
      runs_on = one.rule;
      sooner_end = std::min(one.end, other.end);
    }
  }
  if (runs_on) {
    return fmt::format("\"{}\" can end in two places, here and elsewhere", lint_.name(*runs_on));
  }
  std::uint32_t parting = ambiguity.end;
  for (const std::vector<NodeRecord>& nodes : named) {
    parting = shared < nodes.size() ? std::min(parting, nodes[shared].start) : parting;
  }
  return cause_in_words(ambiguity, parting);
}

} // namespace abnf
