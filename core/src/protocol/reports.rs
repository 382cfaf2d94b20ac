//! Replies and notifications that come as CSI sequences.

use super::{Context, Meaning, Refusal, mouse};
use crate::cursor::Cursor;
use crate::{Event, ModeState, Params, Reply, Scheme, Size};

const IN_BAND_RESIZE: u32 = 48;
const COLOR_SCHEME: u32 = 997;
const VISIBILITY: u32 = 999;

/// Whether `CSI body` is a cursor position. `CSI 1 ; n R` is F3 with modifiers too, unless a query is outstanding.
pub(super) fn is_cursor_position(body: &[u8], context: &Context) -> bool {
    let [params @ .., b'R'] = body else { return false };
    let mut cursor = Cursor(params);
    let (Some(row), Some(column)) = (cursor.number(), cursor.number_after(b';')) else { return false };
    cursor.is_done() && (row != 1 || !(2..=256).contains(&column) || context.cursor_queries > 0)
}

pub(super) fn csi<'a>(body: &'a [u8], context: &mut Context) -> Meaning<Event<'a>> {
    let (prefix, rest) = match body {
        [prefix @ (b'?' | b'>'), rest @ ..] => (Some(*prefix), rest),
        _ => (None, body),
    };
    let numbers_len = rest.iter().take_while(|byte| matches!(byte, b'0'..=b';')).count();
    let (numbers, ending) = rest.split_at_checked(numbers_len).ok_or(Refusal::Unknown)?;
    let params = Params::new(numbers);
    let first = params.get(0);
    let required = |index| params.get(index).ok_or(Refusal::Malformed);
    Ok(Event::Reply(match (prefix, ending, first) {
        (Some(b'?'), b"c", _) => Reply::Da1(params),
        (Some(b'>'), b"c", Some(_)) => Reply::Da2(params),
        (Some(b'>'), b"m", Some(_)) => Reply::ModifyKeys(params),
        (Some(b'?'), b"u", Some(flags)) => Reply::Keyboard(flags),
        (Some(b'?'), b"n", Some(COLOR_SCHEME)) => return scheme(required(1)?),
        (Some(b'?'), b"n", Some(VISIBILITY)) => return Ok(Event::Visibility(params.get(1) != Some(2))),
        (Some(b'?'), b"S", Some(item @ (1 | 2))) => {
            let has_values = required(1)? == 0;
            let value = |index| params.get(index).filter(|_| has_values).unwrap_or(0);
            if item == 1 {
                Reply::SixelColors(value(2))
            } else {
                Reply::SixelSize { width: value(2), height: value(3) }
            }
        }
        (None | Some(b'?'), b"n", Some(_)) => Reply::Status(params),
        (None, b"t", Some(IN_BAND_RESIZE)) => {
            let pixels = |index| params.get(index).unwrap_or(0);
            return Ok(Event::Resize(Size::new(required(2)?, required(1)?).with_pixels(pixels(4), pixels(3))));
        }
        (None, b"t", Some(_)) => Reply::Window(params),
        (None | Some(b'?'), b"$y", Some(number)) => {
            let state = ModeState::from_code(required(1)?).ok_or(Refusal::Malformed)?;
            Reply::Mode { number, private: prefix.is_some(), state }
        }
        (None | Some(b'?'), b"R", Some(row)) => {
            let coordinate = |wire| mouse::from_wire(i32::try_from(wire).unwrap_or(i32::MAX));
            let column = required(1)?;
            context.cursor_queries = context.cursor_queries.saturating_sub(prefix.is_none().into());
            Reply::Cursor { x: coordinate(column), y: coordinate(row) }
        }
        _ => return Err(Refusal::Unknown),
    }))
}

fn scheme(code: u32) -> Meaning<Event<'static>> {
    match code {
        1 => Ok(Event::Scheme(Scheme::Dark)),
        2 => Ok(Event::Scheme(Scheme::Light)),
        _ => Err(Refusal::Malformed),
    }
}
