use vtin::{Key, Mods, Shortcut, ShortcutErrorKind};

use crate::captures::{captures, keys};
use crate::support::{key_of, only_event};

fn matches(binding: &str, bytes: &str) -> bool {
    binding.parse::<Shortcut>().unwrap().matches(&key_of(&only_event(bytes.as_bytes())).unwrap())
}

#[test]
fn spellings_print_in_one_form() {
    for (written, printed) in [
        ("ctrl+shift+p", "ctrl+shift+p"),
        ("Shift+CONTROL+P", "ctrl+shift+p"),
        ("Alt+Enter", "alt+enter"),
        (" Cmd + Option + Return ", "alt+super+enter"),
        ("ctrl++", "ctrl+plus"),
        ("+", "plus"),
        ("ctrl+-", "ctrl+-"),
        ("?", "?"),
        ("G", "shift+g"),
        ("Ctrl+Ф", "ctrl+ф"),
        ("Page_Up", "pageup"),
        ("ctrl+PgDn", "ctrl+pagedown"),
        ("KP-Enter", "kpenter"),
        ("BackTab", "shift+tab"),
        ("ctrl+U+00A0", "ctrl+U+00A0"),
        ("ctrl+u", "ctrl+u"),
    ] {
        assert_eq!(written.parse::<Shortcut>().unwrap().to_string(), printed);
    }
}

#[test]
fn what_is_printed_is_read_back() {
    for key in Key::NAMED.iter().copied().chain(('\u{1}'..='\u{600}').map(Key::Char)) {
        for mods in [Mods::empty(), Mods::CTRL, Mods::all()] {
            let shortcut = Shortcut::new(key, mods);
            assert_eq!(shortcut.to_string().parse(), Ok(shortcut));
        }
    }
}

#[test]
fn an_error_names_the_bad_part() {
    for (written, kind, part, message) in [
        ("ctrl+shfit+p", ShortcutErrorKind::UnknownModifier, "shfit", "unknown modifier \"shfit\""),
        (" ctrl + entr ", ShortcutErrorKind::UnknownKey, "entr", "unknown key \"entr\""),
        ("a+b", ShortcutErrorKind::UnknownModifier, "a", "unknown modifier \"a\""),
        ("f36", ShortcutErrorKind::UnknownKey, "f36", "unknown key \"f36\""),
        ("ctrl+", ShortcutErrorKind::MissingKey, "", "the key is missing"),
        ("ctrl+alt", ShortcutErrorKind::MissingKey, "alt", "the key is missing after \"alt\""),
        ("", ShortcutErrorKind::MissingKey, "", "the key is missing"),
        ("   ", ShortcutErrorKind::MissingKey, "", "the key is missing"),
        ("\x1b[2J", ShortcutErrorKind::UnknownKey, "\x1b[2J", "unknown key \"\\e[2J\""),
    ] {
        let error = written.parse::<Shortcut>().unwrap_err();
        assert_eq!((error.kind(), &written[error.span()], &*error.to_string()), (kind, part, message));
    }
}

#[test]
fn one_binding_works_under_every_protocol() {
    for (binding, forms) in [
        (
            "ctrl+w",
            &["\x17", "\x1b[27;5;119~", "\x1b[119;5u", "\x1b[119;197u", "\x1b[27;5;87~", "\x1b[87;17;23;1;168;1_"][..],
        ),
        ("ctrl+w", &["\x1b[1094::119;5u", "\x1b[119;5:2u"]),
        ("ctrl+ц", &["\x1b[27;5;1062~", "\x1b[27;5;1094~"]),
        ("alt+w", &["\x1bw", "\x1b[87;17;1094;1;2;1_"]),
        ("!", &["!", "\x1b[27;2;33~", "\x1b[49:33;2u", "\x1b[49;2;33u", "\x1b[49;2;33;1;16;1_"]),
        ("shift+1", &["!", "\x1b[27;2;33~", "\x1b[49:33;2u", "\x1b[49;2;33;1;16;1_"]),
        ("/", &["/", "\x1b[55:47;2;47u", "\x1b[55;8;47;1;16;1_", "\x1b[57410u"]),
        ("ctrl+/", &["\x1f", "\x1b[47;5u", "\x1b[27;6;47~", "\x1b[191;53;0;1;8;1_"]),
        ("ctrl++", &["\x1b[27;6;43~", "\x1b[43;6u", "\x1b[61:43;6u", "\x1b[57413;5u", "\x1b[187;13;0;1;24;1_"]),
        ("alt+>", &["\x1b>", "\x1b[27;4;62~", "\x1b[46:62;4u", "\x1b[46;4u"]),
        ("@", &["@", "\x1b[64::113;;64u", "\x1b[81;16;64;1;9;1_"]),
        ("ctrl+shift+p", &["\x1b[27;6;80~", "\x1b[112:80;6u", "\x1b[80;25;16;1;24;1_"]),
        ("Ф", &["Ф", "\x1b[1092:1060:97;2u", "\x1b[65;30;1060;1;16;1_"]),
        ("ctrl+c", &["\x1b[1089;5u", "\x1b[27;5;968~", "\x1b[1489;5u", "\x1b[3649;5u", "\x1b[12618;5u"]),
        ("alt+1", &["\x1b[38::49;3u", "\x1b[49;2;38;1;2;1_"]),
        ("ctrl+2", &["\x1b[233::50;5u"]),
        ("Ä", &["Ä", "\x1b[228;2u", "\x1b[27;2;196~"]),
        ("I", &["I", "\x1b[305:73;2u", "\x1b[305;2u", "\x1b[73;23;73;1;16;1_"]),
        ("İ", &["İ", "\x1b[105:304;2u", "\x1b[105;2;304u", "\x1b[27;2;304~", "\x1b[222;40;304;1;16;1_"]),
        ("ı", &["ı", "\x1b[305::105u"]),
        ("enter", &["\r", "\x1bOM", "\x1b[57414u", "\x1b[13;28;13;1;256;1_"]),
        ("ctrl+up", &["\x1b[1;5A", "\x1bOa", "\x1b[57419;5u", "\x1b[38;72;0;1;8;1_"]),
    ] {
        forms.iter().for_each(|form| assert!(matches(binding, form), "{binding} on {form:?}"));
    }
}

#[test]
fn each_chord_on_a_letter_of_any_alphabet_matches_its_own_key() {
    for letter in ('a'..'\u{2000}').chain('\u{ff21}'..='\u{ff5a}').filter(|letter| letter.is_alphabetic()) {
        for mods in ["", "shift+", "ctrl+", "ctrl+shift+", "alt+shift+"] {
            let (binding, mut bytes) = (format!("{mods}{letter}"), Vec::new());
            let mut script = vtin::Script::new(vtin::Encoder::kitty(31), |_, read| bytes.extend_from_slice(read));
            script.shortcut(binding.parse().unwrap()).unwrap();
            let press = str::from_utf8(&bytes).unwrap().split_inclusive('u').next().unwrap();
            assert!(matches(&binding, press), "{binding} on {press:?}");
        }
    }
}

#[test]
fn near_misses_do_not_match() {
    for (binding, bytes) in [
        ("ctrl+w", "\x1b[119;5:3u"),
        ("ctrl+w", "\x1b[87;17;23;0;8;1_"),
        ("ctrl+w", "\x1b[119;6u"),
        ("ctrl+w", "\x1b[44::119;5u"),
        ("w", "\x1b[1094::119u"),
        ("e", "\x1b[233::101u"),
        ("1", "\x1b[49:33;2u"),
        ("ctrl+1", "\x1b[49;6u"),
        ("!", "\x1b[49:43;2u"),
        ("alt+>", "\x1b[46:58;4u"),
        ("alt+>", "\x1b[46;3u"),
        ("a", "A"),
        ("1", "\x1b[38::49u"),
        ("I", "\x1b[105:304;2u"),
        ("i", "\x1b[305::105u"),
        ("ctrl+shift++", "\x1b[43::93;5u"),
        ("kpenter", "\r"),
        ("enter", "\x1b[13;2u"),
        ("ctrl+i", "\t"),
        ("shift+2", "\x1b[81;16;64;1;9;1_"),
    ] {
        assert!(!matches(binding, bytes), "{binding} on {bytes:?}");
    }
    assert!(matches("ctrl+,", "\x1b[44::119;5u"), "Dvorak keeps its own keys");
}

#[test]
fn a_pressed_key_makes_a_shortcut_that_matches_it() {
    for (bytes, printed) in [
        ("\x1b[49:33;6u", "ctrl+!"),
        ("\x1bA", "alt+shift+a"),
        ("\x1b[3;2~", "shift+delete"),
        ("\x1b[1089;5u", "ctrl+c"),
        ("\x1b[305;2u", "shift+i"),
    ] {
        let event = only_event(bytes.as_bytes());
        let shortcut = Shortcut::from(&key_of(&event).unwrap());
        assert_eq!(shortcut.to_string(), printed);
        assert!(shortcut.matches(&key_of(&event).unwrap()));
    }
}

/// Wherever a capture's bytes tell the action, the binding written as that action matches them, and no other does.
#[test]
fn bindings_match_their_actions_in_the_captures() {
    let mut checked = 0;
    for capture in captures() {
        for sample in
            capture.samples.iter().filter(|sample| sample.action.starts_with("key ") && keys::is_exact(sample))
        {
            let (action, presses) = (keys::action_of(sample).unwrap(), keys::presses(sample).unwrap());
            let is_kitty = capture.name.starts_with("kitty-flags");
            let tells_the_key = match &*action.condition {
                "" | "numlock" => {
                    !action.key.starts_with("kp_") || action.key == "kp_enter" && !action.mods.contains("shift")
                }
                "capslock" => capture.name == "kitty-flags31",
                layout => {
                    layout.starts_with("ru")
                        && !action.mods.replace("shift+", "").is_empty()
                        && (!is_kitty || capture.name == "kitty-flags31")
                }
            };
            let lost_the_base = presses
                .iter()
                .any(|press| press.base.is_none() && press.key.code() > 0x7f && press.key.name().is_none());
            let binding = format!("{}{}", action.mods, action.key.replace("kp_", ""));
            let (Ok(shortcut), [press], true) =
                (binding.parse::<Shortcut>(), &presses[..], tells_the_key && !lost_the_base)
            else {
                continue;
            };
            assert!(shortcut.matches(press), "{}: {binding} on {press}", capture.name);
            assert!(!Shortcut::new(shortcut.key(), shortcut.mods() ^ Mods::ALT).matches(press));
            assert!(!Shortcut::new('q', shortcut.mods()).matches(press));
            checked += 1;
        }
    }
    println!("{checked} bindings");
    assert!(checked > 4000);
}
