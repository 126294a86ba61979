"""abnf-gen, and abnf-run --coverage."""

import re

from harness import CommandTest

COLOURS = 's = colour *2( "," colour ) [ "!" ]\ncolour = %s"red" / %s"green" / hex / <other>\nhex = "#" 3DIGIT\n'


class Generating(CommandTest):
    command = "abnf-gen"

    def texts(self, grammar, *flags):
        self.write("g.abnf", grammar)
        return self.call("g.abnf", "-0", *flags).out.split("\0")[:-1]

    def test_texts_match_and_near_misses_do_not(self):
        pattern = re.compile(r"(red|green|#\d{3})(,(red|green|#\d{3})){0,2}!?")
        matches = self.texts(COLOURS, "-n", "50")
        self.assertEqual([text for text in matches if not pattern.fullmatch(text)], [])
        self.assertGreater(len(set(matches)), 30)
        misses = self.texts(COLOURS, "-n", "50", "--invalid")
        self.assertEqual([text for text in misses if pattern.fullmatch(text)], [])
        self.assertEqual(len(misses), 50)

    def test_a_seed_gives_the_same_texts_everywhere(self):
        self.assertEqual(self.texts(COLOURS, "-n", "3", "--seed", "7"), ["#263,green!", "#503", "green,#282"])
        self.assertNotEqual(self.texts(COLOURS, "-n", "3", "--seed", "8"), self.texts(COLOURS, "-n", "3"))

    def test_sizes_vary_up_to_the_limit(self):
        sizes = {len(text.encode()) for text in self.texts('s = "(" *s ")" / %x80-10FFFF', "-n", "200", "--max-size", "30")}
        self.assertLessEqual(max(sizes), 30)
        self.assertGreater(len(sizes), 15)

    def test_texts_are_mostly_printable(self):
        text = "".join(self.texts("s = 1*( %x0-1F / %x20-FF )", "-n", "200"))
        self.assertGreater(sum(" " <= letter <= "~" for letter in text), len(text) * 0.85)

    def test_excluded_words_are_avoided(self):
        grammar = (';@start s\n;@token token\n;@skip SP\n;@exclude name keyword\ns = 5name\n'
                   'token = name\nname = %x61-63\nkeyword = "a" / "b"\n')
        self.assertEqual({"".join(text.split()) for text in self.texts(grammar, "-n", "5")}, {"ccccc"})

    def test_grammars_without_such_texts_are_refused(self):
        for grammar, flags, cause in (
            ("s = t\nt = <prose>", [], "2:5: note: this prose is in the way"),
            ("s = 9DIGIT", ["--max-size", "8"], "has a size of 9"),
            ("s = *OCTET", ["--invalid"], "found no near miss"),
        ):
            self.assertIn(cause, self.call("-", *flags, stdin=grammar, status=2).err)

    def test_cover_takes_every_bound_and_names_what_it_cannot(self):
        self.assertLessEqual({"a", "aaaa"}, set(self.texts('s = 1*4%s"a"', "--cover")))
        self.write("g.abnf", 's = *9999"a"\nlost = "b"\n')
        notes = self.call("g.abnf", "--cover", "-r", "s").err
        self.assertIn('g.abnf:1:5: note: a count of 9999 for this repetition in "s" is out of reach', notes)
        self.assertIn('g.abnf:2:1: note: rule "lost" is out of reach', notes)
        self.assertIn("a larger --max-size", notes)

    def test_cover_fed_to_coverage_uses_everything(self):
        self.write("g.abnf", COLOURS)
        cases = self.call("g.abnf", "--cover", "-o", "cases").raw
        outcome = self.call("g.abnf", "--coverage", "--cases", "-", command="abnf-run", stdin=cases)
        self.assertEqual(outcome.err, "")
        self.assertRegex(outcome.out, r"\A3 of 3 rules and 3 of 3 alternatives used\n\d passed, 0 failed\n\Z")

    def test_files_get_the_languages_ending(self):
        self.call("leo", "-n", "3", "--out-dir", "new/corpus")
        files = sorted((self.folder / "new/corpus").iterdir())
        self.assertEqual([file.name for file in files], ["0001.leo", "0002.leo", "0003.leo"])
        self.call("leo", "-c", *files, command="abnf-run")


class Coverage(CommandTest):
    command = "abnf-run"

    def notes(self, grammar, *flags, status=0):
        self.write("g.abnf", grammar)
        outcome = self.call("g.abnf", "--coverage", *flags, status=status)
        return re.findall(r"^g.abnf:(\d+:\d+): note", outcome.err, re.MULTILINE), outcome.out

    def test_unused_parts_have_their_positions(self):
        self.assertEqual(
            self.notes(COLOURS, "-t", "red", "-t", "green?", status=1),
            (["2:20", "2:32", "3:1"], "2 of 3 rules and 1 of 3 alternatives used\n"),
        )

    def test_every_derivation_counts(self):
        self.assertEqual(self.notes('s = a / b / a "x"\na = "1"\nb = DIGIT\n', "-t", "1")[0], ["1:13"])

    def test_tokens_and_skipped_text_count(self):
        grammar = (';@start s\n;@token token\n;@skip gap\ns = 1*( name / word )\ntoken = name / "0"\n'
                   'name = "a" / "b"\nword = ALPHA\ngap = SP / HTAB\ntoken =/ word\n')
        self.assertEqual(self.notes(grammar, "-t", "a a")[0], ["5:16", "6:14", "8:12"])

    def test_forgiven_inputs_lines_and_threads_count(self):
        self.write("in.txt", "red\r\ngreen\r\n#123".encode("utf-16"))
        self.assertEqual(self.notes(COLOURS, "--lines", "--forgive", "-j2", "in.txt")[0], [])
        self.assertEqual(self.notes(COLOURS, "--forgive", "-t", "red,green,#123\n")[0], [])
