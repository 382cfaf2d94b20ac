//! The process's one pump. A reader takes it away while it waits, and any other call wakes that reader to get it back.
//!
//! There is no thread, so that nothing is read between two calls and a poll with no time to wait sees what has come.

use std::io;
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use vtin_pump::vtin::{Event, Modes};
use vtin_pump::{Config, Input, Pump, Waker};

use crate::queue::Queue;

const KEYBOARD: Modes = Modes::DEFAULT.difference(Modes::PASTE.union(Modes::FOCUS).union(Modes::MOUSE_DRAGS));

static SHARED: Mutex<Shared> =
    Mutex::new(Shared { pump: None, reader: None, callers: 0, is_raw: false, queue: Queue::new() });
static CHANGED: Condvar = Condvar::new();

type Guard = MutexGuard<'static, Shared>;

pub(crate) struct Shared {
    /// `None` before the first start, and while a reader has it.
    pump: Option<Pump>,
    /// Ends the wait of the reader that has the pump.
    reader: Option<Waker>,
    /// How many calls wait for the pump. They go before any reader.
    callers: usize,
    is_raw: bool,
    pub(crate) queue: Queue,
}

impl Shared {
    pub(crate) fn pump(&mut self) -> io::Result<&mut Pump> {
        self.pump.as_mut().ok_or_else(not_started)
    }

    pub(crate) fn enable(&mut self, modes: Modes) -> io::Result<()> {
        match &mut self.pump {
            Some(pump) if self.is_raw => pump.set_modes(pump.config().modes | modes)?,
            Some(pump) => {
                pump.set_modes(KEYBOARD | modes)?;
                pump.resume()?;
                self.queue.push(Event::Resumed);
            }
            None => {
                let mut config = Config::default();
                (config.modes, config.raw_output) = (KEYBOARD | modes, true);
                self.pump = Some(Pump::open(config)?);
            }
        }
        self.is_raw = true;
        Ok(())
    }

    /// The pump stays, with the keys that it has read and not given.
    pub(crate) fn disable(&mut self) -> io::Result<()> {
        if std::mem::take(&mut self.is_raw) { self.pump()?.suspend() } else { Ok(()) }
    }

    fn may_read(&self) -> bool {
        self.is_raw && self.reader.is_none() && self.callers == 0
    }
}

fn not_started() -> io::Error {
    io::Error::new(io::ErrorKind::NotConnected, "call vtin_crossterm::enable_raw_mode first, in place of crossterm's")
}

pub(crate) fn lock() -> Guard {
    SHARED.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Runs `call` once no reader has the pump.
pub(crate) fn interrupt<T>(call: impl FnOnce(&mut Shared) -> T) -> T {
    let mut shared = lock();
    shared.callers += 1;
    shared.reader.iter().for_each(Waker::wake);
    shared = CHANGED.wait_while(shared, |shared| shared.reader.is_some()).unwrap_or_else(PoisonError::into_inner);
    shared.callers -= 1;
    CHANGED.notify_all();
    call(&mut shared)
}

/// Waits until the queue has an event or `timeout` has passed.
pub(crate) fn await_event(timeout: Option<Duration>) -> io::Result<Guard> {
    let limit = timeout.and_then(|timeout| Instant::now().checked_add(timeout));
    let time_left = || limit.map(|limit| limit.saturating_duration_since(Instant::now()));
    let mut shared = lock();
    if shared.pump.is_none() && shared.reader.is_none() {
        return Err(not_started());
    }
    let mut has_timed_out = false;
    while shared.queue.is_empty() && !has_timed_out {
        let may_read = shared.may_read();
        (shared, has_timed_out) = match (shared.pump.take_if(|_| may_read), time_left()) {
            (Some(pump), timeout) => read_once(shared, pump, timeout)?,
            (None, None) => (CHANGED.wait(shared).unwrap_or_else(PoisonError::into_inner), false),
            (None, Some(timeout)) => {
                (CHANGED.wait_timeout(shared, timeout).unwrap_or_else(PoisonError::into_inner).0, timeout.is_zero())
            }
        };
    }
    Ok(shared)
}

/// Reads with the lock released, and tells whether that timed out.
fn read_once(mut shared: Guard, mut pump: Pump, timeout: Option<Duration>) -> io::Result<(Guard, bool)> {
    shared.reader = Some(pump.waker());
    drop(shared);
    let input = pump.read(timeout);
    let mut shared = lock();
    let outcome = input.and_then(|input| match input {
        Input::Event(event) => {
            shared.queue.push(event);
            Ok(false)
        }
        Input::Closed => Err(io::Error::new(io::ErrorKind::UnexpectedEof, "the terminal's input has ended")),
        other => Ok(other == Input::Timeout),
    });
    // A wake that came too late for the read would end the caller's query. This one takes it along.
    if shared.callers > 0 {
        pump.waker().wake();
        while let Ok(Input::Event(event)) = pump.read(Some(Duration::ZERO)) {
            shared.queue.push(event);
        }
    }
    (shared.pump, shared.reader) = (Some(pump), None);
    CHANGED.notify_all();
    outcome.map(|has_timed_out| (shared, has_timed_out))
}
