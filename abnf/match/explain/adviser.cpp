#include <abnf/match/explain/adviser.hpp>

#include <abnf/match/explain/edit_wording.hpp>
#include <abnf/match/explain/message.hpp>
#include <abnf/match/explain/openers.hpp>
#include <abnf/text/excerpt.hpp>
#include <abnf/text/notes.hpp>

#include <fmt/core.h>

namespace abnf {
namespace {

constexpr std::size_t max_tried_lines = 100;
/// More than an excerpt shows on either side.
constexpr std::size_t excerpt_margin = 256;

/// Empty unless the text looks like one input a line.
std::string advice_on_lines(Matcher& matcher, std::string_view text) {
  std::size_t lines = 0;
  std::size_t matches = 0;
  bool joins_lines = false;
  while (!text.empty() && lines < max_tried_lines && (lines < 2 || matches > 0) && !joins_lines) {
    if (const std::string_view line = take_line(text); !line.empty()) {
      ++lines;
      const bool is_match = matcher.matches(line);
      joins_lines = is_match && matches == 0 && matcher.matches(fmt::format("{0}\n{0}", line));
      matches += is_match ? 1U : 0U;
    }
  }
  if (matches < 2 || 2 * matches <= lines) {
    return {};
  }
  return fmt::format("{} on its own; --lines takes each line as an input",
                     matches == lines && text.empty() ? "each line matches"
                                                      : "line after line matches");
}

/// The line as it would be.
Diagnostic help_for(const Edit& edit, const Refusal& refusal) {
  const std::string_view text = refusal.input.bytes;
  const std::size_t at = edit.removed.begin;
  Diagnostic help = refusal.input.diagnose(Severity::note, refusal.name, at, edit.removed.size(),
                                           std::string(help_label) + " " + edit.description);
  if (!edit.is_example && !edit.inserted.empty() && refusal.input.charset == Charset::utf8) {
    const std::size_t lead = std::min(at, excerpt_margin);
    const std::string changed = std::string(text.substr(at - lead, lead)) + edit.inserted +
                                std::string(text.substr(edit.removed.end, excerpt_margin));
    help.excerpt = excerpt_at(changed, lead, lead + edit.inserted.size());
  }
  return help;
}

} // namespace

void Adviser::forget() {
  dead_ends_.reset();
  other_rules_.reset();
  siblings_.reset();
}

bool Adviser::name_outer_cause(const Refusal& refusal, Diagnostic& error) {
  Matcher& matcher = refusal.matcher;
  const std::string_view text = refusal.input.bytes;
  const auto reached = static_cast<std::size_t>(refusal.mismatch.offset);
  Siblings& siblings = siblings_ ? *siblings_ : siblings_.emplace(matcher);
  if (std::string sentence = siblings.advice_for(text); !sentence.empty()) {
    add_note(error, std::move(sentence));
    return true;
  }
  // A text that gets past its second line is meant as a whole.
  if (error.position.line <= 2) {
    if (std::string sentence = advice_on_lines(matcher, text); !sentence.empty()) {
      add_note(error, std::move(sentence));
      return true;
    }
  }
  const std::string_view found = text.substr(reached, 1);
  const char* const escape = found == "\n" ? "\"\\n" : found == "\r" ? "\"\\r" : "\"\\t";
  if ((found == "\n" || found == "\r" || found == "\t") &&
      std::ranges::any_of(refusal.mismatch.outlook->expected,
                          [&](const std::string& word) { return word.starts_with(escape); })) {
    add_note(error, "a string in ABNF has no escapes; the grammar needs LF, CR or HTAB here");
    return true;
  }
  bool is_certain = false;
  if (DeadEnds& dead_ends = dead_ends_ ? *dead_ends_ : dead_ends_.emplace(matcher);
      dead_ends.exist()) {
    const std::vector<Diagnostic> notes = dead_ends.notes_for(text, reached);
    const auto guesses = static_cast<std::ptrdiff_t>(refusal.mismatch.outlook->notes.size());
    error.notes.erase(error.notes.begin(), error.notes.begin() + guesses);
    error.notes.insert(error.notes.begin(), notes.begin(), notes.end());
    is_certain = !notes.empty();
  }
  if (is_start_guessed_) {
    OtherRules& others = other_rules_ ? *other_rules_ : other_rules_.emplace(matcher);
    if (OtherRules::Advice advice = others.advice_for(text, reached); !advice.sentence.empty()) {
      add_note(error, std::move(advice.sentence));
      is_certain = is_certain || advice.matches;
    }
  }
  return is_certain;
}

void Adviser::note_openers(const Refusal& refusal, const std::optional<Edit>& edit,
                           Diagnostic& error) {
  const std::string_view text = refusal.input.bytes;
  const Mismatch& mismatch = refusal.mismatch;
  const auto at = static_cast<std::size_t>(mismatch.offset);
  const bool is_at_end = at == text.size();
  const bool meets_closer = !is_at_end && !is_quote_mark(text[at]) && opener_of(text[at]) != 0;
  const bool meets_line_end = !is_at_end && (text[at] == '\n' || text[at] == '\r');
  const char added = edit && edit->inserted.size() == 1 ? edit->inserted.front() : '\0';
  const bool adds_closer = opener_of(added) != 0 && !is_quote_mark(added);
  const bool adds_last_word = is_at_end && edit && edit->removed.size() == 0 && !edit->is_example &&
                              std::ranges::any_of(edit->inserted, is_word_byte);
  const bool is_mended = edit && edit->is_enough && opener_of(added) == 0 && !adds_last_word;
  if (mismatch.opened_at || is_mended ||
      !(is_at_end || meets_closer || meets_line_end || adds_closer)) {
    return;
  }
  const std::vector<Opener> openers =
      find_openers(refusal.matcher, *shortest_, text.substr(0, at), mismatch.outlook->place);
  for (const Opener& opener : openers) {
    Diagnostic note = refusal.input.diagnose(Severity::note, refusal.name, opener.offset, 1, {});
    const std::string& rule = refusal.matcher.graph().rules[opener.rule].name;
    if (opener.closer != 0 && (is_at_end || text[at] != opener.closer)) {
      note.message = fmt::format("this {} is not closed", name_text(text.substr(opener.offset, 1)));
    } else if (opener.closer == 0 && is_at_end && note.position.line < error.position.line &&
               (openers.back().closer == 0 || openers.back().rule != opener.rule)) {
      note.message = fmt::format("the {} starts here", rule);
    } else {
      continue;
    }
    error.notes.push_back(std::move(note));
  }
}

void Adviser::advise(const Refusal& refusal, Diagnostic& error) {
  Matcher& matcher = refusal.matcher;
  const Mismatch& mismatch = refusal.mismatch;
  if (matcher.encoding() == Encoding::utf16 || name_outer_cause(refusal, error) ||
      is_binary(refusal.input, mismatch.offset, matcher.encoding())) {
    return;
  }
  if (!shortest_) {
    shortest_.emplace(matcher.graph());
  }
  const std::string_view text = refusal.input.bytes;
  const std::optional<Edit> edit =
      find_edit(matcher, *shortest_, text, found_word(mismatch, refusal.input),
                static_cast<std::size_t>(mismatch.offset));
  std::vector<Diagnostic> advice;
  if (edit) {
    advice.push_back(help_for(*edit, refusal));
    if (Excerpt& shown = advice.back().excerpt;
        shown.text == error.excerpt.text && shown.begin == error.excerpt.begin) {
      shown = {};
    }
    if (const std::size_t at = edit->removed.begin;
        edit->removed.size() == 0 && !edit->is_example &&
        advice.back().position.line < error.position.line && at > 0 && !is_white(text[at - 1])) {
      Diagnostic lack = advice.back();
      lack.message = fmt::format("{} is probably missing here", name_text(edit->inserted));
      lack.excerpt = {};
      advice.insert(advice.begin(), std::move(lack));
    }
  }
  // The help comes last, but must not be lost to a limit.
  error.notes.insert(error.notes.end(), advice.begin(), advice.end());
  const auto first_opener = std::ssize(error.notes);
  note_openers(refusal, edit, error);
  std::rotate(error.notes.begin() + first_opener - std::ssize(advice),
              error.notes.begin() + first_opener, error.notes.end());
}

} // namespace abnf
