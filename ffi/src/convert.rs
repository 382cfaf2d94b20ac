//! Between Rust's events and the flat struct.

use vtin::console::KeyRecord;
use vtin::*;

use crate::event::*;
use crate::pointer::Outcome;
use crate::status::VTIN_ERROR_VALUE;

/// Two functions from one table: a value's constant, and a constant's value.
macro_rules! codes {
    ($($to:ident, $from:ident: $type:ident as $code:ty { $($variant:ident = $constant:ident),* })*) => {$(
        #[inline]
        fn $to(value: $type) -> $code {
            #[allow(unreachable_patterns, reason = "some of the types may grow")]
            match value { $($type::$variant => $constant,)* _ => 0 }
        }

        fn $from(code: $code) -> Outcome<$type> {
            match code { $($constant => Ok($type::$variant),)* _ => Err(VTIN_ERROR_VALUE) }
        }
    )*};
}

codes! {
    action_code, action_of: KeyAction as u8 {
        Press = VTIN_ACTION_PRESS, Repeat = VTIN_ACTION_REPEAT, Release = VTIN_ACTION_RELEASE
    }
    button_code, button_of: Button as u32 {
        None = VTIN_BUTTON_NONE, Left = VTIN_BUTTON_LEFT, Middle = VTIN_BUTTON_MIDDLE, Right = VTIN_BUTTON_RIGHT,
        Back = VTIN_BUTTON_BACK, Forward = VTIN_BUTTON_FORWARD, Button10 = VTIN_BUTTON_10, Button11 = VTIN_BUTTON_11
    }
    direction_code, direction_of: Direction as u32 {
        Up = VTIN_WHEEL_UP, Down = VTIN_WHEEL_DOWN, Left = VTIN_WHEEL_LEFT, Right = VTIN_WHEEL_RIGHT
    }
    scheme_code, scheme_of: Scheme as u32 { Dark = VTIN_SCHEME_DARK, Light = VTIN_SCHEME_LIGHT }
    introducer_code, introducer_of: Introducer as u32 {
        Csi = VTIN_INTRODUCER_CSI, Ss3 = VTIN_INTRODUCER_SS3, Osc = VTIN_INTRODUCER_OSC, Dcs = VTIN_INTRODUCER_DCS,
        Apc = VTIN_INTRODUCER_APC, Defined = VTIN_INTRODUCER_DEFINED
    }
    reason_code, reason_of: DropReason as u32 {
        TooLong = VTIN_DROPPED_TOO_LONG, Malformed = VTIN_DROPPED_MALFORMED, Incomplete = VTIN_DROPPED_INCOMPLETE,
        Utf8 = VTIN_DROPPED_UTF8
    }
    step_code, step_of: TransferStatus as u32 {
        Start = VTIN_TRANSFER_START, Data = VTIN_TRANSFER_DATA, Done = VTIN_TRANSFER_DONE,
        Unsupported = VTIN_TRANSFER_UNSUPPORTED, Denied = VTIN_TRANSFER_DENIED, Busy = VTIN_TRANSFER_BUSY,
        Failed = VTIN_TRANSFER_FAILED
    }
    slot_code, slot_of: ColorSlot as u8 {
        Foreground = VTIN_REPLY_FOREGROUND, Background = VTIN_REPLY_BACKGROUND, Cursor = VTIN_REPLY_CURSOR_COLOR,
        PointerForeground = VTIN_REPLY_POINTER_FOREGROUND,
        PointerBackground = VTIN_REPLY_POINTER_BACKGROUND,
        TektronixForeground = VTIN_REPLY_TEKTRONIX_FOREGROUND,
        TektronixBackground = VTIN_REPLY_TEKTRONIX_BACKGROUND,
        SelectionBackground = VTIN_REPLY_SELECTION_BACKGROUND,
        TektronixCursor = VTIN_REPLY_TEKTRONIX_CURSOR,
        SelectionForeground = VTIN_REPLY_SELECTION_FOREGROUND
    }
}

#[inline]
fn flag(flag: u16, set: bool) -> u16 {
    if set { flag } else { 0 }
}

#[inline(always)]
fn optional_code(key: Option<Key>) -> u32 {
    if let Some(key) = key { key.code() } else { 0 }
}

/// Writes `event` over `out`, which is zeroed. `keep` stores a payload and gives its offset and length.
#[cfg_attr(not(target_os = "none"), inline(always))]
pub(crate) fn to_c(event: Event<'_>, out: &mut vtin_event, mut keep: impl FnMut(&[u8]) -> (u32, u32)) {
    match event {
        Event::Key(key) => {
            (out.kind, out.action, out.code) = (VTIN_EVENT_KEY, action_code(key.action), key.key.code());
            (out.mods, out.locks, out.count) = (key.mods.bits(), key.locks.bits(), key.count);
            (out.shifted, out.base) = (optional_code(key.shifted), optional_code(key.base));
            (out.text_offset, out.text_len) = keep(key.text.as_bytes());
            if let Some(record) = key.record {
                (out.flags, out.control_state, out.unit) = (VTIN_FLAG_RECORD, record.state, record.unit);
                (out.virtual_key, out.scan_code) = (record.virtual_key, record.scan_code);
            }
        }
        Event::Mouse(mouse) => {
            (out.action, out.code) = match mouse.action {
                MouseAction::Press(button) => (VTIN_ACTION_PRESS, button_code(button)),
                MouseAction::Release(button) => (VTIN_ACTION_RELEASE, button_code(button)),
                MouseAction::Drag(button) => (VTIN_ACTION_DRAG, button_code(button)),
                MouseAction::Wheel(direction) => (VTIN_ACTION_WHEEL, direction_code(direction)),
                _ => (VTIN_ACTION_MOVE, VTIN_BUTTON_NONE),
            };
            (out.kind, out.mods, out.x, out.y) = (VTIN_EVENT_MOUSE, mouse.mods.bits(), mouse.x, mouse.y);
            out.flags = flag(VTIN_FLAG_PIXELS, mouse.pixels);
        }
        Event::Focus(focused) => (out.kind, out.code) = (VTIN_EVENT_FOCUS, focused.into()),
        _ => {
            let [text, name, token] = rarer_to_c(&{ event }, out);
            (out.text_offset, out.text_len) = keep(text);
            (out.name_offset, out.name_len) = keep(name);
            (out.token_offset, out.token_len) = keep(token);
        }
    }
}

/// An event that has no payload.
pub(crate) fn plain_to_c(event: &Event<'_>) -> vtin_event {
    let mut out = vtin_event::default();
    to_c(*event, &mut out, |_| (0, 0));
    out
}

/// Gives the event's text, name and token.
#[inline(never)]
fn rarer_to_c<'a>(event: &Event<'a>, out: &mut vtin_event) -> [&'a [u8]; 3] {
    let saturated = |number: u64| u32::try_from(number).unwrap_or(u32::MAX);
    let signed = |number: u32| i32::try_from(number).unwrap_or(i32::MAX);
    let [mut text, mut name]: [&[u8]; 2] = [&[], &[]];
    match *event {
        Event::MouseLeave => out.kind = VTIN_EVENT_MOUSE_LEAVE,
        Event::Click(click) | Event::Hold(click) => {
            out.kind = if matches!(event, Event::Click(_)) { VTIN_EVENT_CLICK } else { VTIN_EVENT_HOLD };
            (out.code, out.mods, out.x, out.y) = (button_code(click.button), click.mods.bits(), click.x, click.y);
            (out.count, out.flags) = (click.count.into(), flag(VTIN_FLAG_PIXELS, click.pixels));
        }
        Event::Paste(paste) => {
            (out.kind, text, name, out.dropped) = (VTIN_EVENT_PASTE, paste.text, paste.mime, saturated(paste.dropped));
            out.flags = flag(VTIN_FLAG_MORE, paste.more)
                | flag(VTIN_FLAG_UNTERMINATED, paste.unterminated)
                | flag(VTIN_FLAG_GUESSED, paste.guessed);
        }
        Event::Visibility(visible) => (out.kind, out.code) = (VTIN_EVENT_VISIBILITY, visible.into()),
        Event::Resumed => out.kind = VTIN_EVENT_RESUMED,
        Event::Resize(size) => {
            (out.kind, out.x, out.y) = (VTIN_EVENT_RESIZE, signed(size.columns), signed(size.rows));
            (out.pixel_width, out.pixel_height) = (size.pixel_width, size.pixel_height);
        }
        Event::Scheme(scheme) => (out.kind, out.code) = (VTIN_EVENT_SCHEME, scheme_code(scheme)),
        Event::Reply(reply) => return reply_to_c(reply, out),
        Event::Unknown(unknown) => {
            (out.kind, out.code, text) = (VTIN_EVENT_UNKNOWN, introducer_code(unknown.introducer), unknown.text)
        }
        Event::Dropped(dropped) => {
            (out.kind, out.code, out.dropped) =
                (VTIN_EVENT_DROPPED, reason_code(dropped.reason), saturated(dropped.len));
        }
        _ => {}
    }
    [text, name, &[]]
}

fn reply_to_c<'a>(reply: Reply<'a>, out: &mut vtin_event) -> [&'a [u8]; 3] {
    let [mut text, mut name]: [&[u8]; 2] = [&[], &[]];
    out.kind = VTIN_EVENT_REPLY;
    match reply {
        Reply::Cursor { x, y } => (out.action, out.x, out.y) = (VTIN_REPLY_CURSOR, x, y),
        Reply::Da1(params) => (out.action, text) = (VTIN_REPLY_DA1, params.as_bytes()),
        Reply::Da2(params) => (out.action, text) = (VTIN_REPLY_DA2, params.as_bytes()),
        Reply::Status(params) => (out.action, text) = (VTIN_REPLY_STATUS, params.as_bytes()),
        Reply::Window(params) => (out.action, text) = (VTIN_REPLY_WINDOW, params.as_bytes()),
        Reply::ModifyKeys(params) => (out.action, text) = (VTIN_REPLY_MODIFY_KEYS, params.as_bytes()),
        Reply::Da3(id) => (out.action, text) = (VTIN_REPLY_DA3, id),
        Reply::Version(version) => (out.action, text) = (VTIN_REPLY_VERSION, version),
        Reply::Graphics(answer) => (out.action, text) = (VTIN_REPLY_GRAPHICS, answer),
        Reply::Setting { text: setting, failed } => {
            (out.action, text, out.flags) = (VTIN_REPLY_SETTING, setting, flag(VTIN_FLAG_FAILED, failed));
        }
        Reply::Termcap { name: capability, text: value, failed } => {
            (out.action, name, text, out.flags) =
                (VTIN_REPLY_TERMCAP, capability, value, flag(VTIN_FLAG_FAILED, failed));
        }
        Reply::Clipboard { selection, text: contents } => {
            (out.action, name, text) = (VTIN_REPLY_CLIPBOARD, selection, contents)
        }
        Reply::Mode { number, private, state } => {
            (out.action, out.code, out.mode_state) = (VTIN_REPLY_MODE, number, state as u8);
            out.flags = flag(VTIN_FLAG_PRIVATE, private);
        }
        Reply::Keyboard(flags) => (out.action, out.code) = (VTIN_REPLY_KEYBOARD, flags),
        Reply::Color { slot, rgb } => {
            [out.red, out.green, out.blue] = rgb;
            (out.action, out.code) = match slot {
                ColorSlot::Palette(index) => (VTIN_REPLY_PALETTE, index),
                _ => (slot_code(slot), 0),
            };
        }
        Reply::SixelColors(count) => (out.action, out.code) = (VTIN_REPLY_SIXEL_COLORS, count),
        Reply::SixelSize { width, height } => {
            (out.action, out.pixel_width, out.pixel_height) = (VTIN_REPLY_SIXEL_SIZE, width, height)
        }
        Reply::Transfer(transfer) => {
            (out.action, out.code) = (VTIN_REPLY_TRANSFER, step_code(transfer.status));
            out.flags = flag(VTIN_FLAG_PRIMARY, transfer.primary) | flag(VTIN_FLAG_WRITE, transfer.write);
            return [transfer.text, transfer.mime, transfer.token];
        }
        _ => {}
    }
    [text, name, &[]]
}

pub(crate) fn part(payload: &[u8], offset: u32, len: u32) -> Outcome<&[u8]> {
    if len == 0 {
        return Ok(&[]);
    }
    payload.get(offset as usize..).and_then(|rest| rest.get(..len as usize)).ok_or(VTIN_ERROR_VALUE)
}

pub(crate) fn key_of(code: u32) -> Outcome<Key> {
    Key::from_code(code).ok_or(VTIN_ERROR_VALUE)
}

pub(crate) fn mods_of(bits: u32) -> Outcome<Mods> {
    u8::try_from(bits).ok().and_then(Mods::from_bits).ok_or(VTIN_ERROR_VALUE)
}

/// The event that a struct from the host stands for. Nothing in it is trusted.
#[allow(unreachable_pub, reason = "the fuzz target compares events with it")]
pub fn from_c<'a>(event: &vtin_event, payload: &'a [u8]) -> Outcome<Event<'a>> {
    let text = part(payload, event.text_offset, event.text_len)?;
    let (mods, has) = (mods_of(event.mods.into())?, |flag| event.flags & flag != 0);
    let name = || part(payload, event.name_offset, event.name_len);
    let unsigned = |number: i32| u32::try_from(number).map_err(|_| VTIN_ERROR_VALUE);
    Ok(match event.kind {
        VTIN_EVENT_KEY => Event::Key(key_from_c(event, mods, text)?),
        VTIN_EVENT_MOUSE => {
            let action = match event.action {
                VTIN_ACTION_PRESS => MouseAction::Press(button_of(event.code)?),
                VTIN_ACTION_RELEASE => MouseAction::Release(button_of(event.code)?),
                VTIN_ACTION_DRAG => MouseAction::Drag(button_of(event.code)?),
                VTIN_ACTION_MOVE => MouseAction::Move,
                VTIN_ACTION_WHEEL => MouseAction::Wheel(direction_of(event.code)?),
                _ => return Err(VTIN_ERROR_VALUE),
            };
            let mut mouse = MouseEvent::new(action, event.x, event.y);
            (mouse.mods, mouse.pixels) = (mods, has(VTIN_FLAG_PIXELS));
            Event::Mouse(mouse)
        }
        VTIN_EVENT_MOUSE_LEAVE => Event::MouseLeave,
        VTIN_EVENT_CLICK | VTIN_EVENT_HOLD => {
            let mut click = Click::new(button_of(event.code)?, event.x, event.y);
            (click.mods, click.pixels, click.count) = (mods, has(VTIN_FLAG_PIXELS), event.count.clamp(1, 255) as u8);
            if event.kind == VTIN_EVENT_CLICK { Event::Click(click) } else { Event::Hold(click) }
        }
        VTIN_EVENT_PASTE => {
            let mut paste = Paste::new(text);
            (paste.dropped, paste.more, paste.unterminated) =
                (event.dropped.into(), has(VTIN_FLAG_MORE), has(VTIN_FLAG_UNTERMINATED));
            (paste.guessed, paste.mime) = (has(VTIN_FLAG_GUESSED), name()?);
            Event::Paste(paste)
        }
        VTIN_EVENT_VISIBILITY => Event::Visibility(event.code != 0),
        VTIN_EVENT_RESUMED => Event::Resumed,
        VTIN_EVENT_FOCUS => Event::Focus(event.code != 0),
        VTIN_EVENT_RESIZE => Event::Resize(
            Size::new(unsigned(event.x)?, unsigned(event.y)?).with_pixels(event.pixel_width, event.pixel_height),
        ),
        VTIN_EVENT_SCHEME => Event::Scheme(scheme_of(event.code)?),
        VTIN_EVENT_REPLY => {
            Event::Reply(reply_from_c(event, [text, name()?, part(payload, event.token_offset, event.token_len)?])?)
        }
        VTIN_EVENT_UNKNOWN => Event::Unknown(Unknown::new(introducer_of(event.code)?, text)),
        VTIN_EVENT_DROPPED => Event::Dropped(Dropped::new(reason_of(event.code)?, event.dropped.into())),
        _ => return Err(VTIN_ERROR_VALUE),
    })
}

/// The event if it is of a kind that gestures and the router act on; `None` for one that just passes by.
pub(crate) fn pointer_event_from_c(event: &vtin_event) -> Outcome<Option<Event<'static>>> {
    let kinds = [VTIN_EVENT_MOUSE, VTIN_EVENT_MOUSE_LEAVE, VTIN_EVENT_CLICK, VTIN_EVENT_HOLD, VTIN_EVENT_FOCUS];
    kinds.contains(&event.kind).then(|| from_c(event, &[])).transpose()
}

fn key_from_c<'a>(event: &vtin_event, mods: Mods, text: &'a [u8]) -> Outcome<KeyEvent<'a>> {
    let optional = |code| (code != 0).then(|| key_of(code)).transpose();
    let text = str::from_utf8(text).map_err(|_| VTIN_ERROR_VALUE)?;
    let mut key = KeyEvent::new(key_of(event.code)?, mods).with_text(text).with_action(action_of(event.action)?);
    key.locks = Locks::from_bits(event.locks).ok_or(VTIN_ERROR_VALUE)?;
    (key.shifted, key.base, key.count) = (optional(event.shifted)?, optional(event.base)?, event.count.max(1));
    key.record = (event.flags & VTIN_FLAG_RECORD != 0).then_some(KeyRecord {
        down: key.action != KeyAction::Release,
        repeat: key.count,
        virtual_key: event.virtual_key,
        scan_code: event.scan_code,
        unit: event.unit,
        state: event.control_state,
    });
    Ok(key)
}

fn reply_from_c<'a>(event: &vtin_event, [text, name, token]: [&'a [u8]; 3]) -> Outcome<Reply<'a>> {
    let has = |flag| event.flags & flag != 0;
    let (params, failed) = (Params::new(text), has(VTIN_FLAG_FAILED));
    let color = |slot| Reply::Color { slot, rgb: [event.red, event.green, event.blue] };
    Ok(match event.action {
        VTIN_REPLY_CURSOR => Reply::Cursor { x: event.x, y: event.y },
        VTIN_REPLY_DA1 => Reply::Da1(params),
        VTIN_REPLY_DA2 => Reply::Da2(params),
        VTIN_REPLY_DA3 => Reply::Da3(text),
        VTIN_REPLY_STATUS => Reply::Status(params),
        VTIN_REPLY_WINDOW => Reply::Window(params),
        VTIN_REPLY_MODIFY_KEYS => Reply::ModifyKeys(params),
        VTIN_REPLY_VERSION => Reply::Version(text),
        VTIN_REPLY_SETTING => Reply::Setting { text, failed },
        VTIN_REPLY_GRAPHICS => Reply::Graphics(text),
        VTIN_REPLY_MODE => Reply::Mode {
            number: event.code,
            private: has(VTIN_FLAG_PRIVATE),
            state: ModeState::from_code(event.mode_state.into()).ok_or(VTIN_ERROR_VALUE)?,
        },
        VTIN_REPLY_KEYBOARD => Reply::Keyboard(event.code),
        VTIN_REPLY_TERMCAP => Reply::Termcap { name, text, failed },
        VTIN_REPLY_PALETTE => color(ColorSlot::Palette(event.code)),
        VTIN_REPLY_CLIPBOARD => Reply::Clipboard { selection: name, text },
        VTIN_REPLY_SIXEL_COLORS => Reply::SixelColors(event.code),
        VTIN_REPLY_SIXEL_SIZE => Reply::SixelSize { width: event.pixel_width, height: event.pixel_height },
        VTIN_REPLY_TRANSFER => {
            let mut transfer = Transfer::new(step_of(event.code)?);
            (transfer.mime, transfer.text, transfer.token) = (name, text, token);
            (transfer.primary, transfer.write) = (has(VTIN_FLAG_PRIMARY), has(VTIN_FLAG_WRITE));
            Reply::Transfer(transfer)
        }
        other => color(slot_of(other)?),
    })
}
