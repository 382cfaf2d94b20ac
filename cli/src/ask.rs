//! `ask`: what this terminal is and has.

use std::fmt::{self, Display, Formatter};
use std::io::{self, Write};
use std::time::Duration;

use vtin::{ColorSlot, Modes, Query, Request, Size};
use vtin_pump::{Answer, Config, Pump, Support};

use crate::json::{Json, Object};
use crate::modes::{each_name, names};
use crate::print::Printer;
use crate::trace::unescape;

/// Only a terminal that answers nothing at all takes this long.
pub(crate) const TIMEOUT: Duration = Duration::from_secs(2);

/// Those that no terminal is known to print. The clipboard is left out, as a bug report is public.
pub(crate) const QUESTIONS: [(&str, Query<'static>); 17] = [
    ("version", Query::Version),
    ("da1", Query::Da1),
    ("da2", Query::Da2),
    ("cursor", Query::Cursor),
    ("extended-cursor", Query::ExtendedCursor),
    ("window-cells", Query::WindowCells),
    ("window-pixels", Query::WindowPixels),
    ("cell-pixels", Query::CellPixels),
    ("foreground", Query::Color(ColorSlot::Foreground)),
    ("background", Query::Color(ColorSlot::Background)),
    ("cursor-color", Query::Color(ColorSlot::Cursor)),
    ("selection-foreground", Query::Color(ColorSlot::SelectionForeground)),
    ("selection-background", Query::Color(ColorSlot::SelectionBackground)),
    ("scheme", Query::Scheme),
    ("visibility", Query::Visibility),
    ("sixel-colors", Query::SixelColors { maximum: false }),
    ("sixel-size", Query::SixelSize { maximum: false }),
];
const SHORTCUTS: [&str; 6] = ["shift+enter", "ctrl+enter", "ctrl+i", "ctrl+shift+a", "ctrl+1", "ctrl+backspace"];
const VARIABLES: [&str; 3] = ["TERM", "TERM_PROGRAM", "COLORTERM"];

struct Report {
    support: Support,
    size: Size,
    shortcuts: Vec<&'static str>,
    answers: Vec<(&'static str, Answer)>,
    json: bool,
}

pub(crate) fn open() -> io::Result<Pump> {
    let mut config = Config::default();
    config.modes &= Modes::KITTY | Modes::MODIFY_OTHER_KEYS | Modes::WIN32_INPUT;
    Pump::open(config)
}

pub(crate) fn one(question: &str, answer_start: &str, through_tmux: bool, printer: &mut Printer) -> io::Result<()> {
    let text = |escaped: &str| {
        let mut bytes = Vec::new();
        unescape(escaped.as_bytes(), &mut bytes).map_err(io::Error::other)?;
        String::from_utf8(bytes).map_err(io::Error::other)
    };
    let (question, answer_start, mut pump) = (text(question)?, text(answer_start)?, open()?);
    let answer = pump.ask(&[Request::raw(&question, &answer_start).through_tmux(through_tmux)], TIMEOUT)?.pop();
    pump.close()?;
    match answer {
        Some(Answer::Reply(reply)) => printer.print(&reply.event()).and_then(|()| printer.flush()),
        Some(Answer::Unsupported) => Err(io::Error::other("the terminal has no answer that starts so")),
        _ => Err(io::Error::other(silence(through_tmux))),
    }
}

pub(crate) fn silence(through_tmux: bool) -> &'static str {
    if through_tmux {
        "nothing answered; tmux needs `set -g allow-passthrough on`"
    } else {
        "the terminal answers no query"
    }
}

/// A terminal with no name is old, and may scroll at a question about sixels.
pub(crate) fn needs_name(query: Query<'_>) -> bool {
    matches!(query, Query::SixelColors { .. } | Query::SixelSize { .. })
}

pub(crate) fn all(through_tmux: bool, json: bool) -> io::Result<()> {
    let mut pump = open()?;
    let support = pump.probe(TIMEOUT)?;
    let (topics, requests): (Vec<_>, Vec<_>) =
        (QUESTIONS.iter().filter(|(_, query)| support.answered && (support.version.is_some() || !needs_name(*query))))
            .map(|&(topic, query)| (topic, Request::from(query).through_tmux(through_tmux)))
            .unzip();
    let answers = if requests.is_empty() { Vec::new() } else { pump.ask(&requests, TIMEOUT)? };
    if answers.iter().all(|answer| answer.event().is_none()) {
        eprintln!("vtin: warning: {}", silence(through_tmux));
    }
    let shortcuts =
        SHORTCUTS.into_iter().filter(|text| text.parse().is_ok_and(|shortcut| pump.can_tell(shortcut))).collect();
    let report =
        Report { support, size: pump.size()?, shortcuts, answers: topics.into_iter().zip(answers).collect(), json };
    pump.close()?;
    writeln!(io::stdout(), "{report}")
}

fn variables() -> impl Iterator<Item = (&'static str, String)> {
    VARIABLES.into_iter().filter_map(|name| Some((name, std::env::var(name).ok()?)))
}

impl Report {
    fn lines(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Support { name, modes, keyboard, round_trip, .. } = &self.support;
        let mut line = |topic: &str, value: &dyn Display| writeln!(f, "{topic:<21} {value}");
        line("terminal", &if name.is_empty() { "unnamed" } else { name })?;
        variables().try_for_each(|(name, value)| line(name, &vtin::Escaped(value.as_bytes())))?;
        line("size", &format_args!("{}x{}", self.size.columns, self.size.rows))?;
        round_trip.iter().try_for_each(|time| line("round trip", &format_args!("{} ms", time.as_millis())))?;
        line("confirms", &names(*modes))?;
        line("keyboard", &each_name(*keyboard).first().unwrap_or(&"legacy"))?;
        line("tells apart", &if self.shortcuts.is_empty() { "none".into() } else { self.shortcuts.join(", ") })?;
        for (topic, answer) in &self.answers {
            answer.event().map_or(Ok(()), |event| line(topic, &event))?;
        }
        write!(f, "{:<21} {}", "vtin", env!("CARGO_PKG_VERSION"))
    }

    fn object(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Support { name, modes, keyboard, round_trip, answered, .. } = &self.support;
        write!(f, "{{\"vtin\":\"{}\"", env!("CARGO_PKG_VERSION"))?;
        let mut object = Object(f);
        object.word("terminal", name).and(object.bare("answered", answered))?;
        variables().try_for_each(|(name, value)| object.word(name, value))?;
        object.bare("columns", self.size.columns).and(object.bare("rows", self.size.rows))?;
        round_trip.iter().try_for_each(|time| object.bare("round_trip", time.as_millis()))?;
        object.bare("confirms", format_args!("{:?}", each_name(*modes)))?;
        object.word("keyboard", each_name(*keyboard).first().unwrap_or(&"legacy"))?;
        object.bare("tells_apart", format_args!("{:?}", self.shortcuts))?;
        let member = |(topic, answer): &(&str, Answer)| {
            format!("\"{topic}\":{}", answer.event().map_or("null".into(), |event| Json(&event).to_string()))
        };
        object
            .bare("answers", format_args!("{{{}}}", self.answers.iter().map(member).collect::<Vec<_>>().join(",")))?;
        f.write_str("}")
    }
}

impl Display for Report {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        if self.json { self.object(f) } else { self.lines(f) }
    }
}
