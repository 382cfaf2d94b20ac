use super::Mods;

/// A mouse button.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(rename_all = "snake_case"))]
pub enum Button {
    /// No button is named, as in an X10 release.
    None,
    /// Button 1.
    Left,
    /// Button 2.
    Middle,
    /// Button 3.
    Right,
    /// Button 8.
    Back,
    /// Button 9.
    Forward,
    /// Button 10.
    Button10,
    /// Button 11.
    Button11,
}

/// Where a wheel step scrolls.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(rename_all = "snake_case"))]
pub enum Direction {
    /// Button 4.
    Up,
    /// Button 5.
    Down,
    /// Button 6.
    Left,
    /// Button 7.
    Right,
}

/// What the mouse did.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(rename_all = "snake_case"))]
pub enum MouseAction {
    /// A button went down.
    Press(Button),
    /// A button came up.
    Release(Button),
    /// The pointer moved with a button held.
    Drag(Button),
    /// The pointer moved with no button held.
    Move,
    /// The wheel turned one step.
    Wheel(Direction),
}

/// A mouse event. Coordinates count from 0 at the top left, and are negative in a drag past that edge.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(rename_all = "snake_case"))]
pub struct MouseEvent {
    /// What happened.
    pub action: MouseAction,
    /// The modifiers held.
    pub mods: Mods,
    /// The column.
    pub x: i32,
    /// The row.
    pub y: i32,
    /// `x` and `y` count pixels, not cells.
    pub pixels: bool,
}

impl MouseEvent {
    /// An event at a cell, with no modifiers.
    #[inline]
    pub const fn new(action: MouseAction, x: i32, y: i32) -> Self {
        MouseEvent { action, mods: Mods::empty(), x, y, pixels: false }
    }
}

/// A click or a hold, as [`Gestures`](crate::Gestures) makes them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(rename_all = "snake_case"))]
pub struct Click {
    /// The button.
    pub button: Button,
    /// The modifiers held at the press.
    pub mods: Mods,
    /// The pointer's column.
    pub x: i32,
    /// The pointer's row.
    pub y: i32,
    /// `x` and `y` count pixels, not cells.
    pub pixels: bool,
    /// 1, 2 or 3: the press's place in a single, double or triple click.
    pub count: u8,
}

impl Click {
    /// A single click at a cell, with no modifiers.
    pub const fn new(button: Button, x: i32, y: i32) -> Self {
        Click { button, mods: Mods::empty(), x, y, pixels: false, count: 1 }
    }
}
