"""Runs clang-format and clang-tidy on all C and C++ in the project.

A file is linted again only when it, a project header that it includes, its flags or the
configuration has changed.
"""

import hashlib
import json
import os
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
FOLDERS = ("abnf", "formatter", "integrations/bridge", "integrations/lsp", "tests")
PASSED = ROOT / ".cache" / "clang-tidy"


def sources(pattern: str) -> list[Path]:
    return sorted(path for folder in FOLDERS for path in (ROOT / folder).rglob(pattern))


@cache
def included_files(path: Path) -> frozenset[Path]:
    names = re.findall(r"^#include <(.+)>", path.read_text(), re.MULTILINE)
    candidates = (folder / name for name in names for folder in (ROOT, ROOT / "abnf/include", ROOT / "formatter/include"))
    headers = [header for header in candidates if header.is_file()]
    return frozenset([path]).union(*map(included_files, headers))


def lint(path: Path, build: Path, command: str) -> bool:
    digest = hashlib.sha256(command.encode())
    for part in [ROOT / ".clang-tidy", *sorted(included_files(path))]:
        digest.update(part.read_bytes())
    stamp = PASSED / digest.hexdigest()
    if stamp.exists():
        return True
    result = subprocess.run(
        ["clang-tidy-22", "--quiet", "-p", build, path], capture_output=True, text=True
    )
    if result.returncode == 0:
        stamp.touch()
    else:
        print(result.stdout or result.stderr, flush=True)
    return result.returncode == 0


def main(build: Path) -> int:
    files = sources("*.cpp") + sources("*.c")
    formatting = subprocess.run(
        ["clang-format-19", "--dry-run", "--Werror", *files, *sources("*.hpp"), *sources("*.h")]
    )
    entries = json.loads((build / "compile_commands.json").read_text())
    commands = {Path(entry["file"]): entry["command"] for entry in entries}
    PASSED.mkdir(parents=True, exist_ok=True)
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        results = list(pool.map(lambda path: lint(path, build, commands.get(path, "")), files))
    print(f"clang-tidy: {results.count(True)} of {len(results)} files are clean")
    return 0 if formatting.returncode == 0 and all(results) else 1


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1])))
