"""The header and the libraries."""

from shell import ROOT, SANITIZED, SHARED, STATIC, ShellTest

BARE = '-ffreestanding -fno-stack-protector $WARNINGS -I"$ROOT/include" "$ROOT/tests/c/freestanding.c"'
LINK_BARE = f"cc -nostdlib -static -Wl,-e,start,--gc-sections {BARE}"
FREESTANDING = '--locked --release --manifest-path "$ROOT/ffi/Cargo.toml" --no-default-features --crate-type staticlib'


class Header(ShellTest):
    def test_it_is_what_cbindgen_generates(self) -> None:
        self.sh('cd "$ROOT"; cargo run -q --locked -p vtin-header | diff include/vtin.h -')

    def test_it_compiles_without_warnings(self) -> None:
        self.sh("echo '#include <vtin.h>' > a.c; cp a.c a.cpp; echo '#include <vtin.hpp>' > b.cpp")
        for c, cpp in [("gcc", "g++"), ("clang", "clang++"), ("x86_64-w64-mingw32-gcc", "x86_64-w64-mingw32-g++")]:
            for command in [f"{c} -std=c99 a.c", f"{c} -std=c11 a.c", f"{cpp} -std=c++17 a.cpp b.cpp"]:
                self.sh(f'{command} -fsyntax-only $WARNINGS -I"$STAGE/include"')

    def test_it_compiles_after_the_macros_of_windows(self) -> None:
        self.sh(r"""printf '#include <windows.h>\n#define small char\n#include <vtin.hpp>\n' > a.cpp
            x86_64-w64-mingw32-g++ -std=c++17 -fsyntax-only $WARNINGS -I"$STAGE/include" a.cpp""")

    def test_the_abi_is_the_baseline(self) -> None:
        self.sh('python3 "$ROOT/ffi/abi.py" check "$STAGE" "$ROOT/ffi/abi.txt"')

    def test_the_baseline_sees_a_change(self) -> None:
        for change in [
            "s/uint16_t count;/uint32_t count;/",
            "s/VTIN_WOKEN 2/VTIN_WOKEN 9/",
            "s/int16_t left/int left/",
        ]:
            self.sh(f'rm -rf changed; cp -r "$STAGE" changed; sed -i "{change}" changed/include/vtin.h')
            done = self.attempt('python3 "$ROOT/ffi/abi.py" check changed "$ROOT/ffi/abi.txt"')
            self.assertIn("changed or removed", done.stdout)
            self.assertEqual(done.returncode, 1)

    def test_the_shared_library_has_a_soname_and_exports_the_headers_calls_alone(self) -> None:
        self.assertIn("[libvtin.so.1]", self.sh('readelf -d "$STAGE/lib/libvtin.so" | grep SONAME'))
        exported = self.sh('nm -D --defined-only --format=just-symbols "$STAGE/lib/libvtin.so"').split()
        header = (ROOT / "include/vtin.h").read_text()
        self.assertEqual([name for name in exported if not name.startswith("vtin_") or f"{name}(" not in header], [])


class Hosted(ShellTest):
    def test_the_case_files_hold_linked_both_ways(self) -> None:
        for library, capacity in [(STATIC, 64), (SHARED, 1)]:
            self.sh(f'cc -O1 {SANITIZED} "$ROOT/tests/c/replay.c" {library} -o replay')
            self.sh(f'EVENT_CAPACITY={capacity} python3 "$ROOT/tests/check.py" ./replay')

    def test_misuse_gets_a_status(self) -> None:
        self.sh(f'cc -std=c99 {SANITIZED} "$ROOT/tests/c/misuse.c" {STATIC} -o misuse; ./misuse')

    def test_a_connection_in_use_and_misuse(self) -> None:
        self.sh(f'cc -std=c99 {SANITIZED} "$ROOT/tests/c/connection.c" {SHARED} -o connection; ./connection')

    def test_the_cpp_wrapper(self) -> None:
        self.sh(f'c++ -std=c++17 {SANITIZED} "$ROOT/tests/c/wrapper.cpp" {SHARED} -pthread -o wrapper; ./wrapper')


class Freestanding(ShellTest):
    def library(self, features: str) -> str:
        self.sh(f'cargo rustc -q {FREESTANDING} --features "{features}" --target-dir "$ROOT/target/freestanding"')
        return '"$ROOT/target/freestanding/release/libvtin.a"'

    def test_a_program_with_no_c_library_links_and_runs(self) -> None:
        self.sh(f"{LINK_BARE} {self.library('')} -o bare; ./bare")

    def test_no_panic_is_reachable_from_the_calls(self) -> None:
        library = self.library("link-check")
        self.sh(f"{LINK_BARE} -DEVERYTHING {library}")
        self.assertIn("vtin_a_panic_is_reachable", self.attempt(f"{LINK_BARE} -DCONTROL {library}").stdout)

    def test_it_builds_for_a_microcontroller_with_no_panic_and_within_its_size(self) -> None:
        self.assertLess(int(self.sh('"$ROOT/tools/code-size"').split()[-2]), 44 << 10)
