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
    Offered,
    /// They are the contents that were asked for, of which no byte has come yet.
    Answered,
    Pasting,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Reader {
    Host,
    Stage,
}

/// Under [`Modes::TYPED_PASTE`](crate::Modes::TYPED_PASTE) a paste is only an offer of types. This stage asks for the
/// best of them, and gives the contents as a [`Paste`]: an ordinary one for text, and with its [`mime`](Paste::mime)
/// for any other. The buffer `B` holds one part.
#[derive(Clone)]
pub struct TypedPastes<B> {
    fetcher: Fetcher,
    buffer: B,
}

impl<B> fmt::Debug for TypedPastes<B> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("TypedPastes").field("wanted", &self.fetcher.wanted).finish_non_exhaustive()
    }
}

impl<B: AsMut<[u8]>> TypedPastes<B> {
    /// A stage that takes text.
    pub const fn new(buffer: B) -> Self {
        TypedPastes { fetcher: Fetcher::new(), buffer }
    }

    /// Sets the MIME types to take before text, the best first, such as `"image/png image/*"`.
    /// Gives `false`, and changes nothing, if that is over 256 bytes.
    pub fn set_types(&mut self, types: &str) -> bool {
        self.fetcher.set_types(types)
    }

    /// Tells of a [`Query::TypedClipboard`](crate::Query::TypedClipboard), whose steps then pass unchanged.
    pub fn expect_read(&mut self) {
        self.fetcher.expect_read();
    }

    /// Takes an event that arrived at `now`, and hands `give` those that are ready. What `out` gets is for the terminal.
    pub fn feed(
        &mut self,
        event: Event<'_>,
        now: u64,
        out: &mut impl Write,
        mut give: impl FnMut(Event<'_>),
    ) -> fmt::Result {
        self.fetcher.feed(self.buffer.as_mut(), event, now, Some(out), &mut give)
    }

    /// The time at which to call [`expire`](Self::expire) if no input has come by then.
    pub fn deadline(&self) -> Option<u64> {
        self.fetcher.deadline()
    }

    /// Reports that no input came until `now`, after which a paste is unterminated. At the end of input, `now` is `u64::MAX`.
    pub fn expire(&mut self, now: u64, mut give: impl FnMut(Event<'_>)) {
        self.fetcher.expire(self.buffer.as_mut(), now, &mut give);
    }
}

/// What [`TypedPastes`] is without its buffer.
#[derive(Clone)]
pub(crate) struct Fetcher {
    parts: Parts,
    wanted: heapless::String<256>,
    state: State,
    /// Whose reads are out. The terminal answers them in this order.
    reads: heapless::Deque<Reader, 8>,
    /// The best type of the offer with its rank, or the type being pasted.
    best: Option<(usize, Name)>,
    token: Name,
    primary: bool,
    latest: u64,
    /// The terminal has refused to give what it offered.
    pub(crate) is_refused: bool,
}

fn is_text(mime: &[u8]) -> bool {
    TEXT_TYPES.iter().any(|text| text.eq_ignore_ascii_case(mime))
}

impl Fetcher {
    pub(crate) const fn new() -> Self {
        Fetcher {
            parts: Parts { len: 0 },
            wanted: heapless::String::new(),
            state: State::Idle,
            reads: heapless::Deque::new(),
            best: None,
            token: Name::new(),
            primary: false,
            latest: 0,
            is_refused: false,
        }
    }

    pub(crate) fn set_types(&mut self, types: &str) -> bool {
        types.try_into().map(|types| self.wanted = types).is_ok()
    }

    pub(crate) fn expect_read(&mut self) {
        self.reads.push_back(Reader::Host).ok();
    }

    /// Whether the steps that come now answer a read of the host's.
    pub(crate) fn is_hosts_turn(&self) -> bool {
        self.state == State::Passing || (self.state == State::Idle && self.reads.front() == Some(&Reader::Host))
    }

    /// Whether a transfer has a last step still to come, other than a read of the host's that has no answer yet.
    pub(crate) fn is_open(&self) -> bool {
        self.state != State::Idle || self.reads.iter().any(|&reader| reader == Reader::Stage)
    }

    /// With no `out`, an offer is declined.
    pub(crate) fn feed(
        &mut self,
        buffer: &mut [u8],
        event: Event<'_>,
        now: u64,
        out: Option<&mut dyn Write>,
        give: &mut dyn FnMut(Event<'_>),
    ) -> fmt::Result {
        let Event::Reply(Reply::Transfer(step @ Transfer { write: false, .. })) = event else {
            give(event);
            return Ok(());
        };
        self.latest = now;
        match (step.status, self.state) {
            (TransferStatus::Start, _) => {
                self.end(buffer, true, give);
                self.state = match step.token.is_empty().then(|| self.reads.pop_front()).flatten() {
                    Some(Reader::Host) => State::Passing,
                    Some(Reader::Stage) => State::Answered,
                    None => State::Offered,
                };
                (self.token, self.primary) = (Name::new(), false);
                if self.state == State::Passing { give(event) } else { self.note(&step) }
            }
            (TransferStatus::Data, State::Idle | State::Passing) => give(event),
            (TransferStatus::Data, State::Answered) if step.mime == b"." => {
                // It is a further offer, from a terminal that has no passwords.
                self.reads.push_front(Reader::Stage).ok();
                self.take_offer(&step);
            }
            (TransferStatus::Data, State::Offered) if step.mime == b"." || step.text.is_empty() => {
                self.take_offer(&step)
            }
            (TransferStatus::Data, before) => {
                if before == State::Offered {
                    self.reads.pop_front();
                }
                let mime = if is_text(step.mime) { &[] } else { step.mime };
                (self.state, self.best) = (State::Pasting, Name::from_slice(mime).ok().map(|mime| (0, mime)));
                self.parts.append(buffer, step.text, Paste { mime, ..Paste::new(&[]) }, give);
            }
            (TransferStatus::Done, State::Offered) => {
                self.note(&step);
                self.state = State::Idle;
                if let Some(((_, mime), out)) = self.best.take().zip(out) {
                    self.ask(&mime, out)?;
                    self.reads.push_back(Reader::Stage).ok();
                }
            }
            (TransferStatus::Done, State::Answered | State::Pasting) => {
                self.state = State::Pasting;
                self.end(buffer, false, give);
            }
            (status, before) => {
                self.end(buffer, true, give);
                let is_refusal = status != TransferStatus::Done && before == State::Idle;
                // The user may have been asked for longer than a read is waited for.
                self.is_refused |= is_refusal && self.reads.pop_front() != Some(Reader::Host);
                give(event);
            }
        }
        Ok(())
    }

    pub(crate) fn deadline(&self) -> Option<u64> {
        self.is_open().then(|| self.latest.saturating_add(PASTE_TIMEOUT_MS.into()))
    }

    pub(crate) fn expire(&mut self, buffer: &[u8], now: u64, give: &mut dyn FnMut(Event<'_>)) {
        if self.deadline().is_some_and(|deadline| deadline <= now) {
            self.end(buffer, true, give);
            self.reads.clear();
        }
    }

    fn take_offer(&mut self, step: &Transfer<'_>) {
        self.state = State::Offered;
        self.note(step);
        // Contour has an empty step for each type.
        let types = if step.mime == b"." { step.text } else { step.mime };
        types.split(u8::is_ascii_whitespace).for_each(|mime| self.consider(mime));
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

    fn ask(&self, mime: &[u8], out: &mut dyn Write) -> fmt::Result {
        write!(out, "\x1b]5522;type=read{}", if self.primary { ":loc=primary" } else { "" })?;
        if !self.token.is_empty() {
            write!(out, ":pw={}:name={}", crate::Escaped(&self.token), Base64(READER_NAME))?;
        }
        write!(out, ";{}\x1b\\", Base64(mime))
    }

    fn end(&mut self, buffer: &[u8], unterminated: bool, give: &mut dyn FnMut(Event<'_>)) {
        let (_, mime) = self.best.take().unwrap_or_default();
        if core::mem::replace(&mut self.state, State::Idle) == State::Pasting {
            self.parts.finish(buffer, Paste { mime: &mime, unterminated, ..Paste::new(&[]) }, give);
        }
    }
}
