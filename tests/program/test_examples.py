"""The Rust examples print what they should, and the docs show them as they are."""

import re
import subprocess
import unittest

from common import EXAMPLES, ROOT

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

    def test_the_docs_link_to_files_that_exist(self) -> None:
        for page in [ROOT / "README.md", *(ROOT / "docs").glob("*.md")]:
            for target in re.findall(r"\]\(([^)#:]+)[)#]", page.read_text()):
                self.assertTrue((page.parent / target).exists(), f"{page.name} links to {target}")
