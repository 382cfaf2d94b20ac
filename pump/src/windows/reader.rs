//! The thread that drains the console while the host is busy, and keeps its mode from drifting.

use std::collections::VecDeque;
use std::io;
use std::os::windows::io::AsHandle;
use std::sync::{Arc, Mutex};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use vtin::console::{InputRecord, Record, Window};
use windows_sys::Win32::Foundation::{
    ERROR_BROKEN_PIPE, ERROR_INVALID_HANDLE, ERROR_OPERATION_ABORTED, ERROR_PIPE_NOT_CONNECTED,
};

use super::Bell;
use super::device::Device;
use super::event::{Signal, wait_for_any};
use crate::arrival::{Arrival, Batch, Condition};
use crate::lock;

/// 40 KiB of records, which fits the heap of an old console.
const BATCH_RECORDS: usize = 2048;
/// With this many records waiting the reader pauses, and further input waits in the console.
const MOST_RECORDS: usize = 65_536;
const MODE_CHECK_INTERVAL: Duration = Duration::from_secs(30);
/// Without VT input, the console's own window sends no record when only its height changes.
const HEIGHT_CHECK_INTERVAL: Duration = Duration::from_millis(250);
const CANCEL_INTERVAL: Duration = Duration::from_millis(10);

/// What the reader and the pumps share.
#[derive(Debug)]
pub(super) struct Inbox {
    pub(super) device: Device,
    pub(super) bell: Arc<Bell>,
    /// Tells the reader that the state has changed.
    nudge: Signal,
    state: Mutex<State>,
    /// `None` while no pump has the console.
    reader: Mutex<Option<JoinHandle<()>>>,
}

#[derive(Debug, Default)]
struct State {
    records: VecDeque<InputRecord>,
    /// For each read: its number of records, its window and its time.
    reads: VecDeque<(usize, Option<Window>, Instant)>,
    is_reading: bool,
    should_stop: bool,
    /// Why the reader gave up.
    failure: Option<io::Error>,
}

impl Inbox {
    pub(super) fn new(device: Device) -> io::Result<Self> {
        let state = State {
            records: VecDeque::with_capacity(BATCH_RECORDS),
            reads: VecDeque::with_capacity(64),
            ..State::default()
        };
        Ok(Inbox {
            device,
            bell: Arc::new(Bell::new()?),
            nudge: Signal::new()?,
            state: Mutex::new(state),
            reader: Mutex::new(None),
        })
    }

    pub(super) fn is_reading(&self) -> bool {
        lock(&self.state).is_reading
    }

    /// Fills `batch` with the oldest read, or tells of the end of input. Silences the bell when nothing more waits.
    pub(super) fn take(&self, batch: &mut Batch) -> io::Result<Option<Arrival>> {
        let state = &mut *lock(&self.state);
        if state.records.len() >= MOST_RECORDS {
            self.nudge.set();
        }
        let read = state.reads.pop_front();
        if state.reads.is_empty() && state.failure.is_none() {
            self.bell.signal.reset();
        }
        match (read, &state.failure) {
            (Some((len, window, arrival)), _) => {
                batch.records.clear();
                batch.records.extend(state.records.drain(..len));
                (batch.window, batch.arrival) = (window, arrival);
                Ok(Some(Arrival::Input))
            }
            (None, None) => Ok(None),
            (None, Some(error)) => match error.raw_os_error() {
                Some(code) if !is_gone(code as u32) => Err(io::Error::from_raw_os_error(code)),
                _ => Ok(Some(Arrival::Closed)),
            },
        }
    }

    /// Starts the reader, unless it runs.
    pub(super) fn start(self: &Arc<Self>) -> io::Result<()> {
        let mut reader = lock(&self.reader);
        self.nudge.set();
        if reader.is_none() {
            lock(&self.state).should_stop = false;
            let inbox = Arc::clone(self);
            *reader = Some(thread::Builder::new().name("vtin console reader".into()).spawn(move || {
                let failure = inbox.run().err();
                let mut state = lock(&inbox.state);
                (state.failure, state.is_reading) = (failure, false);
                inbox.bell.ring();
            })?);
        }
        Ok(())
    }

    /// Stops the reader. What it has read stays here.
    pub(super) fn stop(&self) {
        let Some(thread) = lock(&self.reader).take() else { return };
        lock(&self.state).should_stop = true;
        self.nudge.set();
        while let Ok(None) = wait_for_any(&[thread.as_handle()], Some(Instant::now() + CANCEL_INTERVAL)) {
            self.device.console.cancel_read();
        }
    }

    fn run(&self) -> io::Result<()> {
        let Inbox { device, nudge, bell, .. } = self;
        let (mut records, mut next_mode_check) =
            (Vec::with_capacity(BATCH_RECORDS), Instant::now() + MODE_CHECK_INTERVAL);
        let size = || device.console.window().ok().and_then(|window| window.size());
        let mut watched_size = (device.has_own_window && !device.has_vt_input).then(size);
        loop {
            nudge.reset();
            let has_room = match &*lock(&self.state) {
                state if state.should_stop => return Ok(()),
                state => state.records.len() < MOST_RECORDS,
            };
            if next_mode_check <= Instant::now() {
                next_mode_check = Instant::now() + MODE_CHECK_INTERVAL;
                // The pump's own thread sends the sequences, so that they fall in none of the program's frames.
                device.mend()?.then(|| bell.ring());
            }
            if watched_size.as_mut().is_some_and(|known| std::mem::replace(known, size()) != *known) {
                bell.ring_for_check();
            }
            // The input of a console that was restored is not ours.
            let is_ours = || !matches!(device.condition(), Condition::Restored { .. });
            let handles = [nudge.as_handle(), device.console.input_handle()];
            let until = if watched_size.is_some() { Instant::now() + HEIGHT_CHECK_INTERVAL } else { next_mode_check };
            if wait_for_any(&handles[..1 + usize::from(has_room && is_ours())], Some(until))? == Some(1) && is_ours() {
                self.read(BATCH_RECORDS, &mut records)?;
            }
        }
    }

    /// Moves at most `most` records from the console here, by way of `records`.
    pub(super) fn read(&self, most: usize, records: &mut Vec<InputRecord>) -> io::Result<()> {
        let console = &self.device.console;
        let waiting = console.waiting_records()?;
        if waiting == 0 {
            return Ok(());
        }
        lock(&self.state).is_reading = true;
        match console.read(waiting.min(most), records) {
            Err(error) if error.raw_os_error() == Some(ERROR_OPERATION_ABORTED as i32) => {}
            read => read?,
        }
        let arrival = Instant::now();
        let needs_window = records.iter().any(|record| matches!(record.get(), Record::Mouse(_) | Record::Size { .. }));
        let window = needs_window.then(|| console.window().ok()).flatten();
        let mut state = lock(&self.state);
        state.is_reading = false;
        // A read of no records is common in VT mode, and is not the end.
        if !records.is_empty() {
            state.records.extend(&*records);
            state.reads.push_back((records.len(), window, arrival));
            self.bell.ring();
        }
        Ok(())
    }
}

fn is_gone(code: u32) -> bool {
    matches!(code, ERROR_BROKEN_PIPE | ERROR_PIPE_NOT_CONNECTED | ERROR_INVALID_HANDLE)
}
