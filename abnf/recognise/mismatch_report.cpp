// A report reads the Earley set at the failure. Each item that could scan or call gives a word: the
// outermost rule that would begin with it, or else its own terminal. The rules around those words,
// which have begun already, say where the failure is.
#include <abnf/recognise/mismatch_report.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

namespace abnf {
namespace {

constexpr std::size_t max_words_in_message = 8;
/// How many calls outwards the rules around a place are looked for.
constexpr int max_caller_depth = 24;
constexpr int max_unwound_frames = 2;
constexpr std::size_t max_prose_notes = 2;
constexpr std::string_view end_word = "end of input";

/// Rules around a place, innermost first.
using Nesting = std::vector<RuleId>;

/// Keeps what `common` shares with `other`.
void intersect(std::optional<Nesting>& common, Nesting other) {
  if (!common) {
    common = std::move(other);
    return;
  }
  // A recursive rule stands in the longer list twice, so the shorter one decides the order.
  if (other.size() < common->size()) {
    common->swap(other);
  }
  std::erase_if(*common, [&](RuleId rule) {
    return std::find(other.begin(), other.end(), rule) == other.end();
  });
}

std::string list_of(std::vector<std::string> words) {
  if (words.size() > max_words_in_message + 1) {
    const std::size_t rest = words.size() - max_words_in_message;
    // The last ones close the rules around the place, and a missing ";" is among those.
    const auto middle = words.begin() + max_words_in_message / 2;
    words.erase(middle, middle + static_cast<std::ptrdiff_t>(rest));
    words.push_back(fmt::format("one of {} more", rest));
  }
  std::string text;
  for (std::size_t index = 0; index < words.size(); ++index) {
    text += index == 0 ? "" : index + 1 == words.size() ? " or " : ", ";
    text += words[index];
  }
  return text;
}

class Reporter {
public:
  Reporter(const Vocabulary& vocabulary, Recogniser& recogniser)
      : graph_(vocabulary.graph()), start_(vocabulary.start()), program_(recogniser.program()),
        recogniser_(recogniser), vocabulary_(vocabulary) {
    for (int frame = 0; frame < max_unwound_frames && recogniser.unwind(); ++frame) {
    }
    items_ = recogniser.explore();
    std::sort(items_.begin(), items_.end());
    at_start_ = recogniser.kernel().front().point.state == program_.start;
  }

  /// Without a place, and with the part of the message that follows what was found.
  Mismatch report() {
    std::vector<std::pair<Rank, Item>> ordered;
    for (const Item& item : items_) {
      const Op op = program_.states[item.point.state].op;
      if (op == Op::blocked || op == Op::scan || op == Op::call || op == Op::jump) {
        ordered.emplace_back(rank_of(item), item);
      }
    }
    std::sort(ordered.begin(), ordered.end());
    Mismatch mismatch;
    for (const auto& [rank, item] : ordered) {
      if (program_.states[item.point.state].op == Op::blocked) {
        note_prose(program_.origins[item.point.state].expr, mismatch.notes);
      } else {
        add_words(item);
      }
    }
    if (may_end_) {
      words_.push_back({std::string(end_word)});
    }

    std::vector<std::string> padding;
    std::set<std::string> said;
    for (Word& word : words_) {
      if (said.insert(word.text).second) {
        (word.is_padding ? padding : mismatch.expected).push_back(std::move(word.text));
      }
    }
    const std::string expected = list_of(mismatch.expected.empty() ? padding : mismatch.expected);
    mismatch.expected.insert(mismatch.expected.end(), padding.begin(), padding.end());
    mismatch.message =
        fmt::format("{}; {}", describe_place(),
                    expected.empty() ? "nothing can match here" : "expected " + expected);
    return mismatch;
  }

private:
  /// Inner rules come before the rules around them, and then the grammar's order decides.
  using Rank = std::pair<int, std::uint32_t>;

  [[nodiscard]] Rank rank_of(const Item& item) const {
    const Origin& origin = program_.origins[item.point.state];
    ScopeId scope = origin.scope;
    ExprId place = origin.expr;
    for (; scope != no_id<ScopeId> && begins_here(scope, item);
         scope = program_.scopes[scope].parent) {
      place = program_.scopes[scope].reference;
    }
    return {-static_cast<int>(nesting_of(scope, item.context).size()),
            place == no_id<ExprId> ? 0 : graph_.exprs[place].location.span.begin};
  }

  [[nodiscard]] bool begins_here(ScopeId scope, const Item& item) const {
    const RuleCopy& copy = program_.scopes[scope];
    if (copy.parent == no_id<ScopeId> && copy.rule == start_ &&
        (item.context == root_context || at_start_)) {
      return false;
    }
    return std::binary_search(items_.begin(), items_.end(), Item{{copy.first, 0}, item.context}) &&
           leading_states(copy.first).contains(item.point.state);
  }

  /// The states of one procedure that `first` leads to without input.
  [[nodiscard]] const std::set<StateId>& leading_states(StateId first) const {
    const auto [entry, is_new] = leading_states_.try_emplace(first);
    std::vector<StateId> pending(is_new ? 1 : 0, first);
    while (!pending.empty()) {
      const StateId id = pending.back();
      pending.pop_back();
      const State& state = program_.states[id];
      if (!entry->second.insert(id).second || state.op == Op::scan || state.op == Op::jump) {
        continue;
      }
      if (state.op == Op::call && program_.procedures[state.procedure].nullable) {
        pending.push_back(Program::resume_of({id, 0}).state);
      }
      for (const Edge& edge : program_.edges_of(state)) {
        pending.push_back(edge.target);
      }
    }
    return entry->second;
  }

  [[nodiscard]] Nesting nesting_of(ScopeId scope, ContextId context) const {
    Nesting nesting;
    const Contexts& contexts = recogniser_.contexts();
    for (int depth = 0; depth < max_caller_depth; ++depth) {
      for (; scope != no_id<ScopeId>; scope = program_.scopes[scope].parent) {
        nesting.push_back(program_.scopes[scope].rule);
      }
      if (!is_stored(context)) {
        break;
      }
      const std::span<const Waiter> waiters = contexts.waiters(context);
      const auto caller = std::find_if(waiters.begin(), waiters.end(), [](const Waiter& waiter) {
        return !is_local(waiter.item.context);
      });
      if (caller == waiters.end()) {
        break;
      }
      scope = program_.origins[caller->item.point.state].scope;
      context = caller->item.context;
    }
    return nesting;
  }

  void add_words(const Item& item) {
    const Origin& origin = program_.origins[item.point.state];
    const State& state = program_.states[item.point.state];
    if (origin.expr == no_id<ExprId>) {
      may_end_ = may_end_ || state.op == Op::scan;
      return;
    }
    if (is_local(item.context) &&
        !(at_start_ && program_.procedures[procedure_of(item.context)].rule == start_)) {
      return; // The call that predicted it speaks for it.
    }
    ScopeId around = origin.scope;
    ScopeId beginning = no_id<ScopeId>;
    for (; around != no_id<ScopeId> && begins_here(around, item);
         around = program_.scopes[around].parent) {
      beginning = around;
    }
    const std::size_t known = words_.size();
    if (beginning == no_id<ScopeId>) {
      vocabulary_.add_words(origin, words_);
    } else if (around != no_id<ScopeId> || !was_jumped_to(beginning, item)) {
      vocabulary_.add_words(program_.scopes[beginning].rule, words_);
    }
    if (std::any_of(words_.begin() + static_cast<std::ptrdiff_t>(known), words_.end(),
                    [](const Word& word) { return !word.is_padding; })) {
      intersect(around_words_, nesting_of(around, item.context));
    }
  }

  /// Whether a jump at this position speaks for the procedure that `scope` starts.
  [[nodiscard]] bool was_jumped_to(ScopeId scope, const Item& item) const {
    return std::any_of(program_.procedures.begin(), program_.procedures.end(),
                       [&](const Procedure& procedure) {
                         return procedure.rule == program_.scopes[scope].rule &&
                                std::binary_search(items_.begin(), items_.end(),
                                                   Item{{procedure.entry, 0}, item.context});
                       });
  }

  void note_prose(ExprId blocked, std::vector<Diagnostic>& notes) {
    if (notes.size() >= max_prose_notes) {
      return;
    }
    const std::optional<ExprId> prose = vocabulary_.blocking_prose(blocked);
    if (prose && noted_prose_.insert(*prose).second) {
      const Expr& expr = graph_.exprs[*prose];
      notes.push_back(expr.location.source->diagnose(
          Severity::note, expr.location.span,
          fmt::format("a match from here may need the prose in {}, and prose matches nothing; "
                      "define the rule in a --with file, or name the document that has it with -L",
                      graph_.rules[expr.owner].name)));
    }
  }

  [[nodiscard]] RuleId innermost(const std::optional<Nesting>& nesting) const {
    for (const RuleId rule : nesting.value_or(Nesting{})) {
      if (!vocabulary_.is_trivial(rule)) {
        return rule;
      }
    }
    return start_;
  }

  /// "in array", or "after number in array" when an inner rule could end here.
  [[nodiscard]] std::string describe_place() const {
    const RuleId inside = may_end_ ? start_ : innermost(around_words_);
    std::optional<Nesting> around_kernel;
    for (const Item& item : recogniser_.kernel()) {
      intersect(around_kernel, nesting_of(program_.origins[item.point.state].scope, item.context));
    }
    const RuleId last = innermost(around_kernel);
    const std::string& name = graph_.rules[inside].name;
    const bool is_inner = std::find(around_kernel->begin(), around_kernel->end(), inside) >
                          std::find(around_kernel->begin(), around_kernel->end(), last);
    const bool is_expected = std::any_of(items_.begin(), items_.end(), [&](const Item& item) {
      const ScopeId scope = program_.origins[item.point.state].scope;
      return scope != no_id<ScopeId> && program_.scopes[scope].rule == last &&
             begins_here(scope, item);
    });
    return is_inner && !is_expected ? fmt::format("after {} in {}", graph_.rules[last].name, name)
                                    : "in " + name;
  }

  const RuleGraph& graph_;
  RuleId start_;
  const Program& program_;
  const Recogniser& recogniser_;
  const Vocabulary& vocabulary_;
  std::vector<Item> items_;
  bool at_start_ = false;
  mutable std::map<StateId, std::set<StateId>> leading_states_;

  std::vector<Word> words_;
  bool may_end_ = false;
  std::optional<Nesting> around_words_;
  std::set<ExprId> noted_prose_;
};

Mismatch placed(Mismatch mismatch, const Obstacle& obstacle) {
  mismatch.offset = obstacle.offset;
  mismatch.length = obstacle.length;
  mismatch.message = "unexpected " + obstacle.description + " " + mismatch.message;
  return mismatch;
}

} // namespace

Mismatch report_mismatch(const Vocabulary& vocabulary, Recogniser& recogniser,
                         const Obstacle& obstacle) {
  return placed(Reporter(vocabulary, recogniser).report(), obstacle);
}

Mismatch MismatchReports::report(const Vocabulary& vocabulary, Recogniser& recogniser,
                                 const Obstacle& obstacle) {
  constexpr std::size_t max_reports = 4096;
  constexpr std::size_t max_depth = 16;
  if (recogniser.stack().size() > max_depth) {
    return report_mismatch(vocabulary, recogniser, obstacle);
  }
  if (reports_.size() > max_reports || generation_ != recogniser.generation()) {
    *this = {};
    generation_ = recogniser.generation();
  }
  key_.assign(1, index_of(recogniser.row()));
  std::ranges::transform(recogniser.stack(), std::back_inserter(key_),
                         index_of<Recogniser::FrameId>);
  const std::size_t index = index_of(keys_.intern(key_).id);
  reports_.resize(keys_.size());
  std::optional<Mismatch>& known = reports_[index];
  if (!known) {
    known = Reporter(vocabulary, recogniser).report();
  }
  return placed(*known, obstacle);
}

} // namespace abnf
