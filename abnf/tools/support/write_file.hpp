#pragma once

#include <abnf/tools/support/console.hpp>

#include <string>
#include <string_view>

namespace abnf::tools {

/// Makes or overwrites a file. Throws a `Failure`.
void write_file(const std::string& path, std::string_view content);

/// Gives the file that `path` leads to a new content, all at once: a sibling is written, synced and
/// renamed, so that a full disk or a kill leaves the old file whole. A new owner gets a warning.
/// Throws a `Failure`, also for a read-only file.
void replace_file(const std::string& path, std::string_view content, Report& report);

} // namespace abnf::tools
