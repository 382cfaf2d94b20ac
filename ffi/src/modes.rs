//! Modes and queries
//!
//! The strings that a host with its own I/O writes to the terminal. The pump writes them itself.

use core::ffi::c_char;

use vtin::{ColorSlot, Modes, Query, Request};

use crate::pointer::{Outcome, c_text, call, write_text};
use crate::status::*;

/// kitty keyboard: Escape, Alt and Ctrl combinations are told apart.
pub const VTIN_MODE_KITTY_DISAMBIGUATE: u32 = 0x1;
/// kitty keyboard: repeats and releases.
pub const VTIN_MODE_KITTY_EVENT_TYPES: u32 = 0x2;
/// kitty keyboard: the shifted and the base-layout key.
pub const VTIN_MODE_KITTY_ALTERNATE_KEYS: u32 = 0x4;
/// kitty keyboard: every key is a sequence, bare modifiers too.
pub const VTIN_MODE_KITTY_ALL_KEYS: u32 = 0x8;
/// kitty keyboard: a key's text is in its sequence.
pub const VTIN_MODE_KITTY_TEXT: u32 = 0x10;
/// xterm's modifyOtherKeys, level 2.
pub const VTIN_MODE_MODIFY_OTHER_KEYS: u32 = 0x100;
/// win32-input-mode (9001).
pub const VTIN_MODE_WIN32_INPUT: u32 = 0x200;
/// Application cursor keys and keypad.
pub const VTIN_MODE_APPLICATION_KEYS: u32 = 0x400;
/// Mouse buttons and the wheel (1000), as SGR reports.
pub const VTIN_MODE_MOUSE_BUTTONS: u32 = 0x1000;
/// The same, and drags (1002).
pub const VTIN_MODE_MOUSE_DRAGS: u32 = 0x2000;
/// The same, and all motion (1003).
pub const VTIN_MODE_MOUSE_MOTION: u32 = 0x4000;
/// Mouse reports count pixels (1016). Ask first: reports of cells and of pixels look alike.
pub const VTIN_MODE_MOUSE_PIXELS: u32 = 0x8000;
/// Bracketed paste (2004).
pub const VTIN_MODE_PASTE: u32 = 0x10000;
/// Focus changes (1004).
pub const VTIN_MODE_FOCUS: u32 = 0x20000;
/// Resizes as part of the input (2048).
pub const VTIN_MODE_RESIZE: u32 = 0x40000;
/// Changes of the colour scheme (2031).
pub const VTIN_MODE_SCHEME: u32 = 0x80000;
/// The alternate screen (1049). It is here because kitty keeps its keyboard flags for each screen.
pub const VTIN_MODE_ALTERNATE_SCREEN: u32 = 0x100000;
/// The terminal lays text out by grapheme clusters (2027).
pub const VTIN_MODE_GRAPHEMES: u32 = 0x200000;
/// On the alternate screen, with no mouse tracking, the wheel sends arrow keys (1007).
pub const VTIN_MODE_ALTERNATE_SCROLL: u32 = 0x400000;
/// Whether the window can be seen (2033).
pub const VTIN_MODE_VISIBILITY: u32 = 0x800000;
/// A paste is offered by its MIME types (5522). The pump takes the offer: see `vtin_pump_set_paste_types`.
pub const VTIN_MODE_TYPED_PASTE: u32 = 0x1000000;
/// Paste, focus, the mouse with drags, and each keyboard protocol, of which the terminal takes the best it has.
pub const VTIN_MODES_DEFAULT: u32 = 0x3_2305;
/// No mode at all, for the option structs, where 0 would mean the default.
pub const VTIN_MODES_NONE: u32 = 0x4000_0000;

/// The cursor's position. Tell the decoder with `vtin_decoder_set_cursor_queries`.
pub const VTIN_QUERY_CURSOR: u32 = 1;
/// Primary device attributes. Every terminal answers, so send it after a query that may be ignored.
pub const VTIN_QUERY_DA1: u32 = 2;
/// Secondary device attributes.
pub const VTIN_QUERY_DA2: u32 = 3;
/// Tertiary device attributes.
pub const VTIN_QUERY_DA3: u32 = 4;
/// The operating status.
pub const VTIN_QUERY_STATUS: u32 = 5;
/// The state of the DEC private mode `number`.
pub const VTIN_QUERY_MODE: u32 = 6;
/// The state of the ANSI mode `number`.
pub const VTIN_QUERY_ANSI_MODE: u32 = 7;
/// The kitty keyboard flags.
pub const VTIN_QUERY_KEYBOARD: u32 = 8;
/// The level of modifyOtherKeys.
pub const VTIN_QUERY_MODIFY_OTHER_KEYS: u32 = 9;
/// The text area's size in pixels.
pub const VTIN_QUERY_WINDOW_PIXELS: u32 = 10;
/// A cell's size in pixels.
pub const VTIN_QUERY_CELL_PIXELS: u32 = 11;
/// The text area's size in cells.
pub const VTIN_QUERY_WINDOW_CELLS: u32 = 12;
/// The terminal's name and version.
pub const VTIN_QUERY_VERSION: u32 = 13;
/// The terminfo capability `name`.
pub const VTIN_QUERY_TERMCAP: u32 = 14;
/// The setting `name`: "m" for SGR.
pub const VTIN_QUERY_SETTING: u32 = 15;
/// The default text colour.
pub const VTIN_QUERY_FOREGROUND: u32 = 16;
/// The default background.
pub const VTIN_QUERY_BACKGROUND: u32 = 17;
/// The cursor's colour.
pub const VTIN_QUERY_CURSOR_COLOR: u32 = 18;
/// The palette entry `number`.
pub const VTIN_QUERY_PALETTE: u32 = 19;
/// The selection `name`: "c" for the clipboard.
pub const VTIN_QUERY_CLIPBOARD: u32 = 20;
/// Whether the kitty graphics protocol is there.
pub const VTIN_QUERY_GRAPHICS: u32 = 21;
/// The colour scheme, answered by `VTIN_EVENT_SCHEME`.
pub const VTIN_QUERY_SCHEME: u32 = 22;
/// The mouse pointer's colour.
pub const VTIN_QUERY_POINTER_FOREGROUND: u32 = 23;
/// The mouse pointer's outline.
pub const VTIN_QUERY_POINTER_BACKGROUND: u32 = 24;
/// The text colour of xterm's Tektronix window.
pub const VTIN_QUERY_TEKTRONIX_FOREGROUND: u32 = 25;
/// That window's background.
pub const VTIN_QUERY_TEKTRONIX_BACKGROUND: u32 = 26;
/// The background of selected text.
pub const VTIN_QUERY_SELECTION_BACKGROUND: u32 = 27;
/// The cursor of the Tektronix window.
pub const VTIN_QUERY_TEKTRONIX_CURSOR: u32 = 28;
/// The colour of selected text.
pub const VTIN_QUERY_SELECTION_FOREGROUND: u32 = 29;
/// The cursor's position (DECXCPR), in a form that cannot be taken for F3.
pub const VTIN_QUERY_EXTENDED_CURSOR: u32 = 30;
/// Whether the window can be seen, answered by `VTIN_EVENT_VISIBILITY`.
pub const VTIN_QUERY_VISIBILITY: u32 = 31;
/// How many colours a sixel image can have; with a `number` of 1, the most that the terminal could be set to.
pub const VTIN_QUERY_SIXEL_COLORS: u32 = 32;
/// How large a sixel image can be; `number` as above.
pub const VTIN_QUERY_SIXEL_SIZE: u32 = 33;
/// The default text colour, as iTerm2 has it: palette entry -1.
pub const VTIN_QUERY_ITERM_FOREGROUND: u32 = 34;
/// The default background, as iTerm2 has it: palette entry -2.
pub const VTIN_QUERY_ITERM_BACKGROUND: u32 = 35;
/// The clipboard in the MIME types `name`, with spaces between them; "." lists the types. The answer is the first
/// `VTIN_REPLY_TRANSFER`, and the others come as events.
pub const VTIN_QUERY_TYPED_CLIPBOARD: u32 = 36;
/// Whether the background is dark or light: by the colour scheme where the terminal has one, and else by the
/// background's colour. A pump or a connection gives either as `VTIN_EVENT_SCHEME`.
pub const VTIN_QUERY_APPEARANCE: u32 = 37;

/// Added to a `VTIN_QUERY_`: it goes to the terminal that tmux runs in, which needs `allow-passthrough`.
pub const VTIN_THROUGH_TMUX: u32 = 0x80;

pub(crate) fn modes_of(bits: u32) -> Outcome<Modes> {
    Modes::from_bits(bits & !VTIN_MODES_NONE).ok_or(VTIN_ERROR_VALUE)
}

pub(crate) unsafe fn request_of<'a>(query: u32, number: u32, name: *const c_char) -> Outcome<Request<'a>> {
    let request = Request::from(unsafe { query_of(query & !VTIN_THROUGH_TMUX, number, name) }?);
    Ok(request.through_tmux(query & VTIN_THROUGH_TMUX != 0))
}

unsafe fn query_of<'a>(query: u32, number: u32, name: *const c_char) -> Outcome<Query<'a>> {
    let name = || unsafe { c_text(name) };
    Ok(match query {
        VTIN_QUERY_CURSOR => Query::Cursor,
        VTIN_QUERY_DA1 => Query::Da1,
        VTIN_QUERY_DA2 => Query::Da2,
        VTIN_QUERY_DA3 => Query::Da3,
        VTIN_QUERY_STATUS => Query::Status,
        VTIN_QUERY_MODE => Query::Mode(number),
        VTIN_QUERY_ANSI_MODE => Query::AnsiMode(number),
        VTIN_QUERY_KEYBOARD => Query::Keyboard,
        VTIN_QUERY_MODIFY_OTHER_KEYS => Query::ModifyOtherKeys,
        VTIN_QUERY_WINDOW_PIXELS => Query::WindowPixels,
        VTIN_QUERY_CELL_PIXELS => Query::CellPixels,
        VTIN_QUERY_WINDOW_CELLS => Query::WindowCells,
        VTIN_QUERY_VERSION => Query::Version,
        VTIN_QUERY_TERMCAP => Query::Termcap(name()?),
        VTIN_QUERY_SETTING => Query::Setting(name()?),
        VTIN_QUERY_FOREGROUND => Query::Color(ColorSlot::Foreground),
        VTIN_QUERY_BACKGROUND => Query::Color(ColorSlot::Background),
        VTIN_QUERY_CURSOR_COLOR => Query::Color(ColorSlot::Cursor),
        VTIN_QUERY_PALETTE => Query::Color(ColorSlot::Palette(number)),
        VTIN_QUERY_CLIPBOARD => Query::Clipboard(name()?),
        VTIN_QUERY_GRAPHICS => Query::Graphics,
        VTIN_QUERY_SCHEME => Query::Scheme,
        VTIN_QUERY_APPEARANCE => Query::Appearance,
        VTIN_QUERY_POINTER_FOREGROUND => Query::Color(ColorSlot::PointerForeground),
        VTIN_QUERY_POINTER_BACKGROUND => Query::Color(ColorSlot::PointerBackground),
        VTIN_QUERY_TEKTRONIX_FOREGROUND => Query::Color(ColorSlot::TektronixForeground),
        VTIN_QUERY_TEKTRONIX_BACKGROUND => Query::Color(ColorSlot::TektronixBackground),
        VTIN_QUERY_SELECTION_BACKGROUND => Query::Color(ColorSlot::SelectionBackground),
        VTIN_QUERY_TEKTRONIX_CURSOR => Query::Color(ColorSlot::TektronixCursor),
        VTIN_QUERY_SELECTION_FOREGROUND => Query::Color(ColorSlot::SelectionForeground),
        VTIN_QUERY_EXTENDED_CURSOR => Query::ExtendedCursor,
        VTIN_QUERY_VISIBILITY => Query::Visibility,
        VTIN_QUERY_SIXEL_COLORS => Query::SixelColors { maximum: number != 0 },
        VTIN_QUERY_SIXEL_SIZE => Query::SixelSize { maximum: number != 0 },
        VTIN_QUERY_ITERM_FOREGROUND => Query::ItermForeground,
        VTIN_QUERY_ITERM_BACKGROUND => Query::ItermBackground,
        VTIN_QUERY_TYPED_CLIPBOARD => Query::TypedClipboard(name()?),
        _ => return Err(VTIN_ERROR_VALUE),
    })
}

/// Writes the string that switches on `modes`, which are `VTIN_MODE_` bits. 256 bytes are enough.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_modes_enable(
    modes: u32,
    out: *mut c_char,
    capacity: usize,
    len: *mut usize,
) -> vtin_status {
    call(|| unsafe { write_text(modes_of(modes)?.enable(), out, capacity, len) })
}

/// Writes the string that undoes exactly that, in reverse order.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_modes_disable(
    modes: u32,
    out: *mut c_char,
    capacity: usize,
    len: *mut usize,
) -> vtin_status {
    call(|| unsafe { write_text(modes_of(modes)?.disable(), out, capacity, len) })
}

/// Writes the string that asks a `VTIN_QUERY_`. `number` and `name` count only where the query names them;
/// elsewhere `name` may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_query_format(
    query: u32,
    number: u32,
    name: *const c_char,
    out: *mut c_char,
    capacity: usize,
    len: *mut usize,
) -> vtin_status {
    call(|| unsafe { write_text(request_of(query, number, name)?, out, capacity, len) })
}

#[cfg(test)]
#[test]
fn each_mode_has_its_constant() {
    let constants = include_str!("modes.rs").replace('_', "");
    for (name, mode) in Modes::all().iter_names() {
        let line = format!("VTINMODE{}: u32 = {:#x};", name.replace('_', ""), mode.bits());
        assert!(constants.contains(&line), "{line}");
    }
    assert_eq!(VTIN_MODES_DEFAULT, Modes::DEFAULT.bits());
}
