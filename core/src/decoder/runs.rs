//! Text runs: printable characters that arrive together, as one event.

use crate::console::{InputRecord, Record};
use crate::limits::{CSI_CAP, paste_cap};
use crate::protocol::Context;
use crate::protocol::text::PUTTY_PRINT_SCREEN;
use crate::{Key, KeyEvent, Mods, Terminal, accelerated};

#[inline(always)]
pub(super) fn event(text: &str) -> KeyEvent<'_> {
    KeyEvent::new(Key::None, Mods::empty()).with_text(text)
}

/// The run at the front of `input`, if it has several characters.
#[inline(always)]
pub(super) fn find<'a>(input: &'a [u8], context: &Context, buffer: &[u8]) -> Option<&'a str> {
    // One test for C0 and DEL, so that no branch tells them apart. What else it refuses begins no character.
    let first = *input.first().filter(|first| first.wrapping_add(1) & 0x7f > 0x20)?;
    let is_plain = context.recovery_from.is_none();
    match input.first_chunk().filter(|_| is_plain).and_then(accelerated::short_ascii_text) {
        Some(run) => (run.len() > 1).then_some(run),
        None => Some(any(input, context, buffer)).filter(|run| run.len() > first.leading_ones().max(1) as usize),
    }
}

/// The same, in few bytes of code.
#[cold]
pub(super) fn find_rarely<'a>(input: &'a [u8], context: &Context, buffer: &[u8]) -> Option<&'a str> {
    let first = input.first()?;
    Some(any(input, context, buffer)).filter(|run| run.len() > first.leading_ones().max(1) as usize)
}

#[inline(never)]
fn any<'a>(input: &'a [u8], context: &Context, buffer: &[u8]) -> &'a str {
    // Looking no further than a run can be long keeps the time linear.
    let ahead = input.get(..paste_cap(buffer).max(CSI_CAP)).unwrap_or(input);
    accelerated::printable_text(ahead, enders(context))
}

/// The first bytes of the characters that may have a meaning of their own now, or else 0.
#[inline(always)]
fn enders(context: &Context) -> [u8; 3] {
    const PRINT_SCREEN: u8 = *PUTTY_PRINT_SCREEN.encode_utf8(&mut [0; 4]).as_bytes().first().unwrap();
    let [bracket, marker] = if context.is_recovering() { *b"[<" } else { [0; 2] };
    [bracket, marker, if context.options.terminal == Terminal::Putty { PRINT_SCREEN } else { 0 }]
}

/// Like any long payload, a long run is given from the host's buffer.
#[inline(always)]
pub(super) fn stored<'a>(run: &'a str, buffer: &'a mut [u8]) -> &'a str {
    if run.len() <= CSI_CAP { run } else { accelerated::copy_text(run, buffer) }
}

/// Moves the run of VT text at the front of `records` to `buffer`, if it has several characters, and gives its length.
pub(super) fn take_records(records: &mut &[InputRecord], context: &Context, buffer: &mut [u8]) -> Option<usize> {
    let units = records.iter().map_while(|record| match record.get() {
        Record::Key(key) if key.repeat <= 1 => key.vt_text(),
        _ => None,
    });
    let is_ender = |first: u8| enders(context).contains(&first);
    let is_text = |one: &char| !one.is_control() && !one.encode_utf8(&mut [0; 4]).bytes().take(1).any(is_ender);
    let (mut len, mut characters, mut taken) = (0, 0, 0);
    for character in char::decode_utf16(units).map_while(|decoded| decoded.ok().filter(is_text)) {
        let Some(room) = buffer.get_mut(len..).and_then(<[u8]>::first_chunk_mut::<4>) else { break };
        len += character.encode_utf8(room).len();
        (characters, taken) = (characters + 1, taken + character.len_utf16());
    }
    *records = records.get(taken..).filter(|_| characters > 1)?;
    Some(len)
}
