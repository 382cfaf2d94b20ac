//! Claiming the terminal, holding on to it, and leaving it.

use std::io;
use std::time::{Duration, Instant};

use vtin::{Event, Modes};

use super::Pump;
use super::queries::MOST_QUEUED;
use crate::clock;
use crate::sys::Share;
use crate::terminal::Phase;
use crate::terminal::session::Claim;
use crate::waker::Notice;

/// More than the connection's own bounds on leaving, which count only the input that it gets.
const LONGEST_LEAVING: Duration = Duration::from_secs(11);

impl Pump {
    /// Gives the terminal back as it was found, to run an editor or a shell. Reading is an error until [`resume`](Self::resume).
    ///
    /// If reports or the rest of a paste are likely on their way, this first waits for them.
    pub fn suspend(&mut self) -> io::Result<()> {
        self.leave(MOST_QUEUED)
    }

    /// Restores the terminal. Dropping does the same, but cannot report an error.
    pub fn close(mut self) -> io::Result<()> {
        self.leave(0)
    }

    /// What arrives meanwhile is kept for later reads, until the queue has `most_queued` bytes.
    fn leave(&mut self, most_queued: usize) -> io::Result<()> {
        if self.is_suspended() || self.terminal.is_inherited() {
            return Ok(());
        }
        self.waker.post(Notice::Suspended);
        let terminal = std::sync::Arc::clone(&self.terminal);
        let mut session = terminal.session();
        session.set_claim(self.settings.id, None);
        let is_last = !session.is_claimed();
        if is_last {
            // From here on no offer of a paste is taken up, also not in what is read already.
            session.connection.leave(clock::now());
        }
        drop(session);
        self.decode_rest(most_queued);
        let mut session = self.settings.session(&terminal);
        if terminal.phase() == Phase::Held {
            let session = &mut *session;
            session.connection.write(clock::now(), &mut session.unsent).unwrap_or_default();
            session.unsent.0.extend(&self.settings.restore_bytes);
        }
        drop(session);
        let sent = self.send_all();
        if is_last && sent.is_ok() && !terminal.device.is_in_background() {
            self.await_leaving(most_queued).ok();
        }
        self.listener.listen(&terminal.device, Share::None);
        self.listener.silence();
        let mut session = terminal.session();
        // A terminal that takes no output has to get its attributes back all the same.
        match (session.is_claimed(), terminal.phase()) {
            (false, _) => terminal.release(&mut session).and(sent),
            (true, Phase::Held) => terminal.take(&mut session, false).and(sent),
            (true, _) => sent,
        }
    }

    fn decode_rest(&mut self, most_queued: usize) {
        while self.reader.is_mid_read() {
            self.decode(|event, queue, arrival| {
                if queue.footprint() < most_queued {
                    queue.push(event, arrival);
                }
                true
            });
        }
    }

    fn await_leaving(&mut self, most_queued: usize) -> io::Result<()> {
        let limit = Instant::now() + LONGEST_LEAVING;
        while !self.terminal.session().connection.has_left()
            && !self.terminal.session().is_claimed()
            && self.terminal.phase() == Phase::Held
            && !self.reader.is_closed
            && Instant::now() < limit
        {
            self.receive(Some(limit), false)?;
            self.decode_rest(most_queued);
        }
        self.send_all()
    }

    fn claim(&self) -> Option<Claim> {
        let settings = &self.settings;
        Some(Claim { pump: settings.id, config: settings.config, restore_bytes: settings.restore_bytes.clone() })
    }

    /// Takes the terminal again. A resize in between becomes an event.
    ///
    /// A pump that is not suspended asks afresh and sends its modes again, as after a reattach.
    pub fn resume(&mut self) -> io::Result<()> {
        if self.terminal.is_inherited() {
            return Ok(());
        }
        let was_running = !self.waker.take(Notice::Suspended);
        let mut session = self.terminal.session_for(&self.settings.config);
        // Another pump may be leaving.
        let restarts = was_running || !session.is_claimed();
        session.set_claim(self.settings.id, self.claim());
        self.retakes = session.retakes;
        if !self.is_woken_in_background() {
            self.terminal.take(&mut session, restarts)?;
        }
        // Switching to that screen clears it.
        let is_cleared = was_running && session.modes().contains(Modes::ALTERNATE_SCREEN);
        drop(session);
        self.hold_on(false)?;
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

    pub(super) fn renew_claim(&mut self) -> io::Result<()> {
        if self.ensure_resumed().is_err() {
            return Ok(());
        }
        let mut session = self.terminal.session();
        session.set_claim(self.settings.id, self.claim());
        self.terminal.hold_on(&mut session, true)?;
        if self.terminal.phase() == Phase::Held {
            self.terminal.take(&mut session, false)?;
        }
        drop(session);
        self.hold_on(false)
    }

    /// Takes the terminal again if it was lost, and sends what the connection has to send. Only with `inspects` does it
    /// ask the system whether another program has had the terminal.
    pub(super) fn hold_on(&mut self, inspects: bool) -> io::Result<()> {
        if self.is_woken_in_background() {
            return Ok(());
        }
        let mut session = self.terminal.session();
        if self.terminal.hold_on(&mut session, inspects).is_err() {
            // It has hung up, or this job is in the background with no shell to bring it back.
            drop(session);
            self.end_input();
            return Ok(());
        }
        self.settings.apply(&mut session, &self.terminal);
        self.terminal.send(&mut session)?;
        self.listener.listen(&self.terminal.device, self.share(&session));
        let is_retaken = std::mem::replace(&mut self.retakes, session.retakes) != session.retakes;
        drop(session);
        if is_retaken {
            self.tell_of_resuming(true);
        }
        Ok(())
    }

    /// Taking the terminal would stop the job again, and the host would never see the wake that tells it to end.
    pub(super) fn is_woken_in_background(&self) -> bool {
        (self.waker.has(Notice::Wake) || self.waker.has(Notice::Closing)) && self.terminal.device.is_in_background()
    }

    fn tell_of_resuming(&mut self, needs_redraw: bool) {
        // A relay's host expects bytes and resizes.
        if needs_redraw && !self.settings.config.relay {
            self.reader.outbox.add(Event::Resumed);
        }
        self.waker.take(Notice::Resize);
        self.system_size = self.terminal.device.size().ok();
        let queued = self.reader.outbox.queue.footprint();
        self.tell_size(needs_redraw, true);
        // The connection takes it for an echo if the terminal has just reported this size.
        if needs_redraw && self.reader.outbox.queue.footprint() == queued {
            self.size().into_iter().for_each(|size| self.reader.outbox.add(Event::Resize(size)));
        }
    }
}

impl Drop for Pump {
    fn drop(&mut self) {
        self.leave(0).ok();
    }
}
