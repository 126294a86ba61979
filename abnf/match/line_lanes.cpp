#include <abnf/match/line_lanes.hpp>

#include <abnf/text/failure.hpp>

namespace abnf {

LineLanes::LineLanes(const Workshop& workshop, const ProgramSpec& spec,
                     const std::vector<std::vector<RuleId>>& fields)
    : budget_(workshop.budget), memory_(budget_),
      lines_(workshop.tables.program(spec), workshop.encoding, workshop.cache, budget_),
      bounds_(2 * fields.size(), no_bound) {
  memory_.set(workshop.cache.size / 4 * (fields.empty() ? 1 : 3));
  if (!fields.empty()) {
    IdVector<RuleId, FieldTables::Fields> bits(workshop.graph.rules.size(), 0);
    for (std::size_t field = 0; field < fields.size(); ++field) {
      for (const RuleId rule : fields[field]) {
        bits[rule] |= 1U << field;
      }
    }
    fields_.emplace(lines_, std::move(bits), workshop.cache, budget_);
  }
}

void LineLanes::walk(std::string_view text) {
  const char* window = text.data();
  if (text.size() < LaneTable::window_size) {
    std::fill(std::copy(text.begin(), text.end(), padded_.begin()), padded_.end(), '\0');
    window = padded_.data();
  }
  if (fields_) {
    lines_.walk(window, sets_);
    fields_->walk(sets_, events_);
  } else {
    lines_.walk(window, events_);
  }
  std::fill(bounds_.begin(), bounds_.end(), no_bound);
  wasted_ = 0;
}

void LineLanes::teach(std::string_view line) {
  // The line goes the ordinary way too, which reports a limit.
  const Result<bool> has_room = guarded<bool>([&] {
    budget_.reset();
    budget_.take_input(line.size());
    return lines_.teach(line) && (!fields_ || fields_->teach());
  });
  is_learning_ = has_room && *has_room;
}

void LineLanes::adapt(std::size_t taken) {
  constexpr std::size_t longest_rest = std::size_t{1} << 22U;
  if (taken == 0 || 3 * wasted_ > 2 * taken) {
    rest_ = next_rest_;
    next_rest_ = std::min(2 * next_rest_, longest_rest);
  } else {
    next_rest_ = LaneTable::window_size;
  }
}

} // namespace abnf
