// The operations that read an input.
#include <integrations/bridge/options.hpp>
#include <integrations/bridge/reports.hpp>

#include <array>
#include <cstring>
#include <limits>

namespace abnf::bridge {
namespace {

/// Lays trees out as `parse` describes.
class NodeTable {
public:
  NodeTable(std::string_view input, const Options& options)
      : offsets_(input, options.units()), max_size_(options.limits().max_memory) {
    if (input.size() > std::numeric_limits<std::uint32_t>::max()) {
      throw refusal(ErrorKind::limit, "a tree takes an input of up to 4 GiB");
    }
  }

  void add(const Tree& tree) {
    reserve(tree.size());
    std::vector<std::uint32_t> open;
    for (const WalkEvent event : tree.walk()) {
      if (event.kind == WalkEvent::Kind::enter) {
        const std::uint32_t parent = open.empty() ? count_ : open.back();
        open.push_back(count_);
        enter(index_of(event.node.rule_id(), event.node.rule()), event.node.start(), parent);
      } else {
        leave(open.back(), event.node.end());
        open.pop_back();
      }
    }
  }

  void add_root(std::string_view rule, std::uint64_t from, std::uint64_t to) {
    reserve(1);
    enter(index_of(RuleId{}, rule), from, count_);
    leave(count_ - 1, to);
  }

  /// In a string, a grammar of bytes can match the rest of a character alone.
  bool holds_a_character(const Match& match) {
    const std::size_t start = offsets_.index_after(match.offset);
    return start < offsets_.index_after(match.offset + match.text.size());
  }

  Answer finish() && { return {{{"rules", std::move(rules_)}}, std::move(bytes_)}; }

private:
  enum Field : std::uint8_t { rule_field, start_field, end_field, after_field, parent_field };
  static constexpr std::size_t node_size = 5 * sizeof(std::uint32_t);
  static constexpr std::uint32_t absent = std::numeric_limits<std::uint32_t>::max();

  void reserve(std::size_t nodes) {
    const std::uint64_t total = std::uint64_t{count_} + nodes;
    if (total * node_size > std::min<std::uint64_t>(max_size_, bytes_.max_size()) ||
        total >= absent) {
      throw refusal(ErrorKind::limit, "memory limit reached: there are too many nodes; --keep "
                                      "makes fewer, and --max-memory raises the limit");
    }
    bytes_.resize(static_cast<std::size_t>(total * node_size));
  }

  std::uint32_t index_of(RuleId id, std::string_view name) {
    const auto slot = static_cast<std::size_t>(id);
    if (slot >= indices_.size()) {
      indices_.resize(slot + 1, absent);
    }
    if (indices_[slot] == absent) {
      indices_[slot] = static_cast<std::uint32_t>(rules_.size());
      rules_.push_back(name);
    }
    return indices_[slot];
  }

  void set(std::uint32_t node, Field field, std::size_t value) {
    const auto number = static_cast<std::uint32_t>(value);
    std::memcpy(&bytes_[node * node_size + field * sizeof number], &number, sizeof number);
  }

  void enter(std::uint32_t rule, std::uint64_t start, std::uint32_t parent) {
    set(count_, rule_field, rule);
    set(count_, start_field, offsets_.index_after(start));
    set(count_, parent_field, parent);
    ++count_;
  }

  void leave(std::uint32_t node, std::uint64_t end) {
    set(node, end_field, offsets_.index_after(end));
    set(node, after_field, count_);
  }

  Offsets offsets_;
  std::uint64_t max_size_;
  std::string bytes_;
  std::uint32_t count_ = 0;
  Json rules_ = Json::array();
  /// By a rule's id, its index in `rules_`.
  std::vector<std::uint32_t> indices_;
};

bool keeps_root_alone(const Options& options) {
  return options.has("keep") && options.texts("keep").empty();
}

std::string name_in(const Options& options) {
  return options.text("name", "<input>");
}

template <class T>
T value_of(Result<T>&& result, const Request& request, const Options& options) {
  return Reporter(name_in(options), request.input, options.units(), Reporter::Subject::input)
      .value_of(std::move(result));
}

template <class Work>
auto with_parser(const Request& request, const Options& options, const Work& work) {
  const Grammar& grammar = request.grammar->grammar;
  const auto make = [&] {
    ParseOptions settings = options.for_parsing(grammar);
    if (keeps_root_alone(options)) {
      settings.keep.emplace_back(grammar.start_rule());
    }
    return Parser(grammar, settings);
  };
  return value_of(request.grammar->parsers.use(request.options, make, work), request, options);
}

} // namespace

Answer matches(const Request& request) {
  const auto make = [&] {
    ParseOptions options = Options(request).for_parsing(request.grammar->grammar);
    options.explain = false;
    return Parser(request.grammar->grammar, options);
  };
  const Result<void> result = request.grammar->judges.use(
      request.options, make, [&](Parser& parser) { return parser.check(request.input); });
  if (result) {
    return {};
  }
  const ErrorKind kind = result.error().kind;
  if (kind == ErrorKind::mismatch || kind == ErrorKind::ambiguous) {
    return {{{"matches", false}}};
  }
  throw Reporter().refuse(result.error());
}

Answer check(const Request& request) {
  const Options options(request);
  with_parser(request, options,
              [&](Parser& parser) { return parser.check(request.input, name_in(options)); });
  return {};
}

Answer parse(const Request& request) {
  const Options options(request);
  NodeTable table(request.input, options);
  const Tree tree = with_parser(request, options, [&](Parser& parser) {
    return parser.parse_borrowed(request.input, name_in(options));
  });
  if (keeps_root_alone(options)) {
    table.add_root(tree.root().rule(), tree.root().start(), tree.root().end());
  } else {
    table.add(tree);
  }
  return std::move(table).finish();
}

Answer search(const Request& request) {
  const Options options(request);
  const Grammar& grammar = request.grammar->grammar;
  const bool is_bare = keeps_root_alone(options);
  NodeTable table(request.input, options);
  const auto find_all = [&](Searcher& searcher) {
    return searcher.search(request.input, [&](const Match& match) {
      if (!table.holds_a_character(match)) {
        return;
      }
      if (is_bare) {
        table.add_root(grammar.start_rule(), match.offset, match.offset + match.text.size());
      } else {
        table.add(value_of(searcher.tree(), request, options));
      }
    });
  };
  const auto make = [&] {
    return Searcher(grammar, options.for_parsing(request.grammar->grammar));
  };
  value_of(request.grammar->searchers.use(request.options, make, find_all), request, options);
  return std::move(table).finish();
}

} // namespace abnf::bridge
