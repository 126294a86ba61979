// The caches with which one matcher runs one shared program.
#pragma once

#include <abnf/derive/deriver.hpp>
#include <abnf/recognise/token_reader.hpp>
#include <abnf/tables/table_store.hpp>
#include <abnf/tree/node_record.hpp>

#include <memory>
#include <optional>
#include <utility>

namespace abnf {

/// What the machines of one matcher share.
struct Workshop {
  const RuleGraph& graph;
  TableStore& tables;
  Encoding encoding;
  CacheOptions cache;
  Budget& budget;
};

class Machine {
public:
  /// Matches the tokens of `lexer`, or without one, characters.
  Machine(const Workshop& workshop, const ProgramSpec& spec, Lexer* lexer = nullptr);

  [[nodiscard]] InputReader& reader() { return *reader_; }
  [[nodiscard]] const Program& program() const { return *program_; }
  [[nodiscard]] const Vocabulary& vocabulary() { return vocabulary_.get(); }
  /// Later inputs match the spec's root with this index.
  void select_root(std::size_t index) {
    if (std::exchange(root_, index) != index) {
      recogniser_.start_at(program_->starts[index]);
    }
  }
  /// For a spec with nodes: the tree, if `input` matches. Lexical rules are leaves. With a
  /// surveyor, it is left empty.
  [[nodiscard]] std::optional<NodeRecords> parse(std::string_view input,
                                                 const DeriveOptions& options = {});
  /// For a machine that matches tokens.
  [[nodiscard]] TokenReader& token_reader() {
    ABNF_ASSERT(tokens_ != nullptr);
    return *tokens_;
  }

private:
  Budget& budget_;
  std::size_t cache_size_;
  std::shared_ptr<const Program> program_;
  std::size_t root_ = 0;
  Recogniser recogniser_;
  Deriver deriver_;
  LazyVocabulary vocabulary_;
  std::unique_ptr<InputReader> reader_;
  /// The reader, if it reads tokens.
  TokenReader* tokens_ = nullptr;
  /// Kept between small inputs, to save allocating it.
  Trace trace_;
};

} // namespace abnf
