#pragma once

#include <formatter/style/rule_lines.hpp>

namespace abnf {

/// Comments that their author lined up get one column again: the author's where it can be kept. An
/// empty line in `lines` ends a block.
void align_comments(std::span<StyledLine> lines, std::size_t width);

} // namespace abnf
