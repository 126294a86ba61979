"""Where a grammar comes from, as a request to the bridge."""

from __future__ import annotations

import os
import posixpath
from collections.abc import Mapping
from typing import NamedTuple, Optional, Union

from ._bridge import Reply, ask
from ._options import Fields, FileName, FileNames, Kind, fields_of, listed, name_of
from ._text import Text, to_bytes, units_of

Files = Mapping[str, Text]
TextOrPath = Union[Text, "os.PathLike[str]"]


class Source(NamedTuple):
    """All that it takes to read a grammar, now or in another process."""

    fields: Fields
    contents: bytes = b""

    def with_fields(self, fields: Fields) -> Source:
        return Source({**self.fields, **fields}, self.contents)

    def read(self, operation: str) -> Reply:
        return ask(operation, None, self.fields, self.contents)


def loading(
    start: Optional[str], overlays: Optional[FileNames], libraries: Optional[FileNames], kind: Kind, strict: bool,
) -> Fields:
    """The options that every source takes."""
    return fields_of(start=start, overlays=listed(overlays), libraries=listed(libraries), kind=kind, strict=strict)


def on_disk(path: FileName) -> Source:
    name = name_of("path", path)
    # To the engine, "-" is standard input.
    return Source({"name": "./-" if name == "-" else name})


def among(files: Optional[Files], name: str) -> Source:
    """The grammar `name`, where there are no files but `files` and the shipped ones."""
    # The bridge looks a name up in its normal form.
    contents = {posixpath.normpath(name_of("files", file)): to_bytes(text) for file, text in (files or {}).items()}
    sizes = [[file, len(data)] for file, data in contents.items()]
    return Source({"name": name_of("name", name), "files": sizes}, b"".join(contents.values()))


def in_memory(text: Text, name: Optional[str], files: Optional[Files]) -> Source:
    name = name or "<grammar>"
    return among({**(files or {}), name_of("name", name): text}, name).with_fields({"units": units_of(text)})


def text_or_path(grammar: TextOrPath, name: Optional[str], files: Optional[Files]) -> Source:
    if not isinstance(grammar, os.PathLike):
        return in_memory(grammar, name, files)
    if name is not None or files is not None:
        raise TypeError("`name` and `files` go with a text, and not with a path")
    return on_disk(grammar)
