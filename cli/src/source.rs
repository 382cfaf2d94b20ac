//! Where a command's input comes from.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

/// A file or standard input, whose errors say which.
pub(crate) struct Source {
    pub(crate) name: String,
    pub(crate) reader: Box<dyn Read + Send>,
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

pub(crate) fn named(name: impl std::fmt::Display, error: io::Error) -> io::Error {
    io::Error::new(error.kind(), format!("{name}: {error}"))
}

pub(crate) fn open(path: Option<&Path>) -> io::Result<Source> {
    Ok(match path.filter(|path| path.as_os_str() != "-") {
        None => Source { name: "standard input".into(), reader: Box::new(io::stdin()) },
        Some(path) => {
            let file = File::open(path).map_err(|error| named(path.display(), error))?;
            Source { name: path.display().to_string(), reader: Box::new(file) }
        }
    })
}
