use std::io::{self, Write};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use vtin::{Event, Modes, Size};

use crate::batch::Arrival;
use crate::intake::Intake;
use crate::queue::Entry;
use crate::{Config, sys};

const LAST_FENCE_TIMEOUT: Duration = Duration::from_millis(300);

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
    /// [`Waker::wake`] was called.
    Woken,
    /// The input has ended, and every event was given.
    Closed,
}

/// Where a pump's input comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Source {
    /// A Unix terminal.
    Tty,
    /// A Windows console with VT input.
    ConsoleVt,
    /// A Windows console's native records: keys, mouse, focus and size, but no bracketed paste and no replies.
    ConsoleNative,
}

/// Reaches a [`Pump`] from another thread. It may outlive the pump.
#[derive(Clone, Debug)]
pub struct Waker {
    woken: Arc<AtomicBool>,
    bell: Arc<sys::Bell>,
}

impl Waker {
    /// Makes the current or the next read give [`Input::Woken`], once the events before it are given.
    pub fn wake(&self) {
        self.woken.store(true, Ordering::SeqCst);
        self.bell.ring();
    }

    /// Makes the pump look at the terminal's size and mode. On Unix, a signal handler may call this.
    pub fn check_terminal(&self) {
        self.bell.ring_for_check();
    }
}

/// An open terminal, in raw mode, with the wanted modes on. Writing to the pump writes to the terminal.
#[derive(Debug)]
pub struct Pump {
    pub(crate) terminal: sys::Terminal,
    pub(crate) intake: Intake,
    pub(crate) config: Config,
    waker: Waker,
    suspended: bool,
    /// What the last read lent to the host.
    lent: Option<Entry>,
}

impl Pump {
    /// Opens the terminal of standard input, or the controlling terminal (`CONIN$`) if that is redirected.
    pub fn open(config: Config) -> io::Result<Pump> {
        Pump::start(sys::Terminal::open(&config)?, config)
    }

    /// Opens this terminal, such as a pty or a serial line, which has to be open for reading and writing.
    #[cfg(unix)]
    pub fn open_tty(tty: impl std::os::fd::AsFd, config: Config) -> io::Result<Pump> {
        Pump::start(sys::Terminal::open_tty(tty.as_fd(), &config)?, config)
    }

    fn start(mut terminal: sys::Terminal, config: Config) -> io::Result<Pump> {
        // The size is taken first, so that any resize after the modes are on is an event.
        let intake = Intake::new(&config, terminal.size().ok());
        terminal.resume()?;
        let waker = Waker { woken: Arc::default(), bell: terminal.bell() };
        Ok(Pump { terminal, intake, config, waker, suspended: false, lent: None })
    }

    /// Waits for the next event, for at most `timeout`; `None` waits for ever, and zero not at all.
    pub fn read(&mut self, timeout: Option<Duration>) -> io::Result<Input<'_>> {
        let limit = timeout.and_then(|timeout| Instant::now().checked_add(timeout));
        let mut has_waited = false;
        loop {
            if let Some(entry) = self.intake.pop() {
                return Ok(match self.lent.insert(entry) {
                    Entry::Event(event) => Input::Event(event.event()),
                    Entry::Bytes(bytes) => Input::Bytes(bytes),
                });
            }
            if self.waker.woken.swap(false, Ordering::SeqCst) {
                return Ok(Input::Woken);
            }
            if self.intake.is_closed() {
                return Ok(Input::Closed);
            }
            if has_waited && limit.is_some_and(|limit| limit <= Instant::now()) {
                return Ok(Input::Timeout);
            }
            self.wait(limit)?;
            has_waited = true;
        }
    }

    /// Waits once, until `limit` or the next deadline, and hands what happened to the intake.
    pub(crate) fn wait(&mut self, limit: Option<Instant>) -> io::Result<()> {
        self.ensure_resumed()?;
        let until = limit.into_iter().chain(self.intake.deadline()).min();
        // Only a deadline that had passed before the terminal was last seen silent may expire.
        let silent_until = until.map(|until| until.max(Instant::now()));
        let arrival = self.terminal.receive(until)?;
        if let Some(size) = self.terminal.take_changed_size() {
            self.intake.resize(size);
        }
        match arrival {
            Arrival::Input(batch) => self.intake.begin(batch),
            Arrival::Silence => silent_until.into_iter().for_each(|time| self.intake.expire(time)),
            Arrival::Other => {}
            Arrival::Closed => self.intake.close(),
        }
        Ok(())
    }

    pub(crate) fn ensure_resumed(&self) -> io::Result<()> {
        if self.suspended { Err(io::Error::new(io::ErrorKind::InvalidInput, "the pump is suspended")) } else { Ok(()) }
    }

    /// For a host's own poll loop: how long it may wait on the pump's handles before it has to read.
    ///
    /// When a handle is ready or this time has passed, read with a zero timeout until [`Input::Timeout`].
    pub fn poll_timeout(&self) -> Option<Duration> {
        if self.intake.has_work() || self.waker.woken.load(Ordering::SeqCst) {
            return Some(Duration::ZERO);
        }
        self.intake.deadline().map(|deadline| deadline.saturating_duration_since(Instant::now()))
    }

    /// For a host's own poll loop: the descriptors to watch for reading. See [`poll_timeout`](Self::poll_timeout).
    #[cfg(unix)]
    pub fn poll_fds(&self) -> [std::os::fd::BorrowedFd<'_>; 2] {
        self.terminal.poll_fds()
    }

    /// For a host's own wait loop: an event that is set while there is input. See [`poll_timeout`](Self::poll_timeout).
    #[cfg(windows)]
    pub fn poll_handle(&self) -> std::os::windows::io::BorrowedHandle<'_> {
        self.terminal.poll_handle()
    }

    /// A handle with which other threads can end a read.
    pub fn waker(&self) -> Waker {
        self.waker.clone()
    }

    /// The terminal's size now.
    pub fn size(&self) -> io::Result<Size> {
        self.terminal.size()
    }

    /// Where the input comes from.
    pub fn source(&self) -> Source {
        self.terminal.source()
    }

    /// The modes that the pump asks for: those wanted, and the kitty flags that the wanted key events need.
    pub fn modes(&self) -> Modes {
        self.config.effective_modes()
    }

    /// Switches the current modes off and these on.
    pub fn set_modes(&mut self, modes: Modes) -> io::Result<()> {
        self.config.modes = modes;
        self.intake.configure(&self.config);
        self.terminal.set_modes(self.config.effective_modes())
    }

    /// Calls `recorder` with each read before it is decoded: its time in milliseconds, and its bytes.
    pub fn set_recorder(&mut self, recorder: impl FnMut(u64, &[u8]) + Send + 'static) {
        self.intake.set_recorder(Box::new(recorder));
    }

    /// Gives the terminal back as it was found, to run an editor or a shell. Reading is an error until [`resume`](Self::resume).
    pub fn suspend(&mut self) -> io::Result<()> {
        // Reports that are on their way would be typed into the shell. A fence after the switch collects them.
        let is_reporting = !self.suspended && !self.modes().is_empty() && !self.intake.is_closed();
        if is_reporting && self.intake.inquiry().is_answering && !std::thread::panicking() {
            self.terminal.set_modes(Modes::empty()).and_then(|()| self.query_all(&[], LAST_FENCE_TIMEOUT)).ok();
        }
        self.suspended = true;
        self.terminal.suspend().and(self.terminal.set_modes(self.modes()))
    }

    /// Takes the terminal again. A resize in between becomes an event.
    pub fn resume(&mut self) -> io::Result<()> {
        self.terminal.resume()?;
        self.suspended = false;
        self.intake.forget_buttons();
        self.size().into_iter().for_each(|size| self.intake.resize(size));
        Ok(())
    }

    /// Does what Ctrl+Z does in a shell: suspends, stops the job, and resumes when the job is continued.
    /// Windows has no job control, and there this does nothing.
    pub fn stop_job(&mut self) -> io::Result<()> {
        #[cfg(unix)]
        {
            self.suspend()?;
            sys::stop_job();
            self.resume()?;
        }
        Ok(())
    }

    /// Restores the terminal. Dropping does the same, but cannot report an error.
    pub fn close(mut self) -> io::Result<()> {
        self.suspend()
    }
}

impl Drop for Pump {
    fn drop(&mut self) {
        self.suspend().ok();
    }
}

impl Write for Pump {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.terminal.write_all(bytes).map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
