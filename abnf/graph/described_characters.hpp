// The characters that prose such as `<any CHAR except specials>` stands for.
#pragma once

#include <abnf/documents/descriptions.hpp>
#include <abnf/graph/resolver.hpp>

namespace abnf {

struct DescribedCharacters {
  /// Never empty.
  ValueSet values;
  /// The rules that it matches as well, as after "but including".
  std::vector<const Binding*> also;
  /// The rules that `values` was worked out from.
  std::vector<const Binding*> sources;
  /// An excepted rule that also matches longer texts, which cannot be left out.
  std::string_view longer_exception;
};

class CharacterDescriber {
public:
  explicit CharacterDescriber(NameResolver& names) : names_(names) {}

  /// Nothing if `prose` is no such description, or rests on prose or on a fault.
  [[nodiscard]] std::optional<DescribedCharacters> describe(const Part& user, Location prose);

private:
  /// The texts of up to one character that something matches.
  struct Matches {
    ValueSet characters;
    bool has_empty = false;
    bool has_longer = false;
  };

  [[nodiscard]] std::optional<Matches> of_term(const Part& user, const Term& term,
                                               std::vector<const Binding*>& sources);
  [[nodiscard]] std::optional<Matches> of_rule(const Binding* binding);
  [[nodiscard]] std::optional<Matches> of_element(const Part& part, ElementId id);
  [[nodiscard]] std::optional<Matches> of_children(const Part& part, const Element& element);
  [[nodiscard]] std::optional<Matches> of_prose(const Part& part, Location prose);

  NameResolver& names_;
  /// Empty while a rule is being worked out, so a recursive one has no answer.
  std::unordered_map<const Binding*, std::optional<Matches>> rules_;
  std::size_t depth_ = 0;
};

} // namespace abnf
