"""Fences, the clipboard and typed pastes."""

import dataclasses
import os
import signal

from scenario import New, Outcome, scenario, with_own_host
from terminal import KITTY, MUTE, TYPED_CLIPBOARD, XTERM, Terminal, transfer

OFFER = transfer(b".", b"text/plain\n", b":pw=cHc=")
HELLO = 'reply clipboard selection="c" text="hello"'


def typed(new: New, contents: bytes, round_trip: float = 0) -> Terminal:
    t = new(TYPED_CLIPBOARD, round_trip)
    t.clipboard = {b"text/plain": contents}
    return t.view("typed", TYPES="")


@with_own_host
def a_lost_fence_spoils_no_later_query(new: New) -> Outcome:
    t = new(KITTY, host="threads").launch("queries")
    t.profile = MUTE
    t.run(3, lambda: b"]11;?" in t.output)
    t.run(0.1)
    t.profile = KITTY
    t.ending(6)
    return t.events()[:4], ["no answer", "answered", "answered", "answered"]


@with_own_host
def the_clipboard_answers_once_the_user_agrees(new: New) -> Outcome:
    t = new(KITTY, host="other").launch("clipboard")
    t.run(5, lambda: b"]52;" in t.output)
    t.send(b"\x1b]52;c;aGVsbG8=\x1b\\", after=0.6)
    return (t.left_for_the_shell(), t.events()[:1]), (b"", [HELLO])


@with_own_host
def xterm_writes_its_clipboard_reply_in_two_parts(new: New) -> Outcome:
    """The start comes at once, and the rest when the selection's owner has answered: a fence would land in between."""
    t = new(host="other").launch("clipboard")
    t.run(5, lambda: b"]52;" in t.output)
    fences = t.output.rpartition(b"]52;")[2].count(b"\x1b[c")
    t.send(b"\x1b]52;c;")
    t.send(b"aGVsbG8=\x07", after=0.05)
    return (fences, t.left_for_the_shell(), t.events()[:1]), (0, b"", [HELLO])


@with_own_host
def the_background_is_dark_by_its_scheme_or_its_colour(new: New) -> Outcome:
    seen = []
    for profile in [XTERM, dataclasses.replace(KITTY, scheme=2)]:
        t = new(profile, host="other").launch("appearance")
        t.ending()
        seen.append(t.events())
    return seen, [["scheme dark", "status 0"], ["scheme light", "status 0"]]


@with_own_host
def a_stop_during_a_query_only_delays_its_answer(new: New) -> Outcome:
    t = new(KITTY, 0.15, host="other").shell()
    t.type(f"{t.command('cursor')}\r".encode(), 0)
    t.run(5, lambda: b"\x1b[6n" in t.output)
    os.kill(t.pid(), signal.SIGTSTP)
    t.run(5, lambda: b"Stopped" in t.output)
    t.type(b"fg\r")
    t.run(5, lambda: "closed 0" in t.lines())
    return t.events()[:1], ["reply cursor 0,4"]


@with_own_host
def a_pump_with_no_handshake_calls_nothing_unsupported_unasked(new: New) -> Outcome:
    t = new(TYPED_CLIPBOARD, host="other").launch("unasked")
    t.run(5, lambda: b"]5522;" in t.output)
    t.send(transfer(b"text/plain", b"hi"))
    t.ending()
    return t.events()[1], "reply transfer start"


@scenario
def the_quit_key_stays_behind_a_typed_paste(new: New) -> Outcome:
    t = typed(new, b"secret", 0.1)
    t.send(OFFER)
    t.send(b"q", after=0.05)
    return (t.left_for_the_shell(), t.events()), (b"", ['paste len=6 text="secret"', 'key press q text="q"'])


@scenario
def quitting_ahead_of_an_offer_reads_no_clipboard(new: New) -> Outcome:
    t = typed(new, b"secret", 0.1)
    t.send(b"q" + OFFER[:60])
    t.send(OFFER[60:], after=0.1)
    return (t.left_for_the_shell(), b"]5522;" in t.output), (b"", False)


@scenario
def a_signal_during_a_typed_paste_leaves_none_of_it(new: New) -> Outcome:
    t = typed(new, b"secret", 0.15)
    t.send(OFFER)
    t.run(3, lambda: b"]5522;" in t.output)
    os.kill(t.pid(), signal.SIGTERM)
    t.run(3, t.is_restored)
    t.run(0.3)
    return t.unread(), b""


@scenario
def a_refused_read_brings_bracketed_paste_back(new: New) -> Outcome:
    t = new(TYPED_CLIPBOARD).view("typed", TYPES="")
    t.type(OFFER, 0.5)
    return (5522 in t.modes, 2004 in t.modes), (False, True)


@scenario
def empty_contents_are_no_new_offer(new: New) -> Outcome:
    t = typed(new, b"")
    t.type(OFFER, 0.5)
    return (t.output.count(b"]5522;"), t.events()), (1, ["paste len=0"])
