#pragma once

#include <abnf/convert/export.hpp>
#include <abnf/text/value_set.hpp>

namespace abnf {

/// A class in brackets. In a pattern, a single character stands without them.
[[nodiscard]] std::string spell_class(ValueSet values, ExportFormat format, Domain domain);

} // namespace abnf
