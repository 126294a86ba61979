#include <abnf/tables/lookahead.hpp>
#include <abnf/text/failure.hpp>

#include <algorithm>
#include <numeric>

namespace abnf {
namespace {

constexpr std::size_t max_lookahead_words = std::size_t{32} << 20U;

/// Calls `visit(from, to)` wherever what can come next at `from` can also come next at `to`.
template <class Visit>
void for_each_flow(const Program& program, const Visit& visit) {
  for (const StateId id : program.states.ids()) {
    const State& state = program.states[id];
    if (state.op == Op::call) {
      visit(program.procedures[state.procedure].entry, id);
    } else if (state.op != Op::scan && state.op != Op::guard) {
      for (const Edge& edge : program.edges_of(state)) {
        visit(edge.target, id);
      }
    }
    if (state.op == Op::resume) {
      visit(id, program.procedures[state.procedure].exit);
    }
  }
}

std::span<std::uint64_t> bits_of(Program& program, StateId state) {
  return {program.lookahead_bits.data() + index_of(state) * program.lookahead_words,
          program.lookahead_words};
}

void seed_scans(Program& program) {
  // The first state that uses each set; the others copy from it.
  IdVector<ValueSetId, StateId> first_user(program.value_sets.size(), no_id<StateId>);
  std::vector<ValueSetId> used;
  for (const StateId id : program.states.ids()) {
    const ValueSetId set = program.states[id].values;
    if (set != no_id<ValueSetId> && first_user[set] == no_id<StateId>) {
      first_user[set] = id;
      used.push_back(set);
    }
  }
  program.alphabet = Alphabet(program.value_sets, used);
  program.lookahead_words = (program.alphabet.size() + 63) / 64;
  if (program.states.size() * program.lookahead_words > max_lookahead_words) {
    throw Failure(ErrorKind::limit,
                  "the grammar is too large: its tables pass the limit of 256 MiB");
  }
  program.lookahead_bits.assign(program.states.size() * program.lookahead_words, 0);
  for (const StateId id : program.states.ids()) {
    const ValueSetId set = program.states[id].values;
    if (set == no_id<ValueSetId>) {
      continue;
    }
    const std::span<std::uint64_t> bits = bits_of(program, id);
    if (first_user[set] == id) {
      program.alphabet.for_each_class(program.value_sets[set], [&](CharClass member) {
        bits[member / 64] |= std::uint64_t{1} << (member % 64);
      });
    } else {
      std::copy_n(program.lookahead(first_user[set]).begin(), bits.size(), bits.begin());
    }
  }
}

} // namespace

void compute_lookahead(Program& program) {
  seed_scans(program);

  const std::size_t count = program.states.size();
  std::vector<std::uint32_t> first_flow(count + 2);
  for_each_flow(program, [&](StateId from, StateId) { ++first_flow[index_of(from) + 2]; });
  std::partial_sum(first_flow.begin(), first_flow.end(), first_flow.begin());
  std::vector<StateId> flows(first_flow.back());
  for_each_flow(program,
                [&](StateId from, StateId to) { flows[first_flow[index_of(from) + 1]++] = to; });

  // States were made back to front, so most flows lead to a later state: start with the earliest.
  std::vector<std::uint32_t> pending(count);
  std::iota(pending.rbegin(), pending.rend(), 0);
  std::vector<bool> is_pending(count, true);
  while (!pending.empty()) {
    const std::uint32_t from = pending.back();
    pending.pop_back();
    is_pending[from] = false;
    const std::span<const std::uint64_t> source = program.lookahead(id_at<StateId>(from));
    for (std::uint32_t flow = first_flow[from]; flow < first_flow[from + 1]; ++flow) {
      const std::span<std::uint64_t> target = bits_of(program, flows[flow]);
      std::uint64_t added = 0;
      for (std::size_t word = 0; word < target.size(); ++word) {
        added |= source[word] & ~target[word];
        target[word] |= source[word];
      }
      if (added != 0 && !is_pending[index_of(flows[flow])]) {
        is_pending[index_of(flows[flow])] = true;
        pending.push_back(index_of(flows[flow]));
      }
    }
  }
}

} // namespace abnf
