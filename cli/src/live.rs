//! Live mode and `record`: the events of this terminal.

use std::io;
use std::path::Path;
use std::sync::{Arc, mpsc};
use std::time::Duration;

use vtin::{Event, KeyAction, Modes, Mods, Shortcut, Terminal};
use vtin_pump::{Charset, Config, Input, Pump, Source, Support, terminfo_keys};

use crate::args::{DecoderFlags, Keyboard, LiveFlags};
use crate::modes::names;
use crate::print::Printer;
use crate::trace;

/// How often a read looks whether the terminal has said all that it will.
const SETTLING: Duration = Duration::from_millis(20);

fn term(flags: &DecoderFlags) -> String {
    flags.term.clone().or_else(|| std::env::var("TERM").ok()).unwrap_or_default()
}

pub(crate) fn config(live: &LiveFlags, flags: &DecoderFlags) -> Config {
    let mut config = Config::default();
    config.options = flags.options();
    config.options.terminal = Terminal::from_term(term(flags));
    config.options.paste_parts = true;
    config.charset = flags.charset.unwrap_or(config.charset);
    config.key_releases = live.releases;
    config.modifier_keys = live.modifiers;
    config.gestures = flags.gestures();
    config.paste_bursts = flags.paste_bursts;
    // A protocol that the user names is switched on whatever the terminal says.
    config.handshake = live.keyboard() == Keyboard::Auto && !config.options.win32;
    // Reports of pixels look like those of cells, so that mode waits for the terminal's word.
    config.modes = live.modes(&config.options) - Modes::MOUSE_PIXELS;
    config.modes |= if config.options.win32 { Modes::WIN32_INPUT } else { Modes::empty() };
    config
}

/// Opens the terminal, with the keys of `--term` in place of those of `TERM`.
pub(crate) fn open(config: Config, flags: &DecoderFlags) -> io::Result<Pump> {
    let mut pump = Pump::open(config)?;
    if let Some(term) = &flags.term {
        pump.forget_keys();
        terminfo_keys(term)
            .iter()
            .try_for_each(|(bytes, key)| pump.define_key(bytes, *key))
            .map_err(io::Error::other)?;
    }
    Ok(pump)
}

pub(crate) fn run(
    live: LiveFlags,
    flags: &DecoderFlags,
    trace: Option<&Path>,
    printer: &mut Printer,
) -> io::Result<()> {
    let config = config(&live, flags);
    let (wanted, mut pump) = (live.modes(&config.options), open(config, flags)?);
    pump.set_paste_types(live.paste_types.as_deref().unwrap_or_default())?;
    let writer = trace.map(trace::Writer::create).transpose()?.map(Arc::new);
    let (failures, failure) = mpsc::channel();
    if let (Some(path), Some(writer)) = (trace, writer.clone()) {
        eprintln!("Recording to {}. The trace holds whatever you type or paste, passwords too.", path.display());
        let arguments: Vec<_> =
            std::env::args_os().skip(1).map(|argument| argument.to_string_lossy().into_owned()).collect();
        writer.comment(&format!("A trace of vtin {}: vtin {}", env!("CARGO_PKG_VERSION"), arguments.join(" ")))?;
        let waker = pump.waker();
        pump.set_recorder(move |time, bytes| {
            if let Err(error) = writer.read(time, bytes) {
                failures.send(error).ok();
                waker.wake();
            }
        });
    }
    eprintln!("Press keys, click, paste or resize. Ctrl+C quits.");

    printer.allow_color();
    pump.probe(Duration::ZERO)?;
    let mut goes_on = true;
    while goes_on && !pump.support().settled {
        goes_on = show_next(&mut pump, Some(SETTLING), printer)?;
    }
    let support = pump.support();
    if goes_on {
        pump.set_modes(config.modes | (support.modes & (wanted | Modes::RESIZE | Modes::SCHEME | Modes::VISIBILITY)))?;
    }
    let asked_for = if config.handshake { support.best(pump.modes()) } else { pump.modes() };
    let description = describe(&pump, &support, asked_for, &term(flags));
    description.iter().filter(|_| support.settled).for_each(|line| eprintln!("{line}"));
    if let Some(writer) = writer {
        description
            .iter()
            .chain([&replay_hint(asked_for, &replay_term(flags, &support), config.charset)])
            .try_for_each(|line| writer.comment(line))?;
    }
    while goes_on {
        goes_on = show_next(&mut pump, None, printer)?;
    }
    failure.try_recv().map_or_else(|_| pump.close(), Err)
}

/// Prints the next event, and tells whether the user wants more.
fn show_next(pump: &mut Pump, timeout: Option<Duration>, printer: &mut Printer) -> io::Result<bool> {
    let (quit, stop) = (Shortcut::new('c', Mods::CTRL), Shortcut::new('z', Mods::CTRL));
    let event = match pump.read(timeout)? {
        Input::Event(event) => event,
        other => return Ok(other == Input::Timeout),
    };
    printer.print(&event).and_then(|()| printer.flush())?;
    match event {
        Event::Key(key) if stop.matches(&key) && key.action == KeyAction::Press => pump.stop_job().map(|()| true),
        Event::Key(key) => Ok(!quit.matches(&key)),
        _ => Ok(true),
    }
}

fn describe(pump: &Pump, support: &Support, asked_for: Modes, term: &str) -> [String; 3] {
    let name = match (&support.version, pump.source()) {
        (Some(version), _) => version,
        (None, Source::ConsoleVt) => "Windows console, VT input",
        (None, Source::ConsoleNative) => "Windows console, native records",
        (None, _) if support.name.is_empty() => "unnamed",
        (None, _) => &support.name,
    };
    let size = pump.size().map(|size| format!(", {}x{}", size.columns, size.rows)).unwrap_or_default();
    let supports = if support.answered { names(support.modes) } else { "unknown, as it answers no query".into() };
    [
        format!("Terminal: {name}, TERM={}{size}", vtin::Escaped(term.as_bytes())),
        format!("Supports: {supports}"),
        format!("Asked for: {}", names(asked_for)),
    ]
}

/// The `--term` that gives the keys that the pump had.
fn replay_term(flags: &DecoderFlags, support: &Support) -> String {
    let term = term(flags);
    let may_have_keys = support.name.is_empty() || support.hint == Terminal::Putty;
    if flags.term.is_some() || (may_have_keys && !terminfo_keys(&term).is_empty()) {
        vtin::Escaped(term.as_bytes()).to_string()
    } else {
        format!("{:?}", support.hint).to_lowercase()
    }
}

fn replay_hint(modes: Modes, term: &str, charset: Charset) -> String {
    let win32 = if modes.contains(Modes::WIN32_INPUT) { " --win32" } else { "" };
    let charset =
        if charset == Charset::UTF8 || cfg!(windows) { String::new() } else { format!(" --charset {charset}") };
    format!("Replay with the decoder flags of the first line, and: --term {term} --paste-parts{win32}{charset}")
}
