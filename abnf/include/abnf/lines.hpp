// Many short inputs, one a line. This is several times as fast as a `Parser` on each.
#pragma once

#include <abnf/parser.hpp>

#include <cstdint>
#include <functional>
#include <optional>
#include <span>

namespace abnf {

/// Valid during the visit.
struct Line {
  /// Counts the lines of the text from 0.
  std::uint64_t index = 0;
  /// Without its LF, CRLF or CR.
  std::string_view text;
  bool matches = false;
  /// What stood in the way, if that was no mismatch: a limit, or an ambiguity that was refused.
  const Error* error = nullptr;
  /// From `read_fields`, for a match: the text of the first node of each rule of `keep`.
  std::span<const std::optional<std::string_view>> fields;
};

/// It explains no mismatch; a `Parser` can. Limits are for each line. Like a parser, it gets faster
/// as it works and serves one thread at a time. UTF-16 has to be converted first.
class LineParser {
public:
  using Visitor = std::function<void(const Line&)>;

  explicit LineParser(Grammar grammar, const ParseOptions& options = {});
  LineParser(LineParser&&) noexcept;
  LineParser& operator=(LineParser&&) noexcept;
  ~LineParser();

  /// Returns how many lines match, and visits the others in order. The error is a fault in the
  /// options, or a cancellation.
  [[nodiscard]] Result<std::uint64_t> check(std::string_view text, const Visitor& visit = {});
  /// The same, but visits every line.
  [[nodiscard]] Result<std::uint64_t> read_fields(std::string_view text, const Visitor& visit);

private:
  struct State;
  std::unique_ptr<State> state_;
};

} // namespace abnf
