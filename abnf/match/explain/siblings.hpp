// For a shipped grammar: the others that claim its file ending, which are other versions of its
// language.
#pragma once

#include <abnf/match/matcher.hpp>

namespace abnf {

class Siblings {
public:
  /// There are none unless `matcher` has a shipped grammar's own start rule.
  explicit Siblings(const Matcher& matcher);

  /// Empty unless one of them matches `text`.
  [[nodiscard]] std::string advice_for(std::string_view text);

private:
  struct Sibling {
    std::string name;
    std::string title;
    Matcher matcher;
  };

  std::vector<Sibling> siblings_;
};

} // namespace abnf
