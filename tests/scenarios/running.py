"""While a pump is open."""

import os
import re
import signal
import termios
from pathlib import Path

from scenario import New, Outcome, Z, scenario
from terminal import KITTY, MUTE, TYPED_CLIPBOARD


@scenario
def an_awaited_reply_may_pause_after_its_esc(new: New) -> Outcome:
    t = new()
    t.cut_replies = True
    return t.view("background").events(), ["reply color background rgb=1111/2222/3333"]


@scenario
def a_long_paste_arrives_whole(new: New) -> Outcome:
    t = new().view()
    t.send(b"\x1b[200~" + b"x" * 5_000_000 + b"\x1b[201~z")
    t.run(20, lambda: Z in t.events())
    return sum(int(size) for size in re.findall(r"paste len=(\d+)", t.log_file.read_text())), 5_000_000


@scenario
def a_stop_from_outside_ends_in_a_redraw(new: New) -> Outcome:
    t = new().shell()
    t.type(f"{t.command()}\r".encode())
    os.kill(t.settle().pid(), signal.SIGTSTP)
    t.run(0.5)
    t.type(b"fg\r", 0.5)
    return ("resize 80x24" in t.events(), 1002 in t.modes), (True, True)


@scenario
def a_child_that_leaves_cooked_mode_deafens_nobody(new: New) -> Outcome:
    t = new().view(CHILD="stty sane")
    t.type(b"\x1b[18~")
    t.type(b"z", 1)
    return Z in t.events(), True


@scenario
def resume_sends_the_modes_again(new: New) -> Outcome:
    t = new(KITTY).view()
    t.modes.clear()
    t.kitty_stack.clear()
    t.type(b"\x1b[19~", 0.5)
    return (2004 in t.modes, t.kitty_flags()), (True, 5)


@scenario
def a_nested_pump_leaves_the_outer_one_whole(new: New) -> Outcome:
    t = new(KITTY).view("nested")
    during = (1002 in t.modes, t.kitty_flags(), t.is_cooked())
    t.type(b"q")
    return (during, t.left_for_the_shell(), t.modes_on()), ((True, 5, False), b"", [])


@scenario
def nested_pumps_close_in_any_order(new: New) -> Outcome:
    t = new(KITTY).view("swapped")
    during = (1002 in t.modes, t.kitty_flags(), t.is_cooked())
    t.type(b"q")
    return (during, t.left_for_the_shell(), t.modes_on()), ((True, 5, False), b"", [])


@scenario
def a_forked_copy_touches_nothing(new: New) -> Outcome:
    t = new(KITTY).view("forks")
    t.type(b"z")
    return (t.events(), t.kitty_flags(), t.is_cooked()), ([Z], 5, False)


@scenario
def a_tty_cooked_during_a_blocked_read_is_taken_again(new: New) -> Outcome:
    t = new().view()
    # Not stty, which fails if the pump is back before it has read its change back.
    mode = termios.tcgetattr(t.slave)
    mode[3] |= termios.ICANON | termios.ECHO
    termios.tcsetattr(t.slave, termios.TCSANOW, mode)
    t.run(2, lambda: not t.is_cooked())
    t.type(b"z")
    return t.events(), ["resumed", "resize 80x24", Z]


@scenario
def an_idle_pump_never_wakes(new: New) -> Outcome:
    t = new(KITTY).view()
    status = Path(f"/proc/{t.pid()}/status")
    before = re.findall(r"^voluntary.*", status.read_text(), re.M)
    os.write(t.slave, b"output of another thread")
    t.run(2)
    return re.findall(r"^voluntary.*", status.read_text(), re.M), before


@scenario
def a_stop_by_key_ends_in_a_redraw(new: New) -> Outcome:
    t = new(KITTY).shell()
    t.type(f"{t.command()}\r".encode())
    t.settle().type(b"\x1a", 0.5)
    stopped = [mode for mode in t.modes_on() if mode != 2004]
    t.type(b"fg\r", 0.6)
    return (stopped, t.events()[1:], t.kitty_flags()), ([], ["resumed", "resize 80x24"], 5)


@scenario
def a_job_sent_to_the_background_leaves_the_shell_alone(new: New) -> Outcome:
    t = new(KITTY).shell()
    t.type(f"{t.command()}\r".encode())
    t.settle().type(b"\x1a", 0.5)
    t.type(b"bg\r", 0.5)
    behind = t.kitty_flags(), 1002 in t.modes
    t.type(b"fg\r", 0.6)
    t.type(b"z")
    return (behind, t.events()[-1], t.kitty_flags()), ((0, False), Z, 5)


@scenario
def a_program_that_outlives_its_restore_reads_on(new: New) -> Outcome:
    t = new(KITTY).view("handler")
    os.kill(t.pid(), signal.SIGUSR1)
    is_restored = t.run(1, lambda: t.is_cooked() and not t.modes_on())
    t.run(0.8)
    t.type(b"z")
    return (is_restored, t.events(), t.kitty_flags()), (True, ["resumed", "resize 80x24", Z], 5)


@scenario
def a_burst_is_a_paste_where_there_are_no_brackets(new: New) -> Outcome:
    t = new(MUTE).view("bursts")
    t.type(b"cd /tmp\rls -l\r")
    t.type(b"z")
    return t.events(), [r'paste len=14 text="cd /tmp\rls -l\r" guessed=1', Z]


@scenario
def bursts_stand_down_where_brackets_are_confirmed(new: New) -> Outcome:
    t = new(KITTY).view("bursts")
    t.type(b"cd /tmp\rls -l\r")
    return len(t.events()), 14


@scenario
def a_pasted_image_arrives_for_a_host_that_wants_one(new: New) -> Outcome:
    t = new(TYPED_CLIPBOARD, 0.1).view("typed", TYPES="image/*")
    t.offer({b"text/plain": b"a picture", b"image/png": b"\x89PNG"})
    return t.events(), [r'paste len=4 text="\x89PNG" mime="image/png"']


@scenario
def a_host_that_wants_only_text_gets_an_ordinary_paste(new: New) -> Outcome:
    t = new(TYPED_CLIPBOARD).view("typed", TYPES="")
    t.offer({b"image/png": b"\x89PNG", b"text/plain": b"a picture"})
    return t.events(), ['paste len=9 text="a picture"']
