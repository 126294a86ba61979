"""The real engine for each of abnf-export's formats. Each takes the exported text and inputs, and gives verdicts."""

import ctypes
import ctypes.util
import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from harness import BIN

RE2 = BIN.parent / "tests/re2_match"
LLAMA = Path(os.environ.get("ABNF_LLAMA", BIN.parent / "llama"))
PCRE2_UTF, PCRE2_WHOLE = 0x80000, 0xA0000000
LARK = """
import json, sys, lark
grammar, texts = json.load(sys.stdin)
parser = lark.Lark(grammar, parser="earley", ambiguity="forest")
def matches(text):
    try:
        return parser.parse(text) is not None
    except lark.UnexpectedInput:
        return False
print(json.dumps([matches(text) for text in texts]))
"""
READ = 'const [source, texts] = JSON.parse((await import("node:fs")).readFileSync(0, "utf8"));'
JAVASCRIPT = READ + """
const whole = new RegExp(`^(?:${source})$`, "u");
console.log(JSON.stringify(texts.map(text => whole.test(text))));
"""
GBNF = READ + """
const llama = await (await import("node-llama-cpp")).getLlama({build: "never", skipDownload: true, gpu: false});
const grammar = await llama.createGrammar({grammar: source});
console.log(JSON.stringify(texts.map(text => grammar._testText(text))));
"""


def through(command, source, texts):
    done = subprocess.run(command, input=json.dumps([source, texts]), capture_output=True, text=True)
    assert done.returncode == 0, done.stderr[-1000:] + source[:1000]
    return json.loads(done.stdout.splitlines()[-1])


def python(pattern, texts):
    return [re.fullmatch(pattern, text) is not None for text in texts]


def pcre2(pattern, texts):
    library = ctypes.CDLL(ctypes.util.find_library("pcre2-8"))
    library.pcre2_compile_8.restype = library.pcre2_match_data_create_8.restype = ctypes.c_void_p
    error, place, size = ctypes.c_int(), ctypes.c_size_t(), ctypes.c_size_t
    flags = ctypes.c_uint32(PCRE2_UTF | PCRE2_WHOLE)
    code = library.pcre2_compile_8(pattern.encode(), size(len(pattern)), flags, ctypes.byref(error), ctypes.byref(place), None)
    assert code, f"PCRE2 error {error.value} at {place.value} of {pattern[:1000]}"
    data = ctypes.c_void_p(library.pcre2_match_data_create_8(1, None))
    results = [
        library.pcre2_match_8(ctypes.c_void_p(code), text.encode(), size(len(text.encode())), size(0), 0, data, None)
        for text in texts
    ]
    # Below -1, it has given up.
    return [None if result < -1 else result >= 0 for result in results]


def abnf(grammar, texts):
    with tempfile.NamedTemporaryFile("w", suffix=".abnf") as file:
        file.write(grammar)
        file.flush()
        return own_verdicts([file.name, "--strict", "--encoding", "utf-8"], [text.encode() for text in texts])


def own_verdicts(arguments, inputs, cwd=None):
    with tempfile.TemporaryDirectory() as folder:
        if not any(b"\n" in content or b"\r" in content for content in inputs):
            arguments, inputs = [*arguments, "--lines"], [b"".join(content + b"\n" for content in inputs)]
        paths = [Path(folder) / str(number) for number in range(len(inputs))]
        for path, content in zip(paths, inputs):
            path.write_bytes(content)
        done = subprocess.run([BIN / "abnf-run", "-c", "-o", "json", *arguments, *paths], capture_output=True, cwd=cwd)
    assert done.returncode < 2, done.stderr[:1000]
    return [json.loads(line)["match"] for line in done.stdout.splitlines()]


def ebnf(grammar, texts):
    """Reads the W3C's notation back into ABNF."""
    token = re.compile(r'\s*(?:([\w-]+) ::=|([\w-]+)|"([^"]*)"|#x([0-9A-Fa-f]+)|\[(\^?)([^\]]+)\]|([()|?*+]))')
    value = r"#x[0-9A-Fa-f]+|."
    words, opened, at = [], [], 0
    while found := token.match(grammar, at):
        defined, name, string, number, negated, members, mark = found.groups()
        at = found.end()
        if mark == "(":
            opened.append(len(words))
        elif mark == ")":
            start = opened.pop()
            words[start:] = ["(" + " ".join(words[start:]) + ")"]
        elif mark:
            words.append("/" if mark == "|" else {"?": "*1", "*": "*", "+": "1*"}[mark] + words.pop())
        elif members:
            ranges = [
                "%x" + "-".join(end[2:] if len(end) > 1 else f"{ord(end):X}" for end in ends if end)
                for ends in re.findall(f"({value})(?:-({value}))?", members)
            ]
            words.append("<nothing>" if negated else "(" + " / ".join(ranges) + ")")
        else:
            words.append(f"\n{defined} =" if defined else name or (f"%x{number}" if number else f'%s"{string}"'))
    assert not grammar[at:].strip(), grammar[at:]
    return abnf(f";@start {grammar.split()[0]}" + " ".join(words) + "\n", texts)


def gbnf(grammar, texts):
    # The package starts a process with Node's own arguments, so the script cannot be one of those.
    with tempfile.NamedTemporaryFile("w", suffix=".mjs", dir=LLAMA) as script:
        script.write(GBNF)
        script.flush()
        return through(["node", script.name], grammar, texts)


def with_lark():
    for path in (sys.executable, "/usr/bin/python3"):
        if shutil.which(path) and subprocess.run([path, "-c", "import lark"], capture_output=True).returncode == 0:
            return path
    return None


PYTHON_WITH_LARK = with_lark()
# None for an engine that is not installed.
ENGINES = {
    "python": python,
    "abnf": abnf,
    "ebnf": ebnf,
    "pcre2": ctypes.util.find_library("pcre2-8") and pcre2,
    "re2": RE2.exists() and (lambda *given: through([RE2], *given)),
    "javascript": shutil.which("node") and (lambda *given: through(["node", "--input-type=module", "-e", JAVASCRIPT], *given)),
    "lark": PYTHON_WITH_LARK and (lambda *given: through([PYTHON_WITH_LARK, "-c", LARK], *given)),
    "gbnf": (LLAMA / "node_modules").is_dir() and gbnf,
}
