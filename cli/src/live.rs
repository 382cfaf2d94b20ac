//! Live mode and `record`: the events of this terminal.

use std::io::{self, Write};
use std::path::Path;
use std::sync::{Arc, mpsc};
use std::time::Duration;

use vtin::{Event, KeyAction, Modes, Mods, Shortcut, Terminal};
use vtin_pump::{Config, Input, Pump, Source, Support};

use crate::args::{DecoderFlags, Keyboard, LiveFlags};
use crate::print::Printer;
use crate::trace;

/// Only a terminal that answers nothing at all takes this long.
const PROBE_TIMEOUT: Duration = Duration::from_secs(1);

const MODE_NAMES: [(Modes, &str); 9] = [
    (Modes::KITTY, "kitty keyboard"),
    (Modes::WIN32_INPUT, "win32-input-mode"),
    (Modes::MODIFY_OTHER_KEYS, "modifyOtherKeys"),
    (Modes::MOUSE_BUTTONS.union(Modes::MOUSE_DRAGS).union(Modes::MOUSE_MOTION), "mouse"),
    (Modes::MOUSE_PIXELS, "pixel mouse"),
    (Modes::PASTE, "paste"),
    (Modes::FOCUS, "focus"),
    (Modes::RESIZE, "in-band resize"),
    (Modes::SCHEME, "colour scheme"),
];

fn names(modes: Modes) -> String {
    let names: Vec<_> = MODE_NAMES.iter().filter(|(mode, _)| modes.intersects(*mode)).map(|(_, name)| *name).collect();
    if names.is_empty() { "none".into() } else { names.join(", ") }
}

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
    // What a terminal ignores harmlessly is on from the start, so that a paste during the probe is a paste.
    config.modes = wanted - Modes::KITTY - Modes::WIN32_INPUT - Modes::MODIFY_OTHER_KEYS - Modes::MOUSE_PIXELS;
    let mut pump = Pump::open(config)?;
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

    let support = pump.probe(PROBE_TIMEOUT)?;
    let mut modes = support.best(wanted) | (support.modes & (Modes::RESIZE | Modes::SCHEME));
    if live.keyboard() != Keyboard::Auto {
        modes |= wanted - Modes::MOUSE_PIXELS;
    }
    modes.set(Modes::WIN32_INPUT, modes.contains(Modes::WIN32_INPUT) || config.options.win32);
    pump.set_modes(modes)?;
    let description = describe(&pump, &support, &term);
    if pump.source() != Source::ConsoleNative {
        // Some terminals print a query that they do not know.
        pump.write_all(b"\r\x1b[K")?;
    }
    description.iter().for_each(|line| eprintln!("{line}"));
    if let Some(writer) = writer {
        description.iter().chain([&replay_hint(modes, &term)]).try_for_each(|line| writer.comment(line))?;
    }

    printer.allow_color();
    show(&mut pump, printer)?;
    failure.try_recv().map_or_else(|_| pump.close(), Err)
}

/// Prints events until the user quits.
fn show(pump: &mut Pump, printer: &mut Printer) -> io::Result<()> {
    let (quit, stop) = (Shortcut::new('c', Mods::CTRL), Shortcut::new('z', Mods::CTRL));
    loop {
        let Input::Event(event) = pump.read(None)? else { return Ok(()) };
        printer.print(&event).and_then(|()| printer.flush())?;
        match event {
            Event::Key(key) if quit.matches(&key) => return Ok(()),
            Event::Key(key) if stop.matches(&key) && key.action == KeyAction::Press => pump.stop_job()?,
            _ => {}
        }
    }
}

fn describe(pump: &Pump, support: &Support, term: &str) -> [String; 3] {
    let name = match (&support.version, pump.source()) {
        (Some(version), _) => version,
        (None, Source::ConsoleVt) => "Windows console, VT input",
        (None, Source::ConsoleNative) => "Windows console, native records",
        (None, _) => "unnamed",
    };
    let size = pump.size().map(|size| format!(", {}x{}", size.columns, size.rows)).unwrap_or_default();
    let supports = if support.answered { names(support.modes) } else { "unknown, as it answers no query".into() };
    [
        format!("Terminal: {name}, TERM={}{size}", vtin::Escaped(term.as_bytes())),
        format!("Supports: {supports}"),
        format!("Asked for: {}", names(pump.modes())),
    ]
}

fn replay_hint(modes: Modes, term: &str) -> String {
    let win32 = if modes.contains(Modes::WIN32_INPUT) { " --win32" } else { "" };
    format!("Replay with the decoder flags of the first line, and: --term '{term}'{win32}")
}
