// Reads one text again and again with small changes. What lies before them all is read once.
#pragma once

#include <abnf/match/explain/units.hpp>
#include <abnf/match/matcher.hpp>

namespace abnf {

class Trials {
public:
  /// No change lies before `base`, up to which the text could match.
  Trials(Matcher& matcher, std::string_view text, std::size_t base);

  /// What could follow the text up to `at`. Null where that is inside a token or a character.
  [[nodiscard]] std::shared_ptr<const Outlook> outlook_at(std::size_t at);
  /// The offset in the text up to which it could match with `inserted` in place of `removed`, when
  /// read no further than `limit`. Its size and one if it does match.
  [[nodiscard]] std::size_t reach(Stretch removed, std::string_view inserted, std::size_t limit);
  /// The work is bounded by a few times that of reading the text, and a constant.
  [[nodiscard]] bool is_spent() const { return matcher_.work_done() > last_work_; }

private:
  bool read_to(std::size_t at);

  Matcher& matcher_;
  std::string_view text_;
  std::size_t base_;
  bool has_mark_ = false;
  std::uint64_t last_work_;
};

} // namespace abnf
