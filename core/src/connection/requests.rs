//! The host's requests, from their asking to their end.
//!
//! Those that are asked together go out behind one fence, and the next wait for it. So a reply has few requests to
//! choose from, and no fence overtakes another on the way through tmux.

use core::fmt::{self, Write};

use super::queue::Queue;
use crate::handshake::TOGETHER_MS;
use crate::{Event, Handshake, Query, Reply, Request};

const MOST_OPEN: usize = 64;
/// Room for the names and raw texts of the open requests.
const TEXT_ROOM: usize = 1024;
/// The id of the connection's own request, which no host gets.
pub(super) const OWN: u16 = u16::MAX;
/// How long after a round trip a terminal may still be fetching the clipboard.
const FETCHING_MS: u64 = 200;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum End {
    Unsupported,
    TimedOut,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Stage {
    /// It waits for the terminal to be known until this time at most.
    Unsent(u64),
    Fenced,
    /// It is fenced, and one of the doubtful replies would answer it.
    Doubtful,
    /// The user may be asked first, so only its timeout bounds it.
    Unfenced,
    /// The host has its answer. It stays until its fence is back, for its second reply and for tmux.
    Answered,
    /// The host has yet to be told.
    Ended(End),
}

#[derive(Clone, Copy)]
struct Open {
    id: u16,
    shell: Request<'static>,
    text_lens: [u16; 2],
    deadline: u64,
    stage: Stage,
}

/// The requests that are out behind fences.
#[derive(Clone, Copy)]
struct Batch {
    /// The number of the fence before its own, and of its last. It has more than one where DA1 itself is asked.
    after: u64,
    last: u64,
    sent: u64,
    /// When the last of its answers came, if all have.
    answered: Option<u64>,
}

impl Batch {
    /// When the next requests stop waiting for its fence.
    fn stale_at(self, handshake: &Handshake) -> u64 {
        self.answered.map_or(self.sent.saturating_add(handshake.silence()), |time| time.saturating_add(TOGETHER_MS))
    }
}

#[derive(Clone)]
pub(super) struct Requests {
    open: heapless::Vec<Open, MOST_OPEN>,
    /// The texts of the open requests, one after another.
    texts: heapless::Vec<u8, TEXT_ROOM>,
    last_id: u16,
    batch: Option<Batch>,
    /// Replies that came while an earlier fence was out. Each is a late one, unless its request gets no other.
    doubtful: Queue<24>,
    doubtful_room: [u8; 512],
    /// xterm would put a fence that is sent before this time inside its reply about the clipboard.
    quiet_until: u64,
}

/// The request whose texts are at the front of `texts`.
fn take_request<'a>(open: &Open, texts: &mut &'a [u8]) -> Request<'a> {
    let mut lens = open.text_lens.into_iter();
    let mut next_text = || crate::framing::take(texts, lens.next().unwrap_or(0).into());
    open.shell.map_texts(|_| str::from_utf8(next_text()).unwrap_or_default())
}

fn reads_clipboard(request: &Request<'_>) -> bool {
    matches!(request.query(), Some(Query::Clipboard(_) | Query::TypedClipboard(_)))
}

/// Whether the terminal has to be known before `request` can go out.
fn needs_handshake(request: &Request<'_>) -> bool {
    request.goes_through_tmux()
        || reads_clipboard(request)
        || matches!(request.query(), Some(Query::Mode(_) | Query::AnsiMode(_) | Query::Keyboard | Query::Da2))
}

impl Stage {
    fn is_fenced(self) -> bool {
        matches!(self, Stage::Fenced | Stage::Doubtful)
    }

    fn is_waiting(self) -> bool {
        !matches!(self, Stage::Answered | Stage::Ended(_))
    }
}

impl Requests {
    pub(super) const fn new() -> Self {
        Requests {
            open: heapless::Vec::new(),
            texts: heapless::Vec::new(),
            last_id: 0,
            batch: None,
            doubtful: Queue::new(),
            doubtful_room: [0; _],
            quiet_until: 0,
        }
    }

    #[inline]
    pub(super) fn is_empty(&self) -> bool {
        self.open.is_empty() && self.doubtful.is_empty()
    }

    pub(super) fn is_waiting(&self, id: u16) -> bool {
        self.open.iter().any(|open| open.id == id && open.stage.is_waiting())
    }

    /// An id that no open request has.
    pub(super) fn new_id(&mut self) -> u16 {
        loop {
            self.last_id = self.last_id % (OWN - 1) + 1;
            if self.open.iter().all(|open| open.id != self.last_id) {
                return self.last_id;
            }
        }
    }

    /// `None` if there is no room.
    pub(super) fn add(&mut self, id: u16, request: Request<'_>, timeout: u64, now: u64) -> Option<u16> {
        let (before, mut text_lens, mut fits) = (self.texts.len(), [0; 2], true);
        let mut lens = text_lens.iter_mut();
        let shell = request.map_texts(|text| {
            fits &= self.texts.extend_from_slice(text.as_bytes()).is_ok();
            lens.next().into_iter().for_each(|len| *len = text.len() as u16);
            ""
        });
        // Half of the time, so that a terminal that is only slow to start still gets the question.
        let (stage, deadline) = (Stage::Unsent(now.saturating_add(timeout / 2)), now.saturating_add(timeout));
        if fits && self.open.push(Open { id, shell, text_lens, deadline, stage }).is_ok() {
            return Some(id);
        }
        self.texts.truncate(before);
        None
    }

    fn each(&mut self) -> impl Iterator<Item = (&mut Open, Request<'_>)> {
        let mut texts = &self.texts[..];
        self.open.iter_mut().map(move |open| {
            let request = take_request(open, &mut texts);
            (open, request)
        })
    }

    fn remove(&mut self, is_done: impl Fn(&Open) -> bool) {
        let is_kept_byte =
            |open: &Open| core::iter::repeat_n(!is_done(open), open.text_lens.iter().sum::<u16>().into());
        let mut kept = self.open.iter().flat_map(is_kept_byte);
        self.texts.retain(|_| kept.next() == Some(true));
        self.open.retain(|open| !is_done(open));
    }

    fn has(&self, is_wanted: impl Fn(&Open) -> bool) -> bool {
        self.open.iter().any(is_wanted)
    }

    /// Whether a request is out behind a fence.
    pub(super) fn awaits_fence(&self) -> bool {
        self.has(|open| open.stage.is_fenced())
    }

    /// Whether a read of the clipboard is out.
    pub(super) fn awaits_clipboard(&self) -> bool {
        self.has(|open| open.stage == Stage::Unfenced)
    }

    /// When the unsent requests may go out, if there are any.
    fn sending_time(&self, handshake: &Handshake) -> Option<u64> {
        let is_known = |open: &Open| handshake.is_settled() || !needs_handshake(&open.shell);
        let own_time = |open: &Open| match open.stage {
            Stage::Unsent(latest) => Some(if is_known(open) { 0 } else { latest }),
            _ => None,
        };
        let quiet_until = if self.awaits_clipboard() { self.quiet_until } else { 0 };
        let time = self.open.iter().filter_map(own_time).max()?;
        Some(time.max(quiet_until).max(self.batch.map_or(0, |batch| batch.stale_at(handshake))))
    }

    /// Whether the unsent requests go out at `now`. If so, those before them end.
    pub(super) fn is_sending(&mut self, handshake: &mut Handshake, now: u64) -> bool {
        if self.sending_time(handshake).is_none_or(|time| time > now) {
            return false;
        }
        self.end_batch(End::TimedOut, handshake);
        for (open, request) in self.each().filter(|(open, _)| matches!(open.stage, Stage::Unsent(_))) {
            let through_tmux = request.goes_through_tmux() && handshake.is_tmux();
            let is_futile = !through_tmux && handshake.is_futile(request.query().unwrap_or(Query::Da1));
            open.shell = open.shell.through_tmux(through_tmux);
            open.stage = if is_futile { Stage::Ended(End::Unsupported) } else { open.stage };
        }
        true
    }

    /// Whether replies have to pass through tmux now, with those of the unsent requests if it `is_sending`.
    pub(super) fn passes_tmux(&self, is_sending: bool) -> bool {
        self.has(|open| match open.stage {
            Stage::Unsent(_) if !is_sending => false,
            stage => open.shell.goes_through_tmux() && !matches!(stage, Stage::Ended(_)),
        })
    }

    /// Writes the unsent requests, and tells `note` of each that is a query.
    pub(super) fn send(
        &mut self,
        handshake: &mut Handshake,
        now: u64,
        out: &mut dyn Write,
        note: &mut dyn FnMut(Query<'_>),
    ) -> fmt::Result {
        let (mut fences, mut through_tmux) = (0, false);
        for (open, request) in self.each().filter(|(open, _)| matches!(open.stage, Stage::Unsent(_))) {
            request.query().into_iter().for_each(&mut *note);
            if reads_clipboard(&request) {
                continue;
            }
            (open.stage, fences) = (Stage::Fenced, fences.max(1) + u64::from(request.asks_da1()));
            through_tmux |= request.goes_through_tmux();
            match (open.id, request.query()) {
                // Where the cursor stops tells the size.
                (OWN, Some(Query::Cursor)) => write!(out, "\x1b7\x1b[999;999H{request}\x1b8"),
                _ => write!(out, "{request}"),
            }?;
        }
        if let Some(last) = (0..fences).map(|_| handshake.note_fence(now)).last() {
            self.batch = Some(Batch { after: last - fences, last, sent: now, answered: None });
            // tmux answers a bare fence itself, ahead of the terminal that it runs in.
            write!(out, "{}", Request::from(Query::Da1).through_tmux(through_tmux))?;
        }
        self.quiet_until = now.saturating_add(u64::from(handshake.round_trip().unwrap_or(0)) + FETCHING_MS);
        self.each().filter(|(open, _)| matches!(open.stage, Stage::Unsent(_))).try_for_each(|(open, request)| {
            open.stage = Stage::Unfenced;
            write!(out, "{request}")
        })
    }

    /// Takes `event`, which came from `bytes`, if it is a reply to a request or to the handshake. `give` gets an answer
    /// that is certain.
    pub(super) fn take(
        &mut self,
        (event, bytes): (Event<'_>, &[u8]),
        handshake: &mut Handshake,
        now: u64,
        give: &mut dyn FnMut(Event<'_>, u16),
    ) -> bool {
        let is_fence = matches!(event, Event::Reply(Reply::Da1(_)));
        let is_in_turn = self.batch.is_none_or(|batch| handshake.is_past_fence(batch.after));
        // Its questions went out first, and may be the same.
        let is_handshakes_turn = is_fence || !(is_in_turn || handshake.is_settled());
        let is_claimed = is_handshakes_turn && handshake.feed(&event, now);
        let is_certain = is_in_turn || is_fence || handshake.is_hasty();
        let is_taken = (is_fence || !is_claimed)
            && self
                .match_reply((event, bytes), is_certain, false, give)
                .or_else(|| self.match_reply((event, bytes), is_certain, true, give))
                == Some(true);
        if is_taken && !is_fence {
            handshake.note_replying(now);
        }
        let (awaits_more, is_doubtful) = (self.awaits_fence(), !self.doubtful.is_empty());
        if let Some(batch) = self.batch.as_mut().filter(|_| is_taken) {
            handshake.doubt_fences(0, if is_doubtful { batch.after } else { 0 });
            batch.answered = (!awaits_more).then_some(now);
        }
        is_claimed || is_taken || (!is_handshakes_turn && handshake.feed(&event, now))
    }

    /// Gives whether the reply is taken, if it matches a request.
    /// Only if it `displaces` does a doubtful reply go to a request that has one.
    fn match_reply(
        &mut self,
        (event, bytes): (Event<'_>, &[u8]),
        is_certain: bool,
        displaces: bool,
        give: &mut dyn FnMut(Event<'_>, u16),
    ) -> Option<bool> {
        let (is_fence, mut texts) = (matches!(event, Event::Reply(Reply::Da1(_))), &self.texts[..]);
        for open in &mut self.open {
            let request = take_request(open, &mut texts);
            let Some(answer) = request.answer(event, bytes).filter(|_| !is_fence || request.asks_da1()) else {
                continue;
            };
            let is_scheme = matches!(event, Event::Scheme(_));
            match open.stage {
                Stage::Answered | Stage::Doubtful if request.query() == Some(Query::Appearance) && !is_scheme => {
                    // That is its second reply, unless the first was a late one and this terminal has no scheme.
                    if open.stage == Stage::Answered || !is_certain {
                        return Some(true);
                    }
                }
                Stage::Unsent(_) | Stage::Answered | Stage::Ended(_) => continue,
                Stage::Doubtful if !is_certain && !displaces => continue,
                Stage::Fenced | Stage::Doubtful if !is_certain => {
                    let is_kept = self.doubtful.try_push(&mut self.doubtful_room, answer, open.id);
                    open.stage = if is_kept { Stage::Doubtful } else { Stage::Ended(End::TimedOut) };
                    return Some(is_kept);
                }
                Stage::Fenced | Stage::Doubtful | Stage::Unfenced => {}
            }
            give(answer, open.id);
            open.stage = Stage::Answered;
            return Some(true);
        }
        None
    }

    /// Ends what is fenced. A doubtful reply becomes an answer if that is because the fence is back.
    fn end_batch(&mut self, end: End, handshake: &mut Handshake) {
        let Some(batch) = self.batch.take() else { return };
        handshake.doubt_fences(batch.after, batch.last);
        for open in &mut self.open {
            if open.stage == Stage::Fenced || (open.stage == Stage::Doubtful && end == End::TimedOut) {
                open.stage = Stage::Ended(end);
            }
        }
        self.remove(|open| open.stage == Stage::Answered);
    }

    /// Ends the requests that `is_over` names, by their id and their deadline, as timed out.
    pub(super) fn give_up(&mut self, handshake: &mut Handshake, is_over: impl Fn(u16, u64) -> bool) {
        let mut was_fenced = false;
        for open in self.open.iter_mut().filter(|open| open.stage.is_waiting() && is_over(open.id, open.deadline)) {
            was_fenced |= core::mem::replace(&mut open.stage, Stage::Ended(End::TimedOut)).is_fenced();
        }
        if was_fenced && !self.awaits_fence() {
            self.end_batch(End::TimedOut, handshake);
        }
    }

    pub(super) fn give_up_clipboard(&mut self) {
        for open in self.open.iter_mut().filter(|open| open.stage == Stage::Unfenced) {
            open.stage = Stage::Ended(End::TimedOut);
        }
    }

    /// There was silence until `now`.
    pub(super) fn expire(&mut self, handshake: &mut Handshake, now: u64) {
        self.follow_fence(handshake);
        let has_doubt_ended = self.batch.is_none();
        if !(has_doubt_ended && self.has(|open| open.stage == Stage::Doubtful)) {
            self.give_up(handshake, |_, deadline| deadline <= now);
        }
        if self.answered_until(handshake).is_some_and(|until| until <= now) {
            self.end_batch(End::TimedOut, handshake);
        }
    }

    /// The replies that were on their way are gone. A query is asked again; a raw question may do more than ask.
    pub(super) fn note_replies_lost(&mut self, handshake: &mut Handshake) {
        for open in self.open.iter_mut().filter(|open| open.stage.is_fenced() && open.shell.query().is_some()) {
            open.stage = Stage::Unsent(0);
        }
        self.end_batch(End::TimedOut, handshake);
    }

    /// When a batch that has all its answers stops waiting for its fence.
    fn answered_until(&self, handshake: &Handshake) -> Option<u64> {
        self.batch.filter(|_| !self.awaits_fence()).map(|batch| batch.stale_at(handshake))
    }

    /// With `may_send`, the time at which the unsent requests go out is among the deadlines.
    pub(super) fn deadline(&self, handshake: &Handshake, may_send: bool) -> Option<u64> {
        let timeouts = self.open.iter().filter_map(|open| match open.stage {
            Stage::Answered => None,
            Stage::Ended(_) => Some(0),
            _ => Some(open.deadline),
        });
        crate::earliest([
            timeouts.min(),
            self.sending_time(handshake).filter(|_| may_send),
            self.answered_until(handshake),
        ])
    }

    fn follow_fence(&mut self, handshake: &mut Handshake) {
        if let Some(is_back) = self.batch.and_then(|batch| handshake.is_fence_back(batch.last)) {
            self.end_batch(if is_back { End::Unsupported } else { End::TimedOut }, handshake);
        }
    }

    /// Gives a doubtful reply whose doubt is over: as its request's answer, or as no request's.
    pub(super) fn pop_reply(&mut self, handshake: &mut Handshake) -> Option<(Event<'_>, Option<u16>)> {
        self.follow_fence(handshake);
        let id = self.doubtful.next_request()?;
        let open = self.open.iter_mut().find(|open| open.id == id && open.stage == Stage::Doubtful);
        if open.is_some() && self.batch.is_some() {
            return None;
        }
        let (event, _) = self.doubtful.pop(&self.doubtful_room, &[])?;
        // Of several replies for one request, the last is its own.
        let open = open.filter(|_| !self.doubtful.has_request(id));
        Some((event, open.map(|open| open.stage = Stage::Answered).map(|()| id)))
    }

    /// Takes a request that has ended with no answer.
    pub(super) fn pop_end(&mut self) -> Option<(u16, Option<Query<'static>>, End)> {
        let ended = self.open.iter().find_map(|open| match open.stage {
            Stage::Ended(end) => Some((open.id, open.shell.query(), end)),
            _ => None,
        });
        let (id, is_idle) = (ended.map(|(id, ..)| id), self.batch.is_none());
        let is_done = |open: &Open| match open.stage {
            Stage::Answered => is_idle,
            stage => Some(open.id) == id && !stage.is_waiting(),
        };
        if self.has(is_done) {
            self.remove(is_done);
        }
        ended
    }
}
