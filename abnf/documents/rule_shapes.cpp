// Tells rules from prose, examples and page furniture.
//
// A *candidate* starts at a line that begins `name =`. The lines right below it that are indented
// deeper surely belong to it. Others are doubtful, and are given back if the rule does not parse
// with them: deeper lines after a gap, and lines at its own indent that look like ABNF.
#include <abnf/syntax/built_in_rules.hpp>
#include <abnf/documents/document.hpp>
#include <abnf/text/unicode.hpp>

#include <algorithm>
#include <optional>
#include <unordered_map>
#include <unordered_set>

namespace abnf {
namespace {

constexpr std::size_t max_parse_attempts = 8;
constexpr std::string_view blanks = " \t\f";

struct Line {
  Span span;
  /// Without the blanks around it.
  std::string_view text;
  std::size_t indent = 0;
  /// Follows a blank line or a page break.
  bool after_gap = false;
};

bool is_name_part(char byte) {
  return is_letter(byte) || is_digit(byte) || byte == '-' || byte == '_';
}

std::string_view leading_name(std::string_view text) {
  const auto* const end = std::ranges::find_if_not(text, is_name_part);
  return text.empty() || !is_letter(text.front()) ? "" : std::string_view(text.begin(), end);
}

bool starts_with_sign(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(" \t"), text.size()));
  return (text.starts_with('=') && !text.starts_with("==") && !text.starts_with("=>")) ||
         text.starts_with(":=") || text.starts_with("::=");
}

/// The name that the first of `lines` defines, or nothing. Its `=` may be on the next line.
std::string_view defined_name(std::span<const Line> lines) {
  const std::string_view name = leading_name(lines.front().text);
  const bool stands_alone = name.size() == lines.front().text.size() && lines.size() > 1;
  return starts_with_sign(stands_alone ? lines[1].text : lines.front().text.substr(name.size()))
             ? name
             : "";
}

bool is_page_footer(std::string_view text) {
  const std::size_t open = text.rfind("[Page ");
  return open != std::string_view::npos && text.find(']', open) == text.size() - 1;
}

/// The lines that are neither blank nor a page's footer or header.
std::vector<Line> content_lines(const Source& source, const Block& block) {
  std::vector<Line> lines;
  bool after_gap = true;
  bool is_new_page = false;
  for (Span span : block) {
    std::string_view text = source.text(span);
    const std::size_t first = std::min(text.find_first_not_of(blanks), text.size());
    if (const std::size_t feed = text.substr(0, first).rfind('\f');
        feed != std::string_view::npos) {
      is_new_page = after_gap = true;
      span.begin += static_cast<std::uint32_t>(feed + 1);
    }
    std::size_t indent = 0;
    for (const char blank : text.substr(0, first)) {
      indent = blank == '\t' ? (indent / 8 + 1) * 8 : blank == '\f' ? 0 : indent + 1;
    }
    text =
        text.substr(0, text.find_last_not_of(blanks) + 1).substr(first < text.size() ? first : 0);
    const Line line{span, text, indent, after_gap};
    const bool is_header = is_new_page && indent == 0 && defined_name({&line, 1}).empty();
    after_gap = text.empty() || is_page_footer(text) || is_header;
    is_new_page = text.empty() ? is_new_page : is_page_footer(text);
    if (!after_gap) {
      lines.push_back(line);
    }
  }
  return lines;
}

struct Candidate {
  /// In lower case. Empty for comments that stand alone, and for a marked block.
  std::string name;
  Block lines;
  /// The names in it, in lower case.
  std::vector<std::string> uses;
  bool parses = true;
  bool is_extension = false;
  /// Written `a=b`, as examples of parameters are.
  bool is_glued = false;
  bool follows_prose = false;
  bool is_kept = true;
};

class ShapeFinder {
public:
  explicit ShapeFinder(const std::shared_ptr<const Source>& source) : source_(source) {}

  std::vector<Block> find(const std::vector<Passage>& passages) && {
    std::vector<std::vector<Line>> contents;
    for (const Passage& passage : passages) {
      const std::span<const Line> lines =
          contents.emplace_back(content_lines(*source_, passage.lines));
      for (std::size_t at = 0; at < lines.size(); ++at) {
        names_.insert(to_lower(defined_name(lines.subspan(at))));
      }
    }
    bool are_marked = false;
    for (std::size_t index = 0; index < passages.size(); ++index) {
      are_marked = are_marked || passages[index].kind != Passage::Kind::unmarked;
      if (passages[index].kind == Passage::Kind::marked) {
        candidates_.emplace_back().lines = passages[index].lines;
      } else {
        collect(contents[index]);
      }
    }
    if (!are_marked) {
      drop_lookalikes();
    }
    std::vector<Block> blocks;
    for (Candidate& candidate : candidates_) {
      if (candidate.is_kept) {
        blocks.push_back(std::move(candidate.lines));
      }
    }
    return blocks;
  }

private:
  [[nodiscard]] bool is_known(std::string_view name) const {
    return names_.contains(to_lower(name)) || is_core_rule(name);
  }

  /// For a line that is not indented under the rule above it.
  [[nodiscard]] bool looks_like_abnf(std::string_view text, std::string_view above) const {
    constexpr std::string_view operators = "/|([=";
    if (!is_letter(text.front()) || operators.find(above.back()) != std::string_view::npos) {
      return true;
    }
    const auto words = split_words(text.substr(0, text.find_first_of("\"'%<;")), " \t/|()[]*");
    return std::ranges::all_of(words, [&](std::string_view word) {
      word.remove_prefix(std::min(word.find_first_not_of("0123456789#"), word.size()));
      return word.empty() || is_known(word);
    });
  }

  void collect(std::span<const Line> lines) {
    bool follows_prose = false;
    while (!lines.empty()) {
      follows_prose = follows_prose && !lines.front().after_gap;
      std::size_t taken = 1;
      if (!defined_name(lines).empty()) {
        taken = take_candidate(lines);
        candidates_.back().follows_prose = std::exchange(follows_prose, false);
      } else if (lines.front().text.starts_with(';') && !follows_prose) {
        candidates_.emplace_back().lines = {lines.front().span};
      } else {
        follows_prose = !lines.front().text.ends_with(':');
      }
      lines = lines.subspan(taken);
    }
  }

  /// How many lines the candidate at the start of `lines` could have: each count but the last is
  /// followed by a doubtful line.
  [[nodiscard]] std::vector<std::size_t> possible_lengths(std::span<const Line> lines) const {
    std::vector<std::size_t> lengths;
    std::size_t length = 1;
    for (; length < lines.size() && defined_name(lines.subspan(length)).empty(); ++length) {
      const Line& line = lines[length];
      const bool is_deeper = line.indent > lines.front().indent;
      if (is_deeper && !line.after_gap) {
        continue;
      }
      if ((line.after_gap && !is_deeper) || !looks_like_abnf(line.text, lines[length - 1].text)) {
        break;
      }
      lengths.push_back(length);
    }
    lengths.push_back(length);
    return lengths;
  }

  [[nodiscard]] SyntaxTree parse(std::span<const Line> lines, Block& block) const {
    block.clear();
    std::ranges::transform(lines, std::back_inserter(block), &Line::span);
    return read_blocks(source_, {&block, 1});
  }

  std::size_t take_candidate(std::span<const Line> lines) {
    Candidate candidate;
    const std::string_view name = defined_name(lines);
    candidate.name = to_lower(name);
    const std::string_view after_name = lines.front().text.substr(name.size());
    candidate.is_glued = after_name.starts_with('=') && !after_name.starts_with("= ");

    std::vector<std::size_t> lengths = possible_lengths(lines);
    const std::size_t longest = lengths.back();
    SyntaxTree tree = parse(lines.first(longest), candidate.lines);
    const auto is_broken = [&] {
      return tree.definitions.empty() || tree.definitions.begin()->body == no_id<ElementId>;
    };
    // A slip in a line that starts like an alternative is the rule's own, and must not be hidden.
    const auto can_give_back = [&] {
      return lengths.size() > 1 && !lines[lengths[lengths.size() - 2]].text.starts_with('/');
    };
    for (std::size_t attempt = 0; is_broken() && can_give_back() && attempt < max_parse_attempts;
         ++attempt) {
      const std::uint32_t slip = tree.errors.empty() ? 0 : tree.errors.front().span.begin;
      do {
        lengths.pop_back();
      } while (can_give_back() && lines[lengths.back() - 1].span.end > slip &&
               lines[lengths.front()].span.begin <= slip);
      tree = parse(lines.first(lengths.back()), candidate.lines);
    }
    if (is_broken()) {
      tree = parse(lines.first(longest), candidate.lines);
    }
    candidate.parses = !is_broken();
    std::vector<Span> uses;
    for (const Definition& definition : tree.definitions) {
      candidate.is_extension = definition.is_extension;
      uses.insert(uses.end(), definition.mentions.begin(), definition.mentions.end());
    }
    for (const Element& element : tree.elements) {
      if (element.kind == ElementKind::name) {
        uses.push_back(element.span);
      }
    }
    for (const Span use : uses) {
      candidate.uses.push_back(to_lower(source_->text(use)));
    }
    return candidates_.emplace_back(std::move(candidate)).lines.size();
  }

  /// Drops what does not parse or reads like an example, unless nothing else defines a used name.
  void drop_lookalikes() {
    const bool glue_is_odd = std::ranges::any_of(candidates_, [](const Candidate& candidate) {
      return !candidate.name.empty() && candidate.parses && !candidate.is_glued;
    });
    std::unordered_set<std::string_view> defined;
    std::unordered_map<std::string_view, Candidate*> reserves;
    std::vector<const Candidate*> pending;
    for (Candidate& candidate : candidates_) {
      const bool is_sentence =
          candidate.follows_prose && candidate.uses.size() > 1 &&
          std::ranges::none_of(candidate.uses, [&](const auto& use) { return is_known(use); });
      candidate.is_kept = candidate.parses && !is_sentence && !(candidate.is_glued && glue_is_odd);
      if (candidate.is_kept) {
        defined.insert(candidate.name);
        pending.push_back(&candidate);
      } else if (Candidate*& reserve = reserves[candidate.name];
                 reserve == nullptr || candidate.parses || !reserve->parses) {
        reserve = &candidate;
      }
    }
    // What a later definition replaces has no say.
    std::unordered_map<std::string_view, const Candidate*> standing;
    for (const Candidate* candidate : pending) {
      if (!candidate->is_extension) {
        standing[candidate->name] = candidate;
      }
    }
    std::erase_if(pending, [&](const Candidate* candidate) {
      return !candidate->is_extension && standing[candidate->name] != candidate;
    });
    while (!pending.empty()) {
      const Candidate& user = *pending.back();
      pending.pop_back();
      for (const std::string& use : user.uses) {
        const auto reserve = reserves.find(use);
        if (reserve != reserves.end() && !is_core_rule(use) && defined.insert(use).second) {
          reserve->second->is_kept = true;
          pending.push_back(reserve->second);
        }
      }
    }
  }

  const std::shared_ptr<const Source>& source_;
  /// What any line seems to define.
  std::unordered_set<std::string> names_;
  std::vector<Candidate> candidates_;
};

} // namespace

std::vector<Block> find_rules(const std::shared_ptr<const Source>& source,
                              const std::vector<Passage>& passages) {
  return ShapeFinder(source).find(passages);
}

bool looks_like_document(const Source& source) {
  const std::vector<Line> lines = content_lines(source, source.lines());
  const auto first =
      std::ranges::find_if(lines, [](const Line& line) { return !line.text.starts_with(';'); });
  return first != lines.end() && defined_name({first, lines.end()}).empty();
}

} // namespace abnf
