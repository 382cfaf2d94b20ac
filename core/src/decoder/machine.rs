//! The general path: unwrapping, then framing, then the frames that change the decoder and are no event.

use super::unwrap::{Scan, Scanner, Unwrapped};
use crate::console::KeyRecord;
use crate::framing::{Form, Frame, Framer, StringFrame, Wait, take};
use crate::limits::RECOVERY_WINDOW_MS;
use crate::protocol::{self, Context, TextBuffer, legacy, mouse, win32};
use crate::{Introducer, Options};

/// Something that becomes exactly one event. It borrows nothing, so that a loop can look for it.
#[derive(Clone, Copy, Debug)]
pub(super) enum Item {
    Frame(Frame),
    /// A key with an `ESC` before it.
    WithAlt(Frame),
    /// A further capability of an XTGETTCAP reply, at this position in its body.
    Capability(StringFrame, usize),
    Key(Keystroke),
    /// A character whose record has a repeat count.
    Repeated(char, u16),
    LoneSurrogate,
}

impl Item {
    /// Whether interpreting this item may queue another.
    pub(super) fn may_have_successor(&self) -> bool {
        matches!(
            self,
            Item::Capability(..) | Item::Frame(Frame::String(StringFrame { introducer: Introducer::Dcs, .. }))
        )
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
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Flush {
    Timeout,
    EndOfInput,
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
    pub(super) high_surrogate: Option<u16>,
    pub(super) flush: Option<Flush>,
}

impl Machine {
    pub(super) const fn new(options: Options) -> Self {
        Machine {
            context: Context::new(options),
            framer: Framer::new(),
            scanner: Scanner::new(),
            text: TextBuffer::new(),
            unwrapping: options.win32,
            queued: None,
            unwrapped: Unwrapped::NONE,
            keystroke: None,
            high_surrogate: None,
            flush: None,
        }
    }

    /// Whether nothing is pending, so that the next byte begins something new.
    #[inline]
    pub(super) fn is_idle(&self) -> bool {
        self.framer.is_idle()
            && self.scanner.is_idle()
            && self.queued.is_none()
            && self.unwrapped.pending().is_none()
            && self.keystroke.is_none()
            && self.high_surrogate.is_none()
            && self.flush.is_none()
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
            Wait::Sequence => options.sequence_timeout,
            Wait::Paste => options.paste_timeout?,
        };
        Some(self.context.now.saturating_add(u64::from(timeout)))
    }

    /// Works off what is pending, oldest first, and then the input, until an item is ready.
    pub(super) fn next_item(&mut self, input: &mut &[u8], buffer: &mut [u8]) -> Option<Item> {
        loop {
            let item = if let Some(item) = self.queued.take() {
                self.screen(item, buffer)
            } else if self.framer.has_output() {
                self.framer.output(buffer, &self.context).map(Item::Frame)
            } else if let Some(mut bytes) = self.unwrapped.pending() {
                let frame = self.framer.advance(&mut bytes, self.unwrapped.form, buffer, &self.context);
                self.unwrapped.keep(bytes.len(), &mut self.framer);
                self.accept(frame, buffer)
            } else if let Some(mut bytes) = self.scanner.released() {
                if self.high_surrogate.is_some() {
                    self.abandon_surrogate()
                } else {
                    let frame = self.framer.advance(&mut bytes, Form::Raw, buffer, &self.context);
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
                self.read(input, buffer)
            };
            if item.is_some() {
                return item;
            }
        }
    }

    fn read(&mut self, input: &mut &[u8], buffer: &mut [u8]) -> Option<Item> {
        let scans = self.unwrapping || !self.scanner.is_idle();
        let len = match if scans { self.scanner.scan(input, &self.framer) } else { Scan::Plain(input.len()) } {
            Scan::Plain(_) if self.high_surrogate.is_some() => return self.abandon_surrogate(),
            Scan::Plain(len) => len,
            Scan::Report(record) => {
                self.keystroke = Some(Keystroke { record, form: Form::Wrapped });
                return None;
            }
            Scan::Nothing => return None,
        };
        let mut plain = input.get(..len).unwrap_or_default();
        let frame = self.framer.advance(&mut plain, Form::Raw, buffer, &self.context);
        take(input, len - plain.len());
        self.accept(frame, buffer)
    }

    /// One step toward having nothing pending.
    fn resolve(&mut self, flush: Flush, buffer: &mut [u8]) -> Option<Item> {
        if !self.scanner.is_idle() {
            self.scanner.release();
            None
        } else if self.high_surrogate.is_some() {
            self.abandon_surrogate()
        } else if !self.framer.is_idle() {
            let frame = self.framer.interrupt(buffer, &self.context);
            if let Some(Frame::Escape) = frame {
                self.context.recovery_from = Some(self.context.now);
            }
            self.accept(frame, buffer)
        } else {
            if flush == Flush::EndOfInput {
                self.context = Context::new(self.context.options);
                self.unwrapping = self.context.options.win32;
            }
            self.flush = None;
            None
        }
    }

    /// Takes a frame from the framer, and decides what an `ESC` before it was.
    pub(super) fn accept(&mut self, frame: Option<Frame>, buffer: &mut [u8]) -> Option<Item> {
        let frame = frame?;
        if !self.framer.take_escape_prefix() {
            return self.screen(Item::Frame(frame), buffer);
        }
        let is_key = match frame {
            Frame::Character(_) => true,
            Frame::Csi => protocol::is_legacy_csi_key(self.framer.body(), &self.context),
            Frame::Ss3 => legacy::ss3(self.framer.body(), &self.context.options).is_ok(),
            _ => false,
        };
        if is_key {
            return Some(Item::WithAlt(frame));
        }
        self.queued = Some(Item::Frame(frame));
        Some(Item::Frame(Frame::Escape))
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
                self.scanner.note_report(self.framer.bytes(false));
                self.keystroke = Some(Keystroke { record, form: Form::Wrapped });
                self.unwrapping = true;
            }
            None if body == PASTE_START => self.framer.begin_paste(buffer),
            None => self.context.recovery_from = Some(self.context.now),
        }
        None
    }
}

const PASTE_START: &[u8] = b"200~";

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
