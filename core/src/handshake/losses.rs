//! The chords that a terminal sends as other keys, although its protocol has a form for them.

use crate::{Key, Modes, Mods, Shortcut, Terminal};

/// Every chord that has at least these modifiers, on the keys from the first to the last.
type Loss = (Mods, Key, Key);

const SHIFT: Mods = Mods::SHIFT;
const ALT: Mods = Mods::ALT;
const CTRL: Mods = Mods::CTRL;
const CTRL_SHIFT: Mods = CTRL.union(SHIFT);
const CTRL_ALT: Mods = CTRL.union(ALT);

/// By the terminal's name, with neither kitty's protocol nor win32-input-mode.
#[rustfmt::skip]
const LEGACY: [(&str, &[Loss]); 8] = [
    ("foot", &[(ALT, Key::Escape, Key::Escape)]),
    ("Linux console", &[(SHIFT, Key::Insert, Key::F35), (CTRL, Key::Insert, Key::F35), (ALT, Key::Insert, Key::F35),
        (ALT, Key::Tab, Key::Tab)]),
    ("PuTTY", &[(SHIFT, Key::Insert, Key::End), (CTRL, Key::Insert, Key::Delete), (ALT, Key::Insert, Key::Delete),
        (CTRL, Key::PageUp, Key::F35), (ALT, Key::PageUp, Key::End), (SHIFT, Key::F1, Key::F2), (SHIFT, Key::F11, Key::F12)]),
    ("rxvt-unicode", &[(CTRL_SHIFT, Key::Left, Key::Down), (SHIFT, Key::F1, Key::F2), (SHIFT, Key::F6, Key::F6)]),
    ("st", &[(ALT, Key::Insert, Key::Delete), (CTRL_SHIFT, Key::Insert, Key::Delete), (ALT, Key::PageUp, Key::End),
        (CTRL, Key::Home, Key::Home), (CTRL_SHIFT, Key::End, Key::End)]),
    ("Vim", &[(ALT, Key::Char(' '), Key::Backspace)]),
    ("VTE", &[(CTRL_ALT, Key::Char('/'), Key::Char('/'))]),
    ("xterm.js", &[(CTRL_ALT, Key::Char('/'), Key::Char('/')), (CTRL_ALT, Key::Char('\\'), Key::Char(']')),
        (ALT, Key::Tab, Key::Tab), (ALT, Key::Insert, Key::Insert), (ALT, Key::PageUp, Key::PageDown)]),
];

/// Vim's terminal has its keys from Vim, which has lost these before any protocol.
#[rustfmt::skip]
const VIM: [Loss; 9] = [
    (ALT.union(SHIFT), Key::Char('a'), Key::Char('z')), (SHIFT, Key::Delete, Key::Delete), (SHIFT, Key::F1, Key::F35),
    (Mods::SUPER, Key::Char(' '), Key::F35), (Mods::empty(), Key::Menu, Key::Menu), (CTRL, Key::Backspace, Key::Backspace),
    (CTRL, Key::Char('2'), Key::Char('2')), (CTRL, Key::Char('6'), Key::Char('6')), (CTRL, Key::Char('-'), Key::Char('-')),
];

/// Whether the terminal of this name and family loses `shortcut` under the protocol `keyboard`.
pub(super) fn is_lost(shortcut: Shortcut, (name, hint): (&str, Terminal), keyboard: Modes) -> bool {
    let (key, mods) = (shortcut.key(), shortcut.mods());
    let is_in = |losses: &[Loss]| {
        losses.iter().any(|&(least, first, last)| mods.contains(least) && (first..=last).contains(&key))
    };
    if name == "Vim" && is_in(&VIM) {
        return true;
    }
    let needs_super = !(SHIFT | CTRL_ALT).contains(mods);
    if keyboard.intersects(Modes::KITTY | Modes::WIN32_INPUT) {
        return needs_super && !keyboard.intersects(Modes::KITTY);
    }
    let has_super = matches!(hint, Terminal::Foot | Terminal::Kitty | Terminal::XtermJs);
    let everywhere =
        if keyboard.is_empty() { (ALT | SHIFT, Key::Tab, Key::Tab) } else { (CTRL, Key::Backspace, Key::Backspace) };
    (needs_super && !has_super)
        || is_in(&[everywhere])
        || LEGACY.iter().any(|&(own, losses)| own == name && is_in(losses))
}
