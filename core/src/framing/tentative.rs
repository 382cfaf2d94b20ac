//! Tentative sequences: bytes that may be a sequence or may be typing are held until that is known.
//!
//! If they complete a sequence with no silence of an Esc timeout, they are that sequence: nobody types one so fast.
//! At the first byte that does not fit, or at that silence, they come out as the keys that they would have been.

use super::control::{Role, csi_role, ss3_role};
use super::string::starts_reply;
use super::{Frame, Framer, State, introducer};
use crate::controls::{BEL, ESC, ST_8BIT};
use crate::limits::{CSI_CAP, RECOVERY_WINDOW_MS};
use crate::protocol::{self, Context};
use crate::{DropReason, Introducer, utf8};

/// Why held bytes may be a sequence. The introducer, or the part of it that is missing, is held before them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Doubt {
    /// They follow an introducer that was given as a key.
    Late,
    /// They follow an introducer that was silent for an Esc timeout, and is still held back.
    Overdue,
    /// They begin like a mouse report, soon after another.
    Mouse,
    /// They follow a string's introducer at once, but no known reply begins so.
    Unlisted,
}

/// What the last frame means for the byte that comes next, if it comes soon.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Trail {
    None,
    /// An introducer, or only its `ESC`, was given as a key or dropped. A second byte of 0 is none.
    Introducer([u8; 2]),
    /// Bytes were no UTF-8. An 8-bit introducer is then more of the same, unless a whole sequence follows it.
    BrokenText,
    /// A CR was Enter, and an LF or NUL is the rest of that.
    Return,
}

enum Verdict {
    Open,
    Typing,
    /// The byte at hand goes on with a sequence, which is in this state.
    Sequence(State),
}

impl Framer {
    pub(super) fn leave_trail(&mut self, trail: Trail, now: u64) {
        (self.trail, self.trail_until) = (trail, now.saturating_add(RECOVERY_WINDOW_MS.into()));
    }

    /// Tells of a key that came as a record. A console makes Escape of an `ESC` that ends one of its reads.
    pub(crate) fn note_key(&mut self, is_escape: bool, now: u64) {
        self.leave_trail(if is_escape { Trail::Introducer([ESC, 0]) } else { Trail::None }, now);
    }

    /// Forgets the trail if the `next` byte cannot go on with it, so that this byte may take a fast path.
    #[inline]
    pub(crate) fn foresee(&mut self, next: u8) {
        let is_over = match self.trail {
            Trail::BrokenText => next != ESC && (next.is_ascii() || introducer(next).is_none()),
            Trail::Return => matches!(next, b' '..=b'~' | 0xc2..),
            _ => false,
        };
        if is_over {
            self.trail = Trail::None;
        }
    }

    /// Begins to hold bytes if `byte`, between frames, may go on with a sequence whose start is gone.
    pub(super) fn begin_if_doubtful(&mut self, trail: Trail, byte: u8, context: &Context) -> bool {
        let (doubt, missing) = match (trail, byte) {
            _ if !context.options.mouse_recovery => return false,
            (Trail::Introducer(given), _) => (Doubt::Late, given),
            (_, b'[') if context.is_recovering() => (Doubt::Mouse, [ESC, 0]),
            (_, b'<') if context.is_recovering() => (Doubt::Mouse, [ESC, b'[']),
            _ => return false,
        };
        self.held.clear();
        [ESC].into_iter().chain(missing).filter(|&byte| byte != 0).for_each(|byte| self.hold(byte));
        self.doubt(doubt);
        true
    }

    /// Holds what follows the introducer, or the part of it, that is held now.
    pub(super) fn doubt(&mut self, doubt: Doubt) {
        (self.state, self.skipped, self.missing) = (State::Tentative(doubt), 0, 0);
        self.doubted_at = self.held.len() as u8;
    }

    pub(super) fn tentative(
        &mut self,
        doubt: Doubt,
        byte: u8,
        input: &mut &[u8],
        buffer: &mut [u8],
        context: &mut Context,
    ) -> Option<Frame> {
        let verdict = match *self.bytes(false) {
            [ESC] if byte.is_ascii() && introducer(byte).is_some() => Verdict::Open,
            [ESC, second, ..] => self.verdict(doubt, introducer(second), 3, byte, context),
            [first, ..] => self.verdict(doubt, introducer(first), 2, byte, context),
            [] => Verdict::Typing,
        };
        match verdict {
            Verdict::Open => self.accept(byte, input),
            Verdict::Typing => return self.give_back(doubt, context),
            Verdict::Sequence(state) => {
                self.missing = if matches!(doubt, Doubt::Late | Doubt::Mouse) { self.doubted_at - 1 } else { 0 };
                self.state = state;
                if let State::StringStart(introducer) = state {
                    self.begin_string(introducer, buffer);
                }
            }
        }
        None
    }

    fn verdict(
        &mut self,
        doubt: Doubt,
        kind: Option<Introducer>,
        body_at: u16,
        byte: u8,
        context: &Context,
    ) -> Verdict {
        self.body_at = body_at;
        match kind {
            None => Verdict::Typing,
            Some(kind @ (Introducer::Csi | Introducer::Ss3)) => self.control_verdict(doubt, kind, byte, context),
            Some(kind) => self.string_verdict(doubt, kind, byte, context),
        }
    }

    fn control_verdict(&mut self, doubt: Doubt, kind: Introducer, byte: u8, context: &Context) -> Verdict {
        let (body, is_csi) = (self.body(), kind == Introducer::Csi);
        let role = match body {
            [] if doubt == Doubt::Mouse && byte != b'<' => return Verdict::Typing,
            // The three values of an X10 mouse report, of which nobody types a high byte.
            [b'M', ..] if byte < 0x20 => return Verdict::Typing,
            [b'M', values @ ..] if values.len() == 2 || byte >= 0x7f => return Verdict::Sequence(State::X10Mouse),
            [b'M', ..] => return Verdict::Open,
            _ if body.len() >= CSI_CAP => return Verdict::Typing,
            _ if is_csi => csi_role(body, byte, &context.options),
            _ => ss3_role(body, byte),
        };
        match role {
            Role::X10Mouse => Verdict::Open,
            Role::Body if matches!(byte, b'0'..=b'?' | b'$' | b'-') => Verdict::Open,
            // With no parameter it is two keys, as `[A` is in vi, unless Escape is known to come otherwise.
            Role::Final if !body.is_empty() || (doubt == Doubt::Overdue && context.escape_is_sequence) => {
                self.hold(byte);
                let is_known = protocol::is_known(kind, self.body(), context);
                self.held.pop();
                if is_known { Verdict::Sequence(if is_csi { State::Csi } else { State::Ss3 }) } else { Verdict::Typing }
            }
            _ => Verdict::Typing,
        }
    }

    fn string_verdict(&self, doubt: Doubt, kind: Introducer, byte: u8, context: &Context) -> Verdict {
        let string = Verdict::Sequence(State::StringStart(kind));
        let ended = |body: &[u8]| {
            let is_string = !body.is_empty() && (doubt == Doubt::Unlisted || protocol::is_known(kind, body, context));
            if is_string { Verdict::Sequence(State::StringStart(kind)) } else { Verdict::Typing }
        };
        let body = self.body();
        let begun = body.get(body.len() - utf8::unfinished_len(body)..).unwrap_or_default();
        match (body, byte) {
            ([], ESC) => Verdict::Typing,
            ([], _) if doubt != Doubt::Unlisted && !starts_reply(kind, byte) => Verdict::Typing,
            ([body @ .., ESC], b'\\') => ended(body),
            ([.., ESC], _) => Verdict::Typing,
            _ if !begun.is_empty() && !utf8::continues(begun, byte) => Verdict::Typing,
            (_, BEL) => ended(body),
            (_, ST_8BIT) if begun.is_empty() && self.body_at == 2 => ended(body),
            _ if begun.is_empty() && byte != ESC && (byte.is_ascii_control() || utf8::width(byte) == 0) => {
                Verdict::Typing
            }
            _ if body.len() >= CSI_CAP => string,
            _ => Verdict::Open,
        }
    }

    /// Gives the first of the keys that the held bytes are, if they are any.
    pub(super) fn give_back(&mut self, doubt: Doubt, context: &mut Context) -> Option<Frame> {
        let at = u16::from(self.doubted_at);
        if matches!(doubt, Doubt::Late | Doubt::Mouse) {
            return self.retype(at);
        }
        context.escape_is_sequence &= doubt != Doubt::Overdue;
        self.introducer_as_key(at, context)
    }

    /// Gives the introducer that is held up to `end` as the key that it is, and what is held beyond it afterwards.
    pub(super) fn introducer_as_key(&mut self, end: u16, context: &Context) -> Option<Frame> {
        let (frame, end) = match *self.held.get(1..usize::from(end))? {
            [ESC, introducer] if context.options.alt_prefix => (Frame::AltCharacter(introducer), end),
            [ESC, ..] => (Frame::Escape, 2),
            _ => (Frame::StrayIntroducer, end),
        };
        self.state = if usize::from(end) < self.held.len() { State::Retyping(end) } else { State::Ground };
        Some(frame)
    }

    /// Gives the held character at `at` as typing. An `ESC` or a part of a character at the end stays pending.
    pub(super) fn retype(&mut self, at: u16) -> Option<Frame> {
        let rest = self.held.get(usize::from(at)..).unwrap_or_default();
        let character = match *rest {
            [ascii @ 0x20..0x7f, ..] => Some(char::from(ascii)),
            _ => utf8::first_character(rest),
        };
        let len = character.map_or(0, char::len_utf8);
        self.state = match rest {
            _ if len > 0 && len < rest.len() => State::Retyping(at + len as u16),
            _ if len == rest.len() => State::Ground,
            [ESC] => State::EscapeAgain,
            _ => State::Character,
        };
        if character.is_none() {
            let tail = heapless::Vec::<u8, 3>::from_slice(rest).unwrap_or_default();
            self.held.truncate(1);
            tail.iter().for_each(|&byte| self.hold(byte));
        }
        character.map(Frame::Retyped)
    }

    pub(super) fn drop_broken_text(&mut self, context: &Context) -> Frame {
        self.leave_trail(Trail::BrokenText, context.now);
        self.drop_held(DropReason::Utf8)
    }
}
