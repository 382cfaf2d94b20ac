//! Filling the host's array with the events of one read.

use core::mem::MaybeUninit;

use vtin::{ASCII_KEYS, Event, Events, RecordEvents};

use crate::arena::Arena;
use crate::convert;
use crate::event::{VTIN_ACTION_PRESS, VTIN_EVENT_KEY, vtin_event};

/// The first third of an event. The rest of a one-byte key's is 0, and whole events would be a tenth of a small program.
#[derive(Clone, Copy)]
#[repr(C, align(32))]
struct Head([u32; 8]);

/// The core's table of one-byte keys.
static ASCII_HEADS: [Head; 128] = {
    let (mut heads, mut byte) = ([Head([0; 8]); 128], 0);
    while byte < 128 {
        if let Some(key) = &ASCII_KEYS[byte] {
            let mut event =
                vtin_event { kind: VTIN_EVENT_KEY, action: VTIN_ACTION_PRESS, count: 1, ..vtin_event::ZERO };
            (event.code, event.mods, event.text_len) = (key.key.code(), key.mods.bits(), key.text.len() as u32);
            event.text_offset = event.text_len * byte as u32;
            heads[byte] = Head(unsafe { core::mem::transmute::<vtin_event, [[u32; 8]; 3]>(event) }[0]);
        }
        byte += 1;
    }
    heads
};

pub(crate) type Slot = MaybeUninit<vtin_event>;

/// The events of bytes, or of records.
pub(crate) trait Source {
    /// Writes events for as long as the fast paths have them, and gives their number.
    fn fill_fast(&mut self, _slots: &mut [Slot], _arena: &mut Arena<'_>, _has_runs: bool) -> usize {
        0
    }

    fn next_event(&mut self) -> Option<(Event<'_>, &[u8])>;

    fn remaining_len(&self) -> usize;
}

impl Source for Events<'_> {
    fn fill_fast(&mut self, slots: &mut [Slot], arena: &mut Arena<'_>, has_runs: bool) -> usize {
        fill_fast(self, slots, arena, has_runs, |_| true)
    }

    #[inline(never)]
    fn next_event(&mut self) -> Option<(Event<'_>, &[u8])> {
        self.next_with_bytes()
    }

    fn remaining_len(&self) -> usize {
        self.remaining().len()
    }
}

/// Writes events for as long as the fast paths have them, and gives their number. `admit` is told of each sequence, and
/// says whether the host wants it.
#[inline(always)]
pub(crate) fn fill_fast<A: FnMut(&mut Event<'_>) -> bool>(
    events: &mut Events<'_>,
    slots: &mut [Slot],
    arena: &mut Arena<'_>,
    has_runs: bool,
    admit: A,
) -> usize {
    // For one byte, the way into the loop is longer than the way through it.
    if events.remaining().len() <= 1 {
        return events.take_text(|input| copy_ascii_keys(input, slots));
    }
    // Writing the events is a good part of the work, and AVX2 does it in half the stores. The few processors that
    // lack it take the general way, since a second copy of the loop would be a tenth of a small program.
    #[cfg(all(feature = "pump", target_arch = "x86_64"))]
    {
        #[target_feature(enable = "avx2")]
        fn wide<A: FnMut(&mut Event<'_>) -> bool>(
            events: &mut Events<'_>,
            slots: &mut [Slot],
            arena: &mut Arena<'_>,
            has_runs: bool,
            admit: A,
        ) -> usize {
            fill_by_kind(events, slots, arena, has_runs, admit)
        }
        if std::is_x86_feature_detected!("avx2") { unsafe { wide(events, slots, arena, has_runs, admit) } } else { 0 }
    }
    #[cfg(not(all(feature = "pump", target_arch = "x86_64")))]
    fill_by_kind(events, slots, arena, has_runs, admit)
}

/// Input comes in runs of one kind, and a loop for each kind has fewer decisions and more registers than one for all.
#[inline(always)]
fn fill_by_kind(
    events: &mut Events<'_>,
    slots: &mut [Slot],
    arena: &mut Arena<'_>,
    has_runs: bool,
    mut admit: impl FnMut(&mut Event<'_>) -> bool,
) -> usize {
    let room = slots.len().min(arena.room() / 8);
    let mut free = slots.get_mut(..room).unwrap_or_default();
    loop {
        let mut most = free.len();
        if has_runs {
            if let Some(len) = events.run_len() {
                // The free slots need room for a character each. A run that was cut at its cap never fits.
                let fits = len + 4 * free.len() <= arena.room();
                let Some(slot) = free.first_mut().filter(|_| fits) else { break };
                let taken = events.take_text(
                    #[inline(always)]
                    |input| copy_run(input, len, slot, arena),
                );
                if taken == 0 || free.split_off_first_mut().is_none() {
                    break;
                }
            }
            if copy_editing_key(events, free, &mut admit) > 0 {
                free.split_off_first_mut();
                continue;
            }
            // What follows the next event may be a run.
            most = 1;
        }
        let Some(next) = free.get_mut(..most) else { break };
        let count = match *events.remaining() {
            [0x1b, b'[', b'<', ..] => {
                fill_while(events, next, arena, &mut admit, |input| matches!(input, [0x1b, b'[', b'<', ..]))
            }
            [0x1b, b'[', b'0'..=b'9', ..] => {
                fill_while(events, next, arena, &mut admit, |input| matches!(input, [0x1b, b'[', b'0'..=b'9', ..]))
            }
            [0x1b, b'[', b'I' | b'O', ..] => {
                fill_while(events, next, arena, &mut admit, |input| matches!(input, [0x1b, b'[', b'I' | b'O', ..]))
            }
            [0x1b, ..] => copy_editing_key(events, next, &mut admit),
            [0x80..=0xff, ..] => {
                fill_while(events, next, arena, &mut admit, |input| matches!(input, [0x80..=0xff, ..]))
            }
            _ => events.take_text(
                #[inline(always)]
                |input| copy_ascii_keys(input, next),
            ),
        };
        if count == 0 || free.split_off_mut(..count).is_none() {
            break;
        }
    }
    room - free.len()
}

#[inline(always)]
fn copy_run(input: &[u8], len: usize, slot: &mut Slot, arena: &mut Arena<'_>) -> usize {
    let event = slot.write(vtin_event::ZERO);
    (event.kind, event.action, event.count) = (VTIN_EVENT_KEY, VTIN_ACTION_PRESS, 1);
    (event.text_offset, event.text_len) = arena.keep_start(input, len);
    len
}

#[inline(always)]
fn copy_editing_key(
    events: &mut Events<'_>,
    slots: &mut [Slot],
    admit: &mut impl FnMut(&mut Event<'_>) -> bool,
) -> usize {
    let Some(slot) = slots.first_mut() else { return 0 };
    let is_sequence = events.remaining().starts_with(&[0x1b]);
    let Some(key) = events.next_editing_key() else { return 0 };
    // Every host wants such a press, and a connection awaits its release.
    if is_sequence {
        admit(&mut Event::Key(key));
    }
    convert::to_c(Event::Key(key), slot.write(vtin_event::ZERO), |_| (0, 0));
    1
}

#[inline(always)]
fn fill_while(
    events: &mut Events<'_>,
    slots: &mut [Slot],
    arena: &mut Arena<'_>,
    admit: &mut impl FnMut(&mut Event<'_>) -> bool,
    is_same_kind: impl Fn(&[u8]) -> bool,
) -> usize {
    for (count, slot) in slots.iter_mut().enumerate() {
        loop {
            if !is_same_kind(events.remaining()) {
                return count;
            }
            // Inlined at each fast path, the conversion shrinks to the fields that this path can set.
            let is_written = events.next_fast(
                #[inline(always)]
                |mut event, _| {
                    admit(&mut event) && {
                        convert::to_c(
                            event,
                            slot.write(vtin_event::ZERO),
                            #[inline(always)]
                            |text| arena.keep_character(text),
                        );
                        true
                    }
                },
            );
            match is_written {
                None => return count,
                Some(true) => break,
                Some(false) => {}
            }
        }
    }
    slots.len()
}

#[inline(always)]
fn ascii_head(byte: u8) -> Option<&'static Head> {
    ASCII_HEADS.get(usize::from(byte)).filter(|head| head.0[0] != 0)
}

#[inline(always)]
fn copy_ascii_keys(input: &[u8], slots: &mut [Slot]) -> usize {
    let write = |(slot, head): (&mut Slot, &Head)| unsafe {
        let thirds = slot.as_mut_ptr().cast::<[u32; 8]>();
        thirds.write(head.0);
        thirds.add(1).write_bytes(0, 2);
    };
    slots.iter_mut().zip(input.iter().map_while(|&byte| ascii_head(byte))).map(write).count()
}

impl Source for RecordEvents<'_> {
    fn next_event(&mut self) -> Option<(Event<'_>, &[u8])> {
        self.next_with_bytes()
    }

    fn remaining_len(&self) -> usize {
        self.remaining().len()
    }
}

/// Gives the number of events written, and whether there may be more.
pub(crate) fn fill(
    source: &mut impl Source,
    slots: &mut [Slot],
    mut arena: Arena<'_>,
    has_runs: bool,
    keeps_bytes: bool,
) -> (usize, bool) {
    let mut count = 0;
    loop {
        if !keeps_bytes {
            count += source.fill_fast(slots.get_mut(count..).unwrap_or_default(), &mut arena, has_runs);
        }
        let Some(slot) = slots.get_mut(count).filter(|_| !arena.is_full()) else { return (count, true) };
        let Some((event, bytes)) = &source.next_event() else { return (count, false) };
        let out = slot.write(vtin_event::ZERO);
        convert::to_c(*event, out, |payload| arena.keep(payload));
        if keeps_bytes {
            (out.bytes_offset, out.bytes_len) = arena.keep(bytes);
        }
        count += 1;
    }
}
