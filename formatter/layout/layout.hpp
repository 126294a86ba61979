// Layout rules, with their names resolved against a grammar.
#pragma once

#include <abnf/graph/rule_graph.hpp>
#include <formatter/document.hpp>

#include <limits>
#include <string>
#include <unordered_map>
#include <vector>

namespace abnf {

/// A token's text or a rule that the layout names.
enum class PartId : std::uint32_t {};
enum class SectionId : std::uint32_t {};

/// Whether an author's blank line is kept at a `newline`.
enum class KeptBlanks : std::uint8_t {
  always,
  /// Only between two lines that are formatted already.
  tidy,
  never,
};

/// What a layout rule asks for in a gap. Of several, the one that was written last wins.
struct Claim {
  /// 0 where no rule applies.
  std::uint32_t priority = 0;
  Spacing spacing = Spacing::space;
  /// Whether it was made for the part on the right.
  bool is_before = false;
  /// For `tight`: even where the tokens seem to merge.
  bool is_glued = false;
  KeptBlanks blanks = KeptBlanks::always;
  bool is_in_left_chain = false;
};

struct PairRule {
  PartId left;
  Claim claim;
};

struct SpanRule {
  enum class Kind : std::uint8_t { group, indent, list };

  Kind kind;
  /// Where this is none, or does not come, the span runs to the end of the section's rule.
  PartId to;
  /// Of a list.
  PartId separator = no_id<PartId>;
};

/// For the separator after a list's last item.
struct TrailingRule {
  PartId separator;
  std::string text;
  /// Else there is never one.
  bool ends_broken_list = false;
};

/// Marks before which a run such as `a.f().g()` breaks, if it has enough calls.
struct CallChain {
  PartId mark;
  PartId call;
  std::size_t least_calls = 0;
  std::uint32_t priority = 0;
};

/// All that one section says about one part.
struct PartRules {
  Claim before;
  Claim after;
  /// For when it follows another part directly.
  std::vector<PairRule> pairs;
  /// The spans that start at it.
  std::vector<SpanRule> spans;
  bool is_chain_operator = false;
};

/// It is met if any of its clauses is.
struct Condition {
  bool is_always_met = false;
  /// Every item of the list is one of these.
  std::vector<PartId> of;
  /// The list has more items.
  std::size_t over = std::numeric_limits<std::size_t>::max();
  /// At any depth.
  std::vector<RuleId> holding;
  std::vector<RuleId> inside;
};

struct Section {
  bool is_group = false;
  /// May be shorter than the number of parts.
  std::vector<PartRules> parts;
  std::vector<TrailingRule> trailing;
  /// When its lists fill their lines, and when it breaks although it fits.
  std::optional<Condition> fills;
  std::optional<Condition> breaks;
  bool keeps_rows = false;
  KeptBlanks blanks = KeptBlanks::always;
  /// Its chain takes in that of its first operand, if that is one of these too.
  bool is_left_chain = false;
  std::optional<CallChain> call_chain;

  [[nodiscard]] const PartRules* find(PartId part) const {
    return index_of(part) < parts.size() ? &parts[index_of(part)] : nullptr;
  }
};

enum class Role : std::uint8_t { none, token, space, comment };

struct RuleLayout {
  Role role = Role::none;
  PartId part = no_id<PartId>;
  SectionId section = no_id<SectionId>;
  bool is_in_condition = false;

  [[nodiscard]] bool is_named() const {
    return role != Role::none || part != no_id<PartId> || section != no_id<SectionId> ||
           is_in_condition;
  }
};

struct Layout {
  /// The section for the rules that apply everywhere.
  static constexpr SectionId everywhere{0};

  std::size_t width = 80;
  std::int32_t indent = 4;
  bool has_last_newline = true;
  bool measures_alone = false;
  IdVector<RuleId, RuleLayout> rules;
  /// By text in lower case.
  std::unordered_map<std::string, PartId> texts;
  IdVector<SectionId, Section> sections{1};
  std::vector<Diagnostic> warnings;

  [[nodiscard]] const Section* section_of(RuleId rule) const {
    return rules[rule].section == no_id<SectionId> ? nullptr : &sections[rules[rule].section];
  }
  [[nodiscard]] bool has_trailing(RuleId rule) const {
    return section_of(rule) != nullptr && !section_of(rule)->trailing.empty();
  }

  /// The rules that a tree needs nodes for.
  [[nodiscard]] std::vector<RuleId> named_rules() const {
    std::vector<RuleId> named;
    for (const RuleId id : rules.ids()) {
      if (rules[id].is_named()) {
        named.push_back(id);
      }
    }
    return named;
  }
};

} // namespace abnf
