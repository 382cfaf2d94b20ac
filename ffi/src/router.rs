//! Router
//!
//! List the regions of the screen, and learn which one each mouse event, click or hold is for. A press grabs the
//! mouse for its region until the release; only a release in that region gives it a click, however far from the press.

use core::ffi::c_void;

use vtin::{Event, Rect, RouteKind, Routed, Router};

use crate::convert::{plain_to_c, pointer_event_from_c};
use crate::event::vtin_event;
use crate::pointer::{self, Outcome, call, fill, reference, room, slice};
use crate::status::*;
use crate::storage::{self, Object, Plan, get};

/// The most regions in a router.
pub const VTIN_ROUTER_REGIONS: usize = 256;
/// The most results that one event has.
pub const VTIN_ROUTER_RESULTS: usize = 4;
/// As a region's id: none.
pub const VTIN_NO_REGION: u32 = 0xffff_ffff;

/// The pointer came into the region.
pub const VTIN_ROUTED_ENTER: u32 = 1;
/// The pointer went out. Each enter has one.
pub const VTIN_ROUTED_LEAVE: u32 = 2;
/// `event` is for the region.
pub const VTIN_ROUTED_EVENT: u32 = 3;
/// The region's press ended with no release, as when the focus was lost.
pub const VTIN_ROUTED_CANCEL: u32 = 4;

/// A rectangle with an id, in the unit of the mouse events.
#[repr(C)]
#[derive(Clone, Copy, Debug, Default)]
pub struct vtin_region {
    /// The host's name for it; anything but `VTIN_NO_REGION`.
    pub id: u32,
    /// The first column.
    pub x: i32,
    /// The first row.
    pub y: i32,
    /// The number of columns.
    pub width: u32,
    /// The number of rows.
    pub height: u32,
}

/// What happened to one region.
#[repr(C)]
#[derive(Clone, Copy, Debug, Default)]
pub struct vtin_routed {
    /// The region's id.
    pub id: u32,
    /// A `VTIN_ROUTED_`.
    pub kind: u32,
    /// Not 0 if the pointer is over the region. A region with the grab gets events from outside it too.
    pub inside: u32,
    /// Room to grow.
    pub reserved: u32,
    /// The mouse event, click or hold, with `x` and `y` relative to the region.
    pub event: vtin_event,
}

/// Finds the region that a mouse event is for.
pub struct vtin_router(Router<VTIN_ROUTER_REGIONS>);

impl Object for vtin_router {
    const TAG: usize = 0x7672_6f75;
}

fn plan() -> Outcome<Plan<impl FnOnce(*mut u8) -> vtin_router>> {
    Ok(Plan { extra: 0, make: |_| vtin_router(Router::new()) })
}

fn routed_to_c(Routed { id, kind, inside, .. }: Routed) -> vtin_routed {
    let (kind, event) = match kind {
        RouteKind::Enter => (VTIN_ROUTED_ENTER, None),
        RouteKind::Leave => (VTIN_ROUTED_LEAVE, None),
        RouteKind::Cancel => (VTIN_ROUTED_CANCEL, None),
        RouteKind::Mouse(mouse) => (VTIN_ROUTED_EVENT, Some(Event::Mouse(mouse))),
        RouteKind::Click(click) => (VTIN_ROUTED_EVENT, Some(Event::Click(click))),
        RouteKind::Hold(hold) => (VTIN_ROUTED_EVENT, Some(Event::Hold(hold))),
        _ => (0, None),
    };
    vtin_routed {
        id,
        kind,
        inside: inside.into(),
        reserved: 0,
        event: event.as_ref().map(plain_to_c).unwrap_or_default(),
    }
}

/// The size of the storage for a router.
#[unsafe(no_mangle)]
pub extern "C" fn vtin_router_size() -> usize {
    storage::size::<vtin_router>(0)
}

/// Builds a router with no regions in `storage`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_router_init(
    storage: *mut c_void,
    size: usize,
    router: *mut *mut vtin_router,
) -> vtin_status {
    call(|| unsafe { storage::init(storage, size, plan(), router) })
}

/// Makes a router on the heap.
#[cfg(feature = "pump")]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_router_new(router: *mut *mut vtin_router) -> vtin_status {
    call(|| unsafe { storage::new(plan(), router) })
}

/// Frees a router from `vtin_router_new`. It may be NULL.
#[cfg(feature = "pump")]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_router_free(router: *mut vtin_router) {
    unsafe { storage::free(router) }.ok();
}

/// Replaces the regions. A later one lies on top of an earlier one. The hover and the grab stay with their ids.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_router_set_regions(
    router: *mut vtin_router,
    regions: *const vtin_region,
    len: usize,
) -> vtin_status {
    call(|| unsafe {
        let (vtin_router(router), regions) = (get(router)?, slice(regions, len)?);
        if len > VTIN_ROUTER_REGIONS || regions.iter().any(|region| region.id == VTIN_NO_REGION) {
            return Err(VTIN_ERROR_VALUE);
        }
        router.clear();
        let add =
            |region: &vtin_region| router.add(region.id, Rect::new(region.x, region.y, region.width, region.height));
        regions.iter().try_for_each(add).map_err(|_| VTIN_ERROR_VALUE)
    })
}

/// Sends all mouse events to the region `id`, as for an open menu, until this is called with `VTIN_NO_REGION`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_router_set_grab(router: *mut vtin_router, id: u32) -> vtin_status {
    call(|| unsafe { get(router) }.map(|router| router.0.set_grab(Some(id).filter(|&id| id != VTIN_NO_REGION))))
}

/// Writes the `count` things that an event of any kind means to the regions, in order. `capacity` is at least
/// `VTIN_ROUTER_RESULTS`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_router_route(
    router: *mut vtin_router,
    event: *const vtin_event,
    out: *mut vtin_routed,
    capacity: usize,
    count: *mut usize,
) -> vtin_status {
    call(|| unsafe {
        let count = pointer::out(count, 0)?;
        let (vtin_router(router), event) = (get(router)?, pointer_event_from_c(reference(event)?)?);
        let slots = Some(room(out, capacity)?)
            .filter(|slots| slots.len() >= VTIN_ROUTER_RESULTS)
            .ok_or(VTIN_ERROR_TOO_SMALL)?;
        event.map_or(Ok(()), |event| fill(slots, router.route(&event).map(routed_to_c), count))
    })
}
