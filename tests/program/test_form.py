"""The ratatui example and its async twin, in tmux and behind a slow model terminal."""

import re
import tempfile
import unittest
from pathlib import Path

from common import EXAMPLES, TmuxTest
from terminal import KITTY, Terminal


class InTmux(TmuxTest):
    form = "form"

    def test_it_takes_keys_the_mouse_an_editor_and_a_stop(self) -> None:
        editor = "EDITOR='sed -i.old s/jam/honey/'"
        script = f'a=$(stty -g); set -m; {editor} "{EXAMPLES / self.form}"; echo stopped; read line; fg'
        self.start(f'{script}; [ "$a" = "$(stty -g)" ] && echo same stty; cat')
        self.expect("> milk")
        self.tmux("send-keys", "jam!", "BSpace", "M-Enter", "Öl", "C-x", "C-e")
        self.expect("│honey")
        self.tmux("send-keys", "Enter")
        self.expect("honey / Öl")
        for reports, selected in [("\x1b[<0;5;4M\x1b[<0;5;4m", "> tea"), ("\x1b[<64;5;4M", "> bread")]:
            self.tmux("send-keys", "-H", *(f"{byte:x}" for byte in reports.encode()))
            self.expect(selected)
        self.tmux("send-keys", "C-z")
        self.expect("stopped")
        self.tmux("send-keys", "Enter")
        self.expect("  milk")
        self.expect("Ctrl+C quits")
        self.tmux("send-keys", "C-c")
        self.expect("same stty")
        self.assertEqual(self.tmux("display", "-p", "#{mouse_any_flag}#{alternate_on}#{cursor_flag}"), "001\n")

    def test_an_inline_viewport_comes_back_below_what_the_shell_has_printed(self) -> None:
        self.start(f'set -m; seq 20; "{EXAMPLES / self.form}" --inline; seq 101 112; read line; fg >/dev/null; cat')
        self.expect("> milk")
        self.tmux("send-keys", "C-z")
        self.expect("112")
        self.tmux("send-keys", "Enter")
        self.expect("112\n\n┌")
        self.tmux("send-keys", "jam")
        self.expect("│jam")
        rows = self.tmux("capture-pane", "-p").splitlines()
        self.assertEqual(rows[8:20], [*map(str, range(102, 113)), ""])
        self.assertTrue(rows[20].startswith("┌") and "> milk" in rows[21], rows)
        self.assertNotRegex("".join(rows[20:]), r"1\d\d")


class AsyncInTmux(InTmux):
    form = "form-async"


class OnASlowLink(unittest.TestCase):
    def test_an_inline_viewport_loses_no_key_to_its_cursor_query(self) -> None:
        for form in ["form", "form-async"]:
            with self.subTest(form), tempfile.TemporaryDirectory() as folder:
                t = Terminal([], Path(folder, "log"), KITTY, round_trip=0.3)
                self.addCleanup(t.close)
                t.start(["sh", "-c", f"{EXAMPLES / form} --inline; echo closed $? > {t.log_file}; exec sleep 60"])
                self.assertTrue(t.run(20, lambda: not t.is_cooked()))  # noqa: B023
                for index, key in enumerate([b"u", b"v", b"\x1b[13;2u", b"w", b"\r"]):
                    t.send(key, after=0.06 * index)

                def shows(text: bytes, terminal: Terminal = t) -> bool:
                    return terminal.run(20, lambda: text in re.sub(rb"\x1b\[[\d;?]*\w| ", b"", terminal.output))

                self.assertTrue(shows(b"uv/w") and shows(b"Shift+Enter"), t.output)
                t.send(b"\x1b[99;5u")
                self.assertTrue(t.run(20, t.is_restored))
                self.assertEqual(t.left_for_the_shell(), b"")
