"""The steps of docs/go.md in a new folder."""

import os
import re
import signal

from building import PACKAGE
from pty_program import PtyProgram, check_viewer
from shell import ROOT, ShellTest

PAGE = (ROOT / "docs/go.md").read_text(encoding="utf-8")
# The steps have to bring their own settings.
PLAIN = 'unset CGO_ENABLED CGO_LDFLAGS PKG_CONFIG_PATH; export VTIN="$ROOT"'


def blocks(language: str) -> list[str]:
    return re.findall(rf"^```{language}\n(.*?)^```$", PAGE, flags=re.M | re.S)


class Project(ShellTest):
    def check(self, viewer: str) -> None:
        check_viewer([viewer])
        for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
            with PtyProgram([viewer]) as program:
                program.expect(b"\x1b[?2004h")
                program.process.send_signal(number)
                self.assertEqual(program.wait(), -number, program.output)
                program.assert_restored()

    def test_the_pages_programs_are_the_examples(self) -> None:
        self.assertEqual(blocks("go")[0], (PACKAGE / "examples/viewer/main.go").read_text(encoding="utf-8"))
        self.assertIn(blocks("go")[1], (PACKAGE / "examples/ssh/viewer.go").read_text(encoding="utf-8"))

    def test_a_new_project_needs_only_go_and_can_link_the_library(self) -> None:
        first, linked = blocks("sh")[0], blocks("sh")[-1]
        self.sh(f"""{PLAIN}; export GOPROXY=off PREFIX="$PWD/prefix"
            (export CGO_ENABLED=0; {first}); cd viewer; mv viewer plain; {linked}""")
        self.check(f"{self.folder}/viewer/plain")
        self.check(f"{self.folder}/viewer/viewer")
        self.assertIn("libvtin", self.sh("ldd viewer/viewer"))
        refused = self.attempt("cd viewer; CGO_ENABLED=0 go build -tags vtin_cgo").stdout
        self.assertRegex(refused, "needs_cgo")
        self.assertNotRegex(refused, "undefined")

    def test_a_new_bubble_tea_project(self) -> None:
        self.sh(f"{PLAIN}; export CGO_ENABLED=0; {blocks('sh')[1]}")
        with PtyProgram([f"{self.folder}/tea/tea"]) as program:
            program.expect(b"\x1b[?1002h")
            program.send(b"hi\x03")
            program.expect(b'typed "hi"')
            self.assertEqual(program.wait(), 0, program.output)

    def test_a_32_bit_program(self) -> None:
        if os.uname()[::4] != ("Linux", "x86_64"):
            self.skipTest("NOT TESTED: only Linux on x86-64 runs one")
        self.sh("""cd "$ROOT/bindings/go"
            CGO_ENABLED=0 GOARCH=386 go build -gcflags=vtin/internal/parser=-l -o "$OLDPWD/viewer" ./examples/viewer""")
        self.check(f"{self.folder}/viewer")
