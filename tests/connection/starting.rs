//! The questions, what is made of their replies, and the size.

use vtin::{Handshake, Modes, Query, Size, Terminal};

use crate::talk::*;

const PASTE_AND_MOUSE: &str = "^[?1006h^[?1000h^[?1002h^[?2004h^[?1004h";
const KEYBOARDS: Modes = Modes::KITTY_DISAMBIGUATE.union(Modes::WIN32_INPUT).union(Modes::MODIFY_OTHER_KEYS);

#[test]
fn nothing_is_asked_until_the_host_waits() {
    let mut talk = Talk::new(Modes::DEFAULT | Modes::ALTERNATE_SCREEN);
    assert_eq!(talk.write(), "^[?1049h");
    assert_eq!(talk.send(0, "\r^"), ["key press enter"]);
    assert!(talk.connection.reads_singly() && !talk.connection.is_settled());
    assert_eq!(talk.wait(50), ["50 key press escape", "50 > ^[?u^[>0q^[>c^[c"]);
    assert!(!talk.connection.reads_singly());
}

#[test]
fn a_host_that_leaves_before_that_has_nothing_in_flight() {
    let mut talk = Talk::new(Modes::DEFAULT);
    assert_eq!(talk.leave(), "");
    assert!(talk.connection.has_left() && talk.connection.deadline().is_none());
    assert_eq!(lines(talk.connection.expire(9)), NOTHING);
    talk.connection.resume();
    assert_eq!((talk.write(), talk.wait(0)), (String::new(), vec![format!("0 > {QUESTIONS}")]));
}

#[test]
fn a_flood_ends_the_typing_ahead() {
    let mut talk = Talk::new(Modes::DEFAULT);
    assert_eq!(talk.send(0, &"\r".repeat(4096)).len(), 4096);
    assert_eq!(talk.send(0, "\r"), ["key press enter".into(), format!("> {QUESTIONS}")]);
}

#[test]
fn modes_go_on_behind_the_questions_about_them() {
    let mut talk = Talk::new(Modes::DEFAULT);
    assert_eq!(talk.wait(0), [format!("0 > {QUESTIONS}")]);
    assert_eq!(talk.send(30, KITTY), [format!("> {MODE_QUESTIONS}{PASTE_AND_MOUSE}^[>4;2m^[>5u^[c")]);
    assert!(!talk.connection.is_settled());
    assert_eq!(talk.send(70, &states(&[(2004, 2), (2048, 0), (2031, 3)])), NOTHING);
    let learnt = talk.connection.learnt();
    assert_eq!((learnt.name(), learnt.version(), learnt.hint()), ("kitty(0.48)", Some("kitty(0.48)"), Terminal::Kitty));
    assert_eq!((learnt.round_trip(), learnt.supported()), (Some(30), Modes::KITTY | Modes::PASTE | Modes::SCHEME));
    assert!(talk.connection.is_settled() && talk.connection.deadline().is_none());
    assert_eq!(talk.send(80, "^[?62c^[?2004;1$y^[?5u").len(), 3, "those are the host's own");
}

#[test]
fn a_mute_terminal_gets_its_modes_in_two_steps() {
    let mut talk = Talk::new(Modes::DEFAULT);
    talk.wait(0);
    let first = format!("200 > {PASTE_AND_MOUSE}^7^[>4;2m^8");
    assert_eq!(talk.wait(5000), [&first, "1000 > ^[?9001h^7^[>5u^8"]);
    assert!(talk.connection.is_settled() && !talk.connection.learnt().has_answered());
    talk.connection.probe();
    assert_eq!(talk.write(), QUESTIONS);
}

#[test]
fn replies_that_are_very_late_are_still_taken() {
    let mut talk = Talk::new(Modes::KITTY_DISAMBIGUATE);
    talk.wait(20_000);
    assert_eq!(talk.send(20_000, "^[>1;95;0c^[?1;2c"), ["> ^7^[<u^8"]);
    assert_eq!(talk.connection.learnt().name(), "Terminal.app");
}

#[test]
fn only_a_terminal_that_takes_decrqm_is_asked_it() {
    for (replies, name, is_asked) in [
        ("^[>1;95;0c^[?1;2c", "Terminal.app", false),
        ("^[>0;0;0c^[?62c", "", false),
        ("^[>83;4;0c^[?62c", "screen", false),
        ("^[?0u^[>0;115;0c^[?1;2c", "qterminal", true),
        ("^[?0u^[?62c", "", true),
        ("^P>|n\tew 1^\\^[>1;95;0c^[?62c", "new 1", true),
        ("^[>41;320;0c^[?62c", "Termux", true),
        ("^[>0;0;0c^[?61;4c", "", true),
        ("^[>0;0;0c^[?65;1c", "", true),
    ] {
        let mut talk = Talk::new(Modes::PASTE);
        talk.wait(0);
        let written = if is_asked { format!("> {MODE_QUESTIONS}^[?2004h^[c") } else { "> ^[?2004h".into() };
        assert_eq!((talk.send(5, replies), talk.connection.learnt().name()), (vec![written], name));
    }
}

#[test]
fn the_environment_names_a_terminal_until_that_names_itself() {
    for (term, program, name, hint) in [
        ("xterm-256color", "vscode", "xterm.js", Terminal::XtermJs),
        ("foot", "vscode", "foot", Terminal::Foot),
        ("st-256color", "vscode", "st", Terminal::St),
        ("dvtm", "vscode", "dvtm", Terminal::Xterm),
        ("terminology", "vscode", "xterm.js", Terminal::XtermJs),
        ("terminology", "", "terminology", Terminal::Xterm),
        ("ansi", "", "", Terminal::Xterm),
    ] {
        let talk = Talk::with(Modes::PASTE, |_, terminal| (terminal.term, terminal.term_program) = (term, program));
        assert_eq!((talk.connection.learnt().name(), talk.connection.learnt().hint()), (name, hint));
    }
    let talk = Talk::with(Modes::PASTE, |_, terminal| terminal.term = "foot").settle("^P>|new^\\^[?62c", &[]);
    assert_eq!(talk.connection.learnt().hint(), Terminal::Xterm);
}

#[test]
fn the_decoder_follows_the_terminal_unless_the_host_names_another() {
    let pixel = |term, own| {
        let modes = Modes::MOUSE_BUTTONS | Modes::MOUSE_PIXELS;
        let talk = Talk::with(modes, |options, terminal| (terminal.term, options.decoding.terminal) = (term, own));
        talk.settle(KITTY, &[]).send(1000, "^[<0;5;5M").remove(0)
    };
    assert_eq!(pixel("", Terminal::Xterm), "mouse press left 5,5 unit=px");
    assert_eq!(pixel("foot", Terminal::Foot), "mouse press left 5,5 unit=px");
    assert_eq!(pixel("", Terminal::Foot), "mouse press left 4,4 unit=px");
}

#[test]
fn plain_and_dumb_terminals_are_spared() {
    let mut linux = Talk::with(KEYBOARDS | Modes::PASTE, |_, terminal| terminal.term = "linux");
    assert_eq!(linux.wait(5000), ["0 > ^[c", "200 > ^[?2004h"]);
    let mut dumb = Talk::with(Modes::DEFAULT, |_, terminal| terminal.term = "dumb");
    assert!(!dumb.connection.reads_singly());
    assert_eq!((dumb.ask(Query::Cursor, 100), dumb.wait(5000)), (String::new(), vec!["0 #1 unsupported".into()]));
    let mut unasked = Talk::with(KEYBOARDS, |_, terminal| (terminal.term, terminal.unasked) = ("linux", true));
    assert_eq!(unasked.write(), "^[?9001h^7^[>4;2m^8^7^[>1u^8");
}

#[test]
fn each_terminal_gets_its_best_keyboard() {
    for (replies, win32, keyboard) in [
        (KITTY, 2, Modes::KITTY_DISAMBIGUATE),
        (XTERM, 0, Modes::MODIFY_OTHER_KEYS),
        (XTERM, 2, Modes::WIN32_INPUT),
        ("^P>|WezTerm^\\^[?62c", 2, Modes::MODIFY_OTHER_KEYS),
        ("^P>|new^\\^[?62c", 0, Modes::empty()),
    ] {
        let talk = Talk::new(KEYBOARDS).settle(replies, &[(9001, win32)]);
        let learnt = talk.connection.learnt();
        assert_eq!(
            (learnt.keyboard(), learnt.modes() - Modes::MODIFY_OTHER_KEYS),
            (keyboard, keyboard - Modes::MODIFY_OTHER_KEYS)
        );
        assert_eq!(learnt.can_tell("ctrl+i".parse().unwrap()), !keyboard.is_empty());
        assert!(learnt.can_tell("alt+x".parse().unwrap()) && learnt.can_tell("escape".parse().unwrap()));
    }
    let mut vim = Talk::new(Modes::KITTY);
    vim.wait(0);
    assert!(vim.send(5, "^[?0u^[>0;100;0c^[?1;2c")[0].ends_with("^[>1u^[=31u^[c"));
}

#[test]
fn konsole_has_shift_enter_unless_the_keypad_has_that_sequence() {
    for (modes, replies, is_told) in [
        (Modes::PASTE, "^P>|Konsole^\\^[?62c", true),
        (Modes::APPLICATION_KEYS, "^P>|Konsole^\\^[?62c", false),
        (Modes::PASTE, XTERM, false),
    ] {
        let talk = Talk::new(modes).settle(replies, &[]);
        assert_eq!(talk.connection.learnt().can_tell("shift+enter".parse().unwrap()), is_told);
        assert!(!talk.connection.learnt().can_tell("ctrl+enter".parse().unwrap()));
    }
}

#[test]
fn puttys_cursor_keys_are_put_right_once() {
    for (modes, written) in [(Modes::PASTE, "> ^>^[?1l^[?2004h"), (Modes::APPLICATION_KEYS, "> ^>^[?1l^[?1h^=")] {
        let mut talk = Talk::with(modes, |_, terminal| terminal.term = "putty");
        assert_eq!(talk.wait(0), [format!("0 > {QUESTIONS}")]);
        assert_eq!((talk.send(5, "^[>0;136;0c^[?6c"), talk.write()), (vec![written.into()], String::new()));
    }
}

#[test]
fn behind_a_console_no_keyboard_is_on_in_doubt() {
    let console = |has_signs| {
        let mut talk = Talk::with(KEYBOARDS - Modes::MODIFY_OTHER_KEYS, |_, terminal| {
            (terminal.console, terminal.has_win32_input) = (true, has_signs)
        });
        talk.wait(0);
        talk
    };
    assert_eq!(console(false).wait(5000), NOTHING);
    let mut talk = console(true);
    assert_eq!(
        (talk.wait(5000), talk.connection.learnt().keyboard()),
        (vec!["1000 > ^[?9001h".into()], Modes::WIN32_INPUT)
    );
    assert_eq!(console(true).settle(XTERM, &[(9001, 0)]).connection.learnt().modes(), Modes::empty());
    let wezterm = console(false).settle("^P>|WezTerm^\\^[?62c", &[(9001, 2)]);
    assert_eq!(wezterm.connection.learnt().keyboard(), Modes::WIN32_INPUT);
    // It makes Escape of an ESC at the end of one of its reads, and encodes the controls of a paste.
    let mut kitty = console(false).settle(KITTY, &[]);
    assert_eq!(
        kitty.send(1000, "^[200~a^[13u^[201~^x"),
        [r#"paste len=2 text="a\r""#, "key press escape", r#"key press x text="x""#]
    );
    let mut plain = Talk::new(KEYBOARDS).settle(KITTY, &[]);
    assert_eq!(plain.send(1000, "^[200~^[13u^[201~^x"), [r#"paste len=5 text="\e[13u""#, "key press alt+x"]);
}

#[test]
fn a_hasty_host_answers_the_fence_ahead_of_its_terminal() {
    for da1 in ["^[?61;6;7c", "^[?1;0c"] {
        let mut talk = Talk::with(KEYBOARDS - Modes::MODIFY_OTHER_KEYS, |_, terminal| terminal.has_win32_input = true);
        talk.wait(0);
        assert_eq!(talk.send(2, &format!("^[>0;10;1c{da1}")), NOTHING);
        assert_eq!(talk.wait(300), ["200 > ^[?9001h"]);
        assert_eq!(talk.send(300, "^[?0u"), ["> ^[?9001l^[>1u"]);
        assert!(!talk.connection.is_settled());
        assert_eq!(talk.send(310, "^P>|new^\\"), NOTHING);
        assert!(talk.connection.is_settled() && talk.connection.learnt().round_trip() == Some(310));
        talk.ask(Query::Cursor, 5000);
        assert_eq!((talk.send(311, da1), talk.wait(2000)), (vec![], vec!["1121 #1 unsupported".into()]));
        talk.ask(Query::Cursor, 5000);
        assert_eq!(talk.send(2001, &format!("{da1}^[2;2R^[<0;1;1M"))[0], "#2 reply cursor 1,1");
        talk.wait(3000);
        assert_eq!(talk.leave(), "^[<u");
    }
}

#[test]
fn a_name_that_comes_long_after_a_hasty_fence_is_still_the_handshakes() {
    for (time, events) in [(9999, 0), (10_000, 1)] {
        let mut talk = Talk::new(Modes::empty());
        talk.wait(0);
        talk.send(2, "^[?61;6;7c");
        talk.wait(200);
        assert_eq!(talk.connection.deadline(), Some(502));
        talk.wait(time);
        assert_eq!(talk.send(time, "^P>|new^\\").len(), events);
    }
}

#[test]
fn westons_second_da1_is_no_fence() {
    let mut talk = Talk::new(Modes::PASTE);
    assert_eq!(talk.ask(Query::Cursor, 500), format!("{QUESTIONS}^[6n^[c"));
    assert_eq!(talk.send(5, "^[?6c^[?6c^[3;3R^[?6c"), ["#1 reply cursor 2,2", "> ^[?2004h"]);
    assert_eq!((talk.ask(Query::Da2, 500), talk.wait(100)), (String::new(), vec!["5 #2 unsupported".into()]));
    let mut alone = Talk::new(Modes::PASTE);
    alone.wait(0);
    assert_eq!((alone.send(5, "^[?6c"), alone.wait(500)), (vec![], vec!["105 > ^[?2004h".into()]));
    assert_eq!(alone.ask(Query::Da2, 500), "^[>c^[c");
    for (time, events) in [(104, 0), (105, 1)] {
        let mut other = Talk::new(Modes::empty());
        other.wait(0);
        other.send(5, "^[?1;2c");
        assert_eq!(other.send(time, "^[?1;2c").len(), events);
    }
}

#[test]
fn a_change_switches_only_what_changes() {
    let mut talk = Talk::new(Modes::empty()).settle(KITTY, &[]);
    let (keys, screen) = (Modes::KITTY_DISAMBIGUATE, Modes::ALTERNATE_SCREEN);
    for (modes, written) in [
        (Modes::MOUSE_BUTTONS, "^[?1006h^[?1000h"),
        (Modes::MOUSE_MOTION | Modes::MOUSE_PIXELS, "^[?1016h^[?1002h^[?1003h"),
        (Modes::MOUSE_DRAGS | Modes::MOUSE_PIXELS, "^[?1003l^[?1000h^[?1002h"),
        (Modes::MOUSE_DRAGS, "^[?1016l^[?1006h"),
        (Modes::MOUSE_PIXELS | keys, "^[?1002l^[?1000l^[?1006l^[>1u"),
        (Modes::KITTY | Modes::PASTE, "^[?2004h^[=31u"),
        (Modes::KITTY, "^[?2004l"),
        (keys | screen, "^[<u^[?1049h^[>1u"),
        (keys | screen | Modes::MODIFY_OTHER_KEYS, "^[<u^[>4;2m^[>1u"),
        (keys | screen, "^[>4m"),
        (Modes::empty(), "^[<u^[?1049l"),
    ] {
        assert_eq!(talk.change(|options| options.modes = modes), written);
    }
}

#[test]
fn wanted_key_events_bring_their_kitty_flags() {
    for (modes, releases, modifiers, flags) in
        [(1, false, false, 1), (1, true, false, 27), (3, false, true, 25), (1, true, true, 27), (0, true, true, 0)]
    {
        let mut options = vtin::ConnectionOptions::default();
        (options.modes, options.key_releases, options.modifier_keys) =
            (Modes::from_bits_retain(modes), releases, modifiers);
        assert_eq!(options.effective_modes().bits(), flags);
    }
}

#[test]
fn a_reattach_asks_afresh_and_sends_the_modes_again() {
    let modes = Modes::KITTY_DISAMBIGUATE | Modes::PASTE | Modes::MOUSE_BUTTONS | Modes::MOUSE_PIXELS;
    let mut talk = Talk::new(modes).settle(KITTY, &[]);
    let again = format!("^[?1006h^[?1016h^[?1000h^[?2004h{QUESTIONS}");
    talk.connection.resume();
    assert_eq!(talk.write(), again);
    assert_eq!(talk.send(1010, KITTY), [format!("> {MODE_QUESTIONS}^[=1u^[c")]);
    talk.send(1020, &states(&[(1000, 1), (1006, 1), (2004, 1)]));
    talk.connection.resume();
    assert_eq!(talk.write(), again);
    // Another terminal has no flags to pop, and what is on because of us was not found so.
    assert_eq!(talk.send(1030, "^[>0;0;0c^[?62c"), NOTHING);
    assert_eq!(talk.leave(), "^[?2004l^[?1000l^[?1016l^[?1006l");
    let mut unasked = Talk::unasked(Modes::PASTE, |_| {});
    unasked.connection.resume();
    assert_eq!(unasked.write(), "^[?2004h");
}

#[test]
fn a_terminal_that_has_answered_is_not_taken_for_mute_in_a_stall() {
    let mut talk = Talk::new(KEYBOARDS - Modes::MODIFY_OTHER_KEYS).settle(XTERM, &[]);
    talk.connection.resume();
    assert_eq!((talk.write(), talk.wait(9000)), (QUESTIONS.into(), vec![]));
}

#[test]
fn a_probe_asks_only_what_is_not_known() {
    let mut talk = Talk::unasked(Modes::empty(), |_| {});
    assert!(talk.connection.is_settled() && talk.connection.deadline().is_none());
    talk.connection.probe();
    assert_eq!(talk.write(), QUESTIONS);
    talk.connection.probe();
    assert_eq!((talk.write(), talk.send(5, "^[>0;0;0c^[?62c")), (String::new(), vec![]));
    talk.connection.probe();
    assert_eq!(talk.write(), "");
}

#[test]
fn a_handshake_alone_switches_at_once() {
    let (mut handshake, mut output) =
        (Handshake::new(Modes::PASTE | Modes::GRAPHEMES, &Default::default()), String::new());
    handshake.write(0, &mut output).unwrap();
    assert_eq!(output, escaped(&format!("^[?2004h{QUESTIONS}")));
}

#[test]
fn a_size_is_told_once_for_each_resize_and_for_each_redraw() {
    let (mut talk, size) = (Talk::unasked(Modes::RESIZE, |_| {}), Size::new(80, 24));
    let tell = |talk: &mut Talk, size, now| lines(talk.connection.resize(size, now));
    assert_eq!([tell(&mut talk, size, 0), tell(&mut talk, size, 1)], [["resize 80x24"]; 2]);
    assert_eq!(talk.send(10, "^[48;24;80;0;0t"), NOTHING);
    assert_eq!(talk.send(10, "^[48;24;80;240;800t"), ["resize 80x24 pixels=800x240"]);
    assert_eq!(tell(&mut talk, size, 509), NOTHING);
    assert_eq!(tell(&mut talk, size, 509), ["resize 80x24 pixels=800x240"]);
    talk.send(600, "^[48;24;80;240;800t");
    assert_eq!(tell(&mut talk, size, 1100).len(), 1);
    talk.send(1200, "^[48;24;80;240;800t");
    assert_eq!(tell(&mut talk, Size::new(90, 24), 1200), ["resize 90x24"]);
    assert_eq!((tell(&mut talk, Size::new(90, 0), 1200), talk.write()), (vec!["resize 90x24".into()], String::new()));
    assert_eq!(talk.connection.size(), Some(Size::new(90, 24)));
    drop(talk.connection.resize(size, 1300));
    assert_eq!(talk.connection.deadline(), Some(0));
    assert_eq!(talk.send(1300, "\r"), ["resize 80x24", "key press enter"]);
}

#[test]
fn a_terminal_with_no_size_is_asked() {
    let start = |size| {
        let mut talk = Talk::new(Modes::empty());
        (0..2).for_each(|_| drop(lines(talk.connection.resize(size, 0))));
        assert_eq!((talk.write(), talk.wait(0)), (String::new(), vec![format!("0 > {QUESTIONS}^[18t^[c")]));
        assert_eq!(talk.send(5, "^[>0;0;0c^[?62c"), NOTHING);
        assert!(!talk.connection.is_settled());
        talk
    };
    assert_eq!(start(Size::new(0, 24)).send(5, "^[8;30;100t^[?62c"), ["resize 100x30"]);
    assert_eq!(start(Size::new(0, 24)).send(5, "^[8;0;0t^[?62c"), NOTHING);
    let mut talk = start(Size::new(80, 0));
    assert_eq!(talk.send(5, FENCE), ["> ^7^[999;999H^[6n^8^[c"]);
    assert_eq!(talk.send(10, "^[30;100R^[?62c"), ["resize 100x30"]);
    assert!(talk.connection.is_settled());
    let mut mute = Talk::new(Modes::empty());
    lines(mute.connection.resize(Size::new(0, 0), 0));
    assert!(mute.wait(1000).len() == 1 && mute.connection.is_settled());
    assert_eq!(mute.wait(20_000), NOTHING);
}
