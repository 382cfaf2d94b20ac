//! Turns what a terminal sends (keys, mouse, paste, focus, replies) into events.
//!
//! The crate has no allocation, I/O, clock or panic. To read a real terminal, see `vtin-pump`.
//!
//! ```
//! use vtin::{Decoder, Event};
//!
//! let mut decoder = Decoder::new(vec![0; vtin::BUFFER_SIZE]);
//! let mut typed = String::new();
//! let mut events = decoder.feed(b"h\x1b[<0;10;5Mi", 0);
//! while let Some(event) = events.next() {
//!     match event {
//!         Event::Key(key) => typed.push_str(key.text),
//!         other => assert_eq!(other.to_string(), "mouse press left 9,4"),
//!     }
//! }
//! assert_eq!(typed, "hi");
//! ```
//!
//! # Time
//!
//! A lone `ESC` is the Escape key only once nothing follows it. The host owns the clock: it waits for input until
//! [`Decoder::deadline`], calls [`Decoder::expire`] if none came, and [`Decoder::finish`] at the end of input.
//!
//! ```
//! let mut decoder = vtin::Decoder::new([0; 512]);
//! assert!(decoder.feed(b"\x1b", 1000).next().is_none());
//! assert_eq!(decoder.deadline(), Some(1050));
//! assert_eq!(decoder.expire(1050).next().unwrap().to_string(), "key press escape");
//! ```
//!
//! # The parts
//!
//! | To | Use |
//! |---|---|
//! | have the whole conversation with a terminal, over your own I/O | [`Connection`] |
//! | decode bytes or Windows [`console`] records | [`Decoder`], [`Options`], [`Event`] |
//! | negotiate with the terminal, ask it | [`Handshake`], [`Modes`], [`Query`], [`Request`] |
//! | match key bindings | [`Keymap`], [`Binding`], [`Shortcut`] |
//! | get pastes with no brackets, and pasted images | [`Bursts`], [`TypedPastes`] |
//! | get clicks, holds and the region under the pointer | [`Gestures`], [`Coalescer`], [`Router`] |
//! | turn events back into bytes or key records | [`Encoder`], [`KeyEvent::records`] |
//! | test a terminal program | [`Script`] |
//!
//! # Promises
//!
//! 1. Fixed memory: see [`CSI_CAP`], [`STRING_CAP`] and [`PASTE_CAP`].
//! 2. No panic and no stall on any bytes; time is linear in the input.
//! 3. Read boundaries never matter: the same bytes at the same times give the same events.
//! 4. A sequence becomes its event, [`Event::Unknown`] or [`Event::Dropped`], and not typing, unless it stalls. A known
//!    one survives a pause of 2 s in its body, or, if it has a parameter, of half a second after its introducer.
//! 5. Each cap and timeout that costs bytes says so in an event.
//! 6. One action gives one event, whichever protocol carried it.
//! 7. Feeding never expires anything, so a busy host cannot split a sequence.

#![no_std]
#![deny(unsafe_code)]
#![cfg_attr(not(test), deny(clippy::indexing_slicing, clippy::unwrap_used, clippy::expect_used, clippy::panic))]

mod accelerated;
mod case;
mod connection;
pub mod console;
mod controls;
mod cursor;
mod decoder;
mod encoder;
mod event;
mod framing;
mod gesture;
mod handshake;
mod key_table;
mod keymap;
mod layout;
mod limits;
mod modes;
mod options;
mod pastes;
mod protocol;
mod query;
mod request;
#[cfg(feature = "serde")]
#[doc(hidden)]
pub mod serialized;
mod shortcut;
mod source;
mod utf8;

pub use connection::{Connection, ConnectionEvents, ConnectionOptions, Received};
pub use decoder::{Decoder, Events, RecordEvents};
pub use encoder::{EncodeError, Encoded, Encoder, Script};
pub use event::*;
pub use gesture::{Coalescer, GestureOptions, Gestures, Rect, RouteKind, Routed, Router, RouterFull};
pub use handshake::{Handshake, HandshakeOptions, Leaving};
pub use key_table::DefineError;
pub use keymap::{Binding, Conflict, Keymap, Mapped};
pub use limits::{BUFFER_SIZE, CSI_CAP, IN_PLACE_CAP, PASTE_CAP, STRING_CAP};
pub use modes::Modes;
pub use options::{BaseKeys, Options, Terminal, X10Mouse};
pub use pastes::{Bursts, TypedPastes};
pub use protocol::text::ASCII_KEYS;
pub use query::Query;
pub use request::Request;
pub use shortcut::{Shortcut, ShortcutError, ShortcutErrorKind};

/// The earliest of some deadlines. A host asks after each read, and `flatten().min()` is slow at `opt-level = "s"`.
#[inline(always)]
fn earliest<const N: usize>(deadlines: [Option<u64>; N]) -> Option<u64> {
    let (mut has_any, mut least) = (false, u64::MAX);
    for deadline in &deadlines {
        (has_any, least) = (has_any | deadline.is_some(), least.min(deadline.unwrap_or(u64::MAX)));
    }
    has_any.then_some(least)
}
