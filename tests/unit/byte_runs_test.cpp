// Each way to cross a run that this processor has, against a look at one byte after another.
#include <abnf/recognise/byte_runs.hpp>
#include <tests/support/catch.hpp>
#include <tests/support/random.hpp>

#include <algorithm>
#include <array>
#include <bit>
#include <type_traits>
#include <vector>

using namespace abnf;
using namespace abnf::testing;

namespace {

template <class Expected>
bool is_chosen(RunSkipping wanted) {
  return visit_runs(wanted, []<class Runs>(Runs) { return std::is_same_v<Runs, Expected>; });
}

/// `length` bytes, of which the first `run` are from `inside`, and the next is not.
template <class Runs>
void check_run(const std::vector<char>& inside, char outside, std::size_t run, std::size_t length,
               Random& random) {
  std::array<unsigned char, ByteSet::size> set{};
  for (const char byte : inside) {
    ByteSet::add(set.data(), static_cast<unsigned char>(byte));
  }
  // Exactly as long as the text, so that a sanitizer sees a read past its end.
  std::vector<char> text(length);
  for (std::size_t at = 0; at < length; ++at) {
    text[at] = at == run || (at > run && random.one_in(2)) ? outside : random.pick(inside);
  }
  const char* const stop = Runs::skip(set.data(), text.data(), text.data() + length);
  const std::size_t whole_blocks = length / Runs::block_size * Runs::block_size;
  CAPTURE(Runs::block_size, static_cast<int>(outside), run, length);
  REQUIRE(static_cast<std::size_t>(stop - text.data()) == std::min(run, whole_blocks));
}

} // namespace

TEST_CASE("a run ends at the first byte outside its set, or with the last whole block", "[runs]") {
  const RunSkipping wanted = GENERATE(RunSkipping::none, RunSkipping::portable,
                                      RunSkipping::narrow_vectors, RunSkipping::wide_vectors);
  Random random(1);
  for (unsigned outside = 0; outside < 256; ++outside) {
    // A byte that differs from it in one bit is always inside.
    std::vector<char> inside;
    const std::size_t odds = random.between(1, 20);
    for (unsigned byte = 0; byte < 256; ++byte) {
      if (byte != outside && (std::has_single_bit(byte ^ outside) || random.one_in(odds))) {
        inside.push_back(static_cast<char>(byte));
      }
    }
    for (int count = 0; count < 8; ++count) {
      const std::size_t length = random.below(130);
      const std::size_t run = random.between(0, length);
      visit_runs(wanted, [&]<class Runs>(Runs) {
        check_run<Runs>(inside, static_cast<char>(outside), run, length, random);
      });
    }
  }
}

TEST_CASE("runs are crossed with the processor's vectors, unless that is turned off", "[runs]") {
  CHECK(is_chosen<NoRuns>(RunSkipping::none));
  CHECK(is_chosen<PortableRuns>(RunSkipping::portable));
#if defined(__AARCH64EL__)
  CHECK(is_chosen<NeonRuns>(RunSkipping::narrow_vectors));
  CHECK(is_chosen<NeonRuns>(CacheOptions().runs));
#elif defined(__x86_64__)
  CHECK(is_chosen<Ssse3Runs>(RunSkipping::narrow_vectors) ==
        (__builtin_cpu_supports("ssse3") != 0));
  CHECK(is_chosen<Avx2Runs>(CacheOptions().runs) ==
        (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi")));
#endif
}
