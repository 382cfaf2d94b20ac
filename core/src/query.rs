//! The questions that a terminal answers.

use core::fmt::{self, Display, Formatter};

use crate::protocol::base64::Base64;
use crate::{ColorSlot, Event, Reply};

/// A question for the terminal. Its `Display` is the string to write.
///
/// A terminal ignores a query that it does not know. Follow it with [`Query::Da1`], which all of them answer:
/// if that answer comes first, no other will.
///
/// ```
/// assert_eq!(vtin::Query::Mode(2026).to_string(), "\x1b[?2026$p");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Query<'a> {
    /// The cursor's position. Tell the decoder with [`set_cursor_queries`](crate::Decoder::set_cursor_queries).
    Cursor,
    /// Primary device attributes.
    Da1,
    /// Secondary device attributes.
    Da2,
    /// Tertiary device attributes.
    Da3,
    /// The operating status.
    Status,
    /// The state of a DEC private mode, such as 2026.
    Mode(u32),
    /// The state of an ANSI mode.
    AnsiMode(u32),
    /// The kitty keyboard flags in force.
    Keyboard,
    /// The level of modifyOtherKeys.
    ModifyOtherKeys,
    /// The text area's size in pixels.
    WindowPixels,
    /// A cell's size in pixels.
    CellPixels,
    /// The text area's size in cells.
    WindowCells,
    /// The terminal's name and version.
    Version,
    /// A terminfo capability, by name.
    Termcap(&'a str),
    /// A setting, named by the end of the control function that sets it: `m` for SGR.
    Setting(&'a str),
    /// A colour.
    Color(ColorSlot),
    /// A selection's contents: `c` for the clipboard, `p` for the primary selection. The terminal may ask the user
    /// first, so a fence does not bound it.
    Clipboard(&'a str),
    /// Whether the kitty graphics protocol is there.
    Graphics,
    /// The colour scheme, answered by [`Event::Scheme`].
    Scheme,
    /// The cursor's position (DECXCPR), in a form that cannot be taken for F3.
    ExtendedCursor,
    /// Whether the window can be seen, answered by [`Event::Visibility`].
    Visibility,
    /// How many colours a sixel image can have.
    SixelColors {
        /// The most that the terminal could be set to, and not what it is set to.
        maximum: bool,
    },
    /// How large a sixel image can be.
    SixelSize {
        /// The most that the terminal could be set to, and not what it is set to.
        maximum: bool,
    },
    /// The default text colour, as iTerm2 has it: palette entry -1.
    ItermForeground,
    /// The default background, as iTerm2 has it: palette entry -2.
    ItermBackground,
    /// The clipboard's contents in these MIME types, with spaces between them; `.` lists the types. The answer is the
    /// first [`Reply::Transfer`] of several. The terminal may ask the user first, so a fence does not bound it.
    TypedClipboard(&'a str),
    /// Whether the background is dark or light: by the colour scheme where the terminal has one, and else by the
    /// background's colour. It is both those questions, and [`Request::answer`](crate::Request::answer) makes an
    /// [`Event::Scheme`] of either reply.
    Appearance,
}

impl<'a> Query<'a> {
    /// The same query with its name, if it has one, replaced; see [`Event::map_payloads`].
    pub fn map_name<'b>(self, replace: impl FnOnce(&'a str) -> &'b str) -> Query<'b> {
        match self {
            Query::Termcap(name) => Query::Termcap(replace(name)),
            Query::Setting(name) => Query::Setting(replace(name)),
            Query::Clipboard(name) => Query::Clipboard(replace(name)),
            Query::Mode(number) => Query::Mode(number),
            Query::AnsiMode(number) => Query::AnsiMode(number),
            Query::Color(slot) => Query::Color(slot),
            Query::Cursor => Query::Cursor,
            Query::Da1 => Query::Da1,
            Query::Da2 => Query::Da2,
            Query::Da3 => Query::Da3,
            Query::Status => Query::Status,
            Query::Keyboard => Query::Keyboard,
            Query::ModifyOtherKeys => Query::ModifyOtherKeys,
            Query::WindowPixels => Query::WindowPixels,
            Query::CellPixels => Query::CellPixels,
            Query::WindowCells => Query::WindowCells,
            Query::Version => Query::Version,
            Query::Graphics => Query::Graphics,
            Query::Scheme => Query::Scheme,
            Query::Appearance => Query::Appearance,
            Query::ExtendedCursor => Query::ExtendedCursor,
            Query::Visibility => Query::Visibility,
            Query::SixelColors { maximum } => Query::SixelColors { maximum },
            Query::SixelSize { maximum } => Query::SixelSize { maximum },
            Query::ItermForeground => Query::ItermForeground,
            Query::ItermBackground => Query::ItermBackground,
            Query::TypedClipboard(types) => Query::TypedClipboard(replace(types)),
        }
    }

    /// Whether `event` answers this query. A refusal is an answer too.
    pub fn is_answered_by(&self, event: &Event<'_>) -> bool {
        let Event::Reply(reply) = *event else {
            return matches!(
                (self, event),
                (Query::Scheme | Query::Appearance, Event::Scheme(_)) | (Query::Visibility, Event::Visibility(_))
            );
        };
        match (*self, reply) {
            (Query::Mode(asked), Reply::Mode { number, private: true, .. })
            | (Query::AnsiMode(asked), Reply::Mode { number, private: false, .. }) => asked == number,
            (Query::ModifyOtherKeys, Reply::ModifyKeys(params)) | (Query::WindowPixels, Reply::Window(params)) => {
                params.get(0) == Some(4)
            }
            (Query::CellPixels, Reply::Window(params)) => params.get(0) == Some(6),
            (Query::WindowCells, Reply::Window(params)) => params.get(0) == Some(8),
            (Query::Termcap(asked), Reply::Termcap { name, .. }) => name.is_empty() || name == asked.as_bytes(),
            (Query::Color(asked), Reply::Color { slot, .. }) => asked == slot,
            // Higher numbers are private reports, about a printer or a keyboard.
            (Query::Status, Reply::Status(params)) => params.get(0) < Some(10),
            (Query::TypedClipboard(_), Reply::Transfer(transfer)) => !transfer.write && transfer.token.is_empty(),
            (Query::Cursor | Query::ExtendedCursor, Reply::Cursor { .. })
            | (Query::ItermForeground, Reply::Color { slot: ColorSlot::Foreground, .. })
            | (Query::ItermBackground | Query::Appearance, Reply::Color { slot: ColorSlot::Background, .. })
            | (Query::SixelColors { .. }, Reply::SixelColors(_))
            | (Query::SixelSize { .. }, Reply::SixelSize { .. })
            | (Query::Da1, Reply::Da1(_))
            | (Query::Da2, Reply::Da2(_))
            | (Query::Da3, Reply::Da3(_))
            | (Query::Keyboard, Reply::Keyboard(_))
            | (Query::Version, Reply::Version(_))
            | (Query::Setting(_), Reply::Setting { .. })
            | (Query::Clipboard(_), Reply::Clipboard { .. })
            | (Query::Graphics, Reply::Graphics(_)) => true,
            _ => false,
        }
    }
}

impl Display for Query<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        // OSC queries end in BEL: urxvt answers ST with half of it.
        match *self {
            Query::Cursor => f.write_str("\x1b[6n"),
            Query::Da1 => f.write_str("\x1b[c"),
            Query::Da2 => f.write_str("\x1b[>c"),
            Query::Da3 => f.write_str("\x1b[=c"),
            Query::Status => f.write_str("\x1b[5n"),
            Query::Mode(number) => write!(f, "\x1b[?{number}$p"),
            Query::AnsiMode(number) => write!(f, "\x1b[{number}$p"),
            Query::Keyboard => f.write_str("\x1b[?u"),
            Query::ModifyOtherKeys => f.write_str("\x1b[?4m"),
            Query::WindowPixels => f.write_str("\x1b[14t"),
            Query::CellPixels => f.write_str("\x1b[16t"),
            Query::WindowCells => f.write_str("\x1b[18t"),
            Query::Version => f.write_str("\x1b[>0q"),
            Query::Termcap(name) => {
                f.write_str("\x1bP+q")?;
                name.bytes().try_for_each(|byte| write!(f, "{byte:02x}"))?;
                f.write_str("\x1b\\")
            }
            Query::Setting(name) => write!(f, "\x1bP$q{}\x1b\\", Printable(name)),
            Query::Color(ColorSlot::Palette(index)) => write!(f, "\x1b]4;{index};?\x07"),
            Query::Color(slot) => write!(f, "\x1b]{};?\x07", slot.osc()),
            Query::Clipboard(selection) => write!(f, "\x1b]52;{};?\x07", Printable(selection)),
            Query::Graphics => f.write_str("\x1b_Gi=31,s=1,v=1,a=q,t=d,f=24;AAAA\x1b\\"),
            Query::Scheme => f.write_str("\x1b[?996n"),
            Query::Appearance => write!(f, "{}{}", Query::Scheme, Query::Color(ColorSlot::Background)),
            Query::ExtendedCursor => f.write_str("\x1b[?6n"),
            Query::Visibility => f.write_str("\x1b[?998n"),
            Query::SixelColors { maximum } => write!(f, "\x1b[?1;{};0S", if maximum { 4 } else { 1 }),
            Query::SixelSize { maximum } => write!(f, "\x1b[?2;{};0S", if maximum { 4 } else { 1 }),
            Query::ItermForeground => f.write_str("\x1b]4;-1;?\x07"),
            Query::ItermBackground => f.write_str("\x1b]4;-2;?\x07"),
            Query::TypedClipboard(types) => write!(f, "\x1b]5522;type=read;{}\x1b\\", Base64(types.as_bytes())),
        }
    }
}

/// A name without the characters that could end the string around it, or begin another field.
struct Printable<'a>(&'a str);

impl Display for Printable<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.0
            .split(|character: char| character.is_control() || character == ';')
            .try_for_each(|part| f.write_str(part))
    }
}
