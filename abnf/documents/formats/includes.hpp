// The files that a document includes. Only a regular file at a relative path is ever opened.
#pragma once

#include <abnf/documents/formats/block_language.hpp>
#include <abnf/documents/unsaved_files.hpp>
#include <abnf/text/source.hpp>

#include <filesystem>
#include <functional>

namespace abnf {

struct DocumentFile {
  std::shared_ptr<const Source> source;
  /// Empty for a text in memory.
  std::filesystem::path path;

  /// `part` is a view into the text.
  [[nodiscard]] Location locate(std::string_view part) const {
    return {source.get(), source->span_of(part)};
  }
};

struct Include {
  /// Where the document asks for it.
  Location location;
  /// As it is written there.
  std::string_view target;
  /// Of what it holds: nothing is said of another language's file that is not read.
  BlockLanguage language = BlockLanguage::unknown;
};

class Includes {
public:
  Includes(const std::filesystem::path& document, UnsavedFiles unsaved);

  /// Calls `use` with the file that `from` includes, or notes why it cannot and returns false.
  bool read(const DocumentFile& from, const Include& include,
            const std::function<void(const DocumentFile&)>& use);
  /// Calls `read`, which reads a document that stands inside another at `location`.
  void descend(Location location, const std::function<void()>& read);
  void note_unread(const Include& include, std::string_view cause);

  /// Whether a file that is known to hold ABNF was not read.
  [[nodiscard]] bool lacks_abnf() const;
  [[nodiscard]] std::vector<Diagnostic> take_unread() && { return std::move(unread_); }

private:
  /// Why `path` must not be opened, or nothing.
  [[nodiscard]] std::string obstacle_at(const std::filesystem::path& path) const;

  /// The files that are being read, outermost first.
  std::vector<std::filesystem::path> open_;
  UnsavedFiles unsaved_;
  std::size_t depth_ = 0;
  std::size_t count_ = 0;
  std::size_t bytes_ = 0;
  std::vector<Diagnostic> unread_;
};

} // namespace abnf
