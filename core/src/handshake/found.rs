//! What was on before the program came, and has to be on after it.

use core::fmt::{self, Write};

use super::switches::{SIMPLE, TRACKING};
use crate::{Modes, Reply};

/// The modes that share the mouse's switches.
pub(super) const MOUSE: Modes =
    Modes::MOUSE_BUTTONS.union(Modes::MOUSE_DRAGS).union(Modes::MOUSE_MOTION).union(Modes::MOUSE_PIXELS);
pub(super) const SGR_MOUSE: u32 = 1006;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Found {
    /// Of kitty's flags it says only whether any were on.
    pub(super) modes: Modes,
    has_sgr_mouse: bool,
}

/// `modes`, with all that share a switch with one of them.
pub(super) fn with_kin(modes: Modes) -> Modes {
    // Pixels with no tracking are not switched.
    let kins = [(modes.tracks_mouse(), MOUSE), (modes.intersects(Modes::KITTY), Modes::KITTY)];
    kins.into_iter().filter(|&(is_on, _)| is_on).fold(modes - MOUSE, |all, (_, kin)| all | kin)
}

impl Found {
    pub(super) const NOTHING: Self = Found { modes: Modes::empty(), has_sgr_mouse: false };

    /// Takes note of a reply about `modes`. It says nothing of those that were `ours` when the question went out.
    pub(super) fn learn(&mut self, reply: Reply<'_>, modes: Modes, ours: Modes) {
        let is_on = match reply {
            Reply::Mode { state, .. } => matches!(state, crate::ModeState::Set | crate::ModeState::AlwaysSet),
            Reply::ModifyKeys(params) => params.get(1) == Some(2),
            reply => reply != Reply::Keyboard(0),
        };
        if matches!(reply, Reply::Mode { number: SGR_MOUSE, .. }) && !ours.tracks_mouse() {
            self.has_sgr_mouse = is_on;
        }
        self.modes.set(modes - with_kin(ours), is_on);
    }

    /// Whether switching off `modes` takes away something that was found.
    pub(super) fn is_among(&self, modes: Modes) -> bool {
        self.modes.intersects(with_kin(modes) - Modes::KITTY) || (self.has_sgr_mouse && modes.tracks_mouse())
    }

    /// Switches on again what was found of `modes`.
    pub(super) fn put_back(&self, modes: Modes, out: &mut dyn Write) -> fmt::Result {
        write!(out, "{}", (self.modes & modes & (SIMPLE | Modes::MODIFY_OTHER_KEYS)).enable())?;
        let encodings = [(self.has_sgr_mouse, SGR_MOUSE), (self.modes.contains(Modes::MOUSE_PIXELS), 1016)];
        let levels = TRACKING.map(|(level, number)| (self.modes.contains(level), number));
        let mut found = encodings.into_iter().chain(levels).filter(|&(is_found, _)| is_found && modes.tracks_mouse());
        found.try_for_each(|(_, number)| write!(out, "\x1b[?{number}h"))
    }
}
