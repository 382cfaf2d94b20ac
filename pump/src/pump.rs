use std::io::{self, Write};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, MutexGuard};
use std::time::{Duration, Instant};

use vtin::{Event, Modes, Size};

use crate::arrival::{Appetite, Arrival};
use crate::inquiry::Inquiry;
use crate::intake::{Intake, Taker};
use crate::session::{MOST_RESTORE_BYTES, Session, Shared};
use crate::{Config, OwnedEvent, Waker, clock, lock, sys};

/// Room for the text of the longest run.
const TEXT_ROOM: usize = 2 * crate::arrival::READ_SIZE;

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

/// Takes one key or mouse event, and keeps its text where the host can borrow it.
struct One<'a> {
    found: Option<Event<'static>>,
    text: &'a mut String,
}

impl Taker for One<'_> {
    #[inline(always)]
    fn take(&mut self, event: &Event<'_>) {
        self.text.clear();
        self.found = Some(match event {
            Event::Key(key) => {
                self.text.push_str(key.text);
                Event::Key(key.with_text(""))
            }
            other => other.map_payloads(|_| &[]),
        });
    }

    fn is_empty(&self) -> bool {
        self.found.is_none()
    }

    fn is_full(&self) -> bool {
        self.found.is_some()
    }
}

/// An open terminal, in raw mode, with the wanted modes on. Writing to the pump writes to the terminal.
#[derive(Debug)]
pub struct Pump {
    pub(crate) id: usize,
    pub(crate) terminal: sys::Terminal,
    pub(crate) shared: Arc<Shared>,
    pub(crate) intake: Intake,
    pub(crate) config: Config,
    pub(crate) waker: Waker,
    pub(crate) suspended: bool,
    pub(crate) restore_bytes: Vec<u8>,
    /// The session's count of them, as far as the host was told.
    pub(crate) retakes: usize,
    /// The text of the key that the last read lent to the host.
    lent_text: String,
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

    fn start(terminal: sys::Terminal, config: Config) -> io::Result<Pump> {
        static OPENED: AtomicUsize = AtomicUsize::new(0);
        crate::restore_on_panic();
        let shared = terminal.shared();
        // The size is taken first, so that any resize after the modes are on is an event.
        let intake = Intake::new(&config, Arc::clone(&shared), terminal.size().ok(), sys::relabel);
        let mut pump = Pump {
            id: OPENED.fetch_add(1, Ordering::Relaxed),
            waker: Waker::new(terminal.bell()),
            terminal,
            shared,
            intake,
            config,
            suspended: true,
            restore_bytes: Vec::new(),
            retakes: 0,
            lent_text: String::with_capacity(TEXT_ROOM),
        };
        pump.resume()?;
        Ok(pump)
    }

    pub(crate) fn session(&self) -> MutexGuard<'_, Session> {
        lock(&self.shared.session)
    }

    /// Waits for the next event, for at most `timeout`; `None` waits for ever, and zero not at all.
    #[inline]
    pub fn read(&mut self, timeout: Option<Duration>) -> io::Result<Input<'_>> {
        match self.intake.next_plain(|events| events.next_ascii_key()) {
            Some(key) => Ok(Input::Event(Event::Key(*key))),
            None => self.read_beyond_ascii(timeout),
        }
    }

    #[inline(never)]
    fn read_beyond_ascii(&mut self, timeout: Option<Duration>) -> io::Result<Input<'_>> {
        let Some(character) = self.intake.next_plain(|events| events.next_character()) else {
            return self.read_any(timeout);
        };
        self.lent_text.clear();
        self.lent_text.push(character);
        Ok(Input::Event(crate::character_key(character, &self.lent_text)))
    }

    #[inline(never)]
    fn read_any(&mut self, timeout: Option<Duration>) -> io::Result<Input<'_>> {
        let mut limit = None;
        loop {
            if self.intake.has_queued() {
                return Ok(self.intake.pop().unwrap_or(Input::Timeout));
            }
            if !self.intake.is_open() {
                match self.await_input(timeout, &mut limit)? {
                    Some(end) => return Ok(end),
                    None => continue,
                }
            }
            let mut one = One { found: None, text: &mut self.lent_text };
            self.intake.drain(&mut one);
            match one.found {
                Some(Event::Key(key)) => return Ok(Input::Event(Event::Key(key.with_text(&self.lent_text)))),
                Some(event) => return Ok(Input::Event(event)),
                None => self.act_on_news()?,
            }
        }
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

    /// For the C ABI: waits as a read does, and hands `taker` events that arrived together until it is full.
    /// Gives how the read ended if there was none.
    #[doc(hidden)]
    #[inline(always)]
    pub fn read_each(
        &mut self,
        timeout: Option<Duration>,
        taker: &mut impl Taker,
    ) -> io::Result<Option<Input<'static>>> {
        let (mut limit, mut latest) = (None, None);
        while !taker.is_full() {
            let arrival = self.intake.next_arrival();
            if std::mem::replace(&mut latest, arrival) != arrival && !taker.is_empty() {
                break;
            }
            if self.intake.has_queued() {
                self.intake.pop().into_iter().for_each(|input| taker.take_queued(input));
            } else if self.intake.is_open() {
                self.intake.drain(taker);
                // A terminal that takes no output fails the next wait too, and no event is lost to the error.
                self.act_on_news().ok();
            } else if let Some(end) = self.await_input(timeout, &mut limit)? {
                return Ok(Some(end));
            }
        }
        Ok(None)
    }

    /// Waits once for a read that has nothing to give, or tells how it ends. `limit` is set by the first wait.
    fn await_input(
        &mut self,
        timeout: Option<Duration>,
        limit: &mut Option<Instant>,
    ) -> io::Result<Option<Input<'static>>> {
        Ok(if self.waker.take_pending() {
            Some(Input::Woken)
        } else if self.intake.is_closed() {
            Some(Input::Closed)
        } else if limit.is_some_and(|limit| limit <= Instant::now()) {
            Some(Input::Timeout)
        } else {
            *limit = limit.or_else(|| Instant::now().checked_add(timeout?));
            self.ensure_resumed()?;
            self.hold_on()?;
            if !self.intake.has_queued() {
                self.receive(*limit, Appetite::All, None)?;
                // A host with its own loop may now wait for long.
                if !self.intake.is_open() && !self.intake.is_closed() {
                    self.hold_on()?;
                }
            }
            None
        })
    }

    /// Waits once, until `limit` or the next deadline, and hands what happened to the intake.
    pub(crate) fn receive(
        &mut self,
        limit: Option<Instant>,
        appetite: Appetite,
        inquiry: Option<&mut Inquiry<'_>>,
    ) -> io::Result<()> {
        let until = limit.into_iter().chain(self.deadline()).min();
        // Only a deadline that had passed before the terminal was last seen silent may expire.
        let silent_until = until.map(|until| until.max(Instant::now()));
        let arrival = self.terminal.receive(until, appetite, self.intake.make_room())?;
        if let Some(size) = self.terminal.take_changed_size() {
            self.intake.resize(size);
        }
        match (arrival, silent_until.map(clock::milliseconds)) {
            (Arrival::Input, _) => self.intake.begin(),
            (Arrival::Silence, Some(now)) => {
                self.intake.expire(now, inquiry);
                let mut session = self.session();
                if session.handshake.deadline().is_some_and(|deadline| deadline <= now) {
                    session.handshake.expire(now);
                    self.terminal.prepare_restore(&session);
                }
            }
            (Arrival::Closed, _) => self.intake.close(),
            _ => {}
        }
        Ok(())
    }

    fn deadline(&self) -> Option<Instant> {
        let handshake = self.session().handshake.deadline();
        clock::instant([self.intake.deadline(), handshake, self.terminal.deadline()].into_iter().flatten().min()?)
    }

    pub(crate) fn ensure_resumed(&self) -> io::Result<()> {
        let why = match () {
            () if self.suspended => "the pump is suspended",
            () if self.terminal.is_inherited() => "the pump is the parent process's",
            () => return Ok(()),
        };
        Err(io::Error::new(io::ErrorKind::InvalidInput, why))
    }

    /// When the event that the last read gave was taken from the terminal.
    pub fn arrival(&self) -> Instant {
        self.intake.arrival()
    }

    /// For a host's own poll loop: how long it may wait on the pump's handles before it has to read.
    ///
    /// When a handle is ready or this time has passed, read with a zero timeout until [`Input::Timeout`].
    pub fn poll_timeout(&self) -> Option<Duration> {
        if self.intake.next_arrival().is_some() || self.intake.is_closed() || self.waker.is_pending() {
            return Some(Duration::ZERO);
        }
        self.deadline().filter(|_| !self.suspended).map(|deadline| deadline.saturating_duration_since(Instant::now()))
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

    /// Changes the wanted modes. Only what changes is switched.
    pub fn set_modes(&mut self, modes: Modes) -> io::Result<()> {
        self.set_config(Config { modes, ..self.config })
    }

    /// The configuration in force.
    pub fn config(&self) -> Config {
        self.config
    }

    /// The decoder's options, with what the handshake has learnt.
    #[doc(hidden)]
    pub fn decoder_options(&self) -> vtin::Options {
        self.intake.options()
    }

    /// Changes the configuration, from the next event on. `relay`, `handshake`, `native_console` and what concerns
    /// signals stay as they were at the start.
    pub fn set_config(&mut self, config: Config) -> io::Result<()> {
        let Config { relay, handshake, native_console, handle_signals, restore_before_handlers, foreign_host, .. } =
            self.config;
        self.config = Config {
            relay,
            handshake,
            native_console,
            handle_signals,
            restore_before_handlers,
            foreign_host,
            ..config
        };
        self.intake.configure(&self.config);
        self.renew_claim()
    }

    /// Sets bytes that every restore writes after the pump's own, such as `\x1b[?25h` to show the cursor. At most 512.
    pub fn set_restore_bytes(&mut self, bytes: &[u8]) -> io::Result<()> {
        if bytes.len() > MOST_RESTORE_BYTES {
            return Err(io::Error::new(
                io::ErrorKind::InvalidData,
                format!("a restore can have {MOST_RESTORE_BYTES} bytes added"),
            ));
        }
        self.restore_bytes = bytes.to_vec();
        self.renew_claim()
    }

    /// Under [`Modes::TYPED_PASTE`], sets the MIME types that a paste is taken in before text, the best first, such as
    /// `"image/png image/*"`. At most 256 bytes.
    pub fn set_paste_types(&mut self, types: &str) -> io::Result<()> {
        let is_set = self.intake.stages().typed_pastes.set_types(types);
        if is_set {
            Ok(())
        } else {
            Err(io::Error::new(io::ErrorKind::InvalidData, "the list of types is over 256 bytes"))
        }
    }

    /// Calls `recorder` with each read before it is decoded: its time in milliseconds, and its bytes.
    pub fn set_recorder(&mut self, recorder: impl FnMut(u64, &[u8]) + Send + 'static) {
        self.intake.set_recorder(Box::new(recorder));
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
