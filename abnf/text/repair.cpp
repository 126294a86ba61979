#include <abnf/text/repair.hpp>

#include <fmt/format.h>

#include <algorithm>

namespace abnf {
namespace {

class Repairer {
public:
  Repairer(std::string_view text, const Repair& repair, const RepairSink& sink)
      : text_(text), repair_(repair), sink_(sink), unit_(repair.decodes.is_utf16() ? 2 : 1) {}

  bool run() {
    std::size_t at = !repair_.decodes.has_byte_order_mark ? 0 : unit_ == 2 ? 2 : 3;
    std::string_view line_end = repair_.line_ends == Repair::LineEnds::crlf ? "\r\n" : "\n";
    while (at < text_.size()) {
      const std::string_view found = line_end_at(at);
      if (found.empty()) {
        if (!copy_part_of_line(at)) {
          return false;
        }
        continue;
      }
      const std::size_t next = at + found.size() * unit_;
      if (next == text_.size() && repair_.last_newline == Repair::LastNewline::drop) {
        break;
      }
      line_end = repair_.line_ends == Repair::LineEnds::keep ? found : line_end;
      if (!sink_(line_end, at)) {
        return false;
      }
      at = next;
    }
    return (repair_.last_newline != Repair::LastNewline::add || sink_(line_end, at)) &&
           sink_({}, at);
  }

private:
  [[nodiscard]] bool is_at(std::size_t at, char32_t value) const {
    return at < text_.size() &&
           decode_character(text_.substr(at), repair_.decodes.charset).value == value &&
           at + unit_ <= text_.size();
  }

  [[nodiscard]] std::string_view line_end_at(std::size_t at) const {
    if (is_at(at, '\r')) {
      return is_at(at + unit_, '\n') ? "\r\n" : "\r";
    }
    return is_at(at, '\n') ? "\n" : "";
  }

  bool copy_part_of_line(std::size_t& at) {
    const std::size_t start = at;
    const std::string_view rest = text_.substr(at);
    if (unit_ == 1) {
      const auto is_line_end = [](char byte) { return byte == '\n' || byte == '\r'; };
      at += static_cast<std::size_t>(std::ranges::find_if(rest, is_line_end) - rest.begin());
      return sink_(rest.substr(0, at - start), start);
    }
    const Decoded decoded = decode_character(rest, repair_.decodes.charset);
    // Broken UTF-16 stays broken, so that it is a mismatch and not a lost character.
    std::string character = "\xFF";
    if (decoded.status == Decoded::Status::valid) {
      character.clear();
      append_utf8(character, decoded.value);
    }
    at = std::min(text_.size(), at + std::max<std::size_t>(decoded.length, unit_));
    return sink_(character, start);
  }

  std::string_view text_;
  const Repair& repair_;
  const RepairSink& sink_;
  std::size_t unit_;
};

} // namespace

bool apply_repair(std::string_view text, const Repair& repair, const RepairSink& sink) {
  return Repairer(text, repair, sink).run();
}

std::string describe(const Repair& repair) {
  std::vector<std::string_view> parts;
  if (repair.decodes.is_utf16()) {
    parts.emplace_back("if read as UTF-16");
  } else if (repair.decodes.has_byte_order_mark) {
    parts.emplace_back("without its byte-order mark");
  }
  if (repair.line_ends != Repair::LineEnds::keep) {
    parts.emplace_back(repair.line_ends == Repair::LineEnds::lf ? "with LF line ends"
                                                                : "with CRLF line ends");
  }
  if (repair.last_newline != Repair::LastNewline::keep) {
    parts.emplace_back(repair.last_newline == Repair::LastNewline::drop ? "without its last newline"
                                                                        : "with a last newline");
  }
  return fmt::format("{}", fmt::join(parts, " and "));
}

RepairedText::RepairedText(std::string_view original, const Repair& repair) {
  apply_repair(original, repair, [&](std::string_view piece, std::size_t origin) {
    origins_.add(text_.size(), origin);
    text_ += piece;
    return true;
  });
}

} // namespace abnf
