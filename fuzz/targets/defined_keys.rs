//! With keys of the host's and with any Enter: cuts change nothing, and each key that was defined arrives as that.

#![no_main]

use vtin::{Event, Key, Mods, Shortcut};
use vtin_fuzz::{Setup, decode, repeats_much, reused, timed_reads};

libfuzzer_sys::fuzz_target!(|data: &[u8]| reused(|[whole, other, _], room| {
    let mut input = data;
    let Some(mut setup) = Setup::take(&mut input) else { return };
    let joined: Vec<u8> = timed_reads(input).flat_map(|(_, bytes)| bytes).copied().collect();
    if repeats_much(&joined) {
        return;
    }
    setup.options.any_enter = setup.cut % 2 == 0;
    // The first read names the keys, with 0xFD between them.
    let (mut reads, mut decoder, mut keys) = (timed_reads(input), setup.decoder(room), Vec::new());
    for (letter, bytes) in
        ('a'..='h').zip(reads.next().into_iter().flat_map(|(_, all)| all.split(|&byte| byte == 0xfd)))
    {
        if decoder.define_key(bytes, Shortcut::new(Key::Char(letter), Mods::SUPER)).is_ok() {
            keys.retain(|&(_, own)| own != bytes);
            keys.push((letter, bytes));
        }
    }
    decode(&mut decoder, reads.clone(), usize::MAX, whole);
    for size in [1, setup.cut] {
        decoder.set_cursor_queries(setup.cursor_queries);
        decode(&mut decoder, reads.clone(), size, other);
        assert_eq!(other, whole, "{size} bytes a read");
    }
    // win32 reports are unwrapped first, and behind a console kitty's Escape.
    let is_unwrapped = |bytes: &[u8]| bytes.contains(&b'_') || bytes.windows(3).any(|three| three == b"27u");
    for (letter, bytes) in keys.into_iter().filter(|(_, bytes)| !is_unwrapped(bytes)) {
        decode(&mut decoder, [(0, bytes)], usize::MAX, whole);
        let is_it = |event| matches!(event, Event::Key(key) if (key.key, key.mods) == (Key::Char(letter), Mods::SUPER));
        assert!(whole.len() == 1 && whole.events().all(is_it), "{bytes:?} gives {whole:?}");
    }
}));
