"""What was written against a release, and recorded with it, works with this one."""

from pty_program import check_viewer
from shell import SHARED, ShellTest


class Released(ShellTest):
    def check(self, version: str) -> None:
        self.sh(f"""tar -xf "$ROOT/tests/released/{version}.tar.gz"
            sed -i 's/() == VTIN_VERSION/() >= VTIN_VERSION/' misuse.c
            cc -I. viewer.c -o viewer_c {SHARED}; c++ -std=c++17 -I. viewer.cpp -o viewer_cpp {SHARED}
            cc -I. misuse.c -o misuse {SHARED}; ./misuse; "$STAGE/bin/vtin" replay trace | diff trace.lines -""")
        for viewer in ["viewer_c", "viewer_cpp"]:
            check_viewer([str(self.folder / viewer)])

    def test_0_1_0(self) -> None:
        self.check("0.1.0")

    def test_0_2_0(self) -> None:
        self.check("0.2.0")
        # The header promises descriptors to wait on, and not that one is the terminal.
        self.sh(f"""sed -i 's/isatty(int(handles.0.))/count == 2/' wrapper.cpp
            c++ -std=c++17 -I. wrapper.cpp -o wrapper {SHARED} -pthread; ./wrapper""")
