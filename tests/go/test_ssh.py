"""The example server, with the real client on loopback."""

import fcntl
import struct
import subprocess
import termios

from building import ModelTest, built
from terminal import KITTY, MUTE, Profile

# It reads no configuration, and offers no key.
CLIENT = """ssh -F /dev/null -o UserKnownHostsFile=/dev/null -o StrictHostKeyChecking=no -o LogLevel=ERROR \
    -o PubkeyAuthentication=no -o IdentityAgent=none -o IdentityFile=none -o BatchMode=yes"""


class Ssh(ModelTest):
    def connect(self, profile: Profile, round_trip: float = 0) -> None:
        server = self.enterContext(subprocess.Popen([built("examples/ssh"), "0"], stderr=subprocess.PIPE, text=True))
        self.addCleanup(server.kill)
        assert server.stderr
        port = int(server.stderr.readline().rpartition(":")[2])
        self.start(f"{CLIENT} -p {port} 127.0.0.1", profile, round_trip)
        self.await_modes(1002, 2004)

    def test_keys_a_click_a_paste_a_query_and_a_resize(self) -> None:
        self.connect(KITTY, 0.1)
        self.await_kitty_flags(5)
        for sent, line in [
            (b"\x1b[13;2u", "key press shift+enter\r\n"),
            (b"\x1b[<0;10;5M\x1b[<0;10;5m", "click left 9,4 count=1"),
            (b"\x1b[200~a\rb\x1b[201~", r'paste len=3 text="a\rb"'),
            (b"\x1b[98;5u", "asked: reply color background rgb=1111/2222/3333 <nil>"),
        ]:
            self.t.send(sent)
            self.expect(line)
        fcntl.ioctl(self.t.master, termios.TIOCSWINSZ, struct.pack("4H", 30, 100, 0, 0))
        self.expect("resize 100x30")
        # The rest of the drag is on its way when the server leaves.
        self.t.send(b"\x1b[<0;1;1M\x1b[99;5u")
        self.t.send(b"\x1b[<32;2;1M\x1b[<0;2;1m", after=0.04)
        self.expect_clean_end()

    def test_a_mute_client(self) -> None:
        self.connect(MUTE)
        self.t.send(b"\x02")
        self.expect("asked: <nil> context deadline exceeded")
        self.t.send(b"\x03")
        self.expect_clean_end()
