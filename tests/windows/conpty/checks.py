"""What has to hold on every host. Each check gives its name, what happened, and what is right."""

import json
import re
import subprocess
from collections.abc import Iterator

from console import TERMINALS, Console
from hosts import ROOT

Results = Iterator[tuple[str, list[str], list[str]]]
CAPTURES = ["legacy", "application", "modifyOtherKeys2", "mouse-1003-1006", "paste", "focus"]


def key(virtual_key: int, scan_code: int, unit: int, state: int = 0) -> bytes:
    """A press and release in win32-input-mode."""
    return b"".join(b"\x1b[%d;%d;%d;%d;%d;1_" % (virtual_key, scan_code, unit, down, state) for down in (1, 0))


def paste(text: str) -> bytes:
    return b"\x1b[200~%s\x1b[201~" % text.encode()


# An event, and what a terminal sends for it: without a protocol, in win32-input-mode and in the kitty protocol.
KEYS = [
    ('a text="a"', b"a", key(65, 30, 97), b"a"),
    ('😊 text="😊"', "😊".encode(), key(0, 0, 0xD83D) + key(0, 0, 0xDE0A), "😊".encode()),
    ("ctrl+space", b"\0", key(32, 57, 32, 8), b"\x1b[32;5u"),
    ("ctrl+h", b"\b", key(72, 35, 8, 8), b"\x1b[104;5u"),
    ("ctrl+j", b"\n", key(74, 36, 10, 8), b"\x1b[106;5u"),
    ("alt+x", b"\x1bx", key(88, 45, 120, 2), b"\x1b[120;3u"),
    ("escape", b"\x1b", key(27, 1, 27), b"\x1b[27u"),
    ("up", b"\x1b[A", key(38, 72, 0, 256), b"\x1b[A"),
    ("f5", b"\x1b[15~", key(116, 63, 0), b"\x1b[15~"),
]
DRAGS = [(x, y) for y in range(25) for x in range(200)]
# What the terminal writes, piece by piece, and the right event lines.
STREAMS = {
    "focus": ([b"\x1b[O\x1b[I"], ["focus out", "focus in"]),
    "paste": ([paste("a\rB\nc\té😊")], ['paste len=12 text="a\\rB\\nc\\té😊"']),
    "paste with controls": ([paste("a\x01\x1b\x7f\x9bz")], ['paste len=7 text="a\\x01\\e\\x7f\\xc2\\x9bz"']),
    "paste that ends across a read": ([paste("x" * 4089)], [f'paste len=4089 text="{"x" * 4089}"']),
    "paste cut after its first ESC": ([b"\x1b", paste("a")[1:]], ['paste len=1 text="a"']),
    "arrow cut after ESC": ([b"\x1b", b"[A"], ["key press up"]),
    "mouse flood": (
        [b"".join(b"\x1b[<32;%d;%dM" % (x + 1, y + 1) for x, y in DRAGS)],
        [f"mouse drag left {x},{y}" for x, y in DRAGS],
    ),
}


def events(console: Console, last: str = "\n") -> list[str]:
    return [re.sub(r" (vk|scan|shifted)=\S+", "", line) for line in console.lines(last=last)]


def spell(console: Console, legacy: bytes, win32: bytes, kitty: bytes) -> bytes:
    return kitty if console.kitty_flags else win32 if 9001 in console.modes else legacy


def leave(console: Console, before: str) -> Results:
    console.send(spell(console, b"\x03", key(67, 46, 3, 8), b"\x1b[99;5u"))
    lines = [line for line in events(console, "after") if line != "key press ctrl+c"]
    yield "console modes at exit", lines, [before.replace("before", "after")]
    # The host keeps focus reports and win32-input-mode on for itself.
    left_on = [*console.modes - {25, 1004, 9001}, *console.kitty_flags, *filter(None, [console.other_keys])]
    yield "terminal modes at exit", list(map(str, left_on)), []


def viewer(version: str, terminal: str, command: list[str]) -> Results:
    """Any program that prints event lines, and quits on Ctrl+C."""
    env = {"WT_SESSION": "1"} if terminal.startswith("wt") else {}
    with Console(version, TERMINALS[terminal], command, env=env) as console:
        before = console.settle()
        yield "handshake", console.strays, []
        for name, *spellings in KEYS:
            console.send(spell(console, *spellings))
            yield name, events(console), [f"key press {name}"]
        for name, (pieces, right) in STREAMS.items():
            console.send(*pieces, gap=0.01)
            yield name, events(console), right
        console.resize(100, 30)
        yield "resize", events(console), ["resize 100x30"]
        yield from leave(console, before)


def captures(version: str, terminal: str, command: list[str]) -> Results:
    """What a real xterm sent gives the same events through the host as without it."""
    with Console(version, TERMINALS[terminal], command) as console:
        before = console.settle()
        for name in CAPTURES:
            rows = map(json.loads, (ROOT / f"tests/captures/xterm-{name}.jsonl").read_text().splitlines()[1:])
            # Ctrl+C quits, and an introducer with nothing after it would need a pause.
            left_out = re.compile(rb"\x03|\x1b\[27;5;99~|\x1b+[\[\]OPX^_]?|")
            pieces = [piece for row in rows if not left_out.fullmatch(piece := bytes.fromhex(row["hex"]))]
            direct = subprocess.check_output([ROOT / "target/stage/bin/vtin", "decode"], input=b"".join(pieces))
            console.send(*pieces, gap=0.002)
            yield f"xterm's {name}", console.lines(last="\n"), direct.decode().splitlines()
        yield from leave(console, before)


def ask(version: str, terminal: str, command: list[str]) -> Results:
    """Hosts up to 1.21 answer the fence ahead of the terminal."""
    with Console(version, TERMINALS[terminal], [*command, "ask", "--json"], latency=0.1) as console:
        before, report, after = console.lines(last="after")
        yield "a query", [json.loads(report)["answers"]["version"]["text"]], ["XTerm(379)"]
        yield "no reply for the shell", [after], [before.replace("before", "after")]


def frames(version: str, terminal: str, command: list[str]) -> Results:
    """With frames.c. Host 1.25 holds a question about the window until the terminal has told its cursor."""
    with Console(version, TERMINALS[terminal], command, latency=0.1) as console:
        before = console.settle()
        yield "opening in PSReadLine's mode", console.strays, []
        asked = console.screen.count(b"\x1b[6n")
        console.send(*[b"a"] * 5, gap=0.15)
        yield "wrapping stays off", console.lines(last="\n"), ["wraps 0"] * 5
        yield "keys cost no round trip", [str(console.screen.count(b"\x1b[6n") - asked)], ["0"]
        console.send(b"q")
        yield "closing", console.lines(last="after"), ["closed 0, mode 0x1e4", before.replace("before", "after")]


def native(version: str, terminal: str, command: list[str]) -> Results:
    """With frames.c."""
    with Console(version, TERMINALS[terminal], [*command, "native"]) as console:

        def last_switches(*right: str) -> tuple[list[str], list[str]]:
            def found() -> list[str]:
                states = dict(re.findall(r"\[\?(1049|25)([hl])", console.screen.decode(errors="replace")))
                return sorted(map("".join, states.items()))

            console.until(lambda: found() == list(right))
            return found(), list(right)

        yield "native records on the alternate screen", *last_switches("1049h", "25l")
        console.send(b"q")
        yield "their restore", *last_switches("1049l", "25h")


def succeeds(version: str, terminal: str, command: list[str]) -> Results:
    with Console(version, TERMINALS[terminal], command) as console:
        print(*console.lines(last="launch: after")[1:-1], sep="\n")
    yield "its status", [str(console.process.returncode)], ["0"]
