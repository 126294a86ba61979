// The grammar's own words for what can come next: a rule's name where it has one worth saying, and
// the text itself where a rule is only a name for some punctuation.
#pragma once

#include <abnf/tables/program.hpp>
#include <abnf/tables/program_spec.hpp>

#include <optional>
#include <string>
#include <vector>

namespace abnf {

struct Word {
  std::string text;
  /// White space that could be left out, which is rarely what the author forgot.
  bool is_padding = false;
  /// A terminal, or the body of a rule.
  ExprId expr = no_id<ExprId>;
};

/// As the grammar could write it, but for `'"'`, which reads better than `%x22`.
[[nodiscard]] std::string spell_string(std::u32string_view text);

/// For a mismatch whose cause may be `prose`.
[[nodiscard]] Diagnostic note_on_prose(const RuleGraph& graph, ExprId prose);

class Vocabulary {
public:
  Vocabulary(const RuleGraph& graph, const ProgramSpec& spec);

  [[nodiscard]] const RuleGraph& graph() const { return graph_; }
  [[nodiscard]] RuleId start() const { return start_; }

  /// Appends the words for what a scan or a call takes first.
  void add_words(const Origin& origin, std::vector<Word>& words) const;
  /// Appends the words for a match of `rule`.
  void add_words(RuleId rule, std::vector<Word>& words) const;

  /// Whether `rule` is only white space or punctuation, and so says little about a place.
  [[nodiscard]] bool is_trivial(RuleId rule) const;
  /// Whether `id` is only white space and comments.
  [[nodiscard]] bool is_filler(ExprId id) const { return filler_[id]; }
  [[nodiscard]] bool is_optional_filler(ExprId id) const { return filler_[id] && nullable_[id]; }
  /// Whether `id` is, or stands in its rule inside, filler that can be left out.
  [[nodiscard]] bool is_in_optional_filler(ExprId id) const;
  /// Whether nothing but optional filler can come before `id` in a match of its rule.
  [[nodiscard]] bool follows_only_filler(ExprId id) const;
  /// Whether `id` is written first in its rule, but for alternatives.
  [[nodiscard]] bool stands_first(ExprId id) const;
  /// The terminals and references that can begin `id`, also through rules, outer ones first.
  /// Optional filler is left out.
  [[nodiscard]] std::vector<ExprId> leaders(ExprId id) const;
  /// The one visible string that `id` amounts to, padding aside.
  [[nodiscard]] std::optional<ExprId> sole_string(ExprId id) const;
  /// The prose that keeps `expr` from matching anything, if it is prose that does.
  [[nodiscard]] std::optional<ExprId> blocking_prose(ExprId expr) const;

private:
  /// Calls `visit` with each terminal and reference that can begin `id`.
  template <class Visit>
  void for_each_leader(ExprId id, const Visit& visit) const;
  void add_words(ExprId id, std::vector<Word>& words, int depth) const;
  void add_words(RuleId rule, std::vector<Word>& words, int depth) const;
  [[nodiscard]] bool is_white_space(ExprId id) const;
  [[nodiscard]] bool is_padding(ExprId id) const { return nullable_[id] && is_white_space(id); }

  const RuleGraph& graph_;
  RuleId start_;
  ExprFlags nullable_;
  ExprFlags productive_;
  ExprFlags filler_;
  /// None for the body of a rule.
  IdVector<ExprId, ExprId> parents_;
};

/// Most inputs match, and never need words.
class LazyVocabulary {
public:
  LazyVocabulary(const RuleGraph& graph, ProgramSpec spec)
      : graph_(graph), spec_(std::move(spec)) {}

  const Vocabulary& get() { return made_ ? *made_ : made_.emplace(graph_, spec_); }

private:
  const RuleGraph& graph_;
  ProgramSpec spec_;
  std::optional<Vocabulary> made_;
};

} // namespace abnf
