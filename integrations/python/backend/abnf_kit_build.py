"""The hooks by which pip builds abnf_kit (PEP 517). They need nothing from an index, so they work offline.

As a script, this packs a module that is built already, and prints the wheel's path.
"""

from __future__ import annotations

import argparse
import tempfile
from pathlib import Path
from typing import Optional

import abnf_kit_archives as archives
import abnf_kit_native as native


def prepare_metadata_for_build_wheel(metadata_directory: str, config_settings: object = None) -> str:
    return archives.write_dist_info(Path(metadata_directory)).name


def build_wheel(wheel_directory: str, config_settings: object = None, metadata_directory: Optional[str] = None) -> str:
    with tempfile.TemporaryDirectory(prefix="abnf-kit-") as folder:
        module, sources = native.build(Path(folder))
        return _pack(module, sources, Path(wheel_directory)).name


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    return archives.write_sdist(Path(sdist_directory)).name


def _pack(module: Path, sources: Optional[Path], output: Path) -> Path:
    return archives.write_wheel(output, module, native.notices(sources) if sources else None)


def main() -> None:
    parser = argparse.ArgumentParser(description="Packs a built module as a wheel, and prints the wheel's path.")
    parser.add_argument("--module", type=Path, required=True, help="libabnf_bridge.so")
    parser.add_argument("--sources", type=Path, help="the ABNF_SOURCES that it was built with, for their licences")
    parser.add_argument("--output", type=Path, required=True, help="the folder for the wheel")
    arguments = parser.parse_args()
    if not arguments.module.is_file():
        parser.error(f"there is no file {arguments.module}")
    print(_pack(arguments.module, arguments.sources, arguments.output))


if __name__ == "__main__":
    main()
