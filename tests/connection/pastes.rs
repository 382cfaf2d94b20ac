//! Pastes of each kind.

use vtin::{Connection, Modes, Query, Received};

use crate::talk::*;

pub(crate) fn steps(steps: &[&str]) -> String {
    steps.iter().map(|step| format!("^]5522;type=read:status={step}^\\")).collect()
}

pub(crate) fn offer() -> String {
    steps(&["OK:pw=cHc=", "DATA:mime=Lg==:pw=cHc=;dGV4dC9wbGFpbiBpbWFnZS9wbmcK", "DONE"])
}

/// Contents of `text/plain`.
pub(crate) fn contents(base64: &str) -> String {
    steps(&["OK", &format!("DATA:mime=dGV4dC9wbGFpbg==;{base64}"), "DONE"])
}

const READ: &str = "> ^]5522;type=read:pw=cHc=:name=UGFzdGUgZXZlbnQ=;dGV4dC9wbGFpbg==^\\";
const HI: &str = r#"paste len=2 text="hi""#;

pub(crate) fn typed() -> Talk {
    Talk::new(Modes::TYPED_PASTE).settle(KITTY, &[(5522, 2)])
}

#[test]
fn what_the_user_does_waits_behind_a_typed_paste() {
    let mut talk = typed();
    talk.change(|options| options.decoding.text_runs = true);
    assert_eq!(talk.send(1000, &offer()), [READ]);
    let moves: String = (1..200).map(|x| format!("^[<35;{x};1M")).collect();
    assert_eq!(talk.send(1001, &format!("ab^[97;1:3u{moves}^[<32;1;1M^[O^[0n")), ["reply status params=0"]);
    let behind = [
        r#"key press a text="a""#,
        r#"key press b text="b""#,
        "mouse move none 198,0",
        "mouse drag left 0,0",
        "focus out",
    ];
    assert_eq!(
        talk.send(1010, &(contents("aGk=") + "cd")),
        [&[HI], &behind[..], &[r#"key press none text="cd""#]].concat()
    );
}

#[test]
fn keys_overtake_a_paste_rather_than_get_lost() {
    let mut talk = typed();
    talk.send(1000, &offer());
    assert_eq!(talk.send(1001, &"\r".repeat(47)), NOTHING);
    assert_eq!(talk.send(1001, "\r\t").len(), 48);
    assert_eq!(talk.wait(9000), ["6000 key press tab"]);
    assert_eq!(talk.send(9000, &contents("aGk=")), [HI]);
    talk.send(9000, &offer());
    let long = format!("^[0;;{}u", ["20320"; 40].join(":"));
    assert_eq!(talk.send(9001, &long.repeat(4)), NOTHING);
    assert_eq!(talk.send(9001, &long).len(), 5);
}

#[test]
fn two_offers_in_a_row_are_two_pastes() {
    let mut talk = typed();
    assert!(talk.connection.set_paste_types("") && !talk.connection.set_paste_types(&"x".repeat(257)));
    assert_eq!(talk.send(1000, &(offer() + "\r" + &offer()))[0].matches("]5522").count(), 2);
    assert_eq!(talk.send(1010, &contents("")), ["paste len=0"]);
    assert_eq!(talk.send(1010, &contents("aGk=")), [HI, "key press enter"]);
    // Offers that no write follows are declined once their reads would not fit.
    assert_eq!(talk.send(1020, &offer().repeat(30)), [format!("> {}", READ[2..].repeat(11))]);
}

#[test]
fn a_refusal_brings_bracketed_paste() {
    let mut talk = typed();
    talk.send(1000, &(offer() + "\r"));
    assert_eq!(talk.send(1010, &steps(&["EPERM"])), ["reply transfer denied", "key press enter", "> ^[?5522l^[?2004h"]);
    assert_eq!(talk.change(|options| options.modes = Modes::empty()), "^[?2004l");
    assert_eq!(talk.send(1020, &offer()), [READ], "an offer may have been on its way");
    assert_eq!(Talk::new(Modes::PASTE).settle(KITTY, &[]).send(1000, &offer()).len(), 3);
}

#[test]
fn a_read_of_the_hosts_is_no_paste_and_takes_none() {
    let mut talk = typed();
    talk.send(1000, &offer());
    assert_eq!(talk.ask(Query::TypedClipboard("text/plain"), 5000), "^]5522;type=read;dGV4dC9wbGFpbg==^\\");
    assert_eq!(talk.send(1010, &contents("aGk=")), [HI]);
    let answer = talk.send(1020, &contents("aGk="));
    assert_eq!(
        (answer.len(), &answer[..2]),
        (4, &["#1 reply transfer start".into(), "reply transfer start".into()][..])
    );
    talk.ask(Query::TypedClipboard("."), 5000);
    assert_eq!(talk.send(1030, &steps(&["EPERM"])), ["#2 reply transfer denied", "reply transfer denied"]);
    let mut plain = Talk::new(Modes::PASTE).settle(KITTY, &[(5522, 2)]);
    plain.ask(Query::TypedClipboard("."), 5000);
    assert_eq!(plain.send(1010, &steps(&["OK"]))[0], "#1 reply transfer start");
}

#[test]
fn bursts_are_guessed_until_the_terminal_marks_its_pastes() {
    let (text, guessed) = ("one\rtwo\rthree\r", r#"paste len=14 text="one\rtwo\rthree\r" guessed=1"#);
    let bursts = |modes, state| {
        Talk::with(modes, |options, _| options.paste_bursts = true).settle(KITTY, &[(2004, state), (5522, 2)])
    };
    for (modes, state) in [(Modes::PASTE, 0), (Modes::FOCUS, 2)] {
        let mut talk = bursts(modes, state);
        assert_eq!((talk.send(1000, "\r"), talk.send(1100, text)), (vec!["key press enter".into()], vec![]));
        assert!(matches!(&talk.wait(9000)[..], [line] if line.ends_with(guessed)));
        talk.send(9000, text);
        talk.change(|options| options.paste_bursts = false);
        assert_eq!(talk.send(9001, "\r"), [guessed, "key press enter"]);
    }
    assert_eq!(bursts(Modes::PASTE, 2).send(1000, text).len(), 14);
    let mut talk = bursts(Modes::TYPED_PASTE, 0);
    assert_eq!(talk.send(1000, &(String::from(text) + &offer() + &contents("aGk=")))[..2], [guessed, HI]);
    assert_eq!(talk.send(2000, text).len(), 14);
}

#[test]
fn a_small_buffer_gives_a_long_paste_whole_in_parts() {
    let text: String = (0..30_000).map(|index| ['a', 'é', '你', '\r'][index % 7 % 4]).collect();
    for (around, is_guessed) in [(["^[200~", "^[201~"], false), (["", ""], true)] {
        let mut talk = Talk::unasked(Modes::PASTE, |options| {
            (options.paste_bursts, options.decoding.text_runs) = (is_guessed, true)
        });
        let (input, mut pasted) = (escaped(&[around[0], &text, around[1], "\x03"].concat()), String::new());
        let mut events = talk.connection.feed(input.as_bytes(), 0);
        while let Some(Received::Event(vtin::Event::Paste(paste))) = events.next() {
            assert!(paste.text.len() <= 2032 && (paste.text.len() > 2028 || !paste.more));
            pasted += str::from_utf8(paste.text).unwrap();
        }
        assert!(pasted == text && events.remaining().is_empty());
    }
}

#[test]
fn a_paste_in_any_reads_is_what_the_decoder_makes_of_it() {
    // The last byte of the first character is the 8-bit CSI, and the report stands for an `a`.
    let line = b"\xc3\x9b text \x1b[201 \x1b[65;30;97;1;0;1_ \x9b65;30;97;1;0;1_\r";
    let input = [b"\x1b[200~", &line.repeat(150)[..], b"\x1b[201~z"].concat();
    for (parts, size) in [true, false].into_iter().flat_map(|parts| [2, 7, 100, 4096].map(|size| (parts, size))) {
        let mut talk = Talk::unasked(Modes::PASTE | Modes::WIN32_INPUT, |options| options.decoding.paste_parts = parts);
        let mut options = talk.connection.options().decoding;
        options.win32 = true;
        let mut decoder = vtin::Decoder::with_options([0; 2048], options);
        let mut events = decoder.feed(&input, 0);
        let wanted: Vec<_> = std::iter::from_fn(|| events.next().map(|event| event.to_string())).collect();
        assert_eq!(wanted.len(), if parts { 3 } else { 2 });
        let given: Vec<_> = input.chunks(size).flat_map(|read| lines(talk.connection.feed(read, 0))).collect();
        assert_eq!(given, wanted, "{size} bytes a read");
    }
}

#[test]
fn a_tiny_buffer_says_what_it_drops() {
    let mut connection = Connection::new([0; 16], Default::default(), &Default::default());
    let lines = lines(connection.feed(b"\x1b[?1;2;3;4;5;6;7;8;9c\x1b[?1c", 0));
    assert_eq!(lines, ["dropped too-long len=17", "reply da1 params=1"]);
}

#[test]
fn each_payload_of_an_event_is_kept() {
    let (mut talk, long) = (Talk::unasked(Modes::empty(), |_| {}), "QUFB".repeat(100));
    for (mime, text) in [("Lg==", &*long), (&long, "Lg=="), (&long, &long)] {
        let bytes = escaped(&steps(&[&format!("DATA:mime={mime}:pw=cHc=;{text}")]));
        let wanted = vtin::Decoder::new([0; 4096]).feed(bytes.as_bytes(), 0).next().unwrap().to_string();
        assert_eq!(lines(talk.connection.feed(bytes.as_bytes(), 0)), [wanted]);
    }
}
