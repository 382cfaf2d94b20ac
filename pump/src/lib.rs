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
//! The pump asks the terminal what it has and waits for no answer. It restores the terminal when it is closed or
//! dropped, on a panic, at `exit`, and when a signal or Ctrl+Break ends or stops the program.

mod arrival;
mod ask;
mod clock;
mod config;
mod holding;
mod inquiry;
mod intake;
mod owned;
mod pump;
#[cfg(any(windows, test))]
mod punctuation;
mod queue;
mod relay;
#[cfg(feature = "serde")]
mod serialized;
mod session;
mod stages;
#[cfg(feature = "stream")]
mod stream;
#[cfg_attr(unix, path = "unix/mod.rs")]
#[cfg_attr(windows, path = "windows/mod.rs")]
mod sys;
mod waker;

use std::time::Duration;

// The modules take these from here, so that the fuzz target can give them small ones.
use vtin::{BUFFER_SIZE, PASTE_CAP};

pub use ask::{Answer, Support};
pub use config::Config;
#[doc(hidden)]
pub use intake::{Taker, character_key};
pub use owned::OwnedEvent;
pub use pump::{Input, Pump, Source};
#[cfg(feature = "stream")]
pub use stream::{EventStream, Handle, Pending};
pub use vtin;
pub use waker::Waker;

/// How long a program has to live on after a restore for its end, before its pumps take their terminals again.
const SURVIVAL: Duration = Duration::from_millis(300);

/// Restores the terminal of every open pump. A signal handler that is about to end the program may call this.
///
/// If the program lives on after all, its pumps take their terminals again after 300 ms, and give [`vtin::Event::Resumed`].
pub fn restore_terminals() {
    sys::restore_all();
    sys::take_again_after(SURVIVAL);
}

/// Restores before a panic's message is printed, so that the message is readable. Only the first call counts.
fn restore_on_panic() {
    static HOOK: std::sync::Once = std::sync::Once::new();
    // The hook cannot be changed during a panic; a later pump installs it.
    if !std::thread::panicking() {
        HOOK.call_once(|| {
            let previous = std::panic::take_hook();
            std::panic::set_hook(Box::new(move |info| {
                sys::restore_all();
                previous(info);
                sys::take_again_after(Duration::ZERO);
            }));
        });
    }
}

/// Locks a mutex whose data is sound at every point, and so also after a panic.
fn lock<T>(mutex: &std::sync::Mutex<T>) -> std::sync::MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(std::sync::PoisonError::into_inner)
}
