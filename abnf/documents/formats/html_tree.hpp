// An HTML page as gumbo parses it, within limits.
#pragma once

#include <abnf/text/source_builder.hpp>

#include <gumbo.h>

#include <span>

namespace abnf {

class HtmlTree {
public:
  /// `html` has the offsets of `file`. Throws a `Failure` at a limit.
  HtmlTree(std::string html, const Source& file);
  HtmlTree(const HtmlTree&) = delete;
  HtmlTree& operator=(const HtmlTree&) = delete;
  ~HtmlTree();

  [[nodiscard]] const GumboNode& root() const { return *root_; }
  /// Whether `node` is an `<svg>` or a `<math>`, whose inside is left as raw text.
  [[nodiscard]] bool is_foreign(const GumboNode& node) const;

private:
  class Arena;

  const Source& file_;
  std::string html_;
  std::unique_ptr<Arena> arena_;
  const GumboNode* root_ = nullptr;
};

[[nodiscard]] inline bool is_element(const GumboNode& node, GumboTag tag) {
  return node.type == GUMBO_NODE_ELEMENT && node.v.element.tag == tag;
}

[[nodiscard]] inline bool is_text(const GumboNode& node) {
  return node.type == GUMBO_NODE_TEXT || node.type == GUMBO_NODE_WHITESPACE ||
         node.type == GUMBO_NODE_CDATA;
}

/// Empty where `node` is no element, or has no such attribute.
[[nodiscard]] std::string_view attribute_of(const GumboNode& node, const char* name);

/// Null where there is none.
[[nodiscard]] const GumboNode* child_of(const GumboNode& node, std::size_t index);

/// Calls `enter` on `top` and each node below it. Goes into those for which that returns true, and
/// then calls `leave` on them.
template <class Enter, class Leave>
void walk_html(const GumboNode& top, const Enter& enter, const Leave& leave) {
  std::vector<std::pair<const GumboNode*, std::size_t>> open;
  if (enter(top)) {
    open.emplace_back(&top, 0);
  }
  while (!open.empty()) {
    const GumboNode* const child = child_of(*open.back().first, open.back().second++);
    if (child == nullptr) {
      leave(*open.back().first);
      open.pop_back();
    } else if (enter(*child)) {
      open.emplace_back(child, 0);
    }
  }
}

/// Appends the decoded `text`, with each character at its place in `file`.
void append_html_text(const GumboText& text, const std::shared_ptr<const Source>& file,
                      SourceBuilder& builder);

} // namespace abnf
