"""Pump.ReadAll beside Console.ReadKey, on a pty: `pty_typing.py COMMAND...`, which starts the benchmark program."""

import re
import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[3] / "tests/support"))

from pty_program import PtyProgram  # noqa: E402

TEXT = b"The quick brown fox, 12 lazy dogs. " * 60_000
# A pty is no faster than the wake-ups of its two ends, which on a virtual machine come in good and bad spells.
ROUNDS = 20


def speed(program: PtyProgram) -> float:
    rounds = re.findall(rb"took (\d+) in (\d+)", program.output)
    assert [int(count) for count, _ in rounds] == [len(TEXT)] * ROUNDS, rounds
    return len(TEXT) / min(int(microseconds) for _, microseconds in rounds)


if __name__ == "__main__":
    command = [*sys.argv[1:], "typing"]
    with PtyProgram([*command, "ReadAll"]) as pump, PtyProgram([*command, "ReadKey"]) as console:
        for program in [pump, console]:
            program.expect("ready")
        # They take turns, so that a change in the machine's load meets both.
        for program in [pump, console] * ROUNDS:
            program.send(TEXT + b"~")
            program.expect("ready")
        ours, theirs = speed(pump), speed(console)
    print(f"Typing from a pty, in MB/s: ReadAll {ours:.1f}, Console.ReadKey {theirs:.1f}, ratio {ours / theirs:.1f}")
