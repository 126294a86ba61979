// An input for `--lines`, read as blocks of whole lines.
#pragma once

#include <abnf/tools/run/settings.hpp>
#include <abnf/tools/support/descriptor.hpp>

#include <memory>

namespace abnf::tools {

struct LineBlock {
  std::string text;
  std::uint64_t first_line = 1;
};

class LineBlocks {
public:
  /// UTF-16, where the options ask for it or forgive it, is turned into UTF-8.
  LineBlocks(const Input& input, const ParseOptions& options);

  /// Null at the end.
  [[nodiscard]] std::shared_ptr<const LineBlock> next();

private:
  /// Adds to `rest_`. False at the end of the input.
  bool read_more();

  const ParseOptions& options_;
  std::optional<InputFile> file_;
  std::string rest_;
  std::uint64_t line_ = 1;
  bool at_start_ = true;
};

} // namespace abnf::tools
