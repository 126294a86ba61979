// Whether a character could continue a match depends on all the ways to read the text so far, which
// is a state of the rule's deterministic automaton. So each of the rule's own states is paired with
// one of those, and the way out is guarded by the characters that the pair has no edge for. The
// edges keep their order and their marks, so trees come out as they would without the directive.
//
// Calls are followed into their callees, with a stack. A rule that nests is followed once; deeper
// than that, a call stays a call, and counts as one symbol.
#include <abnf/tables/longest_match.hpp>

#include <abnf/text/failure.hpp>

#include <algorithm>
#include <map>
#include <set>

namespace abnf {
namespace {

constexpr std::size_t max_steps = 2'000'000;

enum class FrameId : std::uint32_t {};
enum class SubsetId : std::uint32_t {};

struct Frame {
  FrameId outer;
  Point resume;

  auto operator<=>(const Frame&) const = default;
};

/// A point of the original automata, with the calls around it.
struct Spot {
  Point point;
  FrameId frame = no_id<FrameId>;

  auto operator<=>(const Spot&) const = default;
};

/// A state of the deterministic automaton.
struct Subset {
  /// The scans and the calls that stay.
  std::vector<Spot> spots;
  bool is_expanded = false;
  std::vector<std::pair<ValueSet, SubsetId>> scans;
  std::map<ProcedureId, SubsetId> calls;
  /// What can continue the match.
  ValueSet continuations;
};

class Product {
public:
  Product(Program& program, ProcedureId procedure) : program_(program), procedure_(procedure) {}

  void run() {
    const Procedure original = program_.procedures[procedure_];
    const Spot start{{original.entry, 0}};
    const StateId first = state_for(start, subset_for({start}));
    while (!pending_.empty()) {
      const auto [spot, subset, id] = pending_.back();
      pending_.pop_back();
      fill(spot, subset, id);
    }
    const Edge way_in = marked(Mark::Kind::enter, first);
    program_.procedures[procedure_].entry =
        program_.add_state({.op = Op::entry, .procedure = procedure_}, {}, {&way_in, 1});
  }

private:
  struct Pending {
    Spot spot;
    SubsetId subset;
    StateId id;
  };

  void count_step() {
    if (++steps_ > max_steps) {
      throw Failure(ErrorKind::limit, "a rule under ;@longest is too large: its automaton passes "
                                      "the limit of 2 million steps");
    }
  }

  Edge marked(Mark::Kind kind, StateId target) {
    return {target, program_.traces ? program_.marks.add({kind}) : no_id<MarkId>};
  }

  [[nodiscard]] const State& state_at(Spot spot) const { return program_.states[spot.point.state]; }

  [[nodiscard]] bool is_tail_call(Spot call) const {
    const State& resume = program_.states[Program::resume_of(call.point).state];
    return resume.loop == no_id<LoopId> &&
           program_.states[program_.edges[resume.first_edge].target].op == Op::exit;
  }

  [[nodiscard]] bool stays_a_call(Spot call) const {
    if (state_at(call).op != Op::call || is_tail_call(call)) {
      return false;
    }
    for (FrameId frame = call.frame; frame != no_id<FrameId>; frame = frames_[frame].outer) {
      if (frames_[frame].resume.state == Program::resume_of(call.point).state) {
        return true;
      }
    }
    return false;
  }

  /// Where a call that is followed leads.
  Spot callee_of(Spot call) {
    Spot entry{{program_.procedures[state_at(call).procedure].entry, 0}, call.frame};
    if (!is_tail_call(call)) {
      const Frame frame{call.frame, Program::resume_of(call.point)};
      const auto [known, is_new] = frame_ids_.try_emplace(frame, id_at<FrameId>(frames_.size()));
      entry.frame = is_new ? frames_.add(frame) : known->second;
    }
    return entry;
  }

  [[nodiscard]] Spot caller_of(Spot exit) const {
    return {frames_[exit.frame].resume, frames_[exit.frame].outer};
  }

  /// The scans and the calls that stay which `pending` lead to without input.
  std::vector<Spot> closure(std::vector<Spot> pending) {
    std::set<Spot> seen;
    std::vector<Spot> found;
    while (!pending.empty()) {
      const Spot spot = pending.back();
      pending.pop_back();
      count_step();
      const State& state = state_at(spot);
      if (!seen.insert(spot).second) {
        continue;
      }
      if (state.op == Op::scan) {
        found.push_back(spot);
      } else if (stays_a_call(spot)) {
        found.push_back(spot);
        if (program_.procedures[state.procedure].nullable) {
          pending.push_back({Program::resume_of(spot.point), spot.frame});
        }
      } else if (state.op == Op::call) {
        pending.push_back(callee_of(spot));
      } else if (state.op != Op::exit) {
        program_.for_each_edge(spot.point,
                               [&](const Edge&, Point to) { pending.push_back({to, spot.frame}); });
      } else if (spot.frame != no_id<FrameId>) {
        pending.push_back(caller_of(spot));
      }
    }
    std::ranges::sort(found);
    return found;
  }

  SubsetId subset_for(std::vector<Spot> seeds) {
    const auto [known, is_new] =
        subset_ids_.try_emplace(closure(std::move(seeds)), id_at<SubsetId>(subsets_.size()));
    if (is_new) {
      subsets_.add({known->first, false, {}, {}, {}});
    }
    return known->second;
  }

  [[nodiscard]] const ValueSet& values_of(Spot scan) const {
    return program_.value_sets[state_at(scan).values];
  }

  [[nodiscard]] Spot after_scan(Spot scan) const {
    return {{program_.edges[state_at(scan).first_edge].target, 0}, scan.frame};
  }

  void expand(SubsetId id) {
    if (std::exchange(subsets_[id].is_expanded, true)) {
      return;
    }
    Subset subset = subsets_[id];
    std::vector<Spot> scans;
    std::map<ProcedureId, std::vector<Spot>> after_calls;
    std::vector<Spot> leading;
    for (const Spot spot : subset.spots) {
      if (state_at(spot).op == Op::scan) {
        scans.push_back(spot);
      } else {
        after_calls[state_at(spot).procedure].push_back(
            {Program::resume_of(spot.point), spot.frame});
        leading.push_back({{program_.procedures[state_at(spot).procedure].entry, 0}});
      }
    }
    for (auto& [callee, resumes] : after_calls) {
      subset.calls[callee] = subset_for(std::move(resumes));
    }
    subset.scans = scan_edges(scans);
    leading.insert(leading.end(), scans.begin(), scans.end());
    for (const Spot spot : closure(std::move(leading))) {
      if (state_at(spot).op == Op::scan) {
        subset.continuations.insert(subset.continuations.end(), values_of(spot).begin(),
                                    values_of(spot).end());
      }
    }
    subset.continuations = normalise(std::move(subset.continuations));
    subsets_[id] = std::move(subset);
  }

  std::vector<std::pair<ValueSet, SubsetId>> scan_edges(const std::vector<Spot>& scans) {
    // For the first value of each interval, where its values lead.
    std::map<Value, std::vector<Spot>> intervals;
    for (const Spot scan : scans) {
      for (const ValueRange range : values_of(scan)) {
        intervals[range.first];
        intervals[range.last + 1];
      }
    }
    for (const Spot scan : scans) {
      for (const ValueRange range : values_of(scan)) {
        for (auto at = intervals.find(range.first); at->first <= range.last; ++at) {
          count_step();
          at->second.push_back(after_scan(scan));
        }
      }
    }
    std::map<SubsetId, std::vector<ValueRange>> by_target;
    for (auto at = intervals.begin(); at != intervals.end(); ++at) {
      if (!at->second.empty()) {
        by_target[subset_for(at->second)].push_back({at->first, std::next(at)->first - 1});
      }
    }
    std::vector<std::pair<ValueSet, SubsetId>> edges;
    edges.reserve(by_target.size());
    for (auto& [target, ranges] : by_target) {
      edges.emplace_back(normalise(std::move(ranges)), target);
    }
    return edges;
  }

  /// A split, whose edges are filled in later.
  StateId state_for(Spot spot, SubsetId subset) {
    const auto [known, is_new] = states_.try_emplace({spot, subset});
    if (is_new) {
      count_step();
      const Origin origin = program_.origins[spot.point.state];
      known->second = program_.add_state({.op = Op::split}, origin, {});
      pending_.push_back({spot, subset, known->second});
    }
    return known->second;
  }

  void fill(Spot spot, SubsetId subset, StateId id) {
    expand(subset);
    const State state = state_at(spot);
    const Origin origin = program_.origins[id];
    std::vector<Edge> edges;
    if (state.op == Op::scan) {
      for (const auto& [values, target] : std::vector(subsets_[subset].scans)) {
        if (ValueSet shared = intersect(values, values_of(spot)); !shared.empty()) {
          const Edge next{state_for(after_scan(spot), target),
                          program_.edges[state.first_edge].marks};
          edges.push_back({program_.add_state(
              {.op = Op::scan, .values = program_.value_sets.intern(std::move(shared))}, origin,
              {&next, 1})});
        }
      }
    } else if (stays_a_call(spot)) {
      const Edge next{state_for({Program::resume_of(spot.point), spot.frame},
                                subsets_[subset].calls.at(state.procedure))};
      edges.push_back(
          {program_.add_state({.op = Op::call, .procedure = state.procedure}, origin, {})});
      program_.add_state({.op = Op::resume, .procedure = state.procedure}, origin, {&next, 1});
    } else if (state.op == Op::call) {
      const StateId entry = state_for(callee_of(spot), subset);
      edges.push_back(is_tail_call(spot) ? Edge{entry} : marked(Mark::Kind::enter, entry));
    } else if (state.op != Op::exit) {
      program_.for_each_edge(
          spot.point, [&](const Edge& edge, Point to) { targets_.emplace_back(edge.marks, to); });
      for (const auto& [marks, to] : std::exchange(targets_, {})) {
        edges.push_back({state_for({to, spot.frame}, subset), marks});
      }
      if (state.op == Op::guard) {
        program_.states[id] = state;
      }
    } else if (spot.frame != no_id<FrameId>) {
      edges.push_back(marked(Mark::Kind::leave, state_for(caller_of(spot), subset)));
    } else {
      program_.states[id] = {
          .op = Op::guard,
          .values = program_.value_sets.intern(complement(subsets_[subset].continuations))};
      edges.push_back(marked(Mark::Kind::leave, program_.procedures[procedure_].exit));
    }
    program_.set_edges(id, edges);
  }

  Program& program_;
  ProcedureId procedure_;
  std::size_t steps_ = 0;
  IdVector<FrameId, Frame> frames_;
  std::map<Frame, FrameId> frame_ids_;
  IdVector<SubsetId, Subset> subsets_;
  std::map<std::vector<Spot>, SubsetId> subset_ids_;
  std::map<std::pair<Spot, SubsetId>, StateId> states_;
  std::vector<Pending> pending_;
  std::vector<std::pair<MarkId, Point>> targets_;
};

} // namespace

void keep_longest_matches(Program& program, ProcedureId procedure) {
  Product(program, procedure).run();
}

} // namespace abnf
