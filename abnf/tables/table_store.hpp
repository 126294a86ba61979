// The tables of one rule graph. Each is compiled when it is first asked for, and is then shared by
// all parsers and threads.
#pragma once

#include <abnf/tables/program.hpp>
#include <abnf/tables/program_spec.hpp>
#include <abnf/tables/two_levels.hpp>

#include <atomic>
#include <map>
#include <mutex>

namespace abnf {

/// Any number of threads may ask at once. A `Failure` of the compiler is passed on.
class TableStore {
public:
  explicit TableStore(std::shared_ptr<const RuleGraph> graph) : graph_(std::move(graph)) {}

  /// For rules over characters.
  [[nodiscard]] std::shared_ptr<const Program> program(const ProgramSpec& spec);

  /// These three are for the syntactic `roots` of a grammar with tokens.
  [[nodiscard]] std::shared_ptr<const TwoLevels> levels(const std::vector<RuleId>& roots);
  [[nodiscard]] std::shared_ptr<const Program> lexer(const std::vector<RuleId>& roots,
                                                     Domain domain);
  /// The roots are those of `spec`.
  [[nodiscard]] std::shared_ptr<const Program> parser(ProgramSpec spec);

  /// How many programs have been compiled.
  [[nodiscard]] std::size_t compilations() const { return compilations_; }

private:
  enum class Use : std::uint8_t { characters, lexer, parser };
  using Key = std::tuple<Use, std::vector<RuleId>, Domain, Detail, std::vector<bool>>;

  /// Its own lock lets one thread compile while others use what is there.
  template <class Table>
  struct Entry {
    std::mutex making;
    std::optional<Table> table;
  };
  template <class Index, class Table>
  using Entries = std::map<Index, std::shared_ptr<Entry<Table>>>;

  template <class Index, class Table, class Make>
  std::shared_ptr<const Table> find_or_make(Entries<Index, Table>& entries, const Index& index,
                                            const Make& make);
  std::shared_ptr<const Program> compiled(Use use, const std::vector<RuleId>& roots,
                                          const RuleGraph& graph, const ProgramSpec& spec);

  std::shared_ptr<const RuleGraph> graph_;
  std::mutex mutex_;
  Entries<Key, Program> programs_;
  Entries<std::vector<RuleId>, TwoLevels> levels_;
  std::atomic<std::size_t> compilations_ = 0;
};

} // namespace abnf
