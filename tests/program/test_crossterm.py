"""The programs that keep crossterm's events, in tmux and behind a model of kitty."""

import os
import signal
import tempfile
import unittest
from pathlib import Path

from common import EXAMPLES, TmuxTest
from pty_program import PATIENCE
from terminal import KITTY, Terminal


class InTmux(TmuxTest):
    def start_example(self, name: str) -> None:
        self.start(f'a=$(stty -g); "{EXAMPLES / name}"; [ "$a" = "$(stty -g)" ] && echo same stty; cat')

    def paste(self, text: str) -> None:
        self.tmux("set-buffer", text, ";", "paste-buffer", "-p")

    def test_poll_and_read_beside_a_query_and_a_child(self) -> None:
        self.start_example("crossterm-events")
        self.expect("q: quit")
        self.tmux("send-keys", "M-<", "C-\\", "Ö", "c")
        self.expect("Char('<') [Alt]\nChar('4') [Control]\nChar('Ö') [Shift]\ncursor (0, 4)")
        self.paste("x\ny")
        self.expect("Char('x') []\nEnter []\nChar('y') []")
        self.tmux("send-keys", "e")
        self.expect("A line?")
        self.tmux("send-keys", "jam", "Enter")
        self.expect("It was jam.\nback")
        self.tmux("resize-window", "-x", "90", "-y", "30")
        self.expect("Resize(90, 30)")
        self.tmux("send-keys", "q")
        self.expect("same stty")

    def test_the_drop_in_start_leaves_pastes_and_the_mouse_alone(self) -> None:
        self.start_example("drop-in")
        self.expect("Text")
        self.tmux("send-keys", "a")
        self.expect("│a")
        self.paste("b\nc")
        self.expect("│c")
        self.assertEqual(self.tmux("display", "-p", "#{mouse_any_flag}#{alternate_on}"), "01\n")
        self.tmux("send-keys", "Escape")
        self.expect('["ab", "c"]\nsame stty')
        self.assertEqual(self.tmux("display", "-p", "#{alternate_on}#{cursor_flag}"), "01\n")

    def test_the_drop_in_terminal_is_drawn_anew_after_a_stop(self) -> None:
        with tempfile.NamedTemporaryFile("r") as pid:
            self.start(f"set -m; sh -c 'echo $$ > {pid.name}; exec {EXAMPLES}/drop-in'; echo stopped; read line; fg")
            self.expect("Text")
            self.tmux("send-keys", "jam")
            self.expect("│jam")
            os.kill(int(pid.read()), signal.SIGTSTP)
        self.expect("stopped")
        self.assertNotIn("jam", self.tmux("capture-pane", "-p"))
        self.tmux("send-keys", "Enter")
        self.expect("│jam")


class UnderKittysProtocol(unittest.TestCase):
    def test_only_the_keys_change_and_a_widget_keeps_its_bindings(self) -> None:
        with tempfile.TemporaryDirectory() as folder:
            t = Terminal([], Path(folder, "log"), KITTY)
            self.addCleanup(t.close)
            t.start(["sh", "-c", f"{EXAMPLES / 'drop-in'}; echo closed $? > {t.log_file}; exec sleep 60"])
            self.assertTrue(t.run(PATIENCE, lambda: t.kitty_flags() == 5))
            self.assertEqual(t.modes, set())
            # Alt+< goes to the first line, and Alt+> to the last.
            t.send(b"a\rb\x1b[44:60;4u1\x1b[46:62;4u2\x1b[27u")
            self.assertTrue(t.run(PATIENCE, lambda: b'["a1", "b2"]' in t.output), t.output)
            self.assertTrue(t.is_restored())
            self.assertEqual(t.left_for_the_shell(), b"")
