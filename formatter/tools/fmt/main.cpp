#include <abnf/text/failure.hpp>
#include <abnf/text/file.hpp>
#include <abnf/text/unicode.hpp>
#include <abnf/tools/support/descriptor.hpp>
#include <abnf/tools/support/folder_walk.hpp>
#include <abnf/tools/support/ordered_pool.hpp>
#include <abnf/tools/support/shared_options.hpp>
#include <abnf/tools/support/write_file.hpp>
#include <formatter/tools/fmt/diff.hpp>
#include <formatter/tools/fmt/languages.hpp>

#include <algorithm>

namespace abnf::tools {
namespace {

namespace fs = std::filesystem;

struct Settings : LanguageSettings {
  bool extracts = false;
  bool in_place = false;
  bool checks = false;
  bool diffs = false;
  std::string stdin_name = display_name("-");
  std::size_t jobs = 0;
};

CommandInfo command_info() {
  return {"abnf-fmt",
          "format ABNF grammars, and programs in any language that has a layout",
          "[FILE|FOLDER...]",
          "Prints the canonical form of each FILE, or of standard input. The language comes from "
          "--grammar, else from the file's ending, else it is ABNF if it plainly is. A FOLDER is "
          "walked for known "
          "endings. Every result is parsed again and compared before it is written.",
          "0 if all is well, 1 if a file does not parse or --check or --diff finds a change, 2 on "
          "trouble: usage, a file that cannot be read or written, an unusable grammar or layout, "
          "or a limit.",
          {{"abnf-fmt --in-place src", "Format the grammars and programs in a folder."},
           {"abnf-fmt --check grammars", "List the files that are not formatted."},
           {"abnf-fmt --extract --width 69 rfc3986.txt", "Print the grammar in an RFC."},
           {"abnf-fmt -g mine.abnf program.txt", "Format with mine.abnf and mine.layout."}}};
}

void add_options(CommandLine& line, Settings& settings) {
  line.add({'g', "grammar", "GRAMMAR", "The language of the files"},
           [&](const std::string& name) { settings.grammar = name; });
  line.add_flag({'i', "in-place", "", "Rewrite the files that change"}, settings.in_place);
  line.add_flag({0, "check", "", "List the files that would change"}, settings.checks);
  line.add_flag({0, "diff", "", "Show what would change"}, settings.diffs);
  line.add_number({0, "width", "N", "The width of a line. Default: the language's own"}, 1,
                  1'000'000, [&](std::uint64_t width) { settings.format.width = width; });
  line.add_choice({0, "newline", "keep|lf|crlf", "The line ends to write. Default: keep"},
                  {Newline::keep, Newline::lf, Newline::crlf}, settings.format.newline);
  line.add({0, "layout", "FILE", "The layout, in place of the one beside the grammar"},
           [&](const std::string& path) { settings.format.layout = path; });
  line.add_flag({0, "align", "", "For ABNF: line up the = of neighbouring rules"},
                settings.format.align);
  line.add_flag({0, "reflow", "", "Ignore the author's rows and columns"}, settings.format.reflow);
  line.add_flag(
      {0, "extract", "",
       "Print the grammar in a document as a file of its own; with -L, also what it borrows"},
      settings.extracts);
  line.add(
      {0, "stdin-filename", "FILE", "The name of standard input, whose ending gives its language"},
      [&](const std::string& name) { settings.stdin_name = name; });
  add_jobs_option(line, settings.jobs, "Threads for many files. Default: one a core");
  add_grammar_options(line, settings.load);
  add_limit_options(line, settings.format.limits);
}

void check_usage(const Settings& settings, const std::vector<std::string>& paths) {
  if (settings.extracts && (settings.in_place || settings.checks || settings.diffs)) {
    fail_usage(
        "a document is never rewritten, so --extract goes without --in-place, --check and --diff");
  }
  if (settings.in_place && (settings.checks || settings.diffs)) {
    fail_usage("--check and --diff change nothing, so they go without --in-place");
  }
  if (settings.in_place && std::ranges::count(paths, "-") > 0) {
    fail_usage("--in-place needs a file or a folder, not standard input");
  }
}

void deliver(const Settings& settings, const std::string& name, std::string_view before,
             std::string_view after, Report& report) {
  if (!settings.in_place && !settings.checks && !settings.diffs) {
    report.out() << after;
  } else if (before == after) {
    return;
  } else if (settings.in_place) {
    replace_file(name, after, report);
  } else if (report.raise(Status::no); settings.diffs) {
    print_diff(name, before, after, report.out());
  } else {
    report.out() << escape_text(name) << '\n';
  }
}

void extract(const Settings& settings, const std::string& path, Report& report) {
  const Extraction extraction =
      value_or_throw(extract_grammar(path, settings.load, settings.format, settings.stdin_name));
  report.out() << extraction.text;
  for (const Diagnostic& diagnostic : extraction.diagnostics) {
    report.add(diagnostic);
    report.raise(diagnostic.severity == Severity::error ? Status::no : Status::yes);
  }
}

void run(CommandLine& line, Console& console) {
  Settings settings;
  add_options(line, settings);
  std::vector<std::string> paths = line.parse();
  if (paths.empty()) {
    paths.emplace_back("-");
  }
  check_usage(settings, paths);
  settings.format.strict = settings.load.strict;
  Languages languages(settings, worker_count(settings.jobs), console);
  std::vector<std::string> files;
  for (const std::string& path : paths) {
    if (std::error_code ignored; path == "-" || !fs::is_directory(path, ignored)) {
      files.push_back(path);
    } else if (languages.has_endings()) {
      add_files_in(
          path, [&](const std::string& file) { return languages.is_known(file); }, files,
          console.report());
    } else {
      fail_usage("the grammar has no ;@extension, so its files cannot be told from others in a "
                 "folder; name them");
    }
  }
  console.expect_items(files.size(), "file");
  for (const std::string& path : files) {
    console.announce_reading(path, "the text to format");
  }
  auto next = files.begin();
  run_in_order(console, std::min(worker_count(settings.jobs), files.size()), [&]() -> Task {
    if (next == files.end()) {
      return {};
    }
    return [&, &path = *next++](std::size_t worker, Report& report) {
      const std::string& name = path == "-" ? settings.stdin_name : path;
      const Result<void> done = guarded<void>([&] {
        naming_failures(name, [&] {
          if (settings.extracts) {
            return extract(settings, path, report);
          }
          const std::string before = InputFile(path).read_rest(settings.format.limits.max_memory);
          console.count_bytes(before.size());
          deliver(settings, name, before, languages.format(worker, name, before, report), report);
        });
      });
      console.count_item();
      if (!done) {
        report.add(done.error());
      }
    };
  });
}

} // namespace
} // namespace abnf::tools

int main(int argc, char** argv) {
  using namespace abnf::tools;
  return run_command(command_info(), argc, argv, run);
}
