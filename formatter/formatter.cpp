#include <abnf/formatter.hpp>

#include <abnf/match/grammar_access.hpp>
#include <abnf/text/excerpt.hpp>
#include <abnf/text/failure.hpp>
#include <formatter/layout/composer.hpp>
#include <formatter/layout/layout_reader.hpp>
#include <formatter/line_ends.hpp>

#include <algorithm>
#include <span>

namespace abnf {
namespace {

constexpr std::size_t max_indent_levels = 32;

std::vector<std::string_view> lines_of(std::string_view text) {
  std::vector<std::string_view> lines;
  for_each_line(text, [&](std::string_view line) { lines.push_back(line); });
  return lines;
}

/// The offset in `before` of the first token or comment that `after` does not have in its place.
std::optional<std::uint32_t> first_difference(const ProgramText& before, const ProgramText& after) {
  const auto end = static_cast<std::uint32_t>(before.text.size());
  const auto [token, other_token] =
      std::ranges::mismatch(before.tokens, after.tokens,
                            [&](Piece one, Piece other) { return before[one] == after[other]; });
  if (token != before.tokens.end() || other_token != after.tokens.end()) {
    return token == before.tokens.end() ? end : token->start;
  }
  const auto tokens_before = [](const ProgramText& program, Piece comment) {
    return std::ranges::lower_bound(program.tokens, comment.start, {}, &Piece::start) -
           program.tokens.begin();
  };
  const auto [comment, other_comment] =
      std::ranges::mismatch(before.comments, after.comments, [&](Piece one, Piece other) {
        return (before[one] == after[other] || lines_of(before[one]) == lines_of(after[other])) &&
               tokens_before(before, one) == tokens_before(after, other);
      });
  if (comment != before.comments.end() || other_comment != after.comments.end()) {
    return comment == before.comments.end() ? end : comment->start;
  }
  return std::nullopt;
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
        layout_(read_layout(open_layout(options.layout, *GrammarAccess::graph(grammar)),
                            *GrammarAccess::graph(grammar))),
        reader_(grammar, layout_, options.limits) {}

  std::string format_file(std::string_view bytes, std::string_view name) {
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
  std::string format(std::string_view text, std::string_view name) {
    ProgramText program = value_or_throw(reader_.read(text, name, ProgramReader::Need::tree));
    require_memory(program.nodes.size() * sizeof(NodeRecord) +
                       program.tokens.size() *
                           (sizeof(Piece) + sizeof(Gap) + 3 * Document::bytes_per_part()),
                   options_.limits.max_memory);
    const PageSetup page{options_.width == 0 ? layout_.width : options_.width,
                         max_indent_levels * static_cast<std::size_t>(layout_.indent),
                         line_end_between_tokens(program, options_.newline)};
    LargeVector<Gap> gaps = plan_gaps(layout_, program);
    program.nodes = NodeRecords();
    std::string result = compose(layout_, program, std::move(gaps), reader_, page,
                                 options_.newline != Newline::keep);
    result += layout_.has_last_newline && !result.empty() ? page.line_end : "";

    if (result != text) {
      verify(program, result, name);
    }
    return result;
  }

  void verify(const ProgramText& program, std::string_view result, std::string_view name) {
    const Result<ProgramText> again =
        reader_.read(result, "<formatted>", ProgramReader::Need::tokens);
    Error error;
    if (!again) {
      error = make_error(ErrorKind::grammar,
                         "the formatted text would not parse, so nothing was written; the "
                         "grammar does not allow the layout's white space or these line ends",
                         std::string(name));
      error.diagnostics.front().notes.push_back(again.error().diagnostics.front());
      error.diagnostics.front().notes.front().severity = Severity::note;
      error.diagnostics.front().notes.front().notes.clear();
    } else if (const std::optional<std::uint32_t> at = first_difference(program, *again)) {
      error.diagnostics.push_back(
          diagnose_at(Severity::error, std::string(name), program.text, *at, *at,
                      "formatting would change the tokens or the comments from here on, so "
                      "nothing was written"));
    } else {
      return;
    }
    throw Failure(std::move(error));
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

Result<std::string> Formatter::format(std::string_view text, std::string_view name) {
  return guarded<std::string>(
      [&] { return naming_failures(name, [&] { return state_->format_file(text, name); }); });
}

} // namespace abnf
