//! Any question to a terminal, also one that [`Query`] lacks, and also through tmux.

use core::fmt::{self, Display, Formatter, Write};

use crate::controls::ESC;
use crate::{Event, Query, Reply, Scheme, source};

/// A [`Query`] or a raw question, and the way that it takes. Its `Display` is the string to write.
///
/// ```
/// use vtin::{Query, Request};
///
/// let title = Request::raw("\x1b[21t", "\x1b]l");
/// let mut decoder = vtin::Decoder::new([0; 64]);
/// let mut events = decoder.feed(b"\x1b]lvi\x1b\\", 0);
/// let (event, bytes) = events.next_with_bytes().unwrap();
/// assert_eq!(title.answer(event, bytes).unwrap().to_string(), r#"unknown osc text="lvi""#);
/// assert_eq!(Request::from(Query::Da1).through_tmux(true).to_string(), "\x1bPtmux;\x1b\x1b[c\x1b\\");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Request<'a> {
    question: Question<'a>,
    through_tmux: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Question<'a> {
    Typed(Query<'a>),
    Raw { text: &'a str, answer_start: &'a str },
}

impl<'a> From<Query<'a>> for Request<'a> {
    fn from(query: Query<'a>) -> Self {
        Request { question: Question::Typed(query), through_tmux: false }
    }
}

impl<'a> Request<'a> {
    /// Sends `text` as it is. The answer is the sequence that begins with `answer_start`, introducer included.
    pub const fn raw(text: &'a str, answer_start: &'a str) -> Self {
        Request { question: Question::Raw { text, answer_start }, through_tmux: false }
    }

    /// Whether it goes to the terminal that tmux runs in, which needs `allow-passthrough`. Its fence has to go that way too.
    pub const fn through_tmux(self, through_tmux: bool) -> Self {
        Request { through_tmux, ..self }
    }

    /// Whether it goes [through tmux](Self::through_tmux).
    pub const fn goes_through_tmux(&self) -> bool {
        self.through_tmux
    }

    /// The query, unless the request is raw.
    pub const fn query(&self) -> Option<Query<'a>> {
        if let Question::Typed(query) = self.question { Some(query) } else { None }
    }

    /// The same request with its texts replaced, always in the same order.
    pub(crate) fn map_texts<'b>(self, mut replace: impl FnMut(&'a str) -> &'b str) -> Request<'b> {
        let question = match self.question {
            Question::Typed(query) => Question::Typed(query.map_name(replace)),
            Question::Raw { text, answer_start } => {
                Question::Raw { text: replace(text), answer_start: replace(answer_start) }
            }
        };
        Request { question, through_tmux: self.through_tmux }
    }

    /// For the pump, which writes a raw question itself if that is too long for a connection: what is left to ask.
    #[doc(hidden)]
    pub fn without_text(self) -> Option<Self> {
        let Question::Raw { answer_start, .. } = self.question else { return None };
        Some(Request { question: Question::Raw { text: "", answer_start }, ..self })
    }

    /// Whether its answer is a DA1, as a fence's is.
    pub(crate) fn asks_da1(&self) -> bool {
        match self.question {
            Question::Typed(query) => query == Query::Da1,
            Question::Raw { text, .. } => text
                .as_bytes()
                .split(|&byte| byte == ESC)
                .skip(1)
                .any(|rest| matches!(rest, [b'[', b'c', ..] | [b'[', b'0', b'c', ..])),
        }
    }

    /// The answer, if `event`, which came from [`bytes`](crate::Events::next_with_bytes), is that.
    ///
    /// The answer to a raw request is always [`Event::Unknown`], also once a later release knows the sequence.
    pub fn answer<'e>(&self, event: Event<'e>, bytes: &'e [u8]) -> Option<Event<'e>> {
        match self.question {
            Question::Typed(query) => query.is_answered_by(&event).then(|| match (query, event) {
                (Query::Appearance, Event::Reply(Reply::Color { rgb, .. })) => Event::Scheme(scheme_on(rgb)),
                _ => event,
            }),
            Question::Raw { answer_start, .. } => {
                let (introducer, start) = source::split_introducer(answer_start.as_bytes())?;
                let sequence = source::sequence(&event, bytes)?;
                (sequence.introducer == introducer && sequence.text.starts_with(start))
                    .then_some(Event::Unknown(sequence))
            }
        }
    }
}

/// The scheme of a background, by its luma.
fn scheme_on([red, green, blue]: [u16; 3]) -> Scheme {
    let luma = 299 * u32::from(red) + 587 * u32::from(green) + 114 * u32::from(blue);
    if luma < 1000 * 0x8000 { Scheme::Dark } else { Scheme::Light }
}

impl Display for Request<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let question: &dyn Display = match &self.question {
            Question::Typed(query) => query,
            Question::Raw { text, .. } => text,
        };
        if !self.through_tmux {
            return question.fmt(f);
        }
        f.write_str("\x1bPtmux;")?;
        write!(DoubledEscapes(&mut *f), "{question}")?;
        f.write_str("\x1b\\")
    }
}

struct DoubledEscapes<W>(W);

impl<W: Write> Write for DoubledEscapes<W> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        text.chars().try_for_each(|character| match character {
            '\x1b' => self.0.write_str("\x1b\x1b"),
            _ => self.0.write_char(character),
        })
    }
}
