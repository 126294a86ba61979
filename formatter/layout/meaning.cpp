#include <formatter/layout/meaning.hpp>

#include <abnf/graph/padding.hpp>
#include <abnf/text/unicode.hpp>

#include <algorithm>

namespace abnf {
namespace {

class MeaningReader {
public:
  MeaningReader(const ProgramText& program, const ProgramReader& reader, Meaning* marks)
      : program_(program), layout_(reader.layout()), blanks_(reader.data_blanks()), marks_(marks) {}

  /// Returns the fingerprint.
  std::uint64_t read() && {
    const NodeRecords& nodes = program_.nodes;
    for (std::size_t index = 0; index < nodes.size();) {
      const NodeRecord& node = nodes[index];
      const Role role = blanks_.empty() ? Role::none : layout_.rules[node.rule].role;
      advance_to(node.start);
      const bool is_whole = role == Role::token || role == Role::comment;
      // With two levels, only a trailing separator can change the tree.
      if (!blanks_.empty() || layout_.has_trailing(node.rule)) {
        open(node, index, is_whole);
      }
      index += is_whole ? node.size : 1;
      for (; !open_.empty() && open_.back().after <= index; open_.pop_back()) {
        advance_to(open_.back().node->end);
        close(open_.back());
      }
    }
    return hash_;
  }

private:
  struct Open {
    const NodeRecord* node;
    std::size_t after;
    std::size_t mark;
    std::uint32_t start;
    /// The rule that its blanks are data of, and those that it has itself.
    RuleId holder;
    std::string_view data;
    bool is_all_data;
  };

  /// The bytes of tokens before `offset`, which never goes back.
  std::uint32_t solid_before(std::uint32_t offset) {
    const LargeVector<Piece>& tokens = program_.tokens;
    for (; token_ < tokens.size() && tokens[token_].end <= offset; ++token_) {
      solid_ += tokens[token_].end - tokens[token_].start;
    }
    return solid_ + (token_ < tokens.size() ? offset - std::min(offset, tokens[token_].start) : 0);
  }

  void mix(const Landmark& mark) {
    for (const std::uint64_t word :
         {std::uint64_t{index_of(mark.rule)} << 8U | static_cast<unsigned char>(mark.blank),
          std::uint64_t{mark.start} << 32U | mark.end}) {
      hash_ = (hash_ ^ word) * 0x9E37'79B9'7F4A'7C15U;
      hash_ ^= hash_ >> 29U;
    }
  }

  void advance_to(std::uint32_t offset) {
    const std::string_view data = open_.empty() ? "" : open_.back().data;
    for (; !data.empty() && done_ < offset; ++done_) {
      if (const char byte = program_.text[done_]; data.find(byte) != std::string_view::npos) {
        const Landmark mark{open_.back().holder, solid_before(done_), 0, {done_, done_ + 1}, byte};
        mix(mark);
        if (marks_ != nullptr) {
          marks_->push_back(mark);
        }
      }
    }
    done_ = offset;
  }

  void open(const NodeRecord& node, std::size_t index, bool is_whole) {
    const RuleLayout& rule = layout_.rules[node.rule];
    Open opened{&node,
                index + node.size,
                marks_ == nullptr ? 0 : marks_->size(),
                solid_before(node.start),
                node.rule,
                {},
                false};
    if (!blanks_.empty() && !is_whole) {
      const Open* const parent = open_.empty() ? nullptr : &open_.back();
      // A section says that its rule is code, as an interpolation in a string is.
      opened.is_all_data =
          parent != nullptr && rule.section == no_id<SectionId> &&
          (parent->is_all_data ||
           std::ranges::count(blanks_[parent->node->rule].children, node.rule) > 0);
      opened.holder = opened.is_all_data ? parent->holder : node.rule;
      opened.data = opened.is_all_data ? " \t\r\n" : std::string_view(blanks_[node.rule].own);
    }
    if (marks_ != nullptr) {
      marks_->emplace_back();
    }
    open_.push_back(opened);
  }

  /// A node without tokens is dropped, unless it is an empty text or holds data.
  void close(const Open& closed) {
    const NodeRecord& node = *closed.node;
    const Landmark mark{node.rule, closed.start, solid_before(node.end), {node.start, node.end}};
    const bool is_empty_text = node.start == node.end && !blanks_.empty() &&
                               blanks_[node.rule].is_text &&
                               layout_.rules[node.rule].role != Role::comment;
    const bool counts = mark.start < mark.end || is_empty_text;
    if (counts) {
      mix(mark);
    }
    if (marks_ != nullptr) {
      (*marks_)[closed.mark] = mark;
      marks_->resize(!counts && closed.mark + 1 == marks_->size() ? closed.mark : marks_->size());
    }
  }

  const ProgramText& program_;
  const Layout& layout_;
  const IdVector<RuleId, DataBlanks>& blanks_;
  Meaning* marks_;
  std::uint64_t hash_ = 1;
  std::vector<Open> open_;
  std::uint32_t done_ = 0;
  std::size_t token_ = 0;
  std::uint32_t solid_ = 0;
};

} // namespace

Meaning meaning_of(const ProgramText& program, const ProgramReader& reader) {
  Meaning marks;
  MeaningReader(program, reader, &marks).read();
  return marks;
}

std::uint64_t fingerprint_of(const ProgramText& program, const ProgramReader& reader) {
  return MeaningReader(program, reader, nullptr).read();
}

std::string lacking_statement(const Landmark& lost, std::string_view text,
                              const ProgramReader& reader) {
  const Rule& rule = reader.graph().rules[lost.rule];
  if (filler_exprs(reader.graph())[rule.body] && !reader.data_blanks()[lost.rule].is_white) {
    return "comments " + rule.name;
  }
  const std::size_t last = text.substr(0, lost.place.end).find_last_not_of(" \t\r\n");
  const std::size_t next = text.find_first_not_of(" \t", last + 1);
  const bool ends_line = next < text.size() && (text[next] == '\n' || text[next] == '\r');
  return (lost.blank == 0 && ends_line ? "newline after " : "tokens ") + rule.name;
}

} // namespace abnf
