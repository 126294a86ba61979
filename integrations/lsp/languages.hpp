// The grammars of programs, each loaded again only when one of its files has changed.
#pragma once

#include <abnf/parser.hpp>
#include <integrations/lsp/workspace.hpp>

#include <mutex>

namespace abnf::lsp {

/// What a program's grammars say of it.
struct Verdict {
  /// One that matches it, or else the one that got furthest. Absent if that is unusable.
  std::optional<Grammar> grammar;
  std::optional<Error> error;
  /// The files that this rests on.
  Stamps stamps;
};

/// Threads may share it.
class Languages {
public:
  [[nodiscard]] Verdict judge(const Snapshot& workspace, const Document& program,
                              const Limits& limits);

private:
  struct Loaded {
    Result<Grammar> grammar;
    Stamps stamps;
    std::vector<std::filesystem::path> libraries;
  };

  Loaded load(const Snapshot& workspace, const std::string& name);

  std::mutex mutex_;
  std::map<std::string, Loaded> loaded_;
};

/// For an editor's text, which is UTF-8 whatever the file is.
[[nodiscard]] ParseOptions parse_options(const Grammar& grammar, const Limits& limits);

} // namespace abnf::lsp
