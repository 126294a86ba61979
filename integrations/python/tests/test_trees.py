"""Nodes, their offsets, and search."""

import array
import pickle
import unittest

from abnf_kit import Grammar, Mismatch, Tree
from support import PAIRS

pairs = Grammar.from_text(PAIRS)


def spans(nodes):
    return [(node.start, node.end, node.text) for node in nodes]


class Offsets(unittest.TestCase):
    def test_offsets_index_a_str(self):
        self.assertEqual(spans(pairs.parse("a=😀é,b=1😀").find_all("value")), [(2, 4, "😀é"), (7, 9, "1😀")])

    def test_offsets_count_the_bytes_of_any_buffer(self):
        data = "a=😀,b=1".encode()
        for text in (data, bytearray(data), memoryview(b"." + data)[1:], array.array("B", data)):
            values = pairs.parse(text).find_all("value")
            self.assertEqual(spans(values), [(2, 6, "😀".encode()), (9, 10, b"1")])
            self.assertIs(type(values[0].text), bytes)

    def test_a_mismatch_indexes_its_text(self):
        for text, offset in (("a=😀😀!", 4), ("a=😀😀!".encode(), 10)):
            with self.assertRaises(Mismatch) as caught:
                pairs.parse(text)
            self.assertEqual((caught.exception.offset, caught.exception.column), (offset, 5))

    def test_a_tree_outlives_changes_to_its_buffer(self):
        buffer = bytearray(b"a=1")
        tree = pairs.parse(buffer)
        buffer.clear()
        self.assertEqual(tree.text, b"a=1")

    def test_a_lone_surrogate_is_a_mismatch(self):
        with self.assertRaises(Mismatch) as caught:
            pairs.check("a=é\ud83d")
        self.assertEqual(caught.exception.offset, 3)

    def test_nul_is_an_ordinary_character(self):
        grammar = Grammar.from_text('a = %x00 "b"\n')
        self.assertEqual([grammar.matches(text) for text in ("\0b", "\0c", b"\0b")], [True, False, True])

    def test_search_gives_trees_with_offsets_in_the_whole_text(self):
        found = pairs.search("😀 a=1 😀 b=😀,c=3")
        self.assertEqual(spans([next(found)]), [(2, 5, "a=1")])
        [second] = found
        self.assertIsInstance(second, Tree)
        self.assertIsNone(second.parent)
        self.assertEqual(spans(second.find_all("key")), [(8, 9, "b"), (12, 13, "c")])

    def test_search_may_find_nothing(self):
        self.assertEqual([*pairs.search("..."), *pairs.search(b"")], [])

    def test_search_ignores_defaults_that_it_cannot_take(self):
        self.assertEqual(spans(Grammar.from_text(PAIRS, forgive=True, reject_ambiguity=True).search(" a=1")), [(1, 4, "a=1")])


class Nodes(unittest.TestCase):
    def setUp(self):
        self.tree = pairs.parse("a=1,bc=23", keep=["pair", "key", "value"])

    def test_ways_down_and_up(self):
        first, second = self.tree
        self.assertEqual(self.tree.children, [first, second])
        self.assertEqual(second.child("VALUE").text, "23")
        self.assertIsNone(self.tree.child("value"))
        self.assertEqual(self.tree.find("value").parent, first)
        self.assertIsInstance(first.parent, Tree)
        self.assertEqual([node.rule for node in second.walk()], ["pair", "key", "value"])
        self.assertEqual(self.tree.size, 7)

    def test_only_a_root_finds_itself(self):
        self.assertEqual(self.tree.find("pairs"), self.tree)
        self.assertIsNone(self.tree.find("pair").find("pair"))
        self.assertEqual(self.tree.find_all("absent"), [])

    def test_equality_is_by_tree_and_place(self):
        self.assertEqual(len({*self.tree.walk(), *self.tree.walk()}), 7)
        self.assertNotEqual(pairs.parse("a=1"), pairs.parse("a=1"))
        self.assertNotEqual(self.tree, "a=1,bc=23")

    def test_an_empty_leaf_is_true(self):
        self.assertTrue(Grammar.from_text('a = *"x"\n').parse(""))

    def test_keep_takes_one_name_or_any_number(self):
        for keep, rules in (("key", ["key"]), (iter(["key"]), ["key"]), ({"value", "key"}, ["key", "value"]), ([], [])):
            self.assertEqual([node.rule for node in pairs.parse("a=1", keep=keep)], rules)

    def test_forms_of_an_inner_node(self):
        node = self.tree.children[1]
        leaves = [{"rule": "key", "start": 4, "end": 6, "children": []}, {"rule": "value", "start": 7, "end": 9, "children": []}]
        self.assertEqual(node.to_dict(), {"rule": "pair", "start": 4, "end": 9, "children": leaves})
        self.assertEqual(str(node), "pair 'bc=23'\n  key 'bc'\n  value '23'")
        self.assertEqual(repr(node), "<Node pair 4..9 'bc=23'>")

    def test_repr_is_short_and_escapes_controls(self):
        anything = Grammar.from_text("a = *%x0-10FFFF\n")
        self.assertEqual(repr(anything.parse("\x1b[2J\n\u202e")), r"<Tree a 0..6 '\x1b[2J\n\u202e'>")
        self.assertEqual(repr(anything.parse(b"x" * 99)), f"<Tree a 0..99 b'{'x' * 60}'...>")

    def test_a_pickled_node_keeps_its_tree(self):
        tree, key = pickle.loads(pickle.dumps((self.tree, self.tree.find("key"))))
        self.assertEqual((tree.to_dict(), tree.find("key"), key.text), (self.tree.to_dict(), key, "a"))

    def test_nothing_recurses_on_depth(self):
        depth = 50_000
        tree = Grammar.from_text('a = "(" [ a ] ")"\n').parse("(" * depth + ")" * depth)
        self.assertEqual((tree.size, len(tree.find_all("a")), len(list(tree.walk()))), (depth, depth, depth))
        self.assertTrue(str(tree).endswith(f"[{depth - 1}] a '()'"))
        self.assertEqual(pickle.loads(pickle.dumps(tree)).size, depth)
        innermost = tree.to_dict()
        while innermost["children"]:
            [innermost] = innermost["children"]
        self.assertEqual(innermost["start"], depth - 1)
