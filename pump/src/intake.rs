//! From reads to queued events, a bounded amount at a time. There is no I/O here.

use std::fmt;
use std::time::{Duration, Instant};

use vtin::{Decoder, Event, Events, Size};

use crate::Config;
use crate::ask::Inquiry;
use crate::batch::Batch;
use crate::queue::{Entry, Queue};
use crate::relay::Relay;

/// Decoding pauses when it has queued this much. One read can stand for far more, through repeat counts.
const STEP_FOOTPRINT: usize = 256 << 10;

type Recorder = Box<dyn FnMut(u64, &[u8]) + Send>;

/// Where decoded events go: to the query that waits for them, or else to the host.
#[derive(Debug)]
struct Sink {
    inquiry: Inquiry,
    queue: Queue,
}

impl Sink {
    fn accept(&mut self, event: Event<'_>, now: u64) {
        if !self.inquiry.claims(&event) {
            self.queue.push(event, now);
        }
    }

    fn accept_all(&mut self, mut events: Events<'_>, now: u64) {
        while let Some(event) = events.next() {
            self.accept(event, now);
        }
        self.queue.flush();
    }
}

pub(crate) struct Intake {
    pub(crate) decoder: Decoder<Vec<u8>>,
    sink: Sink,
    relay: Relay,
    is_relay: bool,
    recorder: Option<Recorder>,
    epoch: Instant,
    /// The read that is not wholly decoded, and how many of its bytes or records are.
    batch: Option<(Batch, usize)>,
    /// The decoder's memory of the console's last size is out of date.
    has_other_size: bool,
    closed: bool,
}

impl Intake {
    pub(crate) fn new(config: &Config, size: Option<Size>) -> Self {
        Intake {
            decoder: Decoder::with_options(vec![0; vtin::BUFFER_SIZE], config.effective_options()),
            sink: Sink { inquiry: Inquiry::default(), queue: Queue::new(config, size) },
            relay: Relay::new(config.modes),
            is_relay: config.relay,
            recorder: None,
            epoch: Instant::now(),
            batch: None,
            has_other_size: false,
            closed: false,
        }
    }

    pub(crate) fn configure(&mut self, config: &Config) {
        self.decoder.set_options(config.effective_options());
        self.relay = Relay::new(config.modes);
        if !config.modes.tracks_mouse() {
            self.forget_buttons();
        }
    }

    pub(crate) fn set_recorder(&mut self, recorder: Recorder) {
        self.recorder = Some(recorder);
    }

    pub(crate) fn inquiry(&mut self) -> &mut Inquiry {
        &mut self.sink.inquiry
    }

    pub(crate) fn footprint(&self) -> usize {
        self.sink.queue.footprint()
    }

    pub(crate) fn is_closed(&self) -> bool {
        self.closed
    }

    /// Whether a read would give something without waiting.
    pub(crate) fn has_work(&self) -> bool {
        !self.sink.queue.is_empty() || self.batch.is_some() || self.closed
    }

    pub(crate) fn deadline(&self) -> Option<Instant> {
        let deadline = self.decoder.deadline().into_iter().chain(self.sink.queue.deadline()).min()?;
        self.epoch.checked_add(Duration::from_millis(deadline))
    }

    pub(crate) fn pop(&mut self) -> Option<Entry> {
        while self.sink.queue.is_empty() && self.step() {}
        self.sink.queue.pop()
    }

    pub(crate) fn begin(&mut self, batch: Batch) {
        let now = self.milliseconds(batch.arrival);
        self.record(now, &batch.bytes);
        if self.recorder.is_some() && !self.is_relay {
            let mut done = 0;
            while done < batch.records.len() {
                let (bytes, _) = self.convert(&batch, &mut done);
                self.record(now, &bytes);
            }
        }
        if let Some(window) = batch.window {
            if std::mem::take(&mut self.has_other_size) {
                self.decoder.set_window(Default::default());
            }
            self.decoder.set_window(window);
        }
        self.batch = Some((batch, 0));
    }

    /// Works on the read at hand; `false` if there is none.
    pub(crate) fn step(&mut self) -> bool {
        let Some((mut batch, mut done)) = self.batch.take() else { return false };
        let now = self.milliseconds(batch.arrival);
        let is_finished = if self.is_relay {
            let (bytes, size) = self.convert(&batch, &mut done);
            self.record(now, &bytes);
            self.sink.queue.push_bytes(std::mem::take(&mut batch.bytes));
            self.sink.queue.push_bytes(bytes);
            size.into_iter().for_each(|size| self.resize(size));
            done == batch.records.len()
        } else {
            self.decode(&batch, &mut done, now)
        };
        if is_finished {
            self.sink.queue.flush();
            // Steady input, such as a drag, must not starve a hold.
            self.sink.queue.expire(now);
        } else {
            self.batch = Some((batch, done));
        }
        true
    }

    /// Decodes from `done` on, and says whether that was all.
    fn decode(&mut self, batch: &Batch, done: &mut usize, now: u64) -> bool {
        let limit = self.footprint() + STEP_FOOTPRINT;
        macro_rules! drain {
            ($feed:ident, $input:expr) => {{
                let mut events = self.decoder.$feed(&$input[*done..], now);
                while self.sink.queue.footprint() < limit {
                    let Some(event) = events.next() else { return true };
                    self.sink.accept(event, now);
                }
                *done = $input.len() - events.remaining().len();
                false
            }};
        }
        if batch.records.is_empty() { drain!(feed, batch.bytes) } else { drain!(feed_records, batch.records) }
    }

    /// The bytes of the records from `done` on, up to a resize, which has to keep its place among them.
    fn convert(&mut self, batch: &Batch, done: &mut usize) -> (Vec<u8>, Option<Size>) {
        let (mut bytes, mut size) = (Vec::new(), None);
        while let Some(&record) = batch.records.get(*done).filter(|_| size.is_none() && bytes.len() < STEP_FOOTPRINT) {
            size = self.relay.convert(record, batch.window, &mut bytes);
            *done += 1;
        }
        (bytes, size)
    }

    pub(crate) fn expire(&mut self, time: Instant) {
        let now = self.milliseconds(time);
        self.sink.accept_all(self.decoder.expire(now), now);
        self.sink.queue.expire(now);
    }

    /// A size that did not come through the decoder.
    pub(crate) fn resize(&mut self, size: Size) {
        self.has_other_size = true;
        self.sink.queue.push(Event::Resize(size), self.milliseconds(Instant::now()));
    }

    pub(crate) fn close(&mut self) {
        let now = self.milliseconds(Instant::now());
        self.sink.accept_all(self.decoder.finish(), now);
        self.closed = true;
    }

    pub(crate) fn forget_buttons(&mut self) {
        self.sink.queue.forget_buttons();
    }

    fn milliseconds(&self, time: Instant) -> u64 {
        u64::try_from(time.saturating_duration_since(self.epoch).as_millis()).unwrap_or(u64::MAX)
    }

    fn record(&mut self, now: u64, bytes: &[u8]) {
        if let Some(recorder) = self.recorder.as_mut().filter(|_| !bytes.is_empty()) {
            recorder(now, bytes);
        }
    }
}

impl fmt::Debug for Intake {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Intake").field("closed", &self.closed).finish_non_exhaustive()
    }
}
