//! The kinds of event, as the first word of a line tells them.

use vtin::Event;

/// The first word of each kind of event line, and the SGR number of its colour.
pub(crate) const KINDS: [(&str, u8); 14] = [
    ("key", 32),
    ("mouse", 36),
    ("click", 34),
    ("hold", 34),
    ("paste", 35),
    ("focus", 2),
    ("resize", 2),
    ("scheme", 2),
    ("reply", 2),
    ("unknown", 31),
    ("dropped", 31),
    ("visibility", 2),
    ("resumed", 2),
    ("other", 39),
];

/// The index of keys in [`KINDS`].
pub(crate) const KEY: usize = 0;

/// The index of an event's kind in [`KINDS`].
#[inline]
pub(crate) fn kind_of(event: &Event<'_>) -> usize {
    match event {
        Event::Key(_) => KEY,
        Event::Mouse(_) | Event::MouseLeave => 1,
        Event::Click(_) => 2,
        Event::Hold(_) => 3,
        Event::Paste(_) => 4,
        Event::Focus(_) => 5,
        Event::Resize(_) => 6,
        Event::Scheme(_) => 7,
        Event::Reply(_) => 8,
        Event::Unknown(_) => 9,
        Event::Dropped(_) => 10,
        Event::Visibility(_) => 11,
        Event::Resumed => 12,
        _ => 13,
    }
}
