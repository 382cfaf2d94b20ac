//! Live mode and `record`: the events of this terminal.

use std::io;
use std::path::Path;
use std::sync::{Arc, mpsc};
use std::time::Duration;

use vtin::{Event, KeyAction, Modes, Mods, Shortcut, Terminal};
use vtin_pump::{Config, Input, Pump, Source, Support};

use crate::args::{DecoderFlags, Keyboard, LiveFlags};
use crate::modes::names;
use crate::print::Printer;
use crate::trace;

/// How often a read looks whether the terminal has said all that it will.
const SETTLING: Duration = Duration::from_millis(20);

pub(crate) fn run(
    live: LiveFlags,
    flags: &DecoderFlags,
    trace: Option<&Path>,
    printer: &mut Printer,
) -> io::Result<()> {
    let term = flags.term.clone().or_else(|| std::env::var("TERM").ok()).unwrap_or_default();
    let mut config = Config::default();
    config.options = flags.options();
    config.options.terminal = Terminal::from_term(&term);
    config.key_releases = live.releases;
    config.modifier_keys = live.modifiers;
    config.gestures = flags.gestures();
    let wanted = live.modes(&config.options);
    config.options.paste_parts = true;
    config.paste_bursts = flags.paste_bursts;
    // A protocol that the user names is switched on whatever the terminal says.
    config.handshake = live.keyboard() == Keyboard::Auto && !config.options.win32;
    // Reports of pixels look like those of cells, so that mode waits for the terminal's word.
    config.modes = wanted - Modes::MOUSE_PIXELS;
    config.modes.set(Modes::WIN32_INPUT, wanted.contains(Modes::WIN32_INPUT) || config.options.win32);
    let mut pump = Pump::open(config)?;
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
    let description = describe(&pump, &support, asked_for, &term);
    description.iter().filter(|_| support.settled).for_each(|line| eprintln!("{line}"));
    if let Some(writer) = writer {
        description
            .iter()
            .chain([&replay_hint(asked_for, flags.term.as_ref().map_or(support.hint, Terminal::from_term))])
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

fn replay_hint(modes: Modes, hint: Terminal) -> String {
    let term = format!("{hint:?}").to_lowercase();
    let win32 = if modes.contains(Modes::WIN32_INPUT) { " --win32" } else { "" };
    format!("Replay with the decoder flags of the first line, and: --term {term} --paste-parts{win32}")
}
