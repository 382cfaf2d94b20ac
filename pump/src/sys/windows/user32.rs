//! The calls of user32, which is loaded only by a program that opens a pump. Importing it would cost a service its
//! log-off and shutdown events.

use std::ffi::{CStr, c_void};
use std::ptr::null_mut;
use std::sync::OnceLock;

use windows_sys::Win32::System::LibraryLoader::{GetProcAddress, LOAD_LIBRARY_SEARCH_SYSTEM32, LoadLibraryExW};

type Handle = *mut c_void;

pub(super) struct User32 {
    pub(super) class_name: unsafe extern "system" fn(Handle, *mut u16, i32) -> i32,
    pub(super) is_window_visible: unsafe extern "system" fn(Handle) -> i32,
    pub(super) foreground_window: unsafe extern "system" fn() -> Handle,
    pub(super) window_thread: unsafe extern "system" fn(Handle, *mut u32) -> u32,
    pub(super) keyboard_layout: unsafe extern "system" fn(u32) -> Handle,
    pub(super) map_virtual_key: unsafe extern "system" fn(u32, u32, Handle) -> u32,
}

/// # Safety
///
/// `F` is the type of the function `name`.
unsafe fn find<F>(library: Handle, name: &CStr) -> Option<F> {
    // SAFETY: the name ends in a NUL, and the caller vouches for the type.
    unsafe { GetProcAddress(library, name.as_ptr().cast()).map(|function| std::mem::transmute_copy(&function)) }
}

/// `None` on a system that has no windows.
pub(super) fn get() -> Option<&'static User32> {
    static LOADED: OnceLock<Option<User32>> = OnceLock::new();
    // SAFETY: the library is never unloaded, and each field has the documented type of its function.
    let load = || unsafe {
        let library = LoadLibraryExW(windows_sys::w!("user32.dll"), null_mut(), LOAD_LIBRARY_SEARCH_SYSTEM32);
        let library = Some(library).filter(|library| !library.is_null())?;
        Some(User32 {
            class_name: find(library, c"GetClassNameW")?,
            is_window_visible: find(library, c"IsWindowVisible")?,
            foreground_window: find(library, c"GetForegroundWindow")?,
            window_thread: find(library, c"GetWindowThreadProcessId")?,
            keyboard_layout: find(library, c"GetKeyboardLayout")?,
            map_virtual_key: find(library, c"MapVirtualKeyExW")?,
        })
    };
    LOADED.get_or_init(load).as_ref()
}
