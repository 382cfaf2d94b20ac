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
INDIRECT_FRAMES = 4096


def stamp() -> str:
    digest = hashlib.sha256()
    for name in sorted(path.relative_to(ROOT).as_posix() for pattern in SOURCES for path in ROOT.glob(pattern)):
        digest.update(f"{name}\0{(ROOT / name).read_text(encoding='utf-8')}\0".encode())
    return f"// Sources: {digest.hexdigest()}\n"


def stack_needs(parser: str) -> dict[str, int]:
    """The exported calls, each with the frames of its deepest chain of direct calls and a margin for the others."""
    bodies = dict(re.findall(r"^func \(m \*Module\) (\w+)\((.*?)^}", parser, re.S | re.M))

    def depth(name: str, callers: set[str]) -> int:
        frame = re.search(r"t0 := m\.g0\s+\w+ = t0 - i32\((\w+)\)", bodies[name])
        called = set(re.findall(r"m\.(fn\d+|X\w+)\(", bodies[name])) - callers
        return (int(frame[1], 0) if frame else 0) + max((depth(each, callers | {name}) for each in called), default=0)

    needs = {name[1:]: depth(name, set()) + INDIRECT_FRAMES for name in bodies if name.startswith("Xvtin_")}
    stack = int(re.findall(r"m\.g0 = i32\((\w+)\)", parser)[0], 0)
    too_deep = [name for name, need in needs.items() if need > stack and not name.endswith("_init")]
    assert max(needs.values()) > INDIRECT_FRAMES, "the translator's output has changed"
    assert not too_deep, f"WASM_STACK is too small for {too_deep}"
    return needs


def seam(parser: str) -> dict[Path, str]:
    header = Header((ROOT / "include/vtin.h").read_text(encoding="utf-8"))
    texts = {
        "header.go": sides.shared(header),
        "linked_calls.go": sides.linked(header),
        "translated_calls.go": sides.translated(header, stack_needs(parser)),
    }
    return {
        PACKAGE / "internal/abi" / name: subprocess.check_output(["gofmt"], input=text, text=True)
        for name, text in texts.items()
    }


def with_inline_zeroing(code: str) -> str:
    """Each event begins as zeros. Go writes those of an array in place, where the translator makes a call."""
    call = r"memory_zero\(mem, (uint32\(.*\)), uint32\(i32\((\d+)\)\)\)$"
    code, count = re.subn(call, r"*(*[\2]byte)(mem[\1:]) = [\2]byte{}", code, flags=re.M)
    assert count > 0, "the translator's output has changed"
    return code


def without_instrumentation(code: str) -> str:
    """It would make a host's first `go test -race` a minute longer. The seam's own fields still show a race."""
    return code.replace("\nfunc (m *Module) ", "\n\n//go:norace\n//go:nocheckptr\nfunc (m *Module) ")


def write(wasm2go: str, module: str) -> None:
    notice, code = subprocess.check_output([wasm2go, "-unsafe", "-pkg", "parser", module], text=True).split("\n", 1)
    about = "\n// Package parser is the freestanding C library, built for WebAssembly and translated to Go.\n"
    parser = f"{notice}\n{stamp()}{about}{without_instrumentation(with_inline_zeroing(code)).lstrip()}"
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
