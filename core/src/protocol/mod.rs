//! Meaning: one module a protocol, each a function from a framed sequence to an event.

pub(crate) mod base64;
pub(crate) mod dcs;
mod keysym;
pub(crate) mod kitty;
pub(crate) mod legacy;
pub(crate) mod mouse;
pub(crate) mod osc;
mod reports;
pub(crate) mod text;
mod transfer;
pub(crate) mod win32;

use crate::layout::with_guessed_base;
use crate::limits::{CSI_CAP, ESC_PATIENCE_MS, RECOVERY_WINDOW_MS};
use crate::{DropReason, Dropped, Event, Introducer, Key, Options, Reply, Terminal, Unknown};

/// Holds a key's text. As decimal code points, text takes at least half as much room again.
pub(crate) type TextBuffer = heapless::String<{ CSI_CAP * 2 / 3 }, u8>;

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
    /// The time of the latest SGR mouse report.
    pub(crate) recovery_from: Option<u64>,
    /// The link's round trip, as far as it counts for a lone `ESC`.
    pub(crate) round_trip: u16,
    pub(crate) awaits_reply: bool,
    /// The terminal has sent Escape as `CSI 27 u`, and so a lone `ESC` is most likely no key.
    pub(crate) escape_is_sequence: bool,
}

impl Context {
    pub(crate) const fn new(options: Options) -> Self {
        Context {
            options,
            now: 0,
            cursor_queries: 0,
            button_down: false,
            recovery_from: None,
            round_trip: 0,
            awaits_reply: false,
            escape_is_sequence: false,
        }
    }

    /// How long a bare introducer is held back in all, if there is reason to expect more of a sequence.
    pub(crate) fn patience(&self) -> Option<u32> {
        let (least, most) = ESC_PATIENCE_MS;
        let least = if self.escape_is_sequence { RECOVERY_WINDOW_MS } else { least };
        let expects_more = self.escape_is_sequence || self.awaits_reply || self.cursor_queries > 0;
        (expects_more && self.options.mouse_recovery).then(|| (u32::from(self.round_trip) + 100).max(least).min(most))
    }

    /// Whether a `[` or `<` may be the start of a mouse report that lost its introducer.
    #[inline]
    pub(crate) fn is_recovering(&self) -> bool {
        self.options.mouse_recovery
            && self.recovery_from.is_some_and(|from| self.now.saturating_sub(from) <= u64::from(RECOVERY_WINDOW_MS))
    }
}

/// The meaning of a CSI sequence, given what follows the introducer.
pub(crate) fn csi<'a>(body: &'a [u8], context: &mut Context, text: &'a mut TextBuffer) -> Meaning<Event<'a>> {
    if context.options.terminal == Terminal::Mintty
        && let Some(chord) = legacy::mintty_chord(body)
    {
        return Ok(Event::Key(chord));
    }
    let base_keys = context.options.base_keys;
    match body {
        [b'<', params @ .., last @ (b'M' | b'm')] => mouse::sgr(params, *last == b'm', context),
        [b'?' | b'>', ..] | [.., b't' | b'n' | b'y'] => reports::csi(body, context),
        [b'I'] => Ok(Event::Focus(true)),
        [b'O'] => Ok(Event::Focus(false)),
        [params @ .., b'u'] => {
            let key = kitty::key(params, context.options.terminal, text)?;
            // modifyOtherKeys may have this form too, but only for Escape with modifiers.
            context.escape_is_sequence |= key.key == Key::Escape && key.mods.is_empty();
            Ok(Event::Key(with_guessed_base(key, base_keys)))
        }
        [b'2', b'7', b';', params @ .., b'~'] => kitty::modify_other_keys(params, context.options.terminal, text)
            .map(|key| Event::Key(with_guessed_base(key, base_keys))),
        [params @ .., b'M'] if !params.is_empty() => mouse::urxvt(params, context),
        _ if reports::is_cursor_position(body, context) => reports::csi(body, context),
        _ => legacy::csi(body, &context.options).map(Event::Key),
    }
}

/// What [`csi`] would give, with nothing changed.
#[inline(never)]
pub(crate) fn peek_csi<'a>(body: &'a [u8], context: &Context, text: &'a mut TextBuffer) -> Meaning<Event<'a>> {
    csi(body, &mut context.clone(), text)
}

/// The reply of a string. `position` is for the several of an XTGETTCAP reply: see [`dcs::reply`].
pub(crate) fn string<'a>(
    introducer: Introducer,
    body: &'a [u8],
    position: &mut usize,
    scratch: &'a mut [u8],
) -> Meaning<Reply<'a>> {
    match introducer {
        Introducer::Osc => osc::reply(body, scratch),
        Introducer::Dcs => dcs::reply(body, position, scratch),
        _ => dcs::apc_reply(body),
    }
}

/// Whether some protocol here has this sequence. Asking changes nothing.
pub(crate) fn is_known(introducer: Introducer, body: &[u8], context: &Context) -> bool {
    match introducer {
        Introducer::Csi if body == PASTE_START || win32::report(body).is_some() => true,
        Introducer::Csi => match peek_csi(body, context, &mut TextBuffer::new()) {
            // Impossible values speak for typing, unless there is a private marker.
            Err(Refusal::Malformed) => matches!(body, [b'<'..=b'?', ..]),
            meaning => meaning.is_ok(),
        },
        Introducer::Ss3 => legacy::ss3(body, &context.options).is_ok(),
        _ => string(introducer, body, &mut 0, &mut []) != Err(Refusal::Unknown),
    }
}

pub(crate) const PASTE_START: &[u8] = b"200~";

/// Whether a CSI sequence is a key in the legacy form, to which an `ESC` before it adds Alt.
pub(crate) fn is_legacy_csi_key(body: &[u8], context: &Context) -> bool {
    !body.contains(&b':') && !reports::is_cursor_position(body, context) && legacy::csi(body, &context.options).is_ok()
}
