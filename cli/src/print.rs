//! Standard output: event lines, plain, coloured or as JSON.

use std::io::{self, BufWriter, IsTerminal, Stdout, Write};

use vtin::Event;

use crate::json::Json;

/// The first word of each kind of event line, and the SGR number of its colour.
pub(crate) const KINDS: [(&str, u8); 12] = [
    ("key", 32),
    ("mouse", 36),
    ("click", 34),
    ("hold", 34),
    ("paste", 35),
    ("focus", 2),
    ("resize", 2),
    ("scheme", 2),
    ("reply", 2),
    ("unknown", 31),
    ("dropped", 31),
    ("other", 39),
];

/// The index of an event's kind in [`KINDS`].
#[inline]
pub(crate) fn kind_of(event: &Event<'_>) -> usize {
    match event {
        Event::Key(_) => 0,
        Event::Mouse(_) | Event::MouseLeave => 1,
        Event::Click(_) => 2,
        Event::Hold(_) => 3,
        Event::Paste(_) => 4,
        Event::Focus(_) => 5,
        Event::Resize(_) => 6,
        Event::Scheme(_) => 7,
        Event::Reply(_) => 8,
        Event::Unknown(_) => 9,
        Event::Dropped(_) => 10,
        _ => 11,
    }
}

pub(crate) struct Printer {
    out: BufWriter<Stdout>,
    json: bool,
    color: bool,
}

impl Printer {
    pub(crate) fn new(json: bool) -> Self {
        Printer { out: BufWriter::with_capacity(64 << 10, io::stdout()), json, color: false }
    }

    /// Colours the lines if they go to a terminal and the user has not said no.
    pub(crate) fn allow_color(&mut self) {
        let is_refused = std::env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty())
            || std::env::var_os("TERM").is_some_and(|term| term == "dumb");
        self.color = io::stdout().is_terminal() && !is_refused;
    }

    pub(crate) fn print(&mut self, event: &Event<'_>) -> io::Result<()> {
        if self.json {
            writeln!(self.out, "{}", Json(event))
        } else if self.color {
            writeln!(self.out, "\x1b[{}m{event}\x1b[m", KINDS[kind_of(event)].1)
        } else {
            writeln!(self.out, "{event}")
        }
    }

    pub(crate) fn print_totals(&mut self, totals: &[u64; KINDS.len()]) -> io::Result<()> {
        let sum: u64 = totals.iter().sum();
        let mut seen =
            KINDS.iter().zip(totals).filter(|(_, total)| **total > 0).map(|((kind, _), total)| (kind, total));
        if self.json {
            write!(self.out, "{{")?;
            seen.try_for_each(|(kind, total)| write!(self.out, "\"{kind}\":{total},"))?;
            writeln!(self.out, "\"events\":{sum}}}")?;
        } else {
            seen.try_for_each(|(kind, total)| writeln!(self.out, "{total} {kind}"))?;
            writeln!(self.out, "{sum} events")?;
        }
        self.flush()
    }

    pub(crate) fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}
