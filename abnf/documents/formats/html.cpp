// HTML, and the sources of Bikeshed and ReSpec. A block is the text of a `<pre>`. The fences of
// Markdown are blanked out before gumbo sees the page, since `<` is no markup in them; each is read
// when the walk comes to its place, so one in a comment never is.
#include <abnf/documents/formats/bikeshed.hpp>
#include <abnf/documents/formats/formats.hpp>
#include <abnf/documents/formats/html_tree.hpp>
#include <abnf/text/unicode.hpp>

namespace abnf {
namespace {

constexpr std::string_view unseen_tags = "script style del";
constexpr std::string_view paragraph_tags =
    "p li dd tr div section blockquote figcaption caption title h1 h2 h3 h4 h5 h6";
constexpr std::string_view spaced_tags = "br dt dd td th p li div";

std::string_view tag_of(const GumboNode& node) {
  return node.type == GUMBO_NODE_ELEMENT ? gumbo_normalized_tagname(node.v.element.tag) : "";
}

bool has_class(const GumboNode& node, std::string_view name) {
  return is_among(name, attribute_of(node, "class"));
}

/// Of a script, or of one of Bikeshed's blocks of data.
std::string_view first_text(const GumboNode& node) {
  const GumboNode* const child = child_of(node, 0);
  return child != nullptr && is_text(*child) ? child->v.text.text : "";
}

BlockLanguage language_on(const GumboNode& node) {
  BlockLanguage language = language_of_classes(attribute_of(node, "class"));
  for (const char* const name : {"highlight", "data-lang", "data-language"}) {
    language = std::max(language, language_of_label(attribute_of(node, name)));
  }
  // These also have other uses.
  for (const char* const name : {"lang", "type"}) {
    language = std::max(language, language_of_classes(attribute_of(node, name)));
  }
  return language;
}

/// Generators put the label on the block, on a `<code>` in it, or on a `<div>` or two around it.
BlockLanguage language_of_block(const GumboNode& block) {
  BlockLanguage language = language_on(block);
  for (const std::size_t index : {0U, 1U}) {
    if (const GumboNode* const child = child_of(block, index);
        child != nullptr && is_element(*child, GUMBO_TAG_CODE)) {
      language = std::max(language, language_on(*child));
    }
  }
  constexpr unsigned max_children_of_wrapper = 5;
  const GumboNode* around = block.parent;
  for (int level = 0;
       level < 2 && language == BlockLanguage::unknown && is_element(*around, GUMBO_TAG_DIV) &&
       around->v.element.children.length <= max_children_of_wrapper;
       ++level, around = around->parent) {
    language = language_on(*around);
  }
  return language;
}

class HtmlReader {
public:
  /// `read` is for the pages that this one includes.
  HtmlReader(const DocumentFile& file, FormatReader read, DocumentBuilder& document)
      : file_(file), read_(read), document_(document), prose_(document.prose) {}

  void read() {
    std::string html(file_.source->text());
    if (read_ == read_bikeshed) {
      fences_ = find_html_fences(*file_.source);
    }
    // The first mark stays, so that there is a text node in the fence's place.
    for (const HtmlFence& fence : fences_) {
      std::fill(html.begin() + fence.span.begin + 1, html.begin() + fence.span.end, ' ');
    }
    const HtmlTree& tree = tree_.emplace(std::move(html), *file_.source);
    walk_html(
        tree.root(), [&](const GumboNode& node) { return enter(node); },
        [&](const GumboNode& node) { leave(node); });
  }

private:
  [[nodiscard]] Include include_at(const GumboNode& node, std::string_view target,
                                   BlockLanguage language = BlockLanguage::unknown) const {
    const std::uint32_t at = node.v.element.start_pos.offset;
    return {{file_.source.get(), {at, at}}, target, language};
  }

  [[nodiscard]] bool is_unseen(const GumboNode& node) const {
    return is_among(tag_of(node), unseen_tags) || has_class(node, "pilcrow") ||
           tree_->is_foreign(node);
  }

  bool enter(const GumboNode& node) {
    const std::string_view tag = tag_of(node);
    if (is_text(node)) {
      read_text(node.v.text);
    } else if (is_among(tag, "pre xmp listing") && !is_unseen(node)) {
      prose_.end_paragraph();
      read_block(node);
    } else if (const auto target = attribute_of(node, "data-include"); !target.empty()) {
      const bool is_markdown = attribute_of(node, "data-include-format") == "markdown";
      read_included(is_markdown ? read_markdown : read_, file_, include_at(node, target),
                    document_);
    } else if (tag == "script") {
      read_local_bibliography(split_at(first_text(node), "localBiblio").after, prose_);
    } else if (tag == "meta" && attribute_of(node, "name") == "rfc.number") {
      document_.number = rfc_numbered(attribute_of(node, "content"));
    } else if (node.type == GUMBO_NODE_ELEMENT && !is_unseen(node)) {
      prose_.write(is_among(tag, spaced_tags) ? " " : "");
      if (is_among(tag, "a dt dd")) {
        (tag == "a" ? link_start_ : entry_start_) = prose_.text().size();
      }
      return true;
    }
    return false;
  }

  /// The prose from `start` on, which is given only once.
  std::string_view take_prose(std::size_t& start) {
    const std::string_view text = prose_.text();
    return text.substr(std::min(std::exchange(start, text.size()), text.size()));
  }

  void leave(const GumboNode& node) {
    const std::string_view tag = tag_of(node);
    if (tag == "a") {
      const bool is_tag = prose_.text().substr(0, link_start_).ends_with('[');
      const std::string_view words = take_prose(link_start_);
      prose_.write(is_tag ? "" : citation_after_link(words, attribute_of(node, "href")));
    } else if (tag == "dt") {
      // A bibliography is a list of `<dt>[TAG]</dt><dd>... RFC 3986 ...</dd>`.
      const std::string_view term = without_outer(take_prose(entry_start_));
      entry_tag_ = term.starts_with('[') && term.ends_with(']') ? without_outer(term, "[]") : "";
    } else if (tag == "dd") {
      prose_.add_reference(std::exchange(entry_tag_, {}), last_rfc_in(take_prose(entry_start_)));
    }
    if (const std::string_view cited = attribute_of(node, "data-cite"); !cited.empty()) {
      prose_.write(with_bracket_citations(" [[" + std::string(cited) + "]]", prose_));
    }
    if (is_among(tag, paragraph_tags)) {
      prose_.end_paragraph();
    }
  }

  void read_text(const GumboText& text) {
    const std::string words = with_bracket_citations(text.text, prose_);
    if (read_ != read_bikeshed) {
      prose_.write(words);
      return;
    }
    for (std::string_view rest = words; !rest.empty();) {
      const std::string_view line = rest.substr(0, std::min(rest.find('\n'), rest.size() - 1) + 1);
      rest.remove_prefix(line.size());
      prose_.write(without_outer(line) == "`" || without_outer(line) == "~" ? " " : line);
      if (without_leading(rest, " \t").starts_with('\n')) {
        prose_.end_paragraph();
      }
    }
    const auto begin_of = [](const HtmlFence& fence) { return fence.span.begin; };
    for (auto fence = std::ranges::lower_bound(fences_, text.start_pos.offset, {}, begin_of);
         fence != fences_.end() &&
         fence->span.begin < text.start_pos.offset + text.original_text.length;
         ++fence) {
      if (fence->language != BlockLanguage::other) {
        document_.add_lines(file_, std::exchange(fence->lines, {}));
        document_.end_block(fence->language);
      }
    }
  }

  /// Bikeshed keeps its settings and includes in `<pre>`.
  bool read_as_data(const GumboNode& block) {
    const std::string_view data = first_text(block);
    if (has_class(block, "biblio")) {
      read_local_bibliography(data, prose_);
    } else if (has_class(block, "include") || has_class(block, "include-raw")) {
      read_included(read_, file_, include_at(block, bikeshed_field(data, "path")), document_);
    } else if (has_class(block, "include-code")) {
      const Include include = include_at(block, bikeshed_field(data, "path"),
                                         language_of_label(bikeshed_field(data, "highlight")));
      document_.end_block(
          document_.add_file(file_, include, {{}, {}, std::string(bikeshed_field(data, "show"))}));
    } else {
      return has_class(block, "metadata") || has_class(block, "anchors") ||
             has_class(block, "link-defaults");
    }
    return true;
  }

  void read_block(const GumboNode& block) {
    BlockLanguage language = language_of_block(block);
    if (read_as_data(block) || language == BlockLanguage::other) {
      return;
    }
    SourceBuilder& code = document_.code;
    const std::size_t start = code.size();
    if (has_class(block, "newpage")) {
      document_.is_plain_text = true;
      code.pad("\f\n");
    }
    const auto enter_in_block = [&](const GumboNode& node) {
      if (is_text(node) && is_element(block, GUMBO_TAG_XMP)) {
        const GumboText& text = node.v.text;
        code.copy(file_.source->text().substr(text.start_pos.offset, text.original_text.length),
                  file_.source);
      } else if (is_text(node)) {
        append_html_text(node.v.text, file_.source, code);
      } else if (const auto target = attribute_of(node, "data-include"); !target.empty()) {
        language = document_.add_file(file_, include_at(node, target, language));
        return false;
      } else if (language == BlockLanguage::abnf && is_element(node, GUMBO_TAG_UNKNOWN) &&
                 (node.parse_flags & GUMBO_INSERTION_IMPLICIT_END_TAG) != 0) {
        const GumboStringPiece tag = node.v.element.original_tag;
        document_.includes.note_unread(include_at(node, {tag.data, tag.length}),
                                       "HTML takes it for a tag; write \"<\" as &lt;");
      }
      return !is_unseen(node);
    };
    walk_html(block, enter_in_block, [&](const GumboNode& node) {
      const bool ends_line = is_element(node, GUMBO_TAG_BR) ||
                             (is_element(node, GUMBO_TAG_DIV) && !code.text().ends_with('\n'));
      code.pad(ends_line ? "\n" : "");
    });
    if (start == 0 && has_part(code.text(), "\nRequest for Comments:")) {
      document_.is_plain_text = true;
    }
    document_.end_block(language);
  }

  const DocumentFile& file_;
  FormatReader read_;
  DocumentBuilder& document_;
  ProseWriter& prose_;
  std::vector<HtmlFence> fences_;
  std::optional<HtmlTree> tree_;
  /// Offsets in the prose.
  std::size_t link_start_ = 0;
  std::size_t entry_start_ = 0;
  std::string entry_tag_;
};

} // namespace

void read_html(const DocumentFile& file, DocumentBuilder& document) {
  // ReSpec can be told to read Markdown, and then mixes it with HTML as Bikeshed does.
  const std::string_view text = file.source->text();
  const bool has_markdown =
      has_part(text, "respec") && (has_part(text, "\"markdown\"") || has_part(text, "'markdown'"));
  HtmlReader(file, has_markdown ? read_bikeshed : read_html, document).read();
}

void read_bikeshed(const DocumentFile& file, DocumentBuilder& document) {
  HtmlReader(file, read_bikeshed, document).read();
}

} // namespace abnf
