// The tokens and literals that are worth inserting at a place.
#pragma once

#include <abnf/recognise/mismatch.hpp>
#include <abnf/tables/shortest.hpp>
#include <abnf/tables/vocabulary.hpp>

namespace abnf {

struct Sample {
  std::string text;
  /// The rule or range that `text` is only an example of. Empty for a literal.
  std::string kind;
};

[[nodiscard]] std::vector<Sample> samples_for(const Outlook& outlook, const Vocabulary& vocabulary,
                                              const ShortestTexts& shortest);

} // namespace abnf
