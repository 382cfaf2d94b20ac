//! The command line.

use std::path::PathBuf;

use clap::error::ErrorKind;
use clap::{Args, CommandFactory, Parser, Subcommand, ValueEnum};
use vtin::{BaseKeys, Binding, Decoder, GestureOptions, Modes, Options, Terminal, X10Mouse};
use vtin_pump::{Charset, Converter, terminfo_keys};

/// Shows what a terminal sends (keys, mouse, paste, focus, replies) as events.
///
/// With no command, shows the events of this terminal, or decodes what is piped in.
#[derive(Parser)]
#[command(name = "vtin", version)]
pub(crate) struct Cli {
    #[command(subcommand)]
    pub(crate) command: Option<Command>,
    /// Print JSON Lines
    #[arg(long, global = true)]
    pub(crate) json: bool,
    #[command(flatten)]
    pub(crate) live: LiveFlags,
    #[command(flatten)]
    pub(crate) decoder: DecoderFlags,
}

/// Ends the program as a bad flag does.
pub(crate) fn refuse(message: impl std::fmt::Display) -> ! {
    Cli::command().error(ErrorKind::InvalidValue, message).exit()
}

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Raw bytes to event lines
    Decode {
        /// The bytes [default: standard input]
        file: Option<PathBuf>,
        /// Print only the totals
        #[arg(long)]
        count: bool,
    },
    /// A trace to event lines, in virtual time
    Replay {
        /// The trace [default: standard input]
        file: Option<PathBuf>,
    },
    /// Show this terminal's events, and write a trace for a bug report
    Record {
        /// The trace to write
        file: PathBuf,
        #[command(flatten)]
        live: LiveFlags,
    },
    /// Wait for one key or click, and print its name
    ///
    /// The status is 124 after the timeout, and 130 after a Ctrl+C that is no binding.
    Read {
        /// Wait for one of these: y, ctrl+s, 'g g', right-click
        #[arg(value_name = "BINDING")]
        bindings: Vec<Binding>,
        /// Give up after this time
        #[arg(long, value_name = "MS")]
        timeout: Option<u64>,
    },
    /// What this terminal is and has, for a bug report; or its answer to one question
    Ask {
        /// A value's name, such as background, scheme, cursor or size; or bytes to send, with a trace's escapes: '\e[21t'
        question: Option<String>,
        /// How the answer to those bytes starts: '\e]l'
        answer: Option<String>,
        /// Ask the terminal that tmux runs in, which needs allow-passthrough
        #[arg(long)]
        through_tmux: bool,
    },
    /// Raw bytes to the same input in another keyboard protocol
    Translate {
        /// The bytes [default: standard input]
        file: Option<PathBuf>,
        /// The protocol to write
        #[arg(long, value_name = "PROTOCOL")]
        to: Protocol,
        /// The flags of the kitty protocol to write
        #[arg(long, value_name = "1-31", default_value_t = 31, value_parser = clap::value_parser!(u8).range(1..=31))]
        kitty_flags: u8,
    },
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(crate) enum Protocol {
    Legacy,
    Kitty,
    Win32,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(crate) enum Keyboard {
    /// The best that the terminal has
    Auto,
    Legacy,
    ModifyOtherKeys,
    Kitty,
    Win32,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Mouse {
    Off,
    /// Buttons and the wheel
    Buttons,
    /// Also motion with a button held
    Drags,
    /// Also motion with none
    Motion,
}

#[derive(Args)]
#[command(next_help_heading = "Live")]
pub(crate) struct LiveFlags {
    /// The keyboard protocol to ask for [default: auto]
    #[arg(long, value_name = "PROTOCOL")]
    keyboard: Option<Keyboard>,
    /// The mouse events to ask for [default: drags]
    #[arg(long, value_name = "EVENTS")]
    mouse: Option<Mouse>,
    /// Show key releases and repeats
    #[arg(long)]
    pub(crate) releases: bool,
    /// Show bare modifier keys
    #[arg(long)]
    pub(crate) modifiers: bool,
    /// Do not ask for bracketed paste
    #[arg(long)]
    no_paste: bool,
    /// Do not ask for focus changes
    #[arg(long)]
    no_focus: bool,
    /// Take a paste in these MIME types where the terminal offers them: 'image/png image/*'
    #[arg(long, value_name = "TYPES")]
    pub(crate) paste_types: Option<String>,
}

impl LiveFlags {
    /// These flags together with those given before the command.
    pub(crate) fn or(self, before: LiveFlags) -> LiveFlags {
        LiveFlags {
            keyboard: self.keyboard.or(before.keyboard),
            mouse: self.mouse.or(before.mouse),
            releases: self.releases || before.releases,
            modifiers: self.modifiers || before.modifiers,
            no_paste: self.no_paste || before.no_paste,
            no_focus: self.no_focus || before.no_focus,
            paste_types: self.paste_types.or(before.paste_types),
        }
    }

    pub(crate) fn keyboard(&self) -> Keyboard {
        self.keyboard.unwrap_or(Keyboard::Auto)
    }

    pub(crate) fn modes(&self, options: &Options) -> Modes {
        let kitty = Modes::KITTY_DISAMBIGUATE | Modes::KITTY_ALTERNATE_KEYS;
        let mut modes = match self.keyboard() {
            Keyboard::Auto => kitty | Modes::MODIFY_OTHER_KEYS | Modes::WIN32_INPUT,
            Keyboard::Legacy => Modes::empty(),
            Keyboard::ModifyOtherKeys => Modes::MODIFY_OTHER_KEYS,
            Keyboard::Kitty => kitty,
            Keyboard::Win32 => Modes::WIN32_INPUT,
        };
        modes |= match self.mouse.unwrap_or(Mouse::Drags) {
            Mouse::Off => Modes::empty(),
            Mouse::Buttons => Modes::MOUSE_BUTTONS,
            Mouse::Drags => Modes::MOUSE_DRAGS,
            Mouse::Motion => Modes::MOUSE_MOTION,
        };
        modes.set(Modes::PASTE, !self.no_paste);
        modes.set(Modes::TYPED_PASTE, self.paste_types.is_some());
        modes.set(Modes::FOCUS, !self.no_focus);
        modes.set(Modes::MOUSE_PIXELS, options.mouse_pixels);
        modes.set(Modes::APPLICATION_KEYS, options.application_keys);
        modes
    }
}

/// Milliseconds, or never.
#[derive(Clone, Copy)]
struct Timeout(Option<u32>);

fn timeout(text: &str) -> Result<Timeout, &'static str> {
    match text {
        "never" => Ok(Timeout(None)),
        _ => text.parse().map(|milliseconds| Timeout(Some(milliseconds))).or(Err("expected milliseconds or \"never\"")),
    }
}

#[derive(Args)]
#[command(next_help_heading = "Decoder")]
pub(crate) struct DecoderFlags {
    /// The silence after which a lone ESC is the Escape key [default: 50]
    #[arg(long, global = true, value_name = "MS|never", value_parser = timeout)]
    esc_timeout: Option<Timeout>,
    /// The silence after which an open paste is delivered [default: 5000]
    #[arg(long, global = true, value_name = "MS|never", value_parser = timeout)]
    paste_timeout: Option<Timeout>,
    /// Deliver a paste of over 1 MiB in parts, and drop nothing [default when live]
    #[arg(long, global = true)]
    paste_parts: bool,
    /// The number of cursor queries outstanding, which tells a position from F3
    #[arg(long, global = true, value_name = "N", default_value_t = 0)]
    expect_cursor: u32,
    /// win32-input-mode is on from the start
    #[arg(long, global = true)]
    win32: bool,
    /// CSI M has UTF-8 coordinates (mode 1005)
    #[arg(long, global = true)]
    mouse_utf8: bool,
    /// SGR mouse reports count pixels (mode 1016)
    #[arg(long, global = true)]
    mouse_pixels: bool,
    /// CSI M is no mouse report
    #[arg(long, global = true)]
    no_x10: bool,
    /// Take no sequence whose rest came late, and no mouse report that lost its ESC
    #[arg(long, global = true)]
    no_recovery: bool,
    /// 0x08 is Backspace, not Ctrl+H
    #[arg(long, global = true)]
    backspace_bs: bool,
    /// LF, CR LF and CR NUL are each one Enter
    #[arg(long, global = true)]
    any_enter: bool,
    /// Application cursor keys and keypad are on
    #[arg(long, global = true)]
    application_keys: bool,
    /// ESC before a key is Escape and that key, not Alt
    #[arg(long, global = true)]
    no_alt_prefix: bool,
    /// Guess no base key for a chord on a letter of another script
    #[arg(long, global = true)]
    no_base_guess: bool,
    /// Give printable characters that arrive together as one event
    #[arg(long, global = true)]
    text_runs: bool,
    /// Take text that comes faster than anyone types for a paste
    #[arg(long, global = true)]
    pub(crate) paste_bursts: bool,
    /// The terminal, as a TERM value, for its hint or its terminfo keys [default: TERM when live, else none]
    #[arg(long, global = true, value_name = "NAME")]
    pub(crate) term: Option<String>,
    /// The charset of the bytes, such as EUC-JP or CP850 [default: the locale's when live, else UTF-8]
    #[arg(long, global = true, value_name = "NAME")]
    pub(crate) charset: Option<Charset>,
    /// Add click events
    #[arg(long, global = true)]
    gestures: bool,
    /// Add click events, and hold events while a button is down
    #[arg(long, global = true)]
    hold: bool,
}

impl DecoderFlags {
    pub(crate) fn options(&self) -> Options {
        let mut options = Options::default();
        options.esc_timeout = self.esc_timeout.map_or(options.esc_timeout, |timeout| timeout.0);
        options.paste_timeout = self.paste_timeout.map_or(options.paste_timeout, |timeout| timeout.0);
        options.paste_parts = self.paste_parts;
        options.win32 = self.win32;
        options.x10_mouse = match (self.no_x10, self.mouse_utf8) {
            (true, _) => X10Mouse::Off,
            (false, true) => X10Mouse::Utf8,
            (false, false) => X10Mouse::Bytes,
        };
        options.mouse_pixels = self.mouse_pixels;
        options.mouse_recovery = !self.no_recovery;
        options.backspace_bs = self.backspace_bs;
        options.any_enter = self.any_enter;
        options.application_keys = self.application_keys;
        options.alt_prefix = !self.no_alt_prefix;
        options.base_keys = if self.no_base_guess { BaseKeys::AsSent } else { BaseKeys::Guess };
        options.text_runs = self.text_runs;
        options.terminal = Terminal::from_term(self.term.as_deref().unwrap_or_default());
        options
    }

    pub(crate) fn decoder(&self) -> Decoder<Vec<u8>> {
        let mut decoder = Decoder::with_options(vec![0; vtin::BUFFER_SIZE], self.options());
        decoder.set_cursor_queries(self.expect_cursor);
        for (bytes, key) in self.term.as_deref().map(terminfo_keys).unwrap_or_default() {
            decoder.define_key(&bytes, key).ok();
        }
        decoder
    }

    pub(crate) fn converter(&self) -> Converter {
        Converter::new(self.charset.unwrap_or_default())
    }

    pub(crate) fn gestures(&self) -> Option<GestureOptions> {
        let mut options = GestureOptions::default();
        options.hold = self.hold;
        // A hand moves a few pixels during a click.
        options.tolerance = if self.mouse_pixels { 4 } else { 0 };
        (self.gestures || self.hold).then_some(options)
    }
}
