"""vtin.hpp under each dialect of C++."""

import re
import signal

from shell import ROOT, SANITIZED, SHARED, ShellTest

MODERN = f'"$ROOT/tests/c/modern.cpp" {SHARED} -o modern'
# Each enum, and how the names of its constants begin in C.
ENUMS = {"Kind": "EVENT", "Key": "KEY", "Reply": "REPLY", "Wheel": "WHEEL", "Scheme": "SCHEME", "Mods": "MOD"}


class Dialects(ShellTest):
    def test_with_no_exceptions_misuse_aborts_with_its_words(self) -> None:
        self.sh(f"c++ -std=c++17 -fno-exceptions {SANITIZED} {MODERN}; ./modern")
        done = self.attempt("ulimit -c 0; exec ./modern misuse")
        self.assertEqual(done.returncode, -signal.SIGABRT)
        self.assertRegex(done.stdout, r"^vtin: .*value")

    def test_ranges_and_format(self) -> None:
        compiler = self.sh('"$ROOT/tools/cxx-with-format"').strip()
        self.sh(f'{compiler} $WARNINGS -I"$STAGE/include" {MODERN}; ./modern')

    def test_the_enums_have_each_constant_of_the_header(self) -> None:
        header, claims = (ROOT / "include/vtin.h").read_text(), "#include <vtin.hpp>\n"
        actions = {"KeyAction": "PRESS|REPEAT|RELEASE", "MouseAction": r"(?!REPEAT)\w+"}
        families = [(enum, start, r"\w+") for enum, start in ENUMS.items()] + [("Button", "BUTTON", r"(?!NONE)\w+")]
        for enum, start, names in families + [(enum, "ACTION", names) for enum, names in actions.items()]:
            found = re.findall(rf"#define VTIN_{start}_({names}) ", header)
            self.assertGreater(len(found), 1)
            for name in found:
                member = "Unnamed" if name == "NONE" else "Button" * name.isdigit() + name.title().replace("_", "")
                claims += f"static_assert(unsigned(vtin::{enum}::{member}) == VTIN_{start}_{name});\n"
        (self.folder / "claims.cpp").write_text(claims)
        self.sh('c++ -std=c++17 -fsyntax-only -I"$STAGE/include" claims.cpp')

    def test_it_compiles_after_the_macros_of_curses_and_termios(self) -> None:
        self.sh(r"""printf '#include <curses.h>\n#include <termios.h>\n#define None 0L\n#include <vtin.hpp>\n' > a.cpp
            c++ -std=c++20 -fsyntax-only $WARNINGS -I"$STAGE/include" a.cpp""")
