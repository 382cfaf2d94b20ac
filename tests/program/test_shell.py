"""`vtin read` and `vtin ask NAME`, as scripts use them."""

import json
import shlex
import subprocess
import tempfile
import unittest
from pathlib import Path

from common import VTIN, TmuxTest, run
from pty_program import PATIENCE, PtyProgram
from terminal import KITTY, MUTE, XTERM, Profile, Terminal

PASTE_ON = b"\x1b[?2004h"
CLICK = b"\x1b[<0;5;5M\x1b[<0;5;5m"


class Read(unittest.TestCase):
    def read(self, arguments: str, sent: bytes, profile: Profile = XTERM) -> tuple[str, int, str]:
        """What `$(vtin read)` gives, its status, and what is left of `sent` for the next program."""
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        log = Path(folder.name, "log")
        terminal = Terminal([], log, profile)
        self.addCleanup(terminal.close)
        script = f"""key=$("$0" read {arguments} </dev/null); status=$?; printf '%s\\n' "$key" $status >"$1"
            read -r rest; printf '%s\\n' "$rest" >>"$1"; exec sleep 600"""
        terminal.start(["sh", "-c", script, VTIN, str(log)])
        self.assertTrue(terminal.run(PATIENCE, lambda: 2004 in terminal.modes or log.read_text() != ""))
        # The replies are in front of the keys, as they are of a person's.
        terminal.run(PATIENCE, lambda: not terminal.due and not terminal.unsent)
        terminal.send(sent)
        self.assertTrue(terminal.run(PATIENCE, lambda: log.read_text().count("\n") == 2))
        terminal.send(b"\n")
        self.assertTrue(terminal.run(PATIENCE, lambda: log.read_text().count("\n") == 3))
        self.assertTrue(terminal.run(PATIENCE, lambda: not terminal.modes and not terminal.kitty_stack))
        key, status, rest = log.read_text().splitlines()
        return key, int(status), rest

    def test_a_key_or_click_is_printed_as_a_binding(self) -> None:
        for sent, name, profile in [
            (b"\x1b[13;2u", "shift+enter", KITTY),
            (b"\x1b[1089::99;3u", "alt+c", KITTY),
            (b"\x1b", "escape", XTERM),
            (b" ", "space", XTERM),
            ("é".encode(), "é", MUTE),
            (b"\x1b[<64;1;1M\x1b[200~rm\r\x1b[201~" + CLICK, "click", XTERM),
            (b"\x1b[<18;5;5M\x1b[<18;5;5m", "ctrl+right-click", XTERM),
        ]:
            with self.subTest(name):
                self.assertEqual(self.read("", sent, profile), (name, 0, ""))

    def test_later_typing_stays_unread(self) -> None:
        self.assertEqual(self.read("", b"yes"), ("y", 0, "es"))
        self.assertEqual(self.read("n", b"xnope"), ("n", 0, "ope"))

    def test_only_a_binding_ends_the_wait(self) -> None:
        self.assertEqual(self.read("y 'C-x C-s'", b"a\x18b\x18\x13"), ("ctrl+x ctrl+s", 0, ""))
        self.assertEqual(self.read("g 'g g'", b"g"), ("g", 0, ""))
        self.assertEqual(self.read("double-click", CLICK * 2), ("double-click", 0, ""))

    def test_ctrl_c_interrupts_unless_it_is_a_binding(self) -> None:
        self.assertEqual(self.read("y n", b"\x1b[99;5u", KITTY), ("", 130, ""))
        self.assertEqual(self.read("", b"\x03"), ("ctrl+c", 130, ""))
        self.assertEqual(self.read("ctrl+c", b"\x03"), ("ctrl+c", 0, ""))

    def test_a_timeout_has_its_own_status(self) -> None:
        self.assertEqual(self.read("--timeout 0", b""), ("", 124, ""))
        self.assertEqual(self.read("--timeout 300 y", b"", KITTY), ("", 124, ""))

    def test_json_is_the_event_and_its_binding(self) -> None:
        line, _, _ = self.read("--json '!'", b"\x1b[49:33;2u", KITTY)
        wanted = dict(type="key", action="press", key="1", mods=["shift"], text="!", shifted="!", binding="!")
        self.assertEqual(json.loads(line), wanted)

    def test_keys_that_were_typed_ahead_go_to_one_read_each(self) -> None:
        with PtyProgram(["sh", "-c", 'read -r _; echo "[$("$0" read) $("$0" read) $("$0" read)]"', VTIN]) as shell:
            shell.send(b"\na\x1b[Ab")
            shell.expect("[a up b]")
            self.assertEqual(shell.wait(), 0)
            shell.assert_restored()


class Refusals(unittest.TestCase):
    def test_a_bad_argument_is_named(self) -> None:
        for arguments, said in [
            (["read", "ctlr+c"], b"ctlr"),
            (["ask", "colour"], b"no value is named 'colour': there are size, version"),
            (["translate", "--to", "kitty", "--json"], b"no --json"),
            (["--json", "translate", "--to", "kitty"], b"no --json"),
        ]:
            done = run(*arguments, given=b"a")
            self.assertEqual((done.returncode, done.stdout), (2, b""))
            self.assertIn(said, done.stderr)

    def test_with_no_terminal_they_fail(self) -> None:
        for arguments in [["read"], ["ask", "size"]]:
            command = [VTIN, *arguments]
            done = subprocess.run(command, input=b"", capture_output=True, start_new_session=True, timeout=PATIENCE)
            self.assertEqual((done.returncode, done.stdout), (1, b""))
            self.assertIn(b"terminal", done.stderr)


class InTmux(TmuxTest):
    def test_values_and_a_key(self) -> None:
        vtin = shlex.quote(VTIN)
        self.start(f"""printf '\\n\\nabc'; echo " $({vtin} ask cursor) $({vtin} ask size)"
            {vtin} ask sixel-size --through-tmux; echo "status $?"; echo "got $({vtin} read f5 q)"; sleep 600""")
        self.expect("abc 3,2 100x40")
        self.expect("status 1")
        self.tmux("send-keys", "x", "F5")
        self.expect("got f5")
