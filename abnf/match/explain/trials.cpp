#include <abnf/match/explain/trials.hpp>

#include <abnf/recognise/input_reader.hpp>

#include <algorithm>

namespace abnf {
namespace {

constexpr std::uint64_t free_work = 10'000'000;
constexpr std::uint64_t work_per_byte = 4;

} // namespace

Trials::Trials(Matcher& matcher, std::string_view text, std::size_t base)
    : matcher_(matcher), text_(text), base_(base),
      last_work_(matcher.work_done() + free_work + work_per_byte * text.size()) {}

bool Trials::read_to(std::size_t at) {
  ABNF_ASSERT(at >= base_);
  if (!has_mark_ || !matcher_.reader().return_to_mark()) {
    matcher_.begin();
    has_mark_ = matcher_.feed(text_.substr(0, base_));
    if (!has_mark_) {
      return false;
    }
    matcher_.reader().mark();
  }
  return matcher_.feed(text_.substr(base_, at - base_));
}

std::shared_ptr<const Outlook> Trials::outlook_at(std::size_t at) {
  return read_to(at) && matcher_.reader().settle() ? matcher_.reader().reports().outlook()
                                                   : nullptr;
}

std::size_t Trials::reach(Stretch removed, std::string_view inserted, std::size_t limit) {
  limit = std::clamp(limit, removed.end, text_.size());
  const bool goes_on = read_to(removed.begin) && matcher_.feed(inserted) &&
                       matcher_.feed(text_.substr(removed.end, limit - removed.end));
  if (goes_on && limit < text_.size()) {
    return limit;
  }
  if (goes_on && matcher_.finish()) {
    return text_.size() + 1;
  }
  const std::uint64_t stop = matcher_.settled_offset();
  const std::size_t after = removed.begin + inserted.size();
  return stop < after ? static_cast<std::size_t>(std::min<std::uint64_t>(stop, removed.begin))
                      : static_cast<std::size_t>(removed.end + (stop - after));
}

} // namespace abnf
