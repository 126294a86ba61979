// Each item that could scan or call gives a word: the outermost rule that would begin with it, or
// else its own terminal. The rule around that is the word's *host*. The word that leads to the end
// soonest names the place, and the words of other hosts only prolong something that could end here.
// For `[1, 2` in JSON:
//
//     word     host      symbols to the end
//     "]"      array     1                    in array; expected ",", "]" or more of the number
//     ","      array     3
//     DIGIT    int       2
//     frac     number    3
#include <abnf/recognise/mismatch_report.hpp>

#include <abnf/recognise/standpoint.hpp>
#include <abnf/text/wording.hpp>

#include <fmt/core.h>

#include <algorithm>

namespace abnf {
namespace {

constexpr std::size_t max_words_in_message = 8;
/// From this many on, the words that prolong something are summed up.
constexpr std::size_t many_prolonging_words = 3;
constexpr std::size_t max_prose_notes = 2;
constexpr std::string_view end_word = "end of input";

struct Way {
  Word word;
  /// From its host outwards.
  Nesting nesting;
  WaysOut::Length length = 0;
  std::uint32_t typed = 0;
  /// It begins a called rule that has taken filler, so that its caller is not known.
  bool is_late = false;
};

bool is_punctuation(const Way& way) {
  const std::string& text = way.word.text;
  return text.starts_with('"') && std::ranges::none_of(text, is_word_byte);
}

bool ends_or_separates(const Way& way) {
  const std::string& text = way.word.text;
  return text == end_word || (text.size() == 3 && is_punctuation(way) &&
                              std::string_view(",;)]}").find(text[1]) != std::string_view::npos);
}

class Reporter {
public:
  Reporter(const Vocabulary& vocabulary, Recogniser& recogniser, WaysOut& ways_out)
      : vocabulary_(vocabulary), graph_(vocabulary.graph()), program_(recogniser.program()),
        contexts_(recogniser.contexts()), ways_out_(ways_out), standpoint_(vocabulary, recogniser) {
  }

  Outlook report() && {
    bool may_end = false;
    for (const Item& item : standpoint_.waiting_items()) {
      const Op op = program_.states[item.point.state].op;
      const ExprId expr = program_.origins[item.point.state].expr;
      if (op == Op::blocked) {
        note_prose(expr);
      } else if (expr == no_id<ExprId>) {
        may_end = may_end || op == Op::scan;
      } else if (!standpoint_.is_predicted(item)) {
        add_words(item);
        add_ways(item);
      }
    }
    if (may_end) {
      words_.push_back({std::string(end_word)});
      ways_.push_back({words_.back(), {}});
    }
    list_words();
    drop_needless_ways();
    write_sentence();
    return std::move(outlook_);
  }

private:
  /// For programs, which get every word.
  void add_words(const Item& item) {
    const Origin& origin = program_.origins[item.point.state];
    ScopeId around = origin.scope;
    ScopeId beginning = no_id<ScopeId>;
    for (; around != no_id<ScopeId> && standpoint_.begins_here(around, item);
         around = program_.scopes[around].parent) {
      beginning = around;
    }
    if (beginning == no_id<ScopeId>) {
      vocabulary_.add_words(origin, words_);
    } else if (around != no_id<ScopeId> || !standpoint_.was_jumped_to(beginning, item)) {
      vocabulary_.add_words(program_.scopes[beginning].rule, words_);
    }
  }

  void list_words() {
    std::vector<std::string> padding;
    std::set<std::string> said;
    for (Word& word : words_) {
      if (said.insert(word.text).second) {
        (word.is_padding ? padding : outlook_.expected).push_back(std::move(word.text));
      }
    }
    outlook_.expected.insert(outlook_.expected.end(), padding.begin(), padding.end());
  }

  [[nodiscard]] bool is_in_padding(ExprId expr, ScopeId scope) const {
    for (; expr != no_id<ExprId>; scope = program_.scopes[scope].parent) {
      if (vocabulary_.is_in_optional_filler(expr)) {
        return true;
      }
      if (scope == no_id<ScopeId>) {
        break;
      }
      expr = program_.scopes[scope].reference;
    }
    return false;
  }

  /// For people, to whom white space makes no difference.
  void add_ways(const Item& item) {
    const Origin& origin = program_.origins[item.point.state];
    const Expr& own = graph_.exprs[origin.expr];
    Way way;
    way.typed = own.kind == ExprKind::string ? origin.first : 0;
    ScopeId host = origin.scope;
    ExprId expr = origin.expr;
    ScopeId beginning = no_id<ScopeId>;
    while (way.typed == 0 && host != no_id<ScopeId> && standpoint_.is_untouched(host, expr, item)) {
      beginning = host;
      expr = program_.scopes[host].reference;
      host = program_.scopes[host].parent;
    }
    way.is_late = expr == no_id<ExprId>;
    std::vector<Word> words;
    if (beginning == no_id<ScopeId>) {
      vocabulary_.add_words(origin, words);
    } else if (!way.is_late || !standpoint_.was_jumped_to(beginning, item)) {
      vocabulary_.add_words(program_.scopes[beginning].rule, words);
    }
    if (way.typed > 0 && is_white(own.text[way.typed - 1])) {
      way.typed = 0;
    } else if (way.typed > 0) {
      words.front().text = "the rest of " + spell_string(own.text);
    }
    way.nesting = standpoint_.nesting_of(host, item.context);
    std::erase_if(way.nesting, [&](RuleId rule) { return is_trivial(rule); });
    way.length = ways_out_.length_from(item, contexts_);
    const bool is_padding = is_in_padding(expr, host);
    for (Word& word : words) {
      word.is_padding = is_padding || vocabulary_.is_in_optional_filler(word.expr);
      way.word = std::move(word);
      ways_.push_back(way);
    }
  }

  [[nodiscard]] bool is_trivial(RuleId rule) {
    const auto [known, is_new] = trivial_.try_emplace(rule);
    known->second = is_new ? vocabulary_.is_trivial(rule) : known->second;
    return known->second;
  }

  void drop_needless_ways() {
    const auto is_padding = [](const Way& way) { return way.word.is_padding; };
    if (!std::ranges::all_of(ways_, is_padding)) {
      std::erase_if(ways_, is_padding);
    }
    if (std::ranges::none_of(ways_, &Way::is_late)) {
      return;
    }
    std::set<ExprId> covered;
    for (const Way& way : ways_) {
      if (!way.is_late && way.word.expr != no_id<ExprId> && covered.insert(way.word.expr).second) {
        for (const ExprId leader : vocabulary_.leaders(way.word.expr)) {
          const Expr& expr = graph_.exprs[leader];
          covered.insert(expr.kind == ExprKind::reference ? graph_.rules[expr.rule].body : leader);
        }
      }
    }
    std::erase_if(ways_,
                  [&](const Way& way) { return way.is_late && covered.contains(way.word.expr); });
  }

  [[nodiscard]] RuleId host_of(const Way& way) const {
    return way.nesting.empty() ? vocabulary_.start() : way.nesting.front();
  }

  /// Such as "an operator" or "more of the number".
  [[nodiscard]] std::string sum_up(const std::vector<const Way*>& prolonging) const {
    std::set<RuleId> hosts;
    std::size_t marks = 0;
    Nesting common = prolonging.front()->nesting;
    common.erase(std::ranges::find(common, outlook_.place), common.end());
    for (const Way* way : prolonging) {
      hosts.insert(host_of(*way));
      marks += is_punctuation(*way) ? 1U : 0U;
      std::erase_if(common,
                    [&](RuleId rule) { return std::ranges::count(way->nesting, rule) == 0; });
    }
    if (4 * marks >= 3 * prolonging.size() && hosts.size() >= many_prolonging_words) {
      return "an operator";
    }
    // Named parts are worth listing, and the characters of a word are not.
    const bool spells = std::ranges::any_of(prolonging, [&](const Way* way) {
      return std::ranges::all_of(vocabulary_.leaders(way->word.expr),
                                 [&](ExprId leader) { return graph_.exprs[leader].text.empty(); });
    });
    return common.empty() || (!spells && prolonging.size() < max_words_in_message)
               ? ""
               : "more of the " + graph_.rules[common.front()].name;
  }

  [[nodiscard]] std::vector<std::string> choose_words(const Way& best) const {
    const WaysOut::Length shortest = best.length;
    // The same rule may also be the host of something further in.
    const auto depth = [&](const Way& way) {
      return std::ranges::count(way.nesting, outlook_.place);
    };
    const auto is_vital = [&](const Way& way) {
      return ends_or_separates(way) || (way.length == shortest && is_punctuation(way));
    };
    std::set<std::string_view> own;
    for (const Way& way : ways_) {
      if ((host_of(way) == outlook_.place &&
           depth(way) <= std::max<std::ptrdiff_t>(depth(best), 1)) ||
          way.length == shortest || ends_or_separates(way)) {
        own.insert(way.word.text);
      }
    }
    std::vector<const Way*> shown;
    std::vector<const Way*> prolonging;
    std::set<std::string_view> said;
    for (const Way& way : ways_) {
      if (said.insert(way.word.text).second) {
        (own.contains(way.word.text) ? shown : prolonging).push_back(&way);
      }
    }
    std::string summary = prolonging.size() < many_prolonging_words ? "" : sum_up(prolonging);
    if (summary.empty()) {
      shown.insert(shown.begin(), prolonging.begin(), prolonging.end());
    }
    if (shown.size() > max_words_in_message + 2) {
      std::ranges::stable_partition(shown, [&](const Way* way) { return is_vital(*way); });
      summary = fmt::format("one of {} more", said.size() - max_words_in_message);
      shown.resize(max_words_in_message);
    }
    std::vector<std::string> words;
    std::ranges::transform(shown, std::back_inserter(words),
                           [](const Way* way) { return way->word.text; });
    words.insert(words.end(), summary.empty() ? 0 : 1, summary);
    return words;
  }

  void write_sentence() {
    if (ways_.empty()) {
      outlook_.place = vocabulary_.start();
      outlook_.sentence =
          fmt::format("in {}; nothing can match here", graph_.rules[outlook_.place].name);
      return;
    }
    const Way& best = *std::ranges::min_element(ways_, {}, [](const Way& way) {
      return std::tuple(way.length, way.is_late, way.nesting.size());
    });
    outlook_.place = host_of(best);
    outlook_.sentence = fmt::format("in {}; expected {}", graph_.rules[outlook_.place].name,
                                    list_of(choose_words(best), "or"));
    for (const Way& way : ways_) {
      outlook_.wanted.insert(outlook_.wanted.end(), way.word.expr == no_id<ExprId> ? 0 : 1,
                             way.word.expr);
    }
    sort_and_dedupe(outlook_.wanted);
    if (std::ranges::all_of(ways_, [](const Way& way) { return way.typed > 0; })) {
      outlook_.typed = std::ranges::max_element(ways_, {}, &Way::typed)->typed;
    }
  }

  void note_prose(ExprId blocked) {
    const std::optional<ExprId> prose = outlook_.notes.size() < max_prose_notes
                                            ? vocabulary_.blocking_prose(blocked)
                                            : std::nullopt;
    if (prose && noted_prose_.insert(*prose).second) {
      outlook_.notes.push_back(note_on_prose(graph_, *prose));
    }
  }

  const Vocabulary& vocabulary_;
  const RuleGraph& graph_;
  const Program& program_;
  const Contexts& contexts_;
  WaysOut& ways_out_;
  Standpoint standpoint_;

  std::vector<Word> words_;
  std::vector<Way> ways_;
  std::map<RuleId, bool> trivial_;
  std::set<ExprId> noted_prose_;
  Outlook outlook_;
};

} // namespace

std::shared_ptr<const Outlook> MismatchReports::work_out() {
  ways_out().forget();
  return std::make_shared<const Outlook>(
      Reporter(vocabulary_.get(), recogniser_, ways_out()).report());
}

std::shared_ptr<const Outlook> MismatchReports::outlook() {
  constexpr std::size_t max_outlooks = 4096;
  constexpr std::size_t max_depth = 16;
  if (recogniser_.stack().size() > max_depth) {
    return work_out();
  }
  if (outlooks_.size() > max_outlooks || generation_ != recogniser_.generation()) {
    keys_ = {};
    outlooks_.clear();
    generation_ = recogniser_.generation();
  }
  key_.assign(1, index_of(recogniser_.row()));
  std::ranges::transform(recogniser_.stack(), std::back_inserter(key_),
                         index_of<Recogniser::FrameId>);
  const std::size_t index = index_of(keys_.intern(key_).id);
  outlooks_.resize(keys_.size());
  if (!outlooks_[index]) {
    outlooks_[index] = work_out();
  }
  return outlooks_[index];
}

} // namespace abnf
