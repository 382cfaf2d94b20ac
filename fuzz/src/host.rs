//! A host that plays a script, and checks what a connection promises to every host.

use vtin::{Connection, ConnectionEvents, Event, HandshakeOptions, Received, Request};

use crate::Log;
use crate::script::{Call, QUERIES, Script};

/// How a request ended, beside its id, in a [`Log`].
pub const ANSWERED: u8 = 1;
pub const UNSUPPORTED: u8 = 2;
pub const TIMED_OUT: u8 = 3;
pub const DEFINED_KEY: &[u8] = b"\x1b[z";
pub const RAW: [&std::ffi::CStr; 2] = [c"\x1bP+q636f\x1b\\", c"\x1bP1+r"];

/// One call and all that came of it.
pub struct Turn<'a> {
    pub call: Call<'a>,
    pub now: u64,
    /// That of the request that was asked, or else 0.
    pub id: u16,
    /// The bytes of each are its request and how that ended. A request with no answer has `Resumed`.
    pub received: &'a Log,
    pub output: &'a str,
    pub deadline: Option<u64>,
}

pub struct Host<'a> {
    pub connection: Connection<&'a mut [u8]>,
    pub now: u64,
    /// The open requests, with their deadlines.
    open: Vec<(u16, u64)>,
    received: &'a mut Log,
    output: String,
}

fn take(mut events: ConnectionEvents<'_>, log: &mut Log, open: &mut Vec<(u16, u64)>) {
    while let Some(received) = events.next() {
        let (event, id, end) = match received {
            Received::Event(event) => (event, 0, 0),
            Received::Answer(id, event) => (event, id, ANSWERED),
            Received::Unsupported(id) => (Event::Resumed, id, UNSUPPORTED),
            Received::TimedOut(id) => (Event::Resumed, id, TIMED_OUT),
            _ => unreachable!("{received:?}"),
        };
        if end != 0 {
            open.swap_remove(open.iter().position(|&(own, _)| own == id).expect("a request ends once"));
        }
        log.push(event, &[id as u8, (id >> 8) as u8, end]);
    }
}

impl<'a> Host<'a> {
    pub fn new(script: &Script<'_>, room: &'a mut [u8], received: &'a mut Log) -> Self {
        let mut terminal = HandshakeOptions::default();
        (terminal.term, terminal.unasked, terminal.console) = (script.term, script.unasked, script.console);
        let buffer = &mut room[..4 * (script.paste_cap + vtin::BUFFER_SIZE - vtin::PASTE_CAP)];
        let connection = Connection::new(buffer, script.options, &terminal);
        Host { connection, now: 0, open: Vec::new(), received, output: String::new() }
    }

    /// Makes a call, or for a silence one at each deadline, and tells `watch` of each.
    pub fn play(&mut self, call: Call<'_>, watch: &mut impl FnMut(Turn<'_>)) {
        let Call::Wait(time) = call else { return self.turn(call, watch) };
        let (end, mut turns) = (self.now + time, 0);
        while let Some(due) = self.connection.deadline().filter(|&due| due <= end) {
            turns = if due > self.now { 0 } else { turns + 1 };
            assert!(turns < 8, "a host would spin");
            self.now = self.now.max(due);
            self.turn(Call::Expire, watch);
        }
        self.now = end;
        assert!(self.open.iter().all(|&(_, deadline)| deadline > end), "a request ends in time: {:?}", self.open);
    }

    fn turn(&mut self, call: Call<'_>, watch: &mut impl FnMut(Turn<'_>)) {
        let Host { connection, open, received, output, .. } = self;
        let (now, mut id) = (self.now, 0);
        received.clear();
        match call {
            Call::Feed(bytes) => take(connection.feed(bytes, now), received, open),
            Call::Wait(_) | Call::Expire => take(connection.expire(now), received, open),
            Call::Resize(size) => take(connection.resize(size, now), received, open),
            Call::Finish => {
                take(connection.finish(now), received, open);
                assert!(open.is_empty(), "the end of input ends every request");
            }
            Call::Ask(index, through_tmux, timeout) => {
                let [question, answer] = RAW.map(|text| text.to_str().unwrap());
                let request = QUERIES.get(index).map_or(Request::raw(question, answer), |&query| query.into());
                id = connection.ask(request.through_tmux(through_tmux), timeout.into(), now).unwrap_or(0);
                assert!(open.iter().all(|&(other, _)| other != id), "an id is one request's");
                open.extend((id != 0).then_some((id, now + u64::from(timeout))));
            }
            Call::Cancel(id) => connection.cancel(id),
            Call::SetOptions(options) => connection.set_options(options),
            Call::DefineKey => {
                _ = connection.define_key(DEFINED_KEY, vtin::Shortcut::new(vtin::Key::Tab, Default::default()))
            }
            Call::Probe => connection.probe(),
            Call::Leave => connection.leave(now),
            Call::Resume => connection.resume(),
            Call::NoteLeft(has_read) => connection.note_left(has_read),
        }
        output.clear();
        connection.write(now, output).unwrap();
        assert!(output.len() <= 8192 && (output.is_empty() || output.starts_with('\x1b')), "{output:?}");
        watch(Turn { call, now, id, received, output, deadline: connection.deadline() });
    }

    /// Leaves, which takes a bounded time and ends every request.
    pub fn leave(&mut self, watch: &mut impl FnMut(Turn<'_>)) {
        self.play(Call::Leave, watch);
        self.play(Call::Wait(10_000), watch);
        assert!(self.connection.has_left() && self.open.is_empty(), "the leaving ends");
        assert!(self.connection.learnt().modes().is_empty());
    }
}
