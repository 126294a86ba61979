// The engine's inner loops: a verdict's walk over the cells that are known.
#pragma once

#include <abnf/recognise/pair_table.hpp>

#include <optional>
#include <string_view>

namespace abnf {

class TableWalk {
public:
  TableWalk(Recogniser& recogniser, const CharacterSymbols& symbols, CacheOptions options,
            Budget& budget);

  /// Takes characters from the start of `bytes` for as long as nothing has to be worked out, and
  /// returns how many bytes that was.
  std::size_t take(std::string_view bytes) {
    if (walked_ >= pairs_after_) {
      choose_table();
    }
    const std::size_t taken = loop_(recogniser_, symbols_, pairs_ ? &*pairs_ : nullptr, bytes);
    walked_ += taken;
    return taken;
  }

  /// The table of pairs may be null.
  using Loop = std::size_t (*)(Recogniser&, const CharacterSymbols&, PairTable*, std::string_view);

private:
  void choose_table();

  Recogniser& recogniser_;
  const CharacterSymbols& symbols_;
  MemoryClaim memory_;
  Loop loop_;
  std::size_t pair_table_size_;
  std::optional<PairTable> pairs_;
  std::uint64_t walked_ = 0;
  std::uint64_t pairs_after_;
};

} // namespace abnf
