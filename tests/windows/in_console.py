"""Cargo's runner for Windows tests: runs one under Wine on a pty, which gives it a real console.

The test's output goes to a file, since the console would wrap and redraw it.
"""

import subprocess
import sys
import tempfile
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1] / "support"))
from pty_program import PtyProgram  # noqa: E402

WINE = str(Path(__file__).parents[2] / "tools" / "wine")


def main() -> int:
    subprocess.run([WINE, "cmd", "/c", "exit"], check=True, stdin=subprocess.DEVNULL)
    with tempfile.NamedTemporaryFile() as log:
        with PtyProgram(["sh", "-c", '"$@" >"$0"', log.name, WINE, *sys.argv[1:]]) as program:
            while not program.has_ended():
                program.read_for(0.1)
        sys.stdout.buffer.write(log.read())
        if program.process.returncode:
            sys.stdout.buffer.write(program.output[-4000:])
        return program.process.returncode


if __name__ == "__main__":
    sys.exit(main())
