//! One stream of kitty input: as an old program expects it, as console records, and as text alone.

use vtin::{Decoder, EncodeError, Encoder, Escaped, Event};

fn main() -> Result<(), EncodeError> {
    let (mut decoder, mut encoder) = (Decoder::new([0; 64]), Encoder::legacy());
    let (mut legacy, mut records, mut text) = (Vec::new(), Vec::new(), Vec::new());
    let mut buffer = [0; 256];

    let mut events = decoder.feed(b"\x1b[104;;104u\x1b[104;1:3u\x1b[121;5u\x1b[?62c", 0);
    while let Some((event, bytes)) = events.next_with_bytes() {
        let len = encoder.translate(&event, bytes, &mut buffer)?;
        legacy.extend_from_slice(&buffer[..len]);
        text.extend_from_slice(event.text());
        if let Event::Key(key) = event {
            records.extend(key.records().map(|record| (record.virtual_key, record.down)));
        }
    }
    println!("legacy: {}\nrecords: {records:?}\ntext: {}", Escaped(&legacy), Escaped(&text));
    Ok(())
}
