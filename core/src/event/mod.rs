//! What the decoder gives.

mod display;
mod key;
mod keyboard;
mod mouse;
mod reply;

pub use display::Escaped;
pub(crate) use key::FUNCTIONAL_CODES;
pub use key::Key;
pub use keyboard::{KeyAction, KeyEvent, Locks, Mods};
pub use mouse::{Button, Click, Direction, MouseAction, MouseEvent};
pub use reply::{ColorSlot, ModeState, Params, Reply, Transfer, TransferStatus};

/// One thing that the terminal reported. Its `Display` is the event line, which is safe to print.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Event<'a> {
    /// A key, or text.
    Key(KeyEvent<'a>),
    /// A mouse button, motion or wheel step.
    Mouse(MouseEvent),
    /// The pointer left the window.
    MouseLeave,
    /// A click. Only [`Gestures`](crate::Gestures) makes these.
    Click(Click),
    /// A button is still held. Only [`Gestures`](crate::Gestures) makes these.
    Hold(Click),
    /// Pasted bytes.
    Paste(Paste<'a>),
    /// The terminal gained (`true`) or lost the focus.
    Focus(bool),
    /// The terminal has a new size.
    Resize(Size),
    /// The terminal's colour scheme, when asked or when it changes.
    Scheme(Scheme),
    /// An answer to a query.
    Reply(Reply<'a>),
    /// A well-formed sequence with no meaning here.
    Unknown(Unknown<'a>),
    /// Bytes that were thrown away.
    Dropped(Dropped),
    /// The terminal's window can be seen (`true`) or is hidden, when asked or when that changes.
    Visibility(bool),
    /// The pump took the terminal again by itself, and the screen may show anything. A resize follows.
    Resumed,
}

/// Pasted bytes, as sent: not always UTF-8, and with whatever line ends the terminal uses.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Paste<'a> {
    /// The bytes.
    pub text: &'a [u8],
    /// How many bytes past the cap were thrown away.
    pub dropped: u64,
    /// This is a part, and another follows.
    pub more: bool,
    /// The end marker never came.
    pub unterminated: bool,
    /// There were no markers, and [`Bursts`](crate::Bursts) took the text for a paste by its speed.
    pub guessed: bool,
    /// The MIME type, if the host [asked for](crate::TypedPastes) one that is not plain text; otherwise empty.
    pub mime: &'a [u8],
}

impl<'a> Paste<'a> {
    /// A whole paste.
    pub const fn new(text: &'a [u8]) -> Self {
        Paste { text, dropped: 0, more: false, unterminated: false, guessed: false, mime: &[] }
    }
}

/// The terminal's size.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(rename_all = "snake_case"))]
pub struct Size {
    /// The width in cells.
    pub columns: u32,
    /// The height in cells.
    pub rows: u32,
    /// The width in pixels, or 0 if unknown.
    pub pixel_width: u32,
    /// The height in pixels, or 0 if unknown.
    pub pixel_height: u32,
}

impl Size {
    /// A size in cells.
    pub const fn new(columns: u32, rows: u32) -> Self {
        Size { columns, rows, pixel_width: 0, pixel_height: 0 }
    }

    /// The same size, with its pixels.
    pub const fn with_pixels(self, pixel_width: u32, pixel_height: u32) -> Self {
        Size { pixel_width, pixel_height, ..self }
    }
}

/// A colour scheme.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(rename_all = "snake_case"))]
pub enum Scheme {
    /// Light text on a dark background.
    Dark,
    /// Dark text on a light background.
    Light,
}

/// A well-formed sequence with no meaning here.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Unknown<'a> {
    /// What began it.
    pub introducer: Introducer,
    /// What followed the introducer, without a string's terminator.
    pub text: &'a [u8],
}

impl<'a> Unknown<'a> {
    /// The sequence that has `text` after `introducer`.
    pub const fn new(introducer: Introducer, text: &'a [u8]) -> Self {
        Unknown { introducer, text }
    }
}

/// What begins a sequence.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(rename_all = "snake_case"))]
pub enum Introducer {
    /// `ESC [`
    Csi,
    /// `ESC O`
    Ss3,
    /// `ESC ]`
    Osc,
    /// `ESC P`
    Dcs,
    /// `ESC _`
    Apc,
    /// Nothing: these are all the bytes of a key that was [defined](crate::Decoder::define_key) as [`Key::None`].
    Defined,
}

/// Bytes that were thrown away.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(rename_all = "snake_case"))]
pub struct Dropped {
    /// Why.
    pub reason: DropReason,
    /// How many, the introducer included.
    pub len: u64,
}

impl Dropped {
    /// `len` bytes thrown away for `reason`.
    pub const fn new(reason: DropReason, len: u64) -> Self {
        Dropped { reason, len }
    }
}

/// Why bytes were thrown away.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(rename_all = "snake_case"))]
pub enum DropReason {
    /// The sequence was longer than its cap.
    TooLong,
    /// A known sequence had impossible values, or half a UTF-16 pair came alone.
    Malformed,
    /// The sequence was broken into, or never ended.
    Incomplete,
    /// The bytes are not UTF-8.
    Utf8,
}

impl<'a> Event<'a> {
    /// What an editor inserts for this event: a key's text ([`count`](KeyEvent::count) times), or a paste.
    /// Empty for every other event.
    pub fn text(&self) -> &'a [u8] {
        match self {
            Event::Key(key) => key.text.as_bytes(),
            Event::Paste(paste) if paste.mime.is_empty() => paste.text,
            _ => &[],
        }
    }

    /// The same event with each borrowed payload replaced by what `replace` makes of it, always in the same order.
    ///
    /// This is how a host copies an event into storage of its own, to keep it past the next read.
    /// Key text that is not UTF-8 becomes empty.
    pub fn map_payloads<'b>(self, mut replace: impl FnMut(&'a [u8]) -> &'b [u8]) -> Event<'b> {
        match self {
            Event::Key(key) => {
                Event::Key(key.with_text(core::str::from_utf8(replace(key.text.as_bytes())).unwrap_or_default()))
            }
            Event::Mouse(mouse) => Event::Mouse(mouse),
            Event::MouseLeave => Event::MouseLeave,
            Event::Click(click) => Event::Click(click),
            Event::Hold(hold) => Event::Hold(hold),
            Event::Paste(Paste { text, dropped, more, unterminated, guessed, mime }) => {
                Event::Paste(Paste { text: replace(text), dropped, more, unterminated, guessed, mime: replace(mime) })
            }
            Event::Focus(focused) => Event::Focus(focused),
            Event::Resize(size) => Event::Resize(size),
            Event::Scheme(scheme) => Event::Scheme(scheme),
            Event::Reply(reply) => Event::Reply(reply.map_payloads(replace)),
            Event::Unknown(unknown) => Event::Unknown(Unknown::new(unknown.introducer, replace(unknown.text))),
            Event::Dropped(dropped) => Event::Dropped(dropped),
            Event::Visibility(visible) => Event::Visibility(visible),
            Event::Resumed => Event::Resumed,
        }
    }
}
