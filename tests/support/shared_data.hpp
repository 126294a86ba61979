// Where tests find their data. Outside data is in a folder `shared` beside the project, which may
// be absent. A case that needs it is tagged [shared], so that CTest can show it as skipped:
//
//   TEST_CASE("...", "[shared]") {
//     const auto shared = find_shared_data();
//     if (!shared) {
//       return;
//     }
#pragma once

#include <filesystem>
#include <optional>

namespace abnf::testing {

/// The folder that holds the top-level CMakeLists.txt.
[[nodiscard]] std::filesystem::path project_root();

[[nodiscard]] std::string file_content(const std::filesystem::path& file);

/// The folder of outside data. Where it is absent, prints that the test is skipped.
[[nodiscard]] std::optional<std::filesystem::path> find_shared_data();

} // namespace abnf::testing
