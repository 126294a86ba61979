// RFCXML and XEPs. pugixml finds the elements, and is told to leave their text as it is, so that
// each character keeps its place in the file.
#include <abnf/documents/formats/formats.hpp>
#include <abnf/documents/formats/xml_entities.hpp>
#include <abnf/text/failure.hpp>
#include <abnf/text/unicode.hpp>

#include <fmt/core.h>
#include <pugixml.hpp>

namespace abnf {
namespace {

constexpr std::string_view paragraph_elements =
    "t li dd tr name title preamble postamble blockquote annotation p di";
constexpr std::string_view spaced_elements = "t dt dd td th c ttcol br vspace";

/// Calls `enter` on each node below `top`. Goes into those for which that returns true, and then
/// calls `leave` on them.
template <class Enter, class Leave>
void for_each_below(pugi::xml_node top, const Enter& enter, const Leave& leave) {
  for (pugi::xml_node node = top.first_child(); !node.empty();) {
    if (enter(node)) {
      if (!node.first_child().empty()) {
        node = node.first_child();
        continue;
      }
      leave(node);
    }
    while (node.next_sibling().empty() && node.parent() != top) {
      node = node.parent();
      leave(node);
    }
    node = node.next_sibling();
  }
}

std::string_view attribute(pugi::xml_node node, const char* name) {
  return node.attribute(name).value();
}

bool is_xinclude(pugi::xml_node node) {
  const std::string_view name = node.name();
  return node.type() == pugi::node_element && (name.ends_with(":include") || name == "include") &&
         !node.attribute("href").empty();
}

bool has_text(pugi::xml_node node) {
  return std::ranges::any_of(node.children(), [](pugi::xml_node child) {
    return !without_leading(child.value()).empty();
  });
}

class XmlReader {
public:
  XmlReader(const DocumentFile& file, DocumentBuilder& document)
      : file_(file), document_(document), entities_(*file.source) {}

  void read() {
    constexpr unsigned verbatim = pugi::parse_cdata | pugi::parse_ws_pcdata | pugi::parse_doctype |
                                  pugi::parse_pi | pugi::parse_fragment;
    const std::string_view text = file_.source->text();
    const pugi::xml_parse_result result =
        tree_.load_buffer(text.data(), text.size(), verbatim, pugi::encoding_utf8);
    if (result.status == pugi::status_out_of_memory) {
      throw std::bad_alloc();
    }
    if (result.status != pugi::status_ok) {
      fail(static_cast<std::size_t>(result.offset),
           "this is not well-formed XML: " + to_lower(result.description()));
    }
    is_rfc_ = !tree_.child("rfc").empty();
    if (is_rfc_) {
      document_.number = rfc_numbered(attribute(tree_.child("rfc"), "number"));
    }
    for_each_below(
        tree_, [&](pugi::xml_node node) { return enter(node); },
        [&](pugi::xml_node node) { leave(node); });
  }

private:
  static std::size_t origin_of(pugi::xml_node node) {
    return static_cast<std::size_t>(node.offset_debug());
  }

  [[nodiscard]] Location place(std::size_t offset) const {
    return file_.locate(
        file_.source->text().substr(std::min(offset, file_.source->text().size()), 0));
  }

  [[noreturn]] void fail(std::size_t offset, std::string message) const {
    throw Failure(
        {ErrorKind::grammar, {place(offset).diagnose(Severity::error, std::move(message))}, {}});
  }

  bool enter(pugi::xml_node node) {
    if (node.type() == pugi::node_element) {
      return enter_element(node);
    }
    if (node.type() == pugi::node_doctype) {
      entities_.declare(node.value());
    } else if (node.type() == pugi::node_cdata) {
      document_.prose.write(node.value());
    } else if (node.type() == pugi::node_pcdata) {
      entities_.expand(node.value(), origin_of(node), prose_sink_);
    } else if (const Halves setting = split_at(node.value(), "=");
               node.name() == std::string_view("rfc") && setting.before == "include") {
      include_document(without_outer(setting.after, "\"' "), node);
    }
    return false;
  }

  bool enter_element(pugi::xml_node node) {
    const std::string_view name = node.name();
    if (name == "sourcecode" || name == "artwork" || (!is_rfc_ && is_among(name, "code example"))) {
      read_block(node);
      return false;
    }
    if (is_xinclude(node)) {
      include_document(attribute(node, "href"), node);
      return false;
    }
    if (name == "reference") {
      read_reference(node);
      return false;
    }
    if (name == "displayreference") {
      document_.prose.add_alias(attribute(node, "to"), attribute(node, "target"));
    } else if (name == "seriesInfo" && is_rfc_ && !document_.number) {
      document_.number = number_in_series(node);
    } else if (is_among(name, spaced_elements)) {
      document_.prose.write(" ");
      document_.prose.write(attribute(node, "hangText"));
      document_.prose.write(" ");
    }
    return name != "toc" && name != "svg";
  }

  void leave(pugi::xml_node node) {
    const std::string_view name = node.name();
    if (name == "xref" || name == "relref") {
      const std::string_view section = attribute(node, "section");
      document_.prose.write(
          fmt::format("{}{}{}", node.first_child().empty() ? "" : " ",
                      section.empty() ? "" : fmt::format("Section {} of ", section),
                      document_.prose.citation(attribute(node, "target"))));
    } else if (name == "eref" || name == "link") {
      document_.prose.write(citation_after_link(
          node.child_value(), attribute(node, name == "eref" ? "target" : "url")));
    } else if (is_among(name, paragraph_elements)) {
      document_.prose.end_paragraph();
    }
  }

  static std::optional<RfcNumber> number_in_series(pugi::xml_node info) {
    return attribute(info, "name") == "RFC" ? rfc_numbered(attribute(info, "value")) : std::nullopt;
  }

  /// A group, such as `STD68`, stands for its first RFC.
  void add_reference(std::string_view tag, std::optional<RfcNumber> number, pugi::xml_node node) {
    document_.prose.add_reference(tag, number);
    if (node.parent().name() == std::string_view("referencegroup")) {
      document_.prose.add_reference(attribute(node.parent(), "anchor"), number);
    }
  }

  void read_reference(pugi::xml_node reference) {
    const std::string_view tag = attribute(reference, "anchor");
    for (const pugi::xml_node holder : {reference, reference.child("front")}) {
      for (const pugi::xml_node info : holder.children("seriesInfo")) {
        add_reference(tag, number_in_series(info), reference);
      }
    }
    // Errata are filed under the number of an RFC, but are not that RFC.
    if (const std::string_view target = attribute(reference, "target");
        !has_part(target, "errata")) {
      add_reference(tag, last_rfc_in(target), reference);
    }
  }

  /// The name of a bibliography's file says all that is needed of it.
  bool read_as_bibliography(std::string_view address, pugi::xml_node node) {
    const std::string_view name = address.substr(address.rfind('/') + 1);
    if (!name.starts_with("reference.") && !has_part(address, "bibxml")) {
      return false;
    }
    if (const std::optional<RfcNumber> number = last_rfc_in(name)) {
      add_reference(fmt::format("RFC{:04}", static_cast<std::uint32_t>(*number)), number, node);
    }
    return true;
  }

  void include_document(std::string_view address, pugi::xml_node node) {
    if (read_as_bibliography(address, node)) {
      return;
    }
    Include include{place(origin_of(node)), address};
    if (std::string_view(node.parent().name()).starts_with("reference")) {
      include.language = BlockLanguage::other;
    }
    if (attribute(node, "parse") == "text") {
      document_.end_block(document_.add_file(file_, include));
    } else {
      read_included(read_xml, file_, include, document_);
    }
  }

  void write_unknown_entity(std::string_view name, std::size_t origin) {
    const std::string_view address = entities_.address_of(name);
    if (address.empty()) {
      // XEPs cite with entities such as `&rfc3986;`, from a file that they share.
      if (const std::optional<RfcNumber> number = last_rfc_in(name)) {
        document_.prose.write(fmt::format("RFC {}", static_cast<std::uint32_t>(*number)));
      }
    } else if (!read_as_bibliography(address, {})) {
      document_.includes.note_unread({place(origin), address},
                                     "external entities are never loaded");
    }
  }

  void read_block(pugi::xml_node block) {
    document_.prose.end_paragraph();
    language_ = language_of_label(attribute(block, "type"));
    if (language_ == BlockLanguage::other) {
      return;
    }
    is_in_comment_ = false;
    // Beside a text of the block's own, `src` is a picture of it or says where it came from.
    if (!block.attribute("src").empty() && !has_text(block)) {
      add_file(attribute(block, "src"), block);
    }
    for_each_below(
        block, [&](pugi::xml_node node) { return enter_in_block(node); }, [](pugi::xml_node) {});
    document_.end_block(language_);
  }

  bool enter_in_block(pugi::xml_node node) {
    const std::string_view name = node.name();
    if (node.type() == pugi::node_cdata) {
      write_code(node.value(), origin_of(node));
    } else if (node.type() == pugi::node_pcdata) {
      entities_.expand(node.value(), origin_of(node), code_sink_);
    } else if (is_xinclude(node)) {
      add_file(attribute(node, "href"), node);
      return false;
    } else if (name == "xref" && node.first_child().empty()) {
      write_code(document_.prose.citation(attribute(node, "target")), origin_of(node) - 1);
    }
    return name != "svg";
  }

  void add_file(std::string_view address, pugi::xml_node node) {
    language_ = document_.add_file(file_, {place(origin_of(node)), address, language_});
    is_in_comment_ = false;
  }

  void write_code(std::string_view text, std::size_t origin) {
    if (language_ == BlockLanguage::other) {
      return;
    }
    document_.code.append(text, file_.source, origin);
    const std::size_t last = text.find_last_of(";\r\n");
    is_in_comment_ = last == std::string_view::npos ? is_in_comment_ : text[last] == ';';
  }

  void write_unknown_entity_in_code(std::string_view name, std::size_t origin) {
    if (language_ == BlockLanguage::abnf && !is_in_comment_) {
      fail(origin, fmt::format("the entity &{}; has no value in this file, and external entities "
                               "are never loaded",
                               name));
    }
    if (const std::string_view address = entities_.address_of(name);
        !address.empty() && !is_in_comment_) {
      document_.includes.note_unread({place(origin), address, language_of_file(address, language_)},
                                     "external entities are never loaded");
    }
    write_code(fmt::format("&{};", name), origin);
  }

  const DocumentFile& file_;
  DocumentBuilder& document_;
  pugi::xml_document tree_;
  XmlEntities entities_;
  const XmlEntities::Sink prose_sink_{
      [this](std::string_view text, std::size_t) { document_.prose.write(text); },
      std::bind_front(&XmlReader::write_unknown_entity, this)};
  const XmlEntities::Sink code_sink_{
      std::bind_front(&XmlReader::write_code, this),
      std::bind_front(&XmlReader::write_unknown_entity_in_code, this)};
  bool is_rfc_ = false;
  /// Of the open block.
  BlockLanguage language_ = BlockLanguage::unknown;
  bool is_in_comment_ = false;
};

} // namespace

void read_xml(const DocumentFile& file, DocumentBuilder& document) {
  XmlReader(file, document).read();
}

} // namespace abnf
