"""Seeded one-token mistakes in real texts, and how often the error names the true repair."""

import json
import random
import re
import subprocess
from dataclasses import dataclass
from pathlib import Path

from workbench import JSON_GRAMMAR, SHARED, SUITES, Workbench, begin_table, print_row

SHIPPED = Path(__file__).resolve().parents[2] / "grammars"
MISTAKES_PER_LANGUAGE = 50
STRING = r"""\"\"\"[\s\S]*?\"\"\"|\'\'\'[\s\S]*?\'\'\'|"(?:\\.|[^"\\\n])*"|'[^'\n]*'"""
COMMENTS = {"JSON": r"(?!)", "TOML": r"#.*", "Leo": r"//.*|/\*[\s\S]*?\*/", "Aleo": r"//.*|/\*[\s\S]*?\*/"}
TOKEN = rf"{STRING}|\w+|->|\.\.|::|[-+*/=!<>]=|&&|\|\||\*\*|\S"
NAMED = r"""(?:"(?:\\.|[^"\\])*"|'.*?')"""


@dataclass
class Mistake:
    """At `offset` of `text`, `wrong` stands in place of `right`. Either may be empty."""

    text: str
    offset: int
    wrong: str
    right: str


def tokens_of(text: str, language: str) -> list[re.Match[str]]:
    return [found for found in re.finditer(f"({COMMENTS[language]})|{TOKEN}", text) if found[1] is None]


def make_mistake(text: str, language: str, dice: random.Random) -> Mistake:
    """A token is dropped, or one of the text's others comes before it or in its place, or a word is misspelled."""
    tokens = tokens_of(text, language)
    token, other = dice.choice(tokens), dice.choice(tokens)[0]
    at = dice.randrange(len(token[0]))
    typo = token[0][:at] + token[0][at + 1:] if token[0].isalpha() and len(token[0]) > 2 else other
    wrong, right = dice.choice([("", token[0]), (other + " ", ""), (dice.choice([other, typo]), token[0])])
    before, after = text[:token.start()], text[token.start() + len(right):]
    # What is put in stays a token of its own.
    before += " " if re.fullmatch(r"\w\w", before[-1:] + wrong[:1]) else ""
    space = " " if re.fullmatch(r"\w\w", wrong[-1:] + after[:1]) else ""
    return Mistake(before + wrong + space + after, len(before), wrong.strip(), right)


def is_open_class(token: str) -> bool:
    """A name, a number or a string, of which no parser can know which was meant."""
    return token[:1].isalnum() or (len(token) > 1 and token[0] in "\"'_")


def names(words: str, token: str, is_keyword: bool = False) -> bool:
    """Whether a list has the token itself or, for an open class, some rule."""
    rules = re.sub(f"{NAMED}|one of .* more|more of the .*|an operator|end of input| or |,", "", words).strip()
    return f'"{token}"' in words or f"'{token}'" in words or (is_open_class(token) and not is_keyword and rules != "")


def judge(mistake: Mistake, language: str, grammar: str, error: str) -> tuple[bool, bool]:
    """Whether the message, and whether the help, names the repair at the token where it belongs."""
    lines = mistake.text.split("\n")
    tokens = tokens_of(mistake.text, language)

    def index_at(offset: int) -> int:
        return sum(token.end() <= offset for token in tokens)

    def is_in_place(line: str, column: str) -> bool:
        offset = sum(len(text) + 1 for text in lines[:int(line) - 1]) + int(column) - 1
        low, high = sorted((index_at(offset), index_at(mistake.offset)))
        # Of equal neighbours, it makes no difference which is removed or where one is added.
        return all(token[0] == (mistake.wrong or mistake.right) for token in tokens[low:high]) and (
            low == high or not (mistake.wrong and mistake.right)
        )

    message = re.search(r":(\d+):(\d+): error: .*?; expected (.*)", error)
    by_message = bool(
        message and mistake.right and is_in_place(message[1], message[2])
        and names(message[3], mistake.right, f'%s"{mistake.right}"' in grammar)
    )
    advice = re.search(rf"(?m):(\d+):(\d+): help: (add|remove|replace) (?:{NAMED} with )?(.*?)(?: (?:after|before) .*)?$", error)
    verb = "replace" if mistake.wrong and mistake.right else "add" if mistake.right else "remove"
    by_help = bool(
        advice and advice[3] == verb and is_in_place(advice[1], advice[2])
        and (verb == "remove" or names(advice[4], mistake.right))
    )
    return by_message, by_help


def accepted_inputs(path: Path) -> list[str]:
    cases = [json.loads(line) for line in path.read_text().splitlines()]
    texts = [case.get("input", "") for case in cases if case["expect"] == "accept"]
    return [text for text in texts if len(text) > 100 and text.isascii() and "\r" not in text]


def corpora() -> dict[str, tuple[Path, list[str]]]:
    cases = (SUITES / "jmespath/cases.jsonl").read_text().splitlines()
    documents = [(SUITES / "index.json").read_text(), *(json.dumps(json.loads(line), indent=2) for line in cases[::40])]
    return {
        "JSON": (JSON_GRAMMAR, documents[:1] * len(documents) + documents),
        "TOML": (SUITES / "toml-1.0.0/toml.abnf", accepted_inputs(SUITES / "toml-1.0.0/cases.jsonl")),
        "Leo": (SHIPPED / "leo.abnf", accepted_inputs(SHARED / "languages/leo.jsonl")),
        "Aleo": (SHIPPED / "aleo.abnf", accepted_inputs(SHARED / "languages/aleo.jsonl")),
    }


def repairs(bench: Workbench, seed: int = 1) -> None:
    """200 one-token mistakes in JSON, TOML, Leo and Aleo: how often the error names the true repair."""
    begin_table("Language", "Mistakes", "The message names it", "The help names it", "Either")
    totals = [0, 0, 0, 0]
    for language, (grammar, texts) in corpora().items():

        def error_of(text: str) -> str:
            command = [str(bench.command("run")), str(grammar), "--check"]
            return subprocess.run(command, input=text, capture_output=True, text=True).stderr

        dice = random.Random(seed)
        results: list[tuple[bool, bool]] = []
        while len(results) < MISTAKES_PER_LANGUAGE:
            text = dice.choice(texts)
            if not tokens_of(text, language) or error_of(text):
                continue
            mistake = make_mistake(text, language, dice)
            if error := error_of(mistake.text):
                results.append(judge(mistake, language, grammar.read_text(), error))
        counts = [len(results), *map(sum, zip(*results)), sum(map(any, results))]
        totals = [total + count for total, count in zip(totals, counts)]
        print_row([language, *map(str, counts)])
    print_row(["All", str(totals[0]), *(f"{count / totals[0]:.0%}" for count in totals[1:])])
