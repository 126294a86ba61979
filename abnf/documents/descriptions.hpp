// Prose that describes one character, as specifications did before ABNF had ranges:
//
//     <any CHAR except specials, SPACE and CTLs>     <any OCTET except CTLs, but including LWS>
//     <any US-ASCII uppercase letter "A".."Z">       <US-ASCII HT, horizontal-tab (9)>       <">
//
// One word that is not understood leaves all of it prose.
#pragma once

#include <abnf/text/value_set.hpp>

#include <optional>
#include <string_view>
#include <vector>

namespace abnf {

/// A rule's name, or values. A word such as `SPACE` has both: its values count unless the document
/// defines it.
struct Term {
  std::string_view name;
  ValueSet values;
};

/// One character of `any` that is in none of `except`, or else a match of one of `also`.
struct Description {
  std::vector<Term> any;
  std::vector<Term> except;
  std::vector<Term> also;
};

/// `prose` has its angle brackets.
[[nodiscard]] std::optional<Description> read_description(std::string_view prose);

} // namespace abnf
