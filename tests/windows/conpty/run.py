"""Runs vtin's Windows programs on Microsoft's console host under Wine. See README.md."""

import argparse
import reprlib
import subprocess
import sys
from collections import Counter
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import checks
from console import TERMINALS
from hosts import HERE, PACKAGES, prepare

Job = tuple[Callable[[str, str, list[str]], checks.Results], str, str, list[str]]

# The checks that fail by the doing of hosts up to 1.21, whatever the program.
LOSES_ESC = "loses an ESC that ends one of its reads, once it has seen a win32 report"
HOST_FAULTS = {
    "mouse flood": "loses the start of a sequence that is cut across its reads",
    "paste that ends across a read": LOSES_ESC,
    "paste cut after its first ESC": LOSES_ESC,
    "arrow cut after ESC": LOSES_ESC,
}


def run(job: Job) -> Counter[str]:
    check, version, terminal, command = job
    tally = Counter[str]()
    for name, actual, right in check(version, terminal, command):
        is_hosts = version < "1.22" and name in HOST_FAULTS and (HOST_FAULTS[name] != LOSES_ESC or terminal == "wt")
        tally["passed" if actual == right else "faults of the host" if is_hosts else "failed"] += 1
        if actual != right:
            wrong = [line for line in actual if line not in right] or [line for line in right if line not in actual]
            why = f"the host {HOST_FAULTS[name]}" if is_hosts else f"FAIL {reprlib.repr(wrong or actual)}"
            print(f"{version} {terminal} {Path(command[-1]).name}: {name}: {why}", flush=True)
    return tally


def own_jobs(built: Path, version: str) -> list[Job]:
    program, frames = [str(built / "vtin.exe")], [str(built / "frames.exe")]
    viewers = [program, [str(built / "examples/viewer.exe")]]
    jobs: list[Job] = [(checks.viewer, version, terminal, viewer) for terminal in TERMINALS for viewer in viewers]
    jobs += [(check, version, "xterm", program) for check in [checks.captures, checks.ask]]
    return jobs + [(check, version, "xterm", frames) for check in [checks.frames, checks.native]]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--hosts", type=str.split, default=list(PACKAGES), help=" ".join(PACKAGES))
    what = parser.add_mutually_exclusive_group(required=True)
    what.add_argument("--built", type=Path, help="cargo's folder with vtin.exe, vtin.dll and the examples")
    what.add_argument("--viewer", nargs="+", help="another program that prints event lines, with absolute paths")
    what.add_argument("--run", nargs="+", help="a test program, which has to end with status 0")
    options = parser.parse_args()
    reprlib.aRepr.maxstring = 100
    for version in options.hosts:
        prepare(version)
    if options.run:
        jobs: list[Job] = [(checks.succeeds, host, "wt", options.run) for host in options.hosts]
    elif options.viewer:
        jobs = [(checks.viewer, host, kind, options.viewer) for host in options.hosts for kind in ["wt", "kitty"]]
    else:
        built = options.built.resolve()
        build = [HERE / "frames.c", f"-I{HERE.parents[2]}/include", built / "vtin.dll", "-o", built / "frames.exe"]
        subprocess.run(["x86_64-w64-mingw32-gcc", *build], check=True)
        jobs = [job for version in options.hosts for job in own_jobs(built, version)]
    with ThreadPoolExecutor(2) as pool:
        tally = sum(pool.map(run, jobs), Counter[str]())
    print("console hosts:", ", ".join(f"{tally[kind]} {kind}" for kind in ["passed", "failed", "faults of the host"]))
    return int(tally["failed"] > 0)


if __name__ == "__main__":
    sys.exit(main())
