//! What is on the other side of the console: its own window, a terminal behind ConPTY, or nobody.

use std::io::{self, IsTerminal};
use std::os::windows::io::AsRawHandle;

use windows_sys::Win32::System::Console::GetConsoleWindow;

use super::console::mode_of;
use crate::config::variable;

/// Programs that set one of these may have been started from Windows Terminal, and pass its variable on.
const OTHER_TERMINALS: [&str; 4] = ["TERM_PROGRAM", "SSH_CONNECTION", "ALACRITTY_LOG", "TERMINAL_EMULATOR"];

/// mintty without ConPTY gives a program pipes, and a hidden console that never gets a key.
pub(super) fn refuse_hidden_console() -> io::Result<()> {
    // The standard library counts those pipes as terminals, by their names.
    fn kind(stream: &(impl IsTerminal + AsRawHandle)) -> Option<bool> {
        stream.is_terminal().then(|| mode_of(stream).is_ok())
    }
    let is_console = kind(&io::stdin()).or_else(|| kind(&io::stdout())).or_else(|| kind(&io::stderr()));
    let why = "this terminal (Git Bash or mintty without ConPTY) sends no keys to the console: \
               set MSYS=enable_pcon and restart it, or run the program through winpty";
    if is_console == Some(false) { Err(io::Error::new(io::ErrorKind::Unsupported, why)) } else { Ok(()) }
}

pub(super) fn has_own_window() -> bool {
    let Some(user32) = super::user32::get() else { return false };
    let mut class = [0; 32];
    // SAFETY: the buffer is as long as the call is told, and a null window only fails the calls.
    let (len, is_visible) = unsafe {
        let window = GetConsoleWindow();
        ((user32.class_name)(window, class.as_mut_ptr(), class.len() as i32), (user32.is_window_visible)(window) != 0)
    };
    is_visible && "ConsoleWindowClass".encode_utf16().eq(class.into_iter().take(len as usize))
}

pub(super) fn is_windows_terminal() -> bool {
    let is_set = |name: &str| !variable(name).is_empty();
    is_set("WT_SESSION") && !OTHER_TERMINALS.into_iter().any(is_set)
}
