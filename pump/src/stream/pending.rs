//! The result of a call on the pump's thread.

use std::io;
use std::pin::Pin;
use std::sync::{Arc, Mutex};
use std::task::{Context, Poll, Wake, Waker};
use std::thread::{self, Thread};
use std::time::Instant;

use crate::lock;

#[derive(Debug)]
struct Slot<T> {
    result: Option<io::Result<T>>,
    is_over: bool,
    task: Option<Waker>,
}

/// The result of a [`Handle`](crate::Handle)'s call: await it, or [`wait`](Self::wait) for it.
#[derive(Debug)]
#[must_use = "the call runs anyway, but may fail"]
pub struct Pending<T>(Arc<Mutex<Slot<T>>>);

/// Its other end. Dropping it with no result says that the pump is closed.
pub(super) struct Promise<T>(Arc<Mutex<Slot<T>>>);

impl<T> Pending<T> {
    pub(super) fn new() -> (Self, Promise<T>) {
        let slot = Arc::new(Mutex::new(Slot { result: None, is_over: false, task: None }));
        (Pending(Arc::clone(&slot)), Promise(slot))
    }

    /// Blocks until the call has run.
    pub fn wait(mut self) -> io::Result<T> {
        block_on(None, |context| Pin::new(&mut self).poll(context)).unwrap_or_else(closed)
    }
}

fn closed<T>() -> io::Result<T> {
    Err(io::Error::new(io::ErrorKind::NotConnected, "the pump is closed"))
}

impl<T> Future for Pending<T> {
    type Output = io::Result<T>;

    fn poll(self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<Self::Output> {
        let mut slot = lock(&self.0);
        slot.task = Some(context.waker().clone());
        if slot.is_over { Poll::Ready(slot.result.take().unwrap_or_else(closed)) } else { Poll::Pending }
    }
}

impl<T> Promise<T> {
    pub(super) fn keep(&self, result: io::Result<T>) {
        lock(&self.0).result = Some(result);
    }
}

impl<T> Drop for Promise<T> {
    fn drop(&mut self) {
        let mut slot = lock(&self.0);
        slot.is_over = true;
        let task = slot.task.take();
        drop(slot);
        task.into_iter().for_each(Waker::wake);
    }
}

struct Unparker(Thread);

impl Wake for Unparker {
    fn wake(self: Arc<Self>) {
        self.0.unpark();
    }
}

/// `None` if `limit` passes first.
pub(super) fn block_on<T>(limit: Option<Instant>, mut poll: impl FnMut(&mut Context<'_>) -> Poll<T>) -> Option<T> {
    let waker = Arc::new(Unparker(thread::current())).into();
    loop {
        match (poll(&mut Context::from_waker(&waker)), limit) {
            (Poll::Ready(value), _) => return Some(value),
            (_, Some(limit)) => thread::park_timeout(limit.checked_duration_since(Instant::now())?),
            (_, None) => thread::park(),
        }
    }
}
