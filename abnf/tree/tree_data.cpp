#include <abnf/tree/tree_data.hpp>

#include <abnf/text/excerpt.hpp>

namespace abnf {

TreeData::TreeData(std::shared_ptr<const RuleGraph> rules, NodeRecords records,
                   std::string_view input, Text holding, Charset input_charset,
                   std::shared_ptr<const RuleRoles> roles, Position start)
    : graph(std::move(rules)), nodes(std::move(records)), text(input), charset(input_charset),
      origin(start), roles_(std::move(roles)) {
  ABNF_ASSERT(!nodes.empty() && nodes.front().size == nodes.size());
  if (holding == Text::copied) {
    reserve_large(copy_, input.size());
    text = copy_ = input;
  }
}

std::uint32_t TreeData::parent_of(std::uint32_t node) const {
  ABNF_ASSERT(node > 0);
  std::call_once(has_parents_, [&] {
    parents_.resize(nodes.size());
    for (std::uint32_t parent = 0; parent < nodes.size(); ++parent) {
      for (std::uint32_t child = parent + 1; child < parent + nodes[parent].size;
           child += nodes[child].size) {
        parents_[child] = parent;
      }
    }
  });
  return parents_[node];
}

Position TreeData::position_of(std::uint32_t offset) const {
  std::call_once(has_positions_, [&] { positions_.emplace(text, charset); });
  Position position = positions_->position(offset);
  // A forgiven byte-order mark lies before the root, and is no column.
  if (position.line == 1 && text.substr(0, nodes.front().start) == utf8_mark) {
    --position.column;
  }
  return advanced(origin, position);
}

} // namespace abnf
