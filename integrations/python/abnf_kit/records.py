"""The plain values that the engine reports."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any, Literal, Optional


@dataclass(frozen=True)
class Diagnostic:
    """A remark on a place in a grammar or an input. `str` gives it as the commands print it."""

    severity: Literal["error", "warning", "note"]
    file: str
    #: Lines and columns count from 1, columns in characters. Both are 0 where there is no place.
    line: int
    column: int
    #: An index into the text that was passed. None in any other file, and where there is no place.
    offset: Optional[int]
    message: str
    #: A repair is a note whose message starts with `help:`.
    notes: tuple[Diagnostic, ...] = field(repr=False)
    text: str = field(repr=False)

    def __str__(self) -> str:
        return self.text.rstrip("\n")


@dataclass(frozen=True)
class Finding(Diagnostic):
    """What one of the linter's checks has found."""

    check: str
    #: None outside every rule.
    rule: Optional[str]
    #: A text that shows the problem.
    witness: Optional[str]
    #: Just after what it points at. None where `offset` is.
    end: Optional[int]
    #: Whether `fix` mends it.
    fixable: bool


@dataclass(frozen=True)
class Rule:
    """A rule's name, and the place of its definition."""

    name: str
    #: False for a core rule and for a borrowed one.
    own: bool
    file: str
    line: int
    column: int


@dataclass(frozen=True)
class Export:
    """A grammar in another notation. `str` gives its text."""

    #: A pattern is to be matched against a whole text.
    text: str
    #: What its user should know, such as that it may backtrack for long.
    warnings: tuple[Diagnostic, ...]

    def __str__(self) -> str:
        return self.text


@dataclass(frozen=True)
class ShippedGrammar:
    """A grammar that `Grammar.shipped` knows."""

    name: str
    title: str
    #: The endings of its language's files, without their dots.
    extensions: tuple[str, ...]


def diagnostics_from(objects: list[dict[str, Any]]) -> tuple[Diagnostic, ...]:
    return tuple(Diagnostic(**_with_notes(fields)) for fields in objects)


def findings_from(objects: list[dict[str, Any]]) -> list[Finding]:
    return [Finding(**_with_notes(fields)) for fields in objects]


def rules_from(objects: list[dict[str, Any]]) -> list[Rule]:
    return [Rule(**fields) for fields in objects]


def _with_notes(fields: dict[str, Any]) -> dict[str, Any]:
    return {**fields, "notes": diagnostics_from(fields["notes"])}
