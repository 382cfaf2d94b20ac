//! The fast paths: the commonest input, decoded in place when all of it lies in one read and nothing is pending.

use super::machine::Machine;
use crate::protocol::text;
use crate::{Event, accelerated};

#[inline(always)]
pub(super) fn event<'a>(input: &mut &'a [u8], machine: &mut Machine) -> Option<Event<'a>> {
    let (&first, rest) = input.split_first()?;
    let (event, rest) = match first {
        b'[' | 0x1b => return None,
        0x20..=0x7e => (text::printable(char::from(first)).with_text(text::ascii_text(char::from(first))), rest),
        0x00..=0x7f => (text::control(first, &machine.context.options), rest),
        _ => {
            let (character, text) =
                accelerated::leading_character(input).filter(|(character, _)| !character.is_control())?;
            (text::printable(character).with_text(text), input.get(text.len()..)?)
        }
    };
    *input = rest;
    Some(Event::Key(event))
}
