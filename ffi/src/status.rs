//! Status and version

use core::ffi::c_char;

/// The header's version, in its three parts.
pub const VTIN_VERSION_MAJOR: u32 = 0;
/// Grows when calls or constants are added.
pub const VTIN_VERSION_MINOR: u32 = 3;
/// Grows with fixes.
pub const VTIN_VERSION_PATCH: u32 = 0;
/// The header's version as one number, to compare with `vtin_version()`.
pub const VTIN_VERSION: u32 = VTIN_VERSION_MAJOR * 1_000_000 + VTIN_VERSION_MINOR * 1000 + VTIN_VERSION_PATCH;

/// The alignment that is enough for every object's storage, as that of `malloc` is.
pub const VTIN_ALIGNMENT: usize = 8;
/// As a timeout: no limit.
pub const VTIN_NEVER: u32 = 0xffff_ffff;
/// As a deadline: there is none. It is later than any time.
pub const VTIN_NO_DEADLINE: u64 = 0xffff_ffff_ffff_ffff;

/// How a call ended.
pub type vtin_status = i32;

/// Success.
pub const VTIN_OK: vtin_status = 0;
/// The timeout passed.
pub const VTIN_TIMEOUT: vtin_status = 1;
/// `vtin_waker_wake` was called.
pub const VTIN_WOKEN: vtin_status = 2;
/// The input has ended.
pub const VTIN_CLOSED: vtin_status = 3;
/// The terminal, the protocol or the system has no such thing.
pub const VTIN_UNSUPPORTED: vtin_status = 4;
/// A pointer is NULL.
pub const VTIN_ERROR_NULL: vtin_status = -1;
/// Storage, an array or a text buffer is too small.
pub const VTIN_ERROR_TOO_SMALL: vtin_status = -2;
/// A pointer is not aligned.
pub const VTIN_ERROR_MISALIGNED: vtin_status = -3;
/// An argument or a field has a value that this library does not know.
pub const VTIN_ERROR_VALUE: vtin_status = -4;
/// An option struct's `size` is impossible, or it sets a field that this library does not have.
pub const VTIN_ERROR_STRUCT_SIZE: vtin_status = -5;
/// The object was not initialised, was moved, or is of another type.
pub const VTIN_ERROR_OBJECT: vtin_status = -6;
/// The text is no shortcut or binding.
pub const VTIN_ERROR_SYNTAX: vtin_status = -7;
/// There is no memory for a `_new` call.
pub const VTIN_ERROR_MEMORY: vtin_status = -8;
/// There is no terminal to open.
pub const VTIN_ERROR_NO_TERMINAL: vtin_status = -9;
/// The system refused a call on the terminal; `vtin_pump_error` has its words.
pub const VTIN_ERROR_IO: vtin_status = -10;
/// The pump is suspended, or is a relay and was asked a query.
pub const VTIN_ERROR_STATE: vtin_status = -11;
/// The Windows console is hidden behind a terminal that sends it no keys: Git Bash or mintty without ConPTY.
pub const VTIN_ERROR_HIDDEN_CONSOLE: vtin_status = -12;
/// The process may open no more descriptors; a pump takes up to five.
pub const VTIN_ERROR_TOO_MANY_FILES: vtin_status = -13;

/// The library's version, in the form of `VTIN_VERSION`.
#[unsafe(no_mangle)]
pub extern "C" fn vtin_version() -> u32 {
    VTIN_VERSION
}

/// The library's `VTIN_ALIGNMENT`, for bindings that do not read the header.
#[unsafe(no_mangle)]
pub extern "C" fn vtin_alignment() -> usize {
    VTIN_ALIGNMENT
}

/// Words for a status. The text is static, and never NULL.
#[unsafe(no_mangle)]
pub extern "C" fn vtin_status_message(status: vtin_status) -> *const c_char {
    let message = match status {
        VTIN_OK => c"success",
        VTIN_TIMEOUT => c"the timeout passed",
        VTIN_WOKEN => c"the pump was woken",
        VTIN_CLOSED => c"the input has ended",
        VTIN_UNSUPPORTED => c"not supported by this terminal, protocol or system",
        VTIN_ERROR_NULL => c"a pointer is NULL",
        VTIN_ERROR_TOO_SMALL => c"the storage, array or buffer is too small",
        VTIN_ERROR_MISALIGNED => c"a pointer is not aligned",
        VTIN_ERROR_VALUE => c"an argument or field has a value that this library does not know",
        VTIN_ERROR_STRUCT_SIZE => c"the option struct's size is impossible, or it sets a field of a newer library",
        VTIN_ERROR_OBJECT => c"the object was not initialised, was moved, or is of another type",
        VTIN_ERROR_SYNTAX => c"the text is no shortcut",
        VTIN_ERROR_MEMORY => c"out of memory",
        VTIN_ERROR_NO_TERMINAL => c"there is no terminal to open",
        VTIN_ERROR_IO => c"the system refused a call on the terminal",
        VTIN_ERROR_STATE => c"the pump is suspended, or is a relay",
        VTIN_ERROR_HIDDEN_CONSOLE => c"this terminal (Git Bash or mintty without ConPTY) sends the console no keys; set MSYS=enable_pcon, or run the program with winpty",
        VTIN_ERROR_TOO_MANY_FILES => c"too many open files",
        _ => c"unknown status",
    };
    message.as_ptr()
}

#[cfg(test)]
#[test]
fn the_version_is_the_crates() {
    assert_eq!(format!("{VTIN_VERSION_MAJOR}.{VTIN_VERSION_MINOR}.{VTIN_VERSION_PATCH}"), env!("CARGO_PKG_VERSION"));
}
