//! The system's keyboard layout, for the chords whose records name only a place.

use vtin::KeyEvent;
use windows_sys::Win32::UI::Input::KeyboardAndMouse::{MAPVK_VK_TO_CHAR, MAPVK_VK_TO_VSC};

/// A dead key has this bit beside its character.
const DEAD: u32 = 1 << 31;

pub(crate) fn relabel(key: &mut KeyEvent<'_>) {
    super::punctuation::relabel(key, |virtual_key| {
        let user32 = super::user32::get()?;
        // SAFETY: none of these calls touches memory. With no window in front, the layout is this thread's.
        let [scan_code, character] = unsafe {
            let thread = (user32.window_thread)((user32.foreground_window)(), std::ptr::null_mut());
            let layout = (user32.keyboard_layout)(thread);
            [MAPVK_VK_TO_VSC, MAPVK_VK_TO_CHAR].map(|map| (user32.map_virtual_key)(virtual_key.into(), map, layout))
        };
        Some((scan_code as u16, char::from_u32(character & !DEAD)?))
    });
}
