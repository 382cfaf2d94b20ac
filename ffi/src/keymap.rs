//! Keymap
//!
//! Bind shortcuts, sequences ("ctrl+x ctrl+s") and the mouse ("ctrl+click", "wheelup") to the host's actions, and feed
//! each event. The most exact binding wins, and then the first. Clicks come from gestures. Call `vtin_keymap_expire`
//! at `vtin_keymap_deadline`, for a binding that is the start of another.

use core::ffi::{c_char, c_void};
use core::mem::MaybeUninit;

use vtin::{Binding, Keymap, Mapped};

use crate::convert::to_c;
use crate::event::vtin_event;
use crate::inspect::core_event;
use crate::pointer::{self, Outcome, call, fill, reference, room, slice};
use crate::status::*;
use crate::storage::{self, Object, Plan, get};

/// The most results that one event has.
pub const VTIN_KEYMAP_RESULTS: usize = 5;

/// A binding is complete: `action`.
pub const VTIN_MAPPED_ACTION: u32 = 1;
/// The event is the start of a binding, and is held.
pub const VTIN_MAPPED_PENDING: u32 = 2;
/// The event that was fed is in no binding.
pub const VTIN_MAPPED_UNBOUND: u32 = 3;
/// An event that was held turned out to be in no binding: `event`, whose payload is `text`.
pub const VTIN_MAPPED_GIVEN_BACK: u32 = 4;

/// What became of an event.
#[repr(C)]
#[derive(Clone, Copy, Debug, Default)]
pub struct vtin_mapped {
    /// A `VTIN_MAPPED_`.
    pub kind: u32,
    /// The host's number for the action.
    pub action: u32,
    /// The event that is given back.
    pub event: vtin_event,
    /// Its payload.
    pub text: [u8; 16],
    /// Room to grow.
    pub reserved: [u32; 2],
}

/// Two bindings that are in each other's way, by the order in which they were bound, from 0.
#[repr(C)]
#[derive(Clone, Copy, Debug, Default)]
pub struct vtin_conflict {
    /// The binding that was first, or that is the start of the other.
    pub first: u32,
    /// The other.
    pub second: u32,
    /// Not 0 if they are the same, and the second never fires. Otherwise the first has to wait for the deadline.
    pub same: u32,
    /// Room to grow.
    pub reserved: u32,
}

type Entry = (Binding, u32);

/// The part of a keymap's storage that has its bindings, of which `len` are written.
struct Entries {
    start: *mut Entry,
    len: usize,
    capacity: usize,
}

impl AsRef<[Entry]> for Entries {
    fn as_ref(&self) -> &[Entry] {
        unsafe { core::slice::from_raw_parts(self.start, self.len) }
    }
}

/// Turns events into the host's actions.
pub struct vtin_keymap(Keymap<u32, Entries>);

impl Object for vtin_keymap {
    const TAG: usize = 0x766b_6579;
}

fn plan(capacity: usize) -> Outcome<Plan<impl FnOnce(*mut u8) -> vtin_keymap>> {
    const MOST_BINDINGS: usize = 1 << 20;
    let make = move |start: *mut u8| vtin_keymap(Keymap::new(Entries { start: start.cast(), len: 0, capacity }));
    (capacity <= MOST_BINDINGS).then(|| Plan { extra: capacity * size_of::<Entry>(), make }).ok_or(VTIN_ERROR_VALUE)
}

fn mapped_to_c(mapped: Mapped<'_, u32>) -> vtin_mapped {
    let mut out = vtin_mapped { kind: VTIN_MAPPED_PENDING, ..Default::default() };
    match mapped {
        Mapped::Action(&action) => (out.kind, out.action) = (VTIN_MAPPED_ACTION, action),
        Mapped::Unbound(event) => {
            out.kind = VTIN_MAPPED_GIVEN_BACK;
            to_c(event, &mut out.event, |text| {
                (0, out.text.iter_mut().zip(text).map(|(to, from)| *to = *from).count() as u32)
            });
        }
        _ => {}
    }
    out
}

/// Room for any call's results, checked before the keymap changes.
unsafe fn results_room<'a>(results: *mut vtin_mapped, capacity: usize) -> Outcome<&'a mut [MaybeUninit<vtin_mapped>]> {
    Some(unsafe { room(results, capacity) }?)
        .filter(|room| room.len() >= VTIN_KEYMAP_RESULTS)
        .ok_or(VTIN_ERROR_TOO_SMALL)
}

/// The size of the storage for a keymap with room for this many bindings; 0 if that is over 1,048,576.
#[unsafe(no_mangle)]
pub extern "C" fn vtin_keymap_size(bindings: usize) -> usize {
    plan(bindings).map_or(0, |plan| storage::size::<vtin_keymap>(plan.extra))
}

/// Builds a keymap in `storage`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_keymap_init(
    storage: *mut c_void,
    size: usize,
    bindings: usize,
    keymap: *mut *mut vtin_keymap,
) -> vtin_status {
    call(|| unsafe { storage::init(storage, size, plan(bindings), keymap) })
}

/// Makes a keymap on the heap.
#[cfg(feature = "pump")]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_keymap_new(bindings: usize, keymap: *mut *mut vtin_keymap) -> vtin_status {
    call(|| unsafe { storage::new(plan(bindings), keymap) })
}

/// Frees a keymap from `vtin_keymap_new`. It may be NULL.
#[cfg(feature = "pump")]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_keymap_free(keymap: *mut vtin_keymap) {
    unsafe { storage::free(keymap) }.ok();
}

/// Binds `text`, which has up to four steps, to `action`. `message` is as for `vtin_shortcut_parse`.
/// A full keymap gives `VTIN_ERROR_TOO_SMALL`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_keymap_bind(
    keymap: *mut vtin_keymap,
    text: *const c_char,
    action: u32,
    message: *mut c_char,
    capacity: usize,
) -> vtin_status {
    call(|| unsafe {
        let (entries, binding) = (get(keymap)?.0.bindings_mut(), pointer::parse(text, message, capacity)?);
        room(entries.start, entries.capacity)?
            .get_mut(entries.len)
            .ok_or(VTIN_ERROR_TOO_SMALL)?
            .write((binding, action));
        entries.len += 1;
        Ok(())
    })
}

/// Sets how long a sequence waits for its next step, or `VTIN_NEVER`. Default 1000.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_keymap_set_timeout(keymap: *mut vtin_keymap, timeout: u32) -> vtin_status {
    call(|| unsafe { get(keymap) }.map(|keymap| keymap.0.set_timeout(Some(timeout).filter(|_| timeout != VTIN_NEVER))))
}

/// Takes an event that arrived at `now`, and writes what became of it and of those that were held, in order.
/// `capacity` has to be at least `VTIN_KEYMAP_RESULTS`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_keymap_feed(
    keymap: *mut vtin_keymap,
    event: *const vtin_event,
    payload: *const u8,
    payload_len: usize,
    now: u64,
    results: *mut vtin_mapped,
    capacity: usize,
    count: *mut usize,
) -> vtin_status {
    call(|| unsafe {
        let count = pointer::out(count, 0)?;
        let (keymap, event, room) = (&mut get(keymap)?.0, reference(event)?, results_room(results, capacity)?);
        let unbound = vtin_mapped { kind: VTIN_MAPPED_UNBOUND, ..Default::default() };
        let Some(event) = core_event(event, slice(payload, payload_len)?)? else {
            return fill(room, [unbound].into_iter(), count);
        };
        let mut all = keymap.feed(event, now).peekable();
        // Events keep their order, so one that is last is the one that was fed.
        let next = || match (all.next()?, all.peek()) {
            (Mapped::Unbound(_), None) => Some(unbound),
            (mapped, _) => Some(mapped_to_c(mapped)),
        };
        fill(room, core::iter::from_fn(next), count)
    })
}

/// Gives the time at which to call `vtin_keymap_expire`, or `VTIN_NO_DEADLINE`. A start such as Ctrl+X, which is no
/// binding and types nothing, waits for ever.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_keymap_deadline(keymap: *const vtin_keymap, deadline: *mut u64) -> vtin_status {
    call(|| unsafe { pointer::deadline(deadline, || Ok(storage::shared(keymap)?.0.deadline())) })
}

/// Writes what becomes of the held events, if `now` is at or past the deadline. `VTIN_NO_DEADLINE` is past any.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_keymap_expire(
    keymap: *mut vtin_keymap,
    now: u64,
    results: *mut vtin_mapped,
    capacity: usize,
    count: *mut usize,
) -> vtin_status {
    call(|| unsafe {
        let count = pointer::out(count, 0)?;
        fill(results_room(results, capacity)?, get(keymap)?.0.expire(now).map(mapped_to_c), count)
    })
}

/// Lists the bindings that are the same as another, or its start. `count` gets their number, also when that is more
/// than `capacity`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_keymap_conflicts(
    keymap: *const vtin_keymap,
    conflicts: *mut vtin_conflict,
    capacity: usize,
    count: *mut usize,
) -> vtin_status {
    call(|| unsafe {
        let count = pointer::out(count, 0)?;
        let all = storage::shared(keymap)?.0.conflicts().map(|conflict| vtin_conflict {
            first: conflict.first as u32,
            second: conflict.second as u32,
            same: conflict.same.into(),
            reserved: 0,
        });
        fill(room(conflicts, capacity)?, all, count)
    })
}
