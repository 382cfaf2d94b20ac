//! Shortcuts
//!
//! A shortcut works alike under every keyboard protocol. Locks are ignored; "!" matches Shift+1 where that typed it;
//! "ctrl+w" matches the key in W's place on a Russian layout; keypad keys match their twins; releases do not match.

use core::ffi::c_char;

use vtin::{Event, Shortcut};

use crate::convert::{from_c, key_of, mods_of};
use crate::event::{VTIN_EVENT_KEY, vtin_event};
use crate::pointer::{self, Outcome, call, reference, slice, write_text};
use crate::status::*;

/// A key with modifiers. It may be filled in by hand: `{'c', VTIN_MOD_CTRL}`.
#[repr(C)]
#[derive(Clone, Copy, Debug, Default)]
pub struct vtin_shortcut {
    /// The key.
    pub key: u32,
    /// `VTIN_MOD_` bits.
    pub mods: u32,
}

fn shortcut_to_c(shortcut: Shortcut) -> vtin_shortcut {
    vtin_shortcut { key: shortcut.key().code(), mods: shortcut.mods().bits().into() }
}

pub(crate) unsafe fn shortcut_of(shortcut: *const vtin_shortcut) -> Outcome<Shortcut> {
    let shortcut = unsafe { reference(shortcut) }?;
    Ok(Shortcut::new(key_of(shortcut.key)?, mods_of(shortcut.mods)?))
}

/// Reads a shortcut such as "ctrl+shift+p", "C-x" or "<CR>". With `VTIN_ERROR_SYNTAX`, `message` gets words that name
/// the bad part, cut to `capacity`, which may be 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_shortcut_parse(
    text: *const c_char,
    shortcut: *mut vtin_shortcut,
    message: *mut c_char,
    capacity: usize,
) -> vtin_status {
    call(|| unsafe {
        let shortcut = pointer::out(shortcut, vtin_shortcut::default())?;
        *shortcut = shortcut_to_c(pointer::parse(text, message, capacity)?);
        Ok(())
    })
}

/// Gives the shortcut that a key event is, for "press a key to bind"; `VTIN_UNSUPPORTED` for any other event.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_shortcut_from_event(
    event: *const vtin_event,
    payload: *const u8,
    payload_len: usize,
    shortcut: *mut vtin_shortcut,
) -> vtin_status {
    call(|| unsafe {
        let shortcut = pointer::out(shortcut, vtin_shortcut::default())?;
        let event = Some(reference(event)?).filter(|event| event.kind == VTIN_EVENT_KEY).ok_or(VTIN_UNSUPPORTED)?;
        if let Event::Key(key) = from_c(event, slice(payload, payload_len)?)? {
            *shortcut = shortcut_to_c(Shortcut::from(&key));
        }
        Ok(())
    })
}

/// Writes a shortcut in the form that `vtin_shortcut_parse` reads.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_shortcut_format(
    shortcut: *const vtin_shortcut,
    out: *mut c_char,
    capacity: usize,
    len: *mut usize,
) -> vtin_status {
    call(|| unsafe { write_text(shortcut_of(shortcut)?, out, capacity, len) })
}

/// Gives 1 if `event` is a press or repeat of the shortcut. Gives 0 for any other event, and also for misuse,
/// so that it can stand in an `if`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_shortcut_matches(
    shortcut: *const vtin_shortcut,
    event: *const vtin_event,
    payload: *const u8,
    payload_len: usize,
) -> i32 {
    let matches = || unsafe {
        let event = reference(event).ok().filter(|event| event.kind == VTIN_EVENT_KEY)?;
        let Ok(Event::Key(key)) = from_c(event, slice(payload, payload_len).ok()?) else { return None };
        Some(shortcut_of(shortcut).ok()?.matches(&key))
    };
    matches().unwrap_or(false).into()
}
