// The shortest way to finish an input that could still match. It is the reading that assumes the
// least: after `f(a`, the call lacks a `)`, although `a` might yet become `a(1)` or `a { x }`.
#pragma once

#include <abnf/recognise/recogniser.hpp>

#include <map>

namespace abnf {

class WaysOut {
public:
  /// In symbols.
  using Length = std::uint64_t;

  explicit WaysOut(const Program& program);

  /// Up to the root, or to a hole: what lies under the holes is the same for most items.
  [[nodiscard]] Length length_from(const Item& item, const Contexts& contexts);
  /// The scans of a whole way from the present position, or of its start if it is long.
  [[nodiscard]] std::vector<StateId> scans(const Recogniser& recogniser);
  /// Needed whenever the contexts may have got new ids.
  void forget() { returns_.clear(); }

private:
  /// The waiters that go on one after another when a context ends, up to the root or a hole.
  struct Returns {
    Length length = 0;
    std::vector<Item> waiters;
  };

  const Returns& returns_of(ContextId context, const Contexts& contexts);
  /// Appends the scans from `point` to the end of its procedure. False if there are too many steps.
  bool walk(Point point, std::vector<StateId>& scans, std::size_t& steps) const;

  const Program& program_;
  /// To the end of each state's procedure, and the next state on that way.
  IdVector<StateId, Length> lengths_;
  IdVector<StateId, StateId> next_;
  std::map<ContextId, Returns> returns_;
};

} // namespace abnf
