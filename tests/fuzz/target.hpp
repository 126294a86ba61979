// What every fuzz target has.
#pragma once

#include <cstdint>
#include <cstdlib>
#include <iostream>
#include <string_view>

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size);

namespace abnf::testing {

inline std::string_view as_text(const std::uint8_t* data, std::size_t size) {
  return {reinterpret_cast<const char*>(data), size};
}

inline void require(bool holds, std::string_view complaint) {
  if (!holds) {
    std::cerr << complaint << '\n';
    std::abort();
  }
}

} // namespace abnf::testing
