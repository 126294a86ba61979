// One path of the first term is followed together with all paths of the second. Pairs are taken in
// the order of the shortest text that they could end as, so the first that matches alone is a
// shortest. A path that the second term has too can show nothing, which cuts off all that the two
// share.
#include <abnf/convert/inclusion.hpp>

#include <abnf/convert/translation.hpp>
#include <abnf/tables/spelling.hpp>
#include <abnf/text/unicode.hpp>

#include <algorithm>
#include <queue>
#include <unordered_map>

namespace abnf {
namespace {

class ExceptionSearch {
public:
  ExceptionSearch(Paths& paths, Budget& budget, Placeholders placeholders)
      : paths_(paths), budget_(budget), memory_(budget), nowhere_(paths.state_of({})),
        allowed_{{0, placeholders == Placeholders::allowed ? end_of_input - 1
                                                           : first_placeholder - 1}} {}

  Exception run(TermId within, TermId outside, std::uint64_t max_work) {
    const std::uint64_t last_work = budget_.total_work() + max_work;
    const PathId other = paths_.start(outside);
    reach(paths_.start(within), paths_.state_of({&other, 1}), {});
    while (!queue_.empty() && budget_.total_work() < last_work) {
      const std::uint32_t index = queue_.top().second;
      queue_.pop();
      const Node node = nodes_[index];
      if (node.head == Paths::end) {
        return {text_to(index), true};
      }
      if (lengths_.at(key_of(node.head, node.others)) == node.way.length) {
        expand(node, index);
      }
      memory_.set(nodes_.size() * (sizeof(Node) + 64));
    }
    return {std::nullopt, queue_.empty()};
  }

private:
  struct Way {
    std::uint32_t from = 0;
    Value value = 0;
    std::uint32_t length = 0;
  };
  struct Node {
    PathId head;
    StateSetId others;
    Way way;
  };

  static std::uint64_t key_of(PathId head, StateSetId others) {
    return std::uint64_t{index_of(head)} << 32U | index_of(others);
  }

  void reach(PathId path, StateSetId others, Way way) {
    for (const PathId head : paths_.heads(path).paths) {
      budget_.spend(6);
      if (paths_.holds(others, head)) {
        continue;
      }
      const auto [first, is_first] =
          first_of_shape_.try_emplace(key_of(paths_.shape(head), others), nodes_.size());
      if (!is_first && nodes_[first->second].way.length <= way.length &&
          paths_.covers(nodes_[first->second].head, head)) {
        continue;
      }
      if (const auto [known, is_new] = lengths_.try_emplace(key_of(head, others), way.length);
          is_new || way.length < known->second) {
        known->second = way.length;
        queue_.emplace(~(way.length + paths_.shortest(head)),
                       static_cast<std::uint32_t>(nodes_.size()));
        nodes_.push_back({head, others, way});
      }
    }
  }

  void expand(const Node& node, std::uint32_t index) {
    const ValueSet own = intersect(paths_.values(node.head), allowed_);
    std::vector<std::pair<Value, StateSetId>> ways;
    std::vector<ValueRange> taken;
    for (const Paths::Step& step : paths_.steps(node.others)) {
      budget_.spend(2);
      if (const ValueSet both = intersect(own, step.values); !both.empty()) {
        ways.emplace_back(Spelling::plainest(both), step.next);
        taken.insert(taken.end(), both.begin(), both.end());
      }
    }
    if (const ValueSet alone = intersect(own, complement(normalise(std::move(taken))));
        !alone.empty()) {
      ways.emplace_back(Spelling::plainest(alone), nowhere_);
    }
    // Of equally short texts the latest is taken first, so the most readable values come last.
    std::ranges::stable_sort(ways, {}, [](const auto& way) {
      return is_word_value(way.first) ? 2 : way.first >= ' ' && way.first <= '~' ? 1 : 0;
    });
    for (const auto& [value, next] : ways) {
      reach(paths_.after(node.head), next, {index, value, node.way.length + 1});
    }
  }

  static bool is_word_value(Value value) { return is_letter(value) || is_digit(value); }

  [[nodiscard]] std::u32string text_to(std::uint32_t index) const {
    std::u32string text;
    for (; nodes_[index].way.length > 0; index = nodes_[index].way.from) {
      text += static_cast<char32_t>(nodes_[index].way.value);
    }
    std::ranges::reverse(text);
    return text;
  }

  Paths& paths_;
  Budget& budget_;
  MemoryClaim memory_;
  StateSetId nowhere_;
  ValueSet allowed_;
  std::vector<Node> nodes_;
  std::unordered_map<std::uint64_t, std::uint32_t> lengths_;
  std::unordered_map<std::uint64_t, std::size_t> first_of_shape_;
  /// The complement of the least length of a text through a node, and its index.
  std::priority_queue<std::pair<std::uint64_t, std::uint32_t>> queue_;
};

} // namespace

Exception find_exception(Paths& paths, Budget& budget, TermId within, TermId outside,
                         Placeholders placeholders, std::uint64_t max_work) {
  if (within == outside) {
    return {std::nullopt, true};
  }
  return ExceptionSearch(paths, budget, placeholders).run(within, outside, max_work);
}

} // namespace abnf
