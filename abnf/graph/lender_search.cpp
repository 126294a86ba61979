#include <abnf/graph/lender_search.hpp>

#include <abnf/text/unicode.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace abnf {
namespace {

bool differ(const Binding& one, const Binding& other) {
  const ElementId left = one.base->definition().body;
  const ElementId right = other.base->definition().body;
  return !one.sole_prose() && !other.sole_prose() &&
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

Loan LenderSearch::follow(std::span<const RfcNumber> rfcs, std::string_view who) {
  for (const RfcNumber rfc : rfcs) {
    if (const std::optional<Offer> offer = offer_of(rfc)) {
      return {offer->binding, fmt::format("{} cites {}", who, describe(rfc)), {}, {}};
    }
  }
  for (const RfcNumber rfc : rfcs) {
    if (const Binding* binding = borrowed_by(shelf_.open(rfc))) {
      return {binding,
              fmt::format("{} cites {}, which takes it from there", who, describe(rfc)),
              {},
              {}};
    }
    if (!defines_notation(rfc)) {
      (shelf_.has(rfc) ? leads_ : missing_).push_back(rfc);
    }
  }
  return {};
}

Loan LenderSearch::by_pointer(std::span<const RfcNumber> rfcs) {
  return follow(rfcs, "its pointer");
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
    } else if (!defines_notation(mention.rfc)) {
      (shelf_.has(mention.rfc) ? leads_ : missing_).push_back(mention.rfc);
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

/// `offers` has the choice first.
std::string LenderSearch::rivalry(std::span<const Offer> offers) const {
  for (const Offer& rival : offers.subspan(1)) {
    const std::optional<RfcNumber> number = rival.volume->number();
    const bool is_replaced = number && (offers.front().volume->clues().obsoletes(*number) ||
                                        user_.clues().obsoletes(*number));
    if (2 * rival.share > offers.front().share && !defines_notation(number) && !is_replaced &&
        differ(*rival.binding, *offers.front().binding)) {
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

Loan LenderSearch::through_cited() {
  const Clues& clues = user_.clues();
  // An RFC counts as a base if a clue names it, or if it defines other missing names.
  std::vector<Volume*> bases;
  for (const RfcNumber rfc : leads_) {
    bases.push_back(shelf_.open(rfc));
  }
  const std::size_t led = bases.size();
  for (const RfcNumber rfc : clues.cited()) {
    bases.push_back(defines_notation(rfc) ? nullptr : shelf_.open(rfc));
  }
  const auto share = [&](const Volume* base) {
    return base == nullptr ? 0 : user_.share_in(*base);
  };
  std::stable_sort(
      bases.begin() + static_cast<std::ptrdiff_t>(led), bases.end(),
      [&](const Volume* one, const Volume* other) { return share(one) > share(other); });
  const auto is_base = [&](std::size_t index) { return index < led || share(bases[index]) > 0; };
  for (std::size_t index = 0; index < bases.size(); ++index) {
    if (const Binding* binding = borrowed_by(bases[index])) {
      return {binding,
              fmt::format("{} is cited, and takes it from there", bases[index]->title()),
              is_base(index) ? "" : "this document does not cite that one",
              {}};
    }
  }
  for (std::size_t index = 0; index < bases.size() && is_base(index); ++index) {
    std::optional<Offer> best;
    for (const RfcNumber rfc :
         bases[index] == nullptr ? std::vector<RfcNumber>() : bases[index]->clues().cited()) {
      const std::optional<Offer> offer = defines_notation(rfc) ? std::nullopt : offer_of(rfc);
      best = offer && (!best || offer->share > best->share) ? offer : best;
    }
    if (best) {
      return {
          best->binding,
          fmt::format("{} is cited, and cites {}", bases[index]->title(), best->volume->title()),
          "this document does not cite that one",
          {}};
    }
  }
  return {};
}

Loan LenderSearch::among_successors(std::span<const RfcNumber> replaced,
                                    const std::function<bool(const Binding&)>& fits) {
  Loan loan;
  shelf_.find_successor(replaced, [&](RfcNumber successor, RfcNumber of) {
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
