//! What a key record is to the stream: text for the framer, half a character, a key of its own, or nothing.

use super::machine::{Item, Keystroke, Machine};
use super::unwrap::{Unwrapped, is_one_byte};
use crate::Key;
use crate::console::{KeyRecord, state, virtual_key};
use crate::controls::ESC;
use crate::framing::Form;
use crate::protocol::win32;

const HIGH_SURROGATES: core::ops::Range<u16> = 0xd800..0xdc00;
const LOW_SURROGATES: core::ops::Range<u16> = 0xdc00..0xe000;

impl Machine {
    /// One step with the waiting keystroke, which goes on waiting if something older has to come out first.
    pub(super) fn take_keystroke(&mut self, keystroke: Keystroke, buffer: &mut [u8]) -> Option<Item> {
        let Keystroke { record, form } = keystroke;
        // A report's `ESC` ends a raw sequence, also where the report itself gives no event.
        let is_in_raw_sequence = !self.framer.is_idle() && self.framer.form() == Form::Raw;
        if form == Form::Wrapped && is_in_raw_sequence && !self.framer.takes_keystrokes() {
            let frame = self.framer.interrupt(buffer, &mut self.context);
            return self.accept(frame, buffer);
        }
        let is_surrogate = (HIGH_SURROGATES.start..LOW_SURROGATES.end).contains(&record.unit);
        // Alt+numpad: the character comes with the release of Alt.
        let is_composed = !record.down && record.virtual_key == virtual_key::ALT && record.unit != 0;
        if record.has_no_key() && record.down {
            return self.take_unit(record, form);
        }
        // A console takes `ESC [` at the end of one of its reads for Alt+[, also where it begins a paste's end marker.
        let alt = record.state & (state::ALT | state::CTRL);
        if self.framer.is_in_paste() && record.down && record.unit == u16::from(b'[') && alt == state::LEFT_ALT {
            let item = self.take_unit(KeyRecord::text(ESC.into()), Form::Keystroke);
            if self.keystroke.is_none() {
                self.keystroke = Some(Keystroke { record: KeyRecord { state: 0, ..record }, form });
            }
            return item;
        }
        if self.framer.takes_keystrokes() && (is_composed || (record.down && record.unit != 0))
            || (record.down && is_surrogate)
        {
            return self.take_unit(record, Form::Keystroke);
        }
        let record = if is_composed { KeyRecord { unit: 0, ..record } } else { record };
        let is_silent = record.has_no_key() || self.framer.takes_keystrokes() || (is_surrogate && !is_composed);
        let Some((event, _)) = win32::key(record).filter(|_| !is_silent) else {
            self.keystroke = None;
            return None;
        };

        // Releases and modifiers come between the pieces of wrapped text, and of text that native records carry.
        if record.down && !event.key.is_modifier() {
            if !self.scanner.is_idle() {
                self.scanner.release();
                return None;
            }
            if self.high_surrogate.is_some() {
                return self.abandon_surrogate();
            }
        }
        if !self.framer.is_idle() && record.down && !event.key.is_modifier() {
            let frame = self.framer.interrupt(buffer, &mut self.context);
            return self.accept(frame, buffer);
        }
        if record.down && !event.key.is_modifier() {
            self.framer.note_key(event.key == Key::Escape, self.context.now);
        }
        let composed = Keystroke { record: KeyRecord::text(keystroke.record.unit), form: Form::Keystroke };
        self.keystroke = is_composed.then_some(composed);
        self.last_key = Keystroke { record, form };
        Some(Item::Key)
    }

    fn take_unit(&mut self, record: KeyRecord, form: Form) -> Option<Item> {
        if !self.scanner.is_idle() {
            self.scanner.release();
            return None;
        }
        let unit = record.unit;
        if self.high_surrogate.is_some() && !LOW_SURROGATES.contains(&unit) {
            return self.abandon_surrogate();
        }
        self.keystroke = None;
        if HIGH_SURROGATES.contains(&unit) {
            self.high_surrogate = Some(unit);
            return None;
        }
        let Some(Ok(character)) = char::decode_utf16(self.high_surrogate.take().into_iter().chain([unit])).next()
        else {
            return self.abandon_surrogate();
        };
        let copies = record.repeat.max(1);
        let begins_sequence = u8::try_from(character)
            .is_ok_and(|byte| byte == ESC || (!byte.is_ascii() && is_one_byte(byte, &self.framer)));
        if copies > 1 && self.framer.is_idle() && !begins_sequence {
            self.last_key = Keystroke { record, form };
            return Some(Item::Repeated(character));
        }
        self.unwrapped = Unwrapped::new(character, copies, form, &self.framer);
        None
    }

    /// Gives up on half a UTF-16 pair. A paste gets U+FFFD in its place.
    pub(super) fn abandon_surrogate(&mut self) -> Option<Item> {
        self.high_surrogate = None;
        if !self.framer.is_in_paste() {
            return Some(Item::LoneSurrogate);
        }
        self.unwrapped = Unwrapped::new(char::REPLACEMENT_CHARACTER, 1, Form::Keystroke, &self.framer);
        None
    }
}
