"""What ten times the input costs."""

import random
from collections.abc import Callable

from measure import Command, compare, peak_bytes
from workbench import MB, Workbench, begin_table, figure, print_row

# A title, a shipped grammar or a grammar's text, the input for a size, and the larger size.
Shape = tuple[str, str, Callable[[int], str], int]

SHAPES: list[Shape] = [
    ("Left recursion", 's = s "a" / "a"', lambda size: "a" * size, 5 * MB),
    ("Right recursion", 's = "a" s / "a"', lambda size: "a" * size, 5 * MB),
    ("Deep nesting", "json", lambda size: "[" * size + "]" * size, MB),
    ("Doubled white space", "s = w w\nw = *( 1*SP )", lambda size: " " * size, MB),
    (
        "Aleo block comment",
        "aleo",
        lambda size: f"/*{'a * b / ' * (size // 8)}*/ program a.aleo; function f: input r0 as u8.public;",
        MB,
    ),
    ("Leo sum", "leo", lambda size: f"const a: u8 = 1{' + b' * size};", 250_000),
]


def print_growth(title: str, small: Command, large: Command) -> None:
    before, after = compare(small, large, rounds=3)
    memory = peak_bytes(large)
    print_row(
        [title, figure(after), figure(after / before), figure(memory / MB)]
        + [figure(memory / peak_bytes(small))]
    )


def growth(bench: Workbench) -> None:
    """The time and memory of ten times the input, on hard shapes."""
    begin_table("Ten times the input", "Seconds", "Time, times", "Peak MB", "Memory, times")
    for title, language, make, size in SHAPES:
        is_shipped = "=" not in language
        grammar = language if is_shipped else bench.file("shape.abnf", language)
        files = [bench.file(f"shape-{part}", make(size // part)) for part in (10, 1)]
        works: dict[str, Command] = {"tree": [bench.command("run"), "-o", "sexp", grammar]}
        if is_shipped:
            works["format"] = [bench.command("fmt"), "-g", grammar]
        for work, command in works.items():
            print_growth(f"{title}, {work}", *([*command, file] for file in files))

    run: Command = [bench.command("run"), "-c", "--timeout", "600"]
    cubic = bench.file("cubic.abnf", 's = s s / "a"')
    print_growth(
        '`s = s s / "a"`, 1,000 letters', *([*run, cubic, "-t", "a" * size] for size in (100, 1000))
    )
    exponential = bench.file("exponential.abnf", 's = *x "a" 24x\nx = "a" / "b"')
    letters = "".join(random.Random(1).choices("ab", k=2 * MB)) + "a" * 25
    print_growth(
        "An exponential automaton, 2 MB",
        *([*run, exponential, bench.file(f"ab-{size}", letters[-size:])] for size in (MB // 5, 2 * MB)),
    )
