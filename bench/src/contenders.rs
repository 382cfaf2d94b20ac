//! Each contender: decodes `reads`, hands every event to `black_box`, and counts them.

use std::hint::black_box;

use vtin::{Event, KeyAction};

pub(crate) fn vtin(reads: &[&[u8]], buffer: &mut [u8]) -> usize {
    vtin_with(reads, buffer, |_| {})
}

pub(crate) fn vtin_runs(reads: &[&[u8]], buffer: &mut [u8]) -> usize {
    vtin_with(reads, buffer, |options| options.text_runs = true)
}

pub(crate) fn vtin_win32(reads: &[&[u8]], buffer: &mut [u8]) -> usize {
    vtin_with(reads, buffer, |options| options.win32 = true)
}

#[inline(never)]
fn vtin_with(reads: &[&[u8]], buffer: &mut [u8], change: fn(&mut vtin::Options)) -> usize {
    let mut options = vtin::Options::default();
    change(&mut options);
    let mut decoder = vtin::Decoder::with_options(buffer, options);
    let mut count = 0;
    for read in reads {
        let mut events = decoder.feed(read, 0);
        while let Some(event) = &events.next() {
            black_box(event);
            count += 1;
        }
    }
    let mut events = decoder.finish();
    while events.next().is_some() {
        count += 1;
    }
    count
}

/// The sum over the events that a connection gives by default: no release, and no bare modifier.
pub(crate) fn presses(bytes: &[u8], buffer: &mut [u8], weight: fn(&Event<'_>) -> usize) -> usize {
    let mut decoder = vtin::Decoder::new(buffer);
    let mut events = decoder.feed(bytes, 0);
    let is_given = |event: Event<'_>| !matches!(event, Event::Key(key) if key.action == KeyAction::Release || key.key.is_modifier());
    std::iter::from_fn(|| events.next().map(|event| if is_given(event) { weight(&event) } else { 0 })).sum()
}

struct Tokens(usize);

impl Tokens {
    fn take<T>(&mut self, token: T) {
        black_box(&token);
        self.0 += 1;
    }
}

impl vte::Perform for Tokens {
    fn print(&mut self, character: char) {
        self.take(character);
    }

    fn execute(&mut self, byte: u8) {
        self.take(byte);
    }

    fn csi_dispatch(&mut self, params: &vte::Params, intermediates: &[u8], _ignore: bool, action: char) {
        self.take((params, intermediates, action));
    }

    fn esc_dispatch(&mut self, intermediates: &[u8], _ignore: bool, byte: u8) {
        self.take((intermediates, byte));
    }

    fn osc_dispatch(&mut self, params: &[&[u8]], _bell_terminated: bool) {
        self.take(params);
    }
}

pub(crate) fn vte(reads: &[&[u8]], _: &mut [u8]) -> usize {
    let (mut parser, mut tokens) = (vte::Parser::new(), Tokens(0));
    for read in reads {
        parser.advance(&mut tokens, read);
    }
    tokens.0
}

pub(crate) fn termina(reads: &[&[u8]], _: &mut [u8]) -> usize {
    let mut parser = termina::Parser::default();
    let mut count = 0;
    for read in reads {
        parser.parse(read, true);
        while let Some(event) = &parser.pop() {
            black_box(event);
            count += 1;
        }
    }
    count
}

pub(crate) fn termwiz(reads: &[&[u8]], _: &mut [u8]) -> usize {
    let mut parser = termwiz::input::InputParser::new();
    let mut count = 0;
    for read in reads {
        let take = |event| {
            black_box(&event);
            count += 1;
        };
        parser.parse(read, take, true);
    }
    count
}

/// Copies each read into a buffer of the paste cap's size: the least that keeping a payload can cost.
pub(crate) fn memcpy(reads: &[&[u8]], buffer: &mut [u8]) -> usize {
    let mut at = 0;
    for read in reads {
        at = if at + read.len() > buffer.len() { 0 } else { at };
        buffer[at..at + read.len()].copy_from_slice(read);
        at += read.len();
        black_box(&mut *buffer);
    }
    0
}
