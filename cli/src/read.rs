//! `read`: one key or click, for a shell script.

use std::io::{self, Write};
use std::process::ExitCode;
use std::time::{Duration, Instant};

use vtin::{Binding, Button, Event, GestureOptions, Key, Keymap, Mapped, Modes, Mods, Shortcut};
use vtin_pump::{Input, OwnedEvent, Pump};

use crate::args::{DecoderFlags, LiveFlags};
use crate::json::Named;
use crate::live;

/// As `timeout` has it.
const TIMED_OUT: u8 = 124;
/// As a shell has it after `SIGINT`.
const INTERRUPTED: u8 = 130;

enum Outcome {
    Found(String, OwnedEvent),
    Interrupted(OwnedEvent),
    TimedOut,
}

pub(crate) fn run(
    bindings: &[Binding],
    timeout: Option<Duration>,
    (live, flags): (&LiveFlags, &DecoderFlags),
    json: bool,
) -> io::Result<ExitCode> {
    let end = timeout.and_then(|timeout| Instant::now().checked_add(timeout));
    let mut pump = open(bindings, live, flags)?;
    let outcome = wait(&mut pump, bindings, end)?;
    pump.close()?;
    let print = |name: &str, event: OwnedEvent| match json {
        true => writeln!(io::stdout(), "{}", Named(name, &event.event())),
        false => writeln!(io::stdout(), "{name}"),
    };
    match outcome {
        Outcome::Found(name, event) => print(&name, event).map(|()| ExitCode::SUCCESS),
        Outcome::Interrupted(event) if bindings.is_empty() => print("ctrl+c", event).map(|()| INTERRUPTED.into()),
        Outcome::Interrupted(_) => Ok(INTERRUPTED.into()),
        Outcome::TimedOut => Ok(TIMED_OUT.into()),
    }
}

fn open(bindings: &[Binding], live: &LiveFlags, flags: &DecoderFlags) -> io::Result<Pump> {
    let mut config = live::config(live, flags);
    let has_mouse = |binding: &Binding| ["click", "wheel"].iter().any(|word| binding.to_string().contains(word));
    let tracks = config.modes.tracks_mouse() && (bindings.is_empty() || bindings.iter().any(has_mouse));
    // Brackets keep a paste's first character from being the answer, and its other lines from reaching the shell.
    config.modes &= Modes::KITTY | Modes::MODIFY_OTHER_KEYS | Modes::WIN32_INPUT | Modes::PASTE;
    config.modes.set(Modes::MOUSE_BUTTONS, tracks);
    (config.gestures, config.key_releases, config.options.text_runs) = (Some(GestureOptions::default()), false, false);
    config.read_singly = true;
    live::open(config, flags)
}

fn wait(pump: &mut Pump, bindings: &[Binding], end: Option<Instant>) -> io::Result<Outcome> {
    let (interrupt, stop) = (Shortcut::new('c', Mods::CTRL), Shortcut::new('z', Mods::CTRL));
    let mut keymap = Keymap::new(bindings.iter().map(|&binding| (binding, binding)).collect::<Vec<_>>());
    let (start, mut last) = (Instant::now(), OwnedEvent::from(Event::Resumed));
    let now = || start.elapsed().as_millis() as u64;
    loop {
        let due = keymap.deadline().map(|deadline| start + Duration::from_millis(deadline));
        let until = due.into_iter().chain(end).min();
        let input = pump.read(until.map(|until| until.saturating_duration_since(Instant::now())))?;
        let is_late = end.is_some_and(|end| end <= Instant::now());
        let (outcomes, is_over): (Vec<_>, _) = match input {
            Input::Event(event) => {
                if name_of(&event).is_some() || matches!(event, Event::Mouse(_)) {
                    last = event.into();
                }
                (keymap.feed(event, now()).collect(), false)
            }
            // At the end, a binding that waits for a longer one counts.
            Input::Timeout => (keymap.expire(if is_late { u64::MAX } else { now() }).collect(), is_late),
            Input::Closed => return Err(io::Error::other("the terminal has closed")),
            _ => continue,
        };
        let mut stops = false;
        for outcome in outcomes {
            match outcome {
                Mapped::Action(binding) => return Ok(Outcome::Found(binding.to_string(), last)),
                Mapped::Unbound(Event::Key(key)) if interrupt.matches(&key) => return Ok(Outcome::Interrupted(last)),
                Mapped::Unbound(event) => match name_of(&event) {
                    Some(name) if bindings.is_empty() => return Ok(Outcome::Found(name, last)),
                    _ => stops |= matches!(event, Event::Key(key) if stop.matches(&key)),
                },
                _ => {}
            }
        }
        if stops {
            pump.stop_job()?;
        } else if is_over {
            return Ok(Outcome::TimedOut);
        }
    }
}

/// The binding that a key or click is.
fn name_of(event: &Event<'_>) -> Option<String> {
    match event {
        Event::Key(key) if key.key == Key::None => Some(key.text.to_owned()).filter(|text| !text.is_empty()),
        Event::Key(key) => Some(Shortcut::from(key).to_string()),
        Event::Click(click) if click.button == Button::Left => Some(format!("{}click", click.mods)),
        Event::Click(click) => Some(format!("{}{}-click", click.mods, click.button)),
        _ => None,
    }
}
