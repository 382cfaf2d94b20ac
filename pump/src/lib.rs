//! Reads a Unix terminal or the Windows console as [`vtin`] events, and restores it afterwards.
//!
//! ```no_run
//! use vtin_pump::vtin::{Event, Shortcut};
//! use vtin_pump::{Config, Input, Pump};
//!
//! let quit: Shortcut = "ctrl+c".parse()?;
//! let mut pump = Pump::open(Config::default())?;
//! while let Input::Event(event) = pump.read(None)? {
//!     match event {
//!         Event::Key(key) if quit.matches(&key) => break,
//!         _ => println!("{event}"),
//!     }
//! }
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! The terminal is restored when the pump is closed or dropped, on a panic, and when a signal or Ctrl+Break
//! ends the program.

mod ask;
mod batch;
mod config;
mod intake;
mod owned;
mod pump;
mod queue;
mod relay;
#[cfg_attr(unix, path = "unix/mod.rs")]
#[cfg_attr(windows, path = "windows/mod.rs")]
mod sys;

pub use ask::{Answer, Support};
pub use config::Config;
pub use owned::OwnedEvent;
pub use pump::{Input, Pump, Source, Waker};
pub use vtin;

/// Runs `restore` before a panic's message is printed, so that the message is readable. Only the first call counts.
fn restore_on_panic(restore: fn()) {
    static HOOK: std::sync::Once = std::sync::Once::new();
    // The hook cannot be changed during a panic; a later pump installs it.
    if !std::thread::panicking() {
        HOOK.call_once(|| {
            let previous = std::panic::take_hook();
            std::panic::set_hook(Box::new(move |info| {
                restore();
                previous(info);
            }));
        });
    }
}

/// Locks a mutex whose data is sound at every point, and so also after a panic.
fn lock<T>(mutex: &std::sync::Mutex<T>) -> std::sync::MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(std::sync::PoisonError::into_inner)
}
