// Drives a recogniser one symbol at a time, and then a deriver, and says what each did.
#include <tests/debug/views.hpp>

#include <abnf/derive/deriver.hpp>
#include <abnf/recognise/token_reader.hpp>
#include <abnf/text/unicode.hpp>

#include <fmt/format.h>

namespace abnf::debug {
namespace {

constexpr int max_shown_depth = 4;

class Tracer {
public:
  explicit Tracer(const Inspection& inspection)
      : inspection_(inspection), program_(inspection.program()),
        recogniser_(*program_, {}, budget_) {
    recogniser_.start_at(program_->starts.front());
  }

  bool run(std::string_view input) {
    fmt::print("start: {}\n", position());
    const bool matches = (inspection_.has_tokens() ? take_tokens(input) : take_characters(input)) &&
                         take("end", input.size(), program_->alphabet.class_of(end_of_input));
    if (matches && program_->traces) {
      print_scripts();
    }
    return matches;
  }

private:
  /// As in recogniser.hpp: `s>s>root`, following each context's first waiter.
  [[nodiscard]] std::string chain(ContextId context) const {
    const Contexts& contexts = recogniser_.contexts();
    std::string text;
    for (int depth = 0; is_stored(context) && context != root_context && depth < max_shown_depth;
         ++depth) {
      const std::span<const Waiter> waiters = contexts.waiters(context);
      text += name_of(inspection_.graph, *program_, contexts.procedure(context)) +
              (waiters.size() > 1 ? fmt::format("({} waiters)>", waiters.size()) : ">");
      context = waiters.front().item.context;
    }
    return text + (context == root_context ? "root"
                   : is_hole(context)      ? "hole"
                   : is_local(context)     ? "local"
                                           : "...");
  }

  [[nodiscard]] std::string position() const {
    std::string text = fmt::format("row {} {{", index_of(recogniser_.row()));
    for (const Item& item : recogniser_.kernel()) {
      text += fmt::format(
          "{}{}{} in {}", text.ends_with('{') ? "" : ", ", index_of(item.point.state),
          item.point.count > 0 ? fmt::format("x{}", item.point.count) : "", chain(item.context));
    }
    text += "}";
    if (!recogniser_.stack().empty()) {
      text += fmt::format(" stack of {}, top", recogniser_.stack().size());
      for (const ContextId context : recogniser_.frame(recogniser_.top_frame())) {
        text += " [" + chain(context) + "]";
      }
    }
    return text;
  }

  bool take(std::string shown, std::size_t offset, Symbol symbol) {
    Recogniser::StackChange change;
    const bool is_known = symbol < recogniser_.stop_symbol() &&
                          recogniser_.recall_step(recogniser_.row(), symbol, change).is_step();
    const bool is_taken = recogniser_.take(symbol);
    fmt::print("{} {} {}: {}\n", offset, shown, is_known ? "hit" : "miss",
               is_taken ? position() : "dead");
    if (is_taken && program_->traces) {
      trace_.emplace_back(recogniser_.taken_trace_set());
      symbols_.push_back(std::move(shown));
    }
    return is_taken;
  }

  bool take_characters(std::string_view input) {
    CharacterSymbols symbols(recogniser_, inspection_.encoding);
    for (std::size_t at = symbols.begin(input); at < input.size();) {
      const CharacterSymbol next = symbols.first_of(input.substr(at));
      if (next.status != Decoded::Status::valid) {
        fmt::print("{}: no character of this encoding\n", at);
        return false;
      }
      if (!take(quote_text(input.substr(at, next.length)), at, next.symbol)) {
        return false;
      }
      at += next.length;
    }
    return true;
  }

  /// The real reader cuts the tokens, with a recogniser of its own.
  bool take_tokens(std::string_view input) {
    const std::vector<RuleId> roots = inspection_.spec.roots();
    Lexer lexer(inspection_.tables.levels(roots),
                inspection_.tables.lexer(roots, inspection_.spec.domain), inspection_.encoding, {},
                budget_);
    Recogniser guide(*program_, {}, budget_);
    LazyVocabulary vocabulary(inspection_.graph, inspection_.spec);
    TokenReader reader(lexer, guide, vocabulary, budget_);
    const bool matches = reader.read_pieces(input);
    for (const Piece token : reader.pieces().tokens) {
      lexer.scan(input.substr(0, token.end), token.start);
      const std::vector<Value>& terminals = lexer[lexer.kind()].terminals;
      take(fmt::format("{} (terminals {})",
                       quote_text(input.substr(token.start, token.end - token.start)),
                       fmt::join(terminals, " ")),
           token.start, recogniser_.symbol_for(terminals));
    }
    if (!matches) {
      fmt::print("then no token that the parser takes, and no end\n");
    }
    return matches;
  }

  void print_scripts() {
    Deriver deriver(*program_, recogniser_.trace_sets(), true, {}, budget_);
    std::vector<ForkedRegion> forked;
    deriver.derive(trace_, 0, {.detour = {}, .forked = &forked});
    for (std::size_t slot = 0; slot < trace_.size(); ++slot) {
      if (const auto fork = std::ranges::find(forked, slot, &ForkedRegion::start);
          fork != forked.end()) {
        fmt::print("region of {} with {} forks\n", fork->end - fork->start, fork->forks);
      }
      fmt::print("script:");
      for (const Instruction instruction : deriver.scripts()[trace_[slot].script()]) {
        const Instruction::Kind kind = instruction.kind();
        fmt::print(" {}", kind == Instruction::Kind::open
                              ? "(" + name_of(inspection_.graph, instruction.tag())
                          : kind == Instruction::Kind::close   ? ")"
                          : kind == Instruction::Kind::advance ? symbols_[slot]
                          : kind == Instruction::Kind::enter   ? "enter"
                                                               : "leave");
      }
      fmt::print("\n");
    }
  }

  const Inspection& inspection_;
  Budget budget_{Limits()};
  std::shared_ptr<const Program> program_;
  Recogniser recogniser_;
  Trace trace_;
  /// As they are shown, one for each slot.
  std::vector<std::string> symbols_;
};

} // namespace

bool print_trace(const Inspection& inspection, std::string_view input) {
  return Tracer(inspection).run(input);
}

} // namespace abnf::debug
