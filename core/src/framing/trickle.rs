//! Short cuts for the slow lines on which each read is one byte. They do what `advance` would.

use super::control::{Role, csi_role};
use super::{Form, Framer, State, Trail};
use crate::controls::ESC;
use crate::limits::CSI_CAP;
use crate::{Introducer, Options, accelerated, utf8};

impl Framer {
    /// Takes one byte that plainly continues what is pending and ends nothing; `false` if it is no such byte.
    #[inline]
    pub(crate) fn absorb(&mut self, byte: u8, buffer: &mut [u8]) -> bool {
        match (self.state, byte) {
            (State::Csi, b'0'..=b'?') if self.held.last() != Some(&b'[') || self.body().is_empty() => {
                self.body().len() < CSI_CAP && self.held.push(byte).is_ok()
            }
            (State::Paste, _) => self.paste.absorb(byte, buffer),
            (State::String, 0x20..0x7f) => self.string.absorb(byte, buffer),
            (State::Ground, ESC | 0xc2..=0xf4) => {
                self.restart(byte);
                (self.form, self.state) = (Form::Raw, if byte == ESC { State::Escape } else { State::Character });
                true
            }
            (State::Escape, b'[') => {
                self.restart(ESC);
                self.hold(byte);
                self.introduce(Introducer::Csi);
                true
            }
            (State::Character, _) => self.character_lacks(byte) > 1 && self.held.push(byte).is_ok(),
            _ => false,
        }
    }

    /// Takes the last byte of a character that is plain text, which [`Self::bytes`] then has; `false` for any other.
    #[inline]
    pub(crate) fn complete_text(&mut self, byte: u8) -> bool {
        self.state == State::Character
            && self.complete(byte, |whole| accelerated::leading_ordinary_character(whole.bytes(false)).is_some())
    }

    /// Takes the final byte of a CSI sequence if the whole body `is_wanted`; `false` for any other.
    #[inline]
    pub(crate) fn complete_csi(&mut self, byte: u8, options: &Options, is_wanted: impl Fn(&[u8]) -> bool) -> bool {
        self.state == State::Csi
            && self.trail == Trail::None
            && self.body().len() < CSI_CAP
            && csi_role(self.body(), byte, options) == Role::Final
            && self.complete(byte, |whole| is_wanted(whole.body()))
    }

    #[inline(always)]
    fn complete(&mut self, byte: u8, is_wanted: impl Fn(&Self) -> bool) -> bool {
        if self.after_escape || self.held.push(byte).is_err() {
            return false;
        }
        let completes = is_wanted(self);
        if completes {
            self.state = State::Ground;
        } else {
            self.held.pop();
        }
        completes
    }

    /// How many bytes the held character lacks; 0 if `next` cannot be the first of them.
    #[inline]
    fn character_lacks(&self, next: u8) -> usize {
        match self.bytes(false) {
            begun @ [lead, ..] if utf8::continues(begun, next) => utf8::width(*lead).saturating_sub(begun.len()),
            _ => 0,
        }
    }
}
