use vtin::{BaseKeys, ConnectionOptions, GestureOptions, Modes, Options, Terminal};

use crate::Charset;

/// What a [`Pump`](crate::Pump) asks of the terminal, and which events it gives.
///
/// ```
/// let mut config = vtin_pump::Config::default();
/// config.modes |= vtin::Modes::MOUSE_MOTION;
/// config.gestures = Some(Default::default());
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Config {
    /// The modes to switch on.
    pub modes: Modes,
    /// The decoder's options. The default has the hint of `TERM` and gives a long paste in parts. The pump sets those
    /// that follow from the modes, from the handshake and from the tty's erase character.
    pub options: Options,
    /// Give key releases, and tell repeats from presses, where the protocol has them.
    pub key_releases: bool,
    /// Give the presses of modifier and lock keys, where the protocol has them.
    pub modifier_keys: bool,
    /// Add clicks, and holds if the options say so.
    pub gestures: Option<GestureOptions>,
    /// Of consecutive mouse moves in one read, give only the last.
    pub coalesce_motion: bool,
    /// Decode nothing: give [`Input::Bytes`](crate::Input::Bytes) and resizes, and leave output unprocessed.
    pub relay: bool,
    /// Leave output unprocessed too, so that a line feed does not return the carriage.
    pub raw_output: bool,
    /// Watch signals (Unix) and console control events (Windows). Default on. The host's own handlers still run.
    /// A Unix host that switches this off calls [`Waker::check_terminal`](crate::Waker::check_terminal) on `SIGWINCH`.
    pub handle_signals: bool,
    /// On Windows, read native records even from a console that has VT input.
    pub native_console: bool,
    /// Ask the terminal first, and switch on the keyboard protocols that it has. Default on; a relay never does.
    pub handshake: bool,
    /// Take text that comes faster than anyone types for a paste, where the terminal has no bracketed paste.
    pub paste_bursts: bool,
    /// Also restore before the handler that the host has for `SIGHUP`, `SIGINT`, `SIGQUIT` or `SIGTERM`. This is for
    /// runtimes such as Go's and .NET's, which hold those signals and end the process in their own way.
    pub restore_before_handlers: bool,
    /// Keep Ctrl+C, Ctrl+\ and Ctrl+Z as the signals that they are in a shell; on Windows, Ctrl+C. Where a keyboard
    /// protocol encodes them, the system does not see them, and the signal is sent once the pump reads the key.
    pub signal_keys: bool,
    /// On Unix, keep Ctrl+S and Ctrl+Q as flow control, where the tty has that. The default is on for a `TERM` such as
    /// `vt220`: those terminals send the two bytes by themselves.
    pub flow_control: bool,
    /// On Unix, the charset of the terminal's input. The default is the one that the locale names outright, or UTF-8.
    pub charset: Charset,
    /// Read one byte or record at a time, so that what follows the last event that the host takes stays for the next
    /// program. That is slow, and gives no text runs.
    pub read_singly: bool,
    /// The host is not written in Rust, so a handler for crashes is its own and not the standard library's.
    #[doc(hidden)]
    pub foreign_host: bool,
}

/// An environment variable; empty if it is not set.
pub(crate) fn variable(name: &str) -> String {
    std::env::var_os(name).unwrap_or_default().to_string_lossy().into_owned()
}

impl Default for Config {
    fn default() -> Self {
        let mut options = Options::default();
        options.terminal = Terminal::from_term(variable("TERM"));
        options.paste_parts = true;
        let locale = ["LC_ALL", "LC_CTYPE", "LANG"].map(variable).into_iter().find(|value| !value.is_empty());
        let locale = locale.unwrap_or_default();
        if matches!(locale.split(['_', '.', '@']).next(), Some("sr" | "mk" | "bg")) {
            options.base_keys = BaseKeys::GuessExceptCyrillic;
        }
        Config {
            modes: Modes::default(),
            options,
            key_releases: false,
            modifier_keys: false,
            gestures: None,
            coalesce_motion: false,
            relay: false,
            raw_output: false,
            handle_signals: true,
            native_console: false,
            handshake: true,
            paste_bursts: false,
            restore_before_handlers: false,
            signal_keys: false,
            flow_control: matches!(variable("TERM").as_bytes(), [b'v', b't', b'0'..=b'9', ..]),
            charset: Charset::of_locale(&locale),
            read_singly: false,
            foreign_host: false,
        }
    }
}

impl Config {
    pub(crate) fn connection_options(&self) -> ConnectionOptions {
        let mut options = ConnectionOptions::default();
        (options.modes, options.decoding, options.gestures) = (self.modes, self.options, self.gestures);
        (options.key_releases, options.modifier_keys) = (self.key_releases, self.modifier_keys);
        (options.coalesce_motion, options.paste_bursts) = (self.coalesce_motion, self.paste_bursts);
        options
    }
}
