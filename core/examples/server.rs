//! Shows the events of one client: `socat -,rawer tcp:localhost:PORT`.

use std::io::{self, ErrorKind, Read, Write};
use std::net::{TcpListener, TcpStream};
use std::time::{Duration, Instant};

use vtin::{Connection, Event, Query, Received};

fn serve(mut client: TcpStream) -> io::Result<()> {
    let mut connection = Connection::new(vec![0; 48 << 10], Default::default(), &Default::default());
    let (start, mut bytes, mut output) = (Instant::now(), [0; 4096], String::new());
    let now = || start.elapsed().as_millis() as u64;
    connection.ask(Query::Appearance, 2000, now());
    loop {
        connection.write(now(), &mut output).map_err(io::Error::other)?;
        client.write_all(std::mem::take(&mut output).as_bytes())?;
        if connection.has_left() {
            return Ok(());
        }
        let wait = connection.deadline().map(|due| Duration::from_millis(due.saturating_sub(now()).max(1)));
        let mut events = match client.set_read_timeout(wait).and_then(|()| client.read(&mut bytes)) {
            Ok(0) => return Ok(()),
            Ok(len) => connection.feed(&bytes[..len], now()),
            Err(error) if matches!(error.kind(), ErrorKind::WouldBlock | ErrorKind::TimedOut) => {
                connection.expire(now())
            }
            Err(error) => return Err(error),
        };
        let mut quits = false;
        while let Some(received) = events.next() {
            match received {
                Received::Event(Event::Key(key)) if key.text == "q" => quits = true,
                Received::Event(event) | Received::Answer(_, event) => output += &format!("{event}\r\n"),
                _ => {}
            }
        }
        if quits {
            connection.leave(now());
        }
    }
}

fn main() -> io::Result<()> {
    let listener = TcpListener::bind("127.0.0.1:0")?;
    println!("port {}", listener.local_addr()?.port());
    serve(listener.accept()?.0)
}
