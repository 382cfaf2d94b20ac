"""The keys of terminfo entries under `--term`.

A key is right if it decodes to what any capability of the entry with the same bytes means, or to one `unknown` event
where vtin has no such key.
"""

import os
import random
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

from common import VTIN, output
from pty_program import PATIENCE

ENTRIES = ["cons25", "sun", "mach", "vt52", "putty-sco", "putty-vt100", "scoansi", "aixterm", "hpterm", "vt100+"]
SEPARATOR = 'key press ☃ text="☃"\n'
EDITING = {"UP": "up", "DN": "down", "LFT": "left", "RIT": "right", "HOM": "home", "END": "end", "IC": "insert"}
EDITING |= {"DC": "delete", "PRV": "pageup", "NXT": "pagedown", "BEG": "kpbegin", "FND": "home"}
# Find, Select, Help and Do are the VT220's names for the codes of Home, End, F15 and F16.
PLAIN_KEYS = """kcuu1=up kcud1=down kcub1=left kcuf1=right khome=home kend=end kll=end kich1=insert kdch1=delete
    kpp=pageup knp=pagedown kbs=backspace kcbt=shift+tab kcbt2=shift+tab kent=kpenter,enter kbeg=kpbegin,kp5
    kri=shift+up kind=shift+down kfnd=home kslt=end khlp=f15 krdo=f16,menu kspd=ctrl+z kprt=printscreen kf0=f10
    ka1=kp7,home ka2=kp8,up ka3=kp9,pageup kb1=kp4,left kb2=kp5,kpbegin kb3=kp6,right kc1=kp1,end kc2=kp2,down
    kc3=kp3,pagedown kp5=kp5,kpbegin kpADD=kpadd kpSUB=kpsubtract kpMUL=kpmultiply kpDIV=kpdivide kpDOT=kpdecimal
    kpCMA=kpseparator kpZRO=kp0 kpNUM=numlock kxIN=in kxOUT=out"""
PLAIN = dict(item.split("=") for item in PLAIN_KEYS.split())
# Entries that follow the VT100 put the five keypad capabilities on other keys.
VT100_KEYPAD = {"ka1": "kp1", "ka3": "kp3", "kb2": "kp2", "kc1": "kp0", "kc3": "kpdecimal"}
ESCAPES = {"E": "\x1b", "e": "\x1b", "n": "\n", "l": "\n", "r": "\r", "t": "\t", "b": "\b", "f": "\f", "s": " "}


def unescape(value: str) -> bytes:
    def one(match: re.Match[str]) -> str:
        octal, escaped, control = match.groups()
        if octal:
            return "\0" if octal == "200" else chr(int(octal, 8))
        return ESCAPES.get(escaped, escaped) if escaped else "\x7f" if control == "?" else chr(ord(control) & 0x1F)

    return re.sub(r"\\(?:([0-7]{3}|0)|(.))|\^(.)", one, re.sub(r"\$<[\d.*/]+>", "", value)).encode("latin-1")


def modified(key: str, parameter: int) -> str:
    """The key with xterm's modifier parameter."""
    held = (("ctrl", 4), ("alt", 2), ("shift", 1), ("super", 8))
    return "".join(f"{name}+" for name, bit in held if (parameter - 1) & bit) + key


def meanings(name: str) -> set[str]:
    """The keys that a capability may stand for; none if vtin has no such key."""
    if name in PLAIN:
        return {*PLAIN[name].split(","), VT100_KEYPAD.get(name, "")}
    if match := re.fullmatch(r"kp(\d)", name):
        return {match[0]}
    if (match := re.fullmatch(r"k([A-Z]+)(\d*)", name)) and match[1] in EDITING:
        return {modified(EDITING[match[1]], int(match[2] or 2))}
    if not (match := re.fullmatch(r"k([fF])(\d+)", name)):
        return set()
    number = int(match[2])
    if match[1] == "F":
        return {f"shift+f{number}"}
    # Past the keyboard's own, function keys are numbered on through the modifiers, in xterm's order or in rxvt's.
    xterm = [modified(f"f{n}", parameter) for parameter in (1, 2, 5, 6, 3, 4) for n in range(1, 13)]
    rxvt = [f"{mods}f{n}" for mods in ("", "ctrl+") for n in range(1, 21)]
    rxvt[20:20] = ["shift+f11", "shift+f12"]
    rxvt += ["ctrl+shift+f11", "ctrl+shift+f12"]
    keys = {f"f{number}", *xterm[number - 1 : number], *rxvt[number - 1 : number]}
    keys |= {f"{m[1]}shift+f{int(m[2]) - 10}" for key in keys if (m := re.fullmatch(r"(ctrl\+|)f(1[3-9]|20)", key))}
    return keys | {key.replace("f16", "menu") for key in keys}


def verdict(lines: list[str], right: set[str]) -> str:
    keys = [line.split()[2] for line in lines if line.startswith("key ")]
    if len(lines) == 1 and re.sub(r"^(key press|focus) | [a-z]+=.*", "", lines[0]) in right:
        return "right"
    if not right and len(lines) == 1 and lines[0].startswith("unknown"):
        return "right"
    if any(re.match(r"key press (?!(shift\+)?kp)\S+ text=", line) for line in lines):
        return "leak"
    return "wrong" if keys or any(not line.startswith(("unknown", "dropped")) for line in lines) else "unknown"


def verdicts(entry: str) -> dict[str, str]:
    """How each key capability of the entry is decoded."""
    source = subprocess.check_output(["infocmp", "-1x", entry], text=True)
    strings = dict(re.findall(r"^\t(\w+)=(.+),$", source, re.M))
    keys = {name: unescape(value) for name, value in strings.items() if name[0] == "k" and name != "kmous"}
    # Capabilities describe the keys as they are after `smkx`, and `kbs` is the line's erase character.
    flags = ["--application-keys"] * ("[?1h" in strings.get("smkx", ""))
    flags += ["--backspace-bs"] * (keys.get("kbs") == b"\b")
    reads = [read for sent in keys.values() for read in ("".join(f"\\x{byte:02x}" for byte in sent), "☃")]
    trace = "".join(f"{10_000 * index} {read}\n" for index, read in enumerate(reads))
    results = output("replay", "--term", entry, *flags, given=trace.encode()).decode().split(SEPARATOR)
    return {
        name: verdict(result.splitlines(), {key for other in keys if keys[other] == sent for key in meanings(other)})
        for (name, sent), result in zip(keys.items(), results[:-1], strict=True)
    }


class Terminfo(unittest.TestCase):
    def test_nine_keys_in_ten_are_right_and_none_is_typed(self) -> None:
        for entry in ENTRIES:
            with self.subTest(entry):
                found = verdicts(entry)
                misses = {name: said for name, said in found.items() if said != "right"}
                self.assertNotIn("leak", misses.values(), misses)
                self.assertLess(len(misses), len(found) / 10, misses)


class OwnEntries(unittest.TestCase):
    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        keys = r"kf1=\E[A$<5>, kf2=\001\200, kcub1=^K, kf3=jk, kDC5=\E[9z, kclr=\EJ,"
        source = "".join(f"{name}|an entry,\n\t{keys}\n" for name in ["odd", "xterm-256color", "xterm-odd"])
        subprocess.run(["tic", "-x", "-o", self.folder, "-"], input=source, text=True, check=True)
        self.entry = next(self.folder.glob("*/odd"))

    def decode(self, term: str, given: bytes = b"\x1b[A") -> list[str]:
        command, env = [VTIN, "decode", "--term", term], {"TERMINFO": str(self.folder)}
        done = subprocess.run(command, input=given, env=env, capture_output=True, timeout=PATIENCE)
        self.assertEqual((done.returncode, done.stderr), (0, b""))
        return done.stdout.decode().replace("key press ", "").splitlines()

    def test_an_entry_defines_neither_single_bytes_nor_text(self) -> None:
        self.assertEqual(
            self.decode("odd", b"\x1b[A\x01\x00\x1b[9z\x1bJ\x0bjk"),
            ["f1", "f2", "ctrl+delete", r'unknown defined text="\eJ"', "ctrl+k", 'j text="j"', 'k text="k"'],
        )

    def test_the_entry_of_a_known_terminal_is_not_read(self) -> None:
        self.assertEqual(self.decode("xterm-256color"), ["up"])
        self.assertEqual(self.decode("xterm-odd"), ["f1"])

    def test_a_name_leads_to_no_other_file(self) -> None:
        os.mkfifo(self.entry.with_name("opipe"))
        for term in ["missing", "", str(self.entry), f"../{self.folder.name}/o/odd", "opipe"]:
            self.assertEqual(self.decode(term), ["up"], term)

    def test_a_broken_entry_is_no_error(self) -> None:
        whole, choices = self.entry.read_bytes(), random.Random(0)
        for at in [*range(12), *choices.sample(range(len(whole)), 60)]:
            for broken in [whole[:at], whole[:at] + b"\xfd" + whole[at + 1 :]]:
                self.entry.write_bytes(broken)
                self.assertEqual(self.decode("odd", b"\t"), ["tab"])
