"""Follows docs/dotnet.md in an empty folder outside the checkout: `dotnet_docs.py ROUTE...`, each mono or sdk."""

import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[3]
sys.path.insert(0, str(ROOT / "tests/support"))

from pty_program import check_viewer  # noqa: E402

PAGE = (ROOT / "docs/dotnet.md").read_text(encoding="utf-8")
HEADINGS = {"mono": "### With Mono", "sdk": "### With the .NET SDK"}


def block_after(heading: str, language: str) -> str:
    found = re.search(rf"^{re.escape(heading)}\n.*?^```{language}\n(.*?)^```$", PAGE, re.M | re.S)
    assert found, f"no {language} block after {heading}"
    return found[1]


def follow(route: str) -> None:
    *steps, start = block_after(HEADINGS[route], "sh").splitlines()
    with tempfile.TemporaryDirectory() as folder:
        # A package of the same version in the user's cache would hide the one that is made here.
        os.environ.update(VTIN=str(ROOT), NUGET_PACKAGES=f"{folder}/cache")
        project = Path(folder, "viewer")
        project.mkdir()
        os.chdir(project)
        subprocess.run(["sh", "-euc", "\n".join(steps)], check=True)
        check_viewer(start.split())
        os.chdir(ROOT)


def main() -> None:
    for name in ["LD_LIBRARY_PATH", "DYLD_LIBRARY_PATH", "MONO_PATH", "CARGO_TARGET_DIR", "MAKEFLAGS"]:
        os.environ.pop(name, None)
    example = (ROOT / "bindings/dotnet/examples/KeyViewer/Program.cs").read_text(encoding="utf-8")
    assert block_after("## A key viewer", "csharp") == example, "the page's example is not the compiled one"
    assert not re.findall(r"\]\((?!#|https://)\S+\)", PAGE), "the page is the package's readme: no relative link works"
    for route in sys.argv[1:]:
        follow(route)
    print(f"docs: {len(sys.argv)} passed, 0 failed")


if __name__ == "__main__":
    main()
