//! Charsets other than UTF-8. None in use has `ESC` or a control inside a character, so bytes are converted before they
//! are decoded.

use std::fmt;
use std::str::FromStr;

use encoding_rs::{DecoderResult, EncoderResult, Encoding};
use oem_cp::code_table::DECODING_TABLE_CP_MAP;

/// No UTF-8 has it, so the decoder drops it as it drops broken text.
const BROKEN: u8 = 0xff;
/// The silence after which the rest of a character will not come, as in the decoder.
const CHARACTER_TIMEOUT_MS: u64 = 2_000;
/// The three bytes after this are numbers, unless they come later than a report's would: it is a key too.
const X10_MOUSE: &[u8] = b"\x1b[M";
const X10_MOUSE_TIMEOUT_MS: u64 = 50;

/// Names and code pages, in small letters and without punctuation, that the Encoding Standard knows by another name.
#[rustfmt::skip]
const ALIASES: [(&str, &str); 11] = [
    ("utf-8", "65001 ascii usascii ansix341968 646"), ("shift_jis", "932 shiftjis pck"), ("gbk", "936 euccn"),
    ("euc-kr", "949 51949 euckr uhc"), ("big5", "950 big5hkscs"), ("euc-jp", "20932 51932 eucjp eucjpms ujis"),
    ("gb18030", "54936"), ("koi8-r", "20866 koi8r"), ("koi8-u", "21866 koi8u"), ("iso-8859-11", "tis620"),
    ("iso-8859-15", "latin9"),
];

/// A terminal's character set, by a locale's name for it or as a Windows code page.
///
/// ```
/// assert_eq!("eucJP".parse::<vtin_pump::Charset>()?.to_string(), "EUC-JP");
/// assert_eq!("850".parse::<vtin_pump::Charset>()?.to_string(), "CP850");
/// # Ok::<(), vtin_pump::UnknownCharset>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Charset(Kind);

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Kind {
    #[default]
    Utf8,
    Standard(&'static Encoding),
    /// A part of ISO 8859, which the Encoding Standard reads as the Windows code page that fills its C1 controls.
    Iso(u8, &'static Encoding),
    Oem(u16),
}

/// A name is that of no [`Charset`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct UnknownCharset;

impl fmt::Display for UnknownCharset {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("unknown charset; expected a name such as EUC-JP, GBK, KOI8-R, ISO-8859-1 or CP850")
    }
}

impl std::error::Error for UnknownCharset {}

impl Charset {
    /// UTF-8, which needs no converter.
    pub const UTF8: Charset = Charset(Kind::Utf8);

    /// The charset that a locale such as `ru_RU.KOI8-R` names outright, or else UTF-8.
    pub(crate) fn of_locale(locale: &str) -> Charset {
        let name = locale.split('@').next().and_then(|locale| locale.split_once('.'));
        name.and_then(|(_, name)| name.parse().ok()).unwrap_or_default()
    }

    /// The character of each byte from 0x80 on, if each has one of its own.
    fn upper_half(self) -> Option<[Option<char>; 128]> {
        let character = |byte: u8| match self.0 {
            Kind::Iso(..) if byte < 0xa0 => Some(char::from(byte)),
            Kind::Standard(encoding) | Kind::Iso(_, encoding) => {
                let (mut unit, mut decoder) = ([0; 2], encoding.new_decoder_without_bom_handling());
                let (.., len) = decoder.decode_to_utf16_without_replacement(&[byte], &mut unit, true);
                char::from_u32(unit[0].into()).filter(|_| len == 1)
            }
            Kind::Oem(page) => DECODING_TABLE_CP_MAP.get(&page)?.decode_char_checked(byte),
            Kind::Utf8 => None,
        };
        (self != Charset::UTF8 && self.multibyte().is_none())
            .then(|| std::array::from_fn(|at| character(at as u8 | 0x80)))
    }

    fn multibyte(self) -> Option<&'static Encoding> {
        if let Kind::Standard(encoding) = self.0 { Some(encoding).filter(|own| !own.is_single_byte()) } else { None }
    }
}

impl FromStr for Charset {
    type Err = UnknownCharset;

    fn from_str(name: &str) -> Result<Self, UnknownCharset> {
        let plain: String =
            name.chars().filter(|one| !"-_. ".contains(*one)).map(|one| one.to_ascii_lowercase()).collect();
        let short = ["cp", "windows", "ibm", "ms"].iter().find_map(|start| plain.strip_prefix(start)).unwrap_or(&plain);
        let alias = ALIASES.iter().find(|(_, names)| names.split(' ').any(|alias| alias == short));
        let label = match (alias, short.parse::<u16>(), plain.strip_prefix("iso8859")) {
            (Some((label, _)), ..) => (*label).to_owned(),
            (_, Ok(page @ (874 | 1250..=1258)), _) => format!("windows-{page}"),
            (_, Ok(page @ 28591..=28605), _) => format!("iso-8859-{}", page - 28590),
            (_, Ok(page), _) if DECODING_TABLE_CP_MAP.contains_key(&page) => return Ok(Charset(Kind::Oem(page))),
            (.., Some(part)) => format!("iso-8859-{part}"),
            _ if Encoding::for_label(plain.as_bytes()).is_some() => plain.clone(),
            _ => name.to_owned(),
        };
        let encoding = Encoding::for_label(label.as_bytes()).filter(|encoding| encoding.is_ascii_compatible());
        let encoding = encoding.ok_or(UnknownCharset)?;
        let part = match encoding.name() {
            "UTF-8" => return Ok(Charset::UTF8),
            "IBM866" => return Ok(Charset(Kind::Oem(866))),
            "windows-1252" => 1,
            "windows-1254" => 9,
            "windows-874" => 11,
            _ => 0,
        };
        let is_iso = part != 0 && !label.contains(encoding.name().trim_start_matches("windows-"));
        Ok(Charset(if is_iso { Kind::Iso(part, encoding) } else { Kind::Standard(encoding) }))
    }
}

impl fmt::Display for Charset {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            Kind::Utf8 => f.write_str("UTF-8"),
            Kind::Standard(encoding) => f.write_str(encoding.name()),
            Kind::Iso(part, _) => write!(f, "ISO-8859-{part}"),
            Kind::Oem(page) => write!(f, "CP{page}"),
        }
    }
}

/// Turns a terminal's bytes into UTF-8, for a decoder or a connection, and back.
///
/// ```
/// let mut converter = vtin_pump::Converter::new("EUC-JP".parse()?);
/// assert_eq!(converter.to_utf8(b"\x1b[A\xa4", 0), b"\x1b[A");
/// assert_eq!(converter.to_utf8(b"\xdb", 10), "ほ".as_bytes());
/// # Ok::<(), vtin_pump::UnknownCharset>(())
/// ```
pub struct Converter {
    pub(crate) charset: Charset,
    upper_half: Option<Box<[Option<char>; 128]>>,
    multibyte: Option<encoding_rs::Decoder>,
    /// How many bytes of an X10 mouse report have come.
    mouse_len: usize,
    latest: u64,
    /// The latest result.
    pub(crate) out: Vec<u8>,
}

impl fmt::Debug for Converter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Converter").field("charset", &self.charset).finish_non_exhaustive()
    }
}

impl Converter {
    /// A converter that has seen nothing yet.
    pub fn new(charset: Charset) -> Self {
        let multibyte = charset.multibyte().map(Encoding::new_decoder_without_bom_handling);
        let upper_half = charset.upper_half().map(Box::new);
        Converter { charset, upper_half, multibyte, mouse_len: 0, latest: 0, out: Vec::new() }
    }

    /// Converts one read, which arrived at `now`, in milliseconds. A part of a character waits for the next read;
    /// at the end of input, that is an empty one at `u64::MAX`. What is no character becomes a byte that is no UTF-8.
    pub fn to_utf8<'a>(&'a mut self, bytes: &'a [u8], now: u64) -> &'a [u8] {
        if self.charset == Charset::UTF8 {
            return bytes;
        }
        self.out.clear();
        let silence = now.saturating_sub(std::mem::replace(&mut self.latest, now));
        // In a paste, a read may be late because the host was busy.
        if silence >= CHARACTER_TIMEOUT_MS && bytes.len() <= 4 {
            self.convert(&[], true);
        }
        if silence >= X10_MOUSE_TIMEOUT_MS && self.mouse_len >= X10_MOUSE.len() {
            self.mouse_len = 0;
        }
        let mut from = 0;
        for (at, &byte) in bytes.iter().enumerate() {
            if self.is_mouse_value(byte) {
                self.convert(&bytes[from..at], false);
                self.out.push(byte);
                from = at + 1;
            }
        }
        self.convert(&bytes[from..], false);
        &self.out
    }

    fn is_mouse_value(&mut self, byte: u8) -> bool {
        let is_value = self.mouse_len >= X10_MOUSE.len() && byte != X10_MOUSE[0];
        self.mouse_len = match X10_MOUSE.get(self.mouse_len) {
            _ if byte == X10_MOUSE[0] => 1,
            Some(&next) if next != byte => 0,
            _ => (self.mouse_len + 1) % (X10_MOUSE.len() + 3),
        };
        is_value
    }

    fn convert(&mut self, mut bytes: &[u8], is_last: bool) {
        if let Some(upper_half) = &self.upper_half {
            for &byte in bytes {
                match byte.checked_sub(0x80).map(|at| upper_half[usize::from(at)]) {
                    // ASCII, and the 8-bit controls that begin and end a sequence.
                    None | Some(Some('\u{8f}' | '\u{90}' | '\u{9b}'..='\u{9d}' | '\u{9f}')) => self.out.push(byte),
                    Some(Some(character)) => self.out.extend(character.encode_utf8(&mut [0; 4]).bytes()),
                    Some(None) => self.out.push(BROKEN),
                }
            }
        }
        let Some(decoder) = &mut self.multibyte else { return };
        loop {
            let mut room = [0; 1024];
            let (result, read, len) = decoder.decode_to_utf8_without_replacement(bytes, &mut room, is_last);
            self.out.extend_from_slice(&room[..len]);
            bytes = &bytes[read..];
            match result {
                DecoderResult::InputEmpty => break,
                DecoderResult::Malformed(..) => self.out.push(BROKEN),
                DecoderResult::OutputFull => {}
            }
        }
        if is_last {
            *decoder = decoder.encoding().new_decoder_without_bom_handling();
        }
    }

    /// The other way, for whole characters. One that the charset lacks becomes `?`, and what is no UTF-8 stays.
    pub fn to_charset<'a>(&'a mut self, bytes: &'a [u8]) -> &'a [u8] {
        if self.charset == Charset::UTF8 {
            return bytes;
        }
        self.out.clear();
        for chunk in bytes.utf8_chunks() {
            chunk.valid().chars().for_each(|character| self.encode(character));
            self.out.extend_from_slice(chunk.invalid());
        }
        &self.out
    }

    fn encode(&mut self, character: char) {
        if character.is_ascii() {
            self.out.push(character as u8);
        } else if let Some(encoding) = self.charset.multibyte() {
            let (mut text, mut room) = ([0; 4], [0; 8]);
            let text = character.encode_utf8(&mut text);
            let (result, _, len) = encoding.new_encoder().encode_from_utf8_without_replacement(text, &mut room, true);
            self.out.extend_from_slice(if result == EncoderResult::InputEmpty { &room[..len] } else { b"?" });
        } else {
            let at = self.upper_half.iter().flat_map(|half| half.iter()).position(|own| *own == Some(character));
            self.out.push(at.map_or(b'?', |at| at as u8 | 0x80));
        }
    }
}
