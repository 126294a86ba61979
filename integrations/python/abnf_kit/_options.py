"""Options as the JSON that the bridge reads. The bridge judges their values; this refuses what could not reach it intact."""

from __future__ import annotations

import json
import math
import os
from collections.abc import Iterable
from typing import Literal, Optional, Union

from .errors import UsageError

Encoding = Literal["auto", "bytes", "utf-8", "utf-16", "latin-1"]
ExportFormat = Literal["pcre2", "re2", "javascript", "python", "abnf", "ebnf", "lark", "gbnf"]
Kind = Literal["auto", "grammar", "document"]
Newline = Literal["keep", "lf", "crlf"]

FileName = Union[str, "os.PathLike[str]"]
FileNames = Union[FileName, Iterable[FileName]]
Names = Union[str, Iterable[str]]
Fields = dict[str, object]


def fields_of(**options: object) -> Fields:
    """Those of `options` that are given, which is to say not None."""
    return {option: _sendable(option, value) for option, value in options.items() if value is not None}


def listed(names: Optional[FileNames]) -> Optional[list[FileName]]:
    """One name stands for a list of one, and never for its letters."""
    if names is None:
        return None
    return [names] if isinstance(names, (str, bytes, os.PathLike)) else list(names)


def name_of(option: str, value: FileName) -> str:
    name = os.fspath(value) if isinstance(value, os.PathLike) else value
    if not isinstance(name, str):
        raise TypeError(f"`{option}` takes a str, not {type(name).__name__}")
    if "\0" in name:
        raise UsageError(f"`{option}` cannot have a NUL character, as {name!r} does")
    try:
        name.encode()
    except UnicodeEncodeError:
        raise UsageError(f"`{option}` has to be valid as UTF-8, which {name!r} is not") from None
    return name


def serialised(fields: Fields) -> bytes:
    return json.dumps(fields).encode()


def _sendable(option: str, value: object) -> object:
    if isinstance(value, list):
        return [name_of(option, name) for name in value]
    if isinstance(value, (str, os.PathLike)):
        return name_of(option, value)
    if not isinstance(value, (int, float)):
        raise TypeError(f"`{option}` cannot be of type {type(value).__name__}")
    if isinstance(value, float) and not math.isfinite(value):
        raise UsageError(f"`{option}` has to be finite, not {value}")
    return value
