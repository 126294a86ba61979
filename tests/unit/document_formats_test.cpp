// What a document in a markup format says besides its rules.
#include <abnf/documents/document_text.hpp>
#include <abnf/text/source_builder.hpp>
#include <tests/support/catch.hpp>
#include <tests/support/shared_data.hpp>

using namespace abnf;

namespace {

using Words = std::vector<std::string>;

DocumentText read(std::string name, std::string text, const std::filesystem::path& path = {}) {
  return read_document_text(std::make_shared<const Source>(std::move(name), std::move(text)), path);
}

Words references_of(const DocumentText& text) {
  Words entries;
  for (const auto& [tag, number] : text.references) {
    entries.push_back(tag + "=" + std::to_string(static_cast<std::uint32_t>(number)));
  }
  return entries;
}

} // namespace

TEST_CASE("An assembled source points into each of its files, also through another") {
  const auto first = std::make_shared<const Source>("first", "ab\ncd");
  const auto second = std::make_shared<const Source>("second", "xy");
  SourceBuilder builder;
  builder.copy(first->text().substr(3), first);
  builder.copy(second->text(), second);
  builder.copy(first->text().substr(0, 2), first);
  const auto whole = std::move(builder).finish("whole");
  CHECK(whole->text() == "cdxyab");
  OffsetMap origins;
  origins.add(0, 1);
  const Source cut("dxyab", whole, origins);
  Words places;
  for (const std::uint32_t at : {0U, 2U, 3U}) {
    const Diagnostic diagnostic = cut.diagnose(Severity::note, {at, 5}, "");
    CHECK(cut.name_at(at) == diagnostic.file);
    places.push_back(diagnostic.file + std::to_string(cut.position(at).offset));
  }
  CHECK(places == Words{"first4", "second1", "first0"});
}

TEST_CASE("RFCXML gives its prose, references and number") {
  const DocumentText text = read("d.xml", R"(
<!DOCTYPE rfc [ <!ENTITY old SYSTEM "bib/reference.RFC.0822.xml"> ]>
<rfc number="9999"><t>"host" is in
  <xref target="URI" section="3"/> &amp; <xref target="RFC5234">ABNF</xref>.</t>
<ul><li>one</li><li>two</li></ul>
<displayreference target="RFC8259" to="JSON"/>
<references>&old;<xi:include href="bib/reference.RFC.8259.xml"/>
<reference anchor="URI"><front><seriesInfo name="RFC" value="3986"/></front></reference>
<referencegroup anchor="STD63"><reference anchor="U"><seriesInfo name="RFC" value="3629"/>
</reference></referencegroup></references></rfc>)");
  CHECK(text.prose == "\"host\" is in Section 3 of [URI] & ABNF [RFC5234].\n\none\n\ntwo\n\n");
  CHECK(references_of(text) == Words{"JSON=8259", "RFC0822=822", "RFC5234=5234", "RFC8259=8259",
                                     "STD63=3629", "U=3629", "URI=3986"});
  CHECK(text.number == RfcNumber{9999});
  CHECK(text.unread.empty());
}

TEST_CASE("A XEP cites with entities, and its number is no RFC's") {
  const DocumentText text = read("d.xml", "<xep><p>See &rfc3986;&NOTICE;.</p></xep>");
  CHECK(text.prose == "See RFC 3986.\n\n");
  CHECK(!text.number);
}

TEST_CASE("kramdown gives its prose, references and number") {
  const DocumentText text = read("d.md", R"(---
number: 9999
normative:
  RFC5234: abnf
  HTTP: RFC9110
  UTF8:
    -: u
    seriesinfo:
      RFC: 3629
--- abstract

`host` is in {{!URI=RFC3986}}, *see* {{Section 2 of -abnf}}{::comment}no{:/} and
[mail](https://example.org/rfc5322).

- one
- two
)");
  CHECK_THAT(text.prose, testing::EndsWith("host is in [URI], see Section 2 of [abnf] and mail "
                                           "(RFC 5322).\n\none\n\ntwo\n\n"));
  CHECK(references_of(text) == Words{"HTTP=9110", "RFC5234=5234", "RFC9110=9110", "URI=3986",
                                     "UTF8=3629", "abnf=5234", "u=3629"});
  CHECK(text.number == RfcNumber{9999});
}

TEST_CASE("HTML gives its prose, references and number") {
  const DocumentText text = read("d.html", R"(<meta name="rfc.number" content="9999">
<script>var respecConfig = {localBiblio: {MAIL: {aliasOf: "RFC5322"}}};</script>
<p>See [<a href="rfc3986">URI</a>] and [[!MAIL]].
<dl><dt>[URI]<dd>After RFC 2396, <span>RFC 3986</span></dl>)");
  CHECK_THAT(text.prose, testing::StartsWith("See [URI] and [MAIL].\n\n"));
  CHECK(references_of(text) == Words{"MAIL=5322", "URI=3986"});
  CHECK(text.number == RfcNumber{9999});
}

TEST_CASE("Bikeshed gives its prose and references") {
  const DocumentText text = read("d.bs", R"(<pre class=biblio>
{"A": {"href": "https://example.org/rfc/rfc20.html"}, "HTTP": {"aliasOf": "RFC9110"}}
</pre>
See [[HTTP#fields|fields]].

And [[RFC3986]].)");
  CHECK(text.prose == "See fields [HTTP].\n\nAnd [RFC3986].\n\n");
  CHECK(references_of(text) == Words{"A=20", "HTTP=9110", "RFC3986=3986"});
}

TEST_CASE("reStructuredText gives its prose and references") {
  const DocumentText text = read("d.rst", R"(Title
=====

``host`` is in :rfc:`3986#section-3`, see :ref:`that <there>` and [MAIL]_.

.. A remark.

.. [MAIL] The format of mail,
   :rfc:`5322`.
)");
  CHECK(text.prose == "Title\n\nhost is in RFC 3986, see that and [MAIL].\n\n");
  CHECK(references_of(text) == Words{"MAIL=5322"});
}

TEST_CASE("Marked and unmarked passages keep their order") {
  const DocumentText text =
      read("d.md", "```\na\n```\n```c\nb\n```\n```abnf\nc\n```\n```abnf\nd\n");
  std::vector<std::pair<Passage::Kind, std::string_view>> found;
  found.reserve(text.passages.size());
  for (const Passage& passage : text.passages) {
    found.emplace_back(passage.kind, text.source->text(passage.lines.front()));
  }
  using enum Passage::Kind;
  CHECK(found == decltype(found){{unmarked, "a"}, {marked, "c"}, {open_ended, "d"}});
}

TEST_CASE("An include that is not read is as grave as what it may hold") {
  const DocumentText text = read("d.xml", R"(<rfc>
<sourcecode type="abnf" src="a.txt"/>
<artwork src="b.abnf"/>
<xi:include href="c.xml"/>
<artwork src="d.svg"/><sourcecode type="c" src="e.txt"/>
</rfc>)");
  std::vector<std::pair<Severity, std::uint64_t>> found;
  for (const Diagnostic& diagnostic : text.unread) {
    CHECK_THAT(diagnostic.message, testing::ContainsSubstring("the document is not a file"));
    found.emplace_back(diagnostic.severity, diagnostic.position.line);
  }
  CHECK(found ==
        decltype(found){{Severity::error, 2}, {Severity::error, 3}, {Severity::warning, 4}});
}

TEST_CASE("A document does not include itself") {
  const DocumentText text =
      read("d.md", "{::include README.md}\n", testing::project_root() / "README.md");
  REQUIRE(text.unread.size() == 1);
  CHECK_THAT(text.unread.front().message, testing::ContainsSubstring("cycle"));
}
