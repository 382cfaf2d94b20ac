//! What the fuzz targets share.

pub mod host;
mod log;
pub mod reference;
pub mod script;

pub use log::{Log, decode, reused};
use vtin::{Decoder, Event, KeyAction, KeyEvent, Options, Terminal, X10Mouse};

/// An input's first bytes, which choose the decoder. Zeros are the defaults, so a capture becomes a seed by a prefix.
#[derive(Clone, Copy, Debug)]
pub struct Setup {
    pub options: Options,
    pub buffer_size: usize,
    pub cursor_queries: u32,
    /// A size of read to try besides.
    pub cut: usize,
}

impl Setup {
    pub fn take(data: &mut &[u8]) -> Option<Setup> {
        let &[switches, choices, buffer, cut] = data.split_off(..4)? else { return None };
        let is_on = |bit: u8| switches >> bit & 1 != 0;
        let mut options = Options::default();
        (options.paste_parts, options.win32, options.mouse_pixels) = (is_on(0), is_on(1), is_on(2));
        (options.mouse_recovery, options.backspace_bs, options.application_keys) = (!is_on(3), is_on(4), is_on(5));
        options.esc_timeout = options.esc_timeout.filter(|_| !is_on(6));
        options.paste_timeout = options.paste_timeout.filter(|_| !is_on(7));
        use Terminal::*;
        let terminals = [Xterm, Kitty, Linux, Putty, Rxvt, St, Konsole, Mintty, XtermJs, Foot];
        options.terminal = terminals[usize::from(choices & 7 | cut >> 7 << 3) % terminals.len()];
        (options.alt_prefix, options.kitty_in_paste) = (choices & 32 == 0, cut & 96 == 96);
        options.x10_mouse = [X10Mouse::Bytes, X10Mouse::Utf8, X10Mouse::Off][usize::from(choices >> 3 & 3) % 3];
        // Mostly small, so that the caps are really reached.
        let buffer_size = if buffer == 0 { 4096 } else { usize::from(buffer) - 1 };
        Some(Setup { options, buffer_size, cursor_queries: u32::from(choices >> 6), cut: usize::from(cut & 31) + 2 })
    }

    /// `room` may hold anything.
    pub fn decoder<'a>(&self, room: &'a mut [u8]) -> Decoder<&'a mut [u8]> {
        let mut decoder = Decoder::with_options(&mut room[..self.buffer_size], self.options);
        decoder.set_cursor_queries(self.cursor_queries);
        decoder
    }
}

impl Default for Setup {
    fn default() -> Self {
        Setup::take(&mut &[0; 4][..]).unwrap()
    }
}

/// 0xFE, which is in no protocol, ends a read. The byte after it chooses the pause.
pub fn timed_reads(data: &[u8]) -> impl Iterator<Item = (u64, &[u8])> + Clone {
    const PAUSES: [u64; 8] = [0, 49, 50, 500, 501, 1999, 2000, 5000];
    data.split(|&byte| byte == 0xfe).enumerate().scan(0, |now, (index, mut read)| {
        *now += if index > 0 { read.split_off_first().map_or(0, |&pause| PAUSES[usize::from(pause) % 8]) } else { 0 };
        Some((*now, read))
    })
}

/// Fails on a control character.
pub struct Printable;

impl std::fmt::Write for Printable {
    fn write_str(&mut self, text: &str) -> std::fmt::Result {
        if text.contains(char::is_control) { Err(std::fmt::Error) } else { Ok(()) }
    }
}

/// Whether `bytes` may hold a repeat count so large that one input would take the time of thousands.
pub fn repeats_much(bytes: &[u8]) -> bool {
    bytes
        .split(|byte| !matches!(byte, b'0'..=b'9' | b';'))
        .any(|params| params.split(|&byte| byte == b';').nth(5).is_some_and(|count| count.len() > 2))
}

/// Keeps in `modes` the private modes that are on after `output`.
pub fn follow_modes(output: &str, modes: &mut Vec<u32>) {
    for sequence in output.as_bytes().split(|&byte| byte == 0x1b) {
        if let [b'[', b'?', digits @ .., last @ (b'h' | b'l')] = sequence {
            let number = digits.iter().fold(0, |number, digit| number * 10 + u32::from(digit - b'0'));
            modes.retain(|&mode| mode != number);
            modes.extend((*last == b'h').then_some(number));
        }
    }
}

/// What is left of an event in the C struct.
pub fn as_in_c(mut event: Event<'_>) -> Event<'_> {
    match &mut event {
        // C has these two only once.
        Event::Key(KeyEvent { record: Some(record), count, action, .. }) => {
            (record.repeat, record.down) = (*count, *action != KeyAction::Release);
        }
        // C has them in signed fields.
        Event::Resize(size) => {
            (size.columns, size.rows) = (size.columns.min(i32::MAX as u32), size.rows.min(i32::MAX as u32));
        }
        _ => {}
    }
    event
}
