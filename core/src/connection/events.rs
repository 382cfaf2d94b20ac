//! What a connection gives.

use super::conversation::Conversation;
use super::stages::Rooms;
use crate::console::InputRecord;
use crate::{Decoder, Event};

/// An event, or the end of the request with this id. Each request ends once.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Received<'a> {
    /// Something that answers no open request.
    Event(Event<'a>),
    /// The terminal answered.
    Answer(u16, Event<'a>),
    /// The terminal answered the fence and not the request, or is known to lack it.
    Unsupported(u16),
    /// No answer came in time, or before the leaving or the end of input. One that comes later is an event.
    TimedOut(u16),
}

/// A read of bytes, or of records.
pub(super) trait Input {
    /// Hands the next event to the conversation, if there is one.
    fn decode(&mut self, to: &mut Conversation, buffer: &mut [u8], rooms: &mut Rooms<'_>, now: u64) -> bool;
}

macro_rules! input {
    ($unit:ty, $feed:ident, $skim:expr) => {
        impl Input for &[$unit] {
            fn decode(&mut self, to: &mut Conversation, buffer: &mut [u8], rooms: &mut Rooms<'_>, now: u64) -> bool {
                let ((decoder, mut receiver), before, mut is_stale) = (to.parts(), self.len(), None);
                if $skim(decoder, buffer, self, now) {
                    let mut events = decoder.$feed(buffer, self, now);
                    is_stale = events.next_with_bytes().map(|(event, bytes)| receiver.accept(rooms, event, bytes, now));
                    *self = self.get(self.len() - events.remaining().len()..).unwrap_or_default();
                }
                to.note_decoded(before - self.len());
                if is_stale == Some(true) {
                    to.configure_decoder();
                }
                is_stale.is_some()
            }
        }
    };
}

input!(u8, feed_into, Decoder::skim);
input!(InputRecord, feed_records_into, |_: &_, _: &_, _: &_, _| true);

/// What one call on a [`Connection`](super::Connection) gives. Each item borrows its payload until the next is asked
/// for, so loop with `while let`.
///
/// The work happens as items are taken. A host that stops early feeds the [`remaining`](Self::remaining) input later,
/// even if that is empty.
#[must_use = "nothing happens until the events are taken"]
pub struct ConnectionEvents<'a, T = u8> {
    conversation: &'a mut Conversation,
    buffer: &'a mut [u8],
    input: &'a [T],
    now: u64,
}

impl<'a, T> ConnectionEvents<'a, T> {
    #[inline]
    pub(super) fn new(conversation: &'a mut Conversation, buffer: &'a mut [u8], input: &'a [T], now: u64) -> Self {
        conversation.note_read(input.len(), now);
        ConnectionEvents { conversation, buffer, input, now }
    }

    /// The part of the read that is not decoded yet.
    #[inline]
    pub fn remaining(&self) -> &'a [T] {
        self.input
    }
}

#[expect(clippy::should_implement_trait, reason = "an `Iterator` cannot lend its items")]
impl ConnectionEvents<'_> {
    /// The next event, or end of a request.
    #[inline(always)]
    pub fn next(&mut self) -> Option<Received<'_>> {
        let (conversation, now) = (&mut *self.conversation, self.now);
        while conversation.is_plain() {
            let Conversation { decoder, handshake, stages, .. } = conversation;
            let found = decoder.next_in(
                self.input,
                now,
                #[inline(always)]
                |mut event, rest| {
                    // Here a key of one byte has no release.
                    if core::mem::replace(&mut self.input, rest).len() > rest.len() + 1 {
                        handshake.note_traffic(&event, now);
                    }
                    stages.last.filter.admits(&mut event).then_some(Received::Event(event))
                },
            );
            match found {
                Some(None) => {}
                Some(received) => return received,
                None => break,
            }
        }
        conversation.next(self.buffer, &mut self.input, now)
    }
}

#[expect(clippy::should_implement_trait, reason = "an `Iterator` cannot lend its items")]
impl ConnectionEvents<'_, InputRecord> {
    /// The next event, or end of a request.
    pub fn next(&mut self) -> Option<Received<'_>> {
        self.conversation.next(self.buffer, &mut self.input, self.now)
    }
}

impl<T> core::fmt::Debug for ConnectionEvents<'_, T> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("ConnectionEvents").field("remaining", &self.input.len()).finish_non_exhaustive()
    }
}
