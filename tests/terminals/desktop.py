"""A terminal with a shell on a virtual screen, and what a user does there."""

import os
import struct
import subprocess
import time
import zlib
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

from verdicts import enter_new_folder, expect_events, read, until

WIDTH, HEIGHT = 1000, 800
WESTON = "weston -B x11 --renderer=pixman --shell=kiosk --no-config -i 0 -S wl --width=900 --height=700"
SETTINGS = {
    ".config/kitty/kitty.conf": "map f9 set_colors background=white foreground=black\n",
    ".config/foot/foot.ini": "[key-bindings]\ncolor-theme-toggle=F9\n",
    ".tmux.conf": "set -s focus-events on\nset -g allow-passthrough on\n",
    ".bashrc": "PS1='$ '; HISTFILE=; : >ready\n",
}
PROBE = r"""s=$(stty -g); stty raw -echo; printf '\e[?%s$p' 1000 1002 1003 1004 1006 2004 2027 2031 2033 2048 5522
printf '\e[?u'; : >ready; IFS= read -r -d g x; stty "$s"; printf '%s %q' "$s" "$x" >probe"""


def run(command: str) -> str:
    return subprocess.run(command.split(), capture_output=True, text=True, timeout=60).stdout


@contextmanager
def running(command: str, settle: float = 0.7) -> Iterator[None]:
    with (
        open("log", "a") as log,
        subprocess.Popen(command.split(), stdin=subprocess.DEVNULL, stdout=log, stderr=log) as process,
    ):
        try:
            time.sleep(settle)
            yield
        finally:
            process.terminate()
            if not until(lambda: process.poll() is not None, 3):
                process.kill()


def png(width: int, height: int, rgb: bytes | bytearray) -> bytes:
    rows = zlib.compress(b"".join(b"\0" + rgb[3 * width * y : 3 * width * (y + 1)] for y in range(height)), 1)
    chunks = [b"IHDR" + struct.pack(">IIBBBBB", width, height, 8, 2, 0, 0, 0), b"IDAT" + rows, b"IEND"]
    framed = (struct.pack(">I", len(chunk) - 4) + chunk + struct.pack(">I", zlib.crc32(chunk)) for chunk in chunks)
    return b"\x89PNG\r\n\x1a\n" + b"".join(framed)


def save_screenshot() -> None:
    pixels, rgb = Path("/tmp/Xvfb_screen0").read_bytes()[-4 * WIDTH * HEIGHT :], bytearray(3 * WIDTH * HEIGHT)
    rgb[0::3], rgb[1::3], rgb[2::3] = pixels[2::4], pixels[1::4], pixels[0::4]
    Path("screen.png").write_bytes(png(WIDTH, HEIGHT, rgb))


@contextmanager
def session(name: str, command: str) -> Iterator[str]:
    """Starts a terminal in a new home, which is also the working directory. Gives its window."""
    home = enter_new_folder(name)
    for path, text in SETTINGS.items():
        (home / path).parent.mkdir(parents=True, exist_ok=True)
        (home / path).write_text(text)
    os.environ.update(dict.fromkeys(["HOME", "XDG_RUNTIME_DIR", "TMUX_TMPDIR"], str(home)))
    search = "xdotool search --sync --maxdepth 1 --onlyvisible --classname ."
    with ExitStack() as stack:
        stack.enter_context(running(f"Xvfb :0 -nolisten tcp -noreset -fbdir /tmp -screen 0 {WIDTH}x{HEIGHT}x24"))
        until(lambda: run("xdotool getmouselocation"), 20)
        if command.startswith("foot"):
            stack.enter_context(running(WESTON, 2))
            # Before its client comes, which otherwise may never get the keyboard.
            run(f"{search} windowfocus")
            command = f"env WAYLAND_DISPLAY=wl {command}"
        stack.enter_context(running(f"{command} bash"))
        stack.callback(run, "tmux kill-server")
        until(Path("ready").exists, 60)
        window = run(search).split()[-1]
        run(f"xdotool sleep 1 windowfocus {window} windowmove {window} 0 0 windowsize {window} 900 700")
        run("xdotool mousemove 200 200 sleep 1")
        yield window
        save_screenshot()


def shell(command: str, result: str = "done") -> bool:
    """Types a command, and waits for the file `result`. Whatever the program has left on the prompt spoils it."""
    Path(result).unlink(missing_ok=True)
    Path("c").write_text(f"{command}\n: >done\n")
    run("xdotool sleep 0.5 key period space c Return")
    return until(Path(result).exists)


def probe() -> str:
    """What the shell finds: the tty's settings, the terminal's modes, and the bytes of a few keys and a click."""
    Path("probe").unlink(missing_ok=True)
    if shell(PROBE, "ready"):
        run("xdotool sleep 0.5 key shift+Return ctrl+i alt+a mousemove 300 300 click 1 sleep 0.1 key g")
        until(lambda: read("probe"))
    return read("probe")


def start_viewer(flags: str = "") -> int:
    """Gives its process id."""
    shell(f"sh -c 'echo $$ >pid; exec vtin record trace {flags}' >events", "trace")
    until(lambda: "Asked for" in read("trace"))
    time.sleep(0.5)
    return int(read("pid"))


def expect(what: str, words: str, pattern: str, layout: str = "") -> str:
    """Runs xdotool, where a number is a key code, and looks for `pattern` in the events that follow."""
    if layout:
        run(f"setxkbmap {layout} -option compose:menu")
        time.sleep(0.6)
    events = expect_events(what, lambda: run(f"xdotool {words} sleep 0.2"), pattern)
    if layout:
        run("setxkbmap us")
        time.sleep(0.5)
    return events


@contextmanager
def copied(data: bytes, mime: str = "UTF8_STRING") -> Iterator[None]:
    Path("clip").write_bytes(data)
    if Path("wl").exists():
        owner = f"env WAYLAND_DISPLAY=wl wl-copy -f {data.decode()}"
    else:
        owner = f"xclip -quiet -selection clipboard -t {mime} clip"
    with running(owner):
        yield
