#pragma once

#include <formatter/layout/gaps.hpp>

namespace abnf {

/// Makes the plan's filled lists fill their lines. With `keeps_rows`, one whose layout says so and
/// whose author's rows all fit breaks where the author did.
void fill_lists(GapPlan& plan, const ProgramText& program, std::size_t indent,
                const PageSetup& page, bool keeps_rows);

} // namespace abnf
