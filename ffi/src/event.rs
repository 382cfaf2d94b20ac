//! Events
//!
//! An event is flat and has no pointers. Its `kind` says which fields count; all others are 0.
//! A payload is an offset and a length in the batch's `payload`: `batch.payload + event.text_offset`.

/// A key or text: `action` (`VTIN_ACTION_PRESS`, `_REPEAT` or `_RELEASE`), `code` (the key), `mods`, `locks`, text (UTF-8),
/// `shifted`, `base`, `count`, and with `VTIN_FLAG_RECORD` the record's fields. Insert the text `count` times.
pub const VTIN_EVENT_KEY: u8 = 1;
/// The mouse: `action`, `code` (the button, or for the wheel the direction), `mods`, `x`, `y`, `VTIN_FLAG_PIXELS`.
pub const VTIN_EVENT_MOUSE: u8 = 2;
/// The pointer left the window.
pub const VTIN_EVENT_MOUSE_LEAVE: u8 = 3;
/// From gestures: `code` (the button), `mods`, `x`, `y`, `VTIN_FLAG_PIXELS`, `count` (1 to 3).
pub const VTIN_EVENT_CLICK: u8 = 4;
/// From gestures, while a button is held: the fields of a click.
pub const VTIN_EVENT_HOLD: u8 = 5;
/// Pasted bytes, as sent: text, `dropped`, `VTIN_FLAG_MORE`, `VTIN_FLAG_UNTERMINATED`, `VTIN_FLAG_GUESSED`.
/// Name is the MIME type, if the host asked for one that is not plain text.
pub const VTIN_EVENT_PASTE: u8 = 6;
/// The focus: `code` is 1 when it was gained, 0 when lost.
pub const VTIN_EVENT_FOCUS: u8 = 7;
/// A new size: `x` columns and `y` rows; `pixel_width` and `pixel_height`, or 0.
pub const VTIN_EVENT_RESIZE: u8 = 8;
/// The colour scheme: `code` is a `VTIN_SCHEME_`.
pub const VTIN_EVENT_SCHEME: u8 = 9;
/// An answer to a query: `action` is a `VTIN_REPLY_`, which names the other fields.
pub const VTIN_EVENT_REPLY: u8 = 10;
/// A sequence with no meaning here: `code` is a `VTIN_INTRODUCER_`, and text what followed that.
pub const VTIN_EVENT_UNKNOWN: u8 = 11;
/// Bytes were thrown away: `code` is a `VTIN_DROPPED_`, and `dropped` their number.
pub const VTIN_EVENT_DROPPED: u8 = 12;
/// From a pump that is a relay: undecoded bytes, as text.
pub const VTIN_EVENT_BYTES: u8 = 13;
/// The terminal's window: `code` is 1 when it can be seen, 0 when it is hidden.
pub const VTIN_EVENT_VISIBILITY: u8 = 14;
/// The pump took the terminal again by itself, and the screen may show anything. A resize follows.
pub const VTIN_EVENT_RESUMED: u8 = 15;
/// From a connection: `request` has ended with no answer. `code` is `VTIN_UNSUPPORTED` or `VTIN_TIMEOUT`.
pub const VTIN_EVENT_NO_ANSWER: u8 = 16;

/// A key or button went down.
pub const VTIN_ACTION_PRESS: u8 = 1;
/// A held key repeated.
pub const VTIN_ACTION_REPEAT: u8 = 2;
/// A key or button came up.
pub const VTIN_ACTION_RELEASE: u8 = 3;
/// The pointer moved with a button held.
pub const VTIN_ACTION_DRAG: u8 = 4;
/// The pointer moved with none held.
pub const VTIN_ACTION_MOVE: u8 = 5;
/// The wheel turned one step.
pub const VTIN_ACTION_WHEEL: u8 = 6;

/// Shift.
pub const VTIN_MOD_SHIFT: u8 = 1;
/// Alt, or Option.
pub const VTIN_MOD_ALT: u8 = 2;
/// Control.
pub const VTIN_MOD_CTRL: u8 = 4;
/// Windows, or Command.
pub const VTIN_MOD_SUPER: u8 = 8;
/// Hyper.
pub const VTIN_MOD_HYPER: u8 = 16;
/// Meta.
pub const VTIN_MOD_META: u8 = 32;

/// Caps Lock is on.
pub const VTIN_LOCK_CAPS: u8 = 1;
/// Num Lock is on.
pub const VTIN_LOCK_NUM: u8 = 2;
/// Scroll Lock is on.
pub const VTIN_LOCK_SCROLL: u8 = 4;

/// `x` and `y` count pixels.
pub const VTIN_FLAG_PIXELS: u16 = 1;
/// The paste is a part, and another follows.
pub const VTIN_FLAG_MORE: u16 = 2;
/// The paste's end marker never came.
pub const VTIN_FLAG_UNTERMINATED: u16 = 4;
/// The terminal refused the request.
pub const VTIN_FLAG_FAILED: u16 = 8;
/// The mode is a DEC private one.
pub const VTIN_FLAG_PRIVATE: u16 = 16;
/// The key came from a Windows key record or win32-input-mode report.
pub const VTIN_FLAG_RECORD: u16 = 32;
/// The paste had no markers, and was told from typing by its speed.
pub const VTIN_FLAG_GUESSED: u16 = 64;
/// The transfer is of the primary selection, not the clipboard.
pub const VTIN_FLAG_PRIMARY: u16 = 128;
/// The transfer is the result of a write.
pub const VTIN_FLAG_WRITE: u16 = 256;

/// No button is named.
pub const VTIN_BUTTON_NONE: u32 = 0;
/// Button 1.
pub const VTIN_BUTTON_LEFT: u32 = 1;
/// Button 2.
pub const VTIN_BUTTON_MIDDLE: u32 = 2;
/// Button 3.
pub const VTIN_BUTTON_RIGHT: u32 = 3;
/// Button 8.
pub const VTIN_BUTTON_BACK: u32 = 4;
/// Button 9.
pub const VTIN_BUTTON_FORWARD: u32 = 5;
/// Button 10.
pub const VTIN_BUTTON_10: u32 = 6;
/// Button 11.
pub const VTIN_BUTTON_11: u32 = 7;

/// Button 4.
pub const VTIN_WHEEL_UP: u32 = 1;
/// Button 5.
pub const VTIN_WHEEL_DOWN: u32 = 2;
/// Button 6.
pub const VTIN_WHEEL_LEFT: u32 = 3;
/// Button 7.
pub const VTIN_WHEEL_RIGHT: u32 = 4;

/// Light text on a dark background.
pub const VTIN_SCHEME_DARK: u32 = 1;
/// Dark text on a light background.
pub const VTIN_SCHEME_LIGHT: u32 = 2;

/// `ESC [`
pub const VTIN_INTRODUCER_CSI: u32 = 1;
/// `ESC O`
pub const VTIN_INTRODUCER_SS3: u32 = 2;
/// `ESC ]`
pub const VTIN_INTRODUCER_OSC: u32 = 3;
/// `ESC P`
pub const VTIN_INTRODUCER_DCS: u32 = 4;
/// `ESC _`
pub const VTIN_INTRODUCER_APC: u32 = 5;
/// Nothing: the text is all the bytes of a key that was defined as `VTIN_KEY_NONE`.
pub const VTIN_INTRODUCER_DEFINED: u32 = 6;

/// The sequence was longer than its cap.
pub const VTIN_DROPPED_TOO_LONG: u32 = 1;
/// A known sequence had impossible values.
pub const VTIN_DROPPED_MALFORMED: u32 = 2;
/// The sequence was broken into, or never ended.
pub const VTIN_DROPPED_INCOMPLETE: u32 = 3;
/// The bytes are not UTF-8.
pub const VTIN_DROPPED_UTF8: u32 = 4;

/// The cursor's position: `x`, `y`.
pub const VTIN_REPLY_CURSOR: u8 = 1;
/// Primary device attributes: text, for `vtin_params_parse`.
pub const VTIN_REPLY_DA1: u8 = 2;
/// Secondary device attributes: text, for `vtin_params_parse`.
pub const VTIN_REPLY_DA2: u8 = 3;
/// The unit's id: text.
pub const VTIN_REPLY_DA3: u8 = 4;
/// A device status report: text, for `vtin_params_parse`.
pub const VTIN_REPLY_STATUS: u8 = 5;
/// A window report: text, for `vtin_params_parse`.
pub const VTIN_REPLY_WINDOW: u8 = 6;
/// An xterm key modifier option and its level: text, for `vtin_params_parse`.
pub const VTIN_REPLY_MODIFY_KEYS: u8 = 7;
/// The terminal's name and version: text.
pub const VTIN_REPLY_VERSION: u8 = 8;
/// A setting: text, `VTIN_FLAG_FAILED`.
pub const VTIN_REPLY_SETTING: u8 = 9;
/// The answer to a kitty graphics command: text.
pub const VTIN_REPLY_GRAPHICS: u8 = 10;
/// A mode: `code` (its number), `mode_state`, `VTIN_FLAG_PRIVATE`.
pub const VTIN_REPLY_MODE: u8 = 11;
/// The kitty keyboard flags: `code`.
pub const VTIN_REPLY_KEYBOARD: u8 = 12;
/// One terminfo capability: name, text, `VTIN_FLAG_FAILED`.
pub const VTIN_REPLY_TERMCAP: u8 = 13;
/// The default text colour: `red`, `green`, `blue`.
pub const VTIN_REPLY_FOREGROUND: u8 = 14;
/// The default background: `red`, `green`, `blue`.
pub const VTIN_REPLY_BACKGROUND: u8 = 15;
/// The cursor's colour: `red`, `green`, `blue`.
pub const VTIN_REPLY_CURSOR_COLOR: u8 = 16;
/// An entry of the palette: `code` (its index), `red`, `green`, `blue`.
pub const VTIN_REPLY_PALETTE: u8 = 17;
/// A selection: name (which one), text (its decoded contents).
pub const VTIN_REPLY_CLIPBOARD: u8 = 18;
/// The mouse pointer's colour: `red`, `green`, `blue`.
pub const VTIN_REPLY_POINTER_FOREGROUND: u8 = 19;
/// The mouse pointer's outline: `red`, `green`, `blue`.
pub const VTIN_REPLY_POINTER_BACKGROUND: u8 = 20;
/// The text colour of xterm's Tektronix window: `red`, `green`, `blue`.
pub const VTIN_REPLY_TEKTRONIX_FOREGROUND: u8 = 21;
/// That window's background: `red`, `green`, `blue`.
pub const VTIN_REPLY_TEKTRONIX_BACKGROUND: u8 = 22;
/// The background of selected text: `red`, `green`, `blue`.
pub const VTIN_REPLY_SELECTION_BACKGROUND: u8 = 23;
/// The cursor of the Tektronix window: `red`, `green`, `blue`.
pub const VTIN_REPLY_TEKTRONIX_CURSOR: u8 = 24;
/// The colour of selected text: `red`, `green`, `blue`.
pub const VTIN_REPLY_SELECTION_FOREGROUND: u8 = 25;
/// How many colours a sixel image can have: `code`, or 0 for a refusal.
pub const VTIN_REPLY_SIXEL_COLORS: u8 = 26;
/// How large a sixel image can be: `pixel_width` and `pixel_height`, or 0 for a refusal.
pub const VTIN_REPLY_SIXEL_SIZE: u8 = 27;
/// A step of reading or writing the typed clipboard: `code` (a `VTIN_TRANSFER_`), name (the MIME type), text (a decoded
/// part), token, `VTIN_FLAG_PRIMARY`, `VTIN_FLAG_WRITE`.
pub const VTIN_REPLY_TRANSFER: u8 = 28;

/// Data follows.
pub const VTIN_TRANSFER_START: u32 = 1;
/// A part.
pub const VTIN_TRANSFER_DATA: u32 = 2;
/// That was all.
pub const VTIN_TRANSFER_DONE: u32 = 3;
/// The system has no such selection.
pub const VTIN_TRANSFER_UNSUPPORTED: u32 = 4;
/// The user or the terminal's settings said no.
pub const VTIN_TRANSFER_DENIED: u32 = 5;
/// Another program is using the clipboard.
pub const VTIN_TRANSFER_BUSY: u32 = 6;
/// The request was invalid, or the system failed.
pub const VTIN_TRANSFER_FAILED: u32 = 7;

/// The terminal does not know the mode.
pub const VTIN_STATE_UNKNOWN: u8 = 0;
/// The mode is on.
pub const VTIN_STATE_SET: u8 = 1;
/// The mode is off.
pub const VTIN_STATE_RESET: u8 = 2;
/// The mode is on for good.
pub const VTIN_STATE_ALWAYS_SET: u8 = 3;
/// The mode is off for good.
pub const VTIN_STATE_ALWAYS_RESET: u8 = 4;

/// One thing that the terminal reported.
#[repr(C)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct vtin_event {
    /// A `VTIN_EVENT_`.
    pub kind: u8,
    /// A `VTIN_ACTION_`, or a `VTIN_REPLY_`.
    pub action: u8,
    /// `VTIN_MOD_` bits.
    pub mods: u8,
    /// `VTIN_LOCK_` bits.
    pub locks: u8,
    /// The key, the button, or another number that the kind names.
    pub code: u32,
    /// Where the text begins in the payload. It does not end in a NUL.
    pub text_offset: u32,
    /// The text's length.
    pub text_len: u32,
    /// A key's repeat count, at least 1, or a click's place in a double or triple click.
    pub count: u16,
    /// `VTIN_FLAG_` bits.
    pub flags: u16,
    /// The key's character with Shift, or 0.
    pub shifted: u32,
    /// The key at this place on a US keyboard, or 0.
    pub base: u32,
    /// The column, from 0.
    pub x: i32,
    /// The row, from 0.
    pub y: i32,
    /// How many bytes were thrown away. It stops at its largest value.
    pub dropped: u32,
    /// Where the name begins in the payload.
    pub name_offset: u32,
    /// The name's length.
    pub name_len: u32,
    /// With `VTIN_OPTION_KEEP_BYTES`: where the bytes that the event came from begin in the payload.
    pub bytes_offset: u32,
    /// Their length.
    pub bytes_len: u32,
    /// The terminal's width in pixels.
    pub pixel_width: u32,
    /// The terminal's height in pixels.
    pub pixel_height: u32,
    /// The key record's `dwControlKeyState`.
    pub control_state: u32,
    /// The key record's `wVirtualKeyCode`.
    pub virtual_key: u16,
    /// The key record's `wVirtualScanCode`.
    pub scan_code: u16,
    /// The key record's UTF-16 unit.
    pub unit: u16,
    /// A colour's red, in 16 bits.
    pub red: u16,
    /// Its green.
    pub green: u16,
    /// Its blue.
    pub blue: u16,
    /// A `VTIN_STATE_`.
    pub mode_state: u8,
    /// Unused.
    pub padding: [u8; 1],
    /// From a connection, with any kind: the id of the request that this event ends, or 0.
    pub request: u16,
    /// Where the token begins in the payload: the password with which an offered paste can be read.
    pub token_offset: u32,
    /// The token's length.
    pub token_len: u32,
    /// Room to grow.
    pub reserved: [u8; 4],
}

impl vtin_event {
    // Any bits are a valid event.
    pub(crate) const ZERO: Self = unsafe { core::mem::zeroed() };
}

/// What a call that fills an array of events did.
#[repr(C)]
#[derive(Clone, Copy, Debug, Default)]
pub struct vtin_batch {
    /// How many events it wrote.
    pub count: usize,
    /// How many bytes or records it took.
    pub consumed: usize,
    /// What the events' offsets count from. It is valid until the next call on the same object.
    pub payload: *const u8,
    /// The payload's length.
    pub payload_len: usize,
    /// Not 0 if the call stopped early. Call it again, with what it has not consumed.
    pub more: u32,
    /// Room to grow.
    pub reserved: [u32; 3],
}

/// A Windows `INPUT_RECORD`. It has that size and layout, so a pointer to one may be cast.
#[repr(C)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct vtin_record {
    /// `EventType`
    pub event_type: u16,
    /// Unused.
    pub padding: u16,
    /// The union `Event`.
    pub data: [u32; 4],
}
