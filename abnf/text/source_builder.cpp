#include <abnf/text/source_builder.hpp>

namespace abnf {

void SourceBuilder::append(std::string_view text, const std::shared_ptr<const Source>& file,
                           std::size_t origin) {
  if (text.empty()) {
    return;
  }
  // A piece's origins never go back.
  if (pieces_.empty() || pieces_.back().file != file || origin < last_origin_) {
    pieces_.push_back({pieces_.empty() ? 0 : size(), file, {}});
  }
  pieces_.back().origins.add(text_.size(), origin);
  last_origin_ = origin;
  text_ += text;
}

std::shared_ptr<const Source> SourceBuilder::finish(std::string name) && {
  return std::make_shared<const Source>(std::move(name), std::move(text_), std::move(pieces_));
}

} // namespace abnf
