#include <abnf/match/forgiver.hpp>

#include <abnf/text/excerpt.hpp>

#include <fmt/format.h>

#include <algorithm>

namespace abnf {
namespace {

using LineEnds = Repair::LineEnds;
using LastNewline = Repair::LastNewline;

/// The ways to decode `input` that are worth a try.
std::vector<TextFormat> decodings(std::string_view input, Encoding encoding) {
  if (encoding == Encoding::utf16) {
    return {utf16_format(input)};
  }
  if (const std::optional<TextFormat> utf16 = guess_utf16(input)) {
    return {TextFormat{}, *utf16};
  }
  if (input.starts_with(utf8_mark)) {
    return {TextFormat{}, {Charset::utf8, true}};
  }
  return {TextFormat{}};
}

std::string_view flag_value(Encoding encoding) {
  return encoding == Encoding::utf8 ? "utf-8" : encoding == Encoding::utf16 ? "utf-16" : "latin-1";
}

} // namespace

Matcher& Forgiver::matcher(Encoding encoding) {
  if (encoding == own_.encoding()) {
    return own_;
  }
  if (!others_.contains(encoding)) {
    others_.emplace(encoding, own_.with_encoding(encoding));
  }
  return others_.at(encoding);
}

bool Forgiver::may_yet_match(std::string_view start) {
  // Too little to tell the charset by; and the most that a last newline or a cut character takes.
  constexpr std::size_t least = 16;
  constexpr std::size_t undecided = 8;
  const Encoding repaired = own_.encoding() == Encoding::utf16 ? Encoding::utf8 : own_.encoding();
  for (const TextFormat format : decodings(start, own_.encoding())) {
    for (const LineEnds line_ends : {LineEnds::keep, LineEnds::lf, LineEnds::crlf}) {
      if (start.size() < least ||
          reach(start, {format, line_ends}, repaired) + undecided >= start.size()) {
        return true;
      }
    }
  }
  return false;
}

std::size_t Forgiver::reach(std::string_view input, const Repair& repair, Encoding encoding) {
  Matcher& tried = matcher(encoding);
  std::size_t fed = 0;
  std::size_t reached = 0;
  tried.begin();
  const bool is_viable = apply_repair(input, repair, [&](std::string_view piece, std::size_t from) {
    const bool goes_on = tried.feed(piece);
    reached =
        from +
        (goes_on
             ? 0
             : std::max<std::size_t>(static_cast<std::size_t>(tried.settled_offset()), fed) - fed);
    fed += piece.size();
    return goes_on;
  });
  return is_viable && tried.finish() ? input.size() + 1 : std::min(reached, input.size());
}

Reading Forgiver::best_reading(std::string_view input, Encoding encoding) {
  Reading best{std::nullopt, encoding, matcher(encoding).matches(input)};
  if (best.matches) {
    return best;
  }
  std::size_t furthest = best.reach = static_cast<std::size_t>(matcher(encoding).settled_offset());
  const Encoding repaired = encoding == Encoding::utf16 ? Encoding::utf8 : encoding;
  const auto attempt = [&](const Repair& repair) {
    const std::size_t reached = best.matches ? 0 : reach(input, repair, repaired);
    // A changed last newline is worth having only if it makes the match.
    if (reached > (repair.last_newline == LastNewline::keep ? furthest : input.size())) {
      furthest = reached;
      best = {repair, repaired, reached > input.size(), reached};
    }
    return reached;
  };
  // The last newline is not to blame for a mismatch further from the end than this.
  constexpr std::size_t near_end = 4096;
  const std::size_t as_is = furthest;
  for (const TextFormat format : decodings(input, encoding)) {
    for (const LineEnds line_ends : {LineEnds::keep, LineEnds::lf, LineEnds::crlf}) {
      if (line_ends == LineEnds::lf && input.find('\r') == std::string_view::npos) {
        continue;
      }
      const bool changes = format != TextFormat{} || line_ends != LineEnds::keep;
      if ((changes ? attempt({format, line_ends}) : as_is) + near_end >= input.size()) {
        attempt({format, line_ends, LastNewline::drop});
        attempt({format, line_ends, LastNewline::add});
      }
    }
  }
  return best;
}

std::string Forgiver::advice_on_character(std::string_view input, std::size_t offset) {
  const Encoding own = own_.encoding();
  if (own == Encoding::utf16 || offset == input.size() ||
      static_cast<unsigned char>(input[offset]) < 0x80) {
    return {};
  }
  const std::size_t start = character_start(input, offset);
  const Decoded character = decode_utf8(input.substr(start));
  const bool is_valid = character.status == Decoded::Status::valid;
  const Encoding other = own == Encoding::utf8 ? Encoding::latin1 : Encoding::utf8;
  if (is_valid == (own == Encoding::utf8) || reach(input, {}, other) < start + character.length) {
    return {};
  }
  if (!is_valid) {
    return "the input is not UTF-8, and may be Latin-1; try --encoding latin-1";
  }
  const std::string_view bytes = input.substr(start, character.length);
  return fmt::format("the grammar reads bytes, and {} is {:02X}; try --encoding utf-8",
                     quote_text(bytes),
                     fmt::join(std::vector<unsigned char>(bytes.begin(), bytes.end()), " "));
}

std::string Forgiver::advice_on_encoding(std::string_view input, bool forgives,
                                         bool is_forgivable) {
  const Encoding own = own_.encoding();
  const bool is_utf16 = guess_utf16(input).has_value();
  const bool is_ascii =
      std::ranges::all_of(input, [](char byte) { return static_cast<unsigned char>(byte) < 0x80; });
  for (const Encoding other : {Encoding::utf8, Encoding::latin1, Encoding::utf16}) {
    const bool is_own = other == own || (other == Encoding::latin1 && own == Encoding::bytes);
    const bool differs = other == Encoding::utf16 ? is_utf16 : !is_ascii || own == Encoding::utf16;
    if (is_own || !differs) {
      continue;
    }
    const Reading reading = best_reading(input, other);
    const bool needs_forgiving = reading.repair && !forgives;
    if (reading.matches && (!is_forgivable || !needs_forgiving)) {
      return fmt::format("the input would match in another encoding, with --encoding {}{}{}",
                         flag_value(other), needs_forgiving ? " --forgive" : "",
                         other == Encoding::latin1 && !needs_forgiving ? " or --encoding bytes"
                                                                       : "");
    }
  }
  return {};
}

std::vector<std::string> Forgiver::advice(std::string_view input, std::size_t offset,
                                          bool forgives) {
  const Encoding own = own_.encoding();
  std::vector<std::string> sentences;
  // As for most of a million lines: nothing but a last newline could be to blame, and it is not.
  const auto is_plain = [](char byte) { return byte >= ' ' && byte <= '~'; };
  if (own != Encoding::utf16 && !forgives && !own_.has_tokens() && offset < input.size() &&
      std::ranges::all_of(input, is_plain)) {
    return sentences;
  }
  const Reading forgiven = forgives ? Reading{} : best_reading(input, own);
  Repair repair = forgiven.repair.value_or(Repair{});
  repair.decodes = own == Encoding::utf16 ? TextFormat{} : repair.decodes;
  if (forgiven.matches) {
    sentences.push_back(
        fmt::format("the input would match {}; --forgive accepts it as it is", describe(repair)));
  }
  if (std::string sentence = advice_on_encoding(input, forgives, forgiven.matches);
      !sentence.empty()) {
    sentences.push_back(std::move(sentence));
  }
  if (!sentences.empty()) {
    return sentences;
  }
  if (own != Encoding::utf16 && !forgives && looks_like_utf16_text(input)) {
    sentences.emplace_back(
        "the input looks like UTF-16; --forgive or --encoding utf-16 reads that");
  } else if (std::string sentence = advice_on_character(input, offset); !sentence.empty()) {
    sentences.push_back(std::move(sentence));
  } else if (forgiven.repair && !repair.decodes.is_utf16() && forgiven.reach > offset + 2 &&
             (is_white(input[offset]) || (offset == 0 && repair.decodes.has_byte_order_mark))) {
    sentences.push_back(
        fmt::format("the input gets further {}; --forgive reads it so", describe(repair)));
  }
  return sentences;
}

} // namespace abnf
