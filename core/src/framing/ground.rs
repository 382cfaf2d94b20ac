//! Between sequences: characters, `ESC`, and the introducers that lead to the other states.

use super::{Frame, Framer, State, Trail, introducer, take};
use crate::controls::ESC;
use crate::protocol::Context;
use crate::{DropReason, Introducer, utf8};

impl Framer {
    /// Whether `byte` is the second of an Enter that was given already.
    #[inline]
    pub(super) fn ends_enter(&self, byte: u8, context: &Context) -> bool {
        self.trail == Trail::Return && matches!(byte, b'\n' | 0) && context.now <= self.trail_until
    }

    pub(super) fn between_frames(&mut self, byte: u8, input: &mut &[u8], context: &Context) -> Option<Frame> {
        let ends_enter = self.ends_enter(byte, context);
        let trail = core::mem::replace(&mut self.trail, Trail::None);
        let trail = if context.now <= self.trail_until { trail } else { Trail::None };
        if ends_enter {
            take(input, 1);
            return None;
        }
        let follows_broken_text = matches!(trail, Trail::BrokenText | Trail::Introducer([0x80..=0xff, _]));
        if follows_broken_text && !byte.is_ascii() && introducer(byte).is_some() {
            take(input, 1);
            self.restart(byte);
            self.leave_trail(Trail::Introducer([byte, 0]), context.now);
            return Some(self.drop_held(DropReason::Utf8));
        }
        if self.begin_if_doubtful(trail, byte, context) { None } else { self.ground(byte, input, context) }
    }

    fn ground(&mut self, byte: u8, input: &mut &[u8], context: &Context) -> Option<Frame> {
        take(input, 1);
        self.restart(byte);
        match (byte, introducer(byte)) {
            (ESC, _) => self.state = State::Escape,
            (b'\r' | b'\n', _) if context.options.any_enter => {
                match (byte, input.first()) {
                    // Taken now, so that a text run may follow.
                    (b'\r', Some(b'\n' | 0)) => _ = take(input, 1),
                    (b'\r', _) => self.leave_trail(Trail::Return, context.now),
                    _ => {}
                }
                return Some(self.finish(Frame::Character('\r')));
            }
            (0x00..=0x7f, _) => return Some(self.finish(Frame::Character(char::from(byte)))),
            (_, Some(introducer)) => self.introduce(introducer),
            _ if utf8::width(byte) > 0 => self.state = State::Character,
            _ => return Some(self.drop_broken_text(context)),
        }
        None
    }

    pub(super) fn escape(&mut self, byte: u8, input: &mut &[u8], context: &Context) -> Option<Frame> {
        self.restart(ESC);
        self.state = State::Escape;
        // Only a CSI or SS3 key can have both an `ESC` for Alt and an `ESC` of its own.
        if self.after_escape && !matches!(byte, b'[' | b'O') {
            self.after_escape = false;
            return Some(Frame::Escape);
        }
        match introducer(byte) {
            Some(introducer) if byte.is_ascii() => {
                self.accept(byte, input);
                self.introduce(introducer);
                None
            }
            _ if utf8::width(byte) == 0 => Some(self.finish(Frame::Escape)),
            _ => {
                self.after_escape = true;
                self.ground(byte, input, context)
            }
        }
    }

    pub(super) fn introduce(&mut self, introducer: Introducer) {
        self.body_at = self.held.len() as u16;
        self.state = match introducer {
            Introducer::Csi => State::Csi,
            Introducer::Ss3 => State::Ss3,
            _ => State::StringStart(introducer),
        };
    }

    pub(super) fn character(&mut self, byte: u8, input: &mut &[u8], context: &Context) -> Option<Frame> {
        if !utf8::continues(self.bytes(false), byte) {
            return Some(self.drop_broken_text(context));
        }
        self.accept(byte, input);
        let character = utf8::first_character(self.bytes(false))?;
        Some(self.finish(Frame::Character(character)))
    }
}
