// A search tries a match at one start after another. Two things keep that linear.
//
// An attempt notices the later starts that it *covers*: those that die at once, or whose first step
// leads to the row that it is in itself. If it fails, so would they. In `scheme ":"` on `word `,
// the attempt at `w` covers `o`, `r` and `d`, so the word is read once.
//
// A long attempt also leaves a *mark* every few bytes: the position and its row. The marks that no
// match followed are dead ends, at which later attempts stop. A mark is void once the stack has
// been lower than it was there, since the row alone then did not decide what followed.
#pragma once

#include <abnf/recognise/character.hpp>
#include <abnf/recognise/finder.hpp>

namespace abnf {

class CharacterFinder final : public Finder {
public:
  CharacterFinder(std::shared_ptr<const Program> program, Encoding encoding, CacheOptions cache,
                  Budget& budget);

  void begin() override;
  std::optional<Found> next(Window window) override;
  [[nodiscard]] std::uint64_t settled_offset() const override { return start_; }

private:
  static constexpr std::uint64_t none = ~std::uint64_t{0};

  struct Mark {
    std::uint64_t position;
    std::uint64_t row;

    bool operator==(const Mark&) const = default;
  };

  struct OpenMark {
    Mark mark;
    std::size_t depth;
  };

  enum class Progress : std::uint8_t { goes_on, has_ended, needs_text };

  void start_at(std::uint64_t position);
  Progress proceed(Window window);
  void walk(Window window, std::uint64_t limit);
  Progress take_character(Window window);
  [[nodiscard]] bool is_dead_end();
  void drop_void_marks();
  void keep_dead_ends();

  std::shared_ptr<const Program> program_;
  Budget& budget_;
  MemoryClaim memory_;
  Recogniser recogniser_;
  CharacterSymbols symbols_;
  Symbol end_symbol_;

  std::uint64_t start_ = 0;
  std::uint64_t at_ = 0;
  /// Of the longest match of this attempt so far.
  std::uint64_t end_ = none;
  /// The first start that this attempt does not cover.
  std::uint64_t uncovered_ = none;
  std::vector<OpenMark> marks_;
  WorkSet<Mark> dead_ends_;
  std::size_t next_pruning_ = 0;
  /// That of the recogniser, for the rows in the marks.
  std::uint64_t generation_ = 0;
};

} // namespace abnf
