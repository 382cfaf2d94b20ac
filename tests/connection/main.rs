//! The connection and its handshake, in virtual time. They are a program of their own, so that mutating them is quick.

mod leaving;
mod model;
mod pastes;
mod requests;
mod stages;
mod starting;
mod talk;
mod world;
