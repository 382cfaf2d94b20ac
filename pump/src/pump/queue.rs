//! The events that the host has yet to get: mostly one, and all those that overtake a query.

use std::collections::VecDeque;
use std::time::Instant;

use vtin::{BUFFER_SIZE, Event};

use crate::Input;

/// The room that the queue has from the start. The system maps its pages only as they fill.
const ENTRIES: usize = 512;
const PAYLOAD_ROOM: usize = 2 * BUFFER_SIZE;
const TEXT_ROOM: usize = 64 << 10;

struct Entry {
    /// `None` for a relay's bytes.
    shell: Option<Event<'static>>,
    lens: [u32; 3],
    arrival: Instant,
}

pub(super) struct Queue {
    entries: VecDeque<Entry>,
    /// The entries' payloads, one after another, from `start` on.
    payloads: Vec<u8>,
    start: usize,
    /// The same for the texts of keys, which so need not be checked again.
    texts: String,
    texts_start: usize,
}

impl Queue {
    pub(super) fn new() -> Self {
        let (entries, payloads) = (VecDeque::with_capacity(ENTRIES), Vec::with_capacity(PAYLOAD_ROOM));
        Queue { entries, payloads, start: 0, texts: String::with_capacity(TEXT_ROOM), texts_start: 0 }
    }

    /// The bytes of memory that the waiting entries take.
    pub(super) fn footprint(&self) -> usize {
        self.entries.len() * size_of::<Entry>() + self.payloads.len() - self.start + self.texts.len() - self.texts_start
    }

    #[inline]
    pub(super) fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    #[inline(always)]
    pub(super) fn push(&mut self, event: &Event<'_>, arrival: Instant) {
        match *event {
            Event::Key(ref key) => {
                if self.texts_start > self.texts.len() / 2 {
                    self.texts.drain(..std::mem::take(&mut self.texts_start));
                }
                self.texts.push_str(key.text);
                let lens = [key.text.len() as u32, 0, 0];
                self.entries.push_back(Entry { shell: Some(Event::Key(key.with_text(""))), lens, arrival });
            }
            _ => self.push_other(event, arrival),
        }
    }

    fn push_other(&mut self, event: &Event<'_>, arrival: Instant) {
        self.reclaim();
        let mut lens = [0; 3];
        let mut free = lens.iter_mut();
        let shell = event.map_payloads(|payload| {
            *free.next().expect("no event has four payloads") = payload.len() as u32;
            self.payloads.extend_from_slice(payload);
            &[]
        });
        self.entries.push_back(Entry { shell: Some(shell), lens, arrival });
    }

    pub(super) fn push_bytes(&mut self, bytes: &[u8], arrival: Instant) {
        if !bytes.is_empty() {
            self.reclaim();
            self.payloads.extend_from_slice(bytes);
            self.entries.push_back(Entry { shell: None, lens: [bytes.len() as u32, 0, 0], arrival });
        }
    }

    /// When the next entry arrived.
    pub(super) fn next_arrival(&self) -> Option<Instant> {
        self.entries.front().map(|entry| entry.arrival)
    }

    /// The next entry, and when it arrived.
    #[inline(always)]
    pub(super) fn pop(&mut self) -> Option<(Input<'_>, Instant)> {
        let Entry { shell, lens, arrival } = self.entries.pop_front()?;
        if let Some(Event::Key(key)) = shell {
            let text = &self.texts[self.texts_start..][..lens[0] as usize];
            self.texts_start += text.len();
            return Some((Input::Event(Event::Key(key.with_text(text))), arrival));
        }
        let mut rest = &self.payloads[self.start..];
        self.start += lens.iter().sum::<u32>() as usize;
        let mut payloads = lens.into_iter().map(|len| rest.split_off(..len as usize).unwrap_or_default());
        let input = match shell {
            Some(shell) => Input::Event(shell.map_payloads(|_| payloads.next().unwrap_or_default())),
            None => Input::Bytes(payloads.next().unwrap_or_default()),
        };
        Some((input, arrival))
    }

    /// Frees what was given, once that is the greater part.
    fn reclaim(&mut self) {
        if self.start > self.payloads.len() / 2 {
            self.payloads.drain(..std::mem::take(&mut self.start));
        }
    }
}
