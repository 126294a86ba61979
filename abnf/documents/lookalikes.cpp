// A *solid* candidate parses and has something that only ABNF has. Each of the others is a rule if
// its company says so: it stands among solid ones, a rule uses it, or it uses rules.
#include <abnf/documents/lookalikes.hpp>

#include <abnf/syntax/built_in_rules.hpp>

#include <algorithm>
#include <unordered_map>

namespace abnf {
namespace {

struct Run {
  std::size_t solid = 0;
  std::size_t foreign = 0;
  bool has_rule = false;
};

bool has_hyphen(std::string_view name) {
  return name.find('-') != std::string_view::npos;
}

/// Such as "v= Version (REQUIRED). This tag..." in a list of a message's fields.
bool is_entry(const Candidate& candidate) {
  return !candidate.parses && candidate.name.size() <= 2 && candidate.looks.has_unknown_word &&
         candidate.lines.front().text.substr(candidate.name.size()).starts_with('=');
}

class Sieve {
public:
  explicit Sieve(std::span<const Candidate> candidates)
      : candidates_(candidates), fates_(candidates.size(), Fate::other_text),
        has_marked_(std::ranges::any_of(candidates, &Candidate::is_marked)) {
    for (const Candidate& candidate : candidates) {
      has_spaced_rule_ =
          has_spaced_rule_ ||
          (!candidate.name.empty() && candidate.parses && !candidate.looks.is_glued &&
           !candidate.looks.is_code && !candidate.looks.is_sentence);
      if (candidate.parses && candidate.looks.has_abnf && !candidate.looks.is_constant &&
          !candidate.looks.is_code && !candidate.looks.is_glued) {
        signs_.insert(candidate.looks.sign);
      }
    }
    for (std::size_t index = 0; index < candidates.size(); ++index) {
      const Candidate& candidate = candidates[index];
      if (!candidate.name.empty()) {
        by_name_[candidate.name].push_back(index);
        runs_[candidate.place.run].solid += is_solid(candidate) ? 1 : 0;
        runs_[candidate.place.run].foreign += is_foreign(candidate) ? 1 : 0;
      }
    }
  }

  std::vector<Fate> run() && {
    keep_each([&](const Candidate& candidate) {
      return has_marked_ ? candidate.is_marked : is_solid(candidate) || is_among_rules(candidate);
    });
    // Each round can make more names known.
    for (int round = 0; round < 2; ++round) {
      keep_each([&](const Candidate& candidate) {
        return extends_a_rule(candidate) ||
               (has_marked_ ? runs_[candidate.place.run].has_rule && is_solid(candidate)
                            : belongs_by_names(candidate));
      });
    }
    add_reserves();
    for (std::size_t index = 0; index < candidates_.size(); ++index) {
      const Candidate& candidate = candidates_[index];
      if (candidate.name.empty()) {
        const bool counts = candidate.is_marked || runs_[candidate.place.run].has_rule ||
                            (!has_marked_ && candidate.lines.front().text.starts_with(";@"));
        fates_[index] = counts ? Fate::rule : Fate::other_text;
      } else if (fates_[index] == Fate::other_text && is_doubtful(candidate)) {
        fates_[index] = Fate::doubtful;
      }
    }
    return std::move(fates_);
  }

private:
  [[nodiscard]] std::size_t known_uses(const Candidate& candidate) const {
    return static_cast<std::size_t>(std::ranges::count_if(candidate.uses, [&](const auto& use) {
      return use != candidate.name &&
             (defined_.contains(use) || used_.contains(use) || is_core_rule(use));
    }));
  }

  /// It is written in another notation than the document's rules, or in none.
  [[nodiscard]] bool is_foreign(const Candidate& candidate) const {
    const Looks& looks = candidate.looks;
    const bool has_odd_sign = !signs_.empty() && !signs_.contains(looks.sign);
    const bool is_odd_glue =
        looks.is_glued && has_spaced_rule_ &&
        !(candidate.parses && looks.has_abnf && !looks.is_constant &&
          (looks.has_values || !looks.has_unknown_word) && !candidate.follows_prose);
    return looks.is_code || looks.is_sentence || has_odd_sign || is_odd_glue || is_entry(candidate);
  }

  [[nodiscard]] bool is_solid(const Candidate& candidate) const {
    return candidate.parses && candidate.looks.has_abnf && !is_foreign(candidate) &&
           !(candidate.looks.is_constant && candidate.lines.front().text.ends_with("\"\""));
  }

  [[nodiscard]] bool is_in_grammar(const Candidate& candidate) const {
    const Run& run = runs_.at(candidate.place.run);
    return run.solid > 0 && run.solid >= run.foreign;
  }

  [[nodiscard]] bool is_in_other_text(const Candidate& candidate) const {
    const Run& run = runs_.at(candidate.place.run);
    return run.foreign > run.solid && !signs_.empty();
  }

  [[nodiscard]] bool is_among_rules(const Candidate& candidate) const {
    return is_in_grammar(candidate) && !is_foreign(candidate) &&
           (candidate.parses || candidate.looks.has_abnf || candidate.looks.has_choices);
  }

  [[nodiscard]] bool extends_a_rule(const Candidate& candidate) const {
    return candidate.looks.is_extension && defined_.contains(candidate.name) &&
           !candidate.looks.is_sentence && (is_in_grammar(candidate) || !candidate.looks.is_code);
  }

  [[nodiscard]] bool belongs_by_names(const Candidate& candidate) const {
    const Looks& looks = candidate.looks;
    if (is_foreign(candidate) || is_in_other_text(candidate)) {
      return false;
    }
    const std::size_t uses = candidate.uses.size();
    const std::size_t known = known_uses(candidate);
    if (!candidate.parses) {
      return !defined_.contains(candidate.name) && looks.has_abnf &&
             (looks.has_values || (known > 0 && 2 * known >= uses) ||
              (candidate.is_announced && !candidate.follows_prose));
    }
    if (candidate.follows_prose && known == 0 && uses > 1) {
      return false;
    }
    const auto hyphenated =
        static_cast<std::size_t>(std::ranges::count_if(candidate.uses, has_hyphen));
    const bool is_new = !defined_.contains(candidate.name);
    const bool has_rule_name = candidate.name.size() > 1;
    return signs_.empty() ||
           (looks.is_extension &&
            (known > 0 || has_hyphen(candidate.name) || used_.contains(candidate.name))) ||
           (is_new && used_.contains(candidate.name)) || runs_.at(candidate.place.run).has_rule ||
           (has_rule_name && (looks.cites || (candidate.is_announced &&
                                              (known > 0 || has_hyphen(candidate.name))))) ||
           (has_rule_name && uses > 0 && known == uses) ||
           (has_rule_name && uses > 0 && (looks.has_choices || has_hyphen(candidate.name)) &&
            2 * std::max(known, hyphenated) >= uses);
  }

  [[nodiscard]] bool is_doubtful(const Candidate& candidate) const {
    const std::size_t known = known_uses(candidate);
    if (has_marked_) {
      return is_solid(candidate) && known > 0 && !defined_.contains(candidate.name);
    }
    return !defined_.contains(candidate.name) &&
           ((is_in_grammar(candidate) && !is_entry(candidate)) ||
            (!is_foreign(candidate) && !is_in_other_text(candidate) && !candidate.follows_prose &&
             candidate.name.size() > 1 && (candidate.parses || candidate.looks.has_abnf)));
  }

  template <class Test>
  void keep_each(const Test& is_rule) {
    std::vector<std::size_t> chosen;
    for (std::size_t index = 0; index < candidates_.size(); ++index) {
      if (fates_[index] == Fate::other_text && !candidates_[index].name.empty() &&
          is_rule(candidates_[index])) {
        chosen.push_back(index);
      }
    }
    keep(std::move(chosen));
  }

  /// Keeps `pending` as rules, and with them what they need and looks like a rule.
  void keep(std::vector<std::size_t> pending) {
    for (const std::size_t index : pending) {
      define(index);
    }
    while (!pending.empty()) {
      const Candidate& user = candidates_[pending.back()];
      pending.pop_back();
      for (const std::string& use : user.uses) {
        // What a broken rule ran into may be a sentence, whose short words are no names.
        if ((!user.parses && use.size() <= 2) || !used_.insert(use).second || !is_lacking(use)) {
          continue;
        }
        for (const std::size_t index : by_name_.at(use)) {
          if (fits_a_need(candidates_[index])) {
            define(index);
            pending.push_back(index);
          }
        }
      }
    }
  }

  [[nodiscard]] bool is_lacking(const std::string& name) const {
    return by_name_.contains(name) && !defined_.contains(name) && !is_core_rule(name);
  }

  [[nodiscard]] bool fits_a_need(const Candidate& candidate) const {
    if (has_marked_ && !is_solid(candidate) && !is_among_rules(candidate)) {
      return false;
    }
    return (is_in_grammar(candidate) && !is_entry(candidate)) ||
           (!is_foreign(candidate) && !is_in_other_text(candidate) && !candidate.follows_prose &&
            (candidate.parses || candidate.looks.has_abnf));
  }

  void define(std::size_t index) {
    const Candidate& candidate = candidates_[index];
    fates_[index] = Fate::rule;
    runs_[candidate.place.run].has_rule = true;
    if (!candidate.looks.is_extension) {
      defined_.insert(candidate.name);
    }
  }

  /// For each name that is still lacking, the last candidate that parses, else the last.
  void add_reserves() {
    std::vector<std::string> pending(used_.begin(), used_.end());
    while (!pending.empty()) {
      const std::string name = std::move(pending.back());
      pending.pop_back();
      if (!is_lacking(name)) {
        continue;
      }
      std::optional<std::size_t> best;
      for (const std::size_t index : by_name_.at(name)) {
        if (fates_[index] == Fate::other_text &&
            (!best || candidates_[index].parses || !candidates_[*best].parses)) {
          best = index;
        }
      }
      defined_.insert(name);
      if (best) {
        fates_[*best] = Fate::reserve;
        pending.insert(pending.end(), candidates_[*best].uses.begin(),
                       candidates_[*best].uses.end());
      }
    }
  }

  std::span<const Candidate> candidates_;
  std::vector<Fate> fates_;
  bool has_marked_;
  bool has_spaced_rule_ = false;
  /// Those that the document's unmistakable rules are written with.
  std::unordered_set<std::string> signs_;
  std::unordered_map<std::string_view, std::vector<std::size_t>> by_name_;
  std::unordered_map<std::size_t, Run> runs_;
  std::unordered_set<std::string> defined_;
  std::unordered_set<std::string> used_;
};

} // namespace

std::vector<Fate> tell_rules(std::span<const Candidate> candidates) {
  return Sieve(candidates).run();
}

} // namespace abnf
