// The operations that write a text.
#include <integrations/bridge/options.hpp>
#include <integrations/bridge/reports.hpp>

#include <abnf/convert/export.hpp>
#include <abnf/diagrams.hpp>
#include <abnf/generate/generator.hpp>

#include <charconv>

namespace abnf::bridge {
namespace {

std::string format_grammar(std::string_view text, const Options& options) {
  const std::string name = options.text("name", "<grammar>");
  Reporter reporter(name, text, options.units(), Reporter::Subject::grammar);
  const auto kind = options.choice<FileKind>("kind", {"auto", "grammar", "document"});
  if (reporter.value_of(holds_document(text, name, kind))) {
    throw refusal(ErrorKind::usage, "this is a document, which is never rewritten; if all of it is "
                                    "rules, set the option kind to \"grammar\"");
  }
  return reporter.value_of(format_abnf(text, options.for_formatting(), name));
}

std::uint64_t seed_in(const Options& options) {
  const std::string digits = options.text("seed", "0");
  const char* const end = digits.data() + digits.size();
  std::uint64_t seed = 0;
  if (const auto read = std::from_chars(digits.data(), end, seed);
      read.ec != std::errc() || read.ptr != end) {
    throw refusal(ErrorKind::usage, "the option --seed has to be a whole number of up to 64 bits");
  }
  return seed;
}

/// Judged by a grammar, as everything here is.
Parser utf8_judge() {
  ParseOptions options;
  options.encoding = Encoding::utf8;
  options.explain = false;
  return Parser(*Grammar::from_text("text = *%x0-10FFFF\n"), options);
}

} // namespace

Answer format(const Request& request) {
  const Options options(request);
  if (request.grammar == nullptr) {
    return {Json::object(), format_grammar(request.input, options)};
  }
  const std::string name = options.text("name", "<input>");
  Reporter reporter(name, request.input, options.units(), Reporter::Subject::input);
  const auto make = [&] {
    FormatOptions settings = options.for_formatting();
    settings.files = request.grammar->files;
    return reporter.value_of(Formatter::create(request.grammar->grammar, settings));
  };
  const auto work = [&](Formatter& formatter) { return formatter.format(request.input, name); };
  return {Json::object(),
          reporter.value_of(request.grammar->formatters.use(request.options, make, work))};
}

Answer generate(const Request& request) {
  constexpr std::uint64_t max_count = 10'000'000;
  constexpr std::uint64_t max_text_size = std::uint64_t{64} << 20U;
  constexpr int max_passed_over = 1000;
  const Options options(request);
  const GenerateOptions settings{seed_in(options), options.number("max_size", 0, max_text_size),
                                 options.limits()};
  const std::uint64_t count = options.number("count", 0, max_count).value_or(1);
  const bool is_near_miss = options.flag("near_miss");
  std::optional<Parser> judge = options.flag("bytes") ? std::nullopt : std::optional(utf8_judge());

  if (const Encoding encoding = request.grammar->grammar.rules().encoding();
      judge && (encoding == Encoding::utf16 || encoding == Encoding::latin1)) {
    throw refusal(ErrorKind::usage, "this grammar's texts are not UTF-8; ask for bytes");
  }
  Reporter reporter;
  Generator generator = reporter.value_of(Generator::create(request.grammar->grammar, settings));
  std::string texts;
  std::vector<std::size_t> sizes;
  for (int passed_over = 0; sizes.size() < count;) {
    const std::string text =
        reporter.value_of(is_near_miss ? generator.near_miss() : generator.match());
    if (!judge || judge->check(text)) {
      texts += text;
      sizes.push_back(text.size());
      passed_over = 0;
    } else if (++passed_over == max_passed_over) {
      throw refusal(ErrorKind::usage, "this rule's texts are rarely UTF-8; ask for bytes");
    }
    if (texts.size() > settings.limits.max_memory) {
      throw refusal(ErrorKind::limit, "memory limit reached: the texts are too large together; "
                                      "--max-memory raises the limit");
    }
  }
  return {{{"sizes", sizes}}, std::move(texts)};
}

Answer export_rules(const Request& request) {
  constexpr std::uint64_t max_depth = 1000;
  const Options options(request);
  ExportOptions settings;
  settings.keep = options.texts("keep");
  if (const auto depth = options.number("depth", 0, max_depth)) {
    settings.depth = static_cast<std::size_t>(*depth);
  }
  settings.all_rules = options.flag("all_rules");
  settings.limits = options.limits();
  const auto notation = options.choice<ExportFormat>(
      "format", {"pcre2", "re2", "javascript", "python", "abnf", "ebnf", "lark", "gbnf"});
  Reporter reporter;
  Export exported = reporter.value_of(export_grammar(request.grammar->grammar, notation, settings));
  return {{{"warnings", reporter.describe(exported.diagnostics)}}, std::move(exported.text)};
}

Answer diagram(const Request& request) {
  const Grammar& grammar = request.grammar->grammar;
  const std::string rule = Options(request).text("rule");
  return {Json::object(),
          Reporter().value_of(diagram_svg(grammar, rule.empty() ? grammar.start_rule() : rule))};
}

Answer diagrams(const Request& request) {
  const Options options(request);
  return {Json::object(),
          Reporter().value_of(
              diagram_page(request.grammar->grammar, {options.text("title"), options.limits()}))};
}

} // namespace abnf::bridge
