#pragma once

#include <abnf/lint/lint.hpp>
#include <abnf/text/text_writer.hpp>

namespace abnf::tools {

/// One object on one line.
void print_json(const Finding& finding, TextWriter& out);

} // namespace abnf::tools
