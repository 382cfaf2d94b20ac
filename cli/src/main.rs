//! The `vtin` program.

mod args;
mod decode;
mod json;
mod live;
mod print;
mod trace;
mod translate;

use std::fs::File;
use std::io::{self, IsTerminal, Read, Write};
use std::path::Path;
use std::process::ExitCode;

use args::{Cli, Command};
use clap::Parser;
use print::Printer;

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
        Some(Command::Translate { file, to, kitty_flags }) => {
            translate::run(open(file.as_deref())?, &flags, to, kitty_flags)
        }
    }
}

/// A file or standard input, whose errors say which.
struct Source {
    name: String,
    reader: Box<dyn Read + Send>,
}

impl Read for Source {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            match self.reader.read(buffer) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                result => return result.map_err(|error| named(&self.name, error)),
            }
        }
    }
}

fn named(name: impl std::fmt::Display, error: io::Error) -> io::Error {
    io::Error::new(error.kind(), format!("{name}: {error}"))
}

fn open(path: Option<&Path>) -> io::Result<Source> {
    Ok(match path.filter(|path| path.as_os_str() != "-") {
        None => Source { name: "standard input".into(), reader: Box::new(io::stdin()) },
        Some(path) => {
            let file = File::open(path).map_err(|error| named(path.display(), error))?;
            Source { name: path.display().to_string(), reader: Box::new(file) }
        }
    })
}
