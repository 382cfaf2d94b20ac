//! Event lines: head words, then `name=value` attributes, each left out when it has nothing to say.

use core::fmt::{self, Display, Formatter, Write};

use super::*;

/// Bytes with the escapes of event lines and traces, so that they cannot act on the terminal that shows them.
///
/// ```
/// assert_eq!(vtin::Escaped(b"\x1b[A\xff").to_string(), r"\e[A\xff");
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Escaped<'a>(pub &'a [u8]);

impl Display for Escaped<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let hex = |f: &mut Formatter<'_>, bytes: &[u8]| bytes.iter().try_for_each(|byte| write!(f, "\\x{byte:02x}"));
        for chunk in self.0.utf8_chunks() {
            for character in chunk.valid().chars() {
                match character {
                    '\x1b' => f.write_str("\\e"),
                    '\r' => f.write_str("\\r"),
                    '\n' => f.write_str("\\n"),
                    '\t' => f.write_str("\\t"),
                    '\\' => f.write_str("\\\\"),
                    '"' => f.write_str("\\\""),
                    _ if character.is_control() => hex(f, character.encode_utf8(&mut [0; 4]).as_bytes()),
                    _ => f.write_char(character),
                }?;
            }
            hex(f, chunk.invalid())?;
        }
        Ok(())
    }
}

/// Text as it is. A `str` would bring the code that pads it into every program, a hundredth of a small one.
struct Word<'a>(&'a str);

impl Display for Word<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(self.0)
    }
}

fn quoted(f: &mut Formatter<'_>, name: &str, text: &[u8]) -> fmt::Result {
    if text.is_empty() { Ok(()) } else { write!(f, " {}=\"{}\"", Word(name), Escaped(text)) }
}

fn attribute(f: &mut Formatter<'_>, name: &str, value: Option<impl Display>) -> fmt::Result {
    value.map_or(Ok(()), |value| write!(f, " {}={value}", Word(name)))
}

/// Each width of number would bring its own printer into every program.
fn wide(number: impl Into<u64>) -> u64 {
    number.into()
}

fn flag(f: &mut Formatter<'_>, name: &str, set: bool) -> fmt::Result {
    attribute(f, name, set.then_some(1))
}

fn joined(f: &mut Formatter<'_>, separator: &str, items: impl Iterator<Item = impl Display>) -> fmt::Result {
    items.enumerate().try_for_each(|(index, item)| write!(f, "{}{item}", Word(if index == 0 { "" } else { separator })))
}

/// Whether a character shows as something: not a control, space, format, selector or private-use character.
fn prints(character: char) -> bool {
    !character.is_control()
        && !matches!(u32::from(character),
            0x20 | 0xa0 | 0xad | 0x34f | 0x61c | 0x1680 | 0x180b..=0x180f | 0x2000..=0x200f | 0x2028..=0x202f
            | 0x205f..=0x206f | 0x3000 | 0xe000..=0xf8ff | 0xfdd0..=0xfdef | 0xfe00..=0xfe0f | 0xfeff | 0xfff9..=0xfffb
            | 0xfffe | 0xffff | 0xe0000..)
}

impl Display for Key {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match *self {
            Key::Char(' ') => f.write_str("space"),
            Key::Char('+') => f.write_str("plus"),
            Key::Char(character) if prints(character) => f.write_char(character),
            Key::Char(character) => write!(f, "U+{:04X}", u32::from(character)),
            named => f.write_str(named.name().unwrap_or_default()),
        }
    }
}

/// Each modifier followed by `+`, ready for a key or button to follow.
impl Display for Mods {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        Mods::NAMES.iter().filter(|(one, _)| self.contains(*one)).try_for_each(|(_, name)| write!(f, "{}+", Word(name)))
    }
}

impl Display for Locks {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let names = [(Locks::CAPS, "caps"), (Locks::NUM, "num"), (Locks::SCROLL, "scroll")];
        joined(f, "+", names.iter().filter(|(one, _)| self.contains(*one)).map(|(_, name)| Word(name)))
    }
}

impl Display for Params<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        joined(f, ";", self.iter().map(wide))
    }
}

impl Display for ColorSlot {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            ColorSlot::Palette(index) => index.fmt(f),
            _ => {
                ColorSlot::NUMBERED.iter().filter(|(slot, _)| slot == self).try_for_each(|(_, name)| f.write_str(name))
            }
        }
    }
}

macro_rules! display_words {
    ($($type:ident { $($variant:ident $word:literal),* })*) => {$(
        impl Display for $type {
            fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
                f.write_str(match self { $($type::$variant => $word),* })
            }
        }
    )*};
}

display_words! {
    KeyAction { Press "press", Repeat "repeat", Release "release" }
    Button {
        None "none", Left "left", Middle "middle", Right "right", Back "back", Forward "forward",
        Button10 "button10", Button11 "button11"
    }
    Direction { Up "up", Down "down", Left "left", Right "right" }
    Scheme { Dark "dark", Light "light" }
    ModeState { Unknown "unknown", Set "set", Reset "reset", AlwaysSet "always-set", AlwaysReset "always-reset" }
    Introducer { Csi "csi", Ss3 "ss3", Osc "osc", Dcs "dcs", Apc "apc", Defined "defined" }
    TransferStatus {
        Start "start", Data "data", Done "done", Unsupported "unsupported", Denied "denied", Busy "busy", Failed "failed"
    }
    DropReason { TooLong "too-long", Malformed "malformed", Incomplete "incomplete", Utf8 "utf8" }
}

impl Display for KeyEvent<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "key {} {}{}", self.action, self.mods, self.key)?;
        quoted(f, "text", self.text.as_bytes())?;
        attribute(f, "shifted", self.shifted)?;
        attribute(f, "base", self.base)?;
        attribute(f, "locks", Some(self.locks).filter(|locks| !locks.is_empty()))?;
        attribute(f, "count", Some(wide(self.count)).filter(|&count| count > 1))?;
        attribute(f, "vk", self.record.map(|record| wide(record.virtual_key)).filter(|&code| code != 0))?;
        attribute(f, "scan", self.record.map(|record| wide(record.scan_code)).filter(|&code| code != 0))
    }
}

impl Display for MouseEvent {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let (verb, what): (&str, &dyn Display) = match &self.action {
            MouseAction::Press(button) => ("press", button),
            MouseAction::Release(button) => ("release", button),
            MouseAction::Drag(button) => ("drag", button),
            MouseAction::Move => ("move", &Button::None),
            MouseAction::Wheel(direction) => ("wheel", direction),
        };
        write!(f, "mouse {} {}{what} {},{}", Word(verb), self.mods, self.x, self.y)?;
        attribute(f, "unit", self.pixels.then_some(Word("px")))
    }
}

impl Display for Reply<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let numbers = |f: &mut Formatter<'_>, head, params: Params<'_>| {
            f.write_str(head)?;
            attribute(f, "params", Some(params).filter(|params| !params.as_bytes().is_empty()))
        };
        let string = |f: &mut Formatter<'_>, head, label: (&str, &[u8]), text, failed| {
            f.write_str(head)?;
            quoted(f, label.0, label.1)?;
            quoted(f, "text", text)?;
            flag(f, "failed", failed)
        };
        let unlabelled = ("", &b""[..]);
        f.write_str("reply ")?;
        match *self {
            Reply::Cursor { x, y } => write!(f, "cursor {x},{y}"),
            Reply::Da1(params) => numbers(f, "da1", params),
            Reply::Da2(params) => numbers(f, "da2", params),
            Reply::Status(params) => numbers(f, "status", params),
            Reply::Window(params) => numbers(f, "window", params),
            Reply::ModifyKeys(params) => numbers(f, "modifykeys", params),
            Reply::Da3(text) => string(f, "da3", unlabelled, text, false),
            Reply::Version(text) => string(f, "version", unlabelled, text, false),
            Reply::Graphics(text) => string(f, "graphics", unlabelled, text, false),
            Reply::Setting { text, failed } => string(f, "setting", unlabelled, text, failed),
            Reply::Termcap { name, text, failed } => string(f, "termcap", ("name", name), text, failed),
            Reply::Clipboard { selection, text } => string(f, "clipboard", ("selection", selection), text, false),
            Reply::Mode { number, private, state } => {
                write!(f, "mode {}{} state={state}", Word(if private { "?" } else { "" }), wide(number))
            }
            Reply::Keyboard(flags) => write!(f, "keyboard flags={}", wide(flags)),
            Reply::Color { slot, rgb: [r, g, b] } => write!(f, "color {slot} rgb={r:04x}/{g:04x}/{b:04x}"),
            Reply::SixelColors(count) => write!(f, "sixel colors={}", wide(count)),
            Reply::SixelSize { width, height } => write!(f, "sixel size={}x{}", wide(width), wide(height)),
            Reply::Transfer(transfer) => {
                write!(f, "transfer {}", transfer.status)?;
                quoted(f, "mime", transfer.mime)?;
                quoted(f, "text", transfer.text)?;
                quoted(f, "token", transfer.token)?;
                flag(f, "primary", transfer.primary)?;
                flag(f, "write", transfer.write)
            }
        }
    }
}

impl Display for Event<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Event::Key(key) => key.fmt(f),
            Event::Mouse(mouse) => mouse.fmt(f),
            Event::MouseLeave => f.write_str("mouse leave"),
            Event::Click(click) | Event::Hold(click) => {
                let is_click = matches!(self, Event::Click(_));
                let head = Word(if is_click { "click" } else { "hold" });
                write!(f, "{head} {}{} {},{}", click.mods, click.button, click.x, click.y)?;
                attribute(f, "count", is_click.then_some(wide(click.count)))?;
                attribute(f, "unit", click.pixels.then_some(Word("px")))
            }
            Event::Paste(paste) => {
                write!(f, "paste len={}", paste.text.len())?;
                quoted(f, "text", paste.text)?;
                attribute(f, "dropped", Some(paste.dropped).filter(|&dropped| dropped > 0))?;
                flag(f, "more", paste.more)?;
                flag(f, "unterminated", paste.unterminated)?;
                flag(f, "guessed", paste.guessed)?;
                quoted(f, "mime", paste.mime)
            }
            Event::Focus(focused) => f.write_str(if *focused { "focus in" } else { "focus out" }),
            Event::Resize(size) => {
                let [columns, rows, pixel_width, pixel_height] =
                    [size.columns, size.rows, size.pixel_width, size.pixel_height].map(wide);
                write!(f, "resize {columns}x{rows}")?;
                if (pixel_width | pixel_height) == 0 {
                    Ok(())
                } else {
                    write!(f, " pixels={pixel_width}x{pixel_height}")
                }
            }
            Event::Scheme(scheme) => write!(f, "scheme {scheme}"),
            Event::Reply(reply) => reply.fmt(f),
            Event::Unknown(unknown) => {
                write!(f, "unknown {}", unknown.introducer)?;
                quoted(f, "text", unknown.text)
            }
            Event::Dropped(dropped) => write!(f, "dropped {} len={}", dropped.reason, dropped.len),
            Event::Visibility(visible) => {
                f.write_str(if *visible { "visibility visible" } else { "visibility hidden" })
            }
            Event::Resumed => f.write_str("resumed"),
        }
    }
}
