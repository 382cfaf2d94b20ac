//! The decoder's API, beyond what it decodes.

use std::sync::Mutex;

use vtin::*;

use crate::support::{Setup, lines};

#[test]
fn feeding_never_expires() {
    let mut decoder = Decoder::new([0; 64]);
    assert_eq!(decoder.feed(b"\x1b", 0).next(), None);
    assert_eq!(decoder.feed(b"", 40).next(), None);
    assert_eq!(decoder.deadline(), Some(50), "an empty read is no input");
    assert_eq!(decoder.expire(49).next(), None);
    assert_eq!(decoder.feed(b"[A", 60_000).next().unwrap().to_string(), "key press up");
    assert_eq!(decoder.deadline(), None);
}

#[test]
fn a_host_may_stop_after_any_event() {
    let input = b"a\x1bP1+r41=42;43\x1b\\\x1b\x1b[I\x1b[<0;1;1M[<0x\x1b[0;0;27;1;0;3_\x1b[200~b\x1b[201~";
    let (mut decoder, mut rest, mut got) = (Decoder::new([0; 64]), input.to_vec(), Vec::new());
    loop {
        let mut events = decoder.feed(&rest, 0);
        let Some(line) = events.next().map(|event| event.to_string()) else { break };
        got.push(line);
        rest = events.remaining().to_vec();
    }
    assert_eq!((got.len(), &got), (14, &lines(input)));
}

#[test]
fn events_come_with_their_bytes() {
    let pieces = [
        "a",
        "é",
        "\x1bé",
        "\x1b\x1b[A",
        "\x1b[<0;1;1M",
        "[<0;1;1m",
        "\x1b]52;c;aGk=\x07",
        "\x1b[200~hi\x1b[201~",
        "\x1b[1;",
        "\x1b[65;30;97;1_",
    ];
    let events = Setup::default().run(&[(0, pieces.concat().into())]);
    assert_eq!(events.iter().map(|(_, bytes)| str::from_utf8(bytes).unwrap()).collect::<Vec<_>>(), pieces);
    let small = Setup { buffer_size: 20, ..Setup::default() };
    assert_eq!(small.run(&[(0, b"\x1b[200~abcdef\x1b[201~".to_vec())])[0].1, b"\x1b[200~abcd\x1b[201~");
}

#[test]
fn a_full_decoder_lives_in_a_static_or_on_the_heap_with_a_tiny_stack() {
    static SHARED: Mutex<Decoder<[u8; BUFFER_SIZE]>> = Mutex::new(Decoder::new([0; BUFFER_SIZE]));
    let paste = [&b"\x1b[200~"[..], &vec![b'x'; PASTE_CAP], b"\x1b[201~"].concat();
    let thread = std::thread::Builder::new().stack_size(64 << 10).spawn(move || {
        let in_static = SHARED.lock().unwrap().feed(&paste, 0).next().unwrap().text().len();
        (in_static, Decoder::new(vec![0; BUFFER_SIZE]).feed(&paste, 0).next().unwrap().text().len())
    });
    assert_eq!(thread.unwrap().join().unwrap(), (PASTE_CAP, PASTE_CAP));
}

#[test]
fn the_buffer_is_touched_only_as_it_fills() {
    let mut buffer = vec![0xaa; BUFFER_SIZE];
    let mut decoder = Decoder::new(&mut buffer[..]);
    for byte in b"\x1b[200~hello\x1b[201~\x1b]52;c;aGk=\x07" {
        decoder.feed(&[*byte], 0).next();
    }
    assert!(buffer[0] != 0xaa && buffer[64..].iter().all(|&byte| byte == 0xaa));
}

#[test]
fn switching_off_undoes_each_switch_in_reverse() {
    for modes in (0..1 << 21).step_by(61).map(Modes::from_bits_truncate).chain([Modes::all(), Modes::empty()]) {
        let undo = |on: &str| match on {
            "=" => ">".into(),
            "[>4;2m" => "[>4m".into(),
            _ if on.ends_with('u') => "[<u".into(),
            _ => on.replace('h', "l"),
        };
        let undone: Vec<String> =
            modes.enable().to_string().rsplit('\x1b').filter(|on| !on.is_empty()).map(undo).collect();
        assert_eq!(modes.disable().to_string().split('\x1b').skip(1).collect::<Vec<_>>(), undone);
    }
    let default = "\x1b[?2004h\x1b[?1004h\x1b[?1006h\x1b[?1002h\x1b[?9001h\x1b[>4;2m\x1b[>5u";
    assert_eq!(Modes::default().enable().to_string(), default);
    assert_eq!(
        (Modes::MOUSE_MOTION | Modes::MOUSE_DRAGS | Modes::MOUSE_PIXELS).enable().to_string(),
        "\x1b[?1006h\x1b[?1016h\x1b[?1003h"
    );
}

#[test]
fn the_screen_is_switched_around_kittys_flags_and_kept_through_a_change() {
    let modes = Modes::ALTERNATE_SCREEN | Modes::KITTY_DISAMBIGUATE;
    assert_eq!(modes.change_to(Modes::FOCUS).to_string(), "\x1b[<u\x1b[?1049l\x1b[?1004h");
    assert_eq!(modes.change_to(modes | Modes::KITTY_EVENT_TYPES).to_string(), "\x1b[<u\x1b[>3u");
}

#[test]
fn a_querys_name_cannot_end_its_string() {
    assert_eq!(Query::Clipboard("c;x\x07\x1b[2J").to_string(), "\x1b]52;cx[2J;?\x07");
}

#[test]
fn the_hint_follows_term() {
    for (term, terminal) in [
        ("st-256color", Terminal::St),
        ("stterm", Terminal::St),
        ("rxvt-unicode-256color", Terminal::Rxvt),
        ("putty-256color", Terminal::Putty),
        ("linux", Terminal::Linux),
        ("xterm-kitty", Terminal::Kitty),
        ("screen.rxvt", Terminal::Xterm),
        ("stv52", Terminal::Xterm),
        ("", Terminal::Xterm),
    ] {
        assert_eq!(Terminal::from_term(term), terminal, "{term}");
    }
}

#[cfg(target_pointer_width = "64")]
#[test]
fn an_event_has_no_tag_beside_its_key() {
    assert_eq!(size_of::<Option<vtin::Event<'_>>>(), size_of::<vtin::KeyEvent<'_>>());
}
