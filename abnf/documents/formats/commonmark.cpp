// md4c reports no offsets, but most of the text that it hands over is a view into its input. The
// rest, which is indents and line ends, comes from constants of its own.
#include <abnf/documents/formats/commonmark.hpp>

#include <abnf/documents/formats/prose_writer.hpp>

#include <md4c.h>

#include <functional>
#include <new>

namespace abnf {
namespace {

class BlockCollector {
public:
  explicit BlockCollector(std::string_view markdown)
      : markdown_(markdown), last_(markdown.substr(0, 0)) {}

  void enter_block(MD_BLOCKTYPE type, void* detail) {
    leave_block(type, detail);
    if (type == MD_BLOCK_CODE) {
      const auto& code = *static_cast<const MD_BLOCK_CODE_DETAIL*>(detail);
      block_.kind = MarkdownBlock::Kind::code;
      const std::string_view info(code.info.text, code.info.size);
      block_.info = info;
      // An info with a backslash or an entity in it is a copy.
      block_.raw_info = is_in_input(info) ? info : last_;
      block_.is_fenced = code.fence_char != 0;
    } else if (type == MD_BLOCK_HTML) {
      block_.kind = MarkdownBlock::Kind::html;
    }
  }

  /// The text of a tight list's item is in no paragraph, so any edge of a block ends the last one.
  void leave_block(MD_BLOCKTYPE /*type*/, void* /*detail*/) {
    if (!block_.lines.empty() || block_.is_fenced) {
      blocks_.push_back(std::move(block_));
    }
    block_ = {};
    is_line_open_ = false;
  }

  void enter_span(MD_SPANTYPE type, void* /*detail*/) {
    if (type == MD_SPAN_A) {
      link_words_.clear();
    }
  }

  void leave_span(MD_SPANTYPE type, void* detail) {
    // A definition's address is handed over anew for each use, so a long one would cost each time.
    constexpr MD_SIZE max_address = 256;
    if (type == MD_SPAN_A) {
      const MD_ATTRIBUTE& address = static_cast<const MD_SPAN_A_DETAIL*>(detail)->href;
      open_line().text +=
          citation_after_link(link_words_, {address.text, std::min(address.size, max_address)});
      link_words_.clear();
    }
  }

  void add_text(MD_TEXTTYPE type, std::string_view text) {
    MarkdownLine& line = open_line();
    const bool is_verbatim = block_.kind != MarkdownBlock::Kind::text;
    const bool is_input = is_in_input(text);
    if (is_input) {
      const bool goes_on = !line.raw.empty() && line.raw.data() < text.data();
      line.raw = {goes_on ? line.raw.data() : text.data(), text.data() + text.size()};
      last_ = text.substr(text.size());
    }
    if (type == MD_TEXT_BR || type == MD_TEXT_SOFTBR || (is_verbatim && text == "\n")) {
      is_line_open_ = false;
    } else if (is_verbatim ? !is_input : type != MD_TEXT_HTML) {
      const std::string_view words = type == MD_TEXT_ENTITY && text == "&nbsp;" ? " " : text;
      line.text += words;
      link_words_ += words;
    }
  }

  [[nodiscard]] std::vector<MarkdownBlock> take() && { return std::move(blocks_); }

private:
  [[nodiscard]] bool is_in_input(std::string_view text) const {
    return std::less_equal<>()(markdown_.data(), text.data()) &&
           std::less<>()(text.data(), markdown_.data() + markdown_.size());
  }

  MarkdownLine& open_line() {
    if (!std::exchange(is_line_open_, true)) {
      block_.lines.push_back({last_, {}});
    }
    return block_.lines.back();
  }

  std::string_view markdown_;
  /// Empty, and where the last text ended: the place of a blank line.
  std::string_view last_;
  std::vector<MarkdownBlock> blocks_;
  MarkdownBlock block_;
  bool is_line_open_ = false;
  std::string link_words_;
};

/// No exception may pass through C.
template <auto Method, class... Arguments>
int call(void* collector, Arguments... arguments) noexcept {
  try {
    (static_cast<BlockCollector*>(collector)->*Method)(arguments...);
    return 0;
  } catch (const std::bad_alloc&) {
    return -1;
  }
}

template <auto Method, class Type>
int on_edge(Type type, void* detail, void* collector) {
  return call<Method>(collector, type, detail);
}

int on_text(MD_TEXTTYPE type, const MD_CHAR* text, MD_SIZE size, void* collector) {
  return call<&BlockCollector::add_text>(collector, type, std::string_view(text, size));
}

} // namespace

std::vector<MarkdownBlock> parse_commonmark(std::string_view markdown) {
  MD_PARSER parser{};
  parser.flags = MD_DIALECT_COMMONMARK;
  parser.enter_block = on_edge<&BlockCollector::enter_block>;
  parser.leave_block = on_edge<&BlockCollector::leave_block>;
  parser.enter_span = on_edge<&BlockCollector::enter_span>;
  parser.leave_span = on_edge<&BlockCollector::leave_span>;
  parser.text = on_text;
  BlockCollector collector(markdown);
  if (md_parse(markdown.data(), static_cast<MD_SIZE>(markdown.size()), &parser, &collector) != 0) {
    throw std::bad_alloc();
  }
  return std::move(collector).take();
}

} // namespace abnf
