// The library's messages name the commands' flags. These are the packages' options for them.
#pragma once

#include <abnf/text/diagnostic.hpp>

namespace abnf::bridge {

/// In the message and its notes. What they quote from a user's text stays as it is.
[[nodiscard]] Diagnostic with_option_names(Diagnostic diagnostic);

} // namespace abnf::bridge
