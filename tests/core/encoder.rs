use proptest::prelude::*;
use vtin::*;

use crate::captures::captures;
use crate::properties::config;
use crate::support::{Setup, key_of, only_event};

fn encode(encoder: &mut Encoder, event: &Event<'_>) -> Option<(Vec<u8>, bool)> {
    let needed = match encoder.encode(event, &mut []) {
        Err(EncodeError::BufferTooSmall { needed }) => needed,
        other => return other.ok().map(|encoded| (Vec::new(), encoded.exact)),
    };
    let mut buffer = vec![0; needed];
    let encoded = encoder.encode(event, &mut buffer).unwrap();
    assert_eq!(encoded.len, needed);
    Some((buffer, encoded.exact))
}

fn translate(mut encoder: Encoder, input: &str) -> String {
    let mut buffer = [0; 256];
    let events = Setup::default().run(&[(0, input.into())]);
    let pieces = events.iter().map(|(event, bytes)| {
        let len = encoder.translate(&event.event(), bytes, &mut buffer).unwrap();
        String::from_utf8(buffer[..len].to_vec()).unwrap()
    });
    pieces.collect()
}

#[test]
fn legacy_bytes_are_xterms() {
    for (input, wanted) in [
        ("\x1b[17;29;0;1;8;1_\x1b[89;21;25;1;8;1_\x1b[89;21;25;0;8;1_\x1b[17;29;0;0;0;1_", "\x19"),
        ("\x1b[65;30;97;1;0;3_\x1b[81;16;64;1;9;1_", "aaa@"),
        ("\x1b[97;6u\x1b[105;5u\x1b[32;5u\x1b[47;5u\x1b[49;5u\x1b[1094::119;5u", "\x01\t\0\x1f1\x17"),
        ("\x1b[97:65;4u\x1b[49:33;4u\x1b[97;7u\x1b[97;9u", "\x1bA\x1b!\x1b\x01"),
        ("\x1b[13;2u\x1b[9;2u\x1b[127;5u\x1b[127;3u\x1b[27u", "\r\x1b[Z\x08\x1b\x7f\x1b"),
        ("\x1b[57414u\x1b[57419;5u\x1b[57400;129u\x1b[57441u", "\r\x1b[1;5A1"),
        (
            "\x1b[P\x1b[13;2~\x1b[7~\x1b[57376u\x1b[57363u\x1b[3;5:2~\x1b[57398u",
            "\x1bOP\x1b[1;2R\x1b[H\x1b[25~\x1b[29~\x1b[3;5~",
        ),
        ("\x1b[1;80R\x1b]4;-1;rgb:0/0/0\x07", "\x1b[1;80R\x1b]4;-1;rgb:0/0/0\x07"),
        ("\x1b[0;;20320:22909u\x1b[51;3;35u", "你好#"),
        (
            "\x1bOA\x1b[?5;7z\x1b]11;rgb:1/2/3\x07\x1bP1+r41=42;43=44\x1b\\",
            "\x1bOA\x1b[?5;7z\x1b]11;rgb:1/2/3\x07\x1bP1+r41=42;43=44\x1b\\",
        ),
        ("\x1b[<0;1;1M[<0;1;1m\x1b[<0;NaN;1M\x1b[1;\x03", "\x1b[<0;1;1M\x1b[<0;1;1m\x03"),
        ("\x1b[0;0;27;1;0;1_\x1b[0;0;91;1;0;1_\x1b[0;0;73;1;0;1_", "\x1b[I"),
    ] {
        assert_eq!(translate(Encoder::legacy(), input), wanted, "{input:?}");
    }
}

#[test]
fn translating_keeps_a_chords_alt_and_completes_a_late_sequence() {
    assert_eq!(translate(Encoder::legacy(), "\x1b[116;3;116u"), "\x1bt");
    for whole in ["\x1b[?62c", "\x1b]11;#102030\x07", "\x1bP>|x\x1b\\", "\x1b_Gi=1;OK\x1b\\", "\x1b[M !\\"] {
        for at in [1, 2] {
            let events = Setup::default().run(&[(0, whole[..at].into()), (80, whole[at..].into())]);
            let (mut buffer, (event, bytes)) = ([0; 64], &events[1]);
            let len = Encoder::legacy().translate(&event.event(), bytes, &mut buffer).unwrap();
            assert_eq!((&bytes[..], &buffer[..len]), (&whole.as_bytes()[at..], whole.as_bytes()));
        }
    }
}

#[test]
fn kitty_keeps_legacy_forms_without_flags_1_and_8_and_sends_small_letters() {
    for (flags, input, wanted) in [
        (2, "\x1b[105;5u\x1b[109;5u\x1b[91;5u\x1b[105;7u\x1b[105;5:3u", "\t\r\x1b\x1b\t\x1b[105;5:3u"),
        (4, "\x1b[13;2u\x1b[57414u\x1b[105:73;6u\x1b[105;9u", "\r\r\x1b[105:73;6u\x1b[105;9u"),
        (1, "\x1b[105;5uФ\x1bФ", "\x1b[105;5uФ\x1b[1092;4u"),
        (28, "Ф", "\x1b[1092:1060;2;1060u"),
    ] {
        assert_eq!(translate(Encoder::kitty(flags), input), wanted, "{flags}");
    }
}

#[test]
fn win32_reports_are_those_of_the_specification() {
    let input = "\x1b[1;5P\x1b\x01A\x1b[97;1:3u\r\x1b[57419u😊";
    let wanted = [
        "112;59;0;1;8;1",
        "65;30;0;1;10;1",
        "65;30;65;1;16;1",
        "65;30;97;0;0;1",
        "13;28;13;1;0;1",
        "38;72;0;1;0;1",
        "0;0;55357;1;0;1",
        "0;0;56842;1;0;1",
    ];
    assert_eq!(translate(Encoder::win32(), input), wanted.map(|report| format!("\x1b[{report}_")).concat());
}

#[test]
fn a_key_from_a_record_gives_that_record() {
    let record =
        console::KeyRecord { down: true, repeat: 7, virtual_key: 0xde, scan_code: 0x28, unit: 0xe4, state: 0x80_0020 };
    let (mut decoder, records) = (Decoder::new([]), [record.into()]);
    let mut events = decoder.feed_records(&records, 0);
    let Some(Event::Key(key)) = events.next() else { panic!("no key") };
    assert_eq!((key.text, key.records().collect::<Vec<_>>()), ("ä", vec![record]));
}

/// kitty 0.26 differs from today's protocol in F3, and in what it sends for text.
#[test]
fn kitty_bytes_are_those_that_kitty_sent() {
    let mut checked = 0;
    for (name, flags) in [("kitty-flags1", 1), ("kitty-flags31", 31)] {
        let capture = captures().into_iter().find(|capture| capture.name == name).unwrap();
        for sample in capture.samples.iter().filter(|sample| {
            !sample.action.contains("F3") && !sample.action.contains(" (de") && !sample.action.contains(" (ru")
        }) {
            let bytes: Vec<u8> = sample
                .events
                .iter()
                .flat_map(|event| encode(&mut Encoder::kitty(flags), &event.event()).unwrap().0)
                .collect();
            // With a lock on, it also sends plain Enter as a sequence.
            if flags == 31 || !sample.action.starts_with("key Enter (") {
                assert_eq!(
                    Escaped(&bytes).to_string(),
                    Escaped(&sample.bytes).to_string(),
                    "{name}: {}",
                    sample.action
                );
                checked += 1;
            }
        }
    }
    assert!(checked > 1000);
}

#[test]
fn what_a_mode_does_not_have_is_reported() {
    for (modes, input) in [
        (Modes::empty(), "\x1b[97;1:3u"),
        (Modes::empty(), "\x1b[57441u"),
        (Modes::empty(), "\x1b[<0;1;1M"),
        (Modes::empty(), "\x1b[I"),
        (Modes::MOUSE_DRAGS, "\x1b[<35;1;1M"),
        (Modes::MOUSE_BUTTONS, "\x1b[<32;1;1M"),
        (Modes::KITTY_DISAMBIGUATE, "\x1b[97;1:3u"),
        (Modes::WIN32_INPUT, "\x1b[57398u"),
        (Modes::all(), "\x1b[?62c"),
    ] {
        assert_eq!(
            Encoder::new(modes).encode(&only_event(input.as_bytes()).event(), &mut [0; 64]),
            Err(EncodeError::Unsupported),
            "{input:?}"
        );
    }
    assert_eq!(
        encode(&mut Encoder::new(Modes::empty()), &Event::Paste(Paste::new(b"a~"))),
        Some((b"a~".to_vec(), false))
    );
}

#[test]
fn a_script_decodes_to_what_it_did_under_every_protocol() {
    for encoder in [Encoder::legacy(), Encoder::kitty(1), Encoder::kitty(31), Encoder::win32()] {
        let (mut reads, long) = (Vec::new(), "é~".repeat(400));
        let mut script = Script::new(encoder, |time, bytes| reads.push((time, bytes.to_vec())));
        script
            .text("Hé!\n")
            .unwrap()
            .shortcut("esc".parse().unwrap())
            .unwrap()
            .shortcut("ctrl+s".parse().unwrap())
            .unwrap();
        script
            .double_click(Button::Left, 3, 4)
            .unwrap()
            .drag(Button::Right, (0, 0), (5, 5))
            .unwrap()
            .paste(&long)
            .unwrap();
        let events = Setup { gestures: Some(GestureOptions::default()), ..Setup::default() }.run(&reads);
        let presses: Vec<_> =
            events.iter().filter_map(|(event, _)| key_of(event)).filter(|key| key.action == KeyAction::Press).collect();
        let bindings = ["H", "é", "!", "enter", "esc", "ctrl+s"].map(|binding| binding.parse::<Shortcut>().unwrap());
        assert!(
            presses.len() == 6 && bindings.iter().zip(&presses).all(|(binding, key)| binding.matches(key)),
            "{presses:?}"
        );
        assert_eq!(
            events.iter().flat_map(|(event, _)| event.event().text().to_vec()).collect::<Vec<_>>(),
            format!("Hé!{long}").as_bytes()
        );
        let clicks = events.iter().map(|(event, _)| event.to_string()).filter(|line| line.starts_with("click"));
        assert_eq!(clicks.collect::<Vec<_>>(), ["click left 3,4 count=1", "click left 3,4 count=2"]);
    }
}

fn any_key() -> impl Strategy<Value = Key> {
    prop_oneof![
        prop::sample::select(Key::NAMED),
        (b' '..=b'~').prop_map(|byte| Key::Char(byte.into())),
        any::<char>().prop_map(Key::Char),
        Just(Key::None)
    ]
}

fn any_modes() -> impl Strategy<Value = Modes> {
    let keyboards = prop_oneof![
        Just(0),
        1..32_u32,
        Just(Modes::WIN32_INPUT.bits()),
        Just(Modes::MODIFY_OTHER_KEYS.bits()),
        Just(Modes::APPLICATION_KEYS.bits())
    ];
    keyboards.prop_map(|bits| Modes::from_bits_truncate(bits) | Encoder::legacy().modes())
}

fn essence<'a>(key: &KeyEvent<'a>) -> (KeyAction, Key, Mods, &'a str) {
    (key.action, key.key, key.mods, key.text)
}

proptest! {
    #![proptest_config(config(30_000))]

    /// Both ways: what is called exact comes back, and what comes back is called exact.
    #[test]
    fn a_key_comes_back_wherever_the_protocol_can_say_it(
        modes in any_modes(),
        (key, shifted, base) in (any_key(), prop::option::weighted(0.2, any_key()), prop::option::weighted(0.2, any_key())),
        mods in prop_oneof![0..2_u8, 0..8_u8, 0..64_u8],
        locks in prop_oneof![Just(0), 0..8_u8],
        action in prop::sample::select(&[KeyAction::Press, KeyAction::Press, KeyAction::Repeat, KeyAction::Release][..]),
        (text_kind, other_text) in (0..4, "\\PC{1,3}"),
    ) {
        let own = match key.without_keypad() {
            Key::Char(character) if !character.is_control() => character.to_string(),
            _ => String::new(),
        };
        let text = [String::new(), own.to_ascii_uppercase(), own, other_text][text_kind as usize].clone();
        let text = if action == KeyAction::Release { "" } else { &text };
        let mut event = KeyEvent::new(key, Mods::from_bits_truncate(mods)).with_action(action).with_text(text);
        (event.shifted, event.base, event.locks) = (shifted, base, Locks::from_bits_truncate(locks));
        if let Some((bytes, exact)) = encode(&mut Encoder::new(modes), &Event::Key(event)) {
            let events = Setup::default().events(&bytes);
            prop_assert!(events.iter().all(|event| key_of(event).is_some()), "{:?}", events);
            let comes_back = matches!(&events[..], [only] if essence(&key_of(only).unwrap()) == essence(&event));
            prop_assert_eq!(exact, comes_back, "{} as {} gives {:?}", event, Escaped(&bytes), events);
        }
    }

    #[test]
    fn a_mouse_event_comes_back(code in 0..192_u32, x in -9..3000_i32, y in any::<i32>(), last in "[Mm]") {
        for event in Setup::default().events(format!("\x1b[<{code};{x};{y}{last}").as_bytes()) {
            let (bytes, exact) = encode(&mut Encoder::legacy(), &event.event()).unwrap();
            prop_assert!(exact);
            prop_assert_eq!(only_event(&bytes), event);
        }
    }

    #[test]
    fn a_paste_never_holds_its_end_marker(
        pieces in prop::collection::vec(prop::sample::select(vec![&b"\x1b"[..], b"[", b"201", b"~", b"\x1b[201~", b"\x9b", b"\xc2", b"\xc3", b"a"]), 0..24),
        part_len in 1..40_usize,
    ) {
        let (text, mut encoder) = (pieces.concat(), Encoder::legacy());
        let (mut bytes, mut exact) = (Vec::new(), true);
        for (part, more) in text.chunks(part_len).map(|part| (part, true)).chain([(&[][..], false)]) {
            let mut paste = Paste::new(part);
            paste.more = more;
            let (encoded, is_exact) = encode(&mut encoder, &Event::Paste(paste)).unwrap();
            bytes.extend(encoded);
            exact &= is_exact;
        }
        // A reader that was started by the 8-bit marker takes both end markers.
        for start in [&b"\x1b["[..], b"\x9b"] {
            let paste = only_event(&[start, &bytes[2..]].concat());
            prop_assert_eq!(paste.event(), Event::Paste(Paste::new(&bytes[6..bytes.len() - 6])));
            prop_assert_eq!(paste.event().text() == text, exact);
        }
    }
}

#[test]
fn kitty_with_every_flag_says_every_named_key() {
    for (&key, bits) in Key::NAMED.iter().flat_map(|key| (2..64).map(move |bits| (key, bits))) {
        let event = Event::Key(KeyEvent::new(key, Mods::from_bits_truncate(bits)).with_action(KeyAction::Release));
        let (bytes, exact) = encode(&mut Encoder::kitty(31), &event).unwrap();
        assert_eq!((only_event(&bytes).event(), exact), (event, true));
    }
}

#[test]
fn notifications_come_back() {
    for input in ["\x1b[I", "\x1b[O", "\x1b[48;24;80;384;640t", "\x1b[?997;1n", "\x1b[?997;2n", "\x1b[<288;1;1M"] {
        assert_eq!(encode(&mut Encoder::legacy(), &only_event(input.as_bytes()).event()), Some((input.into(), true)));
    }
}
