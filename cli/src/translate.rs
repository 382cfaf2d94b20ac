//! `translate`: a terminal's input in the keyboard protocol that another program expects.

use std::io::{self, BufWriter, Read, Write};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};

use vtin::{EncodeError, Encoder, Event, Events, Modes};
use vtin_pump::Converter;

use crate::args::{DecoderFlags, Protocol};
use crate::source::Source;

const READ_SIZE: usize = 64 << 10;

struct Translator<W> {
    encoder: Encoder,
    converter: Converter,
    buffer: Vec<u8>,
    out: W,
}

impl<W: Write> Translator<W> {
    fn write_all(&mut self, mut events: Events<'_>) -> io::Result<()> {
        while let Some((event, bytes)) = events.next_with_bytes() {
            let mut result = self.encoder.translate(&event, bytes, &mut self.buffer);
            if let Err(EncodeError::BufferTooSmall { needed }) = result {
                self.buffer.resize(needed, 0);
                result = self.encoder.translate(&event, bytes, &mut self.buffer);
            }
            let written = &self.buffer[..result.map_err(io::Error::other)?];
            // An X10 mouse report has numbers that may look like text.
            self.out.write_all(if matches!(event, Event::Mouse(_)) {
                written
            } else {
                self.converter.to_charset(written)
            })?;
        }
        self.out.flush()
    }
}

pub(crate) fn run(mut source: Source, flags: &DecoderFlags, to: Protocol, kitty_flags: u8) -> io::Result<()> {
    let mut decoder = flags.decoder();
    let mut options = decoder.options();
    options.paste_parts = true;
    decoder.set_options(options);
    let mut encoder = match to {
        Protocol::Legacy => Encoder::legacy(),
        Protocol::Kitty => Encoder::kitty(kitty_flags),
        Protocol::Win32 => Encoder::win32(),
    };
    if options.application_keys {
        encoder.set_modes(encoder.modes() | Modes::APPLICATION_KEYS);
    }
    let out = BufWriter::with_capacity(READ_SIZE, io::stdout());
    let mut translator = Translator { encoder, converter: flags.converter(), buffer: Vec::new(), out };
    let mut converter = flags.converter();

    // A thread reads, so that a lone ESC can time out while the input stays open.
    let (sender, reads) = mpsc::sync_channel(4);
    std::thread::Builder::new().spawn(move || {
        let mut buffer = vec![0; READ_SIZE];
        loop {
            let read = source.read(&mut buffer).map(|len| buffer[..len].to_vec());
            let is_last = !read.as_ref().is_ok_and(|bytes| !bytes.is_empty());
            if sender.send(read).is_err() || is_last {
                return;
            }
        }
    })?;
    let epoch = Instant::now();
    let now = || epoch.elapsed().as_millis() as u64;
    loop {
        let wait =
            decoder.deadline().map_or(Duration::MAX, |deadline| Duration::from_millis(deadline.saturating_sub(now())));
        match reads.recv_timeout(wait) {
            Ok(read) => translator.write_all(decoder.feed(converter.to_utf8(&read?, now()), now()))?,
            Err(RecvTimeoutError::Timeout) => translator.write_all(decoder.expire(now()))?,
            Err(RecvTimeoutError::Disconnected) => {
                translator.write_all(decoder.feed(converter.to_utf8(&[], u64::MAX), now()))?;
                return translator.write_all(decoder.finish());
            }
        }
    }
}
