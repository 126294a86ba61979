// The recent part of an input that comes in pieces, and the line and column at which it starts.
#pragma once

#include <abnf/text/decoding.hpp>
#include <abnf/text/diagnostic.hpp>

#include <string>
#include <string_view>

namespace abnf {

/// Bytes of an input, from the place `start` on.
struct InputView {
  std::string_view bytes;
  Charset charset = Charset::utf8;
  Position start{0, 1, 1};

  /// `offset` counts from the start of the whole input.
  [[nodiscard]] Diagnostic diagnose(Severity severity, std::string_view file, std::uint64_t offset,
                                    std::uint64_t length, std::string message) const;
  [[nodiscard]] Position position(std::uint64_t offset) const;
  /// The first index into `bytes` from about `wanted` on that is neither inside a character nor
  /// inside a CRLF. `wanted` is at least 16 bytes from either end.
  [[nodiscard]] std::size_t clean_cut(std::size_t wanted) const;
};

class InputWindow {
public:
  void append(std::string_view piece) { bytes_ += piece; }
  /// Drops what no excerpt of a place from `offset` on would show.
  void forget_before(std::uint64_t offset, Charset charset);

  [[nodiscard]] bool is_whole() const { return start_.offset == 0; }
  [[nodiscard]] InputView view(Charset charset) const { return {bytes_, charset, start_}; }

private:
  std::string bytes_;
  Position start_{0, 1, 1};
};

} // namespace abnf
