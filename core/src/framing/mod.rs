//! Framing: finds where a character, sequence or paste ends, and enforces the caps.
//!
//! Each state is a function that takes bytes from the front of the input and may give a [`Frame`]. A byte that
//! is "read afresh" is simply not taken. Departures from ECMA-48, all because a person shares this stream:
//! a control byte ends a sequence and is a key, and `ESC` before a character is Alt.

pub(crate) mod control;
mod defined;
mod ground;
mod paste;
mod stalled;
mod string;
mod tentative;
mod trickle;
mod x10;

use crate::controls::ESC;
use crate::limits::CSI_CAP;
use crate::protocol::Context;
use crate::{DropReason, Introducer, Options, Terminal, utf8};
pub(crate) use defined::Memory;
pub(crate) use paste::{END_MARKER, START_MARKER};
pub(crate) use string::StoredString;
use tentative::{Doubt, Trail};

/// How bytes reached the framer. A sequence has one form throughout.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Form {
    Raw,
    /// As win32 reports with no key.
    Wrapped,
    /// As the characters of real or synthesized keys.
    Keystroke,
}

/// Something whole. It fits a register: its bytes and other details stay in the framer and the host's buffer
/// until the framer is called again.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Frame {
    Escape,
    Character(char),
    /// `ESC` and an introducer that introduced nothing.
    AltCharacter(u8),
    /// An 8-bit introducer that introduced nothing.
    StrayIntroducer,
    /// A character that was held as a part of a tentative sequence, and is typing after all.
    Retyped(char),
    /// A key that the host has defined.
    Defined,
    Csi,
    Ss3,
    X10Mouse([u16; 3]),
    String(Introducer),
    Paste,
    Dropped(DropReason),
    DroppedString(DropReason),
}

/// How long the framer waits for more, shortest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Wait {
    Escape,
    /// The Esc timeout, but never for ever: what is held is more likely a key than a sequence.
    Brief,
    /// As long as a sequence that is expected may take.
    Patient,
    Sequence,
    /// Until a paste counts as stalled, or ends if that is sooner.
    Stall,
    Paste,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum State {
    Ground,
    Escape,
    /// The `ESC` that ended the last frame begins something new.
    EscapeAgain,
    Character,
    /// The held bytes are the start of a key that the host has defined.
    Defined,
    Csi,
    Ss3,
    X10Mouse,
    Tentative(Doubt),
    /// The held bytes from this index on are still to come out as typing.
    Retyping(u16),
    StringStart(Introducer),
    String,
    StringEscape,
    Paste,
}

#[derive(Clone, Debug)]
pub(crate) struct Framer {
    state: State,
    form: Form,
    /// An `ESC` came before the current frame. It is Alt or the Escape key, depending on what the frame means.
    after_escape: bool,
    /// One `ESC` that stands for that prefix, then the current frame's bytes.
    held: heapless::Vec<u8, { CSI_CAP + 3 }, u16>,
    /// Where the body begins in `held`.
    body_at: u16,
    /// Where the bytes that may be typing begin in `held`.
    doubted_at: u8,
    /// How many bytes of the held introducer did not come with this frame.
    missing: u8,
    trail: Trail,
    trail_until: u64,
    /// The bytes past the cap.
    skipped: u64,
    string: string::Progress,
    paste: paste::Progress,
    defined: defined::Progress,
}

/// Takes `count` bytes from the front of `input`.
#[inline]
pub(crate) fn take<'a>(input: &mut &'a [u8], count: usize) -> &'a [u8] {
    let (taken, rest) = input.split_at_checked(count).unwrap_or((input, &[]));
    *input = rest;
    taken
}

/// Writes `bytes` at `at`, unless the host's buffer is too small even for delimiters.
#[inline]
fn put(buffer: &mut [u8], at: usize, bytes: &[u8]) {
    if let Some(room) = buffer.get_mut(at..).and_then(|room| room.get_mut(..bytes.len())) {
        room.copy_from_slice(bytes);
    }
}

/// The introducer that an 8-bit control, or `ESC` and the byte 0x40 below it, stands for.
pub(crate) fn introducer(byte: u8) -> Option<Introducer> {
    match byte {
        b'[' | 0x9b => Some(Introducer::Csi),
        b'O' | 0x8f => Some(Introducer::Ss3),
        b']' | 0x9d => Some(Introducer::Osc),
        b'P' | 0x90 => Some(Introducer::Dcs),
        b'_' | 0x9f => Some(Introducer::Apc),
        _ => None,
    }
}

impl Framer {
    pub(crate) const fn new() -> Self {
        Framer {
            state: State::Ground,
            form: Form::Raw,
            after_escape: false,
            held: heapless::Vec::new(),
            body_at: 0,
            doubted_at: 0,
            missing: 0,
            trail: Trail::None,
            trail_until: 0,
            skipped: 0,
            string: string::Progress::NEW,
            paste: paste::Progress::NEW,
            defined: defined::Progress::NEW,
        }
    }

    /// Reads until a frame is whole or the input is used up.
    pub(crate) fn advance(
        &mut self,
        input: &mut &[u8],
        form: Form,
        memory: Memory<'_>,
        context: &mut Context,
    ) -> Option<Frame> {
        if self.has_output() {
            return self.output(memory, context);
        }
        if form != self.form && !self.is_idle() && !self.takes_keystrokes() {
            return self.interrupt(memory.buffer, context);
        }
        if let Some(steps) = self.defined.steps {
            return (steps.read)(self, input, form, memory, context);
        }
        while let &[byte, ..] = *input {
            let frame = self.step(byte, input, form, memory.buffer, context);
            if frame.is_some() {
                return frame;
            }
        }
        None
    }

    /// Runs the present state once, on the input that begins with `byte`.
    #[inline(always)]
    fn step(
        &mut self,
        byte: u8,
        input: &mut &[u8],
        form: Form,
        buffer: &mut [u8],
        context: &mut Context,
    ) -> Option<Frame> {
        match self.state {
            State::Ground | State::Defined => {
                self.form = form;
                self.between_frames(byte, input, context)
            }
            State::Escape | State::EscapeAgain => self.escape(byte, input, context),
            State::Character => self.character(byte, input, context),
            State::Csi | State::Ss3 => self.control(byte, input, context),
            State::X10Mouse => self.x10_mouse(byte, input, &context.options),
            State::Tentative(doubt) => self.tentative(doubt, byte, input, buffer, context),
            State::Retyping(at) => self.retype(at),
            State::StringStart(introducer) => self.string_start(introducer, byte, buffer, context),
            State::String => self.string(input, buffer),
            State::StringEscape => Some(self.string_escape(byte, input, buffer, &context.options)),
            State::Paste if self.paste.is_stalled() => self.stalled_paste(byte, input, form, buffer, context),
            State::Paste => self.paste(input, form, buffer, &context.options),
        }
    }

    /// Whether a frame may be ready without further input.
    pub(crate) fn has_output(&self) -> bool {
        match self.state {
            State::Retyping(_) => true,
            State::Paste if self.paste.has_carry() => true,
            _ => self.defined.has_unread(),
        }
    }

    pub(crate) fn output(&mut self, memory: Memory<'_>, context: &mut Context) -> Option<Frame> {
        match self.state {
            State::Retyping(at) => self.retype(at),
            State::Paste if self.paste.has_carry() => {
                self.paste(&mut &[][..], self.form, memory.buffer, &context.options)
            }
            _ => (self.defined.steps?.read)(self, &mut &[][..], self.form, memory, context),
        }
    }

    /// Resolves what is pending after a silence that lasted until `now`, unless it [is held back](Self::is_overdue).
    pub(crate) fn time_out(&mut self, now: u64, buffer: &mut [u8], context: &mut Context) -> Option<Frame> {
        let is_bare = self.state != State::Defined && self.wait(&context.options) == Some(Wait::Escape);
        if self.is_overdue() || is_bare {
            if self.state == State::EscapeAgain {
                self.restart(ESC);
            }
            if !self.after_escape
                && context.patience().is_some_and(|held| now < context.now.saturating_add(held.into()))
            {
                self.doubt(Doubt::Overdue);
                return None;
            }
            let byte = |at| self.held.get(at).copied().unwrap_or(0);
            self.leave_trail(Trail::Introducer([byte(1), byte(2)]), now);
        }
        self.interrupt(buffer, context)
    }

    /// Whether a bare introducer is held back past the Esc timeout.
    pub(crate) fn is_overdue(&self) -> bool {
        self.state == State::Tentative(Doubt::Overdue) && self.held.len() == usize::from(self.doubted_at)
    }

    /// Resolves what is pending as if nothing more would come. Call it until the framer is idle.
    pub(crate) fn interrupt(&mut self, buffer: &mut [u8], context: &mut Context) -> Option<Frame> {
        Some(match self.state {
            State::Ground => return None,
            State::Escape | State::EscapeAgain => self.finish(Frame::Escape),
            State::Character => self.drop_held(DropReason::Utf8),
            State::Defined => return (self.defined.steps?.settle)(self),
            State::Csi | State::Ss3 | State::StringStart(_) => return self.broken(None, context),
            State::X10Mouse => self.broken_x10_mouse(&context.options),
            State::Tentative(doubt) => return self.give_back(doubt, context),
            State::Retyping(at) => return self.retype(at),
            State::String => self.broken_string(),
            State::StringEscape if self.bare_escape_ends_string(&context.options) => self.end_string(&[ESC], buffer),
            State::StringEscape => {
                self.string.append_delimiter(&[ESC], buffer);
                self.broken_string()
            }
            State::Paste => self.unterminated_paste(buffer, &context.options),
        })
    }

    pub(crate) fn wait(&self, options: &Options) -> Option<Wait> {
        Some(match self.state {
            State::Ground => return None,
            State::Escape | State::EscapeAgain => Wait::Escape,
            State::Csi | State::Ss3 if matches!(self.bytes(false), [ESC, _]) => Wait::Escape,
            State::StringStart(_) => Wait::Escape,
            State::Defined => self.defined.wait,
            State::Tentative(_) if self.is_overdue() => Wait::Patient,
            State::X10Mouse if options.terminal == Terminal::St && self.body() == b"M" => Wait::Brief,
            State::StringEscape if self.bare_escape_ends_string(options) => Wait::Brief,
            State::Tentative(_) | State::Retyping(_) => Wait::Brief,
            State::Paste if self.paste.is_stalled() => Wait::Paste,
            State::Paste => Wait::Stall,
            _ => Wait::Sequence,
        })
    }

    #[inline]
    pub(crate) fn is_idle(&self) -> bool {
        self.state == State::Ground
    }

    /// Whether the next byte is free of what came before it.
    #[inline]
    pub(crate) fn is_at_rest(&self) -> bool {
        self.is_idle() && self.trail == Trail::None
    }

    pub(crate) fn forget_trail(&mut self) {
        self.trail = Trail::None;
    }

    pub(crate) fn form(&self) -> Form {
        self.form
    }

    /// Whether the bytes wanted now are data, which a Windows console sends as synthesized keystrokes.
    pub(crate) fn takes_keystrokes(&self) -> bool {
        matches!(self.state, State::Paste | State::X10Mouse)
    }

    pub(crate) fn is_in_paste(&self) -> bool {
        self.state == State::Paste
    }

    /// Whether the framer takes long runs of bytes at once.
    pub(crate) fn is_in_payload(&self) -> bool {
        matches!(self.state, State::Paste | State::String)
    }

    /// Whether a byte over 0x7F would be a part of something here, and no 8-bit control.
    pub(crate) fn is_mid_character(&self) -> bool {
        match self.state {
            State::Character | State::X10Mouse => true,
            State::Tentative(_) => utf8::unfinished_len(&self.held) > 0,
            State::String => self.string.recent.is_mid_character(),
            State::Paste => self.paste.recent.is_mid_character(),
            _ => false,
        }
    }

    /// Whether an `ESC` came before the frame just given. Asking forgets it.
    pub(crate) fn take_escape_prefix(&mut self) -> bool {
        core::mem::take(&mut self.after_escape)
    }

    /// The bytes of the last short frame, with or without an `ESC` before them.
    pub(crate) fn bytes(&self, with_escape_prefix: bool) -> &[u8] {
        self.held.get(usize::from(!with_escape_prefix)..).unwrap_or_default()
    }

    /// The same, without a part of the introducer that came before a pause or not at all.
    pub(crate) fn source(&self, with_escape_prefix: bool) -> &[u8] {
        self.bytes(with_escape_prefix).get(self.missing.into()..).unwrap_or_default()
    }

    /// What follows the introducer.
    pub(crate) fn body(&self) -> &[u8] {
        self.held.get(self.body_at.into()..).unwrap_or_default()
    }

    /// The whole length of a dropped frame of which `kept` bytes were stored.
    pub(crate) fn dropped_len(&self, kept: usize) -> u64 {
        self.skipped.saturating_add(kept as u64)
    }

    fn restart(&mut self, first: u8) {
        self.held.clear();
        self.hold(ESC);
        self.hold(first);
        (self.skipped, self.missing) = (0, 0);
    }

    fn hold(&mut self, byte: u8) {
        if self.held.push(byte).is_err() {
            self.skipped = self.skipped.saturating_add(1);
        }
    }

    /// Moves the next byte from the input to the held bytes.
    fn accept(&mut self, byte: u8, input: &mut &[u8]) {
        take(input, 1);
        self.hold(byte);
    }

    fn finish(&mut self, frame: Frame) -> Frame {
        self.state = State::Ground;
        frame
    }

    fn drop_held(&mut self, reason: DropReason) -> Frame {
        self.finish(Frame::Dropped(reason))
    }

    /// Ends a sequence that `next`, or silence, does not continue.
    fn broken(&mut self, next: Option<u8>, context: &Context) -> Option<Frame> {
        Some(match (self.bytes(false), next) {
            ([ESC, _], _) => return self.introducer_as_key(3, context),
            // An 8-bit introducer among other high bytes is a piece of broken text.
            ([_], Some(0x80..)) => self.drop_broken_text(context),
            _ if self.skipped > 0 => self.drop_held(DropReason::TooLong),
            _ => self.drop_held(DropReason::Incomplete),
        })
    }
}
