//! Mouse reports: X10, UTF-8 (1005), SGR (1006), urxvt (1015) and SGR pixels (1016).

use super::{Context, Meaning, Refusal};
use crate::cursor::Cursor;
use crate::{Button, Direction, Event, Mods, MouseAction, MouseEvent, Terminal};

/// The bits of a report's first number.
pub(crate) mod code {
    pub(crate) const BUTTON: u32 = 3;
    pub(crate) const SHIFT: u32 = 4;
    /// Shift, Alt and Ctrl, in the order of `Mods`.
    pub(crate) const MODS: u32 = 28;
    pub(crate) const MODS_SHIFT: u32 = 2;
    pub(crate) const MOTION: u32 = 32;
    pub(crate) const WHEEL: u32 = 64;
    pub(crate) const EXTRA: u32 = 128;
    /// kitty: the pointer left the window.
    pub(crate) const LEAVE: u32 = 256;
}

pub(crate) const MAIN_BUTTONS: [Button; 4] = [Button::Left, Button::Middle, Button::Right, Button::None];
pub(crate) const EXTRA_BUTTONS: [Button; 4] = [Button::Back, Button::Forward, Button::Button10, Button::Button11];
pub(crate) const WHEEL_DIRECTIONS: [Direction; 4] = [Direction::Up, Direction::Down, Direction::Left, Direction::Right];

/// The older forms add this to each number, to keep clear of the control bytes.
const X10_OFFSET: u32 = 32;

/// Coordinates count from 1 on the wire, and a 0 there is a terminal's way to say the first.
#[inline]
pub(crate) fn from_wire(coordinate: i32) -> i32 {
    coordinate.saturating_sub(i32::from(coordinate != 0))
}

/// What a code below 256 means; `None` if nothing.
#[expect(clippy::indexing_slicing, reason = "two bits index four entries")]
pub(crate) const fn action(code: u32, released: bool) -> Option<MouseAction> {
    let index = (code & code::BUTTON) as usize;
    let moved = code & code::MOTION != 0;
    let button = match code & (code::WHEEL | code::EXTRA) {
        0 => MAIN_BUTTONS[index],
        code::EXTRA => EXTRA_BUTTONS[index],
        // Some terminals repeat the last wheel step's code in the motion that follows it.
        code::WHEEL if moved => Button::None,
        code::WHEEL => return Some(MouseAction::Wheel(WHEEL_DIRECTIONS[index])),
        _ => return None,
    };
    let no_button = matches!(button, Button::None);
    Some(match (moved, released) {
        // Older Windows consoles end a hover in `m`.
        (true, _) if no_button => MouseAction::Move,
        (true, false) => MouseAction::Drag(button),
        (false, false) if !no_button => MouseAction::Press(button),
        _ => MouseAction::Release(button),
    })
}

#[inline]
pub(crate) fn mods(code: u32) -> Mods {
    Mods::from_bits_truncate(((code & code::MODS) >> code::MODS_SHIFT) as u8)
}

/// urxvt sends buttons 8 and 9 as Shift and the wheel, and a hover as a drag.
fn rxvt_action(code: &mut u32, released: bool, button_down: &mut bool) -> Option<MouseAction> {
    if *code & !(code::MODS | 1) == code::WHEEL && *code & code::SHIFT != 0 {
        *code ^= code::WHEEL | code::SHIFT | code::EXTRA;
    }
    let action = action(*code, released)?;
    match action {
        MouseAction::Press(Button::Left | Button::Middle | Button::Right) => *button_down = true,
        MouseAction::Release(_) => *button_down = false,
        MouseAction::Drag(_) if !*button_down => return Some(MouseAction::Move),
        _ => {}
    }
    Some(action)
}

fn report(mut code: u32, x: i32, y: i32, released: bool, context: &mut Context) -> Meaning<MouseEvent> {
    let action = match context.options.terminal {
        _ if code >= code::LEAVE => None,
        Terminal::Rxvt => rxvt_action(&mut code, released, &mut context.button_down),
        _ => action(code, released),
    };
    let event = MouseEvent::new(action.ok_or(Refusal::Malformed)?, from_wire(x), from_wire(y));
    Ok(MouseEvent { mods: mods(code), ..event })
}

fn three_numbers(params: &[u8]) -> Option<(u32, i32, i32)> {
    let mut cursor = Cursor(params);
    let code = cursor.number()?;
    let mut coordinate = || if cursor.take(b';') { cursor.signed() } else { None };
    let (x, y) = (coordinate()?, coordinate()?);
    // The original proposal allows a `;` before the final byte, and later ones add numbers there.
    while cursor.take(b';') {
        cursor.signed();
    }
    cursor.is_done().then_some((code, x, y))
}

/// The event of `CSI < params M` or `m`.
pub(crate) fn sgr(params: &[u8], released: bool, context: &mut Context) -> Meaning<Event<'static>> {
    let (code, x, y) = three_numbers(params).ok_or(Refusal::Malformed)?;
    context.recovery_from = Some(context.now);
    if (code::LEAVE..2 * code::LEAVE).contains(&code) {
        return Ok(Event::MouseLeave);
    }
    let event = MouseEvent { pixels: context.options.mouse_pixels, ..report(code, x, y, released, context)? };
    let counts_from_zero = event.pixels && context.options.terminal.counts_pixels_from_zero();
    Ok(Event::Mouse(if counts_from_zero { MouseEvent { x, y, ..event } } else { event }))
}

/// What [`sgr`] gives where no terminal's quirk and no odd code applies; `None` otherwise.
#[inline(always)]
pub(crate) fn ordinary_sgr(code: u32, x: i32, y: i32, released: bool, context: &mut Context) -> Option<MouseEvent> {
    /// Indexed by the code without its modifiers, in whose place the lowest bit says `released`.
    static ACTIONS: [Option<MouseAction>; 256] = {
        let mut table = [None; 256];
        let mut index = 0;
        #[expect(clippy::indexing_slicing, reason = "evaluated at compile time")]
        while index < 256 {
            let released = index & code::SHIFT != 0;
            table[index as usize] = match action(index, released) {
                Some(MouseAction::Wheel(_)) if released => None,
                action => action,
            };
            index += 1;
        }
        table
    };
    let pixels = context.options.mouse_pixels;
    if context.options.terminal == Terminal::Rxvt || (pixels && context.options.terminal.counts_pixels_from_zero()) {
        return None;
    }
    let action = (*ACTIONS.get(((code & !code::MODS) | (u32::from(released) * code::SHIFT)) as usize)?)?;
    context.recovery_from = Some(context.now);
    Some(MouseEvent { action, mods: mods(code), x: from_wire(x), y: from_wire(y), pixels })
}

/// Whether `CSI body` is the release that some terminals send after a wheel step, which is no second step.
pub(crate) fn is_wheel_release(body: &[u8], context: &Context) -> bool {
    let [b'<', params @ .., b'm'] = body else { return false };
    let Some((mut code, ..)) = three_numbers(params).filter(|(code, ..)| *code < code::LEAVE) else { return false };
    let is_rxvt = context.options.terminal == Terminal::Rxvt;
    let action = if is_rxvt { rxvt_action(&mut code, true, &mut false) } else { action(code, true) };
    matches!(action, Some(MouseAction::Wheel(_)))
}

/// The event of `CSI params M`.
pub(crate) fn urxvt(params: &[u8], context: &mut Context) -> Meaning<Event<'static>> {
    if params.iter().filter(|&&byte| byte == b';').count() != 2 {
        return Err(Refusal::Unknown);
    }
    let (code, x, y) = three_numbers(params).ok_or(Refusal::Malformed)?;
    report(code.checked_sub(X10_OFFSET).ok_or(Refusal::Malformed)?, x, y, false, context).map(Event::Mouse)
}

/// The event of `CSI M` and these three values.
pub(crate) fn x10([code, x, y]: [u16; 3], context: &mut Context) -> Meaning<Event<'static>> {
    // Past column 222 a byte wraps around (urxvt) or becomes 0 (xterm), and so lands among the control bytes.
    let unwrapped = |value: u16| i32::from(value) - X10_OFFSET as i32 + if value < X10_OFFSET as u16 { 256 } else { 0 };
    let code = u32::from(code).checked_sub(X10_OFFSET).ok_or(Refusal::Malformed)?;
    report(code, unwrapped(x), unwrapped(y), false, context).map(Event::Mouse)
}
