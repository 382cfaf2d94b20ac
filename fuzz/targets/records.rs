//! Console records: any of them, in any reads; and VT text in records is the same as in bytes.

#![no_main]

use arbitrary::Arbitrary;
use vtin::console::{InputRecord, KeyRecord, MouseRecord, Record, Window};
use vtin::{Decoder, Event, MouseAction};
use vtin_fuzz::{Setup, events, repeats_much};
use vtin_pump::OwnedEvent;

#[derive(Arbitrary, Debug)]
enum Made<'a> {
    Text(&'a str),
    Key { down: bool, repeat: u8, virtual_key: u8, scan_code: u8, unit: u16, state: u16 },
    Mouse { x: i16, y: i16, buttons: u32, state: u16, flags: u8 },
    Size(i16, i16),
    Focus(bool),
    Other,
}

fn records(made: &Made<'_>) -> Vec<InputRecord> {
    let record = match *made {
        Made::Text(text) => return text.encode_utf16().map(|unit| KeyRecord::text(unit).into()).collect(),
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
    vec![record.into()]
}

/// Takes at most `most` events a call, as a host with a short array does.
fn run(
    decoder: &mut Decoder<Vec<u8>>,
    window: Option<[i16; 4]>,
    mut records: &[InputRecord],
    most: usize,
) -> Vec<OwnedEvent> {
    window.into_iter().for_each(|[left, top, right, bottom]| decoder.set_window(Window { left, top, right, bottom }));
    let mut all = Vec::new();
    loop {
        let read = &records[..most.min(records.len())];
        let (mut events, before) = (decoder.feed_records(read, 0), all.len());
        all.extend(std::iter::from_fn(|| events.next().map(OwnedEvent::from)).take(most));
        records = &records[read.len() - events.remaining().len()..];
        if records.is_empty() && all.len() - before < most {
            break;
        }
    }
    let mut events = decoder.finish();
    all.extend(std::iter::from_fn(|| events.next().map(OwnedEvent::from)));
    all
}

libfuzzer_sys::fuzz_target!(|input: ([u8; 4], Option<[i16; 4]>, Vec<Made<'_>>)| {
    let (header, window, made) = input;
    let setup = Setup { cursor_queries: 0, ..Setup::take(&mut &header[..]).unwrap() };
    let text: String =
        made.iter().filter_map(|made| if let Made::Text(text) = made { Some(*text) } else { None }).collect();
    if repeats_much(text.as_bytes()) {
        return;
    }
    let all: Vec<_> = made.iter().flat_map(records).collect();
    let mut decoder = setup.decoder();
    let whole = run(&mut decoder, window, &all, usize::MAX);
    assert_eq!(run(&mut decoder, window, &all, 1), whole);

    // As units, C1 characters are 8-bit controls.
    if !text.contains(|character| matches!(character, '\u{80}'..'\u{a0}')) {
        assert_eq!(run(&mut decoder, None, &records(&Made::Text(&text)), usize::MAX), events(&setup, text.as_bytes()));
    }

    let mice: Vec<_> = all.into_iter().filter(|record| matches!(record.get(), Record::Mouse(_))).collect();
    let mut held = std::collections::HashSet::new();
    for event in run(&mut decoder, window, &mice, usize::MAX) {
        let Event::Mouse(mouse) = event.event() else { panic!("{event}") };
        match mouse.action {
            MouseAction::Press(button) => assert!(held.insert(button)),
            MouseAction::Release(button) => assert!(held.remove(&button)),
            MouseAction::Drag(button) => assert!(held.contains(&button)),
            MouseAction::Move => assert!(held.is_empty()),
            _ => {}
        }
    }
});
