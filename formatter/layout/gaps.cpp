// The tree is walked in step with the tokens. Each token, and each node of a named rule, is a
// *part* of the nearest node around it that has a section; that section's rules and those for
// everywhere make their claims on the gaps beside it.
#include <formatter/layout/gaps.hpp>

#include <formatter/layout/list_items.hpp>

#include <algorithm>
#include <bitset>
#include <span>

namespace abnf {
namespace {

constexpr std::uint32_t no_gap = 0xFFFF'FFFF;

class GapPlanner {
public:
  GapPlanner(const Layout& layout, const ProgramText& program)
      : layout_(layout), program_(program) {
    gaps_.resize(program.tokens.size() + 1);
    for (const std::uint32_t joint : program.joints) {
      const auto token = std::ranges::lower_bound(program.tokens, joint, {}, &Piece::start);
      if (token != program.tokens.end() && token->start == joint) {
        gaps_[static_cast<std::size_t>(token - program.tokens.begin())].claim.spacing =
            Spacing::tight;
      }
    }
    for (const auto& [text, part] : layout.texts) {
      longest_text_ = std::max(longest_text_, text.size());
      first_bytes_.set(static_cast<unsigned char>(text.front()));
    }
    frames_.push_back({nullptr, nullptr, 0, 0, no_gap, 0});
  }

  GapPlan plan() && {
    const NodeRecords& nodes = program_.nodes;
    for (std::size_t index = 0; index < nodes.size();) {
      const NodeRecord& node = nodes[index];
      const Role role = layout_.rules[node.rule].role;
      while (!open_.empty() && open_.back().node + open_.back().node->size <= &node) {
        close_node();
      }
      take_tokens_before(node.start);
      const bool has_tokens =
          next_ < program_.tokens.size() && program_.tokens[next_].start < node.end;
      if (has_tokens && (index == 0 || layout_.rules[node.rule].is_named())) {
        open_node(node);
      }
      index += has_tokens && role == Role::none ? 1 : node.size;
    }
    while (!open_.empty()) {
      close_node();
    }
    std::ranges::sort(plan_.forced);
    return std::move(plan_);
  }

private:
  /// A node that has a section.
  struct Frame {
    const NodeRecord* node;
    const Section* section;
    std::uint32_t first_gap;
    std::size_t first_span;
    /// Before the first operator of a chain.
    std::uint32_t chain_gap;
    std::size_t first_mark;
    /// Those after a mark of its call chain.
    std::size_t calls = 0;
  };

  struct OpenNode {
    const NodeRecord* node;
    std::uint32_t first_gap;
  };

  struct OpenSpan {
    const SpanRule* rule;
    std::uint32_t gap;
  };

  void claim(const Claim& claim) {
    if (claim.priority > gaps_[next_].claim.priority) {
      gaps_[next_].claim = claim;
      const Section* const section = frames_.back().section;
      gaps_[next_].claim.blanks = section == nullptr ? KeptBlanks::always : section->blanks;
      gaps_[next_].claim.is_in_left_chain = section != nullptr && section->is_left_chain;
    }
  }

  template <class Visit>
  void for_each_rules(PartId part, const Visit& visit) const {
    for (const Section* section : {&layout_.sections[Layout::everywhere], frames_.back().section}) {
      if (const PartRules* rules = section == nullptr ? nullptr : section->find(part)) {
        visit(*rules);
      }
    }
  }

  void begin_span(const SpanRule& rule) {
    const auto own = std::span(spans_).subspan(frames_.back().first_span);
    if (std::ranges::find(own, &rule, &OpenSpan::rule) == own.end()) {
      spans_.push_back({&rule, next_});
    }
  }

  /// A group takes in the first token of the part that ends it, and an indent does not.
  void close_spans(PartId part, bool is_token) {
    for (std::size_t index = spans_.size(); index-- > frames_.back().first_span;) {
      const OpenSpan span = spans_[index];
      if (span.rule->to != part || span.gap > next_) {
        continue;
      }
      if (span.rule->kind == SpanRule::Kind::group) {
        add_group(span.gap, next_ + 1);
      } else if (!is_token) {
        add_indent_to_here(span.gap);
      } else {
        ++gaps_[span.gap].begun_indents;
        ++gaps_[next_].closed_indents;
      }
      spans_.erase(spans_.begin() + static_cast<std::ptrdiff_t>(index));
    }
  }

  void add_group(std::uint32_t from, std::uint32_t to) {
    ++gaps_[from].begun_groups;
    ++gaps_[to].ended_groups;
  }

  void add_indent_to_here(std::uint32_t from) {
    if (from < next_) {
      ++gaps_[from].begun_indents;
      ++gaps_[next_].ended_indents;
    }
  }

  void begin_part(PartId part, bool is_token) {
    close_spans(part, is_token);
    has_closed_list_ = lists_.begin_part(part, next_, frames_.size());
    if (Frame& frame = frames_.back(); frame.section != nullptr && frame.section->call_chain) {
      marks_.insert(marks_.end(), part == frame.section->call_chain->mark ? 1 : 0, next_);
      frame.calls +=
          part == frame.section->call_chain->call && marks_.size() > frame.first_mark ? 1U : 0U;
    }
    for_each_rules(part, [&](const PartRules& rules) {
      claim(rules.before);
      for (const PairRule& pair : rules.pairs) {
        if (std::ranges::find(ended_, pair.left) != ended_.end()) {
          claim(pair.claim);
        }
      }
      for (const SpanRule& span : rules.spans) {
        if (span.kind == SpanRule::Kind::group) {
          begin_span(span);
        }
      }
      if (rules.is_chain_operator) {
        frames_.back().chain_gap = std::min(frames_.back().chain_gap, next_);
      }
    });
  }

  void end_part(PartId part, std::uint32_t first_gap) {
    lists_.end_part(part, first_gap, next_, frames_.size());
    if (std::ranges::find(ended_, part) == ended_.end()) {
      ended_.push_back(part);
    }
    for_each_rules(part, [&](const PartRules& rules) {
      claim(rules.after);
      for (const SpanRule& span : rules.spans) {
        if (span.kind == SpanRule::Kind::indent) {
          begin_span(span);
        } else if (span.kind == SpanRule::Kind::list && !(has_closed_list_ && span.to == part)) {
          lists_.open(*frames_.back().section, span, next_, frames_.size());
        }
      }
    });
  }

  [[nodiscard]] PartId part_for(std::string_view token) const {
    if (token.size() > longest_text_ ||
        !first_bytes_[static_cast<unsigned char>(lower_case(token.front()))]) {
      return no_id<PartId>;
    }
    const auto found = layout_.texts.find(to_lower(token));
    return found == layout_.texts.end() ? no_id<PartId> : found->second;
  }

  void take_tokens_before(std::uint32_t offset) {
    while (next_ < program_.tokens.size() && program_.tokens[next_].start < offset) {
      const PartId part = part_for(program_[program_.tokens[next_]]);
      if (part != no_id<PartId>) {
        begin_part(part, true);
      }
      ++next_;
      ended_.clear();
      if (part != no_id<PartId>) {
        end_part(part, next_ - 1);
      }
    }
  }

  void open_node(const NodeRecord& node) {
    const RuleLayout& rule = layout_.rules[node.rule];
    if (rule.part != no_id<PartId>) {
      begin_part(rule.part, false);
    }
    if (rule.is_in_condition) {
      lists_.enter_rule(node.rule, next_);
    }
    if (rule.section != no_id<SectionId>) {
      frames_.push_back(
          {&node, &layout_.sections[rule.section], next_, spans_.size(), no_gap, marks_.size()});
    }
    open_.push_back({&node, next_});
  }

  void close_node() {
    const NodeRecord& node = *open_.back().node;
    const std::uint32_t first_gap = open_.back().first_gap;
    open_.pop_back();
    take_tokens_before(node.end);
    const RuleLayout& rule = layout_.rules[node.rule];
    if (rule.is_in_condition) {
      lists_.leave_rule(node.rule);
    }
    if (rule.section != no_id<SectionId>) {
      close_frame();
    }
    if (rule.part != no_id<PartId>) {
      end_part(rule.part, first_gap);
    }
  }

  void close_call_chain(const Frame& frame) {
    if (Frame& outer = frames_.back();
        outer.section == frame.section && outer.first_gap == frame.first_gap) {
      outer.calls += frame.calls;
      return;
    }
    const CallChain& chain = *frame.section->call_chain;
    if (frame.calls >= chain.least_calls) {
      for (const std::uint32_t mark : std::span(marks_).subspan(frame.first_mark)) {
        Claim& claim = gaps_[mark].claim;
        claim = claim.priority < chain.priority ? Claim{chain.priority, Spacing::softline, true}
                                                : claim;
      }
      add_group(frame.first_gap, next_);
      add_indent_to_here(marks_[frame.first_mark]);
    }
    marks_.resize(frame.first_mark);
  }

  void close_frame() {
    lists_.leave(frames_.size());
    const Frame frame = frames_.back();
    frames_.pop_back();
    for (; spans_.size() > frame.first_span; spans_.pop_back()) {
      const OpenSpan span = spans_.back();
      if (span.rule->kind == SpanRule::Kind::group) {
        add_group(span.gap, next_);
      } else {
        add_indent_to_here(span.gap);
      }
    }
    if (frame.section->is_group) {
      add_group(frame.first_gap, next_);
    }
    if (frame.section->breaks && next_ > frame.first_gap + 1 &&
        lists_.is_met(*frame.section->breaks, frame.first_gap)) {
      plan_.forced.push_back(frame.first_gap + 1);
    }
    if (marks_.size() > frame.first_mark) {
      close_call_chain(frame);
    }
    if (frame.chain_gap == no_gap) {
      return;
    }
    // `a + b + c` is one chain, however its recursion nests.
    Frame& outer = frames_.back();
    const bool is_first = outer.section != nullptr && outer.first_gap == frame.first_gap;
    if (outer.section == frame.section
            ? is_first || outer.node->end == frame.node->end
            : is_first && outer.section->is_left_chain && frame.section->is_left_chain) {
      outer.chain_gap = std::min(outer.chain_gap, frame.chain_gap);
    } else {
      add_group(frame.first_gap, next_);
      add_indent_to_here(frame.chain_gap);
    }
  }

  const Layout& layout_;
  const ProgramText& program_;
  std::size_t longest_text_ = 0;
  std::bitset<256> first_bytes_;

  GapPlan plan_;
  LargeVector<Gap>& gaps_ = plan_.gaps;
  ListItems lists_{plan_, layout_.rules.size()};
  /// By the last part, which may be what opens such a list too.
  bool has_closed_list_ = false;
  /// The gaps before the marks of the open call chains.
  std::vector<std::uint32_t> marks_;
  /// The next token, and so the gap before it.
  std::uint32_t next_ = 0;
  std::vector<OpenNode> open_;
  std::vector<Frame> frames_;
  std::vector<OpenSpan> spans_;
  /// The parts that end with the last token.
  std::vector<PartId> ended_;
};

} // namespace

GapPlan plan_gaps(const Layout& layout, const ProgramText& program) {
  return GapPlanner(layout, program).plan();
}

} // namespace abnf
