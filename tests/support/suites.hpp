// The index of the conformance suites.
#pragma once

#include <abnf/tools/support/case_file.hpp>

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace abnf::testing {

struct Suite {
  std::string name;
  std::filesystem::path grammar;
  std::vector<std::filesystem::path> overlays;
  /// The RFC that the grammar was cut from.
  std::optional<std::filesystem::path> document;
  std::vector<tools::Case> cases;
};

/// The suites that `shared`/suites/index.json names.
[[nodiscard]] std::vector<Suite> read_suites(const std::filesystem::path& shared);

/// The files of `shared`/wild that are of one kind, `standard` or `dialect`, relative to it.
[[nodiscard]] std::vector<std::string> wild_files(const std::filesystem::path& shared,
                                                  std::string_view kind);

} // namespace abnf::testing
