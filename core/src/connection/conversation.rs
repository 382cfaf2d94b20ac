//! A connection without its buffer: what becomes of each event, of a silence, and of the leaving.

use core::fmt::{self, Write};

use super::events::{Input, Received};
use super::queue::NO_REQUEST;
use super::requests::{End, OWN, Requests};
use super::size::Sizes;
use super::stages::{Rooms, Stages};
use super::{ConnectionOptions, split};
use crate::{Decoder, Event, Gestures, Handshake, HandshakeOptions, KeyEvent, Leaving, Modes, Query, Reply, earliest};

/// The least silence after which the leaving gives up on an open paste.
const PASTE_PATIENCE_MS: u64 = 500;
/// The longest that the leaving takes under input that never pauses: for fences, and for an open paste.
const LONGEST_LEAVING_MS: (u64, u64) = (2500, 10_000);
/// The timeout of the question for the size.
const SIZE_TIMEOUT_MS: u64 = 10_000;
/// More than a tty keeps of what is typed ahead.
const MOST_TYPED_AHEAD: usize = 4096;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Phase {
    Running,
    /// Since this time.
    Leaving(u64),
    Left,
}

/// The copies that are left of a key that had a repeat count, and its text.
type Repeated = (KeyEvent<'static>, heapless::String<8>);

#[derive(Clone)]
pub(super) struct Conversation {
    pub(super) options: ConnectionOptions,
    pub(super) decoder: Decoder<[u8; 0]>,
    pub(super) handshake: Handshake,
    pub(super) requests: Requests,
    pub(super) stages: Stages,
    pub(super) sizes: Sizes,
    pub(super) phase: Phase,
    repeated: Option<Repeated>,
    /// There was silence until this time, which the stages learn after the decoder.
    silent_until: Option<u64>,
    /// When the latest read arrived, or the leaving began.
    latest: u64,
    typed_ahead: usize,
}

impl Conversation {
    pub(super) fn new(terminal: &HandshakeOptions<'_>) -> Self {
        Conversation {
            options: ConnectionOptions::default(),
            decoder: Decoder::new([]),
            handshake: Handshake::careful(terminal),
            requests: Requests::new(),
            stages: Stages::new(),
            sizes: Sizes::default(),
            phase: Phase::Running,
            repeated: None,
            silent_until: None,
            latest: 0,
            typed_ahead: 0,
        }
    }

    /// Tells of a read of `len` bytes or records.
    #[inline]
    pub(super) fn note_read(&mut self, len: usize, now: u64) {
        if len > 0 {
            self.latest = now;
        }
    }

    /// Input that never pauses must not keep the questions from going out.
    pub(super) fn note_decoded(&mut self, len: usize) {
        if self.handshake.is_dormant {
            self.typed_ahead = self.typed_ahead.saturating_add(len);
            self.handshake.is_dormant = self.typed_ahead <= MOST_TYPED_AHEAD;
        }
    }

    /// Whether keys, mouse events and changes of focus can go from the decoder's fast paths straight to the host.
    #[inline]
    pub(super) fn is_plain(&self) -> bool {
        // Under these flags a plain character has a release, and so has to be seen.
        let follows_text =
            self.handshake.modes() & (Modes::KITTY_EVENT_TYPES | Modes::KITTY_ALL_KEYS) == Modes::KITTY_EVENT_TYPES;
        let has_work = self.repeated.is_some() || self.sizes.is_news || self.handshake.is_dormant;
        self.stages.are_idle() && !has_work && !follows_text
    }

    /// Works until there is something for the host, or all the input is used up.
    pub(super) fn next<'b>(&mut self, buffer: &'b mut [u8], input: &mut impl Input, now: u64) -> Option<Received<'b>> {
        let (decoders, mut rooms) = split(buffer);
        let addresses = decoders.as_ptr_range();
        self.stages.last.ready.decoders = addresses.start.addr()..addresses.end.addr();
        let mut has_ended_read = false;
        while self.stages.last.ready.is_empty() {
            if !self.requests.is_empty() {
                if self.pass_doubtful_reply(&mut rooms) {
                    continue;
                }
                let end = self.requests.pop_end();
                if end.is_some() {
                    self.configure_decoder();
                }
                match end {
                    Some((OWN, Some(Query::WindowCells), End::Unsupported)) => {
                        self.ask_size(Query::Cursor, now);
                        continue;
                    }
                    Some((OWN, ..)) => continue,
                    Some((id, _, End::Unsupported)) => return Some(Received::Unsupported(id)),
                    Some((id, _, End::TimedOut)) => return Some(Received::TimedOut(id)),
                    None => {}
                }
            }
            if let Some(size) = self.sizes.known.filter(|_| core::mem::take(&mut self.sizes.is_news)) {
                self.stages.last.push(rooms.ready, Event::Resize(size), now);
            } else if self.stages.release(&mut rooms, now) || self.repeat(&mut rooms, now) {
            } else if input.decode(self, decoders, &mut rooms, now) {
                has_ended_read = false;
            } else if !core::mem::replace(&mut has_ended_read, true) {
                self.end_read(&mut rooms, now);
            } else if !self.finish_leaving(now) {
                return None;
            } else {
                has_ended_read = false;
            }
        }
        Some(match self.stages.last.ready.pop(rooms.ready, decoders)? {
            (event, NO_REQUEST) => Received::Event(event),
            (event, id) => Received::Answer(id, event),
        })
    }

    fn pass_doubtful_reply(&mut self, rooms: &mut Rooms<'_>) -> bool {
        match self.requests.pop_reply(&mut self.handshake) {
            Some((answer, Some(OWN))) => self.sizes.note_answer(answer),
            Some((event, id)) => self.stages.last.ready.push(rooms.ready, event, id.unwrap_or(NO_REQUEST)),
            None => return false,
        }
        true
    }

    /// A repeat count becomes that many events, as under the protocols that have none.
    fn repeat(&mut self, rooms: &mut Rooms<'_>, now: u64) -> bool {
        let Some((key, text)) = self.repeated.take() else { return false };
        self.stages.push(rooms, Event::Key(KeyEvent { count: 1, ..key }.with_text(&text)), now, false);
        self.repeated = (key.count > 1).then(|| (KeyEvent { count: key.count - 1, ..key }, text));
        true
    }

    fn end_read(&mut self, rooms: &mut Rooms<'_>, now: u64) {
        if let Some(until) = self.silent_until.take() {
            self.stages.expire(rooms, until, now);
            self.configure_decoder();
        } else if !self.requests.is_empty() && self.decoder.deadline().is_none() {
            // Steady input must not starve a timeout.
            self.requests.give_up(&mut self.handshake, |_, deadline| deadline < now);
        }
        self.stages.flush(rooms, now);
    }

    /// There was silence until `now`.
    pub(super) fn expire(&mut self, now: u64) {
        self.handshake.is_dormant &= self.decoder.deadline().is_some() || self.phase != Phase::Running;
        self.silent_until = self.silent_until.max(Some(now));
        if self.handshake.is_doubt_ending(now) && self.decoder.deadline().is_some() {
            self.handshake.note_replying(now);
        }
        drop(self.decoder.expire(now));
        self.handshake.expire(now);
        self.requests.expire(&mut self.handshake, now);
        if self.leaving_paste_until().is_some_and(|until| until <= now) {
            self.give_up_paste();
        }
    }

    fn give_up_paste(&mut self) {
        self.flush();
        self.requests.give_up_clipboard();
    }

    /// The input has ended.
    pub(super) fn finish(&mut self) {
        self.flush();
        self.handshake.expire(u64::MAX);
        self.end_requests();
    }

    /// Resolves all that is pending, as if nothing more would come.
    fn flush(&mut self) {
        drop(self.decoder.finish());
        self.stages.reads.clear();
        self.silent_until = Some(u64::MAX);
    }

    pub(super) fn ask_size(&mut self, query: Query<'_>, now: u64) {
        if self.handshake.may_ask() && !self.requests.is_waiting(OWN) {
            self.requests.add(OWN, query.into(), SIZE_TIMEOUT_MS, now);
        }
    }

    /// The decoder, and apart from it what takes its events.
    pub(super) fn parts(&mut self) -> (&mut Decoder<[u8; 0]>, Receiver<'_>) {
        let Conversation { decoder, handshake, requests, stages, sizes, repeated, phase, .. } = self;
        (decoder, Receiver { handshake, requests, stages, sizes, repeated, is_running: *phase == Phase::Running })
    }

    pub(super) fn set_options(&mut self, options: ConnectionOptions) {
        self.stages.configure(&self.options, &options);
        self.options = options;
        self.configure_decoder();
    }

    pub(super) fn configure_decoder(&mut self) {
        let mut options = self.options.decoding;
        // A run would not fit among the keys that wait behind a typed paste.
        options.text_runs &= !self.stages.is_pasting();
        self.handshake.configure(&mut self.decoder, options);
        if !self.handshake.awaits_fence() && !self.requests.awaits_fence() {
            self.decoder.set_cursor_queries(0);
        }
        if (self.handshake.supported() & self.handshake.modes()).contains(Modes::PASTE) {
            self.stages.bursts.stand_down();
        }
    }

    /// The modes that are wanted now, with those of requests that are about to go out if it `is_sending`.
    fn wanted_modes(&self, is_sending: bool) -> Modes {
        let mut modes = self.options.effective_modes();
        if self.stages.typed.is_refused && modes.contains(Modes::TYPED_PASTE) {
            modes = (modes - Modes::TYPED_PASTE) | Modes::PASTE;
        }
        // tmux would take the replies for keys, and encode them anew.
        modes - if self.requests.passes_tmux(is_sending) { Modes::MODIFY_OTHER_KEYS } else { Modes::empty() }
    }

    fn may_send(&self) -> bool {
        let is_mid_clipboard = self.decoder.is_in_payload() && self.requests.awaits_clipboard();
        self.phase == Phase::Running && !self.handshake.is_dormant && !is_mid_clipboard
    }

    pub(super) fn write(&mut self, now: u64, mut out: &mut dyn Write) -> fmt::Result {
        self.handshake.set_modes(self.wanted_modes(false));
        self.handshake.write(now, &mut out)?;
        if !self.requests.is_empty() && self.may_send() && self.requests.is_sending(&mut self.handshake, now) {
            self.handshake.set_modes(self.wanted_modes(true));
            self.handshake.write(now, &mut out)?;
            self.requests.send(&mut self.handshake, now, out, &mut |query| match query {
                Query::Cursor => self.decoder.set_cursor_queries(self.decoder.cursor_queries().saturating_add(1)),
                Query::TypedClipboard(_) if self.stages.has_typed => self.stages.typed.expect_read(),
                _ => {}
            })?;
        }
        out.write_str(&self.stages.reads)?;
        self.stages.reads.clear();
        self.configure_decoder();
        self.finish_leaving(now);
        Ok(())
    }

    pub(super) fn deadline(&self) -> Option<u64> {
        let is_waking = self.handshake.is_dormant && self.phase == Phase::Running && self.decoder.deadline().is_none();
        let has_work = self.silent_until.is_some() || self.sizes.is_news || !self.stages.last.ready.is_empty();
        let deadlines = [
            (is_waking || has_work).then_some(0),
            self.decoder.deadline(),
            self.handshake.deadline(),
            self.stages.deadline(),
            if self.requests.is_empty() { None } else { self.requests.deadline(&self.handshake, self.may_send()) },
            self.leaving_paste_until(),
        ];
        earliest(deadlines)
    }

    /// Whether something is open that no fence bounds: a paste of any kind, or a long reply.
    pub(super) fn is_pasting(&self) -> bool {
        self.decoder.is_in_payload()
            || self.stages.is_pasting()
            || self.stages.bursts.deadline().is_some()
            || self.requests.awaits_clipboard()
    }

    pub(super) fn leaving(&self) -> Leaving {
        let mut leaving = self.handshake.leaving();
        if self.is_pasting() {
            leaving.paste_patience = Some(leaving.patience.max(PASTE_PATIENCE_MS));
        } else if self.decoder.deadline().is_some() {
            leaving.busy_until = leaving.busy_until.map(|_| u64::MAX);
        }
        leaving
    }

    /// Until when the leaving waits for more of an open paste.
    fn leaving_paste_until(&self) -> Option<u64> {
        let Phase::Leaving(since) = self.phase else { return None };
        Some(self.latest.saturating_add(self.leaving().paste_patience?).min(since.saturating_add(LONGEST_LEAVING_MS.1)))
    }

    pub(super) fn leave(&mut self, now: u64) {
        if self.phase == Phase::Running {
            (self.phase, self.latest) = (Phase::Leaving(now), now);
            // A fence could land inside a paste or a string.
            self.handshake.leave(now, self.decoder.deadline().is_some() && !self.decoder.is_in_payload());
        }
    }

    /// Ends the leaving if nothing more is expected, and gives whether it did.
    fn finish_leaving(&mut self, now: u64) -> bool {
        let Phase::Leaving(since) = self.phase else { return false };
        if now >= since.saturating_add(LONGEST_LEAVING_MS.0) {
            self.handshake.expire(now);
        }
        let has_paste_ended = !self.is_pasting() || now >= since.saturating_add(LONGEST_LEAVING_MS.1);
        let has_left = has_paste_ended && self.handshake.has_left() && self.handshake.modes().is_empty();
        if has_left {
            self.stop(self.is_pasting() || self.decoder.deadline().is_some());
            self.end_requests();
        }
        has_left
    }

    /// Another program has the terminal now. With `loses_input`, the rest of what is pending will never come.
    fn stop(&mut self, loses_input: bool) {
        self.phase = Phase::Left;
        self.stages.last.gestures.iter_mut().for_each(Gestures::reset);
        if loses_input {
            self.give_up_paste();
        }
    }

    pub(super) fn note_left(&mut self, has_read: bool) {
        self.handshake.note_left(has_read);
        self.stop(has_read);
        if has_read {
            self.requests.note_replies_lost(&mut self.handshake);
        }
    }

    pub(super) fn resume(&mut self) {
        let had_left = core::mem::replace(&mut self.phase, Phase::Running) == Phase::Left;
        self.handshake.is_sweep_due |= had_left && self.handshake.has_looked();
        self.handshake.resume();
    }

    fn end_requests(&mut self) {
        self.requests.give_up(&mut self.handshake, |_, _| true);
    }
}

/// What the decoder's events go to, while they borrow the decoder.
pub(super) struct Receiver<'a> {
    handshake: &'a mut Handshake,
    requests: &'a mut Requests,
    stages: &'a mut Stages,
    sizes: &'a mut Sizes,
    repeated: &'a mut Option<Repeated>,
    is_running: bool,
}

impl Receiver<'_> {
    /// Takes an event and the bytes that it came from. Gives whether the decoder may need other options now.
    pub(super) fn accept(&mut self, rooms: &mut Rooms<'_>, event: Event<'_>, bytes: &[u8], now: u64) -> bool {
        let Receiver { handshake, requests, stages, sizes, .. } = self;
        let is_transfer = matches!(event, Event::Reply(Reply::Transfer(_)));
        let is_taken = if requests.is_empty() || (is_transfer && stages.has_typed && !stages.typed.is_hosts_turn()) {
            handshake.feed(&event, now)
        } else {
            let give = &mut |answer: Event<'_>, id| match id {
                OWN => sizes.note_answer(answer),
                _ => stages.last.ready.push(rooms.ready, answer, id),
            };
            requests.take((event, bytes), handshake, now, give)
        };
        match event {
            // The steps of a transfer stay together in the stream.
            _ if is_taken && !is_transfer => {}
            Event::Resize(size) => sizes.note_reported(size, now),
            Event::Key(mut key) if key.count > 1 => {
                key.record.iter_mut().for_each(|record| record.repeat = 1);
                *self.repeated = Some((key.with_text(""), key.text.try_into().unwrap_or_default()));
            }
            _ => stages.push(rooms, event, now, self.is_running),
        }
        is_taken || is_transfer
    }
}
