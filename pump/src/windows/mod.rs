//! The Windows side: a console, a thread that reads it, and a bell that ends a wait.

mod console;
mod event;
mod guard;
mod reader;

use std::io;
use std::os::windows::io::{AsHandle, BorrowedHandle};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use vtin::{Modes, Size};

use crate::batch::Arrival;
use crate::{Config, Source};
use console::Console;
use event::Signal;
use reader::{Inbox, Reader};

/// How long to wait for records that the console has and the reader has not handed over yet.
const HANDOVER: Duration = Duration::from_millis(5);

/// Ends a wait, from any thread. It is also set while records wait in the inbox.
#[derive(Debug)]
pub(crate) struct Bell {
    signal: Signal,
    check: AtomicBool,
}

impl Bell {
    pub(crate) fn ring(&self) {
        self.signal.set();
    }

    pub(crate) fn ring_for_check(&self) {
        self.check.store(true, Ordering::SeqCst);
        self.ring();
    }
}

#[derive(Debug)]
pub(crate) struct Terminal {
    console: Arc<Console>,
    inbox: Arc<Inbox>,
    /// `None` while suspended.
    reader: Option<Reader>,
    size_may_differ: bool,
    /// The start of a character that the last write cut.
    unwritten: Vec<u8>,
    _registration: guard::Registration,
}

impl Terminal {
    pub(crate) fn open(config: &Config) -> io::Result<Self> {
        let console = Arc::new(Console::open(config)?);
        let inbox = Arc::new(Inbox::new(Bell { signal: Signal::new()?, check: AtomicBool::new(false) })?);
        let registration = guard::register(&console, &inbox, config.handle_signals);
        crate::restore_on_panic(guard::restore_all);
        Ok(Terminal {
            console,
            inbox,
            reader: None,
            size_may_differ: false,
            unwritten: Vec::new(),
            _registration: registration,
        })
    }

    pub(crate) fn source(&self) -> Source {
        if self.console.has_vt_input() { Source::ConsoleVt } else { Source::ConsoleNative }
    }

    pub(crate) fn bell(&self) -> Arc<Bell> {
        Arc::clone(&self.inbox.bell)
    }

    pub(crate) fn poll_handle(&self) -> BorrowedHandle<'_> {
        self.inbox.bell.signal.as_handle()
    }

    pub(crate) fn size(&self) -> io::Result<Size> {
        self.console.window()?.size().ok_or_else(|| io::Error::other("the console has an empty window"))
    }

    /// The size, if there was word that it may have changed.
    pub(crate) fn take_changed_size(&mut self) -> Option<Size> {
        std::mem::take(&mut self.size_may_differ).then(|| self.size().ok())?
    }

    pub(crate) fn receive(&mut self, until: Option<Instant>) -> io::Result<Arrival> {
        let bell = &self.inbox.bell;
        let mut has_rung = bell.signal.wait(until)?;
        // The console is asked before the inbox, so that records on their way from one to the other are seen.
        let is_quiet = has_rung || (self.console.waiting_records().unwrap_or(0) == 0 && !self.inbox.is_reading());
        if !is_quiet {
            bell.signal.wait(Some(Instant::now() + HANDOVER))?;
            has_rung = true;
        }
        let arrival = self.inbox.take()?;
        if bell.check.swap(false, Ordering::SeqCst) {
            self.size_may_differ = true;
            self.console.apply()?;
        }
        Ok(arrival.unwrap_or(if has_rung { Arrival::Other } else { Arrival::Silence }))
    }

    pub(crate) fn write_all(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.unwritten.extend_from_slice(bytes);
        let last = self.unwritten.utf8_chunks().last().map_or(&[][..], |chunk| chunk.invalid());
        let is_cut = std::str::from_utf8(last).is_err_and(|error| error.error_len().is_none());
        let rest = self.unwritten.split_off(self.unwritten.len() - if is_cut { last.len() } else { 0 });
        self.console.write(&String::from_utf8_lossy(&std::mem::replace(&mut self.unwritten, rest)))
    }

    pub(crate) fn set_modes(&mut self, modes: Modes) -> io::Result<()> {
        self.console.set_modes(modes)
    }

    pub(crate) fn suspend(&mut self) -> io::Result<()> {
        self.reader = None;
        self.console.restore()
    }

    pub(crate) fn resume(&mut self) -> io::Result<()> {
        self.console.apply()?;
        if self.reader.is_none() {
            self.reader = Some(Reader::start(&self.console, &self.inbox)?);
        }
        Ok(())
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        self.suspend().ok();
    }
}
