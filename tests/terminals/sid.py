#!/usr/bin/env python3
"""Runs the program live in the terminals of Debian sid, in a chroot with no network. Needs root.

ROOT is built if it is missing, which takes 2 GB. OUT/TERMINAL gets a screenshot, and the trace and events of each
check that fails.
"""

import argparse
import shutil
import subprocess
import sys
from pathlib import Path

from live_checks import SESSIONS

PACKAGES = """kitty foot foot-terminfo alacritty tmux lxterminal konsole xterm weston wl-clipboard xvfb xdotool xclip
x11-xkb-utils x11-apps xkb-data libx11-data libgl1-mesa-dri libegl1 libgles2 libgl1 libxkbcommon-x11-0 libxcursor1
libxi6 fonts-dejavu-core ncurses-term python3 locales luit qemu-system-x86 linux-image-amd64 busybox-static cpio"""
# The mounts are in a namespace of their own, and go with it.
ENTER = """
root=$1
mount -t proc proc "$root/proc"
mount --rbind /dev "$root/dev"
mount -t tmpfs tmp "$root/tmp"
mount --bind "$2" "$root/mnt"
cp "$3" "$root/tmp/vtin"
cp "$4"/*.py "$root/tmp"
shift 4
exec chroot "$root" env -i PATH=/tmp:/usr/sbin:/usr/bin LANG=C.UTF-8 DISPLAY=:0 LIBGL_ALWAYS_SOFTWARE=1 \\
    DEBIAN_FRONTEND=noninteractive XDG_CACHE_HOME=/tmp DBUS_SESSION_BUS_ADDRESS=disabled: WINIT_X11_SCALE_FACTOR=1 "$@"
"""


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    for name in ["vtin", "root", "out"]:
        parser.add_argument(name, metavar=name.upper(), type=lambda text: Path(text).resolve())
    parser.add_argument("only", metavar="TERMINAL", nargs="*", help=f"of: {' '.join(SESSIONS)}")
    parser.add_argument("--mirror", default="", help="default: debootstrap's")
    parser.add_argument("--apt-conf", type=Path, help="a file of apt.conf.d that the mirror needs")
    args = parser.parse_args()
    if unknown := set(args.only) - set(SESSIONS):
        parser.error(f"no such terminal: {' '.join(unknown)}")
    args.out.mkdir(parents=True, exist_ok=True)
    unshare = ["unshare", "--mount", "--pid", "--kill-child"]
    enter = ["sh", "-ec", ENTER, "sh", args.root, args.out, args.vtin, Path(__file__).resolve().parent]
    if not (args.root / "usr/bin/apt-get").exists():
        subprocess.run(["debootstrap", "--variant=minbase", "sid", args.root, *args.mirror.split()], check=True)
    installed = args.root / "installed"
    if not installed.exists() or installed.read_text() != PACKAGES:
        if args.apt_conf:
            shutil.copy(args.apt_conf, args.root / "etc/apt/apt.conf.d")
        install = f"apt-get install -y --no-install-recommends {' '.join(PACKAGES.split())}"
        subprocess.run([*unshare, *enter, "sh", "-ec", f"apt-get update; {install}; apt-get clean"], check=True)
        installed.write_text(PACKAGES)
    return subprocess.call([*unshare, "--net", *enter, "python3", "/tmp/live_checks.py", *args.only])


if __name__ == "__main__":
    sys.exit(main())
