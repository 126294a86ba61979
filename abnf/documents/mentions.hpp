// Which RFCs a text cites where it mentions a name.
#pragma once

#include <abnf/documents/citations.hpp>

#include <string>
#include <unordered_map>
#include <vector>

namespace abnf {

struct Mention {
  RfcNumber rfc{};
  /// Lower is surer. A sentence's next citation is 0: "item from [A] and count from [B]".
  std::uint8_t distance = 0;
  /// The word may well be plain English here, or the citation about something else.
  bool is_weak = false;

  /// The citation stands right beside the name, as that is spelled.
  [[nodiscard]] bool is_direct() const { return !is_weak && distance <= 1; }
};

class MentionIndex {
public:
  enum class Kind : std::uint8_t { comment, prose };

  /// Blank lines part the paragraphs of `text`.
  void add(std::string_view text, const Citations& citations, Kind kind);

  /// The surest first, each RFC once.
  [[nodiscard]] std::vector<Mention> find(std::string_view name) const;

private:
  struct Entry {
    Mention mention;
    /// Empty where its case tells nothing.
    std::string spelling;
  };

  void add_item(std::string_view item, std::span<const RfcNumber> announced);
  void add_sentence(std::string_view sentence, const Citations& citations, Kind kind,
                    std::span<const RfcNumber> around);

  /// By name in lower case.
  std::unordered_map<std::string, std::vector<Entry>> entries_;
};

} // namespace abnf
