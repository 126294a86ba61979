// A command's description of itself.
#pragma once

#include <abnf/tools/support/command_line.hpp>

#include <span>
#include <string>

namespace abnf::tools {

[[nodiscard]] std::string help_text(const CommandInfo& info, std::span<const Option> options);
[[nodiscard]] std::string man_page(const CommandInfo& info, std::span<const Option> options);
[[nodiscard]] std::string bash_completion(const CommandInfo& info, std::span<const Option> options);
[[nodiscard]] std::string zsh_completion(const CommandInfo& info, std::span<const Option> options);

} // namespace abnf::tools
