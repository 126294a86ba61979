#include <abnf/recognise/token_finder.hpp>

namespace abnf {
namespace {

constexpr std::size_t max_character_size = 4;
/// A token costs about this many steps of a table walk for each byte.
constexpr std::uint64_t cost_of_a_byte = 4;

} // namespace

Prefix TokenFinder::attempt_at(std::string_view text, std::size_t at) {
  if (const auto first = static_cast<unsigned char>(text[at]);
      first < starters_.size() && !starters_[first]) {
    return {};
  }
  attempt_.reset();
  if (at > 0 && lexer_.splits_word(text, at - std::min(at, max_character_size), at)) {
    return {};
  }
  const Scan first = lexer_.scan(text, at);
  const Kind& kind = lexer_[lexer_.kind()];
  whole_.spend(1 + first.end - at);
  if (first.end == at || (kind.is_skipped && !kind.is_token)) {
    return {std::nullopt, first.is_cut_short};
  }
  const Prefix prefix = reader_.read_prefix(text.substr(at));
  whole_.spend(cost_of_a_byte * reader_.prefix_reach());
  return {prefix.length,
          prefix.could_grow || at + reader_.prefix_reach() + max_character_size > text.size()};
}

std::optional<Finder::Found> TokenFinder::next(Window window) {
  const std::string_view text = window.bytes;
  for (auto at = static_cast<std::size_t>(start_ - window.offset); at < text.size();
       at = static_cast<std::size_t>(start_ - window.offset)) {
    if (!window.is_last && text.size() - at < wanted_ + max_character_size) {
      break;
    }
    const Prefix prefix = attempt_at(text, at);
    if (prefix.could_grow && !window.is_last) {
      wanted_ = 2 * (text.size() - at);
      break;
    }
    wanted_ = 0;
    if (const std::size_t length = prefix.length.value_or(0); length > 0) {
      start_ += length;
      return Found{start_ - length, start_};
    }
    start_ += lexer_.symbols().first_of(text.substr(at)).length;
  }
  return std::nullopt;
}

} // namespace abnf
