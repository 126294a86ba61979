#include <abnf/documents/formats/prose_writer.hpp>

#include <abnf/documents/citations.hpp>
#include <abnf/documents/formats/line_text.hpp>
#include <abnf/text/unicode.hpp>

#include <charconv>

namespace abnf {

std::optional<RfcNumber> rfc_numbered(std::string_view digits) {
  constexpr std::size_t max_digits = 5;
  std::uint32_t number = 0;
  const char* const end = std::from_chars(digits.data(), digits.data() + digits.size(), number).ptr;
  const bool is_number = !digits.empty() && digits.size() <= max_digits &&
                         end == digits.data() + digits.size() && number > 0;
  return is_number ? std::optional(RfcNumber{number}) : std::nullopt;
}

std::optional<RfcNumber> last_rfc_in(std::string_view text) {
  const std::vector<Citation> found = numbered_rfcs(text);
  return found.empty() ? std::nullopt : std::optional(found.back().rfc);
}

std::string rewrite_between(std::string_view text, std::string_view open, std::string_view close,
                            const std::function<std::string(std::string_view)>& rewrite) {
  std::string result;
  for (std::size_t begin = text.find(open); begin != std::string_view::npos;
       begin = text.find(open)) {
    const std::size_t inside = begin + open.size();
    const std::size_t end = text.find(close, inside);
    if (end == std::string_view::npos) {
      break;
    }
    result.append(text.substr(0, begin)).append(rewrite(text.substr(inside, end - inside)));
    text.remove_prefix(end + close.size());
  }
  return result.append(text);
}

std::string citation_after_link(std::string_view words, std::string_view address) {
  const std::optional<RfcNumber> number = last_rfc_in(address.substr(0, address.find('#')));
  return number && last_rfc_in(words) != number
             ? " (RFC " + std::to_string(static_cast<std::uint32_t>(*number)) + ")"
             : "";
}

void ProseWriter::write(std::string_view text) {
  for (std::size_t at = 0; at < text.size(); ++at) {
    const char byte = text[at];
    const bool is_no_break =
        byte == no_break_space[0] && text.substr(at).starts_with(no_break_space);
    if (!is_no_break && static_cast<unsigned char>(byte) > ' ') {
      text_ += byte;
    } else if (!text_.empty() && text_.back() != ' ' && text_.back() != '\n') {
      text_ += ' ';
    }
    at += is_no_break ? 1 : 0;
  }
}

void ProseWriter::end_paragraph() {
  if (text_.ends_with(' ')) {
    text_.pop_back();
  }
  if (!text_.empty() && text_.back() != '\n') {
    text_ += "\n\n";
  }
}

std::string ProseWriter::citation(std::string_view tag) {
  if (to_lower(tag.substr(0, 3)) == "rfc") {
    add_reference(tag, rfc_numbered(tag.substr(3)));
  }
  return "[" + std::string(tag) + "]";
}

void ProseWriter::add_reference(std::string_view tag, std::optional<RfcNumber> number) {
  if (number && !tag.empty()) {
    references_.emplace(tag, *number);
  }
}

void ProseWriter::add_alias(std::string_view alias, std::string_view tag) {
  aliases_.emplace_back(alias, tag);
}

void ProseWriter::move_into(DocumentText& document) && {
  end_paragraph();
  for (const auto& [alias, tag] : aliases_) {
    const auto entry = references_.find(tag);
    add_reference(alias, entry == references_.end() ? last_rfc_in(tag) : entry->second);
  }
  document.prose = std::move(text_);
  document.references = std::move(references_);
}

} // namespace abnf
