#include <integrations/bridge/reports.hpp>

#include <integrations/bridge/option_names.hpp>

#include <array>

namespace abnf::bridge {
namespace {

constexpr std::array severities{"error", "warning", "note"};
constexpr std::array kinds{"mismatch", "ambiguous", "grammar",  "usage",
                           "file",     "limit",     "cancelled"};
constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";

} // namespace

Reporter::Reporter(std::string file, std::string_view text, Units units, Subject subject)
    : file_(std::move(file)), offsets_(text, units),
      skipped_(subject == Subject::grammar && text.starts_with(byte_order_mark)
                   ? byte_order_mark.size()
                   : 0) {}

Json Reporter::offset(const std::string& file, Position position) {
  return file == file_ && position.line != 0 ? Json(offsets_.index_of(position.offset + skipped_))
                                             : Json();
}

Json Reporter::describe(const Diagnostic& original) {
  const Diagnostic diagnostic = with_option_names(original);
  return {{"severity", severities.at(static_cast<std::size_t>(diagnostic.severity))},
          {"file", diagnostic.file},
          {"line", diagnostic.position.line},
          {"column", diagnostic.position.column},
          {"offset", offset(diagnostic.file, diagnostic.position)},
          {"message", diagnostic.message},
          {"notes", describe(original.notes)},
          {"text", render(diagnostic)}};
}

Json Reporter::describe(const std::vector<Diagnostic>& diagnostics) {
  Json list = Json::array();
  for (const Diagnostic& diagnostic : diagnostics) {
    list.push_back(describe(diagnostic));
  }
  return list;
}

Refusal Reporter::refuse(const Error& error) {
  Error shown = error;
  for (Diagnostic& diagnostic : shown.diagnostics) {
    diagnostic = with_option_names(std::move(diagnostic));
  }
  return {{{"kind", kinds.at(static_cast<std::size_t>(error.kind))},
           {"text", render(shown)},
           {"expected", error.expected},
           {"diagnostics", describe(error.diagnostics)}}};
}

Error error_of(ErrorKind kind, std::string message) {
  return {kind, {{Severity::error, {}, {}, std::move(message), {}, {}}}, {}};
}

Refusal refusal(ErrorKind kind, std::string message) {
  return Reporter().refuse(error_of(kind, std::move(message)));
}

} // namespace abnf::bridge
