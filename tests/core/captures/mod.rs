//! What real terminals sent, against the actions that made it.

pub(crate) mod keys;
mod mouse;
mod replies;

use std::collections::BTreeSet;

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
}

pub(crate) fn captures() -> Vec<Capture> {
    let load = |path: std::path::PathBuf| {
        let text = std::fs::read_to_string(&path).unwrap();
        let mut lines = text.lines().map(|line| serde_json::from_str::<Value>(line).unwrap());
        let header = lines.next().unwrap();
        let field = |name| header[name].as_str().unwrap();
        let mut setup = Setup::default();
        // pterm says that it is an xterm, so its user has to give the hint.
        setup.options.terminal =
            Terminal::from_term(if field("terminal") == "pterm" { "putty" } else { field("TERM") });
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
        Capture { name: path.file_stem().unwrap().to_str().unwrap().to_owned(), samples: samples.collect() }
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
                let between_markers = &self.bytes[6..self.bytes.len() - 6];
                matches!(&self.events[..], [only] if only.event() == vtin::Event::Paste(vtin::Paste::new(between_markers)))
            }
            _ => mouse::is_right(self, capture),
        }
    }
}

#[test]
fn every_capture_decodes_to_its_action_or_is_a_listed_exception() {
    let lines =
        include_str!("../../captures/exceptions.txt").lines().filter(|line| !line.is_empty() && !line.starts_with('#'));
    let exceptions = lines.map(|line| line.rsplit_once(" | ").unwrap());
    let mut listed: BTreeSet<_> =
        exceptions.flat_map(|(what, names)| names.split(' ').map(move |name| format!("{name} | {what}"))).collect();
    let (mut total, exceptions, mut unlisted) = (0, listed.len(), Vec::new());
    for capture in captures() {
        total += capture.samples.len();
        for sample in capture.samples.iter().filter(|sample| !sample.is_right(&capture)) {
            let line = format!("{} | {} | {}", capture.name, sample.action, sample.lines().join(", "));
            if !listed.remove(line.as_str()) {
                unlisted.push(line);
            }
        }
    }
    println!("{total} actions, {exceptions} exceptions");
    assert!(unlisted.is_empty(), "not decoded to their action:\n{}", unlisted.join("\n"));
    assert!(listed.is_empty(), "listed, and no longer an exception: {listed:#?}");
}
