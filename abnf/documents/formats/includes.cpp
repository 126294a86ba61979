#include <abnf/documents/formats/includes.hpp>

#include <abnf/documents/formats/line_text.hpp>
#include <abnf/syntax/grammar_limits.hpp>
#include <abnf/syntax/reader.hpp>
#include <abnf/text/failure.hpp>
#include <abnf/text/file.hpp>

#include <fmt/core.h>

namespace abnf {
namespace {

/// Why `target` is not even looked for, or nothing.
std::string obstacle_in(std::string_view target, const DocumentFile& from) {
  if (target.empty()) {
    return "it names no file";
  }
  // One letter before the colon is a drive.
  const std::size_t colon = target.substr(0, target.find('/')).find(':');
  if (target.starts_with("//") || (colon != std::string_view::npos && colon > 1)) {
    return "it is a URL, and nothing is ever downloaded";
  }
  if (target.starts_with('/') || target.starts_with('\\') || colon != std::string_view::npos) {
    return "only a relative path is read";
  }
  return from.path.empty() ? "the document is not a file, so nothing is beside it" : "";
}

} // namespace

Includes::Includes(const std::filesystem::path& document, UnsavedFiles unsaved)
    : open_{document}, unsaved_(std::move(unsaved)) {}

std::string Includes::obstacle_at(const std::filesystem::path& path) const {
  std::error_code error;
  const std::filesystem::file_status status = std::filesystem::status(path, error);
  if (status.type() == std::filesystem::file_type::not_found) {
    return "there is no such file";
  }
  if (!std::filesystem::is_regular_file(status)) {
    return error ? error.message() : "it is not a regular file";
  }
  const auto is_same = [&](const auto& open) { return equivalent(open, path, error); };
  return std::ranges::any_of(open_, is_same) ? "the includes form a cycle" : "";
}

bool Includes::read(const DocumentFile& from, const Include& include,
                    const std::function<void(const DocumentFile&)>& use) {
  include_count_limit.check(++count_, include.location);
  std::filesystem::path path = path_beside(from.path, include.target);
  // `-` alone is standard input.
  path = path == "-" ? "./-" : path;
  std::string obstacle = obstacle_in(include.target, from);
  obstacle = obstacle.empty() ? obstacle_at(path) : obstacle;
  if (!obstacle.empty()) {
    note_unread(include, obstacle);
    return false;
  }
  const auto source = guarded<std::shared_ptr<const Source>>([&] {
    std::optional<std::string> edited = unsaved_ ? unsaved_(path.string()) : std::nullopt;
    const std::string bytes =
        edited ? *std::move(edited) : read_file(path.string(), max_grammar_bytes);
    bytes_ += bytes.size();
    include_size_limit.check(bytes_, include.location);
    return decode_source(path.lexically_normal().string(), bytes).source;
  });
  if (!source && source.error().kind == ErrorKind::limit) {
    throw Failure(source.error());
  }
  if (!source) {
    note_unread(include, source.error().message());
    return false;
  }
  open_.push_back(path);
  descend(include.location, [&] { use({*source, path}); });
  open_.pop_back();
  return true;
}

void Includes::descend(Location location, const std::function<void()>& read) {
  include_depth_limit.check(++depth_, location);
  read();
  --depth_;
}

bool Includes::lacks_abnf() const {
  return std::ranges::count(unread_, Severity::error, &Diagnostic::severity) > 0;
}

void Includes::note_unread(const Include& include, std::string_view cause) {
  constexpr std::size_t max_shown = 200;
  if (include.language == BlockLanguage::other) {
    return;
  }
  const bool is_abnf = include.language == BlockLanguage::abnf;
  unread_.push_back(
      include.location.diagnose(is_abnf ? Severity::error : Severity::warning,
                                fmt::format("{} was not read, so rules {} missing: {}",
                                            quote_start(include.target, Charset::utf8, max_shown),
                                            is_abnf ? "are" : "may be", cause)));
}

} // namespace abnf
