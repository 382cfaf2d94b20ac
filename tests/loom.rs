//! The orders of the transitions of the pump's `Tenure`, with loom.
//!
//! The data is a model terminal, so loom also proves that no two threads touch it at once.

#[allow(dead_code, reason = "the pump uses the rest")]
#[path = "../pump/src/terminal/tenure.rs"]
mod tenure;

mod sync {
    pub(crate) use loom::cell::UnsafeCell;
    pub(crate) use loom::sync::atomic::{AtomicU32, Ordering};
}

use loom::sync::Arc;
use loom::thread;
use sync::{AtomicU32, Ordering};
use tenure::{Phase, Tenure};

#[derive(Default)]
struct Terminal {
    is_raw: bool,
    restores: u32,
}

/// What the pump's `Terminal` and `registry` do with a tenure.
struct Process {
    tenure: Tenure<Terminal>,
    bars: AtomicU32,
}

fn pause() -> bool {
    thread::yield_now();
    true
}

fn restore(terminal: &mut Terminal) {
    assert!(terminal.is_raw, "a terminal is restored once");
    (terminal.is_raw, terminal.restores) = (false, terminal.restores + 1);
}

impl Process {
    fn take(&self) -> bool {
        let work = |terminal: &mut Terminal, _| {
            terminal.is_raw = true;
            Ok::<(), ()>(())
        };
        self.tenure.take(pause, || self.bars.load(Ordering::SeqCst) == 0, work).is_some()
    }

    fn draw(&self) {
        self.tenure.during(Phase::Held, pause, |terminal| assert!(terminal.is_raw, "a frame follows a restore"));
    }

    fn close(&self) {
        self.tenure.release(pause, restore);
    }

    fn give_back(&self, to: Phase) {
        self.bars.fetch_add(1, Ordering::SeqCst);
        self.tenure.give_back(to, pause, |terminal, _| {
            restore(terminal);
            true
        });
    }

    fn lift_bar(&self) {
        self.bars.fetch_sub(1, Ordering::SeqCst);
    }

    /// What a shell would find if the process stopped or ended now.
    fn is_raw(&self) -> bool {
        let look = |phase| self.tenure.during(phase, pause, |terminal| terminal.is_raw);
        [Phase::Held, Phase::Lent, Phase::Free, Phase::Gone].into_iter().cycle().find_map(look).unwrap()
    }
}

type Work = fn(&Process);

/// Runs `main` beside the `other`, on a terminal that is `Held` or `Free`, and then `check`.
fn race(start: Phase, main: Work, other: Work, check: Work) {
    let mut model = loom::model::Builder::new();
    // A thread that waits for its turn makes the orders endless.
    model.preemption_bound = Some(4);
    model.check(move || {
        let process = Arc::new(Process { tenure: Tenure::new(Terminal::default()), bars: AtomicU32::new(0) });
        assert!(start == Phase::Free || process.take());
        let shared = Arc::clone(&process);
        let thread = thread::spawn(move || other(&shared));
        main(&process);
        thread.join().unwrap();
        check(&process);
    });
}

fn die(process: &Process) {
    process.give_back(Phase::Gone);
    assert!(!process.is_raw(), "the process dies with the terminal raw");
}

fn stop(process: &Process) {
    process.give_back(Phase::Lent);
    assert!(!process.is_raw(), "the process stops with the terminal raw");
    process.lift_bar();
}

fn take_and_draw(process: &Process) {
    process.take();
    process.draw();
}

fn stays_restored(process: &Process) {
    assert!(!process.take() && !process.is_raw());
}

#[test]
fn no_frame_and_no_taking_follows_the_last_restore() {
    race(Phase::Held, die, take_and_draw, stays_restored);
}

#[test]
fn a_pump_that_opens_while_the_process_dies_is_restored_or_refused() {
    race(Phase::Free, die, take_and_draw, stays_restored);
}

#[test]
fn the_second_of_two_endings_waits_for_the_restore() {
    race(Phase::Held, die, die, stays_restored);
    race(Phase::Held, die, Process::close, stays_restored);
}

#[test]
fn an_ending_outlasts_a_stop() {
    const GOES_ON: Work = |process| {
        stop(process);
        take_and_draw(process);
    };
    race(Phase::Held, die, GOES_ON, |process| {
        process.lift_bar();
        assert_eq!(process.tenure.state().phase(), Phase::Gone);
        stays_restored(process);
    });
}

#[test]
fn after_a_stop_the_terminal_can_be_taken_again() {
    for start in [Phase::Free, Phase::Held] {
        race(start, stop, take_and_draw, |process| assert!(process.take() && process.is_raw()));
    }
}

#[test]
fn closing_during_a_stop_restores_once() {
    race(Phase::Held, stop, Process::close, |process| {
        assert_eq!(process.tenure.during(Phase::Free, pause, |terminal| terminal.restores), Some(1));
    });
}

#[test]
fn a_taking_that_fails_leaves_the_phase_as_it_was() {
    const FAILS: Work = |process| _ = process.tenure.take(pause, || true, |_, _| Err(()));
    race(Phase::Free, Process::draw, FAILS, |process| assert_eq!(process.tenure.state().phase(), Phase::Free));
}

#[test]
fn the_note_of_a_stop_is_seen_by_one_taking() {
    const TAKES: Work = |process| {
        let before = process.tenure.take(pause, || true, |_, _| Ok::<(), ()>(())).unwrap().unwrap();
        if before.was_stopped() {
            process.bars.store(1, Ordering::SeqCst);
        }
    };
    race(
        Phase::Held,
        |process| process.tenure.note_stop(),
        TAKES,
        |process| {
            assert_ne!(process.tenure.state().was_stopped(), process.bars.load(Ordering::SeqCst) == 1);
        },
    );
}
