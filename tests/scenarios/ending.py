"""Signals, crashes, threads and blocked output."""

import dataclasses
import os
import signal

from scenario import New, Outcome, Z, scenario, with_own_host
from terminal import BASIC, KITTY, MUTE, WESTON, XTERM

SCREENS = dataclasses.replace(KITTY, modes=BASIC | {1049})


@with_own_host
def a_signal_ends_a_debug_build_cleanly(new: New) -> Outcome:
    """It shows where signal frames are large, as with AVX-512: Rust gives a thread 8 KiB for them."""
    ends = []
    for number in signal.SIGTERM, signal.SIGHUP:
        t = new(KITTY, host="threads").launch("view")
        # With a button down, the handler drains too.
        t.type(b"\x1b[<0;1;1M")
        os.kill(t.pid(), number)
        ends.append(t.ending())
    return ends, [("status 143", True, []), ("status 129", True, [])]


@with_own_host
def a_stack_overflow_is_told_on_the_main_screen(new: New) -> Outcome:
    terminals = [new(SCREENS, host=host).launch("overflow") for host in ("threads", "threads-abort")]
    ends = [(t.ending(), b"overflowed" in t.output.rpartition(b"1049l")[2]) for t in terminals]
    return ends, [(("status 134", True, []), True)] * 2


@with_own_host
def a_fault_that_a_later_handler_passes_on_ends_the_program(new: New) -> Outcome:
    return new(host="other").launch("chained").ending(), ("status 139", True, [])


@with_own_host
def a_later_handler_may_pass_a_fault_on_and_exit(new: New) -> Outcome:
    return new(host="other").launch("reporter").ending(), ("status 7", True, [])


@with_own_host
def an_exit_handler_can_still_write(new: New) -> Outcome:
    t = new(host="other").launch("atexit")
    return (t.ending(), b"<last>" in t.output), (("status 0", True, []), True)


@with_own_host
def kill_ends_a_stopped_job_that_handles_it(new: New) -> Outcome:
    def end(by_key: bool, then: bytes) -> object:
        t = new(KITTY, host="other").shell()
        t.type(f"{t.command('woken')}\r".encode())
        t.settle()
        if by_key:
            t.type(b"z")
        else:
            os.kill(t.pid(), signal.SIGTSTP)
        t.run(5, lambda: b"Stopped" in t.output)
        t.type(then, 0.5)
        t.type(b"kill %1\r")
        return t.run(5, lambda: "closed 0" in t.lines()), t.kitty_flags(), 1002 in t.modes

    return [end(by_key, then) for by_key in (False, True) for then in (b"\r", b"bg\r")], [(True, 0, False)] * 4


@with_own_host
def a_job_that_takes_the_tty_in_the_background_gives_it_back(new: New) -> Outcome:
    t = new(host="other")
    t.start(["bash", "-c", f"set -m; {t.command('behind')} & exec sleep 60"])
    return (t.run(5, lambda: "closed 0" in t.lines()), t.is_cooked()), (True, True)


@with_own_host
def a_one_shot_handler_runs_once(new: New) -> Outcome:
    return new(host="other").launch("oneshot").ending(), ("status 143", True, [])


@with_own_host
def a_hosts_handler_keeps_its_own_stack(new: New) -> Outcome:
    t = new(host="other").view("greedy")
    t.resize(30, 100)
    t.type(b"z")
    return t.events(), ["resize 100x30", Z]


@with_own_host
def process_one_dies_of_a_fault(new: New) -> Outcome:
    under = "unshare -pf" if os.geteuid() == 0 else "unshare -rpf"
    ends = [new(host="other").launch(crash, under=under).ending() for crash in ("segv", "abort")]
    # It ignores its own SIGABRT, and abort() then runs an instruction that faults.
    return [(status != "still running", *rest) for status, *rest in ends], [(True, True, [])] * 2


@with_own_host
def an_aborting_panic_beside_a_stream_restores_every_time(new: New) -> Outcome:
    ends = [new(SCREENS, host="threads-abort").launch("panic").ending() for _ in range(40)]
    return [end for end in ends if end != ("status 134", True, [])], []


@with_own_host
def no_frame_is_drawn_on_the_shells_screen(new: New) -> Outcome:
    t = new(SCREENS, host="threads").launch("draw")
    t.ending(5)
    return (t.frames_on_main_screen(), t.output.count(b"<frame>")), (0, 40)


@with_own_host
def nothing_hangs_on_stopped_output(new: New) -> Outcome:
    t = new(host="threads").launch("stopped")
    return (t.ending(8)[:2], t.events()[:-1]), (("status 0", True), ["Timeout", "Woken", "TimedOut", "dropped"])


@with_own_host
def closing_ends_the_queued_queries(new: New) -> Outcome:
    t = new(MUTE, host="threads-abort").launch("close-query")
    return (t.ending(6)[0], t.events()[:-1]), ("status 0", ["Woken", "Woken"])


@with_own_host
def a_timeout_holds_beside_a_second_reader(new: New) -> Outcome:
    t = new(host="other")
    t.script(f"{t.command('ticks')} </dev/tty & sleep 1; cat >/dev/null").settle().run(1)
    for _ in range(20):
        t.type(b"z", 0.05)
        before = len(t.lines())
        assert t.run(2, lambda: len(t.lines()) > before), "a read has outlasted its timeout"  # noqa: B023
    return t.lines()[-1], "tick"


@scenario
def a_signal_during_the_questions_leaves_no_second_da1(new: New) -> Outcome:
    t = new(WESTON, 0.3).launch()
    t.run(5, lambda: b"[c" in t.output)
    os.kill(t.pid(), signal.SIGTERM)
    return (t.ending(), t.unread()), (("status 143", True, []), b"")


@scenario
def the_rest_of_a_paste_stays_out_of_the_shell(new: New) -> Outcome:
    t = new(XTERM, 0.05).view()
    t.type(b"\x1b[200~" + b"echo x\r" * 100, 0.1)
    os.kill(t.pid(), signal.SIGTERM)
    t.send(b"echo y\r\x1b[201~", after=0.1)
    t.run(3, t.is_restored)
    t.run(0.3)
    return t.unread(), b""


@scenario
def quitting_ahead_of_a_long_paste_leaves_none_of_it(new: New) -> Outcome:
    t = new(XTERM, 0.05).view()
    t.send(b"q\x1b[200~" + b"echo x\r" * 300_000)
    t.send(b"echo y\r\x1b[201~", after=0.2)
    return t.left_for_the_shell(), b""
