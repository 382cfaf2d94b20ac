//! From an item to its event and the bytes that it came from.

use super::machine::{Item, Machine};
use crate::controls::ESC;
use crate::framing::{Form, Frame, StoredString};
use crate::layout::with_guessed_base;
use crate::protocol::{self, TextBuffer, legacy, mouse, settle, text, win32};
use crate::{DropReason, Dropped, Event, Introducer, Key, KeyEvent, Mods, Unknown};

const UTF16_UNIT_LEN: u64 = 2;

impl Machine {
    /// One copy of [`Self::interpret`], for the callers that need no more speed.
    #[inline(never)]
    pub(super) fn event_and_bytes<'a>(&'a mut self, item: Item, buffer: &'a mut [u8]) -> (Event<'a>, &'a [u8]) {
        self.interpret(item, buffer, |event, bytes| (event, bytes))
    }

    /// Hands the item's event and bytes to `give`.
    #[inline]
    pub(super) fn interpret<'a, T>(
        &'a mut self,
        item: Item,
        buffer: &'a mut [u8],
        give: impl FnOnce(Event<'a>, &'a [u8]) -> T,
    ) -> T {
        let Machine { framer, scanner, context, text, queued, last_key, .. } = self;
        let dropped = |reason, len| Event::Dropped(Dropped::new(reason, len));
        let (frame, with_alt) = match item {
            Item::Frame(frame) => (frame, false),
            Item::CharacterWithAlt(character) => (Frame::Character(character), true),
            Item::CsiWithAlt => (Frame::Csi, true),
            Item::Ss3WithAlt => (Frame::Ss3, true),
            Item::DefinedWithAlt => (Frame::Defined, true),
            Item::Capability(position) => return give(reply(framer.stored_string(buffer), position, queued), &[]),
            Item::Key => {
                let (key, typed) =
                    win32::key(last_key.record).unwrap_or((KeyEvent::new(Key::None, Mods::empty()), None));
                let bytes = if last_key.form == Form::Raw { &[] } else { scanner.last_report() };
                let key = with_guessed_base(key, context.options.base_keys);
                return give(Event::Key(key.with_text(text::store(typed, text))), bytes);
            }
            Item::Repeated(character) => {
                let count = last_key.record.repeat;
                return give(Event::Key(KeyEvent { count, ..text::key(character, &context.options, text) }), &[]);
            }
            Item::LoneSurrogate => return give(dropped(DropReason::Malformed, UTF16_UNIT_LEN), &[]),
        };
        let (bytes, body) = (framer.source(with_alt), framer.body());
        let options = context.options;
        let key = |key| Event::Key(if with_alt { text::with_alt(key, &options) } else { key });
        let (meaning, introducer) = match frame {
            Frame::Csi if with_alt => (legacy::csi(body, &context.options).map(key), Introducer::Csi),
            Frame::Csi => (protocol::csi(body, context, text), Introducer::Csi),
            Frame::Ss3 => (legacy::ss3(body, &context.options).map(key), Introducer::Ss3),
            Frame::X10Mouse(values) => (mouse::x10(values, context), Introducer::Csi),
            Frame::Escape => return give(key(KeyEvent::new(Key::Escape, Mods::empty())), &[ESC]),
            Frame::Character(character) => return give(key(text::key(character, &context.options, text)), bytes),
            Frame::Defined if framer.defined_key().key() == Key::None => {
                return give(Event::Unknown(Unknown::new(Introducer::Defined, bytes)), bytes);
            }
            Frame::Defined => {
                let defined = KeyEvent::new(framer.defined_key().key(), framer.defined_key().mods());
                return give(key(defined.with_text(text::store(defined.implied_text(), text))), bytes);
            }
            Frame::AltCharacter(byte) => {
                let typed = text::with_alt(text::printable(char::from(byte)), &options);
                return give(Event::Key(typed), bytes.get(..2).unwrap_or_default());
            }
            Frame::StrayIntroducer => return give(dropped(DropReason::Utf8, 1), bytes.get(..1).unwrap_or_default()),
            Frame::Retyped(character) => {
                let typed = text::key(character, &options, &mut TextBuffer::new()).with_text("");
                let bytes = text::store(Some(character), text);
                let is_text = matches!(typed.key, Key::Char(_)) && !character.is_control();
                return give(Event::Key(typed.with_text(if is_text { bytes } else { "" })), bytes.as_bytes());
            }
            Frame::String(_) => {
                let string = framer.stored_string(buffer);
                let bytes = string.bytes;
                return give(reply(string, 0, queued), bytes);
            }
            Frame::Paste => {
                let (paste, bytes) = framer.stored_paste(buffer);
                return give(Event::Paste(paste), bytes);
            }
            Frame::Dropped(reason) => return give(dropped(reason, framer.dropped_len(bytes.len())), bytes),
            Frame::DroppedString(reason) => {
                let (len, bytes) = framer.dropped_string(buffer);
                return give(dropped(reason, len), bytes);
            }
        };
        give(settle(meaning, introducer, body, bytes.len()), bytes)
    }
}

/// The reply at `position` in a string. If another follows it, that is queued.
fn reply<'a>(string: StoredString<'a>, position: u32, queued: &mut Option<Item>) -> Event<'a> {
    let StoredString { introducer, bytes, body, scratch } = string;
    let mut position = position as usize;
    let reply = protocol::string(introducer, body, &mut position, scratch);
    if position > 0 {
        *queued = Some(Item::Capability(position as u32));
    }
    settle(reply.map(Event::Reply), introducer, body, bytes.len())
}
