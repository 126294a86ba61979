#include <abnf/derive/ambiguity.hpp>
#include <abnf/text/interner.hpp>
#include <abnf/text/notes.hpp>
#include <abnf/text/unicode.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <span>

namespace abnf {
namespace {

using Nodes = std::span<const NodeRecord>;

constexpr std::size_t max_reading_size = 200;
constexpr std::size_t max_quoted_size = 40;
constexpr int max_reading_depth = 40;
constexpr std::size_t max_kept_nodes = 1000;

bool same_place(const NodeRecord& left, const NodeRecord& right) {
  return left.rule == right.rule && left.start == right.start && left.end == right.end;
}

bool same_nodes(Nodes left, Nodes right) {
  return std::equal(left.begin(), left.end(), right.begin(), right.end(),
                    [](const NodeRecord& one, const NodeRecord& other) {
                      return same_place(one, other) && one.size == other.size;
                    });
}

/// The subtrees of a forest.
std::vector<Nodes> trees_of(Nodes forest) {
  std::vector<Nodes> trees;
  for (; !forest.empty(); forest = forest.subspan(forest.front().size)) {
    trees.push_back(forest.first(forest.front().size));
  }
  return trees;
}

/// The path from the root to the deepest node outside which both trees are the same.
std::vector<std::size_t> path_to_difference(Nodes first, Nodes second) {
  const std::size_t shared = std::min(first.size(), second.size());
  std::size_t prefix = 0;
  while (prefix < shared && same_place(first[prefix], second[prefix])) {
    ++prefix;
  }
  std::size_t suffix = 0;
  while (suffix < shared &&
         same_nodes(first.last(suffix + 1).first(1), second.last(suffix + 1).first(1))) {
    ++suffix;
  }
  std::vector<std::size_t> path{0};
  for (std::size_t index = 1; index < prefix;) {
    const std::size_t after = first.size() - index - first[index].size;
    if (after > suffix || after != second.size() - index - second[index].size) {
      index += first[index].size;
    } else if (index + first[index].size < prefix && index + second[index].size < prefix) {
      break;
    } else {
      path.push_back(index++);
    }
  }
  return path;
}

/// Counts the options and repetitions of its rule from 1, in the order written.
std::size_t repetition_number(const RuleGraph& graph, const Expr& repetition) {
  const auto place = [](const Expr& expr) { return std::pair(expr.location.span.begin, &expr); };
  return static_cast<std::size_t>(std::ranges::count_if(graph.exprs, [&](const Expr& expr) {
    return expr.kind == ExprKind::repetition && expr.owner == repetition.owner &&
           place(expr) <= place(repetition);
  }));
}

/// A rule's name, `#2` for a second alternative, or `*2` for an iteration of a second repetition.
std::string label_of(const RuleGraph& graph, const NodeRecord& node) {
  if (index_of(node.rule) < graph.rules.size()) {
    return graph.rules[node.rule].name;
  }
  const auto choice = id_at<ExprId>(index_of(node.rule) - graph.rules.size());
  // An expression's parent is the first later one that lists it.
  for (std::size_t index = index_of(choice) + 1; index < graph.exprs.size(); ++index) {
    const Expr& parent = graph.exprs[id_at<ExprId>(index)];
    const auto place = std::find(parent.children.begin(), parent.children.end(), choice);
    if (place != parent.children.end()) {
      return parent.kind == ExprKind::alternation
                 ? fmt::format("#{}", place - parent.children.begin() + 1)
                 : fmt::format("*{}", repetition_number(graph, parent));
    }
  }
  return "";
}

/// For readings whose difference lies in what was cut from them: names the first nodes that differ.
void tell_apart(const RuleGraph& graph, const std::array<Nodes, 2>& forests,
                std::array<std::string, 2>& readings) {
  const auto [one, other] = std::ranges::mismatch(forests[0], forests[1], same_place);
  const auto describe = [&](Nodes rest) {
    return rest.empty() ? std::string(", with nothing more")
                        : fmt::format(", with {} from offset {} to {}", label_of(graph, rest[0]),
                                      rest[0].start, rest[0].end);
  };
  readings[0] += describe({one, forests[0].end()});
  readings[1] += describe({other, forests[1].end()});
  if (readings[0] == readings[1]) {
    readings[1] += ", in another part of the rule";
  }
}

/// Writes one reading, down to the rules that the blamed one names: that is where the two differ.
class ReadingWriter {
public:
  ReadingWriter(const RuleGraph& graph, std::string_view input, bool shows_choices)
      : graph_(graph), input_(input), shows_choices_(shows_choices) {}

  std::string write(Nodes forest, std::uint32_t start, std::uint32_t end) && {
    written_to_ = start;
    write_forest(forest, 0);
    write_text_to(end);
    return text_.size() > max_reading_size ? text_ + " ..." : text_;
  }

private:
  void separate() {
    if (!text_.empty() && text_.back() != '(') {
      text_ += ' ';
    }
  }

  void write_text_to(std::uint32_t end) {
    std::string_view text = input_.substr(written_to_, end - written_to_);
    written_to_ = end;
    if (text.empty() || text_.size() > max_reading_size) {
      return;
    }
    separate();
    if (text.size() <= max_quoted_size) {
      text_ += quote_text(text);
      return;
    }
    const auto character_start = [&](std::size_t at) {
      for (int step = 0; step < 3 && (static_cast<unsigned char>(text[at]) & 0xC0U) == 0x80;
           ++step) {
        --at;
      }
      return at;
    };
    text_ += quote_text(text.substr(0, character_start(max_quoted_size / 2))) + "..." +
             quote_text(text.substr(character_start(text.size() - max_quoted_size / 4)));
  }

  void write_forest(Nodes forest, int depth) {
    for (; !forest.empty() && text_.size() <= max_reading_size && depth < max_reading_depth;
         forest = forest.subspan(forest.front().size)) {
      const Nodes tree = forest.first(forest.front().size);
      const NodeRecord& node = tree.front();
      const bool is_rule = index_of(node.rule) < graph_.rules.size();
      if (!is_rule && !shows_choices_) {
        write_forest(tree.subspan(1), depth + 1);
        continue;
      }
      write_text_to(node.start);
      separate();
      text_ += label_of(graph_, node);
      text_ += '(';
      if (!is_rule) {
        write_forest(tree.subspan(1), depth + 1);
      }
      write_text_to(node.end);
      text_ += ')';
    }
  }

  const RuleGraph& graph_;
  std::string_view input_;
  bool shows_choices_;
  std::string text_;
  std::uint32_t written_to_ = 0;
};

} // namespace

void add_readings(Diagnostic& diagnostic, const Ambiguity& ambiguity) {
  add_note(diagnostic, "one reading:     " + ambiguity.readings[0]);
  add_note(diagnostic, "another reading: " + ambiguity.readings[1]);
}

Ambiguity compare_trees(const RuleGraph& graph, std::string_view input, const NodeRecords& first,
                        const NodeRecords& second) {
  const std::vector<std::size_t> path = path_to_difference(first, second);
  Ambiguity ambiguity;
  for (const std::size_t index : path) {
    if (index_of(first[index].rule) < graph.rules.size()) {
      ambiguity.rule = first[index].rule;
      ambiguity.match = {first[index].start, first[index].end};
    }
  }

  const std::size_t top = path.back();
  std::array forests{Nodes(first).subspan(top + 1, first[top].size - 1),
                     Nodes(second).subspan(top + 1, second[top].size - 1)};
  const std::array trees{trees_of(forests[0]), trees_of(forests[1])};
  const std::size_t shared = std::min(trees[0].size(), trees[1].size());
  std::size_t trimmed = 0;
  for (; trimmed < shared && same_nodes(trees[0][trimmed], trees[1][trimmed]); ++trimmed) {
    for (Nodes& forest : forests) {
      forest = forest.subspan(trees[0][trimmed].size());
    }
  }
  for (auto one = trees[0].rbegin(), other = trees[1].rbegin();
       trimmed < shared && same_nodes(*one, *other); ++trimmed, ++one, ++other) {
    for (Nodes& forest : forests) {
      forest = forest.first(forest.size() - one->size());
    }
  }
  ambiguity.start = first[top].end;
  ambiguity.end = first[top].start;
  for (const Nodes forest : forests) {
    for (std::size_t index = 0; index < forest.size();) {
      const bool is_rule = index_of(forest[index].rule) < graph.rules.size();
      ambiguity.parts.insert(ambiguity.parts.end(), is_rule ? 1 : 0, forest[index].rule);
      index += is_rule ? forest[index].size : 1;
    }
    for (const Nodes tree : trees_of(forest)) {
      ambiguity.start = std::min(ambiguity.start, tree.front().start);
      ambiguity.end = std::max(ambiguity.end, tree.front().end);
    }
  }
  ambiguity.start = std::min(ambiguity.start, ambiguity.end);
  sort_and_dedupe(ambiguity.parts);

  for (const bool shows_choices : {false, true}) {
    for (std::size_t which = 0; which < 2; ++which) {
      ambiguity.readings[which] =
          fmt::format("{}({})", graph.rules[ambiguity.rule].name,
                      ReadingWriter(graph, input, shows_choices)
                          .write(forests[which], ambiguity.start, ambiguity.end));
    }
    if (ambiguity.readings[0] != ambiguity.readings[1]) {
      break;
    }
  }
  if (ambiguity.readings[0] == ambiguity.readings[1]) {
    tell_apart(graph, forests, ambiguity.readings);
  }
  for (std::size_t which = 0; which < 2; ++which) {
    const Nodes kept = forests[which].first(std::min(forests[which].size(), max_kept_nodes));
    ambiguity.nodes[which].assign(kept.begin(), kept.end());
  }
  return ambiguity;
}

} // namespace abnf
