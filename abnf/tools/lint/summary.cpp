#include <abnf/tools/lint/summary.hpp>

#include <abnf/text/notes.hpp>
#include <abnf/text/wording.hpp>

#include <fmt/core.h>

namespace abnf::tools {

void Summary::count(const Finding& finding) {
  ++findings_[finding.diagnostic.severity];
  files_.insert(finding.diagnostic.file);
  fixable_ += finding.fix.empty() ? 0U : 1U;
}

std::string Summary::line() const {
  std::string text = edits_ == 0 ? "" : "mended " + count_of(edits_, "place");
  std::vector<std::string> counts;
  counts.reserve(findings_.size());
  for (const auto& [severity, count] : findings_) {
    counts.push_back(count_of(count, name_of(severity)));
  }
  if (!counts.empty()) {
    text += (text.empty() ? "" : "; that leaves ") + list_of(counts, "and");
    text += files_.size() > 1 ? " in " + count_of(files_.size(), "file") : "";
    text += fixable_ > 0 ? fmt::format("; --fix mends {}", fixable_) : "";
  }
  return text.empty() ? text : text + "\n";
}

} // namespace abnf::tools
