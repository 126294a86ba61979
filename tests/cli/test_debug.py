"""abnf-debug, the developer's view of tables and steps."""

from harness import CommandTest


class Debug(CommandTest):
    command = "abnf-debug"

    def setUp(self):
        super().setUp()
        self.write("g.abnf", 's = "(" s ")" / "x"\n')

    def test_tables_show_the_states_of_each_procedure(self):
        shown = self.call("tables", "g.abnf").out
        for word in ("entry", "split", "scan", "call", "resume", "exit"):
            self.assertIn(word, shown)

    def test_a_trace_shows_the_push_of_the_example_in_the_recogniser(self):
        steps = self.call("trace", "g.abnf", "(((x)))").out.splitlines()
        self.assertNotIn("stack", steps[2])
        self.assertRegex(steps[3], r"in s>hole} stack of 1, top \[s>s>root\]$")

    def test_a_trace_ends_where_the_items_die(self):
        self.assertRegex(self.call("trace", "g.abnf", "(y", status=1).out, r'1 "y" miss: dead\n$')

    def test_a_trace_of_a_tree_shows_its_regions(self):
        self.assertIn('(s "x" )', self.call("trace", "g.abnf", "x", "--tree").out)
