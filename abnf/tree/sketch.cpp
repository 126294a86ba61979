#include <abnf/tree/sketch.hpp>

#include <abnf/text/unicode.hpp>

#include <algorithm>

namespace abnf {
namespace {

constexpr std::size_t max_chain = 3;

bool is_word_part(char byte) {
  return is_letter(byte) || is_digit(byte) || byte == '_';
}

bool is_empty(Span text) {
  return text.begin == text.end;
}

bool is_same(Span one, Span other) {
  return one.begin == other.begin && one.end == other.end;
}

} // namespace

Sketch::Sketch(const TreeView& tree)
    : tree_(tree), nodes_(tree.nodes),
      roles_(tree.roles == nullptr ? nullptr : &tree.roles->of(tree.graph)) {
  if (roles_ != nullptr) {
    texts_.resize(nodes_[0].size);
    for (std::uint32_t node = nodes_[0].size; node-- > 0;) {
      measure(node);
    }
  }
}

bool Sketch::is_one_character(std::uint32_t node) const {
  const std::string_view text = tree_.bytes(nodes_[node]);
  return !text.empty() && text.size() <= decode_character(text, tree_.charset).length;
}

bool Sketch::is_white_space(Span text) const {
  for (std::uint32_t at = text.begin; at < text.end;) {
    const auto character = decode_character(tree_.text.substr(at), tree_.charset);
    if (!is_white(character.value)) {
      return false;
    }
    at += static_cast<std::uint32_t>(character.length);
  }
  return true;
}

bool Sketch::is_inside_word(std::uint32_t offset, Span within) const {
  return within.begin < offset && offset < within.end && is_word_part(tree_.text[offset - 1]) &&
         is_word_part(tree_.text[offset]);
}

bool Sketch::is_token(std::uint32_t node) const {
  return tree_.graph.has_two_levels(nodes_[0].rule) &&
         tree_.graph.directives.lexical[nodes_[node].rule];
}

/// Its children have been measured.
void Sketch::measure(std::uint32_t node) {
  const NodeRecord& record = nodes_[node];
  Span text{record.start, record.end};
  // Where the text that has been seen ends, and where it would without its filler.
  std::uint32_t seen = record.start;
  std::uint32_t solid = record.start;
  bool is_blank = true;
  bool is_spelled = false;
  for (std::uint32_t child = node + 1; child < node + record.size; child += nodes_[child].size) {
    const NodeRecord& part = nodes_[child];
    const bool is_padding = is_empty(texts_[child]) && role(child).is_filler;
    is_blank = is_blank && is_empty(texts_[child]) && is_white_space({seen, part.start});
    is_spelled = is_spelled || (role(child).is_letter && !is_token(child));
    solid = part.start > seen ? part.start : solid;
    seen = part.end;
    if (part.start == text.begin) {
      text.begin = is_padding ? part.end : texts_[child].begin;
    }
    if (!is_padding && part.start < part.end) {
      solid = is_empty(texts_[child]) ? part.end : texts_[child].end;
    }
  }
  text.end = seen < record.end ? record.end : solid;
  if (is_blank && !role(node).takes_any_text && is_white_space({seen, record.end})) {
    text = {record.start, record.start};
  } else if (is_spelled || (is_blank && role(node).takes_any_text)) {
    text = {record.start, record.end};
  }
  texts_[node] = text;
}

Sketch::Kind Sketch::kind_of(std::uint32_t node, std::uint32_t parent) const {
  const NodeRecord& record = nodes_[node];
  const RuleRole& its = role(node);
  if (record.start == record.end) {
    return Kind::blank;
  }
  const bool may_spell = is_token(parent) || !is_token(node);
  if (may_spell && its.is_letter && (its.is_short || is_one_character(node))) {
    return Kind::letter;
  }
  if (is_empty(texts_[node])) {
    return Kind::blank;
  }
  if (may_spell && its.is_character &&
      (is_inside_word(record.start, texts_[parent]) ||
       is_inside_word(record.end, texts_[parent]))) {
    return Kind::letter;
  }
  return its.is_punctuation && !its.is_filler ? Kind::punctuation : Kind::part;
}

std::vector<SketchEntry> Sketch::kept_children(std::uint32_t node) const {
  std::vector<SketchEntry> entries;
  for (std::uint32_t child = node + 1; child < node + nodes_[node].size;
       child += nodes_[child].size) {
    const NodeRecord& part = nodes_[child];
    const auto is_letter_of_run = [&](std::uint32_t other) {
      return nodes_[other].rule == part.rule && nodes_[other].size == 1 && is_one_character(other);
    };
    if (!entries.empty() && entries.back().after == child &&
        entries.back().text.end == part.start && is_letter_of_run(entries.back().first) &&
        is_letter_of_run(child)) {
      SketchEntry& run = entries.back();
      run = {run.first, child + 1, run.count + 1, {run.text.begin, part.end}};
    } else if (part.start < part.end) {
      entries.push_back({child, child + part.size, 1, {part.start, part.end}});
    }
  }
  return entries;
}

/// None for a word: a node that has nothing but letters, punctuation and white space.
std::vector<SketchEntry> Sketch::telling_children(std::uint32_t node) const {
  std::vector<SketchEntry> entries;
  bool has_part = false;
  bool is_in_run = false;
  for (std::uint32_t child = node + 1; child < node + nodes_[node].size;
       child += nodes_[child].size) {
    const NodeRecord& part = nodes_[child];
    const Kind kind = kind_of(child, node);
    if (kind == Kind::letter && is_in_run && entries.back().text.end == part.start) {
      SketchEntry& run = entries.back();
      run = {run.first, child + part.size, run.count + 1, {run.text.begin, part.end}};
    } else if (kind == Kind::letter) {
      entries.push_back({child, child + part.size, 1, {part.start, part.end}});
    } else if (kind == Kind::part) {
      entries.push_back({child, child + part.size, 1, texts_[child]});
    }
    has_part = has_part || kind == Kind::part;
    is_in_run = kind == Kind::letter;
  }
  std::erase_if(entries, [&](const SketchEntry& entry) {
    return !has_part ||
           (role(entry.first).is_letter || entry.count > 1 ? is_white_space(entry.text)
                                                           : is_empty(texts_[entry.first]));
  });
  return entries;
}

/// Where a child is only a part of a word, the rest of that word is listed too.
std::vector<SketchEntry> Sketch::with_words_whole(std::span<const SketchEntry> children,
                                                  Span whole) const {
  std::vector<SketchEntry> entries;
  std::uint32_t shown = whole.begin;
  for (std::size_t at = 0; at < children.size(); ++at) {
    const Span text = children[at].text;
    Span before{text.begin, text.begin};
    while (before.begin > shown && is_inside_word(before.begin, whole)) {
      --before.begin;
    }
    Span after{text.end, text.end};
    const std::uint32_t next = at + 1 < children.size() ? children[at + 1].text.begin : whole.end;
    while (after.end < next && is_inside_word(after.end, whole)) {
      ++after.end;
    }
    for (const SketchEntry& entry : {{0, 0, 0, before}, children[at], {0, 0, 0, after}}) {
      entries.insert(entries.end(), is_empty(entry.text) ? 0 : 1, entry);
    }
    shown = after.end;
  }
  // A word with one named part, such as the "0" of "r0", is better read as it is.
  const bool is_one_word =
      children.size() == 1 && entries.size() > 1 &&
      std::ranges::all_of(tree_.text.substr(whole.begin, whole.end - whole.begin), is_word_part);
  return is_one_word ? std::vector<SketchEntry>() : entries;
}

/// Of a token or comment, only the kind is of interest.
bool Sketch::ends_chain(std::uint32_t node) const {
  const RuleGraph& graph = tree_.graph;
  return (is_token(node) || role(node).is_comment) &&
         graph.exprs[graph.rules[nodes_[node].rule].body].kind != ExprKind::alternation;
}

void Sketch::shorten(std::vector<std::uint32_t>& chain) const {
  const auto is_level = [&](std::size_t at) {
    return at < chain.size() && role(chain[at]).is_level;
  };
  std::vector<std::uint32_t> named;
  bool has_ladder = false;
  for (std::size_t at = 0; at < chain.size(); ++at) {
    const bool is_rung = is_level(at) && (is_level(at + 1) || (at > 0 && is_level(at - 1)));
    const bool is_wrapper = role(chain[at]).is_filler && !role(chain[at]).is_comment;
    has_ladder = has_ladder || is_rung;
    // What a ladder leads through is no more telling than its rungs.
    if (chain[at] == 0 || at + 1 == chain.size() ||
        (!has_ladder && !is_wrapper && named.size() + 1 < max_chain)) {
      named.push_back(chain[at]);
    }
  }
  // A rule that points to another document's has that one's name.
  const auto name = [&](std::uint32_t node) { return std::string_view(tree_.name(nodes_[node])); };
  named.erase(std::ranges::unique(named, {}, name).begin(), named.end());
  chain = std::move(named);
}

SketchLine Sketch::line_of(std::uint32_t node) const {
  SketchLine line;
  Span whole;
  for (bool goes_on = true; goes_on;) {
    line.chain.push_back(node);
    whole = roles_ == nullptr ? Span{nodes_[node].start, nodes_[node].end} : texts_[node];
    line.children = roles_ == nullptr ? kept_children(node) : telling_children(node);
    goes_on = line.children.size() == 1 && line.children.front().count == 1 &&
              is_same(line.children.front().text, whole) &&
              (roles_ == nullptr || !ends_chain(node));
    node = goes_on ? line.children.front().first : node;
  }
  if (roles_ != nullptr) {
    const bool is_whole = is_token(node) || (role(node).is_comment && node != 0);
    line.children = is_whole ? std::vector<SketchEntry>() : with_words_whole(line.children, whole);
    shorten(line.chain);
  }
  return line;
}

} // namespace abnf
