//! Options
//!
//! For a decoder, and for the one inside a pump.

use core::ffi::c_char;

use vtin::{BaseKeys, Options, Terminal, X10Mouse};

use crate::arena::Layout;
use crate::pointer::{self, Outcome, Sized32, c_bytes, or_default};
use crate::status::*;

/// Deliver a paste that is longer than the cap in parts, and drop nothing. The pump's default.
pub const VTIN_OPTION_PASTE_PARTS: u32 = 1;
/// win32-input-mode is on, so key reports are unwrapped inside a paste even before one was seen outside.
pub const VTIN_OPTION_WIN32: u32 = 2;
/// `CSI M` has UTF-8 coordinates (mode 1005).
pub const VTIN_OPTION_MOUSE_UTF8: u32 = 4;
/// SGR mouse reports count pixels (mode 1016).
pub const VTIN_OPTION_MOUSE_PIXELS: u32 = 8;
/// `CSI M` is no mouse report.
pub const VTIN_OPTION_NO_X10: u32 = 16;
/// Take no sequence whose rest came late, and no mouse report that lost its `ESC`.
pub const VTIN_OPTION_NO_RECOVERY: u32 = 32;
/// 0x08 is Backspace, not Ctrl+H.
pub const VTIN_OPTION_BACKSPACE_BS: u32 = 64;
/// Application cursor keys and keypad are on, which changes some keys of PuTTY and Konsole.
pub const VTIN_OPTION_APPLICATION_KEYS: u32 = 128;
/// Give each event the bytes that it came from, as `vtin_encoder_translate` needs them. Not for the pump.
pub const VTIN_OPTION_KEEP_BYTES: u32 = 256;
/// `ESC` before a key is Escape and that key, not Alt. For programs like vi.
pub const VTIN_OPTION_NO_ALT_PREFIX: u32 = 512;
/// Guess no base key for a chord on a letter of another script.
pub const VTIN_OPTION_NO_BASE_GUESS: u32 = 1024;
/// Guess none for Cyrillic, since the Serbian, Macedonian and Bulgarian layouts are not the Russian one.
pub const VTIN_OPTION_NO_CYRILLIC_GUESS: u32 = 2048;
/// Printable characters that arrive together are one key event, with `VTIN_KEY_NONE` and all their text.
pub const VTIN_OPTION_TEXT_RUNS: u32 = 4096;
/// `esc_timeout` is 0: an `ESC` that ends a read is the Escape key.
pub const VTIN_OPTION_NO_ESC_WAIT: u32 = 8192;
/// For the pump: cut a paste at the cap.
pub const VTIN_OPTION_NO_PASTE_PARTS: u32 = 16384;
/// LF, CR LF and CR NUL are each one Enter, as adb, telnet and some phone keyboards send it.
pub const VTIN_OPTION_ANY_ENTER: u32 = 32768;

/// xterm, and every terminal not named here.
pub const VTIN_TERMINAL_XTERM: u32 = 1;
/// kitty.
pub const VTIN_TERMINAL_KITTY: u32 = 2;
/// The Linux console.
pub const VTIN_TERMINAL_LINUX: u32 = 3;
/// PuTTY and pterm.
pub const VTIN_TERMINAL_PUTTY: u32 = 4;
/// rxvt and rxvt-unicode.
pub const VTIN_TERMINAL_RXVT: u32 = 5;
/// The suckless terminal.
pub const VTIN_TERMINAL_ST: u32 = 6;
/// Konsole and qterminal.
pub const VTIN_TERMINAL_KONSOLE: u32 = 7;
/// mintty.
pub const VTIN_TERMINAL_MINTTY: u32 = 8;
/// xterm.js, as in VS Code.
pub const VTIN_TERMINAL_XTERM_JS: u32 = 9;
/// foot.
pub const VTIN_TERMINAL_FOOT: u32 = 10;
/// tmux.
pub const VTIN_TERMINAL_TMUX: u32 = 11;

/// The most bytes in one paste event, and the default of `paste_cap`.
pub const VTIN_PASTE_CAP: u32 = 1_048_576;

const TERMINALS: [(u32, Terminal); 11] = [
    (VTIN_TERMINAL_XTERM, Terminal::Xterm),
    (VTIN_TERMINAL_KITTY, Terminal::Kitty),
    (VTIN_TERMINAL_LINUX, Terminal::Linux),
    (VTIN_TERMINAL_PUTTY, Terminal::Putty),
    (VTIN_TERMINAL_RXVT, Terminal::Rxvt),
    (VTIN_TERMINAL_ST, Terminal::St),
    (VTIN_TERMINAL_KONSOLE, Terminal::Konsole),
    (VTIN_TERMINAL_MINTTY, Terminal::Mintty),
    (VTIN_TERMINAL_XTERM_JS, Terminal::XtermJs),
    (VTIN_TERMINAL_FOOT, Terminal::Foot),
    (VTIN_TERMINAL_TMUX, Terminal::Tmux),
];
const _: () = assert!(VTIN_PASTE_CAP as usize == vtin::PASTE_CAP);

/// How a decoder reads the bytes that have more than one meaning.
#[repr(C)]
#[derive(Clone, Copy, Debug, Default)]
pub struct vtin_options {
    /// `sizeof(vtin_options)`
    pub size: u32,
    /// `VTIN_OPTION_` bits.
    pub flags: u32,
    /// The silence after which a lone `ESC` is the Escape key: at least 1, or `VTIN_NEVER`. Default 50.
    pub esc_timeout: u32,
    /// The silence after which an unfinished sequence is dropped. Default 2000.
    pub sequence_timeout: u32,
    /// The silence after which an open paste is delivered as unterminated, or `VTIN_NEVER`. Default 5000.
    pub paste_timeout: u32,
    /// A `VTIN_TERMINAL_`, whose meaning wins where two terminals send the same bytes. The pump finds it out.
    pub terminal: u32,
    /// The most bytes in a paste event; a string gets half as many, up to 102,400. With 256, a decoder is under 2 KiB.
    /// Not for the pump.
    pub paste_cap: u32,
}

unsafe impl Sized32 for vtin_options {
    const FIRST_SIZE: usize = 28;
}

pub(crate) struct Settings {
    pub(crate) options: Options,
    pub(crate) keeps_bytes: bool,
    pub(crate) layout: Layout,
}

impl Settings {
    #[cold]
    pub(crate) unsafe fn read(given: *const vtin_options, mut options: Options) -> Outcome<Settings> {
        let given = unsafe { pointer::options(given) }?;
        let has = pointer::flags(given.flags, 2 * VTIN_OPTION_ANY_ENTER - 1)?;
        let timeout =
            |value, default| if value == 0 { default } else { Some(value).filter(|&value| value != VTIN_NEVER) };
        options.esc_timeout =
            if has(VTIN_OPTION_NO_ESC_WAIT) { Some(0) } else { timeout(given.esc_timeout, options.esc_timeout) };
        options.paste_timeout = timeout(given.paste_timeout, options.paste_timeout);
        options.sequence_timeout = or_default(given.sequence_timeout, options.sequence_timeout);
        options.paste_parts = (options.paste_parts || has(VTIN_OPTION_PASTE_PARTS)) && !has(VTIN_OPTION_NO_PASTE_PARTS);
        options.alt_prefix = !has(VTIN_OPTION_NO_ALT_PREFIX);
        options.text_runs = has(VTIN_OPTION_TEXT_RUNS);
        options.base_keys = match (has(VTIN_OPTION_NO_BASE_GUESS), has(VTIN_OPTION_NO_CYRILLIC_GUESS)) {
            (true, _) => BaseKeys::AsSent,
            (false, true) => BaseKeys::GuessExceptCyrillic,
            (false, false) => options.base_keys,
        };
        options.win32 = has(VTIN_OPTION_WIN32);
        options.mouse_pixels = has(VTIN_OPTION_MOUSE_PIXELS);
        options.mouse_recovery = !has(VTIN_OPTION_NO_RECOVERY);
        options.backspace_bs = has(VTIN_OPTION_BACKSPACE_BS);
        options.any_enter = has(VTIN_OPTION_ANY_ENTER);
        options.application_keys = has(VTIN_OPTION_APPLICATION_KEYS);
        options.x10_mouse = match (has(VTIN_OPTION_NO_X10), has(VTIN_OPTION_MOUSE_UTF8)) {
            (true, _) => X10Mouse::Off,
            (false, true) => X10Mouse::Utf8,
            (false, false) => X10Mouse::Bytes,
        };
        if given.terminal != 0 {
            options.terminal = TERMINALS.iter().find(|(code, _)| *code == given.terminal).ok_or(VTIN_ERROR_VALUE)?.1;
        }
        let paste_cap = Some(or_default(given.paste_cap, VTIN_PASTE_CAP)).filter(|&cap| cap <= VTIN_PASTE_CAP);
        let keeps_bytes = has(VTIN_OPTION_KEEP_BYTES);
        Ok(Settings {
            options,
            keeps_bytes,
            layout: Layout::new(paste_cap.ok_or(VTIN_ERROR_VALUE)? as usize, keeps_bytes),
        })
    }
}

/// The `VTIN_TERMINAL_` for a value of the `TERM` variable, which may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_terminal_from_term(term: *const c_char) -> u32 {
    let terminal = Terminal::from_term(unsafe { c_bytes(term) }.unwrap_or_default());
    TERMINALS.iter().find(|(_, other)| *other == terminal).map_or(VTIN_TERMINAL_XTERM, |(code, _)| *code)
}
