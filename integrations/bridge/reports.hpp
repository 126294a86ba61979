// Diagnostics and errors as JSON.
#pragma once

#include <integrations/bridge/offsets.hpp>
#include <integrations/bridge/operations.hpp>

namespace abnf::bridge {

/// Knows one file's text, so that places in it get an `offset`. That is null in any other file.
class Reporter {
public:
  /// The library's offsets in a grammar leave out a byte-order mark.
  enum class Subject : std::uint8_t { input, grammar };

  Reporter() = default;
  Reporter(std::string file, std::string_view text, Units units, Subject subject);

  [[nodiscard]] Json offset(const std::string& file, Position position);
  /// `severity`, `file`, `line`, `column`, `offset`, `message`, `notes`, and the rendered `text`.
  [[nodiscard]] Json describe(const Diagnostic& original);
  [[nodiscard]] Json describe(const std::vector<Diagnostic>& diagnostics);
  [[nodiscard]] Refusal refuse(const Error& error);

  template <class T>
  T value_of(Result<T>&& result) {
    if (!result) {
      throw refuse(result.error());
    }
    if constexpr (!std::is_void_v<T>) {
      return *std::move(result);
    }
  }

private:
  std::optional<std::string> file_;
  Offsets offsets_{{}, Units::bytes};
  std::size_t skipped_ = 0;
};

[[nodiscard]] Error error_of(ErrorKind kind, std::string message);
[[nodiscard]] Refusal refusal(ErrorKind kind, std::string message);

} // namespace abnf::bridge
