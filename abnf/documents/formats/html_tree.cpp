// Gumbo has no limits of its own. Each tag costs it time in proportion to the depth, each attribute
// in proportion to those before it, and it frees its tree by recursion. Its only hook is the
// allocator, so that is where the limits are: the arena knows nodes and attributes by their sizes,
// and leaves the parser by `longjmp`. All memory goes at once with the arena.
#include <abnf/documents/formats/html_tree.hpp>

#include <abnf/documents/formats/line_text.hpp>
#include <abnf/syntax/grammar_limits.hpp>
#include <abnf/text/unicode.hpp>

#include <csetjmp>
#include <cstring>
#include <memory_resource>
#include <unordered_map>

namespace abnf {
namespace {

/// Gumbo aborts the process on some misnested SVG and MathML. Neither holds rules, so their tags
/// become `<xmp>`, whose inside is not parsed, or an unknown tag where nothing would end that.
void disguise_foreign_tags(std::string& html) {
  const std::string lower = to_lower(html);
  for (const std::string_view name : {"svg", "math"}) {
    const std::size_t last_end = lower.rfind("</" + std::string(name));
    for (std::size_t at = lower.find(name, 1); at != std::string::npos;
         at = lower.find(name, at + 1)) {
      const std::string_view before = std::string_view(lower).substr(0, at);
      const std::string_view after = std::string_view(lower).substr(at + name.size());
      if ((!before.ends_with('<') && !before.ends_with("</")) || after.empty() ||
          !has_part(" \t\r\n\f/>", after.substr(0, 1))) {
        continue;
      }
      const bool is_ended = last_end != std::string::npos && at <= last_end + 2 &&
                            !after.substr(0, after.find_first_of("<>")).ends_with('/');
      html.replace(at, name.size(), is_ended ? "xmp " : "x-x ", name.size());
    }
  }
}

} // namespace

class HtmlTree::Arena {
public:
  /// Null when a limit was passed, or memory ran out.
  const GumboOutput* parse(std::string_view html) {
    GumboOptions options = kGumboDefaultOptions;
    options.allocator = allocate_or_leave;
    options.deallocator = [](void*, void*) {};
    options.userdata = this;
    // Each error would hold a copy of the stack of open elements.
    options.max_errors = 0;
    if (setjmp(way_out_) != 0) {
      return nullptr;
    }
    return gumbo_parse_with_options(&options, html.data(), html.size());
  }

  [[noreturn]] void refuse(const Source& file) const {
    if (passed_ == nullptr) {
      throw std::bad_alloc();
    }
    const std::uint32_t at = std::min(offset_, static_cast<std::uint32_t>(file.text().size()));
    passed_->refuse({&file, {at, at}});
  }

private:
  static void* allocate_or_leave(void* self, std::size_t size) {
    auto& arena = *static_cast<Arena*>(self);
    void* const memory = arena.allocate(size);
    if (memory == nullptr) {
      std::longjmp(arena.way_out_, 1);
    }
    return memory;
  }

  void* allocate(std::size_t size) noexcept {
    try {
      check(html_memory_limit, bytes_ += size);
      check(html_attribute_limit, attributes_ += size == sizeof(GumboAttribute) ? 1 : 0);
      void* const memory = memory_.allocate(std::max<std::size_t>(size, 1), alignof(GumboNode));
      if (size == sizeof(GumboNode)) {
        add_node(std::memset(memory, 0, size));
      }
      return passed_ == nullptr ? memory : nullptr;
    } catch (const std::bad_alloc&) {
      return nullptr;
    }
  }

  /// A node has its parent by the time that two more are made. A string of a node's size has no
  /// known node in that place, so nothing but the arena's own memory is ever read.
  void add_node(const void* memory) {
    attributes_ = 0;
    const void* const settled = std::exchange(older_, std::exchange(newer_, memory));
    if (settled == nullptr) {
      return;
    }
    GumboNode node;
    std::memcpy(&node, settled, sizeof node);
    const auto parent = depths_.find(node.parent);
    const std::size_t depth = parent == depths_.end() ? 0 : parent->second + 1;
    depths_.emplace(settled, depth);
    // What merely has a node's size may hold any number in place of a type.
    std::underlying_type_t<GumboNodeType> type = 0;
    std::memcpy(&type, &node.type, sizeof type);
    if (depth > 0 && type == GUMBO_NODE_ELEMENT) {
      offset_ = node.v.element.start_pos.offset;
    }
    check(html_depth_limit, depth);
  }

  void check(const GrammarLimit& limit, std::size_t count) {
    passed_ = count > limit.most ? &limit : passed_;
  }

  std::pmr::monotonic_buffer_resource memory_;
  std::pmr::unordered_map<const void*, std::size_t> depths_{&memory_};
  const void* newer_ = nullptr;
  const void* older_ = nullptr;
  std::size_t bytes_ = 0;
  /// Since the last node.
  std::size_t attributes_ = 0;
  /// Of a recent element.
  std::uint32_t offset_ = 0;
  const GrammarLimit* passed_ = nullptr;
  std::jmp_buf way_out_{};
};

HtmlTree::HtmlTree(std::string html, const Source& file)
    : file_(file), html_(std::move(html)), arena_(std::make_unique<Arena>()) {
  disguise_foreign_tags(html_);
  const GumboOutput* const output = arena_->parse(html_);
  if (output == nullptr) {
    arena_->refuse(file);
  }
  root_ = output->root;
}

HtmlTree::~HtmlTree() = default;

bool HtmlTree::is_foreign(const GumboNode& node) const {
  return is_element(node, GUMBO_TAG_XMP) &&
         to_lower(file_.text().substr(node.v.element.start_pos.offset, 4)) != "<xmp";
}

std::string_view attribute_of(const GumboNode& node, const char* name) {
  const GumboAttribute* const attribute =
      node.type == GUMBO_NODE_ELEMENT ? gumbo_get_attribute(&node.v.element.attributes, name)
                                      : nullptr;
  return attribute == nullptr ? "" : attribute->value;
}

const GumboNode* child_of(const GumboNode& node, std::size_t index) {
  return node.type == GUMBO_NODE_ELEMENT && index < node.v.element.children.length
             ? static_cast<const GumboNode*>(node.v.element.children.data[index])
             : nullptr;
}

namespace {

/// How many bytes at the start of `raw` gave the first character of `decoded`.
std::size_t raw_length(std::string_view raw, std::string_view decoded, std::size_t length) {
  constexpr std::size_t max_reference = 34;
  if (raw.starts_with('&')) {
    const std::string_view start = raw.substr(0, max_reference);
    const std::string_view reference = start.substr(0, start.find_first_of("; \r\n&", 1) + 1);
    if (reference.ends_with(';') && (reference == "&amp;" || !decoded.starts_with(reference))) {
      return reference.size();
    }
  }
  // Each line starts in step, whatever the parser has dropped from the last.
  if (decoded.starts_with('\n')) {
    const std::size_t end = std::min(raw.find_first_of("\r\n"), raw.size());
    return end + (raw.substr(end).starts_with("\r\n") ? 2 : 1);
  }
  return raw.starts_with('\n') || raw.starts_with('\r') ? 0 : length;
}

} // namespace

void append_html_text(const GumboText& text, const std::shared_ptr<const Source>& file,
                      SourceBuilder& builder) {
  std::string_view raw = file->text().substr(
      std::min<std::size_t>(text.start_pos.offset, file->text().size()), text.original_text.length);
  for (std::string_view decoded = text.text; !decoded.empty();) {
    const std::size_t length = decode_utf8(decoded).length;
    builder.append(decoded.substr(0, length), file, file->span_of(raw).begin);
    raw.remove_prefix(std::min(raw_length(raw, decoded, length), raw.size()));
    decoded.remove_prefix(length);
  }
}

} // namespace abnf
