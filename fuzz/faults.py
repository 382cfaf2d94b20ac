"""Shows that the targets bite: plants each fault in a copy of the sources, and expects its target to find it."""

import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
COPY = ROOT / "fuzz/target/faulty"
SECONDS = 120
# The fault, its target, the file, and the text that is replaced.
FAULTS = [
    ("the CSI cap is one too small", "reference", "core/src/framing/control.rs", "< CSI_CAP", "< CSI_CAP - 1"),
    ("the paste cap is one too small", "reference", "core/src/framing/paste.rs", "len() <= cap", "len() < cap"),
    (
        "an end marker's carry is lost between reads",
        "decode",
        "core/src/framing/paste.rs",
        "if !input.is_empty()",
        "if true",
    ),
    ("a fast path swaps x and y", "reference", "core/src/decoder/fast.rs", "x as i32, y as i32", "y as i32, x as i32"),
    ("the encoder writes a repeat as a release", "roundtrip", "core/src/encoder/kitty.rs", '":2"', '":3"'),
    (
        "a native press of the middle button is lost",
        "records",
        "core/src/console/native.rs",
        "held & !self.buttons)",
        "held & !self.buttons & !4)",
    ),
    (
        "focus loss leaves a button down",
        "gestures",
        "core/src/gesture/clicks.rs",
        "Focus(false) => self.forget()",
        "Focus(false) => None",
    ),
    (
        "the end of input keeps a request open",
        "connection",
        "core/src/connection/conversation.rs",
        "self.end_requests();",
        "",
    ),
    (
        "a C connection takes a timeout for a refusal",
        "c_connection",
        "ffi/src/connection.rs",
        "VTIN_TIMEOUT as u32",
        "VTIN_UNSUPPORTED as u32",
    ),
    (
        "a C decoder's storage is too short",
        "c_calls",
        "ffi/src/decoder.rs",
        "extra: layout.len(),",
        "extra: layout.len() - 24,",
    ),
]


def main() -> int:
    for part in ["core", "pump", "ffi", "cli", "crossterm", "ratatui", "fuzz", "tests"]:
        shutil.copytree(ROOT / part, COPY / part, ignore=shutil.ignore_patterns("target"), dirs_exist_ok=True)
    shutil.copy(ROOT / "Cargo.toml", COPY)
    missed = 0
    for fault, target, name, right, wrong in FAULTS:
        source = (ROOT / name).read_text()
        assert right in source, f"{name} no longer has {right!r}"
        (COPY / name).write_text(source.replace(right, wrong, 1))
        command = [sys.executable, str(COPY / "fuzz/run.py"), "fuzz", str(SECONDS), target]
        is_found = f"{target}: FINDING" in subprocess.run(command, stdout=subprocess.PIPE, text=True).stdout
        (COPY / name).write_text(source)
        print("found by" if is_found else "MISSED by", f"{target}: {fault}", flush=True)
        missed += not is_found
    return 1 if missed else 0


if __name__ == "__main__":
    sys.exit(main())
