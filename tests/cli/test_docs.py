"""The manual's examples, links and tables, and the order of the includes."""

import os
import re
import shutil
import subprocess

from harness import BIN, ROOT, SHARED, CommandTest, needs_shared

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
COMMANDS = ["abnf-run", "abnf-lint", "abnf-fmt", "abnf-gen", "abnf-doc", "abnf-export", "abnf-diff"]


def blocks(page, label):
    return re.findall(rf"^```{label}\n(.*?)^```$", page.read_text(), re.MULTILINE | re.DOTALL)


class Manual(CommandTest):
    def shell(self, script):
        environment = {**os.environ, "PATH": f"{BIN}{os.pathsep}{os.environ['PATH']}"}
        return subprocess.run(
            ["bash", "-c", script], cwd=self.folder, env=environment, text=True, timeout=600,
            stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
        )

    def run_examples(self, label):
        examples = [
            (page.name, *example)
            for page in PAGES
            for block in blocks(page, label)
            for example in re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", block, re.MULTILINE)
        ]
        for page, command, shown in examples:
            with self.subTest(page=page, command=command):
                self.assertEqual(self.shell(command).stdout, shown)
        return len(examples)

    def test_examples_print_what_they_show(self):
        shutil.copytree(ROOT / "grammars", self.folder / "grammars")
        self.assertGreater(self.run_examples("console"), 20)

    @needs_shared
    def test_examples_on_rfcs_print_what_they_show(self):
        (self.folder / "rfc").symlink_to(SHARED / "rfcs")
        self.assertGreater(self.run_examples("console rfc"), 3)

    def test_the_hook_stops_an_untidy_grammar(self):
        [hook] = blocks(ROOT / "docs/integration.md", "sh pre-commit")
        self.write("hook", hook)
        for text, status in (("a=DIGIT\n", 1), ("a = b\n", 1), ("a = DIGIT\n", 0)):
            self.write("my g.abnf", text)
            self.assertEqual(self.shell("git init -q && git add . && bash hook").returncode, status)

    def test_the_ci_step_runs(self):
        [step] = blocks(ROOT / "docs/integration.md", "sh ci-step")
        self.write("draft.md", "```abnf\na = DIGIT\n```\n")
        self.write("examples.jsonl", '{"input": "1", "expect": "accept"}\n')
        self.assertTrue(self.shell("set -e\n" + step).stdout.endswith("1 passed, 0 failed\n"))
        self.assertIn(b"<svg", self.read("grammar.html"))

    def test_links_lead_somewhere(self):
        for page in PAGES:
            text = re.sub(r"^```.*?^```$|`[^`\n]*`", "", page.read_text(), flags=re.MULTILINE | re.DOTALL)
            for path, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", text):
                with self.subTest(page=page.name, link=path, anchor=anchor):
                    target = page.parent / path if path else page
                    self.assertTrue(target.exists())
                    if anchor:
                        headings = re.findall(r"^#+ (.*)", target.read_text().lower(), re.MULTILINE)
                        self.assertIn(anchor, [re.sub("[',]", "", heading).replace(" ", "-") for heading in headings])

    def test_every_option_is_in_the_manual(self):
        for command in COMMANDS:
            manual = (ROOT / f"docs/{command}.md").read_text() + (ROOT / "docs/commands.md").read_text()
            options = re.findall(r"^  (?:-\w,|   ) (--[\w-]+)", self.call("--help", command=command).out, re.MULTILINE)
            self.assertIn("--rule", options)
            self.assertEqual([option for option in options if option not in manual], [])

    def test_bash_completes_options_values_and_grammars(self):
        self.write("leaf.txt", "")
        for word, before, found in (("--enc", "x", "--encoding"), ("s", "-o", "sexp"), ("le", "x", "leaf.txt leo leo-2021-09 leo-4")):
            script = f'source <(abnf-run --manual bash); _abnf-run abnf-run {word} {before}; echo "${{COMPREPLY[@]}}"'
            self.assertEqual(self.shell(script).stdout, found + "\n")


class Includes(CommandTest):
    def test_no_stage_includes_a_later_one(self):
        stages = "text syntax documents graph tables recognise tree derive match generate lint convert c tools formatter".split()

        def stage_of(path):
            parts = path.split("/")
            if parts[0] == "formatter" or (ROOT / "formatter/include" / path).exists():
                return stages.index("formatter")
            parts = parts[2:] if parts[1] == "include" else parts
            return stages.index(parts[1] if len(parts) > 2 else "c" if parts[1].startswith("abnf.") else "match")

        pairs = [
            (str(file.relative_to(ROOT)), included)
            for file in (ROOT / "abnf").rglob("*.?pp")
            for included in re.findall(r"#include <((?:abnf|formatter|tests)/.*)>", file.read_text())
        ]
        self.assertGreater(len(pairs), 100)
        self.assertEqual([pair for pair in pairs if stage_of(pair[0]) < stage_of(pair[1])], [])

    def test_the_integrations_stand_on_the_public_headers(self):
        included = {
            name
            for file in (ROOT / "integrations").glob("*/*.?pp")
            for name in re.findall(r"#include <((?:abnf|formatter)/.*)>", file.read_text())
        }
        self.assertIn("abnf/search.hpp", included)
        folders = [ROOT / "abnf/include", ROOT / "formatter/include"]
        private = [name for name in included if not any((folder / name).exists() for folder in folders)]
        self.assertEqual([name for name in private if not name.startswith("abnf/tools/support/")], [])

    def test_the_commands_reach_no_stage_but_through_the_public_headers(self):
        included = {
            name
            for folder in ("abnf/tools", "formatter/tools")
            for file in (ROOT / folder).rglob("*.?pp")
            for name in re.findall(r"#include <((?:abnf|formatter)/.*)>", file.read_text())
        }
        public = {name for name in included if any((ROOT / part / "include" / name).exists() for part in ("abnf", "formatter"))}
        self.assertIn("abnf/parser.hpp", public)
        self.assertEqual([name for name in included - public if not re.match(r"abnf/text/|\w+/tools/", name)], [])
