// Small things that the library and the commands do with diagnostics.
#pragma once

#include <abnf/text/diagnostic.hpp>

#include <string_view>

namespace abnf {

[[nodiscard]] constexpr std::string_view name_of(Severity severity) {
  return severity == Severity::error ? "error" : severity == Severity::warning ? "warning" : "note";
}

/// A note whose message starts so proposes a change, and is shown with this in place of `note:`.
inline constexpr std::string_view help_label = "help:";

/// At the diagnostic's own place, without showing its line again.
inline void add_note(Diagnostic& diagnostic, std::string message) {
  diagnostic.notes.push_back(
      {Severity::note, diagnostic.file, diagnostic.position, std::move(message), {}, {}});
}

} // namespace abnf
