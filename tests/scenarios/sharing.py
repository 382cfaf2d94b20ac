"""A terminal that other programs use too."""

import dataclasses
import os
import re
import signal

from scenario import New, Outcome, Z, scenario, with_own_host
from terminal import BASIC, KITTY, VT420, XTERM, Terminal


def with_parent(t: Terminal) -> Terminal:
    """As under a program that has not suspended itself."""
    t.modes |= {1003, 1006, 1004, 2004}
    t.modify_other_keys = True
    return t


@scenario
def a_shell_widget_leaves_bracketed_paste_on(new: New) -> Outcome:
    t = new().shell()
    t.type(f"bind -x '\"\\C-t\": {t.command()}'\r".encode())
    assert 2004 in t.modes, "bash has no bracketed paste"
    t.type(b"\x14")
    t.settle().type(b"q", 0.6)
    return 2004 in t.modes, True


@scenario
def a_child_leaves_its_parent_the_mouse(new: New) -> Outcome:
    closed, killed = with_parent(new()), with_parent(new())
    found = closed.modes_on()
    closed.view().type(b"q")
    os.kill(killed.view().pid(), signal.SIGTERM)
    killed.run(3, killed.is_cooked)
    killed.run(0.1)
    return [closed.modes_on(), killed.modes_on()], [found, found]


@scenario
def modes_that_a_suspended_child_left_on_go_off(new: New) -> Outcome:
    t = new(dataclasses.replace(KITTY, modes=BASIC | {2031}))
    t.view(CHILD=r"printf '\033[?1003h\033[?2031h\033[>1u'").type(b"\x1b[17~")
    t.run(3, lambda: "child 0" in t.lines())
    t.type(b"q")
    return (t.left_for_the_shell(), t.modes_on()), (b"", [])


@scenario
def typing_ahead_reaches_the_second_prompt(new: New) -> Outcome:
    t = new()
    t.type(b"aqbq", 0.1)
    t.script(f"{t.command()}; {t.command()}").run(5, lambda: t.lines().count("closed 0") == 2)
    return re.findall(r'text="(.)"', t.log_file.read_text()), list("aqbq")


@scenario
def a_program_that_never_reads_asks_nothing(new: New) -> Outcome:
    t = new(KITTY)
    t.type(b"ls", 0.1)
    t.view("brief")
    return (t.left_for_the_shell(), b"\x1b" in t.output), (b"ls", False)


@scenario
def a_producer_had_raw_mode_at_the_start(new: New) -> Outcome:
    """As sudo does with use_pty."""
    t = new().shell()
    ready = f"until grep -q ready {t.log_file}; do sleep 0.1; done"
    raw = "until stty -a </dev/tty | grep -q -- -opost; do sleep 0.1; done"
    producer = f"(s=$(stty -g </dev/tty); stty raw -echo </dev/tty; {ready}; stty $s </dev/tty)"
    t.type(f"{producer} | ({raw}; {t.command()}); stty -a >> {t.log_file}\r".encode())
    t.settle().run(0.5)
    t.type(b"q")
    t.run(3, lambda: "icanon" in t.log_file.read_text())
    return re.findall(r"-?\b(?:icanon|echo)\b", t.log_file.read_text()), ["icanon", "echo"]


@scenario
def a_sigwinch_with_the_same_size_is_told(new: New) -> Outcome:
    """That is how dtach and abduco ask for a redraw."""
    t = new().view()
    os.kill(t.pid(), signal.SIGWINCH)
    return t.run(3, lambda: "resize 80x24" in t.events()), True


@with_own_host
def the_size_is_noticed_at_the_next_input_without_sigwinch(new: New) -> Outcome:
    t = new(host="other").view("deaf")
    t.resize(30, 100)
    t.type(b"z")
    return t.events(), ["resize 100x30", Z]


@scenario
def a_serial_line_is_asked_its_size(new: New) -> Outcome:
    """A VT420 has no `CSI 18 t`, and tells where its cursor stops."""
    profiles = [dataclasses.replace(XTERM, tells_size=True), VT420]
    terminals = [new(profile, size=(0, 0)).view("probe", "size") for profile in profiles]
    return [(t.events()[0], t.cursor) for t in terminals], [("resize 100x30", (5, 1))] * 2


@scenario
def a_vt420_keeps_its_flow_control(new: New) -> Outcome:
    vt, other = new(VT420).view(TERM="vt420"), new().view()
    for t in vt, other:
        t.type(b"\x13")
        t.type(b"\x11")
    return [vt.events(), other.events()], [[], ["key press ctrl+s", "key press ctrl+q"]]


@with_own_host
def flow_control_is_an_option(new: New) -> Outcome:
    t = new(host="other").view("flow")
    t.type(b"\x13\x11z")
    return t.events(), [Z]


@with_own_host
def ctrl_c_can_stay_a_signal_in_every_protocol(new: New) -> Outcome:
    ends = []
    for profile, key in [(VT420, b"\x03"), (VT420, b"\x1c"), (KITTY, b"\x1b[99;5u"), (XTERM, b"\x1b[27;5;99~")]:
        t = new(profile, host="other").launch("signals", under="trap : INT QUIT;")
        t.type(key)
        ends.append(t.ending())
    return ends, [(f"status {status}", True, []) for status in (130, 131, 130, 130)]


@scenario
def stderr_is_the_terminal_of_last_resort(new: New) -> Outcome:
    t = new()
    t.script(f"echo | setsid -w {t.command()} >/dev/null").settle().type(b"z")
    return t.events(), [Z]


@with_own_host
def a_suspended_pump_lets_a_poll_loop_rest(new: New) -> Outcome:
    t = new(host="other").launch("poll")
    t.run(3, lambda: "suspended" in t.lines())
    t.type(b"for the editor\r")
    os.kill(t.pid(), signal.SIGWINCH)
    t.ending(5)
    return t.events(), ["suspended", "wakes 0, blocks 1", "input 1", "status 0"]


@with_own_host
def only_descriptors_limit_the_number_of_pumps(new: New) -> Outcome:
    t = new(host="other").launch("many")
    return (t.ending(20), t.events()[0]), (("status 0", True, []), "opened 300, then too many open files")
