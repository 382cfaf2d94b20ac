//! An event as one JSON object, with the words and attribute names of its event line.

use std::fmt::{self, Display, Formatter, Write};

use vtin::{Button, Click, Event, KeyEvent, Mods, MouseAction, MouseEvent, Params, Reply};

use crate::kind::{KINDS, kind_of};

pub(crate) struct Json<'a>(pub(crate) &'a Event<'a>);

/// An event with the binding that it is.
pub(crate) struct Named<'a>(pub(crate) &'a str, pub(crate) &'a Event<'a>);

/// Writes the members that follow `type`.
pub(crate) struct Object<'a, 'b>(pub(crate) &'a mut Formatter<'b>);

impl Object<'_, '_> {
    /// A number or a boolean.
    pub(crate) fn bare(&mut self, name: &str, value: impl Display) -> fmt::Result {
        write!(self.0, ",\"{name}\":{value}")
    }

    fn flag(&mut self, name: &str, set: bool) -> fmt::Result {
        if set { self.bare(name, true) } else { Ok(()) }
    }

    pub(crate) fn word(&mut self, name: &str, value: impl Display) -> fmt::Result {
        self.text(name, value.to_string().as_bytes())
    }

    /// A list of the words that `value` joins with `+`.
    fn words(&mut self, name: &str, value: impl Display) -> fmt::Result {
        let quoted: Vec<_> = value.to_string().split_terminator('+').map(|word| format!("\"{word}\"")).collect();
        self.bare(name, format_args!("[{}]", quoted.join(",")))
    }

    /// Bytes that are not UTF-8 become U+FFFD, and all bytes are given again as `NAME_hex`.
    fn text(&mut self, name: &str, bytes: &[u8]) -> fmt::Result {
        write!(self.0, ",\"{name}\":\"")?;
        for character in String::from_utf8_lossy(bytes).chars() {
            match character {
                '"' | '\\' => write!(self.0, "\\{character}"),
                _ if character.is_control() || matches!(character, '\u{2028}' | '\u{2029}') => {
                    write!(self.0, "\\u{:04x}", u32::from(character))
                }
                _ => self.0.write_char(character),
            }?;
        }
        if str::from_utf8(bytes).is_err() {
            write!(self.0, "\",\"{name}_hex\":\"")?;
            bytes.iter().try_for_each(|byte| write!(self.0, "{byte:02x}"))?;
        }
        self.0.write_char('"')
    }

    fn key(&mut self, key: &KeyEvent<'_>) -> fmt::Result {
        self.word("action", key.action)?;
        self.word("key", key.key)?;
        self.words("mods", key.mods)?;
        self.text("text", key.text.as_bytes())?;
        key.shifted.map_or(Ok(()), |shifted| self.word("shifted", shifted))?;
        key.base.map_or(Ok(()), |base| self.word("base", base))?;
        if !key.locks.is_empty() {
            self.words("locks", key.locks)?;
        }
        if key.count > 1 {
            self.bare("count", key.count)?;
        }
        key.record.map_or(Ok(()), |record| self.bare("vk", record.virtual_key).and(self.bare("scan", record.scan_code)))
    }

    fn position(&mut self, mods: Mods, x: i32, y: i32, pixels: bool) -> fmt::Result {
        self.words("mods", mods)?;
        self.bare("x", x)?;
        self.bare("y", y)?;
        if pixels { self.word("unit", "px") } else { Ok(()) }
    }

    fn mouse(&mut self, mouse: &MouseEvent) -> fmt::Result {
        let (action, name, value): (_, _, &dyn Display) = match &mouse.action {
            MouseAction::Press(button) => ("press", "button", button),
            MouseAction::Release(button) => ("release", "button", button),
            MouseAction::Drag(button) => ("drag", "button", button),
            MouseAction::Wheel(direction) => ("wheel", "direction", direction),
            _ => ("move", "button", &Button::None),
        };
        self.word("action", action)?;
        self.word(name, value)?;
        self.position(mouse.mods, mouse.x, mouse.y, mouse.pixels)
    }

    fn click(&mut self, click: &Click) -> fmt::Result {
        self.word("button", click.button)?;
        self.position(click.mods, click.x, click.y, click.pixels)?;
        self.bare("count", click.count)
    }

    fn params(&mut self, kind: &str, params: Params<'_>) -> fmt::Result {
        self.word("kind", kind)?;
        self.bare("params", format_args!("[{}]", params.to_string().replace(';', ",")))
    }

    fn string(&mut self, kind: &str, text: &[u8], failed: bool) -> fmt::Result {
        self.word("kind", kind)?;
        self.text("text", text)?;
        self.flag("failed", failed)
    }

    fn reply(&mut self, reply: Reply<'_>) -> fmt::Result {
        match reply {
            Reply::Cursor { x, y } => self.word("kind", "cursor").and(self.bare("x", x)).and(self.bare("y", y)),
            Reply::Da1(params) => self.params("da1", params),
            Reply::Da2(params) => self.params("da2", params),
            Reply::Status(params) => self.params("status", params),
            Reply::Window(params) => self.params("window", params),
            Reply::ModifyKeys(params) => self.params("modifykeys", params),
            Reply::Da3(text) => self.string("da3", text, false),
            Reply::Version(text) => self.string("version", text, false),
            Reply::Graphics(text) => self.string("graphics", text, false),
            Reply::Setting { text, failed } => self.string("setting", text, failed),
            Reply::Termcap { name, text, failed } => self.string("termcap", text, failed).and(self.text("name", name)),
            Reply::Clipboard { selection, text } => {
                self.string("clipboard", text, false).and(self.text("selection", selection))
            }
            Reply::Mode { number, private, state } => {
                self.word("kind", "mode").and(self.bare("mode", number)).and(self.bare("private", private))?;
                self.word("state", state)
            }
            Reply::Keyboard(flags) => self.word("kind", "keyboard").and(self.bare("flags", flags)),
            Reply::Color { slot, rgb: [red, green, blue] } => {
                self.word("kind", "color").and(self.word("slot", slot))?;
                self.bare("rgb", format_args!("[{red},{green},{blue}]"))
            }
            Reply::SixelColors(count) => self.word("kind", "sixel").and(self.bare("colors", count)),
            Reply::SixelSize { width, height } => {
                self.word("kind", "sixel").and(self.bare("width", width)).and(self.bare("height", height))
            }
            Reply::Transfer(transfer) => {
                self.string("transfer", transfer.text, false).and(self.word("status", transfer.status))?;
                self.text("mime", transfer.mime).and(self.text("token", transfer.token))?;
                self.flag("primary", transfer.primary).and(self.flag("write", transfer.write))
            }
            _ => self.word("line", reply),
        }
    }
}

impl Display for Json<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.members(f).and_then(|()| f.write_char('}'))
    }
}

impl Display for Named<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        Json(self.1).members(f)?;
        Object(f).word("binding", self.0).and_then(|()| f.write_char('}'))
    }
}

impl Json<'_> {
    /// All but the closing brace.
    fn members(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{{\"type\":\"{}\"", KINDS[kind_of(self.0)].0)?;
        let mut object = Object(f);
        match *self.0 {
            Event::Key(key) => object.key(&key),
            Event::Mouse(mouse) => object.mouse(&mouse),
            Event::MouseLeave => object.word("action", "leave"),
            Event::Click(click) | Event::Hold(click) => object.click(&click),
            Event::Paste(paste) => {
                object.bare("len", paste.text.len()).and(object.text("text", paste.text))?;
                if paste.dropped > 0 {
                    object.bare("dropped", paste.dropped)?;
                }
                if !paste.mime.is_empty() {
                    object.text("mime", paste.mime)?;
                }
                object.flag("guessed", paste.guessed)?;
                object.flag("more", paste.more).and(object.flag("unterminated", paste.unterminated))
            }
            Event::Focus(focused) => object.bare("focused", focused),
            Event::Visibility(visible) => object.bare("visible", visible),
            Event::Resumed => Ok(()),
            Event::Resize(size) => {
                object.bare("columns", size.columns).and(object.bare("rows", size.rows))?;
                object.bare("pixel_width", size.pixel_width).and(object.bare("pixel_height", size.pixel_height))
            }
            Event::Scheme(scheme) => object.word("scheme", scheme),
            Event::Reply(reply) => object.reply(reply),
            Event::Unknown(unknown) => {
                object.word("introducer", unknown.introducer).and(object.text("text", unknown.text))
            }
            Event::Dropped(dropped) => object.word("reason", dropped.reason).and(object.bare("len", dropped.len)),
            other => object.word("line", other),
        }
    }
}
