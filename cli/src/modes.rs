//! The modes in words.

use vtin::Modes;

const MODE_NAMES: [(Modes, &str); 13] = [
    (Modes::KITTY, "kitty keyboard"),
    (Modes::WIN32_INPUT, "win32-input-mode"),
    (Modes::MODIFY_OTHER_KEYS, "modifyOtherKeys"),
    (Modes::MOUSE_BUTTONS.union(Modes::MOUSE_DRAGS).union(Modes::MOUSE_MOTION), "mouse"),
    (Modes::MOUSE_PIXELS, "pixel mouse"),
    (Modes::PASTE, "paste"),
    (Modes::FOCUS, "focus"),
    (Modes::RESIZE, "in-band resize"),
    (Modes::SCHEME, "colour scheme"),
    (Modes::GRAPHEMES, "graphemes"),
    (Modes::ALTERNATE_SCROLL, "alternate scroll"),
    (Modes::VISIBILITY, "visibility"),
    (Modes::TYPED_PASTE, "typed paste"),
];

pub(crate) fn each_name(modes: Modes) -> Vec<&'static str> {
    MODE_NAMES.iter().filter(|(mode, _)| modes.intersects(*mode)).map(|(_, name)| *name).collect()
}

pub(crate) fn names(modes: Modes) -> String {
    Some(each_name(modes).join(", ")).filter(|names| !names.is_empty()).unwrap_or_else(|| "none".into())
}
