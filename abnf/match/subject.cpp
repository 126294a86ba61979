#include <abnf/match/subject.hpp>

#include <abnf/match/explain/message.hpp>
#include <abnf/recognise/character.hpp>
#include <abnf/text/failure.hpp>
#include <abnf/text/notes.hpp>

#include <fmt/core.h>

namespace abnf {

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

Error Subject::mismatch(std::string_view name, Forgiver& forgiver, bool forgives,
                        Adviser* adviser) const {
  const Mismatch mismatch = matcher_.mismatch();
  Error error = error_for(mismatch, matcher_, view(), true, name);
  Diagnostic& diagnostic = error.diagnostics.front();
  // The verdict stands even if the search for advice meets a limit.
  static_cast<void>(guarded<void>([&] {
    const std::vector<std::string> sentences =
        forgiver.advice(input_, static_cast<std::size_t>(in_input(mismatch.offset)), forgives);
    for (const std::string& sentence : sentences) {
      add_note(diagnostic, sentence);
    }
    if (adviser != nullptr && sentences.empty()) {
      adviser->advise({matcher_, view(), name, mismatch}, diagnostic);
    }
  }));
  diagnostic.position.offset = in_input(diagnostic.position.offset);
  for (Diagnostic& note : diagnostic.notes) {
    note.position.offset =
        note.file == name ? in_input(note.position.offset) : note.position.offset;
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
