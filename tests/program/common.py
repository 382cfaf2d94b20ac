"""What the tests of the programs share. STAGE names the installation, and EXAMPLES the built Rust examples."""

import os
import subprocess
from pathlib import Path

ROOT = Path(__file__).parents[2]
STAGE = Path(os.environ.get("STAGE", ROOT / "target/stage"))
EXAMPLES = Path(os.environ.get("EXAMPLES", ROOT / "target/debug/examples"))
VTIN = str(STAGE / "bin/vtin")


def run(*arguments: str, given: bytes = b"") -> subprocess.CompletedProcess[bytes]:
    return subprocess.run([VTIN, *arguments], input=given, capture_output=True, timeout=120)


def output(*arguments: str, given: bytes = b"") -> bytes:
    done = run(*arguments, given=given)
    assert (done.returncode, done.stderr) == (0, b""), done
    return done.stdout


def lines(*arguments: str, given: bytes = b"") -> list[str]:
    return output(*arguments, given=given).decode().splitlines()
