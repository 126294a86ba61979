// Which other document a name comes from. The first of these that defines it is the lender:
//
//  1. the RFC that its pointer or a comment cites;
//  2. one that is cited where the text mentions the name;
//  3. of the named files, and then of the cited RFCs, the one that has most of the missing names;
//  4. the one that a cited RFC takes it from, or that a lender of other names cites;
//  5. a cited RFC's successor.
#pragma once

#include <abnf/graph/shelf.hpp>

namespace abnf {

/// Nearly every document cites an RFC that defines ABNF, but for its notation, and not for
/// `comment` or `option`.
[[nodiscard]] bool defines_notation(std::optional<RfcNumber> rfc);

/// The answer for one name.
struct Loan {
  /// Null when the name was not found.
  const Binding* binding = nullptr;
  /// Such as "its pointer cites RFC 3986". Empty for a rule that is not another document's.
  std::string reason;
  /// Why the choice may be wrong.
  std::string doubt;
  /// The RFC that it should come from, and that is not at hand.
  std::optional<RfcNumber> missing;
};

class LenderSearch {
public:
  /// What `name` means in a volume that does not define it.
  using Borrow = std::function<const Binding*(Volume&, std::string_view name)>;

  LenderSearch(Shelf& shelf, Volume& user, std::string_view name, Borrow borrow)
      : shelf_(shelf), user_(user), name_(name), borrow_(std::move(borrow)) {}

  /// Step 1 for a pointer, and step 4 through the same RFCs.
  [[nodiscard]] Loan by_pointer(std::span<const RfcNumber> rfcs);
  /// Steps 1 and 2.
  [[nodiscard]] Loan by_clues();
  /// Step 3.
  [[nodiscard]] Loan among_named();
  [[nodiscard]] Loan among_cited();
  /// Step 4.
  [[nodiscard]] Loan through_cited();
  [[nodiscard]] Loan beyond_cited();
  /// Step 5.
  [[nodiscard]] Loan after_cited();
  /// The same for these RFCs, with successors up to `last`. `fits` has the last word on each
  /// definition.
  [[nodiscard]] Loan among_successors(std::span<const RfcNumber> replaced,
                                      const std::function<bool(const Binding&)>& fits,
                                      std::optional<RfcNumber> last = {});

  /// The RFCs that the steps so far were pointed to, and that are not at hand.
  [[nodiscard]] const std::vector<RfcNumber>& missing() const { return missing_; }
  /// The first of them that is cited right beside the name.
  [[nodiscard]] std::optional<RfcNumber> lost() const { return lost_; }

private:
  struct Offer {
    Volume* volume;
    const Binding* binding;
    /// How many of the user's missing names the volume defines.
    std::size_t share;
  };

  [[nodiscard]] std::optional<Offer> offer_of(Volume* volume);
  [[nodiscard]] std::optional<Offer> offer_of(RfcNumber rfc) {
    return offer_of(shelf_.open_for(rfc, name_));
  }
  [[nodiscard]] Loan follow(std::span<const Mention> mentions, std::string_view who);
  /// Whether a clue names it, and how many of the missing names it defines.
  [[nodiscard]] std::pair<bool, std::size_t> weight(const Volume* cited) const;
  /// The cited RFCs that have some weight or use the name too, the weightiest first.
  [[nodiscard]] std::vector<Volume*> bases();
  void note_dead_end(const Mention& mention);
  [[nodiscard]] bool is_replaced(const Volume& older, const Volume& newer) const;
  [[nodiscard]] Loan by_mention();
  [[nodiscard]] const Binding* borrowed_by(Volume* volume);
  [[nodiscard]] std::string rivalry(std::span<const Offer> offers) const;

  Shelf& shelf_;
  Volume& user_;
  std::string_view name_;
  Borrow borrow_;
  std::vector<RfcNumber> missing_;
  std::optional<RfcNumber> lost_;
  /// The RFCs that a clue names, and that do not define the name.
  std::vector<RfcNumber> leads_;
};

} // namespace abnf
