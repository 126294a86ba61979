"""A grammar, and all that can be done with one."""

from __future__ import annotations

import operator
from collections.abc import Iterator
from itertools import accumulate
from typing import AnyStr, Literal, Optional, Union, overload

from ._bridge import Reply, ask, call
from ._options import (
    Encoding, ExportFormat, Fields, FileName, FileNames, Kind, Names, Newline, fields_of, listed, name_of, serialised,
)
from ._source import Files, Source, among, in_memory, loading, on_disk
from ._text import Text, like, to_bytes, to_str, units_of
from .errors import UsageError
from .records import Diagnostic, Export, Rule, diagnostics_from, rules_from
from .tools import shipped_grammars
from .tree import Table, Tree


class Grammar:
    """Rules, and the one among them that inputs must match. It is immutable, and threads may share it.

    `from_text`, `load` and `shipped` make one. Their options `encoding`, `forgive`, `reject_ambiguity`, `timeout` (in
    seconds) and `max_memory` (in bytes) are the defaults of its calls.
    """

    __slots__ = ("_source", "_defaults", "_handle", "_facts", "_for_str", "_for_bytes", "__weakref__")

    def __new__(cls, source: object = None, *others: object, **options: object) -> Grammar:
        if not isinstance(source, Source):
            raise TypeError("a Grammar is made by Grammar.from_text(text), Grammar.load(path) or Grammar.shipped(name)")
        return super().__new__(cls)

    def __init__(self, source: Source, defaults: Fields, loaded: Optional[Reply] = None) -> None:
        """Private: use `from_text`, `load` or `shipped`."""
        self._source = source
        self._defaults = defaults
        self._facts, _, self._handle = loaded or source.with_fields(defaults).read("load")
        # The options of a verdict that is asked without any, ready to send.
        self._for_str = serialised({**defaults, "units": units_of("")})
        self._for_bytes = serialised({**defaults, "units": units_of(b"")})

    @classmethod
    def from_text(
        cls, text: Text, *, start: Optional[str] = None, name: Optional[str] = None, files: Optional[Files] = None,
        overlays: Optional[Names] = None, libraries: Optional[Names] = None, kind: Kind = "auto", strict: bool = False,
        encoding: Encoding = "auto", forgive: bool = False, reject_ambiguity: bool = False,
        timeout: Optional[float] = None, max_memory: Optional[int] = None,
    ) -> Grammar:
        """From ABNF, or from a document that holds some. It reads no files but `files`, which maps names to texts."""
        source = in_memory(text, name, files).with_fields(loading(start, overlays, libraries, kind, strict))
        return cls(source, _matching(encoding, forgive, reject_ambiguity, timeout, max_memory))

    @classmethod
    def load(
        cls, path: FileName, *, start: Optional[str] = None,
        overlays: Optional[FileNames] = None, libraries: Optional[FileNames] = None, kind: Kind = "auto", strict: bool = False,
        encoding: Encoding = "auto", forgive: bool = False, reject_ambiguity: bool = False,
        timeout: Optional[float] = None, max_memory: Optional[int] = None,
    ) -> Grammar:
        """From a file, a shipped name, or an RFC's number such as `rfc9110` with a folder of RFCs in `libraries`."""
        source = on_disk(path).with_fields(loading(start, overlays, libraries, kind, strict))
        return cls(source, _matching(encoding, forgive, reject_ambiguity, timeout, max_memory))

    @classmethod
    def shipped(
        cls, name: str, *, start: Optional[str] = None, files: Optional[Files] = None, overlays: Optional[Names] = None,
        encoding: Encoding = "auto", forgive: bool = False, reject_ambiguity: bool = False,
        timeout: Optional[float] = None, max_memory: Optional[int] = None,
    ) -> Grammar:
        """One of `shipped_grammars()`, such as `json`, whatever files there are."""
        names = [grammar.name for grammar in shipped_grammars()]
        if name not in names:
            raise UsageError(f"no shipped grammar is named {name!r}; there are: {', '.join(names)}")
        source = among(files, name).with_fields(fields_of(start=start, overlays=listed(overlays)))
        return cls(source, _matching(encoding, forgive, reject_ambiguity, timeout, max_memory))

    @property
    def start(self) -> str:
        """The start rule, spelled as it was defined."""
        return str(self._facts["start"])

    @property
    def other_entry_points(self) -> tuple[str, ...]:
        """If the start rule was guessed: the other rules that no rule uses."""
        return tuple(self._facts["others"])

    @property
    def warnings(self) -> tuple[Diagnostic, ...]:
        """Where verdicts rest on a guess, such as a doubtful import."""
        return diagnostics_from(self._facts["warnings"])

    @property
    def rules(self) -> list[Rule]:
        """With the core rules and the borrowed ones."""
        return rules_from(self._ask("rules", {}).json["rules"])

    def starting_at(self, rule: str) -> Grammar:
        """The same rules and defaults with another start."""
        start: Fields = {"start": name_of("rule", rule)}
        return type(self)(self._source.with_fields(start), self._defaults, self._ask("start", start))

    def matches(
        self, text: Text, *,
        encoding: Optional[Encoding] = None, forgive: Optional[bool] = None, reject_ambiguity: Optional[bool] = None,
        timeout: Optional[float] = None, max_memory: Optional[int] = None,
    ) -> bool:
        """The verdict alone, which is by far the fastest. A limit is a `LimitError`, and never a "no"."""
        if encoding is None and forgive is None and reject_ambiguity is None and timeout is None and max_memory is None:
            options = self._for_str if isinstance(text, str) else self._for_bytes
        else:
            given = _matching(encoding, forgive, reject_ambiguity, timeout, max_memory)
            options = serialised({**self._defaults, **given, "units": units_of(text)})
        return not call(b"matches", self._handle, options, to_bytes(text)).json

    def check(
        self, text: Text, *, name: Optional[str] = None,
        encoding: Optional[Encoding] = None, forgive: Optional[bool] = None, reject_ambiguity: Optional[bool] = None,
        timeout: Optional[float] = None, max_memory: Optional[int] = None,
    ) -> None:
        """Raises `Mismatch` where `parse` would, but builds no tree. `name` is what diagnostics call the text."""
        fields = _matching(encoding, forgive, reject_ambiguity, timeout, max_memory, name=name, units=units_of(text))
        self._ask("check", fields, to_bytes(text))

    def parse(
        self, text: AnyStr, *, keep: Optional[Names] = None, name: Optional[str] = None,
        encoding: Optional[Encoding] = None, forgive: Optional[bool] = None, reject_ambiguity: Optional[bool] = None,
        timeout: Optional[float] = None, max_memory: Optional[int] = None,
    ) -> Tree[AnyStr]:
        """Raises `Mismatch`. `keep` names the rules that become nodes beside the root; by default all do."""
        fields = _matching(encoding, forgive, reject_ambiguity, timeout, max_memory, keep=listed(keep), name=name)
        return Tree(self._table("parse", text, fields), 0)

    def search(
        self, text: AnyStr, *, keep: Optional[Names] = None, name: Optional[str] = None, encoding: Optional[Encoding] = None,
        timeout: Optional[float] = None, max_memory: Optional[int] = None,
    ) -> Iterator[Tree[AnyStr]]:
        """The matches inside any text: leftmost, longest, not overlapping and never empty. This call finds them all."""
        # A search neither forgives nor looks for a second tree, whatever the grammar's defaults are.
        fields = _matching(encoding, False, False, timeout, max_memory, keep=listed(keep), name=name)
        return self._table("search", text, fields).trees()

    def format(
        self, text: AnyStr, *, width: Optional[int] = None, newline: Newline = "keep", layout: Optional[FileName] = None,
        name: Optional[str] = None, timeout: Optional[float] = None, max_memory: Optional[int] = None,
    ) -> AnyStr:
        """A program in this grammar's language, by its layout. The function `format` is for ABNF itself."""
        fields = fields_of(
            width=width, newline=newline, layout=layout, name=name, timeout=timeout, max_memory=max_memory, units=units_of(text),
        )
        return like(text, self._ask("format", fields, to_bytes(text)).data)

    @overload
    def generate(
        self, count: int = ..., *, bytes: Literal[False] = ..., seed: int = ..., max_size: Optional[int] = ...,
        near_miss: bool = ..., timeout: Optional[float] = ..., max_memory: Optional[int] = ...,
    ) -> list[str]: ...

    @overload
    def generate(
        self, count: int = ..., *, bytes: Literal[True], seed: int = ..., max_size: Optional[int] = ...,
        near_miss: bool = ..., timeout: Optional[float] = ..., max_memory: Optional[int] = ...,
    ) -> list[bytes]: ...

    @overload
    def generate(
        self, count: int = ..., *, bytes: bool, seed: int = ..., max_size: Optional[int] = ...,
        near_miss: bool = ..., timeout: Optional[float] = ..., max_memory: Optional[int] = ...,
    ) -> Union[list[str], list[bytes]]: ...

    def generate(
        self, count: int = 1, *, bytes: bool = False, seed: int = 0, max_size: Optional[int] = None,
        near_miss: bool = False, timeout: Optional[float] = None, max_memory: Optional[int] = None,
    ) -> Union[list[str], list[bytes]]:
        """Random texts that match, or nearly do. Without `bytes`, those that are not UTF-8 are passed over."""
        reply = self._ask("generate", fields_of(
            count=count, bytes=bytes, seed=str(operator.index(seed)), max_size=max_size, near_miss=near_miss,
            timeout=timeout, max_memory=max_memory,
        ))
        sizes = reply.json["sizes"]
        texts = [reply.data[end - size:end] for size, end in zip(sizes, accumulate(sizes))]
        if bytes:
            return texts
        return [to_str(text) for text in texts]

    def export(
        self, format: ExportFormat, *, keep: Optional[Names] = None, depth: Optional[int] = None, all_rules: bool = False,
        timeout: Optional[float] = None, max_memory: Optional[int] = None,
    ) -> Export:
        """The start rule as a regular expression, or the grammar for another parser."""
        reply = self._ask("export", fields_of(
            format=format, keep=listed(keep), depth=depth, all_rules=all_rules, timeout=timeout, max_memory=max_memory,
        ))
        return Export(reply.data.decode(errors="replace"), diagnostics_from(reply.json["warnings"]))

    def diagram(self, rule: Optional[str] = None) -> str:
        """The railroad diagram of a rule, by default the start rule, as SVG."""
        return self._ask("diagram", fields_of(rule=rule)).data.decode(errors="replace")

    def diagram_page(
        self, *, title: Optional[str] = None, timeout: Optional[float] = None, max_memory: Optional[int] = None,
    ) -> str:
        """An HTML page with the diagrams of all rules."""
        return self._ask("diagrams", fields_of(title=title, timeout=timeout, max_memory=max_memory)).data.decode(errors="replace")

    def __repr__(self) -> str:
        return f"<Grammar {self._source.fields['name']!r} start={self.start!r}>"

    def __copy__(self) -> Grammar:
        return self

    def __deepcopy__(self, memo: object) -> Grammar:
        return self

    def __reduce__(self) -> tuple[object, ...]:
        """A pickle holds the source, which is read again."""
        return type(self), (self._source, self._defaults)

    def _ask(self, operation: str, fields: Fields, data: bytes = b"") -> Reply:
        return ask(operation, self._handle, {**self._defaults, **fields}, data)

    def _table(self, operation: str, text: AnyStr, fields: Fields) -> Table[AnyStr]:
        data = to_bytes(text)
        reply = self._ask(operation, {**fields, "units": units_of(text)}, data)
        return Table(text if isinstance(text, str) else data, reply.json["rules"], reply.data)


def _matching(
    encoding: Optional[Encoding], forgive: Optional[bool], reject_ambiguity: Optional[bool],
    timeout: Optional[float], max_memory: Optional[int], **others: object,
) -> Fields:
    return fields_of(
        encoding=encoding, forgive=forgive, reject_ambiguity=reject_ambiguity, timeout=timeout, max_memory=max_memory, **others,
    )
