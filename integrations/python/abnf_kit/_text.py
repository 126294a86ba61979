"""Texts on their way to the engine, which reads bytes, and back."""

from __future__ import annotations

from typing import AnyStr, Union

Text = Union[str, bytes, bytearray, memoryview]


def to_bytes(text: Text) -> bytes:
    """A buffer is copied, since another thread could change it during the call, and its owner afterwards."""
    if isinstance(text, str):
        # A lone surrogate keeps its own value, which no Unicode grammar takes.
        return text.encode("utf-8", "surrogatepass")
    if isinstance(text, bytes):
        return text
    try:
        view = memoryview(text)
    except TypeError:
        raise TypeError(f"a text has to be a str or a bytes-like object, not {type(text).__name__}") from None
    with view:
        return view.tobytes()


def to_str(data: bytes) -> str:
    return data.decode("utf-8", "surrogatepass")


def like(model: AnyStr, data: bytes) -> AnyStr:
    return to_str(data) if isinstance(model, str) else data


def units_of(text: Text) -> str:
    """What offsets into `text` count, in the bridge's words."""
    return "characters" if isinstance(text, str) else "bytes"
