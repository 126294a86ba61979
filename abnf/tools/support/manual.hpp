// A command's description of itself.
#pragma once

#include <abnf/tools/support/command_line.hpp>

#include <span>
#include <string>

namespace abnf::tools {

[[nodiscard]] std::string help_text(const CommandInfo& info, std::span<const Option> options);

} // namespace abnf::tools
