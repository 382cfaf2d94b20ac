//! Meaning: one module a protocol, each a function from a framed sequence to an event.

pub(crate) mod base64;
pub(crate) mod dcs;
pub(crate) mod kitty;
pub(crate) mod legacy;
pub(crate) mod mouse;
pub(crate) mod osc;
mod reports;
pub(crate) mod text;
pub(crate) mod win32;

use crate::limits::{CSI_CAP, RECOVERY_WINDOW_MS};
use crate::{DropReason, Dropped, Event, Introducer, Options, Unknown};

/// Holds a key's text. Text sent as decimal code points is shorter than the sequence that carried it.
pub(crate) type TextBuffer = heapless::String<CSI_CAP>;

/// Why a sequence gave no event of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Refusal {
    /// No protocol here has this sequence.
    Unknown,
    /// The sequence is known, and its values are impossible.
    Malformed,
}

pub(crate) type Meaning<T> = Result<T, Refusal>;

/// The event for a meaning: `text` is the sequence's body and `len` its whole length.
pub(crate) fn settle<'a>(meaning: Meaning<Event<'a>>, introducer: Introducer, text: &'a [u8], len: usize) -> Event<'a> {
    match meaning {
        Ok(event) => event,
        Err(Refusal::Unknown) => Event::Unknown(Unknown::new(introducer, text)),
        Err(Refusal::Malformed) => Event::Dropped(Dropped::new(DropReason::Malformed, len as u64)),
    }
}

/// What a sequence's meaning depends on besides its bytes.
#[derive(Clone, Debug)]
pub(crate) struct Context {
    pub(crate) options: Options,
    /// The time of the latest read.
    pub(crate) now: u64,
    /// The cursor queries not yet answered.
    pub(crate) cursor_queries: u32,
    /// A mouse button is down. Kept for rxvt, which reports a hover as a drag.
    pub(crate) button_down: bool,
    /// The time of the latest SGR mouse report or timed-out Escape.
    pub(crate) recovery_from: Option<u64>,
}

impl Context {
    pub(crate) const fn new(options: Options) -> Self {
        Context { options, now: 0, cursor_queries: 0, button_down: false, recovery_from: None }
    }

    /// Whether a `[` may be the start of a mouse report that lost its `ESC`.
    #[inline]
    pub(crate) fn is_recovering(&self) -> bool {
        self.options.mouse_recovery
            && self.recovery_from.is_some_and(|from| self.now.saturating_sub(from) <= u64::from(RECOVERY_WINDOW_MS))
    }
}

/// The meaning of a CSI sequence, given what follows the introducer.
pub(crate) fn csi<'a>(body: &'a [u8], context: &mut Context, text: &'a mut TextBuffer) -> Meaning<Event<'a>> {
    match body {
        [b'<', params @ .., last @ (b'M' | b'm')] => mouse::sgr(params, *last == b'm', context),
        [b'?' | b'>', ..] | [.., b't' | b'n' | b'y'] => reports::csi(body, context),
        [b'I'] => Ok(Event::Focus(true)),
        [b'O'] => Ok(Event::Focus(false)),
        [params @ .., b'u'] => kitty::key(params, text).map(Event::Key),
        [b'2', b'7', b';', params @ .., b'~'] => kitty::modify_other_keys(params, text).map(Event::Key),
        [params @ .., b'M'] if !params.is_empty() => mouse::urxvt(params, context),
        _ if reports::is_cursor_position(body, context) => reports::csi(body, context),
        _ => legacy::csi(body, &context.options).map(Event::Key),
    }
}

/// Whether a CSI sequence is a key in the legacy form, to which an `ESC` before it adds Alt.
pub(crate) fn is_legacy_csi_key(body: &[u8], context: &Context) -> bool {
    !body.contains(&b':') && !reports::is_cursor_position(body, context) && legacy::csi(body, &context.options).is_ok()
}
