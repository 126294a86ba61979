// Runs a fuzz target on files, where libFuzzer does not.
#include <tests/fuzz/target.hpp>
#include <tests/support/shared_data.hpp>

#include <span>

int main(int argc, char** argv) {
  abnf::testing::require(argc > 1, "no inputs were given");
  for (const char* path : std::span(argv + 1, argv + argc)) {
    const std::string bytes = abnf::testing::file_content(path);
    LLVMFuzzerTestOneInput(reinterpret_cast<const std::uint8_t*>(bytes.data()), bytes.size());
  }
}
