"""The tree view."""

import re

from harness import ROOT, SHARED, CommandTest, needs_shared


class Outline(CommandTest):
    command = "abnf-run"

    def drawn(self, grammar, text, *flags):
        return self.call(self.write("g.abnf", grammar + "\n"), "-t", text, *flags).out.splitlines()

    def test_the_first_command_fits_on_a_screen(self):
        grammar, path = re.search(r"^\./dev run (\S+) (\S+)$", (ROOT / "README.md").read_text(), re.M).groups()
        lines = self.call(grammar, ROOT / path).out.splitlines()
        self.assertLessEqual(len(lines), 23)
        self.assertIn('        expression > multiplicative-expression "amount / 50"', lines)

    def test_no_line_is_too_wide(self):
        for grammar, path in (("leo", "auction.leo"), ("aleo", "tickets.aleo"), ("json", "release.json")):
            lines = self.call(grammar, ROOT / "grammars/examples" / path).out.splitlines()
            self.assertLessEqual(max(map(len, lines)), 100)

    def test_words_are_whole_and_white_space_is_left_out(self):
        grammar = 'pair = name ws "=" ws number\nname = ALPHA *( ALPHA / DIGIT )\nnumber = %x31-39 *DIGIT\nws = *SP'
        self.assertEqual(self.drawn(grammar, "a1b  = 120"), ['pair "a1b  = 120"', '  name "a1b"', '  number "120"'])

    def test_a_field_that_looks_blank_is_shown(self):
        self.assertEqual(self.drawn("p = tag size\ntag = OCTET\nsize = %x00-FF", "\t ")[1:], ['  tag "\\t"', '  size " "'])
        self.assertEqual(self.drawn('r = f "," f\nf = *( ALPHA / SP )', "a, ")[1:], ['  f "a"', '  f " "'])

    def test_keep_shows_what_it_names(self):
        grammar = 'pair = name ws name\nname = 1*ALPHA\nws = 1*SP'
        self.assertEqual(self.drawn(grammar, "a  b", "--keep", "ws"), ['pair "a  b"', '  ws "  "'])

    @needs_shared
    def test_a_name_is_not_spelled_out(self):
        drawn = self.call(SHARED / "documents/rfc3986.txt", "-r", "URI", "-t", "http://example.org/").out
        self.assertRegex(drawn, r'reg-name "example.org"\n  +path')
