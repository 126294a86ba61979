#include <tests/support/shared_data.hpp>

#include <abnf/text/file.hpp>

#include <fmt/core.h>

namespace abnf::testing {

std::filesystem::path project_root() {
  return ABNF_PROJECT_DIR;
}

std::string file_content(const std::filesystem::path& file) {
  return read_file(file, std::uint64_t{1} << 30U);
}

std::optional<std::filesystem::path> find_shared_data() {
  std::filesystem::path folder = project_root().parent_path() / "shared";
  if (std::filesystem::is_directory(folder / "suites")) {
    return folder;
  }
  // tests/CMakeLists.txt looks for these words.
  fmt::print("SKIPPED: no shared test data in {}\n", folder.string());
  return std::nullopt;
}

} // namespace abnf::testing
