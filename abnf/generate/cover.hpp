// A small set of texts that takes every choice of a grammar.
#pragma once

#include <abnf/generate/text_source.hpp>

namespace abnf {

[[nodiscard]] Cover find_cover(const std::shared_ptr<const RuleGraph>& graph, RuleId start,
                               TextSource& source, const Limits& limits);

} // namespace abnf
