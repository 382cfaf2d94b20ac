"""The C ABI's baseline: `abi.py check|extend PREFIX BASELINE`, for the installation under PREFIX.

The baseline has a line for each size, offset, constant, prototype and exported symbol, on a 64-bit system.
`check` fails on any difference. `extend` adds what is new, and never removes or changes a line.
"""

import re
import subprocess
import sys
import tempfile
from pathlib import Path


def measured(header: str, include: Path) -> list[str]:
    """What the C compiler makes of the header's constants and structs."""
    prints = [
        f'printf("constant {name} %lld\\n", (long long){name});'
        for name in re.findall(r"^#define (VTIN_\w+) ", header, re.M)
        if not name.startswith("VTIN_VERSION")
    ]
    for struct, body in re.findall(r"typedef struct (\w+) \{(.*?)\}", header, re.S):
        # An option struct may grow at its end, and says its own size.
        if not struct.endswith("options"):
            prints.append(f'printf("size {struct} %zu\\n", sizeof({struct}));')
        for kind, field in re.findall(r"(\w[\w ]*[ *])(\w+)(?:\[\d+\])?;", body):
            if field != "reserved" and (struct, field) != ("vtin_event", "padding"):
                place = f"offsetof({struct}, {field}), sizeof((({struct} *)0)->{field})"
                prints.append(f'printf("field {struct}.{field} {kind.strip()} at %zu size %zu\\n", {place});')
    source = "#include <stdio.h>\n#include <vtin.h>\nint main(void) {\n" + "\n".join(prints) + "\n}"
    with tempfile.TemporaryDirectory() as folder:
        program = f"{folder}/abi"
        subprocess.run(["cc", f"-I{include}", "-xc", "-", "-o", program], input=source, text=True, check=True)
        return subprocess.check_output([program], text=True).splitlines()


def current(prefix: Path) -> list[str]:
    header = re.sub(r"//.*|/\*(?s:.*?)\*/", "", (prefix / "include/vtin.h").read_text())
    calls = [" ".join(call.split()) for call in re.findall(r"^\w[\w *]*\bvtin_\w+\([^)]*\)", header, re.M)]
    without_names = [re.sub(r"(?<=[ *])\w+(?=[,)])", "", call).replace(" ,", ",").replace(" )", ")") for call in calls]
    command = ["nm", "-D", "--defined-only", "--format=just-symbols", str(prefix / "lib/libvtin.so")]
    symbols = subprocess.check_output(command, text=True).split()
    return [
        *measured(header, prefix / "include"),
        *(f"call {call}" for call in without_names),
        *(f"symbol {symbol}" for symbol in symbols),
    ]


def missing(lines: list[str], among: list[str]) -> list[str]:
    """A struct and its typedef are one type."""
    known = {line.replace("struct ", "") for line in among}
    return [line for line in lines if line.replace("struct ", "") not in known]


def main(action: str, prefix: Path, baseline: Path) -> int:
    now, promised = current(prefix), baseline.read_text().splitlines()
    faults = [f"changed or removed: {line}" for line in missing(promised, now)]
    added = missing(now, promised)
    if action == "extend" and not faults:
        baseline.write_text("".join(f"{line}\n" for line in promised + added))
    else:
        faults += [f"not in the baseline (`make header` adds it): {line}" for line in added]
    print("\n".join(faults), end="\n" if faults else "")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1], Path(sys.argv[2]), Path(sys.argv[3])))
