#pragma once

#include <abnf/convert/export.hpp>
#include <abnf/convert/terms.hpp>

#include <span>

namespace abnf {

/// In `ebnf`, `lark` or `gbnf`: the symbols that `roots` call, and those that they reach. The first
/// is the start. For `gbnf`, none may begin with itself.
[[nodiscard]] std::string write_grammar(Terms& terms, std::span<const TermId> roots,
                                        ExportFormat format, Domain domain);

} // namespace abnf
