//! Queries, with DA1 as the fence: every terminal answers it, and in order.

use std::io;
use std::time::{Duration, Instant};

use vtin::{Event, Handshake, Modes, Query, Request, Shortcut};

use crate::arrival::Appetite;
use crate::inquiry::Inquiry;
use crate::session::Session;
use crate::{OwnedEvent, Pump, Source, clock};

/// Waiting for a reply stops when the events that came before it take this much memory.
pub(crate) const MOST_QUEUED: usize = 16 << 20;

/// What became of a query.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Answer {
    /// The terminal answered.
    Reply(OwnedEvent),
    /// The terminal answered the fence and not the query.
    Unsupported,
    /// The terminal answered neither in time. If it does later, the answer comes as an event.
    Timeout,
    /// [`Waker::wake`](crate::Waker::wake) was called meanwhile. A later answer comes as an event here too.
    Woken,
}

impl Answer {
    /// The terminal's answer, if it gave one.
    pub fn event(&self) -> Option<Event<'_>> {
        if let Answer::Reply(reply) = self { Some(reply.event()) } else { None }
    }
}

/// What a terminal says that it has.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Support {
    /// The terminal answers queries at all.
    pub answered: bool,
    /// Its name and version, if it tells.
    pub version: Option<String>,
    /// The modes that it confirms. Many terminals have modes and do not confirm them.
    pub modes: Modes,
    /// Its name: the version, or else what its other replies or the environment show. It may be empty.
    pub name: String,
    /// The keyboard protocol that is known to be in force: kitty's flags, `WIN32_INPUT` or `MODIFY_OTHER_KEYS`.
    /// Empty for legacy keys.
    pub keyboard: Modes,
    /// The link's round trip, once it is measured.
    pub round_trip: Option<Duration>,
    /// Every question has been answered or given up on, so that all this is final.
    pub settled: bool,
}

impl Support {
    /// `wanted`, with only the better of kitty's protocol and win32-input-mode, and those and pixels only if they are
    /// confirmed. modifyOtherKeys stays, since tmux has it and does not say so.
    pub fn best(&self, wanted: Modes) -> Modes {
        let worse = if (wanted & self.modes).intersects(Modes::KITTY) { Modes::WIN32_INPUT } else { Modes::KITTY };
        wanted - worse - ((Modes::WIN32_INPUT | Modes::MOUSE_PIXELS) - self.modes)
    }
}

impl Pump {
    /// Asks the terminal, and waits for its answer for at most `timeout`. Events that arrive meanwhile keep their order
    /// and come out of [`read`](Self::read) afterwards.
    ///
    /// A terminal that does not know the query costs one round trip, not the timeout.
    pub fn query(&mut self, query: Query<'_>, timeout: Duration) -> io::Result<Answer> {
        Ok(self.ask(&[query.into()], timeout)?.pop().unwrap_or(Answer::Unsupported))
    }

    /// Asks several queries in one round trip. The answers are in the order of the queries.
    pub fn query_all(&mut self, queries: &[Query<'_>], timeout: Duration) -> io::Result<Vec<Answer>> {
        self.ask(&queries.iter().map(|&query| query.into()).collect::<Vec<_>>(), timeout)
    }

    /// The same for requests, which may be raw or go through tmux. Outside tmux, those go straight to the terminal.
    pub fn ask(&mut self, requests: &[Request<'_>], timeout: Duration) -> io::Result<Vec<Answer>> {
        let Some(wait) = self.begin_wait(timeout)? else { return Ok(vec![Answer::Unsupported; requests.len()]) };
        // At most half the time, so that a terminal that is only slow to start still gets the question.
        let half = Wait { limit: Instant::now().checked_add(timeout / 2), ..wait };
        if requests.iter().any(Inquiry::needs_handshake) || self.is_mid_reply()? {
            self.wait_until(half, None, |handshake, _| handshake.is_settled())?;
        }
        let mut session = self.session();
        let Session { handshake, output, .. } = &mut *session;
        let mut inquiry = Inquiry::new(requests, handshake, clock::now(), output);
        drop(session);
        for request in inquiry.unanswered() {
            match request.query() {
                Some(Query::Cursor) => self.intake.expect_cursors(1),
                Some(Query::TypedClipboard(_)) => self.intake.stages().expect_clipboard_read(),
                _ => {}
            }
        }
        self.hold_on()?;
        let ending = self.wait_until(wait, Some(&mut inquiry), |handshake, inquiry| {
            inquiry.is_some_and(|inquiry| inquiry.is_over(handshake))
        })?;
        let handshake = &mut self.session().handshake;
        if inquiry.goes_through_tmux() && !inquiry.is_fenced(handshake) {
            // With passthrough off, tmux drops the fence.
            handshake.withdraw_fence(clock::now());
        }
        Ok(inquiry.into_answers(handshake, &ending))
    }

    /// Waits for at most `timeout` until the handshake has learnt all that it can, and gives that.
    /// It asks the questions if they were not asked yet, or had no answer.
    pub fn probe(&mut self, timeout: Duration) -> io::Result<Support> {
        if let Some(wait) = self.begin_wait(timeout)? {
            self.session().handshake.probe();
            self.hold_on()?;
            self.wait_until(wait, None, |handshake, _| handshake.is_settled())?;
        }
        Ok(self.support())
    }

    /// What has been learnt about the terminal so far. The replies are taken by reads.
    pub fn support(&self) -> Support {
        let handshake = &self.session().handshake;
        let is_native = self.source() == Source::ConsoleNative;
        let keyboard = if is_native { Modes::WIN32_INPUT } else { handshake.keyboard() };
        Support {
            answered: handshake.has_answered(),
            version: handshake.version().map(str::to_owned),
            modes: if is_native { Modes::empty() } else { handshake.supported() | (keyboard & Modes::WIN32_INPUT) },
            name: handshake.name().to_owned(),
            keyboard,
            round_trip: handshake.round_trip().map(|round_trip| Duration::from_millis(round_trip.into())),
            settled: handshake.is_settled(),
        }
    }

    /// Whether `shortcut` arrives as itself here, as far as is known by now, so that a help text can offer one that
    /// works. Under legacy keys, Shift+Enter and Ctrl+I do not.
    pub fn can_tell(&self, shortcut: Shortcut) -> bool {
        if self.source() == Source::ConsoleNative {
            shortcut.survives(Modes::WIN32_INPUT)
        } else {
            self.session().handshake.can_tell(shortcut)
        }
    }

    /// `None` if no reply can come.
    fn begin_wait(&mut self, timeout: Duration) -> io::Result<Option<Wait>> {
        let wait = Wait { limit: Instant::now().checked_add(timeout), wakes: self.waker.count() };
        self.ensure_resumed()?;
        if self.config.relay {
            return Err(io::Error::new(io::ErrorKind::InvalidInput, "a relay decodes no replies"));
        }
        // What was read before a query cannot be its answer.
        self.decode_what_was_read();
        self.hold_on()?;
        Ok(Some(wait).filter(|_| self.source() != Source::ConsoleNative))
    }

    /// Whether the replies to earlier questions have begun to arrive, and stalled. Those are let in first.
    fn is_mid_reply(&mut self) -> io::Result<bool> {
        if self.session().handshake.is_settled() || self.intake.is_closed() {
            return Ok(false);
        }
        self.receive(Some(Instant::now()), Appetite::All, None)?;
        self.decode_what_was_read();
        self.hold_on()?;
        Ok(self.intake.is_mid_sequence())
    }

    /// Gives why the wait ended, if it did before `is_done`.
    fn wait_until(
        &mut self,
        wait: Wait,
        mut inquiry: Option<&mut Inquiry<'_>>,
        is_done: impl Fn(&Handshake, Option<&Inquiry<'_>>) -> bool,
    ) -> io::Result<Answer> {
        let mut is_late = false;
        while !is_done(&self.session().handshake, inquiry.as_deref()) && self.intake.footprint() < MOST_QUEUED {
            if self.intake.is_open() {
                self.intake.step(inquiry.as_deref_mut());
                self.act_on_news()?;
            } else if self.waker.count() != wait.wakes {
                return Ok(Answer::Woken);
            } else if is_late || self.intake.is_closed() {
                break;
            } else {
                self.receive(wait.limit, Appetite::All, inquiry.as_deref_mut())?;
                self.hold_on()?;
                is_late = wait.limit.is_some_and(|limit| limit <= Instant::now());
            }
        }
        Ok(Answer::Timeout)
    }
}

#[derive(Clone, Copy)]
struct Wait {
    limit: Option<Instant>,
    /// The waker's count at the start. An earlier wake is for a read.
    wakes: usize,
}
