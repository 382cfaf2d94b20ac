"""Giving the terminal back."""

import os
import re
import signal
import termios

from scenario import New, Outcome, scenario
from terminal import KITTY, MUTE, WINDOWS_TERMINAL


@scenario
def the_quit_keys_release_stays_out_of_the_shell(new: New) -> Outcome:
    t = new(KITTY, 0.2).view("releases")
    t.send(b"\x1b[99;5u")
    t.send(b"\x1b[99;5:3u", after=0.08)
    return t.left_for_the_shell(), b""


@scenario
def a_win32_key_up_stays_out_of_the_shell(new: New) -> Outcome:
    t = new(WINDOWS_TERMINAL, 0.2).view()
    assert 9001 in t.modes, "win32-input-mode is not on"
    t.send(b"\x1b[81;16;113;1;0;1_")
    t.send(b"\x1b[81;16;113;0;0;1_", after=0.08)
    return t.left_for_the_shell(), b""


@scenario
def the_last_fence_waits_as_long_as_the_link_needs(new: New) -> Outcome:
    t = new(KITTY, 0.45).view("probe", "releases")
    t.send(b"\x1b[99;5u")
    t.send(b"\x1b[99;5:3u", after=0.08)
    return t.left_for_the_shell(), b""


@scenario
def typing_after_the_quit_key_reaches_the_shell(new: New) -> Outcome:
    t = new(KITTY, 0.2).view("probe")
    t.send(b"q")
    t.send(b"ls -l", after=0.12)
    return t.left_for_the_shell(), b"ls -l"


@scenario
def a_program_that_quits_at_once_leaves_no_reply(new: New) -> Outcome:
    t = new(KITTY, 0.1).view("brief")
    return (t.left_for_the_shell(), t.modes_on()), (b"", [])


@scenario
def a_crash_restores_the_terminal(new: New) -> Outcome:
    t = new(KITTY).view()
    os.kill(t.pid(), signal.SIGSEGV)
    t.run(1)
    return (t.is_cooked(), t.modes_on()), (True, [])


@scenario
def a_start_in_the_background_keeps_the_right_state(new: New) -> Outcome:
    t = new().shell()
    t.type(f"(sleep 0.2; {t.command()}; stty -a >> {t.log_file}) &\r".encode(), 0.7)
    t.type(b"fg\r")
    t.settle().type(b"q", 1)
    return re.findall(r"-?\b(?:icanon|echo|icrnl)\b", t.log_file.read_text()), ["icrnl", "icanon", "echo"]


@scenario
def a_quick_quit_on_a_satellite_link_leaves_no_reply(new: New) -> Outcome:
    t = new(KITTY, 0.6).view("brief")
    return (t.left_for_the_shell(), t.modes_on()), (b"", [])


@scenario
def a_drag_stays_out_of_the_shell_and_later_typing_does_not(new: New) -> Outcome:
    t = new(KITTY, 0.6).view()
    t.send(b"\x1b[<0;1;1Mq")
    t.send(b"\x1b[<32;2;1M\x1b[<0;2;1m", after=0.3)
    t.send(b"ls", after=0.8)
    return t.left_for_the_shell(), b"ls"


@scenario
def an_editor_gets_no_release_of_the_key_that_started_it(new: New) -> Outcome:
    t = new(KITTY, 0.3)
    t.view("releases", CHILD=f"stty -icanon min 0 time 5; wc -c >> {t.log_file}")
    t.send(b"\x1b[17~")
    t.send(b"\x1b[17;1:3~", after=0.08)
    t.run(3, lambda: "child 0" in t.lines())
    return [line for line in t.lines() if line.isdigit()], ["0"]


@scenario
def every_ending_signal_restores_the_terminal(new: New) -> Outcome:
    names = "HUP INT QUIT ILL TRAP ABRT BUS FPE USR1 USR2 PIPE ALRM TERM XCPU XFSZ VTALRM PROF IO SYS RTMIN"
    left_raw = []
    for name in names.split():
        t = new(KITTY).view()
        os.kill(t.pid(), getattr(signal, f"SIG{name}"))
        if not t.run(2, t.is_restored):
            left_raw.append(name)
    return left_raw, []


@scenario
def every_stopping_signal_restores_the_terminal(new: New) -> Outcome:
    left_on = []
    for number in [signal.SIGTSTP, signal.SIGTTIN, signal.SIGTTOU]:
        t = new(KITTY).shell()
        t.type(f"{t.command()}\r".encode())
        os.kill(t.settle().pid(), number)
        t.run(0.5)
        left_on += [mode for mode in t.modes_on() if mode != 2004]
    return left_on, []


@scenario
def a_stack_overflow_restores_the_terminal(new: New) -> Outcome:
    t = new(KITTY).view()
    t.type(b"\x1b[21~")
    return t.run(5, t.is_restored), True


@scenario
def a_signal_during_a_drag_leaves_no_report(new: New) -> Outcome:
    t = new(KITTY, 0.2).view()
    t.type(b"\x1b[<0;1;1M")
    t.send(b"\x1b[<32;2;1M", after=0.02)
    os.kill(t.pid(), signal.SIGTERM)
    t.run(1)
    return (t.unread(), t.modes_on()), (b"", [])


@scenario
def the_hosts_bytes_end_every_restore(new: New) -> Outcome:
    closed, killed = new().view("cursor"), new().view("cursor")
    closed.type(b"q")
    os.kill(killed.pid(), signal.SIGTERM)
    killed.run(0.5)
    return [t.output.count(b"\x1b[?25h") for t in (closed, killed)], [1, 1]


@scenario
def closing_does_not_hang_on_stopped_output(new: New) -> Outcome:
    t = new().view()
    termios.tcflow(t.slave, termios.TCOOFF)
    t.type(b"q")
    return (t.run(5, lambda: any(line.startswith("closed") for line in t.lines())), t.is_cooked()), (True, True)


@scenario
def a_mute_terminal_costs_no_wait_at_the_end(new: New) -> Outcome:
    t = new(MUTE).view("motion")
    t.run(1.2)
    asked = t.output.count(b"\x1b[c")
    t.send(b"q")
    t.send(b"ls", after=0.15)
    return (t.left_for_the_shell(), t.output.count(b"\x1b[c")), (b"ls", asked)
