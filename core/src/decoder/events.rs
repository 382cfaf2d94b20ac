use super::fast;
use super::interpret::Sourced;
use super::machine::{Machine, is_no_event};
use crate::framing::{ESC, control, take};
use crate::protocol::{self, settle};
use crate::{Event, Introducer};

/// The events of one read. Each borrows its payload until the next is asked for, so loop with `while let`.
///
/// Decoding happens as events are taken. A host that stops early feeds the [`remaining`](Self::remaining) bytes later.
#[must_use = "nothing is decoded until the events are taken"]
pub struct Events<'a> {
    machine: &'a mut Machine,
    buffer: &'a mut [u8],
    input: &'a [u8],
    /// The machine is known to have nothing pending, which is when the fast paths apply.
    idle: bool,
}

impl<'a> Events<'a> {
    #[inline]
    pub(super) fn new(machine: &'a mut Machine, buffer: &'a mut [u8], input: &'a [u8]) -> Self {
        Events { idle: machine.is_idle(), machine, buffer, input }
    }

    /// The next event.
    #[expect(clippy::should_implement_trait, reason = "an `Iterator` cannot lend its items")]
    #[inline(always)]
    pub fn next(&mut self) -> Option<Event<'_>> {
        if self.idle {
            if self.input.is_empty() {
                return None;
            }
            if let Some(event) = fast::event(&mut self.input, self.machine) {
                return Some(event);
            }
        }
        // Copies go to the call, so that the fields can stay in registers in the host's loop.
        let (mut input, mut idle) = (self.input, false);
        let event = general_event(self.machine, self.buffer, &mut input, &mut idle);
        (self.input, self.idle) = (input, idle);
        event
    }

    /// The next event, with the bytes that it came from.
    ///
    /// Bytes past a cap are left out. What came wrapped in win32 reports is given unwrapped; native console records
    /// have no bytes. The first capability of an XTGETTCAP reply has the bytes of all.
    pub fn next_with_bytes(&mut self) -> Option<(Event<'_>, &[u8])> {
        let mut before = self.input;
        if self.idle
            && let Some(event) = fast::event(&mut self.input, self.machine)
        {
            let len = before.len() - self.input.len();
            return Some((event, take(&mut before, len)));
        }
        general(self.machine, self.buffer, &mut self.input, &mut self.idle)
    }

    /// The bytes of the read that are not decoded yet.
    #[inline]
    pub fn remaining(&self) -> &'a [u8] {
        self.input
    }
}

impl core::fmt::Debug for Events<'_> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("Events").field("remaining", &self.input.len()).finish_non_exhaustive()
    }
}

#[inline(never)]
fn general_event<'a, 'i: 'a>(
    machine: &'a mut Machine,
    buffer: &'a mut [u8],
    input: &mut &'i [u8],
    idle: &mut bool,
) -> Option<Event<'a>> {
    general(machine, buffer, input, idle).map(|(event, _)| event)
}

/// The next event by the paths that handle everything. `idle` learns whether the fast paths apply after it.
fn general<'a, 'i: 'a>(
    machine: &'a mut Machine,
    buffer: &'a mut [u8],
    input: &mut &'i [u8],
    idle: &mut bool,
) -> Option<Sourced<'a>> {
    if let [ESC, b'[', rest @ ..] = *input
        && machine.is_idle()
        && let Some(body) = control::whole_csi_body(rest, &machine.context.options)
        && !is_no_event(body, &machine.context)
    {
        let bytes = take(input, 2 + body.len());
        let meaning = protocol::csi(body, &mut machine.context, &mut machine.text);
        *idle = true;
        return Some((settle(meaning, Introducer::Csi, body, bytes.len()), bytes));
    }
    let item = machine.next_item(input, buffer);
    *idle = machine.is_idle() && !item.is_some_and(|item| item.may_have_successor());
    Some(machine.interpret(item?, buffer))
}
