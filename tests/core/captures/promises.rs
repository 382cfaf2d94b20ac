//! What `can_tell` says of each terminal, against what that terminal sent.

use vtin::{Decoder, Handshake, HandshakeOptions, Key, Modes};

use super::keys::{action_of, presses, shortcut_of};
use super::{Capture, captures};
use crate::support::only_event;

/// A handshake that has had the replies in `queries`, and has switched on the protocol of `capture`.
fn handshake(capture: &Capture, queries: &Capture) -> Option<Handshake> {
    let modes = match capture.field("profile") {
        "legacy" => Modes::empty(),
        "application" => Modes::APPLICATION_KEYS,
        "modifyOtherKeys2" | "modifyOtherKeys2-formatOtherKeys1" | "extended-keys" => Modes::MODIFY_OTHER_KEYS,
        "win32" => Modes::WIN32_INPUT,
        profile => Modes::from_bits(profile.strip_prefix("flags")?.parse().ok()?)?,
    };
    let mut options = HandshakeOptions::default();
    (options.term, options.has_win32_input) = (capture.field("TERM"), modes == Modes::WIN32_INPUT);
    let (mut handshake, mut decoder) = (Handshake::new(modes, &options), Decoder::new([0; 512]));
    for _ in 0..3 {
        let mut asked = String::new();
        handshake.write(0, &mut asked).unwrap();
        for question in asked.split('\x1b').map(|rest| format!("\x1b{}", rest.replace("[>q", "[>0q"))) {
            let sample = queries.samples.iter().find(|sample| sample.json["query"] == *question);
            let mut events = decoder.feed(sample.map_or(&[], |sample| &sample.bytes), 0);
            while let Some(event) = events.next() {
                handshake.feed(&event, 0);
            }
        }
    }
    assert!(handshake.has_answered(), "{}", capture.name);
    Some(handshake)
}

#[test]
fn what_can_tell_promises_arrives() {
    let all = captures();
    let (mut kept, mut broken, mut denied) = (0, Vec::new(), 0);
    for capture in &all {
        let queries = all.iter().find(|other| other.name == format!("{}-queries", capture.field("terminal"))).unwrap();
        let Some(handshake) = handshake(capture, queries) else { continue };
        for sample in &capture.samples {
            let Some(shortcut) = action_of(sample).and_then(shortcut_of) else { continue };
            let presses = presses(sample);
            // With no press, the terminal has kept the key. Whether 0x08 is Backspace is for the tty to say.
            if presses.as_ref().is_some_and(Vec::is_empty)
                || (shortcut.key() == Key::Backspace && capture.name.starts_with("qterminal"))
            {
                continue;
            }
            match (handshake.can_tell(shortcut), presses.is_some_and(|presses| shortcut.matches(&presses[0]))) {
                (true, true) => kept += 1,
                (true, false) => broken.push(format!("{}: {shortcut}", capture.name)),
                (false, arrives) => denied += usize::from(arrives),
            }
        }
    }
    println!("{kept} promises kept, {denied} shortcuts denied that arrive");
    assert_eq!(broken, [""; 0]);
    assert!(denied * 10 < kept, "{denied} denied, {kept} kept");
}

#[test]
fn alacritty_is_known_by_its_da2() {
    for (da2, name) in [("0;2600;1", "Alacritty"), ("0;10;1", "Windows Terminal"), ("0;2600;0", "")] {
        let mut handshake = Handshake::new(Modes::DEFAULT, &HandshakeOptions::default());
        handshake.write(0, &mut String::new()).unwrap();
        handshake.feed(&only_event(format!("\x1b[>{da2}c").as_bytes()).event(), 0);
        assert_eq!(handshake.name(), name);
    }
}
