#include <abnf/generate/generator.hpp>
#include <abnf/text/failure.hpp>
#include <abnf/tools/support/case_file.hpp>
#include <abnf/tools/support/shared_options.hpp>
#include <abnf/tools/support/write_file.hpp>

#include <fmt/core.h>

#include <filesystem>
#include <limits>

namespace abnf::tools {
namespace {

enum class Format : std::uint8_t { text, cases };

struct Settings {
  LoadOptions load;
  GenerateOptions generate;
  std::optional<std::uint64_t> count;
  bool covers = false;
  bool is_invalid = false;
  bool ends_with_null = false;
  Format format = Format::text;
  std::optional<std::filesystem::path> folder;
};

CommandInfo command_info() {
  return {"abnf-gen",
          "make test texts from an ABNF grammar",
          "GRAMMAR",
          "Prints random texts that match GRAMMAR, each followed by a newline. The parser has "
          "confirmed each one. "
          "GRAMMAR is a grammar file, a document with a grammar in it, or the name of a shipped "
          "grammar.",
          "0 if the texts were made, 2 on trouble: usage, a file that cannot be read or written, "
          "an unusable "
          "grammar, a grammar without such texts, or a limit.",
          {{"abnf-gen rfc3986.txt -r URI -n 20", "Print twenty URIs."},
           {"abnf-gen leo -n 100 --seed 7 --out-dir corpus", "Write a hundred programs to files."},
           {"abnf-gen json --cover -o cases", "Print a case file that takes every choice."},
           {"abnf-gen json --invalid -n 5 --max-size 40", "Print five short near misses."}}};
}

void add_options(CommandLine& line, Settings& settings) {
  constexpr std::uint64_t any = std::numeric_limits<std::uint64_t>::max();
  line.add_number({'n', "count", "N", "How many texts. Default: 1"}, 0, any,
                  [&](std::uint64_t count) { settings.count = count; });
  line.add_number({0, "seed", "N", "One seed always gives the same texts. Default: 0"}, 0, any,
                  [&](std::uint64_t seed) { settings.generate.seed = seed; });
  line.add_size({0, "max-size", "BYTES", "Of one text. Default: 4096, or four times the shortest"},
                [&](std::uint64_t size) { settings.generate.max_size = size; });
  line.add_flag(
      {0, "cover", "", "Make a small set that takes every alternative, option and repeat bound"},
      settings.covers);
  line.add_flag({0, "invalid", "", "Make near misses, which do not match"}, settings.is_invalid);
  line.add_choice({'o', "output", "text|cases", "cases is a case file for abnf-run. Default: text"},
                  {Format::text, Format::cases}, settings.format);
  line.add_flag({'0', "null", "", "End each text with NUL in place of a newline"},
                settings.ends_with_null);
  line.add({0, "out-dir", "DIR", "Write each text to a numbered file in DIR"},
           [&](const std::string& folder) { settings.folder = folder; });
  add_grammar_options(line, settings.load);
  add_limit_options(line, settings.generate.limits);
}

void check_usage(const Settings& settings) {
  if (settings.covers && (settings.count || settings.is_invalid)) {
    fail_usage("--cover makes as many matching texts as it needs, so it goes without --count and "
               "--invalid");
  }
  if ((settings.format == Format::cases) + settings.ends_with_null + settings.folder.has_value() >
      1) {
    fail_usage("-o cases, -0 and --out-dir each say how texts are told apart; choose one");
  }
}

class Output {
public:
  Output(const Settings& settings, const Grammar& grammar, TextWriter& out)
      : settings_(settings), rule_(grammar.start_rule()), out_(out) {
    const std::vector<std::string> endings = grammar.rules().extensions();
    // The ending comes from the grammar, which has no say in where a file goes.
    ending_ =
        endings.empty() || endings.front().find('/') != std::string::npos ? "txt" : endings.front();
    std::error_code problem;
    if (settings.folder &&
        (std::filesystem::create_directories(*settings.folder, problem), problem)) {
      throw Failure(ErrorKind::file, "cannot make the folder: " + problem.message(),
                    settings.folder->string());
    }
  }

  void add(std::string text) {
    const std::string name = fmt::format("{}{:04}",
                                         settings_.is_invalid ? "invalid-"
                                         : settings_.covers   ? "cover-"
                                                              : "",
                                         ++count_);
    if (settings_.folder) {
      write_file((*settings_.folder / fmt::format("{}.{}", name, ending_)).string(), text);
    } else if (settings_.format == Format::cases) {
      Case test;
      test.id = name;
      test.rule = rule_;
      test.input = std::move(text);
      test.expect = settings_.is_invalid ? Verdict::reject : Verdict::accept;
      out_ << case_line(test) << '\n';
    } else {
      out_ << text << (settings_.ends_with_null ? '\0' : '\n');
    }
  }

private:
  const Settings& settings_;
  std::string rule_;
  std::string ending_;
  TextWriter& out_;
  std::uint64_t count_ = 0;
};

void run(CommandLine& line, Console& console) {
  Settings settings;
  add_options(line, settings);
  const std::string path = sole_grammar(line.parse(), console);
  check_usage(settings);
  const Grammar grammar =
      with_warnings_shown(value_or_throw(Grammar::load(path, settings.load)), console);
  mention_guessed_start(grammar, console);
  Generator generator = value_or_throw(Generator::create(grammar, settings.generate));
  Output output(settings, grammar, console.out());
  if (settings.covers) {
    Cover cover = value_or_throw(generator.cover());
    for (std::string& text : cover.texts) {
      output.add(std::move(text));
    }
    for (const Diagnostic& note : cover.out_of_reach) {
      console.report().add(note);
    }
    return;
  }
  console.expect_items(settings.count.value_or(1), "text");
  for (std::uint64_t made = 0; made < settings.count.value_or(1); ++made) {
    output.add(value_or_throw(settings.is_invalid ? generator.near_miss() : generator.match()));
    console.count_item();
  }
}

} // namespace
} // namespace abnf::tools

int main(int argc, char** argv) {
  using namespace abnf::tools;
  return run_command(command_info(), argc, argv, run);
}
