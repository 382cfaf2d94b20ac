"""Tests one build: `dotnet_build.py STAGE RUNTIME FOLDER`, where RUNTIME starts the programs in FOLDER."""

import os
import re
import resource
import subprocess
import sys
import traceback
from pathlib import Path

ROOT = Path(__file__).resolve().parents[3]
sys.path.insert(0, str(ROOT / "tests/support"))

from pty_program import check_viewer  # noqa: E402

STAGE, RUNTIME, FOLDER = Path(sys.argv[1]), sys.argv[2], Path(sys.argv[3])
TESTS = [RUNTIME, str(FOLDER / "Vtin.Tests.dll")]
VIEWER = [RUNTIME, str(FOLDER / "KeyViewer.dll")]
# What trimming or ahead-of-time compilation can break, by its name in an assembly's metadata.
DYNAMIC = [
    "Activator",
    "BindingFlags",
    "GetFunctionPointerForDelegate",
    "GetTypeFromHandle",
    "MethodInfo",
    "PtrToStructure",
    "SizeOf",
    "System.Linq.Expressions",
    "System.Reflection.Emit",
]


def layouts_and_constants_are_the_headers() -> None:
    claims = subprocess.run([*TESTS, "layout"], capture_output=True, text=True, check=True).stdout
    assert "offsetof(vtin_event, mode_state)" in claims, claims
    compiler = [os.environ.get("CC", "cc"), "-std=c11", "-fsyntax-only", f"-I{STAGE}/include", "-xc", "-"]
    subprocess.run(compiler, input=f"#include <vtin.h>\n{claims}", text=True, check=True)


def nothing_needs_reflection() -> None:
    def found(assembly: str) -> list[str]:
        metadata = (FOLDER / assembly).read_bytes()
        return [name for name in DYNAMIC if f"{name}\0".encode() in metadata]

    assert found("Vtin.Tests.dll"), "the search does not find the reflection that the tests use"
    assert not found("Vtin.Managed.dll"), found("Vtin.Managed.dll")


def the_package_has_the_workspaces_version() -> None:
    version = re.findall(r'^version = "(.*)"', (ROOT / "Cargo.toml").read_text(), re.M)[0]
    assert f"<Version>{version}</Version>" in (ROOT / "bindings/dotnet/src/Vtin.csproj").read_text()


def the_viewer_works() -> None:
    check_viewer(VIEWER)


def the_viewer_says_when_there_is_no_terminal() -> None:
    done = subprocess.run(VIEWER, stdin=subprocess.DEVNULL, capture_output=True, start_new_session=True, timeout=60)
    assert done.returncode == 1 and b"terminal" in done.stderr, done


def main() -> int:
    print(f"{Path(RUNTIME).name} ({FOLDER.name})", flush=True)
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    status = subprocess.run([*TESTS, "test", str(ROOT / "tests/cases")], timeout=600).returncode
    tests = [
        layouts_and_constants_are_the_headers,
        nothing_needs_reflection,
        the_package_has_the_workspaces_version,
        the_viewer_works,
        the_viewer_says_when_there_is_no_terminal,
    ]
    failed = 0
    for test in tests:
        try:
            test()
        except (AssertionError, subprocess.SubprocessError):
            print(f"FAIL {test.__name__}\n{traceback.format_exc()}")
            failed += 1
    print(f"programs: {len(tests) - failed} passed, {failed} failed")
    return 1 if failed or status else 0


if __name__ == "__main__":
    sys.exit(main())
