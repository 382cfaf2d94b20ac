//! Requests, and fences that are lost or late.

use vtin::{ColorSlot, Modes, Query, Request};

use crate::talk::*;

const BACKGROUND: Query<'_> = Query::Color(ColorSlot::Background);

fn xterm() -> Talk {
    Talk::new(Modes::empty()).settle(XTERM, &[])
}

/// At the time 1700, the request #1 for the cursor has timed out and #2 is out.
fn after_a_timeout() -> Talk {
    let mut talk = xterm();
    talk.ask(Query::Cursor, 700);
    assert_eq!(talk.wait(1700), ["1700 #1 timed out"]);
    assert_eq!(talk.ask(Query::Cursor, 5000), "^[6n^[c");
    talk
}

#[test]
fn requests_between_two_writes_share_a_fence_and_the_next_wait_for_it() {
    let mut talk = xterm();
    talk.connection.ask(Query::Termcap("TN"), 500, 1000);
    talk.connection.ask(Request::raw("\x1b[21t", "\x1b]l"), 500, 1000);
    assert_eq!(talk.ask(Query::Termcap("Co"), 500), "^P+q544e^\\^[21t^P+q436f^\\^[c");
    assert_eq!(talk.ask(Query::Termcap("RGB"), 500), "");
    assert_eq!(
        talk.send(1010, "\r^]lvi\x07^]lvi\x07"),
        ["key press enter", r#"#2 unknown osc text="lvi""#, r#"unknown osc text="lvi""#]
    );
    let rest = [r#"#3 reply termcap name="Co" text="8""#, "#1 unsupported", "> ^P+q524742^\\^[c"];
    assert_eq!(talk.send(1010, "^P1+r436f=38^\\^[?62c"), rest);
    assert_eq!(talk.send(1020, "^P1+r524742=38^\\^[?62c"), [r#"#4 reply termcap name="RGB" text="8""#]);
    assert_eq!(talk.connection.deadline(), None);
}

#[test]
fn room_is_limited_and_is_used_again() {
    let mut talk = xterm();
    let long = "x".repeat(1000);
    for round in 0..3 {
        let ask = |talk: &mut Talk, query| talk.connection.ask(query, 500, 1000);
        assert!(
            ask(&mut talk, Query::Termcap(&long)).is_some() && ask(&mut talk, Query::Termcap(&long[..25])).is_none()
        );
        assert!(ask(&mut talk, Query::Termcap(&long[..24])).is_some());
        assert_eq!(std::iter::from_fn(|| ask(&mut talk, Query::Status)).count(), 62, "{round}");
        assert!(talk.write().len() < 8192);
        assert_eq!(talk.send(1000, FENCE).len(), 64);
    }
}

#[test]
fn ids_wrap_around_past_the_open_ones() {
    let mut talk = Talk::with(Modes::empty(), |_, terminal| terminal.term = "dumb");
    assert_eq!(talk.connection.ask(Query::Status, u64::MAX, 0), Some(1));
    for wanted in (2..u16::MAX).chain([2]) {
        assert_eq!(talk.connection.ask(Query::Status, 0, 0), Some(wanted));
        talk.connection.cancel(wanted);
        assert_eq!(talk.connection.feed(&[], 0).next(), Some(vtin::Received::TimedOut(wanted)));
    }
}

#[test]
fn da1_is_its_own_fence_and_one_more() {
    let mut talk = xterm();
    assert_eq!(talk.ask(Query::Da1, 500), "^[c^[c");
    assert_eq!(talk.send(1010, "^[?62c^[?62c"), ["#1 reply da1 params=62"]);
    for question in ["\x1b[c", "a\x1b[0c"] {
        talk.ask(Request::raw(question, "\x1b[?"), 500);
        assert!(
            matches!(&talk.send(1020, "^[?62c^[?62c")[..], [answer] if answer.ends_with(r#" unknown csi text="?62c""#))
        );
    }
    talk.ask(Request::raw("[c\x1b[?1;1;0S", "\x1b[?"), 500);
    assert_eq!(talk.send(1030, FENCE), ["#4 unsupported"]);
}

#[test]
fn a_cursor_report_is_f3_unless_it_is_awaited() {
    let mut talk = xterm();
    talk.ask(Query::Cursor, 5000);
    assert_eq!(talk.wait(3000), NOTHING);
    assert_eq!(talk.send(3000, "^[1;2R^[?62c^[1;2R"), ["#1 reply cursor 1,0", "key press shift+f3"]);
    talk.ask(Query::Cursor, 5);
    assert_eq!(talk.wait(3010), ["3005 #2 timed out"]);
    assert_eq!(talk.send(3010, "^[1;2R^[?62c"), ["reply cursor 1,0"]);
    talk.ask(Query::Cursor, 500);
    assert_eq!(talk.send(3020, "^[?62c^[1;2R"), ["#3 unsupported", "key press shift+f3"]);
}

#[test]
fn a_lost_fence_shifts_no_later_one() {
    let mut talk = after_a_timeout();
    assert_eq!(talk.send(1710, "^[5;5R^[?62c\r"), ["key press enter"]);
    assert_eq!(talk.wait(2000), ["1750 #2 reply cursor 4,4"]);
    talk.ask(Query::Cursor, 500);
    assert_eq!(talk.send(2010, "^[6;6R^[?62c"), ["#3 reply cursor 5,5"]);
    assert_eq!(talk.send(2020, "^[?62c^[?62c"), ["reply da1 params=62"], "one may be the lost one after all");
    let mut talk = after_a_timeout();
    assert_eq!((talk.send(1820, FENCE), talk.wait(3000)), (vec![], vec!["1860 #2 unsupported".into()]));
}

#[test]
fn a_late_answer_is_an_event_and_not_the_next_requests() {
    let mut talk = after_a_timeout();
    assert_eq!(talk.send(1710, "^[5;5R^[?62c^[6;6R^[?62c"), ["#2 reply cursor 5,5", "reply cursor 4,4"]);
    assert_eq!(talk.connection.deadline(), None);
    // On a link that has become slow, the second comes as long after the first as it was asked.
    let mut talk = after_a_timeout();
    assert_eq!((talk.send(1821, "^[5;5R^[?62c"), talk.connection.deadline()), (vec![], Some(2621)));
    assert_eq!(talk.send(2600, "^[6;6R")[0], "#2 reply cursor 5,5");
}

#[test]
fn a_doubt_lasts_while_replies_trickle_in() {
    let mut talk = after_a_timeout();
    talk.send(1710, "^[5;5R^[?62c^[6;");
    assert_eq!(talk.wait(2700), NOTHING);
    assert_eq!(talk.send(2700, "6R")[0], "#2 reply cursor 5,5");
    let mut talk = after_a_timeout();
    talk.connection.cancel(2);
    talk.wait(1700);
    talk.connection.ask(Query::Status, 5000, 1700);
    talk.ask(Query::Da3, 5000);
    talk.send(1710, "^[?62c^[0n");
    assert_eq!((talk.wait(2700), talk.send(2700, FENCE)), (vec![], vec![]));
    assert_eq!(talk.wait(9000).len(), 2);
}

#[test]
fn of_two_doubtful_replies_the_last_is_the_answer() {
    let mut talk = after_a_timeout();
    talk.connection.cancel(2);
    assert_eq!(talk.wait(1700), ["1700 #2 timed out"]);
    talk.ask(Query::Cursor, 5000);
    assert_eq!(talk.send(1710, "^[5;5R^[?62c^[6;6R^[?62c"), NOTHING);
    assert_eq!(talk.wait(2000), ["1750 reply cursor 4,4", "1750 #3 reply cursor 5,5"]);
}

#[test]
fn a_doubt_that_outlasts_the_timeout_gives_no_answer() {
    for (timeout, ends) in
        [(49, &["1749 reply cursor 4,4", "1749 #2 timed out"][..]), (50, &["1750 #2 reply cursor 4,4"])]
    {
        let mut talk = xterm();
        talk.ask(Query::Cursor, 700);
        talk.wait(1700);
        talk.ask(Query::Cursor, timeout);
        talk.send(1710, "^[5;5R^[?62c");
        assert_eq!(talk.wait(2000), ends);
    }
}

#[test]
fn too_many_doubtful_replies_are_no_sign_of_a_lack() {
    let mut talk = xterm();
    talk.ask(Query::Cursor, 10);
    talk.wait(1010);
    (0..25).for_each(|_| _ = talk.connection.ask(Query::Status, 500, 1010));
    talk.write();
    assert_eq!(talk.send(1020, &("^[0n".repeat(25) + FENCE)), ["reply status params=0", "#26 timed out"]);
    assert_eq!(talk.wait(2000).iter().filter(|line| line.ends_with("reply status params=0")).count(), 24);
}

#[test]
fn a_request_that_never_ends_holds_up_the_next_only_for_a_while() {
    let mut talk = xterm();
    talk.ask(Query::Status, u64::MAX);
    talk.ask(Query::Cursor, u64::MAX);
    assert_eq!(talk.wait(2020), ["2020 > ^[6n^[c", "2020 #1 timed out"]);
    // An answer whose fence is lost holds them up still less.
    let mut talk = xterm();
    talk.ask(Query::Status, u64::MAX);
    talk.send(1010, "^[0n");
    assert_eq!((talk.ask(Query::Cursor, 500), talk.wait(1200)), (String::new(), vec!["1110 > ^[6n^[c".into()]));
}

#[test]
fn fences_that_are_long_gone_are_forgotten() {
    for (time, at_once) in [(10_999, 0), (11_000, 1)] {
        let mut talk = xterm();
        talk.ask(Query::Cursor, 5);
        talk.wait(time);
        talk.ask(Query::Cursor, 500);
        assert_eq!(talk.send(time + 10, "^[5;5R^[?62c").len(), at_once);
    }
    let mut talk = xterm();
    for round in 0..40 {
        talk.ask(Query::Cursor, 1);
        assert_eq!(talk.wait(1001 + round).len(), 1);
    }
    talk.ask(Query::Cursor, 500);
    talk.send(1050, "^[5;5R^[?62c");
    assert_eq!(talk.wait(2000), ["1090 #41 reply cursor 4,4"]);
}

#[test]
fn a_request_is_answered_when_another_reader_took_the_introduction() {
    let mut talk = Talk::new(Modes::empty());
    talk.ask(Query::Cursor, 5000);
    assert_eq!((talk.send(10, "^[5;5R^[?62c"), talk.wait(500)), (vec![], vec!["110 #1 reply cursor 4,4".into()]));
    assert!(talk.connection.is_settled() && !talk.connection.learnt().has_answered());
    assert_eq!(talk.ask(Query::Keyboard, 500), "^[?u^[c");
}

#[test]
fn the_handshakes_replies_show_that_a_request_before_them_is_lost() {
    let mut talk = Talk::new(Modes::empty());
    talk.ask(Query::Cursor, 5000);
    talk.send(10, XTERM);
    assert_eq!(talk.send(20, &states(&[(1000, 2), (2004, 2)])), ["#1 timed out"]);
    assert!(talk.connection.is_settled());
    talk.ask(Query::Cursor, 5000);
    talk.connection.resume();
    talk.write();
    assert_eq!(talk.send(30, XTERM)[0], "#2 timed out");
}

#[test]
fn a_fence_that_could_be_a_later_one_proves_no_lack_until_that_is_back() {
    for (second, end) in [("", "2010 #1 timed out"), (FENCE, "#1 unsupported")] {
        let mut talk = xterm();
        talk.ask(Query::Status, 5000);
        talk.connection.resume();
        talk.write();
        assert_eq!(talk.send(1010, FENCE), NOTHING);
        assert_eq!([talk.send(1010, second), talk.wait(3000)].concat(), [end]);
    }
    let mut talk = xterm();
    talk.ask(Query::Status, 5000);
    talk.connection.resume();
    talk.write();
    assert_eq!(talk.send(1004, FENCE), ["#1 unsupported"]);
}

#[test]
fn the_handshake_and_a_request_each_get_their_own_reply() {
    let mut talk = Talk::new(Modes::empty());
    talk.ask(Query::Version, 500);
    assert_eq!(talk.send(10, "^P>|one^\\^[?62c^P>|two^\\^[?62c")[0], r#"#1 reply version text="two""#);
    assert_eq!((talk.ask(Query::Mode(2004), 5000), talk.connection.learnt().name()), (String::new(), "one"));
    // Its second round is lost.
    assert_eq!(talk.wait(1100), ["1030 > ^[?2004$p^[c"]);
    talk.send(1100, "^[?2004;2$y^[?62c");
    assert!(talk.wait(2000)[0].starts_with("1140 #2 reply mode ?2004"));
}

#[test]
fn a_question_that_may_be_misread_waits_for_the_terminal_to_be_known() {
    for query in [Query::Mode(1), Query::AnsiMode(4), Query::Keyboard, Query::TypedClipboard(".")] {
        let mut talk = Talk::new(Modes::empty());
        assert_eq!(talk.ask(query, 500), QUESTIONS);
        assert_eq!((talk.send(10, "^[>1;95;0c^[?1;2c"), talk.wait(10)), (vec![], vec!["10 #1 unsupported".into()]));
    }
    let mut talk = Talk::new(Modes::empty());
    talk.ask(Query::Da2, 500);
    assert_eq!(talk.wait(1000), ["250 > ^[>c^[c", "500 #1 timed out"]);
    assert_eq!(Talk::new(Modes::empty()).settle(KITTY, &[]).ask(Query::Keyboard, 500), "^[?u^[c");
    assert_eq!(
        (xterm().ask(Query::Keyboard, 500), xterm().ask(Query::Mode(1), 500)),
        (String::new(), "^[?1$p^[c".into())
    );
}

#[test]
fn with_no_handshake_nothing_is_unsupported_unasked() {
    let mut talk = Talk::unasked(Modes::empty(), |_| {});
    talk.ask(Query::Cursor, 500);
    talk.send(10, "^[5;5R^[?62c");
    assert!(talk.connection.learnt().has_answered());
    assert_eq!(talk.ask(Query::TypedClipboard("."), 500), "^]5522;type=read;Lg==^\\");
}

#[test]
fn the_clipboard_has_no_fence_and_none_comes_near_it() {
    let mut talk = xterm();
    talk.connection.ask(Query::Clipboard("c"), 60_000, 1000);
    assert_eq!(talk.ask(Query::Status, 500), "^[5n^[c^]52;c;?\x07");
    assert_eq!(talk.send(1010, FENCE), ["#2 unsupported"]);
    assert_eq!((talk.ask(Query::Status, 5000), talk.wait(1300)), (String::new(), vec!["1210 > ^[5n^[c".into()]));
    assert_eq!(talk.send(1300, "^[?62c^]52;c;"), ["#3 unsupported"]);
    assert_eq!((talk.ask(Query::Status, 5000), talk.wait(2500)), (String::new(), vec![]));
    assert_eq!(talk.send(2500, "aGk=\x07"), [r#"#1 reply clipboard selection="c" text="hi""#, "> ^[5n^[c"]);
    let mut talk = xterm();
    talk.send(1000, "^[200~");
    assert_eq!(talk.ask(Query::Status, 500), "^[5n^[c");
}

#[test]
fn through_tmux_its_extended_keys_are_off_meanwhile() {
    let passing = Request::from(Query::Status).through_tmux(true);
    let mut talk = Talk::new(Modes::MODIFY_OTHER_KEYS).settle(TMUX, &[]);
    let wrapped = "^[>4m^Ptmux;^^[5n^\\^Ptmux;^^[c^\\";
    assert_eq!(talk.ask(passing, 500), wrapped);
    assert_eq!(talk.send(1010, "^[0n"), ["#1 reply status params=0"]);
    assert_eq!(talk.send(1011, FENCE), ["> ^[>4;2m"]);
    // With passthrough off, tmux drops the fence.
    assert_eq!(talk.ask(passing, 500), wrapped);
    assert_eq!(talk.wait(1511), ["1511 #2 timed out", "1511 > ^[>4;2m"]);
    assert_eq!(talk.ask(Query::Status, 500), "^[5n^[c");
    assert_eq!(talk.ask(passing, 500), "");
    talk.send(1520, "^[0n^[?62c");
    assert_eq!(talk.wait(1600), ["1560 #3 reply status params=0".into(), format!("1560 > {wrapped}")]);
    let mut outside = Talk::new(Modes::MODIFY_OTHER_KEYS);
    assert_eq!(outside.ask(passing, 500), QUESTIONS);
    assert_eq!(outside.send(10, "^[>0;0;0c^[?62c"), ["> ^[>4;2m^[5n^[c"]);
}

#[test]
fn the_appearance_is_the_scheme_or_else_the_backgrounds() {
    for (replies, scheme) in [
        ("^[?997;2n^]11;rgb:00/00/00\x07", "light"),
        ("^[?997;1n", "dark"),
        ("^]11;rgb:fd/f6/e3\x07", "light"),
        ("^]11;rgb:00/2b/36\x07", "dark"),
        ("^]11;rgb:00/00/ff\x07", "dark"),
        ("^]11;rgb:00/ff/00\x07", "light"),
        ("^]11;rgb:7fff/7fff/7fff\x07", "dark"),
        ("^]11;rgb:8000/8000/8000\x07", "light"),
    ] {
        let mut talk = xterm();
        assert_eq!(talk.ask(Query::Appearance, 500), "^[?996n^]11;?\x07^[c");
        assert_eq!(
            talk.send(1010, &format!("{replies}^[?62c^[?997;1n")),
            [format!("#1 scheme {scheme}"), "scheme dark".into()]
        );
    }
    let mut talk = xterm();
    talk.ask(BACKGROUND, 5);
    talk.wait(1005);
    talk.ask(Query::Appearance, 500);
    talk.send(1010, "^[?997;2n^]11;rgb:00/00/00\x07^[?62c");
    assert_eq!(talk.wait(2000), ["1050 #2 scheme light"]);
}

#[test]
fn steady_input_starves_no_timeout() {
    let mut talk = xterm();
    talk.ask(Query::Cursor, 100);
    assert_eq!(talk.send(1100, "\r"), ["key press enter"]);
    assert_eq!(talk.send(1101, "^["), NOTHING);
    assert_eq!(talk.send(1101, "A"), ["key press up", "#1 timed out"]);
}

#[test]
fn the_end_of_input_ends_every_request() {
    let mut talk = xterm();
    talk.ask(Query::Cursor, u64::MAX);
    talk.ask(Query::Status, u64::MAX);
    talk.send(1000, "^");
    assert_eq!(lines(talk.connection.finish(1001)), ["#1 timed out", "#2 timed out", "key press escape"]);
    assert_eq!(talk.connection.deadline(), None);
}

#[test]
fn a_restore_during_a_request_gives_no_false_lack() {
    let mut talk = xterm();
    talk.connection.ask(Request::raw("\x1b[21t", "\x1b]l"), 5000, 1000);
    talk.ask(Query::Cursor, 5000);
    assert_eq!(talk.connection.leaving().fences_out, 1);
    talk.connection.note_left(true);
    assert_eq!(talk.wait(1100), ["1000 #1 timed out"]);
    talk.connection.resume();
    assert!(talk.write().ends_with("^[6n^[c"));
    assert_eq!(talk.send(1110, "^[5;5R^[?62c"), ["#2 reply cursor 4,4"]);
    // Where nothing was read, the answer is still to come.
    talk.ask(Query::Cursor, 5000);
    talk.connection.note_left(false);
    talk.connection.resume();
    assert!(!talk.write().contains("6n"));
    assert_eq!(talk.send(1120, "^[5;5R^[?62c"), ["#3 reply cursor 4,4"]);
}
