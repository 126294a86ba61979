#include <abnf/match/explain/edit_search.hpp>

#include <abnf/match/explain/edit_wording.hpp>
#include <abnf/match/explain/trials.hpp>
#include <abnf/text/wording.hpp>

#include <algorithm>
#include <set>

namespace abnf {
namespace {

constexpr std::size_t look_back = 2048;
constexpr std::size_t window = 2048;
constexpr std::size_t max_units_back = 6;
constexpr std::size_t max_split_size = 32;
constexpr std::size_t max_slid_units = 200;
/// Of the edits that pass the window, this many are tried on all the rest.
constexpr std::size_t max_finalists = 6;
/// An edit that leaves another mismatch has to pass this many units.
constexpr std::size_t units_well_on = 8;

/// What a slip is, from the likeliest. A unit of distance from the mismatch costs 1.
enum Unlikeliness : std::size_t {
  misspelled = 0,
  doubled = 0,
  unquoted = 6,
  wrong_bracket = 8,
  stray_space = 9,
  missing_separator = 10,
  stray_mark = 14,
  missing_mark = 18,
  wrong_mark = 20,
  lost_mark = 21,
  missing_example = 22,
  stray_word = 22,
  missing_word = 26,
  wrong_unit = 32,
};

bool is_mark(std::string_view text) {
  return !text.empty() && std::ranges::none_of(text, is_word_byte) &&
         (text.size() == 1 || !is_quote_mark(text.front()));
}

bool is_one_of(std::string_view text, std::string_view marks) {
  return text.size() == 1 && marks.find(text.front()) != std::string_view::npos;
}

bool is_terminator(std::string_view text) {
  return is_one_of(text, ",;:)]}\"'");
}

Unlikeliness of_insertion(const Sample& sample) {
  if (!sample.kind.empty()) {
    return missing_example;
  }
  if (is_terminator(sample.text) || sample.text == "=" || is_white(sample.text.front())) {
    return missing_separator;
  }
  return is_mark(sample.text) ? missing_mark : missing_word;
}

Unlikeliness of_replacement(std::string_view old, const Sample& sample) {
  const std::string_view text = sample.text;
  if (!sample.kind.empty() || is_mark(old) != is_mark(text) || is_white(old.front()) ||
      is_white(text.front())) {
    return wrong_unit;
  }
  if (!is_mark(old)) {
    const bool is_near = nearest_word(text, std::array{old}) || nearest_word(old, std::array{text});
    return is_near && text.size() > 1 ? misspelled : wrong_unit;
  }
  const auto are_both = [&](std::string_view marks) {
    return is_one_of(old, marks) && is_one_of(text, marks);
  };
  return are_both(")]}") || are_both("([{") ? wrong_bracket : wrong_mark;
}

class EditSearch {
public:
  EditSearch(Matcher& matcher, const ShortestTexts& shortest, std::string_view text, Stretch found,
             std::size_t reached)
      : matcher_(matcher), shortest_(shortest), text_(text), found_(found), reached_(reached),
        base_(found.begin - std::min(found.begin, look_back)), trials_(matcher, text, base_),
        limit_(std::min(text.size(), found.end + window)) {}

  std::optional<Edit> run() {
    for (const auto& [unit, distance] : suspects()) {
      try_unit(unit, distance);
    }
    std::ranges::stable_sort(passed_, {}, &Candidate::unlikeliness);
    const std::vector<Candidate> all = passed_;
    const auto best = choose();
    if (best == passed_.end() || best->unlikeliness >= stray_word) {
      if (std::optional<Candidate> separator = separator_missing_twice(all)) {
        slide_back(*separator);
        return Edit{separator->removed, separator->inserted,
                    describe_edit(text_, separator->removed, separator->sample, {}), false, false};
      }
    }
    if (best == passed_.end()) {
      return std::nullopt;
    }
    std::vector<std::string> rivals;
    for (const Candidate& other : passed_) {
      if (other.removed == best->removed && other.unlikeliness == best->unlikeliness &&
          other.reach >= std::min(best->reach, limit_) && other.sample.kind.empty() &&
          other.sample.text != best->sample.text &&
          std::ranges::count(rivals, other.sample.text) == 0) {
        rivals.push_back(other.sample.text);
      }
    }
    slide_back(*best);
    return Edit{best->removed, best->inserted,
                describe_edit(text_, best->removed, best->sample, rivals),
                !best->sample.kind.empty(), best->reach > text_.size()};
  }

private:
  struct Candidate {
    Stretch removed;
    Sample sample;
    /// With the space that it needs.
    std::string inserted;
    std::size_t unlikeliness = 0;
    std::size_t reach = 0;
  };

  /// The units to try, each with its distance from the mismatch.
  [[nodiscard]] std::vector<std::pair<Stretch, std::size_t>> suspects() const {
    std::vector<std::pair<Stretch, std::size_t>> units;
    const auto add = [&](Stretch unit, std::size_t distance) {
      if (unit.begin >= base_ &&
          std::ranges::count(units, unit, &std::pair<Stretch, std::size_t>::first) == 0) {
        units.emplace_back(unit, distance);
      }
    };
    std::size_t start = found_.begin;
    if (start > 0 && is_word_byte(text_[start - 1]) && found_.size() > 0 &&
        is_word_byte(text_[start])) {
      start = unit_before(text_, start, Quotes::as_marks).begin;
    }
    add({start, found_.end}, 0);
    add(found_, 1);
    for (const Quotes quotes : {Quotes::as_strings, Quotes::as_marks}) {
      add(unit_at(text_, start, quotes), 0);
      Stretch unit{start, start};
      for (std::size_t distance = 1; distance <= max_units_back && unit.begin > 0; ++distance) {
        const Stretch later = std::exchange(unit, unit_before(text_, unit.begin, quotes));
        add(unit, distance);
        // Marks side by side may be one operator.
        if (const Stretch both{unit.begin, later.end};
            unit.end == later.begin && is_mark(both.in(text_)) && both.size() == 2) {
          add(both, distance + 2);
        }
        add({unit.end, unit.end}, distance);
      }
    }
    return units;
  }

  void attempt(Stretch removed, const Sample& sample, std::string inserted,
               std::size_t unlikeliness) {
    if (trials_.is_spent() || inserted == removed.in(text_)) {
      return;
    }
    const std::size_t reach = trials_.reach(removed, inserted, limit_);
    if (reach > std::max(reached_, removed.end)) {
      passed_.push_back({removed, sample, std::move(inserted), unlikeliness, reach});
    }
  }

  void try_insertion(std::size_t at, const Sample& sample, std::size_t distance) {
    const std::size_t unlikeliness = of_insertion(sample) + distance;
    const bool joins_left =
        at > 0 && is_word_byte(text_[at - 1]) && is_word_byte(sample.text.front());
    const bool joins_right =
        at < text_.size() && is_word_byte(text_[at]) && is_word_byte(sample.text.back());
    if (joins_left || joins_right) {
      attempt({at, at}, sample, (joins_left ? " " : "") + sample.text + (joins_right ? " " : ""),
              unlikeliness);
      // Joined to a token, it would make another token, and not be what the help calls it.
      if (matcher_.has_tokens()) {
        return;
      }
    }
    attempt({at, at}, sample, sample.text, unlikeliness + (joins_left || joins_right ? 4 : 0));
  }

  void try_deletion(Stretch unit, std::size_t distance) {
    const std::string_view old = unit.in(text_);
    const bool is_doubled =
        distance < 2 && unit_before(text_, unit.begin, Quotes::as_strings).in(text_) == old;
    const Unlikeliness slip = is_doubled     ? doubled
                              : old == " "   ? stray_space
                              : is_mark(old) ? stray_mark
                                             : stray_word;
    const std::size_t unlikeliness = slip + distance;
    const bool parts_words = unit.begin > 0 && unit.end < text_.size() &&
                             is_word_byte(text_[unit.begin - 1]) && is_word_byte(text_[unit.end]);
    attempt(unit, {}, "", unlikeliness + (parts_words ? 10 : 0));
    const std::size_t begin =
        unit.begin - (unit.begin > base_ && text_[unit.begin - 1] == ' ' ? 1 : 0);
    const std::size_t end = unit.end + (text_.substr(unit.end).starts_with(' ') ? 1 : 0);
    for (const Stretch wider :
         std::set<Stretch>{{unit.begin, end}, {begin, unit.end}, {begin, end}}) {
      if (wider != unit) {
        attempt(wider, {}, "", unlikeliness + wider.size() - unit.size());
      }
    }
  }

  void try_quotes(Stretch unit, std::size_t distance) {
    std::string_view old = unit.in(text_);
    constexpr std::string_view left_curly = "\u201C";
    const bool is_curly = old.starts_with(left_curly) && old.ends_with("\u201D");
    const std::size_t mark_size = is_curly ? left_curly.size() : 1;
    const bool is_quoted = is_curly || (old.size() > 1 && is_quote_mark(old.front()));
    if (is_quoted || (distance == 0 && is_word_byte(old.front()))) {
      old = is_quoted ? old.substr(mark_size, old.size() - 2 * mark_size) : old;
      const std::string quoted = '"' + std::string(old) + '"';
      attempt(unit, {quoted, {}}, quoted, (is_quoted ? unquoted : stray_word + 1) + distance);
    }
  }

  /// Other spellings of the same value: zeros in front of a number, an escaped backslash.
  void try_spellings(Stretch unit, std::size_t distance) {
    const std::string old(unit.in(text_));
    std::vector<std::string> spellings;
    if (std::ranges::all_of(old, is_digit<char>)) {
      spellings = {old.substr(std::min(old.find_first_not_of('0'), old.size() - 1)), '0' + old};
    } else if (old == "\\") {
      spellings = {old + old};
    } else if (old == "." && unit.end < text_.size() && is_digit(text_[unit.end])) {
      spellings = {"0."};
    }
    const bool is_whole = unit.begin == 0 || !is_digit(text_[unit.begin - 1]);
    for (const std::string& spelling : is_whole ? spellings : std::vector<std::string>()) {
      attempt(unit, {spelling, {}}, spelling, unquoted + distance);
    }
  }

  /// Two words may have lost the mark between them.
  void try_splits(Stretch word, std::size_t distance) {
    const std::size_t known = passed_.size();
    for (std::size_t at = word.begin + 1;
         at < word.end && word.size() <= max_split_size && !trials_.is_spent(); ++at) {
      const std::shared_ptr<const Outlook> outlook = trials_.outlook_at(at);
      if (!outlook || !tried_places_.insert(at).second) {
        continue;
      }
      for (const Sample& sample : samples_for(*outlook, matcher_.vocabulary(), shortest_)) {
        if (sample.kind.empty() && !is_word_byte(sample.text.front())) {
          const Sample mark{sample.text.substr(0, 1), {}};
          attempt({at, at}, mark, mark.text, lost_mark + distance);
        }
      }
    }
    // A word that can be cut anywhere shows nothing.
    if (passed_.size() > known && passed_[known].removed != passed_.back().removed) {
      passed_.resize(known);
    }
  }

  void try_unit(Stretch unit, std::size_t distance) {
    if (trials_.is_spent()) {
      return;
    }
    const std::shared_ptr<const Outlook> outlook = trials_.outlook_at(unit.begin);
    // Inside a token there is no outlook, and a string is the token that is most often left open.
    const std::vector<Sample> samples =
        outlook ? samples_for(*outlook, matcher_.vocabulary(), shortest_)
                : std::vector<Sample>{{"\"", {}}, {"'", {}}};
    if (tried_places_.insert(unit.begin).second) {
      for (const Sample& sample : samples) {
        try_insertion(unit.begin, sample, distance);
      }
    }
    if (unit.size() == 0) {
      return;
    }
    try_deletion(unit, distance);
    try_quotes(unit, distance);
    try_spellings(unit, distance);
    if (is_word_byte(text_[unit.begin]) && !matcher_.has_tokens()) {
      try_splits(unit, distance);
    }
    for (const Sample& sample : samples) {
      const Unlikeliness slip = of_replacement(unit.in(text_), sample);
      // To replace all of a text by something unlike it is no repair.
      if (slip != wrong_unit || unit.size() < text_.size()) {
        attempt(unit, sample, sample.text, slip + distance + (sample.kind.empty() ? 1 : 0));
      }
    }
  }

  /// In `[1 2 3]`, one deletion would do, but it loses data.
  std::optional<Candidate> separator_missing_twice(std::span<const Candidate> candidates) {
    for (const Candidate& one : candidates) {
      if (one.removed.size() > 0 || !is_one_of(one.inserted, ",;") || one.reach >= limit_ ||
          trials_.is_spent()) {
        continue;
      }
      const Stretch item{one.removed.begin, one.reach};
      const std::string both = one.inserted + std::string(item.in(text_)) + one.inserted;
      if (trials_.reach(item, both, limit_) > one.reach) {
        return one;
      }
    }
    return std::nullopt;
  }

  std::vector<Candidate>::iterator choose() {
    std::size_t finalists = 0;
    for (Candidate& candidate : passed_) {
      if (candidate.reach == limit_ && limit_ < text_.size() && finalists++ < max_finalists &&
          !trials_.is_spent()) {
        candidate.reach = trials_.reach(candidate.removed, candidate.inserted, text_.size());
      }
      if (candidate.reach > text_.size()) {
        break;
      }
    }
    std::erase_if(passed_, [&](const Candidate& candidate) { return !goes_well_on(candidate); });
    return std::ranges::max_element(passed_, {}, &Candidate::reach);
  }

  /// An edit that opens a string or a comment goes far too, and an unlikely one is a guess.
  [[nodiscard]] bool goes_well_on(const Candidate& candidate) const {
    if (candidate.reach > text_.size()) {
      return true;
    }
    const auto has_quote = [](std::string_view text) {
      return std::ranges::count_if(text, is_quote_mark) % 2 == 1;
    };
    const bool may_swallow =
        has_quote(candidate.inserted) || has_quote(candidate.removed.in(text_)) ||
        (candidate.unlikeliness >= missing_mark && is_mark(candidate.inserted));
    std::size_t from = std::max(found_.end, candidate.removed.end);
    from = may_swallow ? std::min(text_.find('\n', from), text_.size()) : from;
    std::size_t at = candidate.reach;
    for (std::size_t count = 0; count < units_well_on && at > from; ++count) {
      at = unit_before(text_, at, Quotes::as_strings).begin;
    }
    return at > from && candidate.unlikeliness < wrong_unit &&
           !(may_swallow && candidate.reach == text_.size());
  }

  /// A terminator belongs at the end of what it ends, before white space and comments.
  void slide_back(Candidate& edit) {
    const std::size_t at = edit.removed.begin;
    if (edit.removed.size() > 0 || !is_terminator(edit.inserted) || at == 0 ||
        !is_white(text_[at - 1])) {
      return;
    }
    Stretch unit{at, at};
    for (std::size_t count = 0; count < max_slid_units && !trials_.is_spent(); ++count) {
      unit = unit_before(text_, unit.begin, Quotes::as_marks);
      if (unit.size() == 0 || unit.end < base_) {
        return;
      }
      if (!is_white(text_[unit.end])) {
        continue;
      }
      const Stretch place{unit.end, unit.end};
      const std::size_t reach = trials_.reach(place, edit.inserted, limit_);
      if (reach >= std::min(edit.reach, limit_)) {
        edit.removed =
            trials_.reach(place, edit.inserted, text_.size()) >= edit.reach ? place : edit.removed;
        // Any other mark may be the end of a block comment.
        if (!is_mark(unit.in(text_)) || is_terminator(unit.in(text_))) {
          return;
        }
      } else if (reach != trials_.reach({at, at}, "", limit_)) {
        // In a comment it changes nothing. Anything else is a token that it must not pass.
        return;
      }
    }
  }

  Matcher& matcher_;
  const ShortestTexts& shortest_;
  std::string_view text_;
  Stretch found_;
  std::size_t reached_;
  std::size_t base_;
  Trials trials_;
  std::size_t limit_;
  std::set<std::size_t> tried_places_;
  std::vector<Candidate> passed_;
};

} // namespace

std::optional<Edit> find_edit(Matcher& matcher, const ShortestTexts& shortest,
                              std::string_view text, Stretch found, std::size_t reached) {
  return EditSearch(matcher, shortest, text, found, reached).run();
}

} // namespace abnf
