"""Runs a program on a pty of its own, as the tests of every language do.

As a command, `pty_program.py COMMAND...` checks that the command is a key viewer: that it prints the event line of
each key, click, paste and resize, quits on Ctrl+C with status 0, and leaves the terminal as it found it.
"""

import fcntl
import os
import re
import resource
import select
import signal
import struct
import subprocess
import sys
import termios
import time
from collections.abc import Mapping, Sequence
from typing import Any

PATIENCE = 60.0
SWITCH = re.compile(rb"\x1b\[(?:\?(\d+)([hl])|(>4;2m|>4m)|(>\d+u|<u))")


def modes_left_on(output: bytes) -> list[str]:
    """The terminal modes that `output` switches on and not off again."""
    left: list[str] = []
    for number, state, other_keys, kitty in SWITCH.findall(output):
        name = number.decode() or ("modifyOtherKeys" if other_keys else "kitty")
        if state == b"h" or other_keys == b">4;2m" or kitty.startswith(b">"):
            left += [name] if name == "kitty" or name not in left else []
        elif name in left:
            left.remove(name)
    return left


def take_terminal() -> None:
    """Makes standard output a new session's terminal. Signals that nohup or a shell's `&` ignore get their default."""
    fcntl.ioctl(1, termios.TIOCSCTTY, 0)
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    for number in signal.valid_signals() - {signal.SIGKILL, signal.SIGSTOP}:
        signal.signal(number, signal.SIG_DFL)


class PtyProgram:
    """A running program whose controlling terminal is a new pty."""

    def __init__(self, command: Sequence[str], env: Mapping[str, str] | None = None, stdin: int | None = None) -> None:
        self.master, self.slave = os.openpty()
        self.resize(80, 24)
        self.found = self.attributes()
        self.output = b""
        self.seen = 0
        self.process = subprocess.Popen(
            command,
            stdin=self.slave if stdin is None else stdin,
            stdout=self.slave,
            stderr=self.slave,
            env={**os.environ, "TERM": "xterm-256color", **(env or {})},
            start_new_session=True,
            preexec_fn=take_terminal,
        )

    def __enter__(self) -> "PtyProgram":
        return self

    def __exit__(self, *_: object) -> None:
        self.process.kill()
        self.process.wait()
        os.close(self.slave)
        if self.master >= 0:
            os.close(self.master)

    def attributes(self) -> list[Any]:
        # macOS revokes the slave when its session's leader exits, and sets PENDIN on leaving raw mode.
        found = termios.tcgetattr(self.master)
        found[3] &= ~getattr(termios, "PENDIN", 0)
        return found

    def is_raw(self) -> bool:
        return not self.attributes()[3] & (termios.ICANON | termios.ECHO | termios.ISIG)

    def resize(self, columns: int, rows: int) -> None:
        fcntl.ioctl(self.master, termios.TIOCSWINSZ, struct.pack("HHHH", rows, columns, 0, 0))

    def send(self, data: bytes) -> None:
        while data:
            data = data[os.write(self.master, data) :]

    def hang_up(self) -> None:
        os.close(self.master)
        self.master = -1

    def read_for(self, seconds: float) -> bool:
        """Reads once; false if nothing came."""
        ready = self.master >= 0 and bool(select.select([self.master], [], [], seconds)[0])
        if ready:
            # On macOS the master is at its end, and always readable, once the slave is revoked.
            data = os.read(self.master, 65536)
            self.output += data
            return bool(data)
        return False

    def expect(self, text: bytes | str) -> None:
        """Waits for `text` in the output after what the last call found."""
        wanted = text.encode() if isinstance(text, str) else text
        limit = time.monotonic() + PATIENCE
        while (at := self.output.find(wanted, self.seen)) < 0:
            if not self.read_for(0.05) and (time.monotonic() > limit or self.has_ended()):
                raise AssertionError(f"no {wanted!r} in {self.output[self.seen :][-2000:]!r}")
        self.seen = at + len(wanted)

    def has_ended(self) -> bool:
        return self.process.poll() is not None and not self.read_for(0.2)

    def wait(self) -> int:
        limit = time.monotonic() + PATIENCE
        while not self.has_ended():
            assert time.monotonic() < limit, f"still running after {self.output[-2000:]!r}"
            self.read_for(0.02)
        return self.process.returncode

    def assert_restored(self) -> None:
        assert self.attributes() == self.found, "the terminal's attributes differ from those it was found with"
        assert not modes_left_on(self.output), f"modes left on: {modes_left_on(self.output)}"


def check_viewer(command: Sequence[str]) -> None:
    with PtyProgram(command) as viewer:
        viewer.expect(b"\x1b[?2004h")
        assert viewer.is_raw()
        for sent, line in [
            ("é", 'key press é text="é"'),
            ("\x1b[1;5A", "key press ctrl+up"),
            ("\x1b", "key press escape"),
            ("\x1b[<0;10;5M", "mouse press left 9,4"),
            ("\x1b[200~a\rb\x1b[201~", r'paste len=3 text="a\rb"'),
        ]:
            viewer.send(sent.encode())
            viewer.expect(line)
        viewer.resize(100, 30)
        viewer.expect("resize 100x30")
        viewer.send(b"\x03")
        assert viewer.wait() == 0, viewer.output[-2000:]
        viewer.assert_restored()


if __name__ == "__main__":
    check_viewer(sys.argv[1:])
    print("viewer: 1 passed, 0 failed")
