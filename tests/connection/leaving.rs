//! Leaving, and starting again.

use vtin::{Modes, Query};

use crate::pastes::{contents, offer, typed};
use crate::talk::*;

fn kitty(modes: Modes) -> Talk {
    Talk::new(modes).settle(KITTY, &[])
}

#[test]
fn a_fence_goes_out_only_if_something_is_on_its_way() {
    let (mouse, keys) = (Modes::MOUSE_DRAGS, Modes::KITTY);
    for (modes, input, time, is_fenced) in [
        (mouse, "", 1000, false),
        (mouse, "^[<0;1;1M", 9000, true),
        (mouse, "^[<0;1;1M^[<0;1;1m", 1499, true),
        (mouse, "^[<0;1;1M^[<0;1;1m", 1500, false),
        (mouse, "^[<0;1;1M^[<2;1;1M^[<0;1;1m", 9000, true),
        (mouse, "^[<0;1;1M^[<0;1;1M^[<2;1;1m", 9000, true),
        (mouse, "^[<0;1;1M^[<35;1;1M", 9000, false),
        (Modes::PASTE, "^[<0;1;1M", 9000, false),
        (Modes::MOUSE_MOTION, "", 9000, true),
        (keys, "^[97u", 9000, true),
        (keys, "^[97u^[97;1:2u", 9000, true),
        (keys, "^[97u^[98u^[97;1:3u", 9000, true),
        (keys, "^[97u^[98;1:3u^[97;1:3u", 9000, false),
        (keys, "^[97u^[O", 9000, false),
        (keys, "^[A", 9000, true),
        (keys, "^[0;;97u", 9000, false),
        (Modes::KITTY_EVENT_TYPES, "a", 9000, true),
        (Modes::KITTY_DISAMBIGUATE, "^[97;5u", 9000, false),
        (Modes::PASTE, "^[1;", 1000, true),
    ] {
        let mut talk = kitty(modes);
        talk.send(1000, input);
        talk.now = time;
        let busy_until = talk.connection.leaving().busy_until.unwrap();
        assert_eq!((talk.leave().ends_with("^[c"), time < busy_until), (is_fenced, is_fenced), "{input}");
        assert_eq!(talk.connection.has_left(), !is_fenced);
        talk.send(time + 10, FENCE);
        assert!(talk.connection.has_left() && talk.connection.reads_singly());
    }
    for (input, is_fenced) in
        [("^[65;30;97;1;0;1_", true), ("^[65;30;97;1;0;1_^[65;30;65;0;16;1_", false), ("a", false)]
    {
        let mut talk = Talk::new(Modes::WIN32_INPUT).settle(XTERM, &[(9001, 2)]);
        talk.send(1000, input);
        assert_eq!(talk.leave().ends_with("^[c"), is_fenced);
    }
}

#[test]
fn the_reports_of_a_mode_that_has_just_gone_on_or_off_are_waited_for() {
    let (none, keys) = (Modes::empty(), Modes::KITTY);
    for (from, to, time, is_fenced) in [
        (none, Modes::FOCUS, 1029, true),
        (none, Modes::FOCUS, 1030, false),
        (keys, none, 1029, true),
        (Modes::FOCUS, keys, 1000, false),
    ] {
        let mut talk = kitty(from);
        talk.change(|options| options.modes = to);
        talk.now = time;
        assert_eq!(talk.leave().ends_with("^[c"), is_fenced);
    }
}

#[test]
fn the_wait_is_three_round_trips_within_bounds() {
    for (round_trip, patience) in [(10, 300), (150, 450), (900, 2000)] {
        let mut talk = Talk::new(Modes::MOUSE_MOTION);
        talk.wait(0);
        talk.send(round_trip, "^[>0;0;0c^[?62c");
        assert_eq!(talk.connection.leaving().patience, patience);
        talk.leave();
        assert_eq!(talk.wait(9000), [format!("{} left", round_trip + patience)]);
    }
}

#[test]
fn a_mute_terminal_is_waited_for_only_at_the_start() {
    let mut talk = Talk::new(Modes::MOUSE_MOTION);
    talk.wait(300);
    assert_eq!((talk.connection.leaving().busy_until, talk.connection.leaving().latest), (None, 750));
    assert_eq!((talk.leave(), talk.wait(9000)), ("^[?1003l^[?1002l^[?1000l^[?1006l".into(), vec!["750 left".into()]));
    // One that answers meanwhile gets the fence then.
    let mut talk = Talk::new(Modes::MOUSE_MOTION);
    talk.wait(300);
    talk.leave();
    assert_eq!((talk.send(400, "^[>0;0;0c^[?62c"), talk.connection.has_left()), (vec!["> ^[c".into()], false));
    let mut talk = Talk::new(Modes::MOUSE_MOTION);
    talk.wait(2000);
    assert!(!talk.leave().contains('c') && talk.connection.has_left());
}

#[test]
fn behind_a_hasty_host_the_last_fence_lingers_for_the_link() {
    let mut talk = Talk::new(Modes::MOUSE_MOTION);
    talk.wait(0);
    talk.send(2, "^[?61;6;7c");
    assert_eq!(talk.connection.leaving().patience, 2000);
    talk.send(40, "^P>|new^\\");
    talk.leave();
    assert_eq!((talk.send(41, "^[?61;6;7c"), talk.wait(900)), (vec![], vec!["131 left".into()]));
}

#[test]
fn input_that_never_pauses_does_not_hold_up_the_leaving() {
    for (modes, start, end) in [(Modes::MOUSE_MOTION, "", 3500), (Modes::PASTE, "^[200~", 11_000)] {
        let mut talk = kitty(modes);
        talk.send(1000, start);
        talk.leave();
        talk.connection.leave(2000);
        talk.send(end - 1, "a");
        assert!(!talk.connection.has_left());
        assert_eq!(talk.connection.deadline().map(|due| due.max(3500)), Some(end));
        assert_eq!((talk.send(end, "a").len(), talk.connection.has_left()), (1, true));
    }
}

#[test]
fn an_open_paste_is_drained_with_no_fence() {
    let mut talk = kitty(Modes::PASTE);
    talk.send(1100, "^[200~a");
    assert_eq!((talk.connection.leaving().paste_patience, talk.leave()), (Some(500), "^[?2004l".into()));
    assert!(talk.wait(1599).is_empty() && !talk.connection.reads_singly());
    assert_eq!((talk.send(1599, "b"), talk.wait(2098)), (vec![], vec![]));
    assert_eq!(
        (talk.send(2098, "^[201~"), talk.connection.has_left()),
        (vec![r#"paste len=2 text="ab""#.into()], true)
    );
    talk.connection.resume();
    talk.send(3000, "^[200~a");
    talk.wait(5000);
    talk.leave();
    let ending = [r#"5500 paste len=1 text="a" unterminated=1"#, "5500 left"];
    assert_eq!(talk.wait(9000), ending, "a paste that has stalled gets its time too");
}

#[test]
fn a_typed_paste_is_drained_and_a_new_offer_declined() {
    let mut talk = typed();
    talk.send(1000, &offer());
    assert_eq!((talk.leave(), talk.connection.has_left()), ("^[?5522l".into(), false));
    assert_eq!((talk.send(1005, &offer()), talk.connection.has_left()), (vec![], false));
    assert_eq!((talk.send(1010, &contents("aGk=")).len(), talk.connection.has_left()), (1, true));
}

#[test]
fn a_guessed_paste_and_the_clipboard_are_waited_for() {
    let mut talk = Talk::unasked(Modes::empty(), |options| options.paste_bursts = true);
    talk.send(0, "one\rtwo\rthree\r");
    talk.leave();
    assert!(!talk.connection.has_left() && talk.wait(900).len() == 2);
    let mut talk = kitty(Modes::empty());
    talk.ask(Query::Clipboard("c"), u64::MAX);
    talk.leave();
    assert_eq!(talk.wait(9000), ["1500 #1 timed out", "1500 left"]);
}

#[test]
fn requests_end_with_the_leaving() {
    let mut talk = kitty(Modes::empty());
    talk.ask(Query::Cursor, u64::MAX);
    talk.ask(Query::Status, u64::MAX);
    assert_eq!((talk.leave(), talk.connection.has_left()), (String::new(), false));
    assert_eq!(talk.send(1010, "^[5;5R^[?62c"), ["#1 reply cursor 4,4", "#2 timed out"]);
    assert!(talk.connection.has_left());
}

#[test]
fn what_is_pending_does_not_outlast_the_leaving() {
    let mut talk = Talk::unasked(Modes::empty(), |_| {});
    talk.send(0, "^");
    talk.leave();
    assert_eq!(talk.wait(0), ["0 key press escape"]);
    for (has_read, wanted) in [(true, "key press enter"), (false, r#"paste len=2 text="a\r""#)] {
        talk.connection.resume();
        talk.send(0, "^[200~a");
        talk.connection.note_left(has_read);
        talk.connection.resume();
        assert!(talk.send(0, "\r^[201~").contains(&wanted.into()));
    }
}

#[test]
fn what_was_found_on_is_left_on() {
    let modes = Modes::DEFAULT | Modes::GRAPHEMES | Modes::ALTERNATE_SCROLL;
    for (found, restore) in [
        (&[(2004, 1), (2027, 3)][..], "^[?1007l^[?1004l^[?1002l^[?1000l^[?1006l^[>4m"),
        (
            &[(1003, 1), (1006, 1), (1016, 1), (1007, 1)],
            "^[?2027l^[?1004l^[?2004l^[?1002l^[?1000l^[?1006l^[?1006h^[?1016h^[?1003h^[>4m",
        ),
        (&[(1000, 1), (1004, 1), (2004, 1), (1007, 1), (2027, 1)], "^[?1002l^[?1000l^[?1006l^[?1000h^[>4m"),
    ] {
        let mut talk = Talk::new(modes).settle(XTERM, found);
        assert_eq!((talk.connection.leaving().to_string(), talk.leave()), (escaped(restore), restore.into()));
    }
    for (level, restore) in [(2, ""), (1, "^[>4m")] {
        let mut talk = Talk::new(Modes::MODIFY_OTHER_KEYS);
        talk.wait(0);
        assert!(talk.send(10, XTERM)[0].ends_with("$p^[?4m^[>4;2m^[c"));
        talk.send(20, &format!("^[?1003;1$y^[>4;{level}m^[?62c"));
        assert_eq!(talk.leave(), restore);
    }
}

#[test]
fn what_turns_out_to_have_been_on_is_put_back() {
    for (found, put_back) in [(2004, "> ^[?2004h"), (1003, "> ^[?1003h"), (1006, "> ^[?1006h"), (1004, "")] {
        let mut talk = Talk::new(Modes::PASTE | Modes::MOUSE_BUTTONS);
        talk.wait(0);
        talk.send(10, KITTY);
        assert_eq!(talk.leave(), "^[?2004l^[?1000l^[?1006l");
        lines(talk.connection.feed(escaped(&states(&[(found, 1)])).as_bytes(), 20));
        assert_eq!(talk.connection.has_left(), put_back.is_empty());
        assert_eq!((talk.send(20, "").concat(), talk.connection.has_left()), (put_back.into(), true));
    }
}

#[test]
fn pixels_with_no_tracking_do_not_keep_a_found_mouse_off() {
    let mut talk = Talk::new(Modes::MOUSE_BUTTONS);
    talk.wait(0);
    talk.send(10, KITTY);
    assert_eq!(talk.change(|options| options.modes = Modes::MOUSE_PIXELS), "^[?1000l^[?1006l");
    assert_eq!(talk.send(20, &states(&[(1003, 1)])), ["> ^[?1003h"]);
}

#[test]
fn starting_again_switches_off_what_a_child_left_on() {
    let mouse = "^[?1003l^[?1002l^[?1000l^[?1016l^[?1006l";
    for (introduction, found, swept) in [
        (KITTY, &[(2031, 2), (2004, 1), (2048, 0)][..], format!("^[<16u^[?2031l^[?1004l{mouse}")),
        ("^[?1u^[?62c", &[(1000, 1)], format!("^[?1004l^[?2004l{mouse}^[?1000h")),
        (XTERM, &[], format!("^[?1004l^[?2004l{mouse}^[>4m")),
    ] {
        let mut talk = Talk::new(Modes::SCHEME).settle(introduction, found);
        talk.leave();
        talk.connection.resume();
        assert_eq!((talk.write(), talk.write()), (swept + "^[?2031h", String::new()));
    }
    let mut talk = kitty(Modes::MOUSE_MOTION);
    talk.leave();
    talk.connection.resume();
    assert_eq!(talk.write(), "^[?1006h^[?1000h^[?1002h^[?1003h", "nobody else has had it");
}

#[test]
fn questions_whose_replies_a_restore_has_read_are_asked_again() {
    let mut talk = Talk::new(Modes::empty());
    talk.wait(0);
    talk.connection.note_left(true);
    assert!(talk.connection.has_left());
    talk.connection.resume();
    assert_eq!(talk.write(), QUESTIONS);
}

#[test]
fn a_drag_is_fenced_while_the_questions_are_out_again() {
    let mut talk = Talk::new(Modes::MOUSE_DRAGS).settle(XTERM, &[]);
    talk.send(1000, "^[<0;1;1M");
    talk.connection.resume();
    talk.write();
    let leaving = talk.connection.leaving();
    assert_eq!((leaving.fences_out, leaving.busy_until), (1, Some(u64::MAX)));
}
