//! The keys that a host defines, which are looked for wherever a frame may begin.
//!
//! Bytes are held for as long as they agree with the start of a key. The longest key among them is then a frame, and
//! the others are read again.

use super::string::starts_reply;
use super::{Form, Frame, Framer, State, Wait, introducer, take};
use crate::controls::ESC;
use crate::key_table;
use crate::limits::DEFINED_KEY_CAP;
use crate::protocol::Context;
use crate::{Introducer, Key, Mods, Shortcut};

/// A key's bytes and one more.
type Bytes = heapless::Vec<u8, { DEFINED_KEY_CAP + 1 }, u8>;

/// The host's buffer: the room for payloads, and the table of keys behind it.
pub(crate) struct Memory<'a> {
    pub(crate) buffer: &'a mut [u8],
    pub(crate) keys: &'a [u8],
}

/// Only [`Framer::watch_for_keys`] names these functions, so a program that defines no key links none of them.
#[derive(Debug)]
pub(super) struct Steps {
    pub(super) read: fn(&mut Framer, &mut &[u8], Form, Memory<'_>, &mut Context) -> Option<Frame>,
    pub(super) settle: fn(&mut Framer) -> Option<Frame>,
}

#[derive(Clone, Debug)]
pub(super) struct Progress {
    pub(super) steps: Option<&'static Steps>,
    /// Taken from the input, and in no frame yet.
    bytes: Bytes,
    /// How many of those agree with the start of a key. The rest have yet to be read again.
    agreeing: u8,
    /// The longest key that is whole among them, and its length, which is 0 for none.
    key: Shortcut,
    key_len: u8,
    /// The first of the bytes begins no key.
    is_plain: bool,
    pub(super) wait: Wait,
}

impl Progress {
    pub(super) const NEW: Self = Progress {
        steps: None,
        bytes: heapless::Vec::new(),
        agreeing: 0,
        key: Shortcut::from_key(Key::None, Mods::empty()),
        key_len: 0,
        is_plain: false,
        wait: Wait::Brief,
    };

    #[inline]
    pub(super) fn has_unread(&self) -> bool {
        usize::from(self.agreeing) < self.bytes.len()
    }

    fn held(&self) -> &[u8] {
        self.bytes.get(..self.agreeing.into()).unwrap_or_default()
    }

    fn remove_first(&mut self, count: u8) {
        self.bytes = joined(&[], self.bytes.get(count.into()..).unwrap_or_default());
    }
}

/// By pushing, since the vector's other ways to grow have a path to a panic.
fn joined(first: &[u8], second: &[u8]) -> Bytes {
    let mut bytes = Bytes::new();
    first.iter().chain(second).for_each(|&byte| _ = bytes.push(byte));
    bytes
}

/// The introducer that `bytes` begin with, if only parameters follow it.
fn open_sequence(bytes: &[u8]) -> Option<(Introducer, &[u8])> {
    let (kind, body) = match bytes {
        [ESC, second @ ..0x80, body @ ..] => (introducer(*second)?, body),
        [first @ 0x80..=0xff, body @ ..] => (introducer(*first)?, body),
        _ => return None,
    };
    let has_parameters = matches!(kind, Introducer::Csi | Introducer::Ss3);
    body.iter().all(|byte| has_parameters && matches!(byte, b'0'..=b'?')).then_some((kind, body))
}

/// Whether `bytes`, and `next` if it has come, may be the start of a reply that is on its way. The VT52's F1 begins
/// the name of the terminal that was taken for one.
fn may_be_reply(bytes: &[u8], next: Option<u8>, context: &Context) -> bool {
    (context.awaits_reply || context.cursor_queries > 0)
        && open_sequence(bytes).is_some_and(|(kind, _)| match kind {
            Introducer::Csi => next.is_none_or(|next| matches!(next, b'0'..=b'?')),
            Introducer::Ss3 => false,
            _ => next.is_none_or(|next| starts_reply(kind, next)),
        })
}

impl Framer {
    pub(crate) fn watch_for_keys(&mut self) {
        self.defined.steps = Some(&Steps { read: Self::read_with_keys, settle: Self::settle_key });
    }

    /// The key of the last [`Frame::Defined`].
    pub(crate) fn defined_key(&self) -> Shortcut {
        self.defined.key
    }

    fn read_with_keys(
        &mut self,
        input: &mut &[u8],
        form: Form,
        Memory { buffer, keys }: Memory<'_>,
        context: &mut Context,
    ) -> Option<Frame> {
        loop {
            let unread = self.defined.bytes.get(usize::from(self.defined.agreeing)).copied();
            let byte = unread.or(input.first().copied())?;
            if self.state == State::EscapeAgain {
                self.defined.bytes = joined(&[ESC], &self.defined.bytes);
                self.state = State::Ground;
                continue;
            }
            let form = if unread.is_some() { self.form } else { form };
            let may_begin = (self.state == State::Ground && !self.ends_enter(byte, context))
                || (self.state == State::Escape && !self.after_escape);
            let looks = !core::mem::take(&mut self.defined.is_plain) && (may_begin || self.state == State::Defined);
            let frame = if looks && let Some(goes_on) = self.agree(byte, form, keys, context) {
                take(input, unread.is_none().into());
                if goes_on { None } else { self.settle_key() }
            } else if self.state == State::Defined {
                if may_be_reply(self.defined.held(), Some(byte), context) {
                    self.defined.key_len = 0;
                }
                self.settle_key()
            } else if unread.is_some() {
                let mut again = &[byte][..];
                let frame = self.step(byte, &mut again, form, buffer, context);
                self.defined.remove_first(again.is_empty().into());
                frame
            } else {
                self.step(byte, input, form, buffer, context)
            };
            if frame.is_some() {
                return frame;
            }
        }
    }

    /// Holds `byte` if it begins or goes on with a key, and tells whether more may follow.
    fn agree(&mut self, byte: u8, form: Form, keys: &[u8], context: &Context) -> Option<bool> {
        let bytes = joined(self.defined.held(), &[byte]);
        let fit = key_table::look_up(keys, &bytes);
        if fit.key.is_none() && !fit.goes_on {
            return None;
        }
        if self.state != State::Defined {
            (self.after_escape, self.state, self.form) = (self.state == State::Escape, State::Defined, form);
        }
        let defined = &mut self.defined;
        if !defined.has_unread() {
            defined.bytes.push(byte).ok();
        }
        defined.agreeing += 1;
        if let Some(key) = fit.key {
            (defined.key, defined.key_len) = (key, defined.agreeing);
        }
        // What is no key yet waits as long as it would with no table.
        defined.wait = match (&*bytes, open_sequence(&bytes)) {
            _ if defined.key_len > 0 => Wait::Brief,
            ([ESC], _) | ([ESC, _], Some(_)) => Wait::Escape,
            (_, Some(_)) => Wait::Sequence,
            _ => Wait::Brief,
        };
        Some(fit.goes_on || may_be_reply(&bytes, None, context))
    }

    /// Gives the longest key among the held bytes, if they have one, and leaves the others to be read again.
    fn settle_key(&mut self) -> Option<Frame> {
        let len = core::mem::take(&mut self.defined.key_len);
        self.defined.agreeing = 0;
        if len == 0 {
            self.state = if self.take_escape_prefix() { State::Escape } else { State::Ground };
            self.defined.is_plain = true;
            return None;
        }
        self.restart(ESC);
        self.held.truncate(1);
        self.defined.bytes.iter().take(len.into()).for_each(|&byte| _ = self.held.push(byte));
        self.defined.remove_first(len);
        self.forget_trail();
        Some(self.finish(Frame::Defined))
    }
}
