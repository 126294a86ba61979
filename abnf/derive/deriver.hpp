// Turns a trace into the scripts of one derivation, region by region from the right.
//
// A region depends only on its end and on the trace sets and stack frames that it looked at, so its
// outcome is remembered in a decision tree over those. Warm, a symbol costs one look-up, and one
// more for each call that begins there.
#pragma once

#include <abnf/derive/chooser.hpp>
#include <abnf/recognise/cache_options.hpp>

#include <functional>
#include <optional>
#include <vector>

namespace abnf {

/// A region with several derivations.
struct ForkedRegion {
  /// Slots of the trace.
  std::size_t start = 0;
  std::size_t end = 0;
  std::uint32_t forks = 0;
};

/// Names one fork of the derivation that is chosen without a detour.
struct Detour {
  std::size_t region_end = 0;
  std::uint32_t fork = 0;
};

/// Takes a node's tag and the slot at which it starts.
using SlotVisitor = std::function<void(NodeTag tag, std::size_t slot)>;

struct DeriveOptions {
  /// Takes another way at this fork.
  std::optional<Detour> detour;
  /// Receives the regions with several derivations.
  std::vector<ForkedRegion>* forked = nullptr;
  /// Hears of the nodes of every derivation. Over characters, a region that the deriver remembers
  /// is passed over.
  SlotVisitor surveyor = {};
};

class Deriver {
public:
  Deriver(const Program& program, TraceSets& sets, CacheOptions options, Budget& budget);

  /// Overwrites the first slot of each region of `trace` with its script. Returns how many nodes
  /// the scripts open.
  std::uint64_t derive(Trace& trace, std::size_t root_index, const DeriveOptions& options);

  [[nodiscard]] const Scripts& scripts() const { return scripts_; }
  [[nodiscard]] std::size_t bytes() const;
  /// Forgets the scripts too. Only between inputs.
  void forget();

private:
  enum class PointId : std::uint32_t {};
  class Recorder;

  /// A node of the decision tree: what to ask next, or the outcome.
  class Decision {
  public:
    /// A root asks for a set too; its number is the region's end.
    enum class Kind : std::uint8_t { root, ask_set, ask_site, outcome };

    Decision(Kind kind, std::size_t number)
        : key_(static_cast<std::uint32_t>(number) << kind_bits | static_cast<std::uint32_t>(kind)) {
      ABNF_ASSERT(this->number() == number && exists());
    }
    /// From a `PairMap`. One that is absent has the kind `outcome`, so a walk needs one test to
    /// end.
    explicit Decision(std::uint32_t key) : key_(key) {}

    [[nodiscard]] Kind kind() const { return static_cast<Kind>(key_ & ((1U << kind_bits) - 1)); }
    [[nodiscard]] std::uint32_t number() const { return key_ >> kind_bits; }
    [[nodiscard]] std::uint32_t key() const { return key_; }
    [[nodiscard]] bool exists() const { return key_ != PairMap::absent; }

  private:
    static constexpr std::uint32_t kind_bits = 2;

    std::uint32_t key_;
  };

  struct Outcome {
    ScriptId script;
    PointId start;
    std::uint32_t nodes;
    std::uint32_t forks;
    /// What it does to the stack, going left: first the pops, then the pushes.
    std::uint32_t pops;
    std::uint32_t push_count;
    std::size_t first_push;
    /// It looked at one trace set, and leaves the stack as it is.
    bool is_local;
  };

  PointId id_of(Point point) { return points_.intern({&point, 1}).id; }
  /// Visits the nodes of a region that starts at `slot`. False if it has several derivations.
  bool replay(const Outcome& known, std::size_t slot, const SlotVisitor& visit) const;
  const Outcome* recall(const Trace& trace, PointId end, std::size_t& position) const;
  const Outcome& work_out(const Trace& trace, PointId end, std::size_t& position,
                          std::optional<std::uint32_t> detour);
  void remember(PointId end, const Recorder& recorder);
  void drop_outcomes();

  const Program& program_;
  Budget& budget_;
  MemoryClaim memory_;
  std::size_t cache_size_;
  Region region_;
  Chooser chooser_;

  Scripts scripts_;
  Interner<PointId, Point> points_;
  /// From a decision and its answer to the next decision.
  PairMap decisions_;
  std::uint32_t decision_count_ = 0;
  std::vector<Outcome> outcomes_;
  std::vector<PointId> pushes_;

  /// The call sites of the procedures that are open at the current position.
  std::vector<PointId> stack_;
};

} // namespace abnf
