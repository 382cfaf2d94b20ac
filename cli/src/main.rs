//! The `vtin` program.

mod args;
mod ask;
mod decode;
mod json;
mod kind;
mod live;
mod modes;
mod print;
mod source;
mod trace;
mod translate;

use std::io::{self, IsTerminal, Write};
use std::process::ExitCode;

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
        _ => ExitCode::SUCCESS,
    }
}

fn run(Cli { command, json, live, decoder: flags }: Cli) -> io::Result<()> {
    let mut printer = Printer::new(json);
    match command {
        None if io::stdin().is_terminal() => live::run(live, &flags, None, &mut printer),
        None => decode::decode(open(None)?, &flags, &mut printer),
        Some(Command::Decode { file, count: false }) => decode::decode(open(file.as_deref())?, &flags, &mut printer),
        Some(Command::Decode { file, count: true }) => decode::count(open(file.as_deref())?, &flags, &mut printer),
        Some(Command::Replay { file }) => decode::replay(open(file.as_deref())?, &flags, &mut printer),
        Some(Command::Record { file, live: own }) => live::run(own.or(live), &flags, Some(&file), &mut printer),
        Some(Command::Ask { question, answer, through_tmux }) => match question.zip(answer) {
            Some((question, answer)) => ask::one(&question, &answer, through_tmux, &mut printer),
            None => ask::all(through_tmux, json),
        },
        Some(Command::Translate { file, to, kitty_flags }) => {
            translate::run(open(file.as_deref())?, &flags, to, kitty_flags)
        }
    }
}
