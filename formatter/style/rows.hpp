// Where the lines of a rule break, and the column of each word.
#pragma once

#include <formatter/document.hpp>
#include <formatter/style/words.hpp>

namespace abnf {

struct RowOptions {
  /// Break where the author did, as well as at comments.
  bool keeps_rows = false;
  /// The body starts on a line of its own, near the margin.
  bool hangs = false;
};

struct Rows {
  /// By word.
  std::vector<std::size_t> columns;
  std::vector<bool> breaks;
  /// The column of the alternatives, where a line starts with one.
  std::size_t body_column = 0;
  /// The breaks that were needed to fit the width.
  std::size_t added_breaks = 0;

  /// The column of what a line break before `word` is inside of.
  [[nodiscard]] std::size_t margin_of(const RuleWord& word) const {
    return word.anchor == 0 ? body_column : columns[word.anchor] + word.inset;
  }
};

/// Where the body starts when it follows `head` directly.
[[nodiscard]] std::size_t usual_body_column(std::string_view head, const PageSetup& page);

[[nodiscard]] Rows break_rows(std::span<const RuleWord> words, const PageSetup& page,
                              RowOptions options);

} // namespace abnf
