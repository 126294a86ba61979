#include <abnf/tools/run/worker.hpp>

#include <abnf/text/excerpt.hpp>
#include <abnf/text/failure.hpp>
#include <abnf/text/file.hpp>
#include <abnf/text/unicode.hpp>
#include <abnf/tree/tree_view.hpp>

#include <fmt/core.h>

namespace abnf::tools {
namespace {

constexpr std::size_t read_size = std::size_t{1} << 16U;

std::string source_name(Place place) {
  return place.line == 0 ? std::string(place.file) : fmt::format("{}:{}", place.file, place.line);
}

TextWriter& open_json(TextWriter& out, Place place) {
  write_json_string(out << "{\"source\":", source_name(place));
  return out;
}

void write_json_error(TextWriter& out, const Error& error) {
  if (error.kind != ErrorKind::mismatch && error.kind != ErrorKind::ambiguous) {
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

ParseOptions options_for(const RunSettings& settings) {
  ParseOptions options = settings.parse;
  if (settings.by_lines && options.encoding == Encoding::utf16) {
    options.encoding = Encoding::utf8;
  }
  return options;
}

} // namespace

Worker::Worker(const Grammar& grammar, const RunSettings& settings, Coverage* coverage,
               Console& console)
    : graph_(*GrammarAccess::graph(grammar)), settings_(settings),
      start_(GrammarAccess::start(grammar)), coverage_(coverage), console_(console),
      parser_(make_input_parser(grammar, options_for(settings))) {}

void Worker::run_input(const Input& input, Report& report) {
  const std::string name = display_name(input.path);
  const Place place{name};
  const Result<void> verdict = guarded<void>([&] {
    if (input.text) {
      return run_text(*input.text, place, report);
    }
    InputFile file(input.path);
    if (settings_.checks_only && coverage_ == nullptr) {
      return check_stream(file);
    }
    const std::string text = file.read_rest(settings_.parse.limits.max_memory);
    console_.count_bytes(text.size());
    return run_text(text, place, report);
  });
  report_verdict(verdict, place, report);
}

void Worker::run_lines(const LineBlock& block, std::string_view file, Report& report) {
  Place place{file, block.first_line};
  const bool match_is_silent = settings_.checks_only && coverage_ == nullptr &&
                               settings_.format != TreeFormat::json &&
                               !settings_.parse.reject_ambiguity;
  Matcher& matcher = parser_.matcher();
  for_each_line(block.text, [&](std::string_view line) {
    const Result<bool> is_done =
        guarded<bool>([&] { return match_is_silent && matcher.matches(line); });
    if (!is_done) {
      report_error(is_done.error(), place, report);
    } else if (!*is_done) {
      report_verdict(guarded<void>([&] { return run_text(line, place, report); }), place, report);
    }
    ++place.line;
  });
}

template <class Reader>
void Worker::feed(InputFile& file, Reader& reader) {
  buffer_.resize(read_size);
  reader.begin();
  for (bool wants_more = true; wants_more;) {
    const std::size_t count = file.read(buffer_.data(), buffer_.size());
    console_.count_bytes(count);
    wants_more = count > 0 && reader.feed({buffer_.data(), count});
  }
}

Result<void> Worker::check_stream(InputFile& file) {
  // A file can be read again for a mismatch, so nothing has to be kept or counted on the way.
  if (file.is_regular() && !settings_.parse.reject_ambiguity) {
    feed(file, parser_.matcher());
    if (parser_.matcher().finish()) {
      return {};
    }
    if (const std::optional<std::string_view> whole = file.map()) {
      return parser_.check(*whole, {});
    }
    file.rewind();
  }
  feed(file, parser_);
  return parser_.finish({});
}

Result<void> Worker::run_text(std::string_view text, Place place, Report& report) {
  if (settings_.checks_only) {
    Result<void> verdict = parser_.check(text, {});
    if (verdict && coverage_ != nullptr) {
      coverage_->add(parser_, start_, text);
    }
    return verdict;
  }
  const Result<ParsedInput> parsed = parser_.parse(text, {});
  if (!parsed) {
    return parsed.error();
  }
  TextWriter& out = report.out();
  const bool is_json = settings_.format == TreeFormat::json;
  if (is_json) {
    open_json(out, place) << ",\"match\":true,\"tree\":";
  } else if (settings_.format == TreeFormat::tree &&
             (settings_.by_lines || settings_.inputs.size() > 1)) {
    out << "==> " << escape_text(source_name(place)) << " <==\n";
  }
  print_tree({graph_, parsed->nodes, text, parsed->charset}, settings_.format, out);
  out << (is_json ? "}\n" : "\n");
  return {};
}

void Worker::report_verdict(const Result<void>& verdict, Place place, Report& report) const {
  if (!verdict) {
    report_error(verdict.error(), place, report);
  } else if (settings_.checks_only && settings_.format == TreeFormat::json) {
    open_json(report.out(), place) << ",\"match\":true}\n";
  }
}

void Worker::report_error(Error error, Place place, Report& report) const {
  for (Diagnostic& diagnostic : error.diagnostics) {
    move_to_place(diagnostic, place);
  }
  if (settings_.format == TreeFormat::json) {
    write_json_error(open_json(report.out(), place), error);
    report.out() << "}\n";
  }
  report.add(error);
}

} // namespace abnf::tools
