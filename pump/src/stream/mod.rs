//! The `stream` feature: a pump on a thread of its own, for any async runtime.

mod pending;
mod worker;

use std::io::{self, Write};
use std::pin::Pin;
use std::sync::Arc;
use std::task::{Context, Poll};
use std::time::{Duration, Instant};

pub use pending::Pending;
use vtin::Query;
use worker::Worker;

use crate::{Answer, Config, OwnedEvent, Pump};

/// A pump's events as a `futures` stream. A `next()` that is cancelled, as in `select!`, loses nothing.
///
/// It reads only when asked for an event, waits while the pump is suspended, and ends with the input or when the pump
/// is closed. The terminal is restored when the stream and all its [`Handle`]s are dropped.
#[derive(Debug)]
pub struct EventStream(Handle);

impl EventStream {
    /// Opens the terminal, as [`Pump::open`] does.
    pub fn open(config: Config) -> io::Result<Self> {
        Self::new(Pump::open(config)?)
    }

    /// The events of `pump`, which must be no relay.
    pub fn new(pump: Pump) -> io::Result<Self> {
        Ok(EventStream(Handle(Arc::new(Worker::start(pump)?))))
    }

    /// A handle with which any task or thread can use the pump meanwhile.
    pub fn handle(&self) -> Handle {
        self.0.clone()
    }

    /// Blocks for the next event, as [`Pump::read_owned`] does. After a timeout the thread goes on reading, so a later
    /// call with no time to wait finds what has come.
    pub fn read(&mut self, timeout: Option<Duration>) -> io::Result<Option<OwnedEvent>> {
        let limit = timeout.and_then(|timeout| Instant::now().checked_add(timeout));
        match pending::block_on(limit, |context| self.0.0.poll_event(context)) {
            Some(None) => Err(io::Error::new(io::ErrorKind::UnexpectedEof, "the terminal's input has ended")),
            event => event.flatten().transpose(),
        }
    }
}

impl futures_core::Stream for EventStream {
    type Item = io::Result<OwnedEvent>;

    fn poll_next(self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<Option<Self::Item>> {
        self.0.0.poll_event(context)
    }
}

/// Reaches the pump of an [`EventStream`]. Calls run in the order in which they are made, whether or not they are awaited.
#[derive(Clone, Debug)]
pub struct Handle(Arc<Worker>);

impl Handle {
    /// Runs `call` on the pump, between two reads. Once the pump is closed, this gives `NotConnected`.
    pub fn with<T: Send + 'static>(
        &self,
        call: impl FnOnce(&mut Pump) -> io::Result<T> + Send + 'static,
    ) -> Pending<T> {
        let (pending, promise) = Pending::new();
        self.0
            .submit(Box::new(|pump| pump.as_mut().map(call).into_iter().for_each(move |result| promise.keep(result))));
        pending
    }

    /// Writes to the terminal.
    pub fn write(&self, bytes: impl Into<Vec<u8>>) -> Pending<()> {
        let bytes = bytes.into();
        self.with(move |pump| pump.write_all(&bytes))
    }

    /// See [`Pump::query`]. Later calls wait until it has ended.
    pub fn query(&self, query: Query<'_>, timeout: Duration) -> Pending<Answer> {
        let mut name = String::new();
        let query = query.map_name(|own| {
            name.push_str(own);
            ""
        });
        self.with(move |pump| pump.query(query.map_name(|_| &name), timeout))
    }

    /// See [`Pump::suspend`].
    pub fn suspend(&self) -> Pending<()> {
        self.with(Pump::suspend)
    }

    /// See [`Pump::resume`].
    pub fn resume(&self) -> Pending<()> {
        self.with(Pump::resume)
    }

    /// Restores the terminal, and ends the stream and the queries that are waiting or queued.
    pub fn close(&self) -> Pending<()> {
        self.0.close()
    }
}
