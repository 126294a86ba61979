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

    def sections(self, *texts):
        return self.write("d.txt", "Title\n\n" + "\n\n".join(texts) + "\n")

    def checks(self, *arguments, status=0):
        found = self.call(*arguments, "-o", "json", command="abnf-lint", status=status).objects()
        return [(finding["check"], finding["line"]) for finding in found]

    def rules(self, name):
        text = self.call("--extract", name, command="abnf-fmt").out
        return [line.split()[0] for line in text.splitlines() if line[:1].isalpha()]

    def test_a_rule_uses_the_definition_that_stands_with_it(self):
        self.sections(
            '1.  Syntax\n\n   mark = "@" place\n   place = 2DIGIT ":" 2DIGIT',
            'Appendix A.  Older Marks\n\n   This is informational only.\n\n'
            '   place = 2DIGIT\n   old-mark = "#" place\n   older-mark = "!" place',
        )
        self.verdicts("d.txt", "mark", ["@01:30"], ["@01"])
        self.verdicts("d.txt", "place", ["01:30"], ["01"])
        self.verdicts("d.txt", "old-mark", ["#01"], ["#01:30"])
        self.write("g.abnf", self.call("--extract", "d.txt", command="abnf-fmt").out)
        self.verdicts("g.abnf", "old-mark", ["#01"], ["#01:30"])
        self.call("d.txt", "--with", self.write("o.abnf", 'place = "x"'), "-r", "old-mark", "-t", "#x")

    def test_a_pointer_back_to_the_document_replaces_nothing(self):
        self.sections("1.  Syntax\n\n   value = 1*DIGIT", '2.  Use\n\n   size = "=" value\n   value = <see Section 1>')
        self.verdicts("d.txt", "size", ["=12"], ["="])

    def test_lookalikes_are_no_rules(self):
        self.sections(
            "      DK = Door Keeper\n      CH = Card Holder",
            '   The ABNF is:\n\n   pass = gate "-" serial\n   gate = 1*ALPHA\n   serial = 4DIGIT',
            "   Then:\n\n      found = false;\n      price := round( tariff( pass ) )",
            "   In certificates:\n\n      GatePass ::= OCTET STRING",
            "   In CBOR:\n\n      time = uint / tstr",
            '   v= Version (REQUIRED).  It is "1" here.',
            '   For example:\n\n      gate="north"',
        )
        self.assertEqual(self.rules("d.txt"), ["pass", "gate", "serial"])
        self.assertEqual(self.checks("d.txt"), [])
        self.assertIn("not taken for a rule", self.call("d.txt", "-r", "found", status=2).err)

    def test_a_broken_rule_is_never_dropped_in_silence(self):
        self.sections('   guest = 1*ALPHA\n   list = guest *( "," guest\n   host = one of the guests')
        self.assertEqual(self.checks("d.txt", status=1), [("syntax", 4), ("skipped-rule", 5)])
        outcome = self.call("--extract", "d.txt", command="abnf-fmt", status=1)
        self.assertRegex(outcome.out, r"^guest = 1\*ALPHA\n; This rule is not ABNF:\n; +list = ")
        self.assertIn("d.txt:4:18: error", outcome.err)

    def test_a_slip_in_an_extension_stops_its_rule(self):
        for slip in ('cmd /= "PUT"', 'cmd = / "PUT"', "cmd =/ \u201cPUT\u201d"):
            with self.subTest(slip):
                self.sections(f'   cmd = "GET"\n   {slip}')
                self.assertIn("d.txt:4:", self.call("d.txt", "-t", "GET", status=2).err)

    def test_alternatives_that_stand_apart_count(self):
        self.call(self.sections('   cmd = "GET"', '   / "PUT"'), "-t", "PUT")
        self.call(self.write("d.md", '```abnf\ncmd = "GET"\n```\n\n```\ncmd =/ "PUT"\n```\n'), "-t", "PUT")

    def test_a_toss_up_between_definitions_is_a_warning(self):
        self.sections('1.  Before\n\n   cmd = "GET"\n   other = SP', '2.  After\n\n   cmd = "PUT"')
        self.assertIn("also defined differently", self.call("d.txt", "-r", "cmd", "-t", "PUT").err)
        self.assertEqual(self.call("d.txt", "-r", "other", "-t", " ").err, "")

    def test_a_name_that_html_swallows_is_a_warning(self):
        self.write("d.html", '<pre class=abnf>cmd = "GET" <arg> SP</pre>')
        self.assertIn("<arg>", self.call("d.html", "-t", "GET ").err)

    def test_a_rule_in_words_is_one_error(self):
        self.sections("   name = 1*letter", "   where\n\n   letter = any of the printing characters")
        self.assertEqual(self.checks("d.txt", status=1), [("syntax", 7)])

    def test_prose_that_describes_characters(self):
        self.sections(
            '   word = 1*<any CHAR except specials, SPACE\n             and CTLs>\n   specials = "(" / ">" / <">\n'
            '   text = *<any OCTET except <">, ">" or CTLs, but including fold>\n   fold = CRLF SP\n'
            '   upper = <any US-ASCII letter "A".."Z"> / <US-ASCII HT, horizontal-tab (9)>\n'
            "   vague = <any CHAR except the usual suspects>\n   line = <word> <CRLF>"
        )
        self.verdicts("d.txt", "word", ["a+b~"], ["a(", ">", '"', "a b", "\x7f", "é"])
        self.verdicts("d.txt", "text", ["é (\r\n a"], ['"', ">", "\r\n"])
        self.verdicts("d.txt", "upper", ["Q", "\t"], ["q"])
        self.verdicts("d.txt", "line", ["a\r\n"], ["a"])
        self.assertIn("prose matches nothing", self.call("d.txt", "-r", "vague", "-t", "a", status=1).err)
        self.assertIn(("interpreted-prose", 3), self.checks("d.txt"))
        self.write("g.abnf", self.call("--extract", "d.txt", command="abnf-fmt").out)
        self.verdicts("g.abnf", "text", ["é (\r\n a"], ['"', ">", "\r\n"])

    def test_an_exception_that_is_more_than_characters_is_a_warning(self):
        self.sections('   word = 1*<any CHAR except marks>\n   marks = "(" / ")" "/"')
        self.assertIn("also matches longer texts", self.call("d.txt", "-t", "a").err)

    def test_prose_for_a_core_rule_leaves_it(self):
        self.sections("   seat = 2DIGIT char\n   DIGIT = <Defined in RFC 5234>\n   char = <a local letter>")
        self.verdicts("d.txt", "DIGIT", ["7"], ["a"])
        self.verdicts("d.txt", "seat", [], ["12a"])

    def test_wrapped_comments_and_code_markers(self):
        self.sections(
            '   <CODE BEGINS> file "a.abnf"\n   stamp = 1*DIGIT ; Further clauses may be\n        listed later\n'
            "   pair = stamp ; the first\n          other-stamp\n   other-stamp = SP stamp\n   <CODE ENDS>"
        )
        self.verdicts("d.txt", "pair", ["1 2"], ["1"])
        self.assertEqual(self.checks("d.txt"), [("nonstandard-syntax", 5)])

    def test_an_unlabelled_block_supplies_what_labelled_ones_lack(self):
        self.write(
            "d.xml",
            '<rfc><sourcecode type="abnf">badge = "badge=" level</sourcecode>'
            '<sourcecode>level = "gold"</sourcecode><artwork>badge=gold</artwork></rfc>',
        )
        self.assertEqual(self.rules("d.xml"), ["badge", "level"])

    @needs_shared
    def test_rfcs_join(self):
        http, message, uri = (SHARED / "documents" / n for n in ("rfc9110.xml", "rfc9112.xml", "rfc3986.txt"))
        self.call(http, "-L", uri, "-r", "Host", "-t", "[::1]:8080")
        self.call(message, "-L", http, "-L", uri, "-r", "request-line", "-t", "CONNECT a.b:80 HTTP/1.1")

    @needs_shared
    def test_every_document_loads_or_names_its_own_defect(self):
        # Model-labelled: the first fault that the default start rule reaches.
        defects = {
            "rfc2616.txt": '2001:31: error: no rule named "absoluteURI"',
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
