"""Exceptions, wrong arguments and limits."""

import math
import pickle

from abnf_kit import AbnfError, Ambiguity, FileError, Grammar, GrammarError, LimitError, Mismatch, UsageError, format
from support import CUBIC, PAIRS, FolderTest

pairs = Grammar.from_text(PAIRS)


class Errors(FolderTest):
    def raised(self, kind, function, *arguments, **options):
        """Also checks that the exception could cross to another process."""
        with self.assertRaises(AbnfError) as caught:
            function(*arguments, **options)
        error, twin = caught.exception, pickle.loads(pickle.dumps(caught.exception))
        self.assertIs(type(error), kind)
        self.assertEqual((type(twin), str(twin), vars(twin)), (kind, str(error), vars(error)))
        return error

    def test_a_mismatch_has_its_place(self):
        error = self.raised(Mismatch, Grammar.shipped("json").check, "[1,\n 2 3]", name="list.json")
        self.assertIsInstance(error, ValueError)
        self.assertEqual((error.line, error.column, error.offset), (2, 4, 7))
        self.assertIn('"]"', error.expected)
        self.assertTrue(str(error).startswith(f"list.json:2:4: error: {error.message}\n"))
        self.assertTrue(repr(error).startswith("<Mismatch at 2:4 "))

    def test_controls_in_an_input_do_not_reach_the_terminal(self):
        error = self.raised(Mismatch, pairs.parse, "a=\x1b[2J")
        self.assertNotIn("\x1b", str(error) + repr(error) + repr(error.diagnostics))

    def test_ambiguity(self):
        cubic = Grammar.from_text(CUBIC, reject_ambiguity=True)
        self.assertEqual((cubic.matches("aa"), cubic.matches("aaa")), (True, False))
        self.assertIsInstance(self.raised(Ambiguity, cubic.parse, "aaa"), Mismatch)

    def test_a_faulty_grammar(self):
        error = self.raised(GrammarError, Grammar.from_text, "; 😀\na = missing\n")
        self.assertEqual((error.line, error.column, error.offset), (2, 5, 8))

    def test_a_missing_file(self):
        error = self.raised(FileError, Grammar.load, self.folder / "absent.abnf")
        self.assertIsInstance(error, OSError)
        self.assertIn("absent.abnf", str(error))

    def test_wrong_values_are_named(self):
        for option, value in (
            ("timeout", math.nan), ("timeout", math.inf), ("timeout", 0), ("timeout", "1"), ("max_memory", -1),
            ("encoding", "ebcdic"), ("forgive", "no"), ("name", "a\0b"), ("name", "\udcff"), ("keep", ["a\0"]),
        ):
            with self.subTest(option=option, value=value):
                self.assertIn(f"`{option}`", str(self.raised(UsageError, pairs.parse, "a=1", **{option: value})))
        self.assertIn("`seed`", str(self.raised(UsageError, pairs.generate, seed=-1)))
        self.assertIn("absent", str(self.raised(UsageError, pairs.starting_at, "absent")))
        self.assertIn("absent", str(self.raised(UsageError, pairs.parse, "a=1", keep="absent")))

    def test_a_path_is_never_cut_or_changed(self):
        path = self.write("g.abnf", PAIRS)
        self.assertIn("NUL", str(self.raised(UsageError, Grammar.load, f"{path}\0.txt")))
        self.assertIn("UTF-8", str(self.raised(UsageError, Grammar.load, self.folder / "\udcff.abnf")))

    def test_wrong_types(self):
        for function, argument in (
            (pairs.matches, None), (pairs.matches, 3), (pairs.parse, ["a"]), (pairs.search, 3), (Grammar.from_text, self.folder),
            (Grammar.load, 3), (Grammar.load, b"json"), (pairs.parse("a=1").find, b"key"), (pairs.starting_at, None),
        ):
            with self.subTest(function=function.__name__, argument=argument), self.assertRaises(TypeError):
                function(argument)

    def test_calling_the_class_names_the_ways_to_make_a_grammar(self):
        for arguments, options in (((), {}), ((PAIRS,), {}), ((PAIRS, "pairs"), {}), ((PAIRS,), {"start": "pairs"})):
            with self.subTest(arguments=arguments, **options), self.assertRaisesRegex(TypeError, "from_text"):
                Grammar(*arguments, **options)

    def test_the_formatter_takes_faulty_abnf_as_a_mismatch(self):
        self.raised(Mismatch, format, "a = (")

    def test_none_leaves_a_default_in_force(self):
        self.raised(LimitError, Grammar.from_text(CUBIC, max_memory=1 << 20).parse, "a" * 100_000, max_memory=None)

    def test_limits_leave_a_grammar_usable(self):
        cubic = Grammar.from_text(CUBIC)
        for limit in ({"timeout": 0.01}, {"max_memory": 1 << 20}):
            for function in (cubic.matches, cubic.check, cubic.parse):
                with self.subTest(function=function.__name__, **limit):
                    self.assertNotIsInstance(self.raised(LimitError, function, "a" * 100_000, **limit), ValueError)
                    self.assertEqual(cubic.parse("aaa").end, 3)

    def test_work_is_bounded_by_default(self):
        cubic = Grammar.from_text(CUBIC)
        self.assertIn("`timeout`", str(self.raised(LimitError, cubic.matches, "a" * 10_000)))
        self.assertTrue(cubic.matches("aaa"))
