// The search for a shortest text that one term matches and another does not.
#pragma once

#include <abnf/convert/paths.hpp>

namespace abnf {

struct Exception {
  std::optional<std::u32string> text;
  /// Without a text: there is none.
  bool is_certain = false;
};

enum class Placeholders : bool { barred, allowed };

/// Gives up after `max_work`, which it needs where terms nest.
[[nodiscard]] Exception find_exception(Paths& paths, Budget& budget, TermId within, TermId outside,
                                       Placeholders placeholders, std::uint64_t max_work);

} // namespace abnf
