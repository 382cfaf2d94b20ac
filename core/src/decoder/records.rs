//! Console records: VT text goes the way of bytes, real keys the way of reports, and the rest straight out.

use super::machine::{Item, Keystroke, Machine};
use super::runs;
use super::unwrap::is_one_byte;
use crate::Event;
use crate::console::native::Native;
use crate::console::{InputRecord, KeyRecord, Record};
use crate::controls::ESC;
use crate::framing::{Form, Memory};

/// What is left of the record being decoded.
#[derive(Clone, Debug)]
pub(super) struct Console {
    pub(super) native: Native,
    byte: u8,
    copies: u16,
}

impl Console {
    pub(super) const NEW: Self = Console { native: Native::NEW, byte: 0, copies: 0 };
}

/// The events of one read of a Windows console; see [`Events`](crate::Events).
#[must_use = "nothing is decoded until the events are taken"]
pub struct RecordEvents<'a> {
    machine: &'a mut Machine,
    console: &'a mut Console,
    buffer: &'a mut [u8],
    keys: &'a [u8],
    records: &'a [InputRecord],
    now: u64,
}

impl<'a> RecordEvents<'a> {
    pub(super) fn new(
        machine: &'a mut Machine,
        console: &'a mut Console,
        buffer: &'a mut [u8],
        records: &'a [InputRecord],
        now: u64,
    ) -> Self {
        let Memory { buffer, keys } = machine.memory(buffer);
        RecordEvents { machine, console, buffer, keys, records, now }
    }

    /// The next event.
    #[expect(clippy::should_implement_trait, reason = "an `Iterator` cannot lend its items")]
    pub fn next(&mut self) -> Option<Event<'_>> {
        self.next_with_bytes().map(|(event, _)| event)
    }

    /// The next event, with the VT text that it came from; see [`Events::next_with_bytes`](crate::Events::next_with_bytes).
    pub fn next_with_bytes(&mut self) -> Option<(Event<'_>, &[u8])> {
        loop {
            if let Some(item) = self.next_item() {
                return Some(self.machine.event_and_bytes(item, self.buffer));
            }
            if let Some(mouse) = self.console.native.next_mouse() {
                return Some((Event::Mouse(mouse), &[]));
            }
            if self.machine.takes_runs() && !self.records.is_empty() {
                let context = &mut self.machine.context;
                context.now = self.now;
                if let Some(len) = runs::take_records(&mut self.records, context, self.buffer) {
                    let run = crate::accelerated::printable_text(self.buffer.get(..len)?, [0; 3]);
                    return Some((Event::Key(runs::event(run)), run.as_bytes()));
                }
            }
            let (record, rest) = self.records.split_first()?;
            self.records = rest;
            match record.get() {
                Record::Key(key) => self.begin_key(key),
                Record::Mouse(mouse) => self.console.native.begin_mouse(mouse),
                Record::Size { columns, rows } => {
                    if let Some(size) = self.console.native.resize(columns, rows) {
                        return Some((Event::Resize(size), &[]));
                    }
                }
                Record::Focus(focused) => return Some((Event::Focus(focused), &[])),
                Record::Other => {}
            }
        }
    }

    /// The records of the read that are not decoded yet.
    pub fn remaining(&self) -> &'a [InputRecord] {
        self.records
    }

    fn next_item(&mut self) -> Option<Item> {
        loop {
            let byte = [self.console.byte];
            let offered = byte.get(..usize::from(self.console.copies > 0))?;
            let mut input = offered;
            let item = self.machine.next_item(&mut input, self.buffer, self.keys);
            if input.len() < offered.len() {
                self.console.copies -= 1;
            }
            if item.is_some() || self.console.copies == 0 {
                return item;
            }
        }
    }

    fn begin_key(&mut self, key: KeyRecord) {
        self.machine.context.now = self.now;
        let unit = key.vt_text();
        let byte =
            unit.and_then(|unit| u8::try_from(unit).ok()).filter(|&byte| is_one_byte(byte, &self.machine.framer));
        let is_repeated_key = |byte: u8| key.repeat > 1 && byte != ESC && self.machine.is_at_rest();
        match byte {
            Some(byte) if !is_repeated_key(byte) => {
                (self.console.byte, self.console.copies) = (byte, key.repeat.max(1))
            }
            _ => {
                let record = unit.map_or(key, |unit| KeyRecord { repeat: key.repeat, ..KeyRecord::text(unit) });
                self.machine.keystroke = Some(Keystroke { record, form: Form::Raw });
            }
        }
    }
}

impl core::fmt::Debug for RecordEvents<'_> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("RecordEvents").field("remaining", &self.records.len()).finish_non_exhaustive()
    }
}
