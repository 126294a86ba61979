#include <abnf/documents/plain_text.hpp>

namespace abnf {

DocumentText read_plain_text(std::shared_ptr<const Source> file) {
  DocumentText text;
  text.passages.push_back({Passage::Kind::unmarked, file->lines()});
  text.source = std::move(file);
  return text;
}

} // namespace abnf
