"""Writes the constants of the Go and .NET bindings from the header: `constants.py write|check`."""

import re
import subprocess
import sys
import textwrap
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).parents[1]
NOTICE = "// Code generated from vtin.h by `make header`. DO NOT EDIT.\n"
GO_CAPITALS = {"KP", "DA1", "DA2", "DA3", "ISO", "ANSI", "CSI", "SS3", "OSC", "DCS", "APC", "UTF8", "TTY", "VT"}


class Constant(NamedTuple):
    name: str
    words: list[str]
    value: str
    doc: str

    def summary(self) -> str:
        """Its doc, up to where that names C's fields or calls."""
        sentences = re.split(r"(?<=\.) ", re.sub(r"(: (`[a-z]|text|name|the fields)|, answered by).*", ".", self.doc))
        kept = [sentence for sentence in sentences if "vtin_" not in sentence.lower()]
        return " ".join(kept) or " ".join(self.words).capitalize() + "."


def family(prefix: str) -> list[Constant]:
    found = re.findall(rf"((?:^//.*\n)*)#define (VTIN_{prefix}(\w+)) (\S+)", HEADER, re.M)
    return [
        Constant(name, rest.split("_"), value, " ".join(doc.replace("//", "").split()))
        for doc, name, rest, value in found
    ]


HEADER = (ROOT / "include/vtin.h").read_text()
REPLIES = family("REPLY_")
STATUSES = [one for one in family("") if re.fullmatch("VTIN_(OK|TIMEOUT|WOKEN|CLOSED|UNSUPPORTED|ERROR_.*)", one.name)]

# The type, how its constants' names begin, and the constants.
GO = [
    ("Mods", "Mod", family("MOD_")),
    ("Locks", "Lock", family("LOCK_")),
    ("Button", "Button", family("BUTTON_")),
    ("Direction", "Wheel", family("WHEEL_")),
    ("Scheme", "Scheme", family("SCHEME_")),
    ("Introducer", "Introducer", family("INTRODUCER_")),
    ("DropReason", "Dropped", family("DROPPED_")),
    ("ModeState", "State", family("STATE_")),
    ("ReplyKind", "Reply", [reply for reply in REPLIES if ": text" in reply.doc]),
    ("ColorSlot", "Color", [reply for reply in REPLIES if "`red`" in reply.doc]),
    ("TransferStatus", "Transfer", family("TRANSFER_")),
    ("Modes", "Mode", family("MODE_")),
    ("QueryKind", "Query", family("QUERY_")),
    ("RoutedKind", "Routed", family("ROUTED_")),
    ("Source", "Source", family("SOURCE_")),
    ("Key", "Key", family("KEY_")),
]

# The declaration, its doc, the constants, and the members that C has no such name for.
NONE = [("None", "0", "The event is of another kind.")]
DOTNET = [
    (
        "public enum EventKind",
        "What an event reports. Later versions may add kinds.",
        family("EVENT_"),
        [("None", "0", "No event.")],
    ),
    ("public enum InputAction", "What a key or the mouse did.", family("ACTION_"), NONE),
    ("[Flags] public enum Mods", "The modifier keys that are held.", family("MOD_"), [("None", "0", "No modifier.")]),
    ("[Flags] public enum Locks", "The locks that are on.", family("LOCK_"), [("None", "0", "No lock.")]),
    ("public enum MouseButton", "A button of the mouse.", family("BUTTON_"), []),
    ("public enum WheelDirection", "Where the wheel turned.", family("WHEEL_"), NONE),
    ("public enum Scheme", "A terminal's colour scheme.", family("SCHEME_"), NONE),
    ("public enum Introducer", "How an unknown sequence began.", family("INTRODUCER_"), NONE),
    ("public enum DropReason", "Why bytes were thrown away.", family("DROPPED_"), NONE),
    ("public enum ReplyKind", "What a reply answers.", REPLIES, NONE),
    ("public enum ModeState", "What a terminal says of a mode.", family("STATE_"), []),
    ("public enum TransferStatus", "A step of reading the typed clipboard.", family("TRANSFER_"), NONE),
    (
        "public enum Terminal",
        "The terminal whose meaning wins where two send the same bytes.",
        family("TERMINAL_"),
        [("Default", "0", "xterm for a decoder. A pump finds it out.")],
    ),
    (
        "[Flags] public enum Modes",
        "The kinds of input that a program can ask a terminal for.",
        family("MODE_") + [one for one in family("MODES_") if one.words != ["NONE"]],
        [("None", "0", "No mode.")],
    ),
    ("public enum RoutedKind", "What happened to a region.", family("ROUTED_"), []),
    ("public enum InputSource", "Where a pump's input comes from.", family("SOURCE_"), []),
    ("public enum Key", "One of these, or the code point of a character, as in `(Key)'q'`.", family("KEY_"), []),
    ("internal enum Status", "", STATUSES, []),
    ("internal enum QueryKind", "", family("QUERY_"), []),
    ("internal enum NativeMappedKind", "", family("MAPPED_"), []),
    ("[Flags] internal enum EventFlags : ushort", "", family("FLAG_"), []),
    *(
        (f"[Flags] internal enum {name}Flags", "", family(f"{name.upper()}_"), [])
        for name in ["Option", "Gesture", "Pump", "Handshake", "Support"]
    ),
]


def go() -> str:
    text = f"{NOTICE}\npackage vtin\n"
    for kind, start, constants in GO:
        text += f"\n// The values of [{kind}].\nconst (\n"
        for one in constants:
            words = [word if word in GO_CAPITALS else word.capitalize() for word in one.words if word != start.upper()]
            doc = f" // {one.summary().replace('`', '')}" if one.doc else ""
            text += f"{start}{''.join(words)} {kind} = {one.value}{doc}\n"
        text += ")\n"
    return subprocess.check_output(["gofmt"], input=text, text=True)


def xml(doc: str, indent: str) -> str:
    escaped = re.sub("`(.*?)`", r"<c>\1</c>", doc.replace("&", "&amp;").replace("<", "&lt;"))
    return "".join(f"{indent}/// {line}\n" for line in textwrap.wrap(f"<summary>{escaped}</summary>", 108))


def dotnet() -> str:
    enums: dict[str, list[str]] = {"Vtin": [], "Vtin.Interop": []}
    for declaration, doc, constants, extra in DOTNET:
        members = [("".join(map(str.capitalize, one.words)), one.value, one.summary()) for one in constants]
        text = (xml(doc, " " * 4) if doc else "") + f"    {declaration}\n    {{\n"
        for name, value, summary in [*extra, *members]:
            text += xml(summary, " " * 8) if doc else ""
            text += f"        {'Button' * name.isdigit()}{name} = {value},\n"
        enums["Vtin" if doc else "Vtin.Interop"].append(text + "    }\n")
    spaces = (f"\nnamespace {space}\n{{\n" + "\n".join(texts) + "}\n" for space, texts in enums.items())
    return f"{NOTICE}\nusing System;\n" + "".join(spaces)


def main(action: str) -> int:
    files = {ROOT / "bindings/go/constants.go": go(), ROOT / "bindings/dotnet/src/Constants.g.cs": dotnet()}
    if action == "write":
        for path, text in files.items():
            path.write_text(text)
    outdated = [path.name for path, text in files.items() if path.read_text() != text]
    if outdated:
        print("`make header` has to write", *outdated)
    return int(bool(outdated))


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]))
