#pragma once

#include <abnf/tools/support/console.hpp>

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

namespace abnf::tools {

using PathFilter = std::function<bool(const std::string& path)>;

/// Adds the wanted files in and below `folder`, in the order of their names. Hidden entries and
/// links to folders are passed over. A folder that cannot be read is reported.
void add_files_in(const std::filesystem::path& folder, const PathFilter& is_wanted,
                  std::vector<std::string>& files, Report& report);

} // namespace abnf::tools
