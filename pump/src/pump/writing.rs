//! Output. No system call here blocks, so that a terminal that takes none can be given up on.

use std::io::{self, Write};

use super::Pump;
use crate::clock;
use crate::terminal::{OUTPUT_PATIENCE_MS, Phase};
use crate::waker::Notice;

/// How often a write that waits looks whether it is to end.
const WAKE_CHECK_MS: u64 = 50;

impl Pump {
    /// Waits a while for the terminal to take output, unless it has stopped and the call `may_end`.
    fn await_room(&mut self, may_end: bool) -> io::Result<()> {
        let now = clock::now();
        if may_end && now >= *self.stalled_since.get_or_insert(now) + OUTPUT_PATIENCE_MS {
            return Err(io::Error::new(io::ErrorKind::TimedOut, "the terminal takes no output"));
        }
        self.stalled_since.get_or_insert(now);
        self.terminal.device.await_room(now + WAKE_CHECK_MS);
        Ok(())
    }

    /// A stream that is closing has the same patience for all its calls together.
    fn begin_output(&mut self) {
        self.stalled_since = self.stalled_since.filter(|_| self.waker.has(Notice::Closing));
    }

    /// Sends all the pump's own sequences, unless the output is stopped.
    pub(super) fn send_all(&mut self) -> io::Result<()> {
        self.begin_output();
        loop {
            let mut session = self.settings.session(&self.terminal);
            let before = session.unsent.0.len();
            self.terminal.send(&mut session)?;
            let left = session.unsent.0.len();
            drop(session);
            if left == 0 || self.terminal.phase() != Phase::Held {
                return Ok(());
            }
            self.stalled_since = self.stalled_since.filter(|_| left >= before);
            self.await_room(true)?;
        }
    }
}

/// While the terminal is given back, as after a panic or a signal, what is written is dropped: [`Event::Resumed`]
/// then asks for the redraw. A write waits for a terminal that takes no output, until a [wake](crate::Waker::wake).
///
/// [`Event::Resumed`]: vtin::Event::Resumed
impl Write for Pump {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let (is_woken, mut rest) = (self.waker.watch(), bytes);
        self.begin_output();
        while !rest.is_empty() {
            // A write alone stops no job.
            let may_take = self.terminal.phase() == Phase::Held || !self.terminal.device.is_in_background();
            if may_take && self.ensure_resumed().is_ok() {
                self.hold_on(false)?;
            }
            let written = self.terminal.write(rest)?;
            if written > 0 {
                (rest, self.stalled_since) = (&rest[written..], None);
            } else {
                self.await_room(is_woken(&self.waker))?;
            }
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
