// Findings and errors as the protocol's diagnostics for one document.
#pragma once

#include <integrations/lsp/places.hpp>

namespace abnf::lsp {

class Diagnostics {
public:
  Diagnostics(const Snapshot& workspace, const Document& document)
      : client_(workspace->client), document_(document), places_(workspace) {}

  /// Of the findings in other files, only the first error is told, at the document's start.
  [[nodiscard]] Json of_grammar(const Result<std::vector<Finding>>& findings);
  [[nodiscard]] Json of_program(const Error& error);
  /// `finding` is in the document.
  [[nodiscard]] Json describe(const Finding& finding);

private:
  Json describe(const Diagnostic& diagnostic, Span span, bool has_places);
  Json at_start(const Diagnostic& elsewhere, const std::string& lead);

  const Client& client_;
  const Document& document_;
  Places places_;
};

} // namespace abnf::lsp
