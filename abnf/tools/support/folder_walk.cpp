#include <abnf/tools/support/folder_walk.hpp>

#include <abnf/text/failure.hpp>

#include <algorithm>

namespace abnf::tools {

namespace fs = std::filesystem;

void add_files_in(const fs::path& folder, const PathFilter& is_wanted,
                  std::vector<std::string>& files, Report& report) {
  std::error_code problem;
  std::vector<fs::directory_entry> entries;
  for (fs::directory_iterator entry(folder, problem); !problem && entry != fs::directory_iterator();
       entry.increment(problem)) {
    if (!entry->path().filename().string().starts_with('.')) {
      entries.push_back(*entry);
    }
  }
  if (problem) {
    report.add(make_error(ErrorKind::file, "cannot read the folder: " + problem.message(),
                          folder.string()));
  }
  std::sort(entries.begin(), entries.end());
  for (const fs::directory_entry& entry : entries) {
    if (entry.is_directory(problem) && !entry.is_symlink(problem)) {
      add_files_in(entry.path(), is_wanted, files, report);
    } else if (entry.is_regular_file(problem) && is_wanted(entry.path().string())) {
      files.push_back(entry.path().string());
    }
  }
}

} // namespace abnf::tools
