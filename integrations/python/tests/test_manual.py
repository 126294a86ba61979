"""The examples of docs/python.md, and those in docstrings."""

import doctest
import re

import abnf_kit
from support import ROOT, FolderTest


class Manual(FolderTest):
    def test_examples_print_what_they_show(self):
        page = (ROOT / "docs/python.md").read_text("utf-8")
        examples = re.findall(r"^```python\n(.*?)^```\n\n```text\n(.*?)^```$", page, re.MULTILINE | re.DOTALL)
        self.assertTrue(examples)
        self.assertEqual(len(examples), page.count("```python"))
        for program, shown in examples:
            self.assertEqual(self.output_of(program), shown)

    def test_the_example_in_the_docstring_holds(self):
        result = doctest.testmod(abnf_kit)
        self.assertGreater(result.attempted, 0)
        self.assertEqual(result.failed, 0)
