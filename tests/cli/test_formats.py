"""Each format of document: its blocks, its includes, and the places of its faults."""

import csv
import os
import re

from harness import SHARED, CommandTest, needs_shared

SINGLE = "NOTE: '\\' line wrapping per RFC 8792"
DOUBLE = "NOTE: '\\\\' line wrapping per RFC 8792"


class FormatTest(CommandTest):
    command = "abnf-run"

    def extract(self, name, content):
        """The rules, each on one line with single spaces."""
        out = self.call("--extract", self.write(name, content), command="abnf-fmt").out
        return [" ".join(rule.split()) for rule in re.split(r"\n(?=\S)", out.strip())]

    def assert_fault(self, name, place, word="nowhere"):
        outcome = self.call(name, command="abnf-lint", status=1)
        self.assertRegex(outcome.out + outcome.err, f"(?m)^{re.escape(place)}: error: .*{word}")

    def assert_runs(self, name, good, bad):
        self.call(name, "-c", "-r", "s", "-t", good)
        self.call(name, "-c", "-r", "s", "-t", bad, status=1)


class Markdown(FormatTest):
    def test_fences_in_lists_and_quotes(self):
        text = '- ```abnf\n  a = b\n    / c\n  ```\n\n> ```abnf\n> b = "b"\n\nWords.\n\n```abnf\nc = nowhere\n```\n'
        self.assertEqual(self.extract("d.md", text), ["a = b / c", 'b = "b"', "c = nowhere"])
        self.assert_fault("d.md", "d.md:12:5")

    def test_labels(self):
        for opening, after in [
            ("``` {#id .abnf}", ""),
            ("```{code-block} abnf\n:caption: Rules\n", ""),
            ('``` abnf title="~/a\\_b.abnf"', ""),
            ("```ABNF", ""),
            ("```", '{: type="abnf"}'),
            ("```", '{: #id title="Two\nlines" .language-abnf}'),
            ("{: .language-abnf}\n```", ""),
        ]:
            with self.subTest(opening + after):
                # Only a marked block keeps a broken rule that nothing uses.
                self.write("d.md", f'{opening}\ns = "a"\nt = $\n```\n{after}\n')
                self.assert_fault("d.md", f"d.md:{opening.count(chr(10)) + 3}:5", "unexpected")

    def test_comments_and_other_languages_hold_no_rules(self):
        old = '~~~ abnf\n\nold = "x"\n~~~\n'
        for hidden in [
            f"<!--\n{old}-->",
            f"<div>\n<!--\n\n{old}\n-->\n</div>",
            f"{{::comment}}\n{old}{{:/comment}}",
            f"{{::comment}}\n\n{old}\n{{:/}}",
            '```python\nold = "x"\n```',
        ]:
            for rules in ['```abnf\ns = "a"\n```', '```text\ns = "a"\n```', '    s = "a"', 's = "a"']:
                with self.subTest(hidden=hidden, rules=rules):
                    self.assertEqual(self.extract("d.md", f"# T\n\n{hidden}\n\n{rules}\n"), ['s = "a"'])

    def test_front_matter_holds_no_rules(self):
        text = '---\ntitle: >\n\n    t = "x"\n--- abstract\n\n    s = "a"\n'
        self.assertEqual(self.extract("d.md", text), ['s = "a"'])

    def test_pre_in_html_goes_on_past_a_blank_line(self):
        text = '<details>\n<pre lang="abnf">\ns = "&lt;" t\n\nt = nowhere\n</pre>\n</details>\n'
        self.assertEqual(self.extract("d.md", text), ['s = "<" t', "t = nowhere"])
        self.assert_fault("d.md", "d.md:5:5")

    def test_myst_directives_nest(self):
        text = "````{note}\n```{eval-rst}\n.. code:: abnf\n\n   s = nowhere\n```\n````\n"
        self.assert_fault(self.write("d.md", text), "d.md:5:8")

    def test_a_marked_fence_tells_the_format(self):
        self.assertEqual(self.extract("notes", 'Words.\n\n```abnf\ns = "a"\n```\n'), ['s = "a"'])


class Html(FormatTest):
    def test_tags_are_dropped_and_references_decoded(self):
        text = '<pre class=abnf><dfn>s</dfn> = "&lt;&amp;amp;" <del>old </del><a href=#t>t</a><br>t = "&gt;" nowhere</pre>'
        self.assertEqual(self.extract("d.html", text), ['s = "<&amp;" t', 't = ">" nowhere'])
        self.assert_fault("d.html", f"d.html:1:{text.index('nowhere') + 1}")

    def test_places_with_windows_line_ends(self):
        self.write("d.html", '<pre class=abnf>\r\ns = t\r\nt = "&#65;" nowhere\r\n</pre>')
        self.assert_fault("d.html", "d.html:3:13")

    def test_labels(self):
        for block in [
            "<pre><code class='hljs language-abnf'>%s</code></pre>",
            "<pre highlight=abnf>%s</pre>",
            "<div class=highlight-abnf><div class=highlight><pre>%s</pre></div></div>",
            "<xmp class=abnf>%s</xmp>",
        ]:
            with self.subTest(block):
                self.assert_fault(self.write("d.html", block % "\ns = $\n"), "d.html:2:5", "unexpected")

    def test_scripts_comments_and_other_languages_hold_no_rules(self):
        text = (
            '<!DOCTYPE html><script>\nold = "x"\n</script><!-- <pre>old = "x"</pre> -->'
            '<pre class=lang-js>old = "x"</pre><pre class=nohighlight>\ns = "a"\n</pre>'
        )
        self.assertEqual(self.extract("page", text), ['s = "a"'])

    def test_bikeshed_has_fences_at_any_indent(self):
        text = (
            "<pre class=metadata>\nold = x\n</pre>\n<div>\n      ```abnf\n      s = <any text> nowhere\n      ```\n"
            "</div>\n<!--\n```abnf\nold = x\n```\n-->\n<pre class=abnf>t = s</pre>\n"
        )
        self.assertEqual(self.extract("d.bs", text), ["s = <any text> nowhere", "t = s"])
        self.assert_fault("d.bs", "d.bs:6:22")

    def test_a_rule_crosses_the_pages_of_an_rfc(self):
        text = (
            '<pre>Request for Comments: 1\n\n   s = "a"\n\n<span class=grey>Author    [Page 1]</span></pre>\n'
            '<hr><pre class=newpage><span id=p2></span>\n<a href=x>RFC 1</a>   Title\n\n     / "b"\n</pre>'
        )
        self.assertEqual(self.extract("rfc1.html", text), ['s = "a" / "b"'])

    def test_pictures_and_formulas_are_passed_over(self):
        for markup in [
            "<svg>" + "<path/>" * 1000 + '<text>\nold = "x"\n</text></svg>',
            "<svg/><script>'<math>'</script>",
            "<table><svg><title><![CDATA[a]]>x</title></table>",
            "<table><td><svg><select><foreignObject><table></table></table>",
        ]:
            with self.subTest(markup[:30]):
                self.assertEqual(self.extract("d.html", markup + '<pre>s = <b>"a"</b></pre>'), ['s = "a"'])
        self.assertEqual(self.extract("d.html", "<xmp>s = <math></xmp>"), ["s = <math>"])

    def test_limits(self):
        rule = '<pre>s = "a"</pre>'
        self.assert_runs(self.write("d.html", "<div>" * 400 + rule + "<p>x" * 5000), "a", "b")
        for markup, limit in [
            ("<div>" * 200_000, "512 levels"),
            ("<span><div></span></div>x" * 50_000, "512 levels"),
            ("<a " + " ".join(f"a{n}" for n in range(200_000)) + ">", "1024 attributes"),
        ]:
            with self.subTest(markup[:20]):
                self.assertIn(limit, self.call(self.write("d.html", markup + rule), status=2).err)


class Xml(FormatTest):
    def test_a_declaration_in_a_comment_does_not_count(self):
        text = (
            "<!DOCTYPE rfc [ <!-- it's <!ENTITY e \"old\"> --> <!ENTITY % e 'odd'> <!ENTITY e \"new\"> ]>"
            '<rfc><sourcecode type="abnf">s = "&e;"</sourcecode></rfc>'
        )
        self.assertEqual(self.extract("d.xml", text), ['s = "new"'])

    def test_xep(self):
        text = (
            "<!DOCTYPE xep SYSTEM 'xep.dtd' [ <!ENTITY % ents SYSTEM 'xep.ent'> %ents; ]>\n<xep>&LEGALNOTICE;\n"
            "<code><![CDATA[\ns = t\n]]></code><example>\nt = nowhere\n</example></xep>"
        )
        self.assertEqual(self.extract("d.xml", text), ["s = t", "t = nowhere"])
        self.assert_fault("d.xml", "d.xml:6:5")

    def test_no_break_spaces_and_other_languages(self):
        text = '<rfc><sourcecode type="c">old = "x"</sourcecode><artwork>s\u00a0=&nbsp;&#160;nowhere</artwork></rfc>'
        self.assertEqual(self.extract("d.xml", text), ["s = nowhere"])
        self.assert_fault("d.xml", f"d.xml:1:{text.index('nowhere') + 1}")


class RestructuredText(FormatTest):
    def test_blocks(self):
        text = (
            '.. code-block:: abnf\n   :caption: A long\n      title\n\n   a = b\n\n.. code:: python\n\n   old = "x"\n\n'
            '..\n   old = "x"\n\n.. highlight:: abnf\n\n.. note::\n\n   Also::\n\n      b = c\n\n   Words.\n\n'
            '* - .. sourcecode::\n\n       c = nowhere\n  - Words.\n\n.. highlight:: c\n\n::\n\n   old = "x"\n'
        )
        self.assertEqual(self.extract("d.rst", text), ["a = b", "b = c", "c = nowhere"])
        self.assert_fault("d.rst", "d.rst:26:12")

    def test_rules_outside_any_block(self):
        text = 'Title\n=====\n\nThe rules:\n\n   s = "a"\n\n.. A remark:\n   old = "x"\n'
        self.assertEqual(self.extract("d.rst", text), ['s = "a"'])

    def test_productionlist(self):
        text = '.. productionlist:: group\n   s: `t` ":" `~other:t`\n    : / "`" ; a `tick\n   t: `nowhere`\n'
        self.assertEqual(self.extract("d.rst", text), ['s = t ":" t / "`" ; a `tick', "t = nowhere"])
        self.assert_fault("d.rst", "d.rst:4:8")


class Folding(FormatTest):
    def test_both_strategies_in_every_format(self):
        for name, frame in [
            ("d.txt", "Words.\n\n%s"),
            ("d.md", "\n```abnf\n%s```\n"),
            ("d.html", "\n<pre class=abnf>\n%s</pre>"),
            ("d.xml", "\n<rfc><artwork type='abnf'>\n%s</artwork></rfc>"),
            ("d.rst", ".. code:: abnf\n\n%s"),
        ]:
            for header, mark in [(SINGLE, " "), (DOUBLE, "\\")]:
                with self.subTest(name, header=header):
                    block = f'  == {header} ==\n\n  s = "a\\\n  {mark}b" \\\n  {mark}nowhere\n'
                    self.assertEqual(self.extract(name, frame % block), ['s = "ab" nowhere'])
                    self.assert_fault(name, f"{name}:7:4")

    def test_a_header_holds_for_its_own_block_or_section(self):
        rules = '   s = t ; \\\n   t = "a"\n'
        self.write("d.md", f"```\n{SINGLE}\n```\n```abnf\n{rules}```\n")
        self.write("d.txt", f"   {SINGLE}\n\n2.  Syntax\n\n{rules}")
        self.write("double.txt", f"   {DOUBLE}\n\n{rules}")
        for name in "d.md", "d.txt", "double.txt":
            self.assert_runs(name, "a", "b")

    def test_a_fold_crosses_a_page_break(self):
        text = f'   {SINGLE}\n\n   s = "a\\\n\nAuthor  [Page 1]\n\f\nInternet-Draft  Title\n\n     b"\n'
        self.assert_runs(self.write("d.txt", text), "ab", "a")


class Includes(FormatTest):
    MARKED = {
        "fence.md": "~~~ abnf\n{::include %s}\n~~~\n",
        "folded.md": "~~~ abnf\n{::include-fold %s}\n~~~\n",
        "myst.md": "```{literalinclude} %s\n:language: abnf\n```\n",
        "src.xml": '<rfc><sourcecode type="abnf" src="%s"/></rfc>',
        "text.xml": '<rfc><artwork type="abnf"><xi:include href="%s" parse="text"/></artwork></rfc>',
        "sphinx.rst": ".. literalinclude:: %s\n   :language: abnf\n",
        "docutils.rst": ".. include:: %s\n   :code: abnf\n",
        "respec.html": '<pre class="abnf" data-include="%s" data-include-format="text"></pre>',
        "code.bs": "<pre class=include-code>\npath: %s\nhighlight: abnf\n</pre>",
    }

    def lint(self, name):
        outcome = self.call(name, command="abnf-lint", status=None)
        return outcome.out + outcome.err

    def test_places_point_into_an_included_grammar(self):
        self.write("spec/rules/g.txt", '\ufeffs = "a"\r\nt = nowhere'.encode("utf-16-le"))
        for name, text in self.MARKED.items():
            with self.subTest(name):
                path = self.write(f"spec/{name}", text % "rules/g.txt")
                self.assert_runs(path, "a", "b")
                self.assert_fault(path, "spec/rules/g.txt:2:5")

    def test_an_included_document_includes_from_its_own_folder(self):
        self.write("part/g.abnf", "s = nowhere\n")
        for inner, outer in [
            ("fence.md", "{::include %s}\n"),
            ("src.xml", '<rfc><xi:include href="%s"/></rfc>'),
            ("src.xml", '<rfc><?rfc include="%s"?></rfc>'),
            ("sphinx.rst", ".. include:: %s\n"),
            ("respec.html", '<section data-include="%s"></section>'),
            ("code.bs", "<pre class=include>\npath: %s\n</pre>"),
        ]:
            with self.subTest(outer):
                part = self.write(f"part/{inner}", self.MARKED[inner] % "g.abnf")
                self.assert_fault(self.write(inner, outer % part), "part/g.abnf:1:5")

    def test_places_return_to_the_document(self):
        self.write("g.abnf", 't = "a"')
        self.write("d.md", "```abnf\ns = t u\n{::include g.abnf}\nu = nowhere\n```\n")
        self.assert_fault("d.md", "d.md:4:5")

    def test_chosen_lines(self):
        self.write("g.abnf", 's = "x"\n; begin\ns = "a"\n; end\ns = "y"\n')
        for name, text in [
            ("d.rst", ".. literalinclude:: g.abnf\n   :lines: 2,3-4\n"),
            ("d.rst", ".. literalinclude:: g.abnf\n   :start-after: begin\n   :end-before: ; end\n"),
            ("d.rst", '.. literalinclude:: g.abnf\n   :start-at: "a"\n   :end-at: "a"\n'),
            ("d.rst", ".. include:: g.abnf\n   :literal:\n   :start-line: 2\n   :end-line: 3\n"),
            ("d.md", "~~~\n{::include-lines2..3 g.abnf}\n~~~\n"),
            ("d.bs", "<pre class=include-code>\npath: g.abnf\nshow: 3\n</pre>"),
        ]:
            with self.subTest(text):
                self.write(name, text)
                self.assert_runs(name, "a", "x")
                self.assert_runs(name, "a", "y")

    def test_what_is_not_read_is_named(self):
        os.mkfifo(self.folder / "pipe")
        self.write("g.abnf", 's = "a"\n')
        for target, cause in [
            ("absent", "no such file"),
            ("pipe", "not a regular file"),
            (self.folder / "g.abnf", "only a relative path"),
            (f"file://{self.folder}/g.abnf", "URL"),
        ]:
            for name, text in self.MARKED.items():
                with self.subTest(name, target=target):
                    report = self.lint(self.write(name, text % target))
                    self.assertRegex(report, f"{name}:\\d+:\\d+: error: .*{target}.*{cause}")

    def test_limits(self):
        for level in range(40):
            self.write(f"{level}.md", f"{{::include {level + 1}.md}}\n")
        self.assertIn("32 levels", self.call("0.md", status=2).err)
        for level in range(20):
            self.write(f"{level}.md", f"{{::include {level + 1}.md}}\n" * 2)
        self.write("20.md", "")
        self.assertIn("10000 includes", self.call("0.md", status=2).err)
        self.write("large.abnf", ";" * 2**20)
        self.write("d.md", "{::include large.abnf}\n" * 65)
        self.assertIn("bytes of included files", self.call("d.md", status=2).err)


class WebSpecifications(FormatTest):
    @needs_shared
    def test_each_gives_exactly_its_rules(self):
        folder = SHARED / "web-specs"
        for row in csv.DictReader((folder / "index.tsv").read_text().splitlines(), delimiter="\t"):
            with self.subTest(row["file"]):
                out = self.call("--extract", folder / row["file"], command="abnf-fmt").out
                self.assertEqual(re.findall(r"(?m)^([\w-]+)\s*=", out), row["rules"].split())
