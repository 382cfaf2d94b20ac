//! From an item to its event and the bytes that it came from.

use super::machine::{Item, Machine};
use crate::framing::{ESC, Form, Frame, PasteFrame, StringFrame};
use crate::protocol::{self, dcs, legacy, mouse, osc, settle, text, win32};
use crate::{DropReason, Dropped, Event, Introducer, Key, KeyEvent, Mods, Paste};

/// An event and the bytes that it came from.
pub(super) type Sourced<'a> = (Event<'a>, &'a [u8]);

const UTF16_UNIT_LEN: u64 = 2;

impl Machine {
    pub(super) fn interpret<'a>(&'a mut self, item: Item, buffer: &'a mut [u8]) -> Sourced<'a> {
        match item {
            Item::Frame(frame) => self.interpret_frame(frame, false, buffer),
            Item::WithAlt(frame) => match self.interpret_frame(frame, true, buffer) {
                (Event::Key(key), bytes) => (Event::Key(text::with_alt(key)), bytes),
                other => other,
            },
            Item::Capability(frame, position) => (interpret_string(frame, position, &mut self.queued, buffer).0, &[]),
            Item::Key(keystroke) => {
                let (key, typed) =
                    win32::key(keystroke.record).unwrap_or((KeyEvent::new(Key::None, Mods::empty()), None));
                let bytes = if keystroke.form == Form::Raw { &[] } else { self.scanner.last_report() };
                (Event::Key(key.with_text(text::store(typed, &mut self.text))), bytes)
            }
            Item::Repeated(character, count) => {
                let key = text::key(character, &self.context.options, &mut self.text);
                (Event::Key(KeyEvent { count, ..key }), &[])
            }
            Item::LoneSurrogate => (Event::Dropped(Dropped::new(DropReason::Malformed, UTF16_UNIT_LEN)), &[]),
        }
    }

    fn interpret_frame<'a>(&'a mut self, frame: Frame, with_alt: bool, buffer: &'a mut [u8]) -> Sourced<'a> {
        let Machine { framer, context, text, queued, .. } = self;
        let (bytes, body) = (framer.bytes(with_alt), framer.body());
        let event = match frame {
            Frame::Escape => return (Event::Key(KeyEvent::new(Key::Escape, Mods::empty())), &[ESC]),
            Frame::Character(character) => Event::Key(text::key(character, &context.options, text)),
            Frame::AltCharacter(byte) => Event::Key(text::with_alt(text::printable(char::from(byte)))),
            Frame::Retyped(byte) => {
                let key = text::key(char::from(byte), &context.options, text);
                return (Event::Key(key), key.text.as_bytes());
            }
            Frame::Csi => settle(protocol::csi(body, context, text), Introducer::Csi, body, bytes.len()),
            Frame::Ss3 => {
                settle(legacy::ss3(body, &context.options).map(Event::Key), Introducer::Ss3, body, bytes.len())
            }
            Frame::X10Mouse(values) => settle(mouse::x10(values, context), Introducer::Csi, body, bytes.len()),
            Frame::String(string) => return interpret_string(string, 0, queued, buffer),
            Frame::Paste(PasteFrame { text_at, text_end, len, dropped, more, unterminated }) => {
                let text = buffer.get(text_at..text_end).unwrap_or_default();
                return (
                    Event::Paste(Paste { text, dropped, more, unterminated }),
                    buffer.get(..len).unwrap_or_default(),
                );
            }
            Frame::Dropped(dropped) => Event::Dropped(dropped),
            Frame::DroppedString(dropped, len) => {
                return (Event::Dropped(dropped), buffer.get(..len).unwrap_or_default());
            }
        };
        (event, bytes)
    }
}

fn interpret_string<'a>(
    frame: StringFrame,
    mut position: usize,
    queued: &mut Option<Item>,
    buffer: &'a mut [u8],
) -> Sourced<'a> {
    let (bytes, scratch) = buffer.split_at_mut_checked(frame.len).unwrap_or_default();
    let body = bytes.get(frame.body_at..frame.body_end).unwrap_or_default();
    let reply = match frame.introducer {
        Introducer::Osc => osc::reply(body, scratch),
        Introducer::Dcs => dcs::reply(body, &mut position, scratch),
        _ => dcs::apc_reply(body),
    };
    if position > 0 {
        *queued = Some(Item::Capability(frame, position));
    }
    (settle(reply.map(Event::Reply), frame.introducer, body, bytes.len()), bytes)
}
