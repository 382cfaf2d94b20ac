//! The records that have been read, and the thread that drains the console while the host is busy.

use std::collections::VecDeque;
use std::io;
use std::os::windows::io::AsHandle;
use std::sync::atomic::{AtomicU32, Ordering::SeqCst};
use std::sync::{Arc, Mutex};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use vtin::console::{InputRecord, Record, Window};
use windows_sys::Win32::Foundation::ERROR_OPERATION_ABORTED;

use super::console::{Console, EXTENDED, is_gone, mode_of};
use super::event::{Bell, wait_for_any};
use crate::lock;
use crate::sys::{Batch, Filled};
use crate::terminal::registry;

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
    pub(super) console: Console,
    /// The input mode while the console's input is ours, and otherwise 0.
    pub(super) wanted_mode: AtomicU32,
    watches_height: bool,
    /// Tells the reader that the state has changed.
    nudge: Bell,
    state: Mutex<State>,
    /// `None` while not all input is ours.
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
    pub(super) fn new(console: Console, watches_height: bool) -> io::Result<Self> {
        let state = State {
            records: VecDeque::with_capacity(BATCH_RECORDS),
            reads: VecDeque::with_capacity(64),
            ..State::default()
        };
        Ok(Inbox {
            console,
            wanted_mode: AtomicU32::new(0),
            watches_height,
            nudge: Bell::new()?,
            state: Mutex::new(state),
            reader: Mutex::new(None),
        })
    }

    pub(super) fn set_wanted_mode(&self, mode: u32) {
        self.wanted_mode.store(mode, SeqCst);
        self.nudge.ring();
    }

    /// Whether another process has changed the input mode.
    pub(super) fn has_drifted(&self) -> bool {
        let wanted = self.wanted_mode.load(SeqCst);
        wanted != 0 && mode_of(&self.console.input).is_ok_and(|mode| (mode ^ wanted) & !EXTENDED != 0)
    }

    /// Whether there is a read to take, or the end of input.
    pub(super) fn has_reads(&self) -> bool {
        let state = lock(&self.state);
        !state.reads.is_empty() || state.failure.is_some()
    }

    /// Whether that is still so after the next is taken.
    pub(super) fn has_further_reads(&self) -> bool {
        let state = lock(&self.state);
        state.reads.len() > 1 || state.failure.is_some()
    }

    /// Whether records are in the console, or on their way from there.
    pub(super) fn is_coming(&self) -> bool {
        self.console.waiting_records().unwrap_or(0) > 0 || lock(&self.state).is_reading
    }

    /// Fills `batch` with the oldest read, or tells of the end of input.
    pub(super) fn take(&self, batch: &mut Batch) -> io::Result<Filled> {
        let state = &mut *lock(&self.state);
        if state.records.len() >= MOST_RECORDS {
            self.nudge.ring();
        }
        match (state.reads.pop_front(), &state.failure) {
            (Some((len, window, arrival)), _) => {
                batch.records.clear();
                batch.records.extend(state.records.drain(..len));
                (batch.window, batch.arrival) = (window, arrival);
                Ok(Filled::Yes)
            }
            (None, None) => Ok(Filled::No),
            (None, Some(error)) => match error.raw_os_error() {
                Some(code) if !is_gone(error) => Err(io::Error::from_raw_os_error(code)),
                _ => Ok(Filled::Closed),
            },
        }
    }

    /// Takes the oldest record, and gives its VT text, or 0.
    pub(super) fn discard_record(&self) -> Option<u16> {
        let state = &mut *lock(&self.state);
        let record = state.records.pop_front()?;
        state.reads.front_mut().into_iter().for_each(|(len, ..)| *len -= 1);
        state.reads.retain(|(len, ..)| *len > 0);
        Some(if let Record::Key(key) = record.get() { key.vt_text().unwrap_or(0) } else { 0 })
    }

    /// Starts the reader, unless it runs.
    pub(super) fn start(self: &Arc<Self>) {
        let mut reader = lock(&self.reader);
        if reader.is_none() {
            lock(&self.state).should_stop = false;
            let inbox = Arc::clone(self);
            let spawned = thread::Builder::new().name("vtin console reader".into()).spawn(move || {
                let failure = inbox.run().err();
                let mut state = lock(&inbox.state);
                (state.failure, state.is_reading) = (failure, false);
                registry::visit(|member| member.waker.ring());
            });
            *reader = spawned.map_err(|error| lock(&self.state).failure = Some(error)).ok();
        }
    }

    /// Stops the reader. What it has read stays here.
    pub(super) fn stop(&self) {
        let Some(thread) = lock(&self.reader).take() else { return };
        lock(&self.state).should_stop = true;
        self.nudge.ring();
        while let Ok(None) = wait_for_any(&[thread.as_handle()], Some(Instant::now() + CANCEL_INTERVAL)) {
            self.console.cancel_read();
        }
    }

    fn run(&self) -> io::Result<()> {
        let Inbox { console, nudge, .. } = self;
        let tell = || registry::visit(|member| member.waker.check_terminal());
        let (mut records, mut next_mode_check) =
            (Vec::with_capacity(BATCH_RECORDS), Instant::now() + MODE_CHECK_INTERVAL);
        let size = || console.window().ok().and_then(|window| window.size());
        let mut watched_size = self.watches_height.then(size);
        loop {
            nudge.silence();
            let has_room = match &*lock(&self.state) {
                state if state.should_stop => return Ok(()),
                state => state.records.len() < MOST_RECORDS,
            };
            if next_mode_check <= Instant::now() {
                next_mode_check = Instant::now() + MODE_CHECK_INTERVAL;
                // The pump's own thread mends it, so that the sequences fall in none of the program's frames.
                self.has_drifted().then(tell);
            }
            if watched_size.as_mut().is_some_and(|known| std::mem::replace(known, size()) != *known) {
                tell();
            }
            // The input of a console that was restored is not ours.
            let is_ours = || self.wanted_mode.load(SeqCst) != 0;
            let handles = [nudge.as_handle(), console.input_handle()];
            let until = if watched_size.is_some() { Instant::now() + HEIGHT_CHECK_INTERVAL } else { next_mode_check };
            if wait_for_any(&handles[..1 + usize::from(has_room && is_ours())], Some(until))? == Some(1) && is_ours() {
                self.read(BATCH_RECORDS, &mut records)?;
            }
        }
    }

    /// Moves at most `most` records from the console here, by way of `records`.
    pub(super) fn read(&self, most: usize, records: &mut Vec<InputRecord>) -> io::Result<()> {
        let console = &self.console;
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
            registry::visit(|member| member.waker.ring());
        }
        Ok(())
    }
}
