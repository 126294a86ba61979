// The matches of a rule inside any text: leftmost, longest, not overlapping and never empty.
#pragma once

#include <abnf/parser.hpp>

#include <cstdint>
#include <functional>

namespace abnf {

struct Match {
  /// In bytes, from the start of the input.
  std::uint64_t offset = 0;
  /// Valid during the visit.
  std::string_view text;
};

/// It keeps no more of an input than an undecided match needs. Like a parser, it gets faster as it
/// works and serves one thread at a time. `forgive`, `reject_ambiguity` and UTF-16 are faults in
/// its options. After an error, the next piece starts a new input.
class Searcher {
public:
  using Visitor = std::function<void(const Match&)>;

  explicit Searcher(Grammar grammar, const ParseOptions& options = {});
  Searcher(Searcher&&) noexcept;
  Searcher& operator=(Searcher&&) noexcept;
  ~Searcher();

  /// The fault in its options, if there is one.
  [[nodiscard]] Result<void> status() const;

  /// A whole input. It drops the pieces that have been fed.
  [[nodiscard]] Result<void> search(std::string_view text, const Visitor& visit);
  /// An input in pieces, which may be cut anywhere. Each call visits the matches that are certain.
  [[nodiscard]] Result<void> feed(std::string_view piece, const Visitor& visit);
  [[nodiscard]] Result<void> finish(const Visitor& visit);

  /// During a visit, the match's tree. Its offsets and positions are those in the input.
  [[nodiscard]] Result<Tree> tree();

private:
  struct State;
  std::unique_ptr<State> state_;
};

} // namespace abnf
