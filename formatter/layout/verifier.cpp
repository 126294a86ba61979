#include <formatter/layout/verifier.hpp>

#include <abnf/text/excerpt.hpp>
#include <abnf/text/failure.hpp>
#include <abnf/text/notes.hpp>
#include <abnf/text/unicode.hpp>

#include <fmt/core.h>

#include <algorithm>

namespace abnf {
namespace {

/// Without the indentation of those that start with a star.
std::vector<std::string_view> lines_of(std::string_view text) {
  std::vector<std::string_view> lines;
  for_each_line(text, [&](std::string_view line) {
    const std::size_t first = line.find_first_not_of(" \t");
    lines.push_back(first < line.size() && line[first] == '*' ? line.substr(first) : line);
  });
  return lines;
}

/// The offset in `before` of the first token or comment that `after` does not have in its place.
std::optional<std::uint32_t> first_difference(const ProgramText& before, const ProgramText& after) {
  const auto end = static_cast<std::uint32_t>(before.text.size());
  const auto [token, other_token] =
      std::ranges::mismatch(before.tokens, after.tokens,
                            [&](Piece one, Piece other) { return before[one] == after[other]; });
  if (token != before.tokens.end() || other_token != after.tokens.end()) {
    return token == before.tokens.end() ? end : token->start;
  }
  const auto tokens_before = [](const ProgramText& program, Piece comment) {
    return std::ranges::lower_bound(program.tokens, comment.start, {}, &Piece::start) -
           program.tokens.begin();
  };
  const auto [comment, other_comment] =
      std::ranges::mismatch(before.comments, after.comments, [&](Piece one, Piece other) {
        return (before[one] == after[other] || lines_of(before[one]) == lines_of(after[other])) &&
               tokens_before(before, one) == tokens_before(after, other);
      });
  if (comment != before.comments.end() || other_comment != after.comments.end()) {
    return comment == before.comments.end() ? end : comment->start;
  }
  return std::nullopt;
}

void drop_trailing_separators(ProgramText& program, std::span<const ListEnd> ends) {
  std::size_t kept = 0;
  for (const Piece token : program.tokens) {
    if (!ends.empty() && ends.front().gap == kept) {
      const bool is_separator = program[token] == ends.front().rule->text;
      ends = ends.subspan(1);
      if (is_separator) {
        continue;
      }
    }
    program.tokens[kept++] = token;
  }
  program.tokens.resize(kept);
}

class Verifier {
public:
  Verifier(const Original& original, ProgramReader& reader)
      : original_(original), reader_(reader) {}

  Result<void> run(std::string_view result) {
    if (const std::optional<std::uint32_t> at = original_.program.dropped) {
      return refusal({*at, *at}, "formatting would drop this text",
                     "the layout's \"spaces\" names a rule that is more than white space; a "
                     "comment needs \"comments\"");
    }
    Result<ProgramText> again = reader_.read(result, "<formatted>",
                                             original_.fingerprint ? ProgramReader::Need::lists
                                                                   : ProgramReader::Need::tokens,
                                             original_.words);
    if (!again) {
      return unparsable(again.error().diagnostics.front());
    }
    if (!original_.list_ends.empty()) {
      drop_trailing_separators(*again, original_.list_ends);
    }
    if (const std::optional<std::uint32_t> at = first_difference(original_.program, *again)) {
      return refusal({*at, *at}, "formatting would change the tokens or the comments from here on",
                     advice_on_data());
    }
    if (original_.fingerprint && *original_.fingerprint != fingerprint_of(*again, reader_)) {
      return change_of_meaning(meaning_of(*again, reader_));
    }
    return {};
  }

private:
  [[nodiscard]] Error refusal(Piece place, const std::string& cause, std::string advice) const {
    Error error{ErrorKind::grammar, {}, {}};
    error.diagnostics.push_back(diagnose_at(Severity::error, std::string(original_.name),
                                            original_.program.text, place.start, place.end,
                                            cause + ", so nothing was written"));
    if (!advice.empty()) {
      add_note(error.diagnostics.front(), std::move(advice));
    }
    return error;
  }

  [[nodiscard]] Meaning original_meaning() const {
    ProgramText program = value_or_throw(reader_.read(original_.program.text, original_.name,
                                                      ProgramReader::Need::lists, original_.words));
    program.tokens = original_.program.tokens;
    return meaning_of(program, reader_);
  }

  [[nodiscard]] const std::string& name_of(const Landmark& mark) const {
    return reader_.graph().rules[mark.rule].name;
  }

  [[nodiscard]] std::string advice_on(const Landmark& lost) const {
    return reader_.has_two_levels()
               ? "a trailing separator has a meaning here, so the layout's \"trailing\" cannot "
                 "apply"
               : fmt::format("the layout probably lacks \"{}\"",
                             lacking_statement(lost, original_.program.text, reader_));
  }

  /// Blanks that are data and in no token are the likeliest cause of any failure.
  [[nodiscard]] std::string advice_on_data() const {
    if (reader_.has_two_levels()) {
      return {};
    }
    const Meaning meaning = original_meaning();
    if (const auto blank = std::ranges::find_if(meaning, &Landmark::blank);
        blank != meaning.end()) {
      return advice_on(*blank);
    }
    const LargeVector<Piece>& tokens = original_.program.tokens;
    const std::string_view text = original_.program.text;
    return reader_.layout().has_last_newline && !tokens.empty() && tokens.back().end == text.size()
               ? "the layout may lack \"no-last-newline\""
               : "";
  }

  [[nodiscard]] Error unparsable(Diagnostic mismatch) const {
    Error error = make_error(
        ErrorKind::grammar,
        fmt::format("the formatted text would not parse, so nothing was written; the grammar does "
                    "not allow the layout's white space{} or these line ends",
                    original_.list_ends.empty() ? "" : ", its trailing separators"),
        std::string(original_.name));
    mismatch.severity = Severity::note;
    mismatch.notes.clear();
    error.diagnostics.front().notes.push_back(std::move(mismatch));
    if (std::string advice = advice_on_data(); !advice.empty()) {
      add_note(error.diagnostics.front(), std::move(advice));
    }
    return error;
  }

  [[nodiscard]] Error change_of_meaning(const Meaning& after) const {
    const Meaning before = original_meaning();
    auto [one, other] = std::ranges::mismatch(before, after);
    // Where a blank or a node was added, what stands there in the original is to blame.
    const bool has_gained_blank =
        other != after.end() && other->blank != 0 && (one == before.end() || one->blank == 0);
    Landmark lost = one != before.end() ? *one
                    : before.empty()    ? Landmark{other->rule, 0, 0, {}}
                                        : before.back();
    if (has_gained_blank) {
      lost = {other->rule, 0, 0, {lost.place.start, lost.place.start}, other->blank};
    } else if (lost.blank == 0 && lost.start == lost.end) {
      // A node without tokens is there for the blank inside it.
      const auto blank = std::ranges::find_if(one, before.end(), &Landmark::blank);
      if (blank == before.end() || blank->place.start >= lost.place.end) {
        return refusal(lost.place, "formatting would drop this empty " + name_of(lost), {});
      }
      lost = *blank;
    } else {
      // White space may hold the comment that is to blame.
      for (; one != before.end() && one->start == lost.start; ++one) {
        if (one->blank == 0 && to_lower(name_of(*one)).find("comment") != std::string::npos) {
          lost = *one;
          break;
        }
      }
    }
    return refusal(
        lost.place,
        fmt::format("formatting would change {} {}",
                    lost.blank == 0 ? "the extent of this" : "white space that is part of this",
                    name_of(lost)),
        advice_on(lost));
  }

  const Original& original_;
  ProgramReader& reader_;
};

} // namespace

Result<void> verify(const Original& original, std::string_view result, ProgramReader& reader) {
  return Verifier(original, reader).run(result);
}

} // namespace abnf
