//! Windows console records as plain data, so that they decode and test on any system.
//!
//! A host with its own `ReadConsoleInputW` loop hands its records to
//! [`Decoder::feed_records`](crate::Decoder::feed_records).

pub(crate) mod native;
pub(crate) mod virtual_key;

/// The bits of `dwControlKeyState`.
pub(crate) mod state {
    pub(crate) const RIGHT_ALT: u32 = 0x1;
    pub(crate) const LEFT_ALT: u32 = 0x2;
    pub(crate) const RIGHT_CTRL: u32 = 0x4;
    pub(crate) const LEFT_CTRL: u32 = 0x8;
    pub(crate) const SHIFT: u32 = 0x10;
    pub(crate) const NUM_LOCK: u32 = 0x20;
    pub(crate) const SCROLL_LOCK: u32 = 0x40;
    pub(crate) const CAPS_LOCK: u32 = 0x80;
    pub(crate) const ENHANCED: u32 = 0x100;
    /// Windows Terminal adds the two Windows keys.
    pub(crate) const RIGHT_WIN: u32 = 0x200;
    pub(crate) const LEFT_WIN: u32 = 0x400;

    pub(crate) const ALT: u32 = LEFT_ALT | RIGHT_ALT;
    pub(crate) const CTRL: u32 = LEFT_CTRL | RIGHT_CTRL;
    pub(crate) const WIN: u32 = LEFT_WIN | RIGHT_WIN;
}

/// The fields of a `KEY_EVENT_RECORD`, which a win32-input-mode report has too.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(rename_all = "snake_case"))]
pub struct KeyRecord {
    /// `bKeyDown`
    pub down: bool,
    /// `wRepeatCount`
    pub repeat: u16,
    /// `wVirtualKeyCode`
    pub virtual_key: u16,
    /// `wVirtualScanCode`
    pub scan_code: u16,
    /// `uChar`: one UTF-16 unit.
    pub unit: u16,
    /// `dwControlKeyState`
    pub state: u32,
}

impl KeyRecord {
    /// The record in which the console carries one UTF-16 unit of VT text.
    pub const fn text(unit: u16) -> Self {
        KeyRecord { down: true, repeat: 1, virtual_key: 0, scan_code: 0, unit, state: 0 }
    }

    /// The UTF-16 unit of VT text that this native record carries, if it is such a record and no real key.
    pub fn vt_text(&self) -> Option<u16> {
        // The console sends NUL as the layout's key for it, with no scan code. No layout has it on a letter.
        let is_nul = self.unit == 0
            && self.scan_code == 0
            && virtual_key::named_key(*self).is_none()
            && !virtual_key::us_character(self.virtual_key).is_some_and(|key| key.is_ascii_lowercase());
        (self.down && (self.has_no_key() || is_nul)).then_some(self.unit)
    }

    pub(crate) fn has_no_key(&self) -> bool {
        matches!(self.virtual_key, 0 | virtual_key::PACKET)
    }
}

/// The fields of a `MOUSE_EVENT_RECORD`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct MouseRecord {
    /// `dwMousePosition.X`, in the screen buffer.
    pub x: i16,
    /// `dwMousePosition.Y`, in the screen buffer.
    pub y: i16,
    /// `dwButtonState`: the buttons held, and the wheel's delta in the high half.
    pub buttons: u32,
    /// `dwControlKeyState`
    pub state: u32,
    /// `dwEventFlags`
    pub flags: u32,
}

/// What an [`InputRecord`] holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Record {
    /// `KEY_EVENT`
    Key(KeyRecord),
    /// `MOUSE_EVENT`
    Mouse(MouseRecord),
    /// `WINDOW_BUFFER_SIZE_EVENT`
    Size {
        /// The screen buffer's width.
        columns: i16,
        /// The screen buffer's height, which may include scrollback.
        rows: i16,
    },
    /// `FOCUS_EVENT`
    Focus(bool),
    /// `MENU_EVENT`, or a type that Windows does not have.
    Other,
}

/// An `INPUT_RECORD`, with the same size and layout: `ReadConsoleInputW` can fill an array of these.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[repr(C)]
pub struct InputRecord {
    kind: u16,
    padding: u16,
    data: [u32; 4],
}

const KEY: u16 = 0x1;
const MOUSE: u16 = 0x2;
const SIZE: u16 = 0x4;
const MENU: u16 = 0x8;
const FOCUS: u16 = 0x10;

impl InputRecord {
    /// What the record holds.
    #[inline]
    pub const fn get(&self) -> Record {
        const fn halves(word: u32) -> (u16, u16) {
            (word as u16, (word >> 16) as u16)
        }
        let [first, second, third, fourth] = self.data;
        let (low, high) = halves(first);
        match self.kind {
            KEY => {
                let ((repeat, virtual_key), (scan_code, unit)) = (halves(second), halves(third));
                Record::Key(KeyRecord { down: first != 0, repeat, virtual_key, scan_code, unit, state: fourth })
            }
            MOUSE => Record::Mouse(MouseRecord {
                x: low as i16,
                y: high as i16,
                buttons: second,
                state: third,
                flags: fourth,
            }),
            SIZE => Record::Size { columns: low as i16, rows: high as i16 },
            FOCUS => Record::Focus(first != 0),
            _ => Record::Other,
        }
    }
}

impl From<Record> for InputRecord {
    fn from(record: Record) -> Self {
        let word = |low: u16, high: u16| u32::from(low) | u32::from(high) << 16;
        let (kind, data) = match record {
            Record::Key(key) => {
                (KEY, [key.down.into(), word(key.repeat, key.virtual_key), word(key.scan_code, key.unit), key.state])
            }
            Record::Mouse(mouse) => {
                (MOUSE, [word(mouse.x as u16, mouse.y as u16), mouse.buttons, mouse.state, mouse.flags])
            }
            Record::Size { columns, rows } => (SIZE, [word(columns as u16, rows as u16), 0, 0, 0]),
            Record::Focus(focused) => (FOCUS, [focused.into(), 0, 0, 0]),
            Record::Other => (MENU, [0; 4]),
        };
        InputRecord { kind, padding: 0, data }
    }
}

impl From<KeyRecord> for InputRecord {
    fn from(key: KeyRecord) -> Self {
        Record::Key(key).into()
    }
}

/// The visible part of the screen buffer: `srWindow` of `GetConsoleScreenBufferInfo`. All four edges are inclusive.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Window {
    /// The first column.
    pub left: i16,
    /// The first row.
    pub top: i16,
    /// The last column.
    pub right: i16,
    /// The last row.
    pub bottom: i16,
}

impl Window {
    /// The window's size; `None` if it is empty.
    pub fn size(&self) -> Option<crate::Size> {
        let span =
            |first: i16, last: i16| u32::try_from(i32::from(last) - i32::from(first)).ok().map(|steps| steps + 1);
        Some(crate::Size::new(span(self.left, self.right)?, span(self.top, self.bottom)?))
    }
}
