//! Native console records.

use vtin::Decoder;
use vtin::console::{InputRecord, KeyRecord, MouseRecord, Record, Window};

fn key(virtual_key: u16, scan_code: u16, unit: u16, down: bool, state: u32) -> InputRecord {
    KeyRecord { down, repeat: 1, virtual_key, scan_code, unit, state }.into()
}

fn text(text: &str) -> Vec<InputRecord> {
    text.encode_utf16().map(|unit| KeyRecord::text(unit).into()).collect()
}

fn repeated(character: char, repeat: u16) -> Vec<InputRecord> {
    vec![KeyRecord { repeat, ..KeyRecord::text(character as u16) }.into()]
}

fn mouse(x: i16, buttons: u32, flags: u32) -> InputRecord {
    Record::Mouse(MouseRecord { x, y: 104, buttons, state: 0, flags }).into()
}

fn wheel(delta: i16, flags: u32) -> InputRecord {
    mouse(0, u32::from(delta as u16) << 16, flags)
}

/// The event lines, cut to their heads and texts. They are the same with one record a read.
fn lines(records: &[InputRecord]) -> Vec<String> {
    let [whole, singly] = [records.len(), 1].map(|size| {
        let (mut decoder, mut lines) = (Decoder::new(vec![0; 116]), Vec::new());
        decoder.set_window(Window { left: 0, top: 100, right: 79, bottom: 123 });
        for read in records.chunks(size) {
            let mut events = decoder.feed_records(read, 0);
            while let Some(event) = events.next() {
                lines.push(event.to_string());
            }
        }
        let mut events = decoder.finish();
        while let Some(event) = events.next() {
            lines.push(event.to_string());
        }
        lines
    });
    assert_eq!(whole, singly);
    whole
        .iter()
        .map(|line| line.split(" vk=").next().unwrap().replace("key press ", "").replace("mouse ", ""))
        .collect()
}

#[test]
fn the_layout_is_that_of_input_record() {
    let bytes: [u8; 20] = *b"\x01\0\xff\xff\x01\0\0\0\x02\0\x41\0\x1e\0\x61\0\x20\0\0\0";
    // SAFETY: any bits are a valid record.
    let record: InputRecord = unsafe { std::mem::transmute(bytes) };
    let wanted = KeyRecord { down: true, repeat: 2, virtual_key: 0x41, scan_code: 0x1e, unit: 0x61, state: 0x20 };
    assert_eq!((record.get(), align_of::<InputRecord>()), (Record::Key(wanted), 4));
}

#[test]
fn vt_text_holds_sequences_reports_and_reports_of_sequences() {
    let input = "😊\x1b[<0;3;4M\x1b[89;21;25;1;8;1_\x1b[0;0;27;1;0;1_\x1b[0;0;91;1;0;1_\x1b[0;0;73;1;0;1_\u{9b}A\x1b[200~é\x1b[201~";
    assert_eq!(
        lines(&text(input)),
        ["😊 text=\"😊\"", "press left 2,3", "ctrl+y", "focus in", "up", "paste len=2 text=\"é\""]
    );
}

#[test]
fn nul_is_ctrl_space_and_a_chord_with_no_scan_code_is_not() {
    assert_eq!(
        lines(&[key(0x32, 0, 0, true, 0x18), key(0x41, 0, 0, true, 0xa), key(0x26, 0, 0, true, 0x100)]),
        ["ctrl+space", "ctrl+alt+a", "up"]
    );
}

#[test]
fn leaked_releases_and_other_records_do_not_break_a_sequence() {
    let between =
        [key(0x41, 30, 0x61, false, 0), key(0x10, 42, 0, true, 0x10), Record::Focus(true).into(), Record::Other.into()];
    let records = [text("\x1b"), between.to_vec(), text("[1;"), vec![key(0, 0, 0x3b, false, 0)], text("5A")].concat();
    assert_eq!(lines(&records), ["key release a", "shift+leftshift", "focus in", "ctrl+up"]);
}

#[test]
fn a_real_key_comes_after_what_was_pending() {
    let press = vec![key(0x41, 30, 0x61, true, 0)];
    assert_eq!(
        lines(&[text("\x1b"), press.clone(), text("\x1b[1;"), press].concat()),
        ["escape", "a text=\"a\"", "dropped incomplete len=4", "a text=\"a\""]
    );
}

#[test]
fn surrogates_pair_across_releases_and_alt_numpad() {
    let alt_code = |unit| {
        [
            key(0x12, 56, 0, true, 2),
            key(0x66, 77, 0, true, 2),
            key(0x66, 77, 0, false, 2),
            key(0x12, 56, unit, false, 0),
        ]
    };
    let typed = |records: &[InputRecord]| {
        lines(records).into_iter().filter(|line| !line.contains("leftalt")).collect::<Vec<_>>()
    };
    assert_eq!(typed(&[alt_code(0xd83d), alt_code(0xde0a)].concat()), ["😊 text=\"😊\""]);
    for virtual_key in [0, 0xe7, 0xff] {
        let halves = [(0xd83d, true), (0xd83d, false), (0xde0a, true), (0xde0a, false)];
        assert_eq!(typed(&halves.map(|(unit, down)| key(virtual_key, 0, unit, down, 0))), ["😊 text=\"😊\""]);
    }
    let lone = "dropped malformed len=2";
    assert_eq!(
        typed(&[0xde0a, 0xd83d, 0x61, 0xd83d].map(|unit| key(0, 0, unit, true, 0))),
        [lone, lone, "a text=\"a\"", lone]
    );
}

#[test]
fn alt_gr_types_and_a_dead_key_does_not() {
    let records = [
        key(0x45, 18, 0x20ac, true, 9),
        key(0xdc, 41, 0, true, 0),
        key(0xdc, 41, 0, false, 0),
        key(0x41, 30, 0xe2, true, 0),
    ];
    assert_eq!(lines(&records), ["€ text=\"€\" base=e", "â text=\"â\" base=a"]);
}

#[test]
fn repeat_counts_expand_in_fixed_memory() {
    assert_eq!(lines(&repeated('a', 65_535)), ["a text=\"a\" count=65535"]);
    assert_eq!(lines(&repeated('a', 0)), ["a text=\"a\""]);
    let paste =
        [text("\x1b[2"), repeated('0', 2), text("~"), repeated('é', 65_535), repeated('x', 65_535), text("\x1b[201~")]
            .concat();
    assert_eq!(lines(&paste), [format!("paste len=100 text=\"{}\" dropped={}", "é".repeat(50), 3 * 65_535 - 100)]);
    assert_eq!(lines(&repeated('\x1b', 65_535)).len(), 65_535);
}

#[test]
fn mouse_states_become_changes_relative_to_the_window() {
    let records = [
        mouse(1, 0, 1),
        mouse(1, 1, 0),
        mouse(2, 1, 1),
        mouse(2, 6, 0),
        mouse(2, 6, 0),
        mouse(3, 0, 1),
        mouse(3, 1, 2),
        mouse(3, 0x18, 0),
    ];
    let wanted = "move none 1,4|press left 1,4|drag left 2,4|release left 2,4|press right 2,4|press middle 2,4|release right 3,4|\
        release middle 3,4|move none 3,4|press left 3,4|release left 3,4|press back 3,4|press forward 3,4";
    assert_eq!(lines(&records).join("|"), wanted);
}

#[test]
fn wheel_deltas_become_steps() {
    let steps = |records: &[InputRecord]| {
        lines(records).iter().map(|line| line.split(' ').nth(1).unwrap().to_owned()).collect::<Vec<_>>().join(" ")
    };
    assert_eq!(steps(&[wheel(120, 4), wheel(-240, 4), wheel(120, 8), wheel(-128, 8)]), "up down down right left");
    assert_eq!(steps(&[wheel(128, 4); 30]), ["up"; 30].join(" "));
    assert_eq!(steps(&[wheel(40, 4), wheel(40, 4), wheel(-60, 4), wheel(-60, 4), wheel(40, 4)]), "down");
}

#[test]
fn size_records_give_the_windows_size_once_and_in_order() {
    let size: InputRecord = Record::Size { columns: 80, rows: 9001 }.into();
    assert_eq!(
        lines(&[text("1"), vec![size, size], text("2")].concat()),
        ["1 text=\"1\"", "resize 80x24", "2 text=\"2\""]
    );
    let (mut decoder, records) = (Decoder::new([]), [size]);
    let is_told = |right| {
        decoder.set_window(Window { left: 0, top: 0, right: 9, bottom: 9 });
        decoder.set_window(Window { left: 0, top: 0, right, bottom: 9 });
        decoder.feed_records(&records, 0).next().is_some()
    };
    assert_eq!([9, 9, 20, 20].map(is_told), [true, false, true, true]);
    let (mut decoder, records) = (Decoder::new([]), [Record::Size { columns: 0, rows: -1 }.into(), size]);
    assert_eq!(decoder.feed_records(&records, 0).next().unwrap().to_string(), "resize 80x9001");
}

#[test]
fn behind_a_console_kittys_escape_may_begin_a_sequence() {
    let mut setup = crate::support::Setup::default();
    (setup.options.kitty_in_paste, setup.options.alt_prefix) = (true, false);
    let reads = [(0, "\x1b[27u"), (10, "[A\x1b[27u"), (20, "x\x1b[200~a\x1b[13u\x1b[27u"), (30, "[201~\x1b[27u")];
    let wanted =
        ["key press up", "key press escape", "key press x text=\"x\"", r#"paste len=2 text="a\r""#, "key press escape"];
    assert_eq!(setup.lines(&reads.map(|(time, bytes)| (time, bytes.into()))), wanted);
}
