#include <abnf/documents/formats/block_language.hpp>

#include <abnf/documents/formats/line_text.hpp>
#include <abnf/text/unicode.hpp>

namespace abnf {
namespace {

constexpr std::string_view neutral_labels =
    "text txt plain plaintext text/plain none default nohighlight no-highlight ascii-art ascii art "
    "artwork drawing figure inline example code sourcecode grammar syntax";

/// As a class or a file's ending.
constexpr std::string_view familiar_languages =
    "asn1 bash c cbor cddl cpp css go h html http idl ini java javascript js json php py python rb "
    "rs ruby rust sh shell sql toml ts typescript webidl xml xsd yaml yang yml "
    "gif jpeg jpg pdf png svg";

/// For a word that may well name no language.
BlockLanguage language_of_word(std::string_view word) {
  const std::string lower = to_lower(word);
  if (lower.starts_with("abnf")) {
    return BlockLanguage::abnf;
  }
  return is_among(lower, familiar_languages) ? BlockLanguage::other : BlockLanguage::unknown;
}

} // namespace

BlockLanguage language_of_label(std::string_view label) {
  const std::string lower = to_lower(without_outer(label));
  if (lower.starts_with("abnf") || lower.ends_with("-abnf") || lower.ends_with("/abnf")) {
    return BlockLanguage::abnf;
  }
  return lower.empty() || has_part(lower, "bnf") || is_among(lower, neutral_labels)
             ? BlockLanguage::unknown
             : BlockLanguage::other;
}

BlockLanguage language_of_classes(std::string_view classes) {
  BlockLanguage language = BlockLanguage::unknown;
  for (const std::string_view name : split_words(classes, markup_spaces)) {
    const Halves parts = split_at(name, "-");
    const bool is_label = parts.is_split && is_among(parts.before, "lang language highlight");
    language =
        std::max(language, is_label ? language_of_label(parts.after) : language_of_word(name));
  }
  return language;
}

BlockLanguage language_of_attributes(std::string_view attributes) {
  BlockLanguage language = BlockLanguage::unknown;
  for (const std::string_view word : split_words(attributes, " \t\r\n{}:,")) {
    const Halves pair = split_at(word, "=");
    if (word.starts_with('.')) {
      language = std::max(language, language_of_classes(word.substr(1)));
    } else if (is_among(pair.before, "type lang language sourcecode-type artwork-type")) {
      language = std::max(language, language_of_label(without_outer(pair.after, "\"'")));
    }
  }
  return language;
}

BlockLanguage language_of_fence(std::string_view info) {
  const std::vector<std::string_view> words = split_words(info, " \t{},:");
  if (words.empty()) {
    return BlockLanguage::unknown;
  }
  const std::string_view first = words.front();
  const bool is_attribute =
      first.starts_with('.') || first.starts_with('#') || has_part(first, "=");
  return std::max(is_attribute ? BlockLanguage::unknown : language_of_label(first),
                  language_of_attributes(info));
}

BlockLanguage language_of_file(std::string_view path, BlockLanguage labelled) {
  const std::size_t dot = path.rfind('.');
  if (path.starts_with("data:image/")) {
    return BlockLanguage::other;
  }
  if (labelled != BlockLanguage::unknown || dot == std::string_view::npos) {
    return labelled;
  }
  return language_of_word(path.substr(dot + 1));
}

} // namespace abnf
