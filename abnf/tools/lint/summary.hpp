// The line that ends the findings on a terminal.
#pragma once

#include <abnf/lint/lint.hpp>

#include <map>
#include <set>

namespace abnf::tools {

class Summary {
public:
  void count(const Finding& finding);
  void count_edits(std::size_t edits) { edits_ += edits; }
  /// With its line end. Empty when there is nothing to count.
  [[nodiscard]] std::string line() const;

private:
  std::map<Severity, std::size_t> findings_;
  std::set<std::string> files_;
  std::size_t fixable_ = 0;
  std::size_t edits_ = 0;
};

} // namespace abnf::tools
