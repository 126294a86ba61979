"""The package's metadata, and the two archives that carry it. The same files always give the same wheel."""

from __future__ import annotations

import base64
import hashlib
import io
import re
import stat
import sysconfig
import tarfile
import zipfile
from pathlib import Path
from typing import Optional

ROOT = Path(__file__).resolve().parents[3]
PACKAGE = ROOT / "integrations/python/abnf_kit"
MODULE = "libabnf_bridge.so"
SDIST_PATHS = (
    "pyproject.toml", "CMakeLists.txt", "README.md", "abnf", "formatter", "grammars", "docs",
    "integrations/bridge", "integrations/python",
)


def version() -> str:
    found = re.search(r"^project\(abnf VERSION ([\d.]+)", (ROOT / "CMakeLists.txt").read_text("utf-8"), re.MULTILINE)
    if not found:
        raise SystemExit("abnf_kit: CMakeLists.txt names no version")
    return found[1]


def write_dist_info(folder: Path) -> Path:
    dist_info = folder / f"{_stem()}.dist-info"
    dist_info.mkdir(parents=True, exist_ok=True)
    for name, content in _dist_info().items():
        (dist_info / name).write_bytes(content)
    return dist_info


def write_wheel(folder: Path, module: Path, notices: Optional[bytes]) -> Path:
    dist_info = f"{_stem()}.dist-info"
    files = {f"abnf_kit/{path.name}": path.read_bytes() for path in [*sorted(PACKAGE.glob("*.py")), PACKAGE / "py.typed"]}
    files[f"abnf_kit/{MODULE}"] = module.read_bytes()
    files.update((f"{dist_info}/{name}", content) for name, content in _dist_info().items())
    if notices:
        files[f"{dist_info}/THIRD-PARTY-NOTICES"] = notices
    rows = [f"{name},sha256={_digest(content)},{len(content)}\n" for name, content in files.items()]
    files[f"{dist_info}/RECORD"] = "".join([*rows, f"{dist_info}/RECORD,,\n"]).encode()

    folder.mkdir(parents=True, exist_ok=True)
    path = folder / f"{_stem()}-{_tag()}.whl"
    with zipfile.ZipFile(path, "w") as wheel:
        for name, content in files.items():
            entry = zipfile.ZipInfo(name)
            entry.external_attr = (stat.S_IFREG | 0o644) << 16
            wheel.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return path


def write_sdist(folder: Path) -> Path:
    folder.mkdir(parents=True, exist_ok=True)
    path = folder / f"{_stem()}.tar.gz"
    with tarfile.open(path, "w:gz", format=tarfile.PAX_FORMAT) as sdist:
        for name in SDIST_PATHS:
            sdist.add(ROOT / name, f"{_stem()}/{name}", filter=_as_source)
        metadata = _metadata()
        entry = tarfile.TarInfo(f"{_stem()}/PKG-INFO")
        entry.size = len(metadata)
        entry.mtime = int((ROOT / "CMakeLists.txt").stat().st_mtime)
        sdist.addfile(entry, io.BytesIO(metadata))
    return path


def _as_source(entry: tarfile.TarInfo) -> Optional[tarfile.TarInfo]:
    if Path(entry.name).name.startswith((".", "__pycache__")):
        return None
    entry.uid = entry.gid = 0
    entry.uname = entry.gname = ""
    return entry


def _stem() -> str:
    return f"abnf_kit-{version()}"


def _tag() -> str:
    """ctypes loads the module, so it depends on the platform and not on Python's version."""
    return "py3-none-" + re.sub(r"[-.]", "_", sysconfig.get_platform())


def _metadata() -> bytes:
    head = f"""\
Metadata-Version: 2.2
Name: abnf-kit
Version: {version()}
Summary: Parse, search, lint, format and export with any ABNF grammar (RFC 5234, RFC 7405)
Keywords: abnf,rfc5234,rfc7405,parser,grammar
Classifier: Typing :: Typed
Requires-Python: >=3.9
Description-Content-Type: text/markdown

"""
    return head.encode() + (ROOT / "docs/python.md").read_bytes()


def _dist_info() -> dict[str, bytes]:
    wheel = f"Wheel-Version: 1.0\nGenerator: abnf_kit_build\nRoot-Is-Purelib: false\nTag: {_tag()}\n"
    return {"METADATA": _metadata(), "WHEEL": wheel.encode()}


def _digest(content: bytes) -> str:
    return base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()
