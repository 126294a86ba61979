// The answers to the requests about a document. Null is the answer where one does not apply.
#pragma once

#include <integrations/lsp/languages.hpp>
#include <integrations/lsp/transport.hpp>

namespace abnf::lsp {

struct Request {
  const Json& params;
  Snapshot workspace;
  const Document& document;
  Role role;
  /// They stop when the request is cancelled.
  Limits limits;
  Languages& languages;
  Outbox& outbox;

  [[nodiscard]] std::size_t cursor() const {
    return document.text->offset(field(params, {"position"}));
  }
};

// navigation.cpp
Json definition(const Request& request);
Json outline(const Request& request);
Json completion(const Request& request);
// hover.cpp
Json hover(const Request& request);
// uses.cpp
Json references(const Request& request);
// rename.cpp
Json prepare_rename(const Request& request);
Json rename(const Request& request);
// rewriting.cpp
Json code_actions(const Request& request);
Json formatting(const Request& request);
// ranges.cpp
Json folding_ranges(const Request& request);
Json selection_ranges(const Request& request);

} // namespace abnf::lsp
