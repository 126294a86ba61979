// For rules whose directives no term can say: texts are tried on both parsers.
#pragma once

#include <abnf/convert/term_pair.hpp>
#include <abnf/match/matcher.hpp>

namespace abnf {

/// What only the old one matches, and only the new one. It tries all short texts, as far as a bound
/// on their number allows, and then generated ones. The matchers are at `rules`.
[[nodiscard]] Both<std::optional<std::string>>
search_texts(Both<Matcher*> matchers, Both<RuleId> rules, std::size_t max_texts);

} // namespace abnf
