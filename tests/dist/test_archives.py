"""What `make dist` packs, unpacked in another folder and used with no cargo, from C and from Go."""

import shlex

from pty_program import check_viewer
from shell import ShellTest

COPY = 'cp "$ROOT"/bindings/c*/examples/viewer.c* "$ROOT"/tests/c/project/* .; export PKG_CONFIG_PATH=$(echo "$PWD"/vtin-*/lib/pkgconfig)'
GO = """mkdir go; cd go; cp "$ROOT/bindings/go/examples/viewer/main.go" .
    go mod init viewer; go mod edit -require vtin@v0.0.0 -replace "vtin=$(echo ../vtin-*/go)"
    CGO_ENABLED=0 go build -o plain$(go env GOEXE); go build -tags vtin_cgo"""
MINGW = "x86_64-w64-mingw32-gcc"


class Archives(ShellTest):
    def test_linux(self) -> None:
        self.sh(f"""tar -xf "$ROOT"/target/dist/vtin-*-linux-*.tar.gz; {COPY}
            cc viewer.c -o shared $(pkg-config --cflags --libs vtin)
            cc viewer.c -o static $(pkg-config --cflags --libs vtin-static)
            cmake -B build -DCMAKE_PREFIX_PATH="$(echo "$PWD"/vtin-*)"; cmake --build build -t viewer_c; {GO}""")
        for viewer in ["shared", "static", "build/viewer_c", "go/viewer", "go/plain"]:
            check_viewer([str(self.folder / viewer)])

    def test_windows(self) -> None:
        cmake = f"cmake -DCMAKE_SYSTEM_NAME=Windows -DCMAKE_C_COMPILER={MINGW} -DCMAKE_CXX_COMPILER={MINGW[:-2]}++"
        self.sh(f"""python3 -m zipfile -e "$ROOT"/target/dist/vtin-*-windows-*.zip .; {COPY}
            {MINGW} decode.c -o shared.exe $(pkg-config --cflags --libs vtin)
            {MINGW} decode.c -o static.exe $(pkg-config --cflags --libs vtin-static)
            {cmake} -B build -DBUILD_SHARED_LIBS=ON -DCMAKE_PREFIX_PATH="$(echo "$PWD"/vtin-*)"
            cmake --build build -t decode; cp build/decode.exe vtin-*/bin/vtin.dll .
            export CGO_ENABLED=1 GOOS=windows GOARCH=amd64 CC={MINGW}; {GO}; cp ../vtin.dll .""")
        for program in ["shared", "static", "decode"]:
            self.assertEqual(self.sh(f'"$ROOT/tools/wine" {program}.exe < /dev/null').strip(), "key press up")
        for name in ["viewer", "plain"]:
            viewer = shlex.quote(str(self.folder / f"go/{name}.exe"))
            self.sh(f'python3 "$ROOT/tests/windows/conpty/run.py" --hosts 1.25 --viewer {viewer}')

    def test_the_runtimes_of_the_dotnet_package(self) -> None:
        found = self.sh('cd "$ROOT/target/dist/runtimes"; ls */native/*')
        self.assertRegex(found, r"^linux-\w+/native/libvtin.so\nwin-x64/native/vtin.dll\n$")
