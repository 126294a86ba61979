// Buffered output, so that a printer neither holds a huge result nor makes a call for each word.
#pragma once

#include <charconv>
#include <cstdint>
#include <cstring>
#include <functional>
#include <string>
#include <string_view>

namespace abnf {

class TextWriter {
public:
  using Drain = std::function<void(std::string_view)>;

  /// Without a drain, the text piles up until it is taken.
  explicit TextWriter(Drain drain = {}) : drain_(std::move(drain)) {}

  /// Where at least `size` bytes can be put. `commit` then says where they ended.
  char* reserve(std::size_t size) {
    if (buffer_.size() - used_ < size) {
      make_room(size);
    }
    return buffer_.data() + used_;
  }
  void commit(const char* end) { used_ = static_cast<std::size_t>(end - buffer_.data()); }

  TextWriter& operator<<(std::string_view text) {
    std::copy(text.begin(), text.end(), reserve(text.size()));
    used_ += text.size();
    return *this;
  }
  TextWriter& operator<<(char character) {
    *reserve(1) = character;
    ++used_;
    return *this;
  }
  TextWriter& number(std::uint64_t value) {
    char* const at = reserve(max_digits);
    commit(std::to_chars(at, at + max_digits, value).ptr);
    return *this;
  }

  /// The same as `<<`, but a large piece goes to the drain without a copy.
  void pass(std::string_view piece);
  void flush();
  [[nodiscard]] std::string take();

private:
  static constexpr std::size_t max_digits = 20;

  void make_room(std::size_t size);

  Drain drain_;
  std::string buffer_;
  std::size_t used_ = 0;
};

/// `bytes` as a JSON string. A byte that is not UTF-8 becomes U+FFFD.
void write_json_string(TextWriter& out, std::string_view bytes);

/// `text` as a string of Graphviz's DOT that shows as itself.
void write_dot_string(TextWriter& out, std::string_view text);

} // namespace abnf
