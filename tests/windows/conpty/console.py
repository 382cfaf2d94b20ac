"""A program on a console host, behind a mock terminal."""

import os
import re
import select
import struct
import subprocess
import time
from collections.abc import Callable, Mapping
from dataclasses import dataclass

from hosts import WINE, WORK

PATIENCE = 60.0
SEQUENCE = re.compile(rb"\x1b\[([?>=<]?)([0-9;]*)(\$?[@-~])")


@dataclass(frozen=True)
class Terminal:
    """What a mock terminal has, beyond mouse, paste and focus."""

    da1: bytes
    version: bytes = b""
    win32: bool = False
    kitty: bool = False
    modify_other_keys: bool = False


TERMINALS = {
    "wt": Terminal(b"61;4;6;7;14;21;22;23;24;28;32;42", win32=True),
    "wt-kitty": Terminal(b"61;4;6;7;14;21;22;23;24;28;32;42;52", win32=True, kitty=True),
    "plain": Terminal(b"1;2"),
    "xterm": Terminal(b"64;1;2;6;9;15;16;17;18;21;22;28", b"XTerm(379)", modify_other_keys=True),
    "kitty": Terminal(b"6", kitty=True),
}


class Console:
    """One console with one program. `screen` is what the terminal was sent, `lines` the program's standard output."""

    def __init__(
        self,
        version: str,
        terminal: Terminal,
        command: list[str],
        latency: float = 0.01,
        env: Mapping[str, str] | None = None,
    ) -> None:
        host = WORK / f"OpenConsole-{version}.exe"
        self.terminal, self.latency = terminal, latency
        self.screen, self.modes, self.kitty_flags, self.other_keys = b"", set[int](), list[int](), 0
        self._printed, self._unsent, self._parsed = bytearray(), bytearray(), 0
        self.strays: list[str] = []
        self._replies: list[tuple[float, bytes]] = []
        (keys, self._keys), (self._screen, screen), (signal, self._signal) = os.pipe(), os.pipe(), os.pipe()
        os.set_blocking(self._keys, False)
        fds = (keys, screen, signal)
        launch = [
            "wine",
            str(WORK / "launch.exe"),
            f"Z:{host}",
            *map(str, fds),
            "Z:" + subprocess.list2cmdline(command),
        ]
        self._lines, lines = os.pipe()
        self.process = subprocess.Popen(
            launch,
            env={**WINE, **(env or {})},
            pass_fds=fds,
            stdin=subprocess.DEVNULL,
            stdout=lines,
            stderr=subprocess.DEVNULL,
        )
        for fd in (*fds, lines):
            os.close(fd)
        self._open = [self._screen, self._lines]

    def __enter__(self) -> "Console":
        return self

    def __exit__(self, *_: object) -> None:
        for fd in (self._keys, self._signal, self._screen, self._lines):
            os.close(fd)
        self.process.wait(PATIENCE)

    def _step(self, timeout: float) -> bool:
        """Moves what is ready in either direction, and tells whether anything was."""
        while self._replies and self._replies[0][0] <= time.monotonic():
            self._unsent += self._replies.pop(0)[1]
        readable, writable, _ = select.select(self._open, [self._keys] * bool(self._unsent), [], timeout)
        if writable:
            del self._unsent[: os.write(self._keys, self._unsent[:65536])]
        for fd in readable:
            data = os.read(fd, 1 << 16)
            if not data:
                self._open.remove(fd)
            elif fd == self._lines:
                self._printed += data
            else:
                self.screen += data
                for match in SEQUENCE.finditer(self.screen, self._parsed):
                    self._parsed = match.end()
                    if reply := self._obey(match[1], match[2], match[3]):
                        self._replies.append((time.monotonic() + self.latency, reply))
        return bool(readable or writable)

    def _obey(self, prefix: bytes, parameters: bytes, final: bytes) -> bytes:
        """Acts on one CSI sequence, and gives the reply."""
        has, numbers = self.terminal, [int(number or 0) for number in parameters.split(b";")]
        known = {25, 1000, 1002, 1003, 1004, 1006, 1049, 2004} | ({9001} if has.win32 else set())
        match prefix + final:
            case b"?h":
                self.modes |= known & set(numbers)
            case b"?l":
                self.modes -= set(numbers)
            case b"?$p":
                return b"\x1b[?%d;%d$y" % (numbers[0], 1 if numbers[0] in self.modes else 2 * (numbers[0] in known))
            case b"c":
                return b"\x1b[?%sc" % has.da1
            case b"n" if numbers == [6]:
                return b"\x1b[1;1R"
            case b">q" if has.version:
                return b"\x1bP>|%s\x1b\\" % has.version
            case b">u" if has.kitty:
                self.kitty_flags.append(numbers[0])
            case b"<u":
                del self.kitty_flags[-1:]
            case b"?u" if has.kitty:
                return b"\x1b[?%du" % [0, *self.kitty_flags][-1]
            case b">m" if has.modify_other_keys:
                self.other_keys = [*numbers, 0][1]
            case b"?m" if has.modify_other_keys:
                return b"\x1b[>4;%dm" % self.other_keys
        return b""

    def until(self, condition: Callable[[], object], patience: float = PATIENCE) -> bool:
        limit = time.monotonic() + patience
        while not condition() and time.monotonic() < limit:
            self._step(0.002)
        return bool(condition())

    def settle(self) -> str:
        """Waits until the pump has had its answers, and gives the launcher's line about the console as it was found."""
        assert self.until(lambda: 2004 in self.modes), f"the program did not start: {self.lines()}"
        self.until(lambda: False, 0.8)
        before, *self.strays = self.lines()
        return before

    def send(self, *pieces: bytes, gap: float = 0.005) -> None:
        """Writes each piece by itself, so that the host most likely reads it by itself."""
        for index, piece in enumerate(pieces):
            self.until(lambda: False, gap if index else 0)
            self._unsent += piece
            self.until(lambda: not self._unsent)

    def resize(self, columns: int, rows: int) -> None:
        os.write(self._signal, struct.pack("<3H", 8, columns, rows))

    def lines(self, quiet: float = 0.15, last: str = "") -> list[str]:
        """The new lines, once `last` is among them and nothing has moved for `quiet` seconds."""
        self.until(lambda: last.encode() in self._printed or self._lines not in self._open)
        moved = time.monotonic()
        while time.monotonic() - moved < quiet:
            moved = time.monotonic() if self._step(0.005) else moved
        *lines, rest = self._printed.replace(b"\r\n", b"\n").split(b"\n")
        self._printed = bytearray(rest)
        return [line.decode(errors="backslashreplace") for line in lines]
