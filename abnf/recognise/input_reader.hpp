// What drives a recogniser over an input: by its characters, or by its tokens.
#pragma once

#include <abnf/recognise/mismatch_report.hpp>
#include <abnf/recognise/trace.hpp>
#include <abnf/text/prefix.hpp>

#include <string_view>

namespace abnf {

struct Bookmark {
  Recogniser::Snapshot position;
  /// Of the bytes that had been fed and not yet taken.
  std::uint64_t offset = 0;
  bool at_start = true;
  std::string pending;
};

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

  /// Takes the pieces so far for whole tokens. False if they cannot begin a match.
  virtual bool settle() = 0;
  /// For the position that has been reached.
  [[nodiscard]] virtual MismatchReports& reports() = 0;
  /// Notes the place after the pieces so far, which have not failed.
  virtual void mark() = 0;
  /// Goes back there, so that other pieces can follow. False if the cache has lost it.
  virtual bool return_to_mark() = 0;
};

} // namespace abnf
