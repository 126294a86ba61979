#pragma once

#include <formatter/layout/layout.hpp>

namespace abnf {

/// The grammar of layout files: notation.abnf.
[[nodiscard]] std::string_view layout_notation();

/// Throws a `Failure` with every mistake in `file` and its imports.
[[nodiscard]] Layout read_layout(const NamedFile& file, const RuleGraph& graph);

/// The layout that `path` names, or when that is empty, `NAME.layout` beside the grammar.
[[nodiscard]] NamedFile open_layout(const std::string& path, const RuleGraph& graph,
                                    const FileSupplier& files = {});

} // namespace abnf
