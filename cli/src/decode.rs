//! `decode` and `replay`: events from a file, with no real clock.

use std::hint::black_box;
use std::io::{self, Read};

use vtin::{Decoder, Event, Events, Gestures};

use crate::args::DecoderFlags;
use crate::kind::{KINDS, kind_of};
use crate::print::Printer;
use crate::source::Source;
use crate::trace::Reader;

const READ_SIZE: usize = 64 << 10;

trait Sink {
    fn event(&mut self, event: &Event<'_>) -> io::Result<()>;

    /// The input has paused.
    fn pause(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Sink for Printer {
    fn event(&mut self, event: &Event<'_>) -> io::Result<()> {
        self.print(event)
    }

    fn pause(&mut self) -> io::Result<()> {
        self.flush()
    }
}

impl Sink for [u64; KINDS.len()] {
    #[inline]
    fn event(&mut self, event: &Event<'_>) -> io::Result<()> {
        // The whole event is made, as for a library user, although only its kind is looked at.
        self[kind_of(black_box(event))] += 1;
        Ok(())
    }
}

/// A decoder and the gestures after it, on one clock.
struct Session<'a, S> {
    decoder: Decoder<Vec<u8>>,
    gestures: Option<Gestures>,
    sink: &'a mut S,
}

impl<'a, S: Sink> Session<'a, S> {
    fn new(flags: &DecoderFlags, sink: &'a mut S) -> Self {
        Session { decoder: flags.decoder(), gestures: flags.gestures().map(Gestures::new), sink }
    }

    fn feed(&mut self, bytes: &[u8], now: u64) -> io::Result<()> {
        deliver(self.decoder.feed(bytes, now), &mut self.gestures, self.sink, now)
    }

    /// Expires each deadline up to `now`, at its own time.
    fn advance_to(&mut self, now: u64) -> io::Result<()> {
        loop {
            let hold = self.gestures.as_ref().and_then(Gestures::deadline);
            let Some(due) = self.decoder.deadline().into_iter().chain(hold).min().filter(|&due| due <= now) else {
                return Ok(());
            };
            deliver(self.decoder.expire(due), &mut self.gestures, self.sink, due)?;
            if let Some(hold) = self.gestures.as_mut().and_then(|gestures| gestures.expire(due)) {
                self.sink.event(&hold)?;
            }
        }
    }

    fn finish(mut self, now: u64) -> io::Result<()> {
        deliver(self.decoder.finish(), &mut self.gestures, self.sink, now)?;
        self.sink.pause()
    }
}

fn deliver(mut events: Events<'_>, gestures: &mut Option<Gestures>, sink: &mut impl Sink, now: u64) -> io::Result<()> {
    if let Some(gestures) = gestures {
        while let Some(event) = events.next() {
            gestures.feed(event, now).try_for_each(|event| sink.event(&event))?;
        }
    } else {
        while let Some(event) = &events.next() {
            sink.event(event)?;
        }
    }
    Ok(())
}

/// All bytes count as arriving at once, so that the result depends on nothing but them.
fn stream(mut source: Source, flags: &DecoderFlags, sink: &mut impl Sink) -> io::Result<()> {
    let mut session = Session::new(flags, sink);
    let mut buffer = vec![0; READ_SIZE];
    while let len @ 1.. = source.read(&mut buffer)? {
        session.feed(&buffer[..len], 0)?;
        session.sink.pause()?;
    }
    session.finish(0)
}

pub(crate) fn decode(source: Source, flags: &DecoderFlags, printer: &mut Printer) -> io::Result<()> {
    stream(source, flags, printer)
}

pub(crate) fn count(source: Source, flags: &DecoderFlags, printer: &mut Printer) -> io::Result<()> {
    let mut totals = [0; KINDS.len()];
    stream(source, flags, &mut totals)?;
    printer.print_totals(&totals)
}

pub(crate) fn replay(source: Source, flags: &DecoderFlags, printer: &mut Printer) -> io::Result<()> {
    let mut session = Session::new(flags, printer);
    let mut trace = Reader::new(source)?;
    let mut now = 0;
    loop {
        if trace.would_wait() {
            session.sink.pause()?;
        }
        let Some((time, bytes)) = trace.next_read().inspect_err(|_| drop(session.sink.pause()))? else {
            trace.warning().iter().for_each(|warning| eprintln!("vtin: warning: {warning}"));
            return session.finish(now);
        };
        now = time;
        session.advance_to(now)?;
        session.feed(bytes, now)?;
    }
}
