// The values of single tokens. Each function throws a `SyntaxError` for a malformed one.
#pragma once

#include <abnf/syntax/syntax_tree.hpp>

#include <vector>

namespace abnf {

/// A string or a range, from `"ab"`, `%s"ab"`, `'ab'` or `"a"-"z"`. Adds to `dialect_uses`.
[[nodiscard]] Element read_quoted(Location token, std::vector<DialectUse>& dialect_uses);

/// A string or a range, from `%x61`, `%x61.62` or `%x61-7A`.
[[nodiscard]] Element read_number(Location token);

[[nodiscard]] Element read_prose(Location token);

/// A repetition or a list, still without its child, from `2`, `1*3` or `1#`.
[[nodiscard]] Element read_repeat(Location token);

/// The first character of `location` that is neither printable ASCII nor in `allowed`.
[[nodiscard]] std::optional<Span> find_unprintable(Location location,
                                                   std::string_view allowed = {});

} // namespace abnf
