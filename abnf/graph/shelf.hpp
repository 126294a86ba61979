// The documents that names can come from: the grammar, the files that the user named, and the RFCs
// in the folders, each of which is read when it is first needed.
#pragma once

#include <abnf/graph/clues.hpp>
#include <abnf/text/unicode.hpp>

#include <functional>
#include <memory>
#include <unordered_set>

namespace abnf {

/// A stack of files with its names.
class Volume {
public:
  enum class Kind : std::uint8_t { grammar, named, found };

  Volume(const FileStack& files, Kind kind);

  [[nodiscard]] const FileStack& files() const { return files_; }
  [[nodiscard]] Kind kind() const { return kind_; }
  [[nodiscard]] Scope& scope() { return scope_; }
  [[nodiscard]] const Scope& scope() const { return scope_; }
  [[nodiscard]] std::optional<RfcNumber> number() const;
  /// `RFC 3986`, or the name of its file.
  [[nodiscard]] std::string title() const;
  [[nodiscard]] const Citations& citations_of(const SyntaxTree& tree) const;
  [[nodiscard]] const Clues& clues();
  /// Its own `=` for `name`.
  [[nodiscard]] const Binding* definition_of(std::string_view name) const;
  /// Whether a file below the overlays has more than prose for `name`.
  [[nodiscard]] bool replaces_own_rule(std::string_view name) const {
    return own_rules_.contains(to_lower(name));
  }
  /// How many of the names that this one lacks `lender` defines.
  [[nodiscard]] std::size_t share_in(const Volume& lender);

private:
  [[nodiscard]] const GrammarFile& own_file() const;

  const FileStack& files_;
  Kind kind_;
  Scope scope_;
  /// In lower case. Empty without overlays.
  std::unordered_set<std::string> own_rules_;
  std::optional<Clues> clues_;
  std::unordered_map<const Volume*, std::size_t> shares_;
};

class Shelf {
public:
  /// The RFCs that are read are added to the libraries of `files`.
  explicit Shelf(GrammarFiles& files);

  /// The grammar first, then the named files, then the RFCs read so far.
  [[nodiscard]] std::deque<Volume>& volumes() { return volumes_; }
  [[nodiscard]] Volume& grammar() { return volumes_.front(); }
  [[nodiscard]] const std::vector<Volume*>& named() const { return named_; }
  /// Null for the built-in rules.
  [[nodiscard]] Volume* volume_of(const Scope* scope) const;
  [[nodiscard]] bool has_folders() const { return !files_.folders.empty(); }

  [[nodiscard]] bool has(RfcNumber rfc) { return slot(rfc).is_there; }
  /// Null when it is not there.
  [[nodiscard]] Volume* open(RfcNumber rfc);
  /// The same, but null also when a glance at the file shows that it does not define `name`.
  [[nodiscard]] Volume* open_for(RfcNumber rfc, std::string_view name);
  /// Such as `RFC 4200, which is not in lib`.
  [[nodiscard]] std::string describe_missing(RfcNumber rfc);

  /// Offers the RFCs that replace one of `replaced`, or one that did, from the oldest on, each with
  /// the one of `replaced` that it goes back to, up to `last` or until `takes` returns true.
  void find_successor(std::span<const RfcNumber> replaced, std::optional<RfcNumber> last,
                      const std::function<bool(RfcNumber successor, RfcNumber of)>& takes);

private:
  struct Slot {
    bool is_there = false;
    std::filesystem::path path;
    Volume* volume = nullptr;
    /// The names that stand before an `=`, in lower case.
    std::optional<std::unordered_set<std::string>> glance;
    /// Why it could not be read.
    std::string problem;
  };

  Volume& add(const FileStack& files, Volume::Kind kind);
  Slot& slot(RfcNumber rfc);

  GrammarFiles& files_;
  std::deque<Volume> volumes_;
  std::vector<Volume*> named_;
  std::unordered_map<const Scope*, Volume*> by_scope_;
  std::map<RfcNumber, Slot> slots_;
};

} // namespace abnf
