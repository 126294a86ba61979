#include <abnf/match/explain/openers.hpp>

#include <abnf/match/explain/units.hpp>
#include <abnf/recognise/input_reader.hpp>

#include <algorithm>

namespace abnf {
namespace {

/// The tree costs memory for each byte, which a verdict otherwise does not.
constexpr std::size_t max_prefix_size = std::size_t{1} << 23U;
constexpr std::size_t max_closers = 8;

struct Closer {
  std::size_t offset = 0;
  RuleId host = no_id<RuleId>;
};

struct Finished {
  std::string text;
  std::vector<Closer> closers;
};

void append_scan(std::string& text, StateId scan, Matcher& matcher, const ShortestTexts& shortest) {
  const Program& program = matcher.program();
  const Origin& origin = program.origins[scan];
  if (matcher.has_tokens()) {
    std::string token;
    shortest.append(token, origin.last > 0
                               ? matcher.graph().exprs[origin.expr].children[origin.first]
                               : origin.expr);
    text += shortest.separator() + token;
    return;
  }
  const Value value = Spelling::plainest(program.value_sets[program.states[scan].values]);
  if (matcher.encoding() == Encoding::utf8) {
    append_utf8(text, value);
  } else {
    text += static_cast<char>(value);
  }
}

Finished finish_text(Matcher& matcher, const ShortestTexts& shortest, std::string_view prefix) {
  Finished finished{std::string(prefix), {}};
  // A last line comment would swallow the rest.
  finished.text += matcher.has_tokens() && shortest.skips_line_feeds() ? "\n" : "";
  const Program& program = matcher.program();
  for (const StateId scan : matcher.reader().reports().way_out()) {
    if (program.origins[scan].expr == no_id<ExprId>) {
      continue;
    }
    append_scan(finished.text, scan, matcher, shortest);
    if (opener_of(finished.text.back()) == 0 || finished.closers.size() == max_closers) {
      continue;
    }
    ScopeId scope = program.origins[scan].scope;
    while (scope != no_id<ScopeId> && matcher.vocabulary().is_trivial(program.scopes[scope].rule)) {
      scope = program.scopes[scope].parent;
    }
    if (scope != no_id<ScopeId>) {
      finished.closers.push_back({finished.text.size() - 1, program.scopes[scope].rule});
    }
  }
  return finished;
}

/// With the rules that the hosts name, so that what no child covers is a host's own punctuation.
std::vector<RuleId> rules_to_keep(const Finished& finished, RuleId place,
                                  const Vocabulary& vocabulary) {
  std::vector<RuleId> hosts;
  std::ranges::transform(finished.closers, std::back_inserter(hosts), &Closer::host);
  std::vector<RuleId> kept = hosts;
  kept.push_back(place);
  for (const Expr& expr : vocabulary.graph().exprs) {
    if (expr.kind == ExprKind::reference && std::ranges::count(hosts, expr.owner) > 0 &&
        !vocabulary.is_trivial(expr.rule)) {
      kept.push_back(expr.rule);
    }
  }
  return kept;
}

class OpenTree {
public:
  OpenTree(std::string_view text, std::size_t cut, NodeRecords nodes, Pieces pieces)
      : text_(text), cut_(cut), nodes_(std::move(nodes)), pieces_(std::move(pieces)) {}

  /// The innermost match of `rule` that began before the cut and holds `offset`.
  [[nodiscard]] const NodeRecord* node_around(RuleId rule, std::size_t offset) const {
    const NodeRecord* found = nullptr;
    for (std::size_t index = 0; index < nodes_.size();) {
      const NodeRecord& node = nodes_[index];
      const bool holds = node.start <= offset && offset < node.end;
      found = holds && node.rule == rule ? &node : found;
      index += holds ? 1 : node.size;
    }
    return found != nullptr && first_mark(*found) < cut_ ? found : nullptr;
  }

  [[nodiscard]] std::size_t first_mark(const NodeRecord& node) const {
    return std::min(text_.find_first_not_of(" \t\r\n", node.start), text_.size());
  }

  /// The last `mark` before `end` that is the node's own.
  [[nodiscard]] std::optional<std::size_t> own_mark(const NodeRecord& node, char mark,
                                                    std::size_t end) const {
    std::optional<std::size_t> found;
    const NodeRecord* child = &node + 1;
    for (std::size_t at = node.start; at < end;) {
      if (child < &node + node.size && child->start <= at) {
        at = std::max<std::size_t>(at, child->end);
        child += child->size;
        continue;
      }
      const bool is_token = pieces_.tokens.empty() ||
                            std::ranges::binary_search(pieces_.tokens, at, {}, &Piece::start);
      found = text_[at] == mark && is_token && !(found && is_quote_mark(mark)) ? at : found;
      ++at;
    }
    return found;
  }

private:
  std::string_view text_;
  std::size_t cut_;
  NodeRecords nodes_;
  Pieces pieces_;
};

} // namespace

std::vector<Opener> find_openers(Matcher& matcher, const ShortestTexts& shortest,
                                 std::string_view prefix, RuleId place) {
  matcher.begin();
  if (prefix.size() > max_prefix_size || !matcher.feed(prefix) || !matcher.reader().settle()) {
    return {};
  }
  const Finished finished = finish_text(matcher, shortest, prefix);
  if (finished.closers.empty() && place == matcher.start()) {
    return {};
  }
  Matcher builder = matcher.keeping(rules_to_keep(finished, place, matcher.vocabulary()));
  std::optional<NodeRecords> nodes =
      builder.matches(finished.text) ? builder.parse(finished.text) : std::nullopt;
  if (!nodes) {
    return {};
  }
  const OpenTree tree(finished.text, prefix.size(), *std::move(nodes), builder.take_pieces());
  std::vector<Opener> openers;
  if (const NodeRecord* const node = tree.node_around(place, prefix.size());
      node != nullptr && place != matcher.start()) {
    openers.push_back({tree.first_mark(*node), 0, place});
  }
  for (const auto& [offset, host] : finished.closers) {
    const NodeRecord* const node = tree.node_around(host, offset);
    const char closer = finished.text[offset];
    const std::optional<std::size_t> mark =
        node == nullptr ? std::nullopt : tree.own_mark(*node, opener_of(closer), offset);
    if (mark && *mark < prefix.size()) {
      openers.push_back({*mark, closer, host});
      break;
    }
  }
  return openers;
}

} // namespace abnf
