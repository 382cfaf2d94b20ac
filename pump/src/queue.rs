//! The events that cannot go straight to the host: those that overtake a query, and the several that one can become.

use std::collections::VecDeque;
use std::time::Instant;

use vtin::Event;

use crate::{BUFFER_SIZE, Input};

/// The room that the queue has from the start. The system maps its pages only as they fill.
const ENTRIES: usize = 512;
const PAYLOAD_ROOM: usize = 2 * BUFFER_SIZE;

struct Entry {
    /// `None` for a relay's bytes.
    shell: Option<Event<'static>>,
    lens: [u32; 3],
    /// How many more times it is to be given.
    copies: u16,
    arrival: Instant,
}

pub(crate) struct Queue {
    entries: VecDeque<Entry>,
    /// The entries' payloads, one after another, from `start` on.
    payloads: Vec<u8>,
    start: usize,
    /// The time of the entries that are added now.
    pub(crate) arrival: Instant,
}

impl Queue {
    pub(crate) fn new() -> Self {
        let (entries, payloads) = (VecDeque::with_capacity(ENTRIES), Vec::with_capacity(PAYLOAD_ROOM));
        Queue { entries, payloads, start: 0, arrival: Instant::now() }
    }

    /// The bytes of memory that the waiting entries take.
    pub(crate) fn footprint(&self) -> usize {
        self.entries.len() * size_of::<Entry>() + self.payloads.len() - self.start
    }

    #[inline]
    pub(crate) fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    /// A repeat count becomes that many events, as under the protocols that have none.
    pub(crate) fn push(&mut self, mut event: Event<'_>) {
        let mut copies = 1;
        if let Event::Key(key) = &mut event {
            copies = std::mem::replace(&mut key.count, 1);
            key.record.iter_mut().for_each(|record| record.repeat = record.repeat.min(1));
        }
        self.reclaim();
        let mut lens = [0; 3];
        let mut free = lens.iter_mut();
        let shell = event.map_payloads(|payload| {
            *free.next().expect("no event has four payloads") = payload.len() as u32;
            self.payloads.extend_from_slice(payload);
            &[]
        });
        self.entries.push_back(Entry { shell: Some(shell), lens, copies, arrival: self.arrival });
    }

    pub(crate) fn push_bytes(&mut self, bytes: &[u8]) {
        if !bytes.is_empty() {
            self.reclaim();
            self.payloads.extend_from_slice(bytes);
            self.entries.push_back(Entry {
                shell: None,
                lens: [bytes.len() as u32, 0, 0],
                copies: 1,
                arrival: self.arrival,
            });
        }
    }

    /// When the next entry arrived.
    pub(crate) fn next_arrival(&self) -> Option<Instant> {
        self.entries.front().map(|entry| entry.arrival)
    }

    pub(crate) fn pop(&mut self) -> Option<Input<'_>> {
        let entry = self.entries.front_mut()?;
        let (shell, lens, mut rest) = (entry.shell, entry.lens, &self.payloads[self.start..]);
        entry.copies = entry.copies.saturating_sub(1);
        if entry.copies == 0 {
            self.entries.pop_front();
            self.start += lens.iter().sum::<u32>() as usize;
        }
        let mut payloads = lens.into_iter().map(|len| rest.split_off(..len as usize).unwrap_or_default());
        Some(match shell {
            Some(shell) => Input::Event(shell.map_payloads(|_| payloads.next().unwrap_or_default())),
            None => Input::Bytes(payloads.next().unwrap_or_default()),
        })
    }

    /// Frees what was given, once that is the greater part.
    fn reclaim(&mut self) {
        if self.start > self.payloads.len() / 2 {
            self.payloads.drain(..std::mem::take(&mut self.start));
        }
    }
}
