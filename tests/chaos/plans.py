"""What a seed stands for: a host, a terminal, a link, and what disturbs them when."""

import random
import signal
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import terminal
from terminal import Profile

PROFILES: dict[str, Profile] = {
    name: replace(getattr(terminal, name), modes=getattr(terminal, name).modes | {1049})
    for name in ["XTERM", "KITTY", "WINDOWS_TERMINAL", "TERMINAL_APP", "VIM", "XTERM_JS", "WESTON", "MUTE"]
}
# An order, with `aside` for the host's second thread.
ORDERS = {"fault": "f", "overflow": "o", "panic": "p", "exit": "x", "quit": "q"}
ORDERS |= {"query": "a", "child": "c", "stop-job": "z"}
STOPS = ["SIGTSTP", "SIGTTIN", "SIGTTOU", "stop-job"]
OTHERS = ["paste", "drag", "resize", "stopped-output", "stuck-output", "SIGSTOP", "query", "child", "panic-aside"]
MISHAPS = ["fault", "overflow", "panic", "exit", "fault-aside", "overflow-aside", "panic-aside", "exit-aside"]
SIGNALS = sorted({number.name for number in signal.Signals} - {"SIGKILL", "SIGSTOP", *STOPS})


@dataclass(frozen=True)
class Host:
    command: tuple[str, ...]
    # Words of which a run may add one.
    habits: tuple[str, ...] = ()
    lacks: tuple[str, ...] = ()
    # Its last words come before any signal, and so are on the alternate screen.
    prints_first: bool = False


@dataclass(frozen=True)
class Plan:
    seed: int
    host: str
    command: tuple[str, ...]
    prints_first: bool
    terminal: str
    round_trip: float
    # Whether the disturbances wait for the handshake.
    settles: bool
    found_on: tuple[int, ...]
    # Each with the pause before it. The run stops at the first that ends the host with no pump.
    steps: tuple[tuple[float, str], ...]
    # It follows that one at once.
    second_ending: str | None

    @property
    def profile(self) -> Profile:
        return PROFILES[self.terminal]

    def __str__(self) -> str:
        steps = " ".join(f"+{pause:.3f} {name}" for pause, name in self.steps)
        start = f"settled, found {self.found_on}" if self.settles else "at once"
        host = f"{self.host} {self.command[-1].rpartition('/')[2]}"
        return f"{self.seed}: {host}, {self.terminal}, {self.round_trip} s, {start}: {steps}, {self.second_ending}"


def draw(seed: int, hosts: Mapping[str, Host]) -> Plan:
    dice = random.Random(seed)
    name, profile = dice.choice(sorted(hosts)), dice.choice(sorted(PROFILES))
    host, round_trip, settles = hosts[name], dice.choice([0, 0, 0.01, 0.04, 0.15]), dice.random() < 0.7

    def one_of(*groups: Sequence[str]) -> str:
        return dice.choice([each for each in dice.choice(groups) if each not in host.lacks])

    def pause() -> float:
        return dice.random() * dice.choice([0.001, 0.01, 0.1, 0.01 + 2 * round_trip])

    usual = ["SIGTERM", "SIGHUP", "SIGINT", "SIGQUIT"]
    steps = [one_of(OTHERS, OTHERS, OTHERS, STOPS) for _ in range(dice.randrange(5))]
    steps += [one_of(SIGNALS, usual, MISHAPS, MISHAPS, ["quit", "quit", "hang-up"]), "quit"]
    can_learn = settles and round_trip < 0.1 and PROFILES[profile].decrqm and PROFILES[profile].answers
    return Plan(
        seed=seed,
        host=name,
        command=host.command + dice.choice([(), *((habit,) for habit in host.habits)]),
        prints_first=host.prints_first,
        terminal=profile,
        round_trip=round_trip,
        settles=settles,
        found_on=dice.choice([(), (2004,), (1003, 1004, 1006)]) if can_learn else (),
        steps=tuple((pause(), step) for step in steps),
        second_ending=one_of(usual, MISHAPS) if dice.random() < 0.15 else None,
    )
