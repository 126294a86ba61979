#pragma once

#include <cstdint>

namespace abnf {

/// Names one rule of a `RuleSet`, in all its grammars and trees. The rules are numbered from 0 in
/// the order of their first definitions, imports first, so an enum can mirror a grammar that you
/// own.
enum class RuleId : std::uint32_t {};

} // namespace abnf
