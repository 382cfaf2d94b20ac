//! The `serde` feature. An event borrows its payloads, so it goes through a twin that has any type for them.

use core::fmt;

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use crate::console::KeyRecord;
use crate::*;

struct Text<T, E>(&'static str, fn(&str) -> Result<T, E>);

impl<T, E: fmt::Display> de::Visitor<'_> for Text<T, E> {
    type Value = T;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.0)
    }

    fn visit_str<Error: de::Error>(self, text: &str) -> Result<T, Error> {
        self.1(text).map_err(Error::custom)
    }
}

macro_rules! as_text {
    ($($type:ty, $what:literal, $parse:expr;)*) => {$(
        impl Serialize for $type {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.collect_str(self)
            }
        }

        impl<'de> Deserialize<'de> for $type {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                deserializer.deserialize_str(Text($what, $parse))
            }
        }
    )*};
}

as_text! {
    Shortcut, "a shortcut", str::parse;
    Binding, "a shortcut, a click, or a sequence of those", str::parse;
    Key, "a key", |text| (text == "none").then_some(Key::None).or(shortcut::parse::key(text)).ok_or("unknown key");
}

/// A string where the format is for people and the bytes are UTF-8.
#[derive(Debug)]
pub struct Payload<'a>(pub &'a [u8]);

impl Serialize for Payload<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match str::from_utf8(self.0) {
            Ok(text) if serializer.is_human_readable() => serializer.serialize_str(text),
            _ => serializer.serialize_bytes(self.0),
        }
    }
}

/// Defines the twin, and both ways between it and an event. `Variant { plain fields; payloads } <=> (the event)`.
macro_rules! twin {
    ($twin:ident of $original:ident { $($variant:ident { $($field:ident: $type:ty),*; $($payload:ident),* } <=> ($($shape:tt)*),)* }) => {
        // Formats with no names count the variants, so new ones go last.
        #[derive(Debug, Serialize, Deserialize)]
        #[serde(rename_all = "snake_case")]
        #[allow(missing_docs, reason = "each part is its original's")]
        pub enum $twin<P> {
            $($variant { $($field: $type,)* $($payload: P,)* },)*
        }

        impl<P: AsRef<[u8]>> $twin<P> {
            /// `None` if a key's text is not UTF-8.
            pub fn original(&self) -> Option<$original<'_>> {
                Some(match self {
                    $(Self::$variant { $($field,)* $($payload,)* } => {
                        let ($($field,)* $($payload,)*) = ($(*$field,)* $(Borrowed::of($payload.as_ref())?,)*);
                        $($shape)*
                    })*
                })
            }
        }

        impl Serialize for $original<'_> {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                match *self {
                    $($($shape)* => $twin::<Payload<'_>>::$variant { $($field,)* $($payload: Payload(Borrowed::bytes($payload)),)* },)*
                }
                .serialize(serializer)
            }
        }
    };
}

/// The types of payloads.
trait Borrowed<'a>: Sized {
    fn of(bytes: &'a [u8]) -> Option<Self>;
    fn bytes(self) -> &'a [u8];
}

impl<'a> Borrowed<'a> for &'a [u8] {
    fn of(bytes: &'a [u8]) -> Option<Self> {
        Some(bytes)
    }

    fn bytes(self) -> &'a [u8] {
        self
    }
}

impl<'a> Borrowed<'a> for &'a str {
    fn of(bytes: &'a [u8]) -> Option<Self> {
        str::from_utf8(bytes).ok()
    }

    fn bytes(self) -> &'a [u8] {
        self.as_bytes()
    }
}

impl<'a> Borrowed<'a> for Params<'a> {
    fn of(bytes: &'a [u8]) -> Option<Self> {
        Some(Params::new(bytes))
    }

    fn bytes(self) -> &'a [u8] {
        self.as_bytes()
    }
}

twin!(Twin of Event {
    Key { action: KeyAction, key: Key, mods: Mods, locks: Locks, shifted: Option<Key>, base: Option<Key>, count: u16,
        record: Option<KeyRecord>; text }
        <=> (Event::Key(KeyEvent { action, key, mods, locks, text, shifted, base, count, record })),
    Mouse { action: MouseAction, mods: Mods, x: i32, y: i32, pixels: bool; }
        <=> (Event::Mouse(MouseEvent { action, mods, x, y, pixels })),
    MouseLeave { ; } <=> (Event::MouseLeave),
    Click { click: Click; } <=> (Event::Click(click)),
    Hold { click: Click; } <=> (Event::Hold(click)),
    Paste { dropped: u64, more: bool, unterminated: bool, guessed: bool; text, mime }
        <=> (Event::Paste(Paste { text, dropped, more, unterminated, guessed, mime })),
    Focus { focused: bool; } <=> (Event::Focus(focused)),
    Resize { size: Size; } <=> (Event::Resize(size)),
    Scheme { scheme: Scheme; } <=> (Event::Scheme(scheme)),
    Unknown { introducer: Introducer; text } <=> (Event::Unknown(Unknown { introducer, text })),
    Dropped { reason: DropReason, len: u64; } <=> (Event::Dropped(Dropped { reason, len })),
    Visibility { visible: bool; } <=> (Event::Visibility(visible)),
    Resumed { ; } <=> (Event::Resumed),
    Cursor { x: i32, y: i32; } <=> (Event::Reply(Reply::Cursor { x, y })),
    Da1 { ; params } <=> (Event::Reply(Reply::Da1(params))),
    Da2 { ; params } <=> (Event::Reply(Reply::Da2(params))),
    Status { ; params } <=> (Event::Reply(Reply::Status(params))),
    Window { ; params } <=> (Event::Reply(Reply::Window(params))),
    ModifyKeys { ; params } <=> (Event::Reply(Reply::ModifyKeys(params))),
    Da3 { ; text } <=> (Event::Reply(Reply::Da3(text))),
    Version { ; text } <=> (Event::Reply(Reply::Version(text))),
    Graphics { ; text } <=> (Event::Reply(Reply::Graphics(text))),
    Setting { failed: bool; text } <=> (Event::Reply(Reply::Setting { text, failed })),
    Mode { number: u32, private: bool, state: ModeState; } <=> (Event::Reply(Reply::Mode { number, private, state })),
    Keyboard { flags: u32; } <=> (Event::Reply(Reply::Keyboard(flags))),
    Termcap { failed: bool; name, text } <=> (Event::Reply(Reply::Termcap { name, text, failed })),
    Color { slot: ColorSlot, rgb: [u16; 3]; } <=> (Event::Reply(Reply::Color { slot, rgb })),
    Clipboard { ; selection, text } <=> (Event::Reply(Reply::Clipboard { selection, text })),
    SixelColors { count: u32; } <=> (Event::Reply(Reply::SixelColors(count))),
    SixelSize { width: u32, height: u32; } <=> (Event::Reply(Reply::SixelSize { width, height })),
    Transfer { status: TransferStatus, primary: bool, write: bool; mime, text, token }
        <=> (Event::Reply(Reply::Transfer(Transfer { status, mime, text, token, primary, write }))),
});
