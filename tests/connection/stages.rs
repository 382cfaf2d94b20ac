//! The filters, gestures and coalescing, and the ways past them.

use vtin::console::{InputRecord, KeyRecord, Window};
use vtin::{Event, GestureOptions, Modes};

use crate::talk::*;

#[test]
fn releases_and_modifiers_arrive_only_if_asked_for() {
    let input = "^[57442;5u^[97;5u^[97;5:2u^[97;5:3u";
    for (releases, modifiers, wanted) in [
        (false, false, &["key press ctrl+a", "key press ctrl+a"][..]),
        (true, false, &["key press ctrl+a", "key repeat ctrl+a", "key release ctrl+a"]),
        (false, true, &["key press ctrl+leftcontrol", "key press ctrl+a", "key press ctrl+a"]),
    ] {
        for coalesces in [false, true] {
            let mut talk = Talk::unasked(Modes::DEFAULT, |options| {
                (options.key_releases, options.modifier_keys, options.coalesce_motion) =
                    (releases, modifiers, coalesces)
            });
            assert_eq!(talk.send(0, input), wanted);
        }
    }
}

#[test]
fn a_repeat_count_is_that_many_keys() {
    let mut talk = Talk::unasked(Modes::WIN32_INPUT, |_| {});
    let a = r#"key press a text="a" vk=65 scan=30"#;
    assert_eq!(talk.send(0, "^[65;30;97;1;0;3_\r^[65;30;97;1;0;1_"), [a, a, a, "key press enter", a]);
}

#[test]
fn records_take_the_same_way() {
    let mut talk = Talk::unasked(Modes::empty(), |_| {});
    let records: Vec<InputRecord> = "\x1b[A\r".encode_utf16().map(|unit| KeyRecord::text(unit).into()).collect();
    let mut events = talk.connection.feed_records(&records, 0);
    assert_eq!((events.next().map(line).unwrap(), events.remaining().len()), ("key press up".into(), 1));
    assert_eq!((events.next().map(line).unwrap(), events.next()), ("key press enter".into(), None));
    talk.connection.set_window(Window { left: 0, top: 10, right: 79, bottom: 33 });
    let size = [vtin::console::Record::Size { columns: 80, rows: 999 }.into()];
    assert_eq!(talk.connection.feed_records(&size, 0).next().map(line).unwrap(), "resize 80x24");
}

#[test]
fn gestures_hold_and_click_until_the_mouse_is_gone() {
    let mut gestures = GestureOptions::default();
    (gestures.hold, gestures.hold_interval) = (true, 1000);
    let mut talk = Talk::unasked(Modes::MOUSE_DRAGS, |options| options.gestures = Some(gestures));
    talk.send(0, "^[<0;1;1M");
    talk.change(|options| options.modes = Modes::MOUSE_MOTION);
    assert_eq!(talk.wait(600), ["500 hold left 0,0"]);
    assert_eq!(talk.send(1500, "\r"), ["key press enter", "hold left 0,0"]);
    assert_eq!(talk.send(1600, "^[<0;1;1m"), ["mouse release left 0,0", "click left 0,0 count=1"]);
    talk.send(3000, "^[<0;1;1M");
    talk.change(|options| options.modes = Modes::empty());
    assert_eq!(talk.wait(5000), NOTHING);
    talk.send(5000, "^[<0;1;1M");
    talk.change(|options| options.modes = Modes::PASTE);
    assert_eq!(talk.wait(5500).len(), 1);
    talk.leave();
    assert_eq!(talk.wait(9000), NOTHING);
}

#[test]
fn motion_is_coalesced_within_a_read() {
    let mut talk = Talk::unasked(Modes::MOUSE_MOTION, |options| options.coalesce_motion = true);
    assert_eq!(
        talk.send(0, "^[<35;1;1M^[<35;2;1M\r^[<35;3;1M"),
        ["mouse move none 1,0", "key press enter", "mouse move none 2,0"]
    );
    // What is held keeps its place when the host stops early and changes its mind.
    assert_eq!(talk.connection.feed(b"\x1b[<35;1;1M\x1b[<32;2;1M", 0).next().map(line).unwrap(), "mouse move none 0,0");
    talk.change(|options| options.coalesce_motion = false);
    assert_eq!(talk.send(0, "\r"), ["mouse drag left 1,0", "key press enter"]);
    assert_eq!(talk.connection.feed(b"\x1b[<35;1;1M\r\t", 0).next().map(line).unwrap(), "mouse move none 0,0");
}

#[test]
fn events_that_were_not_taken_are_due_at_once_and_come_first() {
    let mut talk = Talk::unasked(Modes::MOUSE_DRAGS, |options| options.gestures = Some(Default::default()));
    talk.send(0, "^[<0;1;1M");
    talk.connection.feed(b"\x1b[<0;1;1m", 0).next();
    talk.change(|options| options.gestures = None);
    assert_eq!(talk.connection.deadline(), Some(0));
    assert_eq!(talk.send(0, "\r"), ["click left 0,0 count=1", "key press enter"]);
    drop(talk.connection.expire(5));
    assert_eq!(talk.connection.deadline(), Some(0));
}

#[test]
fn the_fast_paths_are_lent_only_while_no_stage_acts() {
    let is_lent = |mut talk: Talk| talk.connection.fast_paths(b"a", 0).is_some();
    assert!(is_lent(Talk::unasked(Modes::KITTY, |_| {})) && is_lent(Talk::unasked(Modes::DEFAULT, |_| {})));
    assert!(!is_lent(Talk::new(Modes::DEFAULT)) && !is_lent(Talk::unasked(Modes::KITTY_EVENT_TYPES, |_| {})));
    assert!(!is_lent(Talk::unasked(Modes::DEFAULT, |options| options.paste_bursts = true)));
    let mut talk = Talk::new(Modes::KITTY).settle(KITTY, &[]);
    let (mut events, mut admit) = talk.connection.fast_paths(b"\x1b[97;1:3u\x1b[97u", 1000).unwrap();
    let mut is_wanted = || admit(&mut events.next().map(|event: Event<'_>| event.map_payloads(|_| &[])).unwrap());
    assert_eq!([is_wanted(), is_wanted()], [false, true]);
    drop(admit);
    assert!(talk.leave().ends_with("^[c"), "the key is down");
}

#[test]
fn debug_output_has_no_input() {
    let mut talk = Talk::unasked(Modes::PASTE, |_| {});
    talk.send(0, "^[200~secret");
    let events = format!("{:?}", talk.connection.feed(b"secret", 0));
    assert_eq!(events, "ConnectionEvents { remaining: 6, .. }");
    assert!(format!("{:?}", talk.connection).starts_with("Connection { options: "));
}

#[test]
fn defined_keys_hold_until_they_are_forgotten() {
    let mut talk = Talk::unasked(Modes::empty(), |_| {});
    talk.connection.define_key(b"\x1b[A", "f1".parse().unwrap()).unwrap();
    assert_eq!(talk.send(0, "^[A"), ["key press f1"]);
    talk.connection.forget_keys();
    assert_eq!(talk.send(0, "^[A"), ["key press up"]);
}

#[test]
fn text_runs_are_the_decoders_whatever_their_length() {
    let mut talk = Talk::unasked(Modes::empty(), |options| options.decoding.text_runs = true);
    for len in [2, 250, 252, 253, 256, 257, 2000] {
        let text = "a".repeat(len);
        assert_eq!(talk.send(0, &format!("{text}\r")), [&format!("key press none text=\"{text}\""), "key press enter"]);
    }
}
