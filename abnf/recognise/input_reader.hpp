// What drives a recogniser over an input: by its characters, or by its tokens.
#pragma once

#include <abnf/recognise/mismatch.hpp>
#include <abnf/recognise/trace.hpp>
#include <abnf/text/prefix.hpp>

#include <string_view>

namespace abnf {

class InputReader {
public:
  InputReader() = default;
  InputReader(const InputReader&) = delete;
  InputReader& operator=(const InputReader&) = delete;
  virtual ~InputReader() = default;

  virtual void begin() = 0;
  /// False once the input cannot match any more.
  virtual bool feed(std::string_view piece) = 0;
  virtual bool finish() = 0;

  /// All three at once.
  virtual bool matches(std::string_view input) {
    begin();
    return feed(input) && finish();
  }
  /// Reads a whole input and fills in `trace`.
  virtual bool read(std::string_view input, Trace& trace) = 0;

  /// Leaves nothing for `mismatch` to report.
  virtual Prefix read_prefix(std::string_view text) = 0;

  /// No mismatch lies before this offset.
  [[nodiscard]] virtual std::uint64_t settled_offset() const = 0;
  /// Why the input did not match.
  [[nodiscard]] virtual Mismatch mismatch() = 0;
};

} // namespace abnf
