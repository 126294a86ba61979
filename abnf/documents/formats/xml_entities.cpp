#include <abnf/documents/formats/xml_entities.hpp>

#include <abnf/documents/formats/line_text.hpp>
#include <abnf/syntax/grammar_limits.hpp>
#include <abnf/text/unicode.hpp>

#include <array>
#include <charconv>
#include <optional>

namespace abnf {
namespace {

constexpr std::size_t max_entity_name = 64;

/// For `#65` and `#x41`.
std::optional<char32_t> numbered_character(std::string_view name) {
  const bool is_hex = name.starts_with("#x");
  std::uint32_t value = 0;
  const auto [end, error] = std::from_chars(name.data() + (is_hex ? 2 : 1),
                                            name.data() + name.size(), value, is_hex ? 16 : 10);
  const bool is_valid = error == std::errc() && end == name.data() + name.size() && value > 0 &&
                        value <= max_code_point && (value < 0xD800 || value > 0xDFFF);
  return is_valid ? std::optional<char32_t>(value) : std::nullopt;
}

/// XML's own, and the no-break space and hyphen of RFCXML's DTD, as their plain kin.
std::optional<char32_t> named_character(std::string_view name) {
  constexpr std::array<std::pair<std::string_view, char32_t>, 7> characters{{{"lt", '<'},
                                                                             {"gt", '>'},
                                                                             {"amp", '&'},
                                                                             {"quot", '"'},
                                                                             {"apos", '\''},
                                                                             {"nbsp", ' '},
                                                                             {"nbhy", '-'}}};
  const auto entry =
      std::ranges::find_if(characters, [&](const auto& pair) { return pair.first == name; });
  return entry == characters.end() ? std::nullopt : std::optional(entry->second);
}

bool is_quoted(std::string_view token) {
  return token.starts_with('"') || token.starts_with('\'');
}

/// Cuts a word, a quoted value, a comment or a `>` off `text`.
std::string_view take_token(std::string_view& text) {
  text = without_leading(text, " \t\r\n[]");
  const auto past = [&](std::string_view closer) {
    const std::size_t at = text.find(closer, 1);
    return at == std::string_view::npos ? at : at + closer.size();
  };
  std::size_t length = 1;
  if (is_quoted(text)) {
    length = past(text.substr(0, 1));
  } else if (text.starts_with("<!--") || text.starts_with("<?")) {
    length = past(text[1] == '?' ? "?>" : "-->");
  } else if (!text.starts_with('>')) {
    length = text.find_first_of(" \t\r\n<>\"'", 1);
  }
  const std::string_view token = text.substr(0, length);
  text.remove_prefix(token.size());
  return token;
}

} // namespace

void XmlEntities::declare(std::string_view doctype) {
  while (!doctype.empty()) {
    if (take_token(doctype) != "<!ENTITY") {
      continue;
    }
    const std::string_view name = take_token(doctype);
    Entity entity;
    for (std::string_view token = take_token(doctype); !token.empty() && token != ">";
         token = take_token(doctype)) {
      if (is_quoted(token) && token.size() > 1) {
        entity.value = token.substr(1, token.size() - 2);
      } else {
        entity.is_external = true;
      }
    }
    entities_.try_emplace(name, entity);
  }
}

std::string_view XmlEntities::address_of(std::string_view name) const {
  const auto entity = entities_.find(name);
  return entity != entities_.end() && entity->second.is_external ? entity->second.value : "";
}

// Inside an entity (`depth` above 0), tags are dropped and all text stands at the reference.
void XmlEntities::expand(std::string_view text, std::size_t origin, const Sink& sink,
                         std::size_t depth) {
  const auto is_markup = [](char byte) { return byte == '&' || byte == '<'; };
  for (std::size_t at = 0; at < text.size();) {
    const std::size_t here = depth == 0 ? origin + at : origin;
    auto end = static_cast<std::size_t>(
        std::find_if(text.begin() + static_cast<std::ptrdiff_t>(at) + 1, text.end(), is_markup) -
        text.begin());
    const std::size_t length = text.substr(at, max_entity_name).find(';');
    if (text[at] == '<') {
      end = std::min(text.find('>', at), text.size() - 1) + 1;
    } else if (text[at] == '&' && length != std::string_view::npos && at + length < end) {
      end = at + length + 1;
      expand_reference(text.substr(at + 1, length - 1), here, sink, depth);
    } else {
      sink.text(text.substr(at, end - at), here);
    }
    at = end;
  }
}

void XmlEntities::expand_reference(std::string_view name, std::size_t origin, const Sink& sink,
                                   std::size_t depth) {
  if (const auto value = name.starts_with('#') ? numbered_character(name) : named_character(name)) {
    std::string character;
    append_utf8(character, *value);
    sink.text(character, origin);
    return;
  }
  const auto entity = entities_.find(name);
  if (entity == entities_.end()) {
    sink.unknown(name, origin);
    return;
  }
  const auto at = static_cast<std::uint32_t>(origin);
  expanded_ += entity->second.value.size() + 1;
  entity_depth_limit.check(depth + 1, {&file_, {at, at}});
  entity_size_limit.check(expanded_, {&file_, {at, at}});
  if (entity->second.is_external) {
    sink.unknown(name, origin);
  } else {
    expand(entity->second.value, origin, sink, depth + 1);
  }
}

} // namespace abnf
