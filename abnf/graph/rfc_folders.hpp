// Folders of `rfcNNNN.txt` and `rfcNNNN.xml`. There is no index: a file is found by its name, and
// only a search for successors reads more than that file.
#pragma once

#include <abnf/documents/document_text.hpp>
#include <abnf/graph/named_file.hpp>

#include <filesystem>
#include <map>
#include <optional>
#include <vector>

namespace abnf {

/// For `rfc9110`, in any case, with or without an ending.
[[nodiscard]] std::optional<RfcNumber> rfc_named(std::string_view name);

class RfcFolders {
public:
  /// With a `supplier`, the folders are its own, and cannot be searched for successors.
  explicit RfcFolders(FileSupplier supplier = {}, FileSupplier unsaved = {})
      : supplier_(std::move(supplier)), unsaved_(std::move(unsaved)) {}

  void add(std::filesystem::path folder) { folders_.push_back(std::move(folder)); }
  [[nodiscard]] bool empty() const { return folders_.empty(); }
  /// Such as `lib or rfc`.
  [[nodiscard]] std::string describe() const;

  /// In the first folder that has it; text before XML.
  [[nodiscard]] std::optional<std::filesystem::path> find(RfcNumber rfc) const;
  /// `path` is from `find`.
  [[nodiscard]] NamedFile open(const std::filesystem::path& path) const {
    return open_named(path.generic_string(), {}, supplier_, unsaved_);
  }

  /// The lowest number above `rfc` that a folder has.
  [[nodiscard]] std::optional<RfcNumber> next_after(RfcNumber rfc);
  /// What the header of `rfc`, which `next_after` gave, says that it obsoletes.
  [[nodiscard]] const std::vector<RfcNumber>& obsoleted_by(RfcNumber rfc);

private:
  FileSupplier supplier_;
  FileSupplier unsaved_;
  std::vector<std::filesystem::path> folders_;
  /// Each RFC, and once its header has been read, those that it obsoletes.
  std::optional<std::map<RfcNumber, std::optional<std::vector<RfcNumber>>>> listing_;
};

} // namespace abnf
