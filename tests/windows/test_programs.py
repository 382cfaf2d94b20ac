"""The Windows programs under Wine, with keys typed on the pty. Wine turns them into native key records."""

import os
import re
import shutil
import subprocess
import tempfile
import time
import unittest
from collections.abc import Sequence
from pathlib import Path, PureWindowsPath

from pty_program import PATIENCE, PtyProgram

ROOT = Path(__file__).parents[2]
BUILT = Path(os.environ["BUILT"])
WINE = str(ROOT / "tools/wine")
TYPED = [
    ("a", 'key press a text="a"'),
    ("A", 'key press shift+a text="A"'),
    ("\x19", "key press ctrl+y"),
    ("\x1b[15~", "key press f5"),
    ("\r", "key press enter"),
    ("😊", 'key press 😊 text="😊"'),
]


class Programs(unittest.TestCase):
    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def check_typing(self, command: Sequence[str]) -> None:
        """Standard output goes to a file, since the console would wrap and redraw it."""
        log = self.folder / "log"
        log.write_text("")
        with PtyProgram(["sh", "-c", 'exec "$@" >"$0"', str(log), WINE, *command]) as program:
            # Wine prints the pump's mode requests, which it does not understand.
            program.expect("2004h")
            for count, (sent, _) in enumerate(TYPED, 1):
                program.send(sent.encode())
                limit = time.monotonic() + PATIENCE
                while log.read_text().count("key ") < count:
                    self.assertLess(time.monotonic(), limit, f"no event for {sent!r} in {log.read_text()!r}")
                    program.read_for(0.02)
            # Wine makes a control event of this, and not a key.
            program.send(b"\x03")
            self.assertEqual(program.wait(), 0, program.output)
        lines = [re.sub(r" (shifted|vk|scan)=\S+", "", line) for line in log.read_text().splitlines()]
        self.assertEqual(lines, [line for _, line in TYPED])

    def test_typing_into_the_program(self) -> None:
        self.check_typing([str(BUILT / "vtin.exe")])

    def test_a_recording_with_standard_input_redirected_replays(self) -> None:
        trace = str(self.folder / "trace")
        # Windows has to do the redirecting: Wine's console reads the pty through standard input.
        self.check_typing(["cmd", "/c", str(PureWindowsPath("Z:", BUILT, "vtin.exe")), "record", trace, "<NUL"])
        replayed = subprocess.check_output([WINE, BUILT / "vtin.exe", "replay", trace], text=True)
        for _, line in TYPED:
            self.assertIn(line, replayed)

    def build_against_the_dll(self, source: str) -> str:
        program = f"{self.folder}/program.exe"
        library = shutil.copy(BUILT / "vtin.dll", self.folder)
        subprocess.run(["x86_64-w64-mingw32-gcc", "-Iinclude", source, library, "-o", program], cwd=ROOT, check=True)
        return program

    def test_the_c_example(self) -> None:
        self.check_typing([self.build_against_the_dll("bindings/c/examples/viewer.c")])

    def test_an_exit_or_a_crash_restores_the_console(self) -> None:
        """With the DLL, since Wine tells only a DLL that its process is ending."""
        with PtyProgram([WINE, self.build_against_the_dll("tests/windows/exit.c")]) as program:
            self.assertEqual(program.wait(), 0, program.output)

    def test_the_library_does_not_import_user32(self) -> None:
        """A service that does gets no log-off or shutdown event."""
        headers = subprocess.check_output(["x86_64-w64-mingw32-objdump", "-p", BUILT / "vtin.dll"], text=True)
        imported = re.findall(r"dll name: (\S+)", headers.lower())
        self.assertIn("kernel32.dll", imported)
        self.assertNotIn("user32.dll", imported)

    def test_the_relay_example(self) -> None:
        with PtyProgram([WINE, str(BUILT / "examples/relay.exe")]) as program:
            program.expect("2004h")
            program.send(b"\x1b[15~")
            program.expect("f5")
            program.send(b"\x03")
            self.assertEqual(program.wait(), 0)
