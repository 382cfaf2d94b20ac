"""The C examples for curses and libuv, built as a user would, under a shell with job control in tmux."""

import os
import signal
import subprocess
import tempfile
import time
from pathlib import Path

from common import ROOT, STAGE, TmuxTest
from pty_program import PATIENCE

STATE = "mouse #{mouse_any_flag} alternate #{alternate_on} cursor #{cursor_flag}"
AS_FOUND = "mouse 0 alternate 0 cursor 1"
# dash, unlike bash, leaves the tty as a job has left it.
SHELL = """set -m; found=$(stty -g)
report() {{
    echo "status $1"
    [ "$found" = "$(stty -g)" ] && python3 -c 'import os; assert all(map(os.get_blocking, range(3)))' && echo "clean $1"
}}
sh -c 'echo $$ > {folder}/pid; exec {folder}/example'; report $?
while read -r line; do fg > /dev/null; report $?; done"""


class Libuv(TmuxTest):
    example, package = "libuv", "libuv"
    running = "mouse 1 alternate 0 cursor 1"
    folder: Path

    @classmethod
    def setUpClass(cls) -> None:
        folder = tempfile.TemporaryDirectory()
        cls.addClassCleanup(folder.cleanup)
        cls.folder = Path(folder.name)
        flags = f'-Wall -Wextra -Werror $(pkg-config --cflags --libs vtin {cls.package}) -Wl,-rpath,"{STAGE}/lib"'
        subprocess.run(
            f'cc "{ROOT}/bindings/c/examples/{cls.example}.c" -o example {flags}',
            shell=True,
            check=True,
            cwd=cls.folder,
            env={**os.environ, "PKG_CONFIG_PATH": f"{STAGE}/lib/pkgconfig:{os.environ.get('PKG_CONFIG_PATH', '')}"},
        )

    def setUp(self) -> None:
        self.start(SHELL.format(folder=self.folder))
        self.expect("Ctrl+C quits")
        self.expect_state(self.running)

    def expect_state(self, wanted: str) -> None:
        limit = time.monotonic() + PATIENCE
        while (state := self.tmux("display", "-p", STATE).strip()) != wanted:
            self.assertLess(time.monotonic(), limit, f"{state}, and not {wanted}")
            time.sleep(0.02)

    def expect_shell(self, status: int) -> None:
        self.expect(f"clean {status}")
        self.expect_state(AS_FOUND)

    def kill(self, number: int) -> None:
        os.kill(int((self.folder / "pid").read_text()), number)

    def test_keys_a_resize_and_quitting(self) -> None:
        for key, line in [("C-Up", "key press ctrl+up"), ("Escape", "key press escape")]:
            self.tmux("send-keys", key)
            self.expect(line)
        self.tmux("resize-window", "-x", "70", "-y", "20")
        self.expect_size("70x20")
        self.tmux("send-keys", "C-c")
        self.expect_shell(0)

    def expect_size(self, size: str) -> None:
        self.expect(f"resize {size}")

    def come_back_from_a_stop(self) -> None:
        self.expect_shell(128 + signal.SIGTSTP)
        self.tmux("resize-window", "-x", "60", "-y", "25")
        self.tmux("send-keys", "Enter")
        self.expect_state(self.running)
        self.expect_size("60x25")
        self.tmux("send-keys", "F5")
        self.expect("key press f5")
        self.tmux("send-keys", "C-c")
        self.expect_shell(0)

    def test_ctrl_z(self) -> None:
        self.tmux("send-keys", "C-z")
        self.come_back_from_a_stop()

    def test_a_stop_from_outside(self) -> None:
        self.kill(signal.SIGTSTP)
        self.come_back_from_a_stop()

    def test_sigterm(self) -> None:
        self.kill(signal.SIGTERM)
        self.expect_shell(128 + signal.SIGTERM)


class Curses(Libuv):
    example, package = "curses", "ncursesw"
    running = "mouse 1 alternate 1 cursor 0"

    def expect_size(self, size: str) -> None:
        """This is curses' own idea of it, inside a frame that it has drawn anew."""
        self.expect(f" {size}    ")
        rows = self.tmux("capture-pane", "-p").splitlines()
        self.assertEqual(f"{len(rows[1])}x{len(rows)}", size)
