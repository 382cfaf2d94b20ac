"""Sharing the terminal with the runtime, under a real shell: `dotnet_sharing.py RUNTIME FOLDER`."""

import os
import re
import signal
import sys
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[3] / "tests/support"))

from pty_program import PtyProgram, modes_left_on  # noqa: E402

HOST = f"{sys.argv[1]} {sys.argv[2]}/Vtin.Tests.dll host"
CONSOLE_USES = ["console-never", "console-before", "console-after"]
Way = Callable[[PtyProgram, int, str], None]


def ends(shell: PtyProgram, pid: int, how: str) -> None:
    if how.startswith("SIG"):
        shell.expect("done")
        os.kill(pid, getattr(signal, how))
    elif how == "ctrl-c":
        shell.expect("done")
        shell.send(b"\x03")


def goes_on(shell: PtyProgram, pid: int, how: str) -> None:
    if how == "stop":
        shell.expect("over")
        assert not modes_left_on(shell.output), "modes are on during the stop"
        shell.send(b"\n")
    shell.expect("done")
    if how == "cancel":
        os.kill(pid, signal.SIGINT)
        shell.expect(b"\x1b[?2004l")
        shell.expect(b"\x1b[?2004h")
    # The runtime writes its own idea of the tty's state from another thread, a moment later.
    while shell.read_for(0.3):
        pass
    assert shell.is_raw(), "the tty is not raw"
    shell.send(b"\x03")
    shell.expect("key press ctrl+c")
    shell.send(b"q")


def passes(case: tuple[Way, str, str]) -> bool:
    way, how, use = case
    # Unlike bash, dash leaves the tty as a job has left it. With no trap, it ends itself if a job dies of SIGINT.
    script = f"set -m; trap : INT; {HOST} {how} {use}; echo over; read line; fg; echo over; read line"
    with PtyProgram(["dash", "-c", script]) as shell:
        try:
            if use == "read-line":
                shell.send(b"line\n")
            shell.expect("ready")
            shell.expect(b"\x1b[?2004h")
            shell.send(b"\x1b[?62ca")
            way(shell, int(re.findall(rb"ready (\d+)", shell.output)[0]), how)
            shell.expect("over")
            shell.assert_restored()
        except AssertionError as error:
            print(f"FAIL {how} {use}: {str(error)[:300]}", flush=True)
            return False
    return True


def main() -> int:
    endings = ["exit", "throw", "throw-elsewhere", "SIGINT", "SIGQUIT", "SIGTERM", "ctrl-c"]
    cases: list[tuple[Way, str, str]] = [(ends, how, use) for how in endings for use in CONSOLE_USES]
    cases += [
        (goes_on, how, use) for how in ["editor", "child", "stop", "cancel"] for use in [*CONSOLE_USES, "read-line"]
    ]
    if sys.argv[1] == "mono":
        # There SIGQUIT only prints the stacks, and Console's handler and keypad mode are its own business.
        cases = [(way, how, use) for way, how, use in cases if how not in ["SIGQUIT", "cancel"] and use != "read-line"]
    with ProcessPoolExecutor(3) as pool:
        passed = sum(pool.map(passes, cases))
    print(f"sharing: {passed} passed, {len(cases) - passed} failed")
    return int(passed < len(cases))


if __name__ == "__main__":
    sys.exit(main())
