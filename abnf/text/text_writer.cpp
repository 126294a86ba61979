#include <abnf/text/text_writer.hpp>

#include <abnf/text/unicode.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace abnf {
namespace {

constexpr std::size_t drained_size = std::size_t{1} << 16U;

void write_json_character(TextWriter& out, char32_t value, std::string_view spelling) {
  switch (value) {
  case '"':
  case '\\':
    out << '\\' << spelling;
    break;
  case '\n':
    out << "\\n";
    break;
  case '\r':
    out << "\\r";
    break;
  case '\t':
    out << "\\t";
    break;
  default:
    // DEL and the C1 controls are legal in JSON, but a terminal would obey them.
    if (value < 0x20 || (value >= 0x7F && value < 0xA0) || value == 0x2028 || value == 0x2029) {
      out << fmt::format("\\u{:04x}", std::uint32_t{value});
    } else {
      out << spelling;
    }
  }
}

} // namespace

void TextWriter::make_room(std::size_t size) {
  if (buffer_.size() >= drained_size) {
    flush();
  }
  if (buffer_.size() - used_ < size) {
    buffer_.resize(std::max(2 * buffer_.size(), used_ + size));
  }
}

void TextWriter::pass(std::string_view piece) {
  if (!drain_ || piece.size() < drained_size / 2) {
    *this << piece;
    return;
  }
  flush();
  drain_(piece);
}

void TextWriter::flush() {
  if (drain_ && used_ > 0) {
    drain_({buffer_.data(), std::exchange(used_, 0)});
  }
}

std::string TextWriter::take() {
  buffer_.resize(std::exchange(used_, 0));
  return std::exchange(buffer_, {});
}

void write_json_string(TextWriter& out, std::string_view bytes) {
  out << '"';
  while (!bytes.empty()) {
    const char byte = bytes.front();
    if (byte >= ' ' && byte <= '~' && byte != '"' && byte != '\\') {
      out << byte;
      bytes.remove_prefix(1);
      continue;
    }
    const Decoded decoded = decode_utf8(bytes);
    if (decoded.status == Decoded::Status::valid) {
      write_json_character(out, decoded.value, bytes.substr(0, decoded.length));
    } else {
      out << "\uFFFD";
    }
    bytes.remove_prefix(decoded.length);
  }
  out << '"';
}

void write_dot_string(TextWriter& out, std::string_view text) {
  out << '"';
  for (const char byte : text) {
    if (byte == '\n') {
      out << "\\n";
    } else if (byte == '&') {
      out << "&amp;";
    } else if (byte == '"' || byte == '\\') {
      out << '\\' << byte;
    } else {
      out << byte;
    }
  }
  out << '"';
}

} // namespace abnf
