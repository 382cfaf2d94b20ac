//! `decode` and `replay`: events from a file, with no real clock.

use std::hint::black_box;
use std::io::{self, Read};

use vtin::{Bursts, Decoder, Event, Events, Gestures};
use vtin_pump::Converter;

use crate::args::DecoderFlags;
use crate::kind::{KEY, KINDS, kind_of};
use crate::print::Printer;
use crate::source::Source;
use crate::trace::Reader;

const READ_SIZE: usize = 64 << 10;

trait Sink {
    fn event(&mut self, event: &Event<'_>) -> io::Result<()>;

    fn events(&mut self, mut events: Events<'_>) -> io::Result<()> {
        while let Some(event) = &events.next() {
            self.event(event)?;
        }
        Ok(())
    }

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
    fn event(&mut self, event: &Event<'_>) -> io::Result<()> {
        self[kind_of(event)] += 1;
        Ok(())
    }

    /// Adding to a total in memory takes as long as decoding a key, so the keys and the events' state are locals.
    #[inline(never)]
    fn events(&mut self, events: Events<'_>) -> io::Result<()> {
        let (mut events, mut keys) = (events, 0);
        while let Some(event) = &events.next() {
            // The whole event is made, as for a library user, although only its kind is looked at.
            match black_box(event) {
                Event::Key(_) => keys += 1,
                other => self.event(other)?,
            }
        }
        self[KEY] += keys;
        Ok(())
    }
}

/// What comes after the decoder.
struct Stages<'a, S> {
    bursts: Option<Bursts<Vec<u8>>>,
    gestures: Option<Gestures>,
    sink: &'a mut S,
}

impl<S: Sink> Stages<'_, S> {
    fn deliver(&mut self, mut events: Events<'_>, now: u64) -> io::Result<()> {
        if self.bursts.is_none() && self.gestures.is_none() {
            return self.sink.events(events);
        }
        while let Some(event) = events.next() {
            self.pass(now, |bursts, give| match bursts {
                Some(bursts) => bursts.feed(event, now, give),
                None => give(event),
            })?;
        }
        self.pass(now, |bursts, give| bursts.into_iter().for_each(|bursts| bursts.flush(&mut *give)))
    }

    /// Hands on what `step` gives.
    fn pass(
        &mut self,
        now: u64,
        step: impl FnOnce(Option<&mut Bursts<Vec<u8>>>, &mut dyn FnMut(Event<'_>)),
    ) -> io::Result<()> {
        let mut result = Ok(());
        step(self.bursts.as_mut(), &mut |event| match &mut self.gestures {
            _ if result.is_err() => {}
            Some(gestures) => result = gestures.feed(event, now).try_for_each(|event| self.sink.event(&event)),
            None => result = self.sink.event(&event),
        });
        result
    }

    fn end_burst(&mut self, until: u64, now: u64) -> io::Result<()> {
        self.pass(now, |bursts, give| bursts.into_iter().for_each(|bursts| bursts.expire(until, &mut *give)))
    }
}

/// A decoder and its stages, on one clock.
struct Session<'a, S> {
    converter: Converter,
    decoder: Decoder<Vec<u8>>,
    stages: Stages<'a, S>,
}

impl<'a, S: Sink> Session<'a, S> {
    fn new(flags: &DecoderFlags, sink: &'a mut S) -> Self {
        let bursts = flags.paste_bursts.then(|| Bursts::new(vec![0; vtin::PASTE_CAP]));
        Session {
            converter: flags.converter(),
            decoder: flags.decoder(),
            stages: Stages { bursts, gestures: flags.gestures().map(Gestures::new), sink },
        }
    }

    fn feed(&mut self, bytes: &[u8], now: u64) -> io::Result<()> {
        self.stages.deliver(self.decoder.feed(self.converter.to_utf8(bytes, now), now), now)
    }

    /// Expires each deadline up to `now`, at its own time.
    fn advance_to(&mut self, now: u64) -> io::Result<()> {
        let Session { decoder, stages, .. } = self;
        loop {
            let burst = stages.bursts.as_ref().and_then(Bursts::deadline);
            let deadlines = [decoder.deadline(), burst, stages.gestures.as_ref().and_then(Gestures::deadline)];
            let Some(due) = deadlines.into_iter().flatten().min().filter(|&due| due <= now) else { return Ok(()) };
            stages.deliver(decoder.expire(due), due)?;
            stages.end_burst(due, due)?;
            if let Some(hold) = stages.gestures.as_mut().and_then(|gestures| gestures.expire(due)) {
                stages.sink.event(&hold)?;
            }
        }
    }

    fn finish(mut self, now: u64) -> io::Result<()> {
        self.stages.deliver(self.decoder.feed(self.converter.to_utf8(&[], u64::MAX), now), now)?;
        self.stages.deliver(self.decoder.finish(), now)?;
        self.stages.end_burst(u64::MAX, now)?;
        self.stages.sink.pause()
    }
}

/// All bytes count as arriving at once, so that the result depends on nothing but them.
fn stream(mut source: Source, flags: &DecoderFlags, sink: &mut impl Sink) -> io::Result<()> {
    let mut session = Session::new(flags, sink);
    let mut buffer = vec![0; READ_SIZE];
    while let len @ 1.. = source.read(&mut buffer)? {
        session.feed(&buffer[..len], 0)?;
        session.stages.sink.pause()?;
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
            session.stages.sink.pause()?;
        }
        let Some((time, bytes)) = trace.next_read().inspect_err(|_| drop(session.stages.sink.pause()))? else {
            trace.warning().iter().for_each(|warning| eprintln!("vtin: warning: {warning}"));
            return session.finish(now);
        };
        now = time;
        session.advance_to(now)?;
        session.feed(bytes, now)?;
    }
}
