use crate::limits::{ESC_TIMEOUT_MS, PASTE_TIMEOUT_MS, SEQUENCE_TIMEOUT_MS};

/// How a [`Decoder`](crate::Decoder) reads the bytes that have more than one meaning. Times are milliseconds.
///
/// ```
/// let mut options = vtin::Options::default();
/// options.terminal = vtin::Terminal::from_term("st-256color");
/// options.esc_timeout = Some(25);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// The silence after which a lone `ESC` is the Escape key; `None` for never. Default 50.
    pub esc_timeout: Option<u32>,
    /// The silence after which an unfinished sequence is dropped. Default 2000.
    pub sequence_timeout: u32,
    /// The silence after which an open paste is delivered as unterminated; `None` for never. Default 5000.
    pub paste_timeout: Option<u32>,
    /// Deliver a paste that is longer than the buffer in parts, and drop nothing.
    pub paste_parts: bool,
    /// win32-input-mode is on, so key reports are unwrapped inside a paste even before one was seen outside.
    pub win32: bool,
    /// What follows `CSI M`.
    pub x10_mouse: X10Mouse,
    /// SGR mouse reports count pixels (mode 1016).
    pub mouse_pixels: bool,
    /// Accept a sequence whose rest came late, and a mouse report that lost its `ESC`. Default on.
    pub mouse_recovery: bool,
    /// 0x08 is Backspace and not Ctrl+H.
    pub backspace_bs: bool,
    /// LF, CR LF and CR NUL are each one Enter, as adb, telnet and some phone keyboards send it. There is no Ctrl+J then.
    pub any_enter: bool,
    /// Application cursor keys and keypad are on, which changes what PuTTY and Konsole mean by some sequences.
    pub application_keys: bool,
    /// The terminal whose meaning wins where two terminals send the same bytes.
    pub terminal: Terminal,
    /// `ESC` before a key is Alt. Default on; a vi-like program switches it off, and gets Escape and the key.
    pub alt_prefix: bool,
    /// Which chords get a [`base`](crate::KeyEvent::base) key that the terminal did not send.
    pub base_keys: BaseKeys,
    /// Printable characters that arrive together are one event, with [`Key::None`](crate::Key::None) and all their text.
    pub text_runs: bool,
    /// kitty's sequences inside a paste stand for their characters, as a Windows console writes them.
    #[doc(hidden)]
    pub kitty_in_paste: bool,
}

impl Options {
    /// The defaults, for `const` contexts.
    pub const DEFAULT: Self = Self {
        esc_timeout: Some(ESC_TIMEOUT_MS),
        sequence_timeout: SEQUENCE_TIMEOUT_MS,
        paste_timeout: Some(PASTE_TIMEOUT_MS),
        paste_parts: false,
        win32: false,
        x10_mouse: X10Mouse::Bytes,
        mouse_pixels: false,
        mouse_recovery: true,
        backspace_bs: false,
        any_enter: false,
        application_keys: false,
        terminal: Terminal::Xterm,
        alt_prefix: true,
        base_keys: BaseKeys::Guess,
        text_runs: false,
        kitty_in_paste: false,
    };

    /// Whether `CSI 27 u` may be what a console made of an `ESC` at the end of one of its reads, and so counts as `ESC`.
    pub(crate) const fn doubts_kitty_escape(&self) -> bool {
        self.kitty_in_paste && self.esc_timeout.is_some()
    }

    /// Whether key reports are looked for before framing, from the start.
    pub(crate) const fn unwraps(&self) -> bool {
        self.win32 || self.kitty_in_paste
    }
}

impl Default for Options {
    fn default() -> Self {
        Self::DEFAULT
    }
}

/// Whether a letter of another script, with Ctrl, Alt or Super, gets the base key of that script's commonest layout.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum BaseKeys {
    /// For Cyrillic, Greek, Hebrew, Arabic, Thai and Korean.
    #[default]
    Guess,
    /// For all but Cyrillic, since the Serbian, Macedonian and Bulgarian layouts are not the Russian one.
    GuessExceptCyrillic,
    /// Never.
    AsSent,
}

/// What follows `CSI M`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum X10Mouse {
    /// A mouse report of three bytes.
    #[default]
    Bytes,
    /// A mouse report of three UTF-8 characters (mode 1005).
    Utf8,
    /// Nothing: `CSI M` is a whole sequence.
    Off,
}

/// The terminal hint: the families that give some bytes a meaning of their own.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Terminal {
    /// xterm, and every terminal not named here.
    #[default]
    Xterm,
    /// kitty, which counts pixels from 0.
    Kitty,
    /// The Linux console.
    Linux,
    /// PuTTY and pterm.
    Putty,
    /// rxvt and rxvt-unicode.
    Rxvt,
    /// The suckless terminal.
    St,
    /// Konsole, and qterminal, which has its key table. Konsole's base keys are wrong.
    Konsole,
    /// mintty.
    Mintty,
    /// xterm.js, as in VS Code, which counts pixels from 0.
    XtermJs,
    /// foot, which names keys by their X keysyms in modifyOtherKeys.
    Foot,
    /// tmux, which passes on foot's keysyms.
    Tmux,
}

impl Terminal {
    /// The hint for a value of the `TERM` variable.
    pub fn from_term(term: impl AsRef<[u8]>) -> Self {
        let term = term.as_ref();
        match term.split(|byte| !byte.is_ascii_alphabetic()).next().unwrap_or_default() {
            b"kitty" => Self::Kitty,
            b"xterm" if term.starts_with(b"xterm-kitty") => Self::Kitty,
            b"linux" => Self::Linux,
            b"putty" | b"pterm" => Self::Putty,
            b"rxvt" | b"urxvt" => Self::Rxvt,
            b"st" | b"stterm" => Self::St,
            b"konsole" | b"qterminal" => Self::Konsole,
            b"foot" => Self::Foot,
            b"tmux" => Self::Tmux,
            b"mintty" => Self::Mintty,
            b"xtermjs" | b"vscode" => Self::XtermJs,
            _ => Self::Xterm,
        }
    }

    #[inline]
    pub(crate) fn counts_pixels_from_zero(self) -> bool {
        matches!(self, Self::Kitty | Self::XtermJs)
    }
}
