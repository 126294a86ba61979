#include <abnf/derive/builder.hpp>

namespace abnf {

NodeRecords build_nodes(const Trace& trace, const Scripts& scripts, std::size_t count) {
  NodeRecords nodes(count);
  std::uint32_t made = 0;
  // While a node is open, its `size` links to the open node around it.
  constexpr std::uint32_t none = 0xFFFF'FFFF;
  std::uint32_t innermost = none;
  std::vector<std::uint32_t> innermost_at_calls;
  std::uint32_t position = 0;

  const auto skip_inside = [&] {
    while (position < trace.size() && trace[position] == inside_character) {
      ++position;
    }
  };
  const auto close = [&] {
    ABNF_ASSERT(innermost != none);
    NodeRecord& node = nodes[innermost];
    const std::uint32_t outer = node.size;
    node.end = position;
    node.size = made - innermost;
    innermost = outer;
  };

  skip_inside();
  while (position < trace.size()) {
    const TraceSlot id = trace[position];
    const std::span<const Instruction> script = scripts[id.script()];
    // A script ends in an advance, so one of a single instruction only passes over its symbol.
    while (script.size() == 1 && position + 1 < trace.size() && trace[position + 1] == id) {
      ++position;
    }
    for (const Instruction instruction : script) {
      switch (instruction.kind()) {
      case Instruction::Kind::open:
        ABNF_ASSERT(made < count);
        nodes[made] = {id_at<RuleId>(index_of(instruction.tag())), position, position, innermost};
        innermost = made++;
        break;
      case Instruction::Kind::close:
        close();
        break;
      case Instruction::Kind::advance:
        ++position;
        skip_inside();
        break;
      case Instruction::Kind::enter:
        innermost_at_calls.push_back(innermost);
        break;
      case Instruction::Kind::leave:
        while (innermost != innermost_at_calls.back()) {
          close();
        }
        innermost_at_calls.pop_back();
        break;
      }
    }
  }
  ABNF_ASSERT(made == count && innermost == none && innermost_at_calls.empty());
  return nodes;
}

} // namespace abnf
