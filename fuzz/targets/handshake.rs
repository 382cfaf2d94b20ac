//! Any replies, timings and calls: the handshake never spins, its leaving ends, and what it switched on goes off.

#![no_main]

use std::fmt::Write;

use arbitrary::Arbitrary;
use vtin::{Decoder, Event, Handshake, HandshakeOptions, ModeState, Modes, Options, Reply};
use vtin_fuzz::{Printable, follow_modes, repeats_much};

const TERMS: [&str; 6] = ["xterm", "linux", "dumb", "putty", "tmux", "dvtm"];
const INPUTS: [&str; 16] = [
    "\x1b[?62c",
    "\x1b[?6c",
    "\x1b[?61;6;7c",
    "\x1b[?61;4c",
    "\x1b[?0u",
    "\x1b[>0;100;0c",
    "\x1b[>1;95;0c",
    "\x1b[>0;136;0c",
    "\x1bP>|WezTerm\x1b\\",
    "\x1bP>|other\x1b\\",
    "\x1b[?9001;2$y",
    "\x1b[?9001;0$y",
    "\x1b[?1007;1$y",
    "\x1b[>4;2m",
    "\x1b[<0;1;1M",
    "\x1b[65;30;97;1;0;1_",
];

#[derive(Arbitrary, Debug)]
enum Step<'a> {
    Input(u8),
    Bytes(&'a [u8]),
    Wait(u8),
    SetModes(u32),
    Leave(bool),
    Resume,
}

struct Host {
    handshake: Handshake,
    decoder: Decoder<[u8; 256]>,
    now: u64,
    output: String,
    /// The private modes that are on.
    modes: Vec<u32>,
    /// A reply has said of a mode that it is on, so that the leaving may put it back.
    has_found: bool,
}

impl Host {
    fn write(&mut self) {
        self.output.clear();
        self.handshake.write(self.now, &mut self.output).unwrap();
        self.handshake.configure(&mut self.decoder, Options::DEFAULT);
        assert!(self.output.len() < 1024);
        follow_modes(&self.output, &mut self.modes);
    }

    fn feed(&mut self, bytes: &[u8]) {
        let mut events = self.decoder.feed(bytes, self.now);
        while let Some(event) = events.next() {
            self.has_found |=
                matches!(event, Event::Reply(Reply::Mode { state: ModeState::Set | ModeState::AlwaysSet, .. }));
            assert!(!self.handshake.feed(&event, self.now) || matches!(event, Event::Reply(_)));
        }
    }

    fn wait_until(&mut self, end: u64) {
        while let Some(due) = self.handshake.deadline().filter(|&due| due <= end) {
            self.now = self.now.max(due);
            self.handshake.expire(self.now);
            self.write();
            assert!(self.handshake.deadline().is_none_or(|next| next > self.now), "a host would spin");
        }
        self.now = end;
    }
}

libfuzzer_sys::fuzz_target!(|input: (u8, [bool; 3], u32, Vec<Step<'_>>)| {
    let (term, switches, modes, steps) = input;
    let mut options = HandshakeOptions::default();
    options.term = TERMS[usize::from(term) % TERMS.len()];
    [options.unasked, options.console, options.has_win32_input] = switches;
    let handshake = Handshake::new(Modes::from_bits_truncate(modes), &options);
    let (output, modes) = (String::with_capacity(1024), Vec::with_capacity(32));
    let mut host = Host { handshake, decoder: Decoder::new([0; 256]), now: 0, output, modes, has_found: false };
    host.write();
    for step in steps {
        match step {
            Step::Input(index) => host.feed(INPUTS[usize::from(index) % INPUTS.len()].as_bytes()),
            Step::Bytes(bytes) if repeats_much(bytes) => return,
            Step::Bytes(bytes) => host.feed(bytes),
            Step::Wait(time) => host.wait_until(host.now + u64::from(time).pow(2) / 8),
            Step::SetModes(bits) => host.handshake.set_modes(Modes::from_bits_truncate(bits)),
            Step::Leave(is_mid_sequence) => host.handshake.leave(host.now, is_mid_sequence),
            Step::Resume => host.handshake.resume(),
        }
        host.write();
        assert!(options.term != "dumb" || host.output.is_empty() || host.handshake.has_answered());
    }
    Printable.write_str(host.handshake.name()).unwrap();
    host.handshake.leave(host.now, true);
    host.write();
    assert!((host.modes.is_empty() || host.has_found) && host.handshake.modes().is_empty(), "{:?}", host.modes);
    host.wait_until(host.now + 2000);
    assert!(host.handshake.has_left());
});
