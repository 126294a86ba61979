#include <abnf/derive/survey.hpp>

#include <map>

namespace abnf {
namespace {

class Survey {
public:
  Survey(const Program& program, const Levels& levels, std::span<const LevelId> region,
         Budget& budget, const NodeVisitor& visit)
      : program_(program), levels_(levels), region_(region), budget_(budget), memory_(budget),
        visit_(visit) {}

  void run(Step start) {
    arrivals_.push_back({start, no_id<CallId>});
    for (; symbol_ < region_.size(); ++symbol_) {
      items_.clear();
      begun_.clear();
      for (const Item item : std::exchange(arrivals_, {})) {
        items_.insert(item);
      }
      for (std::size_t next = 0; next < items_.members().size();) {
        budget_.spend(1);
        expand(items_.members()[next++]);
      }
      memory_.set(items_.bytes() + waiter_count_ * sizeof(Item) + calls_.size() * sizeof(Call));
    }
  }

private:
  enum class CallId : std::uint32_t {};

  struct Item {
    Step step;
    /// None for the frames that were open when the region began.
    CallId call;

    bool operator==(const Item&) const = default;
  };

  /// One procedure, begun at one level with one continuation.
  struct Call {
    std::vector<Item> waiters;
    bool has_ended = false;
  };

  void expand(Item item) {
    const Point point = item.step.point;
    const State& state = program_.states[point.state];
    if (state.op == Op::call) {
      for (const Levels::Entry& call : levels_.entries(region_[symbol_], item.step)) {
        begin(item, {{program_.procedures[state.procedure].entry, 0}, call.callee});
      }
    } else if (state.op == Op::exit) {
      end(item);
    } else {
      program_.for_each_edge(point, [&](const Edge& edge, Point target) {
        follow(edge, {{target, item.step.continuation}, item.call}, state.op == Op::scan);
      });
    }
  }

  void follow(const Edge& edge, Item to, bool scans) {
    const std::size_t symbol = scans ? symbol_ + 1 : symbol_;
    if (symbol < region_.size() && !levels_.has(region_[symbol], to.step)) {
      return;
    }
    for (MarkId id = edge.marks; id != no_id<MarkId>; id = program_.marks[id].next) {
      if (program_.marks[id].kind == Mark::Kind::open) {
        visit_(program_.marks[id].tag, symbol);
      }
    }
    if (scans) {
      arrivals_.push_back(to);
    } else {
      items_.insert(to);
    }
  }

  void begin(Item caller, Step entry) {
    const auto [known, is_new] = begun_.try_emplace(entry, id_at<CallId>(calls_.size()));
    if (is_new) {
      items_.insert({entry, calls_.add({})});
    }
    calls_[known->second].waiters.push_back(caller);
    ++waiter_count_;
    if (calls_[known->second].has_ended) {
      resume(caller);
    }
  }

  void end(Item exit) {
    if (exit.call == no_id<CallId>) {
      resume({levels_.sites(exit.step.continuation).front(), exit.call});
      return;
    }
    calls_[exit.call].has_ended = true;
    budget_.spend(calls_[exit.call].waiters.size());
    for (const Item waiter : calls_[exit.call].waiters) {
      resume(waiter);
    }
  }

  void resume(Item caller) {
    caller.step.point = Program::resume_of(caller.step.point);
    if (levels_.has(region_[symbol_], caller.step)) {
      items_.insert(caller);
    }
  }

  const Program& program_;
  const Levels& levels_;
  std::span<const LevelId> region_;
  Budget& budget_;
  MemoryClaim memory_;
  const NodeVisitor& visit_;
  std::size_t symbol_ = 0;
  WorkSet<Item> items_;
  std::vector<Item> arrivals_;
  IdVector<CallId, Call> calls_;
  std::size_t waiter_count_ = 0;
  /// At this level, by the step that enters them.
  std::map<Step, CallId> begun_;
};

} // namespace

void survey(const Program& program, const Levels& levels, Step start,
            std::span<const LevelId> region, Budget& budget, const NodeVisitor& visit) {
  Survey(program, levels, region, budget, visit).run(start);
}

} // namespace abnf
