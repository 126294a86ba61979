// A script is a stretch of one derivation, as instructions for building its nodes.
#pragma once

#include <abnf/recognise/trace.hpp>
#include <abnf/tables/program.hpp>
#include <abnf/text/interner.hpp>

namespace abnf {

class Instruction {
public:
  enum class Kind : std::uint8_t {
    open,
    close,
    /// Over one symbol.
    advance,
    /// These bracket a call that may end through jumps. Leaving closes what the jumps left open.
    enter,
    leave,
  };

  explicit Instruction(Kind kind, NodeTag tag = {})
      : bits_(index_of(tag) << kind_bits | static_cast<std::uint32_t>(kind)) {
    ABNF_ASSERT(this->tag() == tag);
  }

  [[nodiscard]] Kind kind() const { return static_cast<Kind>(bits_ & ((1U << kind_bits) - 1)); }
  [[nodiscard]] NodeTag tag() const { return id_at<NodeTag>(bits_ >> kind_bits); }
  bool operator==(const Instruction&) const = default;

private:
  static constexpr std::uint32_t kind_bits = 3;

  std::uint32_t bits_;
};

using Scripts = Interner<ScriptId, Instruction>;

} // namespace abnf
