#include <abnf/match/line_reader.hpp>

#include <abnf/graph/loader.hpp>
#include <abnf/match/grammar_access.hpp>
#include <abnf/text/excerpt.hpp>
#include <abnf/text/failure.hpp>

namespace abnf {
namespace {

/// A window costs the same however little of it is filled.
constexpr std::size_t min_text_for_lanes = 1024;

ParseOptions without_explaining(ParseOptions options) {
  options.explain = false;
  return options;
}

} // namespace

LineReader::LineReader(const Grammar& grammar, const ParseOptions& options, CacheOptions cache)
    : grammar_(grammar), options_(options), cache_(cache),
      parser_(grammar, without_explaining(options)), budget_(options.limits),
      fields_(options.keep.size()) {
  cache_.size =
      static_cast<std::size_t>(std::min<std::uint64_t>(cache_.size, options.limits.max_memory / 8));
  if (options_.encoding == Encoding::automatic) {
    options_.encoding = default_encoding(*GrammarAccess::graph(grammar));
  }
}

std::vector<std::vector<RuleId>> LineReader::field_rules() const {
  std::vector<std::vector<RuleId>> rules;
  rules.reserve(options_.keep.size());
  for (const std::string& name : options_.keep) {
    rules.push_back(require_rules_called(*GrammarAccess::graph(grammar_), name));
  }
  return rules;
}

LineLanes* LineReader::lanes(bool with_fields) {
  std::optional<std::unique_ptr<LineLanes>>& made = lanes_[with_fields ? 1 : 0];
  if (made) {
    return made->get();
  }
  const RuleGraph& graph = *GrammarAccess::graph(grammar_);
  const RuleId start = GrammarAccess::start(grammar_);
  made.emplace();
  if (!cache_.lanes || cache_.size < LineTable::min_cache_size || options_.reject_ambiguity ||
      graph.has_two_levels(start) || (with_fields && fields_.size() > FieldTables::max_fields)) {
    return nullptr;
  }
  const auto fields = with_fields ? field_rules() : std::vector<std::vector<RuleId>>();
  ProgramSpec spec{start,
                   {},
                   domain_of(options_.encoding),
                   fields.empty() ? Detail::verdict : Detail::rules,
                   RuleFlags(fields.empty() ? 0 : graph.rules.size(), false)};
  for (const std::vector<RuleId>& rules : fields) {
    for (const RuleId rule : rules) {
      spec.kept[rule] = true;
    }
  }
  // A limit that is met here is met again by the parser, as the error of each line.
  static_cast<void>(guarded<void>([&] {
    const Workshop workshop{graph, *GrammarAccess::tables(grammar_.rules()), options_.encoding,
                            cache_, budget_};
    made = std::make_unique<LineLanes>(workshop, spec, fields);
  }));
  return made->get();
}

Result<void> LineReader::parse(std::string_view line, bool with_fields) {
  ++parsed_lines_;
  if (!with_fields) {
    return parser_.check(line, {});
  }
  const Result<Tree> tree = parser_.parse_borrowed(line, {});
  if (!tree) {
    return tree.error();
  }
  for (std::size_t index = 0; index < fields_.size(); ++index) {
    const std::optional<Node> node = tree->find(options_.keep[index]);
    fields_[index] = node ? std::optional(node->text()) : std::nullopt;
  }
  return {};
}

template <bool WithFields>
std::uint64_t LineReader::read(std::string_view text, const LineParser::Visitor& visit) {
  using Verdict = LineLanes::Verdict;
  value_or_throw(parser_.status());
  if (options_.encoding == Encoding::utf16) {
    throw Failure(ErrorKind::usage, "lines cannot be read in UTF-16; convert the text to UTF-8");
  }
  std::uint64_t index = 0;
  std::uint64_t matches = 0;
  const auto report = [&](std::string_view line, bool is_match, const Error* error) {
    if ((WithFields || !is_match) && visit) {
      visit(
          {index, line, is_match, error, std::span(fields_).first(is_match ? fields_.size() : 0)});
    }
    matches += is_match ? 1 : 0;
    ++index;
  };
  const auto parse_and_report = [&](std::string_view line) {
    const Result<void> verdict = parse(line, WithFields);
    if (!verdict && verdict.error().kind == ErrorKind::cancelled) {
      throw Failure(verdict.error());
    }
    const bool is_plain = verdict || verdict.error().kind == ErrorKind::mismatch;
    report(line, static_cast<bool>(verdict), is_plain ? nullptr : &verdict.error());
  };
  LineLanes* const table = text.size() < min_text_for_lanes ? nullptr : lanes(WithFields);
  const auto take = [&](std::string_view line, Verdict verdict) {
    if (verdict == Verdict::unknown || (verdict == Verdict::mismatch && options_.forgive))
        [[unlikely]] {
      parse_and_report(line);
      return;
    }
    for (std::size_t field = 0; WithFields && field < fields_.size(); ++field) {
      fields_[field] = table->field(field, text);
    }
    report(line, verdict == Verdict::match, nullptr);
  };
  while (!text.empty()) {
    if (table != nullptr && table->is_awake() && text.size() >= min_text_for_lanes) {
      // This notices a cancellation.
      budget_.reset();
      text.remove_prefix(table->read(text, take));
      continue;
    }
    const std::string_view line = take_line(text);
    parse_and_report(line);
    if (table != nullptr) {
      table->rest_for(line.size() + 1);
    }
  }
  return matches;
}

std::uint64_t LineReader::check(std::string_view text, const LineParser::Visitor& visit) {
  return read<false>(text, visit);
}

std::uint64_t LineReader::read_fields(std::string_view text, const LineParser::Visitor& visit) {
  return read<true>(text, visit);
}

struct LineParser::State : LineReader {
  using LineReader::LineReader;
};

LineParser::LineParser(Grammar grammar, const ParseOptions& options)
    : state_(std::make_unique<State>(Grammar(std::move(grammar)), options)) {}

LineParser::LineParser(LineParser&&) noexcept = default;
LineParser& LineParser::operator=(LineParser&&) noexcept = default;
LineParser::~LineParser() = default;

Result<std::uint64_t> LineParser::check(std::string_view text, const Visitor& visit) {
  return guarded<std::uint64_t>([&] { return state_->check(text, visit); });
}

Result<std::uint64_t> LineParser::read_fields(std::string_view text, const Visitor& visit) {
  return guarded<std::uint64_t>([&] { return state_->read_fields(text, visit); });
}

} // namespace abnf
