#include <abnf/text/input_window.hpp>

#include <abnf/text/excerpt.hpp>

#include <algorithm>

namespace abnf {
namespace {

/// More than an excerpt shows on either side of its caret, in any charset.
constexpr std::size_t margin = 512;

} // namespace

Diagnostic InputView::diagnose(Severity severity, std::string_view file, std::uint64_t offset,
                               std::uint64_t length, std::string message) const {
  const auto at =
      static_cast<std::size_t>(std::min<std::uint64_t>(offset - start.offset, bytes.size()));
  Diagnostic diagnostic;
  if (charset == Charset::utf8) {
    diagnostic = diagnose_at(severity, std::string(file), bytes, at,
                             static_cast<std::size_t>(at + length), std::move(message));
  } else {
    std::string text = to_utf8(bytes.substr(0, at), charset);
    if (start.offset == 0 && text.starts_with(utf8_mark)) {
      text.erase(0, utf8_mark.size());
    }
    const std::size_t begin = text.size();
    const std::size_t end =
        begin + to_utf8(bytes.substr(at, static_cast<std::size_t>(length)), charset).size();
    text += to_utf8(bytes.substr(at, margin), charset);
    diagnostic = diagnose_at(severity, std::string(file), text, begin, end, std::move(message));
  }
  diagnostic.position.offset = at;
  diagnostic.position = advanced(start, diagnostic.position);
  return diagnostic;
}

Position InputView::position(std::uint64_t offset) const {
  const auto at =
      static_cast<std::size_t>(std::min<std::uint64_t>(offset - start.offset, bytes.size()));
  if (charset == Charset::utf8) {
    return advanced(start, position_at(bytes, at));
  }
  // A few bytes more show whether the place is inside a CRLF.
  return InputView{bytes.substr(0, at + 2), charset, start}
      .diagnose(Severity::note, {}, offset, 0, {})
      .position;
}

std::size_t InputView::clean_cut(std::size_t wanted) const {
  std::size_t cut = wanted / 2 * 2;
  const std::size_t unit = TextFormat{charset}.is_utf16() ? 2 : 1;
  for (int step = 0; step < 4; ++step, cut += unit) {
    const Decoded next = decode_character(bytes.substr(cut), charset);
    const char32_t last = decode_character(bytes.substr(cut - unit), charset).value;
    if (next.status == Decoded::Status::valid && (last != '\r' || next.value != '\n')) {
      break;
    }
  }
  return cut;
}

void InputWindow::forget_before(std::uint64_t offset, Charset charset) {
  if (offset < start_.offset + 2 * margin) {
    return;
  }
  const InputView kept = view(charset);
  const std::size_t cut = kept.clean_cut(static_cast<std::size_t>(offset - start_.offset - margin));
  start_ = kept.position(start_.offset + cut);
  bytes_.erase(0, cut);
}

} // namespace abnf
