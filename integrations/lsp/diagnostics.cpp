#include <integrations/lsp/diagnostics.hpp>

#include <integrations/lsp/uri.hpp>

#include <algorithm>
#include <utility>

namespace abnf::lsp {
namespace {

/// More would only slow the editor down.
constexpr std::size_t max_diagnostics = 1000;

int severity_number(Severity severity) {
  return static_cast<int>(severity) + 1;
}

/// The word at `offset`, or else the character.
Span word_at(const Text& text, std::size_t offset) {
  const std::string_view bytes = text.bytes();
  const std::size_t line_end = text.line(text.line_of(offset)).end;
  const auto is_letter = [&](std::size_t at) {
    return is_name_character(bytes[at]) && bytes[at] != '-';
  };
  std::size_t end = std::min(offset + 1, std::max(line_end, offset));
  while (end < line_end && (is_continuation(bytes[end]) || (is_letter(offset) && is_letter(end)))) {
    ++end;
  }
  return {offset, end};
}

std::string place_of(const Diagnostic& diagnostic) {
  const std::string name = std::filesystem::path(diagnostic.file).filename().string();
  return diagnostic.position.line == 0 ? name
                                       : name + ":" + std::to_string(diagnostic.position.line);
}

} // namespace

Json Diagnostics::describe(const Diagnostic& diagnostic, Span span, bool has_places) {
  std::string message = without_stand_in_folders(diagnostic.message);
  Json related = Json::array();
  for (const Diagnostic& note : diagnostic.notes) {
    const bool is_elsewhere =
        note.position.line != 0 && !note.message.starts_with("help:") &&
        (note.file != diagnostic.file || note.position.offset != diagnostic.position.offset);
    Json location = is_elsewhere && has_places && client_.has_related_information
                        ? places_.location(note.file, note.position, note.position)
                        : Json();
    if (location.is_null()) {
      message += "\n" + (is_elsewhere ? place_of(note) + ": " : "") + note.message;
    } else {
      related.push_back({{"location", std::move(location)}, {"message", note.message}});
    }
  }
  Json json{{"range", document_.text->range(span)},
            {"severity", severity_number(diagnostic.severity)},
            {"source", "abnf"},
            {"message", std::move(message)}};
  if (!related.empty()) {
    json["relatedInformation"] = std::move(related);
  }
  return json;
}

Json Diagnostics::describe(const Finding& finding) {
  Json json = describe(finding.diagnostic,
                       span_in(document_, finding.diagnostic.position, finding.end), true);
  json["code"] = finding.check;
  return json;
}

Json Diagnostics::at_start(const Diagnostic& elsewhere, const std::string& lead) {
  Diagnostic told;
  told.severity = elsewhere.severity;
  told.message = lead + place_of(elsewhere) + ": " + elsewhere.message;
  if (elsewhere.position.line != 0 && client_.has_related_information) {
    told.notes.push_back(elsewhere);
  }
  return describe(told, document_.text->line(0), true);
}

Json Diagnostics::of_grammar(const Result<std::vector<Finding>>& findings) {
  Json list = Json::array();
  if (!findings) {
    for (const Diagnostic& diagnostic : findings.error().diagnostics) {
      if (!diagnostic.file.empty() && !places_.is_in(diagnostic.file, document_)) {
        list.push_back(at_start(diagnostic, "in "));
      } else if (diagnostic.position.line != 0) {
        const std::size_t begin = span_in(document_, diagnostic.position, {}).begin;
        const std::size_t size = diagnostic.excerpt.end - diagnostic.excerpt.begin;
        list.push_back(describe(diagnostic, {begin, begin + size}, true));
      } else if (findings.error().kind != ErrorKind::grammar) {
        // That leaves out a file with no rules, which may be new, or an ordinary README.
        list.push_back(describe(diagnostic, document_.text->line(0), true));
      }
    }
    return list;
  }
  bool has_told_of_others = false;
  const auto add = [&](const Finding& finding) {
    const bool is_error = finding.diagnostic.severity == Severity::error;
    if (list.size() >= (is_error ? 2 : 1) * max_diagnostics) {
      return;
    }
    if (places_.is_in(finding.diagnostic.file, document_)) {
      list.push_back(describe(finding));
    } else if (is_error && !std::exchange(has_told_of_others, true)) {
      list.push_back(at_start(finding.diagnostic, "in "));
    }
  };
  for (const Finding& finding : *findings) {
    add(finding);
    std::ranges::for_each(finding.others, add);
  }
  return list;
}

Json Diagnostics::of_program(const Error& error) {
  Diagnostic diagnostic = error.diagnostics.front();
  if (error.kind == ErrorKind::mismatch) {
    return Json::array(
        {describe(diagnostic, word_at(*document_.text, diagnostic.position.offset), false)});
  }
  diagnostic.severity = Severity::warning;
  return Json::array({at_start(diagnostic, "this file is not checked; ")});
}

} // namespace abnf::lsp
