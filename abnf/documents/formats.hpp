// The reader of each format.
#pragma once

#include <abnf/documents/document_text.hpp>

namespace abnf {

[[nodiscard]] std::vector<Passage> marked_fences(const Source& source);

struct XmlPassages {
  std::shared_ptr<const Source> source;
  std::vector<Passage> passages;
};

[[nodiscard]] XmlPassages xml_passages(const std::shared_ptr<const Source>& file);

} // namespace abnf
