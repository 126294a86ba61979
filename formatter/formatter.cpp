#include <abnf/formatter.hpp>

#include <abnf/match/grammar_access.hpp>
#include <abnf/text/excerpt.hpp>
#include <abnf/text/failure.hpp>
#include <formatter/layout/composer.hpp>
#include <formatter/layout/filling.hpp>
#include <formatter/layout/layout_reader.hpp>
#include <formatter/layout/verifier.hpp>
#include <formatter/line_ends.hpp>

#include <algorithm>
#include <span>

namespace abnf {
namespace {

constexpr std::size_t max_indent_levels = 32;

/// What is given up when a result fails the check: first the trailing separators of lists with one
/// item, since `(a,)` may differ from `(a)`, and then the cutting of words.
struct Caution {
  bool spares_single_items = false;
  ProgramReader::Words words = ProgramReader::Words::cut;
};

/// Takes the separators that the layout decides on out of `program`, and plans without them.
GapPlan plan_without_trailing(const Layout& layout, ProgramText& program, Caution caution) {
  const auto plan = [&] {
    GapPlan made = plan_gaps(layout, program);
    std::erase_if(made.list_ends, [&](const ListEnd& end) {
      return caution.spares_single_items && end.has_one_item;
    });
    return made;
  };
  GapPlan first = plan();
  if (std::ranges::none_of(first.list_ends, &ListEnd::has_separator)) {
    return first;
  }
  first.gaps = LargeVector<Gap>();
  for (const ListEnd& end : first.list_ends) {
    program.tokens[end.gap - 1] = end.has_separator ? Piece{} : program.tokens[end.gap - 1];
  }
  std::erase_if(program.tokens, [](Piece token) { return token.end == 0; });
  return plan();
}

/// The line ends inside a token or a comment are kept, so those around them decide.
std::string_view line_end_between_tokens(const ProgramText& program, Newline choice) {
  const auto is_inside = [](std::span<const Piece> pieces, std::size_t at) {
    const auto next = std::ranges::upper_bound(pieces, at, {}, &Piece::end);
    return next != pieces.end() && next->start <= at;
  };
  std::size_t in_comment = program.text.size();
  for (std::size_t at = program.text.find_first_of("\r\n"); at != std::string_view::npos;
       at = program.text.find_first_of("\r\n", at + 1)) {
    if (is_inside(program.comments, at)) {
      in_comment = std::min(in_comment, at);
    } else if (!is_inside(program.tokens, at)) {
      return line_end_for(program.text.substr(at), choice);
    }
  }
  return line_end_for(program.text.substr(in_comment), choice);
}

} // namespace

class Formatter::State {
public:
  State(const Grammar& grammar, const FormatOptions& options)
      : options_(options),
        layout_(
            read_layout(open_layout(options.layout, *GrammarAccess::graph(grammar), options.files),
                        *GrammarAccess::graph(grammar))),
        reader_(grammar, layout_, options.limits) {}

  [[nodiscard]] const Layout& layout() const { return layout_; }

  std::string format_file(std::string_view bytes, std::string_view name) {
    reader_.start_clock();
    if (bytes.starts_with(utf8_mark)) {
      return std::string(utf8_mark) + format(bytes.substr(utf8_mark.size()), name);
    }
    if (guess_utf16(bytes)) {
      if (const DecodedText decoded = decode_text(bytes); decoded.format.is_utf16()) {
        return encode_text(format(decoded.text, name), decoded.format);
      }
    }
    return format(bytes, name);
  }

private:
  struct Attempt {
    Result<std::string> result;
    /// What to try next, if that failed.
    std::optional<Caution> next;
  };

  std::string format(std::string_view text, std::string_view name) {
    Attempt first = attempt(text, name, {});
    for (std::optional<Caution> caution = first.next; !first.result && caution;) {
      Attempt later = attempt(text, name, *caution);
      if (later.result) {
        return *std::move(later.result);
      }
      caution = later.next;
    }
    return value_or_throw(std::move(first.result));
  }

  Attempt attempt(std::string_view text, std::string_view name, Caution caution) {
    ProgramText program =
        value_or_throw(reader_.read(text, name, ProgramReader::Need::tree, caution.words));
    require_memory(program.nodes.size() * sizeof(NodeRecord) +
                       program.tokens.size() *
                           (sizeof(Piece) + sizeof(Gap) + 3 * Document::bytes_per_part()),
                   options_.limits.max_memory);
    const auto indent = static_cast<std::size_t>(layout_.indent);
    const PageSetup page{options_.width == 0 ? layout_.width : options_.width,
                         max_indent_levels * indent,
                         line_end_between_tokens(program, options_.newline)};
    GapPlan plan = plan_without_trailing(layout_, program, caution);
    fill_lists(plan, program, indent, page, !options_.reflow);
    std::optional<std::uint64_t> fingerprint;
    if (!reader_.has_two_levels() || !plan.list_ends.empty()) {
      fingerprint = fingerprint_of(program, reader_);
    }
    program.nodes = NodeRecords();
    std::string result =
        compose(layout_, program, plan, reader_, page, options_.newline != Newline::keep);
    result += layout_.has_last_newline && !result.empty() ? page.line_end : "";

    const Result<void> verdict =
        result == text
            ? Result<void>()
            : verify({program, plan.list_ends, fingerprint, caution.words, name}, result, reader_);
    if (verdict) {
      return {std::move(result), {}};
    }
    if (std::ranges::any_of(plan.list_ends, &ListEnd::has_one_item)) {
      return {verdict.error(), Caution{true, caution.words}};
    }
    return {verdict.error(), program.joints.empty()
                                 ? std::nullopt
                                 : std::optional(Caution{false, ProgramReader::Words::whole})};
  }

  FormatOptions options_;
  Layout layout_;
  ProgramReader reader_;
};

Formatter::Formatter(std::unique_ptr<State> state) : state_(std::move(state)) {}
Formatter::Formatter(Formatter&&) noexcept = default;
Formatter& Formatter::operator=(Formatter&&) noexcept = default;
Formatter::~Formatter() = default;

Result<Formatter> Formatter::create(const Grammar& grammar, const FormatOptions& options) {
  return guarded<Formatter>([&] { return Formatter(std::make_unique<State>(grammar, options)); });
}

std::vector<Diagnostic> Formatter::warnings() const {
  return state_->layout().warnings;
}

Result<std::string> Formatter::format(std::string_view text, std::string_view name) {
  return guarded<std::string>(
      [&] { return naming_failures(name, [&] { return state_->format_file(text, name); }); });
}

} // namespace abnf
