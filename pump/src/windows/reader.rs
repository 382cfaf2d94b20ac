//! The thread that drains the console while the host is busy, and keeps its mode from drifting.

use std::collections::VecDeque;
use std::io;
use std::os::windows::io::AsHandle;
use std::sync::{Arc, Mutex};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use windows_sys::Win32::Foundation::{
    ERROR_BROKEN_PIPE, ERROR_INVALID_HANDLE, ERROR_OPERATION_ABORTED, ERROR_PIPE_NOT_CONNECTED,
};

use super::Bell;
use super::console::Console;
use super::event::{Signal, wait_for_any};
use crate::batch::{Arrival, Batch};
use crate::lock;

/// 40 KiB of records, which fits the heap of an old console.
const BATCH_RECORDS: usize = 2048;
/// With this many records waiting the reader pauses, and further input waits in the console.
const MOST_RECORDS: usize = 65_536;
const MODE_CHECK_INTERVAL: Duration = Duration::from_secs(30);
const CANCEL_INTERVAL: Duration = Duration::from_millis(10);

/// What the reader and the pump share.
#[derive(Debug)]
pub(super) struct Inbox {
    pub(super) bell: Arc<Bell>,
    /// Tells the reader that the state has changed.
    nudge: Signal,
    state: Mutex<State>,
}

#[derive(Debug)]
struct State {
    batches: VecDeque<Batch>,
    records: usize,
    is_reading: bool,
    should_stop: bool,
    next_mode_check: Instant,
    /// Why the reader gave up.
    failure: Option<io::Error>,
}

impl Inbox {
    pub(super) fn new(bell: Bell) -> io::Result<Self> {
        let state = State {
            batches: VecDeque::new(),
            records: 0,
            is_reading: false,
            should_stop: false,
            next_mode_check: Instant::now(),
            failure: None,
        };
        Ok(Inbox { bell: Arc::new(bell), nudge: Signal::new()?, state: Mutex::new(state) })
    }

    pub(super) fn is_reading(&self) -> bool {
        lock(&self.state).is_reading
    }

    pub(super) fn check_mode_after(&self, delay: Duration) {
        lock(&self.state).next_mode_check = Instant::now() + delay;
        self.nudge.set();
    }

    /// The oldest batch, or the end of input. Silences the bell when nothing more waits.
    pub(super) fn take(&self) -> io::Result<Option<Arrival>> {
        let mut state = lock(&self.state);
        if state.records >= MOST_RECORDS {
            self.nudge.set();
        }
        let batch = state.batches.pop_front();
        state.records -= batch.as_ref().map_or(0, |batch| batch.records.len());
        if state.batches.is_empty() && state.failure.is_none() {
            self.bell.signal.reset();
        }
        match (batch, &state.failure) {
            (Some(batch), _) => Ok(Some(Arrival::Input(batch))),
            (None, None) => Ok(None),
            (None, Some(error)) => match error.raw_os_error() {
                Some(code) if !is_gone(code as u32) => Err(io::Error::from_raw_os_error(code)),
                _ => Ok(Some(Arrival::Closed)),
            },
        }
    }
}

fn is_gone(code: u32) -> bool {
    matches!(code, ERROR_BROKEN_PIPE | ERROR_PIPE_NOT_CONNECTED | ERROR_INVALID_HANDLE)
}

/// The running thread. Dropping stops it; what it has read stays in the inbox.
#[derive(Debug)]
pub(super) struct Reader {
    console: Arc<Console>,
    inbox: Arc<Inbox>,
    thread: JoinHandle<()>,
}

impl Reader {
    pub(super) fn start(console: &Arc<Console>, inbox: &Arc<Inbox>) -> io::Result<Self> {
        lock(&inbox.state).should_stop = false;
        inbox.check_mode_after(MODE_CHECK_INTERVAL);
        let shared = (Arc::clone(console), Arc::clone(inbox));
        let thread = thread::Builder::new().name("vtin console reader".into()).spawn(move || {
            let (console, inbox) = shared;
            let failure = run(&console, &inbox).err();
            let mut state = lock(&inbox.state);
            (state.failure, state.is_reading) = (failure, false);
            inbox.bell.ring();
        })?;
        Ok(Reader { console: Arc::clone(console), inbox: Arc::clone(inbox), thread })
    }
}

impl Drop for Reader {
    fn drop(&mut self) {
        lock(&self.inbox.state).should_stop = true;
        self.inbox.nudge.set();
        while let Ok(None) = wait_for_any(&[self.thread.as_handle()], Some(Instant::now() + CANCEL_INTERVAL)) {
            self.console.cancel_read();
        }
    }
}

fn run(console: &Console, inbox: &Inbox) -> io::Result<()> {
    loop {
        inbox.nudge.reset();
        let (has_room, next_mode_check) = match &*lock(&inbox.state) {
            state if state.should_stop => return Ok(()),
            state => (state.records < MOST_RECORDS, state.next_mode_check),
        };
        if next_mode_check <= Instant::now() {
            inbox.check_mode_after(MODE_CHECK_INTERVAL);
            console.apply()?;
            continue;
        }
        let handles = [inbox.nudge.as_handle(), console.input_handle()];
        if wait_for_any(&handles[..1 + usize::from(has_room)], Some(next_mode_check))? == Some(1) {
            read_batch(console, inbox)?;
        }
    }
}

fn read_batch(console: &Console, inbox: &Inbox) -> io::Result<()> {
    let waiting = console.waiting_records()?;
    if waiting == 0 {
        return Ok(());
    }
    lock(&inbox.state).is_reading = true;
    let records = match console.read(waiting.min(BATCH_RECORDS)) {
        Err(error) if error.raw_os_error() == Some(ERROR_OPERATION_ABORTED as i32) => Vec::new(),
        read => read?,
    };
    let batch = Batch { records, window: console.window().ok(), ..Batch::new() };
    let mut state = lock(&inbox.state);
    state.is_reading = false;
    // A read of no records is common in VT mode, and is not the end.
    if !batch.records.is_empty() {
        state.records += batch.records.len();
        state.batches.push_back(batch);
        inbox.bell.ring();
    }
    Ok(())
}
