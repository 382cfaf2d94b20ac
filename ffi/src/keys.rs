//! Keys
//!
//! A key is the code point of its character (small, for an ASCII letter), or one of these.

#![allow(missing_docs, reason = "the names say all")]

/// No key: the text came from an input method.
pub const VTIN_KEY_NONE: u32 = 0;
pub const VTIN_KEY_ESCAPE: u32 = 0x11_0000;
pub const VTIN_KEY_ENTER: u32 = 0x11_0001;
pub const VTIN_KEY_TAB: u32 = 0x11_0002;
pub const VTIN_KEY_BACKSPACE: u32 = 0x11_0003;
pub const VTIN_KEY_INSERT: u32 = 0x11_0004;
pub const VTIN_KEY_DELETE: u32 = 0x11_0005;
pub const VTIN_KEY_LEFT: u32 = 0x11_0006;
pub const VTIN_KEY_RIGHT: u32 = 0x11_0007;
pub const VTIN_KEY_UP: u32 = 0x11_0008;
pub const VTIN_KEY_DOWN: u32 = 0x11_0009;
pub const VTIN_KEY_PAGE_UP: u32 = 0x11_000a;
pub const VTIN_KEY_PAGE_DOWN: u32 = 0x11_000b;
pub const VTIN_KEY_HOME: u32 = 0x11_000c;
pub const VTIN_KEY_END: u32 = 0x11_000d;
pub const VTIN_KEY_CAPS_LOCK: u32 = 0x11_000e;
pub const VTIN_KEY_SCROLL_LOCK: u32 = 0x11_000f;
pub const VTIN_KEY_NUM_LOCK: u32 = 0x11_0010;
pub const VTIN_KEY_PRINT_SCREEN: u32 = 0x11_0011;
pub const VTIN_KEY_PAUSE: u32 = 0x11_0012;
pub const VTIN_KEY_MENU: u32 = 0x11_0013;
pub const VTIN_KEY_F1: u32 = 0x11_0014;
pub const VTIN_KEY_F2: u32 = 0x11_0015;
pub const VTIN_KEY_F3: u32 = 0x11_0016;
pub const VTIN_KEY_F4: u32 = 0x11_0017;
pub const VTIN_KEY_F5: u32 = 0x11_0018;
pub const VTIN_KEY_F6: u32 = 0x11_0019;
pub const VTIN_KEY_F7: u32 = 0x11_001a;
pub const VTIN_KEY_F8: u32 = 0x11_001b;
pub const VTIN_KEY_F9: u32 = 0x11_001c;
pub const VTIN_KEY_F10: u32 = 0x11_001d;
pub const VTIN_KEY_F11: u32 = 0x11_001e;
pub const VTIN_KEY_F12: u32 = 0x11_001f;
pub const VTIN_KEY_F13: u32 = 0x11_0020;
pub const VTIN_KEY_F14: u32 = 0x11_0021;
pub const VTIN_KEY_F15: u32 = 0x11_0022;
pub const VTIN_KEY_F16: u32 = 0x11_0023;
pub const VTIN_KEY_F17: u32 = 0x11_0024;
pub const VTIN_KEY_F18: u32 = 0x11_0025;
pub const VTIN_KEY_F19: u32 = 0x11_0026;
pub const VTIN_KEY_F20: u32 = 0x11_0027;
pub const VTIN_KEY_F21: u32 = 0x11_0028;
pub const VTIN_KEY_F22: u32 = 0x11_0029;
pub const VTIN_KEY_F23: u32 = 0x11_002a;
pub const VTIN_KEY_F24: u32 = 0x11_002b;
pub const VTIN_KEY_F25: u32 = 0x11_002c;
pub const VTIN_KEY_F26: u32 = 0x11_002d;
pub const VTIN_KEY_F27: u32 = 0x11_002e;
pub const VTIN_KEY_F28: u32 = 0x11_002f;
pub const VTIN_KEY_F29: u32 = 0x11_0030;
pub const VTIN_KEY_F30: u32 = 0x11_0031;
pub const VTIN_KEY_F31: u32 = 0x11_0032;
pub const VTIN_KEY_F32: u32 = 0x11_0033;
pub const VTIN_KEY_F33: u32 = 0x11_0034;
pub const VTIN_KEY_F34: u32 = 0x11_0035;
pub const VTIN_KEY_F35: u32 = 0x11_0036;
pub const VTIN_KEY_KP_0: u32 = 0x11_0037;
pub const VTIN_KEY_KP_1: u32 = 0x11_0038;
pub const VTIN_KEY_KP_2: u32 = 0x11_0039;
pub const VTIN_KEY_KP_3: u32 = 0x11_003a;
pub const VTIN_KEY_KP_4: u32 = 0x11_003b;
pub const VTIN_KEY_KP_5: u32 = 0x11_003c;
pub const VTIN_KEY_KP_6: u32 = 0x11_003d;
pub const VTIN_KEY_KP_7: u32 = 0x11_003e;
pub const VTIN_KEY_KP_8: u32 = 0x11_003f;
pub const VTIN_KEY_KP_9: u32 = 0x11_0040;
pub const VTIN_KEY_KP_DECIMAL: u32 = 0x11_0041;
pub const VTIN_KEY_KP_DIVIDE: u32 = 0x11_0042;
pub const VTIN_KEY_KP_MULTIPLY: u32 = 0x11_0043;
pub const VTIN_KEY_KP_SUBTRACT: u32 = 0x11_0044;
pub const VTIN_KEY_KP_ADD: u32 = 0x11_0045;
pub const VTIN_KEY_KP_ENTER: u32 = 0x11_0046;
pub const VTIN_KEY_KP_EQUAL: u32 = 0x11_0047;
pub const VTIN_KEY_KP_SEPARATOR: u32 = 0x11_0048;
pub const VTIN_KEY_KP_LEFT: u32 = 0x11_0049;
pub const VTIN_KEY_KP_RIGHT: u32 = 0x11_004a;
pub const VTIN_KEY_KP_UP: u32 = 0x11_004b;
pub const VTIN_KEY_KP_DOWN: u32 = 0x11_004c;
pub const VTIN_KEY_KP_PAGE_UP: u32 = 0x11_004d;
pub const VTIN_KEY_KP_PAGE_DOWN: u32 = 0x11_004e;
pub const VTIN_KEY_KP_HOME: u32 = 0x11_004f;
pub const VTIN_KEY_KP_END: u32 = 0x11_0050;
pub const VTIN_KEY_KP_INSERT: u32 = 0x11_0051;
pub const VTIN_KEY_KP_DELETE: u32 = 0x11_0052;
pub const VTIN_KEY_KP_BEGIN: u32 = 0x11_0053;
pub const VTIN_KEY_MEDIA_PLAY: u32 = 0x11_0054;
pub const VTIN_KEY_MEDIA_PAUSE: u32 = 0x11_0055;
pub const VTIN_KEY_MEDIA_PLAY_PAUSE: u32 = 0x11_0056;
pub const VTIN_KEY_MEDIA_REVERSE: u32 = 0x11_0057;
pub const VTIN_KEY_MEDIA_STOP: u32 = 0x11_0058;
pub const VTIN_KEY_MEDIA_FAST_FORWARD: u32 = 0x11_0059;
pub const VTIN_KEY_MEDIA_REWIND: u32 = 0x11_005a;
pub const VTIN_KEY_MEDIA_TRACK_NEXT: u32 = 0x11_005b;
pub const VTIN_KEY_MEDIA_TRACK_PREVIOUS: u32 = 0x11_005c;
pub const VTIN_KEY_MEDIA_RECORD: u32 = 0x11_005d;
pub const VTIN_KEY_LOWER_VOLUME: u32 = 0x11_005e;
pub const VTIN_KEY_RAISE_VOLUME: u32 = 0x11_005f;
pub const VTIN_KEY_MUTE_VOLUME: u32 = 0x11_0060;
pub const VTIN_KEY_LEFT_SHIFT: u32 = 0x11_0061;
pub const VTIN_KEY_LEFT_CONTROL: u32 = 0x11_0062;
pub const VTIN_KEY_LEFT_ALT: u32 = 0x11_0063;
pub const VTIN_KEY_LEFT_SUPER: u32 = 0x11_0064;
pub const VTIN_KEY_LEFT_HYPER: u32 = 0x11_0065;
pub const VTIN_KEY_LEFT_META: u32 = 0x11_0066;
pub const VTIN_KEY_RIGHT_SHIFT: u32 = 0x11_0067;
pub const VTIN_KEY_RIGHT_CONTROL: u32 = 0x11_0068;
pub const VTIN_KEY_RIGHT_ALT: u32 = 0x11_0069;
pub const VTIN_KEY_RIGHT_SUPER: u32 = 0x11_006a;
pub const VTIN_KEY_RIGHT_HYPER: u32 = 0x11_006b;
pub const VTIN_KEY_RIGHT_META: u32 = 0x11_006c;
pub const VTIN_KEY_ISO_LEVEL3_SHIFT: u32 = 0x11_006d;
pub const VTIN_KEY_ISO_LEVEL5_SHIFT: u32 = 0x11_006e;

#[cfg(test)]
#[test]
fn each_named_key_has_its_constant() {
    let constants = include_str!("keys.rs").replace('_', "").to_lowercase();
    for key in vtin::Key::NAMED {
        let line = format!("vtinkey{}: u32 = {:#x};", key.name().unwrap(), key.code());
        assert!(constants.contains(&line), "{line}");
    }
}
