// A cache for work that depends on a state, a symbol, and whatever else it chose to ask about.
//
// The work is deterministic, so the same answers lead to the same next question. The paths of
// questions and answers form a tree for each state and symbol, with outcomes as its leaves.
#pragma once

#include <abnf/text/interner.hpp>

namespace abnf {

class Decisions {
public:
  struct Answer {
    std::uint32_t question;
    std::uint32_t value;
  };

  static constexpr std::uint32_t unknown = PairMap::absent >> 1U;
  /// Work that asks more is not likely to come again.
  static constexpr std::size_t max_answers = 512;

  struct Outcome {
    std::uint32_t number;
    /// It stands in the table itself, since the next look-up waits for it.
    std::uint32_t next_state;
  };

  /// The number may be `unknown`. `ask` answers a question.
  template <class Ask>
  [[nodiscard]] Outcome find(std::uint32_t state, std::uint32_t symbol, const Ask& ask) const {
    const PairMap::Slot* edge = &edges_.slot(end_node(state), symbol);
    while ((edge->value & 1U) == 0) {
      edge = &edges_.slot(edge->value, ask(edge->note));
    }
    return {edge->value >> 1U, edge->note};
  }

  /// For a path that `find` did not know.
  void add(std::uint32_t state, std::uint32_t symbol, std::span<const Answer> answers,
           Outcome outcome) {
    if (answers.size() > max_answers) {
      return;
    }
    std::uint32_t node = end_node(state);
    std::uint32_t value = symbol;
    for (const Answer answer : answers) {
      std::uint32_t next = edges_.find(node, value);
      if (next == PairMap::absent) {
        next = question_count_++ << 1U;
        edges_.insert(node, value, next, answer.question);
      }
      ABNF_ASSERT((next & 1U) == 0 && edges_.slot(node, value).note == answer.question);
      node = next;
      value = answer.value;
    }
    edges_.insert(node, value, end_node(outcome.number), outcome.next_state);
  }

  [[nodiscard]] std::size_t bytes() const { return edges_.bytes(); }

private:
  /// Questions are even. Roots and leaves are odd, as an absent node is, so a walk needs one test.
  static std::uint32_t end_node(std::uint32_t number) { return number << 1U | 1U; }

  PairMap edges_;
  std::uint32_t question_count_ = 0;
};

} // namespace abnf
