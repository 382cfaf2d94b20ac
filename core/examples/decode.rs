//! Decodes one read.

use vtin::{Decoder, Event};

fn main() {
    let mut decoder = Decoder::new(vec![0; vtin::BUFFER_SIZE]);
    let mut events = decoder.feed(b"hi\x1b[1;5A\x1b[<0;10;5M", 0);
    while let Some(event) = events.next() {
        match event {
            Event::Key(key) if !key.text.is_empty() => println!("insert {}", key.text),
            other => println!("{other}"),
        }
    }
}
