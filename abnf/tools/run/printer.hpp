// How abnf-run prints what it has found.
#pragma once

#include <abnf/lines.hpp>
#include <abnf/text/decoding.hpp>
#include <abnf/tools/run/settings.hpp>
#include <abnf/tools/support/console.hpp>

namespace abnf::tools {

/// Where an input came from.
struct Place {
  std::string_view file;
  /// 0 for a whole file.
  std::uint64_t line = 0;
};

class Printer {
public:
  explicit Printer(const RunSettings& settings);

  /// Whether a match prints nothing.
  [[nodiscard]] bool is_silent() const;

  /// For `--check`.
  void print_match(Place place, Report& report) const;
  void print_tree(const Tree& tree, Place place, Report& report) const;
  void print_fields(std::span<const std::optional<std::string_view>> fields, Report& report) const;
  void print_error(Error error, Place place, Report& report) const;

private:
  void print_fields_of(const Tree& tree, Report& report) const;

  const RunSettings& settings_;
  bool is_terminal_;
};

} // namespace abnf::tools
