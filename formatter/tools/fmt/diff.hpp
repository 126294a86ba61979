#pragma once

#include <abnf/text/text_writer.hpp>

namespace abnf::tools {

/// A unified diff that `patch` can apply.
void print_diff(std::string_view name, std::string_view before, std::string_view after,
                TextWriter& out);

} // namespace abnf::tools
