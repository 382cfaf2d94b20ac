//! The terminal modes that change what it sends, and the strings that switch them.

use core::fmt::{self, Display, Formatter};

use crate::Options;

bitflags::bitflags! {
    /// The modes that a program wants. A terminal ignores those it does not have.
    ///
    /// ```
    /// use vtin::Modes;
    ///
    /// let modes = Modes::PASTE | Modes::FOCUS;
    /// assert_eq!(modes.enable().to_string(), "\x1b[?2004h\x1b[?1004h");
    /// assert_eq!(modes.disable().to_string(), "\x1b[?1004l\x1b[?2004l");
    /// ```
    #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
    pub struct Modes: u32 {
        /// kitty keyboard: Escape, Alt and Ctrl combinations are told apart.
        const KITTY_DISAMBIGUATE = 1;
        /// kitty keyboard: repeats and releases.
        const KITTY_EVENT_TYPES = 1 << 1;
        /// kitty keyboard: the shifted and the base-layout key.
        const KITTY_ALTERNATE_KEYS = 1 << 2;
        /// kitty keyboard: every key is a sequence, bare modifiers too.
        const KITTY_ALL_KEYS = 1 << 3;
        /// kitty keyboard: a key's text is in its sequence.
        const KITTY_TEXT = 1 << 4;
        /// xterm's modifyOtherKeys, level 2.
        const MODIFY_OTHER_KEYS = 1 << 8;
        /// win32-input-mode (9001).
        const WIN32_INPUT = 1 << 9;
        /// Application cursor keys and keypad.
        const APPLICATION_KEYS = 1 << 10;
        /// Mouse buttons and the wheel (1000), as SGR reports.
        const MOUSE_BUTTONS = 1 << 12;
        /// The same, and drags (1002).
        const MOUSE_DRAGS = 1 << 13;
        /// The same, and all motion (1003).
        const MOUSE_MOTION = 1 << 14;
        /// Mouse reports count pixels (1016). Ask first: reports of cells and of pixels look alike.
        const MOUSE_PIXELS = 1 << 15;
        /// Bracketed paste (2004).
        const PASTE = 1 << 16;
        /// Focus changes (1004).
        const FOCUS = 1 << 17;
        /// Resizes as part of the input (2048).
        const RESIZE = 1 << 18;
        /// Changes of the colour scheme (2031).
        const SCHEME = 1 << 19;
        /// The alternate screen (1049). It is here because kitty keeps its keyboard flags for each screen.
        const ALTERNATE_SCREEN = 1 << 20;
        /// The terminal measures text in grapheme clusters (2027).
        const GRAPHEMES = 1 << 21;
        /// On the alternate screen with no mouse tracking, the wheel sends Up and Down (1007).
        const ALTERNATE_SCROLL = 1 << 22;
        /// Whether the window can be seen (2033).
        const VISIBILITY = 1 << 23;
        /// A paste is an offer of types (5522), which [`TypedPastes`](crate::TypedPastes) turns into a paste.
        const TYPED_PASTE = 1 << 24;

        /// All five flags of the kitty keyboard protocol. They are the lowest bits, with the protocol's values.
        const KITTY = 0x1f;
    }
}

impl Default for Modes {
    fn default() -> Self {
        Self::DEFAULT
    }
}

/// A mode's switch: on, and off.
type Switch = (&'static str, &'static str);

macro_rules! private_mode {
    ($number:literal) => {
        (concat!("\x1b[?", $number, "h"), concat!("\x1b[?", $number, "l"))
    };
}

impl Modes {
    /// Paste, focus, the mouse with drags, and each keyboard protocol, of which the terminal takes the best it has.
    pub const DEFAULT: Self = Self::PASTE
        .union(Self::FOCUS)
        .union(Self::MOUSE_DRAGS)
        .union(Self::KITTY_DISAMBIGUATE)
        .union(Self::KITTY_ALTERNATE_KEYS)
        .union(Self::MODIFY_OTHER_KEYS)
        .union(Self::WIN32_INPUT);

    /// What to write to the terminal to switch these modes on.
    pub fn enable(self) -> impl Display + Copy {
        Switches { modes: self, on: true }
    }

    /// What to write to undo exactly that, in reverse order.
    pub fn disable(self) -> impl Display + Copy {
        Switches { modes: self, on: false }
    }

    /// What to write to go from these modes to `others`: all off and then on, but for a screen that both have.
    pub fn change_to(self, others: Modes) -> impl Display + Copy {
        let kept = self & others & Modes::ALTERNATE_SCREEN;
        Change(self - kept, others - kept)
    }

    /// Sets the decoder options that have to agree with these modes.
    pub fn configure(self, options: &mut Options) {
        options.win32 = self.contains(Modes::WIN32_INPUT);
        options.mouse_pixels = self.tracks_mouse() && self.contains(Modes::MOUSE_PIXELS);
        options.application_keys = self.contains(Modes::APPLICATION_KEYS);
    }

    /// Whether any of the three levels of mouse tracking is among these modes.
    pub fn tracks_mouse(self) -> bool {
        self.intersects(Modes::MOUSE_BUTTONS | Modes::MOUSE_DRAGS | Modes::MOUSE_MOTION)
    }

    fn switches(self) -> impl DoubleEndedIterator<Item = Switch> {
        let has = |mode| self.contains(mode);
        let tracking = match () {
            () if has(Modes::MOUSE_MOTION) => private_mode!(1003),
            () if has(Modes::MOUSE_DRAGS) => private_mode!(1002),
            () => private_mode!(1000),
        };
        // The encoding comes before the tracking, so that no report is ever sent in the X10 form.
        [
            (has(Modes::ALTERNATE_SCREEN), private_mode!(1049)),
            (has(Modes::PASTE), private_mode!(2004)),
            (has(Modes::FOCUS), private_mode!(1004)),
            (self.tracks_mouse(), private_mode!(1006)),
            (self.tracks_mouse() && has(Modes::MOUSE_PIXELS), private_mode!(1016)),
            (self.tracks_mouse(), tracking),
            (has(Modes::RESIZE), private_mode!(2048)),
            (has(Modes::SCHEME), private_mode!(2031)),
            (has(Modes::GRAPHEMES), private_mode!(2027)),
            (has(Modes::ALTERNATE_SCROLL), private_mode!(1007)),
            (has(Modes::VISIBILITY), private_mode!(2033)),
            (has(Modes::TYPED_PASTE), private_mode!(5522)),
            (has(Modes::APPLICATION_KEYS), ("\x1b[?1h\x1b=", "\x1b>\x1b[?1l")),
            (has(Modes::WIN32_INPUT), private_mode!(9001)),
            (has(Modes::MODIFY_OTHER_KEYS), ("\x1b[>4;2m", "\x1b[>4m")),
        ]
        .into_iter()
        .filter_map(|(wanted, switch)| wanted.then_some(switch))
    }
}

#[derive(Clone, Copy)]
struct Switches {
    modes: Modes,
    on: bool,
}

impl Display for Switches {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let kitty_flags = (self.modes & Modes::KITTY).bits();
        if self.on {
            self.modes.switches().try_for_each(|(on, _)| f.write_str(on))?;
            if kitty_flags != 0 {
                write!(f, "\x1b[>{kitty_flags}u")?;
            }
            return Ok(());
        }
        if kitty_flags != 0 {
            f.write_str("\x1b[<u")?;
        }
        self.modes.switches().rev().try_for_each(|(_, off)| f.write_str(off))
    }
}

#[derive(Clone, Copy)]
struct Change(Modes, Modes);

impl Display for Change {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", self.0.disable(), self.1.enable())
    }
}
