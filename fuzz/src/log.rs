//! Keeping events to compare them, in memory that one execution hands on to the next.

use std::cell::RefCell;

use vtin::{Decoder, Event, Events};

/// Events with the bytes that they came from.
#[derive(Default, PartialEq)]
pub struct Log {
    /// Each with no payload, and the lengths of its payloads and its bytes.
    entries: Vec<(Event<'static>, [u32; 4])>,
    bytes: Vec<u8>,
}

impl Log {
    pub fn clear(&mut self) {
        self.entries.clear();
        self.bytes.clear();
    }

    pub fn len(&self) -> usize {
        self.entries.len()
    }

    pub fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    pub fn push(&mut self, event: Event<'_>, source: &[u8]) {
        let (mut lens, mut index) = ([0, 0, 0, source.len() as u32], 0);
        let mut keep = |payload: &[u8]| -> &'static [u8] {
            self.bytes.extend_from_slice(payload);
            (lens[index], index) = (payload.len() as u32, index + 1);
            &[]
        };
        let shell = event.map_payloads(&mut keep);
        self.bytes.extend_from_slice(source);
        self.entries.push((shell, lens));
    }

    pub fn drain(&mut self, mut events: Events<'_>) {
        while let Some((event, bytes)) = events.next_with_bytes() {
            self.push(event, bytes);
        }
    }

    pub fn iter(&self) -> impl Iterator<Item = (Event<'_>, &[u8])> + Clone {
        self.entries.iter().scan(&self.bytes[..], |rest, (shell, lens)| {
            let parts = lens.map(|len| rest.split_off(..len as usize).unwrap());
            let mut payloads = parts.into_iter();
            Some((shell.map_payloads(|_| payloads.next().unwrap()), parts[3]))
        })
    }

    pub fn events(&self) -> impl Iterator<Item = Event<'_>> + Clone {
        self.iter().map(|(event, _)| event)
    }
}

impl std::fmt::Debug for Log {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.iter().try_for_each(|(event, bytes)| writeln!(f, "{event} <- {}", vtin::Escaped(bytes)))
    }
}

/// Lends empty logs, and room for a decoder's buffer.
pub fn reused(body: impl FnOnce(&mut [Log; 3], &mut [u8])) {
    thread_local!(static KEPT: RefCell<([Log; 3], Vec<u8>)> = RefCell::new((Default::default(), vec![0; 1 << 17])));
    KEPT.with_borrow_mut(|(logs, room)| {
        logs.iter_mut().for_each(Log::clear);
        body(logs, room)
    });
}

/// Decodes timed reads, each cut into pieces of `size`, to the end of input, in place of what `log` has.
pub fn decode<'a>(
    decoder: &mut Decoder<&mut [u8]>,
    reads: impl IntoIterator<Item = (u64, &'a [u8])>,
    size: usize,
    log: &mut Log,
) {
    log.clear();
    for (now, bytes) in reads {
        // An introducer may be held back once more, and what a tentative sequence gives back may end in a new start.
        for expiries in 0.. {
            let Some(due) = decoder.deadline().filter(|&due| due <= now) else { break };
            assert!(expiries < 3, "expiring comes to an end");
            log.drain(decoder.expire(due));
            assert!(decoder.deadline().is_none_or(|next| next > due), "a deadline that has passed is gone");
        }
        bytes.chunks(size).for_each(|piece| log.drain(decoder.feed(piece, now)));
    }
    log.drain(decoder.finish());
    assert_eq!(decoder.deadline(), None);
}
