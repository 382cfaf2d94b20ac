use crate::cursor::Cursor;

/// A terminal's answer to a [`Query`](crate::Query).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Reply<'a> {
    /// The cursor's position, from 0.
    Cursor {
        /// The column.
        x: i32,
        /// The row.
        y: i32,
    },
    /// Primary device attributes: the conformance level, then features.
    Da1(Params<'a>),
    /// Secondary device attributes: type, version and cartridge.
    Da2(Params<'a>),
    /// Tertiary device attributes: the unit's id.
    Da3(&'a [u8]),
    /// A device status report.
    Status(Params<'a>),
    /// A window report (`CSI … t`); the first number says which.
    Window(Params<'a>),
    /// An xterm key modifier option and its level; option 4 is modifyOtherKeys.
    ModifyKeys(Params<'a>),
    /// The terminal's name and version.
    Version(&'a [u8]),
    /// A setting (DECRQSS).
    Setting {
        /// The control function that would set it, without its introducer.
        text: &'a [u8],
        /// The terminal refused the request.
        failed: bool,
    },
    /// The answer to a kitty graphics command.
    Graphics(&'a [u8]),
    /// The state of a mode (DECRPM).
    Mode {
        /// The mode's number.
        number: u32,
        /// It is a DEC private mode, written with `?`.
        private: bool,
        /// Its state.
        state: ModeState,
    },
    /// The kitty keyboard flags in force.
    Keyboard(u32),
    /// One terminfo capability (XTGETTCAP).
    Termcap {
        /// The capability's name; may be empty in a refusal.
        name: &'a [u8],
        /// Its value; empty for a boolean.
        text: &'a [u8],
        /// The terminal refused the request.
        failed: bool,
    },
    /// One of the terminal's colours.
    Color {
        /// Which colour.
        slot: ColorSlot,
        /// Red, green and blue, scaled to 16 bits.
        rgb: [u16; 3],
    },
    /// The contents of a selection (OSC 52).
    Clipboard {
        /// Which selection: `c` for the clipboard, `p` for the primary one.
        selection: &'a [u8],
        /// Its contents, decoded.
        text: &'a [u8],
    },
    /// How many colours a sixel image can have; 0 if the terminal refused to say.
    SixelColors(u32),
    /// How many pixels a sixel image can have; 0 if the terminal refused to say.
    SixelSize {
        /// The width.
        width: u32,
        /// The height.
        height: u32,
    },
    /// A step of reading or writing kitty's typed clipboard (OSC 5522).
    Transfer(Transfer<'a>),
}

/// A step of reading or writing the typed clipboard. A read is `Start`, any number of `Data` and `Done`, or a refusal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Transfer<'a> {
    /// Which step.
    pub status: TransferStatus,
    /// With `Data`: the MIME type, or `.` for the list of types.
    pub mime: &'a [u8],
    /// With `Data`: a part of the contents, decoded.
    pub text: &'a [u8],
    /// In the offer of a paste: the password, in base64, with which it can be read once without asking the user.
    pub token: &'a [u8],
    /// It is the primary selection, not the clipboard.
    pub primary: bool,
    /// It is the result of a write.
    pub write: bool,
}

impl Transfer<'_> {
    /// A step of a read, with nothing in it.
    pub const fn new(status: TransferStatus) -> Self {
        Transfer { status, mime: &[], text: &[], token: &[], primary: false, write: false }
    }
}

/// The step of a [`Transfer`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(rename_all = "snake_case"))]
pub enum TransferStatus {
    /// Data follows.
    Start,
    /// A part.
    Data,
    /// That was all.
    Done,
    /// The system has no such selection.
    Unsupported,
    /// The user or the terminal's settings said no.
    Denied,
    /// Another program is using the clipboard.
    Busy,
    /// The request was invalid, or the system failed.
    Failed,
}

impl<'a> Reply<'a> {
    pub(super) fn map_payloads<'b>(self, mut replace: impl FnMut(&'a [u8]) -> &'b [u8]) -> Reply<'b> {
        match self {
            Reply::Cursor { x, y } => Reply::Cursor { x, y },
            Reply::Da1(params) => Reply::Da1(Params(replace(params.0))),
            Reply::Da2(params) => Reply::Da2(Params(replace(params.0))),
            Reply::Da3(text) => Reply::Da3(replace(text)),
            Reply::Status(params) => Reply::Status(Params(replace(params.0))),
            Reply::Window(params) => Reply::Window(Params(replace(params.0))),
            Reply::ModifyKeys(params) => Reply::ModifyKeys(Params(replace(params.0))),
            Reply::Version(text) => Reply::Version(replace(text)),
            Reply::Setting { text, failed } => Reply::Setting { text: replace(text), failed },
            Reply::Graphics(text) => Reply::Graphics(replace(text)),
            Reply::Mode { number, private, state } => Reply::Mode { number, private, state },
            Reply::Keyboard(flags) => Reply::Keyboard(flags),
            Reply::Termcap { name, text, failed } => {
                Reply::Termcap { name: replace(name), text: replace(text), failed }
            }
            Reply::Color { slot, rgb } => Reply::Color { slot, rgb },
            Reply::Clipboard { selection, text } => {
                Reply::Clipboard { selection: replace(selection), text: replace(text) }
            }
            Reply::SixelColors(count) => Reply::SixelColors(count),
            Reply::SixelSize { width, height } => Reply::SixelSize { width, height },
            Reply::Transfer(Transfer { status, mime, text, token, primary, write }) => {
                let (mime, text, token) = (replace(mime), replace(text), replace(token));
                Reply::Transfer(Transfer { status, mime, text, token, primary, write })
            }
        }
    }
}

/// The state of a mode. The numbers are DECRPM's.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(rename_all = "snake_case"))]
pub enum ModeState {
    /// The terminal does not know the mode.
    Unknown = 0,
    /// On.
    Set = 1,
    /// Off.
    Reset = 2,
    /// On, and cannot be switched off.
    AlwaysSet = 3,
    /// Off, and cannot be switched on.
    AlwaysReset = 4,
}

impl ModeState {
    /// The state with this DECRPM number.
    pub fn from_code(code: u32) -> Option<Self> {
        [Self::Unknown, Self::Set, Self::Reset, Self::AlwaysSet, Self::AlwaysReset].get(code as usize).copied()
    }

    /// Whether the mode is on or can be switched on.
    pub fn is_supported(self) -> bool {
        !matches!(self, Self::Unknown | Self::AlwaysReset)
    }
}

/// One of the terminal's colours.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(rename_all = "snake_case"))]
pub enum ColorSlot {
    /// The default text colour.
    Foreground,
    /// The default background.
    Background,
    /// The cursor's colour.
    Cursor,
    /// An entry of the palette.
    Palette(u32),
    /// The mouse pointer's colour.
    PointerForeground,
    /// The mouse pointer's outline.
    PointerBackground,
    /// The text colour of xterm's Tektronix window.
    TektronixForeground,
    /// That window's background.
    TektronixBackground,
    /// The background of selected text.
    SelectionBackground,
    /// The cursor of the Tektronix window.
    TektronixCursor,
    /// The colour of selected text.
    SelectionForeground,
}

impl ColorSlot {
    /// The slots of OSC 10 to 19, with their names.
    pub(crate) const NUMBERED: [(ColorSlot, &str); 10] = [
        (Self::Foreground, "foreground"),
        (Self::Background, "background"),
        (Self::Cursor, "cursor"),
        (Self::PointerForeground, "pointer-foreground"),
        (Self::PointerBackground, "pointer-background"),
        (Self::TektronixForeground, "tektronix-foreground"),
        (Self::TektronixBackground, "tektronix-background"),
        (Self::SelectionBackground, "selection-background"),
        (Self::TektronixCursor, "tektronix-cursor"),
        (Self::SelectionForeground, "selection-foreground"),
    ];

    /// The slot of OSC 10 to 19.
    pub fn from_osc(number: u32) -> Option<Self> {
        Self::NUMBERED.get(number.checked_sub(10)? as usize).map(|&(slot, _)| slot)
    }

    /// The number of the OSC that asks for this slot: 4 for the palette.
    pub fn osc(self) -> u32 {
        Self::NUMBERED.iter().position(|&(slot, _)| slot == self).map_or(4, |index| index as u32 + 10)
    }
}

/// The numbers of a reply. An empty one is 0, and a trailing `;` adds none.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Params<'a>(&'a [u8]);

impl<'a> Params<'a> {
    /// The numbers written in `text`, such as `b"62;4;22"`.
    pub const fn new(text: &'a [u8]) -> Self {
        Params(text)
    }

    /// The numbers as the terminal wrote them.
    pub const fn as_bytes(&self) -> &'a [u8] {
        self.0
    }

    /// The numbers, in order. Sub-parameters (after a `:`) are left out.
    pub fn iter(&self) -> impl Iterator<Item = u32> + use<'a> {
        self.0.split_inclusive(|&byte| byte == b';').map(|field| Cursor(field).number().unwrap_or(0))
    }

    /// The number at `index`.
    pub fn get(&self, index: usize) -> Option<u32> {
        self.iter().nth(index)
    }
}
