//! Taking the terminal, holding on to it, and giving it back.

use std::io;
use std::sync::Arc;
use std::time::{Duration, Instant};

use vtin::{Event, Modes};

use crate::arrival::{Appetite, Condition};
use crate::ask::MOST_QUEUED;
use crate::session::{Claim, Session};
use crate::{Pump, clock, lock};

/// The longest that leaving can take, however much input there is.
const LONGEST_LEAVING: Duration = Duration::from_millis(2500);

impl Pump {
    /// Gives the terminal back as it was found, to run an editor or a shell. Reading is an error until [`resume`](Self::resume).
    ///
    /// If reports are likely on their way, this first waits for them, for about one round trip.
    pub fn suspend(&mut self) -> io::Result<()> {
        if std::mem::replace(&mut self.suspended, true) || self.terminal.is_inherited() {
            return Ok(());
        }
        self.decode_what_was_read();
        let shared = Arc::clone(&self.shared);
        let mut session = lock(&shared.session);
        session.set_claim(self.id, None);
        let (is_last, condition) = (!session.is_claimed(), self.terminal.condition());
        if let Condition::Restored { has_read, .. } = condition {
            session.handshake.note_left(has_read);
            return if is_last { self.terminal.release() } else { Ok(()) };
        }
        if is_last {
            session.handshake.leave(clock::now(), self.intake.is_mid_sequence());
        }
        let written = self
            .send(&mut session)
            .and_then(|()| self.terminal.write_switches(&String::from_utf8_lossy(&self.restore_bytes), true));
        if !is_last {
            self.terminal.prepare_restore(&session);
            return written.and(self.terminal.take(&session));
        }
        drop(session);
        if written.is_ok() {
            self.await_last_reports().ok();
        }
        // A terminal that takes no output has to get its attributes back all the same.
        self.terminal.release().and(written)
    }

    pub(crate) fn decode_what_was_read(&mut self) {
        while self.intake.is_open() && self.intake.footprint() < MOST_QUEUED {
            self.intake.step(None);
        }
    }

    fn await_last_reports(&mut self) -> io::Result<()> {
        let limit = Instant::now() + LONGEST_LEAVING;
        while !self.session().handshake.has_left()
            && !self.intake.is_closed()
            && !self.intake.is_open()
            && Instant::now() < limit
        {
            self.receive(Some(limit), Appetite::One, None)?;
            self.decode_what_was_read();
            self.act_on_news()?;
        }
        Ok(())
    }

    /// Takes the terminal again. A resize in between becomes an event.
    ///
    /// A pump that is not suspended asks afresh and sends its modes again, as after a reattach.
    pub fn resume(&mut self) -> io::Result<()> {
        if self.terminal.is_inherited() {
            return Ok(());
        }
        let shared = Arc::clone(&self.shared);
        let mut session = lock(&shared.session);
        let was_running = !self.suspended;
        let is_first = !session.is_claimed();
        session.set_claim(self.id, Some(self.claim()));
        self.terminal.prepare_restore(&session);
        (self.suspended, self.retakes) = (false, session.retakes);
        match self.terminal.condition() {
            Condition::Held if !was_running && !is_first => self.terminal.take(&session)?,
            condition => self.take(&mut session, condition)?,
        }
        // Switching to that screen clears it.
        let is_cleared = was_running && session.modes().contains(Modes::ALTERNATE_SCREEN);
        self.send(&mut session)?;
        drop(session);
        self.tell_of_resuming(is_cleared);
        Ok(())
    }

    /// Does what Ctrl+Z does in a shell: suspends, stops the job, and resumes when the job is continued, with
    /// [`Event::Resumed`] and a resize. Windows has no job control, and there this does nothing.
    pub fn stop_job(&mut self) -> io::Result<()> {
        #[cfg(unix)]
        if !self.terminal.is_inherited() {
            self.suspend()?;
            crate::sys::stop_job();
            self.resume()?;
            self.tell_of_resuming(true);
        }
        Ok(())
    }

    /// Restores the terminal. Dropping does the same, but cannot report an error.
    pub fn close(mut self) -> io::Result<()> {
        self.suspend()
    }

    fn claim(&self) -> Claim {
        let (modes, raw_output) = (self.config.effective_modes(), self.config.has_raw_output());
        Claim { pump: self.id, modes, raw_output, restore_bytes: self.restore_bytes.clone() }
    }

    pub(crate) fn renew_claim(&mut self) -> io::Result<()> {
        if self.ensure_resumed().is_err() {
            return Ok(());
        }
        let shared = Arc::clone(&self.shared);
        let mut session = lock(&shared.session);
        session.set_claim(self.id, Some(self.claim()));
        self.terminal.prepare_restore(&session);
        if self.terminal.condition() == Condition::Held {
            self.terminal.take(&session)?;
        }
        drop(session);
        self.hold_on()
    }

    fn take(&mut self, session: &mut Session, condition: Condition) -> io::Result<()> {
        self.terminal.take(session)?;
        if let Condition::Restored { has_read, .. } = condition {
            session.handshake.note_left(has_read);
        }
        session.handshake.resume();
        Ok(())
    }

    /// Takes the terminal again if it was lost, and sends what the handshake has to send.
    pub(crate) fn hold_on(&mut self) -> io::Result<()> {
        let shared = Arc::clone(&self.shared);
        let mut session = lock(&shared.session);
        match self.terminal.condition() {
            Condition::Held => {}
            Condition::Restored { from, .. } if from > clock::now() => return Ok(()),
            lost => {
                // It has hung up, or this job is in the background with no shell to bring it back.
                if self.take(&mut session, lost).is_err() {
                    drop(session);
                    self.intake.close();
                    return Ok(());
                }
                session.retakes += 1;
            }
        }
        self.send(&mut session)?;
        let is_retaken = std::mem::replace(&mut self.retakes, session.retakes) != session.retakes;
        drop(session);
        if is_retaken {
            self.tell_of_resuming(true);
        }
        Ok(())
    }

    #[inline]
    pub(crate) fn act_on_news(&mut self) -> io::Result<()> {
        match (self.intake.has_news(), self.suspended) {
            (false, _) => Ok(()),
            (true, false) => self.hold_on(),
            (true, true) => self.send(&mut lock(&Arc::clone(&self.shared).session)),
        }
    }

    fn send(&mut self, session: &mut Session) -> io::Result<()> {
        let Session { handshake, output, .. } = session;
        handshake.write(clock::now(), output).unwrap_or_default();
        let mut options = self.config.options;
        options.backspace_bs |= self.terminal.erases_with_backspace();
        let has_news = self.intake.has_news();
        self.intake.follow(session, options);
        // A signal that comes now has to undo what is about to be written, unless that is the restore itself.
        if session.is_claimed() && (has_news || !session.output.is_empty()) {
            self.terminal.prepare_restore(session);
        }
        if session.output.is_empty() {
            return Ok(());
        }
        let written = self.terminal.write_switches(&session.output, self.suspended);
        if !session.is_claimed() {
            self.terminal.prepare_restore(session);
        }
        session.output.clear();
        written
    }

    fn tell_of_resuming(&mut self, needs_redraw: bool) {
        self.intake.stages().last.forget(needs_redraw);
        // A relay's host expects bytes and resizes.
        if needs_redraw && !self.config.relay {
            self.intake.add(Event::Resumed);
        }
        self.size().into_iter().for_each(|size| self.intake.resize(size));
    }
}

impl Drop for Pump {
    fn drop(&mut self) {
        self.suspend().ok();
    }
}
