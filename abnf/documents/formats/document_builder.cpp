#include <abnf/documents/formats/document_builder.hpp>

#include <abnf/documents/formats/folding.hpp>
#include <abnf/documents/formats/plain_text.hpp>
#include <abnf/text/unicode.hpp>

namespace abnf {
namespace {

bool has_word_before_sign(std::string_view line) {
  const Halves sides = split_at(line, "=");
  return sides.is_split && split_words(sides.before, " \t:").size() == 1;
}

} // namespace

void DocumentBuilder::add_lines(const DocumentFile& file, std::span<const std::string_view> lines) {
  for (const std::string_view line : lines) {
    code.copy(line, file.source);
    code.pad("\n");
  }
}

void DocumentBuilder::read_lines(
    const DocumentFile& from, const Include& include, const LineChoice& choice,
    const std::function<void(const DocumentFile&, const TextLines&)>& use) {
  includes.read(from, include, [&](const DocumentFile& file) {
    if (const std::optional<TextLines> lines = choose_lines(*file.source, choice)) {
      use(file, *lines);
    } else {
      includes.note_unread(include, "it does not have the lines that are asked for");
    }
  });
}

BlockLanguage DocumentBuilder::add_file(const DocumentFile& from, Include include,
                                        const LineChoice& choice) {
  include.language = language_of_file(include.target, include.language);
  if (include.language != BlockLanguage::other) {
    read_lines(from, include, choice,
               [&](const DocumentFile& file, const TextLines& lines) { add_lines(file, lines); });
  }
  return include.language;
}

void DocumentBuilder::end_block(Passage::Kind kind) {
  if (code.size() == (block_ends_.empty() ? 0 : block_ends_.back())) {
    return;
  }
  if (!code.text().ends_with('\n')) {
    code.pad("\n");
  }
  block_ends_.push_back(code.size());
  block_kinds_.push_back(kind);
}

void DocumentBuilder::end_block(BlockLanguage language) {
  end_block(language == BlockLanguage::abnf ? Passage::Kind::marked : Passage::Kind::unmarked);
}

void DocumentBuilder::hide(Location location) {
  if (location.source == file_.source.get()) {
    hidden_.push_back(location.span);
  }
}

bool DocumentBuilder::has_marked_block() const {
  return std::ranges::any_of(block_kinds_,
                             [](Passage::Kind kind) { return kind != Passage::Kind::unmarked; });
}

void DocumentBuilder::fall_back_on_text() {
  if (has_marked_block() ||
      std::ranges::any_of(split_words(code.text(), "\r\n"), has_word_before_sign)) {
    return;
  }
  const std::string_view text = file_.source->text();
  std::uint32_t from = 0;
  for (const Span span : hidden_) {
    if (span.begin > from) {
      code.copy(text.substr(from, span.begin - from), file_.source);
    }
    from = std::max(from, span.end);
  }
  code.copy(text.substr(from), file_.source);
  end_block(Passage::Kind::unmarked);
}

DocumentText DocumentBuilder::finish() && {
  const bool is_text = is_plain_text && !has_marked_block();
  std::shared_ptr<const Source> blocks = std::move(code).finish(file_.source->name());
  DocumentText text;
  if (is_text) {
    text = read_unfolded_text(std::move(blocks));
  } else {
    text.source = unfold(std::move(blocks), block_ends_);
    const std::vector<Span> lines = text.source->lines();
    auto first = lines.begin();
    for (std::size_t index = 0; index < block_ends_.size(); ++index) {
      const auto last = std::ranges::lower_bound(lines, block_ends_[index], {}, &Span::begin);
      text.passages.push_back({block_kinds_[index], {std::exchange(first, last), last}});
    }
    std::move(prose).move_into(text);
  }
  text.number = number ? number : text.number;
  text.unread = std::move(includes).take_unread();
  return text;
}

DocumentText read_unfolded_text(std::shared_ptr<const Source> file) {
  auto end = static_cast<std::uint32_t>(file->text().size());
  return read_plain_text(unfold(std::move(file), {&end, 1}));
}

} // namespace abnf
