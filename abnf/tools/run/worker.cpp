#include <abnf/tools/run/worker.hpp>

#include <abnf/text/excerpt.hpp>
#include <abnf/text/failure.hpp>
#include <abnf/text/file.hpp>
#include <abnf/text/unicode.hpp>

#include <fmt/core.h>

namespace abnf::tools {
namespace {

/// A pipe that ends within this size gets the advice that needs all of it.
constexpr std::uint64_t advised_size = std::uint64_t{1} << 18U;
constexpr std::size_t read_size = std::size_t{1} << 16U;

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

ParseOptions options_for(const RunSettings& settings) {
  ParseOptions options = settings.parse;
  if (settings.by_lines && options.encoding == Encoding::utf16) {
    options.encoding = Encoding::utf8;
  }
  return options;
}

ParseOptions quick_options_for(const RunSettings& settings) {
  ParseOptions options = options_for(settings);
  options.forgive = options.reject_ambiguity = options.explain = false;
  return options;
}

} // namespace

Worker::Worker(const Grammar& grammar, const RunSettings& settings, SharedCoverage* coverage,
               Console& console)
    : grammar_(grammar), settings_(settings), coverage_(coverage), console_(console),
      parser_(grammar, options_for(settings)), quick_(grammar, quick_options_for(settings)) {
  // A fault in the options is the same for every input, so it ends the command.
  value_or_throw(parser_.status());
}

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
  for_each_line(block.text, [&](std::string_view line) {
    const Result<void> quick = match_is_silent ? quick_.check(line, {}) : Result<void>();
    if (!quick && !is_verdict(quick.error())) {
      report_error(quick.error(), place, report);
    } else if (!quick || !match_is_silent) {
      report_verdict(guarded<void>([&] { return run_text(line, place, report); }), place, report);
    }
    ++place.line;
  });
}

Result<void> Worker::feed(InputFile& file, Parser& parser, std::uint64_t least) {
  buffer_.resize(read_size);
  // A read that failed may have left pieces of an earlier input.
  parser.set_limits(settings_.parse.limits);
  std::uint64_t fed = 0;
  // One piece after the mismatch has the rest of its line.
  for (int spare = least > 0 ? 1 : 0; spare >= 0 || fed < least;) {
    const std::size_t count = file.read(buffer_.data(), buffer_.size());
    if (count == 0) {
      break;
    }
    console_.count_bytes(count);
    fed += count;
    spare -= parser.feed({buffer_.data(), count}) ? 0 : 1;
  }
  return parser.finish({});
}

Result<void> Worker::check_stream(InputFile& file) {
  // A file can be read again for a mismatch, so nothing has to be kept or counted on the way.
  if (file.is_regular() && !settings_.parse.reject_ambiguity) {
    if (Result<void> quick = feed(file, quick_, 0); quick || !is_verdict(quick.error())) {
      return quick;
    }
    if (const std::optional<std::string_view> whole = file.map()) {
      return parser_.check(*whole, {});
    }
    file.rewind();
  }
  return feed(file, parser_, advised_size + 1);
}

Result<void> Worker::run_text(std::string_view text, Place place, Report& report) {
  if (settings_.checks_only) {
    Result<void> verdict = parser_.check(text, {});
    if (verdict && coverage_ != nullptr) {
      coverage_->add(grammar_, text);
    }
    return verdict;
  }
  const Result<Tree> parsed = parser_.parse_borrowed(text, {});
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
  parsed->write([&](std::string_view piece) { out.pass(piece); }, settings_.format);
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
