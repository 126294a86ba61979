#include <abnf/derive/deriver.hpp>
#include <abnf/derive/survey.hpp>

#include <algorithm>

namespace abnf {
namespace {

/// A longer region is not likely to come again.
constexpr std::size_t max_remembered_questions = 512;

TraceSetId previous_set_in(const Trace& trace, std::size_t& position) {
  do {
    ABNF_ASSERT(position > 0);
  } while (trace[--position] == inside_character);
  return trace[position].set();
}

} // namespace

/// Answers a region's questions, and keeps them as a path for the decision tree.
class Deriver::Recorder final : public Lookback {
public:
  struct Answer {
    Decision::Kind question;
    std::uint32_t value;
  };

  Recorder(const Deriver& deriver, const Trace& trace, std::size_t& position)
      : deriver_(deriver), trace_(trace), position_(position), depth_(deriver.stack_.size()) {}

  TraceSetId previous_set() override {
    return id_at<TraceSetId>(
        record(Decision::Kind::ask_set, index_of(previous_set_in(trace_, position_))));
  }

  Point outer_site() override {
    ABNF_ASSERT(depth_ > 0);
    const PointId site = deriver_.stack_[--depth_];
    record(Decision::Kind::ask_site, index_of(site));
    return deriver_.points_[site].front();
  }

  [[nodiscard]] const std::vector<Answer>& answers() const { return answers_; }

private:
  std::uint32_t record(Decision::Kind question, std::uint32_t value) {
    if (answers_.size() <= max_remembered_questions) {
      answers_.push_back({question, value});
    }
    return value;
  }

  const Deriver& deriver_;
  const Trace& trace_;
  std::size_t& position_;
  std::size_t depth_;
  std::vector<Answer> answers_;
};

Deriver::Deriver(const Program& program, TraceSets& sets, CacheOptions options, Budget& budget)
    : program_(program), budget_(budget), memory_(budget),
      cache_size_(std::min<std::uint64_t>(options.size, budget.max_memory() / 4)),
      region_(program, sets, budget), chooser_(program, region_, budget) {}

std::uint64_t Deriver::derive(Trace& trace, std::size_t root_index, const DeriveOptions& options) {
  stack_.clear();
  std::uint64_t nodes = 0;
  const PointId start = id_of({program_.starts[root_index], 0});
  std::size_t position = trace.size();
  for (PointId point = id_of({program_.done[root_index], 0}); point != start;) {
    const std::size_t end = position;
    const bool detours = options.detour && options.detour->region_end == end;
    const Outcome* found = detours ? nullptr : recall(trace, point, position);
    if (found != nullptr && options.surveyor && program_.reads_tokens &&
        !replay(*found, position, options.surveyor)) {
      found = nullptr;
      position = end;
    }
    if (found == nullptr) {
      found = &work_out(trace, point, position,
                        detours ? std::optional(options.detour->fork) : std::nullopt);
      if (options.surveyor) {
        survey(program_, region_, budget_, [&](NodeTag tag, std::uint32_t symbols_left) {
          options.surveyor(tag, end - symbols_left);
        });
      }
    }
    ABNF_ASSERT(position < end && found->pops <= stack_.size());
    const TraceSlot set = trace[position];
    trace[position] = TraceSlot(found->script);
    nodes += found->nodes;
    // In a run, such as the inside of a string, the same question has the same answer.
    if (found->start == point && position + 1 == end && found->is_local && found->forks == 0 &&
        !detours && !options.surveyor) {
      for (; position > 0 && trace[position - 1] == set; nodes += found->nodes) {
        trace[--position] = TraceSlot(found->script);
      }
    }
    point = found->start;
    stack_.resize(stack_.size() - found->pops);
    for (std::uint32_t push = 0; push < found->push_count; ++push) {
      stack_.push_back(pushes_[found->first_push + push]);
    }
    if (found->forks > 0 && options.forked != nullptr) {
      options.forked->push_back({position, end, found->forks});
    }
    budget_.spend(1);
  }
  ABNF_ASSERT(stack_.empty());
  return nodes;
}

bool Deriver::replay(const Outcome& known, std::size_t slot, const SlotVisitor& visit) const {
  if (known.forks > 0) {
    return false;
  }
  for (const Instruction instruction : scripts_[known.script]) {
    if (instruction.kind() == Instruction::Kind::open) {
      visit(instruction.tag(), slot);
    }
    slot += instruction.kind() == Instruction::Kind::advance ? 1U : 0U;
  }
  return true;
}

const Deriver::Outcome* Deriver::recall(const Trace& trace, PointId end,
                                        std::size_t& position) const {
  std::size_t at = position;
  std::size_t depth = stack_.size();
  Decision decision(Decision::Kind::root, index_of(end));
  while (decision.kind() != Decision::Kind::outcome) {
    const std::uint32_t answer = decision.kind() == Decision::Kind::ask_site
                                     ? index_of(stack_[--depth])
                                     : index_of(previous_set_in(trace, at));
    decision = Decision(decisions_.find(decision.key(), answer));
  }
  if (!decision.exists()) {
    return nullptr;
  }
  position = at;
  return &outcomes_[decision.number()];
}

const Deriver::Outcome& Deriver::work_out(const Trace& trace, PointId end, std::size_t& position,
                                          std::optional<std::uint32_t> detour) {
  if (decisions_.bytes() + outcomes_.size() * sizeof(Outcome) + pushes_.size() * sizeof(PointId) >
      cache_size_) {
    drop_outcomes();
  }
  Recorder recorder(*this, trace, position);
  region_.build(points_[end].front(), recorder);
  chooser_.choose(detour);

  // The calls that are open at the region's start and end inside it go on the stack, innermost
  // last.
  const std::size_t first_push = pushes_.size();
  ContinuationId continuation = region_.start().continuation;
  while (region_[continuation].level != Region::outside) {
    const Region::Step site = region_.sites(continuation).front();
    pushes_.push_back(id_of(site.point));
    continuation = site.continuation;
  }
  std::reverse(pushes_.begin() + static_cast<std::ptrdiff_t>(first_push), pushes_.end());
  const std::vector<Instruction>& script = chooser_.script();
  const auto nodes = std::count_if(script.begin(), script.end(), [](Instruction instruction) {
    return instruction.kind() == Instruction::Kind::open;
  });
  outcomes_.push_back({scripts_.intern(script).id, id_of(region_.start().point),
                       static_cast<std::uint32_t>(nodes), chooser_.forks(),
                       region_[continuation].depth,
                       static_cast<std::uint32_t>(pushes_.size() - first_push), first_push,
                       recorder.answers().size() == 1 && pushes_.size() == first_push});
  if (!detour && cache_size_ > 0 && recorder.answers().size() <= max_remembered_questions) {
    remember(end, recorder);
  }
  memory_.set(bytes());
  return outcomes_.back();
}

void Deriver::remember(PointId end, const Recorder& recorder) {
  const std::vector<Recorder::Answer>& answers = recorder.answers();
  Decision decision(Decision::Kind::root, index_of(end));
  for (std::size_t index = 0; index < answers.size(); ++index) {
    Decision next(decisions_.find(decision.key(), answers[index].value));
    const bool is_last = index + 1 == answers.size();
    if (!next.exists()) {
      next = is_last ? Decision(Decision::Kind::outcome, outcomes_.size() - 1)
                     : Decision(answers[index + 1].question, decision_count_++);
      decisions_.insert(decision.key(), answers[index].value, next.key());
    }
    // The same answers lead a region to the same next question.
    ABNF_ASSERT(next.kind() == (is_last ? Decision::Kind::outcome : answers[index + 1].question));
    decision = next;
  }
}

std::size_t Deriver::bytes() const {
  return scripts_.bytes() + points_.bytes() + decisions_.bytes() +
         outcomes_.size() * sizeof(Outcome) + (pushes_.size() + stack_.size()) * sizeof(PointId);
}

void Deriver::drop_outcomes() {
  decisions_ = {};
  decision_count_ = 0;
  outcomes_.clear();
  pushes_.clear();
}

void Deriver::forget() {
  drop_outcomes();
  scripts_ = {};
  points_ = {};
  memory_.set(0);
}

} // namespace abnf
