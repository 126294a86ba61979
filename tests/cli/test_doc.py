"""abnf-doc: the markup, and the page in a browser."""

import json
import os
import re
import shutil
import subprocess
import unittest
from html import unescape
from html.parser import HTMLParser
from xml.etree import ElementTree

from harness import ROOT, SHARED, CommandTest, needs_shared

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
HOSTILE = 's = "<script>&amp;" <img src=x onerror="a"> / t ; </pre><b>\x1b]]>\uffff\nt = 2*5%s"aB" "cd" %x0.22\n'

# Each adds its findings to the page as JSON.
LINKS_AND_FILTER = """
const shown = () => [...document.querySelectorAll("section")].filter((s) => s.offsetHeight).map((s) => s.dataset.rule);
filter.value = "FRAC";
filter.dispatchEvent(new Event("input"));
const filtered = shown();
document.querySelector('#rule-frac svg a[href="#rule-DIGIT"]').dispatchEvent(new MouseEvent("click", {bubbles: true}));
const top = document.querySelector(":target").getBoundingClientRect().top;
report({filtered, hash: location.hash, isInView: top >= 0 && top < innerHeight, isCleared: shown().length > 20});
"""
COLLISIONS = """
const faults = [];
for (const svg of document.querySelectorAll("svg")) {
  const frame = svg.getBoundingClientRect();
  const boxOf = (element) => element.getBoundingClientRect();
  const holds = (a, b) => a.left <= b.left && b.right <= a.right && a.top <= b.top && b.bottom <= a.bottom;
  const meet = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
  const stations = [...svg.querySelectorAll("rect")].map(boxOf);
  const isSound = frame.width <= svg.parentNode.clientWidth
    && [...svg.querySelectorAll("rect, text, path")].every((part) => holds(frame, boxOf(part)))
    && stations.every((a) => stations.every((b) => a === b || !meet(a, b)))
    && [...svg.querySelectorAll("text")].map(boxOf).every((text) => stations.every((box) => holds(box, text) || !meet(box, text)));
  if (!isSound) faults.push(svg.closest("section").dataset.rule);
}
report(faults);
"""


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tags = []
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self.tags.append((tag, dict(attributes)))

    def values(self, name):
        return {attributes[name] for _, attributes in self.tags if name in attributes}


class Markup(CommandTest):
    command = "abnf-doc"

    def test_every_link_stays_in_the_page(self):
        self.write("g.abnf", "s = Host\nHost = <host, see [URI]>\n")
        self.write("lib.abnf", "host = 1*ALPHA\n")
        for arguments in (["leo-2021-09"], ["g.abnf", "-L", "lib.abnf"]):
            page = Page(self.call(*arguments).out)
            self.assertLessEqual(page.values("href"), {"#" + name for name in page.values("id")})
            self.assertEqual(page.values("src"), set())

    def test_grammar_text_stays_text(self):
        html = self.call("-", "--title", "<i>", stdin=HOSTILE).out
        tags = [tag for tag, _ in Page(html).tags]
        self.assertEqual((tags.count("script"), {"img", "b", "i"} & set(tags)), (1, set()))
        self.assertNotIn("\x1b", html)
        svg = ElementTree.fromstring(self.call("-", "--svg", "s", stdin=HOSTILE).raw)
        self.assertIn('"<script>&amp;"', list(svg.itertext()))

    def test_counts_and_case_are_visible(self):
        svg = ElementTree.fromstring(self.call("-", "--svg", "T", stdin=HOSTILE).raw)
        self.assertEqual(
            [text.text for text in svg.findall(".//{*}text")],
            ['"aB"', "exact case", "2 to 5 times", '"cd"', "any case", "%x00.22"],
        )

    def test_a_rule_has_its_comments_links_and_example(self):
        html = self.call("-", stdin='a = b "!"\n; Two or more\nb=2*DIGIT\nb=/"word" ; also\n').out
        section = re.sub(r"<svg.*</svg>|<[^>]*>", "", re.search(r'<section id="rule-b".*?</section>', html, re.S)[0])
        self.assertEqual(
            unescape(section).split("\n")[3:-2],
            ["; Two or more", "b = 2*DIGIT", 'b =/ "word" ; also', "", "Shortest00", "UsesDIGIT", "Used bya"],
        )

    def test_the_readmes_diagram_is_current(self):
        drawn = self.call(ROOT / "grammars/json.abnf", "--svg", "object").raw
        self.assertEqual(drawn, (ROOT / "docs/object.svg").read_bytes())


@unittest.skipUnless(CHROMIUM, "no chromium on the PATH")
class Browser(CommandTest):
    command = "abnf-doc"

    def in_browser(self, grammar, script):
        report = "function report(found) { document.body.textContent = JSON.stringify(found); }"
        html = self.call(grammar).out.replace("</body>", f"<script>{{{report}{script}}}</script></body>")
        flags = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync",
                 "--disable-background-networking", "--disable-component-update", "--window-size=1000,800",
                 f"--user-data-dir={self.folder / 'profile'}"] + ["--no-sandbox"] * (os.geteuid() == 0)
        page = (self.folder / self.write("page.html", html)).as_uri()
        dump = subprocess.run([CHROMIUM, *flags, "--dump-dom", page], capture_output=True, text=True, timeout=300, check=True)
        return json.loads(re.search(r"<body>(.*?)\s*</body>", dump.stdout, re.S)[1])

    def test_filter_and_links(self):
        self.assertEqual(
            self.in_browser("json", LINKS_AND_FILTER),
            {"filtered": ["frac"], "hash": "#rule-DIGIT", "isInView": True, "isCleared": True},
        )

    def test_nothing_overlaps_or_is_cut_off(self):
        words = " ".join(["word"] * 40)
        self.write("g.abnf", f's = 123*456"a" *( [ {words} ] / <{words}> ) "{"x" * 300}" 9( {words} )\nword = ALPHA\n')
        for grammar in ("leo", "g.abnf"):
            self.assertEqual(self.in_browser(grammar, COLLISIONS), [])

    @needs_shared
    def test_nothing_overlaps_in_published_grammars(self):
        for name in ("rfc3986.txt", "rfc5322.txt"):
            self.assertEqual(self.in_browser(SHARED / "documents" / name, COLLISIONS), [])
