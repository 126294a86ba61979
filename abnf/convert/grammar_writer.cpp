#include <abnf/convert/grammar_writer.hpp>

#include <abnf/convert/character_class.hpp>
#include <abnf/convert/names.hpp>
#include <abnf/convert/pattern_writer.hpp>

#include <fmt/core.h>
#include <fmt/format.h>

#include <algorithm>

namespace abnf {
namespace {

constexpr std::size_t line_width = 80;
/// Larger counts are halved through helper rules: EBNF has no counts, and the others copy.
constexpr std::uint64_t max_plain_count = 16;
/// Lark multiplies out the choices and options of a sequence.
constexpr std::ptrdiff_t max_forks_in_lark = 3;

enum class Place : std::uint8_t { alone, factor, repeated };

class GrammarWriter {
public:
  GrammarWriter(Terms& terms, ExportFormat format, Domain domain)
      : terms_(terms), format_(format), domain_(domain),
        names_(format == ExportFormat::lark ? '_' : '-') {}

  std::string run(std::span<const TermId> roots) && {
    std::string text;
    const std::string entry = format_ == ExportFormat::ebnf
                                  ? ""
                                  : names_.claim(format_ == ExportFormat::lark ? "start" : "root");
    for (const TermId root : roots) {
      name_of(terms_[root].symbol);
    }
    if (!entry.empty()) {
      text += fmt::format("{}{}{}\n", entry, sign(), name_of(terms_[roots.front()].symbol));
    }
    for (; !pending_.empty(); pending_.pop_front()) {
      current_ = pending_.front();
      text += rule(name_of(current_), terms_.body_of(current_));
    }
    return text;
  }

private:
  [[nodiscard]] std::string_view sign() const {
    return format_ == ExportFormat::lark ? ": " : " ::= ";
  }

  const std::string& name_of(SymbolId symbol) {
    const auto [known, is_new] = named_.try_emplace(symbol);
    if (is_new) {
      const std::string& wish = terms_.symbol(symbol).name;
      known->second = names_.claim(format_ == ExportFormat::lark ? to_lower(wish) : wish);
      pending_.push_back(symbol);
    }
    return known->second;
  }

  /// A call of a new rule with this body.
  TermId helper(TermId body) {
    const auto [known, is_new] = helpers_.try_emplace(body);
    if (is_new) {
      const Symbol& user = terms_.symbol(current_);
      known->second =
          terms_.call(terms_.add_symbol({user.name, user.rule, terms_[body].is_nullable, body}));
    }
    return known->second;
  }

  std::string rule(const std::string& name, TermId body) {
    std::vector<std::string> options;
    for (const TermId option :
         terms_[body].kind == TermKind::choice ? terms_[body].parts : TermList{body}) {
      options.push_back(spell(option, Place::alone));
    }
    std::string line = fmt::format("{}{}{}\n", name, sign(), fmt::join(options, " | "));
    if (line.size() <= line_width + 1) {
      return line;
    }
    // In GBNF, a line can go on only after a bar.
    return fmt::format("{}{}{}\n", name, sign(),
                       fmt::join(options, format_ == ExportFormat::gbnf ? " |\n    " : "\n    | "));
  }

  /// Where it is one character that a string can hold as it is.
  [[nodiscard]] std::optional<char> plain_character(TermId id) const {
    const ValueSet& values = terms_[id].values;
    if (values.size() != 1 || values[0].first != values[0].last || values[0].first < ' ' ||
        values[0].first > '~' || values[0].first == '"' || values[0].first == '\\') {
      return std::nullopt;
    }
    return static_cast<char>(values[0].first);
  }

  std::string spell_sequence(const TermList& parts) {
    const auto forks = [&](TermId part) { return !terms_[part].parts.empty(); };
    const bool has_helpers =
        format_ == ExportFormat::lark && std::ranges::count_if(parts, forks) > max_forks_in_lark;
    std::string text;
    bool is_in_string = false;
    for (const TermId part : parts) {
      const std::optional<char> plain = plain_character(part);
      if (plain && is_in_string) {
        text.insert(text.size() - 1, 1, *plain);
      } else {
        text.append(text.empty() ? "" : " ") +=
            spell(has_helpers && forks(part) ? helper(part) : part, Place::factor);
      }
      is_in_string = plain.has_value();
    }
    return text;
  }

  /// `x{0,2n+1}` is `(x x){0,n} x?`.
  TermId halved(TermId part, std::uint64_t min, std::uint64_t max) {
    const TermId one = terms_[part].parts.empty() ? part : helper(part);
    const TermId two = helper(terms_.sequence({one, one}));
    const std::uint64_t more = max - min;
    const TermId odd = terms_.sequence({terms_.repeat(two, 0, (more - 1) / 2), terms_.option(one)});
    const TermId rest = max == unbounded ? terms_.star(one)
                        : more == 0      ? Terms::empty
                        : more % 2 == 1  ? odd
                                         : terms_.option(terms_.sequence({one, odd}));
    return terms_.sequence(
        {terms_.repeat(two, min / 2, min / 2), terms_.repeat(one, min % 2, min % 2), rest});
  }

  std::string spell_repeat(const Term& term) {
    TermId part = term.parts.front();
    // llama.cpp takes a repeat of what can be empty for left recursion.
    if (format_ == ExportFormat::gbnf && terms_[part].is_nullable) {
      return spell(terms_.repeat(terms_.nonempty(part), 0, term.max), Place::factor);
    }
    if (term.min > max_plain_count || (term.max != unbounded && term.max > max_plain_count)) {
      return spell(halved(part, term.min, term.max), Place::factor);
    }
    const std::string counts = spell_counts(term.min, term.max);
    if (counts.size() == 1 || format_ == ExportFormat::gbnf) {
      return spell(part, Place::repeated) + counts;
    }
    part = terms_[part].parts.empty() ? part : helper(part);
    const std::string once = spell(part, Place::repeated);
    if (format_ == ExportFormat::lark) {
      return term.max == unbounded  ? fmt::format("{0}~{1} {0}*", once, term.min)
             : term.min == term.max ? fmt::format("{}~{}", once, term.min)
                                    : fmt::format("{}~{}..{}", once, term.min, term.max);
    }
    std::vector<std::string> copies(static_cast<std::size_t>(term.min), once);
    copies.resize(static_cast<std::size_t>(term.max == unbounded ? term.min + 1 : term.max),
                  once + (term.max == unbounded ? '*' : '?'));
    return fmt::format("{}", fmt::join(copies, " "));
  }

  std::string spell(TermId id, Place place) {
    const Term& term = terms_[id];
    terms_.budget().spend(8);
    std::string text;
    switch (term.kind) {
    case TermKind::call:
      return name_of(term.symbol);
    case TermKind::empty:
      return format_ == ExportFormat::lark ? "" : "\"\"";
    case TermKind::nothing:
    case TermKind::set:
      return spell_set(id);
    case TermKind::sequence:
      text = spell_sequence(term.parts);
      break;
    case TermKind::repeat:
      text = spell_repeat(term);
      break;
    default:
      for (const TermId part : term.parts) {
        text.append(text.empty() ? "" : " | ") += spell(part, Place::alone);
      }
    }
    return place == Place::repeated || (place == Place::factor && term.kind == TermKind::choice)
               ? '(' + text + ')'
               : text;
  }

  [[nodiscard]] std::string spell_set(TermId id) const {
    if (const std::optional<char> plain = plain_character(id)) {
      return {'"', *plain, '"'};
    }
    if (id == Terms::nothing) {
      return format_ == ExportFormat::lark   ? "/[^\\s\\S]/"
             : format_ == ExportFormat::gbnf ? "[^\\x00-\\U0010FFFF]"
                                             : "[^#x0-#x10FFFF]";
    }
    const std::string spelled = spell_class(terms_[id].values, format_, domain_);
    return format_ == ExportFormat::lark ? '/' + spelled + '/' : spelled;
  }

  Terms& terms_;
  ExportFormat format_;
  Domain domain_;
  Names names_;
  std::map<SymbolId, std::string> named_;
  std::map<TermId, TermId> helpers_;
  std::deque<SymbolId> pending_;
  SymbolId current_ = no_id<SymbolId>;
};

} // namespace

std::string write_grammar(Terms& terms, std::span<const TermId> roots, ExportFormat format,
                          Domain domain) {
  return GrammarWriter(terms, format, domain).run(roots);
}

} // namespace abnf
