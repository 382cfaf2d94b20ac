//! Prints this terminal's events until Ctrl+C.

use vtin_pump::vtin::{Event, Shortcut};
use vtin_pump::{Config, Input, Pump};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let quit: Shortcut = "ctrl+c".parse()?;
    let mut pump = Pump::open(Config::default())?;
    while let Input::Event(event) = pump.read(None)? {
        match event {
            Event::Key(key) if quit.matches(&key) => break,
            _ => println!("{event}"),
        }
    }
    Ok(())
}
