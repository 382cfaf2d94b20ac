//! Events that are kept for later, in fixed memory.

use crate::{CSI_CAP, DropReason, Dropped, Event};

/// The id under which an event is kept that answers no request.
pub(super) const NO_REQUEST: u16 = 0;

#[derive(Clone, Copy)]
struct Entry {
    shell: Event<'static>,
    lens: [u32; 3],
    request: u16,
    /// Which of its payloads has stayed in the decoder's buffer.
    in_place: Option<u8>,
}

/// Payloads lie one after another in a `room` that each call is lent, and that is free again once the queue is empty.
#[derive(Clone)]
pub(super) struct Queue<const N: usize> {
    entries: heapless::Deque<Entry, N>,
    start: usize,
    end: usize,
    /// The addresses of the decoder's buffer. A long payload there is not copied, so it has to be taken before the
    /// decoder goes on.
    pub(super) decoders: core::ops::Range<usize>,
    in_place_at: usize,
}

impl<const N: usize> Queue<N> {
    pub(super) const fn new() -> Self {
        Queue { entries: heapless::Deque::new(), start: 0, end: 0, decoders: 0..0, in_place_at: 0 }
    }

    #[inline]
    pub(super) fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    /// Whether it can take a further event with the payloads of any CSI sequence.
    pub(super) fn has_room(&self, room: &[u8]) -> bool {
        !self.entries.is_full() && self.end + CSI_CAP <= room.len()
    }

    /// The request of the oldest event.
    pub(super) fn next_request(&self) -> Option<u16> {
        self.entries.front().map(|entry| entry.request)
    }

    pub(super) fn has_request(&self, request: u16) -> bool {
        self.entries.iter().any(|entry| entry.request == request)
    }

    /// Puts `event`, which has no payload, in the place of the newest if that `is_outdated`.
    pub(super) fn replace_last(&mut self, event: Event<'static>, is_outdated: impl Fn(&Event<'_>) -> bool) -> bool {
        self.entries.back_mut().filter(|last| is_outdated(&last.shell)).map(|last| last.shell = event).is_some()
    }

    /// Gives `false`, and changes nothing, if the event does not fit.
    pub(super) fn try_push(&mut self, room: &mut [u8], event: Event<'_>, request: u16) -> bool {
        let (mut lens, mut index, mut in_place, mut end) = ([0; 3], 0, None, Some(self.end));
        let shell = event.map_payloads(|payload| {
            if payload.len() > CSI_CAP && in_place.is_none() && self.decoders.contains(&payload.as_ptr().addr()) {
                (in_place, self.in_place_at) = (Some(index), payload.as_ptr().addr() - self.decoders.start);
            } else if !payload.is_empty() {
                end = end.and_then(|at| {
                    room.get_mut(at..)?.get_mut(..payload.len())?.copy_from_slice(payload);
                    Some(at + payload.len())
                });
            }
            lens.get_mut(usize::from(index)).into_iter().for_each(|len| *len = payload.len() as u32);
            index += 1;
            &[]
        });
        let Some(end) = end.filter(|_| self.entries.push_back(Entry { shell, lens, request, in_place }).is_ok()) else {
            return false;
        };
        self.end = end;
        true
    }

    /// An event that does not fit, as in a tiny buffer, is told as dropped.
    pub(super) fn push(&mut self, room: &mut [u8], event: Event<'_>, request: u16) {
        if !self.try_push(room, event, request) {
            let mut len = 0;
            event.map_payloads(|payload| {
                len += payload.len() as u64;
                payload
            });
            self.try_push(room, Event::Dropped(Dropped::new(DropReason::TooLong, len)), request);
        }
    }

    pub(super) fn pop<'a>(&mut self, room: &'a [u8], decoders: &'a [u8]) -> Option<(Event<'a>, u16)> {
        let Entry { shell, lens, request, in_place } = self.entries.pop_front()?;
        let mut lens = (0..).zip(lens.map(|len| len as usize));
        let event = shell.map_payloads(|_| {
            let (index, len) = lens.next().unwrap_or_default();
            let rest = if in_place == Some(index) {
                decoders.get(self.in_place_at..)
            } else {
                self.start += len;
                room.get(self.start - len..)
            };
            rest.and_then(|rest| rest.get(..len)).unwrap_or_default()
        });
        if self.is_empty() {
            (self.start, self.end) = (0, 0);
        }
        Some((event, request))
    }
}
