"""What works on a grammar's text, faults and all. A `str` is always a text here; a file is named by a `pathlib.Path`."""

from __future__ import annotations

import os
from typing import AnyStr, Optional, Union, overload

from ._bridge import ask
from ._options import FileNames, Kind, Names, Newline, fields_of, listed
from ._source import Files, TextOrPath, loading, text_or_path
from ._text import like, to_bytes, to_str, units_of
from .records import Finding, Rule, ShippedGrammar, findings_from, rules_from


def lint(
    grammar: TextOrPath, *, enable: Optional[Names] = None, disable: Optional[Names] = None,
    start: Optional[str] = None, name: Optional[str] = None, files: Optional[Files] = None,
    overlays: Optional[FileNames] = None, libraries: Optional[FileNames] = None, kind: Kind = "auto", strict: bool = False,
    timeout: Optional[float] = None, max_memory: Optional[int] = None,
) -> list[Finding]:
    """What is wrong with a grammar, given as a text or a `Path`. A fault in it is a finding, and no exception."""
    source = text_or_path(grammar, name, files).with_fields(loading(start, overlays, libraries, kind, strict))
    checks = fields_of(enable=listed(enable), disable=listed(disable), timeout=timeout, max_memory=max_memory)
    return findings_from(source.with_fields(checks).read("lint").json["findings"])


@overload
def fix(
    grammar: AnyStr, *, enable: Optional[Names] = ..., disable: Optional[Names] = ...,
    start: Optional[str] = ..., name: Optional[str] = ..., files: Optional[Files] = ...,
    overlays: Optional[Names] = ..., libraries: Optional[Names] = ..., kind: Kind = ..., strict: bool = ...,
    timeout: Optional[float] = ..., max_memory: Optional[int] = ...,
) -> AnyStr: ...


@overload
def fix(
    grammar: os.PathLike[str], *, enable: Optional[Names] = ..., disable: Optional[Names] = ..., start: Optional[str] = ...,
    overlays: Optional[FileNames] = ..., libraries: Optional[FileNames] = ..., kind: Kind = ..., strict: bool = ...,
    timeout: Optional[float] = ..., max_memory: Optional[int] = ...,
) -> bytes: ...


def fix(
    grammar: TextOrPath, *, enable: Optional[Names] = None, disable: Optional[Names] = None,
    start: Optional[str] = None, name: Optional[str] = None, files: Optional[Files] = None,
    overlays: Optional[FileNames] = None, libraries: Optional[FileNames] = None, kind: Kind = "auto", strict: bool = False,
    timeout: Optional[float] = None, max_memory: Optional[int] = None,
) -> Union[str, bytes]:
    """The grammar with every fixable finding mended. For a `Path` it gives the new bytes, and writes nothing."""
    source = text_or_path(grammar, name, files).with_fields(loading(start, overlays, libraries, kind, strict))
    checks = fields_of(enable=listed(enable), disable=listed(disable), timeout=timeout, max_memory=max_memory)
    data = source.with_fields(checks).read("fix").data
    return to_str(data) if isinstance(grammar, str) else data


def list_rules(
    grammar: TextOrPath, *, name: Optional[str] = None, files: Optional[Files] = None,
    overlays: Optional[FileNames] = None, libraries: Optional[FileNames] = None, kind: Kind = "auto", strict: bool = False,
) -> list[Rule]:
    """The rules of a text or a `Path`, also where some have faults."""
    source = text_or_path(grammar, name, files).with_fields(loading(None, overlays, libraries, kind, strict))
    return rules_from(source.read("rules").json["rules"])


def format(
    text: AnyStr, *, width: Optional[int] = None, newline: Newline = "keep", align: bool = False, reflow: bool = False,
    name: Optional[str] = None, kind: Kind = "auto", strict: bool = False,
    timeout: Optional[float] = None, max_memory: Optional[int] = None,
) -> AnyStr:
    """ABNF in its canonical form."""
    fields = fields_of(
        width=width, newline=newline, align=align, reflow=reflow, name=name, kind=kind, strict=strict,
        timeout=timeout, max_memory=max_memory, units=units_of(text),
    )
    return like(text, ask("format", None, fields, to_bytes(text)).data)


def shipped_grammars() -> list[ShippedGrammar]:
    """The grammars that are part of the engine."""
    grammars = ask("shipped", None, {}).json["grammars"]
    return [ShippedGrammar(grammar["name"], grammar["title"], tuple(grammar["extensions"])) for grammar in grammars]
