//! A client that forwards its terminal's input, undecoded, to a server that decodes it. Ctrl+C quits.
//!
//! Here the server is a thread and the connection a channel; they could as well be a process and a socket.

use std::io::{self, Write};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::{Duration, Instant};

use vtin_pump::vtin::{self, Decoder, Event, Mods, Shortcut, Size};
use vtin_pump::{Config, Input, Pump};

enum Message {
    Bytes(Vec<u8>),
    Resize(Size),
}

fn main() -> io::Result<()> {
    let mut config = Config::default();
    config.relay = true;
    let mut pump = Pump::open(config)?;
    let (connection, messages) = mpsc::channel();
    let waker = pump.waker();
    std::thread::spawn(move || {
        serve(&messages).ok();
        waker.wake();
    });
    loop {
        let message = match pump.read(None)? {
            Input::Bytes(bytes) => Message::Bytes(bytes.to_vec()),
            Input::Event(Event::Resize(size)) => Message::Resize(size),
            _ => return pump.close(),
        };
        connection.send(message).ok();
    }
}

fn serve(messages: &Receiver<Message>) -> io::Result<()> {
    let (mut decoder, quit) = (Decoder::new(vec![0; vtin::BUFFER_SIZE]), Shortcut::new('c', Mods::CTRL));
    let start = Instant::now();
    let now = || start.elapsed().as_millis() as u64;
    // A relay leaves output unprocessed, so each line ends in both characters.
    let show = |event: Event<'_>| write!(io::stdout(), "{event}\r\n");
    loop {
        let wait =
            decoder.deadline().map_or(Duration::MAX, |deadline| Duration::from_millis(deadline.saturating_sub(now())));
        let message = messages.recv_timeout(wait);
        let mut events = match &message {
            Ok(Message::Bytes(bytes)) => decoder.feed(bytes, now()),
            Ok(Message::Resize(size)) => {
                show(Event::Resize(*size))?;
                continue;
            }
            Err(RecvTimeoutError::Timeout) => decoder.expire(now()),
            Err(RecvTimeoutError::Disconnected) => return Ok(()),
        };
        while let Some(event) = events.next() {
            match event {
                Event::Key(key) if quit.matches(&key) => return Ok(()),
                _ => show(event)?,
            }
        }
    }
}
