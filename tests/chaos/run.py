"""Disturbs real programs at random. Each must end in time and as it does with no pump, with the terminal as found
and nothing of the pump's left for the shell. PREFIX is that of `make install`.

A host runs as `PROGRAM LOG [WORD...]`. It logs `ready PID`, opens a pump with the default modes and the alternate
screen unless it has the word `bare`, and then reads, and writes `<frame>`. No error ends it. It obeys the letters of
plans.ORDERS from two FIFOs: LOG.main between its reads, and LOG.side on another thread.
"""

import argparse
import collections
import shlex
import sys
import tempfile
import termios
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from contextlib import closing, contextmanager
from functools import partial
from pathlib import Path

from hosts import ROOT, Hosts
from plans import OTHERS, STOPS, Host, Plan, draw
from stage import Stage
from terminal import XTERM, Profile

# A status, and what was printed.
Ending = tuple[str, str]
# How each command ends with no pump after each disturbance, if it does.
Endings = dict[tuple[tuple[str, ...], str], Ending | None]
# Nothing is read after these: SIGILL, SIGTRAP, SIGABRT, SIGBUS, SIGFPE, SIGSEGV and SIGSYS.
CRASHES = [f"status signal {number}" for number in (4, 5, 6, 7, 8, 11, 31)]
IN_TIME = 5


@contextmanager
def staged(profile: Profile = XTERM, round_trip: float = 0, seed: int = 0) -> Iterator[Stage]:
    with tempfile.TemporaryDirectory() as folder, closing(Stage(Path(folder), profile, round_trip, seed)) as stage:
        yield stage


def ending_with_no_pump(job: str, case: tuple[tuple[str, ...], str]) -> Ending | None:
    command, name = case
    with staged() as stage:
        stage.begin(job, (*command, "bare"))
        stage.run(0.02)
        stage.disturb(name)
        if not stage.run(0.5, lambda: bool(stage.status())):
            stage.disturb("quit")
        assert stage.run(20, lambda: bool(stage.status())), f"{case} does not end with no pump"
        stage.settle_link()
        status = stage.status()
        return (status, stage.text()) if status and (status != "status 0" or name == "quit") else None


def check_terminal(stage: Stage, plan: Plan, when: str, may_leave_input: bool) -> None:
    stage.settle_link()
    if termios.tcgetattr(stage.slave) != stage.found:
        stage.faults.append(f"{when}, the attributes are not as found")
    # A terminal that takes no output cannot be told.
    if stage.is_stuck:
        return
    if stage.modes_on() != list(plan.found_on):
        stage.faults.append(f"{when}, the modes are {stage.modes_on()}")
    if "<frame>" in stage.text():
        stage.faults.append(f"{when}, there are frames on the shell's screen")
    attributes = termios.tcgetattr(stage.slave)
    if (left := stage.unread()) and not may_leave_input:
        stage.faults.append(f"{when}, the shell gets {left[:40]!r}")
    termios.tcsetattr(stage.slave, termios.TCSANOW, attributes)


def disturb_until_ending(stage: Stage, plan: Plan, endings: Endings) -> list[Ending]:
    """Gives the ways in which the host may end."""
    for pause, name in plan.steps:
        stage.run(pause)
        ending = endings.get((plan.command, name))
        # A host that waits for its terminal to take a frame takes no order, with or without a pump.
        if stage.is_stuck and name == "stop-job":
            continue
        # Any other signal is sent to a job that is stopped as `kill %1` sends it.
        is_killed_stopped = stage.is_stopped() and ending and name.startswith("SIG")
        if stage.is_stopped() and not is_killed_stopped:
            stage.go_on()
        stage.disturb(name)
        if is_killed_stopped:
            stage.stops_seen += 1
            stage.signal("SIGCONT")
        if name in STOPS and stage.is_stopped():
            check_terminal(stage, plan, "while it is stopped", may_leave_input=False)
        if name == "SIGSTOP":
            stage.go_on()
        if ending:
            second = endings.get((plan.command, plan.second_ending or ""))
            # A second crash finds the default action while the host's own handler is still restoring.
            if "oneshot" in plan.command and ending[0] in CRASHES and second and second[0] in CRASHES:
                second = None
            if second and plan.second_ending and not stage.is_hung_up:
                stage.disturb(plan.second_ending)
            # Stuck output must not hold up a signal. It does hold up orders and messages.
            if stage.is_stuck and (second or ending[1] or not name.startswith("SIG")):
                stage.after(1.2, lambda: stage.set_output(True))
            return [ending, second] if second else [ending]
    raise AssertionError("every plan ends in `quit`")


def judge(stage: Stage, plan: Plan, endings: list[Ending]) -> None:
    def has_ended() -> bool:
        # In the background it may need the terminal to go on.
        if stage.is_stopped() and not stage.is_hung_up:
            stage.go_on()
        return bool(stage.status())

    if not stage.run(IN_TIME, has_ended):
        stage.faults.append("it does not end")
        return
    status = stage.status()
    messages = [message for own, message in endings if own == status]
    if not messages:
        stage.faults.append(f"it ends with {status}, and with no pump with {endings[0][0]}")
    if stage.is_hung_up:
        return
    check_terminal(stage, plan, "at the end", may_leave_input=any(own in CRASHES for own, _ in endings))
    is_told = any(message in stage.text(of_both_screens=plan.prints_first) for message in messages)
    if messages and not is_told and len(endings) == 1 and not stage.is_stuck:
        stage.faults.append(f"the shell's screen lacks its message, and has {stage.text()[:100]!r}")


def perform(job: str, endings: Endings, plan: Plan) -> tuple[list[str], int]:
    """Gives the faults, and how many tries were void since the machine was overloaded."""
    void = 0
    while True:
        with staged(plan.profile, plan.round_trip, plan.seed) as stage:
            stage.modes |= set(plan.found_on)
            stage.begin(job, plan.command)
            if plan.settles:
                stage.run(5, lambda: 1002 in stage.modes)  # noqa: B023
                stage.run(0.03 + plan.round_trip)
            judge(stage, plan, disturb_until_ending(stage, plan, endings))
        if not (stage.faults and stage.is_starved and void < 4):
            break
        void += 1
    if stage.faults:
        print(f"FAIL {plan}", *stage.faults, sep="\n  ", flush=True)
    return stage.faults, void


def own_hosts(hosts: Hosts) -> dict[str, Host]:
    hosts.build("chaos.c", "chaos.cpp", "chaos.rs")
    # A thread of C's has no stack for a handler after an overflow.
    native = partial(Host, habits=("chained", "oneshot"), lacks=("overflow-aside",), prints_first=True)
    return {
        "c": native((hosts.native("chaos.c"),)),
        "poll": native((hosts.native("chaos.c"), "poll")),
        "c++": native((hosts.native("chaos.cpp"),)),
        "rust": Host((hosts.rust("chaos"),)),
        "abort": Host((hosts.rust("chaos", "release"),), habits=("stream",)),
        "stream": Host((hosts.rust("chaos"), "stream")),
    }


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("prefix", type=Path, metavar="PREFIX")
    parser.add_argument("--runs", type=int, default=300)
    parser.add_argument("--seeds", type=int, nargs="*", help="in place of the first RUNS")
    parser.add_argument("--jobs", type=int, default=12, help="runs at a time; they mostly wait")
    parser.add_argument("--checkout", type=Path, default=ROOT, help="that which PREFIX was installed from")
    parser.add_argument("--host", help="a command to run in place of the hosts in C, C++ and Rust")
    parser.add_argument("--except", dest="lacks", nargs="*", default=[], metavar="DISTURBANCE", help="for --host")
    arguments = parser.parse_args()
    if sys.platform != "linux":
        print("SKIPPED: the chaos test needs Linux's /proc")
        return 0
    built = Hosts(arguments.prefix.resolve(), arguments.checkout.resolve())
    built.build("job.c")
    given = arguments.host and {
        "host": Host(tuple(shlex.split(arguments.host)), lacks=tuple(arguments.lacks), prints_first=True)
    }
    hosts, job = given or own_hosts(built), built.native("job.c")
    plans = [draw(seed, hosts) for seed in arguments.seeds or range(arguments.runs)]
    names = [(plan, name) for plan in plans for name in [*(name for _, name in plan.steps), plan.second_ending]]
    harmless = {None, *STOPS, *OTHERS} - {"panic-aside"}
    cases = sorted({(plan.command, str(name)) for plan, name in names if name not in harmless})
    with ProcessPoolExecutor(arguments.jobs) as pool:
        endings = dict(zip(cases, pool.map(partial(ending_with_no_pump, job), cases), strict=True))
        results = list(pool.map(partial(perform, job, endings), plans, chunksize=4))
    for fault, count in collections.Counter(
        " ".join(faults[0].split()[:8]) for faults, _ in results if faults
    ).most_common(12):
        print(f"{count:6} {fault}")
    failed, void = sum(bool(faults) for faults, _ in results), sum(void for _, void in results)
    print(f"chaos: {len(plans) - failed} passed, {failed} failed; {void} tries were void on an overloaded machine")
    return int(failed > 0)


if __name__ == "__main__":
    sys.exit(main())
