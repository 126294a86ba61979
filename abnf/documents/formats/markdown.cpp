// Markdown. md4c finds the blocks by CommonMark's rules. The extensions of kramdown look like
// paragraphs to it, and the directives of MyST like code, so both are read from those here.
#include <abnf/documents/formats/commonmark.hpp>
#include <abnf/documents/formats/kramdown.hpp>
#include <abnf/documents/formats/sphinx.hpp>
#include <abnf/text/unicode.hpp>

namespace abnf {
namespace {

constexpr std::string_view markdown_directives =
    "admonition attention caution danger error hint important note seealso tip warning "
    "container div dropdown figure only tab tab-item tab-set topic";

/// kramdown's `{: ...}`, if `block` starts with one.
std::string attributes_in(const MarkdownBlock& block) {
  if (block.kind != MarkdownBlock::Kind::text || !block.lines.front().raw.starts_with("{:") ||
      block.lines.front().raw.starts_with("{::")) {
    return {};
  }
  std::string attributes;
  for (const MarkdownLine& line : block.lines) {
    if (attributes.ends_with("} ") && !line.raw.starts_with("{:")) {
      break;
    }
    attributes.append(line.raw).append(" ");
  }
  return attributes;
}

/// What would close the comment or the `<pre>` that `html` leaves open, or nothing.
std::string_view awaited_closer(std::string_view html) {
  const std::string lower = to_lower(html);
  const auto is_open = [&](std::string_view opener, std::string_view closer) {
    const std::size_t at = lower.rfind(opener);
    return at != std::string::npos && lower.find(closer, at) == std::string::npos;
  };
  if (is_open("<!--", "-->")) {
    return "-->";
  }
  return is_open("<pre>", "</pre") || is_open("<pre ", "</pre") ? "</pre>" : "";
}

class MarkdownReader {
public:
  MarkdownReader(const DocumentFile& file, DocumentBuilder& document)
      : file_(file), document_(document), sphinx_(file, read_markdown, document),
        blocks_(parse_commonmark(read_front_matter(file, document))) {}

  void read() {
    for (std::size_t index = 0; index < blocks_.size(); ++index) {
      const MarkdownBlock& block = blocks_[index];
      if (!block.lines.empty() && span_of(block).end < read_until_) {
        continue;
      }
      if (block.kind == MarkdownBlock::Kind::text) {
        read_text(block);
      } else if (is_in_comment_) {
        hide(block);
      } else if (block.kind == MarkdownBlock::Kind::html) {
        read_html_block(block);
      } else if (!read_directive(block)) {
        read_code(block, language_at(index));
      }
    }
  }

private:
  [[nodiscard]] Span span_of(const MarkdownBlock& block) const {
    return {file_.source->span_of(block.lines.front().raw).begin,
            file_.source->span_of(block.lines.back().raw).end};
  }

  void hide(const MarkdownBlock& block) {
    for (const MarkdownLine& line : block.lines) {
      document_.hide(file_.locate(line.raw));
    }
  }

  /// Attributes follow their block, or else stand right before it.
  [[nodiscard]] BlockLanguage language_at(std::size_t index) const {
    std::string attributes = index + 1 < blocks_.size() ? attributes_in(blocks_[index + 1]) : "";
    if (attributes.empty() && index > 0 && blocks_[index - 1].lines.size() == 1 &&
        (index == 1 || blocks_[index - 2].kind != MarkdownBlock::Kind::code)) {
      attributes = attributes_in(blocks_[index - 1]);
    }
    return std::max(language_of_fence(blocks_[index].info), language_of_attributes(attributes));
  }

  /// `text` without what stands between `{::comment}` and `{:/comment}`.
  std::string outside_comments(std::string_view text) {
    std::string visible;
    while (!text.empty()) {
      const std::size_t mark = text.find(is_in_comment_ ? "{:/" : "{::comment");
      visible += is_in_comment_ ? "" : text.substr(0, mark);
      const std::size_t end = text.find('}', mark);
      if (end == std::string_view::npos) {
        break;
      }
      const std::string_view tag = text.substr(mark, end + 1 - mark);
      is_in_comment_ = is_in_comment_ ? !is_among(tag, "{:/} {:/comment}") : !tag.ends_with("/}");
      text.remove_prefix(end + 1);
    }
    return visible;
  }

  void read_text(const MarkdownBlock& block) {
    std::string paragraph;
    for (const MarkdownLine& line : block.lines) {
      if (is_in_comment_) {
        document_.hide(file_.locate(line.raw));
      } else if (const std::optional<KramdownInclude> include = kramdown_include(line.raw)) {
        write_paragraph(std::exchange(paragraph, {}));
        read_included(read_markdown, file_, {file_.locate(include->target), include->target},
                      document_, include->choice);
        continue;
      }
      // A tag that is quoted as code opens nothing.
      const bool is_quoted = !is_in_comment_ && has_part(line.raw, "`{::comment");
      paragraph.append(is_quoted ? line.text : outside_comments(line.text)).append(" ");
    }
    write_paragraph(paragraph);
  }

  void write_paragraph(std::string_view text) {
    const std::string words = rewrite_between(text, "{:", "}", [](auto) { return std::string(); });
    document_.prose.write(with_kramdown_citations(words, document_.prose));
    document_.prose.end_paragraph();
  }

  void read_html_block(const MarkdownBlock& block) {
    SourceBuilder html;
    for (const MarkdownLine& line : block.lines) {
      html.pad(html.size() == 0 ? "" : "\n");
      html.pad(line.text);
      html.copy(line.raw, file_.source);
    }
    // A blank line ends a block such as `<details>`, but a browser reads on in what is open there.
    Span span = span_of(block);
    if (const std::string_view closer = awaited_closer(html.text()); !closer.empty()) {
      const std::string_view rest = file_.source->text().substr(span.end);
      const std::string_view more =
          rest.substr(0, std::min(rest.find(closer), rest.size()) + closer.size());
      html.copy(more, file_.source);
      span.end = file_.source->span_of(more).end;
      read_until_ = span.end + 1;
    }
    if (has_part(html.text(), "<!--") || has_part(html.text(), "</")) {
      document_.hide({file_.source.get(), span});
    }
    read_html({std::move(html).finish(file_.source->name()), file_.path}, document_);
    document_.prose.end_paragraph();
  }

  /// MyST's "```{name} argument".
  bool read_directive(const MarkdownBlock& block) {
    const Halves head = split_at(block.info, "}");
    if (!head.before.starts_with('{')) {
      return false;
    }
    const std::string_view name = head.before.substr(1);
    const bool is_markup = name == "eval-rst" || is_among(name, markdown_directives);
    if (!is_markup && !SphinxReader::knows(name)) {
      return false;
    }
    TextLines body;
    for (const MarkdownLine& line : block.lines) {
      body.push_back(with_indent(line));
    }
    if (!is_markup) {
      sphinx_.read({name, split_at(block.raw_info, "}").after, body});
    } else if (!body.empty()) {
      hide(block);
      document_.includes.descend(file_.locate(body.front()), [&] {
        read_part(name == "eval-rst" ? read_rst : read_markdown, file_, body, document_);
      });
    }
    return true;
  }

  /// As much of a line's indent as the file has in front of it.
  [[nodiscard]] std::string_view with_indent(const MarkdownLine& line) const {
    Span span = file_.source->span_of(line.raw);
    for (std::size_t count = line.text.size();
         count > 0 && span.begin > 0 && !line.raw.empty() &&
         has_part(" \t", file_.source->text({span.begin - 1, span.begin}));
         --count) {
      --span.begin;
    }
    return file_.source->text(span);
  }

  void read_code(const MarkdownBlock& block, BlockLanguage language) {
    if (language == BlockLanguage::other || block.lines.empty()) {
      hide(block);
      return;
    }
    BlockLanguage shown = language;
    for (const MarkdownLine& line : block.lines) {
      if (const std::optional<KramdownInclude> include = kramdown_include(line.raw)) {
        const Include file{file_.locate(include->target), include->target, language};
        shown = std::max(shown, document_.add_file(file_, file, include->choice));
      } else {
        document_.code.pad(line.text);
        document_.add_lines(file_, {&line.raw, 1});
      }
    }
    // Not even a closing fence follows.
    if (block.is_fenced && shown == BlockLanguage::abnf &&
        without_leading(file_.source->text().substr(span_of(block).end)).empty()) {
      document_.end_block(Passage::Kind::open_ended);
    } else {
      document_.end_block(shown);
    }
  }

  const DocumentFile& file_;
  DocumentBuilder& document_;
  SphinxReader sphinx_;
  std::vector<MarkdownBlock> blocks_;
  /// In one of kramdown's.
  bool is_in_comment_ = false;
  /// Blocks that end before this offset were read as HTML.
  std::uint32_t read_until_ = 0;
};

} // namespace

void read_markdown(const DocumentFile& file, DocumentBuilder& document) {
  MarkdownReader(file, document).read();
}

} // namespace abnf
