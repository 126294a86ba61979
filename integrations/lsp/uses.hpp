// The uses of a rule: in a grammar, in what that imports, and in the grammars that import those.
#pragma once

#include <integrations/lsp/features.hpp>
#include <integrations/lsp/name_index.hpp>

#include <set>

namespace abnf::lsp {

/// The rule has another id in each of those grammars, so they are joined by the places they share.
class Uses {
public:
  /// A file's identity, or the name of what is no file, and an offset in that.
  using Key = std::pair<std::filesystem::path, std::uint64_t>;

  /// A name that is not defined stands for the others like it in its grammar.
  Uses(const Request& request, NameIndex& index, const NameUse& wanted);

  std::map<Key, NameUse> found;
  /// The other names in those grammars, in lower case.
  std::set<std::string> taken;
  /// The prose values in those grammars.
  std::vector<NameUse> prose;
  /// The grammars that cannot be loaded, and may hold more.
  std::vector<Document> unreadable;

private:
  void add(NameIndex& index, const NameUse& wanted);
  /// False if the two share no use.
  bool join(NameIndex& index);
};

} // namespace abnf::lsp
