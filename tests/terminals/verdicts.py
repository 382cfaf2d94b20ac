"""Waiting for files in the working directory, and counting the checks on them."""

import os
import re
import shutil
import time
from collections.abc import Callable
from pathlib import Path

RESULTS: list[bool] = []


def until(test: Callable[[], object], seconds: float = 15) -> bool:
    end = time.monotonic() + seconds
    while not test() and time.monotonic() < end:
        time.sleep(0.05)
    return bool(test())


def read(path: str) -> str:
    return Path(path).read_text(errors="replace") if Path(path).exists() else ""


def enter_new_folder(name: str) -> Path:
    folder = Path("/mnt", name)
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir()
    os.chdir(folder)
    return folder


def check(what: str, passed: object, got: str = "") -> None:
    RESULTS.append(bool(passed))
    if not passed:
        print(f"FAIL {Path.cwd().name}: {what}: got {got[-200:]!r}", flush=True)
        for kind in filter(read, ["trace", "events"]):
            Path(re.sub(r"\W+", "-", f"failed {what}") + f".{kind}").write_text(read(kind)[:20000])


def expect_events(what: str, act: Callable[[], object], pattern: str) -> str:
    """Looks for `pattern` in the events that follow `act`, and gives them."""
    before = len(read("events"))
    act()
    found = until(lambda: re.search(pattern, read("events")[before:], re.S))
    check(what, found, read("events")[before:])
    return read("events")[before:]
