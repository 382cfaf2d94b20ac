//! Between the decoder and the host: the filters, the gestures, and the events that wait to be read.

use std::collections::VecDeque;

use vtin::{Coalescer, Event, Gestures, KeyAction, Size};

use crate::{Config, OwnedEvent};

#[derive(Debug)]
pub(crate) enum Entry {
    Event(OwnedEvent),
    Bytes(Vec<u8>),
}

impl Entry {
    fn footprint(&self) -> usize {
        size_of::<Entry>()
            + match self {
                Entry::Event(event) => event.payload_len(),
                Entry::Bytes(bytes) => bytes.len(),
            }
    }
}

#[derive(Debug)]
pub(crate) struct Queue {
    key_releases: bool,
    modifier_keys: bool,
    gestures: Option<Gestures>,
    coalescer: Option<Coalescer>,
    size: Option<Size>,
    /// Each entry, with how many more times it is to be given.
    entries: VecDeque<(Entry, u16)>,
    footprint: usize,
}

impl Queue {
    pub(crate) fn new(config: &Config, size: Option<Size>) -> Self {
        Queue {
            key_releases: config.key_releases,
            modifier_keys: config.modifier_keys,
            gestures: config.gestures.map(Gestures::new),
            coalescer: config.coalesce_motion.then(Coalescer::new),
            size,
            entries: VecDeque::new(),
            footprint: 0,
        }
    }

    /// The bytes of memory that the waiting entries take.
    pub(crate) fn footprint(&self) -> usize {
        self.footprint
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    pub(crate) fn push(&mut self, mut event: Event<'_>, now: u64) {
        match &mut event {
            Event::Key(key) if key.action == KeyAction::Release && !self.key_releases => return,
            Event::Key(key) if key.key.is_modifier() && !self.modifier_keys => return,
            Event::Key(key) if !self.key_releases => key.action = KeyAction::Press,
            Event::Resize(size) if !self.is_new_size(*size) => return,
            _ => {}
        }
        match self.gestures.as_mut().map(|gestures| gestures.feed(event, now)) {
            Some(events) => events.for_each(|event| self.coalesce(event)),
            None => self.coalesce(event),
        }
    }

    pub(crate) fn push_bytes(&mut self, bytes: Vec<u8>) {
        if !bytes.is_empty() {
            self.store(Entry::Bytes(bytes), 1);
        }
    }

    /// Ends a read: the motion that was held back comes out.
    pub(crate) fn flush(&mut self) {
        if let Some(motion) = self.coalescer.as_mut().and_then(Coalescer::flush) {
            self.store_event(motion);
        }
    }

    pub(crate) fn deadline(&self) -> Option<u64> {
        self.gestures.as_ref()?.deadline()
    }

    pub(crate) fn expire(&mut self, now: u64) {
        if let Some(hold) = self.gestures.as_mut().and_then(|gestures| gestures.expire(now)) {
            self.store_event(hold);
        }
    }

    pub(crate) fn forget_buttons(&mut self) {
        self.gestures.iter_mut().for_each(Gestures::reset);
    }

    pub(crate) fn pop(&mut self) -> Option<Entry> {
        if let (Entry::Event(event), copies @ 2..) = self.entries.front_mut()? {
            *copies -= 1;
            return Some(Entry::Event(event.clone()));
        }
        let (entry, _) = self.entries.pop_front()?;
        self.footprint -= entry.footprint();
        Some(entry)
    }

    /// The system and the terminal (mode 2048) may both tell of one resize, and only one of them know its pixels.
    fn is_new_size(&mut self, size: Size) -> bool {
        let is_repeated = self.size.is_some_and(|known| size == known || size == known.with_pixels(0, 0));
        if !is_repeated {
            self.size = Some(size);
        }
        !is_repeated
    }

    fn coalesce(&mut self, event: Event<'_>) {
        match self.coalescer.as_mut().map(|coalescer| coalescer.feed(event)) {
            Some(events) => events.for_each(|event| self.store_event(event)),
            None => self.store_event(event),
        }
    }

    /// A repeat count becomes that many events, as under the protocols that have none.
    fn store_event(&mut self, mut event: Event<'_>) {
        let mut copies = 1;
        if let Event::Key(key) = &mut event {
            copies = std::mem::replace(&mut key.count, 1);
            key.record.iter_mut().for_each(|record| record.repeat = record.repeat.min(1));
        }
        self.store(Entry::Event(event.into()), copies);
    }

    fn store(&mut self, entry: Entry, copies: u16) {
        self.footprint += entry.footprint();
        self.entries.push_back((entry, copies));
    }
}
