use vtin::{Binding, GestureOptions, Keymap, Mapped, Shortcut};

use crate::support::{Setup, key_of, only_event};

fn keymap<'a>(bindings: &[&'a str]) -> Keymap<&'a str, Vec<(Binding, &'a str)>> {
    Keymap::new(bindings.iter().map(|&text| (text.parse().unwrap(), text)).collect())
}

/// Actions in brackets, a dot for each wait, and the text or a `?` for what is unbound. The deadline comes last.
fn outcome(bindings: &[&str], input: &str) -> String {
    let word = |mapped: Mapped<'_, &str>| match mapped {
        Mapped::Action(action) => format!("[{action}]"),
        Mapped::Unbound(event) if event.text().is_empty() => "?".into(),
        Mapped::Unbound(event) => String::from_utf8_lossy(event.text()).into(),
        _ => ".".to_owned(),
    };
    let (mut keymap, mut words) = (keymap(bindings), String::new());
    for event in (Setup { gestures: Some(GestureOptions::default()), ..Setup::default() }).events(input.as_bytes()) {
        words.extend(keymap.feed(event.event(), 5).map(word));
    }
    if let Some(deadline) = keymap.deadline() {
        assert_eq!((deadline, keymap.expire(deadline - 1).count()), (1005, 0));
        words += "|";
        words.extend(keymap.expire(deadline).map(word));
    }
    words
}

#[test]
fn sequences_wait_and_give_back_what_was_no_binding() {
    for (bindings, input, wanted) in [
        (&["ctrl+x ctrl+s"][..], "\x18\x13", ".[ctrl+x ctrl+s]"),
        (&["ctrl+x ctrl+s"], "\x18", "."),
        (&["ctrl+x ctrl+s"], "\x18a", ".?a"),
        (&["g g"], "gog", ".go.|g"),
        (&["g g", "g"], "ggg", ".[g g].|[g]"),
        (&["g g", "g"], "gx", ".[g]x"),
        (&["a b c", "b d"], "abd", "..a[b d]"),
        (&["a b c d", "a b"], "abcx", "...[a b]cx"),
        (&["j k"], "j\x1b[200~k\x1b[201~", ".jk"),
    ] {
        assert_eq!(outcome(bindings, input), wanted, "{bindings:?} {input:?}");
    }
}

#[test]
fn releases_modifiers_motion_and_replies_disturb_nothing() {
    let between = "\x1b[120;5:3u\x1b[57442;5u\x1b[<35;1;1M\x1b[?62c\x1b[I";
    assert_eq!(outcome(&["ctrl+x ctrl+s"], &format!("\x1b[120;5u{between}\x1b[115;5u")), ".?????[ctrl+x ctrl+s]");
}

#[test]
fn the_most_exact_binding_wins_in_any_order() {
    for (input, exact, twin) in [
        ("\x1b[1089::99;5u", "ctrl+с", "ctrl+c"),
        ("\x1b[57414u", "kpenter", "enter"),
        ("\x1b[127;2u", "shift+backspace", "backspace"),
        ("\x1b[32;2u", "shift+space", "space"),
    ] {
        for bindings in [&[exact, twin][..], &[twin, exact]] {
            assert_eq!(outcome(bindings, input), format!("[{exact}]"));
        }
        assert_eq!(outcome(&[twin], input), format!("[{twin}]"));
    }
    assert_eq!(outcome(&["enter"], "\x1b[13;2u"), "?");
}

#[test]
fn the_mouse_can_be_bound() {
    let (click, with_ctrl) = ("\x1b[<0;1;1M\x1b[<0;1;1m", "\x1b[<16;1;1M\x1b[<16;1;1m");
    assert_eq!(outcome(&["click", "double-click"], &click.repeat(2)), "??[click]??[double-click]");
    assert_eq!(outcome(&["click"], &click.repeat(2)), "??[click]??[click]");
    assert_eq!(outcome(&["click", "ctrl+click"], with_ctrl), "??[ctrl+click]");
    assert_eq!(outcome(&["wheelup", "g wheeldown"], "\x1b[<64;1;1Mg\x1b[<65;1;1M"), "[wheelup].[g wheeldown]");
}

#[test]
fn conflicts_are_listed() {
    let keymap = keymap(&["g g", "C-x", "g", "ctrl+x", "q"]);
    let found: Vec<_> = keymap.conflicts().map(|conflict| (conflict.first, conflict.second, conflict.same)).collect();
    assert_eq!(found, [(1, 3, true), (2, 0, false)]);
}

#[test]
fn the_spellings_of_other_programs_parse() {
    for (text, wanted) in [
        ("ctrl-x", "ctrl+x"),
        ("C-x", "ctrl+x"),
        ("M-x", "alt+x"),
        ("C-M-x", "ctrl+alt+x"),
        ("<C-S-Up>", "ctrl+shift+up"),
        ("<CR>", "enter"),
        ("<Esc>", "escape"),
        ("<BS>", "backspace"),
        ("RET", "enter"),
        ("SPC", "space"),
        ("ctrl--", "ctrl+-"),
        ("-", "-"),
        ("<", "<"),
    ] {
        assert_eq!(text.parse::<Shortcut>().map(|shortcut| shortcut.to_string()).as_deref(), Ok(wanted));
    }
    for text in ["", "a b c d e", "ctrl+clack", "<C-x", "quadruple-click"] {
        assert!(text.parse::<Binding>().is_err(), "{text}");
    }
}

#[test]
fn the_shortcut_of_an_event_matches_it() {
    for input in ["A", "?", "\x1b[47:63;2;63u", "\x1b[1089::99;5u", "\x1b[57414u", "\x1b[27;6;65~", "É"] {
        let event = only_event(input.as_bytes());
        let shortcut = Shortcut::from(&key_of(&event).unwrap()).to_string();
        assert_eq!(outcome(&[&shortcut], input), format!("[{shortcut}]"));
    }
}
