//! Whether reports are likely on their way, which would reach the shell if the program left now.

use crate::{Button, Event, KeyAction, Modes, MouseAction};

/// How long after a mouse report another is likely, as in a turn of the wheel.
const MOUSE_MS: u64 = 500;

#[derive(Clone, Debug, Default)]
pub(super) struct Traffic {
    /// A bit for each key that is down. Two keys may share one, which at worst saves a fence.
    keys: u64,
    buttons: u16,
    /// Until when the terminal may be sending reports of another kind.
    busy_until: u64,
}

impl Traffic {
    #[inline(always)]
    pub(super) fn note(&mut self, event: &Event<'_>, modes: Modes, now: u64) {
        match event {
            Event::Key(key) if modes.intersects(Modes::KITTY_EVENT_TYPES | Modes::WIN32_INPUT) => {
                // A release may have another character than its press, but has the same virtual key.
                let bit = 1 << (key.record.map_or(key.key.code(), |record| record.virtual_key.into()) % 61);
                if key.action == KeyAction::Release {
                    self.keys &= !bit;
                } else if key.record.is_some() || (modes.contains(Modes::KITTY_EVENT_TYPES) && key.key.code() != 0) {
                    self.keys |= bit;
                }
            }
            Event::Mouse(mouse) => {
                match mouse.action {
                    MouseAction::Press(button) => self.buttons |= 1 << button as u16,
                    MouseAction::Release(Button::None) | MouseAction::Move => self.buttons = 0,
                    MouseAction::Release(button) => self.buttons &= !(1 << button as u16),
                    _ => {}
                }
                self.expect_until(now.saturating_add(MOUSE_MS));
            }
            Event::Focus(false) => self.keys = 0,
            _ => {}
        }
    }

    pub(super) fn expect_until(&mut self, time: u64) {
        self.busy_until = self.busy_until.max(time);
    }

    /// Until when something is likely on its way under these modes.
    #[inline]
    pub(super) fn likely_until(&self, modes: Modes) -> u64 {
        let is_held = (self.keys != 0 && modes.intersects(Modes::KITTY_EVENT_TYPES | Modes::WIN32_INPUT))
            || (self.buttons != 0 && modes.tracks_mouse());
        if is_held || modes.contains(Modes::MOUSE_MOTION) { u64::MAX } else { self.busy_until }
    }
}
