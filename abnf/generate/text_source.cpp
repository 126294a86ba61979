#include <abnf/generate/text_source.hpp>

#include <abnf/tables/vocabulary.hpp>
#include <abnf/text/decoding.hpp>
#include <abnf/text/failure.hpp>

#include <fmt/core.h>

#include <algorithm>

namespace abnf {
namespace {

constexpr std::uint64_t usual_max_size = 4096;
constexpr std::uint64_t usual_max_slack = 600;
constexpr std::uint64_t largest_text = std::uint64_t{64} << 20U;
constexpr int max_fresh_starts = 50;
constexpr int attempts_per_start = 40;
constexpr int edits_per_text = 20;

/// What a text may take, given the size of the shortest one.
std::uint64_t checked_max_size(const RuleGraph& graph, RuleId rule, std::uint64_t least,
                               std::optional<std::uint64_t> wanted) {
  const Rule& start = graph.rules[rule];
  const auto refuse = [&](const std::string& message) {
    throw Failure(Error{ErrorKind::limit, {start.location.diagnose(Severity::error, message)}, {}});
  };
  if (least == ShortestTexts::impossible) {
    Diagnostic fault = start.location.diagnose(
        Severity::error, fmt::format("{} matches no text: every way through it meets prose, never "
                                     "ends, or needs a value that no text can hold",
                                     quote_text(start.name)));
    ProgramSpec spec;
    spec.start = rule;
    spec.domain = Domain::code_points;
    if (const std::optional<ExprId> prose = Vocabulary(graph, spec).blocking_prose(start.body)) {
      fault.notes.push_back(graph.exprs[*prose].location.diagnose(
          Severity::note, "this prose is in the way; --with or -L can define what it stands for"));
    }
    throw Failure(Error{ErrorKind::grammar, {std::move(fault)}, {}});
  }
  if (least > largest_text) {
    refuse(fmt::format("the shortest text of {} passes the size limit of 64 MiB",
                       quote_text(start.name)));
  }
  if (wanted && least > *wanted) {
    refuse(fmt::format("the shortest text of {} has a size of {}, which is more than "
                       "--max-size allows",
                       quote_text(start.name), least));
  }
  return std::min(wanted.value_or(std::max(usual_max_size, 4 * least)), largest_text);
}

/// The first token has no separator before it.
std::uint64_t unwritten_size(const ShortestTexts& shortest, RuleId start) {
  return shortest.graph().has_two_levels(start) ? shortest.separator().size() : 0;
}

std::uint64_t least_size(const ShortestTexts& shortest, RuleId start) {
  const std::uint64_t size = shortest.size(start);
  return size == ShortestTexts::impossible ? size
                                           : size - std::min(size, unwritten_size(shortest, start));
}

MatchOptions matching_within(const Limits& limits) {
  MatchOptions options;
  options.limits = limits;
  return options;
}

} // namespace

TextSource::TextSource(const std::shared_ptr<const RuleGraph>& graph, RuleId start,
                       const GenerateOptions& options)
    : start_name_(graph->rules[start].name), shortest_(*graph),
      is_utf16_(default_encoding(*graph) == Encoding::utf16),
      least_size_(least_size(shortest_, start)),
      max_size_(checked_max_size(*graph, start, least_size_, options.max_size)),
      max_slack_(options.max_size ? max_size_ - least_size_ : usual_max_slack),
      budget_(options.limits),
      writer_(shortest_, start, max_size_ + unwritten_size(shortest_, start), budget_),
      matcher_(graph, start, matching_within(options.limits)), dice_(options.seed) {}

std::string TextSource::encoded(std::string text) const {
  return is_utf16_ ? encode_text(text, {Charset::utf16_le, true}) : std::move(text);
}

std::string TextSource::decoded(std::string bytes) const {
  return is_utf16_ ? decode_text(bytes).text : std::move(bytes);
}

std::optional<std::string> TextSource::confirmed(TextOrder order, int attempts) {
  budget_.reset();
  order.seeds = {{0, dice_.roll()}};
  for (int attempt = 0; attempt < attempts; ++attempt) {
    std::optional<std::string> text = writer_.write(order);
    if (!text) {
      has_refused_size_ = true;
      break;
    }
    text = encoded(*std::move(text));
    if (text->size() > max_size_) {
      break;
    }
    if (matcher_.matches(*text)) {
      return text;
    }
    const std::uint64_t reached = matcher_.settled_offset() / (is_utf16_ ? 2 : 1);
    const std::uint64_t from = reached - std::min(reached, 1 + dice_.up_to_by_magnitude(64));
    std::erase_if(order.seeds, [&](const auto& seed) { return seed.first >= from; });
    order.seeds.emplace_back(from, dice_.roll());
  }
  return std::nullopt;
}

bool TextSource::is_new(const std::string& text) {
  constexpr std::size_t max_recent = 10'000;
  constexpr std::size_t max_repeated_size = 100;
  if (recent_.size() == max_recent) {
    recent_.clear();
  }
  return text.size() > max_repeated_size || recent_.insert(text).second;
}

std::optional<std::string> TextSource::try_match() {
  TextOrder order;
  order.slack = dice_.one_in(3) ? dice_.up_to(max_slack_) : dice_.up_to_by_magnitude(max_slack_);
  // On a very ambiguous grammar, a shorter text may still be within the engine's limits.
  constexpr std::uint64_t short_slack = 32;
  for (;; order.slack = max_slack_) {
    try {
      return confirmed(order, attempts_per_start);
    } catch (const Failure& failure) {
      if (failure.error().kind != ErrorKind::limit || order.slack == 0) {
        throw;
      }
      max_slack_ = order.slack > short_slack ? short_slack : 0;
    }
  }
}

std::string TextSource::match() {
  constexpr int tries_for_a_new_text = 5;
  std::optional<std::string> found;
  for (int start = 0; start < (found ? tries_for_a_new_text : max_fresh_starts); ++start) {
    if (std::optional<std::string> text = try_match()) {
      found = std::move(text);
      if (is_new(*found)) {
        break;
      }
    }
  }
  if (!found) {
    throw Failure(
        ErrorKind::grammar,
        fmt::format("found no text of {} that the grammar's directives allow within {} bytes",
                    quote_text(start_name_), max_size_));
  }
  return *std::move(found);
}

std::string TextSource::edited(std::string text, bool is_desperate) {
  const bool is_unicode = shortest_.spelling().encoding() == Encoding::utf8 || is_utf8(text);
  const auto length_at = [&](std::size_t at) -> std::size_t {
    return at == text.size() ? 0
           : is_unicode      ? decode_utf8(std::string_view(text).substr(at)).length
                             : 1;
  };
  auto at = static_cast<std::size_t>(dice_.up_to(text.size()));
  while (is_unicode && at < text.size() && (static_cast<unsigned char>(text[at]) & 0xC0U) == 0x80) {
    --at;
  }
  const std::string here = text.substr(at, length_at(at));
  // Control characters would get in the way of those who read the texts by lines.
  std::string other;
  shortest_.spelling().append(
      other, static_cast<Value>(is_desperate ? dice_.up_to(0xFF) : ' ' + dice_.up_to('~' - ' ')));
  switch (dice_.up_to(4)) {
  case 0:
    return text.erase(at, here.size());
  case 1:
    return text.insert(at, other);
  case 2:
    return text.replace(at, here.size(), other);
  case 3:
    return text.insert(at, here);
  default:
    text.erase(at, here.size());
    return text.insert(at + length_at(at), here);
  }
}

std::string TextSource::near_miss() {
  for (int start = 0; start < 2 * max_fresh_starts; ++start) {
    const std::string text = decoded(match());
    for (int edit = 0; edit < edits_per_text; ++edit) {
      std::string miss = encoded(edited(text, start >= max_fresh_starts / 5));
      if (miss.size() <= max_size_ && !matcher_.matches(miss)) {
        return miss;
      }
    }
  }
  throw Failure(ErrorKind::grammar,
                fmt::format("found no near miss: {} matches every small edit that was tried",
                            quote_text(start_name_)));
}

} // namespace abnf
