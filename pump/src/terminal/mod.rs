//! A terminal, which all pumps of the process that have it open share: taking it, writing to it and giving it back.

mod presumed;
pub(crate) mod registry;
mod restore;
pub(crate) mod session;
mod tenure;

use std::io;
use std::sync::{Arc, Mutex, MutexGuard, Weak};
use std::time::Duration;

use registry::Occasion;
pub(crate) use restore::OUTPUT_PATIENCE_MS;
use restore::{LONGEST_DRAIN_MS, Restore};
use session::Session;
pub(crate) use tenure::Phase;
use tenure::{State, Tenure};

use crate::sys::{self, Device, Drift};
use crate::{Config, clock, lock};

/// What the tenure is made of. Its test with loom puts loom's in their place.
mod sync {
    pub(super) use std::sync::atomic::{AtomicU32, Ordering};

    pub(super) struct UnsafeCell<T>(std::cell::UnsafeCell<T>);

    impl<T> UnsafeCell<T> {
        pub(super) fn new(value: T) -> Self {
            UnsafeCell(value.into())
        }

        pub(super) fn with_mut<R>(&self, work: impl FnOnce(*mut T) -> R) -> R {
            work(self.0.get())
        }
    }
}

pub(crate) struct Terminal {
    pub(crate) device: Device,
    tenure: Tenure<Restore>,
    session: Mutex<Session>,
    /// The process that opened it. A forked child must not touch its parent's terminal.
    owner: u32,
}

/// Waits a moment for the thread whose turn it is.
fn pause() -> bool {
    std::thread::sleep(Duration::from_micros(200));
    true
}

impl Terminal {
    /// The terminal of `device` that other pumps have open already, or a new one.
    pub(crate) fn of(device: Device, config: &Config) -> Arc<Terminal> {
        static OPEN: Mutex<Vec<Weak<Terminal>>> = Mutex::new(Vec::new());
        // The clock starts before a handler can read it.
        clock::now();
        let mut open = lock(&OPEN);
        open.retain(|terminal| terminal.strong_count() > 0);
        let is_same = |other: &Arc<Terminal>| !other.is_inherited() && other.device.is_same_as(&device);
        open.iter().filter_map(Weak::upgrade).find(is_same).unwrap_or_else(|| {
            let (tenure, session) = (Tenure::new(Restore::new()), Mutex::new(Session::new(&device, config)));
            let terminal = Arc::new(Terminal { device, tenure, session, owner: std::process::id() });
            open.push(Arc::downgrade(&terminal));
            terminal
        })
    }

    pub(crate) fn session(&self) -> MutexGuard<'_, Session> {
        lock(&self.session)
    }

    /// Locks the session for a pump that is about to claim the terminal.
    pub(crate) fn session_for(&self, config: &Config) -> MutexGuard<'_, Session> {
        let mut session = self.session();
        if self.phase() == Phase::Free && !session.is_claimed() {
            session.suit(&self.device, config);
        }
        session
    }

    pub(crate) fn is_inherited(&self) -> bool {
        self.owner != std::process::id()
    }

    pub(crate) fn phase(&self) -> Phase {
        self.tenure.state().phase()
    }

    /// Tells that the process was stopped. A signal handler may call this.
    #[cfg(unix)]
    pub(crate) fn note_stop(&self) {
        self.tenure.note_stop();
    }

    /// Tells whether a pump has input that the connection has not seen yet.
    pub(crate) fn set_undecoded(&self, has_undecoded: bool) {
        self.tenure.set_undecoded(has_undecoded);
    }

    /// When a terminal that was given back is to be taken again, unless a ring will tell that.
    pub(crate) fn retaking_time(&self, now: u64) -> Option<u64> {
        (self.phase() != Phase::Gone && !registry::is_barred()).then(|| registry::due(now).unwrap_or(now))
    }

    /// Sets the attributes that the pumps want, unless the process is ending or stopping. With `restarts`, or if it was
    /// not held, the connection starts again. Gives whether the terminal is held.
    pub(crate) fn take(&self, session: &mut Session, restarts: bool) -> io::Result<bool> {
        let wants = session.wants();
        if !self.device.await_foreground()? {
            return Ok(false);
        }
        let signals = sys::block_signals();
        let work = |restore: &mut Restore, before: State| {
            let is_held = before.phase() == Phase::Held;
            if !is_held {
                restore.prepare(&[], &[], None);
            }
            self.device.take(&mut restore.found, wants, is_held)?;
            session.erases_with_backspace = restore.found.erases_with_backspace();
            io::Result::Ok(())
        };
        let taken = self.tenure.take(pause, || !registry::is_barred(), work);
        drop(signals);
        let Some(before) = taken.transpose()? else { return Ok(false) };
        Self::note_given_back(session, before);
        if restarts || before.phase() != Phase::Held || before.was_stopped() {
            session.connection.resume();
        }
        (session.configured_for, session.prepared) = (None, None);
        Ok(true)
    }

    fn note_given_back(session: &mut Session, state: State) {
        if matches!(state.phase(), Phase::Lent | Phase::Gone) {
            session.connection.note_left(state.was_drained());
            session.unsent.0.clear();
        }
    }

    /// Takes the terminal again if it was given back and that is over, or if another program has had it. Only with
    /// `inspects` is the system asked about that.
    pub(crate) fn hold_on(&self, session: &mut Session, inspects: bool) -> io::Result<()> {
        let state = self.tenure.state();
        let drift = match state.phase() {
            Phase::Held if state.was_stopped() => Drift::Cooked,
            Phase::Held if inspects => self.device.drift(session.wants()),
            Phase::Held => Drift::None,
            _ => {
                let now = clock::now();
                if self.retaking_time(now) == Some(now) { Drift::Cooked } else { Drift::None }
            }
        };
        if drift != Drift::None && self.take(session, drift == Drift::Cooked)? {
            session.retakes += usize::from(drift == Drift::Cooked);
        }
        Ok(())
    }

    /// Sends as much as the terminal takes at once of what the connection has to send, and makes the restore ready.
    pub(crate) fn send(&self, session: &mut Session) -> io::Result<()> {
        if self.phase() != Phase::Held {
            return Ok(());
        }
        session.connection.write(clock::now(), &mut session.unsent).unwrap_or_default();
        if !session.prepare_restore() && session.unsent.0.is_empty() {
            return Ok(());
        }
        let (Session { unsent, restore_bytes, prepared, .. }, _signals) = (session, sys::block_signals());
        let work = |restore: &mut Restore| {
            // The signal of a fault cannot be blocked, and one that is sent may come as the write returns.
            restore.prepare(&[], &restore_bytes.0, *prepared);
            std::hint::black_box(&mut *restore);
            let written = if unsent.0.is_empty() { Ok(0) } else { self.device.write_switches(&unsent.0) };
            unsent.0.drain(..*written.as_ref().unwrap_or(&unsent.0.len()));
            restore.prepare(&unsent.0, &restore_bytes.0, *prepared);
            written.map(drop).or_else(sys::ignore_hangup)
        };
        self.tenure.during(Phase::Held, pause, work).unwrap_or(Ok(()))
    }

    /// Writes as much of the host's `bytes` as the terminal takes at once. They are dropped while it is given back.
    pub(crate) fn write(&self, bytes: &[u8]) -> io::Result<usize> {
        // The host's own exit handlers may run after ours, and have a cursor to show.
        if self.is_inherited() || (self.phase() == Phase::Gone && registry::is_exiting()) {
            return self.device.write(bytes);
        }
        let session = self.session();
        let (phase, _signals) = (if session.is_claimed() { Phase::Held } else { Phase::Free }, sys::block_signals());
        let work = |_: &mut Restore| if session.unsent.0.is_empty() { self.device.write(bytes) } else { Ok(0) };
        self.tenure.during(phase, pause, work).unwrap_or(Ok(bytes.len()))
    }

    /// Puts the attributes back, once no pump wants the terminal.
    pub(crate) fn release(&self, session: &mut Session) -> io::Result<()> {
        self.device.stop_reading();
        let (mut restored, _signals) = (Ok(()), sys::block_signals());
        let before = self.tenure.release(pause, |restore| restored = self.device.restore(&restore.found));
        Self::note_given_back(session, before);
        if !session.connection.has_left() {
            session.connection.note_left(false);
        }
        session.unsent.0.clear();
        restored
    }

    /// Restores at once. A signal handler may call this, with signals blocked.
    fn give_back(&self, occasion: Occasion) {
        let may_drain = matches!(occasion, Occasion::Pause | Occasion::End);
        let phase = if matches!(occasion, Occasion::Pause | Occasion::Fault) { Phase::Lent } else { Phase::Gone };
        // After a fault, the thread whose turn it is may be this one. Only another restore has the turn for long.
        let start = clock::now();
        let is_long = || may_drain && self.phase() != Phase::Held;
        self.tenure.give_back(
            phase,
            || clock::now() < start + 2 * if is_long() { LONGEST_DRAIN_MS.1 } else { OUTPUT_PATIENCE_MS } && pause(),
            |restore, before| restore.run(&self.device, may_drain, before.has_undecoded()),
        );
    }
}
