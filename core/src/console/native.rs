//! The native mouse and size records, which say a state where a terminal says a change.

use super::{MouseRecord, Window};
use crate::protocol::win32;
use crate::{Button, Direction, MouseAction, MouseEvent, Size};

const MOVED: u32 = 0x1;
const WHEELED: u32 = 0x4;
const WHEELED_SIDEWAYS: u32 = 0x8;
/// The buttons, by their bit in `dwButtonState`.
const BUTTONS: [Button; 5] = [Button::Left, Button::Right, Button::Middle, Button::Back, Button::Forward];
const BUTTON_BITS: u32 = 0x1f;
const NOTCH: i32 = 120;
/// ConPTY makes up this delta for each step that the terminal reports.
const CONPTY_NOTCH: i32 = 128;

#[derive(Clone, Debug)]
pub(crate) struct Native {
    window: Option<Window>,
    size: Option<Size>,
    buttons: u32,
    /// The turn of the vertical and of the horizontal wheel that no event has told yet.
    wheels: [i32; 2],
    /// The record whose events are being given out.
    mouse: Option<MouseRecord>,
}

impl Native {
    pub(crate) const NEW: Self = Native { window: None, size: None, buttons: 0, wheels: [0; 2], mouse: None };

    pub(crate) fn set_window(&mut self, window: Window) {
        // Once the window has had another size, a return to the one that was told last is news again.
        self.size = self.size.filter(|&told| window.size() == Some(told));
        self.window = Some(window);
    }

    /// The size that a size record stands for, unless it is empty or was told already.
    pub(crate) fn resize(&mut self, columns: i16, rows: i16) -> Option<Size> {
        let whole_buffer = Window { left: 0, top: 0, right: columns.saturating_sub(1), bottom: rows.saturating_sub(1) };
        let size = self.window.unwrap_or(whole_buffer).size()?;
        (self.size.replace(size) != Some(size)).then_some(size)
    }

    pub(crate) fn begin_mouse(&mut self, record: MouseRecord) {
        if record.flags & (WHEELED | WHEELED_SIDEWAYS) != 0 {
            let delta = i32::from((record.buttons >> 16) as i16);
            let delta =
                if delta % CONPTY_NOTCH == 0 && delta % NOTCH != 0 { delta / CONPTY_NOTCH * NOTCH } else { delta };
            let wheel = self.wheel(record);
            // A touchpad sends fractions of a notch, which add up until the direction changes.
            *wheel = if wheel.signum() == -delta.signum() { delta } else { *wheel + delta };
        }
        self.mouse = Some(record);
    }

    /// The next event of the latest mouse record.
    pub(crate) fn next_mouse(&mut self) -> Option<MouseEvent> {
        let record = self.mouse?;
        let Some(action) = self.next_action(record) else {
            self.mouse = None;
            return None;
        };
        let window = self.window.unwrap_or_default();
        let (x, y) = (i32::from(record.x) - i32::from(window.left), i32::from(record.y) - i32::from(window.top));
        Some(MouseEvent { mods: win32::mods(record.state), ..MouseEvent::new(action, x, y) })
    }

    fn wheel(&mut self, record: MouseRecord) -> &mut i32 {
        let [vertical, horizontal] = &mut self.wheels;
        if record.flags & WHEELED != 0 { vertical } else { horizontal }
    }

    fn next_action(&mut self, record: MouseRecord) -> Option<MouseAction> {
        let lowest = |bits: u32| BUTTONS.get(bits.trailing_zeros() as usize).copied();
        if record.flags & (WHEELED | WHEELED_SIDEWAYS) != 0 {
            let wheel = self.wheel(record);
            let step = (*wheel / NOTCH).signum();
            *wheel -= step * NOTCH;
            return match (step, record.flags & WHEELED != 0) {
                (0, _) => None,
                (1, true) => Some(MouseAction::Wheel(Direction::Up)),
                (_, true) => Some(MouseAction::Wheel(Direction::Down)),
                (1, false) => Some(MouseAction::Wheel(Direction::Right)),
                (_, false) => Some(MouseAction::Wheel(Direction::Left)),
            };
        }
        let held = record.buttons & BUTTON_BITS;
        let (released, pressed) = (self.buttons & !held, held & !self.buttons);
        if let Some(button) = lowest(released) {
            self.buttons ^= 1 << released.trailing_zeros();
            return Some(MouseAction::Release(button));
        }
        if let Some(button) = lowest(pressed) {
            self.buttons ^= 1 << pressed.trailing_zeros();
            return Some(MouseAction::Press(button));
        }
        self.mouse = None;
        (record.flags & MOVED != 0).then(|| lowest(held).map_or(MouseAction::Move, MouseAction::Drag))
    }
}
