//! Events back to bytes: what a terminal would send for them.

mod kitty;
mod legacy;
mod mouse;
mod output;
mod paste;
mod script;
mod win32;

use core::fmt;

pub use script::Script;

use crate::controls::ESC;
use crate::source::missing_introducer;
use crate::{DropReason, Event, KeyEvent, Modes, Scheme, Size};
use output::Output;

/// The bytes of an event are in the buffer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Encoded {
    /// How many bytes.
    pub len: usize,
    /// They decode to the same event; for a key, to the same action, key, modifiers and text. Otherwise they are
    /// what a terminal sends when it cannot say all of it: 0x01 for Ctrl+Shift+A under the legacy protocol.
    pub exact: bool,
}

/// Why an event was not encoded.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum EncodeError {
    /// A terminal in these modes sends nothing for the event, as for a release under the legacy protocol.
    /// Replies and unknown sequences are not encoded: [`Encoder::translate`] passes them on.
    Unsupported,
    /// The buffer is too small.
    BufferTooSmall {
        /// The size that is enough.
        needed: usize,
    },
}

impl fmt::Display for EncodeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            EncodeError::Unsupported => f.write_str("the protocol cannot say this event"),
            EncodeError::BufferTooSmall { needed } => write!(f, "the event needs a buffer of {needed} bytes"),
        }
    }
}

impl core::error::Error for EncodeError {}

/// `None` where nothing can be said; otherwise whether what was written is exact.
type Said = Option<bool>;

/// Sends events as a terminal does that is in certain [`Modes`].
///
/// ```
/// use vtin::{Encoder, Event, Key, KeyEvent, Mods};
///
/// let event = Event::Key(KeyEvent::new(Key::Char('y'), Mods::CTRL));
/// let mut buffer = [0; 32];
/// let len = Encoder::legacy().encode(&event, &mut buffer)?.len;
/// assert_eq!(&buffer[..len], b"\x19");
/// let len = Encoder::win32().encode(&event, &mut buffer)?.len;
/// assert_eq!(&buffer[..len], b"\x1b[89;21;25;1;8;1_");
/// # Ok::<(), vtin::EncodeError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Encoder {
    modes: Modes,
    paste: paste::Guard,
}

impl Encoder {
    const ALL_BUT_KEYS: Modes =
        Modes::MOUSE_MOTION.union(Modes::PASTE).union(Modes::FOCUS).union(Modes::RESIZE).union(Modes::SCHEME);

    /// An encoder for a program that switched on `modes`. Of the keyboard protocols, kitty wins over win32-input-mode,
    /// and that over modifyOtherKeys. The mouse is always SGR. Without [`Modes::PASTE`], a paste is its bare text.
    pub const fn new(modes: Modes) -> Self {
        Encoder { modes, paste: paste::Guard::NEW }
    }

    /// xterm's legacy keys, with every mouse event, paste, focus, resize and scheme.
    pub const fn legacy() -> Self {
        Self::new(Self::ALL_BUT_KEYS)
    }

    /// The same with the kitty keyboard protocol and these flags (1 to 31).
    pub const fn kitty(flags: u8) -> Self {
        Self::new(Self::ALL_BUT_KEYS.union(Modes::from_bits_truncate(flags as u32 & Modes::KITTY.bits())))
    }

    /// The same with win32-input-mode.
    pub const fn win32() -> Self {
        Self::new(Self::ALL_BUT_KEYS.union(Modes::WIN32_INPUT))
    }

    /// The modes in force.
    pub const fn modes(&self) -> Modes {
        self.modes
    }

    /// Changes the modes, as when the program switches one.
    pub fn set_modes(&mut self, modes: Modes) {
        self.modes = modes;
    }

    /// Writes the bytes of `event` at the start of `buffer`. After an error the encoder is as before.
    ///
    /// A repeat count is written out, except under win32-input-mode. The parts of a paste make one paste, and
    /// its text loses the `~` of any end marker in it.
    pub fn encode(&mut self, event: &Event<'_>, buffer: &mut [u8]) -> Result<Encoded, EncodeError> {
        let mut out = Output::new(buffer);
        let mut guard = self.paste.clone();
        let has = |mode| self.modes.contains(mode);
        let said = match *event {
            Event::Key(key) => self.key(&key, &mut out),
            Event::Mouse(mouse) => mouse::write(&mouse, self.modes, &mut out),
            Event::MouseLeave if self.modes.tracks_mouse() => Some(mouse::write_leave(&mut out)),
            Event::Paste(paste) if paste.mime.is_empty() => Some(guard.write(&paste, has(Modes::PASTE), &mut out)),
            Event::Focus(focused) if has(Modes::FOCUS) => {
                out.exactly(format_args!("\x1b[{}", if focused { 'I' } else { 'O' }))
            }
            Event::Resize(Size { columns, rows, pixel_width, pixel_height }) if has(Modes::RESIZE) => {
                out.exactly(format_args!("\x1b[48;{rows};{columns};{pixel_height};{pixel_width}t"))
            }
            Event::Scheme(scheme) if has(Modes::SCHEME) => {
                out.exactly(format_args!("\x1b[?997;{}n", if scheme == Scheme::Dark { 1 } else { 2 }))
            }
            Event::Visibility(visible) if has(Modes::VISIBILITY) => {
                out.exactly(format_args!("\x1b[?999;{}n", if visible { 1 } else { 2 }))
            }
            _ => None,
        };
        let exact = said.ok_or(EncodeError::Unsupported)?;
        let len = out.finish()?;
        self.paste = guard;
        Ok(Encoded { len, exact })
    }

    /// Passes on a decoded event, given the [`bytes`](crate::Events::next_with_bytes) that it came from, and says how many
    /// bytes that wrote. This is all that a PTY wrapper does with each event.
    ///
    /// Keys and pastes are encoded, and vanish where the protocol has nothing for them. Everything else goes on as
    /// it came, since the program asked the terminal for it in that form. What is broken or past a cap stays dropped.
    /// The only error is [`EncodeError::BufferTooSmall`].
    pub fn translate(&mut self, event: &Event<'_>, bytes: &[u8], buffer: &mut [u8]) -> Result<usize, EncodeError> {
        let is_legacy = !self.modes.intersects(Modes::KITTY | Modes::WIN32_INPUT);
        let missing: &[u8] = match (event, bytes) {
            // Only the program knows whether it asked for application keys, and then the terminal sent them.
            (Event::Key(_), [ESC, b'O', _]) if is_legacy => &[],
            // The same goes for F3 with modifiers, which may be the cursor position that the program asked for.
            (Event::Key(_), [ESC, b'[', b'1', b';', column @ .., b'R']) if column.iter().all(u8::is_ascii_digit) => &[],
            // A whole string that is impossible here may mean something to the program.
            (Event::Dropped(dropped), [ESC, b']' | b'P', ..]) if dropped.reason == DropReason::Malformed => &[],
            // A piece of a sequence could join with what follows into another. A further capability went with the first.
            (Event::Dropped(_), _) | (Event::Reply(_), []) => return Ok(0),
            (Event::Key(_) | Event::Paste(_), _) | (_, []) => {
                return match self.encode(event, buffer) {
                    Err(EncodeError::Unsupported) => Ok(0),
                    result => result.map(|encoded| encoded.len),
                };
            }
            _ => missing_introducer(event, bytes),
        };
        let mut out = Output::new(buffer);
        out.bytes(missing);
        out.bytes(bytes);
        out.finish()
    }

    fn key(&self, key: &KeyEvent<'_>, out: &mut Output<'_>) -> Said {
        if key.is_chord_with_own_text() {
            return self.key(&key.with_text(""), out).map(|_| false);
        }
        let exact = if self.modes.intersects(Modes::KITTY) {
            kitty::write(key, self.modes, out)
        } else if self.modes.contains(Modes::WIN32_INPUT) {
            return win32::write(key, out);
        } else {
            legacy::write(key, self.modes, out)
        }?;
        out.repeat(key.count);
        Some(exact)
    }
}

/// Whether two key events are the same to a program.
fn is_same_key(said: &KeyEvent<'_>, said_text: Option<char>, event: &KeyEvent<'_>) -> bool {
    (said.action, said.key, said.mods) == (event.action, event.key, event.mods) && event.text.chars().eq(said_text)
}
