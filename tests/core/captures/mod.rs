//! What real terminals sent, against the actions that made it.

pub(crate) mod keys;
mod mouse;
mod promises;
mod replies;

use serde_json::Value;
use vtin::{Terminal, X10Mouse};
use vtin_pump::OwnedEvent;

use crate::support::{Setup, files};

/// One action, and what the terminal sent for it.
pub(crate) struct Sample {
    pub(crate) action: String,
    pub(crate) bytes: Vec<u8>,
    pub(crate) events: Vec<OwnedEvent>,
    json: Value,
}

pub(crate) struct Capture {
    pub(crate) name: String,
    pub(crate) samples: Vec<Sample>,
    header: Value,
}

impl Capture {
    fn field(&self, name: &str) -> &str {
        self.header[name].as_str().unwrap()
    }
}

pub(crate) fn captures() -> Vec<Capture> {
    let load = |path: std::path::PathBuf| {
        let text = std::fs::read_to_string(&path).unwrap();
        let mut lines = text.lines().map(|line| serde_json::from_str::<Value>(line).unwrap());
        let header = lines.next().unwrap();
        let field = |name| header[name].as_str().unwrap();
        let mut setup = Setup::default();
        // These say that they are an xterm, and get their hint from the handshake.
        let says_xterm = ["pterm", "qterminal", "xtermjs"].iter().any(|name| field("terminal").starts_with(name));
        setup.options.terminal = Terminal::from_term(field(if says_xterm { "terminal" } else { "TERM" }));
        setup.options.win32 = field("profile").starts_with("win32");
        setup.options.application_keys = field("profile") == "application";
        setup.options.mouse_pixels = field("profile").ends_with("1016");
        setup.options.x10_mouse = if field("profile").ends_with("1005") { X10Mouse::Utf8 } else { X10Mouse::Bytes };
        let samples = lines.filter(|json| json["hex"] != "").map(|json| {
            let hex = json["hex"].as_str().unwrap();
            let bytes: Vec<u8> =
                (0..hex.len()).step_by(2).map(|at| u8::from_str_radix(&hex[at..at + 2], 16).unwrap()).collect();
            let action = json["action"].as_str().unwrap().to_owned();
            let events = Setup { cursor_queries: action.contains("CPR").into(), ..setup.clone() }.events(&bytes);
            Sample { action, bytes, events, json }
        });
        Capture { name: path.file_stem().unwrap().to_str().unwrap().to_owned(), samples: samples.collect(), header }
    };
    files("captures", "jsonl").into_iter().map(load).collect()
}

impl Sample {
    fn lines(&self) -> Vec<String> {
        self.events.iter().map(OwnedEvent::to_string).collect()
    }

    fn is_right(&self, capture: &Capture) -> bool {
        match self.action.split(' ').next().unwrap() {
            "key" => keys::is_right(self, capture),
            "hold" => keys::is_held(self),
            "query" => replies::is_right(self),
            // Some terminals tell the focus as soon as they are asked to.
            "enable" => self.lines() == ["focus in"],
            "focus" => self.lines() == [self.action.clone()],
            "paste" => {
                let between_markers = self.bytes.get(6..self.bytes.len().saturating_sub(6)).unwrap_or_default();
                matches!(&self.events[..], [only] if only.event() == vtin::Event::Paste(vtin::Paste::new(between_markers)))
            }
            _ => mouse::is_right(self, capture),
        }
    }
}

/// Whether `text` is `pattern`, in which `…` stands for anything and ` or ` parts alternatives.
fn fits(pattern: &str, text: &str) -> bool {
    pattern.split(" or ").any(|pattern| match pattern.split_once('…') {
        None => pattern == text,
        Some((start, rest)) => text
            .strip_prefix(start)
            .is_some_and(|text| (0..=text.len()).any(|at| text.get(at..).is_some_and(|text| fits(rest, text)))),
    })
}

#[test]
fn every_capture_decodes_to_its_action_or_is_a_listed_exception() {
    let lines =
        include_str!("../../captures/exceptions.txt").lines().filter(|line| !line.is_empty() && !line.starts_with('#'));
    // Each line's fields, and how many actions it has covered.
    let mut listed: Vec<(Vec<_>, usize)> = lines.map(|line| (line.split(" | ").collect(), 0)).collect();
    let (mut total, mut unlisted) = (0, Vec::new());
    for capture in captures() {
        total += capture.samples.len();
        for sample in capture.samples.iter().filter(|sample| !sample.is_right(&capture)) {
            let events = sample.lines().join(", ");
            let covers = |fields: &[&str]| {
                fits(fields[0], &sample.action)
                    && fits(fields[1], &events)
                    && fields[2].split(' ').any(|name| fits(name, &capture.name))
            };
            match listed.iter_mut().find(|(fields, _)| covers(fields)) {
                Some((_, count)) => *count += 1,
                None => unlisted.push(format!("{} | {} | {events}", capture.name, sample.action)),
            }
        }
    }
    println!("{total} actions, {} exceptions", listed.iter().map(|(_, count)| count).sum::<usize>());
    assert!(unlisted.is_empty(), "not decoded to their action:\n{}", unlisted.join("\n"));
    let stated = |fields: &[&str]| fields.get(3).map_or(fields[2].split(' ').count(), |count| count.parse().unwrap());
    let miscounted = listed.iter().filter(|(fields, count)| stated(fields) != *count);
    let lines: Vec<_> = miscounted.map(|(fields, count)| format!("{} | {count}", fields[..3].join(" | "))).collect();
    assert!(lines.is_empty(), "these cover another number of actions:\n{}", lines.join("\n"));
}
