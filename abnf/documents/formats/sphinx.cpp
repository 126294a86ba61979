#include <abnf/documents/formats/sphinx.hpp>

namespace abnf {
namespace {

constexpr std::string_view code_directives = "code-block code sourcecode code-cell";
constexpr std::string_view other_directives =
    "highlight literalinclude include productionlist parsed-literal "
    "doctest testcode testoutput testsetup math raw graphviz digraph mermaid image toctree";

} // namespace

bool SphinxReader::knows(std::string_view name) {
  return is_among(name, code_directives) || is_among(name, other_directives);
}

BlockLanguage SphinxReader::language_of(std::string_view label) const {
  return label.empty() ? highlighted_ : language_of_label(label);
}

void SphinxReader::read(const SphinxDirective& directive) {
  Options options;
  std::span<const std::string_view> content = directive.body;
  // An option's value may go on in further lines, so options end only at a blank line or a rule.
  for (; !content.empty(); content = content.subspan(1)) {
    const std::string_view line = without_outer(content.front());
    if (line.starts_with(':')) {
      const Halves option = split_at(line.substr(1), ":");
      options.emplace(option.before, option.after);
    } else if (options.empty() || line.empty() || has_part(line, "=")) {
      break;
    }
  }
  if (directive.name == "highlight") {
    highlighted_ = language_of_label(directive.argument);
  } else if (directive.name == "productionlist") {
    read_production(directive.argument);
    for (const std::string_view line : directive.body) {
      read_production(line);
    }
    document_.end_block(BlockLanguage::abnf);
  } else if (directive.name.ends_with("include")) {
    read_include(directive, std::move(options));
  } else if (is_among(directive.name, code_directives)) {
    read_code(directive.argument, content);
  } else {
    read_code(directive.name == "parsed-literal" ? "text" : directive.name, content);
  }
}

void SphinxReader::read_code(std::string_view label, std::span<const std::string_view> lines) {
  const BlockLanguage language = language_of(label);
  if (language != BlockLanguage::other) {
    document_.add_lines(file_, lines);
    document_.end_block(language);
    return;
  }
  for (const std::string_view line : lines) {
    document_.hide(file_.locate(line));
  }
}

void SphinxReader::read_include(const SphinxDirective& directive, Options options) {
  // `<isonum.txt>` and its kin are the character tables of docutils.
  if (directive.argument.starts_with('<') || options.contains("pyobject")) {
    return;
  }
  const auto marker = [&](std::string_view including, std::string_view excluding) {
    const bool is_included = options.contains(including);
    return LineChoice::Marker{options[is_included ? including : excluding], is_included};
  };
  LineChoice choice{marker("start-at", "start-after"), marker("end-at", "end-before"),
                    std::string(options["lines"])};
  if (options.contains("start-line") || options.contains("end-line")) {
    choice.numbers = std::to_string(line_number_or(options["start-line"], 0) + 1) + "-" +
                     std::string(options["end-line"]);
  }
  Include include{file_.locate(directive.argument), directive.argument};
  if (directive.name == "include" && !options.contains("literal") && !options.contains("code")) {
    read_included(read_, file_, include, document_, choice);
    return;
  }
  const std::string_view label = options[options.contains("code") ? "code" : "language"];
  // A file's ending says more about it than the page's default does.
  include.language = language_of_file(include.target, language_of_label(label));
  if (include.language == BlockLanguage::unknown) {
    include.language = language_of(label);
  }
  const auto add_option = [&](std::string_view name) {
    if (options.contains(name) && include.language != BlockLanguage::other) {
      document_.add_lines(file_, {&options[name], 1});
    }
  };
  add_option("prepend");
  document_.add_file(file_, include, choice);
  add_option("append");
  document_.end_block(include.language);
}

// "name : `other` / `group:third`" becomes "name = other / third". A line with no name goes on.
void SphinxReader::read_production(std::string_view line) {
  const Halves sides = split_at(line, ":");
  if (!sides.is_split) {
    return;
  }
  SourceBuilder& code = document_.code;
  code.copy(sides.before, file_.source);
  code.append(sides.before.empty() ? "  " : " = ", file_.source,
              file_.source->span_of(sides.before).end);
  for (std::string_view rest = sides.after; !rest.empty();) {
    const std::size_t open = std::min(rest.find_first_of("`\";"), rest.size() - 1);
    const std::size_t close = rest[open] == ';' ? rest.npos : rest.find(rest[open], open + 1);
    const std::string_view part = rest.substr(0, close == rest.npos ? close : close + 1);
    if (rest[open] == '`' && close != rest.npos) {
      const std::string_view name = rest.substr(open + 1, close - open - 1);
      code.copy(rest.substr(0, open), file_.source);
      code.copy(name.substr(name.find_last_of(":~") + 1), file_.source);
    } else {
      code.copy(part, file_.source);
    }
    rest.remove_prefix(part.size());
  }
  code.pad("\n");
}

} // namespace abnf
