//! Waiting for input, and taking it through the connection.

use std::io;
use std::time::{Duration, Instant};

use vtin::{Event, KeyEvent, Received, Size};

use super::Pump;
use super::queue::Queue;
use super::relay::Relay;
use crate::sys::{self, Batch, Filled, Share};
use crate::terminal::session::Session;
use crate::terminal::{Phase, registry};
use crate::waker::Notice;
use crate::{Answer, Charset, Config, Converter, OwnedEvent, clock};

/// How many events of text are decoded before the host asks for them.
const TEXT_AHEAD: usize = 64;

/// What a [`Pump::read`] gives.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Input<'a> {
    /// An event. [`OwnedEvent`](crate::OwnedEvent) keeps one past the next read.
    Event(Event<'a>),
    /// Undecoded bytes, in [relay](Config::relay) mode.
    Bytes(&'a [u8]),
    /// The timeout passed.
    Timeout,
    /// [`Waker::wake`](crate::Waker::wake) was called.
    Woken,
    /// The input has ended, and every event was given.
    Closed,
}

/// The latest read, and what has come of the reads so far.
pub(super) struct Reader {
    batch: Batch,
    /// The batch's bytes in UTF-8, unless they are that already.
    converter: Option<Converter>,
    /// How much of the batch is decoded, while it may have more events.
    decoded: Option<usize>,
    /// When it arrived, on the connection's clock.
    now: u64,
    pub(super) outbox: Outbox,
    pub(super) relay: Relay,
    /// When the event arrived that was given last.
    pub(super) given_arrival: Instant,
    pub(super) is_closed: bool,
}

/// Where the connection's output goes.
pub(super) struct Outbox {
    pub(super) queue: Queue,
    /// The requests of the query that is waiting, each with its answer so far.
    pub(super) awaited: Vec<(u16, Option<Answer>)>,
    /// The size that the host knows.
    size: Option<Size>,
    has_signal_keys: bool,
    /// A key that the tty would have made a signal of, had no keyboard protocol encoded it.
    signal: Option<sys::Signal>,
}

impl Reader {
    pub(super) fn new(config: &Config, size: Option<Size>) -> Self {
        let has_signal_keys = config.signal_keys;
        let outbox = Outbox { queue: Queue::new(), awaited: Vec::new(), size, has_signal_keys, signal: None };
        let (batch, relay, given_arrival) = (Batch::new(), Relay::new(config.modes), Instant::now());
        Reader { batch, converter: None, decoded: None, now: 0, outbox, relay, given_arrival, is_closed: false }
    }

    pub(super) fn configure(&mut self, config: &Config) {
        self.relay.set_modes(config.modes);
        self.outbox.has_signal_keys = config.signal_keys;
    }

    fn convert(&mut self, charset: Charset) {
        if self.converter.as_ref().map_or(Charset::UTF8, |converter| converter.charset) != charset {
            self.converter = (charset != Charset::UTF8).then(|| Converter::new(charset));
        }
        if let Some(converter) = &mut self.converter {
            converter.to_utf8(&self.batch.bytes[..self.batch.len], self.now);
        }
    }

    pub(super) fn is_mid_read(&self) -> bool {
        self.decoded.is_some()
    }

    /// Whether there may be an event with no further read.
    pub(super) fn has_more(&self) -> bool {
        self.is_mid_read() || !self.outbox.queue.is_empty()
    }
}

impl Outbox {
    /// Gives the event that `received` is for the host, if it is one. It stays in its place, since a copy would be
    /// a fifth of a key's time.
    #[inline(always)]
    fn sort<'r, 'a>(&mut self, received: &'r mut Received<'a>, device: &sys::Device) -> Option<&'r Event<'a>> {
        if !matches!(received, Received::Event(_)) {
            *received = Received::Event(self.end_request(*received)?);
        }
        let Received::Event(event) = received else { return None };
        match event {
            Event::Key(key) if self.has_signal_keys && self.is_signal(key, device) => return None,
            Event::Key(key @ KeyEvent { record: Some(_), .. }) => sys::relabel(key),
            Event::Resize(size) => self.size = Some(*size),
            _ => {}
        }
        Some(event)
    }

    /// An answer that nobody waits for any more is an event.
    #[cold]
    fn end_request<'a>(&mut self, end: Received<'a>) -> Option<Event<'a>> {
        let (id, event, answer) = match end {
            Received::Answer(id, event) => (id, Some(event), Answer::Reply(event.into())),
            Received::Unsupported(id) => (id, None, Answer::Unsupported),
            Received::TimedOut(id) => (id, None, Answer::Timeout),
            _ => return None,
        };
        let slot = self.awaited.iter_mut().find(|(awaited, answer)| *awaited == id && answer.is_none());
        slot.map_or(event, |(_, slot)| slot.replace(answer).and(None))
    }

    #[cold]
    fn is_signal(&mut self, key: &KeyEvent<'_>, device: &sys::Device) -> bool {
        let mut bytes = [0; 1];
        let encoded = vtin::Encoder::new(vtin::Modes::empty()).encode(&Event::Key(*key), &mut bytes);
        let is_control = encoded.is_ok_and(|encoded| encoded.len == 1) && bytes[0].is_ascii_control();
        let signal = is_control.then(|| device.signal_of(bytes[0])).flatten();
        self.signal = signal.or(self.signal);
        signal.is_some()
    }

    fn queue_all(&mut self, mut events: vtin::ConnectionEvents<'_>, device: &sys::Device, arrival: Instant) {
        while let Some(received) = &mut events.next() {
            if let Some(event) = self.sort(received, device) {
                // A lone ESC, or the end of a paste, arrived with the latest read.
                self.queue.push(event, if matches!(event, Event::Hold(_)) { Instant::now() } else { arrival });
            }
        }
    }

    fn knows(&self, size: Size) -> bool {
        self.size.is_some_and(|known| size == known || size == known.with_pixels(0, 0))
    }

    /// An event that did not come through the connection.
    pub(super) fn add(&mut self, event: Event<'_>) {
        if let Event::Resize(size) = event {
            self.size = Some(size);
        }
        self.queue.push(&event, Instant::now());
    }
}

impl Pump {
    /// Waits for the next event, for at most `timeout`; `None` waits for ever, and zero not at all.
    pub fn read(&mut self, timeout: Option<Duration>) -> io::Result<Input<'_>> {
        Ok(match self.await_event(timeout)? {
            Some(end) => end,
            None => self.pop(),
        })
    }

    /// Waits for the next event as [`read`](Self::read) does, and gives it to keep. `None` is a timeout or a wake,
    /// and the end of input is an error of the kind `UnexpectedEof`.
    pub fn read_owned(&mut self, timeout: Option<Duration>) -> io::Result<Option<OwnedEvent>> {
        match self.read(timeout)? {
            Input::Event(event) => Ok(Some(event.into())),
            Input::Closed => Err(io::Error::new(io::ErrorKind::UnexpectedEof, "the terminal's input has ended")),
            Input::Bytes(_) => Err(io::Error::new(io::ErrorKind::InvalidInput, "a relay decodes no events")),
            Input::Timeout | Input::Woken => Ok(None),
        }
    }

    /// For the C ABI: waits as a read does, and hands `give` events that arrived together while it gives `true`.
    /// Gives how the read ended if there was none.
    #[doc(hidden)]
    #[inline]
    pub fn read_each(
        &mut self,
        timeout: Option<Duration>,
        mut give: impl FnMut(&Input<'_>) -> bool,
    ) -> io::Result<Option<Input<'static>>> {
        if let Some(end) = self.await_event(timeout)? {
            return Ok(Some(end));
        }
        let arrival = self.reader.outbox.queue.next_arrival();
        while self.reader.outbox.queue.next_arrival() == arrival {
            if !give(&self.pop()) {
                return Ok(None);
            }
        }
        if self.reader.outbox.queue.is_empty() && arrival == Some(self.reader.batch.arrival) {
            self.decode(
                #[inline(always)]
                |event, _, _| give(&Input::Event(*event)),
            );
        }
        Ok(None)
    }

    /// The next event of what has been read from the terminal already.
    #[cfg(feature = "stream")]
    pub(crate) fn take_read_ahead(&mut self) -> Option<OwnedEvent> {
        if self.reader.outbox.queue.is_empty() {
            self.decode_one();
        }
        if let Input::Event(event) = self.pop() { Some(event.into()) } else { None }
    }

    /// One at a time, since the host may change the options after each. Printable text that follows shares the lock,
    /// which takes half of a key's time. It stays single keys if the host then switches on runs or bursts.
    #[inline]
    fn decode_one(&mut self) {
        let mut room = 0..TEXT_AHEAD;
        let give = |event: &Event<'_>, queue: &mut Queue, arrival| {
            queue.push(event, arrival);
            false
        };
        self.decode_or(give, |next| matches!(next, b' '..=b'~' | 0xc3..) && room.next().is_some());
    }

    #[inline]
    fn pop(&mut self) -> Input<'_> {
        let Some((input, arrival)) = self.reader.outbox.queue.pop() else { return Input::Timeout };
        self.reader.given_arrival = arrival;
        input
    }

    /// Waits until the queue has an event, or tells how the read ends.
    #[inline]
    fn await_event(&mut self, timeout: Option<Duration>) -> io::Result<Option<Input<'static>>> {
        // What is waiting is read past the limit too, even a byte at a time, but no more than a tty can hold.
        let (mut limit, mut taken, mut may_have_more) = (None, 0, false);
        while self.reader.outbox.queue.is_empty() {
            if self.reader.is_mid_read() {
                self.decode_one();
            } else if self.waker.take(Notice::Wake) {
                return Ok(Some(Input::Woken));
            } else if self.reader.is_closed {
                return Ok(Some(Input::Closed));
            } else if !may_have_more && limit.is_some_and(|limit| limit <= Instant::now()) {
                return Ok(Some(Input::Timeout));
            } else {
                limit = limit.or_else(|| Instant::now().checked_add(timeout?));
                self.ensure_resumed().inspect_err(|_| self.listener.silence())?;
                self.receive(limit, true)?;
                taken += self.reader.batch.len.max(self.reader.batch.records.len());
                may_have_more = self.reader.is_mid_read() && taken < sys::READ_SIZE;
            }
        }
        Ok(None)
    }

    /// Decodes the latest read for as long as `give` wants more. What its last byte sets free goes to the queue.
    #[inline]
    pub(super) fn decode(&mut self, give: impl FnMut(&Event<'_>, &mut Queue, Instant) -> bool) {
        self.decode_or(give, |_| false);
    }

    /// The same, and also for as long as it `goes_on` at the next byte.
    #[inline]
    fn decode_or(
        &mut self,
        mut give: impl FnMut(&Event<'_>, &mut Queue, Instant) -> bool,
        mut goes_on: impl FnMut(u8) -> bool,
    ) {
        let Reader { batch, converter, decoded: Some(decoded), now, outbox, .. } = &mut self.reader else { return };
        if self.settings.config.relay {
            return self.relay_read();
        }
        let (mut session, device) = (self.settings.session(&self.terminal), &self.terminal.device);
        let bytes = converter.as_ref().map_or(&batch.bytes[..batch.len], |converter| &converter.out);
        macro_rules! decode {
            ($feed:ident, $input:expr) => {{
                let mut events = session.connection.$feed(&$input[*decoded..], *now);
                while let Some(received) = &mut events.next() {
                    if outbox.sort(received, device).is_some_and(|event| !give(event, &mut outbox.queue, batch.arrival))
                        && !bytes
                            .get(bytes.len().wrapping_sub(events.remaining().len()))
                            .is_some_and(|&next| goes_on(next))
                    {
                        break;
                    }
                }
                *decoded = $input.len() - events.remaining().len();
                *decoded == $input.len()
            }};
        }
        let is_used_up = if cfg!(windows) { decode!(feed_records, batch.records) } else { decode!(feed, bytes) };
        session.reconsider_keys();
        if is_used_up {
            outbox.queue_all(session.connection.feed(&[], *now), device, batch.arrival);
            self.reader.decoded = None;
            // A terminal that takes no output fails the next wait too, and no event is lost to the error.
            self.terminal.send(&mut session).ok();
            self.terminal.set_undecoded(false);
        }
        drop(session);
        self.reader.outbox.signal.take().into_iter().for_each(|signal| device.raise(signal));
    }

    /// Moves the next piece of the read to the queue undecoded.
    fn relay_read(&mut self) {
        let Reader { batch, decoded, now, outbox, relay, .. } = &mut self.reader;
        match decoded.as_mut().and_then(|decoded| relay.take_piece(batch, decoded, *now)) {
            Some((bytes, size)) => {
                outbox.queue.push_bytes(bytes, batch.arrival);
                size.filter(|&size| !outbox.knows(size)).into_iter().for_each(|size| outbox.add(Event::Resize(size)));
            }
            None => *decoded = None,
        }
    }

    /// Waits once, until `limit` or the next deadline, and begins on what happened. While leaving, it does not hold on.
    pub(super) fn receive(&mut self, limit: Option<Instant>, holds_on: bool) -> io::Result<()> {
        let queued = self.reader.outbox.queue.footprint();
        if holds_on {
            self.hold_on(self.listener.should_inspect(&self.terminal.device, limit))?;
        }
        if self.reader.is_closed || self.reader.outbox.queue.footprint() > queued {
            return Ok(());
        }
        let session = self.terminal.session();
        let (until, share) = (limit.into_iter().chain(self.deadline(&session)).min(), self.share(&session));
        drop(session);
        if share == Share::None && registry::is_exiting() {
            // Nothing would ever end the wait.
            self.end_input();
            return Ok(());
        }
        // Only a deadline that had passed before the terminal was last seen silent may expire.
        let silent_until = until.map(|until| clock::milliseconds(until.max(Instant::now())));
        let ready = self.listener.wait(&self.terminal.device, until, share)?;
        if holds_on && (ready.has_news || ready.has_input) {
            self.heed_notices(ready)?;
        }
        if self.terminal.phase() != Phase::Held {
            self.listener.listen(&self.terminal.device, Share::None);
        } else if ready.has_input && !self.reader.is_closed {
            self.fill(share)?;
        } else if let Some(now) = silent_until.filter(|_| !ready.has_news && share != Share::None) {
            let mut session = self.settings.session(&self.terminal);
            let Reader { outbox, batch, .. } = &mut self.reader;
            outbox.queue_all(session.connection.expire(now), &self.terminal.device, batch.arrival);
            self.terminal.send(&mut session)?;
            self.listener.listen(&self.terminal.device, self.share(&session));
        }
        Ok(())
    }

    pub(super) fn share(&self, session: &Session) -> Share {
        match self.terminal.phase() {
            Phase::Held if self.settings.config.read_singly || session.connection.reads_singly() => Share::One,
            Phase::Held => Share::All,
            _ => Share::None,
        }
    }

    fn heed_notices(&mut self, ready: sys::Ready) -> io::Result<()> {
        let (is_checked, is_resized) = (self.waker.take(Notice::Check), self.waker.take(Notice::Resize));
        if ready.has_news {
            self.hold_on(cfg!(unix) || is_checked)?;
        }
        // A handler that the host has installed since may keep SIGWINCH to itself, so input is a reason to look too.
        if is_checked || is_resized || (cfg!(unix) && ready.has_input) {
            let before = std::mem::replace(&mut self.system_size, self.terminal.device.size().ok());
            self.tell_size(is_resized, is_checked || before != self.system_size);
        }
        Ok(())
    }

    /// Tells the system's size if that `is_due`, or if it `may_differ` from what the host knows and does.
    pub(super) fn tell_size(&mut self, is_due: bool, may_differ: bool) {
        let outbox = &mut self.reader.outbox;
        let is_news = |size: &Size| may_differ && size.columns > 0 && !outbox.knows(*size);
        let Some(size) = self.system_size.filter(|size| is_due || is_news(size)) else { return };
        let connection = &mut self.settings.session(&self.terminal).connection;
        // The decoder's memory of the console's last size is out of date.
        connection.set_window(Default::default());
        outbox.queue_all(connection.resize(size, clock::now()), &self.terminal.device, Instant::now());
    }

    fn fill(&mut self, share: Share) -> io::Result<()> {
        let (reader, is_relay) = (&mut self.reader, self.settings.config.relay);
        self.terminal.set_undecoded(!is_relay);
        let filled = self.terminal.device.read(share, &mut reader.batch);
        if !matches!(filled, Ok(Filled::Yes)) {
            self.terminal.set_undecoded(false);
        }
        match filled? {
            Filled::Yes => {
                (reader.decoded, reader.now) = (Some(0), clock::milliseconds(reader.batch.arrival));
                if !is_relay {
                    reader.relay.record(&reader.batch, reader.now);
                    reader.convert(self.settings.config.charset);
                }
                reader
                    .batch
                    .window
                    .into_iter()
                    .for_each(|window| self.terminal.session().connection.set_window(window));
            }
            Filled::No => {}
            Filled::Closed => self.end_input(),
        }
        Ok(())
    }

    pub(super) fn end_input(&mut self) {
        let (connection, reader) = (&mut self.settings.session(&self.terminal).connection, &mut self.reader);
        reader.outbox.queue_all(connection.finish(clock::now()), &self.terminal.device, reader.batch.arrival);
        reader.is_closed = true;
    }
}
