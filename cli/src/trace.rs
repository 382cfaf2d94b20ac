//! Traces: one read a line, as milliseconds, a space, and the bytes with the escapes of event lines.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Cursor, Read, Write};
use std::path::Path;

use vtin::Escaped;

use crate::source::{Source, named};

const BOM: &[u8] = b"\xef\xbb\xbf";

pub(crate) struct Reader {
    name: String,
    lines: BufReader<Box<dyn Read>>,
    line: Vec<u8>,
    number: u64,
    time: u64,
    bytes: Vec<u8>,
    /// The first read whose line ends in a space or tab, which an editor may have added.
    blank_ended: Option<u64>,
}

impl Reader {
    pub(crate) fn new(mut source: Source) -> io::Result<Self> {
        let name = source.name.clone();
        let mut start = Vec::new();
        source.by_ref().take(2).read_to_end(&mut start)?;
        // Windows PowerShell saves redirected text as UTF-16.
        let text: Box<dyn Read> = match start[..] {
            [0xff, 0xfe] => Box::new(from_utf16(source, u16::from_le_bytes)?),
            [0xfe, 0xff] => Box::new(from_utf16(source, u16::from_be_bytes)?),
            _ => Box::new(Cursor::new(start).chain(source)),
        };
        Ok(Reader {
            name,
            lines: BufReader::new(text),
            line: Vec::new(),
            number: 0,
            time: 0,
            bytes: Vec::new(),
            blank_ended: None,
        })
    }

    /// Whether the next line has yet to be read from the source.
    pub(crate) fn would_wait(&self) -> bool {
        !self.lines.buffer().contains(&b'\n')
    }

    /// What the lines so far have that is valid, but may not be meant.
    pub(crate) fn warning(&self) -> Option<String> {
        let number = self.blank_ended?;
        Some(format!(
            r"{}: line {number} ends in a blank, which was replayed as input; write \x20 to mean a space",
            self.name
        ))
    }

    /// The next read: its time and its bytes.
    pub(crate) fn next_read(&mut self) -> io::Result<Option<(u64, &[u8])>> {
        while self.read_line()? {
            let line = self.line.strip_prefix(BOM).unwrap_or(&self.line).trim_ascii_start();
            if line.is_empty() || line.starts_with(b"#") {
                continue;
            }
            self.time = parse_line(line, self.time, &mut self.bytes).map_err(|cause| {
                io::Error::new(io::ErrorKind::InvalidData, format!("{}: line {}: {cause}", self.name, self.number))
            })?;
            if !self.bytes.is_empty() && line.last().is_some_and(u8::is_ascii_whitespace) {
                self.blank_ended.get_or_insert(self.number);
            }
            return Ok(Some((self.time, &self.bytes)));
        }
        Ok(None)
    }

    /// Reads up to LF, CRLF or CR; `false` at the end. A trace holds these bytes only as escapes.
    fn read_line(&mut self) -> io::Result<bool> {
        self.line.clear();
        self.number += 1;
        loop {
            let available = self.lines.fill_buf()?;
            let len = available.iter().position(|byte| matches!(byte, b'\r' | b'\n')).unwrap_or(available.len());
            let end = available.get(len).copied();
            self.line.extend_from_slice(&available[..len]);
            self.lines.consume(len + usize::from(end.is_some()));
            if end == Some(b'\r') {
                // A file that was converted twice has CR CR LF.
                let rest = self.lines.fill_buf()?;
                let len = [&b"\n"[..], b"\r\n"]
                    .into_iter()
                    .find(|rest_of_end| rest.starts_with(rest_of_end))
                    .map_or(0, <[u8]>::len);
                self.lines.consume(len);
            }
            if end.is_some() || len == 0 {
                return Ok(end.is_some() || !self.line.is_empty());
            }
        }
    }
}

fn from_utf16(mut source: Source, unit: fn([u8; 2]) -> u16) -> io::Result<Cursor<String>> {
    let mut bytes = Vec::new();
    source.read_to_end(&mut bytes)?;
    let (pairs, odd) = bytes.as_chunks();
    let text = char::decode_utf16(pairs.iter().copied().map(unit)).collect::<Result<String, _>>().ok();
    let broken = || named(&source.name, io::Error::other("the trace begins as UTF-16, and is not"));
    text.filter(|_| odd.is_empty()).map(Cursor::new).ok_or_else(broken)
}

/// The time of a line; its bytes go to `bytes`.
fn parse_line(line: &[u8], earliest: u64, bytes: &mut Vec<u8>) -> Result<u64, String> {
    let mut parts = line.splitn(2, |&byte| byte == b' ');
    let (digits, escaped) = (parts.next().unwrap_or_default(), parts.next().unwrap_or_default());
    let time = str::from_utf8(digits)
        .ok()
        .filter(|_| digits.iter().all(u8::is_ascii_digit))
        .and_then(|text| text.parse().ok());
    let Some(time) = time else {
        return Err(format!(
            "expected milliseconds and a space, found \"{}\"",
            Escaped(&digits[..digits.len().min(24)])
        ));
    };
    if time < earliest {
        return Err(format!("the time goes back, from {earliest} to {time}"));
    }
    if str::from_utf8(escaped).is_err() {
        return Err(r"not UTF-8: save the trace as UTF-8, and write other bytes as \xHH".into());
    }
    unescape(escaped, bytes).map(|()| time)
}

pub(crate) fn unescape(mut text: &[u8], bytes: &mut Vec<u8>) -> Result<(), String> {
    let hex = |digit: u8| char::from(digit).to_digit(16);
    bytes.clear();
    loop {
        let (byte, rest) = match *text {
            [] => return Ok(()),
            [b'\\', b'e', ref rest @ ..] => (0x1b, rest),
            [b'\\', b'r', ref rest @ ..] => (b'\r', rest),
            [b'\\', b'n', ref rest @ ..] => (b'\n', rest),
            [b'\\', b't', ref rest @ ..] => (b'\t', rest),
            [b'\\', byte @ (b'\\' | b'"'), ref rest @ ..] => (byte, rest),
            [b'\\', b'x', ref rest @ ..] => {
                match rest.split_first_chunk().map(|([high, low], rest)| (hex(*high), hex(*low), rest)) {
                    Some((Some(high), Some(low), rest)) => ((high << 4 | low) as u8, rest),
                    _ => return Err(r"\x needs two hex digits".into()),
                }
            }
            [b'\\'] => return Err(r"the line ends in a lone backslash; write \\ for one".into()),
            [b'\\', other, ..] => {
                return Err(format!(r#"unknown escape \{}; there are \e \r \n \t \\ \" and \xHH"#, Escaped(&[other])));
            }
            [byte, ref rest @ ..] => (byte, rest),
        };
        bytes.push(byte);
        text = rest;
    }
}

/// Writes each line at once, so that a trace is whole however the program ends.
pub(crate) struct Writer {
    name: String,
    file: File,
}

impl Writer {
    pub(crate) fn create(path: &Path) -> io::Result<Self> {
        let mut options = File::options();
        // It may hold a password.
        #[cfg(unix)]
        std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
        let name = path.display().to_string();
        let file = options.write(true).create(true).truncate(true).open(path).map_err(|error| named(&name, error))?;
        Ok(Writer { name, file })
    }

    pub(crate) fn comment(&self, text: &str) -> io::Result<()> {
        self.line(format!("# {}\n", Escaped(text.as_bytes())))
    }

    pub(crate) fn read(&self, time: u64, bytes: &[u8]) -> io::Result<()> {
        // Editors and mail trim a space at the end of a line.
        let (bytes, last) = bytes.strip_suffix(b" ").map_or((bytes, ""), |bytes| (bytes, r"\x20"));
        self.line(format!("{time} {}{last}\n", Escaped(bytes)))
    }

    fn line(&self, line: String) -> io::Result<()> {
        (&self.file).write_all(line.as_bytes()).map_err(|error| named(&self.name, error))
    }
}
