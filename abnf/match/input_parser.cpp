#include <abnf/match/input_parser.hpp>

#include <abnf/recognise/character.hpp>
#include <abnf/text/budget.hpp>
#include <abnf/text/failure.hpp>
#include <abnf/text/notes.hpp>

#include <fmt/core.h>

namespace abnf {
namespace {

/// A stream up to this size is kept whole, so that its mismatch comes with advice.
constexpr std::size_t max_kept_stream = std::size_t{1} << 18U;
/// How much of a longer stream is wanted after a mismatch, for the rest of its line.
constexpr std::size_t wanted_after_mismatch = 512;

Error error_for(Mismatch mismatch, const InputView& input, std::string_view name) {
  Error error{ErrorKind::mismatch, {}, std::move(mismatch.expected)};
  error.diagnostics.push_back(input.diagnose(Severity::error, name, mismatch.offset,
                                             mismatch.length, std::move(mismatch.message)));
  std::vector<Diagnostic>& notes = error.diagnostics.back().notes;
  notes = std::move(mismatch.notes);
  if (mismatch.opened_at) {
    notes.push_back(input.diagnose(Severity::note, name, *mismatch.opened_at, 0, "it starts here"));
  }
  return error;
}

} // namespace

/// The text that is matched for an input: the input itself, or a repaired copy.
class InputParser::Subject {
public:
  Subject(std::string_view input, const std::optional<Repair>& repair, Matcher& matcher)
      : input_(input), matcher_(matcher), input_charset_(shown_as(input, matcher.encoding())) {
    if (repair) {
      repaired_.emplace(input, *repair);
      input_charset_ = repair->decodes.is_utf16() ? repair->decodes.charset : input_charset_;
    }
  }

  [[nodiscard]] Matcher& matcher() const { return matcher_; }
  [[nodiscard]] std::string_view input() const { return input_; }
  [[nodiscard]] Charset input_charset() const { return input_charset_; }
  [[nodiscard]] std::string_view text() const { return repaired_ ? repaired_->text() : input_; }
  [[nodiscard]] InputView view() const { return {text(), shown_as(text(), matcher_.encoding())}; }
  [[nodiscard]] bool is_repaired() const { return repaired_.has_value(); }

  template <class Offset>
  void restore(Offset& offset) const {
    offset = repaired_ ? static_cast<Offset>(repaired_->original_offset(offset)) : offset;
  }

private:
  std::string_view input_;
  Matcher& matcher_;
  Charset input_charset_;
  std::optional<RepairedText> repaired_;
};

InputParser::InputParser(std::shared_ptr<const RuleGraph> graph, RuleId start, InputOptions options)
    : graph_(std::move(graph)), reject_ambiguity_(options.reject_ambiguity),
      forgive_(options.forgive), max_memory_(options.match.limits.max_memory),
      forgiver_(graph_, start, std::move(options.match)) {}

InputParser::Subject InputParser::subject_for(std::string_view input) {
  if (!forgive_) {
    return {input, std::nullopt, matcher()};
  }
  const Reading reading = forgiver_.best_reading(input, matcher().encoding());
  return {input, reading.repair, forgiver_.matcher(reading.encoding)};
}

Error InputParser::explain_mismatch(const Subject& subject, std::string_view name) {
  Error error = error_for(subject.matcher().mismatch(), subject.view(), name);
  Diagnostic& diagnostic = error.diagnostics.front();
  subject.restore(diagnostic.position.offset);
  // The verdict stands even if the search for advice meets a limit.
  const auto advice = guarded<std::vector<std::string>>(
      [&] { return forgiver_.advice(subject.input(), forgive_); });
  for (const std::string& sentence : advice ? *advice : std::vector<std::string>()) {
    add_note(diagnostic, sentence);
  }
  return error;
}

Result<void> InputParser::check_ambiguity(const Subject& subject, std::string_view name) {
  const std::optional<Ambiguity> found =
      reject_ambiguity_ ? subject.matcher().find_ambiguity(subject.text()) : std::nullopt;
  if (!found) {
    return {};
  }
  Diagnostic diagnostic = subject.view().diagnose(
      Severity::error, name, found->start, found->end - found->start,
      fmt::format("ambiguous: {} derives {} in more than one way", graph_->rules[found->rule].name,
                  found->start == found->end ? "the empty text here" : "this text"));
  subject.restore(diagnostic.position.offset);
  add_readings(diagnostic, *found);
  return Error{ErrorKind::ambiguous, {std::move(diagnostic)}, {}};
}

Result<ParsedInput> InputParser::parse(std::string_view input, std::string_view name) {
  const Subject subject = subject_for(input);
  std::optional<NodeRecords> nodes = subject.matcher().parse(subject.text());
  if (!nodes) {
    return explain_mismatch(subject, name);
  }
  if (const Result<void> unambiguous = check_ambiguity(subject, name); !unambiguous) {
    return unambiguous.error();
  }
  if (subject.is_repaired()) {
    for (NodeRecord& node : *nodes) {
      subject.restore(node.start);
      subject.restore(node.end);
    }
  }
  return ParsedInput{*std::move(nodes), subject.input_charset()};
}

Result<void> InputParser::check(std::string_view input, std::string_view name) {
  if (forgive_ && !reject_ambiguity_ && matcher().matches(input)) {
    return {};
  }
  const Subject subject = subject_for(input);
  if (!subject.matcher().matches(subject.text())) {
    return explain_mismatch(subject, name);
  }
  return check_ambiguity(subject, name);
}

std::string InputParser::as_matched(std::string_view input) {
  const Subject subject = subject_for(input);
  return subject.matcher().encoding() == matcher().encoding()
             ? std::string(subject.text())
             : encode_text(subject.text(), {Charset::utf16_le, true});
}

void InputParser::begin() {
  window_.clear();
  has_stopped_ = false;
  matcher().begin();
}

bool InputParser::feed(std::string_view piece) {
  if (has_stopped_) {
    return false;
  }
  const InputView kept = window_.view(stream_charset_);
  if (needs_whole_input()) {
    require_memory(kept.bytes.size() + piece.size(), max_memory_);
    window_.append(piece);
    return true;
  }
  const std::uint64_t fed = kept.start.offset + kept.bytes.size() + piece.size();
  if (fed > max_kept_stream && window_.is_whole()) {
    stream_charset_ = shown_as(std::string(kept.bytes.substr(0, 2)).append(piece.substr(0, 2)),
                               matcher().encoding());
  }
  const bool is_viable = matcher().feed(piece);
  window_.append(piece);
  if (fed > max_kept_stream) {
    window_.forget_before(matcher().settled_offset(), stream_charset_);
    has_stopped_ = !is_viable && fed > matcher().settled_offset() + wanted_after_mismatch;
  }
  return !has_stopped_;
}

Result<void> InputParser::finish(std::string_view name) {
  const InputView kept = window_.view(stream_charset_);
  if (needs_whole_input()) {
    return check(kept.bytes, name);
  }
  if (matcher().finish()) {
    return {};
  }
  return window_.is_whole() && !has_stopped_
             ? explain_mismatch({kept.bytes, std::nullopt, matcher()}, name)
             : error_for(matcher().mismatch(), kept, name);
}

} // namespace abnf
