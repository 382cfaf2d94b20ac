use std::io::{ErrorKind, Read};
use std::pin::Pin;
use std::task::{Context, Waker};
use std::time::Duration;

use futures_core::Stream;
use vtin::{Modes, Query};
use vtin_pump::{Answer, EventStream};

use crate::PATIENCE;
use crate::unix::{OFF, Pty};

fn open(pty: &Pty) -> EventStream {
    EventStream::new(pty.pump(|config| config.modes = Modes::PASTE)).unwrap()
}

/// Polls once and gives up, as a `select!` does.
fn cancel_a_wait(stream: &mut EventStream) {
    assert!(Pin::new(stream).poll_next(&mut Context::from_waker(Waker::noop())).is_pending());
}

fn next_line(stream: &mut EventStream) -> String {
    stream.read(PATIENCE).unwrap().unwrap().to_string()
}

#[test]
fn calls_get_past_a_cancelled_wait_and_end_no_query() {
    let pty = Pty::new();
    let mut stream = open(&pty);
    cancel_a_wait(&mut stream);
    let answer = stream.handle().query(Query::Termcap("TN"), Duration::MAX);
    pty.output_until("\x1b[c");
    let written = stream.handle().write("frame");
    pty.send("\r\x1bP1+r544e=78\x1b\\\x1b[?62c");
    assert_eq!(answer.wait().unwrap().event().unwrap().to_string(), r#"reply termcap name="TN" text="x""#);
    written.wait().unwrap();
    pty.output_until("frame");
    assert_eq!(next_line(&mut stream), "key press enter");
}

#[test]
fn a_suspended_stream_leaves_input_to_others() {
    let pty = Pty::new();
    let mut stream = open(&pty);
    cancel_a_wait(&mut stream);
    stream.handle().suspend().wait().unwrap();
    pty.send("vi\n");
    assert!(stream.read(Some(Duration::from_millis(50))).unwrap().is_none());
    (&pty.slave).read_exact(&mut [0; 3]).unwrap();
    stream.handle().resume().wait().unwrap();
    pty.send("\t");
    assert_eq!(next_line(&mut stream), "key press tab");
}

#[test]
fn closing_ends_a_query_and_the_stream() {
    let pty = Pty::new();
    let mut stream = open(&pty);
    let answer = stream.handle().query(Query::Version, Duration::MAX);
    pty.output_until("\x1b[c");
    stream.handle().close().wait().unwrap();
    assert_eq!(answer.wait().unwrap(), Answer::Woken);
    assert_eq!(stream.read(PATIENCE).unwrap_err().kind(), ErrorKind::UnexpectedEof);
    assert_eq!(stream.handle().write("late").wait().unwrap_err().kind(), ErrorKind::NotConnected);
}

#[test]
fn the_last_owner_restores_the_terminal() {
    let pty = Pty::new();
    let (found, mut stream) = (pty.attributes(), open(&pty));
    cancel_a_wait(&mut stream);
    let handle = stream.handle();
    drop(stream);
    assert_ne!(pty.attributes(), found);
    drop(handle);
    assert_eq!(pty.attributes(), found);
    pty.output_until(OFF);
}
