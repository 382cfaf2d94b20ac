//! The `vtin` program.

mod args;
mod ask;
mod decode;
mod json;
mod kind;
mod live;
mod modes;
mod print;
mod read;
mod source;
mod trace;
mod translate;
mod value;

use std::io::{self, IsTerminal, Write};
use std::process::ExitCode;
use std::time::Duration;

use args::{Cli, Command};
use clap::Parser;
use print::Printer;
use source::open;

fn main() -> ExitCode {
    match run(Cli::parse()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            writeln!(io::stderr(), "vtin: {error}").ok();
            ExitCode::FAILURE
        }
        result => result.unwrap_or(ExitCode::SUCCESS),
    }
}

fn run(Cli { command, json, live, decoder: flags }: Cli) -> io::Result<ExitCode> {
    let mut printer = Printer::new(json);
    match command {
        None if io::stdin().is_terminal() => live::run(live, &flags, None, &mut printer),
        None => decode::decode(open(None)?, &flags, &mut printer),
        Some(Command::Decode { file, count: false }) => decode::decode(open(file.as_deref())?, &flags, &mut printer),
        Some(Command::Decode { file, count: true }) => decode::count(open(file.as_deref())?, &flags, &mut printer),
        Some(Command::Replay { file }) => decode::replay(open(file.as_deref())?, &flags, &mut printer),
        Some(Command::Record { file, live: own }) => live::run(own.or(live), &flags, Some(&file), &mut printer),
        Some(Command::Read { bindings, timeout }) => {
            return read::run(&bindings, timeout.map(Duration::from_millis), (&live, &flags), json);
        }
        Some(Command::Ask { question, answer, through_tmux }) => match (question, answer) {
            (Some(question), Some(answer)) => ask::one(&question, &answer, through_tmux, &mut printer),
            (Some(name), None) => value::print(&name, through_tmux, json),
            (None, _) => ask::all(through_tmux, json),
        },
        Some(Command::Translate { .. }) if json => args::refuse("translate writes bytes, and has no --json"),
        Some(Command::Translate { file, to, kitty_flags }) => {
            translate::run(open(file.as_deref())?, &flags, to, kitty_flags)
        }
    }?;
    Ok(ExitCode::SUCCESS)
}
