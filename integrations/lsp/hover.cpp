// A rule's definition, with a text that matches it.
#include <abnf/generate/generator.hpp>
#include <integrations/lsp/features.hpp>
#include <integrations/lsp/name_index.hpp>

#include <algorithm>

namespace abnf::lsp {
namespace {

constexpr std::size_t max_shown = 4000;

/// The plainest of some short random texts.
std::optional<std::string> example_of(const Grammar& grammar, const Limits& limits) {
  constexpr int tries = 24;
  constexpr std::size_t pleasant_size = 16;
  GenerateOptions options{0, 2 * pleasant_size, limits};
  options.limits.timeout = std::chrono::seconds(1);
  Result<Generator> generator = Generator::create(grammar, options);
  if (!generator) {
    options.max_size = max_shown / 8;
    generator = Generator::create(grammar, options);
  }
  const auto oddness = [&](const std::string& text) {
    return std::tuple(text.empty(), std::ranges::count_if(text, std::not_fn(is_printable)),
                      std::max(text.size(), pleasant_size) - std::min(text.size(), pleasant_size));
  };
  std::optional<std::string> best;
  for (int count = 0; generator && count < tries; ++count) {
    Result<std::string> text = generator->match();
    if (!text) {
      break;
    }
    best = !best || oddness(*text) < oddness(*best) ? *std::move(text) : best;
  }
  return best;
}

/// A borrowed rule may share its name with another, and then cannot be started from.
std::optional<std::string> example_of(const NameIndex& index, const NameUse& name,
                                      const std::vector<const NameUse*>& parts,
                                      const Limits& limits) {
  const std::string& spelled = parts.empty() ? name.text : parts.front()->text;
  const Result<Grammar> grammar = index.rules()->starting_at(spelled);
  return grammar && index.rules()->find(spelled) == name.rule ? example_of(*grammar, limits)
                                                              : std::nullopt;
}

/// As it is, or where that would hide something, in quotes with its bytes escaped.
std::string shown(const std::string& text) {
  if (!text.empty() && trimmed(text) == text && std::ranges::all_of(text, is_printable)) {
    return text;
  }
  constexpr std::string_view digits = "0123456789ABCDEF";
  constexpr std::string_view special = "\"\\\r\n\t";
  constexpr std::string_view letters = "\"\\rnt";
  std::string quoted = "\"";
  for (const char character : text) {
    const auto byte = static_cast<unsigned char>(character);
    if (const std::size_t index = special.find(character); index != std::string_view::npos) {
      quoted += {'\\', letters[index]};
    } else if (is_printable(character)) {
      quoted += character;
    } else {
      quoted += {'\\', 'x', digits[byte >> 4U], digits[byte & 15U]};
    }
  }
  return quoted + '"';
}

/// A fence that is longer than any in `text` keeps that text.
std::string block(const std::string& text, const char* language, bool is_markdown) {
  std::string fence = "```";
  while (text.find(fence) != std::string::npos) {
    fence += '`';
  }
  return is_markdown ? fence + language + "\n" + text + "\n" + fence : text;
}

} // namespace

Json hover(const Request& request) {
  NameIndex index(request.workspace, request.document);
  const NameUse* const name = index.at(request.cursor());
  if (name == nullptr || !name->rule) {
    return nullptr;
  }
  std::string definitions;
  std::string source;
  const std::vector<const NameUse*> parts = index.definitions_of(*name->rule);
  for (const NameUse* part : parts) {
    if (part->role == NameRole::restatement) {
      continue;
    }
    if (part->file != source && !index.places().is_in(part->file, request.document)) {
      definitions += "; from " + std::filesystem::path(part->file).filename().string() + "\n";
    }
    source = part->file;
    definitions += part->definition + "\n";
  }
  if (definitions.size() > max_shown) {
    definitions.resize(std::min(definitions.rfind('\n', max_shown), max_shown));
    definitions += "\n; and more";
  }
  const bool is_markdown = request.workspace->client.has_markdown;
  std::string value = block(std::string(trimmed(definitions)), "abnf", is_markdown);
  if (const auto example = example_of(index, *name, parts, request.limits)) {
    value += "\n\nMatches, for example:\n\n" + block(shown(*example), "text", is_markdown);
  }
  return {{"contents", {{"kind", is_markdown ? "markdown" : "plaintext"}, {"value", value}}},
          {"range", request.document.text->range(index.span(*name))}};
}

} // namespace abnf::lsp
