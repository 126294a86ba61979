// Sets of the values that terminals match: bytes, code points or token terminals.
#pragma once

#include <abnf/text/id_vector.hpp>

#include <compare>
#include <cstdint>
#include <map>
#include <string>
#include <vector>

namespace abnf {

using Value = std::uint32_t;

/// Follows the last value of every input.
inline constexpr Value end_of_input = 0x7FFF'FFFF;

struct ValueRange {
  Value first = 0;
  Value last = 0;

  auto operator<=>(const ValueRange&) const = default;
};

/// Sorted ranges that neither overlap nor touch.
using ValueSet = std::vector<ValueRange>;

/// The set of the values in any of `ranges`.
[[nodiscard]] ValueSet normalise(std::vector<ValueRange> ranges);

[[nodiscard]] ValueSet intersect(const ValueSet& left, const ValueSet& right);
/// The other values, `end_of_input` among them.
[[nodiscard]] ValueSet complement(const ValueSet& set);

/// `%x41` or `%x41-5A`
[[nodiscard]] std::string spell_range(ValueRange range);

/// The values that an input can hold.
enum class Domain : std::uint8_t { bytes, code_points, terminals };

/// The part of `first` to `last` that lies in `domain`.
[[nodiscard]] ValueSet clip(std::uint64_t first, std::uint64_t last, Domain domain);

enum class ValueSetId : std::uint32_t {};

/// Gives equal sets one id.
class ValueSets {
public:
  ValueSetId intern(ValueSet set);
  /// The set that one value of a string matches.
  ValueSetId intern_letter(Value value, bool ignores_case);

  [[nodiscard]] const ValueSet& operator[](ValueSetId id) const { return sets_[id]; }
  [[nodiscard]] std::size_t size() const { return sets_.size(); }

private:
  IdVector<ValueSetId, ValueSet> sets_;
  std::map<ValueSet, ValueSetId> ids_;
  /// Most terminals are ASCII letters of strings; these skip the map.
  std::vector<ValueSetId> ascii_ = std::vector<ValueSetId>(256, no_id<ValueSetId>);
};

} // namespace abnf
