#include <abnf/graph/grammar_files.hpp>

#include <abnf/syntax/built_in_rules.hpp>
#include <abnf/documents/document.hpp>

#include <algorithm>

namespace abnf {
namespace {

constexpr std::string_view grammar_ending = ".abnf";

class StackReader {
public:
  /// Adds the imports that are not yet there, then `file`.
  void add(const NamedFile& file, FileKind kind, RuleOrigin origin) {
    SyntaxTree tree = read_grammar_file(file, kind);
    imports_.enter(file);
    for (const Directive& directive : tree.directives) {
      if (directive.kind != DirectiveKind::import) {
        continue;
      }
      if (const auto imported = imports_.open(
              file, {tree.source.get(), directive.arguments.front()}, grammar_ending)) {
        add(*imported, FileKind::automatic,
            origin == RuleOrigin::library ? origin : RuleOrigin::imported);
      }
    }
    imports_.leave();
    stack_.push_back({std::move(tree), origin});
  }

  [[nodiscard]] FileStack take() && { return std::move(stack_); }

private:
  FileStack stack_;
  ImportChain imports_;
};

} // namespace

const SyntaxTree& GrammarFiles::main_tree() const {
  return std::ranges::find(stack, RuleOrigin::grammar, &GrammarFile::origin)->tree;
}

SyntaxTree read_grammar_file(const NamedFile& file, FileKind kind) {
  DecodedSource decoded = decode_source(file.name, file.bytes);
  return is_document(*decoded.source, kind) ? read_document(std::move(decoded.source), file.path)
                                            : read_syntax(decoded);
}

GrammarFiles read_grammar_files(NamedFile grammar, const LoadOptions& options) {
  GrammarFiles files;
  StackReader reader;
  reader.add(grammar, options.kind, RuleOrigin::grammar);
  for (const std::filesystem::path& overlay : options.overlays) {
    reader.add(open_named(overlay.string(), grammar_ending), FileKind::automatic,
               RuleOrigin::overlay);
  }
  files.stack = std::move(reader).take();
  for (const std::filesystem::path& library : options.libraries) {
    StackReader own;
    own.add(open_named(library.string(), grammar_ending), FileKind::automatic, RuleOrigin::library);
    files.libraries.push_back(std::move(own).take());
  }
  files.core_rules = read_syntax("<built-in>", core_rules_text);
  files.list_rules = read_syntax("<built-in>", list_rules_text);
  files.main = std::move(grammar);
  files.main.bytes = std::string();
  return files;
}

} // namespace abnf
