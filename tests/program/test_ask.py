"""`vtin ask` in a real xterm, and through a real tmux."""

import json
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

from common import VTIN

TMUX = "tmux -f /dev/null -S socket set -g allow-passthrough {} ';' new-session 'sh script'"


def in_xterm(script: str, around: str = "sh script") -> list[str]:
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "script").write_text(f'vtin() {{ "{VTIN}" "$@" >> out 2>&1; }}; sleep 0.5; {script}')
        xterm = ["xterm", "-ti", "vt340", "-xrm", "*allowWindowOps: true", "-T", "vi", "-bg", "#123456"]
        subprocess.run(["xvfb-run", "-a", *xterm, "-e", "sh", "-c", around], cwd=folder, check=True, timeout=120)
        return Path(folder, "out").read_text().splitlines()


@unittest.skipUnless(sys.platform == "linux", "SKIPPED: xterm runs under Xvfb, which is set up on Linux")
class Ask(unittest.TestCase):
    def test_xterm_tells_what_it_is_and_answers_raw_questions(self) -> None:
        report, title, refusal, *lines = in_xterm(
            r"vtin ask --json; vtin ask '\e[21t' '\e]l'; vtin ask '\e[?4242n' '\e[?4242'; vtin ask"
        )
        facts = json.loads(report)
        self.assertRegex(facts["terminal"], r"^XTerm\(")
        self.assertEqual(facts["keyboard"], "modifyOtherKeys")
        self.assertIn("alternate scroll", facts["confirms"])
        self.assertIn("shift+enter", facts["tells_apart"])
        answers = facts["answers"]
        self.assertEqual(answers["background"]["rgb"], [0x1212, 0x3434, 0x5656])
        self.assertEqual(answers["selection-background"]["slot"], "selection-background")
        self.assertGreaterEqual(answers["sixel-colors"]["colors"], 16)
        self.assertGreater(answers["sixel-size"]["width"], 0)
        self.assertEqual(answers["extended-cursor"], {"type": "reply", "kind": "cursor", "x": 0, "y": 0})
        self.assertIsNone(answers["visibility"])
        self.assertEqual(title, 'unknown osc text="lvi"')
        self.assertIn("no answer", refusal)
        self.assertRegex(lines[0], r"^terminal +XTerm")

    def test_each_value_is_one_word(self) -> None:
        names = ["background", "scheme", "size", "window-cells", "cursor", "version", "da2", "background --json"]
        *values, event, refusal, status = in_xterm(
            "".join(f"vtin ask {name}; " for name in names) + "vtin ask visibility; echo $? >> out"
        )
        self.assertRegex(" ".join(values), r"^#123456 dark 80x24 80x24 0,0 XTerm\(\d+\) 19;\d+;0$")
        self.assertEqual(json.loads(event)["rgb"], [0x1212, 0x3434, 0x5656])
        self.assertEqual([refusal, status], ["vtin: the terminal does not tell its visibility", "1"])

    def test_questions_go_through_tmux_only_if_it_allows_that(self) -> None:
        inner, outer = map(json.loads, in_xterm("vtin ask --json; vtin ask --json --through-tmux", TMUX.format("on")))
        self.assertRegex(inner["answers"]["version"]["text"], "^tmux")
        self.assertEqual(outer["answers"]["da2"]["params"][0], 19)
        self.assertRegex(outer["answers"]["version"]["text"], "^XTerm")
        [refusal] = in_xterm(r"vtin ask --through-tmux '\e[21t' '\e]l'", TMUX.format("off"))
        self.assertIn("allow-passthrough", refusal)
