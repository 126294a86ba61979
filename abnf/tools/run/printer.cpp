#include <abnf/tools/run/printer.hpp>

#include <abnf/text/failure.hpp>
#include <abnf/tools/support/posix.hpp>

#include <fmt/core.h>

#include <array>

namespace abnf::tools {
namespace {

std::string source_name(Place place) {
  return place.line == 0 ? std::string(place.file) : fmt::format("{}:{}", place.file, place.line);
}

TextWriter& open_json(TextWriter& out, Place place) {
  write_json_string(out << "{\"source\":", source_name(place));
  return out;
}

void write_json_error(TextWriter& out, const Error& error) {
  if (!is_verdict(error)) {
    write_json_string(out << ",\"error\":", error.message());
    return;
  }
  const Position& position = error.position();
  out << (error.kind == ErrorKind::mismatch ? ",\"match\":false"
                                            : ",\"match\":true,\"ambiguous\":true")
      << fmt::format(",\"offset\":{},\"line\":{},\"column\":{}", position.offset, position.line,
                     position.column);
  if (error.kind == ErrorKind::mismatch) {
    out << ",\"expected\":[";
    for (const std::string& word : error.expected) {
      write_json_string(out << (&word == error.expected.data() ? "" : ","), word);
    }
    out << ']';
  }
}

/// Moves what points into a line that was parsed alone to that line of its file.
void move_to_place(Diagnostic& diagnostic, Place place) {
  if (diagnostic.file.empty()) {
    diagnostic.file = place.file;
    if (place.line > 0) {
      diagnostic.position.line = place.line;
      diagnostic.position.column = std::max<std::uint64_t>(diagnostic.position.column, 1);
    }
  }
  for (Diagnostic& note : diagnostic.notes) {
    move_to_place(note, place);
  }
}

/// For each byte, the letter after its backslash, or 0.
constexpr std::array<char, 256> escapes = [] {
  std::array<char, 256> letters{};
  letters['\t'] = 't';
  letters['\n'] = 'n';
  letters['\r'] = 'r';
  letters['\\'] = '\\';
  return letters;
}();

void write_escaped(TextWriter& out, std::string_view text) {
  char* at = out.reserve(2 * text.size());
  for (const char byte : text) {
    if (const char letter = escapes[static_cast<unsigned char>(byte)]; letter != 0) [[unlikely]] {
      *at++ = '\\';
      *at++ = letter;
    } else {
      *at++ = byte;
    }
  }
  out.commit(at);
}

TreeFormat format_of(Output output) {
  return output == Output::json   ? TreeFormat::json
         : output == Output::sexp ? TreeFormat::sexp
         : output == Output::dot  ? TreeFormat::dot
                                  : TreeFormat::tree;
}

} // namespace

Printer::Printer(const RunSettings& settings)
    : settings_(settings), is_terminal_(posix::is_terminal(posix::Descriptor::standard_output)) {}

bool Printer::is_silent() const {
  return settings_.checks_only &&
         (settings_.output != Output::json || settings_.counts || settings_.searches);
}

void Printer::print_match(Place place, Report& report) const {
  if (!is_silent()) {
    open_json(report.out(), place) << ",\"match\":true}\n";
  }
}

void Printer::print_tree(const Tree& tree, Place place, Report& report) const {
  if (settings_.output == Output::fields) {
    print_fields_of(tree, report);
    return;
  }
  TextWriter& out = report.out();
  const TreeFormat format = format_of(settings_.output);
  if (format == TreeFormat::json) {
    open_json(out, place) << ",\"match\":true,\"tree\":";
  } else if (format == TreeFormat::tree && settings_.searches) {
    const Position start = tree.root().position();
    out << fmt::format("==> {}:{}:{} <==\n", escape_text(place.file),
                       place.line > 0 ? place.line : start.line, start.column);
  } else if (format == TreeFormat::tree && (settings_.by_lines || settings_.inputs.size() > 1)) {
    out << "==> " << escape_text(source_name(place)) << " <==\n";
  }
  tree.write([&](std::string_view piece) { out.pass(piece); }, format);
  out << (format == TreeFormat::json ? "}\n" : "\n");
}

void Printer::print_fields_of(const Tree& tree, Report& report) const {
  std::vector<std::string> texts;
  texts.reserve(settings_.parse.keep.size());
  for (const std::string& rule : settings_.parse.keep) {
    const std::optional<Node> node = tree.find(rule);
    texts.push_back(node ? node->readable_text() : "");
  }
  print_fields(std::vector<std::optional<std::string_view>>(texts.begin(), texts.end()), report);
}

void Printer::print_fields(std::span<const std::optional<std::string_view>> fields,
                           Report& report) const {
  TextWriter& out = report.out();
  for (const std::optional<std::string_view>& field : fields) {
    if (is_terminal_) {
      TextWriter plain;
      write_escaped(plain, field.value_or(""));
      out << escape_text(plain.take());
    } else if (field) {
      write_escaped(out, *field);
    }
    out << (&field == &fields.back() ? '\n' : '\t');
  }
}

void Printer::print_error(Error error, Place place, Report& report) const {
  if (settings_.counts && is_verdict(error)) {
    report.raise(Status::no);
    return;
  }
  for (Diagnostic& diagnostic : error.diagnostics) {
    move_to_place(diagnostic, place);
  }
  if (settings_.output == Output::json && !settings_.counts) {
    write_json_error(open_json(report.out(), place), error);
    report.out() << "}\n";
  }
  // With nothing on the other stream to keep in order with, the lines of a block share a write.
  report.add(error, is_silent() && settings_.by_lines ? Report::Flush::later : Report::Flush::now);
}

} // namespace abnf::tools
