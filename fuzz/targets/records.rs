//! Console records: any of them, in any reads; and VT text in records is the same as in bytes.

#![no_main]

use arbitrary::Arbitrary;
use vtin::console::{InputRecord, KeyRecord, MouseRecord, Record, Window};
use vtin::{Decoder, Event, MouseAction};
use vtin_fuzz::{Log, Setup, decode, repeats_much, reused};

#[derive(Arbitrary, Debug)]
enum Made<'a> {
    Text(&'a str),
    Key { down: bool, repeat: u8, virtual_key: u8, scan_code: u8, unit: u16, state: u16 },
    Mouse { x: i16, y: i16, buttons: u32, state: u16, flags: u8 },
    Size(i16, i16),
    Focus(bool),
    Other,
}

fn add_records(made: &Made<'_>, all: &mut Vec<InputRecord>) {
    let record = match *made {
        Made::Text(text) => {
            return all.extend(text.encode_utf16().map(|unit| InputRecord::from(KeyRecord::text(unit))));
        }
        Made::Key { down, repeat, virtual_key, scan_code, unit, state } => Record::Key(KeyRecord {
            down,
            repeat: repeat.into(),
            virtual_key: virtual_key.into(),
            scan_code: scan_code.into(),
            unit,
            state: state.into(),
        }),
        Made::Mouse { x, y, buttons, state, flags } => {
            Record::Mouse(MouseRecord { x, y, buttons, state: state.into(), flags: flags.into() })
        }
        Made::Size(columns, rows) => Record::Size { columns, rows },
        Made::Focus(focused) => Record::Focus(focused),
        Made::Other => Record::Other,
    };
    assert_eq!(InputRecord::from(record).get(), record);
    all.push(record.into());
}

/// Takes at most `most` events a call, as a host with a short array does.
fn run(
    decoder: &mut Decoder<&mut [u8]>,
    window: Option<[i16; 4]>,
    mut records: &[InputRecord],
    most: usize,
    log: &mut Log,
) {
    window.into_iter().for_each(|[left, top, right, bottom]| decoder.set_window(Window { left, top, right, bottom }));
    log.clear();
    loop {
        let read = &records[..most.min(records.len())];
        let mut events = decoder.feed_records(read, 0);
        let count = std::iter::from_fn(|| events.next().map(|event| log.push(event, &[]))).take(most).count();
        records = &records[read.len() - events.remaining().len()..];
        if records.is_empty() && count < most {
            break;
        }
    }
    log.drain(decoder.finish());
}

libfuzzer_sys::fuzz_target!(|input: ([u8; 4], Option<[i16; 4]>, Vec<Made<'_>>)| reused(|[whole, other, _], room| {
    let (header, window, made) = input;
    let setup = Setup { cursor_queries: 0, ..Setup::take(&mut &header[..]).unwrap() };
    let text: String =
        made.iter().filter_map(|made| if let Made::Text(text) = made { Some(*text) } else { None }).collect();
    if repeats_much(text.as_bytes()) {
        return;
    }
    let mut all = Vec::with_capacity(512);
    made.iter().for_each(|made| add_records(made, &mut all));
    let (room, other_room) = room.split_at_mut(setup.buffer_size);
    let mut decoder = setup.decoder(room);
    run(&mut decoder, window, &all, usize::MAX, whole);
    run(&mut decoder, window, &all, 1, other);
    assert_eq!(other, whole);

    all.retain(|record| matches!(record.get(), Record::Mouse(_)));
    run(&mut decoder, window, &all, usize::MAX, whole);
    let mut held = [false; 8];
    for event in whole.events() {
        let Event::Mouse(mouse) = event else { panic!("{event}") };
        match mouse.action {
            MouseAction::Press(button) => assert!(!std::mem::replace(&mut held[button as usize], true)),
            MouseAction::Release(button) => assert!(std::mem::take(&mut held[button as usize])),
            MouseAction::Drag(button) => assert!(held[button as usize]),
            MouseAction::Move => assert!(!held.contains(&true)),
            _ => {}
        }
    }

    // As units, C1 characters are 8-bit controls.
    if !text.contains(|character| matches!(character, '\u{80}'..'\u{a0}')) {
        all.clear();
        add_records(&Made::Text(&text), &mut all);
        run(&mut decoder, None, &all, usize::MAX, whole);
        decode(&mut setup.decoder(other_room), [(0, text.as_bytes())], usize::MAX, other);
        // An X10 mouse report may take a part of a character. Only as bytes can the rest then begin a win32 report.
        let may_differ = text.as_bytes().contains(&0x9b)
            && other.iter().any(|(_, bytes)| matches!(bytes, [0x1b, b'[', b'M', .., 0x80..=0xff]));
        assert!(may_differ || whole.events().eq(other.events()), "{whole:?}\n{other:?}");
    }
}));
