#pragma once

#include <formatter/layout/gaps.hpp>

namespace abnf {

/// The program's tokens and comments with the planned gaps between them, without a last line end.
/// With `converts_comments`, the line ends inside comments become the page's too.
/// Uses up the plan's gaps. None of its list ends has a separator.
[[nodiscard]] std::string compose(const Layout& layout, const ProgramText& program, GapPlan& plan,
                                  ProgramReader& reader, const PageSetup& page,
                                  bool converts_comments);

} // namespace abnf
