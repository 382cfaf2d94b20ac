"""What the tests of the programs share. STAGE names the installation, and EXAMPLES the built Rust examples."""

import os
import subprocess
import tempfile
import time
import unittest
from pathlib import Path

from pty_program import PATIENCE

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


class TmuxTest(unittest.TestCase):
    def start(self, script: str) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.command = ["tmux", "-u", "-f", "/dev/null", "-S", f"{folder.name}/socket"]
        self.tmux("new-session", "-d", "-x", "100", "-y", "40", "sh", "-c", script)
        self.addCleanup(self.tmux, "kill-server")

    def tmux(self, *arguments: str) -> str:
        return subprocess.run([*self.command, *arguments], check=True, capture_output=True, text=True).stdout

    def expect(self, text: str) -> None:
        limit = time.monotonic() + PATIENCE
        while text not in (screen := self.tmux("capture-pane", "-p")):
            self.assertLess(time.monotonic(), limit, f"no {text!r} in\n{screen}")
            time.sleep(0.02)
