// Texts to try on a grammar whose terminals are single bytes.
#pragma once

#include <abnf/graph/rule_graph.hpp>
#include <tests/support/random.hpp>

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace abnf::testing {

/// Every text over `alphabet` of up to `max_length` characters.
[[nodiscard]] std::vector<std::string> all_texts(std::string_view alphabet, std::size_t max_length);

/// A text that matches, with one chain of rules nested `depth` deep where the grammar allows it,
/// and repeats often at their bounds. Nothing if none exists or the attempt passes `max_length`.
[[nodiscard]] std::optional<std::string> sample_text(const RuleGraph& graph, RuleId start,
                                                     std::size_t depth, std::size_t max_length,
                                                     Random& random);

/// `text` with a character dropped, doubled or replaced by another of its own, or cut short.
[[nodiscard]] std::string mutate(std::string text, Random& random);

} // namespace abnf::testing
