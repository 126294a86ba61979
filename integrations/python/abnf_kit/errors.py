"""The exceptions. An argument of the wrong type is a plain `TypeError`."""

from __future__ import annotations

from typing import Any, Optional

from .records import Diagnostic, diagnostics_from


class AbnfError(Exception):
    """Every error of the engine. `str` gives what the commands print, and the place is that of the first diagnostic."""

    def __init__(self, text: str, diagnostics: tuple[Diagnostic, ...] = ()) -> None:
        # Pickle calls this with `text` alone, and then restores the attributes.
        super().__init__(text)
        first = diagnostics[0] if diagnostics else None
        self.diagnostics = diagnostics
        self.message: str = first.message if first else text
        self.line: int = first.line if first else 0
        self.column: int = first.column if first else 0
        self.offset: Optional[int] = first.offset if first else None

    def __repr__(self) -> str:
        place = f" at {self.line}:{self.column}" if self.line else ""
        return f"<{type(self).__name__}{place} {self.message!r}>"


class Mismatch(AbnfError, ValueError):
    """The input does not match. `expected` is what could have come next, in the grammar's own words."""

    def __init__(self, text: str, diagnostics: tuple[Diagnostic, ...] = (), expected: tuple[str, ...] = ()) -> None:
        super().__init__(text, diagnostics)
        self.expected = expected


class Ambiguity(Mismatch):
    """The input has several trees, and `reject_ambiguity` is set."""


class GrammarError(AbnfError, ValueError):
    """The grammar is unusable."""


class UsageError(AbnfError, ValueError):
    """An option has a wrong value, or names a rule that does not exist."""


class FileError(AbnfError, OSError):
    """A file is missing or cannot be read."""


class LimitError(AbnfError, RuntimeError):
    """A limit on size, memory, work or time was reached, so there is no verdict. Every grammar stays usable."""


_MISMATCHES = {"mismatch": Mismatch, "ambiguous": Ambiguity}
_OTHERS = {"grammar": GrammarError, "usage": UsageError, "file": FileError, "limit": LimitError}


def error_from(refusal: dict[str, Any]) -> AbnfError:
    kind, text, diagnostics = refusal["kind"], refusal["text"].rstrip("\n"), diagnostics_from(refusal["diagnostics"])
    if kind in _MISMATCHES:
        return _MISMATCHES[kind](text, diagnostics, tuple(refusal["expected"]))
    return _OTHERS.get(kind, AbnfError)(text, diagnostics)
