"""Live mode and `record`, on a real pty and inside tmux."""

import os
import re
import signal
import subprocess
import tempfile
import time
import unittest
from pathlib import Path

from common import EXAMPLES, VTIN, TmuxTest, lines
from pty_program import PATIENCE, PtyProgram, check_viewer, modes_left_on

FENCE = b"\x1b[?62c"
PLAIN = {"NO_COLOR": "1"}


def answer(program: PtyProgram, first: bytes = b"", about_modes: bytes = b"") -> None:
    """Plays the terminal for the handshake, which asks about modes if there are `first` replies."""
    for replies in [first, about_modes] if first else [b""]:
        program.expect(b"\x1b[c")
        program.send(replies + FENCE)
    program.expect("Asked for: ")


class Live(unittest.TestCase):
    def test_the_program_and_the_examples_are_key_viewers(self) -> None:
        for command in [VTIN, str(EXAMPLES / "viewer"), str(EXAMPLES / "relay")]:
            with self.subTest(command):
                check_viewer([command])

    def test_it_says_how_to_quit_and_takes_the_best_keyboard_protocol(self) -> None:
        for flags, modes, supports, keyboard in [
            (b"\x1b[?0u", b"\x1b[?9001;2$y", "kitty keyboard, win32-input-mode", {"kitty"}),
            (b"", b"\x1b[?9001;2$y\x1b[?2004;1$y", "win32-input-mode, paste", {"9001"}),
            (b"", b"\x1b[>4;2m", "modifyOtherKeys", set()),
        ]:
            with self.subTest(supports), PtyProgram([VTIN]) as program:
                answer(program, b"x" + flags + b"\x1bP>|Term 1\x1b\\", modes)
                for said in ["Ctrl+C quits", "key press x", "Terminal: Term 1", f"Supports: {supports}\r\n"]:
                    self.assertIn(said.encode(), program.output)
                everywhere = {"2004", "1004", "1006", "1000", "1002", "modifyOtherKeys"}
                self.assertEqual(set(modes_left_on(program.output)), everywhere | keyboard)

    def test_flags_choose_the_modes(self) -> None:
        flags = ["--keyboard", "kitty", "--releases", "--mouse", "motion", "--no-paste", "--no-focus", "--gestures"]
        with PtyProgram([VTIN, *flags]) as program:
            answer(program)
            self.assertEqual(modes_left_on(program.output), ["1006", "1000", "1002", "1003", "kitty"])
            program.send(b"\x1b[97;1:3u\x1b[<0;1;1M\x1b[<0;1;1m\x1b[99;5u")
            program.expect("key release a")
            program.expect("click left 0,0 count=1")
            self.assertEqual(program.wait(), 0)
            program.assert_restored()

    def test_colour_is_for_a_tty_without_no_color(self) -> None:
        for env, line in [
            ({"NO_COLOR": ""}, b"\n\x1b[32mkey press enter\x1b[m\r\n"),
            (PLAIN, b"\nkey press enter\r\n"),
        ]:
            with PtyProgram([VTIN], env) as program:
                answer(program)
                program.send(b"\r")
                program.expect(line)

    def test_signals_restore_the_terminal(self) -> None:
        for number in [signal.SIGTERM, signal.SIGHUP]:
            with self.subTest(number), PtyProgram([VTIN]) as program:
                answer(program, b"\x1b[?0u")
                program.process.send_signal(number)
                self.assertEqual(program.wait(), -number)
                program.assert_restored()

    def test_it_ends_when_the_terminal_goes_away(self) -> None:
        with PtyProgram([VTIN]) as program:
            answer(program)
            program.hang_up()
            self.assertIn(program.wait(), [0, -signal.SIGHUP])

    def test_a_stop_gives_the_terminal_back_until_the_job_is_continued(self) -> None:
        script = f'set -m; "{VTIN}"; echo stopped; read line; fg'
        for by_key in [True, False]:
            with self.subTest(by_key), PtyProgram(["sh", "-c", script]) as program:
                answer(program)
                if by_key:
                    program.send(b"\x1a")
                else:
                    os.killpg(os.tcgetpgrp(program.master), signal.SIGTSTP)
                program.expect("stopped")
                program.assert_restored()
                program.send(b"\n")
                program.expect(b"\x1b[?2004h")
                self.assertTrue(program.is_raw())
                program.send(b"\x03")
                self.assertEqual(program.wait(), 0)
                program.assert_restored()

    def test_a_stop_that_cannot_be_caught_is_survived(self) -> None:
        with PtyProgram(
            ["sh", "-c", f'set -m; "{VTIN}"; echo stopped; read line; fg; echo stopped; read line; bg; wait']
        ) as program:
            answer(program)
            job = os.tcgetpgrp(program.master)
            os.killpg(job, signal.SIGSTOP)
            program.expect("stopped")
            program.send(b"\n")
            program.expect(b"\x1b[?2004h")
            os.killpg(job, signal.SIGSTOP)
            program.expect("stopped")
            os.killpg(job, signal.SIGTERM)
            program.send(b"\n")
            program.wait()
            self.assertRaises(ProcessLookupError, os.killpg, job, 0)

    def test_a_recording_has_the_reads_that_gave_no_event(self) -> None:
        with tempfile.TemporaryDirectory() as folder, PtyProgram([VTIN, "record", f"{folder}/trace"]) as program:
            answer(program)
            program.send(b"\x1b[200~stuck")
            limit = time.monotonic() + PATIENCE
            while "stuck" not in Path(folder, "trace").read_text():
                self.assertLess(time.monotonic(), limit)
                program.read_for(0.02)
            self.assertNotIn(b"paste len", program.output)

    def test_a_recording_warns_and_replays_as_it_was_shown(self) -> None:
        with tempfile.TemporaryDirectory() as folder:
            trace = Path(folder, "trace")
            # With standard input redirected, it reads the controlling terminal.
            with PtyProgram([VTIN, "record", str(trace)], PLAIN, stdin=subprocess.DEVNULL) as program:
                answer(program)
                self.assertIn(b"passwords", program.output)
                for sent, shown in [(b"\x1b", "escape"), (b"a ", "space"), (b'\x1b[200~\xff"\\\x1b[201~', "paste")]:
                    program.send(sent)
                    program.expect(shown)
                program.send(b"\x03")
                self.assertEqual(program.wait(), 0)
            shown_lines = re.findall(r"^(?:key|paste) [^\r]*", program.output.decode(), re.M)
            self.assertEqual(len(shown_lines), 5)
            self.assertEqual(lines("replay", str(trace)), ["reply da1 params=62", *shown_lines])
            self.assertEqual(trace.stat().st_mode & 0o077, 0)

    def test_the_flags_in_a_trace_are_those_of_the_terminal_that_answered(self) -> None:
        with tempfile.TemporaryDirectory() as folder:
            trace = Path(folder, "trace")
            with PtyProgram([VTIN, "record", str(trace)]) as program:
                program.expect("\x1b[c")
                program.send(b"\x1b[>1;115;0c\x1b[?62c")
                program.expect("Asked for")
                program.send(b"\x1bOM\x03")
                self.assertEqual(program.wait(), 0)
            [flags] = re.findall(r"# Replay .*: (.*)", trace.read_text())
            self.assertEqual(flags, "--term konsole --paste-parts")
            self.assertIn("key press shift+enter", lines("replay", *flags.split(), str(trace)))


class Tmux(TmuxTest):
    def test_keys_paste_and_resize_show_and_the_pane_is_left_as_found(self) -> None:
        self.start(f'a=$(stty -g); "{VTIN}"; echo "status $?"; [ "$a" = "$(stty -g)" ] && echo same stty; exec cat -v')
        self.expect("Terminal: tmux")
        self.assertEqual(self.tmux("display", "-p", "#{mouse_button_flag}#{mouse_sgr_flag}"), "11\n")
        for key, line in [("C-Up", "ctrl+up"), ("M-x", "alt+x"), ("F5", "f5"), ("Escape", "escape"), ("é", "é")]:
            self.tmux("send-keys", key)
            self.expect(f"key press {line}")
        self.tmux("set-buffer", "one\ntwo")
        self.tmux("paste-buffer", "-p")
        self.expect(r'paste len=7 text="one\rtwo"')
        self.tmux("resize-window", "-x", "90", "-y", "35")
        self.expect("resize 90x35")
        self.tmux("send-keys", "C-c")
        self.expect("status 0\nsame stty")
        self.assertEqual(self.tmux("display", "-p", "#{mouse_any_flag}#{mouse_sgr_flag}"), "00\n")
        self.tmux("paste-buffer", "-p")
        self.expect("same stty\none\n")
