//! `poll` and `read` keep crossterm's promises, also beside other threads.
#![cfg(unix)]

mod support;

use std::io::{ErrorKind, Read, Write};
use std::thread;
use std::time::Duration;

use crossterm::event::{Event, KeyCode};
use support::{PATIENCE, deliver, unread};
use vtin_crossterm::{cursor_position, disable_raw_mode, enable_raw_mode, poll, read, take_screen_lost, with_pump};

fn key(character: char) -> Event {
    Event::Key(KeyCode::Char(character).into())
}

/// Plays a terminal that tells its attributes, and its cursor between two keys.
fn answer(mut master: std::fs::File) {
    let (mut output, mut byte) = (Vec::new(), [0]);
    while master.read_exact(&mut byte).is_ok() {
        output.extend(byte);
        for (question, reply) in [("\x1b[c", "\x1b[?62c"), ("6n", "x\x1b[3;5Ry")] {
            if output.ends_with(question.as_bytes()) {
                master.write_all(reply.as_bytes()).unwrap();
            }
        }
    }
}

#[test]
fn the_calls_keep_crossterms_promises() {
    let mut master = support::pty_as_standard_input();
    let terminal = master.try_clone().unwrap();
    thread::spawn(move || answer(terminal));
    assert_eq!(poll(Duration::ZERO).unwrap_err().kind(), ErrorKind::NotConnected);
    disable_raw_mode().unwrap();
    enable_raw_mode().unwrap();
    enable_raw_mode().unwrap();
    with_pump(|pump| pump.probe(PATIENCE)).unwrap();

    // A poll takes no event away, passes over what crossterm lacks, and needs no time to see what has come.
    deliver(&master, b"\x1b[9;9;9za");
    assert!(poll(Duration::ZERO).unwrap() && poll(Duration::MAX).unwrap());
    assert_eq!(read().unwrap(), key('a'));
    assert!(!poll(Duration::from_millis(10)).unwrap());

    // A line for another reader stays where it is.
    disable_raw_mode().unwrap();
    deliver(&master, b"line\n");
    assert!(!poll(Duration::from_millis(10)).unwrap());
    assert_eq!(unread(), 5);
    std::io::stdin().read_line(&mut String::new()).unwrap();
    assert!(!take_screen_lost());
    enable_raw_mode().unwrap();
    assert!(take_screen_lost() && !take_screen_lost());

    // Queries beside a waiting read get their answers, and it gets each key.
    let reader = thread::spawn(|| (0..601).map(|_| read().unwrap()).collect::<Vec<_>>());
    for _ in 0..300 {
        assert_eq!(cursor_position().unwrap(), (4, 2));
    }
    master.write_all(b"z").unwrap();
    let wanted: Vec<_> = "xy".repeat(300).chars().chain(['z']).map(key).collect();
    assert_eq!(reader.join().unwrap(), wanted);
    master.write_all(b"\x1b").unwrap();
    assert!(poll(PATIENCE).unwrap());
    assert_eq!(read().unwrap(), Event::Key(KeyCode::Esc.into()));
    disable_raw_mode().unwrap();
}
