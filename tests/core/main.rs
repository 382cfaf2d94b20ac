//! The core crate, through its public API.

mod captures;
mod cases;
mod decoder;
mod defined;
mod encoder;
mod gestures;
mod handshake;
mod keymaps;
mod pastes;
mod properties;
mod records;
mod serialized;
mod shortcuts;
mod support;
