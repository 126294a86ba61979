"""The build backend. A stand-in for CMake logs its arguments, so nothing is compiled or fetched."""

import base64
import hashlib
import os
import re
import sys
import tarfile
import zipfile
from importlib import metadata

from support import ROOT, FolderTest

CMAKE = f"""#!{sys.executable}
import pathlib, sys
print(*sys.argv[1:])
if "-DFAIL=ON" in sys.argv:
    sys.exit(1)
if sys.argv[1] == "--build":
    folder = pathlib.Path(sys.argv[2], "lib")
    folder.mkdir(parents=True)
    (folder / "libabnf_bridge.so").write_text("module")
"""


class Packaging(FolderTest):
    def hook(self, name, root=ROOT, cmake_args=""):
        path = {"PATH": str(self.folder / "bin"), "PYTHONPATH": str(root / "integrations/python/backend")}
        program = f"import abnf_kit_build; print(abnf_kit_build.{name}('out'))"
        return self.python("-c", program, env={**os.environ, **path, "CMAKE_ARGS": cmake_args})

    def made_by(self, result):
        self.assertEqual(result.returncode, 0, result.stderr)
        return self.folder / "out" / result.stdout.splitlines()[-1]

    def test_the_installed_package_has_the_version_and_the_notices(self):
        package = metadata.distribution("abnf-kit")
        self.assertIn(f"project(abnf VERSION {package.version} ", (ROOT / "CMakeLists.txt").read_text())
        self.assertLessEqual({"fmt", "md4c", "pugixml", "gumbo"},
                             set(re.findall(r"^======== (.*)", package.read_text("THIRD-PARTY-NOTICES"), re.MULTILINE)))

    def test_the_sdist_builds_a_wheel_with_a_true_record(self):
        self.write("bin/cmake", CMAKE).chmod(0o755)
        with tarfile.open(self.made_by(self.hook("build_sdist"))) as sdist:
            sdist.extractall(self.folder, **({"filter": "data"} if hasattr(tarfile, "data_filter") else {}))
        [root] = self.folder.glob("abnf_kit-*")
        result = self.hook("build_wheel", root, cmake_args="-DMINE='a b'")
        self.assertRegex(result.stdout, "-DABNF_BUILD_BRIDGE=ON .* -DMINE=a b\n")
        self.assertIn("this system's shared copies", result.stderr)
        with zipfile.ZipFile(self.made_by(result)) as wheel:
            *rows, last = [row.split(",") for row in wheel.read(f"{root.name}.dist-info/RECORD").decode().splitlines()]
            self.assertEqual([row[0] for row in [*rows, last]], wheel.namelist())
            for name, digest, size in rows:
                content = wheel.read(name)
                wanted = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).decode().rstrip("=")
                self.assertEqual((digest, int(size)), (f"sha256={wanted}", len(content)))
            self.assertEqual(wheel.read(f"{root.name}.dist-info/METADATA"), (root / "PKG-INFO").read_bytes())

    def test_a_missing_dependency_names_the_packages(self):
        without_cmake = self.hook("build_wheel")
        self.write("bin/cmake", CMAKE).chmod(0o755)
        for result in (without_cmake, self.hook("build_wheel", cmake_args="-DFAIL=ON")):
            self.assertEqual(result.returncode, 1)
            self.assertRegex(result.stderr, "apt-get install .*cmake.*libfmt-dev")
