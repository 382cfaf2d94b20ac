//! What the fuzz targets share.

pub mod reference;

use vtin::{Decoder, Events, Options, Terminal, X10Mouse};
use vtin_pump::OwnedEvent;

/// An event and the bytes that it came from.
pub type Sourced = (OwnedEvent, Vec<u8>);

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
        let terminals =
            [Terminal::Xterm, Terminal::Kitty, Terminal::Linux, Terminal::Putty, Terminal::Rxvt, Terminal::St];
        options.terminal = terminals[usize::from(choices & 7) % 6];
        options.x10_mouse = [X10Mouse::Bytes, X10Mouse::Utf8, X10Mouse::Off][usize::from(choices >> 3 & 3) % 3];
        // Mostly small, so that the caps are really reached.
        let buffer_size = if buffer == 0 { 4096 } else { usize::from(buffer) - 1 };
        Some(Setup { options, buffer_size, cursor_queries: u32::from(choices >> 6), cut: usize::from(cut) + 2 })
    }

    pub fn decoder(&self) -> Decoder<Vec<u8>> {
        let mut decoder = Decoder::with_options(vec![0; self.buffer_size], self.options);
        decoder.set_cursor_queries(self.cursor_queries);
        decoder
    }
}

impl Default for Setup {
    fn default() -> Self {
        Setup::take(&mut &[0; 4][..]).unwrap()
    }
}

pub fn drain(mut events: Events<'_>, all: &mut Vec<Sourced>) {
    while let Some((event, bytes)) = events.next_with_bytes() {
        all.push((event.into(), bytes.to_vec()));
    }
}

/// Decodes timed reads, each cut into pieces of `size`, to the end of input.
pub fn run(decoder: &mut Decoder<Vec<u8>>, reads: &[(u64, &[u8])], size: usize) -> Vec<Sourced> {
    let mut all = Vec::new();
    for &(now, bytes) in reads {
        if let Some(due) = decoder.deadline().filter(|&due| due <= now) {
            drain(decoder.expire(due), &mut all);
            assert_eq!(decoder.deadline(), None, "an expiry leaves nothing pending");
        }
        bytes.chunks(size).for_each(|piece| drain(decoder.feed(piece, now), &mut all));
    }
    drain(decoder.finish(), &mut all);
    assert_eq!(decoder.deadline(), None);
    all
}

pub fn events(setup: &Setup, bytes: &[u8]) -> Vec<OwnedEvent> {
    run(&mut setup.decoder(), &[(0, bytes)], usize::MAX).into_iter().map(|(event, _)| event).collect()
}

/// Whether `bytes` may hold a repeat count so large that one input would take the time of thousands.
pub fn repeats_much(bytes: &[u8]) -> bool {
    bytes
        .split(|byte| !matches!(byte, b'0'..=b'9' | b';'))
        .any(|params| params.split(|&byte| byte == b';').nth(5).is_some_and(|count| count.len() > 2))
}
