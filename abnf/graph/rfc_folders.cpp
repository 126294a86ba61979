#include <abnf/graph/rfc_folders.hpp>

#include <abnf/documents/citations.hpp>
#include <abnf/documents/formats/plain_text.hpp>
#include <abnf/text/file.hpp>
#include <abnf/text/unicode.hpp>

#include <fmt/core.h>

namespace abnf {

namespace fs = std::filesystem;

std::optional<RfcNumber> rfc_named(std::string_view name) {
  name = name.substr(0, name.find('.'));
  const std::vector<Citation> found = numbered_rfcs(name);
  return found.size() == 1 && found.front().begin == 0 && found.front().end == name.size()
             ? std::optional(found.front().rfc)
             : std::nullopt;
}

std::string RfcFolders::describe() const {
  std::string text;
  for (const fs::path& folder : folders_) {
    text += (text.empty() ? "" : " or ") + folder.string();
  }
  return text;
}

std::optional<fs::path> RfcFolders::find(RfcNumber rfc) const {
  for (const fs::path& folder : folders_) {
    for (const std::string_view ending : {"txt", "xml"}) {
      for (const int width : {1, 4}) {
        fs::path path =
            folder / fmt::format("rfc{:0{}}.{}", static_cast<std::uint32_t>(rfc), width, ending);
        if (std::error_code ignored; supplier_ ? supplier_(path.generic_string()).has_value()
                                               : fs::is_regular_file(path, ignored)) {
          return path;
        }
      }
    }
  }
  return std::nullopt;
}

std::optional<RfcNumber> RfcFolders::next_after(RfcNumber rfc) {
  if (!listing_) {
    listing_.emplace();
    for (const fs::path& folder : std::span(folders_).first(supplier_ ? 0 : folders_.size())) {
      std::error_code problem;
      for (fs::directory_iterator entry(folder, problem);
           !problem && entry != fs::directory_iterator(); entry.increment(problem)) {
        if (const std::optional<RfcNumber> number = rfc_named(entry->path().filename().string())) {
          listing_->try_emplace(*number);
        }
      }
    }
  }
  const auto next = listing_->upper_bound(rfc);
  return next == listing_->end() ? std::nullopt : std::optional(next->first);
}

const std::vector<RfcNumber>& RfcFolders::obsoleted_by(RfcNumber rfc) {
  std::optional<std::vector<RfcNumber>>& obsoleted = listing_->at(rfc);
  if (!obsoleted) {
    const std::optional<fs::path> path = find(rfc);
    obsoleted = obsoleted_rfcs(path ? read_head(path->string(), rfc_header_size) : "");
  }
  return *obsoleted;
}

} // namespace abnf
