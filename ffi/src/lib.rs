//! vtin: turns what a terminal sends (keys, mouse, paste, focus, replies) into events.
//!
//! To read this program's terminal, start at "Pump". To talk to a terminal over your own I/O, start at "Connection".
//! To decode bytes and nothing else, start at "Decoder".
//!
//! These conventions hold for every call.
//!
//! - Status. A call gives `VTIN_OK`, a positive outcome that it names, or a negative error, for which
//!   `vtin_status_message` has words. Bad input from the terminal is an event, never an error.
//! - Pointers may be NULL only where that is said, or where their length is 0. No call keeps one.
//! - Text that a call writes to `out` ends in a NUL. `len`, which may be NULL, gets the text's length. If
//!   `capacity` is not more than that, the text is cut and the status is `VTIN_ERROR_TOO_SMALL`.
//! - Options. NULL or a zeroed struct means the defaults, and so does 0 in any field. Set `size` to the struct's
//!   `sizeof`: a program then works with older and newer libraries, unless it sets a field that the library lacks.
//! - Storage. `_init` builds an object in the host's memory, of the size that `_size` gives and aligned to
//!   `VTIN_ALIGNMENT`. That memory must not move, and needs no clean-up. `_new` and `_free` use the heap instead.
//! - Threads. There is no global state outside the pump. One thread at a time may use an object.
//! - Times are milliseconds. `now` is on any clock of the host's that does not go back.
//! - Growth. Nothing here is ever changed or removed. Skip event kinds and flags that you do not know, and zero
//!   the structs that you fill in.
//!
//! The freestanding library has all but the pump, `_new` and `_free`.

#![cfg_attr(not(feature = "pump"), no_std)]
#![allow(non_camel_case_types, reason = "these are the names in the header")]
#![allow(clippy::missing_safety_doc, reason = "the conventions above are the contract of every call")]
#![allow(clippy::undocumented_unsafe_blocks, reason = "each call's block relies on that contract and nothing else")]

mod arena;
mod batch;
pub mod connection;
mod convert;
pub mod decoder;
pub mod encoder;
pub mod event;
#[cfg(not(feature = "pump"))]
mod freestanding;
pub mod gestures;
pub mod handshake;
pub mod inspect;
pub mod keymap;
pub mod keys;
pub mod modes;
pub mod options;
#[cfg(feature = "pump")]
mod payload;
mod pointer;
#[cfg(feature = "pump")]
pub mod pump;
#[cfg(feature = "pump")]
pub mod queries;
pub mod router;
pub mod shortcut;
pub mod status;
mod storage;
#[cfg(feature = "pump")]
pub mod waker;

#[cfg(feature = "fuzzing")]
pub use convert::from_c as event_from_c;
