#include <abnf/recognise/contexts.hpp>

namespace abnf {

Contexts::Contexts() {
  intern(no_id<ProcedureId>, scratch_);
}

ContextId Contexts::intern(ProcedureId procedure, std::vector<Waiter>& waiters) {
  sort_and_dedupe(waiters);
  waiters.push_back({procedure, {}});
  const auto [id, is_new] = store_.intern(waiters);
  waiters.pop_back();
  if (is_new) {
    std::uint32_t tallest = 0;
    for (const Waiter& waiter : waiters) {
      if (!is_local(waiter.item.context)) {
        tallest = std::max(tallest, height(waiter.item.context) + waiter.nests);
      }
    }
    heights_.add(tallest);
    ABNF_ASSERT(is_stored(id) && heights_.size() == store_.size());
  }
  return id;
}

ContextId Contexts::resolve_local(ContextId context, ContextId local) {
  if (procedure(context) == procedure_of(local)) {
    return context;
  }
  // The group shares its waiters, so the sibling is the same set under another procedure.
  std::uint32_t sibling = siblings_.find(index_of(context), index_of(local));
  if (sibling == PairMap::absent) {
    const std::span<const Waiter> shared = waiters(context);
    scratch_.assign(shared.begin(), shared.end());
    sibling = index_of(intern(procedure_of(local), scratch_));
    siblings_.insert(index_of(context), index_of(local), sibling);
  }
  return id_at<ContextId>(sibling);
}

} // namespace abnf
