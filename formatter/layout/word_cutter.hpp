// With one level, text that no named rule covers comes in words, such as `={` or `if(`.
#pragma once

#include <formatter/layout/layout.hpp>

#include <array>

namespace abnf {

class WordCutter {
public:
  WordCutter(const RuleGraph& graph, const Layout& layout);

  /// The size of the first token of `word`: a text that the layout names, or all up to the next
  /// one. The longest of the grammar's strings is read at each place, so `<=` has no `=`.
  [[nodiscard]] std::size_t first_token(std::string_view word) const;

private:
  struct Literal {
    /// In lower case.
    std::string text;
    bool is_named = false;
  };

  [[nodiscard]] const Literal* literal_at(std::string_view text) const;

  /// By first byte, the longest first.
  std::array<std::vector<Literal>, 256> literals_;
};

} // namespace abnf
