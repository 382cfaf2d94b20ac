//! One table of bindings, matched against the same keys as four protocols send them.

use vtin::{Decoder, Event, Shortcut, ShortcutError};

fn main() -> Result<(), ShortcutError> {
    let bindings: [(Shortcut, &str); 2] = [("Ctrl+S".parse()?, "save"), ("?".parse()?, "help")];
    let inputs = [
        ("legacy", "\x13?"),
        ("modifyOtherKeys", "\x1b[27;5;115~\x1b[27;2;63~"),
        ("kitty, Russian layout", "\x1b[1099::115;5u\x1b[55:63;2u"),
        ("win32-input-mode", "\x1b[83;31;19;1;8;1_\x1b[191;53;63;1;16;1_"),
    ];
    let mut decoder = Decoder::new([0; 64]);
    for (protocol, bytes) in inputs {
        let mut events = decoder.feed(bytes.as_bytes(), 0);
        while let Some(Event::Key(key)) = events.next() {
            if let Some((shortcut, command)) = bindings.iter().find(|(shortcut, _)| shortcut.matches(&key)) {
                println!("{protocol}: {shortcut} is {command}");
            }
        }
    }
    Ok(())
}
