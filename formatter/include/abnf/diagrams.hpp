// Railroad diagrams of a grammar.
#pragma once

#include <abnf/grammar.hpp>
#include <abnf/text/limits.hpp>

#include <string>
#include <string_view>

namespace abnf {

struct DiagramOptions {
  /// Empty for the name of the grammar's file.
  std::string title;
  Limits limits;
};

/// One HTML page that needs nothing else. For each rule it has a diagram, the canonical text, links
/// and a shortest example.
[[nodiscard]] Result<std::string> diagram_page(const Grammar& grammar,
                                               const DiagramOptions& options = {});

/// The diagram of one rule, as an SVG file.
[[nodiscard]] Result<std::string> diagram_svg(const Grammar& grammar, std::string_view rule);

} // namespace abnf
