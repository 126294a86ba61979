// Assembles a source out of parts of others, so that each character keeps its place.
#pragma once

#include <abnf/text/source.hpp>

namespace abnf {

class SourceBuilder {
public:
  /// `text` stands for what is at `origin` in `file`.
  void append(std::string_view text, const std::shared_ptr<const Source>& file, std::size_t origin);
  /// `part` is a view into the text of `file`.
  void copy(std::string_view part, const std::shared_ptr<const Source>& file) {
    append(part, file, file->span_of(part).begin);
  }
  /// White space, which has no place of its own and stands right after what came last.
  void pad(std::string_view text) { text_ += text; }

  [[nodiscard]] std::string_view text() const { return text_; }
  [[nodiscard]] std::uint32_t size() const { return static_cast<std::uint32_t>(text_.size()); }
  [[nodiscard]] std::shared_ptr<const Source> finish(std::string name) &&;

private:
  std::string text_;
  std::vector<Source::Piece> pieces_;
  std::size_t last_origin_ = 0;
};

} // namespace abnf
