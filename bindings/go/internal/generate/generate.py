"""Writes the package's generated Go: `generate.py write WASM2GO MODULE`. `generate.py check` says if it is current.

Compilers differ, so the parser is not compared with a new build. It names a hash of what it was made from.
"""

import hashlib
import re
import subprocess
import sys
from pathlib import Path

import sides
from header import Header

PACKAGE = Path(__file__).resolve().parents[2]
ROOT = PACKAGE.parents[1]
PARSER = PACKAGE / "internal/parser/parser.go"
SOURCES = ["core/Cargo.toml", "core/src/**/*.rs", "ffi/Cargo.toml", "ffi/src/**/*.rs", "mk/go-parser.mk"]


def stamp() -> str:
    digest = hashlib.sha256()
    for name in sorted(path.relative_to(ROOT).as_posix() for pattern in SOURCES for path in ROOT.glob(pattern)):
        digest.update(f"{name}\0{(ROOT / name).read_text(encoding='utf-8')}\0".encode())
    return f"// Sources: {digest.hexdigest()}\n"


def seam(parser: str) -> dict[Path, str]:
    header = Header((ROOT / "include/vtin.h").read_text(encoding="utf-8"))
    exported = set(re.findall(r"^func \(m \*Module\) X(vtin_\w+)", parser, re.M))
    texts = {
        "header.go": sides.shared(header),
        "linked_calls.go": sides.linked(header),
        "translated_calls.go": sides.translated(header, exported),
    }
    return {
        PACKAGE / "internal/abi" / name: subprocess.check_output(["gofmt"], input=text, text=True)
        for name, text in texts.items()
    }


def with_inline_zeroing(code: str) -> str:
    """Each event begins as zeros. Go's compiler writes those of an array in place, where the translator makes a call."""
    call = r"memory_zero\(mem, (uint32\(.*\)), uint32\(i32\((\d+)\)\)\)$"
    code, count = re.subn(call, r"*(*[\2]byte)(mem[\1:]) = [\2]byte{}", code, flags=re.M)
    assert count > 0, "the translator's output has changed"
    return code


def write(wasm2go: str, module: str) -> None:
    notice, code = subprocess.check_output([wasm2go, "-unsafe", "-pkg", "parser", module], text=True).split("\n", 1)
    about = "\n// Package parser is the freestanding C library, built for WebAssembly and translated to Go.\n"
    parser = f"{notice}\n{stamp()}{about}{with_inline_zeroing(code).lstrip()}"
    for path, text in {PARSER: parser, **seam(parser)}.items():
        path.write_text(text, encoding="utf-8")


def check() -> None:
    parser = PARSER.read_text(encoding="utf-8")
    stale = [path.name for path, text in seam(parser).items() if path.read_text(encoding="utf-8") != text]
    stale += [] if stamp() in parser else [PARSER.name]
    if stale:
        sys.exit(f"stale, and `make generate-go` has to write: {' '.join(stale)}")


if __name__ == "__main__":
    if sys.argv[1] == "write":
        write(*sys.argv[2:])
    else:
        check()
