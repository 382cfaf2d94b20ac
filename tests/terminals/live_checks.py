"""The checks, which run inside the chroot: `live_checks.py [TERMINAL...]`."""

import json
import os
import random
import re
import signal
import subprocess
import sys
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from desktop import copied, expect, png, probe, run, running, session, shell, start_viewer
from linux_console import check_linux_console
from verdicts import RESULTS, check, read, until

KITTY = "kitty -o update_check_interval=0 -o shell_integration=disabled -o cursor_blink_interval=0"
XTERM = "xterm -fa monospace -fs 10 -xrm *selectToClipboard:true"


@dataclass
class Terminal:
    command: str
    # How the name and the keyboard protocol that the program finds should begin.
    name: str
    keyboard: str


TERMINALS = {
    "kitty": Terminal(KITTY, "kitty", "kitty"),
    "foot": Terminal("foot", "foot", "kitty"),
    "alacritty": Terminal("alacritty -e", "Alacritty", "kitty"),
    "vte": Terminal("lxterminal --no-remote -e", "VTE", "legacy"),
    "konsole": Terminal("konsole --separate --hide-menubar -e", "Konsole", "kitty"),
    "xterm": Terminal(f"{XTERM} -e", "XTerm", "modifyOtherKeys"),
} | {
    f"tmux-{keys.split()[-1]}-{outer.split()[0]}": Terminal(
        f"{outer} tmux -u set -s extended-keys {keys} ; new", "tmux", ""
    )
    for outer in [KITTY, "foot"]
    for keys in ["off", "on", "always", "on ; set -s extended-keys-format csi-u"]
}


def check_clean(when: str, clean: str) -> None:
    now = probe()
    check(f"clean {when}", now == clean, now)


def check_asking(terminal: Terminal) -> list[str]:
    """Gives the shortcuts that the program promises."""
    shell("vtin ask --json >ask; vtin ask --through-tmux >through 2>&1; vtin ask scheme >scheme 2>&1")
    facts = json.loads(read("ask"))
    check("name", facts["terminal"].startswith(terminal.name), facts["terminal"])
    check("protocol", facts["keyboard"].startswith(terminal.keyboard), facts["keyboard"])
    check("ask --through-tmux", re.search(r"(?m)^da1 ", read("through")), read("through").split("\n")[0])
    check("ask scheme", read("scheme") in ["dark\n", "light\n"], read("scheme"))
    return list(facts["tells_apart"])


def check_reading(promised: list[str]) -> None:
    chord, name = ("shift+Return", "shift+enter") if "shift+enter" in promised else ("alt+x", "alt+x")
    shell(': >ready; key=$(vtin read); read -r rest; echo "$key $rest" >key', "ready")
    run(f"xdotool sleep 1 key {chord} sleep 1 key o k Return")
    check("read", until(lambda: read("key") == f"{name} ok\n"), read("key"))


def check_input(window: str, terminal: Terminal, promised: list[str]) -> None:
    for chord, shortcut in [("shift+Return", "shift+enter"), ("ctrl+i", "ctrl+i"), ("ctrl+22", "ctrl+backspace")]:
        expect(f"can_tell {shortcut}", f"key {chord}", re.escape(shortcut) if shortcut in promised else "key")
    expect("keys", "key A alt+x 69 ctrl+Left Escape", r'text="A".*alt\+x.*press f3.*ctrl\+left.*press escape')
    expect("compose, dead key, AltGr", "key 135 o c 21 26 108+24", 'text="©".*text="é".*text="@"', "de")
    expect("base key on a Russian layout", "key 64+38", r"alt\+(a|ф base=a)", "ru")
    drag = "mousemove 200 200 mousedown 1 sleep 0.1 mousemove 260 260 sleep 0.1 mouseup 1 sleep 0.4 click 4"
    expect("mouse", drag, "press left.*drag left.*release left.*wheel up")
    with copied("héllo→日本".encode()):
        paste = "shift+Insert" if terminal.name == "XTerm" else "ctrl+shift+v"
        expect("paste", f"key {paste}", 'len=15 text="héllo→日本"')
    with running("xlogo -name other -geometry 40x40+940+740"):
        expect("focus", f"search --sync --name ^other$ windowfocus sleep 0.5 windowfocus {window}", "out.*focus in")
    expect("resize", f"windowsize {window} 800 600 sleep 1", "resize")
    if terminal.command.startswith(("kitty", "foot")):
        expect("colour scheme", "key 75", "scheme light")


def check_terminal(terminal: Terminal, name: str) -> None:
    with session(name, terminal.command) as window:
        clean = probe()
        promised = check_asking(terminal)
        check_reading(promised)
        pid = start_viewer()
        check_input(window, terminal, promised)
        expect("Ctrl+Z", "key ctrl+z", r"ctrl\+z")
        check_clean("while stopped", clean)
        resumed = r"shift\+enter" if "shift+enter" in promised else "resumed.*enter"
        expect("fg", "key f g Return sleep 1 key shift+Return", resumed)
        odd = re.findall("(?m)^(?:unknown|dropped|reply).*", read("events"))
        check("nothing unknown", not odd, str(odd))
        expect("Ctrl+C on a Russian layout", "key 37+54", r"ctrl\+c|base=c", "ru,us")
        if Path(f"/proc/{pid}").exists():
            run("xdotool key ctrl+c")
        check_clean("after quitting", clean)
        for how in ["Ctrl+C", "SIGTERM"]:
            pid = start_viewer("--releases --modifiers --mouse motion")
            expect(f"typing with releases before {how}", "key a", 'press a text="a"')
            if how == "Ctrl+C":
                run("xdotool key ctrl+c")
            else:
                os.kill(pid, signal.SIGTERM)
            check_clean(f"after {how} with releases", clean)


def check_typed_paste(name: str) -> None:
    image = png(1400, 1000, random.Random(0).randbytes(4_200_000))
    # Ctrl stays down, so that the next key comes at once.
    paste = "keydown 37+50 key --delay 0 55 keyup --delay 0 50"
    with session(name, KITTY):
        clean = probe()
        start_viewer("--json --paste-types image/png")
        with copied(b"hello"):
            expect("text", "key ctrl+shift+v", '"text":"hello"')
            expect("Enter stays behind a paste", f"{paste} keyup --delay 0 37 key --delay 0 36", '"paste".*"enter"')
        with copied(image, "image/png"):
            parts = expect("image", "key ctrl+shift+v sleep 3", r'"type":"paste"(?![^\n]*"more")[^\n]*\n')
            pasted = "".join(json.loads(part).get("text_hex", "") for part in parts.strip().split("\n"))
            check("image, byte for byte", bytes.fromhex(pasted) == image)
            run(f"xdotool {paste} key --delay 0 54 keyup 37 sleep 3")
            Path("trace").write_text(re.sub(r"(?m)^.{999,}\n", "", read("trace")))
            check_clean("after quitting during a paste", clean)


def check_refused_paste(name: str) -> None:
    with session(name, f"{KITTY} -o clipboard_control=write-clipboard"), copied(b"hello"):
        start_viewer("--json --paste-types image/png")
        expect("text", "key ctrl+shift+v sleep 1 key ctrl+shift+v", '"text":"hello"')


def check_charset(locale: str, layout: str, key: str, text: str, name: str) -> None:
    source, charset = locale.split(".")
    subprocess.run(["localedef", "-i", source, "-f", charset, locale], check=True)
    with session(name, f"env LANG={locale} {XTERM} -lc -e"), copied(text.encode()):
        start_viewer()
        expect("key", "key 47", f'text="{key}"', layout)
        expect("paste", "key shift+Insert", f'paste .*text="{text}"')


SESSIONS: dict[str, Callable[[str], None]] = {
    **{name: partial(check_terminal, terminal) for name, terminal in TERMINALS.items()},
    "typed-paste": check_typed_paste,
    "typed-paste-no-read": check_refused_paste,
    "xterm-latin1": partial(check_charset, "de_DE.ISO-8859-1", "de", "ö", "Grüße"),
    "xterm-koi8": partial(check_charset, "ru_RU.KOI8-R", "ru", "ж", "Привет"),
    "xterm-eucjp": partial(check_charset, "ja_JP.EUC-JP", "ru", "ж", "日本語"),
    "linux": check_linux_console,
}


def main() -> int:
    for name in sys.argv[1:] or SESSIONS:
        try:
            SESSIONS[name](name)
        except (OSError, ValueError, IndexError, subprocess.SubprocessError) as error:
            check("the session", False, repr(error))
    print(f"{sum(RESULTS)} passed, {RESULTS.count(False)} failed")
    return 0 if all(RESULTS) else 1


if __name__ == "__main__":
    sys.exit(main())
