#include <abnf/match/explain/message.hpp>

#include <abnf/match/explain/edit_wording.hpp>
#include <abnf/recognise/input_reader.hpp>

#include <fmt/core.h>

#include <algorithm>

namespace abnf {
namespace {

constexpr std::size_t sample_size = 256;
constexpr std::size_t bytes_in_hex_row = 16;

std::size_t index_in(const InputView& input, std::uint64_t offset) {
  return static_cast<std::size_t>(
      std::min<std::uint64_t>(offset - input.start.offset, input.bytes.size()));
}

bool is_ascii(char byte) {
  return static_cast<unsigned char>(byte) < 0x80;
}

/// How many bytes before `at` are the start of a string that the input does not finish.
std::size_t typed_bytes(const Mismatch& mismatch, const InputView& input, std::size_t at) {
  const std::size_t typed = mismatch.outlook->typed;
  return typed <= at && !mismatch.opened_at && !TextFormat{input.charset}.is_utf16() &&
                 std::ranges::all_of(input.bytes.substr(at - typed, typed), is_ascii)
             ? typed
             : 0;
}

Excerpt hex_excerpt(const InputView& input, std::size_t at) {
  const std::size_t first =
      at - std::min<std::size_t>(at, (input.start.offset + at) % bytes_in_hex_row);
  Excerpt excerpt{fmt::format("{:08X}:", input.start.offset + first)};
  excerpt.begin = excerpt.text.size() + 3 * (at - first) + 1;
  excerpt.end = excerpt.begin + 2;
  for (const char byte : input.bytes.substr(first, bytes_in_hex_row)) {
    excerpt.text += fmt::format(" {:02X}", static_cast<unsigned char>(byte));
  }
  excerpt.text += at == input.bytes.size() ? " " : "";
  return excerpt;
}

Diagnostic diagnose_binary(const Mismatch& mismatch, const InputView& input,
                           std::string_view name) {
  const std::size_t at = index_in(input, mismatch.offset);
  const std::string found =
      at == input.bytes.size()
          ? mismatch.found
          : fmt::format("byte 0x{:02X}", static_cast<unsigned char>(input.bytes[at]));
  Diagnostic diagnostic =
      input.diagnose(Severity::error, name, mismatch.offset, 0,
                     fmt::format("unexpected {0} at offset {1} (0x{1:X}) {2}", found,
                                 mismatch.offset, mismatch.outlook->sentence));
  diagnostic.excerpt = hex_excerpt(input, at);
  return diagnostic;
}

/// What could have stood in place of the string that begins at `start`.
std::shared_ptr<const Outlook> outlook_before(Matcher& matcher, std::string_view text,
                                              std::size_t start) {
  matcher.begin();
  return matcher.feed(text.substr(0, start)) && matcher.reader().settle()
             ? matcher.reader().reports().outlook()
             : nullptr;
}

Diagnostic diagnose_text(const Mismatch& mismatch, Matcher& matcher, const InputView& input,
                         bool is_whole, std::string_view name) {
  const std::size_t at = index_in(input, mismatch.offset);
  const Stretch word = found_word(mismatch, input);
  std::string message = "unexpected ";
  message += word.size() == mismatch.length && word.begin == at
                 ? mismatch.found
                 : name_text(to_utf8(word.in(input.bytes), input.charset));
  const bool splits_word = word.begin > 0 && word.size() > 0 && !mismatch.is_token &&
                           input.charset == Charset::utf8 && is_ascii(input.bytes[word.begin]) &&
                           is_word_byte(input.bytes[word.begin]) &&
                           is_word_byte(input.bytes[word.begin - 1]);
  if (splits_word) {
    message += " after " +
               name_text(unit_before(input.bytes, word.begin, Quotes::as_marks).in(input.bytes));
  }
  const std::shared_ptr<const Outlook> before =
      word.begin < at && is_whole && !matcher.has_tokens()
          ? outlook_before(matcher, input.bytes, word.begin)
          : nullptr;
  ((message += ' ') += (before ? before : mismatch.outlook)->sentence) += mismatch.remark;
  Diagnostic diagnostic =
      input.diagnose(Severity::error, name, mismatch.offset, word.end - at, std::move(message));
  diagnostic.excerpt.begin -= std::min(diagnostic.excerpt.begin, at - word.begin);
  return diagnostic;
}

} // namespace

bool is_binary(const InputView& input, std::uint64_t offset, Encoding encoding) {
  const std::size_t at = index_in(input, offset);
  const std::string_view sample =
      input.bytes.substr(at - std::min(at, sample_size / 2), sample_size);
  const auto controls = static_cast<std::size_t>(std::ranges::count_if(sample, [](char byte) {
    return is_ascii(byte) && (byte < ' ' || byte == 0x7F) && !is_white(byte) && byte != 0x1B;
  }));
  // One stray control character in a line of text leaves it a text.
  return encoding == Encoding::bytes && controls > 0 &&
         ((controls > 1 && 12 * controls > sample.size()) || 3 * controls >= sample.size() ||
          (!is_utf8(sample) && 64 * controls > sample.size())) &&
         !looks_like_utf16_text(input.bytes);
}

Stretch found_word(const Mismatch& mismatch, const InputView& input) {
  const std::string_view text = input.bytes;
  const std::size_t at = index_in(input, mismatch.offset);
  const std::size_t typed = typed_bytes(mismatch, input, at);
  const bool is_in_word = at < text.size() && is_ascii(text[at]) && is_word_byte(text[at]) &&
                          !mismatch.is_token && !TextFormat{input.charset}.is_utf16();
  if (typed > 0) {
    const bool goes_on = is_in_word && (typed > 1 || is_word_byte(text[at - 1]));
    return {at - typed, goes_on ? unit_at(text, at, Quotes::as_marks).end : at};
  }
  return is_in_word ? unit_at(text, at, Quotes::as_marks)
                    : Stretch{at, static_cast<std::size_t>(
                                      std::min<std::uint64_t>(at + mismatch.length, text.size()))};
}

Error error_for(const Mismatch& mismatch, Matcher& matcher, const InputView& input, bool is_whole,
                std::string_view name) {
  Error error{ErrorKind::mismatch, {}, mismatch.outlook->expected};
  error.diagnostics.push_back(is_binary(input, mismatch.offset, matcher.encoding())
                                  ? diagnose_binary(mismatch, input, name)
                                  : diagnose_text(mismatch, matcher, input, is_whole, name));
  std::vector<Diagnostic>& notes = error.diagnostics.back().notes;
  notes = mismatch.outlook->notes;
  if (mismatch.opened_at) {
    notes.push_back(input.diagnose(Severity::note, name, *mismatch.opened_at, 0, "it starts here"));
  }
  return error;
}

} // namespace abnf
