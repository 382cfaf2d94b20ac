"""Builds the programs of tests/hosts as a user would: C and C++ against an installation, Rust outside the workspace."""

import shutil
import subprocess
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).parents[2]
SOURCES = ROOT / "tests/hosts"
# A plain `cargo build` does not optimise, unlike this workspace's.
MANIFEST = """[package]
name = "hosts"
version = "0.0.0"
edition = "2024"
{programs}
[dependencies]
vtin-pump = {{ path = "{checkout}/pump", features = ["stream"] }}
libc = "0.2"
[profile.dev]
debug = false
[profile.release]
panic = "abort"
[workspace]
"""


@dataclass(frozen=True)
class Hosts:
    """The programs for the installation at `prefix`, which was made from `checkout`."""

    prefix: Path
    checkout: Path = ROOT

    @property
    def folder(self) -> Path:
        return self.checkout / "target/hosts"

    def native(self, name: str) -> str:
        return str(self.folder / name.replace(".", "-"))

    def rust(self, name: str, profile: str = "debug") -> str:
        """A release build aborts on a panic."""
        return str(self.folder / profile / name)

    def build(self, *names: str) -> None:
        """Builds these files. Rust's are built all together."""
        self.folder.mkdir(parents=True, exist_ok=True)
        link = [f"-I{self.prefix}/include", f"-L{self.prefix}/lib", f"-Wl,-rpath,{self.prefix}/lib", "-lvtin"]
        for name in (name for name in names if not name.endswith(".rs")):
            compiler = ["c++", "-std=c++17"] if name.endswith(".cpp") else ["cc"]
            subprocess.run([*compiler, str(SOURCES / name), *link, "-o", self.native(name)], check=True)
        if any(name.endswith(".rs") for name in names):
            programs = "".join(
                f'[[bin]]\nname = "{path.stem}"\npath = "{path}"\n' for path in sorted(SOURCES.glob("*.rs"))
            )
            (self.folder / "Cargo.toml").write_text(MANIFEST.format(programs=programs, checkout=self.checkout))
            shutil.copy(self.checkout / "Cargo.lock", self.folder)
            for profile in ["dev", "release"]:
                build = ["cargo", "build", "-q", "--profile", profile, "--target-dir", str(self.folder)]
                subprocess.run(build, cwd=self.folder, check=True)
