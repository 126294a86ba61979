// One program with everything that runs it.
#pragma once

#include <abnf/earley/character_reader.hpp>
#include <abnf/earley/deriver.hpp>
#include <abnf/earley/mismatch.hpp>
#include <abnf/tables/vocabulary.hpp>
#include <abnf/tree/node_record.hpp>

#include <optional>

namespace abnf {

class Machine {
public:
  Machine(const RuleGraph& graph, ProgramSpec spec, Encoding encoding, CacheOptions cache,
          Budget& budget);

  [[nodiscard]] CharacterReader& reader() { return reader_; }
  /// For a spec with nodes: the tree, if `input` matches.
  [[nodiscard]] std::optional<NodeRecords> parse(std::string_view input,
                                                 const DeriveOptions& options = {});
  /// Why the last input did not match.
  [[nodiscard]] Mismatch mismatch();

private:
  const RuleGraph& graph_;
  ProgramSpec spec_;
  Budget& budget_;
  std::size_t cache_size_;
  Program program_;
  Recogniser recogniser_;
  CharacterReader reader_;
  Deriver deriver_;
  std::optional<Vocabulary> vocabulary_;
  /// Kept between small inputs, to save allocating it.
  Trace trace_;
};

} // namespace abnf
