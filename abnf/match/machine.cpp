#include <abnf/derive/builder.hpp>
#include <abnf/derive/token_nodes.hpp>
#include <abnf/match/machine.hpp>
#include <abnf/recognise/character_reader.hpp>
#include <abnf/text/failure.hpp>

#include <algorithm>
#include <utility>

namespace abnf {
namespace {

/// Offsets and node counts have 32 bits.
constexpr std::uint64_t max_tree_size = 0xFFFF'FFF0;
constexpr std::size_t max_kept_trace = std::size_t{1} << 16U;

} // namespace

Machine::Machine(const Workshop& workshop, const ProgramSpec& spec, Lexer* lexer)
    : budget_(workshop.budget), cache_size_(static_cast<std::size_t>(std::min<std::uint64_t>(
                                    workshop.cache.size, budget_.max_memory() / 4))),
      program_(lexer == nullptr ? workshop.tables.program(spec) : workshop.tables.parser(spec)),
      recogniser_(*program_, workshop.cache, budget_),
      deriver_(*program_, recogniser_.trace_sets(), spec.detail == Detail::choices, workshop.cache,
               budget_),
      vocabulary_(workshop.graph, spec) {
  recogniser_.start_at(program_->starts.front());
  if (lexer == nullptr) {
    reader_ = std::make_unique<CharacterReader>(recogniser_, workshop.encoding, workshop.cache,
                                                vocabulary_, budget_);
  } else {
    auto reader = std::make_unique<TokenReader>(*lexer, recogniser_, vocabulary_, budget_);
    tokens_ = reader.get();
    reader_ = std::move(reader);
  }
}

std::optional<NodeRecords> Machine::parse(std::string_view input, const DeriveOptions& options) {
  ABNF_ASSERT(program_->traces);
  if (input.size() > max_tree_size) {
    throw Failure(ErrorKind::limit, "a tree's input has a limit of 4 GiB; --check has none");
  }
  // Trace sets and scripts outlive the caches' own dropping, since a trace refers to them.
  if (recogniser_.trace_sets().bytes() + deriver_.bytes() > 2 * cache_size_) {
    recogniser_.forget();
    deriver_.forget();
  }
  MemoryClaim memory(budget_);
  const std::uint64_t trace_bytes = input.size() * sizeof(Trace::value_type);
  memory.set(trace_bytes);
  Trace large_trace;
  Trace& trace = input.size() > max_kept_trace ? large_trace : trace_;
  if (!reader_->read(input, trace)) {
    return std::nullopt;
  }
  const std::uint64_t count = deriver_.derive(trace, root_, options);
  if (options.surveyor) {
    return NodeRecords();
  }
  if (count > max_tree_size) {
    throw Failure(ErrorKind::limit, "a tree has a limit of 4 billion nodes; --keep makes fewer");
  }
  memory.set(trace_bytes + count * sizeof(NodeRecord));
  NodeRecords nodes = build_nodes(trace, deriver_.scripts(), static_cast<std::size_t>(count));
  if (tokens_ != nullptr) {
    place_nodes(nodes, tokens_->pieces().tokens, input.size());
  }
  return nodes;
}

} // namespace abnf
