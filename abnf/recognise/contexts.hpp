// Contexts replace Earley's origins. A finished procedure needs only the items that waited for it,
// not the position where it began, so that set of waiters is interned and stands in the item. Items
// that differ only in origin then merge, and an Earley set holds no position at all.
//
// Procedures that predict each other wait for each other too. Their waiters are stored together,
// and refer to one another as *local* contexts.
//
// For `s = "(" s ")" / "x"` on `((x`, with the context after the comma:
//
//     position 0    s is called from the start       c1 = { start = s . , root }
//     position 1    s is called after "("            c2 = { "(" s . ")" , c1 }
//     position 2    s is called after "(" again      c3 = { "(" s . ")" , c2 }
//
// When `"x" . , c3` ends, the waiter of c3 goes on; that s began at position 2 is never needed.
// With `list = *s`, every s of the list gets the same context, wherever it begins.
#pragma once

#include <abnf/tables/program.hpp>
#include <abnf/text/interner.hpp>

#include <span>
#include <vector>

namespace abnf {

/// A stored context, a local one or a hole. Only the functions below look at its bits.
enum class ContextId : std::uint32_t {};

/// Of the items outside every procedure.
inline constexpr ContextId root_context{0};

inline constexpr std::uint32_t local_bit = 1U << 30U;
inline constexpr std::uint32_t hole_bit = 1U << 31U;

/// The context of `procedure` as it was predicted in the same step.
[[nodiscard]] constexpr ContextId local_context(ProcedureId procedure) {
  return id_at<ContextId>(index_of(procedure) | local_bit);
}
/// Stands for a context in the frame on top of the recogniser's stack.
[[nodiscard]] constexpr ContextId hole_context(std::size_t slot) {
  return id_at<ContextId>(slot | hole_bit);
}
[[nodiscard]] constexpr bool is_local(ContextId id) {
  return (index_of(id) & local_bit) != 0;
}
[[nodiscard]] constexpr bool is_hole(ContextId id) {
  return (index_of(id) & hole_bit) != 0;
}
[[nodiscard]] constexpr bool is_stored(ContextId id) {
  return index_of(id) < local_bit;
}
[[nodiscard]] constexpr ProcedureId procedure_of(ContextId local) {
  ABNF_ASSERT(is_local(local));
  return id_at<ProcedureId>(index_of(local) & ~local_bit);
}
[[nodiscard]] constexpr std::size_t slot_of(ContextId hole) {
  ABNF_ASSERT(is_hole(hole));
  return index_of(hole) & ~hole_bit;
}

struct Item {
  Point point;
  ContextId context = root_context;

  auto operator<=>(const Item&) const = default;
};

/// An item that goes on when `callee` ends.
struct Waiter {
  ProcedureId callee = no_id<ProcedureId>;
  Item item;
  /// 1 if the call counts towards the height.
  std::uint32_t nests = 0;

  auto operator<=>(const Waiter&) const = default;
};

class Contexts {
public:
  Contexts();

  /// The context of `procedure`, given the waiters of its whole prediction group. Reorders them.
  ContextId intern(ProcedureId procedure, std::vector<Waiter>& waiters);
  /// What `local` means among the waiters of `context`.
  ContextId resolve_local(ContextId context, ContextId local);

  [[nodiscard]] ProcedureId procedure(ContextId id) const { return store_[id].back().callee; }
  /// Valid until the next context is made.
  [[nodiscard]] std::span<const Waiter> waiters(ContextId id) const {
    const std::span<const Waiter> stored = store_[id];
    return stored.first(stored.size() - 1);
  }
  /// How many nesting calls deep `id` is. Holes and the root have height 0.
  [[nodiscard]] std::uint32_t height(ContextId id) const {
    return is_stored(id) ? heights_[id] : 0;
  }
  [[nodiscard]] std::size_t bytes() const {
    return store_.bytes() + siblings_.bytes() + heights_.size() * 12;
  }

  /// Calls `replace(context)` on each hole and context that `roots` reach. Where that gives
  /// `no_id`, the context is rebuilt in `target` from its rewritten waiters. `roots` become the
  /// results. Returns the number of waiters visited.
  template <class Replace>
  std::size_t rewrite(std::span<ContextId> roots, Contexts& target, const Replace& replace);

private:
  struct Rewritten {
    std::uint32_t pass = 0;
    ContextId result = root_context;
  };

  /// Each context is its waiters, then one that only names its procedure.
  Interner<ContextId, Waiter> store_;
  IdVector<ContextId, std::uint32_t> heights_;
  /// From a context and a local one to what that means in it.
  PairMap siblings_;
  std::vector<Waiter> scratch_;
  std::vector<Rewritten> rewritten_;
  std::vector<ContextId> pending_;
  std::uint32_t pass_ = 0;
};

template <class Replace>
std::size_t Contexts::rewrite(std::span<ContextId> roots, Contexts& target,
                              const Replace& replace) {
  rewritten_.resize(store_.size());
  ++pass_;
  // The result for `id`, or `no_id` after queueing it.
  const auto result_for = [&](ContextId id) {
    if (!is_stored(id)) {
      return is_local(id) ? id : replace(id);
    }
    Rewritten& known = rewritten_[index_of(id)];
    if (known.pass == pass_) {
      return known.result;
    }
    const ContextId result = replace(id);
    if (result == no_id<ContextId>) {
      pending_.push_back(id);
    } else {
      known = {pass_, result};
    }
    return result;
  };
  std::size_t work = 0;
  // Depth first with a stack of its own, since contexts nest as deeply as the input. A context is
  // visited
  // twice: once to queue those of its waiters, and once more when they all have their results.
  for (ContextId& root : roots) {
    result_for(root);
    while (!pending_.empty()) {
      const ContextId id = pending_.back();
      const std::size_t depth = pending_.size();
      if (rewritten_[index_of(id)].pass != pass_) {
        const std::span<const Waiter> old = waiters(id);
        scratch_.assign(old.begin(), old.end());
        for (Waiter& waiter : scratch_) {
          waiter.item.context = result_for(waiter.item.context);
        }
        work += scratch_.size();
        if (pending_.size() > depth) {
          continue;
        }
        rewritten_[index_of(id)] = {pass_, target.intern(procedure(id), scratch_)};
      }
      pending_.pop_back();
    }
    root = result_for(root);
  }
  return work;
}

} // namespace abnf
