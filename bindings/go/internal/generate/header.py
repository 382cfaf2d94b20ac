"""What vtin.h declares, with the names and types that it has in Go."""

import re
from enum import Enum, auto
from typing import NamedTuple

CAPITALS = {"OK", "IO", "ID", "FD", "KP", "DA1", "DA2", "DA3", "CSI", "UTF8", "BS", "TTY", "VT"}
SCALARS = {"char": "byte", "uint8_t": "uint8", "size_t": "int", "ptrdiff_t": "int", "vtin_status": "Status"}
SCALARS |= {f"{sign}int{bits}_t": f"{sign}int{bits}" for sign in ["", "u"] for bits in [16, 32, 64]}


def camel(name: str) -> str:
    words = name.upper().removeprefix("VTIN_").split("_")
    return "".join(word if word in CAPITALS else word.capitalize() for word in words)


def go_type(c_type: str) -> str:
    return SCALARS.get(c_type) or camel(c_type)


class Kind(Enum):
    VALUE = auto()
    STRING = auto()
    POINTER = auto()
    # A pointer and the length that follows it.
    SLICE = auto()
    OBJECT = auto()
    # The array of events, its capacity if it has one, and the batch.
    BATCH = auto()


class Parameter(NamedTuple):
    kind: Kind
    name: str
    c_type: str
    is_const: bool = False
    has_capacity: bool = False

    def declaration(self) -> str:
        start = {Kind.VALUE: "", Kind.SLICE: "[]"}.get(self.kind, "*")
        return f"{self.name} {'string' if self.kind == Kind.STRING else start + go_type(self.c_type)}"


class Call(NamedTuple):
    name: str
    result: str
    parameters: list[Parameter]
    # The type of the object that it makes, for a call that does.
    makes: str

    def receiver(self) -> str:
        first = self.parameters[0] if self.parameters else None
        return first.c_type if first and first.kind == Kind.OBJECT and not self.makes else ""

    def has_batch(self) -> bool:
        return any(each.kind == Kind.BATCH for each in self.parameters)

    def signature(self) -> str:
        receiver = self.receiver()
        given = [each.declaration() for each in self.parameters[bool(receiver) :] if each.kind != Kind.BATCH]
        if self.makes:
            return f"func New{camel(self.makes)}({', '.join(given)}) (*{camel(self.makes)}, Status)"
        start = f"({self.parameters[0].declaration()}) " if receiver else ""
        result = {"void": "", "char": "string"}.get(self.result, go_type(self.result))
        name = camel(self.name.removeprefix(f"{receiver}_") if receiver else self.name)
        return f"func {start}{name}({', '.join(given)}) {f'(Batch, {result})' if self.has_batch() else result}"


class Header:
    def __init__(self, text: str) -> None:
        text = re.sub(r"//.*|/\*(?s:.*?)\*/|(?<!typedef )\bstruct ", "", text)
        constants = re.findall(r"^#define (VTIN_(?!VERSION|KEY_(?!NONE))\w+) (-?\d+)", text, re.M)
        self.constants: dict[str, str] = dict(constants)
        self.objects: list[str] = re.findall(r"typedef struct (\w+) \w+;", text)
        self.structs: dict[str, list[tuple[str, str, str]]] = {
            name: re.findall(r"(\w+) (\w+)(\[\d+\])?;", body)
            for name, body in re.findall(r"typedef struct (\w+) \{(.*?)\}", text, re.S)
            if name != "vtin_batch"
        }
        found = re.findall(r"^(?:const )?(\w+) \*?(vtin_\w+)\(([^)]*)\);", text, re.M)
        self.calls = {name: self.call(name, result, rest) for result, name, rest in found if name != "vtin_alignment"}

    def call(self, name: str, result: str, text: str) -> Call:
        rest = re.findall(r"(const )?(\w+) (\**)(\w+)", text)
        parameters, makes = list[Parameter](), ""
        while rest:
            const, c_type, stars, word = rest.pop(0)
            word = "length" if word == "len" else word[0] + camel(word)[1:] if "_" in word else word
            following = [each[1] + each[2] for each in rest]
            kind, taken = Kind.POINTER, 0
            if stars == "**":
                makes = c_type
                continue
            if not stars:
                kind = Kind.VALUE
            elif c_type in self.objects:
                kind = Kind.OBJECT
            elif c_type == "char" and const:
                kind = Kind.STRING
            elif following[:1] == ["vtin_batch*"] or (not const and following[:2] == ["size_t", "vtin_batch*"]):
                kind, taken = Kind.BATCH, following.index("vtin_batch*") + 1
            elif following[:1] == ["size_t"]:
                kind, taken = Kind.SLICE, 1
            del rest[:taken]
            parameters.append(Parameter(kind, word, c_type, bool(const), has_capacity=taken == 2))
        return Call(name, result, parameters, makes)
