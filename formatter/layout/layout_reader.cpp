#include <formatter/layout/layout_reader.hpp>

#include <abnf/abnf.hpp>
#include <abnf/graph/suggestions.hpp>
#include <abnf/syntax/reader.hpp>
#include <abnf/text/failure.hpp>
#include <abnf/text/file.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <initializer_list>

namespace abnf {
namespace {

constexpr std::string_view layout_ending = ".layout";
constexpr std::size_t max_layout_size = std::size_t{1} << 20U;
constexpr std::size_t max_width = 1'000'000;
constexpr std::size_t max_indent_width = 16;

/// The notation allows no other names than those given.
template <class Enum>
Enum named(std::string_view name, std::initializer_list<std::pair<std::string_view, Enum>> values) {
  return std::ranges::find(values, name, &std::pair<std::string_view, Enum>::first)->second;
}

Spacing spacing_named(std::string_view name) {
  using enum Spacing;
  return named<Spacing>(name, {{"glued", tight},
                               {"tight", tight},
                               {"space", space},
                               {"softline", softline},
                               {"line", line},
                               {"fill", fill},
                               {"newline", newline},
                               {"blank", blank}});
}

SpanRule::Kind span_kind_named(std::string_view name) {
  using enum SpanRule::Kind;
  return named<SpanRule::Kind>(name, {{"group", group}, {"indent", indent}});
}

Role role_named(std::string_view name) {
  using enum Role;
  return named<Role>(name, {{"tokens", token}, {"spaces", space}, {"comments", comment}});
}

std::string_view unquoted(std::string_view text) {
  return text.substr(1, text.size() - 2);
}

/// With that separator, or with any if it is none.
bool has_list(const Section& section, PartId separator) {
  return std::ranges::any_of(section.parts, [&](const PartRules& rules) {
    return std::ranges::any_of(rules.spans, [&](const SpanRule& span) {
      return span.kind == SpanRule::Kind::list &&
             (separator == no_id<PartId> || span.separator == separator);
    });
  });
}

class LayoutReader {
public:
  explicit LayoutReader(const RuleGraph& graph)
      : graph_(graph), parser_(value_or_throw(Grammar::from_text(layout_notation()))),
        suggester_(graph) {
    layout_.rules = IdVector<RuleId, RuleLayout>(graph.rules.size());
  }

  Layout read(const NamedFile& file) && {
    read_file(file);
    for (const auto& [section, separator, objection] : needed_lists_) {
      if (!has_list(layout_.sections[section], separator)) {
        error_.diagnostics.push_back(objection);
      }
    }
    layout_.warnings = imports_.take_warnings();
    if (!error_.diagnostics.empty()) {
      throw Failure(std::move(error_));
    }
    return std::move(layout_);
  }

private:
  using Words = std::span<const Node>;

  /// What belongs to the file being read.
  struct Place {
    const NamedFile* file = nullptr;
    const Source* source = nullptr;
    std::vector<SectionId> sections;
  };

  /// A statement that is about a list, which may be declared later.
  struct NeededList {
    SectionId section;
    PartId separator;
    Diagnostic objection;
  };

  [[nodiscard]] Diagnostic diagnose(Node node, std::string message) const {
    const Span span{static_cast<std::uint32_t>(node.start()),
                    static_cast<std::uint32_t>(node.end())};
    return place_.source->diagnose(Severity::error, span, std::move(message));
  }

  void report(Node node, std::string message) {
    error_.diagnostics.push_back(diagnose(node, std::move(message)));
  }

  void read_file(const NamedFile& file) {
    check_file_size(file.name, file.bytes.size(), max_layout_size);
    const std::shared_ptr<const Source> source = decode_source(file.name, file.bytes).source;
    const Result<Tree> tree = parser_.parse(source->text(), file.name);
    if (!tree) {
      error_.diagnostics.push_back(tree.error().diagnostics.front());
      return;
    }
    Place outer = std::exchange(place_, {&file, source.get(), {Layout::everywhere}});
    imports_.enter(file);
    for (const Node child : tree->root().children()) {
      if (child.rule() == "statement") {
        apply(*child.children().begin());
      }
    }
    imports_.leave();
    place_ = std::move(outer);
  }

  void apply(Node statement) {
    const std::vector<Node> words(statement.children().begin(), statement.children().end());
    const std::string_view kind = statement.rule();
    if (kind == "import") {
      const auto at = static_cast<std::uint32_t>(words.front().start());
      const Location quoted{place_.source, {at, static_cast<std::uint32_t>(words.front().end())}};
      if (const std::optional<NamedFile> imported =
              imports_.open(*place_.file, quoted, layout_ending)) {
        read_file(*imported);
      }
    } else if (kind == "width") {
      layout_.width = number(words.front(), 1, max_width);
    } else if (kind == "indent-width") {
      layout_.indent = static_cast<std::int32_t>(number(words.front(), 0, max_indent_width));
    } else if (kind == "no-last-newline") {
      layout_.has_last_newline = false;
    } else if (kind == "measure-alone") {
      layout_.measures_alone = true;
    } else if (kind == "roles") {
      set_roles(words);
    } else if (kind == "section") {
      begin_section(words);
    } else if (kind == "spacing-rule") {
      add_spacing(words);
    } else if (kind == "pair-rule") {
      add_pair(spacing_named(words[0].text()), part(words[1]), part(words[2]),
               words[0].text() == "glued");
    } else if (place_.sections == std::vector{Layout::everywhere}) {
      report(statement,
             "this is about one rule, so it needs a line such as \"in block:\" above it");
    } else if (kind == "trailing") {
      set_trailing(statement, words);
    } else if (kind == "filled-list" || kind == "forced-break") {
      add_condition(statement, words);
    } else {
      apply_in_section(kind, words);
    }
  }

  void apply_in_section(std::string_view kind, Words words) {
    if (kind == "span-rule") {
      add_span(span_kind_named(words[0].text()), part(words[1]),
               words.size() > 2 ? part(words[2]) : no_id<PartId>);
    } else if (kind == "list") {
      add_list(part(words[0]), part(words[1]), part(words[2]));
    } else if (kind == "chain") {
      add_chain(words);
    } else if (kind == "call-chain") {
      set(&Section::call_chain,
          CallChain{part(words[0]), part(words[2]), number(words[1], 0, max_width), ++priority_});
    } else if (kind == "kept-rows") {
      set(&Section::keeps_rows, true);
    } else if (kind == "kept-blanks") {
      using enum KeptBlanks;
      set(&Section::blanks,
          named<KeptBlanks>(words[0].text(),
                            {{"always", always}, {"tidy", tidy}, {"never", never}}));
    } else {
      set(&Section::is_group, true);
    }
  }

  template <class Member, class Value>
  void set(Member Section::* member, const Value& value) {
    for (const SectionId section : place_.sections) {
      layout_.sections[section].*member = value;
    }
  }

  void add_chain(Words words) {
    set(&Section::is_left_chain, words.front().text() == "left-chain");
    for (const Node word : words.subspan(1)) {
      const PartId sign = part(word);
      add_claim(Spacing::line, true, sign);
      add_claim(Spacing::space, false, sign);
      change(sign, [](PartRules& rules) { rules.is_chain_operator = true; });
    }
  }

  void set_trailing(Node statement, Words words) {
    const TrailingRule rule{text_part(words[0]), std::string(unquoted(words[0].text())),
                            words[1].text() == "broken"};
    for (const SectionId section : place_.sections) {
      std::vector<TrailingRule>& rules = layout_.sections[section].trailing;
      std::erase_if(rules,
                    [&](const TrailingRule& old) { return old.separator == rule.separator; });
      rules.push_back(rule);
      needed_lists_.push_back(
          {section, rule.separator,
           diagnose(statement, "this needs a \"list\" with that separator, in the same rule")});
    }
  }

  void add_clause(Condition& condition, Node clause) {
    for (const Node word : clause.children()) {
      if (clause.rule() == "over-count") {
        condition.over = number(word, 0, max_width);
      } else if (clause.rule() == "of-parts") {
        condition.of.push_back(part(word));
      } else if (rule(word).is_in_condition = true;
                 const std::optional<RuleId> id = graph_.find(word.text())) {
        (clause.rule() == "holding-parts" ? condition.holding : condition.inside).push_back(*id);
      }
    }
  }

  void add_condition(Node statement, Words clauses) {
    const bool fills = statement.rule() == "filled-list";
    for (const SectionId id : place_.sections) {
      Section& section = layout_.sections[id];
      std::optional<Condition>& known = fills ? section.fills : section.breaks;
      Condition& condition = known ? *known : known.emplace();
      condition.is_always_met = condition.is_always_met || clauses.empty();
      for (const Node clause : clauses) {
        add_clause(condition, clause);
      }
      if (fills || clauses.front().rule() == "over-count") {
        needed_lists_.push_back(
            {id, no_id<PartId>, diagnose(statement, "this needs a \"list\" in the same rule")});
      }
    }
  }

  std::size_t number(Node node, std::size_t least, std::size_t most) {
    std::size_t value = most + 1;
    std::from_chars(node.text().data(), node.text().data() + node.text().size(), value);
    if (value < least || value > most) {
      report(node, fmt::format("expected a number from {} to {}", least, most));
    }
    return value;
  }

  RuleLayout& rule(Node name) {
    const std::optional<RuleId> found = graph_.find(name.text());
    if (!found) {
      report(name, suggester_.no_such_rule(name.text()));
    }
    return found ? layout_.rules[*found] : unknown_rule_;
  }

  PartId numbered(PartId& id) {
    id = id == no_id<PartId> ? id_at<PartId>(part_count_++) : id;
    return id;
  }

  PartId text_part(Node text) {
    return numbered(
        layout_.texts.try_emplace(to_lower(unquoted(text.text())), no_id<PartId>).first->second);
  }

  PartId part(Node node) {
    const Node word = *node.children().begin();
    return word.rule() == "name" ? numbered(rule(word).part) : text_part(word);
  }

  void set_roles(Words words) {
    for (const Node name : words.subspan(1)) {
      rule(name).role = role_named(words.front().text());
    }
  }

  void begin_section(Words names) {
    place_.sections.clear();
    for (const Node name : names) {
      SectionId& section = rule(name).section;
      section = section == no_id<SectionId> ? layout_.sections.add({}) : section;
      place_.sections.push_back(section);
    }
  }

  /// Calls `edit` on what each of the present sections says about `part`.
  template <class Edit>
  void change(PartId part, const Edit& edit) {
    constexpr std::size_t max_entries = 1'000'000;
    for (const SectionId section : place_.sections) {
      std::vector<PartRules>& parts = layout_.sections[section].parts;
      const std::size_t size = std::max<std::size_t>(parts.size(), index_of(part) + 1);
      if (entries_ += 1 + size - parts.size(); entries_ > max_entries) {
        throw Failure(ErrorKind::limit, "the layout passes the limit of 1000000 entries",
                      place_.file->name);
      }
      parts.resize(size);
      edit(parts[index_of(part)]);
    }
  }

  void add_claim(Spacing spacing, bool is_before, PartId part, bool is_glued = false) {
    const Claim claim{++priority_, spacing, is_before, is_glued};
    change(part, [&](PartRules& rules) { (is_before ? rules.before : rules.after) = claim; });
  }

  void add_spacing(Words words) {
    for (const Node word : words.subspan(2)) {
      const PartId named_part = part(word);
      for (const bool is_before : {true, false}) {
        if (words[1].text() != (is_before ? "after" : "before")) {
          add_claim(spacing_named(words[0].text()), is_before, named_part,
                    words[0].text() == "glued");
        }
      }
    }
  }

  void add_pair(Spacing spacing, PartId left, PartId right, bool is_glued = false) {
    const PairRule pair{left, {++priority_, spacing, false, is_glued}};
    change(right, [&](PartRules& rules) { rules.pairs.push_back(pair); });
  }

  void add_span(SpanRule::Kind kind, PartId from, PartId to, PartId separator = no_id<PartId>) {
    change(from, [&](PartRules& rules) {
      std::erase_if(rules.spans, [&](const SpanRule& span) { return span.kind == kind; });
      rules.spans.push_back({kind, to, separator});
    });
  }

  void add_list(PartId open, PartId separator, PartId close) {
    add_span(SpanRule::Kind::group, open, close);
    add_span(SpanRule::Kind::indent, open, close);
    add_span(SpanRule::Kind::list, open, close, separator);
    add_claim(Spacing::tight, true, separator);
    add_claim(Spacing::line, false, separator);
    add_claim(Spacing::softline, false, open);
    add_claim(Spacing::softline, true, close);
    add_pair(Spacing::tight, open, close);
  }

  const RuleGraph& graph_;
  Parser parser_;
  Suggester suggester_;
  Layout layout_;
  Error error_;
  ImportChain imports_;
  Place place_;
  std::vector<NeededList> needed_lists_;
  RuleLayout unknown_rule_;
  std::size_t part_count_ = 0;
  std::size_t entries_ = 0;
  std::uint32_t priority_ = 0;
};

} // namespace

Layout read_layout(const NamedFile& file, const RuleGraph& graph) {
  return LayoutReader(graph).read(file);
}

NamedFile open_layout(const std::string& path, const RuleGraph& graph, const FileSupplier& files) {
  const NamedFile& grammar = graph.files->main;
  if (!path.empty()) {
    return open_named(path, layout_ending, files);
  }
  const std::filesystem::path beside =
      std::filesystem::path(grammar.name).replace_extension(layout_ending);
  std::error_code ignored;
  if (auto shipped =
          grammar.is_shipped ? open_shipped(beside.string(), layout_ending) : std::nullopt) {
    return *std::move(shipped);
  }
  if (files && files(beside.string())) {
    return open_named(beside.string(), layout_ending, files);
  }
  if (!files && !grammar.path.empty() && std::filesystem::exists(beside, ignored)) {
    return open_named(beside.string(), layout_ending);
  }
  // The grammar may be a link to the file that has the layout beside it.
  if (const auto real =
          std::filesystem::canonical(grammar.path, ignored).replace_extension(layout_ending);
      !files && !ignored && is_file(real)) {
    return open_named(real.string(), layout_ending);
  }
  throw Failure(
      ErrorKind::usage,
      fmt::format("this grammar has no layout, which says where white space goes; write {} with "
                  "lines such as 'tight before \";\"' and 'newline after \";\"', or name one with "
                  "--layout; docs/layouts.md has the notation",
                  grammar.path.empty() ? "one" : beside.string()),
      grammar.name);
}

} // namespace abnf
