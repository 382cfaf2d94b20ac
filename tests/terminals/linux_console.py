"""The Linux console, under qemu. Keys go in by its monitor, and events come out by a serial line."""

import re
import subprocess
from pathlib import Path

from verdicts import check, enter_new_folder, expect_events, read, until

INIT = """#!/bin/busybox sh
/bin/busybox --install /bin
mount -t devtmpfs dev /dev
mount -t proc proc /proc
export TERM=linux NO_COLOR=1 PATH=/bin:/tmp
exec setsid sh -c 'exec <>/dev/tty1 >/dev/ttyS0 2>&1
found=$(stty -g); vtin ask; vtin; [ "$(stty -g)" = "$found" ] && echo restored
read -r line; echo "line: $line."; sleep 99'
"""
PACK = """mkdir -p root/bin root/dev root/proc; cp /bin/busybox root/bin; mv init root; chmod +x root/init
cp --parents -L /tmp/vtin $(ldd /tmp/vtin | grep -o '/[^ ]*') root
(cd root; find . | cpio --quiet -o -H newc) >initrd; rm -r root"""
QEMU = "qemu-system-x86_64 -m 256 -display none -nic none -no-reboot -serial file:events -monitor stdio -initrd initrd"
# qemu's names, and ours for what the kernel's own keymap sends.
KEYS = {
    "shift-a": "shift+a",
    "alt-x": "alt+x",
    "ctrl-a": "ctrl+a",
    "alt-tab": "shift+tab",
    "shift-f3": "f13",
    "ret": "enter",
    "pgup": "pageup",
    "kp_5": "kpbegin",
    "esc": "escape",
    **{name: name for name in ["f1", "f5", "f6", "f12", "up", "home", "end", "insert", "delete", "backspace", "pause"]},
}


def check_linux_console(name: str) -> None:
    enter_new_folder(name)
    Path("init").write_text(INIT)
    subprocess.run(["sh", "-ec", PACK], check=True)
    command = [*QEMU.split(), "-kernel", str(max(Path("/boot").glob("vmlinuz-*"))), "-append", "quiet panic=-1"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.DEVNULL, bufsize=0) as qemu:

        def expect(keys: str, pattern: str) -> None:
            monitor, commands = qemu.stdin, "".join(f"sendkey {key}\n" for key in keys.split())
            assert monitor
            expect_events(keys, lambda: monitor.write(commands.encode()), pattern)

        try:
            check("the start", until(lambda: "Asked for" in read("events"), 180), read("events"))
            check("name", re.search(r"terminal +Linux console", read("events")), read("events"))
            for key, ours in KEYS.items():
                expect(key, rf"^key press {re.escape(ours)}\s")
            expect("ctrl-c", r"ctrl\+c.*restored")
            expect("o k ret", r"line: ok\.")
        finally:
            qemu.kill()
