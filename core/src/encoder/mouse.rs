//! Mouse events as SGR reports.

use super::Said;
use super::output::Output;
use crate::protocol::mouse::{self, EXTRA_BUTTONS, MAIN_BUTTONS, WHEEL_DIRECTIONS, code};
use crate::{Button, Modes, MouseAction, MouseEvent};

fn position<T: PartialEq>(table: &[T], wanted: T) -> Option<u32> {
    table.iter().position(|entry| *entry == wanted).map(|index| index as u32)
}

fn button_code(button: Button) -> Option<u32> {
    position(&MAIN_BUTTONS, button).or_else(|| Some(code::EXTRA | position(&EXTRA_BUTTONS, button)?))
}

pub(super) fn write(event: &MouseEvent, modes: Modes, out: &mut Output<'_>) -> Said {
    let action = match event.action {
        _ if !modes.tracks_mouse() => return None,
        MouseAction::Press(Button::None) | MouseAction::Drag(Button::None) => return None,
        MouseAction::Press(button) | MouseAction::Release(button) => button_code(button)?,
        MouseAction::Wheel(direction) => code::WHEEL | position(&WHEEL_DIRECTIONS, direction)?,
        MouseAction::Drag(button) if modes.intersects(Modes::MOUSE_DRAGS | Modes::MOUSE_MOTION) => {
            code::MOTION | button_code(button)?
        }
        MouseAction::Move if modes.contains(Modes::MOUSE_MOTION) => code::MOTION | button_code(Button::None)?,
        MouseAction::Drag(_) | MouseAction::Move => return None,
    };
    let code = action | u32::from(event.mods.bits()) << code::MODS_SHIFT & code::MODS;
    let (x, y) = (event.x.saturating_add(1), event.y.saturating_add(1));
    let last = if matches!(event.action, MouseAction::Release(_)) { 'm' } else { 'M' };
    out.format(format_args!("\x1b[<{code};{x};{y}{last}"));
    let heard = (mouse::mods(code), mouse::from_wire(x), mouse::from_wire(y), modes.contains(Modes::MOUSE_PIXELS));
    Some(heard == (event.mods, event.x, event.y, event.pixels))
}

pub(super) fn write_leave(out: &mut Output<'_>) -> bool {
    out.format(format_args!("\x1b[<{};1;1M", code::LEAVE | code::MOTION));
    true
}
