"""What was written against a release, and recorded with it, works with this one."""

from pty_program import check_viewer
from shell import ROOT, ShellTest


class Released(ShellTest):
    def test_each_releases_header_examples_and_trace(self) -> None:
        releases = sorted((ROOT / "tests/released").glob("*.tar.gz"))
        self.assertTrue(releases)
        for release in releases:
            link = '-I. -L"$STAGE/lib" -Wl,-rpath,"$STAGE/lib" -lvtin'
            self.sh(f"""tar -xf {release}; sed -i 's/() == VTIN_VERSION/() >= VTIN_VERSION/' misuse.c
                cc viewer.c -o viewer_c {link}; c++ -std=c++17 viewer.cpp -o viewer_cpp {link}
                cc misuse.c -o misuse {link}; ./misuse; "$STAGE/bin/vtin" replay trace | diff trace.lines -""")
            for viewer in ["viewer_c", "viewer_cpp"]:
                check_viewer([str(self.folder / viewer)])
