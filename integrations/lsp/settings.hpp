// What the client can do, and what the user wants.
#pragma once

#include <abnf/formatter.hpp>
#include <abnf/lint/lint.hpp>
#include <integrations/lsp/text.hpp>

#include <map>

namespace abnf::lsp {

struct Client {
  Units units = Units::utf16;
  bool has_markdown = false;
  bool has_nested_symbols = false;
  bool has_related_information = false;
  bool has_versioned_edits = false;
  bool has_prepare_rename = false;
  bool can_watch_files = false;
  /// The folders of its workspace. Paths in the settings start from the first.
  std::vector<std::filesystem::path> roots;
};

/// From the parameters of `initialize`.
[[nodiscard]] Client read_client(const Json& params);

struct Settings {
  /// From an ending in lower case, without its dot, to a grammar's absolute path or a shipped name.
  std::map<std::string, std::string> languages;
  LintOptions lint;
  FormatOptions format;
};

/// False for nothing, and for the sections of other tools alone.
[[nodiscard]] bool has_own_settings(const Json& json);

/// `json` has the settings, or has them under `abnf`. What is wrong is left out, and told in
/// `complaints`. `libraries` come after those of the settings.
[[nodiscard]] Settings read_settings(const Json& json, const Client& client,
                                     const std::vector<std::filesystem::path>& libraries,
                                     std::vector<std::string>& complaints);

} // namespace abnf::lsp
