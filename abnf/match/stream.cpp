#include <abnf/match/stream.hpp>

#include <abnf/recognise/character.hpp>

namespace abnf {
namespace {

/// A stream up to this size is kept whole, so that its mismatch comes with advice.
constexpr std::size_t max_kept_stream = std::size_t{1} << 18U;
/// How much of a longer stream is kept after a mismatch, for the rest of its line.
constexpr std::size_t kept_after_mismatch = 512;

} // namespace

Stream::Stream(Matcher& matcher, Keeps keeps, Forgiver* forgiver)
    : matcher_(matcher), keeps_(keeps), forgiver_(forgiver) {
  ABNF_ASSERT(forgiver == nullptr || keeps == Keeps::all);
  matcher.begin();
}

bool Stream::feed(std::string_view piece) {
  if (keeps_ == Keeps::nothing) {
    return matcher_.feed(piece);
  }
  if (lost_after_ && fed_ > max_kept_stream && fed_ > *lost_after_ + kept_after_mismatch) {
    is_cut_off_ = is_cut_off_ || !piece.empty();
    return false;
  }
  fed_ += piece.size();
  if (keeps_ == Keeps::all) {
    require_memory(fed_, matcher_.limits().max_memory);
  }
  // After a mismatch, the matcher still wants the rest of the character, unless forgiving has used
  // it.
  if (is_exact_ || forgiver_ == nullptr) {
    is_exact_ = matcher_.feed(piece);
  }
  window_.append(piece);
  if (!is_exact_ && !lost_after_ && !may_be_forgiven()) {
    lost_after_ = fed_;
  }
  if (keeps_ == Keeps::recent && fed_ > max_kept_stream) {
    charset_ = window_.is_whole() ? shown_as(kept().bytes, matcher_.encoding()) : charset_;
    window_.forget_before(matcher_.settled_offset(), charset_);
    is_cut_off_ = lost_after_.has_value();
  }
  return !lost_after_;
}

bool Stream::may_be_forgiven() {
  if (forgiver_ == nullptr || fed_ < next_attempt_) {
    return forgiver_ != nullptr;
  }
  next_attempt_ = 2 * fed_;
  return forgiver_->may_yet_match(kept().bytes);
}

bool Stream::finish() {
  return (is_exact_ || forgiver_ == nullptr) && matcher_.finish();
}

} // namespace abnf
