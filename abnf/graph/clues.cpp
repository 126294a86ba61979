#include <abnf/graph/clues.hpp>

#include <abnf/documents/formats/plain_text.hpp>
#include <abnf/syntax/built_in_rules.hpp>
#include <abnf/text/excerpt.hpp>

#include <algorithm>

namespace abnf {
namespace {

constexpr std::size_t max_rfcs_on_users = 8;

} // namespace

Clues::Clues(const FileStack& files, const Scope& scope) {
  for (const auto& [tree, origin, surroundings, stand_ins] : files) {
    const Citations& citations = surroundings.citations;
    read_names(tree, scope);
    read_comments(tree, citations);
    prose_.add(citations.prose, citations, MentionIndex::Kind::prose);
    for (const Citation& citation : citations.in(citations.prose)) {
      ++counts_[citation.rfc];
    }
    for (const auto& [tag, rfc] : citations.references) {
      counts_.try_emplace(rfc, 0);
    }
    if (surroundings.text) {
      std::ranges::copy(obsoleted_rfcs(surroundings.text->text()),
                        std::inserter(obsoleted_, obsoleted_.end()));
    }
    counts_.erase(citations.own_number.value_or(RfcNumber{}));
  }
  for (const auto& [rfc, count] : counts_) {
    cited_.push_back(rfc);
  }
  std::ranges::sort(cited_, std::greater(),
                    [&](RfcNumber rfc) { return std::pair(counts_.at(rfc), rfc); });
}

void Clues::read_names(const SyntaxTree& tree, const Scope& scope) {
  const auto need = [&](Span span) {
    const std::string_view name = tree.source->text(span);
    const Binding* own = scope.find(name);
    const bool is_defined =
        own != nullptr && own->base && own->inherited == nullptr && !own->sole_prose();
    if (!is_defined && !is_core_rule(name)) {
      missing_.insert(to_lower(name));
    }
  };
  for (const DefinitionId id : tree.definitions.ids()) {
    if (tree.definitions[id].standing != Standing::reserve) {
      std::ranges::for_each(names_used(tree, id), need);
      need(tree.definitions[id].name);
    }
  }
}

/// Comments on neighbouring lines are one paragraph, and belong to the rule that they stand in or
/// right below, else to the one right below them.
void Clues::read_comments(const SyntaxTree& tree, const Citations& citations) {
  const Source& source = *tree.source;
  const auto are_neighbours = [&](std::uint32_t end, std::uint32_t begin) {
    const std::string_view between = source.text({end, begin});
    return between.find_first_not_of(" \t\r\n") == std::string_view::npos &&
           count_line_ends(between) <= 1;
  };
  std::map<DefinitionId, std::vector<Citation>> on_rules;
  const auto add_to = [&](std::size_t rule, const std::vector<Citation>& cited) {
    std::ranges::copy(cited, std::back_inserter(on_rules[id_at<DefinitionId>(rule)]));
  };
  for (std::span<const Span> rest = tree.comments; !rest.empty();) {
    std::size_t count = 0;
    std::string text;
    do {
      const std::string_view line = source.text(rest[count]);
      text.append(line.substr(std::min(line.find_first_not_of("; \t"), line.size()))).append(" ");
      ++count;
    } while (count < rest.size() && are_neighbours(rest[count - 1].end, rest[count].begin));
    const Span whole{rest.front().begin, rest[count - 1].end};
    rest = rest.subspan(count);
    const std::vector<Citation> cited = citations.in(text);
    if (cited.empty()) {
      continue;
    }
    comments_.add(text, citations, MentionIndex::Kind::comment);
    for (const Citation& citation : cited) {
      ++counts_[citation.rfc];
    }
    const auto next = std::ranges::partition_point(
        tree.definitions, [&](const Definition& rule) { return rule.span.begin < whole.begin; });
    const auto index = static_cast<std::size_t>(next - tree.definitions.begin());
    if (index > 0 &&
        ((next - 1)->span.end > whole.begin || are_neighbours((next - 1)->span.end, whole.begin))) {
      add_to(index - 1, cited);
    } else if (next != tree.definitions.end() && are_neighbours(whole.end, next->span.begin)) {
      add_to(index, cited);
    }
  }
  for (const auto& [rule, cited] : on_rules) {
    tie_to_rule(tree, rule, cited);
  }
}

void Clues::tie_to_rule(const SyntaxTree& tree, DefinitionId rule,
                        std::span<const Citation> cited) {
  std::vector<Span> names = names_used(tree, rule);
  names.push_back(tree.definitions[rule].name);
  for (const Span name : names) {
    std::vector<RfcNumber>& rfcs = on_users_[to_lower(tree.source->text(name))];
    for (const Citation& citation : cited.first(std::min(cited.size(), max_rfcs_on_users))) {
      if (rfcs.size() < max_rfcs_on_users && std::ranges::count(rfcs, citation.rfc) == 0) {
        rfcs.push_back(citation.rfc);
      }
    }
  }
}

std::vector<Mention> Clues::in_comments(std::string_view name) const {
  std::vector<Mention> mentions = comments_.find(name);
  if (const auto found = on_users_.find(to_lower(name)); found != on_users_.end()) {
    for (const RfcNumber rfc : found->second) {
      mentions.push_back({rfc, 0, true});
    }
  }
  return mentions;
}

} // namespace abnf
