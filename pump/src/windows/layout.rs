//! The system's keyboard layout, for the chords whose records name only a place.

use vtin::KeyEvent;
use windows_sys::Win32::UI::Input::KeyboardAndMouse::{
    GetKeyboardLayout, MAPVK_VK_TO_CHAR, MAPVK_VK_TO_VSC, MapVirtualKeyExW,
};
use windows_sys::Win32::UI::WindowsAndMessaging::{GetForegroundWindow, GetWindowThreadProcessId};

/// A dead key has this bit beside its character.
const DEAD: u32 = 1 << 31;

pub(crate) fn relabel(key: &mut KeyEvent<'_>) {
    crate::punctuation::relabel(key, |virtual_key| {
        // SAFETY: none of these calls touches memory. With no window in front, the layout is this thread's.
        let [scan_code, character] = unsafe {
            let layout = GetKeyboardLayout(GetWindowThreadProcessId(GetForegroundWindow(), std::ptr::null_mut()));
            [MAPVK_VK_TO_VSC, MAPVK_VK_TO_CHAR].map(|map| MapVirtualKeyExW(virtual_key.into(), map, layout))
        };
        Some((scan_code as u16, char::from_u32(character & !DEAD)?))
    });
}
