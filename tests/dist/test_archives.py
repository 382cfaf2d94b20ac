"""What `make dist` packs for the platforms that PLATFORMS names, unpacked in another folder and used with no cargo."""

import os
import re
import shlex
import shutil
import unittest
from typing import ClassVar

from pty_program import check_viewer
from shell import ROOT, ShellTest

DIST = ROOT / "target/dist"
PLATFORMS = os.environ["PLATFORMS"].split()
CALLS = sorted(re.findall(r"^symbol (\w+)$", (ROOT / "ffi/abi.txt").read_text(), re.M))
FOUND = 'export PKG_CONFIG_PATH="$PWD/vtin/lib/pkgconfig"'
GO = """mkdir go; cd go; cp "$ROOT/bindings/go/examples/viewer/main.go" .
    go mod init viewer; go mod edit -require vtin@v0.0.0 -replace vtin=../vtin/go
    CGO_ENABLED=0 go build -o plain$(go env GOEXE); go build -tags vtin_cgo"""
MINGW = "x86_64-w64-mingw32-gcc"


def zig(target: str) -> str:
    """A C compiler. Unlike gcc and clang, this one adds no unwinder unasked, and macOS has one of its own."""
    unwinder = "" if "macos" in target else "-lunwind"
    return f'"$ROOT/target/zig/bin/python-zig" cc -target {target} -fno-sanitize=all {unwinder}'


class Folder(ShellTest):
    def test_each_archive_has_its_checksum(self) -> None:
        checked = self.sh(f'cd "{DIST}"; sha256sum --check SHA256SUMS')
        self.assertCountEqual(re.findall(r"^vtin-[\d.]+-([\w-]+)\.\S+: OK$", checked, re.M), PLATFORMS)

    def test_each_platform_has_its_runtime(self) -> None:
        self.assertCountEqual(os.listdir(DIST / "runtimes"), PLATFORMS)


class Archive(ShellTest):
    """What holds on every platform. The archive lies in `vtin`, beside a user's sources."""

    platform: str
    compiler: str
    processor: str
    library: str
    program = "vtin/bin/vtin"

    def setUp(self) -> None:
        super().setUp()
        (archive,) = DIST.glob(f"vtin-*[0-9]-{self.platform}.*")
        shutil.unpack_archive(archive, self.folder)
        self.sh('mv vtin-* vtin; cp "$ROOT"/bindings/c*/examples/viewer.c* "$ROOT"/tests/c/project/* .')

    def link(self, source: str, suffix: str = "") -> None:
        """Makes the programs `shared` and `static`."""
        self.sh(f"""{FOUND}
            {self.compiler} {source} -o shared{suffix} $(pkg-config --cflags --libs vtin)
            {self.compiler} {source} -o static{suffix} $(pkg-config --cflags --libs vtin-static)""")

    def needed(self, file: str) -> list[str]:
        return self.sh(f"llvm-readobj --needed-libs {file}").partition("[")[2].partition("]")[0].split()

    def test_it_is_for_its_processor(self) -> None:
        for file in [self.library, self.program]:
            self.assertIn(f"\nArch: {self.processor}\n", self.sh(f"llvm-readobj {file}"))

    def test_the_dotnet_runtime_is_its_library(self) -> None:
        self.sh(f'cmp {self.library} "{DIST}/runtimes/{self.platform}/native/$(basename {self.library})"')


class Linux(Archive):
    library = "vtin/lib/libvtin.so"
    runner: ClassVar[list[str]] = []
    runs: ClassVar[list[str]] = ["shared", "static", "vtin/bin/vtin"]

    def test_its_exports_and_name(self) -> None:
        self.assertCountEqual(self.sh(f"llvm-nm -D --defined-only -j {self.library}").split(), CALLS)
        dynamic = self.sh(f"llvm-readelf -d {self.library}")
        self.assertIn("soname: [libvtin.so.1]", dynamic)
        self.assertIn("NODELETE", dynamic)

    def test_viewers_link_and_run(self) -> None:
        self.link("viewer.c")
        self.assertIn("libvtin.so.1", self.needed("shared"))
        for viewer in self.runs:
            check_viewer([*self.runner, str(self.folder / viewer)])


class Glibc(Linux):
    def test_it_needs_no_more_than_glibc_2_17(self) -> None:
        for file in [self.library, self.program]:
            self.assertLessEqual(max(map(int, re.findall(r"GLIBC_2\.(\d+)", self.sh(f"llvm-readelf -V {file}")))), 17)
            self.assertRegex(" ".join(self.needed(file)), r"^((lib(c|m|dl|pthread|rt|util)|ld-linux\S*)\.so\.\d ?)+$")


class Musl(Linux):
    def test_it_needs_musl_alone_and_the_program_nothing(self) -> None:
        self.assertEqual(self.needed(self.library), ["libc.so"])
        self.assertEqual(self.needed(self.program), [])


class MacOS(Archive):
    library = "vtin/lib/libvtin.dylib"

    def test_its_exports_and_name(self) -> None:
        exported = self.sh(f"llvm-nm --extern-only --defined-only -j {self.library}").split()
        self.assertCountEqual(exported, [f"_{call}" for call in CALLS])
        self.assertEqual(
            self.sh(f"llvm-objdump --macho --dylib-id {self.library}").split()[-1], "@rpath/libvtin.1.dylib"
        )

    def test_it_needs_the_libraries_of_macos_11_alone(self) -> None:
        for file in [self.library, self.program]:
            self.assertRegex(" ".join(self.needed(file)), r"^/usr/lib/libSystem.B.dylib( @rpath/libvtin\S+)?$")
            self.assertIn("minos 11.0\n", self.sh(f"llvm-objdump --macho --private-headers {file}"))

    def test_viewers_link_and_would_find_the_library(self) -> None:
        # Zig has no iconv, which the static library names and does not call.
        self.sh("llvm-ar rc libiconv.a")
        self.link("viewer.c")
        # Only on a Mac does CMake know the flag for an rpath.
        self.sh("printf 'set(CMAKE_%s_RUNTIME_C_FLAG -Wl,-rpath,)\\n' SHARED_LIBRARY EXECUTABLE > mac.cmake")
        self.sh(f"""CC="$(eval echo {shlex.quote(self.compiler)})"; export CC CXX=$CC
            cmake -B build -DCMAKE_SYSTEM_NAME=Darwin -DCMAKE_PROJECT_INCLUDE="$PWD/mac.cmake" \\
                -DBUILD_SHARED_LIBS=ON -DCMAKE_PREFIX_PATH="$PWD/vtin"; cmake --build build -t viewer_c""")
        for viewer in ["shared", "build/viewer_c"]:
            self.assertIn("@rpath/libvtin.1.dylib", self.needed(viewer))
            (rpath,) = self.sh(f"llvm-objdump --macho --rpaths {viewer}").splitlines()[1:]
            self.assertTrue((self.folder / rpath / "libvtin.1.dylib").exists(), rpath)


class Windows(Archive):
    library = "vtin/bin/vtin.dll"
    program = "vtin/bin/vtin.exe"

    def test_its_exports_and_name(self) -> None:
        exports = self.sh(f"llvm-readobj --coff-exports {self.library}")
        self.assertCountEqual(re.findall(r"Name: (\S+)", exports), CALLS)
        self.link("viewer.c", ".exe")
        # By its path, since for -lvtin Zig takes the static library.
        self.sh(f"{self.compiler} viewer.c -Ivtin/include vtin/lib/libvtin.dll.a -o imports.exe")
        self.assertIn("vtin.dll", self.needed("imports.exe"))
        self.assertNotIn("vtin.dll", self.needed("static.exe"))

    def test_it_needs_the_libraries_of_windows_alone(self) -> None:
        own = r"(api-ms-win-\S+|kernel32|ntdll|msvcrt|bcryptprimitives|userenv|ws2_32)\.dll"
        for file in [self.library, self.program]:
            self.assertRegex(" ".join(self.needed(file)).lower(), rf"^({own} ?)+$")


class LinuxX64(Glibc):
    platform, processor, compiler = "linux-x64", "x86_64", zig("x86_64-linux-gnu.2.17")

    def test_gcc_cmake_and_go(self) -> None:
        self.sh(f"""{FOUND}; cc -static viewer.c -o whole $(pkg-config --cflags --libs vtin-static)
            cmake -B build -DCMAKE_PREFIX_PATH="$PWD/vtin"; cmake --build build -t viewer_c; {GO}""")
        for viewer in ["whole", "build/viewer_c", "go/viewer", "go/plain"]:
            check_viewer([str(self.folder / viewer)])


class LinuxArm64(Glibc):
    platform, processor, compiler = "linux-arm64", "aarch64", zig("aarch64-linux-gnu.2.17")
    runner: ClassVar[list[str]] = ["qemu-aarch64", "-L", "/usr/aarch64-linux-gnu"]


class MuslX64(Musl):
    platform, processor, compiler = "linux-musl-x64", "x86_64", zig("x86_64-linux-musl")


class MuslArm64(Musl):
    platform, processor, compiler = "linux-musl-arm64", "aarch64", zig("aarch64-linux-musl")
    runner: ClassVar[list[str]] = ["qemu-aarch64"]
    # `shared` is only linked: no package for x86-64 has this processor's loader.
    runs: ClassVar[list[str]] = ["static", "vtin/bin/vtin"]


class MacX64(MacOS):
    platform, processor, compiler = "osx-x64", "x86_64", zig("x86_64-macos.11.0") + " -L."


class MacArm64(MacOS):
    platform, processor, compiler = "osx-arm64", "aarch64", zig("aarch64-macos.11.0") + " -L."


class WindowsX64(Windows):
    platform, processor, compiler = "win-x64", "x86_64", MINGW

    def test_c_cmake_and_go_run(self) -> None:
        self.link("decode.c", ".exe")
        self.assertIn("vtin.dll", self.needed("shared.exe"))
        cmake = f"cmake -DCMAKE_SYSTEM_NAME=Windows -DCMAKE_C_COMPILER={MINGW} -DCMAKE_CXX_COMPILER={MINGW[:-2]}++"
        self.sh(f"""{FOUND}; {cmake} -B build -DBUILD_SHARED_LIBS=ON -DCMAKE_PREFIX_PATH="$PWD/vtin"
            cmake --build build -t decode; cp build/decode.exe {self.library} .
            export CGO_ENABLED=1 GOOS=windows GOARCH=amd64 CC={MINGW}; {GO}; cp ../vtin.dll .""")
        for program in ["shared", "static", "decode"]:
            self.assertEqual(self.sh(f'"$ROOT/tools/wine" {program}.exe < /dev/null').strip(), "key press up")
        for name in ["viewer", "plain"]:
            viewer = shlex.quote(str(self.folder / f"go/{name}.exe"))
            self.sh(f'python3 "$ROOT/tests/windows/conpty/run.py" --hosts 1.25 --viewer {viewer}')


class WindowsArm64(Windows):
    platform, processor, compiler = "win-arm64", "aarch64", zig("aarch64-windows-gnu")


CASES = [LinuxX64, LinuxArm64, MuslX64, MuslArm64, MacX64, MacArm64, WindowsX64, WindowsArm64]
BY_PLATFORM = {case.platform: case for case in CASES}


def load_tests(loader: unittest.TestLoader, *_: object) -> unittest.TestSuite:
    return unittest.TestSuite(map(loader.loadTestsFromTestCase, [Folder, *(BY_PLATFORM[name] for name in PLATFORMS)]))
