"""A model terminal on a pty: it keeps its modes, answers as a profile says, and sits behind a link with a delay.

The profiles follow public reports and the terminals' sources.
"""

import base64
import contextlib
import fcntl
import os
import re
import select
import signal
import struct
import subprocess
import termios
import time
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from pty_program import take_terminal

SEQUENCE = re.compile(rb"\x1b\[([<=>?]?)([\d;]*)([ $]?[@-~])|\x1b\]((?:11|5522);[^\x07\x1b]*)(?:\x07|\x1b\\)|\x1b8")
# The row and the column in which the cursor is found and saved, and those at which it stops.
HOME, CORNER = (5, 1), (30, 100)
BASIC = frozenset({1000, 1002, 1003, 1004, 1006, 2004})


@dataclass(frozen=True)
class Profile:
    """What a terminal has. `prints` matches the sequences that it shows on the screen by mistake."""

    modes: frozenset[int] = BASIC
    kitty: bool = False
    answers: bool = True
    decrqm: bool = True
    version: bytes = b""
    da1: bytes = b"62;22"
    # Empty for one that answers DA2 with a DA1.
    da2: bytes = b"41;379;0"
    prints: bytes = rb"(?!)"
    # Its answer about the colour scheme, if it has one.
    scheme: int = 0
    tells_size: bool = False


XTERM = Profile(version=b"XTerm(379)")
KITTY = Profile(kitty=True, version=b"kitty(0.40.0)", da2=b"1;4000;40")
MUTE = Profile(answers=False)
TERMUX = Profile(modes=BASIC - {1003}, da2=b"41;320;0")
WINDOWS_TERMINAL = Profile(modes=BASIC | {9001}, da1=b"61;4;6;7;14;21;22;23;24;28;32;42", da2=b"0;10;1")
# It confirms 9001 on every system, and sends such reports only on Windows.
WEZTERM = Profile(modes=BASIC | {9001}, version=b"WezTerm 20240203-110809-5046fc22", da2=b"1;277;0")
TERMINAL_APP = Profile(decrqm=False, da1=b"1;2", da2=b"1;95;0", prints=rb"\x1b\[\??\d+\$p")
VIM = Profile(kitty=True, decrqm=False, da1=b"1;2", da2=b"0;100;0")
XTERM_JS = Profile(modes=BASIC | {9001}, kitty=True, version=b"xterm.js(6.1.0)", da1=b"1;2", da2=b"0;276;0")
TYPED_CLIPBOARD = Profile(modes=BASIC | {5522}, kitty=True, version=b"kitty(0.45.0)", da2=b"1;4000;45")
VT420 = Profile(modes=frozenset(), decrqm=False, da1=b"64;1;2;6;7;8;9;15;18;19;21", da2=b"41;10;0")
WESTON = Profile(decrqm=False, da1=b"6", da2=b"")
TERMINOLOGY = Profile(version=b"terminology 1.13.0", da2=b"61;337;0", prints=rb"\x1b\[\?4m")
OLD_JETBRAINS = Profile(decrqm=False, da1=b"6", da2=b"0;0;0", prints=rb"\x1b\[[<>=][\d;]*u")


def transfer(mime: bytes, contents: bytes, token: bytes = b"") -> bytes:
    data = b"DATA:mime=%s%s;%s" % (base64.b64encode(mime), token, base64.b64encode(contents))
    return b"".join(b"\x1b]5522;type=read:status=%s\x1b\\" % step for step in [b"OK" + token, data, b"DONE" + token])


class Terminal:
    def __init__(
        self,
        host: list[str],
        log_file: Path,
        profile: Profile = XTERM,
        round_trip: float = 0,
        size: tuple[int, int] = (24, 80),
    ) -> None:
        self.host, self.log_file, self.profile, self.delay = host, log_file, profile, round_trip / 2
        self.log_file.write_text("")
        self.master, self.slave = os.openpty()
        self.resize(*size)
        os.set_blocking(self.master, False)
        self.modes: set[int] = set()
        self.kitty_stack: list[int] = []
        self.modify_other_keys = False
        self.cursor = HOME
        self.output = self.unsent = b""
        self.parsed = 0
        self.cut_replies = False
        self.clipboard: dict[bytes, bytes] = {}
        self.due: list[tuple[float, Callable[[], None]]] = []
        self.child: subprocess.Popen[bytes] | None = None

    def resize(self, rows: int, columns: int) -> None:
        fcntl.ioctl(self.master, termios.TIOCSWINSZ, struct.pack("4H", rows, columns, 0, 0))

    def command(self, *words: str) -> str:
        return " ".join([*self.host, str(self.log_file), *words])

    def start(self, argv: list[str], **env: str) -> "Terminal":
        env = {"PATH": os.environ["PATH"], "TERM": "xterm-256color", "PS1": "$ ", "HISTFILE": "", **env}
        tty = self.slave
        self.child = subprocess.Popen(
            argv, stdin=tty, stdout=tty, stderr=tty, env=env, start_new_session=True, preexec_fn=take_terminal
        )
        return self

    def view(self, *words: str, **env: str) -> "Terminal":
        """Runs the host under a parent that outlives it and reads nothing, until all has settled."""
        return self.script(self.command(*words), **env).settle()

    def script(self, text: str, **env: str) -> "Terminal":
        return self.start(["sh", "-c", f"{text}; exec sleep 60"], **env)

    def launch(self, *words: str, under: str = "") -> "Terminal":
        """Starts the host, and has its exit status logged."""
        self.script(f"{under} {self.command(*words)}; echo status $? >> {self.log_file}")
        assert self.run(10, lambda: "ready" in self.log_file.read_text()), "the host did not start"
        return self

    def ending(self, seconds: float = 5) -> tuple[str, bool, list[object]]:
        """The host's status, whether the tty is cooked, and the modes that are left on."""
        self.run(seconds, lambda: "status" in self.log_file.read_text())
        self.run(0.1 + 2 * self.delay)
        status = next((line for line in self.lines() if line.startswith("status")), "still running")
        return status, self.is_cooked(), self.modes_on()

    def shell(self, **env: str) -> "Terminal":
        self.start(["bash", "--norc", "--noprofile", "-i"], **env).run(5, lambda: b"$ " in self.output)
        return self

    def settle(self) -> "Terminal":
        assert self.run(10, lambda: "ready" in self.log_file.read_text()), "the host did not start"
        self.run(0.3 + 6 * self.delay)
        return self

    def after(self, seconds: float, action: Callable[[], None]) -> None:
        self.due = sorted([*self.due, (time.monotonic() + seconds, action)], key=lambda item: item[0])

    def send(self, data: bytes, after: float = 0) -> None:
        self.after(after + self.delay, lambda: setattr(self, "unsent", self.unsent + data))

    def type(self, data: bytes, wait: float = 0.3) -> None:
        self.send(data)
        self.run(wait + 2 * self.delay)

    def run(self, seconds: float, until: Callable[[], bool] = lambda: False) -> bool:
        end = time.monotonic() + seconds
        while time.monotonic() < end and not until():
            while self.due and self.due[0][0] <= time.monotonic():
                self.due.pop(0)[1]()
            readable, writable, _ = select.select([self.master], [self.master] if self.unsent else [], [], 0.002)
            if writable:
                self.unsent = self.unsent[os.write(self.master, self.unsent[:65536]) :]
            if readable:
                self.after(self.delay, partial(self.receive, os.read(self.master, 65536)))
        return until()

    def receive(self, data: bytes) -> None:
        self.output += data
        replies = b""
        for match in SEQUENCE.finditer(self.output, self.parsed):
            self.parsed = match.end()
            if match[0] == b"\x1b8":
                self.cursor = HOME
            else:
                replies += self.obey(match[1], match[2], match[3]) if match[3] else self.answer_osc(match[4])
        if replies and self.profile.answers and not self.cut_replies:
            self.send(replies)
        elif replies and self.profile.answers:
            # A link keeps its order, so these wait for the rest of the replies before them.
            wait = max([time.monotonic(), *(due for due, _ in self.due)]) - time.monotonic()
            self.send(replies[:1], after=wait)
            self.send(replies[1:], after=wait + 0.12)

    def obey(self, marker: bytes, params: bytes, final: bytes) -> bytes:
        numbers, profile = [int(number or 0) for number in params.split(b";")], self.profile
        match marker + final:
            case b"?h":
                self.modes |= set(numbers) & profile.modes
            case b"?l":
                self.modes -= set(numbers)
            case b">m":
                self.modify_other_keys = numbers == [4, 2]
            case b">u" if profile.kitty:
                self.kitty_stack.append(numbers[0])
            case b"=u" if profile.kitty:
                self.kitty_stack[-1:] = numbers[:1]
            case b"<u":
                del self.kitty_stack[-(numbers[0] or 1) :]
            case b"?u" if profile.kitty:
                return b"\x1b[?%du" % self.kitty_flags()
            case b"?$p" if profile.decrqm:
                state = 1 if numbers[0] in self.modes else 2 if numbers[0] in profile.modes else 0
                return b"\x1b[?%d;%d$y" % (numbers[0], state)
            case b">q" if profile.version:
                return b"\x1bP>|%s\x1b\\" % profile.version
            case b">c":
                return b"\x1b[>%sc" % profile.da2 if profile.da2 else b"\x1b[?%sc" % profile.da1
            case b"n" if numbers == [6]:
                return b"\x1b[%d;%dR" % self.cursor
            case b"H" if numbers == [999, 999]:
                self.cursor = CORNER
            case b"t" if numbers == [18] and profile.tells_size:
                return b"\x1b[8;%d;%dt" % CORNER
            case b"?n" if numbers == [996] and profile.scheme:
                return b"\x1b[?997;%dn" % profile.scheme
            case b"?m" if profile.version.startswith(b"XTerm"):
                return b"\x1b[>4;%dm" % (2 * self.modify_other_keys)
            case b"c":
                return b"\x1b[?%sc" % profile.da1
        return b""

    def answer_osc(self, body: bytes) -> bytes:
        if body == b"11;?":
            return b"\x1b]11;rgb:1111/2222/3333\x07"
        mime = base64.b64decode(body.split(b";")[2])
        if b":pw=cHc=:name=UGFzdGUgZXZlbnQ=;" not in body:
            return b""
        return transfer(mime, self.clipboard[mime]) if self.clipboard else b"\x1b]5522;type=read:status=EPERM\x1b\\"

    def offer(self, clipboard: dict[bytes, bytes]) -> None:
        """Pastes under mode 5522."""
        assert 5522 in self.modes, "typed pastes are not on"
        self.clipboard = clipboard
        self.type(transfer(b".", b" ".join(clipboard) + b"\n", b":pw=cHc="), 0.3 + 2 * self.delay)

    def kitty_flags(self) -> int:
        return self.kitty_stack[-1] if self.kitty_stack else 0

    def printed(self) -> list[bytes]:
        return re.findall(self.profile.prints, self.output)

    def frames_on_main_screen(self) -> int:
        return sum(part.count(b"<frame>") for part in re.findall(rb"(?s)1049l(.*?)(?:1049h|$)", self.output))

    def lines(self) -> list[str]:
        return self.log_file.read_text(errors="replace").splitlines()

    def events(self) -> list[str]:
        return [line for line in self.lines() if not line.startswith(("ready", "closed", "child"))]

    def pid(self) -> int:
        return next(int(line.split()[1]) for line in self.lines() if line.startswith("ready"))

    def is_cooked(self) -> bool:
        return bool(termios.tcgetattr(self.slave)[3] & (termios.ICANON | termios.ECHO) == termios.ICANON | termios.ECHO)

    def modes_on(self) -> list[object]:
        return [*sorted(self.modes), *self.kitty_stack, *["modifyOtherKeys"] * self.modify_other_keys]

    def is_restored(self) -> bool:
        return self.is_cooked() and not self.modes_on()

    def left_for_the_shell(self) -> bytes:
        assert self.run(5, lambda: "closed 0" in self.lines()), "the host did not close"
        self.run(0.3 + 2 * self.delay)
        return self.unread()

    def unread(self) -> bytes:
        mode = termios.tcgetattr(self.slave)
        mode[3] &= ~termios.ICANON
        mode[6][termios.VMIN] = mode[6][termios.VTIME] = 0
        termios.tcsetattr(self.slave, termios.TCSANOW, mode)
        return os.read(self.slave, 4096)

    def close(self) -> None:
        def family(pid: int) -> list[int]:
            with contextlib.suppress(OSError):
                children = Path(f"/proc/{pid}/task/{pid}/children").read_text().split()
                return [pid, *(each for child in children for each in family(int(child)))]
            return []

        if self.child:
            for pid in family(self.child.pid):
                with contextlib.suppress(OSError):
                    os.kill(pid, signal.SIGKILL)
            self.child.wait()
        os.close(self.master)
        os.close(self.slave)
