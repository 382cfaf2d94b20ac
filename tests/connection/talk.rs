//! A conversation whose other side the test plays. In all texts here `^` stands for ESC.

use vtin::{Connection, ConnectionEvents, ConnectionOptions, HandshakeOptions, Modes, Received, Request};

pub(crate) const QUESTIONS: &str = "^7^[?u^[>0q^[>c^8^[c";
pub(crate) const FENCE: &str = "^[?62c";
pub(crate) const KITTY: &str = "^[?0u^P>|kitty(0.48)^\\^[>1;4000;48c^[?62c";
pub(crate) const XTERM: &str = "^P>|XTerm(412)^\\^[>41;412;0c^[?62c";
pub(crate) const TMUX: &str = "^P>|tmux 3.8^\\^[>84;0;0c^[?62c";
pub(crate) const MODE_QUESTIONS: &str = "^[?1000$p^[?1002$p^[?1003$p^[?1006$p^[?1016$p^[?2004$p^[?1004$p^[?2048$p\
    ^[?2031$p^[?9001$p^[?2027$p^[?1007$p^[?2033$p^[?5522$p";
pub(crate) const NOTHING: [&str; 0] = [];

pub(crate) fn escaped(text: &str) -> String {
    text.replace('^', "\x1b")
}

/// The replies about these modes, with their fence.
pub(crate) fn states(modes: &[(u32, u8)]) -> String {
    modes.iter().map(|(number, state)| format!("^[?{number};{state}$y")).chain([FENCE.into()]).collect()
}

pub(crate) fn line(received: Received<'_>) -> String {
    match received {
        Received::Event(event) => event.to_string(),
        Received::Answer(id, answer) => format!("#{id} {answer}"),
        Received::Unsupported(id) => format!("#{id} unsupported"),
        Received::TimedOut(id) => format!("#{id} timed out"),
        other => panic!("{other:?}"),
    }
}

pub(crate) fn lines(mut events: ConnectionEvents<'_>) -> Vec<String> {
    std::iter::from_fn(|| events.next().map(line)).collect()
}

pub(crate) struct Talk {
    pub(crate) connection: Connection<Vec<u8>>,
    pub(crate) now: u64,
}

impl Talk {
    pub(crate) fn new(modes: Modes) -> Self {
        Talk::with(modes, |_, _| {})
    }

    pub(crate) fn with(modes: Modes, change: impl FnOnce(&mut ConnectionOptions, &mut HandshakeOptions<'_>)) -> Self {
        let (mut options, mut terminal) = (ConnectionOptions::default(), HandshakeOptions::default());
        options.modes = modes;
        change(&mut options, &mut terminal);
        Talk { connection: Connection::new(vec![0; 8192], options, &terminal), now: 0 }
    }

    /// One with no handshake, whose modes are on.
    pub(crate) fn unasked(modes: Modes, change: impl FnOnce(&mut ConnectionOptions)) -> Self {
        let mut talk = Talk::with(modes, |options, terminal| {
            change(options);
            terminal.unasked = true;
        });
        talk.write();
        talk
    }

    /// Plays both rounds of the handshake over a link of 10 ms, and goes on to the time 1000.
    pub(crate) fn settle(mut self, introduction: &str, modes: &[(u32, u8)]) -> Self {
        self.wait(0);
        assert_eq!(self.send(10, introduction).len(), 1);
        self.send(20, &states(modes));
        assert!(self.wait(1000).is_empty() && self.connection.is_settled());
        self
    }

    pub(crate) fn change(&mut self, change: impl FnOnce(&mut ConnectionOptions)) -> String {
        let mut options = self.connection.options();
        change(&mut options);
        self.connection.set_options(options);
        self.write()
    }

    pub(crate) fn write(&mut self) -> String {
        let mut output = String::new();
        self.connection.write(self.now, &mut output).unwrap();
        output.replace('\x1b', "^")
    }

    /// Gives what is written.
    pub(crate) fn ask<'r>(&mut self, request: impl Into<Request<'r>>, timeout: u64) -> String {
        self.connection.ask(request, timeout, self.now).unwrap();
        self.write()
    }

    pub(crate) fn leave(&mut self) -> String {
        self.connection.leave(self.now);
        self.write()
    }

    fn and_output(&mut self, mut lines: Vec<String>) -> Vec<String> {
        lines.extend(Some(self.write()).filter(|output| !output.is_empty()).map(|output| format!("> {output}")));
        lines
    }

    /// A read at `now`. Gives its events, and then what is written.
    pub(crate) fn send(&mut self, now: u64, bytes: &str) -> Vec<String> {
        self.now = now;
        let lines = lines(self.connection.feed(escaped(bytes).as_bytes(), now));
        self.and_output(lines)
    }

    /// A silence until `end`. Gives the same, each with its time, and when the connection has left.
    pub(crate) fn wait(&mut self, end: u64) -> Vec<String> {
        let (mut log, mut turns) = (Vec::new(), 0..200);
        while let Some(due) = self.connection.deadline().filter(|&due| due <= end) {
            turns.next().expect("a host would spin");
            let had_left = self.connection.has_left();
            self.now = self.now.max(due);
            let lines = lines(self.connection.expire(self.now));
            let mut lines = self.and_output(lines);
            lines.extend((self.connection.has_left() && !had_left).then(|| "left".into()));
            log.extend(lines.iter().map(|line| format!("{} {line}", self.now)));
        }
        self.now = end;
        log
    }
}
