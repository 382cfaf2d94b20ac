//! The thread that owns the pump. It runs the calls that are submitted, and reads when an event is wanted.

use std::collections::VecDeque;
use std::sync::{Arc, Condvar, Mutex, PoisonError};
use std::task::{self, Context, Poll};
use std::thread::{self, JoinHandle};
use std::{fmt, io};

use super::Pending;
use crate::waker::Notice;
use crate::{OwnedEvent, Pump, Waker, lock};

/// The most events that are read ahead of the task.
const BATCH: usize = 256;

/// It gets `None` once the pump is closed.
type Call = Box<dyn FnOnce(&mut Option<Pump>) + Send>;

#[derive(Default)]
struct State {
    calls: VecDeque<Call>,
    events: VecDeque<io::Result<OwnedEvent>>,
    /// The task that wants an event.
    task: Option<task::Waker>,
    is_reading: bool,
    has_input_ended: bool,
    is_gone: bool,
}

#[derive(Default)]
struct Shared {
    state: Mutex<State>,
    has_work: Condvar,
}

pub(super) struct Worker {
    shared: Arc<Shared>,
    waker: Waker,
    thread: Option<JoinHandle<()>>,
}

impl Worker {
    pub(super) fn start(pump: Pump) -> io::Result<Self> {
        let (shared, waker) = (Arc::<Shared>::default(), pump.waker());
        let running = Running(Arc::clone(&shared));
        let thread = thread::Builder::new().name("vtin event stream".into()).spawn(move || running.run(pump))?;
        Ok(Worker { shared, waker, thread: Some(thread) })
    }

    pub(super) fn submit(&self, call: Call) {
        let mut state = lock(&self.shared.state);
        if !state.is_gone {
            state.calls.push_back(call);
            // Only a read is interrupted, so that no call ends the query of another.
            state.is_reading.then(|| self.waker.wake());
            self.shared.has_work.notify_one();
        }
    }

    pub(super) fn close(&self) -> Pending<()> {
        let (pending, promise) = Pending::new();
        self.submit(Box::new(move |pump| promise.keep(pump.take().map_or(Ok(()), Pump::close))));
        self.waker.post(Notice::Closing);
        self.waker.wake();
        pending
    }

    pub(super) fn poll_event(&self, context: &mut Context<'_>) -> Poll<Option<io::Result<OwnedEvent>>> {
        let mut state = lock(&self.shared.state);
        if !state.events.is_empty() || state.has_input_ended {
            return Poll::Ready(state.events.pop_front());
        }
        state.task = Some(context.waker().clone());
        self.shared.has_work.notify_one();
        Poll::Pending
    }
}

impl Drop for Worker {
    fn drop(&mut self) {
        drop(self.close());
        // A call may own the last handle.
        self.thread.take().filter(|thread| thread.thread().id() != thread::current().id()).map(JoinHandle::join);
    }
}

impl fmt::Debug for Worker {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Worker").finish_non_exhaustive()
    }
}

/// The thread's side. Dropping it, also in a call's panic, ends the stream and every call that waits.
struct Running(Arc<Shared>);

impl Running {
    fn run(&self, pump: Pump) {
        let mut slot = Some(pump);
        while let Some(pump) = &mut slot {
            let is_idle = |state: &mut State| {
                state.calls.is_empty() && (state.task.is_none() || state.has_input_ended || pump.is_suspended())
            };
            let waited = self.0.has_work.wait_while(lock(&self.0.state), is_idle);
            let mut state = waited.unwrap_or_else(PoisonError::into_inner);
            let call = state.calls.pop_front();
            state.is_reading = call.is_none();
            drop(state);
            match call {
                Some(call) => call(&mut slot),
                None => self.read(pump),
            }
        }
    }

    fn read(&self, pump: &mut Pump) {
        let mut read: Vec<_> = pump.read_owned(None).transpose().into_iter().collect();
        // Only what has arrived already: input that comes later may be meant for an editor.
        if read.last().is_some_and(Result::is_ok) {
            read.extend(std::iter::from_fn(|| pump.take_read_ahead().map(Ok)).take(BATCH));
        }
        let mut state = lock(&self.0.state);
        state.has_input_ended = read
            .pop_if(|last| last.as_ref().is_err_and(|error| error.kind() == io::ErrorKind::UnexpectedEof))
            .is_some();
        let has_news = state.has_input_ended || !read.is_empty();
        state.is_reading = false;
        state.events.extend(read);
        let task = state.task.take_if(|_| has_news);
        drop(state);
        task.into_iter().for_each(task::Waker::wake);
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        let mut state = lock(&self.0.state);
        (state.is_gone, state.has_input_ended) = (true, true);
        let (calls, task) = (std::mem::take(&mut state.calls), state.task.take());
        drop((state, calls));
        task.into_iter().for_each(task::Waker::wake);
    }
}
