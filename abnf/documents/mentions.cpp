#include <abnf/documents/mentions.hpp>

#include <abnf/documents/words.hpp>

#include <algorithm>
#include <set>

namespace abnf {
namespace {

/// Bounds on what one word is tied to, which keep the index linear in the text.
constexpr std::size_t max_neighbours = 4;
constexpr std::size_t max_entries_of_a_name = 256;

enum Distance : std::uint8_t { next_citation, last_citation, same_sentence, same_paragraph };
/// Added when the text spells the name in another case.
constexpr std::uint8_t other_case = 4;

bool speaks_of_rules(std::string_view text) {
  return has_one_of(text, "abnf bnf defined defines define definition definitions imported imports "
                          "import rule rules production productions grammar syntax specified taken "
                          "takes borrowed non-terminal non-terminals nonterminal nonterminals");
}

/// Up to a full stop that a capital, a quote or a bracket follows.
std::size_t sentence_length(std::string_view text) {
  for (std::size_t stop = text.find(". "); stop != std::string_view::npos;
       stop = text.find(". ", stop + 1)) {
    const std::size_t next = text.find_first_not_of(' ', stop + 1);
    const std::string_view before = text.substr(0, stop);
    const bool is_short_form = before.ends_with("e.g") || before.ends_with("i.e") ||
                               before.ends_with("cf") || before.ends_with("Sec");
    if (next == std::string_view::npos || (!is_digit(text[next]) && !is_short_form)) {
      return stop + 1;
    }
  }
  return text.size();
}

/// As in "From RFC 3986: host, port" and "[URI] defines host".
bool points_forward(std::string_view sentence, const Citation& citation) {
  const std::size_t next = sentence.find_first_not_of("] ", citation.end);
  return next != std::string_view::npos &&
         (sentence[next] == ':' || sentence.substr(next).starts_with("defines"));
}

std::vector<RfcNumber> first_rfcs(const std::vector<Citation>& citations) {
  std::vector<RfcNumber> rfcs;
  for (const Citation& citation : citations) {
    if (rfcs.size() < max_neighbours && std::ranges::count(rfcs, citation.rfc) == 0) {
      rfcs.push_back(citation.rfc);
    }
  }
  return rfcs;
}

/// As in "host from RFC 3986", where the name stops at `end`.
bool credits(std::string_view sentence, std::size_t end, const Citation& citation) {
  return citation.begin <= end + std::string_view(" from [").size() &&
         sentence.substr(end).starts_with(" from ");
}

} // namespace

void MentionIndex::add(std::string_view text, const Citations& citations, Kind kind) {
  // What "The following rules are from [X]:" cites holds for the short paragraphs below it.
  constexpr std::size_t max_item_size = 200;
  std::vector<RfcNumber> announced;
  while (!text.empty()) {
    std::string_view paragraph = text.substr(0, text.find("\n\n"));
    text.remove_prefix(std::min(paragraph.size() + 2, text.size()));
    std::vector<RfcNumber> around = first_rfcs(citations.in(paragraph));
    if (paragraph.ends_with(':') && !around.empty()) {
      announced = speaks_of_rules(paragraph) ? around : std::vector<RfcNumber>();
    } else if (paragraph.size() > max_item_size || paragraph.ends_with(':')) {
      announced.clear();
    } else if (around.empty()) {
      add_item(paragraph, announced);
    }
    while (!around.empty() && !paragraph.empty()) {
      const std::size_t length = sentence_length(paragraph);
      add_sentence(paragraph.substr(0, length), citations, kind, around);
      paragraph.remove_prefix(length);
    }
  }
}

/// An item names a rule first, or is nothing but names.
void MentionIndex::add_item(std::string_view item, std::span<const RfcNumber> announced) {
  std::vector<std::string_view> names = names_in(announced.empty() ? "" : item);
  std::erase_if(names, [](std::string_view name) { return is_one_of(name, "o and"); });
  const bool is_list = std::ranges::none_of(names, is_function_word);
  for (const std::string_view& name : names) {
    std::vector<Entry>& entries = entries_[to_lower(name)];
    for (const RfcNumber rfc :
         announced.first(entries.size() > max_entries_of_a_name ? 0 : announced.size())) {
      const bool is_sure = is_list || &name == names.data();
      entries.push_back({{rfc, is_sure ? next_citation : same_paragraph, !is_sure}, {}});
    }
  }
}

void MentionIndex::add_sentence(std::string_view sentence, const Citations& citations, Kind kind,
                                std::span<const RfcNumber> around) {
  const std::vector<Citation> cited = citations.in(sentence);
  const bool is_about_rules = kind == Kind::comment || speaks_of_rules(sentence);
  std::size_t next = 0;
  for (const std::string_view name : names_in(sentence)) {
    const auto begin = static_cast<std::size_t>(name.data() - sentence.data());
    while (next < cited.size() && cited[next].end <= begin) {
      ++next;
    }
    std::vector<Entry>& entries = entries_[to_lower(name)];
    if ((next < cited.size() && cited[next].begin <= begin) ||
        entries.size() > max_entries_of_a_name) {
      continue;
    }
    const bool is_set_off =
        begin > 0 && std::string_view("\"'<`").find(sentence[begin - 1]) != std::string_view::npos;
    const std::size_t end = begin + name.size();
    const bool is_surely_a_name = is_set_off || name.find('-') != std::string_view::npos;
    const bool is_sure_nearby = is_surely_a_name || is_about_rules;
    const bool is_sure_from_afar =
        kind == Kind::prose ? is_surely_a_name && is_about_rules : is_sure_nearby;
    const std::string_view spelling = is_set_off ? "" : name;
    const auto tie = [&](RfcNumber rfc, Distance distance, bool is_sure) {
      entries.push_back({{rfc, distance, !is_sure}, std::string(spelling)});
    };
    for (std::size_t index = next - std::min(next, max_neighbours);
         index < std::min(next + max_neighbours, cited.size()); ++index) {
      const bool is_next = index == next && !points_forward(sentence, cited[index]);
      const Distance otherwise = index + 1 == next ? last_citation : same_sentence;
      tie(cited[index].rfc, is_next ? next_citation : otherwise,
          is_sure_nearby || (is_next && credits(sentence, end, cited[index])));
    }
    for (const RfcNumber rfc : around) {
      tie(rfc, same_paragraph, is_sure_from_afar);
    }
  }
}

std::vector<Mention> MentionIndex::find(std::string_view name) const {
  std::vector<Mention> mentions;
  if (const auto found = entries_.find(to_lower(name)); found != entries_.end()) {
    for (const Entry& entry : found->second) {
      Mention& mention = mentions.emplace_back(entry.mention);
      if (!entry.spelling.empty() && entry.spelling != name) {
        mention.distance += other_case;
      }
    }
  }
  std::ranges::stable_sort(mentions, {}, [](const Mention& mention) {
    return std::pair(mention.is_weak, mention.distance);
  });
  std::set<RfcNumber> seen;
  std::erase_if(mentions, [&](const Mention& mention) { return !seen.insert(mention.rfc).second; });
  return mentions;
}

} // namespace abnf
