// One ordinary Earley step: from the items that arrived at a position, predict and complete as far
// as the next symbol allows, then scan it. This is what a cache miss runs.
#pragma once

#include <abnf/recognise/contexts.hpp>
#include <abnf/recognise/item_set.hpp>
#include <abnf/text/budget.hpp>

#include <span>
#include <vector>

namespace abnf {

class Stepper {
public:
  Stepper(const Program& program, Contexts& contexts, Budget& budget);

  /// Steps over a symbol that belongs to each of `classes`: one for a character, any number for a
  /// token. False when a hole completes, so that the caller has to fill it in and try again.
  bool step(std::span<const Item> kernel, std::span<const CharClass> classes);
  /// The same for no symbol in particular: prunes nothing and scans nothing.
  bool explore(std::span<const Item> kernel);

  /// Every item of the last step. Those that were predicted in it have local contexts.
  [[nodiscard]] const std::vector<Item>& closure() const { return closure_.members(); }
  /// The items that arrive at the next position, sorted.
  [[nodiscard]] std::vector<Item>& scanned() { return scanned_; }
  /// After a step over one class: a bit for each class that would have made the same step.
  [[nodiscard]] std::span<const std::uint64_t> alike_classes() const { return alike_; }
  [[nodiscard]] std::size_t bytes() const { return closure_.bytes(); }

private:
  struct Prediction {
    std::vector<Waiter> waiters;
    bool matched_empty = false;
    ContextId interned = no_id<ContextId>;
  };

  bool close(std::span<const Item> kernel);
  bool admits(StateId state);
  void add(Item item);
  void predict(Item call);
  void resume_after_empty(const Waiter& waiter);
  void complete(ContextId context);
  void intern_predictions();

  const Program& program_;
  Contexts& contexts_;
  Budget& budget_;
  std::span<const CharClass> classes_;
  bool explores_ = false;
  ItemSet<Item> closure_;
  IdVector<ProcedureId, Prediction> predictions_;
  std::vector<ProcedureId> predicted_;
  std::vector<Waiter> group_;
  std::vector<Item> scanned_;
  std::vector<std::uint64_t> alike_;
};

} // namespace abnf
