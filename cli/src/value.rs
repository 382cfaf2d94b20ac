//! `ask NAME`: one value, for a shell script.

use std::io::{self, Write};

use vtin::{Escaped, Event, Query, Reply, Request};
use vtin_pump::{Answer, Pump};

use crate::args::refuse;
use crate::ask::{QUESTIONS, TIMEOUT, needs_name, open, silence};
use crate::json::Json;

const SIZE: &str = "size";

pub(crate) fn print(name: &str, through_tmux: bool, json: bool) -> io::Result<()> {
    let query = QUESTIONS.iter().find(|(topic, _)| *topic == name).map(|&(_, query)| query);
    if query.is_none() && name != SIZE {
        let names = QUESTIONS.map(|(topic, _)| topic).join(", ");
        let name = Escaped(name.as_bytes());
        refuse(format_args!("no value is named '{name}': there are {SIZE}, {names}. Bytes to send need an ANSWER."));
    }
    let mut pump = open()?;
    let answer = ask(&mut pump, query, through_tmux)?;
    pump.close()?;
    match answer.event() {
        Some(event) if json => writeln!(io::stdout(), "{}", Json(&event)),
        Some(event) => writeln!(io::stdout(), "{}", value_of(&event)),
        None if answer == Answer::Unsupported => {
            Err(io::Error::other(format!("the terminal does not tell its {name}")))
        }
        None => Err(io::Error::other(silence(through_tmux))),
    }
}

/// With no query, asks for the size.
fn ask(pump: &mut Pump, query: Option<Query<'_>>, through_tmux: bool) -> io::Result<Answer> {
    let query = match query {
        None if through_tmux => Query::WindowCells,
        None => {
            // The handshake asks a terminal whose size the system does not know.
            if pump.size()?.columns == 0 {
                pump.probe(TIMEOUT)?;
            }
            let size = pump.size()?;
            return Ok(if size.columns == 0 { Answer::Unsupported } else { Answer::Reply(Event::Resize(size).into()) });
        }
        Some(query) if needs_name(query) && pump.probe(TIMEOUT)?.version.is_none() => return Ok(Answer::Unsupported),
        Some(Query::Scheme) => Query::Appearance,
        Some(query) => query,
    };
    Ok(pump.ask(&[Request::from(query).through_tmux(through_tmux)], TIMEOUT)?.pop().unwrap_or(Answer::Timeout))
}

fn value_of(event: &Event<'_>) -> String {
    match *event {
        Event::Resize(size) => format!("{}x{}", size.columns, size.rows),
        Event::Reply(Reply::Color { rgb, .. }) => {
            let [red, green, blue] = rgb.map(|channel| channel >> 8);
            format!("#{red:02x}{green:02x}{blue:02x}")
        }
        Event::Reply(Reply::Window(params)) => {
            format!("{}x{}", params.get(2).unwrap_or(0), params.get(1).unwrap_or(0))
        }
        Event::Reply(Reply::Version(text)) => Escaped(text).to_string(),
        // Every other line ends in its value.
        _ => event.to_string().rsplit([' ', '=']).next().unwrap_or_default().to_owned(),
    }
}
