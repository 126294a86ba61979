// The names of a grammar, as seen from one of its files.
#pragma once

#include <abnf/lint/names.hpp>
#include <integrations/lsp/places.hpp>

namespace abnf::lsp {

class NameIndex {
public:
  /// It has no names if `document` is no grammar, or cannot be loaded at all.
  NameIndex(const Snapshot& workspace, const Document& document);

  [[nodiscard]] const Result<RuleSet>& rules() const { return rules_; }
  [[nodiscard]] const std::vector<NameUse>& all() const { return names_; }
  /// Those in the document.
  [[nodiscard]] const std::vector<const NameUse*>& own() const { return own_; }
  /// Null where the cursor touches none.
  [[nodiscard]] const NameUse* at(std::size_t offset) const;
  /// The definition that stands, its extensions, and then the others.
  [[nodiscard]] std::vector<const NameUse*> definitions_of(RuleId rule) const;

  /// Of one in the document.
  [[nodiscard]] Span span(const NameUse& name) const {
    return span_in(document_, name.start, name.end);
  }
  [[nodiscard]] Span definition_span(const NameUse& name) const {
    return span_in(document_, name.start, name.definition_end);
  }
  [[nodiscard]] Places& places() { return places_; }

private:
  const Document& document_;
  Places places_;
  Result<RuleSet> rules_;
  std::vector<NameUse> names_;
  std::vector<const NameUse*> own_;
};

} // namespace abnf::lsp
