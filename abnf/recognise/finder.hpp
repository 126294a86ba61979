// Finds the leftmost, longest, non-empty matches in a text that comes in pieces.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace abnf {

class Finder {
public:
  /// What is kept of the text.
  struct Window {
    std::string_view bytes;
    /// Of the first of them, in the whole text.
    std::uint64_t offset = 0;
    bool is_last = false;
  };

  struct Found {
    std::uint64_t start = 0;
    std::uint64_t end = 0;
  };

  Finder() = default;
  Finder(const Finder&) = delete;
  Finder& operator=(const Finder&) = delete;
  virtual ~Finder() = default;

  virtual void begin() = 0;
  /// Nothing if there is none, or more text has to tell. The window reaches back to a character
  /// before `settled_offset`.
  virtual std::optional<Found> next(Window window) = 0;
  /// No further match starts before this offset.
  [[nodiscard]] virtual std::uint64_t settled_offset() const = 0;
};

} // namespace abnf
