// The code blocks of RFCXML. pugixml finds the elements, and is told to leave their text as it is,
// so that each character keeps its place in the file. Entities are expanded here, from the
// document's own declarations only.
#include <abnf/documents/formats.hpp>
#include <abnf/syntax/grammar_limits.hpp>
#include <abnf/text/failure.hpp>
#include <abnf/text/unicode.hpp>

#include <fmt/core.h>
#include <pugixml.hpp>

#include <algorithm>
#include <charconv>
#include <map>

namespace abnf {
namespace {

constexpr std::size_t max_entity_name = 64;
constexpr std::string_view spaces = " \t\r\n";

using Entities = std::map<std::string_view, std::string_view>;

/// Those with a value in quotes, which leaves out the external ones.
Entities declared_entities(std::string_view doctype) {
  constexpr std::string_view keyword = "<!ENTITY";
  Entities entities{{"lt", "&#60;"}, {"gt", ">"}, {"amp", "&#38;"}, {"quot", "\""}, {"apos", "'"}};
  for (std::size_t at = doctype.find(keyword); at != std::string_view::npos;
       at = doctype.find(keyword, at + 1)) {
    const std::size_t name = doctype.find_first_not_of(spaces, at + keyword.size());
    const std::size_t name_end = doctype.find_first_of(spaces, name);
    at = doctype.find_first_not_of(spaces, name_end);
    if (at == std::string_view::npos) {
      break;
    }
    if (doctype[at] == '"' || doctype[at] == '\'') {
      const std::size_t end = std::min(doctype.find(doctype[at], at + 1), doctype.size());
      entities.try_emplace(doctype.substr(name, name_end - name),
                           doctype.substr(at + 1, end - at - 1));
      at = end;
    }
  }
  return entities;
}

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

/// Calls `visit` on each node below `top`, and goes into those for which it returns true.
template <class Visit>
void for_each_below(pugi::xml_node top, const Visit& visit) {
  for (pugi::xml_node node = top.first_child(); !node.empty();) {
    if (visit(node) && !node.first_child().empty()) {
      node = node.first_child();
      continue;
    }
    while (node != top && node.next_sibling().empty()) {
      node = node.parent();
    }
    node = node == top ? pugi::xml_node() : node.next_sibling();
  }
}

class Extractor {
public:
  explicit Extractor(const Source& file) : file_(file) {
    constexpr unsigned verbatim =
        pugi::parse_cdata | pugi::parse_ws_pcdata | pugi::parse_doctype | pugi::parse_fragment;
    const pugi::xml_parse_result result = document_.load_buffer(
        file.text().data(), file.text().size(), verbatim, pugi::encoding_utf8);
    if (result.status == pugi::status_out_of_memory) {
      throw std::bad_alloc();
    }
    if (result.status != pugi::status_ok) {
      fail(static_cast<std::size_t>(result.offset),
           "this is not well-formed XML: " + to_lower(result.description()));
    }
  }

  XmlPassages extract(const std::shared_ptr<const Source>& file) && {
    std::vector<pugi::xml_node> marked;
    std::vector<pugi::xml_node> unmarked;
    for_each_below(document_, [&](pugi::xml_node node) {
      if (node.type() == pugi::node_doctype) {
        entities_ = declared_entities(node.value());
      }
      const std::string_view name = node.name();
      if (name != "sourcecode" && name != "artwork") {
        return true;
      }
      (to_lower(node.attribute("type").value()).starts_with("abnf") ? marked : unmarked)
          .push_back(node);
      return false;
    });
    std::vector<std::size_t> ends;
    for (const pugi::xml_node block : marked.empty() ? unmarked : marked) {
      append_block(block, !marked.empty());
      ends.push_back(text_.size());
    }
    XmlPassages found{std::make_shared<const Source>(std::move(text_), file, std::move(origins_)),
                      {}};
    found.passages.assign(ends.size(),
                          {marked.empty() ? Passage::Kind::unmarked : Passage::Kind::marked, {}});
    for (const Span line : found.source->lines()) {
      if (const auto end = std::ranges::upper_bound(ends, line.begin); end != ends.end()) {
        found.passages[static_cast<std::size_t>(end - ends.begin())].lines.push_back(line);
      }
    }
    return found;
  }

private:
  [[nodiscard]] Location place(std::size_t offset) const {
    const auto at = static_cast<std::uint32_t>(std::min(offset, file_.text().size()));
    return {&file_, {at, at}};
  }

  [[noreturn]] void fail(std::size_t offset, std::string message) const {
    throw Failure(
        {ErrorKind::grammar, {place(offset).diagnose(Severity::error, std::move(message))}, {}});
  }

  void append(std::string_view text, std::size_t origin) {
    origins_.add(text_.size(), origin);
    text_ += text;
    const std::size_t last = text.find_last_of(";\r\n");
    is_in_comment_ = last == std::string_view::npos ? is_in_comment_ : text[last] == ';';
  }

  void append_block(pugi::xml_node block, bool is_marked) {
    is_marked_ = is_marked;
    is_in_comment_ = false;
    for_each_below(block, [&](pugi::xml_node node) {
      const auto origin = static_cast<std::size_t>(node.offset_debug());
      if (node.type() == pugi::node_cdata) {
        append(node.value(), origin);
      } else if (node.type() == pugi::node_pcdata) {
        append_expanded(node.value(), origin, 0);
      } else if (std::string_view(node.name()) == "xref" && node.first_child().empty()) {
        append(fmt::format("[{}]", node.attribute("target").value()), origin - 1);
      }
      return true;
    });
    text_ += '\n';
  }

  /// Inside an entity (`depth` above 0), tags are dropped and all text stands at the reference.
  void append_expanded(std::string_view text, std::size_t origin, std::size_t depth) {
    for (std::size_t at = 0; at < text.size();) {
      const std::size_t here = depth == 0 ? origin + at : origin;
      std::size_t end = std::min(text.find_first_of("&<", at + 1), text.size());
      const std::size_t length = text.substr(at, max_entity_name).find(';');
      if (text[at] == '<') {
        end = std::min(text.find('>', at), text.size() - 1) + 1;
      } else if (text[at] == '&' && length != std::string_view::npos && at + length < end) {
        end = at + length + 1;
        append_entity(text.substr(at + 1, length - 1), here, depth);
      } else {
        append(text.substr(at, end - at), here);
      }
      at = end;
    }
  }

  void append_entity(std::string_view name, std::size_t origin, std::size_t depth) {
    const auto entity = entities_.find(name);
    if (const auto value = name.starts_with('#') ? numbered_character(name) : std::nullopt) {
      std::string character;
      append_utf8(character, *value);
      append(character, origin);
    } else if (entity != entities_.end()) {
      expanded_ += entity->second.size() + 1;
      entity_depth_limit.check(depth + 1, place(origin));
      entity_size_limit.check(expanded_, place(origin));
      append_expanded(entity->second, origin, depth + 1);
    } else if (is_in_comment_ || !is_marked_) {
      append(fmt::format("&{};", name), origin);
    } else {
      fail(origin, fmt::format("the entity &{}; has no value in this file, and external entities "
                               "are never loaded",
                               name));
    }
  }

  const Source& file_;
  pugi::xml_document document_;
  Entities entities_ = declared_entities({});
  std::string text_;
  OffsetMap origins_;
  std::size_t expanded_ = 0;
  bool is_marked_ = false;
  bool is_in_comment_ = false;
};

} // namespace

XmlPassages xml_passages(const std::shared_ptr<const Source>& file) {
  return Extractor(*file).extract(file);
}

} // namespace abnf
