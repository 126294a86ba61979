#include <abnf/earley/mismatch_report.hpp>
#include <abnf/tables/compiler.hpp>
#include <abnf/text/failure.hpp>
#include <abnf/tree/builder.hpp>
#include <abnf/tree/machine.hpp>

#include <algorithm>
#include <utility>

namespace abnf {
namespace {

/// Offsets and node counts have 32 bits.
constexpr std::uint64_t max_tree_size = 0xFFFF'FFF0;
constexpr std::size_t max_kept_trace = std::size_t{1} << 16U;

} // namespace

Machine::Machine(const RuleGraph& graph, ProgramSpec spec, Encoding encoding, CacheOptions cache,
                 Budget& budget)
    : graph_(graph), spec_(std::move(spec)), budget_(budget),
      cache_size_(std::min<std::uint64_t>(cache.size, budget.max_memory() / 4)),
      program_(compile(graph, spec_)), recogniser_(program_, cache, budget),
      reader_(recogniser_, encoding, budget),
      deriver_(program_, recogniser_.trace_sets(), cache, budget) {}

std::optional<NodeRecords> Machine::parse(std::string_view input, const DeriveOptions& options) {
  if (input.size() > max_tree_size) {
    throw Failure(ErrorKind::limit, "a tree's input has a limit of 4 GiB; --check has none");
  }
  // Trace sets and scripts outlive the caches' own dropping, since a trace refers to them.
  if (recogniser_.trace_sets().bytes() + deriver_.bytes() > 2 * cache_size_) {
    recogniser_.forget();
    deriver_.forget();
  }
  MemoryClaim memory(budget_);
  const std::uint64_t trace_bytes = input.size() * sizeof(Trace::value_type);
  memory.set(trace_bytes);
  Trace large_trace;
  Trace& trace = input.size() > max_kept_trace ? large_trace : trace_;
  if (!reader_.read(input, trace)) {
    return std::nullopt;
  }
  const std::uint64_t count = deriver_.derive(trace, options);
  if (count > max_tree_size) {
    throw Failure(ErrorKind::limit, "a tree has a limit of 4 billion nodes; --keep makes fewer");
  }
  memory.set(trace_bytes + count * sizeof(NodeRecord));
  return build_nodes(trace, deriver_.scripts(), count);
}

Mismatch Machine::mismatch() {
  if (!vocabulary_) {
    vocabulary_.emplace(graph_, spec_);
  }
  return report_mismatch(graph_, spec_.start, *vocabulary_, recogniser_, reader_.obstacle());
}

} // namespace abnf
