#include <abnf/graph/lender_search.hpp>

#include <abnf/text/unicode.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace abnf {
namespace {

constexpr std::pair<bool, std::size_t> weightless{false, 0};
constexpr const char* not_cited = "this document does not cite that one";

bool differ(const Binding& one, const Binding& other) {
  const ElementId left = one.base->definition().body;
  const ElementId right = other.base->definition().body;
  return (!one.sole_prose() || one.first().name().text() != other.first().name().text()) &&
         !other.sole_prose() &&
         (left == no_id<ElementId> || right == no_id<ElementId> ||
          !same_elements(*one.base->tree, left, *other.base->tree, right));
}

} // namespace

bool defines_notation(std::optional<RfcNumber> rfc) {
  constexpr std::array notation{RfcNumber{2234}, RfcNumber{4234}, RfcNumber{5234}, RfcNumber{7405}};
  return std::ranges::count(notation, rfc) > 0;
}

std::optional<LenderSearch::Offer> LenderSearch::offer_of(Volume* volume) {
  const Binding* binding =
      volume == nullptr || volume == &user_ ? nullptr : volume->definition_of(name_);
  return binding == nullptr ? std::nullopt
                            : std::optional(Offer{volume, binding, user_.share_in(*volume)});
}

const Binding* LenderSearch::borrowed_by(Volume* volume) {
  if (volume == nullptr || volume == &user_ ||
      !volume->clues().missing().contains(to_lower(name_))) {
    return nullptr;
  }
  const Binding* binding = borrow_(*volume, name_);
  return binding != nullptr && binding->first().scope != &user_.scope() ? binding : nullptr;
}

void LenderSearch::note_dead_end(const Mention& mention) {
  if (defines_notation(mention.rfc)) {
    return;
  }
  (shelf_.has(mention.rfc) ? leads_ : missing_).push_back(mention.rfc);
  if (!lost_ && mention.is_direct() && !shelf_.has(mention.rfc)) {
    lost_ = mention.rfc;
  }
}

Loan LenderSearch::follow(std::span<const Mention> mentions, std::string_view who) {
  for (const Mention& mention : mentions) {
    if (const std::optional<Offer> offer = offer_of(mention.rfc)) {
      return {offer->binding, fmt::format("{} cites {}", who, describe(mention.rfc)), {}, {}};
    }
  }
  for (const Mention& mention : mentions) {
    if (const Binding* binding = borrowed_by(shelf_.open(mention.rfc))) {
      return {binding,
              fmt::format("{} cites {}, which takes it from there", who, describe(mention.rfc)),
              {},
              {}};
    }
    note_dead_end(mention);
  }
  return {};
}

Loan LenderSearch::by_pointer(std::span<const RfcNumber> rfcs) {
  std::vector<Mention> mentions;
  for (const RfcNumber rfc : rfcs) {
    mentions.push_back({rfc, 0, false});
  }
  return follow(mentions, "its pointer");
}

Loan LenderSearch::by_clues() {
  Loan loan = follow(user_.clues().in_comments(name_), "a comment");
  return loan.binding != nullptr ? loan : by_mention();
}

Loan LenderSearch::by_mention() {
  std::vector<Offer> offers;
  std::uint8_t distance = 0;
  for (const Mention& mention : user_.clues().in_prose(name_)) {
    if (mention.is_weak || (!offers.empty() && mention.distance > distance)) {
      break;
    }
    if (defines_notation(mention.rfc) && mention.distance > 0) {
      continue;
    }
    distance = mention.distance;
    if (const std::optional<Offer> offer = offer_of(mention.rfc)) {
      offers.push_back(*offer);
    } else {
      note_dead_end(mention);
    }
  }
  if (offers.empty()) {
    return {};
  }
  std::ranges::stable_sort(offers, std::greater(), [&](const Offer& offer) {
    return std::pair(!user_.clues().obsoletes(offer.volume->number().value_or(RfcNumber{})),
                     offer.share);
  });
  return {
      offers.front().binding,
      fmt::format("the text cites {} where it mentions the name", offers.front().volume->title()),
      rivalry(offers),
      {}};
}

bool LenderSearch::is_replaced(const Volume& older, const Volume& newer) const {
  if (!older.number() || user_.clues().obsoletes(*older.number())) {
    return older.number().has_value();
  }
  bool is_so = false;
  if (older.number() < newer.number()) {
    shelf_.find_successor(
        std::array{*older.number()}, newer.number(),
        [&](RfcNumber successor, RfcNumber) { return is_so = successor == newer.number(); });
  }
  return is_so;
}

/// `offers` has the choice first.
std::string LenderSearch::rivalry(std::span<const Offer> offers) const {
  for (const Offer& rival : offers.subspan(1)) {
    const std::optional<RfcNumber> number = rival.volume->number();
    const bool is_spelled_better = rival.binding->first().name().text() == name_ &&
                                   offers.front().binding->first().name().text() != name_;
    if ((2 * rival.share > offers.front().share || is_spelled_better) &&
        !defines_notation(number) && differ(*rival.binding, *offers.front().binding) &&
        !is_replaced(*rival.volume, *offers.front().volume)) {
      return fmt::format("{} defines it differently", rival.volume->title());
    }
  }
  return {};
}

Loan LenderSearch::among_named() {
  std::vector<Offer> offers;
  for (Volume* volume : shelf_.named()) {
    if (const std::optional<Offer> offer = offer_of(volume)) {
      offers.push_back(*offer);
    }
  }
  if (offers.empty()) {
    return {};
  }
  const auto is_cited = [&](const Offer& offer) {
    return offer.volume->number() && user_.clues().cites(*offer.volume->number());
  };
  std::ranges::stable_sort(offers, std::greater(), [&](const Offer& offer) {
    return std::tuple(is_cited(offer), is_cited(offer) ? offer.share : 0,
                      offer.binding->first().name().text() == name_, !offer.binding->sole_prose());
  });
  // Among files that nothing cites, the user's own order decides.
  const auto cited = static_cast<std::size_t>(std::ranges::count_if(offers, is_cited));
  return {offers.front().binding,
          cited > 0
              ? fmt::format("{} is cited, and was named with -L", offers.front().volume->title())
              : "that file was named with -L",
          cited > 0 ? rivalry(std::span(offers).first(cited)) : "",
          {}};
}

Loan LenderSearch::among_cited() {
  const Clues& clues = user_.clues();
  std::vector<Offer> offers;
  for (const RfcNumber rfc : clues.cited()) {
    if (const std::optional<Offer> offer = offer_of(rfc)) {
      offers.push_back(*offer);
    }
  }
  if (offers.empty()) {
    return {};
  }
  const std::vector<Mention> hints = clues.in_prose(name_);
  const auto number_of = [](const Offer& offer) {
    return offer.volume->number().value_or(RfcNumber{});
  };
  std::ranges::stable_sort(offers, std::greater(), [&](const Offer& offer) {
    return std::tuple(!defines_notation(number_of(offer)), !clues.obsoletes(number_of(offer)),
                      offer.share, offer.binding->first().name().text() == name_,
                      std::ranges::count(hints, number_of(offer), &Mention::rfc));
  });
  const Offer& best = offers.front();
  const std::string title = best.volume->title();
  return {
      best.binding,
      offers.size() == 1
          ? fmt::format("{} is the only cited RFC that defines it", title)
          : fmt::format("of the cited RFCs that define it, {} has the most of the missing names "
                        "({} of {})",
                        title, best.share, clues.missing().size()),
      defines_notation(number_of(best))  ? "that RFC is probably cited for its notation only"
      : clues.obsoletes(number_of(best)) ? "this document replaces that one"
                                         : rivalry(offers),
      {}};
}

std::pair<bool, std::size_t> LenderSearch::weight(const Volume* cited) const {
  return {std::ranges::count(leads_, cited->number()) > 0, user_.share_in(*cited)};
}

std::vector<Volume*> LenderSearch::bases() {
  std::vector<Volume*> found;
  for (const RfcNumber rfc : user_.clues().cited()) {
    Volume* cited = defines_notation(rfc) ? nullptr : shelf_.open(rfc);
    if (cited != nullptr &&
        (weight(cited) != weightless || cited->clues().missing().contains(to_lower(name_)))) {
      found.push_back(cited);
    }
  }
  std::ranges::stable_sort(found, std::greater(), [&](const Volume* base) { return weight(base); });
  // One that merely uses the same name counts only where there is no better.
  if (!found.empty() && weight(found.front()) != weightless) {
    std::erase_if(found, [&](const Volume* base) { return weight(base) == weightless; });
  }
  return found;
}

Loan LenderSearch::through_cited() {
  for (Volume* base : bases()) {
    const bool is_sure = weight(base) != weightless;
    const Binding* binding = borrowed_by(base);
    if (binding != nullptr && (is_sure || binding->first().name().text() == name_)) {
      return {binding,
              fmt::format("{} is cited, and takes it from there", base->title()),
              is_sure ? "" : not_cited,
              {}};
    }
  }
  return {};
}

/// This far out, a rule of the right name is too easily another. So it has to be spelled the same,
/// and to be in an RFC that the base builds on, unless a clue names the base.
Loan LenderSearch::beyond_cited() {
  for (Volume* base : bases()) {
    for (const RfcNumber rfc : base->clues().cited()) {
      const std::optional<Offer> offer =
          defines_notation(rfc) || weight(base) == weightless ? std::nullopt : offer_of(rfc);
      if (offer && offer->binding->first().name().text() == name_ &&
          (weight(base).first || base->share_in(*offer->volume) > 0)) {
        return {offer->binding,
                fmt::format("{} is cited, and cites {}", base->title(), offer->volume->title()),
                not_cited,
                {}};
      }
    }
  }
  return {};
}

Loan LenderSearch::after_cited() {
  const auto any = [](const Binding&) { return true; };
  std::vector<RfcNumber> absent = missing_;
  std::vector<RfcNumber> present;
  for (const RfcNumber rfc : lost_ ? std::vector<RfcNumber>() : user_.clues().cited()) {
    (shelf_.has(rfc) ? present : absent).push_back(rfc);
  }
  // What the cited RFC lacks, an RFC can only have meant in one that was being written at the time.
  // This spares a typing error the headers of all the later ones.
  constexpr std::uint32_t contemporaries = 300;
  const auto last = user_.number()
                        ? std::optional(RfcNumber{index_of(*user_.number()) + contemporaries})
                        : std::nullopt;
  const Loan loan = among_successors(absent, any);
  return loan.binding != nullptr ? loan : among_successors(present, any, last);
}

Loan LenderSearch::among_successors(std::span<const RfcNumber> replaced,
                                    const std::function<bool(const Binding&)>& fits,
                                    std::optional<RfcNumber> last) {
  Loan loan;
  shelf_.find_successor(replaced, last, [&](RfcNumber successor, RfcNumber of) {
    const std::optional<Offer> offer =
        defines_notation(successor) ? std::nullopt : offer_of(successor);
    if (!offer || !fits(*offer->binding)) {
      return false;
    }
    loan = {offer->binding,
            fmt::format("{} is a successor of {}", describe(successor), describe(of)),
            shelf_.has(of) ? fmt::format("{} is cited, but has no such rule", describe(of))
                           : "the text cites " + shelf_.describe_missing(of),
            {}};
    return true;
  });
  return loan;
}

} // namespace abnf
