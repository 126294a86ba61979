// Errors as values.
#pragma once

#include <abnf/text/diagnostic.hpp>

#include <cstdint>
#include <iosfwd>
#include <string>
#include <utility>
#include <variant>
#include <vector>

namespace abnf {

enum class ErrorKind : std::uint8_t {
  mismatch,  ///< The input does not match.
  ambiguous, ///< The input has several derivations, and the caller asked for one.
  grammar,   ///< The grammar is unusable.
  usage,     ///< An option makes no sense, such as the name of a rule that does not exist.
  file,      ///< A file cannot be read or written.
  limit,     ///< A limit on size, memory, work or time was reached.
  cancelled, ///< The caller asked to stop.
};

struct Error {
  ErrorKind kind = ErrorKind::grammar;
  /// Never empty. A grammar with several faults has one for each.
  std::vector<Diagnostic> diagnostics;
  /// For a mismatch: what could have come next, in the grammar's own words.
  std::vector<std::string> expected;

  [[nodiscard]] const Position& position() const { return diagnostics.front().position; }
  [[nodiscard]] const std::string& message() const { return diagnostics.front().message; }
};

[[nodiscard]] std::string render(const Error& error, Color color = Color::never);
std::ostream& operator<<(std::ostream& stream, const Error& error);

/// A value or an `Error`. Asking for the one that is not there throws `std::bad_variant_access`.
template <class T>
class [[nodiscard]] Result {
public:
  Result(T value) : content_(std::move(value)) {}
  Result(Error error) : content_(std::move(error)) {}

  explicit operator bool() const { return content_.index() == 0; }
  T& operator*() & { return std::get<0>(content_); }
  const T& operator*() const& { return std::get<0>(content_); }
  T operator*() && { return std::get<0>(std::move(content_)); }
  T* operator->() { return &**this; }
  const T* operator->() const { return &**this; }
  [[nodiscard]] const Error& error() const { return std::get<1>(content_); }

private:
  std::variant<T, Error> content_;
};

/// Success or an `Error`.
template <>
class [[nodiscard]] Result<void> {
public:
  Result() = default;
  Result(Error error) : content_(std::move(error)) {}

  explicit operator bool() const { return content_.index() == 0; }
  [[nodiscard]] const Error& error() const { return std::get<1>(content_); }

private:
  std::variant<std::monostate, Error> content_;
};

} // namespace abnf
