"""Building the Go programs that the tests run."""

import functools
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

from shell import ROOT
from terminal import XTERM, Profile, Terminal

PACKAGE = ROOT / "bindings/go"
PATIENCE = 30


@functools.cache
def built(folder: str) -> str:
    program = ROOT / "target/go/bin" / folder.replace("/", "-")
    subprocess.run(
        ["go", "build", "-o", program], cwd=PACKAGE / folder, env=os.environ | {"CGO_ENABLED": "0"}, check=True
    )
    return str(program)


class ModelTest(unittest.TestCase):
    """Runs a command behind the model terminal, under a parent that outlives it and reads nothing."""

    def start(self, command: str, profile: Profile = XTERM, round_trip: float = 0, **env: str) -> Terminal:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.t = Terminal([], Path(folder.name, "log"), profile, round_trip)
        self.addCleanup(self.t.close)
        self.seen = 0
        return self.t.start(["sh", "-c", f'{command}; echo "status $?."; exec sleep 60'], **env)

    def expect(self, text: str) -> None:
        """Waits for `text` in the output after what the last call found."""
        t, wanted = self.t, text.encode()
        self.assertTrue(
            t.run(PATIENCE, lambda: wanted in t.output[self.seen :]), f"no {text!r} in {t.output[-1500:]!r}"
        )
        self.seen = t.output.index(wanted, self.seen) + len(wanted)

    def await_modes(self, *modes: int) -> None:
        self.assertTrue(self.t.run(PATIENCE, lambda: self.t.modes >= set(modes)), self.t.output)

    def await_kitty_flags(self, flags: int) -> None:
        self.assertTrue(self.t.run(PATIENCE, lambda: self.t.kitty_flags() == flags), self.t.output)

    def expect_clean_end(self) -> None:
        self.expect("status 0.")
        self.t.run(0.1 + 2 * self.t.delay)
        self.assertEqual((self.t.is_cooked(), self.t.modes_on(), self.t.unread()), (True, [], b""))
