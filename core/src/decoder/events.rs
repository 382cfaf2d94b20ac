use super::in_place::{self, Whole};
use super::machine::{Activity, Machine};
use super::{Decoder, RecordEvents, editing, fast, runs};
use crate::console::InputRecord;
use crate::controls::ESC;
use crate::framing::{Memory, take};
use crate::limits::{CSI_CAP, HAS_FAST_PATHS};
use crate::protocol::{self, osc, settle};
use crate::{Event, Introducer, KeyEvent, Paste};

/// Returns what a fast path found. Each kind of event has a `return` of its own, and so is written straight to the
/// caller: one that passes through a shared variable is copied field by field, which doubles the cost of a key.
macro_rules! give_if {
    ($events:ident, $give:ident, $found:expr, $event:expr) => {
        if let Some((found, rest)) = $found {
            let bytes = $events.input.get(..$events.input.len() - rest.len()).unwrap_or_default();
            $events.input = rest;
            return Some($give($event(found), bytes));
        }
    };
}

/// Tries the fast path that the first bytes point to, other than that of ASCII. Returns at the end of the input too.
macro_rules! give_if_fast {
    ($events:ident, $give:ident) => {
        let machine = &mut *$events.machine;
        match $events.input {
            [] => return None,
            [0x80..=0xff, ..] => give_if!($events, $give, fast::character($events.input), Event::Key),
            [ESC, b'[', b'<', rest @ ..] => {
                give_if!($events, $give, fast::sgr_mouse(rest, &mut machine.context), Event::Mouse)
            }
            [ESC, b'[', last @ (b'I' | b'O'), rest @ ..] => {
                give_if!($events, $give, Some((*last == b'I', rest)), Event::Focus)
            }
            [ESC, b'[', rest @ ..] => {
                if machine.unwrapping {
                    give_if!($events, $give, fast::win32_key(rest), Event::Key);
                }
                give_if!($events, $give, fast::csi_key(rest, &machine.context), Event::Key);
            }
            [ESC, rest @ ..] => give_if!($events, $give, fast::escaped_key(rest, &machine.context), Event::Key),
            _ => {}
        }
    };
}

/// The events of one read. Each borrows its payload until the next is asked for, so loop with `while let`.
///
/// Decoding happens as events are taken. A host that stops early feeds the [`remaining`](Self::remaining) bytes later.
#[must_use = "nothing is decoded until the events are taken"]
pub struct Events<'a> {
    machine: &'a mut Machine,
    buffer: &'a mut [u8],
    keys: &'a [u8],
    input: &'a [u8],
}

impl<'a> Events<'a> {
    #[inline]
    pub(super) fn new(machine: &'a mut Machine, buffer: &'a mut [u8], input: &'a [u8]) -> Self {
        let Memory { buffer, keys } = machine.memory(buffer);
        Events { machine, buffer, keys, input }
    }

    /// The next event.
    #[expect(clippy::should_implement_trait, reason = "an `Iterator` cannot lend its items")]
    #[inline(always)]
    pub fn next(&mut self) -> Option<Event<'_>> {
        self.next_as(|event, _| event)
    }

    /// The next event, with the bytes that it came from.
    ///
    /// Bytes past a cap are left out. What came wrapped in win32 reports is given unwrapped; native console records
    /// have no bytes. The first capability of an XTGETTCAP reply has the bytes of all.
    pub fn next_with_bytes(&mut self) -> Option<(Event<'_>, &[u8])> {
        self.next_as(|event, bytes| (event, bytes))
    }

    /// The bytes of the read that are not decoded yet.
    #[inline]
    pub fn remaining(&self) -> &'a [u8] {
        self.input
    }

    /// For the C ABI's inner loop: offers the input to `take`, which says how many bytes at its front it has dealt with.
    /// They have to be [`ASCII_KEYS`](crate::ASCII_KEYS), or one run.
    #[doc(hidden)]
    #[inline(always)]
    pub fn take_text(&mut self, take: impl FnOnce(&[u8]) -> usize) -> usize {
        let count = if self.is_fast() { take(self.input) } else { 0 };
        self.input.split_off(..count).map_or(0, |_| count)
    }

    /// For the C ABI's inner loop: hands the next event to `give` if one of the other fast paths has it.
    /// Its only payload is then one character of text.
    #[doc(hidden)]
    #[inline(always)]
    pub fn next_fast<T>(&mut self, give: impl FnOnce(Event<'a>, &'a [u8]) -> T) -> Option<T> {
        if self.is_fast() {
            give_if_fast!(self, give);
        }
        None
    }

    /// For the C ABI's inner loop: the length of the run at the front of the input.
    #[doc(hidden)]
    #[inline(always)]
    pub fn run_len(&self) -> Option<usize> {
        runs::find(self.input, &self.machine.context, self.buffer).map(str::len)
    }

    /// For the C ABI's inner loop: the next event, if it is one of the keys that usually end a run.
    #[doc(hidden)]
    #[inline(always)]
    pub fn next_editing_key(&mut self) -> Option<KeyEvent<'static>> {
        let (key, rest) = editing::key(self.input, &self.machine.context.options).filter(|_| self.is_fast())?;
        self.input = rest;
        Some(key)
    }

    #[inline(always)]
    fn is_fast(&self) -> bool {
        HAS_FAST_PATHS && self.machine.is_at_rest()
    }

    #[inline(always)]
    fn has_lone_characters(&self) -> bool {
        HAS_FAST_PATHS && self.machine.activity == Activity::Rest
    }

    #[inline(always)]
    fn next_as<'s, T>(&'s mut self, give: impl FnOnce(Event<'s>, &'s [u8]) -> T) -> Option<T> {
        if self.has_lone_characters() {
            give_if!(self, give, fast::ascii(self.input), |key: &KeyEvent<'static>| Event::Key(*key));
        } else if self.machine.activity == Activity::RestWithRuns {
            if let Some(run) = runs::find(self.input, &self.machine.context, self.buffer) {
                take(&mut self.input, run.len());
                let run = runs::stored(run, self.buffer);
                return Some(give(Event::Key(runs::event(run)), run.as_bytes()));
            }
            if HAS_FAST_PATHS {
                give_if!(self, give, editing::key(self.input, &self.machine.context.options), Event::Key);
                give_if!(self, give, fast::ascii(self.input), |key: &KeyEvent<'static>| Event::Key(*key));
            }
        }
        if self.is_fast() {
            give_if_fast!(self, give);
        } else if self.machine.activity == Activity::WatchingWithRuns
            && let Some(run) = runs::find_rarely(self.input, &self.machine.context, self.buffer)
        {
            take(&mut self.input, run.len());
            let run = runs::stored(run, self.buffer);
            return Some(give(Event::Key(runs::event(run)), run.as_bytes()));
        }
        if !HAS_FAST_PATHS {
            let item = self.machine.next_item(&mut self.input, self.buffer, self.keys)?;
            let (event, bytes) = self.machine.event_and_bytes(item, self.buffer);
            return Some(give(event, bytes));
        }
        if let [byte] = *self.input {
            if self.machine.absorb(byte, self.buffer) {
                self.input = &[];
                return None;
            }
            if self.machine.complete_text(byte) {
                self.input = &[];
                let (key, _) = fast::character(self.machine.framer.bytes(false))?;
                return Some(give(Event::Key(key), key.text.as_bytes()));
            }
        }
        // A copy goes to the call, so that the field can stay in registers in the host's loop.
        let mut input = self.input;
        let given = general(self.machine, self.buffer, self.keys, &mut input, give);
        self.input = input;
        given
    }
}

/// A read whose events borrow neither the machine nor a buffer.
struct Unbuffered<'m, 'a> {
    machine: &'m mut Machine,
    input: &'a [u8],
}

impl<'a> Unbuffered<'_, 'a> {
    #[inline(always)]
    fn next_as<T>(&mut self, give: impl FnOnce(Event<'a>, &'a [u8]) -> T) -> Option<T> {
        if self.machine.takes_runs()
            && let Some(run) = runs::find(self.input, &self.machine.context, &[])
        {
            // A longer one has to be given from the buffer.
            return (run.len() + 4 <= CSI_CAP).then(|| give(Event::Key(runs::event(run)), run.as_bytes()));
        }
        give_if!(self, give, fast::ascii(self.input), |key: &KeyEvent<'static>| Event::Key(*key));
        give_if_fast!(self, give);
        None
    }
}

/// A connection's decoder, which is lent its buffer.
impl Decoder<[u8; 0]> {
    #[inline]
    pub(crate) fn feed_into<'a>(&'a mut self, buffer: &'a mut [u8], bytes: &'a [u8], now: u64) -> Events<'a> {
        if !bytes.is_empty() {
            self.machine.context.now = now;
        }
        Events::new(&mut self.machine, buffer, bytes)
    }

    pub(crate) fn feed_records_into<'a>(
        &'a mut self,
        buffer: &'a mut [u8],
        records: &'a [InputRecord],
        now: u64,
    ) -> RecordEvents<'a> {
        RecordEvents::new(&mut self.machine, &mut self.console, buffer, records, now)
    }

    /// Hands the next event to `give` if a fast path has it, with the input after it. It borrows only the input.
    #[inline(always)]
    pub(crate) fn next_in<'a, T>(
        &mut self,
        input: &'a [u8],
        now: u64,
        give: impl FnOnce(Event<'a>, &'a [u8]) -> T,
    ) -> Option<T> {
        if !(HAS_FAST_PATHS && self.machine.is_at_rest()) || input.is_empty() {
            return None;
        }
        self.machine.context.now = now;
        Unbuffered { machine: &mut self.machine, input }.next_as(
            #[inline(always)]
            |event, bytes| give(event, input.get(bytes.len()..).unwrap_or_default()),
        )
    }

    /// Takes what plainly continues a paste, in one scan where unwrapping and framing would each make their own.
    /// Gives whether anything is left to decode.
    #[inline]
    pub(crate) fn skim(&mut self, buffer: &mut [u8], input: &mut &[u8], now: u64) -> bool {
        let machine = &mut self.machine;
        if HAS_FAST_PATHS && machine.activity == Activity::Framing && !input.is_empty() {
            machine.context.now = now;
            let buffer = machine.memory(buffer).buffer;
            machine.framer.absorb_paste_text(input, buffer);
        }
        !input.is_empty() || machine.activity == Activity::Backlog
    }

    /// Whether a paste or a string is open.
    pub(crate) fn is_in_payload(&self) -> bool {
        self.machine.framer.is_in_payload()
    }
}

impl core::fmt::Debug for Events<'_> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("Events").field("remaining", &self.input.len()).finish_non_exhaustive()
    }
}

/// The next event by the paths that handle everything.
#[inline(never)]
fn general<'a, 'i: 'a, T>(
    machine: &'a mut Machine,
    buffer: &'a mut [u8],
    keys: &[u8],
    input: &mut &'i [u8],
    give: impl FnOnce(Event<'a>, &'a [u8]) -> T,
) -> Option<T> {
    if matches!(**input, [last] if machine.complete_csi(last)) {
        *input = &[];
        let (body, bytes) = (machine.framer.body(), machine.framer.source(false));
        if let Some((key, _)) = fast::csi_key(body, &machine.context) {
            return Some(give(Event::Key(key), bytes));
        }
        let meaning = protocol::csi(body, &mut machine.context, &mut machine.text);
        return Some(give(settle(meaning, Introducer::Csi, body, bytes.len()), bytes));
    }
    if machine.is_at_rest()
        && let Some((whole, len)) = in_place::find(input, machine, buffer)
    {
        let bytes = take(input, len);
        let (meaning, introducer, body) = match whole {
            Whole::Csi(body) => (protocol::csi(body, &mut machine.context, &mut machine.text), Introducer::Csi, body),
            Whole::Osc(body) => (osc::reply(body, buffer).map(Event::Reply), Introducer::Osc, body),
            Whole::Paste(text) => return Some(give(Event::Paste(Paste::new(text)), bytes)),
        };
        return Some(give(settle(meaning, introducer, body, len), bytes));
    }
    let item = machine.next_item(input, buffer, keys)?;
    Some(machine.interpret(item, buffer, give))
}
