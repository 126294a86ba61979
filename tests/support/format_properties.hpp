// What every formatted program has to satisfy.
#pragma once

#include <abnf/formatter.hpp>
#include <abnf/parser.hpp>
#include <formatter/layout/program_text.hpp>
#include <tests/support/random.hpp>

#include <string>

namespace abnf::testing {

class FormatProperties {
public:
  /// `language` is a shipped grammar.
  explicit FormatProperties(const std::string& language);

  /// Empty if `text` and its variants with other spacing and with comments format as they should.
  /// Otherwise, what went wrong and on which text.
  [[nodiscard]] std::string violation(const std::string& text, std::uint32_t seed);

private:
  [[nodiscard]] std::string format_checked(const std::string& text);
  [[nodiscard]] std::string substance(const std::string& text);
  [[nodiscard]] std::string shape(const std::string& text);
  [[nodiscard]] std::string respaced(const ProgramText& program, Random& random) const;
  [[nodiscard]] std::string commented(const ProgramText& program, Random& random) const;

  Grammar grammar_;
  bool has_comments_;
  bool has_two_levels_;
  Parser parser_;
  Formatter formatter_;
  Layout layout_;
  ProgramReader reader_;
};

} // namespace abnf::testing
