// Which language a file is in, and the formatters for each.
#pragma once

#include <abnf/formatter.hpp>
#include <abnf/tools/support/console.hpp>

#include <map>
#include <mutex>
#include <optional>
#include <set>
#include <span>
#include <vector>

namespace abnf::tools {

struct LanguageSettings {
  /// From `--grammar`.
  std::optional<std::string> grammar;
  LoadOptions load;
  FormatOptions format;
};

class Languages {
public:
  /// Throws a `Failure` when the grammar that was named, or its layout, is unusable.
  Languages(const LanguageSettings& settings, std::size_t workers, Console& console);

  [[nodiscard]] bool has_endings() const { return !by_ending_.empty(); }
  /// Whether a walk through a folder takes this file.
  [[nodiscard]] bool is_known(const std::string& path) const;

  /// Each `worker` is one thread. Throws a `Failure`.
  [[nodiscard]] std::string format(std::size_t worker, const std::string& name,
                                   std::string_view bytes, Report& report);

private:
  Formatter& formatter(std::size_t worker, const std::string& language, Report& report);
  [[nodiscard]] std::string format_grammar(const std::string& name, std::string_view bytes) const;
  /// By the first of `languages` that parses it.
  [[nodiscard]] std::string format_program(std::size_t worker,
                                           std::span<const std::string> languages,
                                           const std::string& name, std::string_view bytes,
                                           Report& report);
  /// For a file whose ending says nothing.
  [[nodiscard]] std::string format_unknown(const std::string& name, std::string_view bytes) const;

  const LanguageSettings& settings_;
  /// From an ending, with its dot, to grammars as `Grammar::load` takes them, the oldest first.
  std::map<std::string, std::vector<std::string>> by_ending_;
  std::mutex loading_;
  /// The languages whose layout has had its warnings shown.
  std::set<std::string> warned_;
  std::map<std::string, Grammar> grammars_;
  std::vector<std::map<std::string, Formatter>> formatters_;
};

} // namespace abnf::tools
