//! The sequences that take a terminal from one set of modes to another, and switch only what changes.

use core::fmt::{self, Write};

use super::found::{Found, MOUSE};
use crate::{Modes, Query};

/// The modes that are one switch each.
pub(super) const SIMPLE: Modes = Modes::PASTE
    .union(Modes::FOCUS)
    .union(Modes::RESIZE)
    .union(Modes::SCHEME)
    .union(Modes::GRAPHEMES)
    .union(Modes::ALTERNATE_SCROLL)
    .union(Modes::VISIBILITY)
    .union(Modes::TYPED_PASTE)
    .union(Modes::APPLICATION_KEYS)
    .union(Modes::WIN32_INPUT);

/// The levels of mouse tracking, the lowest first.
pub(super) const TRACKING: [(Modes, u32); 3] =
    [(Modes::MOUSE_BUTTONS, 1000), (Modes::MOUSE_DRAGS, 1002), (Modes::MOUSE_MOTION, 1003)];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Change {
    pub(super) from: Modes,
    pub(super) to: Modes,
    /// Of the modes that stay on, those to send again, since the terminal may have lost them.
    pub(super) again: Modes,
    /// What does not go off.
    pub(super) found: Found,
    /// The terminal may take a keyboard sequence for "restore cursor" or "underline".
    pub(super) may_misread: bool,
    pub(super) pushes_only_one: bool,
    /// Questions that such a terminal may misread too.
    pub(super) questions: &'static [Query<'static>],
}

impl Change {
    pub(super) fn write(&self, out: &mut dyn Write) -> fmt::Result {
        let Change { from, to, again, .. } = *self;
        let (off, on) = (from - to - self.found.modes, (to - from) | (to & again));
        let (old_flags, flags) = ((from & Modes::KITTY).bits(), (to & Modes::KITTY).bits());
        // kitty keeps its flags for each screen, and iTerm2 follows the protocol that was switched on last.
        let restacks = (from ^ to).contains(Modes::ALTERNATE_SCREEN) || (to - from).contains(Modes::MODIFY_OTHER_KEYS);
        let pops = old_flags != 0 && (flags == 0 || restacks);
        self.guarded(pops, from, out, |out| out.write_str("\x1b[<u"))?;
        write!(out, "{}", (off & (SIMPLE | Modes::ALTERNATE_SCREEN)).disable())?;
        self.write_mouse(out)?;
        if !to.tracks_mouse() {
            self.found.put_back(from & MOUSE, out)?;
        }
        write!(out, "{}", (on & SIMPLE).enable())?;
        let other_keys = |modes: Modes| modes & Modes::MODIFY_OTHER_KEYS;
        self.guarded(!other_keys(on | off).is_empty() || !self.questions.is_empty(), from & to, out, |out| {
            write!(out, "{}{}", other_keys(off).disable(), other_keys(on).enable())?;
            self.questions.iter().try_for_each(|question| write!(out, "{question}"))
        })?;
        write!(out, "{}", (on & Modes::ALTERNATE_SCREEN).enable())?;
        let pushes = old_flags == 0 || pops;
        self.guarded(flags != 0 && (pushes || flags != old_flags || again.intersects(Modes::KITTY)), to, out, |out| {
            match (pushes, self.pushes_only_one) {
                (true, false) => write!(out, "\x1b[>{flags}u"),
                (true, true) => write!(out, "\x1b[>1u\x1b[={flags}u"),
                (false, _) => write!(out, "\x1b[={flags}u"),
            }
        })
    }

    /// If `is_needed`, writes between saving and restoring the cursor and its attributes. Not on the alternate screen,
    /// where the saved cursor may be the one that the shell gets back.
    fn guarded(
        &self,
        is_needed: bool,
        modes: Modes,
        out: &mut dyn Write,
        write: impl FnOnce(&mut dyn Write) -> fmt::Result,
    ) -> fmt::Result {
        match (is_needed, self.may_misread && !modes.contains(Modes::ALTERNATE_SCREEN)) {
            (false, _) => Ok(()),
            (true, false) => write(out),
            (true, true) => out.write_str("\x1b7").and_then(|()| write(out)).and_then(|()| out.write_str("\x1b8")),
        }
    }

    /// Some terminals lack a level of tracking, so the lower ones are on too. In xterm, switching off one ends all.
    fn write_mouse(&self, out: &mut dyn Write) -> fmt::Result {
        let levels =
            |modes: Modes| TRACKING.iter().rposition(|&(level, _)| modes.contains(level)).map_or(0, |at| at + 1);
        let (from, to) = (levels(self.from), levels(self.to));
        let has_pixels = |modes: Modes| modes.tracks_mouse() && modes.contains(Modes::MOUSE_PIXELS);
        let (had_pixels, pixels, again) = (has_pixels(self.from), has_pixels(self.to), self.again.tracks_mouse());
        let mut switch =
            |is_needed, number: u32, last| if is_needed { write!(out, "\x1b[?{number}{last}") } else { Ok(()) };
        for (level, &(_, number)) in TRACKING.iter().enumerate().rev() {
            switch((to..from).contains(&level), number, 'l')?;
        }
        switch(had_pixels && !pixels, 1016, 'l')?;
        switch(from > 0 && to == 0, 1006, 'l')?;
        // The encoding comes before the tracking, so that no report is ever sent in the X10 form.
        switch(to > 0 && (from == 0 || again || (had_pixels && !pixels)), 1006, 'h')?;
        switch(pixels && (!had_pixels || again), 1016, 'h')?;
        let first = if again || to < from { 0 } else { from };
        TRACKING.iter().take(to).skip(first).try_for_each(|&(_, number)| switch(true, number, 'h'))
    }
}
