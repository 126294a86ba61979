"""Compiles the native module with CMake."""

from __future__ import annotations

import os
import shlex
import shutil
import subprocess
import sys
from pathlib import Path
from typing import Optional

from abnf_kit_archives import MODULE, ROOT

BRIDGE = ROOT / "integrations/bridge"
DEBIAN_PACKAGES = (
    "g++ cmake ninja-build dpkg-dev libboost-graph-dev libfmt-dev librange-v3-dev nlohmann-json3-dev libpugixml-dev "
    "libmd4c-dev libgumbo-dev"
)
SOURCES_OPTION = "-DABNF_SOURCES="


def build(folder: Path) -> tuple[Path, Optional[Path]]:
    """Works in `folder`. Returns the module, and the sources of the libraries inside it, if it has any."""
    if not shutil.which("cmake"):
        raise _lacking("there is no cmake")
    options = shlex.split(os.environ.get("CMAKE_ARGS", ""))
    tree = folder / "build"
    # Configuring comes first, so that a missing package is reported before anything is fetched.
    _configure(tree, [*_default_options(options), *options])
    sources = _sources(folder / "sources", options)
    if sources:
        _configure(tree, [f"{SOURCES_OPTION}{sources}"])
    jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(os.cpu_count() or 1)
    if subprocess.run(["cmake", "--build", str(tree), "--target", "abnf_bridge", "--parallel", jobs]).returncode != 0:
        raise SystemExit("abnf_kit: the engine did not compile. It needs C++20, as in g++ 12 or clang 19.")
    return tree / "lib" / MODULE, sources


def notices(sources: Path) -> bytes:
    """The licences of the libraries inside a module that was built with `sources`."""
    if not (sources / "complete").is_file():
        raise SystemExit(f"abnf_kit: {sources} is not a folder that integrations/bridge/fetch-sources has made")
    return subprocess.run(["bash", str(BRIDGE / "notices"), str(sources)], check=True, stdout=subprocess.PIPE).stdout


def _default_options(given: list[str]) -> list[str]:
    options = [
        "-DCMAKE_BUILD_TYPE=Release", "-DBUILD_SHARED_LIBS=OFF",
        "-DABNF_BUILD_BRIDGE=ON", "-DABNF_BUILD_TOOLS=OFF", "-DABNF_BUILD_TESTS=OFF", "-DABNF_INSTALL=OFF",
    ]
    has_generator = "CMAKE_GENERATOR" in os.environ or any(option.startswith("-G") for option in given)
    if shutil.which("ninja") and not has_generator:
        options.append("-GNinja")
    if shutil.which("ccache"):
        options.append("-DCMAKE_CXX_COMPILER_LAUNCHER=ccache")
    return options


def _configure(tree: Path, options: list[str]) -> None:
    if subprocess.run(["cmake", "-S", str(ROOT), "-B", str(tree), *options]).returncode != 0:
        raise _lacking("CMake could not configure the engine")


def _sources(target: Path, options: list[str]) -> Optional[Path]:
    """Those that `options` name, where an empty name means none, or else Debian's."""
    for option in reversed(options):
        if option.startswith(SOURCES_OPTION):
            name = option.removeprefix(SOURCES_OPTION)
            return Path(name).resolve() if name else None
    if shutil.which("apt-get") and subprocess.run(["bash", str(BRIDGE / "fetch-sources"), str(target)]).returncode == 0:
        return target
    print(
        "abnf_kit: apt could not fetch the sources of fmt, md4c and pugixml, so the package will need this system's "
        "shared copies of those and of gumbo.", file=sys.stderr, flush=True,
    )
    return None


def _lacking(problem: str) -> SystemExit:
    return SystemExit(
        f"abnf_kit: {problem}. On Debian or Ubuntu, this installs what the build needs:\n\n"
        f"    sudo apt-get install {DEBIAN_PACKAGES}\n"
    )
