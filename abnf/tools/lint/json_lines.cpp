#include <abnf/tools/lint/json_lines.hpp>

#include <abnf/text/notes.hpp>
#include <abnf/text/unicode.hpp>
#include <abnf/tools/support/base64.hpp>

#include <fmt/core.h>

namespace abnf::tools {
namespace {

void write_range(Position start, Position end, TextWriter& out) {
  out << fmt::format(R"("line":{},"column":{},"end_line":{},"end_column":{})", start.line,
                     start.column, end.line, end.column);
}

/// Leaves the object open.
void write_fields(const Finding& finding, TextWriter& out) {
  const Diagnostic& diagnostic = finding.diagnostic;
  write_json_string(out << "{\"file\":", diagnostic.file);
  out << fmt::format(R"(,"line":{},"column":{},"severity":"{}","check":"{}","rule":)",
                     diagnostic.position.line, diagnostic.position.column,
                     name_of(diagnostic.severity), finding.check);
  if (finding.rule.empty()) {
    out << "null";
  } else {
    write_json_string(out, finding.rule);
  }
  write_json_string(out << ",\"message\":", diagnostic.message);
  if (finding.witness) {
    write_json_string(out << ",\"witness\":", *finding.witness);
    write_json_string(out << ",\"witness_base64\":", to_base64(*finding.witness));
  }
  out << fmt::format(R"(,"end_line":{},"end_column":{})", finding.end.line, finding.end.column);
  for (const Edit& edit : finding.fix) {
    write_range(edit.start, edit.end, out << (&edit == finding.fix.data() ? ",\"fix\":[{" : ",{"));
    write_json_string(out << ",\"text\":", edit.text);
    out << (&edit == &finding.fix.back() ? "}]" : "}");
  }
}

} // namespace

void print_json(const Finding& finding, TextWriter& out) {
  write_fields(finding, out);
  for (const Finding& other : finding.others) {
    write_fields(other, out << (&other == finding.others.data() ? ",\"others\":[" : ","));
    out << (&other == &finding.others.back() ? "}]" : "}");
  }
  out << "}\n";
}

} // namespace abnf::tools
