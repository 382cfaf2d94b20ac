use core::fmt::{self, Write};

use super::Parts;
use crate::limits::PASTE_TIMEOUT_MS;
use crate::protocol::base64::Base64;
use crate::{Event, Paste, Reply, Transfer, TransferStatus};

/// What is taken if the host wants no type on offer.
const TEXT_TYPES: [&[u8]; 3] = [b"text/plain;charset=utf-8", b"text/plain", b"UTF8_STRING"];
/// With this name, the terminal takes the password of its offer, and does not ask the user.
const READER_NAME: &[u8] = b"Paste event";

type Name = heapless::Vec<u8, 128>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum State {
    Idle,
    /// The steps answer a read of the host's own.
    Passing,
    /// The steps are an offer, or the contents that were asked for.
    Own,
    /// They are the contents.
    Pasting,
}

/// Under [`Modes::TYPED_PASTE`](crate::Modes::TYPED_PASTE) a paste is only an offer of types. This stage asks for the
/// best of them, and gives the contents as a [`Paste`]: an ordinary one for text, and with its [`mime`](Paste::mime)
/// for any other. The buffer `B` holds one part.
#[derive(Clone)]
pub struct TypedPastes<B> {
    parts: Parts<B>,
    wanted: heapless::String<256>,
    state: State,
    host_reads: u32,
    /// The best type of the offer with its rank, or the type being pasted.
    best: Option<(usize, Name)>,
    token: Name,
    primary: bool,
    latest: u64,
}

impl<B> fmt::Debug for TypedPastes<B> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("TypedPastes").field("wanted", &self.wanted).finish_non_exhaustive()
    }
}

fn is_text(mime: &[u8]) -> bool {
    TEXT_TYPES.iter().any(|text| text.eq_ignore_ascii_case(mime))
}

impl<B: AsMut<[u8]>> TypedPastes<B> {
    /// A stage that takes text.
    pub const fn new(buffer: B) -> Self {
        TypedPastes {
            parts: Parts { buffer, len: 0 },
            wanted: heapless::String::new(),
            state: State::Idle,
            host_reads: 0,
            best: None,
            token: Name::new(),
            primary: false,
            latest: 0,
        }
    }

    /// Sets the MIME types to take before text, the best first, such as `"image/png image/*"`.
    /// Gives `false`, and changes nothing, if that is over 256 bytes.
    pub fn set_types(&mut self, types: &str) -> bool {
        types.try_into().map(|types| self.wanted = types).is_ok()
    }

    /// Tells of a [`Query::TypedClipboard`](crate::Query::TypedClipboard), whose steps then pass unchanged.
    pub fn expect_read(&mut self) {
        self.host_reads = self.host_reads.saturating_add(1);
    }

    /// Takes an event that arrived at `now`, and hands `give` those that are ready. What `out` gets is for the terminal.
    pub fn feed(
        &mut self,
        event: Event<'_>,
        now: u64,
        out: &mut impl Write,
        mut give: impl FnMut(Event<'_>),
    ) -> fmt::Result {
        let Event::Reply(Reply::Transfer(step @ Transfer { write: false, .. })) = event else {
            give(event);
            return Ok(());
        };
        self.latest = now;
        let before = self.state;
        match (step.status, before) {
            (TransferStatus::Start, _) => {
                self.end(true, &mut give);
                let is_hosts = self.host_reads > 0 && step.token.is_empty();
                self.host_reads -= u32::from(is_hosts);
                self.state = if is_hosts { State::Passing } else { State::Own };
                (self.token, self.primary) = (Name::new(), false);
                if is_hosts { give(event) } else { self.note(&step) }
            }
            (TransferStatus::Data, State::Idle | State::Passing) => give(event),
            (TransferStatus::Data, State::Own) if step.mime == b"." || step.text.is_empty() => {
                self.note(&step);
                // Contour has an empty step for each type.
                let types = if step.mime == b"." { step.text } else { step.mime };
                types.split(u8::is_ascii_whitespace).for_each(|mime| self.consider(mime));
            }
            (TransferStatus::Data, _) => {
                let mime = if is_text(step.mime) { &[] } else { step.mime };
                (self.state, self.best) = (State::Pasting, Name::from_slice(mime).ok().map(|mime| (0, mime)));
                self.parts.append(step.text, Paste { mime, ..Paste::new(&[]) }, &mut give);
            }
            (TransferStatus::Done, State::Own) => {
                self.note(&step);
                self.state = State::Idle;
                return self.best.take().map_or(Ok(()), |(_, mime)| self.ask(&mime, out));
            }
            (TransferStatus::Done, State::Pasting) => self.end(false, &mut give),
            (status, _) => {
                self.end(true, &mut give);
                self.host_reads = self.host_reads.saturating_sub((status != TransferStatus::Done).into());
                give(event);
            }
        }
        Ok(())
    }

    /// The time at which to call [`expire`](Self::expire) if no input has come by then.
    pub fn deadline(&self) -> Option<u64> {
        (self.state == State::Pasting).then(|| self.latest.saturating_add(PASTE_TIMEOUT_MS.into()))
    }

    /// Reports that no input came until `now`, after which a paste is unterminated. At the end of input, `now` is `u64::MAX`.
    pub fn expire(&mut self, now: u64, mut give: impl FnMut(Event<'_>)) {
        if self.deadline().is_some_and(|deadline| deadline <= now) {
            self.end(true, &mut give);
        }
    }

    fn note(&mut self, step: &Transfer<'_>) {
        self.primary |= step.primary;
        // The token goes back to the terminal, and so must be nothing but base64.
        let is_safe = step.token.iter().all(|&byte| byte.is_ascii_alphanumeric() || b"+/=".contains(&byte));
        if is_safe && !step.token.is_empty() {
            self.token = Name::from_slice(step.token).unwrap_or_default();
        }
    }

    fn consider(&mut self, mime: &[u8]) {
        let fits = |wanted: &[u8]| match wanted {
            [start @ .., b'*'] => mime.starts_with(start) && !mime.is_empty(),
            _ => wanted.eq_ignore_ascii_case(mime),
        };
        let rank = self.wanted.split_ascii_whitespace().map(str::as_bytes).chain(TEXT_TYPES).position(fits);
        if let (Some(rank), Ok(mime)) = (rank, Name::from_slice(mime))
            && self.best.as_ref().is_none_or(|(best, _)| rank < *best)
        {
            self.best = Some((rank, mime));
        }
    }

    fn ask(&self, mime: &[u8], out: &mut impl Write) -> fmt::Result {
        write!(out, "\x1b]5522;type=read{}", if self.primary { ":loc=primary" } else { "" })?;
        if !self.token.is_empty() {
            write!(out, ":pw={}:name={}", crate::Escaped(&self.token), Base64(READER_NAME))?;
        }
        write!(out, ";{}\x1b\\", Base64(mime))
    }

    fn end(&mut self, unterminated: bool, give: &mut dyn FnMut(Event<'_>)) {
        let (_, mime) = self.best.take().unwrap_or_default();
        if core::mem::replace(&mut self.state, State::Idle) == State::Pasting {
            self.parts.finish(Paste { mime: &mime, unterminated, ..Paste::new(&[]) }, give);
        }
    }
}
