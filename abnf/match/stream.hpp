// An input that comes in pieces: what is kept of it, and when more can no longer save it.
#pragma once

#include <abnf/match/forgiver.hpp>
#include <abnf/text/input_window.hpp>

namespace abnf {

class Stream {
public:
  enum class Keeps : std::uint8_t {
    nothing,
    /// What a mismatch's excerpt shows; and all of a short input, for advice.
    recent,
    all,
  };

  /// Starts `matcher` on it. With a `forgiver`, it keeps all.
  Stream(Matcher& matcher, Keeps keeps, Forgiver* forgiver);

  /// False once no more could make it match. A little more is still kept, for the message.
  bool feed(std::string_view piece);
  /// Whether the pieces match as they are. If not, and it does not keep all, the matcher says why.
  [[nodiscard]] bool finish();

  [[nodiscard]] InputView kept() const { return window_.view(charset_); }
  [[nodiscard]] bool is_kept_whole() const { return window_.is_whole() && !is_cut_off_; }

private:
  [[nodiscard]] bool may_be_forgiven();

  Matcher& matcher_;
  Keeps keeps_;
  Forgiver* forgiver_;
  InputWindow window_;
  Charset charset_ = Charset::utf8;
  std::uint64_t fed_ = 0;
  bool is_exact_ = true;
  /// How much had been fed when it could no longer match.
  std::optional<std::uint64_t> lost_after_;
  /// Forgiving reads all again, so it is asked only each time that the input has doubled.
  std::uint64_t next_attempt_ = 0;
  bool is_cut_off_ = false;
};

} // namespace abnf
