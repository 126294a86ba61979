// What the bridge can be asked. Every option may be left out. All take the limits `timeout`, in
// seconds, and `max_memory`, in bytes.
#pragma once

#include <integrations/bridge/handle.hpp>

#include <nlohmann/json.hpp>

#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace abnf::bridge {

using Json = nlohmann::json;

struct Request {
  Handle* grammar = nullptr;
  /// A JSON object, unparsed, since a verdict only looks it up.
  std::string_view options;
  std::string_view input;
};

struct Answer {
  /// Null for nothing to say.
  Json json = {};
  std::string data = {};
  std::unique_ptr<Handle> grammar = {};
};

/// Ends an operation. `error` has `kind`, `text`, `expected` and `diagnostics`.
struct Refusal {
  Json error;
};

// The next ones read a grammar. `name` is its file or a shipped name. With `files`, a list of
// `[name, size]` whose contents the input holds one after another, there are no other files. The
// other options are `start`, `overlays`, `libraries`, `kind` and `strict`.

/// A grammar, with `start`, `others` (the other entry points) and `warnings`.
Answer load(const Request& request);
/// `rules`, each with `name`, `own`, `file`, `line` and `column`. With a grammar, its own.
Answer list_rules(const Request& request);
/// `findings`. It also takes `enable` and `disable`.
Answer lint_grammar(const Request& request);
/// The mended file as data.
Answer fix(const Request& request);

/// `grammars`, each with `name`, `title` and `extensions`.
Answer list_shipped(const Request& request);
/// As `load`, but from a grammar, for the option `start`.
Answer start_at(const Request& request);

// The next ones read an input. They take `encoding`, `forgive`, `reject_ambiguity` and `name`.

/// Nothing for a match. Otherwise `matches` is false, at the cost of no explanation.
Answer matches(const Request& request);
/// Nothing for a match. Otherwise an error.
Answer check(const Request& request);
/// The data is a tree's nodes in pre-order, each five 32-bit numbers: its index in `rules`, its
/// start and end, the index after its subtree, and that of its parent or else its own. `keep` lists
/// the rules that become nodes beside the root.
Answer parse(const Request& request);
/// The same, with one tree after another.
Answer search(const Request& request);

// The next ones write a text, which is the data.

/// A program of the grammar, or without one, a grammar. It takes `width`, `newline`, `align`,
/// `reflow`, `strict`, `layout` and `name`.
Answer format(const Request& request);
/// `sizes` cuts the data into texts. It takes `count`, `seed` (as digits), `max_size`, `near_miss`
/// and `bytes`, without which texts that are not UTF-8 are passed over.
Answer generate(const Request& request);
/// With `warnings`. It takes `format`, `keep`, `depth` and `all_rules`.
Answer export_rules(const Request& request);
/// The SVG of `rule`, by default the start rule.
Answer diagram(const Request& request);
/// It takes `title`.
Answer diagrams(const Request& request);

} // namespace abnf::bridge
