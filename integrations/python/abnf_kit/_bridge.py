"""The native module, and the calling convention of `bridge.hpp`. ctypes releases the GIL during each call."""

from __future__ import annotations

import ctypes
import json
import os
from typing import Any, NamedTuple, Optional

from ._options import Fields, serialised
from .errors import error_from


class _NativeReply(ctypes.Structure):
    _fields_ = [
        ("json", ctypes.POINTER(ctypes.c_char)),
        ("json_size", ctypes.c_size_t),
        ("data", ctypes.POINTER(ctypes.c_char)),
        ("data_size", ctypes.c_size_t),
        ("grammar", ctypes.c_void_p),
    ]


try:
    _module = ctypes.CDLL(os.path.join(os.path.dirname(os.path.abspath(__file__)), "libabnf_bridge.so"))
except OSError as problem:
    raise ImportError(f"abnf_kit cannot load its engine, which pip builds and installs with it: {problem}") from None

_call = _module.abnf_kit_call
_call.argtypes = [ctypes.c_char_p, ctypes.c_void_p, ctypes.c_char_p, ctypes.c_char_p, ctypes.c_size_t]
_call.restype = ctypes.c_void_p
_free = _module.abnf_kit_free
_close = _module.abnf_kit_close
_free.argtypes = _close.argtypes = [ctypes.c_void_p]
_free.restype = _close.restype = None


class Handle:
    """The one owner of a native grammar. A call holds a reference to it, so it is never closed while in use."""

    __slots__ = ("address",)
    # The module's names may be gone when the interpreter shuts down.
    _close = _close

    def __init__(self, address: int) -> None:
        self.address: Optional[int] = address

    def __del__(self) -> None:
        # Another finaliser of the same cycle may still call. The bridge then gets null, and refuses.
        address, self.address = self.address, None
        self._close(address)

    def __reduce__(self) -> str:
        raise TypeError("a native grammar cannot be copied")


class Reply(NamedTuple):
    json: dict[str, Any]
    data: bytes
    grammar: Optional[Handle]


_NOTHING = Reply({}, b"", None)


def call(operation: bytes, grammar: Optional[Handle], options: bytes, data: bytes) -> Reply:
    """Raises the reply's error, if it has one."""
    address = _call(operation, grammar and grammar.address, options, data, len(data))
    if address is None:
        return _NOTHING
    try:
        native = _NativeReply.from_address(address)
        made = Handle(native.grammar) if native.grammar else None
        reply = Reply(json.loads(native.json[:native.json_size].decode()), native.data[:native.data_size], made)
    finally:
        _free(address)
    if "error" in reply.json:
        raise error_from(reply.json["error"])
    return reply


def ask(operation: str, grammar: Optional[Handle], fields: Fields, data: bytes = b"") -> Reply:
    return call(operation.encode(), grammar, serialised(fields), data)
