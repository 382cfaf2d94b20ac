//! libtermkey as a contender.

use std::ffi::{c_char, c_int, c_void};
use std::hint::black_box;

/// Room for a `TermKeyKey`.
type Key = [u64; 4];

const FLAG_UTF8: c_int = 1 << 3;
const FLAG_NOTERMIOS: c_int = 1 << 4;
const RESULT_KEY: c_int = 1;
const TYPE_MOUSE: u32 = 3;
const BUFFER_SIZE: usize = 8192;

#[link(name = "termkey")]
unsafe extern "C" {
    fn termkey_new_abstract(term: *const c_char, flags: c_int) -> *mut c_void;
    fn termkey_set_buffer_size(termkey: *mut c_void, size: usize) -> c_int;
    fn termkey_push_bytes(termkey: *mut c_void, bytes: *const u8, len: usize) -> usize;
    fn termkey_getkey(termkey: *mut c_void, key: *mut Key) -> c_int;
    fn termkey_interpret_mouse(
        termkey: *mut c_void,
        key: *const Key,
        event: *mut c_int,
        button: *mut c_int,
        line: *mut c_int,
        column: *mut c_int,
    ) -> c_int;
    fn termkey_destroy(termkey: *mut c_void);
}

/// Counts the keys and mouse events; what it reports as an unknown CSI has a negative type, and is not decoded.
pub(crate) fn decode(reads: &[&[u8]], _: &mut [u8]) -> usize {
    let mut count = 0;
    let (mut key, mut mouse) = (Key::default(), [0; 4]);
    // SAFETY: the instance is used only between its creation and its destruction, and each pointer is to enough room.
    unsafe {
        let termkey = termkey_new_abstract(c"xterm".as_ptr(), FLAG_UTF8 | FLAG_NOTERMIOS);
        assert!(!termkey.is_null(), "libtermkey needs the terminfo entry of xterm");
        termkey_set_buffer_size(termkey, BUFFER_SIZE);
        for read in reads {
            termkey_push_bytes(termkey, read.as_ptr(), read.len());
            while termkey_getkey(termkey, &mut key) == RESULT_KEY {
                if key[0] as u32 == TYPE_MOUSE {
                    let [event, button, line, column] = &mut mouse;
                    termkey_interpret_mouse(termkey, &key, event, button, line, column);
                }
                black_box((&key, &mouse));
                count += usize::from(key[0] as i32 >= 0);
            }
        }
        termkey_destroy(termkey);
    }
    count
}
