#include <abnf/graph/named_file.hpp>

#include <abnf/graph/shipped_files.hpp>
#include <abnf/syntax/grammar_limits.hpp>
#include <abnf/text/failure.hpp>
#include <abnf/text/file.hpp>
#include <abnf/text/unicode.hpp>

#include <algorithm>

namespace abnf {

bool is_file(const std::filesystem::path& path) {
  std::error_code ignored;
  const std::filesystem::file_status status = std::filesystem::status(path, ignored);
  return std::filesystem::exists(status) && !std::filesystem::is_directory(status);
}

namespace {

NamedFile open_path(const std::string& path, const FileSupplier& unsaved) {
  return {display_name(path),
          read_file(path, max_grammar_bytes),
          path == "-" ? "" : path,
          false,
          {},
          unsaved};
}

std::optional<NamedFile> open_unsaved(const std::string& path, const FileSupplier& unsaved) {
  std::optional<std::string> bytes = unsaved ? unsaved(path) : std::nullopt;
  return bytes ? std::optional(NamedFile{path, *std::move(bytes), path, false, {}, unsaved})
               : std::nullopt;
}

std::optional<NamedFile> open_supplied(const std::string& name, const FileSupplier& supplier) {
  std::optional<std::string> bytes = supplier(name);
  return bytes ? std::optional(NamedFile{name, *std::move(bytes), {}, false, supplier})
               : std::nullopt;
}

[[noreturn]] void fail_at(Location location, std::string message) {
  throw Failure({ErrorKind::grammar, {location.diagnose(Severity::error, std::move(message))}, {}});
}

NamedFile open_imported_path(const std::filesystem::path& path, Location quoted,
                             const FileSupplier& unsaved) {
  try {
    return open_path(path == "-" ? "./-" : path.string(), unsaved);
  } catch (const Failure& failure) {
    const std::string message =
        "cannot import " + quote_text(path.string()) + ": " + failure.error().message();
    throw Failure({failure.error().kind, {quoted.diagnose(Severity::error, message)}, {}});
  }
}

/// Something is there, or a folder on the way cannot be searched.
bool may_be_file(const std::filesystem::path& path) {
  std::error_code problem;
  static_cast<void>(std::filesystem::status(path, problem));
  return is_file(path) || problem == std::errc::permission_denied;
}

NamedFile open_import(const NamedFile& importer, Location quoted, std::string_view ending,
                      std::vector<Diagnostic>& warnings) {
  const std::string_view name = quoted.text().substr(1, quoted.text().size() - 2);
  const std::filesystem::path home =
      importer.supplier ? std::filesystem::path(importer.name) : importer.path;
  const std::filesystem::path spelled = (home.parent_path() / name).lexically_normal();
  const bool is_on_disk = !importer.supplier && !importer.is_shipped;
  const std::filesystem::path beside = is_on_disk ? path_beside(home, name) : spelled;
  if (auto supplied = importer.supplier ? open_supplied(beside.generic_string(), importer.supplier)
                                        : std::nullopt) {
    return *std::move(supplied);
  }
  if (auto edited = is_on_disk ? open_unsaved(beside.string(), importer.unsaved) : std::nullopt) {
    return *std::move(edited);
  }
  std::optional<NamedFile> shipped = open_shipped(name, ending);
  if (is_on_disk && (shipped ? is_file(beside) : may_be_file(beside))) {
    return open_imported_path(beside, quoted, importer.unsaved);
  }
  // Stored grammars may rely on either stand-in, so neither is an error.
  const std::string absent = "there is no file " + quote_text(beside.string());
  if (is_on_disk && is_file(spelled)) {
    warnings.push_back(quoted.diagnose(Severity::warning,
                                       absent + ", so " + quote_text(spelled.string()) +
                                           " is imported, which lies beside a link to this file"));
    return open_imported_path(spelled, quoted, importer.unsaved);
  }
  if (!shipped) {
    fail_at(quoted, "cannot import " + quote_text(name) + ": " + absent +
                        ", and no shipped one of that name");
  }
  if (!importer.is_shipped && name.ends_with(ending)) {
    warnings.push_back(quoted.diagnose(
        Severity::warning, absent + ", so the shipped one is imported; if that is meant, write " +
                               quote_text(name.substr(0, name.size() - ending.size()))));
  }
  return *std::move(shipped);
}

} // namespace

std::string NamedFile::identity() const {
  if (path.empty()) {
    return name;
  }
  std::error_code unresolved;
  const std::filesystem::path real = std::filesystem::canonical(path, unresolved);
  return unresolved ? name : real.string();
}

std::optional<NamedFile> open_shipped(std::string_view name, std::string_view ending) {
  if (const std::optional<ShippedFile> file = find_shipped(name, ending)) {
    return NamedFile{std::string(file->name), std::string(file->content), {}, true};
  }
  return std::nullopt;
}

NamedFile open_named(const std::string& name, std::string_view ending, const FileSupplier& supplier,
                     const FileSupplier& unsaved) {
  if (auto supplied = supplier ? open_supplied(name, supplier) : open_unsaved(name, unsaved)) {
    return *std::move(supplied);
  }
  if (!supplier && (name == "-" || is_file(name))) {
    return open_path(name, unsaved);
  }
  // `json.abnf` is a file that is missing, and must not quietly become ours.
  if (auto shipped = name.ends_with(ending) ? std::nullopt : open_shipped(name, ending)) {
    return *std::move(shipped);
  }
  if (supplier) {
    throw Failure(ErrorKind::file, "no file of this name was supplied", name);
  }
  std::error_code ignored;
  if (name.find_first_of("./") == std::string::npos && !std::filesystem::exists(name, ignored)) {
    throw Failure(ErrorKind::file,
                  "there is no such file, and no shipped one of this name; abnf-run --list names "
                  "the shipped grammars",
                  name);
  }
  return open_path(name, unsaved);
}

void ImportChain::leave() {
  done_.insert(open_.back().identity);
  open_.pop_back();
}

std::optional<NamedFile> ImportChain::open(const NamedFile& importer, Location quoted,
                                           std::string_view ending) {
  import_depth_limit.check(open_.size(), quoted);
  std::optional<NamedFile> file = open_import(importer, quoted, ending, warnings_);
  const std::string identity = file->identity();
  if (auto link = std::ranges::find(open_, identity, &Link::identity); link != open_.end()) {
    std::string cycle;
    for (; link != open_.end(); ++link) {
      cycle += link->name + " -> ";
    }
    fail_at(quoted, "the imports form a cycle: " + cycle + file->name);
  }
  return done_.contains(identity) ? std::nullopt : std::move(file);
}

} // namespace abnf
