// Arrays that grow with the input. Touching fresh memory page by page can cost more than filling
// it, above all in a virtual machine, so these ask for huge pages.
#pragma once

#include <cstddef>
#include <memory>
#include <string>
#include <vector>

namespace abnf {

/// Does nothing for a small block, or where the system has no such request.
void prefer_huge_pages(void* block, std::size_t bytes);

inline void reserve_large(std::string& text, std::size_t size) {
  text.reserve(size);
  prefer_huge_pages(text.data(), size);
}

template <class T>
struct LargeAllocator {
  using value_type = T;

  LargeAllocator() = default;
  template <class Other>
  LargeAllocator(const LargeAllocator<Other>&) {}

  T* allocate(std::size_t count) {
    T* const block = std::allocator<T>().allocate(count);
    prefer_huge_pages(block, count * sizeof(T));
    return block;
  }
  void deallocate(T* block, std::size_t count) { std::allocator<T>().deallocate(block, count); }
  bool operator==(const LargeAllocator&) const = default;
};

template <class T>
using LargeVector = std::vector<T, LargeAllocator<T>>;

} // namespace abnf
