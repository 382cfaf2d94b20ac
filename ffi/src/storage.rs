//! Objects in the host's memory or on the heap, sealed so that most misuse is a status and no crash.

use core::ffi::c_void;

use crate::pointer::{Outcome, check, out};
use crate::status::*;

pub(crate) trait Object: Sized {
    /// Differs for each type, and is never 0.
    const TAG: usize;
}

#[repr(C)]
struct Sealed<T> {
    /// The type's tag mixed with the object's address.
    seal: usize,
    /// The size of the allocation; 0 in the host's memory.
    heap_size: usize,
    object: T,
}

fn seal_of<T: Object>(sealed: *const Sealed<T>) -> usize {
    T::TAG ^ sealed.addr()
}

/// The size of the storage for a `T` with `extra` bytes behind it.
pub(crate) const fn size<T>(extra: usize) -> usize {
    const { assert!(align_of::<Sealed<T>>() <= VTIN_ALIGNMENT) };
    (size_of::<Sealed<T>>() + extra).next_multiple_of(VTIN_ALIGNMENT)
}

/// What to build: the object's maker, which gets the address of the `extra` bytes behind it.
pub(crate) struct Plan<F> {
    pub(crate) extra: usize,
    pub(crate) make: F,
}

pub(crate) unsafe fn init<T: Object>(
    storage: *mut c_void,
    storage_size: usize,
    plan: Outcome<Plan<impl FnOnce(*mut u8) -> T>>,
    handle: *mut *mut T,
) -> Outcome {
    let handle = unsafe { out(handle, core::ptr::null_mut()) }?;
    let Plan { extra, make } = plan?;
    let sealed = storage.cast::<Sealed<T>>();
    check(sealed)?;
    if storage_size < size::<T>(extra) {
        return Err(VTIN_ERROR_TOO_SMALL);
    }
    unsafe { sealed.write(Sealed { seal: seal_of(sealed), heap_size: 0, object: make(sealed.add(1).cast()) }) };
    *handle = sealed.cast();
    Ok(())
}

#[inline]
unsafe fn unseal<T: Object>(handle: *const T) -> Outcome<*mut T> {
    let sealed = handle.cast::<Sealed<T>>().cast_mut();
    check(sealed)?;
    unsafe { if (*sealed).seal == seal_of(sealed) { Ok(&raw mut (*sealed).object) } else { Err(VTIN_ERROR_OBJECT) } }
}

/// The object behind a handle.
#[inline]
pub(crate) unsafe fn get<'a, T: Object>(handle: *mut T) -> Outcome<&'a mut T> {
    unsafe { unseal(handle).map(|object| &mut *object) }
}

/// The object behind a `const` handle.
pub(crate) unsafe fn shared<'a, T: Object>(handle: *const T) -> Outcome<&'a T> {
    unsafe { unseal(handle).map(|object| &*object) }
}

#[cfg(feature = "pump")]
pub(crate) use heap::{free, new};

#[cfg(feature = "pump")]
mod heap {
    use std::alloc::{Layout, alloc, dealloc};

    use super::*;

    fn layout(size: usize) -> Outcome<Layout> {
        Layout::from_size_align(size, VTIN_ALIGNMENT).map_err(|_| VTIN_ERROR_MEMORY)
    }

    pub(crate) unsafe fn new<T: Object>(
        plan: Outcome<Plan<impl FnOnce(*mut u8) -> T>>,
        handle: *mut *mut T,
    ) -> Outcome {
        unsafe { out(handle, core::ptr::null_mut()) }?;
        let plan = plan?;
        let size = size::<T>(plan.extra);
        let storage = unsafe { alloc(layout(size)?) };
        check(storage).map_err(|_| VTIN_ERROR_MEMORY)?;
        unsafe {
            init(storage.cast(), size, Ok(plan), handle)?;
            (*storage.cast::<Sealed<T>>()).heap_size = size;
        }
        Ok(())
    }

    /// Frees an object from `new`, and gives it. Leaves alone NULL, and an object in the host's memory.
    pub(crate) unsafe fn free<T: Object>(handle: *mut T) -> Outcome<T> {
        let sealed = handle.cast::<Sealed<T>>();
        unsafe {
            get(handle)?;
            let layout =
                layout((*sealed).heap_size).ok().filter(|layout| layout.size() > 0).ok_or(VTIN_ERROR_OBJECT)?;
            let object = (&raw const (*sealed).object).read();
            (&raw mut (*sealed).seal).write_volatile(0);
            dealloc(sealed.cast(), layout);
            Ok(object)
        }
    }
}
