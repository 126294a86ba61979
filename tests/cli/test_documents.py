from harness import SHARED, CommandTest, needs_shared

PAGES = """Network Working Group

   A greeting is written as follows, where
   name = the words that a person goes by

      greeting = "hi" SP name
               / "hey"

Someone                      Informational                      [Page 1]
\f
RFC 0000                       Greetings                       June 2000

               / "yo" ; across the page
   name = "x"

      Note: names are short.

   With the expression above,

      name = $2
      greeting="example"

   and in full:

         name = 1*ALPHA
"""

XML = """<?xml version="1.0"?>
<!DOCTYPE rfc [ <!ENTITY word "<b>1*&letter;</b>"> <!ENTITY letter "ALPHA">
  <!ENTITY secret SYSTEM "secret.txt"> ]>
<rfc><artwork>s = "unmarked"</artwork>
<sourcecode type="abnf9110"><iref item="s"/>
  <x:ref>s</x:ref> = "&lt;" &word; "&#62;" <!-- a remark --> %s
</sourcecode><artwork type="abnf"><![CDATA[ t = "&lt;" ]]></artwork></rfc>
"""


class Documents(CommandTest):
    command = "abnf-run"

    def test_paginated_text(self):
        self.write("rfc.txt", PAGES)
        self.call("rfc.txt", "-t", "hi there", "-t", "hey", "-t", "yo")
        self.call("rfc.txt", "-t", "example", status=1)

    def test_a_broken_rule_that_is_needed_is_reported(self):
        self.write("d.txt", "Prose first.\n\n   a = b\n\n   b = $2\n")
        self.assertIn('d.txt:5:8: error: unexpected "$"', self.call("d.txt", status=2).err)

    def test_only_marked_fences_count_and_the_last_may_be_open(self):
        self.write(
            "d.md",
            '```\ns = "no"\n```\n> ~~~ abnf\n> s = a b\n> ~~~\n~~~\na = "a"\n~~~\n{: .language-abnf}\n'
            '```abnf\nb = "b"\n  / "c"\n\nThat is all.\n',
        )
        self.call("d.md", "-t", "ac")

    def test_xml_markup_and_entities(self):
        self.call(self.write("d.xml", XML % "t"), "-t", "<ab>&lt;")

    def test_xml_positions_point_into_the_file(self):
        error = self.call(self.write("d.xml", XML % "none"), status=2).err
        self.assertIn('d.xml:6:62: error: no rule named "none"', error)

    def test_an_external_entity_is_never_loaded(self):
        self.write("secret.txt", "t")
        self.assertIn("never loaded", self.call(self.write("d.xml", XML % "&secret;"), status=2).err)

    def test_the_guess_can_be_overridden(self):
        self.write("d.txt", 's = "a"\n\nThat is all.\n')
        self.call("d.txt", "-t", "a", status=2)
        self.call("d.txt", "--as", "document", "-t", "a")

    def test_a_library_has_its_own_scope(self):
        self.write("g.abnf", 'Host = name ":" port\nname = <host, see [URI]>\nletter = "!"\n')
        self.write("uri.abnf", "host = 1*letter\nletter = ALPHA\nport = 1*DIGIT\nbroken = none\n")
        self.call("g.abnf", "-L", "uri.abnf", "-t", "ab:1")
        self.call("g.abnf", "-L", "uri.abnf", "-t", "!:1", status=1)

    @needs_shared
    def test_rfcs_join(self):
        http, message, uri = (SHARED / "documents" / n for n in ("rfc9110.xml", "rfc9112.xml", "rfc3986.txt"))
        self.call(http, "-L", uri, "-r", "Host", "-t", "[::1]:8080")
        self.call(message, "-L", http, "-L", uri, "-r", "request-line", "-t", "CONNECT a.b:80 HTTP/1.1")

    @needs_shared
    def test_every_document_loads_or_names_its_own_defect(self):
        # Model-labelled: the first fault that the default start rule reaches.
        defects = {
            "rfc2616.txt": "882:25: error: this prose is not closed",
            "rfc3261.txt": '12413:30: error: no rule named "telephone-subscriber"',
            "rfc5321.txt": '2322:23: error: no rule named "atext"',
            "draft-ietf-httpbis-rfc6265bis.md": '607:21: error: no rule named "BWS"',
            "draft-ietf-httpbis-sfbis.md": '1127:32: error: no rule named "OWS"',
            "relative-json-pointer.xml": '101:56: error: no rule named "json-pointer"',
            "aleo-outline.txt": '53:39: error: no rule named "registers"',
            "beo.txt": '151:64: error: no rule named "string-type"',
            "leo-2021-09-fragment.md": '120:25: error: no rule named "identifier"',
        }
        for path in [*(SHARED / "documents").iterdir(), *(SHARED / "specs").iterdir()]:
            if path.name != "index.tsv":
                with self.subTest(path.name):
                    outcome = self.call(path, "-c", status=None)
                    self.assertEqual(outcome.status == 2, path.name in defects)
                    self.assertIn(defects.get(path.name, ""), outcome.err)
