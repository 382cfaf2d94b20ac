//! Standard output: event lines, plain, coloured or as JSON.

use std::io::{self, BufWriter, IsTerminal, Stdout, Write};

use vtin::Event;

use crate::json::Json;
use crate::kind::{KINDS, kind_of};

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
