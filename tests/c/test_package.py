"""What a user builds outside the checkout."""

from pty_program import check_viewer
from shell import ShellTest

COPY = 'cp "$ROOT"/bindings/c*/examples/viewer.c* "$ROOT"/tests/c/project/* .'
# A repository of the files as they are now, committed or not.
REPOSITORY = """
mkdir repository
(cd "$ROOT"; git ls-files -co --exclude-standard | tar --ignore-failed-read -cT -) | tar -xC repository
git -C repository init -qb main
git -C repository add -A
git -C repository -c user.name=test -c user.email=test@example.invalid commit -qm test
"""


class Installed(ShellTest):
    def check_viewers(self, folder: str = ".") -> None:
        for name in ["viewer_c", "viewer_cpp"]:
            check_viewer([str(self.folder / folder / name)])

    def check_small(self, program: str) -> None:
        self.assertEqual(self.sh(f"strip {program}; ./{program}"), "key press up\n")
        self.assertNotIn("libvtin", self.sh(f"readelf -d {program}"))
        self.assertLessEqual((self.folder / program).stat().st_size, 150_000)

    def test_a_program_that_only_decodes_is_static_and_small(self) -> None:
        flags = '$(PKG_CONFIG_PATH="$STAGE/lib/pkgconfig" pkg-config --cflags --libs vtin-static)'
        self.sh(f"{COPY}; cc decode.c -o decode {flags}")
        self.check_small("decode")

    def test_destdir_holds_everything_and_is_named_nowhere(self) -> None:
        self.sh('make -sC "$ROOT" install PREFIX=/opt/v DESTDIR="$PWD/to"')
        self.assertEqual(
            self.sh("cd to/opt/v; find . ! -type d | LC_ALL=C sort | cut -c3-").split(),
            [
                *["bin/vtin", "include/vtin.h", "include/vtin.hpp"],
                *["lib/cmake/vtin/vtin-config-version.cmake", "lib/cmake/vtin/vtin-config.cmake"],
                *["lib/libvtin.a", "lib/libvtin.so", "lib/libvtin.so.1"],
                *["lib/pkgconfig/vtin-static.pc", "lib/pkgconfig/vtin.pc"],
                *["share/licenses/vtin/LICENSE-APACHE", "share/licenses/vtin/LICENSE-MIT"],
            ],
        )
        flags = self.sh("PKG_CONFIG_PATH=to/opt/v/lib/pkgconfig pkg-config --cflags --libs vtin")
        self.assertEqual(flags.split(), ["-I/opt/v/include", "-L/opt/v/lib", "-lvtin"])

    def test_pkg_config(self) -> None:
        flags = '$WARNINGS $(pkg-config --cflags --libs vtin) -Wl,-rpath,"$STAGE/lib"'
        self.sh(f"""{COPY}; export PKG_CONFIG_PATH="$STAGE/lib/pkgconfig"
            cc -std=c99 viewer.c -o viewer_c {flags}; c++ -std=c++17 viewer.cpp -o viewer_cpp {flags}""")
        self.check_viewers()

    def test_cmake_with_either_library(self) -> None:
        for shared in ["ON", "OFF"]:
            self.sh(f'{COPY}; cmake -B {shared} -DCMAKE_PREFIX_PATH="$STAGE" -DBUILD_SHARED_LIBS={shared}')
            self.sh(f"cmake --build {shared} -j2")
            self.assertEqual("libvtin.so.1" in self.sh(f"readelf -d {shared}/viewer_c"), shared == "ON")
            self.check_viewers(shared)
        self.check_small("OFF/decode")

    def test_cmake_fetches_from_git(self) -> None:
        self.sh(f'{REPOSITORY}\n{COPY}; cmake -B build -DVTIN_GIT="file://$PWD/repository"; cmake --build build -j2')
        self.check_viewers("build")
        self.check_small("build/decode")


class Crates(ShellTest):
    def test_the_libraries_are_packaged(self) -> None:
        self.sh(f"{REPOSITORY}\ncd repository; cargo package -q --locked -p vtin -p vtin-pump -p vtin-ffi")
        for name in ["vtin", "vtin-pump", "vtin-ffi"]:
            listed = self.sh(f"tar -tf repository/target/package/{name}-[0-9]*.crate")
            for file in ["README.md", "LICENSE-MIT", "LICENSE-APACHE"]:
                self.assertIn(file, listed)

    def test_the_program_installs_from_git(self) -> None:
        self.sh(f'{REPOSITORY}\ncargo install -q --debug --locked --git "file://$PWD/repository" --root . vtin-cli')
        check_viewer([str(self.folder / "bin/vtin")])
