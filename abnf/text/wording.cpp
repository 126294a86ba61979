#include <abnf/text/wording.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <numeric>

namespace abnf {

std::string list_of(std::span<const std::string> words, std::string_view conjunction,
                    std::size_t most) {
  const bool is_cut = words.size() > most && words.size() - most > 1;
  const std::size_t count = is_cut ? most + 1 : words.size();
  std::string text;
  for (std::size_t index = 0; index < count; ++index) {
    text += index == 0 ? "" : index + 1 == count ? fmt::format(" {} ", conjunction) : ", ";
    text += is_cut && index == most ? fmt::format("{} more", words.size() - most) : words[index];
  }
  return text;
}

std::string count_of(std::uint64_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::size_t edit_distance(std::string_view from, std::string_view to) {
  from = from.substr(0, max_compared_length);
  to = to.substr(0, max_compared_length);
  std::array<std::array<std::size_t, max_compared_length + 1>, 3> rows;
  std::iota(rows[0].begin(), rows[0].end(), std::size_t{0});
  for (std::size_t i = 1; i <= from.size(); ++i) {
    auto& row = rows[i % 3];
    const auto& above = rows[(i - 1) % 3];
    row[0] = i;
    for (std::size_t j = 1; j <= to.size(); ++j) {
      const std::size_t replaced = above[j - 1] + (from[i - 1] == to[j - 1] ? 0 : 1);
      row[j] = std::min({above[j] + 1, row[j - 1] + 1, replaced});
      if (i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1]) {
        row[j] = std::min(row[j], rows[(i - 2) % 3][j - 2] + 1);
      }
    }
  }
  return rows[from.size() % 3][to.size()];
}

std::optional<std::string_view> nearest_word(std::string_view word,
                                             std::span<const std::string_view> known) {
  const std::string lower = to_lower(word);
  std::size_t too_far = std::min<std::size_t>(word.size() / 3, 3) + 1;
  std::optional<std::string_view> best;
  for (const std::string_view other : known) {
    if (const std::size_t distance = edit_distance(lower, to_lower(other)); distance < too_far) {
      too_far = distance;
      best = other;
    }
  }
  return best;
}

} // namespace abnf
