// Every stretch of a document that starts as a rule does, with what speaks for and against it.
#pragma once

#include <abnf/documents/rule_text.hpp>

#include <string>
#include <unordered_set>
#include <vector>

namespace abnf {

/// Where something stands in a document. Equal numbers mean the same place.
struct Place {
  /// Rules and comments with no prose between them are a run.
  std::size_t run = 0;
  std::size_t section = 0;
  std::size_t chapter = 0;
  bool is_in_appendix = false;
  /// The section says that it is not normative, or that it gives examples.
  bool is_informative = false;
};

/// What a candidate's tokens look like.
struct Looks {
  /// `=`, `:=` or `::=`.
  std::string sign;
  bool is_extension = false;
  /// Written `a=b`, as examples of parameters are.
  bool is_glued = false;
  /// Has a terminal, a repeat or a core rule, or is prose that cites.
  bool has_abnf = false;
  /// Has a value such as `%x41`, which hardly any other notation has.
  bool has_values = false;
  /// Has a name without a hyphen that no line defines.
  bool has_unknown_word = false;
  /// Has a `/` or a `[`.
  bool has_choices = false;
  /// Is one string, as an assignment in any language may be.
  bool is_constant = false;
  /// Is prose and nothing else.
  bool is_prose = false;
  /// Has a call, an operator or a last `;`, as programs do, or is ASN.1 or CDDL.
  bool is_code = false;
  /// Is a row of words that are not rules.
  bool is_sentence = false;
  bool cites = false;
};

struct Candidate {
  /// In lower case. Empty for lines that stand outside every rule.
  std::string name;
  Lines lines;
  /// The names in it, in lower case.
  std::vector<std::string> uses;
  bool parses = true;
  /// It stands in a block that is labelled as ABNF.
  bool is_marked = false;
  /// The text before its run speaks of a grammar.
  bool is_announced = false;
  /// It starts in the middle of a paragraph.
  bool follows_prose = false;
  Looks looks;
  Place place;
};

class Candidates {
public:
  Candidates(const DocumentText& text, const Citations& citations);
  Candidates(const Candidates&) = delete;
  Candidates& operator=(const Candidates&) = delete;

  /// In the order of the document.
  [[nodiscard]] const std::vector<Candidate>& all() const { return candidates_; }
  /// Empty, and ready for some of the candidates' lines.
  [[nodiscard]] RuleText new_text() const { return {source_, citations_, is_known_}; }

private:
  void collect_marked(Lines lines);
  void collect(Lines lines, bool is_marked);
  void pass_prose(const Line& line);
  [[nodiscard]] bool looks_like_abnf(std::string_view text, std::string_view above) const;
  [[nodiscard]] std::vector<std::size_t> possible_lengths(Lines lines) const;
  [[nodiscard]] Lines extent_of(Lines lines) const;
  Candidate& add(Lines lines, bool is_marked);

  std::shared_ptr<const Source> source_;
  const Citations& citations_;
  /// For each passage.
  std::vector<std::vector<Line>> lines_;
  /// What any line seems to define, in lower case.
  std::unordered_set<std::string> names_;
  NameTest is_known_;
  std::vector<Candidate> candidates_;
  Place place_;
  std::string_view chapter_;
  bool is_chapter_informative_ = false;
  bool is_in_chapter_head_ = false;
  bool is_announced_ = false;
};

} // namespace abnf
