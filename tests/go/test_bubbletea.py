"""The Bubble Tea example in tmux and behind the model terminal. Only tmux keeps a screen."""

import dataclasses
import re
import tempfile
from pathlib import Path

from building import PATIENCE, ModelTest, built
from common import TmuxTest
from terminal import BASIC, KITTY, XTERM

SCREENS = dataclasses.replace(KITTY, modes=BASIC | {1049})
READ = 'echo reading; read line; echo "read <$line>"'


def example() -> str:
    return built("bubbletea/example")


class BehindTheModel(ModelTest):
    def typed_after_a_stalled_report(self, command: str) -> bytes:
        t = self.start(command, XTERM, 0.1)
        self.await_modes(1002)
        # The model would put its replies into the middle of the report.
        self.expect("\x1b[?2027$p")
        t.run(0.3)
        t.send(b"a\x1b[<32;1")
        t.send(b"0;5Mz\x03", after=0.5)
        self.expect("status 0.")
        return b"".join(re.findall(rb'typed "(.*)"', t.output))

    def test_a_stalled_mouse_report_is_not_typed(self) -> None:
        self.assertEqual(self.typed_after_a_stalled_report(example()), b"az")
        self.assertIn(b"0;5M", self.typed_after_a_stalled_report(f"{example()} -stock"))

    def test_ctrl_c_on_a_russian_layout(self) -> None:
        # Both kitty and xterm, whose report has no base key.
        self.start(example(), KITTY, 0.1)
        self.await_kitty_flags(5)
        self.t.send(b"\x1b[1089::99;5u")
        self.expect_clean_end()
        self.start(example(), XTERM, 0.1)
        self.await_modes(1002)
        self.t.send(b"\x1b[27;5;1089~")
        self.expect_clean_end()

    def test_stock_bubble_tea_misses_that(self) -> None:
        self.start(f"{example()} -stock", KITTY)
        self.await_kitty_flags(1)
        self.t.send(b"\x1b[1089;5uz\x03")
        self.expect('typed "z"')

    def test_kittys_flags_follow_the_screen(self) -> None:
        t = self.start(example(), SCREENS, 0.1)
        self.await_kitty_flags(5)
        t.send(b"\x1b[111;5u")
        self.await_modes(1049)
        t.send(b"\x1b[111;5u")
        self.expect("\x1b[?1049l")
        t.send(b"\x1b[111;5u")
        self.expect("\x1b[?1049h")
        t.send(b"\x1b[99;5u")
        self.expect_clean_end()
        switches = b" ".join(re.findall(rb"1049[hl]|>5u|<u", t.output))
        self.assertEqual(switches, b">5u <u 1049h >5u <u 1049l >5u <u 1049h >5u <u 1049l >5u <u")

    def hand_over(self, command: str, key: bytes, **env: str) -> None:
        """The key lets a shell run READ, while replies and a drag are on their way."""
        t = self.start(command, SCREENS, 0.3, **env)
        self.await_kitty_flags(5)
        t.send(b"\x1b[111;5u")
        self.await_modes(1002, 1049)
        t.send(b"a\x1b[114;5u" + key)
        t.send(b"\x1b[<32;2;1M", after=0.1)
        self.expect("reading")
        self.assertTrue(t.is_restored(), t.modes_on())
        t.send(b"hello\r")
        self.expect("read <hello>")
        self.await_modes(1002, 1049)
        self.await_kitty_flags(5)
        t.send(b"z\x1b[99;5u")
        self.expect('typed "az"')
        self.expect_clean_end()

    def test_an_editor_gets_only_its_own_input(self) -> None:
        editor = Path(self.enterContext(tempfile.TemporaryDirectory()), "editor")
        editor.write_text(f"#!/bin/sh\n{READ}\n")
        editor.chmod(0o700)
        self.hand_over(example(), b"\x1b[103;5u", EDITOR=str(editor))

    def test_so_does_the_shell_after_a_suspend(self) -> None:
        self.hand_over(f"set -m; {example()}; {READ}; fg", b"\x1b[122;5u")

    def test_requests_are_answered_and_leave_nothing_behind(self) -> None:
        t = self.start(example(), XTERM, 0.3)
        self.await_modes(1002)
        t.send(b"\x12")
        self.assertTrue(t.run(PATIENCE, lambda: all(part in t.output for part in [b"#112233", b"{0 4}", b"XTerm"])))
        t.send(b"\x12")
        t.send(b"\x03", after=0.05)
        self.expect_clean_end()

    def test_a_mode_that_was_on_stays_on(self) -> None:
        t = self.start(f"printf '\\033[?2004h'; {example()}", KITTY)
        self.await_modes(1002)
        t.send(b"\x03")
        self.expect("status 0.")
        self.assertEqual(t.modes_on(), [2004])


class InTmux(TmuxTest):
    def flags(self) -> str:
        return self.tmux("display", "-p", "#{alternate_on}#{mouse_button_flag}#{cursor_flag}").strip()

    def press(self, key: str, shown: str) -> None:
        self.tmux("send-keys", key)
        self.expect(shown)

    def test_input_requests_an_editor_and_a_stop(self) -> None:
        self.start("PS1='prompt ' HISTFILE= exec bash --norc --noprofile")
        self.expect("prompt")
        self.tmux("set", "-g", "window-style", "bg=#102030")
        editor = (
            "printf '#!/bin/sh\\necho editing$((1+1)); read line; [ \"$line\" = hello ]' > $EDITOR; chmod +x $EDITOR"
        )
        self.tmux("send-keys", f"export EDITOR={self.command[-1]}.editor; set +H", "Enter", editor, "Enter")
        self.tmux("send-keys", f'clear; a=$(stty -g); echo | "{example()}"', "Enter")
        self.expect("tea.WindowSizeMsg {100 40}")
        self.press("é", "> é")
        self.press("C-Up", "tea.KeyPressMsg ctrl+up")
        self.tmux("set-buffer", "pasted")
        self.tmux("paste-buffer", "-p")
        self.expect("> épasted")
        self.tmux("send-keys", "-l", "\x1b[<0;3;2M\x1b[O")
        self.expect("tea.MouseClickMsg left\ntea.BlurMsg")
        self.press("C-r", "tea.TerminalVersionMsg tmux")
        self.expect("tea.CursorPositionMsg")
        self.expect("tea.BackgroundColorMsg #102030")
        self.press("C-o", "tea.KeyPressMsg ctrl+o")
        self.tmux("resize-window", "-x", "90", "-y", "35")
        self.expect("tea.WindowSizeMsg {90 35}")
        self.assertEqual(self.flags(), "110")

        self.press("C-g", "editing2")
        self.assertEqual(self.flags(), "001")
        self.tmux("send-keys", "hello", "Enter")
        self.expect("main.edited {<nil>}")
        self.press("C-z", "Stopped")
        self.assertEqual(self.flags(), "001")
        self.tmux("send-keys", "fg", "Enter")
        self.expect("tea.ResumeMsg")
        self.press("!", "> épasted!")
        self.assertEqual(self.flags(), "110")

        self.press("C-c", 'typed "épasted!"')
        self.tmux("send-keys", '[ "$a" = "$(stty -g)" ] && echo same$((1+1))', "Enter")
        self.expect("same2")
        self.assertEqual(self.flags(), "001")
