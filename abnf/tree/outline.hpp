#pragma once

#include <abnf/tree/tree_view.hpp>

namespace abnf {

/// The view for people: a line for each node that says something, indented by depth.
void print_outline(const TreeView& tree, TextWriter& out);

} // namespace abnf
