from harness import ROOT, SHARED, CommandTest, needs_shared

TOKENS = """;@start sum
;@token token
;@skip space comment
;@exclude name keyword
sum = term *( ( "+" / "-" ) term ) / "if" name
term = name / number / "(" gap sum ")"
gap = ""
token = keyword / name / number / path / "+" / "-" / "(" / ")"
keyword = "if"
name = 1*ALPHA
path = name 1*( "-" name )
number = [ "-" ] 1*DIGIT
space = 1*( SP / LF )
comment = "#" *( SP / VCHAR / %x100 ) LF / "{" *( SP / ALPHA / comment ) "}"
"""


class DirectiveTest(CommandTest):
    command = "abnf-run"

    def verdicts(self, grammar, *texts):
        self.write("g.abnf", grammar)
        texts = [word for text in texts for word in ("-t", text)]
        return [o["match"] for o in self.call("g.abnf", "-o", "json", *texts, status=None).objects()]

    def refusal(self, grammar):
        return self.call(self.write("g.abnf", grammar), "-t", "", status=2).err


class TwoLevels(DirectiveTest):
    def test_which_token_is_taken(self):
        self.assertEqual(
            self.verdicts(TOKENS, "2-3", "a-b", "2 - -3", "if x", "iffy", "a # end", "a {x {y}} + b"),
            [True] * 7,
        )
        self.assertEqual(self.verdicts(TOKENS, "if if", "1 2", "- 3", "a {x {y} + b"), [False] * 4)

    def test_a_token_does_not_end_inside_a_word(self):
        grammar = ';@token t\n;@skip SP\ns = "in" w / n w\nt = w / n\nw = 1*ALPHA\nn = 1*DIGIT\n'
        self.assertEqual(self.verdicts(grammar, "in x", "inx", "1x"), [True, False, True])

    def test_nodes_have_byte_offsets_and_the_rules_inside_tokens(self):
        self.write("g.abnf", TOKENS)
        self.assertEqual(
            self.call("g.abnf", "-o", "sexp", "-t", " ( a )").out,
            "(sum 0 6 (term 1 6 (gap 2 2) (sum 3 4 (term 3 4 (name 3 4 (ALPHA 3 4))))))\n",
        )
        self.assertEqual(
            self.call("g.abnf", "-o", "sexp", "--keep", "DIGIT", "--encoding", "utf-16",
                      stdin="a +12".encode("utf-16")).out,
            "(sum 0 12 (DIGIT 8 10) (DIGIT 10 12))\n",
        )

    def test_errors_speak_of_tokens(self):
        self.write("g.abnf", TOKENS)
        self.assertRegex(
            self.call("g.abnf", "-t", "a + if", status=1).err,
            '1:5: error: unexpected keyword "if" in sum; expected term .*reserved',
        )
        self.assertRegex(
            self.call("g.abnf", "-t", "a + { b", status=1).err,
            "(?s)1:8: error: unexpected end of input in comment.*1:5: note: it starts here",
        )

    def test_a_lexical_start_rule_matches_characters(self):
        self.write("g.abnf", TOKENS)
        self.call("g.abnf", "-r", "name", "-t", "if")
        self.call("g.abnf", "-r", "name", "-t", " a", status=1)

    def test_a_stream_is_cut_like_a_whole_text(self):
        self.write("g.abnf", TOKENS)
        text = "abc-12 + {x}" * 50_000 + "a-" * 200_000 + "z #" + "Ā" * 100_000
        self.call("g.abnf", "-c", stdin=text)
        found = self.call("g.abnf", "-c", "-o", "json", stdin=text + "\n+ if", status=1).objects()[0]
        self.assertEqual((found["line"], found["column"]), (2, 3))


class Longest(DirectiveTest):
    def test_a_match_does_not_end_where_it_could_go_on(self):
        for word in ("1*ALPHA", "ALPHA [ w ]", 'ALPHA rest\nrest = "" / ALPHA rest'):
            grammar = f';@longest w\n;@start s\ns = w *SP w\nw = {word}\n'
            self.assertEqual(self.verdicts(grammar, "ab c", "abc"), [True, False])

    def test_it_depends_on_the_text_so_far(self):
        grammar = ';@longest k\ns = 1*( k / "b" / "c" )\nk = "a" / "aab"\n'
        self.assertEqual(self.verdicts(grammar, "ab", "aab", "aac", "aa"), [True, True, False, False])

    def test_nesting(self):
        grammar = ';@longest c\ns = *( c / "x" )\nc = "(" *( c / "x" ) ")" / "#" *"x"\n'
        self.assertEqual(self.verdicts(grammar, "(((x))x)x", "(()", "#xx()"), [True, False, True])

    def test_the_tree_is_whole(self):
        self.write("g.abnf", ';@longest w\ns = w "." w\nw = a [ w ]\na = "a"\n')
        self.assertEqual(
            self.call("g.abnf", "-o", "sexp", "-t", "aa.a").out,
            "(s 0 4 (w 0 2 (a 0 1) (w 1 2 (a 1 2))) (w 3 4 (a 3 4)))\n",
        )


class Imports(DirectiveTest):
    def test_a_file_lies_over_its_import_and_inherits_directives(self):
        self.write("lib/base.abnf", TOKENS)
        self.write("lib/more.abnf", ';@import "base.abnf"\nkeyword =/ "do"\n')
        grammar = ';@import "lib/more.abnf"\n;@import "lib/base.abnf"\nnumber = "0"\n'
        self.assertEqual(self.verdicts(grammar, "a + 0", "do", "1"), [True, False, False])

    def test_cycles_and_missing_files(self):
        self.write("b.abnf", ';@import "g.abnf"\n')
        self.assertIn(
            "b.abnf:1:10: error: the imports form a cycle: g.abnf -> b.abnf -> g.abnf",
            self.refusal(';@import "b.abnf"\n'),
        )
        self.assertIn('g.abnf:1:10: error: cannot import "x"', self.refusal(';@import "x"\n'))


class Mistakes(DirectiveTest):
    def test_each_names_its_place_and_cause(self):
        for directive, message in (
            (";@strat s", '1:3: error: unknown directive "strat"'),
            (";@ start s", "1:4: error: write ;@start without a space"),
            (";@start", "1:3: error: ;@start takes one rule's name"),
            (";@start t", '1:9: error: no rule named "t"'),
            (";@import x", "1:10: error: ;@import takes one path"),
            (";@encoding ascii", "1:12: error: ;@encoding takes one of"),
            (";@skip SP", "1:1: error: ;@skip is for a grammar with tokens"),
            (";@token SP\n;@longest s", "2:1: error: ;@longest is for a grammar without"),
            (";@token SP\n;@exclude s SP", "2:1: error: ;@exclude needs a lexical rule"),
            (";@start s\n;@start SP", "2:1: error: this file already has ;@start s"),
            (";@longest s", "1:1: error: ;@longest cannot look through the left recursion"),
        ):
            with self.subTest(directive):
                self.assertIn(message, self.refusal(directive + '\ns = [ s ] "a" ;@ sign\n'))

    def test_encoding(self):
        self.assertEqual(self.verdicts(";@encoding utf-8\ns = %xE9\n", "é"), [True])


class Shipped(DirectiveTest):
    def test_each_is_strict_and_parses_its_example(self):
        examples = {
            "abnf": "version.abnf",
            "aleo": "tickets.aleo",
            "aleo-4": "raffle.aleo",
            "aleo-outline": "thermostat.aleo",
            "beo": "poll.beo",
            "json": "release.json",
            "leo": "auction.leo",
            "leo-2021-09": "median.leo",
            "leo-4": "raffle.leo",
        }
        self.assertEqual([line.split()[0] for line in self.call("--list").out.splitlines()], list(examples))
        for name, example in examples.items():
            self.call(name, "--strict", ROOT / "grammars/examples" / example)
            self.call("abnf", "-c", ROOT / "grammars" / f"{name}.abnf")

    def test_a_file_wins_over_a_name_and_a_folder_does_not(self):
        self.write("json", 's = "mine"\n')
        self.write("leo/x", "")
        self.call("json", "-t", "mine")
        self.call("leo", "-t", "const a = 1;")

    @needs_shared
    def test_the_published_leo_runs_unedited(self):
        self.write(
            "few.abnf",
            ";@start file\n;@token token\n;@skip whitespace comment\n"
            ";@exclude identifier keyword boolean-literal aleo\n"
            ';@exclude package-name keyword boolean-literal aleo\naleo = %s"aleo1" *character\n',
        )
        self.call(SHARED / "specs/leo.md", "--with", "few.abnf", "--cases", SHARED / "languages/leo.jsonl")
