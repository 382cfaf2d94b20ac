//! The Windows side: a console, a thread that reads it, and a bell that ends a wait.

mod bell;
mod console;
mod device;
mod event;
mod guard;
mod layout;
mod reader;
mod surroundings;

use std::io;
use std::os::windows::io::{AsHandle, BorrowedHandle};
use std::sync::Arc;
use std::time::{Duration, Instant};

pub(crate) use bell::Bell;
pub(crate) use guard::{restore_all, take_again_after};
pub(crate) use layout::relabel;
use vtin::Size;

use crate::arrival::{Appetite, Arrival, Batch, Condition};
use crate::session::{Session, Shared};
use crate::{Config, Source};
use device::Device;
use reader::Inbox;

/// How long to wait for records that the console has and the reader has not handed over yet.
const HANDOVER: Duration = Duration::from_millis(5);

#[derive(Debug)]
pub(crate) struct Terminal {
    inbox: Arc<Inbox>,
    size_may_differ: bool,
    /// The start of a character that the last write cut.
    unwritten: Vec<u8>,
    _registration: guard::Registration,
}

impl Terminal {
    pub(crate) fn open(config: &Config) -> io::Result<Self> {
        let (inbox, registration) = guard::register(config.handle_signals, || Inbox::new(Device::open(config)?))?;
        Ok(Terminal { inbox, size_may_differ: false, unwritten: Vec::new(), _registration: registration })
    }

    pub(crate) fn source(&self) -> Source {
        if self.inbox.device.has_vt_input { Source::ConsoleVt } else { Source::ConsoleNative }
    }

    pub(crate) fn shared(&self) -> Arc<Shared> {
        Arc::clone(&self.inbox.device.shared)
    }

    pub(crate) fn bell(&self) -> Arc<Bell> {
        Arc::clone(&self.inbox.bell)
    }

    pub(crate) fn is_inherited(&self) -> bool {
        false
    }

    pub(crate) fn erases_with_backspace(&self) -> bool {
        false
    }

    pub(crate) fn poll_handle(&self) -> BorrowedHandle<'_> {
        self.inbox.bell.signal.as_handle()
    }

    pub(crate) fn size(&self) -> io::Result<Size> {
        self.inbox.device.console.window()?.size().ok_or_else(|| io::Error::other("the console has an empty window"))
    }

    /// The size, if there was word that it may have changed.
    pub(crate) fn take_changed_size(&mut self) -> Option<Size> {
        std::mem::take(&mut self.size_may_differ).then(|| self.size().ok())?
    }

    pub(crate) fn condition(&self) -> Condition {
        self.inbox.device.condition()
    }

    /// When a console that was restored may be taken again.
    pub(crate) fn deadline(&self) -> Option<u64> {
        if let Condition::Restored { from, .. } = self.condition() { Some(from) } else { None }
    }

    pub(crate) fn receive(
        &mut self,
        until: Option<Instant>,
        appetite: Appetite,
        batch: &mut Batch,
    ) -> io::Result<Arrival> {
        let Inbox { device, bell, .. } = &*self.inbox;
        if appetite == Appetite::One {
            return self.receive_one(until, batch);
        }
        if !bell.signal.wait(Some(Instant::now()))?
            && until.is_none_or(|until| until > Instant::now())
            && device.mend().unwrap_or(false)
        {
            // A child has left the console cooked.
            return Ok(Arrival::Other);
        }
        let mut has_rung = bell.signal.wait(until)?;
        // The console is asked before the inbox, so that records on their way from one to the other are seen.
        let is_quiet = has_rung || (device.console.waiting_records().unwrap_or(0) == 0 && !self.inbox.is_reading());
        if !is_quiet {
            bell.signal.wait(Some(Instant::now() + HANDOVER))?;
            has_rung = true;
        }
        let arrival = self.inbox.take(batch)?;
        if bell.take_check() {
            self.size_may_differ = true;
            device.mend()?;
        }
        Ok(arrival.unwrap_or(if has_rung { Arrival::Other } else { Arrival::Silence }))
    }

    /// Reads without the thread, which would take what is the shell's.
    fn receive_one(&mut self, until: Option<Instant>, batch: &mut Batch) -> io::Result<Arrival> {
        self.inbox.stop();
        if let Some(arrival) = self.inbox.take(batch)? {
            return Ok(arrival);
        }
        if event::wait_for_any(&[self.inbox.device.console.input_handle()], until)?.is_none() {
            return Ok(Arrival::Silence);
        }
        self.inbox.read(1, &mut batch.records)?;
        Ok(self.inbox.take(batch)?.unwrap_or(Arrival::Other))
    }

    pub(crate) fn write_all(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.unwritten.extend_from_slice(bytes);
        let last = self.unwritten.utf8_chunks().last().map_or(&[][..], |chunk| chunk.invalid());
        let is_cut = std::str::from_utf8(last).is_err_and(|error| error.error_len().is_none());
        let rest = self.unwritten.split_off(self.unwritten.len() - if is_cut { last.len() } else { 0 });
        self.inbox.device.console.write(&String::from_utf8_lossy(&std::mem::replace(&mut self.unwritten, rest)))
    }

    pub(crate) fn write_switches(&mut self, text: &str, _is_leaving: bool) -> io::Result<()> {
        self.inbox.device.write_switches(text)
    }

    pub(crate) fn prepare_restore(&self, session: &Session) {
        self.inbox.device.prepare_restore(session);
    }

    pub(crate) fn take(&mut self, session: &Session) -> io::Result<()> {
        self.inbox.device.take(session).and_then(|()| self.inbox.start())
    }

    pub(crate) fn release(&mut self) -> io::Result<()> {
        self.inbox.stop();
        self.inbox.device.release()
    }
}
