//! From reads to events. There is no I/O here.
//!
//! Keys and mouse events that no stage acts on go straight from the read to the host. The rest pass through the queue.

use std::fmt;
use std::sync::Arc;
use std::time::Instant;

use vtin::{Decoder, Event, Events, Key, KeyEvent, Modes, Mods, MouseAction, Options, Size};

use crate::arrival::Batch;
use crate::inquiry::Inquiry;
use crate::relay::Relay;
use crate::session::{Session, Shared};
use crate::stages::Stages;
use crate::{BUFFER_SIZE, Config, Input, clock, lock};

/// Converting records pauses at this many bytes. One read can stand for far more, through repeat counts.
const MOST_CONVERTED: usize = 256 << 10;

type Recorder = Box<dyn FnMut(u64, &[u8]) + Send>;
/// Corrects a key that came from a record.
pub(crate) type Relabel = fn(&mut KeyEvent<'_>);

/// The key of what [`Events::next_character`] gave, whose `text` that character is.
#[doc(hidden)]
#[allow(unreachable_pub, reason = "the fuzz target has this file too")]
#[inline(always)]
pub fn character_key(character: char, text: &str) -> Event<'_> {
    Event::Key(KeyEvent::new(Key::Char(character), Mods::empty()).with_text(text))
}

/// Takes events for the host, as long as it is not full.
#[doc(hidden)]
#[allow(unreachable_pub, reason = "the fuzz target has this file too")]
pub trait Taker {
    fn take(&mut self, event: &Event<'_>);

    /// Takes what came through the queue.
    fn take_queued(&mut self, input: Input<'_>) {
        if let Input::Event(event) = input {
            self.take(&event);
        }
    }

    /// May take the [`ASCII_KEYS`](vtin::ASCII_KEYS) at the front of `bytes` at once, and gives their number.
    fn take_ascii_keys(&mut self, _bytes: &[u8]) -> usize {
        0
    }

    /// May take what [`Events::next_character`] gives, and gives the number of those.
    fn take_characters(&mut self, _events: &mut Events<'_>) -> usize {
        0
    }

    fn is_empty(&self) -> bool;

    fn is_full(&self) -> bool;
}

/// Where decoded events go.
struct Sink {
    shared: Arc<Shared>,
    stages: Stages,
    relabel: Relabel,
    /// The handshake has something to write, or has learnt something.
    has_news: bool,
    /// The terminal reports releases of keys that have no record, so the handshake has to see each key.
    follows_keys: bool,
    /// The last mouse action of this read. The same again, as in a drag, tells the handshake nothing new.
    noted_action: Option<MouseAction>,
}

impl Sink {
    #[inline(always)]
    fn note(&mut self, event: &Event<'_>, now: u64) {
        if let Event::Mouse(mouse) = event
            && self.noted_action.replace(mouse.action) == Some(mouse.action)
        {
            return;
        }
        let handshake = &mut lock(&self.shared.session).handshake;
        handshake.feed(event, now);
        self.shared.busy_until.set(handshake.busy_until());
    }

    #[inline(never)]
    fn accept(&mut self, mut event: Event<'_>, bytes: &[u8], now: u64, inquiry: Option<&mut Inquiry<'_>>) {
        self.noted_action = None;
        let Session { handshake, output, .. } = &mut *lock(&self.shared.session);
        let is_claimed = handshake.feed(&event, now);
        self.shared.busy_until.set(handshake.busy_until());
        let is_answer = inquiry.is_some_and(|inquiry| inquiry.takes(event, bytes, is_claimed, handshake, now));
        if !is_claimed && !is_answer {
            if let Event::Key(key @ KeyEvent { record: Some(_), .. }) = &mut event {
                (self.relabel)(key);
            }
            self.stages.push(event, now, output);
        }
        self.has_news |= is_claimed || !output.is_empty();
    }

    fn accept_all(&mut self, mut events: Events<'_>, now: u64, mut inquiry: Option<&mut Inquiry<'_>>) {
        while let Some((event, bytes)) = events.next_with_bytes() {
            self.accept(event, bytes, now, inquiry.as_deref_mut());
        }
    }
}

pub(crate) struct Intake {
    decoder: Decoder<Vec<u8>>,
    sink: Sink,
    /// The latest read, which is decoded up to `at`.
    pub(crate) batch: Batch,
    at: usize,
    /// It may have more events.
    is_open: bool,
    /// When it arrived.
    now: u64,
    /// Whether its keys, and whether its mouse events, can go straight to the host.
    is_direct: (bool, bool),
    /// Its keys can, and no key is followed either.
    is_plain: bool,
    /// When the event arrived that was given last.
    given_arrival: Option<Instant>,
    relay: Relay,
    is_relay: bool,
    converted: Vec<u8>,
    recorder: Option<Recorder>,
    opened: u64,
    /// The decoder's memory of the console's last size is out of date.
    has_other_size: bool,
    closed: bool,
}

impl Intake {
    pub(crate) fn new(config: &Config, shared: Arc<Shared>, size: Option<Size>, relabel: Relabel) -> Self {
        let stages = Stages::new(size);
        let mut intake = Intake {
            decoder: Decoder::with_options(vec![0; BUFFER_SIZE], config.options),
            sink: Sink { shared, stages, relabel, has_news: false, follows_keys: false, noted_action: None },
            batch: Batch::new(),
            at: 0,
            is_open: false,
            now: 0,
            is_direct: (false, false),
            is_plain: false,
            given_arrival: None,
            relay: Relay::new(config.modes),
            is_relay: config.relay,
            converted: Vec::new(),
            recorder: None,
            opened: clock::now(),
            has_other_size: false,
            closed: false,
        };
        intake.configure(config);
        intake
    }

    pub(crate) fn configure(&mut self, config: &Config) {
        self.sink.stages.configure(config, self.now);
        self.relay = Relay::new(config.modes);
        self.choose_lanes();
    }

    /// Takes over what the handshake has switched on and learnt.
    pub(crate) fn follow(&mut self, session: &Session, options: Options) {
        let handshake = &session.handshake;
        handshake.configure(&mut self.decoder, options);
        if !handshake.awaits_fence() {
            self.decoder.set_cursor_queries(0);
        }
        if (handshake.supported() & handshake.modes()).contains(Modes::PASTE) {
            self.sink.stages.note_bracketed_paste();
        }
        self.sink.follows_keys = handshake.modes().contains(Modes::KITTY_EVENT_TYPES);
        self.sink.has_news = false;
        self.choose_lanes();
    }

    fn choose_lanes(&mut self) {
        let has_bytes = self.is_open && !self.is_relay && self.batch.records.is_empty();
        self.is_direct = if has_bytes { self.sink.stages.are_idle() } else { (false, false) };
        self.is_plain = self.is_direct.0 && !self.sink.follows_keys;
        self.sink.noted_action = None;
    }

    pub(crate) fn options(&self) -> Options {
        self.decoder.options()
    }

    pub(crate) fn stages(&mut self) -> &mut Stages {
        &mut self.sink.stages
    }

    pub(crate) fn set_recorder(&mut self, recorder: Recorder) {
        self.recorder = Some(recorder);
    }

    pub(crate) fn expect_cursors(&mut self, count: u32) {
        self.decoder.set_cursor_queries(self.decoder.cursor_queries().saturating_add(count));
    }

    pub(crate) fn footprint(&self) -> usize {
        self.sink.stages.last.queue.footprint()
    }

    pub(crate) fn is_closed(&self) -> bool {
        self.closed
    }

    pub(crate) fn has_news(&self) -> bool {
        self.sink.has_news
    }

    /// Whether the latest read may have more events.
    pub(crate) fn is_open(&self) -> bool {
        self.is_open
    }

    #[inline]
    pub(crate) fn has_queued(&self) -> bool {
        !self.sink.stages.last.queue.is_empty()
    }

    pub(crate) fn is_mid_sequence(&self) -> bool {
        self.decoder.deadline().is_some()
    }

    pub(crate) fn deadline(&self) -> Option<u64> {
        self.decoder.deadline().into_iter().chain(self.sink.stages.deadline()).min()
    }

    /// When the event arrived that was given last.
    pub(crate) fn arrival(&self) -> Instant {
        self.given_arrival.unwrap_or(self.batch.arrival)
    }

    /// When the next event arrived, if there is one with no further read.
    pub(crate) fn next_arrival(&self) -> Option<Instant> {
        self.sink.stages.last.queue.next_arrival().or(self.is_open.then_some(self.batch.arrival))
    }

    pub(crate) fn pop(&mut self) -> Option<Input<'_>> {
        self.given_arrival = self.next_arrival();
        self.sink.stages.last.queue.pop()
    }

    /// Keeps the time of the event that was given last, before the batch is filled anew.
    pub(crate) fn make_room(&mut self) -> &mut Batch {
        self.given_arrival = Some(self.arrival());
        &mut self.batch
    }

    /// Begins on the batch, which has been filled.
    pub(crate) fn begin(&mut self) {
        (self.at, self.is_open, self.now) = (0, true, clock::milliseconds(self.batch.arrival));
        self.sink.stages.last.queue.arrival = self.batch.arrival;
        if self.recorder.is_some() && !self.is_relay {
            while self.convert().is_some() {}
            self.at = 0;
        }
        if let Some(window) = self.batch.window {
            if std::mem::take(&mut self.has_other_size) {
                self.decoder.set_window(Default::default());
            }
            self.decoder.set_window(window);
        }
        if !self.has_queued() {
            self.given_arrival = None;
        }
        self.choose_lanes();
    }

    /// The next event, if it is a plain key of the kind that `find` takes.
    #[inline(always)]
    pub(crate) fn next_plain<T>(&mut self, find: impl FnOnce(&mut Events<'_>) -> Option<T>) -> Option<T> {
        if !self.is_plain || self.has_queued() || self.given_arrival.is_some() {
            return None;
        }
        let mut events = self.decoder.feed(self.batch.bytes.get(self.at..self.batch.len)?, self.now);
        let found = find(&mut events)?;
        self.at = self.batch.len - events.remaining().len();
        Some(found)
    }

    /// Decodes on, with an empty queue. `taker` gets the events that can go straight to the host.
    /// Stops after any other event, and at the end of the read.
    #[inline(always)]
    pub(crate) fn drain(&mut self, taker: &mut impl Taker) {
        let (true, takes_mouse) = self.is_direct else { return self.step(None) };
        let (sink, now) = (&mut self.sink, self.now);
        let mut events = self.decoder.feed(&self.batch.bytes[self.at..self.batch.len], now);
        self.given_arrival = None;
        let is_exhausted = loop {
            if self.is_plain && !events.has_runs() {
                events.take_text(
                    #[inline(always)]
                    |bytes| taker.take_ascii_keys(bytes),
                );
                if taker.take_characters(&mut events) > 0 {
                    continue;
                }
            }
            if taker.is_full() {
                break false;
            }
            match &mut events.next() {
                None => break true,
                Some(event @ Event::Key(KeyEvent { count: 1, .. })) => {
                    if sink.follows_keys || matches!(event, Event::Key(KeyEvent { record: Some(_), .. })) {
                        sink.note(event, now);
                    }
                    let is_wanted = if let Event::Key(key) = event { sink.stages.last.admits(key) } else { false };
                    is_wanted.then(
                        #[inline(always)]
                        || taker.take(event),
                    );
                }
                Some(event @ Event::Mouse(_)) if takes_mouse => {
                    sink.note(event, now);
                    taker.take(event);
                }
                Some(event) => {
                    sink.accept(*event, &[], now, None);
                    break false;
                }
            }
        };
        self.at = self.batch.len - events.remaining().len();
        if is_exhausted {
            self.end_read();
        }
    }

    /// Moves the next event of the read to the queue, or to the inquiry.
    pub(crate) fn step(&mut self, inquiry: Option<&mut Inquiry<'_>>) {
        macro_rules! step {
            ($feed:ident, $input:expr) => {{
                let mut events = self.decoder.$feed(&$input[self.at..], self.now);
                let next = events.next_with_bytes();
                let has_event = next.map(|(event, bytes)| self.sink.accept(event, bytes, self.now, inquiry)).is_some();
                self.at = $input.len() - events.remaining().len();
                has_event
            }};
        }
        let goes_on = if self.is_relay {
            let converted = self.convert();
            self.sink.stages.last.queue.push_bytes(&self.converted);
            converted.inspect(|size| size.iter().for_each(|&size| self.resize(size))).is_some()
        } else if self.batch.records.is_empty() {
            step!(feed, self.batch.bytes[..self.batch.len])
        } else {
            step!(feed_records, self.batch.records)
        };
        if !goes_on {
            self.end_read();
        }
    }

    fn end_read(&mut self) {
        self.is_open = false;
        self.sink.stages.flush(self.now);
        self.choose_lanes();
    }

    /// Takes the next piece of the read as bytes, and records them. A resize ends a piece, as it has to keep its place.
    /// `None` if there is nothing left.
    fn convert(&mut self) -> Option<Option<Size>> {
        let (batch, before, mut size) = (&self.batch, self.at, None);
        self.converted.clear();
        self.converted.extend_from_slice(batch.bytes.get(self.at..batch.len).unwrap_or_default());
        self.at += self.converted.len();
        while let Some(&record) =
            batch.records.get(self.at).filter(|_| size.is_none() && self.converted.len() < MOST_CONVERTED)
        {
            size = self.relay.convert(record, batch.window, &mut self.converted);
            self.at += 1;
        }
        if let Some(recorder) = self.recorder.as_mut().filter(|_| !self.converted.is_empty()) {
            recorder(self.now.saturating_sub(self.opened), &self.converted);
        }
        (self.at > before).then_some(size)
    }

    /// There was silence until `now`.
    pub(crate) fn expire(&mut self, now: u64, inquiry: Option<&mut Inquiry<'_>>) {
        // A lone ESC, or the end of a paste, arrived with the latest read.
        let is_hold = self.decoder.deadline().is_none_or(|deadline| deadline > now);
        self.sink.stages.last.queue.arrival = if is_hold { Instant::now() } else { self.batch.arrival };
        self.sink.accept_all(self.decoder.expire(now), now, inquiry);
        self.sink.stages.expire(now, now);
    }

    /// An event that did not come through the decoder.
    pub(crate) fn add(&mut self, event: Event<'_>) {
        let last = &mut self.sink.stages.last;
        let arrival = std::mem::replace(&mut last.queue.arrival, Instant::now());
        last.push(event, clock::now());
        last.queue.arrival = arrival;
    }

    pub(crate) fn resize(&mut self, size: Size) {
        self.has_other_size = true;
        self.add(Event::Resize(size));
    }

    pub(crate) fn close(&mut self) {
        let now = clock::now();
        self.sink.accept_all(self.decoder.finish(), now, None);
        self.sink.stages.expire(u64::MAX, now);
        self.closed = true;
    }
}

impl fmt::Debug for Intake {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Intake").field("closed", &self.closed).finish_non_exhaustive()
    }
}
