#include <abnf/convert/pattern_writer.hpp>

#include <abnf/convert/character_class.hpp>
#include <abnf/convert/names.hpp>
#include <abnf/text/failure.hpp>

#include <fmt/core.h>

#include <algorithm>

namespace abnf {
namespace {

constexpr std::size_t max_pattern_size = 1'000'000;
/// Of the counts of repeats that are inside each other, multiplied.
constexpr std::uint64_t max_re2_count = 1000;
constexpr std::uint64_t max_pcre2_count = 65'535;
constexpr std::size_t max_pcre2_name = 32;
/// PCRE2 compiles to at most 64 KiB, with 33 bytes for a class and a copy of a group for each
/// round. Beyond this size, what is used twice is written once and called.
constexpr std::uint64_t large_for_pcre2 = 5000;
constexpr std::uint64_t least_called_size = 10;

enum class Place : std::uint8_t { alone, factor, repeated };

class PatternWriter {
public:
  PatternWriter(Terms& terms, ExportFormat format, Domain domain)
      : terms_(terms), format_(format), domain_(domain),
        names_('_', format == ExportFormat::pcre2 ? max_pcre2_name : std::string::npos) {}

  Pattern run(TermId id) && {
    // A rule's own name comes before another's numbered ones.
    for (std::size_t index = 0; index < terms_.size(); ++index) {
      if (const Term& term = terms_[id_at<TermId>(index)];
          term.kind == TermKind::capture &&
          !first_names_.contains(terms_.symbol(term.symbol).name)) {
        first_names_[terms_.symbol(term.symbol).name] =
            names_.claim(terms_.symbol(term.symbol).name);
      }
    }
    if (format_ == ExportFormat::pcre2) {
      choose_called_terms(id);
    }
    write(id, terms_[id].has_call || !called_.empty() ? Place::factor : Place::alone);
    // A call leaves no captures behind.
    captures_ = false;
    text_ += pending_.empty() ? "" : "(?(DEFINE)";
    for (bool has_any = !pending_.empty(); has_any;) {
      const TermId next = pending_.front();
      pending_.pop_front();
      text_ += "(?<" + routines_.at(next) + '>';
      write_itself(terms_[next].kind == TermKind::call ? terms_.body_of(terms_[next].symbol) : next,
                   Place::alone);
      has_any = !pending_.empty();
      text_ += has_any ? ")" : "))";
    }
    // A space at either end is easily lost.
    if (text_.ends_with(' ')) {
      text_.replace(text_.size() - 1, 1, "\\x20");
    }
    if (text_.starts_with(' ')) {
      text_.replace(0, 1, "\\x20");
    }
    return {std::move(text_), std::move(captured_)};
  }

private:
  void choose_called_terms(TermId root) {
    std::map<TermId, std::uint64_t> uses{{root, 1}};
    std::uint64_t size = terms_[root].size;
    for (TermList pending{root}; !pending.empty();) {
      const Term& term = terms_[pending.back()];
      pending.pop_back();
      const std::uint64_t rounds =
          term.kind == TermKind::repeat ? std::max<std::uint64_t>(copies_in(term), 1) : 1;
      for (const TermId part :
           term.kind == TermKind::call ? TermList{terms_.body_of(term.symbol)} : term.parts) {
        const std::uint64_t copies =
            terms_[part].kind == TermKind::set ? 1 : std::min(rounds, large_for_pcre2);
        pending.insert(pending.end(), uses.contains(part) ? 0 : 1, part);
        uses[part] += copies;
        size += terms_[part].size * (term.kind == TermKind::call ? 1 : copies - 1);
      }
    }
    for (const auto& [id, count] : uses) {
      const Term& term = terms_[id];
      if (size > large_for_pcre2 && count > 1 && term.size >= least_called_size &&
          !term.has_capture) {
        called_.insert(id);
      }
    }
  }

  static std::uint64_t copies_in(const Term& repeat) {
    return repeat.max == unbounded ? repeat.min : repeat.max;
  }

  /// The largest product of counts that RE2 finds in how it is written.
  std::uint64_t weight_of(TermId id) {
    const auto [known, is_new] = weights_.try_emplace(id, 1);
    const Term& term = terms_[id];
    for (const TermId part : is_new ? term.parts : TermList()) {
      const std::uint64_t inner = weight_of(part);
      const std::uint64_t rounds =
          term.kind == TermKind::repeat
              ? std::clamp<std::uint64_t>(copies_in(term), 1, max_re2_count / inner)
              : 1;
      known->second = std::max(known->second, inner * rounds);
    }
    return known->second;
  }

  void write_call(TermId id) {
    const auto [known, is_new] = routines_.try_emplace(id);
    if (is_new) {
      // No rule's group has such a name.
      const Term& term = terms_[id];
      known->second =
          '_' + routine_names_.claim(term.kind == TermKind::call ? terms_.symbol(term.symbol).name
                                                                 : "part");
      pending_.push_back(id);
    }
    text_ += "(?&" + known->second + ')';
  }

  void write_rounds(TermId part, std::uint64_t min, std::uint64_t max) {
    const std::size_t start = text_.size();
    write(part, max == 1 && min == 1 ? Place::factor : Place::repeated);
    const std::string counts = spell_counts(min, max);
    if (min == max && (text_.size() - start) * (min - 1) <= counts.size()) {
      const std::string once = text_.substr(start);
      for (std::uint64_t round = 1; round < min; ++round) {
        text_ += once;
      }
    } else {
      text_ += counts;
    }
  }

  /// In pieces, where the engine has a limit on counts.
  void write_repeat(const Term& term) {
    const TermId part = term.parts.front();
    const std::uint64_t most = format_ == ExportFormat::re2     ? max_re2_count / weight_of(part)
                               : format_ == ExportFormat::pcre2 ? max_pcre2_count
                                                                : 0xFFFF'FFFE;
    std::uint64_t min = term.min;
    std::uint64_t max = term.max;
    while (min > most || (max != unbounded && max > most)) {
      write_rounds(part, std::min(min, most), most);
      min -= std::min(min, most);
      max -= max == unbounded ? 0 : most;
    }
    write_rounds(part, min, max);
  }

  void write_capture(const Term& term, Place place) {
    if (!captures_) {
      return write(term.parts.front(), place);
    }
    const Symbol& name = terms_.symbol(term.symbol);
    const bool has_p = format_ == ExportFormat::python || format_ == ExportFormat::re2;
    const std::string first = std::exchange(first_names_[name.name], "");
    text_ +=
        fmt::format("(?{}<{}>", has_p ? "P" : "", first.empty() ? names_.claim(name.name) : first);
    captured_.insert(name.rule);
    write(term.parts.front(), Place::alone);
    text_ += ')';
  }

  void write(TermId id, Place place) {
    called_.contains(id) ? write_call(id) : write_itself(id, place);
    terms_.budget().spend(4);
    if (text_.size() > max_pattern_size) {
      throw Failure(ErrorKind::limit, "the pattern passes the limit of 1000000 characters; a "
                                      "smaller rule or --depth gives a shorter one");
    }
  }

  void write_itself(TermId id, Place place) {
    const Term& term = terms_[id];
    switch (term.kind) {
    case TermKind::nothing:
      text_ += "[^\\s\\S]";
      return;
    case TermKind::set:
      text_ += spell_class(term.values, format_, domain_);
      return;
    case TermKind::call:
      return write_call(id);
    case TermKind::capture:
      return write_capture(term, place);
    default:
      break;
    }
    const bool is_choice = term.kind == TermKind::choice;
    const bool has_group =
        place == Place::repeated || (is_choice && place == Place::factor) || id == Terms::empty;
    text_ += has_group ? "(?:" : "";
    if (term.kind == TermKind::repeat) {
      write_repeat(term);
    }
    for (std::size_t at = 0; at < term.parts.size() && term.kind != TermKind::repeat; ++at) {
      text_ += is_choice && at > 0 ? "|" : "";
      write(term.parts[at], is_choice ? Place::alone : Place::factor);
    }
    text_ += has_group ? ")" : "";
  }

  Terms& terms_;
  ExportFormat format_;
  Domain domain_;
  Names names_;
  Names routine_names_{'_', max_pcre2_name - 1};
  std::map<std::string, std::string> first_names_;
  std::string text_;
  bool captures_ = true;
  std::set<RuleId> captured_;
  std::set<TermId> called_;
  std::map<TermId, std::string> routines_;
  std::deque<TermId> pending_;
  std::map<TermId, std::uint64_t> weights_;
};

} // namespace

std::string spell_counts(std::uint64_t min, std::uint64_t max) {
  if (max == unbounded) {
    return min == 0 ? "*" : min == 1 ? "+" : fmt::format("{{{},}}", min);
  }
  return max == 1     ? (min == 0 ? "?" : "")
         : min == max ? fmt::format("{{{}}}", min)
                      : fmt::format("{{{},{}}}", min, max);
}

Pattern write_pattern(Terms& terms, TermId id, ExportFormat format, Domain domain) {
  return PatternWriter(terms, format, domain).run(id);
}

} // namespace abnf
