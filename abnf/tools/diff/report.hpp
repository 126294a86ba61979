#pragma once

#include <abnf/convert/compare.hpp>
#include <abnf/text/text_writer.hpp>

#include <span>

namespace abnf::tools {

/// First the rules whose own definitions cause a change, and then the names of the others.
void print_report(std::span<const RuleChange> changes, TextWriter& out);
void print_json_lines(std::span<const RuleChange> changes, TextWriter& out);

} // namespace abnf::tools
