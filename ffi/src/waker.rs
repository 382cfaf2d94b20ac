//! Waker
//!
//! Reaches a pump from another thread, or from a signal handler.

use ::vtin_pump::Waker;

use crate::pointer::call;
use crate::pump::vtin_pump;
use crate::status::*;
use crate::storage::{self, Object, Plan};

/// Reaches a pump from any thread, at any time, also after the pump is closed.
pub struct vtin_waker(Waker);

impl Object for vtin_waker {
    const TAG: usize = 0x7677_616b;
}

/// Makes a waker for a pump.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_waker_new(pump: *const vtin_pump, waker: *mut *mut vtin_waker) -> vtin_status {
    call(|| unsafe {
        storage::new(
            storage::shared(pump).map(|pump| Plan { extra: 0, make: |_| vtin_waker(pump.pump.waker()) }),
            waker,
        )
    })
}

/// Frees a waker, which no other thread may be using. It may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_waker_free(waker: *mut vtin_waker) {
    unsafe { storage::free(waker) }.ok();
}

/// Makes the current or the next read give `VTIN_WOKEN`, once the events before it are given. It also ends a query that
/// is waiting. A Unix signal handler may call this.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_waker_wake(waker: *const vtin_waker) -> vtin_status {
    call(|| unsafe { storage::shared(waker) }.map(|waker| waker.0.wake()))
}

/// Makes the pump look at the terminal's size and mode. A Unix signal handler may call this.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_waker_check_terminal(waker: *const vtin_waker) -> vtin_status {
    call(|| unsafe { storage::shared(waker) }.map(|waker| waker.0.check_terminal()))
}
