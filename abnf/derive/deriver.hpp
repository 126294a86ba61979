// Turns a trace into the scripts of one derivation, region by region from the right.
//
// The backward pass finds a region and leaves a level in each of its slots, and the forward pass
// replaces each by a script. Warm, a symbol costs one look-up in each, and one more for each call
// that begins or ends there. A region of one symbol needs no forward pass the second time.
#pragma once

#include <abnf/derive/backward_pass.hpp>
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
  /// Hears of the nodes of every derivation. Over characters, a region that an earlier survey
  /// has met may be passed over.
  SlotVisitor surveyor = {};
};

class Deriver {
public:
  /// With `tells_forks`, it takes options; without, it is faster on long left recursion.
  Deriver(const Program& program, TraceSets& sets, bool tells_forks, CacheOptions options,
          Budget& budget);

  /// Overwrites each symbol's slot of `trace` with its script. Returns how many nodes the scripts
  /// open.
  std::uint64_t derive(Trace& trace, std::size_t root_index, const DeriveOptions& options);

  [[nodiscard]] const Scripts& scripts() const { return scripts_; }
  [[nodiscard]] std::size_t bytes() const { return scripts_.bytes(); }
  /// Forgets the scripts too. Only between inputs.
  void forget();

private:
  class Walk;
  enum class SurveyId : std::uint32_t {};

  [[nodiscard]] bool is_full_after(std::size_t symbols);
  void drop_caches();

  const Program& program_;
  Budget& budget_;
  std::size_t cache_size_;
  std::size_t unchecked_ = 0;
  Scripts scripts_;
  BackwardPass backward_;
  ForwardPass forward_;
  Interner<SurveyId, LevelId> surveyed_;
};

} // namespace abnf
