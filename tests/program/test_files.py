"""`decode`, `replay` and `translate`."""

import json
import os
import select
import subprocess
import sys
import unittest

from common import ROOT, VTIN, lines, output, run
from pty_program import PATIENCE

TRACE = "# comment\n0 é \\e\n\n100 \\e[<0;10\n130 ;5M\n"
EVENTS = ['key press é text="é"', 'key press space text=" "', "key press escape", "mouse press left 9,4"]


class Decode(unittest.TestCase):
    def test_piped_input_is_decoded_and_counted(self) -> None:
        given = b"\x1b[A\x1b[I\r\x1b"
        self.assertEqual(lines(given=given), ["key press up", "focus in", "key press enter", "key press escape"])
        self.assertEqual(lines("decode", "--count", given=given), ["3 key", "1 focus", "4 events"])
        self.assertEqual(lines("decode", "--count"), ["0 events"])

    def test_term_is_not_read(self) -> None:
        done = subprocess.run([VTIN, "decode"], input=b"\x1b[P", capture_output=True, env={"TERM": "st"})
        self.assertEqual(done.stdout, b"key press f1\n")

    def test_a_closed_pipe_ends_it_quietly(self) -> None:
        for command in ["decode", "translate --to win32"]:
            script = f'set -o pipefail; "{VTIN}" {command} /dev/zero | head -c 1'
            done = subprocess.run(["bash", "-c", script], capture_output=True, timeout=PATIENCE)
            self.assertEqual((done.returncode, done.stderr), (0, b""))

    def test_errors_name_the_file_or_flag(self) -> None:
        for arguments, status, said in [
            (["decode", "/no/such"], 1, b"vtin: /no/such: "),
            (["replay", "/"], 1, b"vtin: /: "),
            (["decode", "--esc-timeout", "soon"], 2, b'expected milliseconds or "never"'),
        ]:
            done = run(*arguments)
            self.assertEqual(done.returncode, status)
            self.assertIn(said, done.stderr)

    def test_json_has_the_fields_of_the_event_lines(self) -> None:
        given = b'\x1b[49:33;130u\x1b[<80;2;3M\x1b[200~"\n\xff\x1b[201~\x1b[?62;4c\x1b[?1;2$y\x1b]4;1;rgb:0/8/f\x07'
        self.assertEqual(
            [json.loads(line) for line in lines("--json", given=given)],
            [
                dict(type="key", action="press", key="1", mods=["shift"], text="!", shifted="!", locks=["num"]),
                dict(type="mouse", action="wheel", direction="up", mods=["ctrl"], x=1, y=2),
                dict(type="paste", len=3, text='"\n\ufffd', text_hex="220aff"),
                dict(type="reply", kind="da1", params=[62, 4]),
                dict(type="reply", kind="mode", mode=1, private=True, state="reset"),
                dict(type="reply", kind="color", slot="1", rgb=[0, 0x8888, 0xFFFF]),
            ],
        )

    def test_json_is_valid_for_every_capture(self) -> None:
        samples = [line for path in (ROOT / "tests/captures").glob("*.jsonl") for line in path.read_text().splitlines()]
        given = b"".join(bytes.fromhex(json.loads(sample).get("hex", "")) for sample in samples)
        kinds = [json.loads(line)["type"] for line in lines("decode", "--json", "--gestures", given=given)]
        self.assertEqual(kinds, [line.split()[0] for line in lines("decode", "--gestures", given=given)])

    if sys.platform == "linux":

        def test_200_mb_of_anything_pass_in_64_mb_of_address_space(self) -> None:
            endless = [
                *[(start, "1;") for start in [r"\033[", r"\033O", r"\033]", r"\033P", r"\033_G", r"\233", r"\235"]],
                (r"\033]52;c;", "QUJD"),
                (r"\033[200~", "x"),
                (r"\033[200~", "\033[201"),
                (r"\033[65;30;97;1_\033[200~", "\033[65;30;97;1;0;65535_"),
            ]
            sources = [f"(printf '{start}'; yes '{unit}' | tr -d '\\n')" for start, unit in endless]
            runs = [(source, "") for source in sources] + [(sources[8], "--paste-parts --count")]
            for source, flags in [*runs, ("cat /dev/urandom", "--count")]:
                script = f'{source} | head -c 200000000 | (ulimit -v 65536; "{VTIN}" decode {flags})'
                done = subprocess.run(["bash", "-c", script], capture_output=True, timeout=300)
                self.assertEqual(done.returncode, 0, (source, done.stderr))
                last = rb"^\d+ events$" if flags else rb"^dropped too-long len=200000000$| unterminated=1$"
                self.assertRegex(done.stdout.splitlines()[-1][-60:], last, source)


class Replay(unittest.TestCase):
    def test_a_trace_replays_however_it_was_saved(self) -> None:
        for given in [
            TRACE.encode(),
            TRACE.replace("\n", "\r\n").encode("utf-8-sig"),
            TRACE.replace("\n", "\r").encode(),
            TRACE.replace("\n", "\r\n").encode("utf-16"),
            ("\ufeff" + TRACE).encode("utf-16-be"),
            TRACE.replace("\n", "\n \t\n  ").rstrip().encode(),
        ]:
            self.assertEqual(lines("replay", given=given), EVENTS, given)

    def test_a_space_at_the_end_of_a_line_is_input_with_a_warning(self) -> None:
        done = run("replay", given=b"# note \n0 \n0 \\r \n")
        self.assertEqual((done.returncode, done.stdout), (0, b'key press enter\nkey press space text=" "\n'))
        self.assertIn(b"line 3 ends in a blank", done.stderr)

    def test_a_bad_line_gets_its_number_and_cause(self) -> None:
        for line, cause in [
            (b"soon a", b'expected milliseconds and a space, found "soon"'),
            (b"-5 a", b"expected milliseconds"),
            (b"5 a", b"the time goes back, from 10 to 5"),
            (b"20 \\q", b"unknown escape \\q"),
            (b"20 \\x4", b"\\x needs two hex digits"),
            (b"20 a\\", b"the line ends in a lone backslash"),
            (b"20 caf\xe9", b"not UTF-8"),
        ]:
            done = run("replay", given=b"# comment\r\n10 \\r\r\n" + line)
            self.assertEqual((done.returncode, done.stdout), (1, b"key press enter\n"))
            self.assertIn(b"vtin: standard input: line 3: " + cause, done.stderr)


class Translate(unittest.TestCase):
    def test_a_paste_of_any_size_stays_whole(self) -> None:
        paste = b"\x1b[200~" + "é~".encode() * 1_500_000 + b"\x1b[201~"
        self.assertEqual(output("translate", "--to", "legacy", given=b"\x1b[121;5u" + paste), b"\x19" + paste)

    def test_the_same_keys_come_out_of_every_protocol(self) -> None:
        given = "aÉ\x19\x1bf\x1b[1;5A\x1b[3~😊\x1b[<0;1;1M\x1b[?62c".encode()
        for protocol in ["kitty", "win32"]:
            there = output("translate", "--to", protocol, given=given)
            self.assertNotEqual(there, given)
            self.assertEqual(output("translate", "--to", "legacy", given=there), given)

    def test_it_streams_and_lets_a_lone_escape_through(self) -> None:
        command = [VTIN, "translate", "--to", "kitty"]
        with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0) as program:
            assert program.stdin and program.stdout
            program.stdin.write(b"\x1b")
            self.assertTrue(select.select([program.stdout], [], [], PATIENCE)[0])
            self.assertEqual(os.read(program.stdout.fileno(), 99), b"\x1b[27u")
