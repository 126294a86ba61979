#include <abnf/match/subject.hpp>

#include <abnf/recognise/character.hpp>
#include <abnf/text/failure.hpp>
#include <abnf/text/notes.hpp>

#include <fmt/core.h>

namespace abnf {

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

Subject::Subject(std::string_view input, const std::optional<Repair>& repair, Matcher& matcher)
    : input_(input), matcher_(matcher), input_charset_(shown_as(input, matcher.encoding())) {
  if (repair) {
    repaired_.emplace(input, *repair);
    input_charset_ = repair->decodes.is_utf16() ? repair->decodes.charset : input_charset_;
  }
}

Subject Subject::forgiven(std::string_view input, Encoding encoding, Forgiver& forgiver) {
  const Reading reading = forgiver.best_reading(input, encoding);
  return {input, reading.repair, forgiver.matcher(reading.encoding)};
}

InputView Subject::view() const {
  return {text(), shown_as(text(), matcher_.encoding())};
}

Error Subject::mismatch(std::string_view name, Forgiver& forgiver, bool forgives) const {
  Error error = error_for(matcher_.mismatch(), view(), name);
  Diagnostic& diagnostic = error.diagnostics.front();
  diagnostic.position.offset = in_input(diagnostic.position.offset);
  // The verdict stands even if the search for advice meets a limit.
  const auto advice =
      guarded<std::vector<std::string>>([&] { return forgiver.advice(input_, forgives); });
  for (const std::string& sentence : advice ? *advice : std::vector<std::string>()) {
    add_note(diagnostic, sentence);
  }
  return error;
}

Error Subject::bare_mismatch(std::string_view name) const {
  Error error = make_error(ErrorKind::mismatch, "no match", std::string(name));
  error.diagnostics.front().position.offset = in_input(matcher_.settled_offset());
  return error;
}

Result<void> Subject::check_unambiguous(std::string_view name) const {
  const std::optional<Ambiguity> found = matcher_.find_ambiguity(text());
  if (!found) {
    return {};
  }
  Diagnostic diagnostic = view().diagnose(
      Severity::error, name, found->start, found->end - found->start,
      fmt::format("ambiguous: {} derives {} in more than one way",
                  matcher_.graph().rules[found->rule].name,
                  found->start == found->end ? "the empty text here" : "this text"));
  diagnostic.position.offset = in_input(diagnostic.position.offset);
  add_readings(diagnostic, *found);
  return Error{ErrorKind::ambiguous, {std::move(diagnostic)}, {}};
}

void Subject::restore(NodeRecords& nodes) const {
  for (NodeRecord& node : std::span(nodes).first(repaired_ ? nodes.size() : 0)) {
    node.start = static_cast<std::uint32_t>(in_input(node.start));
    node.end = static_cast<std::uint32_t>(in_input(node.end));
  }
}

} // namespace abnf
