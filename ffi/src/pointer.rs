//! From C's pointers to Rust's references, with every check that can be made.
//!
//! Each function here is sound if a pointer that passes the checks points to what its type and length say,
//! for as long as the exported call lasts.

use core::ffi::c_char;
use core::fmt::{self, Write};
use core::mem::MaybeUninit;
use core::str::FromStr;

use crate::status::*;

pub(crate) type Outcome<T = ()> = Result<T, vtin_status>;

/// Runs the body of an exported call.
#[inline]
pub(crate) fn call(body: impl FnOnce() -> Outcome) -> vtin_status {
    body().err().unwrap_or(VTIN_OK)
}

#[inline]
pub(crate) fn check<T>(pointer: *const T) -> Outcome {
    match pointer {
        _ if pointer.is_null() => Err(VTIN_ERROR_NULL),
        _ if !pointer.is_aligned() => Err(VTIN_ERROR_MISALIGNED),
        _ => Ok(()),
    }
}

pub(crate) unsafe fn reference<'a, T>(pointer: *const T) -> Outcome<&'a T> {
    check(pointer).map(|()| unsafe { &*pointer })
}

/// An out-parameter, which gets `initial` at once so that it is set on every path.
pub(crate) unsafe fn out<'a, T>(pointer: *mut T, initial: T) -> Outcome<&'a mut T> {
    check(pointer).map(|()| unsafe { &mut *pointer.cast::<MaybeUninit<T>>() }.write(initial))
}

/// Writes the deadline that `find` gives.
pub(crate) unsafe fn deadline(pointer: *mut u64, find: impl FnOnce() -> Outcome<Option<u64>>) -> Outcome {
    let deadline = unsafe { out(pointer, VTIN_NO_DEADLINE) }?;
    find().map(|found| *deadline = found.unwrap_or(VTIN_NO_DEADLINE))
}

/// Writes an out-parameter that may be NULL.
pub(crate) unsafe fn set_optional<T>(pointer: *mut T, value: T) -> Outcome {
    if pointer.is_null() { Ok(()) } else { unsafe { out(pointer, value) }.map(drop) }
}

fn check_array<T>(pointer: *const T, len: usize) -> Outcome {
    check(pointer)?;
    if len.checked_mul(size_of::<T>()).is_some_and(|size| size <= isize::MAX as usize) {
        Ok(())
    } else {
        Err(VTIN_ERROR_VALUE)
    }
}

pub(crate) unsafe fn slice<'a, T>(pointer: *const T, len: usize) -> Outcome<&'a [T]> {
    if len == 0 {
        Ok(&[])
    } else {
        check_array(pointer, len).map(|()| unsafe { core::slice::from_raw_parts(pointer, len) })
    }
}

/// An array to fill.
pub(crate) unsafe fn room<'a, T>(pointer: *mut T, len: usize) -> Outcome<&'a mut [MaybeUninit<T>]> {
    if len == 0 {
        return Ok(&mut []);
    }
    check_array(pointer, len).map(|()| unsafe { core::slice::from_raw_parts_mut(pointer.cast(), len) })
}

/// Bytes to fill. Memory that C has not written is only ever written through this, never read.
pub(crate) unsafe fn byte_room<'a>(pointer: *mut u8, len: usize) -> Outcome<&'a mut [u8]> {
    unsafe { room(pointer, len).map(|room| core::slice::from_raw_parts_mut(room.as_mut_ptr().cast(), len)) }
}

/// Fills `room` from the front, and tells `count` how many items there are, even if they do not all fit.
pub(crate) fn fill<T>(room: &mut [MaybeUninit<T>], items: impl Iterator<Item = T>, count: &mut usize) -> Outcome {
    for item in items {
        room.get_mut(*count).map(|slot| slot.write(item));
        *count += 1;
    }
    if *count <= room.len() { Ok(()) } else { Err(VTIN_ERROR_TOO_SMALL) }
}

pub(crate) unsafe fn c_bytes<'a>(text: *const c_char) -> Outcome<&'a [u8]> {
    check(text)?;
    // Volatile, or the compiler makes this a call to `strlen`, which a freestanding host need not have.
    let len = (0..usize::MAX).take_while(|&index| unsafe { text.add(index).read_volatile() } != 0).count();
    unsafe { slice(text.cast(), len) }
}

pub(crate) unsafe fn c_text<'a>(text: *const c_char) -> Outcome<&'a str> {
    str::from_utf8(unsafe { c_bytes(text) }?).map_err(|_| VTIN_ERROR_VALUE)
}

/// Reads `text`. If it is wrong, `message` gets the reason, cut to `capacity`.
pub(crate) unsafe fn parse<T: FromStr<Err: fmt::Display>>(
    text: *const c_char,
    message: *mut c_char,
    capacity: usize,
) -> Outcome<T> {
    let refuse = |why: &dyn fmt::Display| {
        unsafe { write_text(why, message, capacity, core::ptr::null_mut()) }.ok();
        VTIN_ERROR_SYNTAX
    };
    let text = str::from_utf8(unsafe { c_bytes(text) }?).map_err(|_| refuse(&"the text is not UTF-8"))?;
    text.parse().map_err(|error| refuse(&error))
}

/// A struct of 32-bit fields, the first of which is its size.
///
/// # Safety
///
/// Any bits, and all zeros among them, are a valid value.
pub(crate) unsafe trait Sized32: Copy {
    /// The struct's size in the first release, which a `size` of 0 stands for.
    const FIRST_SIZE: usize;
}

/// An option struct of any header's version: what it lacks is 0, and what it has beyond ours has to be.
pub(crate) unsafe fn options<T: Sized32>(pointer: *const T) -> Outcome<T> {
    const LARGEST: usize = 4096;
    let mut options = MaybeUninit::<T>::zeroed();
    if !pointer.is_null() {
        let size = match *unsafe { reference(pointer.cast::<u32>()) }? as usize {
            0 => T::FIRST_SIZE,
            size if size <= LARGEST && size.is_multiple_of(4) => size,
            _ => return Err(VTIN_ERROR_STRUCT_SIZE),
        };
        let given = unsafe { slice(pointer.cast::<u8>(), size) }?;
        if given.iter().skip(size_of::<T>()).any(|&byte| byte != 0) {
            return Err(VTIN_ERROR_STRUCT_SIZE);
        }
        unsafe { options.as_mut_ptr().cast::<u8>().copy_from_nonoverlapping(given.as_ptr(), size.min(size_of::<T>())) };
    }
    Ok(unsafe { options.assume_init() })
}

/// `flags`, if it has none but the `known` ones.
pub(crate) fn flags(flags: u32, known: u32) -> Outcome<impl Fn(u32) -> bool + Copy> {
    if flags & !known == 0 { Ok(move |flag| flags & flag != 0) } else { Err(VTIN_ERROR_VALUE) }
}

/// An option's value, where 0 asks for the default.
pub(crate) fn or_default(value: u32, default: u32) -> u32 {
    if value == 0 { default } else { value }
}

pub(crate) struct Text<'a> {
    room: &'a mut [u8],
    written: usize,
    len: usize,
}

impl Write for Text<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        // Cut between characters, and leave room for the NUL.
        let free = if self.written == self.len { self.room.len().saturating_sub(self.written + 1) } else { 0 };
        let fitting = (0..=free.min(text.len())).rfind(|&len| text.is_char_boundary(len)).unwrap_or(0);
        self.room.iter_mut().skip(self.written).zip(text.bytes().take(fitting)).for_each(|(to, byte)| *to = byte);
        self.written += fitting;
        self.len += text.len();
        Ok(())
    }
}

/// Writes text by the header's convention.
pub(crate) unsafe fn write_text(
    text: impl fmt::Display,
    out: *mut c_char,
    capacity: usize,
    len: *mut usize,
) -> Outcome {
    unsafe { write_with(|writer| write!(writer, "{text}"), out, capacity, len) }
}

/// The same for the text that `write` gives.
pub(crate) unsafe fn write_with(
    write: impl FnOnce(&mut Text<'_>) -> fmt::Result,
    out: *mut c_char,
    capacity: usize,
    len: *mut usize,
) -> Outcome {
    let mut writer = Text { room: unsafe { byte_room(out.cast(), capacity) }?, written: 0, len: 0 };
    write(&mut writer).map_err(|_| VTIN_ERROR_VALUE)?;
    writer.room.get_mut(writer.written).into_iter().for_each(|end| *end = 0);
    unsafe { set_optional(len, writer.len) }?;
    if writer.len < capacity { Ok(()) } else { Err(VTIN_ERROR_TOO_SMALL) }
}
