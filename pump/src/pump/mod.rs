//! The pump: what a host calls.

mod queries;
mod queue;
mod reading;
mod relay;
mod suspending;
mod writing;

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, MutexGuard};
use std::time::{Duration, Instant};
use std::{fmt, io};

pub use queries::{Answer, Support};
pub use reading::Input;
use reading::Reader;
use vtin::{DefineError, Modes, Shortcut, Size};

use crate::terminal::registry::{self, Member, Registration};
use crate::terminal::session::{MOST_RESTORE_BYTES, Session};
use crate::terminal::{Phase, Terminal};
use crate::waker::Notice;
use crate::{Config, Waker, clock, sys};

/// How often the pump looks at what no handle tells, such as room for switches that the terminal did not take.
const LOOKING_MS: u64 = 20;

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

/// An open terminal, in raw mode, with the wanted modes on. Writing to the pump writes to the terminal.
pub struct Pump {
    terminal: Arc<Terminal>,
    settings: Settings,
    listener: sys::Listener,
    reader: Reader,
    waker: Waker,
    /// The session's count of them, as far as the host was told.
    retakes: usize,
    /// The size that the system gave last.
    system_size: Option<Size>,
    /// Since when the terminal has taken no output.
    stalled_since: Option<u64>,
    _registration: Registration,
    _handlers: sys::Handlers,
}

/// What the host has set.
struct Settings {
    id: usize,
    config: Config,
    restore_bytes: Vec<u8>,
    paste_types: String,
}

impl Settings {
    /// Gives the connection this pump's options, unless it has them. The terminal's modes are all the pumps'.
    #[inline(always)]
    fn apply(&self, session: &mut Session, terminal: &Terminal) {
        if session.configured_for != Some(self.id) {
            self.apply_anew(session, terminal);
        }
    }

    #[cold]
    fn apply_anew(&self, session: &mut Session, terminal: &Terminal) {
        let mut options = self.config.connection_options();
        if session.is_claimed() {
            options.modes = session.modes();
        }
        options.modes &= terminal.device.switchable_modes();
        options.decoding.backspace_bs |= session.erases_with_backspace;
        session.connection.set_options(options);
        session.connection.set_paste_types(&self.paste_types);
        session.configured_for = Some(self.id);
    }

    /// Locks the session, with this pump's options in force.
    #[inline(always)]
    fn session<'a>(&self, terminal: &'a Terminal) -> MutexGuard<'a, Session> {
        let mut session = terminal.session();
        self.apply(&mut session, terminal);
        session
    }
}

impl Pump {
    /// Opens the terminal of standard input, or the controlling terminal (`CONIN$`) if that is redirected, or else
    /// that of standard output or error.
    pub fn open(config: Config) -> io::Result<Pump> {
        Pump::start(sys::Device::open(&config)?, config)
    }

    /// Opens this terminal, such as a pty or a serial line, which has to be open for reading and writing.
    #[cfg(unix)]
    pub fn open_tty(tty: impl std::os::fd::AsFd, config: Config) -> io::Result<Pump> {
        Pump::start(sys::Device::open_tty(tty.as_fd())?, config)
    }

    fn start(device: sys::Device, config: Config) -> io::Result<Pump> {
        static OPENED: AtomicUsize = AtomicUsize::new(0);
        crate::restore_on_panic();
        let (terminal, waker) = (Terminal::of(device, &config), Waker::new(sys::Bell::new()?));
        waker.post(Notice::Suspended);
        // The size is taken first, so that any resize after the modes are on is an event.
        let system_size = terminal.device.size().ok();
        let mut session = terminal.session_for(&config);
        if let Some(size) = system_size.filter(|_| session.connection.size().is_none()) {
            session.connection.resize(size, clock::now()).next();
        }
        drop(session);
        let id = OPENED.fetch_add(1, Ordering::Relaxed);
        let mut pump = Pump {
            settings: Settings { id, config, restore_bytes: Vec::new(), paste_types: String::new() },
            listener: sys::Listener::new(&waker)?,
            reader: Reader::new(&config, system_size),
            retakes: 0,
            system_size,
            stalled_since: None,
            _registration: registry::register(Member { terminal: Arc::clone(&terminal), waker: waker.clone() }),
            _handlers: sys::Handlers::install(&config),
            terminal,
            waker,
        };
        pump.resume()?;
        Ok(pump)
    }

    pub(crate) fn is_suspended(&self) -> bool {
        self.waker.has(Notice::Suspended)
    }

    fn ensure_resumed(&self) -> io::Result<()> {
        let why = match () {
            () if self.is_suspended() => "the pump is suspended",
            () if self.terminal.is_inherited() => "the pump is the parent process's",
            () => return Ok(()),
        };
        Err(io::Error::new(io::ErrorKind::InvalidInput, why))
    }

    /// When something is due if no input comes.
    fn deadline(&self, session: &Session) -> Option<Instant> {
        clock::instant(if self.terminal.phase() == Phase::Held {
            // Nothing rings for a console's records while no thread reads them.
            let must_look = !session.unsent.0.is_empty() || (cfg!(windows) && self.settings.config.read_singly);
            session.connection.deadline().into_iter().chain(must_look.then(|| clock::now() + LOOKING_MS)).min()?
        } else {
            self.terminal.retaking_time(clock::now())?
        })
    }

    /// When the event that the last read gave was taken from the terminal.
    pub fn arrival(&self) -> Instant {
        self.reader.given_arrival
    }

    /// For a host's own poll loop: how long it may wait on the pump's handles before it has to read.
    ///
    /// When a handle is ready or this time has passed, read with a zero timeout until [`Input::Timeout`].
    pub fn poll_timeout(&self) -> Option<Duration> {
        if self.reader.has_more() || self.reader.is_closed || self.waker.has(Notice::Wake) {
            return Some(Duration::ZERO);
        }
        self.ensure_resumed().ok()?;
        Some(self.deadline(&self.terminal.session())?.saturating_duration_since(Instant::now()))
    }

    /// For a host's own poll loop: the descriptors to watch for reading. They are not for reading from, and are quiet
    /// while the pump is suspended. See [`poll_timeout`](Self::poll_timeout).
    #[cfg(unix)]
    pub fn poll_fds(&self) -> [std::os::fd::BorrowedFd<'_>; 2] {
        self.listener.poll_fds(&self.terminal.device)
    }

    /// For a host's own wait loop: an event that is set while there is input. See [`poll_timeout`](Self::poll_timeout).
    #[cfg(windows)]
    pub fn poll_handle(&self) -> std::os::windows::io::BorrowedHandle<'_> {
        std::os::windows::io::AsHandle::as_handle(self.waker.bell())
    }

    /// A handle with which other threads can end a read.
    pub fn waker(&self) -> Waker {
        self.waker.clone()
    }

    /// The terminal's size now. Where the system has none, as on a serial line, it is the terminal's answer.
    pub fn size(&self) -> io::Result<Size> {
        let size = self.terminal.device.size()?;
        let is_known = (size.columns > 0 && size.rows > 0) || self.terminal.is_inherited();
        Ok(if is_known { size } else { self.terminal.session().connection.size().unwrap_or(size) })
    }

    /// Where the input comes from.
    pub fn source(&self) -> Source {
        self.terminal.device.source()
    }

    /// The modes that the pump asks for: those wanted, and the kitty flags that the wanted key events need.
    pub fn modes(&self) -> Modes {
        self.settings.config.connection_options().effective_modes()
    }

    /// Changes the wanted modes. Only what changes is switched.
    pub fn set_modes(&mut self, modes: Modes) -> io::Result<()> {
        self.set_config(Config { modes, ..self.settings.config })
    }

    /// The configuration in force.
    pub fn config(&self) -> Config {
        self.settings.config
    }

    /// Changes the configuration, from the next event on.
    ///
    /// It ignores the fields that count only at the start, which [`config`](Self::config) goes on to give as they were:
    /// `relay`, `handshake`, `native_console`, `handle_signals` and `restore_before_handlers`.
    pub fn set_config(&mut self, config: Config) -> io::Result<()> {
        let Config { relay, handshake, native_console, handle_signals, restore_before_handlers, foreign_host, .. } =
            self.settings.config;
        self.settings.config = Config {
            relay,
            handshake,
            native_console,
            handle_signals,
            restore_before_handlers,
            foreign_host,
            ..config
        };
        self.reader.configure(&self.settings.config);
        self.renew_claim()
    }

    /// Sets bytes that every restore writes after the pump's own, such as `\x1b[?25h` to show the cursor. At most 512.
    pub fn set_restore_bytes(&mut self, bytes: &[u8]) -> io::Result<()> {
        if bytes.len() > MOST_RESTORE_BYTES {
            let why = format!("a restore can have {MOST_RESTORE_BYTES} bytes added");
            return Err(io::Error::new(io::ErrorKind::InvalidData, why));
        }
        self.settings.restore_bytes = bytes.to_vec();
        self.renew_claim()
    }

    /// Under [`Modes::TYPED_PASTE`], sets the MIME types that a paste is taken in before text, the best first, such as
    /// `"image/png image/*"`. At most 256 bytes.
    pub fn set_paste_types(&mut self, types: &str) -> io::Result<()> {
        if !self.settings.session(&self.terminal).connection.set_paste_types(types) {
            return Err(io::Error::new(io::ErrorKind::InvalidData, "the list of types is over 256 bytes"));
        }
        types.clone_into(&mut self.settings.paste_types);
        Ok(())
    }

    /// Makes `bytes` a press of `key`, as [`vtin::Decoder::define_key`] does, for every pump of this terminal.
    pub fn define_key(&mut self, bytes: &[u8], key: Shortcut) -> Result<(), DefineError> {
        self.terminal.session().define_key(bytes, key)
    }

    /// Forgets every defined key, also those that the pump has taken from [terminfo](crate::terminfo_keys).
    pub fn forget_keys(&mut self) {
        self.terminal.session().forget_keys();
    }

    /// Calls `recorder` with each read before it is decoded: its time in milliseconds, and its bytes.
    pub fn set_recorder(&mut self, recorder: impl FnMut(u64, &[u8]) + Send + 'static) {
        self.reader.relay.recorder = Some(Box::new(recorder));
    }
}

impl fmt::Debug for Pump {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Pump").field("config", &self.settings.config).finish_non_exhaustive()
    }
}
