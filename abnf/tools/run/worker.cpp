#include <abnf/tools/run/worker.hpp>

#include <abnf/text/excerpt.hpp>
#include <abnf/text/failure.hpp>
#include <abnf/text/file.hpp>
#include <abnf/text/notes.hpp>

namespace abnf::tools {
namespace {

/// A pipe that ends within this size gets the advice that needs all of it.
constexpr std::uint64_t advised_size = std::uint64_t{1} << 18U;
constexpr std::size_t read_size = std::size_t{1} << 16U;

ParseOptions options_for(const RunSettings& settings) {
  ParseOptions options = settings.parse;
  if (settings.by_lines && options.encoding == Encoding::utf16) {
    options.encoding = Encoding::utf8;
  }
  options.explain = !settings.counts;
  return options;
}

ParseOptions quick_options_for(const RunSettings& settings) {
  ParseOptions options = options_for(settings);
  options.forgive = options.reject_ambiguity = options.explain = false;
  return options;
}

ParseOptions terse_options_for(const RunSettings& settings) {
  ParseOptions options = options_for(settings);
  options.advise = false;
  return options;
}

/// With `\n`, `\r` and `\t` as the characters that they stand for in C.
std::string unescaped(std::string_view text) {
  std::string plain;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const std::size_t escape = text[at] == '\\' && at + 1 < text.size()
                                   ? std::string_view("nrt").find(text[at + 1])
                                   : std::string_view::npos;
    plain += escape == std::string_view::npos ? text[at] : "\n\r\t"[escape];
    at += escape == std::string_view::npos ? 0 : 1;
  }
  return plain;
}

} // namespace

Worker::Worker(const Grammar& grammar, const RunSettings& settings, SharedCoverage* coverage,
               Console& console)
    : grammar_(grammar), settings_(settings), coverage_(coverage), console_(console),
      printer_(settings), parser_(grammar, options_for(settings)),
      terse_(grammar, terse_options_for(settings)), quick_(grammar, quick_options_for(settings)),
      lines_(grammar, options_for(settings)) {
  // A fault in the options is the same for every input, so it ends the command.
  value_or_throw(parser_.status());
  if (settings.searches) {
    value_or_throw(
        searcher_.emplace(grammar, settings.by_lines ? options_for(settings) : settings.parse)
            .status());
  }
}

void Worker::run_input(const Input& input, Report& report) {
  const std::string name = display_name(input.path);
  const Place place{name};
  const Result<void> verdict = guarded<void>([&] {
    if (input.text) {
      return run_argument(*input.text, place, report);
    }
    InputFile file(input.path);
    if (searcher_) {
      return search_stream(file, place, report);
    }
    if (settings_.checks_only && coverage_ == nullptr) {
      return check_stream(file);
    }
    const std::string text = file.read_rest(settings_.parse.limits.max_memory);
    console_.count_bytes(text.size());
    return run_text(parser_, text, place, report);
  });
  report_verdict(verdict, place, report);
}

void Worker::run_lines(const LineBlock& block, std::string_view file, AdviceRation::Turn& turn,
                       Report& report) {
  const auto run_line = [&](std::string_view line, std::uint64_t index) {
    const Place place{file, block.first_line + index};
    Result<void> verdict = guarded<void>([&] { return run_text(terse_, line, place, report); });
    if (!verdict && verdict.error().kind == ErrorKind::mismatch && !settings_.counts &&
        turn.take()) {
      verdict = parser_.check(line, {});
    }
    report_verdict(verdict, place, report);
  };
  if (searcher_ && block.first_line == 1) {
    if (const Result<void> readable = guarded<void>([&] { refuse_utf16(block.text); }); !readable) {
      report_error(readable.error(), {file}, report);
    }
  }
  const bool prints_fields = !settings_.checks_only && settings_.output == Output::fields;
  if (searcher_ || coverage_ != nullptr || !(prints_fields || printer_.is_silent())) {
    std::uint64_t index = 0;
    for_each_line(block.text, [&](std::string_view line) { run_line(line, index++); });
    return;
  }
  const LineParser::Visitor visit = [&](const Line& line) {
    if (line.matches) {
      printer_.print_fields(line.fields, report);
    } else if (line.error != nullptr) {
      report_error(*line.error, {file, block.first_line + line.index}, report);
    } else if (settings_.counts) {
      report.raise(Status::no);
    } else {
      run_line(line.text, line.index);
    }
  };
  const std::uint64_t count = value_or_throw(prints_fields ? lines_.read_fields(block.text, visit)
                                                           : lines_.check(block.text, visit));
  matches_ += count;
}

Searcher::Visitor Worker::match_printer(Place place, Report& report) {
  return [this, place, &report](const Match& match) {
    ++matches_;
    if (settings_.checks_only) {
      return;
    }
    if (settings_.output == Output::usual) {
      const std::optional<std::string_view> whole = match.text;
      printer_.print_fields({&whole, 1}, report);
    } else {
      printer_.print_tree(value_or_throw(searcher_->tree()), place, report);
    }
  };
}

void Worker::refuse_utf16(std::string_view start) const {
  if ((start.starts_with("\xFF\xFE") || start.starts_with("\xFE\xFF")) &&
      settings_.parse.encoding != Encoding::bytes) {
    throw Failure(ErrorKind::file,
                  "this looks like UTF-16; search it with --lines --encoding utf-16, or its bytes "
                  "with --encoding bytes");
  }
}

Result<void> Worker::search_stream(InputFile& file, Place place, Report& report) {
  const Searcher::Visitor visit = match_printer(place, report);
  // A read that failed may have left pieces of an earlier input.
  value_or_throw(searcher_->search({}, visit));
  buffer_.resize(read_size);
  bool is_first = true;
  while (const std::size_t count = file.read(buffer_.data(), buffer_.size())) {
    const std::string_view piece(buffer_.data(), count);
    if (std::exchange(is_first, false)) {
      refuse_utf16(piece);
    }
    console_.count_bytes(count);
    value_or_throw(searcher_->feed(piece, visit));
    // Whoever reads a pipe's matches should not have to wait for the next piece.
    if (count < buffer_.size()) {
      report.flush();
    }
  }
  return searcher_->finish(visit);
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
    if (Result<void> quick = feed(file, quick_, 0);
        quick || !is_verdict(quick.error()) || (settings_.counts && !settings_.parse.forgive)) {
      return quick;
    }
    if (const std::optional<std::string_view> whole = file.map()) {
      return parser_.check(*whole, {});
    }
    file.rewind();
  }
  return feed(file, parser_, advised_size + 1);
}

Result<void> Worker::run_argument(std::string_view text, Place place, Report& report) {
  Result<void> verdict = run_text(parser_, text, place, report);
  const std::string meant = unescaped(text);
  if (verdict || verdict.error().kind != ErrorKind::mismatch || meant == text) {
    return verdict;
  }
  const std::uint64_t offset = verdict.error().position().offset;
  const Result<void> other = quick_.check(meant, {});
  const bool is_at_escape =
      text.substr(offset > 0 ? offset - 1 : 0, 2).find('\\') != std::string_view::npos;
  if (!other && !is_at_escape) {
    return verdict;
  }
  Error error = verdict.error();
  Diagnostic& diagnostic = error.diagnostics.front();
  std::erase_if(diagnostic.notes,
                [](const Diagnostic& note) { return note.message.starts_with(help_label); });
  add_note(diagnostic,
           "--text has no escapes, so \\n is two characters; for a real line end or tab, "
           "write $'...' in the shell, or pipe the text from printf");
  return error;
}

Result<void> Worker::run_text(Parser& parser, std::string_view text, Place place, Report& report) {
  if (searcher_) {
    return searcher_->search(text, match_printer(place, report));
  }
  if (settings_.checks_only) {
    Result<void> verdict = parser.check(text, {});
    if (verdict && coverage_ != nullptr) {
      coverage_->add(grammar_, text);
    }
    return verdict;
  }
  const Result<Tree> parsed = parser.parse_borrowed(text, {});
  if (!parsed) {
    return parsed.error();
  }
  printer_.print_tree(*parsed, place, report);
  return {};
}

void Worker::report_verdict(const Result<void>& verdict, Place place, Report& report) {
  if (!verdict) {
    report_error(verdict.error(), place, report);
  } else if (!searcher_) {
    ++matches_;
    if (settings_.checks_only) {
      printer_.print_match(place, report);
    }
  }
}

} // namespace abnf::tools
