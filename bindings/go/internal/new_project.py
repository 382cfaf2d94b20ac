"""Follows the steps of docs/go.md in a new folder, and drives the viewer that they build on a pty."""

import os
import re
import signal
import subprocess
import sys
import tempfile
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parents[3]
SUPPORT = CHECKOUT / "tests/support"
sys.path.insert(0, str(SUPPORT))

from pty_program import PtyProgram, check_viewer  # noqa: E402


def first_block(page: str, language: str) -> str:
    block = re.search(rf"^```{language}\n(.*?)^```$", page, flags=re.M | re.S)
    assert block, f"the page has no {language} block"
    return block[1]


def check_signal_restores(viewer: str, number: signal.Signals) -> None:
    with PtyProgram([viewer]) as program:
        program.expect(b"\x1b[?2004h")
        program.process.send_signal(number)
        assert program.wait() == -number, program.output
        program.assert_restored()


def main() -> None:
    page = (CHECKOUT / "docs/go.md").read_text(encoding="utf-8")
    example = (CHECKOUT / "bindings/go/examples/viewer/main.go").read_text(encoding="utf-8")
    assert first_block(page, "go") == example, "the page's example is not examples/viewer/main.go"
    with tempfile.TemporaryDirectory() as folder:
        # The steps have to bring their own settings.
        env = {name: value for name, value in os.environ.items() if not name.startswith(("CGO_", "PKG_CONFIG", "MAKE"))}
        env |= {"VTIN": str(CHECKOUT), "PREFIX": f"{folder}/prefix"}
        subprocess.run(
            ["sh", "-ec", first_block(page, "sh")], cwd=folder, env=env, check=True, stdout=subprocess.DEVNULL
        )
        viewer = f"{folder}/viewer/viewer"
        check_viewer([viewer])
        for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
            check_signal_restores(viewer, number)
        build = subprocess.run(
            ["go", "build"], cwd=f"{folder}/viewer", env=env | {"CGO_ENABLED": "0"}, capture_output=True
        )
        assert b"needs_cgo" in build.stderr and b"undefined" not in build.stderr, build.stderr
    print("go new project: 5 passed, 0 failed")


if __name__ == "__main__":
    main()
