"""Sharing a grammar, the GIL, and the end of a grammar's life."""

import sys
import threading
from concurrent.futures import ThreadPoolExecutor

from abnf_kit import Grammar, Mismatch
from support import CUBIC, PAIRS, FolderTest


class Threads(FolderTest):
    def test_threads_share_a_grammar(self):
        pairs = Grammar.from_text(PAIRS)

        def work(number):
            text = ",".join([f"k={number}"] * 50)
            with self.assertRaises(Mismatch) as caught:
                pairs.check(text + "!")
            values = {node.text for node in pairs.parse(text).find_all("value")}
            return pairs.matches(text), values, caught.exception.offset - len(text), next(pairs.search(" " + text)).start

        with ThreadPoolExecutor(12) as pool:
            self.assertEqual(list(pool.map(work, range(300))), [(True, {str(number)}, 0, 1) for number in range(300)])

    def test_the_gil_is_released(self):
        # With this interval no thread is made to yield, so this one runs again only when the worker lets go, or ends.
        self.addCleanup(sys.setswitchinterval, sys.getswitchinterval())
        sys.setswitchinterval(1000)
        cubic = Grammar.from_text(CUBIC)
        state = {"is_parsing": False, "is_seen": False}

        def work():
            for _ in range(1000):
                state["is_parsing"] = True
                cubic.matches("a" * 200)
                state["is_parsing"] = False
                if state["is_seen"]:
                    break

        worker = threading.Thread(target=work)
        worker.start()
        state["is_seen"] = was_parsing = state["is_parsing"]
        worker.join()
        self.assertTrue(was_parsing)

    def test_the_interpreter_can_exit_during_a_call(self):
        self.assertEqual(self.output_of(f"""
import threading, abnf_kit
cubic = abnf_kit.Grammar.from_text({CUBIC!r})
has_begun = threading.Event()
def work():
    while cubic.matches("a" * 100):
        has_begun.set()
threading.Thread(target=work, daemon=True).start()
print(has_begun.wait())
"""), "True\n")

    def test_a_finaliser_cannot_reach_a_closed_grammar(self):
        self.assertIn(self.output_of("""
import gc, abnf_kit
class Owner:
    def __init__(self, grammar):
        self.grammar, self.cycle = grammar, self
    def __del__(self):
        try:
            print(self.grammar.matches("1"))
        except abnf_kit.UsageError:
            print("closed")
Owner(abnf_kit.Grammar.from_text("a = DIGIT"))
gc.collect()
"""), ("True\n", "closed\n"))
