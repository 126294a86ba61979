#include <integrations/lsp/name_index.hpp>

#include <algorithm>

namespace abnf::lsp {
namespace {

Result<RuleSet> load(const Snapshot& workspace, const Document& document) {
  if (workspace->role_of(document) != Role::grammar) {
    return Error{ErrorKind::usage, {{Severity::error, {}, {}, "this is no grammar", {}, {}}}, {}};
  }
  LoadOptions options = lint_options(workspace, document).load;
  options.strict = false;
  return RuleSet::load(document.path.string(), options);
}

} // namespace

NameIndex::NameIndex(const Snapshot& workspace, const Document& document)
    : document_(document), places_(workspace), rules_(load(workspace, document)),
      names_(rules_ ? list_names(*rules_) : std::vector<NameUse>()) {
  for (const NameUse& name : names_) {
    // An RFC that is open may also be among its own libraries.
    if (name.is_own && places_.is_in(name.file, document)) {
      own_.push_back(&name);
    }
  }
  std::ranges::stable_sort(own_, {}, [](const NameUse* name) { return name->start.offset; });
}

const NameUse* NameIndex::at(std::size_t offset) const {
  const auto found =
      std::ranges::find_if(own_, [&](const NameUse* name) { return span(*name).touches(offset); });
  return found == own_.end() ? nullptr : *found;
}

std::vector<const NameUse*> NameIndex::definitions_of(RuleId rule) const {
  std::vector<const NameUse*> found;
  for (const NameUse& name : names_) {
    if (name.rule == rule && name.defines()) {
      found.push_back(&name);
    }
  }
  std::ranges::stable_sort(found, {}, &NameUse::role);
  return found;
}

} // namespace abnf::lsp
