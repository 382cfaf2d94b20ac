"""A host as a job on a model terminal, and the ways to disturb it."""

import contextlib
import fcntl
import os
import random
import re
import signal
import struct
import termios
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

from plans import ORDERS, STOPS
from terminal import Profile, Terminal

# A test that was itself kept waiting this long cannot judge a host's timing.
STARVED = 0.1
DRAGS_OFF = b"\x1b[?1002l"
MARK = b"\x1b[4242m"


class Stage(Terminal):
    def __init__(self, folder: Path, profile: Profile, round_trip: float, seed: int) -> None:
        super().__init__([], folder / "log", profile, round_trip)
        self.dice = random.Random(seed)
        self.orders = {}
        for name in "main", "side":
            os.mkfifo(folder / f"log.{name}")
            self.orders[name] = os.open(folder / f"log.{name}", os.O_RDWR)
        self.own_slave = os.open(os.ttyname(self.slave), os.O_WRONLY | os.O_NONBLOCK | os.O_NOCTTY)
        self.link_free = 0.0
        self.stops_seen = 0
        self.is_starved = self.is_hung_up = self.is_stuck = False
        self.faults: list[str] = []
        attributes = termios.tcgetattr(self.slave)
        attributes[0] ^= self.dice.choice([0, termios.IXON, termios.IXANY])
        attributes[6][termios.VKILL] = self.dice.choice([b"\x15", b"\x18"])
        termios.tcsetattr(self.slave, termios.TCSANOW, attributes)
        self.found = termios.tcgetattr(self.slave)

    def begin(self, job: str, command: tuple[str, ...]) -> None:
        program, *words = command
        self.start([job, str(self.log_file), program, str(self.log_file), *words])
        assert self.run(20, lambda: "ready" in self.log_file.read_text()), "the host did not start"

    def send(self, data: bytes, after: float = 0) -> None:
        """A link keeps its order, so replies wait behind a paste."""
        self.link_free = max(self.link_free, time.monotonic() + self.delay) + after + 1e-5
        super().send(data, self.link_free - time.monotonic() - self.delay)

    def run(self, seconds: float, until: Callable[[], bool] = lambda: False) -> bool:
        looked = time.monotonic()

        def look() -> bool:
            nonlocal looked
            self.is_starved |= time.monotonic() - looked > STARVED
            looked = time.monotonic()
            return until()

        return super().run(seconds, look)

    def status(self) -> str | None:
        return next((line for line in self.lines() if line.startswith("status")), None)

    def is_stopped(self) -> bool:
        return self.lines().count("stopped") > self.stops_seen

    def is_delivered(self) -> bool:
        return time.monotonic() > self.link_free + 0.005 and not self.unsent

    def is_read(self) -> bool:
        return self.is_delivered() and fcntl.ioctl(self.slave, termios.FIONREAD, bytes(4)) == struct.pack("i", 0)

    def write_mark(self) -> bool:
        with contextlib.suppress(BlockingIOError):
            return os.write(self.own_slave, MARK) > 0
        return False

    def settle_link(self) -> None:
        """Waits until all is through that is on the link, both ways."""
        # The kernel moves output to the master in its own time, so a mark is sent behind it.
        marks = self.output.count(MARK)
        if not (self.is_stuck or self.is_hung_up) and self.run(1, self.write_mark):
            self.run(1, lambda: self.output.count(MARK) > marks)
        self.run(0.01)
        self.run(1, self.is_delivered)
        self.run(0.01)

    def text(self, of_both_screens: bool = False) -> str:
        """What was printed on the shell's screen, but for numbers and for the hint that only a first panic has."""
        shown = re.sub(rb"(?s)\x1b\[\?1049h.*?(\x1b\[\?1049l|$)", b"", self.output)
        shown = self.output.replace(b"<frame>", b"") if of_both_screens else shown
        unsteady = rb"\x1b(\[[^@-~]*[@-~]|\][^\x07]*\x07|.)|[\d\r]|note: run with.*\n"
        return re.sub(unsteady, b"", shown).decode(errors="replace")

    def signal(self, name: str) -> None:
        with contextlib.suppress(OSError, IndexError):
            # A thread's id names the process too, and makes that thread the first choice.
            threads = sorted(int(thread) for thread in os.listdir(f"/proc/{self.pid()}/task"))
            os.kill(self.dice.choice([threads[0], self.dice.choice(threads)]), signal.Signals[name])

    def go_on(self) -> None:
        assert self.child
        self.stops_seen += 1
        continues = self.lines().count("continued") + 1
        self.child.send_signal(signal.SIGUSR1)
        # SIGCONT follows the change of the group, and would cancel a stop that came in between.
        self.run(1, lambda: self.lines().count("continued") >= continues)

    def begin_input(self, mode: int, start: bytes) -> bool:
        """Nothing can foretell what a user begins, so this waits until the host has read the start."""
        self.settle_link()
        if mode not in self.modes or self.is_cooked() or self.is_stuck or not self.profile.answers:
            return False
        self.send(start)
        self.run(3, self.is_read)
        self.run(0.01)
        return True

    def set_output(self, flows: bool) -> None:
        if not self.is_hung_up:
            termios.tcflow(self.slave, termios.TCOON if flows else termios.TCOOFF)

    def disturb(self, name: str) -> None:
        order, _, thread = name.partition("-aside")
        switches_off = self.output.count(DRAGS_OFF)
        match name:
            case "paste" if self.begin_input(2004, b"\x1b[200~pasted\r"):
                for _ in range(self.dice.randrange(6)):
                    self.send(b"pasted\r" * self.dice.choice([1, 2000]), after=self.dice.random() * 0.06)
                self.send(b"\x1b[201~", after=0.03)
            case "drag" if self.begin_input(1002, b"\x1b[<0;1;1M"):
                for step, report in enumerate([*[b"\x1b[<32;2;1M"] * self.dice.randrange(9), b"\x1b[<0;2;1m"], 1):
                    self.after(0.02 * step, partial(self.report, report, switches_off))
            case "resize":
                self.resize(self.dice.randrange(10, 50), 80)
            case "stopped-output" | "stuck-output" if not self.is_stuck:
                self.set_output(False)
                self.is_stuck = name == "stuck-output"
                if not self.is_stuck:
                    self.after(self.dice.random() * 0.1, lambda: self.set_output(not self.is_stuck))
            case "hang-up":
                # The descriptor stays valid, as a pipe on which nothing comes.
                os.dup2(os.open(self.log_file.with_suffix(".main"), os.O_WRONLY), self.master)
                self.is_hung_up, self.unsent, self.due = True, b"", []
            case _ if name in signal.Signals.__members__:
                self.signal(name)
            case _ if order in ORDERS:
                os.write(self.orders["side" if order != name else "main"], ORDERS[order].encode())
        if name in [*STOPS, "SIGSTOP"] and not self.run(5, lambda: self.is_stopped() or bool(self.status())):
            self.faults.append(f"{name} did not stop it")

    def report(self, report: bytes, switches_off: int) -> None:
        """Nobody holds a button from a stop until `fg`."""
        if self.output.count(DRAGS_OFF) == switches_off:
            self.send(report)

    def close(self) -> None:
        super().close()
        for descriptor in self.own_slave, *self.orders.values():
            os.close(descriptor)
