#include <abnf/syntax/grammar_limits.hpp>

#include <abnf/text/failure.hpp>

#include <fmt/core.h>

namespace abnf {

void GrammarLimit::refuse(Location location) const {
  Error error;
  error.kind = ErrorKind::limit;
  error.diagnostics.push_back(location.diagnose(
      Severity::error, fmt::format("the grammar passes the limit of {} {}", most, counted)));
  throw Failure(std::move(error));
}

} // namespace abnf
