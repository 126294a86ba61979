#include <abnf/documents/formats/plain_text.hpp>

#include <abnf/documents/citations.hpp>
#include <abnf/documents/page_lines.hpp>
#include <abnf/documents/words.hpp>

#include <algorithm>
#include <charconv>

namespace abnf {
namespace {

constexpr std::size_t max_rfc_digits = 5;

void add_numbers(std::string_view list, std::vector<RfcNumber>& numbers) {
  for (const std::string_view word : split_words(list, " \t\r\n,:#rfcs-")) {
    std::uint32_t number = 0;
    const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), number);
    if (error != std::errc() || word.size() > max_rfc_digits) {
      return;
    }
    numbers.push_back(RfcNumber{number});
  }
}

/// The numbers after `label`, which starts a line of the header. The authors stand in a column of
/// their own, and a list that ends in a comma goes on below.
std::vector<RfcNumber> header_field(std::string_view text, std::string_view label) {
  std::vector<RfcNumber> numbers;
  bool goes_on = false;
  const std::string header = to_lower(text.substr(0, rfc_header_size));
  const std::size_t at = header.starts_with(label) ? 0 : header.find("\n" + std::string(label));
  for (std::string_view rest = std::string_view(header).substr(std::min(at, header.size()));
       !rest.empty() && (goes_on || numbers.empty());) {
    std::string_view line = rest.substr(0, rest.find_first_of("\r\n"));
    rest.remove_prefix(std::min(line.size() + 1, rest.size()));
    const bool starts = line.starts_with(label);
    if (line.empty() || (!starts && !goes_on)) {
      continue;
    }
    line.remove_prefix(starts ? label.size() : 0);
    line.remove_prefix(std::min(line.find_first_not_of(" \t:"), line.size()));
    line = line.substr(0, line.find("   "));
    add_numbers(line, numbers);
    goes_on = line.ends_with(',');
  }
  return numbers;
}

/// `[URI]` at the start of a bibliography's entry.
std::string_view entry_tag(std::string_view text) {
  const std::size_t close = text.find(']');
  return text.starts_with('[') && close != std::string_view::npos ? text.substr(1, close - 1) : "";
}

/// The number in an entry's title, as in "Updates to RFC 822", is not the entry's own.
std::optional<RfcNumber> rfc_of_entry(std::string_view entry) {
  entry.remove_prefix(entry.find(']'));
  std::size_t quotes = 0;
  std::size_t counted = 0;
  for (const Citation& citation : numbered_rfcs(entry)) {
    quotes += static_cast<std::size_t>(
        std::ranges::count(entry.substr(counted, citation.begin - counted), '"'));
    counted = citation.begin;
    if (quotes % 2 == 0) {
      return citation.rfc;
    }
  }
  return std::nullopt;
}

class ProseReader {
public:
  explicit ProseReader(DocumentText& text) : text_(text) {}

  void read(Lines lines) {
    for (; !lines.empty(); lines = lines.subspan(1)) {
      const Line& line = lines.front();
      const bool is_heading = !heading_number(line).empty() || (line.indent == 0 && line.after_gap);
      if (starts_paragraph(line, is_heading)) {
        end_paragraph();
        indent_ = line.indent;
      }
      has_references_ = has_references_ || (is_heading && has_one_of(line.text, "references "
                                                                                "bibliography"));
      is_in_rules_ = is_in_rules_ || (!defined_name(lines).empty() && is_rule_place());
      if (!is_in_rules_) {
        // A name may be broken after its hyphen.
        paragraph_ += paragraph_.empty() || paragraph_.ends_with('-') ? "" : " ";
        paragraph_ += line.text;
      }
    }
    end_paragraph();
  }

private:
  [[nodiscard]] bool is_rule_place() const {
    return paragraph_.empty() || paragraph_.ends_with(':');
  }

  [[nodiscard]] bool starts_paragraph(const Line& line, bool is_heading) const {
    if (has_references_ && line.indent <= indent_ && !entry_tag(line.text).empty() &&
        !entry_tag(paragraph_).empty()) {
      return true;
    }
    const bool is_unfinished = !paragraph_.empty() && !paragraph_.ends_with('.') && !is_in_rules_;
    return line.after_gap && (is_heading || !line.after_page_break || !is_unfinished);
  }

  void end_paragraph() {
    const std::string_view tag = entry_tag(paragraph_);
    // A sentence may start with a citation too, but an entry has a title, or stands among entries.
    const bool is_entry =
        !tag.empty() && (has_references_ || paragraph_.find(", \"") != std::string::npos);
    if (const std::optional<RfcNumber> rfc = is_entry ? rfc_of_entry(paragraph_) : std::nullopt) {
      if (paragraph_.find('"') != std::string::npos) {
        text_.references.insert_or_assign(std::string(tag), *rfc);
        paragraph_.clear();
      } else {
        text_.references.try_emplace(std::string(tag), *rfc);
      }
    }
    if (!paragraph_.empty()) {
      text_.prose.append(paragraph_).append("\n\n");
    }
    paragraph_.clear();
    is_in_rules_ = false;
  }

  DocumentText& text_;
  std::string paragraph_;
  std::size_t indent_ = 0;
  bool has_references_ = false;
  bool is_in_rules_ = false;
};

} // namespace

DocumentText read_plain_text(std::shared_ptr<const Source> file) {
  DocumentText text;
  text.passages.push_back({Passage::Kind::unmarked, file->lines()});
  ProseReader(text).read(content_lines(*file, text.passages.front().lines));
  if (const auto own = header_field(file->text(), "request for comments"); !own.empty()) {
    text.number = own.front();
  }
  text.source = std::move(file);
  return text;
}

std::vector<RfcNumber> obsoleted_rfcs(std::string_view rfc) {
  constexpr std::string_view attribute = "obsoletes=\"";
  std::vector<RfcNumber> numbers;
  rfc = rfc.substr(0, rfc_header_size);
  if (const std::size_t at = rfc.find(attribute); at != std::string_view::npos) {
    rfc.remove_prefix(at + attribute.size());
    add_numbers(rfc.substr(0, rfc.find('"')), numbers);
    return numbers;
  }
  return header_field(rfc, "obsoletes");
}

} // namespace abnf
