#include <abnf/text/unicode.hpp>
#include <abnf/text/value_set.hpp>

#include <fmt/core.h>

#include <algorithm>

namespace abnf {

ValueSet normalise(std::vector<ValueRange> ranges) {
  std::sort(ranges.begin(), ranges.end());
  std::size_t kept = 0;
  for (const ValueRange range : ranges) {
    if (kept > 0 && range.first <= ranges[kept - 1].last + 1) {
      ranges[kept - 1].last = std::max(ranges[kept - 1].last, range.last);
    } else {
      ranges[kept++] = range;
    }
  }
  ranges.resize(kept);
  return ranges;
}

ValueSet complement(const ValueSet& set) {
  ValueSet others;
  Value next = 0;
  for (const ValueRange range : set) {
    if (range.first > next) {
      others.push_back({next, range.first - 1});
    }
    next = range.last + 1;
  }
  if (next <= end_of_input) {
    others.push_back({next, end_of_input});
  }
  return others;
}

ValueSet intersect(const ValueSet& left, const ValueSet& right) {
  ValueSet outside = complement(left);
  const ValueSet more = complement(right);
  outside.insert(outside.end(), more.begin(), more.end());
  return complement(normalise(std::move(outside)));
}

std::string spell_range(ValueRange range) {
  return range.first == range.last ? fmt::format("%x{:02X}", range.first)
                                   : fmt::format("%x{:02X}-{:02X}", range.first, range.last);
}

ValueSet clip(std::uint64_t first, std::uint64_t last, Domain domain) {
  ValueSet set;
  const auto take = [&](std::uint64_t low, std::uint64_t high) {
    low = std::max(low, first);
    high = std::min(high, last);
    if (low <= high) {
      set.push_back({static_cast<Value>(low), static_cast<Value>(high)});
    }
  };
  if (domain == Domain::bytes) {
    take(0, 0xFF);
  } else if (domain == Domain::terminals) {
    take(0, end_of_input - 1);
  } else {
    take(0, 0xD7FF);
    take(0xE000, max_code_point);
  }
  return set;
}

ValueSetId ValueSets::intern(ValueSet set) {
  const auto [place, is_new] = ids_.try_emplace(set, id_at<ValueSetId>(sets_.size()));
  if (is_new) {
    sets_.add(std::move(set));
  }
  return place->second;
}

ValueSetId ValueSets::intern_letter(Value value, bool ignores_case) {
  if (value >= 0x80) {
    return intern({{value, value}});
  }
  const Value lower = value | 0x20U;
  const bool both_cases = ignores_case && lower >= 'a' && lower <= 'z';
  ValueSetId& id = ascii_[both_cases ? lower + 0x80 : value];
  if (id == no_id<ValueSetId>) {
    id = both_cases ? intern({{lower - 0x20, lower - 0x20}, {lower, lower}})
                    : intern({{value, value}});
  }
  return id;
}

} // namespace abnf
