"""Running build commands in a folder outside the checkout."""

import os
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).parents[2]
STAGE = ROOT / "target/stage"
WARNINGS = "-Wall -Wextra -pedantic -Werror"
SANITIZED = '-g -fsanitize=address,undefined -fno-sanitize-recover=all $WARNINGS -I"$STAGE/include"'
STATIC = '"$STAGE/lib/libvtin.a" -lpthread -ldl -lm'
SHARED = '-L"$STAGE/lib" -Wl,-rpath,"$STAGE/lib" -lvtin'


class ShellTest(unittest.TestCase):
    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def attempt(self, script: str) -> subprocess.CompletedProcess[str]:
        """Runs `script` in the test's folder, with ROOT, STAGE and WARNINGS set."""
        env = {**os.environ, "ROOT": str(ROOT), "STAGE": str(STAGE), "WARNINGS": WARNINGS, "MAKEFLAGS": ""}
        return subprocess.run(
            ["bash", "-euo", "pipefail", "-c", script],
            cwd=self.folder,
            env=env,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
        )

    def sh(self, script: str) -> str:
        done = self.attempt(script)
        self.assertEqual(done.returncode, 0, f"{script}\n{done.stdout[-4000:]}")
        return done.stdout
