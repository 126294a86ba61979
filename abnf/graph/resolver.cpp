#include <abnf/graph/resolver.hpp>

#include <abnf/documents/pointers.hpp>
#include <abnf/text/unicode.hpp>

#include <fmt/core.h>

#include <algorithm>

namespace abnf {
namespace {

/// Searches that lead to searches in further documents, and pointers that lead to pointers.
constexpr std::size_t max_chain = 32;

bool is_found(const Loan& loan) {
  return loan.binding != nullptr;
}

Loan own(const Binding* binding) {
  return {binding, {}, {}, {}};
}

bool is_broken(const Binding& binding) {
  return std::ranges::any_of(
      binding.parts(), [](const Part& part) { return part.definition().body == no_id<ElementId>; });
}

bool has_lower_case(std::string_view name) {
  return std::ranges::any_of(name, [](char letter) { return letter >= 'a'; });
}

} // namespace

LenderSearch NameResolver::search_for(Volume& user, std::string_view name) {
  return {shelf_, user, name, [this](Volume& volume, std::string_view wanted) {
            const Binding* extended = volume.scope().find(wanted);
            if (extended == nullptr) {
              const Loan loan = borrow(volume, wanted);
              return loan.binding == volume.scope().find_reserve(wanted) ? nullptr : loan.binding;
            }
            complete(*extended);
            return extended->base ? extended : nullptr;
          }};
}

/// An overlay also speaks for the other documents, about a name that the grammar does not define.
Loan NameResolver::overruling(const Volume& user, std::string_view name) {
  const Binding* laid = shelf_.grammar().definition_of(name);
  if (user.kind() == Volume::Kind::grammar || laid == nullptr ||
      laid->base->origin != RuleOrigin::overlay || shelf_.grammar().replaces_own_rule(name)) {
    return {};
  }
  return {laid, "--with defines it", {}, {}};
}

Loan NameResolver::resolve_name(const Part& user, std::string_view name) {
  const Binding* binding = user.scope->find_for(user, name);
  Volume* volume = shelf_.volume_of(user.scope);
  if (volume == nullptr) {
    return own(binding != nullptr ? binding : core_.find(name));
  }
  if (binding == nullptr) {
    return borrow(*volume, name);
  }
  if (Loan loan = overruling(*volume, name);
      is_found(loan) && (binding->sole_prose() || is_broken(*binding))) {
    return loan;
  }
  return own(binding);
}

Loan NameResolver::remembered(Search kind, const std::vector<RfcNumber>& rfcs, Volume& user,
                              std::string_view name,
                              const std::function<Loan(LenderSearch&)>& find) {
  Key key{&user, name, kind, rfcs, is_probing_};
  if (const auto known = loans_.find(key); known != loans_.end() || depth_ == max_chain) {
    return known == loans_.end() ? Loan{} : known->second.value_or(Loan{});
  }
  std::optional<Loan>& loan = loans_[std::move(key)];
  ++depth_;
  LenderSearch search = search_for(user, name);
  loan = find(search);
  Volume* lender = is_found(*loan) ? shelf_.volume_of(loan->binding->first().scope) : nullptr;
  if (lender != nullptr && lender != &user && lender->number() && !is_whole(*loan->binding)) {
    Loan newer = search.among_successors(std::array{*lender->number()},
                                         [&](const Binding& other) { return is_whole(other); });
    if (is_found(newer)) {
      newer.doubt =
          fmt::format("the one cited is {}, where that rule is incomplete", lender->title());
      loan = std::move(newer);
    }
  }
  const std::set<RfcNumber> missing(search.missing().begin(), search.missing().end());
  loan->missing = missing.size() == 1 ? *missing.begin() : search.lost();
  --depth_;
  return *loan;
}

Loan NameResolver::borrow(Volume& user, std::string_view name) {
  if (core_.find(name) != nullptr) {
    return borrow_for_core_name(user, name);
  }
  if (Loan loan = overruling(user, name); is_found(loan)) {
    return loan;
  }
  return remembered(Search::name, {}, user, name,
                    [&](LenderSearch& search) { return search_everywhere(search, user, name); });
}

/// `char` is a lender's `char`, if one spells it so, and else the core rule `CHAR`.
Loan NameResolver::borrow_for_core_name(Volume& user, std::string_view name) {
  if (!has_lower_case(name) || (shelf_.named().empty() && !shelf_.has_folders())) {
    return own(core_.find(name));
  }
  const Loan loan = remembered(Search::name, {}, user, name, [&](LenderSearch& search) {
    const auto is_so_spelled = [&](const Loan& found) {
      return is_found(found) && found.binding->first().name().text() == name;
    };
    if (Loan found = search.by_clues(); is_so_spelled(found)) {
      return found;
    }
    if (Loan found = search.among_named(); is_so_spelled(found)) {
      return found;
    }
    Loan found = user.clues().missing().empty() ? Loan{} : search.among_cited();
    return is_so_spelled(found) &&
                   user.share_in(*shelf_.volume_of(found.binding->first().scope)) > 0
               ? found
               : Loan{};
  });
  return is_found(loan) ? loan : own(core_.find(name));
}

Loan NameResolver::search_everywhere(LenderSearch& search, Volume& user, std::string_view name) {
  Loan loan = search.by_clues();
  const bool has_lost_clue = !is_found(loan) && search.lost();
  // The files that the user named stand for what the grammar needs, and not for what an RFC cites.
  const bool prefers_named = user.kind() != Volume::Kind::found;
  loan = !is_found(loan) && prefers_named ? search.among_named() : loan;
  const bool is_users_choice = is_found(loan) && !shelf_.has_folders();
  loan = is_found(loan) ? loan : search.among_cited();
  loan = is_found(loan) || prefers_named ? loan : search.among_named();
  const Binding* reserve = user.scope().find_reserve(name);
  if (!is_found(loan) && reserve != nullptr && !has_lost_clue && !is_broken(*reserve) &&
      is_whole(*reserve)) {
    return own(reserve);
  }
  loan = is_found(loan) ? loan : search.through_cited();
  if (!is_probing_) {
    loan = is_found(loan) ? loan : search.beyond_cited();
    loan = is_found(loan) ? loan : search.after_cited();
  }
  if (is_found(loan) && has_lost_clue && !is_users_choice && loan.doubt.empty()) {
    loan.doubt = "for it, the text cites " + shelf_.describe_missing(*search.lost());
  }
  return is_found(loan) ? loan : own(reserve);
}

Loan NameResolver::borrow_for_pointer(Volume& user, std::string_view name,
                                      const std::vector<RfcNumber>& rfcs, bool is_plain) {
  if (Loan loan = overruling(user, name); is_found(loan) && !loan.binding->sole_prose()) {
    return loan;
  }
  return remembered(
      is_plain ? Search::plain_pointer : Search::pointer, rfcs, user, name,
      [&](LenderSearch& search) {
        Loan loan = rfcs.empty() ? search.by_clues() : search.by_pointer(rfcs);
        if (is_found(loan)) {
          return loan;
        }
        if (loan = search.among_named(); is_found(loan)) {
          const auto number = shelf_.volume_of(loan.binding->first().scope)->number();
          if (!rfcs.empty() && number) {
            loan.doubt = "its pointer cites " + describe(rfcs.front());
          }
          return loan;
        }
        return is_plain ? search.among_successors(rfcs, [](const Binding&) { return true; }) : loan;
      });
}

Loan NameResolver::follow_pointer(const Part& user, Location prose) {
  Volume& volume = *shelf_.volume_of(user.scope);
  const Pointer pointer = read_pointer(prose.text(), volume.citations_of(*user.tree));
  const std::string_view owner = user.name().text();
  const bool names_owner = to_lower(pointer.name) == to_lower(owner);
  if (user.tree->is_document && pointer.is_plain && !pointer.name.empty()) {
    // RFC 5234, section 2.1, allows angle brackets around a name.
    const Binding* named = user.scope->find_for(user, pointer.name);
    if (named != nullptr && !names_owner && prose.text().find('[') == std::string_view::npos &&
        pointer.rfcs.empty()) {
      return own(named);
    }
    if (const Binding* core = core_.find(pointer.name);
        core != nullptr && !has_lower_case(pointer.name)) {
      return own(core);
    }
  }
  Loan loan;
  if (!pointer.name.empty()) {
    loan = borrow_for_pointer(volume, pointer.name, pointer.rfcs, pointer.is_plain);
  }
  const bool is_whole_body = user.tree->elements[user.definition().body].kind == ElementKind::prose;
  if (is_found(loan) && !pointer.is_plain && !names_owner && !pointer.rfcs.empty()) {
    loan.doubt = "the prose says more than that name";
  } else if (!is_found(loan) && pointer.may_mean_owner && is_whole_body && !names_owner) {
    loan = borrow_for_pointer(volume, owner, pointer.rfcs, pointer.is_plain);
  }
  if (is_found(loan) && pointer.is_qualified) {
    loan.doubt = "the prose limits that rule in words, which are not applied";
  }
  if (is_found(loan)) {
    return loan;
  }
  if (!pointer.is_plain || pointer.rfcs.empty() || (pointer.name.empty() && !is_whole_body)) {
    return {};
  }
  const RfcNumber cited = pointer.rfcs.front();
  if (shelf_.has(cited)) {
    return {nullptr,
            {},
            fmt::format("{} has no rule named {}", describe(cited),
                        quote_text(pointer.name.empty() ? owner : pointer.name)),
            {}};
  }
  // Without a name, the RFC may just as well describe the thing in words.
  return {nullptr,
          {},
          shelf_.has_folders() ? "this cites " + shelf_.describe_missing(cited) : "",
          pointer.name.empty() ? std::nullopt : std::optional(cited)};
}

Loan NameResolver::resolve_prose(const Part& user, Location prose) {
  Loan loan = follow_pointer(user, prose);
  // Pointers that only lead to each other stay prose.
  const Binding* const start = user.scope->binding_of(user);
  const Binding* link = start != nullptr && start->sole_prose() ? loan.binding : nullptr;
  for (std::size_t length = 0; link != nullptr && link->sole_prose() && length < max_chain;
       ++length) {
    if (link == start) {
      return {};
    }
    link = follow_pointer(*link->base, *link->sole_prose()).binding;
  }
  return loan;
}

Loan NameResolver::complete(const Binding& binding) {
  if (binding.extensions.empty() ||
      (binding.base && !binding.sole_prose() && binding.inherited == nullptr)) {
    return {};
  }
  const auto [entry, is_new] = completions_.try_emplace(&binding);
  Loan& loan = entry->second;
  Volume& volume = *shelf_.volume_of(binding.extensions.back().scope);
  const std::string_view name = binding.extensions.back().name().text();
  if (!is_new || volume.scope().find(name) != &binding) {
    return loan;
  }
  loan = binding.base ? resolve_prose(*binding.base, *binding.sole_prose()) : borrow(volume, name);
  if (is_found(loan)) {
    complete(*loan.binding);
  }
  if (is_found(loan) && loan.binding != &binding && loan.binding->base &&
      to_lower(loan.binding->first().name().text()) == to_lower(name)) {
    volume.scope().inherit(name, *loan.binding);
  } else {
    loan.binding = nullptr;
  }
  return loan;
}

Loan NameResolver::resolve_start_rule(std::string_view name) {
  Volume& grammar = shelf_.grammar();
  const Loan loan = search_for(grammar, name).among_cited();
  return is_found(loan) && grammar.share_in(*shelf_.volume_of(loan.binding->first().scope)) > 0
             ? loan
             : Loan{};
}

bool NameResolver::is_whole(const Binding& binding) {
  const auto [verdict, is_new] = wholeness_.try_emplace(&binding, true);
  bool& is_so = verdict->second;
  std::unordered_set<const Binding*> seen{&binding};
  std::vector<const Binding*> pending(is_new ? 1 : 0, &binding);
  const auto visit = [&](const Binding* next) {
    if (const auto known = wholeness_.find(next); known != wholeness_.end()) {
      is_so = is_so && known->second;
    } else if (seen.insert(next).second) {
      pending.push_back(next);
    }
  };
  const bool was_probing = is_probing_;
  while (is_so && !pending.empty()) {
    const Binding& next = *pending.back();
    pending.pop_back();
    // What an extension adds to is settled for good, so it gets the full search.
    is_probing_ = false;
    complete(next);
    is_probing_ = true;
    is_so = next.base && !is_broken(next);
    for (const Part& part : next.parts()) {
      for (const Span use : names_used(*part.tree, part.id)) {
        const Loan used = resolve_name(part, part.tree->source->text(use));
        is_so = is_so && is_found(used);
        visit(is_found(used) ? used.binding : &next);
      }
    }
    if (const auto prose = next.sole_prose()) {
      const Binding* target = resolve_prose(*next.base, *prose).binding;
      visit(target == nullptr ? &next : target);
    }
  }
  is_probing_ = was_probing;
  for (const Binding* below : is_so ? seen : std::unordered_set<const Binding*>()) {
    wholeness_.try_emplace(below, true);
  }
  return is_so;
}

} // namespace abnf
