#include <abnf/recognise/stepper.hpp>

#include <algorithm>

namespace abnf {

Stepper::Stepper(const Program& program, Contexts& contexts, Budget& budget)
    : program_(program), contexts_(contexts), budget_(budget), closure_(program),
      predictions_(program.procedures.size()) {}

bool Stepper::step(std::span<const Item> kernel, std::span<const CharClass> classes) {
  classes_ = classes;
  explores_ = false;
  if (!close(kernel)) {
    return false;
  }
  if (!scanned_.empty()) {
    intern_predictions();
    for (Item& item : scanned_) {
      if (is_local(item.context)) {
        item.context = predictions_[procedure_of(item.context)].interned;
        ABNF_ASSERT(is_stored(item.context));
      }
    }
    sort_and_dedupe(scanned_);
  }
  return true;
}

bool Stepper::explore(std::span<const Item> kernel) {
  explores_ = true;
  return close(kernel);
}

[[gnu::flatten]] bool Stepper::close(std::span<const Item> kernel) {
  for (const ProcedureId procedure : predicted_) {
    predictions_[procedure].waiters.clear();
    predictions_[procedure].matched_empty = false;
  }
  predicted_.clear();
  closure_.clear();
  scanned_.clear();
  alike_.assign(program_.lookahead_words, ~std::uint64_t{0});

  for (const Item item : kernel) {
    add(item);
  }
  budget_.spend(kernel.size());
  // The closure grows while it is read.
  for (std::size_t next = 0; next < closure().size();) {
    const Item item = closure()[next++];
    const State& state = program_.states[item.point.state];
    budget_.spend(1 + state.edge_count);
    if (state.op == Op::scan) {
      scanned_.push_back({{program_.edges[state.first_edge].target, 0}, item.context});
    } else if (state.op == Op::call) {
      predict(item);
    } else if (state.op != Op::exit) {
      program_.for_each_edge(item.point,
                             [&](const Edge&, Point target) { add({target, item.context}); });
    } else if (is_hole(item.context)) {
      return false;
    } else {
      complete(item.context);
    }
  }
  return true;
}

/// Whether the next symbol can follow `state`. Each answer also strikes from `alike_` the classes
/// for which it would have been the other one, so those that remain would have made this very step.
bool Stepper::admits(StateId state) {
  const std::span<const std::uint64_t> bits = program_.lookahead(state);
  const auto has = [&](CharClass member) { return (bits[member / 64] >> (member % 64) & 1U) != 0; };
  if (classes_.size() != 1) [[unlikely]] {
    return std::any_of(classes_.begin(), classes_.end(), has);
  }
  const bool admitted = has(classes_.front());
  const std::uint64_t flip = admitted ? 0 : ~std::uint64_t{0};
  // Nearly every alphabet has one word or two, too few for a vectorised loop to pay.
  alike_.front() &= bits.front() ^ flip;
  alike_.back() &= bits.back() ^ flip;
  for (std::size_t word = 1; word + 1 < bits.size(); ++word) {
    alike_[word] &= bits[word] ^ flip;
  }
  return admitted;
}

void Stepper::add(Item item) {
  if (explores_ || admits(item.point.state)) {
    closure_.insert(item);
  }
}

void Stepper::predict(Item call) {
  const State& site = program_.states[call.point.state];
  Point after = Program::resume_of(call.point);
  if (!program_.traces && site.loop == no_id<LoopId>) {
    // Calls that go on at the same state can share a context when no tree has to tell them apart.
    after = {program_.edges[program_.states[after.state].first_edge].target, 0};
  }
  const Waiter waiter{site.procedure, {after, call.context}, site.nests ? 1U : 0U};
  Prediction& prediction = predictions_[site.procedure];
  if (prediction.waiters.empty()) {
    predicted_.push_back(site.procedure);
    add({{program_.procedures[site.procedure].entry, 0}, local_context(site.procedure)});
  }
  prediction.waiters.push_back(waiter);
  // The callee may have ended, empty, before this waiter came.
  if (prediction.matched_empty) {
    resume_after_empty(waiter);
  }
}

/// An optional iteration that is empty changes nothing but the count, and would do so without end.
void Stepper::resume_after_empty(const Waiter& waiter) {
  const State& state = program_.states[waiter.item.point.state];
  const bool is_optional_iteration = state.op == Op::resume && state.loop != no_id<LoopId> &&
                                     waiter.item.point.count >= program_.loops[state.loop].min;
  if (!is_optional_iteration) {
    add(waiter.item);
  }
}

void Stepper::complete(ContextId context) {
  ABNF_ASSERT(!is_hole(context) && context != root_context);
  // A local context was made in this step, so its procedure has matched the empty text.
  if (is_local(context)) {
    Prediction& prediction = predictions_[procedure_of(context)];
    prediction.matched_empty = true;
    for (const Waiter& waiter : prediction.waiters) {
      resume_after_empty(waiter);
    }
    return;
  }
  const ProcedureId procedure = contexts_.procedure(context);
  const std::size_t count = contexts_.waiters(context).size();
  budget_.spend(count);
  // By index, since resolving a local context can move the waiters.
  for (std::size_t index = 0; index < count; ++index) {
    Waiter waiter = contexts_.waiters(context)[index];
    if (waiter.callee != procedure || !(explores_ || admits(waiter.item.point.state))) {
      continue;
    }
    if (is_local(waiter.item.context)) {
      waiter.item.context = contexts_.resolve_local(context, waiter.item.context);
    }
    closure_.insert(waiter.item);
  }
}

void Stepper::intern_predictions() {
  const auto group_of = [&](ProcedureId id) { return program_.procedures[id].prediction_group; };
  // Callers first: a group's waiters refer to the contexts of the groups that predicted it.
  std::sort(predicted_.begin(), predicted_.end(),
            [&](ProcedureId left, ProcedureId right) { return group_of(left) > group_of(right); });
  for (auto first = predicted_.begin(); first != predicted_.end();) {
    const std::uint32_t group = group_of(*first);
    const auto last = std::find_if(first, predicted_.end(),
                                   [&](ProcedureId id) { return group_of(id) != group; });
    group_.clear();
    for (auto member = first; member != last; ++member) {
      for (Waiter waiter : predictions_[*member].waiters) {
        ContextId& context = waiter.item.context;
        ABNF_ASSERT(!is_local(context) || group_of(procedure_of(context)) >= group);
        if (is_local(context) && group_of(procedure_of(context)) != group) {
          context = predictions_[procedure_of(context)].interned;
        }
        group_.push_back(waiter);
      }
    }
    for (; first != last; ++first) {
      budget_.spend(group_.size());
      predictions_[*first].interned = contexts_.intern(*first, group_);
    }
  }
}

} // namespace abnf
