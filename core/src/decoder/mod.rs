//! The decoder: bytes or console records in, events out.

mod editing;
mod events;
mod fast;
mod in_place;
mod interpret;
mod keystroke;
mod machine;
mod records;
mod runs;
mod unwrap;

pub use events::Events;
pub use records::RecordEvents;

use crate::console::native::Native;
use crate::console::{InputRecord, Window};
use crate::limits::ESC_PATIENCE_MS;
use crate::{DefineError, Options, Shortcut};
use machine::{Flush, Machine};

/// Turns a terminal's input into events, in fixed memory.
///
/// The decoder is about a kilobyte of state and a buffer `B` that the host chooses, for pastes and strings:
/// a `Vec<u8>`, a `&mut [u8]` or an array. [`BUFFER_SIZE`](crate::BUFFER_SIZE) bytes give the full caps. The buffer's
/// contents do not matter, and it is touched only as it fills.
///
/// ```
/// # use vtin::Decoder;
/// let full = Decoder::new(vec![0; vtin::BUFFER_SIZE]);
/// let small = Decoder::new([0; 512]);
/// assert!(size_of_val(&small) < 2048);
/// ```
///
/// Times are milliseconds on any clock of the host's that does not go back.
#[derive(Clone)]
pub struct Decoder<B> {
    machine: Machine,
    console: records::Console,
    buffer: B,
}

impl<B> core::fmt::Debug for Decoder<B> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        // The state may hold a password that is being typed.
        f.debug_struct("Decoder").field("options", &self.machine.context.options).finish_non_exhaustive()
    }
}

impl<B: AsMut<[u8]>> Decoder<B> {
    /// A decoder with the default options.
    pub const fn new(buffer: B) -> Self {
        Self::with_options(buffer, Options::DEFAULT)
    }

    /// A decoder with these options.
    pub const fn with_options(buffer: B, options: Options) -> Self {
        Decoder { machine: Machine::new(options), console: records::Console::NEW, buffer }
    }

    /// Decodes one read, which arrived at `now`. Feeding never expires anything.
    #[inline]
    pub fn feed<'a>(&'a mut self, bytes: &'a [u8], now: u64) -> Events<'a> {
        if !bytes.is_empty() {
            self.machine.context.now = now;
        }
        Events::new(&mut self.machine, self.buffer.as_mut(), bytes)
    }

    /// Decodes one read of a Windows console, which arrived at `now`.
    pub fn feed_records<'a>(&'a mut self, records: &'a [InputRecord], now: u64) -> RecordEvents<'a> {
        RecordEvents::new(&mut self.machine, &mut self.console, self.buffer.as_mut(), records, now)
    }

    /// The time at which to call [`expire`](Self::expire) if no input has come by then.
    pub fn deadline(&self) -> Option<u64> {
        self.machine.deadline()
    }

    /// Reports that no input came until `now`. Gives nothing unless that is at or past the deadline.
    /// There may be a further deadline afterwards.
    ///
    /// A host that was busy reads first, and calls this only if there is nothing to read.
    pub fn expire(&mut self, now: u64) -> Events<'_> {
        if self.deadline().is_some_and(|deadline| deadline <= now) {
            self.machine.begin_flush(Flush::Timeout(now));
        }
        self.feed(&[], now)
    }

    /// Reports the end of input, which resolves everything pending. After its last event the decoder is as new,
    /// but for its options and keys.
    pub fn finish(&mut self) -> Events<'_> {
        self.machine.begin_flush(Flush::EndOfInput);
        self.console.native = Native::NEW;
        self.feed(&[], 0)
    }

    /// The options in force.
    pub fn options(&self) -> Options {
        self.machine.context.options
    }

    /// Changes the options, as when the host switches modes. What is pending stays.
    pub fn set_options(&mut self, options: Options) {
        if options.unwraps() != self.options().unwraps() {
            self.machine.unwrapping = options.unwraps();
        }
        self.machine.context.options = options;
        self.machine.reconsider();
    }

    /// Makes `bytes` a press of `key`, before any meaning that they have here. A later definition replaces it.
    /// With [`Key::None`](crate::Key::None) they are one [`Unknown`](crate::Unknown) event.
    ///
    /// They are 2 to 16 bytes, of which the first is a control or begins no UTF-8. Where one key is the start of
    /// another, it waits an Esc timeout for the rest. Keys are kept at the end of the buffer, and so lower its caps:
    /// each takes 6 bytes more than it has, and all together at most half of the buffer, and 8 KiB.
    ///
    /// ```
    /// let mut decoder = vtin::Decoder::new([0; 512]);
    /// decoder.define_key(b"\x1b[224z", "shift+f1".parse()?)?;
    /// assert_eq!(decoder.feed(b"\x1b[224z", 0).next().unwrap().to_string(), "key press shift+f1");
    /// # Ok::<(), Box<dyn core::error::Error>>(())
    /// ```
    pub fn define_key(&mut self, bytes: &[u8], key: Shortcut) -> Result<(), DefineError> {
        self.machine.define_key(self.buffer.as_mut(), bytes, key)
    }

    /// The same in a buffer that is lent, and has to be the same one each time.
    pub(crate) fn define_key_in(&mut self, buffer: &mut [u8], bytes: &[u8], key: Shortcut) -> Result<(), DefineError> {
        self.machine.define_key(buffer, bytes, key)
    }

    /// Forgets every [defined](Self::define_key) key.
    pub fn forget_keys(&mut self) {
        self.machine.keys_len = 0;
        self.machine.reconsider();
    }

    /// The number of cursor queries that await their reply. Each reply takes one off.
    pub fn cursor_queries(&self) -> u32 {
        self.machine.context.cursor_queries
    }

    /// Sets that number. While it is not 0, `CSI 1;n R` is a position and not F3 with modifiers.
    pub fn set_cursor_queries(&mut self, count: u32) {
        self.machine.context.cursor_queries = count;
    }

    /// Tells the link's round trip, and whether a reply is on its way. While one is, a lone `ESC` is held back for
    /// 100 ms more (300 to 750 ms), unless a key follows it. A [`Handshake`](crate::Handshake) makes this call itself.
    pub fn set_link(&mut self, round_trip: u32, awaits_reply: bool) {
        let context = &mut self.machine.context;
        (context.round_trip, context.awaits_reply) = (round_trip.min(ESC_PATIENCE_MS.1) as u16, awaits_reply);
    }

    /// Tells the console's visible window for the records that follow: mouse positions become relative to it,
    /// and size records report its size and not the screen buffer's.
    pub fn set_window(&mut self, window: Window) {
        self.console.native.set_window(window);
    }
}
