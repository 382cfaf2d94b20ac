"""The Rust examples print what they should, and the docs show them as they are."""

import re
import socket
import subprocess
import unittest

from common import EXAMPLES, ROOT
from pty_program import PATIENCE, modes_left_on

PROTOCOLS = ["legacy", "modifyOtherKeys", "kitty, Russian layout", "win32-input-mode"]
PRINTED = {
    "decode": ["insert h", "insert i", "key press ctrl+up", "mouse press left 9,4"],
    "shortcuts": [f"{protocol}: {line}" for protocol in PROTOCOLS for line in ["ctrl+s is save", "? is help"]],
    "gestures": [
        "OK: click 1 at 2,0",
        "OK: click 2 at 2,0",
        "Cancel: outside, mouse drag left 2,4",
        "Cancel: outside, mouse release left 2,4",
    ],
    "encoder": [r"legacy: h\x19\e[?62c", "records: [(72, true), (72, false), (89, true)]", "text: h"],
}
# Each page, and the examples that it shows.
SHOWN = {
    "README.md": ["pump/examples/viewer.rs"],
    "docs/rust.md": ["core/examples/decode.rs"],
    "docs/c.md": ["bindings/c/examples/viewer.c", "bindings/cpp/examples/viewer.cpp"],
}


class Examples(unittest.TestCase):
    def test_each_prints_what_it_should(self) -> None:
        for name, wanted in PRINTED.items():
            self.assertEqual(subprocess.check_output([EXAMPLES / name], text=True).splitlines(), wanted)

    def test_the_docs_show_the_compiled_code(self) -> None:
        for page, examples in SHOWN.items():
            for example in examples:
                code = re.sub(r"\A//.*\n\n?", "", (ROOT / example).read_text())
                self.assertIn(f"\n{code}```", (ROOT / page).read_text(), f"{page} differs from {example}")

    def test_the_docs_link_to_files_and_headings_that_exist(self) -> None:
        for page in [ROOT / "README.md", *(ROOT / "docs").glob("*.md")]:
            for name, anchor in re.findall(r"\]\(([^)#:]*)(#[^):]*)?\)", page.read_text()):
                target = page.parent / name if name else page
                self.assertTrue(target.exists(), f"{page.name} links to {name}")
                if anchor:
                    titles = re.findall(r"^#+ (.*)", target.read_text(), re.M)
                    anchors = ["#" + re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-") for title in titles]
                    self.assertIn(anchor, anchors, f"{page.name} links to {name}")

    def test_the_server_asks_shows_events_and_leaves_its_client_clean(self) -> None:
        with subprocess.Popen([EXAMPLES / "server"], stdout=subprocess.PIPE) as server:
            assert server.stdout
            with socket.create_connection(("127.0.0.1", int(server.stdout.readline().split()[1])), PATIENCE) as client:
                replies = {b"]11;?": b"\x1b]11;rgb:ff/ff/ff\x07", b"[c": b"\x1b[?1;2c"}
                replies |= {b"scheme light": b"\x1b[1;5A", b"ctrl+up": b"q"}
                output = b""
                while data := client.recv(4096):
                    output += data
                    client.sendall(
                        b"".join(map(replies.__getitem__, re.findall(b"|".join(map(re.escape, replies)), data)))
                    )
        self.assertEqual(re.findall(rb"(?:key|scheme) [^\r]*", output), [b"scheme light", b"key press ctrl+up"])
        self.assertIn(b"\x1b[?2004h", output)
        self.assertEqual((server.returncode, modes_left_on(output)), (0, []))
