#include <abnf/graph/shelf.hpp>

#include <abnf/syntax/grammar_limits.hpp>
#include <abnf/text/decoding.hpp>
#include <abnf/text/failure.hpp>
#include <abnf/text/file.hpp>
#include <abnf/text/unicode.hpp>

#include <fmt/core.h>

#include <algorithm>

namespace abnf {
namespace {

std::unordered_set<std::string> names_before_signs(std::string_view text) {
  constexpr std::string_view between = " \t\r\n:\xC2\xA0";
  std::unordered_set<std::string> names;
  for (std::size_t sign = text.find('=', 1); sign != std::string_view::npos;
       sign = text.find('=', sign + 1)) {
    const std::size_t end = text.find_last_not_of(between, sign - 1) + 1;
    std::size_t begin = end;
    while (begin > 0 && is_name_part(text[begin - 1])) {
      --begin;
    }
    names.insert(to_lower(text.substr(begin, end - begin)));
  }
  return names;
}

} // namespace

Volume::Volume(const FileStack& files, Kind kind) : files_(files), kind_(kind) {
  for (const GrammarFile& file : files) {
    if (file.origin == RuleOrigin::overlay && own_rules_.empty()) {
      for (const Binding& binding : scope_.bindings()) {
        if (binding.base && !binding.sole_prose() && binding.base->origin != RuleOrigin::overlay) {
          own_rules_.insert(to_lower(binding.base->name().text()));
        }
      }
    }
    scope_.add(file.tree, file.origin);
  }
}

const GrammarFile& Volume::own_file() const {
  return kind_ == Kind::grammar
             ? *std::ranges::find(files_, RuleOrigin::grammar, &GrammarFile::origin)
             : files_.back();
}

std::optional<RfcNumber> Volume::number() const {
  return own_file().surroundings.citations.own_number;
}

std::string Volume::title() const {
  return number() ? describe(*number()) : own_file().tree.source->name();
}

const Citations& Volume::citations_of(const SyntaxTree& tree) const {
  return std::ranges::find(files_, &tree, [](const GrammarFile& file) { return &file.tree; })
      ->surroundings.citations;
}

const Clues& Volume::clues() {
  if (!clues_) {
    clues_.emplace(files_, scope_);
  }
  return *clues_;
}

const Binding* Volume::definition_of(std::string_view name) const {
  const Binding* binding = scope_.find(name);
  return binding != nullptr && binding->base && binding->base->scope == &scope_ ? binding : nullptr;
}

std::size_t Volume::share_in(const Volume& lender) {
  const auto [entry, is_new] = shares_.try_emplace(&lender);
  if (is_new) {
    entry->second = static_cast<std::size_t>(
        std::ranges::count_if(clues().missing(), [&](const std::string& name) {
          return lender.definition_of(name) != nullptr;
        }));
  }
  return entry->second;
}

Shelf::Shelf(GrammarFiles& files) : files_(files) {
  add(files.stack, Volume::Kind::grammar);
  for (const FileStack& library : files.libraries) {
    named_.push_back(&add(library, Volume::Kind::named));
  }
  for (Volume& volume : volumes_) {
    if (volume.number()) {
      slots_.try_emplace(*volume.number(), Slot{true, {}, &volume, {}, {}});
    }
  }
}

Volume& Shelf::add(const FileStack& files, Volume::Kind kind) {
  Volume& volume = volumes_.emplace_back(files, kind);
  by_scope_.emplace(&volume.scope(), &volume);
  return volume;
}

Volume* Shelf::volume_of(const Scope* scope) const {
  const auto found = by_scope_.find(scope);
  return found == by_scope_.end() ? nullptr : found->second;
}

Shelf::Slot& Shelf::slot(RfcNumber rfc) {
  const auto [entry, is_new] = slots_.try_emplace(rfc);
  if (auto path = is_new ? files_.folders.find(rfc) : std::nullopt) {
    entry->second.is_there = true;
    entry->second.path = *std::move(path);
  }
  return entry->second;
}

Volume* Shelf::open(RfcNumber rfc) {
  Slot& place = slot(rfc);
  if (place.is_there && place.volume == nullptr) {
    Result<FileStack> read = guarded<FileStack>(
        [&] { return read_library(files_.folders.open(place.path), FileKind::document); });
    if (read) {
      place.volume = &add(files_.libraries.emplace_back(*std::move(read)), Volume::Kind::found);
    } else {
      // One damaged file in a mirror must stop only the grammars that need it.
      place.is_there = false;
      place.problem = read.error().message();
    }
  }
  return place.volume;
}

Volume* Shelf::open_for(RfcNumber rfc, std::string_view name) {
  Slot& place = slot(rfc);
  if (place.is_there && place.volume == nullptr && place.path.extension() == ".txt") {
    if (!place.glance) {
      const Result<std::string> bytes =
          guarded<std::string>([&] { return files_.folders.open(place.path).bytes; });
      // UTF-16 hides its names from a glance.
      if (!bytes || bytes->find('\0') != std::string::npos) {
        return open(rfc);
      }
      place.glance = names_before_signs(*bytes);
    }
    if (!place.glance->contains(to_lower(name))) {
      return nullptr;
    }
  }
  return open(rfc);
}

std::string Shelf::describe_missing(RfcNumber rfc) {
  const Slot& place = slot(rfc);
  if (!place.problem.empty()) {
    return fmt::format("{}, but {} is of no use: {}", describe(rfc), place.path.string(),
                       place.problem);
  }
  return has_folders()
             ? fmt::format("{}, which is not in {}", describe(rfc), files_.folders.describe())
             : fmt::format("{}; name that file, or a folder of RFCs, with -L", describe(rfc));
}

void Shelf::find_successor(std::span<const RfcNumber> replaced, std::optional<RfcNumber> last,
                           const std::function<bool(RfcNumber, RfcNumber)>& takes) {
  std::map<RfcNumber, RfcNumber> ancestors;
  for (const RfcNumber rfc : replaced) {
    ancestors.emplace(rfc, rfc);
  }
  const auto offer = [&](RfcNumber rfc, const auto& obsoletes) {
    const auto older =
        std::ranges::find_if(ancestors, [&](const auto& entry) { return obsoletes(entry.first); });
    if (older == ancestors.end()) {
      return false;
    }
    const RfcNumber first = older->second;
    ancestors.try_emplace(rfc, first);
    return takes(rfc, first);
  };
  for (Volume* volume : named_) {
    if (volume->number() &&
        offer(*volume->number(), [&](RfcNumber old) { return volume->clues().obsoletes(old); })) {
      return;
    }
  }
  RfcFolders& folders = files_.folders;
  for (auto rfc = ancestors.empty() ? std::nullopt : folders.next_after(ancestors.begin()->first);
       rfc && (!last || rfc <= last); rfc = folders.next_after(*rfc)) {
    const std::vector<RfcNumber>& obsoleted = folders.obsoleted_by(*rfc);
    if (!obsoleted.empty() &&
        offer(*rfc, [&](RfcNumber old) { return std::ranges::count(obsoleted, old) > 0; })) {
      return;
    }
  }
}

} // namespace abnf
