// Each pair of rules gets the first of these that settles it:
//
// 1. They have one structure.
// 2. Their automata are compared. That is exact unless they nest.
// 3. If they nest and no difference was found, they may be equal with the recursive rules that are
// the
//    same taken as single letters. Those are found by assuming all, and dropping what then differs.
#include <abnf/convert/compare.hpp>

#include <abnf/convert/obstacles.hpp>
#include <abnf/convert/same_structure.hpp>
#include <abnf/convert/text_search.hpp>
#include <abnf/graph/loader.hpp>
#include <abnf/match/grammar_access.hpp>
#include <abnf/match/probe.hpp>
#include <abnf/text/failure.hpp>
#include <abnf/text/unicode.hpp>

namespace abnf {
namespace {

/// For all the rules that have directives, and at least for each.
constexpr std::size_t max_tried_texts = 600'000;
constexpr std::size_t least_tried_texts = 4000;
/// The same for the steps of a search in rules that nest.
constexpr std::uint64_t all_nested_work = 16'000'000;
constexpr std::uint64_t least_nested_work = 300'000;

class Comparer {
public:
  Comparer(const RuleSet& old_rules, const RuleSet& new_rules, const CompareOptions& options)
      : owners_{GrammarAccess::graph(old_rules), GrammarAccess::graph(new_rules)},
        graphs_{owners_[0].get(), owners_[1].get()}, options_(options),
        budget_(options.limits, Budget::default_free_work, started_) {
    for (std::size_t side = 0; side < 2; ++side) {
      const Encoding encoding = default_encoding(*graphs_[side]);
      encodings_[side] = encoding == Encoding::utf16 ? Encoding::utf8 : encoding;
      references_[side] = live_references(*graphs_[side]);
      live_[side] = live_exprs(*graphs_[side]);
    }
  }

  std::vector<RuleChange> run() {
    const std::vector<Both<RuleId>> listed = chosen_rules();
    std::ranges::copy_if(listed, std::back_inserter(pairs_), is_pair);
    std::vector<RuleChange> changes;
    for (const Both<RuleId> rules : listed) {
      const bool is_new = rules[1] != no_id<RuleId>;
      RuleChange& change = changes.emplace_back(
          RuleChange{graphs_[is_new ? 1 : 0]->rules[rules[is_new ? 1 : 0]].name});
      if (!is_pair(rules)) {
        change.change = is_new ? Change::added : Change::removed;
      } else if (const std::optional<std::string> limit =
                     limit_met_by([&] { compare(rules, change); })) {
        change.doubt = *limit;
      }
    }
    require_sources(listed, changes);
    return changes;
  }

private:
  /// A change that no other rule passes on is the rule's own: it comes from a directive or the
  /// encoding.
  void require_sources(std::span<const Both<RuleId>> listed, std::span<RuleChange> changes) const {
    std::vector<RuleId> sources;
    for (std::size_t at = 0; at < changes.size(); ++at) {
      const bool is_source =
          is_pair(listed[at]) && changes[at].change != Change::same && !changes[at].is_inherited;
      sources.insert(sources.end(), is_source ? 1 : 0, listed[at][1]);
    }
    const RuleFlags users = users_of(*graphs_[1], sources);
    for (std::size_t at = 0; at < changes.size(); ++at) {
      changes[at].is_inherited = changes[at].is_inherited && users[listed[at][1]];
    }
  }

  static bool is_pair(Both<RuleId> rules) {
    return rules[0] != no_id<RuleId> && rules[1] != no_id<RuleId>;
  }
  [[nodiscard]] Both<Domain> domains() const {
    return {domain_of(encodings_[0]), domain_of(encodings_[1])};
  }

  [[nodiscard]] std::uint64_t nested_work() const {
    return std::max<std::uint64_t>(all_nested_work / std::max<std::size_t>(pairs_.size(), 4),
                                   least_nested_work);
  }

  /// A limit on work or memory is for one rule, and a timeout for all.
  template <class Work>
  std::optional<std::string> limit_met_by(const Work& work) {
    budget_.reset();
    const Result<void> done = guarded<void>(work);
    if (done) {
      return std::nullopt;
    }
    if (done.error().kind != ErrorKind::limit) {
      throw Failure(done.error());
    }
    budget_.reset();
    const std::string& message = done.error().message();
    return message.starts_with("work")
               ? "its automata are too large; --timeout SECONDS lifts the limit"
               : message;
  }

  [[nodiscard]] std::vector<Both<RuleId>> chosen_rules() const {
    const auto find = [&](std::size_t side, const std::string& name) {
      return graphs_[side]->find(name).value_or(no_id<RuleId>);
    };
    if (!options_.new_rule.empty()) {
      return {{require_rule(*graphs_[0],
                            options_.old_rule.empty() ? options_.new_rule : options_.old_rule),
               require_rule(*graphs_[1], options_.new_rule)}};
    }
    if (!options_.old_rule.empty()) {
      const RuleId old_rule = find(0, options_.old_rule);
      return {{old_rule, old_rule == no_id<RuleId> ? require_rule(*graphs_[1], options_.old_rule)
                                                   : find(1, options_.old_rule)}};
    }
    std::vector<Both<RuleId>> listed;
    for (const std::size_t side : {1U, 0U}) {
      for (const RuleId id : graphs_[side]->rules.ids()) {
        const Rule& rule = graphs_[side]->rules[id];
        Both<RuleId> rules{find(0, rule.name), find(1, rule.name)};
        // A borrowed `host` is not the `Host` that was dropped.
        if (RuleId& other = rules[1 - side];
            other != no_id<RuleId> &&
            graphs_[1 - side]->rules[other].origin == RuleOrigin::library &&
            graphs_[1 - side]->rules[other].name != rule.name) {
          other = no_id<RuleId>;
        }
        const bool is_listed =
            side == 0 && rules[1] != no_id<RuleId> && graphs_[1]->rules[rules[1]].is_own();
        listed.insert(listed.end(), rule.is_own() && rules[side] == id && !is_listed ? 1 : 0,
                      rules);
      }
    }
    return listed;
  }

  Both<Matcher*> matchers_at(Both<RuleId> rules) {
    for (std::size_t side = 0; side < 2 && !probes_[1]; ++side) {
      std::vector<RuleId> own;
      std::ranges::transform(pairs_, std::back_inserter(own),
                             [&](Both<RuleId> pair) { return pair[side]; });
      MatchOptions options;
      options.encoding = encodings_[side];
      options.limits = options_.limits;
      options.input_start = started_;
      probes_[side].emplace(owners_[side], own, options);
    }
    return {&probes_[0]->at(rules[0]), &probes_[1]->at(rules[1])};
  }

  TermPair& made(std::optional<TermPair>& pair, std::span<const Both<RuleId>> opaque) {
    return pair ? *pair : pair.emplace(graphs_, domains(), opaque, nested_work(), budget_);
  }

  /// With the recursive rules that are the same as placeholders.
  TermPair& with_same_recursion() {
    if (has_same_recursion_) {
      return *recursion_;
    }
    const std::vector<bool> on_cycle = strong_components(references_[0]).on_cycle;
    std::vector<Both<RuleId>> same;
    for (const RuleId rule : graphs_[0]->rules.ids()) {
      if (const auto other = graphs_[1]->find(graphs_[0]->rules[rule].name);
          other && on_cycle[index_of(rule)] &&
          graphs_[0]->find(graphs_[0]->rules[rule].name) == rule) {
        same.push_back({rule, *other});
      }
    }
    do {
      recursion_.emplace(graphs_, domains(), same, least_nested_work, budget_);
    } while (std::erase_if(same, [&](Both<RuleId> pair) {
               return !recursion_->compare(pair, Placeholders::allowed).is_same();
             }) > 0);
    has_same_recursion_ = true;
    return *recursion_;
  }

  std::optional<std::string> confirmed(const Exception& exception, Both<RuleId> rules,
                                       std::size_t side) {
    if (!exception.text) {
      return std::nullopt;
    }
    std::string bytes;
    for (const char32_t value : *exception.text) {
      encodings_[0] == Encoding::utf8&& encodings_[1] == Encoding::utf8
          ? append_utf8(bytes, value)
          : bytes.push_back(static_cast<char>(value));
    }
    const Both<Matcher*> matchers = matchers_at(rules);
    if (!matchers[side]->matches(bytes) || matchers[1 - side]->matches(bytes)) {
      throw Failure(ErrorKind::limit, "the parser did not confirm a difference");
    }
    return bytes;
  }

  /// Whether they are the same.
  bool compare_terms(Both<RuleId> rules, bool has_prose, RuleChange& change) {
    const TermPair::Comparison found = made(whole_, {}).compare(rules, Placeholders::barred);
    change.only_old = confirmed(found.exceptions[0], rules, 0);
    change.only_new = confirmed(found.exceptions[1], rules, 1);
    if (!change.only_old && !change.only_new &&
        ((found.is_same() &&
          (!has_prose || whole_->compare(rules, Placeholders::allowed).is_same())) ||
         (found.nests && with_same_recursion().compare(rules, Placeholders::allowed).is_same()))) {
      return true;
    }
    change.doubt = has_prose
                       ? "it uses prose or an undefined name, which was taken to match nothing"
                   : std::ranges::all_of(found.exceptions, &Exception::is_certain)
                       ? ""
                       : "it nests, so only short texts were searched";
    return false;
  }

  void compare(Both<RuleId> rules, RuleChange& change) {
    bool has_directive = false;
    bool has_prose = false;
    for (std::size_t side = 0; side < 2; ++side) {
      const RuleFlags reached = reachable_rules(references_[side], std::array{rules[side]});
      has_directive = has_directive || find_directive(*graphs_[side], reached);
      has_prose = has_prose || find_prose(*graphs_[side], reached, live_[side]);
    }
    const bool is_alike = have_same_structure(*graphs_[0], rules[0], *graphs_[1], rules[1]);
    if ((is_alike && domains()[0] == domains()[1]) ||
        (!has_directive && compare_terms(rules, has_prose, change))) {
      change.change = Change::same;
      return;
    }
    if (has_directive) {
      auto [only_old, only_new] = search_texts(
          matchers_at(rules), rules, std::max(max_tried_texts / pairs_.size(), least_tried_texts));
      change.only_old = std::move(only_old);
      change.only_new = std::move(only_new);
      change.doubt = change.only_old && change.only_new
                         ? ""
                         : "directives change it, so only some texts were tried";
    }
    change.change = change.only_old ? (change.only_new ? Change::different : Change::narrower)
                                    : (change.only_new ? Change::wider : Change::unknown);
    change.is_inherited =
        pairs_.size() > 1 && made(shallow_, pairs_).compare(rules, Placeholders::allowed).is_same();
  }

  Both<std::shared_ptr<const RuleGraph>> owners_;
  Both<const RuleGraph*> graphs_;
  const CompareOptions& options_;
  InputStart started_ =
      std::make_shared<InputStart::element_type>(std::chrono::steady_clock::now());
  Budget budget_;
  Both<Encoding> encodings_{};
  Both<Digraph> references_;
  Both<ExprFlags> live_;
  /// The rules to compare.
  std::vector<Both<RuleId>> pairs_;
  Both<std::optional<Probe>> probes_;
  /// With no rule as a placeholder, with the same recursive ones, and with all of `pairs_`.
  std::optional<TermPair> whole_;
  std::optional<TermPair> recursion_;
  std::optional<TermPair> shallow_;
  bool has_same_recursion_ = false;
};

} // namespace

std::string_view name_of(Change change) {
  constexpr std::array<std::string_view, 7> names{"same",  "wider",   "narrower", "different",
                                                  "added", "removed", "unknown"};
  return names.at(static_cast<std::size_t>(change));
}

Result<std::vector<RuleChange>> compare_grammars(const RuleSet& old_rules, const RuleSet& new_rules,
                                                 const CompareOptions& options) {
  return guarded<std::vector<RuleChange>>(
      [&] { return Comparer(old_rules, new_rules, options).run(); });
}

} // namespace abnf
