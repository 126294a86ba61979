#include <formatter/document.hpp>

#include <abnf/text/unicode.hpp>

#include <algorithm>

namespace abnf {
namespace {

constexpr std::uint32_t too_wide = 1U << 30U;

bool may_break(Spacing spacing) {
  return spacing >= Spacing::softline;
}

/// On a line that is not broken there.
bool takes_a_column(Spacing spacing) {
  return spacing != Spacing::softspace && spacing != Spacing::softline;
}

struct Extent {
  std::size_t first_line = 0;
  std::size_t last_line = 0;
  bool has_break = false;
};

Extent extent_of(std::string_view text) {
  if (std::ranges::all_of(text, [](char byte) { return byte >= ' ' && byte <= '~'; })) {
    return {text.size(), text.size(), false};
  }
  const std::size_t first = text.find_first_of("\r\n");
  return {display_width(text.substr(0, first)),
          display_width(text.substr(text.find_last_of("\r\n") + 1)),
          first != std::string_view::npos};
}

} // namespace

void Document::text(std::string_view text, Lines lines) {
  weightless_text(text, lines);
  const Extent extent = extent_of(text);
  columns_ += extent.first_line;
  if (extent.has_break) {
    settle_at_break();
    columns_ += too_wide;
  }
}

void Document::weightless_text(std::string_view text, Lines lines) {
  // A gap that needs no size shares its part with the text after it.
  if (parts_.empty() || parts_.back().kind != Kind::gap || parts_.back().spacing == Spacing::fill) {
    parts_.emplace_back();
  }
  parts_.back().kind = lines == Lines::starred ? Kind::starred_text : Kind::text;
  parts_.back().text = text.data();
  parts_.back().size = static_cast<std::uint32_t>(text.size());
}

void Document::text_if_broken(std::string_view text) {
  parts_.push_back({text.data(), static_cast<std::uint32_t>(text.size()), 0, Kind::text_if_broken});
  // What is inside the group has to leave room for it, and the group itself does not.
  const std::size_t width = display_width(text);
  for (Measure& group : ended_groups_) {
    group.start -= width;
  }
  for (auto fill = fills_.rbegin(); fill != fills_.rend() && fill->depth >= open_groups_.size();
       ++fill) {
    fill->start -= width;
  }
}

void Document::gap(Spacing spacing, std::int32_t offset) {
  if (spacing == Spacing::tight) {
    return;
  }
  if (may_break(spacing)) {
    settle_at_break();
  }
  if (spacing == Spacing::fill) {
    fills_.push_back({parts_.size(), columns_, open_groups_.size()});
  }
  columns_ += spacing >= Spacing::newline ? too_wide : takes_a_column(spacing) ? 1 : 0;
  parts_.push_back({nullptr, 0, static_cast<std::int16_t>(offset), Kind::gap, spacing});
}

void Document::begin_group() {
  open_groups_.push_back({parts_.size(), columns_, 0});
  parts_.push_back({.kind = Kind::begin_group});
}

void Document::end_group() {
  measures_alone_ ? settle(open_groups_.back()) : ended_groups_.push_back(open_groups_.back());
  open_groups_.pop_back();
  parts_.push_back({.kind = Kind::end_group});
}

void Document::force_break() {
  settle_at_break();
  columns_ += too_wide;
}

void Document::indent(std::int32_t columns) {
  parts_.push_back({.offset = static_cast<std::int16_t>(columns), .kind = Kind::indent});
}

void Document::dedent() {
  parts_.push_back({.kind = Kind::dedent});
}

void Document::settle(const Measure& measure) {
  parts_[measure.part].size =
      static_cast<std::uint32_t>(std::min<std::uint64_t>(columns_ - measure.start, too_wide));
}

void Document::settle_at_break() {
  for (const Measure& group : ended_groups_) {
    settle(group);
  }
  ended_groups_.clear();
  // A fill looks over the breaks of the groups that follow it.
  for (; !fills_.empty() && fills_.back().depth >= open_groups_.size(); fills_.pop_back()) {
    settle(fills_.back());
  }
}

class Document::Printer {
public:
  explicit Printer(const PageSetup& page) : page_(page) {}

  std::string print(const LargeVector<Part>& parts) && {
    std::size_t text_size = 0;
    for (const Part& part : parts) {
      text_size += part.kind == Kind::text ? part.size + 1 : 1;
    }
    reserve_large(out_, 2 * text_size);
    for (const Part& part : parts) {
      switch (part.kind) {
      case Kind::text:
        if (part.spacing != Spacing::tight) {
          print_gap(part);
        }
        print_text({part.text, part.size});
        break;
      case Kind::starred_text:
        if (part.spacing != Spacing::tight) {
          print_gap(part);
        }
        print_starred({part.text, part.size});
        break;
      case Kind::text_if_broken:
        print_text({part.text, flat_depth_ == 0 ? part.size : 0});
        break;
      case Kind::gap:
        print_gap(part);
        break;
      case Kind::begin_group:
        flat_depth_ += flat_depth_ > 0 || fits(part) ? 1U : 0U;
        break;
      case Kind::end_group:
        flat_depth_ -= flat_depth_ > 0 ? 1U : 0U;
        break;
      case Kind::indent:
        indents_.push_back(indents_.back() + part.offset);
        break;
      case Kind::dedent:
        indents_.pop_back();
        break;
      }
    }
    return std::move(out_);
  }

private:
  [[nodiscard]] bool fits(const Part& part) const {
    return part.size < too_wide && column_ + part.size <= page_.width;
  }

  void print_text(std::string_view text) {
    const Extent extent = extent_of(text);
    out_ += text;
    column_ = (extent.has_break ? 0 : column_) + extent.last_line;
  }

  void print_starred(std::string_view text) {
    const std::string margin(std::min(column_, page_.max_indent) + text.find('*'), ' ');
    for (std::size_t end = text.find('\n'); end != std::string_view::npos; end = text.find('\n')) {
      print_text(text.substr(0, end + 1));
      text.remove_prefix(text.find_first_not_of(" \t", end + 1));
      print_text(text.starts_with('*') ? std::string_view(margin) : "");
    }
    print_text(text);
  }

  void print_gap(const Part& gap) {
    const bool breaks =
        gap.spacing >= Spacing::newline || (may_break(gap.spacing) && flat_depth_ == 0 &&
                                            (gap.spacing != Spacing::fill || !fits(gap)));
    if (!breaks) {
      if (takes_a_column(gap.spacing) || flat_depth_ == 0) {
        out_ += ' ';
        ++column_;
      }
      return;
    }
    out_ += page_.line_end;
    if (gap.spacing == Spacing::blank) {
      out_ += page_.line_end;
    }
    column_ =
        std::min(static_cast<std::size_t>(std::max<std::int64_t>(indents_.back() + gap.offset, 0)),
                 page_.max_indent);
    out_.append(column_, ' ');
  }

  const PageSetup& page_;
  std::string out_;
  std::size_t column_ = 0;
  /// How many of the open groups are on one line.
  std::size_t flat_depth_ = 0;
  std::vector<std::int64_t> indents_{0};
};

std::string Document::print(const PageSetup& page) && {
  settle_at_break();
  return Printer(page).print(parts_);
}

} // namespace abnf
