//! Blocking queries, and what has been learnt about the terminal.

use std::io;
use std::time::{Duration, Instant};

use vtin::{Event, Modes, Query, Request, Shortcut, Terminal};

use super::{Pump, Source};
use crate::terminal::session::Session;
use crate::{OwnedEvent, clock};

/// Waiting for a reply stops when the events that came before it take this much memory.
pub(super) const MOST_QUEUED: usize = 16 << 20;
/// A raw question that is longer than this goes out past the connection, which has little room.
const LONGEST_KEPT: usize = 512;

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
    /// The family whose keys the decoder expects, unless the host has named one.
    pub hint: Terminal,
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
    /// A terminal that does not know the query costs one round trip, not the timeout. The clipboard is the exception:
    /// the user may be asked first.
    pub fn query(&mut self, query: Query<'_>, timeout: Duration) -> io::Result<Answer> {
        Ok(self.ask(&[query.into()], timeout)?.pop().unwrap_or(Answer::Unsupported))
    }

    /// Asks several queries, 64 in one round trip. The answers are in the order of the queries.
    pub fn query_all(&mut self, queries: &[Query<'_>], timeout: Duration) -> io::Result<Vec<Answer>> {
        self.ask(&queries.iter().map(|&query| query.into()).collect::<Vec<_>>(), timeout)
    }

    /// The same for requests, which may be raw or go through tmux. Outside tmux, those go straight to the terminal.
    pub fn ask(&mut self, requests: &[Request<'_>], timeout: Duration) -> io::Result<Vec<Answer>> {
        if !self.begin_asking()? {
            return Ok(vec![Answer::Unsupported; requests.len()]);
        }
        // No request at all is a bare fence.
        let mut unasked = if requests.is_empty() { &[const { Request::raw("", "") }] } else { requests };
        let deadline = clock::now().saturating_add(timeout.as_millis().try_into().unwrap_or(u64::MAX));
        let ending = self.wait_until(timeout, |session, awaited| {
            while let [request, others @ ..] = unasked
                && let Some(id) = ask_one(session, *request, deadline)
            {
                awaited.push((id, None));
                unasked = others;
            }
            unasked.is_empty() && awaited.iter().all(|(_, answer)| answer.is_some())
        });
        let awaited = std::mem::take(&mut self.reader.outbox.awaited);
        let mut session = self.terminal.session();
        awaited.iter().filter(|(_, answer)| answer.is_none()).for_each(|&(id, _)| session.connection.cancel(id));
        self.terminal.send(&mut session)?;
        let (ending, answers) = (ending?, awaited.into_iter().map(|(_, answer)| answer).chain(std::iter::repeat(None)));
        Ok(answers.take(requests.len()).map(|answer| answer.unwrap_or_else(|| ending.clone())).collect())
    }

    /// Waits for at most `timeout` until the handshake has learnt all that it can, and gives that.
    /// It asks the questions if they were not asked yet, or had no answer.
    pub fn probe(&mut self, timeout: Duration) -> io::Result<Support> {
        if self.begin_asking()? {
            self.terminal.session().connection.probe();
            self.wait_until(timeout, |session, _| session.connection.is_settled())?;
        }
        Ok(self.support())
    }

    /// What has been learnt about the terminal so far. The replies are taken by reads.
    pub fn support(&self) -> Support {
        let connection = &self.terminal.session().connection;
        let handshake = connection.learnt();
        let is_native = self.source() == Source::ConsoleNative;
        let keyboard = if is_native { Modes::WIN32_INPUT } else { handshake.keyboard() };
        Support {
            answered: handshake.has_answered(),
            version: handshake.version().map(str::to_owned),
            modes: if is_native { Modes::empty() } else { handshake.supported() | (keyboard & Modes::WIN32_INPUT) },
            name: handshake.name().to_owned(),
            keyboard,
            round_trip: handshake.round_trip().map(|round_trip| Duration::from_millis(round_trip.into())),
            settled: connection.is_settled(),
            hint: handshake.hint(),
        }
    }

    /// Whether `shortcut` arrives as itself here, as far as is known by now, so that a help text can offer one that
    /// works. Under legacy keys, Shift+Enter and Ctrl+I do not.
    pub fn can_tell(&self, shortcut: Shortcut) -> bool {
        if self.source() == Source::ConsoleNative {
            shortcut.survives(Modes::WIN32_INPUT)
        } else {
            self.terminal.session().connection.learnt().can_tell(shortcut)
        }
    }

    /// Gives whether a reply can come.
    fn begin_asking(&mut self) -> io::Result<bool> {
        self.ensure_resumed()?;
        if self.settings.config.relay {
            return Err(io::Error::new(io::ErrorKind::InvalidInput, "a relay decodes no replies"));
        }
        // What was read before a query cannot be its answer.
        self.queue_read();
        Ok(self.source() != Source::ConsoleNative)
    }

    fn queue_read(&mut self) {
        self.decode(|event, queue, arrival| {
            queue.push(event, arrival);
            queue.footprint() < MOST_QUEUED
        });
    }

    /// Gives why the wait ended, if it did before `is_done`.
    fn wait_until(
        &mut self,
        timeout: Duration,
        mut is_done: impl FnMut(&mut Session, &mut Vec<(u16, Option<Answer>)>) -> bool,
    ) -> io::Result<Answer> {
        let (limit, is_woken, mut is_late) = (Instant::now().checked_add(timeout), self.waker.watch(), false);
        while !is_done(&mut self.settings.session(&self.terminal), &mut self.reader.outbox.awaited) {
            if is_woken(&self.waker) || self.is_woken_in_background() {
                return Ok(Answer::Woken);
            }
            if is_late || self.reader.is_closed || self.reader.is_mid_read() {
                break;
            }
            self.receive(limit, true)?;
            self.queue_read();
            is_late = limit.is_some_and(|limit| limit <= Instant::now());
            is_late |= self.reader.outbox.queue.footprint() >= MOST_QUEUED;
        }
        Ok(Answer::Timeout)
    }
}

/// `None` while the connection has no room.
fn ask_one(session: &mut Session, request: Request<'_>, deadline: u64) -> Option<u16> {
    let (now, is_tmux) = (clock::now(), session.connection.learnt().name().starts_with("tmux"));
    let text = request.through_tmux(request.goes_through_tmux() && is_tmux).to_string();
    let rest = request.without_text().filter(|_| text.len() > LONGEST_KEPT);
    let id = session.connection.ask(rest.unwrap_or(request), deadline.saturating_sub(now), now)?;
    session.unsent.0.extend(text.bytes().filter(|_| rest.is_some()));
    Some(id)
}
