#include <abnf/tables/table_store.hpp>

#include <abnf/tables/compiler.hpp>
#include <abnf/tables/prohibitions.hpp>

namespace abnf {
namespace {

/// From this many on, the tables that no parser holds are dropped, so that a server whose users
/// choose the options stays bounded.
constexpr std::size_t max_idle_tables = 64;

} // namespace

template <class Index, class Table, class Make>
std::shared_ptr<const Table> TableStore::find_or_make(Entries<Index, Table>& entries,
                                                      const Index& index, const Make& make) {
  std::unique_lock lock(mutex_);
  if (entries.size() >= max_idle_tables && !entries.contains(index)) {
    std::erase_if(entries, [](const auto& entry) { return entry.second.use_count() == 1; });
  }
  std::shared_ptr<Entry<Table>>& slot = entries[index];
  slot = slot ? slot : std::make_shared<Entry<Table>>();
  const std::shared_ptr<Entry<Table>> entry = slot;
  lock.unlock();

  const std::lock_guard making(entry->making);
  if (!entry->table) {
    entry->table.emplace(make());
  }
  return {entry, &*entry->table};
}

std::shared_ptr<const Program> TableStore::compiled(Use use, const std::vector<RuleId>& roots,
                                                    const RuleGraph& graph,
                                                    const ProgramSpec& spec) {
  const Key key{use, roots, spec.domain, spec.detail, {spec.kept.begin(), spec.kept.end()}};
  return find_or_make(programs_, key, [&] {
    ++compilations_;
    if (graph.directives.prohibitions.empty()) {
      return compile(graph, spec);
    }
    const CopiedRules copied(graph, *graph_);
    Program program = compile(copied.graph(), copied.widened(spec));
    copied.restore_ids(program);
    return program;
  });
}

std::shared_ptr<const Program> TableStore::program(const ProgramSpec& spec) {
  return compiled(Use::characters, spec.roots(), *graph_, spec);
}

std::shared_ptr<const TwoLevels> TableStore::levels(const std::vector<RuleId>& roots) {
  return find_or_make(levels_, roots, [&] { return TwoLevels(*graph_, roots); });
}

std::shared_ptr<const Program> TableStore::lexer(const std::vector<RuleId>& roots, Domain domain) {
  const std::shared_ptr<const TwoLevels> split = levels(roots);
  return compiled(Use::lexer, roots, split->lexical(), split->lexer_spec(domain));
}

std::shared_ptr<const Program> TableStore::parser(ProgramSpec spec) {
  spec.domain = Domain::terminals;
  return compiled(Use::parser, spec.roots(), levels(spec.roots())->syntactic(), spec);
}

} // namespace abnf
