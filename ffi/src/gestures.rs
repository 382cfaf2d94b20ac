//! Gestures
//!
//! Pass each batch through `vtin_gestures_feed`. Every event comes out again, with its payload offsets, and a release
//! within the tolerance of its press is followed by a click. The pump does this itself if it is given the options.

use core::ffi::c_void;

use vtin::{Coalescer, Event, GestureOptions, Gestures};

use crate::convert::{plain_to_c, pointer_event_from_c};
use crate::event::vtin_event;
use crate::pointer::{self, Outcome, Sized32, call, fill, or_default, room, slice};
use crate::status::*;
use crate::storage::{self, Object, Plan, get};

/// Repeat `VTIN_EVENT_HOLD` while a button is held.
pub const VTIN_GESTURE_HOLD: u32 = 1;
/// Of consecutive moves in a batch, keep only the last.
pub const VTIN_GESTURE_COALESCE: u32 = 2;

/// The limits of a click, and the pace of a hold.
#[repr(C)]
#[derive(Clone, Copy, Debug, Default)]
pub struct vtin_gesture_options {
    /// `sizeof(vtin_gesture_options)`
    pub size: u32,
    /// `VTIN_GESTURE_` bits.
    pub flags: u32,
    /// The most time from one press to the next within a double or triple click. Default 500.
    pub click_interval: u32,
    /// How far from its press a release may be, on each axis, and still click. Pixels want about 4.
    pub tolerance: u32,
    /// The time from the press to the first hold. Default 500.
    pub hold_delay: u32,
    /// The time between holds. Default 50.
    pub hold_interval: u32,
}

unsafe impl Sized32 for vtin_gesture_options {
    const FIRST_SIZE: usize = 24;
}

/// The options, and whether to coalesce.
pub(crate) unsafe fn read_options(given: *const vtin_gesture_options) -> Outcome<(GestureOptions, bool)> {
    let given = unsafe { pointer::options(given) }?;
    let has = pointer::flags(given.flags, VTIN_GESTURE_HOLD | VTIN_GESTURE_COALESCE)?;
    let mut options = GestureOptions::DEFAULT;
    options.click_interval = or_default(given.click_interval, options.click_interval);
    options.hold_delay = or_default(given.hold_delay, options.hold_delay);
    options.hold_interval = or_default(given.hold_interval, options.hold_interval);
    (options.tolerance, options.hold) = (given.tolerance, has(VTIN_GESTURE_HOLD));
    Ok((options, has(VTIN_GESTURE_COALESCE)))
}

/// Adds clicks and holds to a stream of events.
pub struct vtin_gestures {
    gestures: Gestures,
    coalesces: bool,
}

impl Object for vtin_gestures {
    const TAG: usize = 0x7667_6573;
}

unsafe fn plan(options: *const vtin_gesture_options) -> Outcome<Plan<impl FnOnce(*mut u8) -> vtin_gestures>> {
    let (options, coalesces) = unsafe { read_options(options) }?;
    Ok(Plan { extra: 0, make: move |_| vtin_gestures { gestures: Gestures::new(options), coalesces } })
}

/// The size of the storage for a gesture recogniser.
#[unsafe(no_mangle)]
pub extern "C" fn vtin_gestures_size() -> usize {
    storage::size::<vtin_gestures>(0)
}

/// Builds a gesture recogniser in `storage`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_gestures_init(
    storage: *mut c_void,
    size: usize,
    options: *const vtin_gesture_options,
    gestures: *mut *mut vtin_gestures,
) -> vtin_status {
    call(|| unsafe { storage::init(storage, size, plan(options), gestures) })
}

/// Makes a gesture recogniser on the heap.
#[cfg(feature = "pump")]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_gestures_new(
    options: *const vtin_gesture_options,
    gestures: *mut *mut vtin_gestures,
) -> vtin_status {
    call(|| unsafe { storage::new(plan(options), gestures) })
}

/// Frees a recogniser from `vtin_gestures_new`. It may be NULL.
#[cfg(feature = "pump")]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_gestures_free(gestures: *mut vtin_gestures) {
    unsafe { storage::free(gestures) }.ok();
}

/// Takes `len` events that arrived at `now`, and writes `count` events to `out`. That is another array than `events`,
/// with a `capacity` of at least twice `len`. After an error, no event was taken.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_gestures_feed(
    gestures: *mut vtin_gestures,
    events: *const vtin_event,
    len: usize,
    now: u64,
    out: *mut vtin_event,
    capacity: usize,
    count: *mut usize,
) -> vtin_status {
    call(|| unsafe {
        let count = pointer::out(count, 0)?;
        let vtin_gestures { gestures, coalesces } = get(gestures)?;
        if len > 0 && events < out.wrapping_add(capacity) && out.cast_const() < events.wrapping_add(len) {
            return Err(VTIN_ERROR_VALUE);
        }
        let (events, slots) = (slice(events, len)?, room(out, capacity)?);
        if capacity / 2 < len {
            return Err(VTIN_ERROR_TOO_SMALL);
        }
        events.iter().try_for_each(|event| pointer_event_from_c(event).map(drop))?;
        let mut coalescer = Coalescer::new();
        for given in events {
            let Some(event) = pointer_event_from_c(given)? else {
                fill(slots, coalescer.flush().iter().map(plain_to_c).chain([*given]), count)?;
                continue;
            };
            for event in gestures.feed(event, now) {
                // The event itself keeps the bytes that it came from.
                let keeps = |made: Event<'_>| made == event && !matches!(made, Event::Click(_));
                let to_c = |made| match plain_to_c(&made) {
                    flat if keeps(made) => {
                        vtin_event { bytes_offset: given.bytes_offset, bytes_len: given.bytes_len, ..flat }
                    }
                    flat => flat,
                };
                if *coalesces {
                    fill(slots, coalescer.feed(event).map(to_c), count)
                } else {
                    fill(slots, [to_c(event)].into_iter(), count)
                }?;
            }
        }
        fill(slots, coalescer.flush().iter().map(plain_to_c), count)
    })
}

/// Gives the time at which the next hold is due, or `VTIN_NO_DEADLINE`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_gestures_deadline(gestures: *const vtin_gestures, deadline: *mut u64) -> vtin_status {
    call(|| unsafe { pointer::deadline(deadline, || Ok(storage::shared(gestures)?.gestures.deadline())) })
}

/// Writes the hold that is due at `now`. If none is, the event's `kind` is 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_gestures_expire(
    gestures: *mut vtin_gestures,
    now: u64,
    event: *mut vtin_event,
) -> vtin_status {
    call(|| unsafe {
        let event = pointer::out(event, vtin_event::default())?;
        get(gestures)?.gestures.expire(now).iter().for_each(|hold| *event = plain_to_c(hold));
        Ok(())
    })
}

/// Forgets the buttons that are down, as a loss of focus does.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_gestures_reset(gestures: *mut vtin_gestures) -> vtin_status {
    call(|| unsafe { get(gestures) }.map(|gestures| gestures.gestures.reset()))
}
