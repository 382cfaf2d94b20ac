//! The general path: unwrapping, then framing, then the frames that change the decoder and are no event.

use super::unwrap::{Scan, Scanner, Unwrapped};
use crate::console::KeyRecord;
use crate::framing::{Form, Frame, Framer, Memory, Wait, take};
use crate::limits::{PASTE_STALL_MS, RECOVERY_WINDOW_MS, key_table_cap};
use crate::protocol::{self, Context, PASTE_START, TextBuffer, legacy, mouse, win32};
use crate::{DefineError, Introducer, Key, Options, Shortcut, Terminal, key_table};

/// Something that becomes exactly one event. It borrows nothing, so that a loop can look for it.
#[derive(Clone, Copy, Debug)]
pub(super) enum Item {
    Frame(Frame),
    /// These four are keys with an `ESC` before them.
    CharacterWithAlt(char),
    CsiWithAlt,
    Ss3WithAlt,
    DefinedWithAlt,
    /// A further capability of an XTGETTCAP reply, at this position in its body.
    Capability(u32),
    /// The machine's `last_key`.
    Key,
    /// A character whose record, the machine's `last_key`, has a repeat count.
    Repeated(char),
    LoneSurrogate,
}

// So it is passed in a register. Through memory, the stalls are a fifth of the general path.
const _: () = assert!(size_of::<Option<Item>>() == 8);

impl Item {
    /// Whether interpreting this item may queue another.
    fn may_have_successor(&self) -> bool {
        matches!(self, Item::Capability(..) | Item::Frame(Frame::String(Introducer::Dcs)))
    }
}

/// A key record on its way in.
#[derive(Clone, Copy, Debug)]
pub(super) struct Keystroke {
    pub(super) record: KeyRecord,
    /// `Raw` for a native record, `Wrapped` for a report.
    pub(super) form: Form,
}

/// Why everything pending is being resolved.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Flush {
    /// There was silence until this time.
    Timeout(u64),
    EndOfInput,
}

/// How much of the machine the next byte has to pass through.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Activity {
    /// Nothing is pending: the byte begins something new, and the fast paths apply.
    Rest,
    /// The same with text runs. The option is here so that one test chooses the path.
    RestWithRuns,
    /// These two are the same, but the host has given controls or sequences meanings that the fast paths do not know.
    WatchingWithRuns,
    Watching,
    /// Only the framer has something pending, in raw bytes.
    Framing,
    /// The scanner holds the start of a report, and nothing else has to come first.
    Scanning,
    Backlog,
}

impl Activity {
    #[inline]
    const fn at_rest(options: &Options, keys_len: u16) -> Self {
        match (keys_len > 0 || options.any_enter, options.text_runs) {
            (false, false) => Activity::Rest,
            (false, true) => Activity::RestWithRuns,
            (true, false) => Activity::Watching,
            (true, true) => Activity::WatchingWithRuns,
        }
    }
}

#[derive(Clone, Debug)]
pub(super) struct Machine {
    pub(super) context: Context,
    pub(super) framer: Framer,
    pub(super) scanner: Scanner,
    pub(super) text: TextBuffer,
    /// Reports are looked for before framing: the host declared the mode, or one was seen.
    pub(super) unwrapping: bool,
    pub(super) queued: Option<Item>,
    pub(super) unwrapped: Unwrapped,
    pub(super) keystroke: Option<Keystroke>,
    pub(super) last_key: Keystroke,
    pub(super) high_surrogate: Option<u16>,
    pub(super) flush: Option<Flush>,
    /// The room that the host's keys take at the end of its buffer.
    pub(super) keys_len: u16,
    /// Whatever gives the machine work sets this to `Backlog`, and `next_item` works it out again.
    pub(super) activity: Activity,
}

impl Machine {
    pub(super) const fn new(options: Options) -> Self {
        Machine {
            context: Context::new(options),
            framer: Framer::new(),
            scanner: Scanner::new(),
            text: TextBuffer::new(),
            unwrapping: options.unwraps(),
            queued: None,
            unwrapped: Unwrapped::NONE,
            keystroke: None,
            last_key: Keystroke { record: KeyRecord::text(0), form: Form::Raw },
            high_surrogate: None,
            flush: None,
            keys_len: 0,
            activity: Activity::at_rest(&options, 0),
        }
    }

    #[inline(always)]
    pub(super) fn is_at_rest(&self) -> bool {
        matches!(self.activity, Activity::Rest | Activity::RestWithRuns)
    }

    /// Whether the next bytes may be a text run.
    pub(super) fn takes_runs(&self) -> bool {
        matches!(self.activity, Activity::RestWithRuns | Activity::WatchingWithRuns)
    }

    #[inline]
    fn rest(&mut self) {
        self.activity = Activity::at_rest(&self.context.options, self.keys_len);
    }

    /// Chooses the paths anew, after a change of the options or the keys.
    pub(super) fn reconsider(&mut self) {
        if self.is_at_rest() || matches!(self.activity, Activity::Watching | Activity::WatchingWithRuns) {
            self.rest();
        }
    }

    pub(super) fn define_key(&mut self, buffer: &mut [u8], bytes: &[u8], key: Shortcut) -> Result<(), DefineError> {
        let (added, len) = (key_table::entry_len(bytes)?, usize::from(self.keys_len));
        let from_end = match key_table::position(self.memory(buffer).keys, bytes) {
            Some(at) => len - at,
            None if len + added <= key_table_cap(buffer) => len + added,
            None => return Err(DefineError::Full),
        };
        let at = buffer.len().saturating_sub(from_end);
        let (payloads, room) = buffer.split_at_mut(at);
        if from_end > len && !self.framer.paste_fits(payloads) {
            return Err(DefineError::Full);
        }
        key_table::write(room, bytes, key);
        self.keys_len = from_end.max(len) as u16;
        self.framer.watch_for_keys();
        self.reconsider();
        Ok(())
    }

    /// The two parts of the host's buffer.
    #[inline(always)]
    pub(super) fn memory<'a>(&self, buffer: &'a mut [u8]) -> Memory<'a> {
        let (buffer, keys) = buffer.split_at_mut(buffer.len().saturating_sub(self.keys_len.into()));
        Memory { buffer, keys }
    }

    pub(super) fn begin_flush(&mut self, flush: Flush) {
        self.flush = self.flush.max(Some(flush));
        self.activity = Activity::Backlog;
    }

    #[inline]
    fn has_backlog(&self) -> bool {
        self.queued.is_some()
            || self.framer.has_output()
            || self.unwrapped.is_pending()
            || self.keystroke.is_some()
            || self.high_surrogate.is_some()
            || self.flush.is_some()
    }

    /// Takes a read of one byte if it plainly continues what is pending, and so gives no event.
    #[inline]
    pub(super) fn absorb(&mut self, byte: u8, buffer: &mut [u8]) -> bool {
        let is_absorbed = match self.activity {
            Activity::Rest | Activity::RestWithRuns | Activity::Framing if !self.unwrapping => {
                self.framer.absorb(byte, buffer)
            }
            Activity::Scanning => return self.scanner.absorb(byte),
            _ => false,
        };
        if is_absorbed {
            self.activity = Activity::Framing;
        }
        is_absorbed
    }

    /// Takes a read of one byte if it completes a character of plain text.
    #[inline]
    pub(super) fn complete_text(&mut self, byte: u8) -> bool {
        let completes = self.activity == Activity::Framing && self.framer.complete_text(byte);
        if completes {
            self.rest();
        }
        completes
    }

    /// Takes a read of one byte if it completes a CSI sequence that is one event.
    #[inline]
    pub(super) fn complete_csi(&mut self, byte: u8) -> bool {
        let Machine { framer, context, .. } = self;
        let completes = self.activity == Activity::Framing
            && !self.unwrapping
            && framer.complete_csi(byte, &context.options, |body| !is_no_event(body, context));
        if completes {
            self.rest();
        }
        completes
    }

    pub(super) fn deadline(&self) -> Option<u64> {
        let options = &self.context.options;
        let mut wait = self.framer.wait(options).max(self.scanner.wait());
        let awaits_report = !self.framer.is_idle() && self.framer.form() != Form::Raw && !self.scanner.is_idle();
        if awaits_report || self.high_surrogate.is_some() {
            wait = wait.max(Some(Wait::Sequence));
        }
        let timeout = match wait? {
            Wait::Escape => options.esc_timeout?,
            Wait::Brief => options.esc_timeout.unwrap_or(RECOVERY_WINDOW_MS),
            Wait::Patient => self.context.patience().unwrap_or(0),
            Wait::Sequence => options.sequence_timeout,
            Wait::Stall => options.paste_timeout.unwrap_or(u32::MAX).min(PASTE_STALL_MS),
            Wait::Paste => options.paste_timeout?,
        };
        Some(self.context.now.saturating_add(u64::from(timeout)))
    }

    pub(super) fn next_item(&mut self, input: &mut &[u8], buffer: &mut [u8], keys: &[u8]) -> Option<Item> {
        let item = self.work(input, buffer, keys);
        self.activity = if self.has_backlog() || item.as_ref().is_some_and(Item::may_have_successor) {
            Activity::Backlog
        } else if self.scanner.is_idle() {
            input.first().into_iter().for_each(|&next| self.framer.foresee(next));
            match (self.framer.is_idle(), self.framer.form()) {
                _ if self.framer.is_at_rest() => Activity::at_rest(&self.context.options, self.keys_len),
                (false, Form::Raw) => Activity::Framing,
                _ => Activity::Backlog,
            }
        } else if self.scanner.released().is_none() {
            Activity::Scanning
        } else {
            Activity::Backlog
        };
        item
    }

    /// Works off what is pending, oldest first, and then the input, until an item is ready.
    fn work(&mut self, input: &mut &[u8], buffer: &mut [u8], keys: &[u8]) -> Option<Item> {
        loop {
            let item = if let Some(item) = self.queued.take() {
                self.screen(item, buffer)
            } else if self.framer.has_output() {
                let frame = self.framer.output(Memory { buffer, keys }, &mut self.context);
                self.accept(frame, buffer)
            } else if let Some(mut bytes) = self.unwrapped.pending() {
                let frame =
                    self.framer.advance(&mut bytes, self.unwrapped.form, Memory { buffer, keys }, &mut self.context);
                self.unwrapped.keep(bytes.len(), &mut self.framer);
                self.accept(frame, buffer)
            } else if let Some(mut bytes) = self.scanner.released() {
                if self.high_surrogate.is_some() {
                    self.abandon_surrogate()
                } else {
                    let frame = self.framer.advance(&mut bytes, Form::Raw, Memory { buffer, keys }, &mut self.context);
                    self.scanner.keep_released(bytes.len());
                    self.accept(frame, buffer)
                }
            } else if let Some(keystroke) = self.keystroke {
                self.take_keystroke(keystroke, buffer)
            } else if let Some(flush) = self.flush {
                self.resolve(flush, buffer)
            } else if input.is_empty() {
                return None;
            } else {
                self.read(input, buffer, keys)
            };
            if item.is_some() {
                return item;
            }
        }
    }

    fn read(&mut self, input: &mut &[u8], buffer: &mut [u8], keys: &[u8]) -> Option<Item> {
        let scans = self.unwrapping || !self.scanner.is_idle();
        let len = match if scans {
            self.scanner.scan(input, &self.framer, &self.context.options)
        } else {
            Scan::Plain(input.len())
        } {
            Scan::Plain(_) if self.high_surrogate.is_some() => return self.abandon_surrogate(),
            Scan::Plain(len) => len,
            Scan::Report(record) => {
                self.keystroke = Some(Keystroke { record, form: Form::Wrapped });
                return None;
            }
            Scan::Nothing => return None,
        };
        let mut plain = input.get(..len).unwrap_or_default();
        let frame = self.framer.advance(&mut plain, Form::Raw, Memory { buffer, keys }, &mut self.context);
        take(input, len - plain.len());
        self.accept(frame, buffer)
    }

    /// One step toward having nothing pending.
    fn resolve(&mut self, flush: Flush, buffer: &mut [u8]) -> Option<Item> {
        if self.is_mere_stall(flush) {
            self.framer.stall();
            self.flush = None;
            None
        } else if !self.scanner.is_idle() {
            self.scanner.release();
            None
        } else if self.high_surrogate.is_some() {
            self.abandon_surrogate()
        } else if !self.framer.is_idle() {
            let frame = match flush {
                Flush::Timeout(now) => self.framer.time_out(now, buffer, &mut self.context),
                Flush::EndOfInput => self.framer.interrupt(buffer, &mut self.context),
            };
            self.flush = self.flush.filter(|_| !self.framer.is_overdue());
            self.accept(frame, buffer)
        } else {
            if flush == Flush::EndOfInput {
                self.context = Context::new(self.context.options);
                self.unwrapping = self.context.options.unwraps();
                self.framer.forget_trail();
            }
            self.flush = None;
            None
        }
    }

    /// Whether a paste has been silent, but not yet for its timeout.
    fn is_mere_stall(&self, flush: Flush) -> bool {
        let Context { options, now: latest, .. } = &self.context;
        let is_early =
            |now: u64| options.paste_timeout.is_none_or(|timeout| now < latest.saturating_add(timeout.into()));
        self.framer.is_in_paste() && matches!(flush, Flush::Timeout(now) if is_early(now))
    }

    /// Takes a frame from the framer, and decides what an `ESC` before it was.
    pub(super) fn accept(&mut self, frame: Option<Frame>, buffer: &mut [u8]) -> Option<Item> {
        let frame = frame?;
        if !self.framer.take_escape_prefix() {
            return self.screen(Item::Frame(frame), buffer);
        }
        let (body, options) = (self.framer.body(), &self.context.options);
        Some(match frame {
            Frame::Character(character)
                if options.alt_prefix || (character == '\t' && options.terminal == Terminal::Linux) =>
            {
                Item::CharacterWithAlt(character)
            }
            Frame::Csi if options.alt_prefix && protocol::is_legacy_csi_key(body, &self.context) => Item::CsiWithAlt,
            Frame::Ss3 if options.alt_prefix && legacy::ss3(body, options).is_ok() => Item::Ss3WithAlt,
            Frame::Defined if options.alt_prefix && self.framer.defined_key().key() != Key::None => {
                Item::DefinedWithAlt
            }
            _ => {
                self.queued = Some(Item::Frame(frame));
                Item::Frame(Frame::Escape)
            }
        })
    }

    /// Acts on the sequences that [`is_no_event`] names, and lets the rest through.
    fn screen(&mut self, item: Item, buffer: &mut [u8]) -> Option<Item> {
        let body = self.framer.body();
        if !matches!(item, Item::Frame(Frame::Csi)) || !is_no_event(body, &self.context) {
            return Some(item);
        }
        match win32::report(body) {
            // Reports nest when a console wraps what another console wrapped.
            Some(record) => {
                self.scanner.note_report(self.framer.source(false));
                self.keystroke = Some(Keystroke { record, form: Form::Wrapped });
                self.unwrapping = true;
            }
            None if body == PASTE_START => self.framer.begin_paste(buffer),
            None => self.context.recovery_from = Some(self.context.now),
        }
        None
    }
}

/// Whether `CSI body` is a paste's start marker, a win32 report or the release of a wheel step.
#[inline]
pub(super) fn is_no_event(body: &[u8], context: &Context) -> bool {
    match body.last() {
        Some(b'~') => body == PASTE_START,
        Some(b'_') => win32::report(body).is_some(),
        Some(b'm') => mouse::is_wheel_release(body, context),
        _ => false,
    }
}
