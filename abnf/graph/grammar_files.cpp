#include <abnf/graph/grammar_files.hpp>

#include <abnf/syntax/built_in_rules.hpp>
#include <abnf/text/failure.hpp>

#include <fmt/core.h>

#include <algorithm>

namespace abnf {
namespace {

constexpr std::string_view grammar_ending = ".abnf";

GrammarFile read_one(const NamedFile& file, FileKind kind, RuleOrigin origin) {
  DecodedSource decoded = decode_source(file.name, file.bytes);
  ReadDocument read = is_document(*decoded.source, kind)
                          ? read_document(std::move(decoded.source), file.path, file.unsaved)
                          : ReadDocument{read_syntax(decoded), {}};
  if (std::optional<RfcNumber>& number = read.surroundings.citations.own_number; !number) {
    number = rfc_named(std::filesystem::path(file.name).filename().string());
  }
  return {std::move(read.tree), origin, std::move(read.surroundings)};
}

class StackReader {
public:
  /// Adds the imports that are not yet there, then `file`.
  void add(const NamedFile& file, FileKind kind, RuleOrigin origin) {
    GrammarFile read = read_one(file, kind, origin);
    imports_.enter(file);
    for (const Directive& directive : read.tree.directives) {
      if (directive.kind != DirectiveKind::import) {
        continue;
      }
      const std::optional<NamedFile> imported = imports_.open(
          file, {read.tree.source.get(), directive.arguments.front()}, grammar_ending);
      std::ranges::move(imports_.take_warnings(), std::back_inserter(read.stand_ins));
      if (imported) {
        add(*imported, FileKind::automatic,
            origin == RuleOrigin::library ? origin : RuleOrigin::imported);
      }
    }
    imports_.leave();
    stack_.push_back(std::move(read));
  }

  [[nodiscard]] FileStack take() && { return std::move(stack_); }

private:
  FileStack stack_;
  ImportChain imports_;
};

/// A shipped grammar's name wins over a folder, here as everywhere.
bool is_folder(const std::filesystem::path& path, const LoadOptions& options) {
  if (options.files) {
    return !path.has_filename();
  }
  std::error_code ignored;
  return std::filesystem::is_directory(path, ignored) &&
         !open_shipped(path.string(), grammar_ending);
}

RfcFolders folders_in(const LoadOptions& options) {
  RfcFolders folders(options.files, options.unsaved);
  for (const std::filesystem::path& library : options.libraries) {
    if (is_folder(library, options)) {
      folders.add(library);
    }
  }
  return folders;
}

GrammarFiles with_built_in_rules(GrammarFiles files, NamedFile grammar) {
  files.core_rules = read_syntax("<built-in>", core_rules_text);
  files.list_rules = read_syntax("<built-in>", list_rules_text);
  files.main = std::move(grammar);
  files.main.bytes = std::string();
  files.main.supplier = {};
  files.main.unsaved = {};
  return files;
}

} // namespace

const GrammarFile& GrammarFiles::main_file() const {
  return *std::ranges::find(stack, RuleOrigin::grammar, &GrammarFile::origin);
}

NamedFile open_grammar(const std::string& name, const LoadOptions& options) {
  const std::optional<RfcNumber> rfc = rfc_named(name);
  if (!rfc || name.find_first_of("./") != std::string::npos ||
      (options.files ? options.files(name).has_value() : is_file(name))) {
    return open_named(name, grammar_ending, options.files, options.unsaved);
  }
  const RfcFolders folders = folders_in(options);
  if (const auto path = folders.find(*rfc)) {
    return folders.open(*path);
  }
  for (const std::filesystem::path& library : options.libraries) {
    if (!options.files && !is_folder(library, options) && !is_file(library) &&
        !rfc_named(library.string()) && !open_shipped(library.string(), grammar_ending)) {
      throw Failure(ErrorKind::file, "there is no such file or folder", library.string());
    }
  }
  throw Failure(ErrorKind::file,
                folders.empty()
                    ? fmt::format("there is no such file; to run {} by its number, -L or ABNF_PATH "
                                  "has to name a folder of RFCs that exists",
                                  describe(*rfc))
                    : fmt::format("{} is not in {}", describe(*rfc), folders.describe()),
                name);
}

FileStack read_library(const NamedFile& file, FileKind kind) {
  StackReader reader;
  reader.add(file, kind, RuleOrigin::library);
  return std::move(reader).take();
}

GrammarFiles read_grammar_files(NamedFile grammar, const LoadOptions& options) {
  GrammarFiles files;
  StackReader reader;
  reader.add(grammar, options.kind, RuleOrigin::grammar);
  for (const std::filesystem::path& overlay : options.overlays) {
    reader.add(open_grammar(overlay.string(), options), FileKind::automatic, RuleOrigin::overlay);
  }
  files.stack = std::move(reader).take();
  for (const std::filesystem::path& library : options.libraries) {
    if (!is_folder(library, options)) {
      files.libraries.push_back(
          read_library(open_grammar(library.string(), options), FileKind::automatic));
    }
  }
  files.folders = folders_in(options);
  files.wanted_rule = options.start_rule;
  return with_built_in_rules(std::move(files), std::move(grammar));
}

GrammarFiles read_alone(NamedFile grammar, FileKind kind) {
  GrammarFiles files;
  files.stack.push_back(read_one(grammar, kind, RuleOrigin::grammar));
  return with_built_in_rules(std::move(files), std::move(grammar));
}

} // namespace abnf
