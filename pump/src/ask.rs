//! Queries, with DA1 as the fence: every terminal answers it, and in order.

use std::collections::VecDeque;
use std::fmt::Write;
use std::io;
use std::time::{Duration, Instant};

use vtin::{Event, Modes, Query, Reply};

use crate::{OwnedEvent, Pump, Source};

/// A query stops waiting when the events that came before its answer take this much memory.
const MOST_QUEUED: usize = 16 << 20;

/// A fence that has not come back after this long was lost, and holds up no later query.
const FENCE_LIFE: Duration = Duration::from_secs(10);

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
}

impl Support {
    /// `wanted`, with only the best of its keyboard protocols on offer, and pixels only if they are confirmed.
    pub fn best(&self, wanted: Modes) -> Modes {
        let unconfirmed = |modes: Modes| modes - self.modes;
        let worse = if (wanted & self.modes).intersects(Modes::KITTY) {
            Modes::WIN32_INPUT | Modes::MODIFY_OTHER_KEYS
        } else if (wanted & self.modes).contains(Modes::WIN32_INPUT) {
            Modes::KITTY | Modes::MODIFY_OTHER_KEYS
        } else {
            // tmux has modifyOtherKeys and does not say so.
            Modes::KITTY | Modes::WIN32_INPUT
        };
        wanted - worse - unconfirmed(Modes::MOUSE_PIXELS)
    }
}

/// The DEC private modes that a probe asks about.
const PROBED: [(u32, Modes); 9] = [
    (1000, Modes::MOUSE_BUTTONS),
    (1002, Modes::MOUSE_DRAGS),
    (1003, Modes::MOUSE_MOTION),
    (1016, Modes::MOUSE_PIXELS),
    (2004, Modes::PASTE),
    (1004, Modes::FOCUS),
    (2048, Modes::RESIZE),
    (2031, Modes::SCHEME),
    (9001, Modes::WIN32_INPUT),
];

/// Picks the replies that a query may be waiting for out of the stream.
#[derive(Debug, Default)]
pub(crate) struct Inquiry {
    /// When each fence was sent that has not come back.
    fences: VecDeque<Instant>,
    /// How many of the latest fences belong to the queries at hand. Replies before the others are late ones.
    own_fences: usize,
    /// A fence has come back, so the terminal answers.
    pub(crate) is_answering: bool,
    /// The queries at hand, and their answers so far.
    open: Vec<(OwnedQuery, Option<OwnedEvent>)>,
}

/// A query with its name apart, so that it borrows nothing.
#[derive(Debug)]
struct OwnedQuery(Query<'static>, String);

impl OwnedQuery {
    fn new(query: Query<'_>) -> Self {
        let mut name = String::new();
        let shell = query.map_name(|borrowed| {
            name.push_str(borrowed);
            ""
        });
        OwnedQuery(shell, name)
    }

    fn is_answered_by(&self, event: &Event<'_>) -> bool {
        self.0.map_name(|_| &self.1).is_answered_by(event)
    }
}

impl Inquiry {
    /// Whether `event` is a fence or an awaited answer, and so none of the host's business.
    pub(crate) fn claims(&mut self, event: &Event<'_>) -> bool {
        let is_late = self.fences.len() > self.own_fences;
        let is_fence = Query::Da1.is_answered_by(event) && self.fences.pop_front().is_some();
        self.is_answering |= is_fence;
        let waiting =
            self.open.iter_mut().find(|(query, answer)| !is_late && answer.is_none() && query.is_answered_by(event));
        waiting.map(|(_, answer)| *answer = Some((*event).into())).is_some() || is_fence
    }
}

impl Pump {
    /// Asks the terminal, and waits for its answer for at most `timeout`. Events that arrive meanwhile keep their order
    /// and come out of [`read`](Self::read) afterwards.
    ///
    /// A terminal that does not know the query costs one round trip, not the timeout.
    pub fn query(&mut self, query: Query<'_>, timeout: Duration) -> io::Result<Answer> {
        Ok(self.query_all(&[query], timeout)?.pop().unwrap_or(Answer::Unsupported))
    }

    /// Asks several queries in one round trip. The answers are in the order of the queries.
    pub fn query_all(&mut self, queries: &[Query<'_>], timeout: Duration) -> io::Result<Vec<Answer>> {
        self.ensure_resumed()?;
        if self.config.relay {
            return Err(io::Error::new(io::ErrorKind::InvalidInput, "a relay decodes no replies"));
        }
        if self.source() == Source::ConsoleNative {
            return Ok(vec![Answer::Unsupported; queries.len()]);
        }
        // What was read before the query cannot be its answer.
        while self.intake.footprint() < MOST_QUEUED && self.intake.step() {}

        let mut request = String::new();
        queries.iter().chain([&Query::Da1]).for_each(|query| write!(request, "{query}").unwrap_or_default());
        self.terminal.write_all(request.as_bytes())?;
        let count = |wanted| queries.iter().filter(|&&query| query == wanted).count();
        let (now, inquiry) = (Instant::now(), self.intake.inquiry());
        inquiry.fences.retain(|&sent| now - sent < FENCE_LIFE);
        let has_earlier = !inquiry.fences.is_empty();
        inquiry.own_fences = 1 + count(Query::Da1);
        inquiry.fences.extend(std::iter::repeat_n(now, inquiry.own_fences));
        inquiry.open = queries.iter().map(|&query| (OwnedQuery::new(query), None)).collect();
        let earlier_cursor_queries = if has_earlier { self.intake.decoder.cursor_queries() } else { 0 };
        self.intake.decoder.set_cursor_queries(earlier_cursor_queries.saturating_add(count(Query::Cursor) as u32));

        let waited = self.await_fence(now.checked_add(timeout));
        let inquiry = self.intake.inquiry();
        let (open, is_fenced) = (std::mem::take(&mut inquiry.open), inquiry.fences.is_empty());
        if is_fenced {
            self.intake.decoder.set_cursor_queries(0);
        }
        waited?;
        let unanswered = if is_fenced { Answer::Unsupported } else { Answer::Timeout };
        Ok(open.into_iter().map(|(_, answer)| answer.map_or(unanswered.clone(), Answer::Reply)).collect())
    }

    fn await_fence(&mut self, limit: Option<Instant>) -> io::Result<()> {
        let mut is_late = false;
        while !self.intake.inquiry().fences.is_empty() && self.intake.footprint() < MOST_QUEUED {
            if !self.intake.step() {
                if is_late || self.intake.is_closed() {
                    break;
                }
                self.wait(limit)?;
                is_late = limit.is_some_and(|limit| limit <= Instant::now());
            }
        }
        Ok(())
    }

    /// Asks the terminal which modes it has, in one round trip.
    pub fn probe(&mut self, timeout: Duration) -> io::Result<Support> {
        let named = [(Query::Keyboard, Modes::KITTY), (Query::ModifyOtherKeys, Modes::MODIFY_OTHER_KEYS)];
        let numbered = PROBED.map(|(number, modes)| (Query::Mode(number), modes));
        let asked: Vec<_> = named.into_iter().chain(numbered).chain([(Query::Version, Modes::empty())]).collect();
        let answers = self.query_all(&asked.iter().map(|&(query, _)| query).collect::<Vec<_>>(), timeout)?;

        let answered =
            self.source() != Source::ConsoleNative && answers.iter().any(|answer| *answer != Answer::Timeout);
        let mut support = Support { answered, version: None, modes: Modes::empty() };
        for ((_, modes), answer) in asked.into_iter().zip(&answers) {
            match answer.event() {
                Some(Event::Reply(Reply::Version(text))) => support.version = Some(vtin::Escaped(text).to_string()),
                Some(Event::Reply(Reply::Mode { state, .. })) if !state.is_supported() => {}
                Some(_) => support.modes |= modes,
                None => {}
            }
        }
        // A console with VT input has the mode, and passes the question on to a terminal that may not.
        support
            .modes
            .set(Modes::WIN32_INPUT, support.modes.contains(Modes::WIN32_INPUT) || self.source() == Source::ConsoleVt);
        Ok(support)
    }
}
