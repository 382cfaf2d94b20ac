"""Opening a pump."""

import termios

from scenario import New, Outcome, Z, scenario, with_own_host
from terminal import (
    KITTY,
    MUTE,
    OLD_JETBRAINS,
    TERMINAL_APP,
    TERMINOLOGY,
    TERMUX,
    VIM,
    WESTON,
    WEZTERM,
    WINDOWS_TERMINAL,
    XTERM_JS,
)


@scenario
def a_mute_terminal_delays_no_key(new: New) -> Outcome:
    t = new(MUTE)
    t.start(t.command().split()).run(5, lambda: not t.is_cooked())
    t.type(b"z", 0.4)
    return t.events(), [Z]


@scenario
def kitty_keys_come_on_with_no_probe(new: New) -> Outcome:
    t = new(KITTY, 0.1).view()
    return (t.kitty_flags(), t.events()), (5, [])


@scenario
def kitty_keys_are_not_pushed_where_absent(new: New) -> Outcome:
    t = new(OLD_JETBRAINS).view()
    t.type(b"q")
    return t.printed(), []


@scenario
def terminal_app_is_asked_no_decrqm(new: New) -> Outcome:
    return new(TERMINAL_APP).view("probe", TERM_PROGRAM="Apple_Terminal").printed(), []


@scenario
def a_dumb_terminal_gets_no_sequence(new: New) -> Outcome:
    t = new(MUTE).view(TERM="dumb")
    t.type(b"q", 1.5)
    return t.output, b""


@scenario
def motion_falls_back_to_drags(new: New) -> Outcome:
    return 1002 in new(TERMUX).view("motion").modes, True


@scenario
def wezterm_keeps_modify_other_keys(new: New) -> Outcome:
    return new(WEZTERM).view("probe").modify_other_keys, True


@scenario
def the_erase_character_is_backspace(new: New) -> Outcome:
    t = new()
    mode = termios.tcgetattr(t.slave)
    mode[6][termios.VERASE] = b"\x08"
    termios.tcsetattr(t.slave, termios.TCSANOW, mode)
    t.view().type(b"\x08")
    return t.events(), ["key press backspace"]


@scenario
def enter_typed_before_the_start_is_enter(new: New) -> Outcome:
    t = new()
    t.type(b"z\r", 0.1)
    t.view().type(b"\n")
    return t.events(), [Z, "key press enter", "key press ctrl+j"]


@scenario
def a_size_of_zero_has_a_fallback(new: New) -> Outcome:
    return new(size=(0, 0)).view("size", COLUMNS="100", LINES="30").events(), ["resize 100x30"]


@scenario
def terminal_app_is_known_over_ssh(new: New) -> Outcome:
    t = new(TERMINAL_APP, 0.1).view("probe", "learnt")
    return (t.printed(), t.events()), ([], ["learnt Terminal.app keyboard=0 shift+enter=0"])


@scenario
def a_host_learns_what_can_be_told_apart(new: New) -> Outcome:
    return new(KITTY).view("probe", "learnt").events(), ["learnt kitty(0.40.0) keyboard=5 shift+enter=1"]


@scenario
def a_mute_terminal_gets_its_modes_unasked(new: New) -> Outcome:
    t = new(MUTE).view()
    return t.run(3, lambda: b"\x1b[>5u" in t.output), True


@scenario
def vim_gets_the_only_push_that_it_takes(new: New) -> Outcome:
    t = new(VIM).view()
    return (t.kitty_flags(), b"\x1b[>5u" in t.output), (5, False)


@scenario
def xterm_js_gets_kitty_keys_and_not_win32(new: New) -> Outcome:
    t = new(XTERM_JS).view()
    return (t.kitty_flags(), 9001 in t.modes), (5, False)


@scenario
def wezterm_is_not_believed_about_win32(new: New) -> Outcome:
    return (9001 in new(WEZTERM).view().modes, 9001 in new(WINDOWS_TERMINAL).view().modes), (False, True)


@scenario
def a_change_of_modes_switches_only_what_changes(new: New) -> Outcome:
    t = new(KITTY).view()
    before = len(t.output)
    t.type(b"\x1b[20~")
    return t.output[before:], b"\x1b[?1003h"


@scenario
def terminology_is_not_left_underlining(new: New) -> Outcome:
    t = new(TERMINOLOGY).view("probe")
    return (b"$p" in t.output, t.printed()), (True, [])


@scenario
def westons_answer_to_da2_is_no_event(new: New) -> Outcome:
    t = new(WESTON).view("da2")
    t.type(b"z")
    return t.events(), [Z]


@with_own_host
def a_read_with_no_wait_gives_all_that_was_typed_ahead(new: New) -> Outcome:
    t = new(host="other")
    t.type("€\x1b[1;5A".encode())
    t.launch("waiting").ending()
    return t.events(), ['key press € text="€"', "key press ctrl+up", "status 0"]


@with_own_host
def a_relay_asks_nothing_and_the_pump_around_it_does(new: New) -> Outcome:
    t = new(KITTY, host="other").launch("relay")
    return (t.ending(), t.events()[0], t.output.count(b"\x1b[>0q")), (("status 0", True, []), "relayed 0", 1)
