//! Ctrl with a punctuation key. Its record has no character, and the core can only assume the US layout.

use vtin::{Key, KeyEvent};

/// Gives `key` the character that `layout` has for its virtual key, together with that key's scan code.
pub(crate) fn relabel(key: &mut KeyEvent<'_>, layout: impl FnOnce(u16) -> Option<(u16, char)>) {
    let is_punctuation = |virtual_key| matches!(virtual_key, 0xba..=0xc1 | 0xdb..=0xdf | 0xe2);
    let Some(record) = key.record.filter(|record| is_punctuation(record.virtual_key) && record.unit < 0x20) else {
        return;
    };
    // Another scan code says that the key was pressed on another layout, as over SSH.
    let Some((_, character)) = layout(record.virtual_key)
        .filter(|&(scan_code, character)| scan_code == record.scan_code && !character.is_control())
    else {
        return;
    };
    let plain = Key::Char(character.to_lowercase().next().unwrap_or(character));
    if plain != key.key {
        (key.base, key.shifted, key.key) = (Some(key.key).filter(|_| !character.is_ascii()), None, plain);
    }
}

#[cfg(test)]
#[test]
fn the_layout_names_the_key_unless_it_is_not_the_keyboards() {
    let german = |virtual_key| {
        [(0xbf, 0x2b, '#'), (0xba, 0x1a, 'Ü')].into_iter().find(|key| key.0 == virtual_key).map(|key| (key.1, key.2))
    };
    for (report, wanted) in [
        ("191;43;28;1;8;1", "ctrl+#"),
        ("186;26;27;1;8;1", "ctrl+ü base=["),
        ("191;53;0;1;8;1", "ctrl+/"),
        ("191;43;39;1;16;1", "shift+' text=\"'\""),
    ] {
        let (mut decoder, bytes) = (vtin::Decoder::new([]), format!("\x1b[{report}_"));
        let mut events = decoder.feed(bytes.as_bytes(), 0);
        let Some(vtin::Event::Key(mut key)) = events.next() else { panic!("no key") };
        relabel(&mut key, german);
        assert!(key.to_string().starts_with(&format!("key press {wanted} vk")), "{key}");
    }
}
