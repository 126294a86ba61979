// What the label of a code block says about its language.
#pragma once

#include <cstdint>
#include <string_view>

namespace abnf {

/// Of several labels on one block, the greatest counts.
enum class BlockLanguage : std::uint8_t { unknown, other, abnf };

/// For a label that can only name a language, so that an unfamiliar one is another language.
[[nodiscard]] BlockLanguage language_of_label(std::string_view label);

/// For HTML's classes, most of which name no language: `example lang-abnf`.
[[nodiscard]] BlockLanguage language_of_classes(std::string_view classes);

/// For the attributes of Pandoc and kramdown: `{#id .abnf}`, `{: type="abnf"}`.
[[nodiscard]] BlockLanguage language_of_attributes(std::string_view attributes);

/// For the words after a fence: `abnf title="x"`, `{.abnf}`.
[[nodiscard]] BlockLanguage language_of_fence(std::string_view info);

/// `labelled`, or where that is unknown, what the ending of `path` says.
[[nodiscard]] BlockLanguage language_of_file(std::string_view path, BlockLanguage labelled);

} // namespace abnf
