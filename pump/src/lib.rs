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
//! The pump is the system calls around a [`vtin::Connection`]. It restores the terminal when it is closed or
//! dropped, on a panic, at `exit`, and when a signal or Ctrl+Break ends or stops the program.

mod charset;
mod clock;
mod config;
mod owned;
mod pump;
#[cfg(feature = "serde")]
mod serialized;
#[cfg(feature = "stream")]
mod stream;
mod sys;
mod terminal;
mod terminfo;
mod waker;

pub use charset::{Charset, Converter, UnknownCharset};
pub use config::Config;
pub use owned::OwnedEvent;
pub use pump::{Answer, Input, Pump, Source, Support};
#[cfg(feature = "stream")]
pub use stream::{EventStream, Handle, Pending};
use terminal::registry::{self, Occasion};
pub use terminfo::terminfo_keys;
pub use vtin;
pub use waker::Waker;

/// How long a program has to live on after a restore for its end, before its pumps take their terminals again.
const SURVIVAL_MS: u32 = 300;

/// Restores the terminal of every open pump. A signal handler that is about to end the program may call this.
///
/// If the program lives on after all, its pumps take their terminals again after 300 ms, and give [`vtin::Event::Resumed`].
pub fn restore_terminals() {
    let _signals = sys::block_signals();
    registry::give_back_for(Occasion::Pause, SURVIVAL_MS);
}

/// Restores before a panic's message is printed, so that the message is readable. Only the first call counts.
fn restore_on_panic() {
    static HOOK: std::sync::Once = std::sync::Once::new();
    // The hook cannot be changed during a panic; a later pump installs it.
    if !std::thread::panicking() {
        HOOK.call_once(|| {
            let previous = std::panic::take_hook();
            std::panic::set_hook(Box::new(move |info| {
                let signals = sys::block_signals();
                registry::give_back_all(if cfg!(panic = "abort") { Occasion::End } else { Occasion::Pause });
                drop(signals);
                previous(info);
                if cfg!(not(panic = "abort")) {
                    registry::lift_bar(0);
                }
            }));
        });
    }
}

/// Locks a mutex whose data is sound at every point, and so also after a panic.
fn lock<T>(mutex: &std::sync::Mutex<T>) -> std::sync::MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(std::sync::PoisonError::into_inner)
}
