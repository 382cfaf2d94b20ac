//! A decoder that is written to be read: it sees all the input at once, and shares only the event's type with vtin.
//!
//! It frames everything, and tells the meaning of what vtin has fast paths for. It knows the default options with
//! recovery and guessing off, and no time, and it stops at the first win32 report that is not a plain letter.

use vtin::console::KeyRecord;
use vtin::{
    Button, Direction, DropReason, Dropped, Event, Key, KeyAction, KeyEvent, Mods, MouseAction, MouseEvent, Paste,
    Reply,
};

const ASCII: &str = " !\"#$%&'()*+,-./0123456789:;<=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[\\]^_`abcdefghijklmnopqrstuvwxyz{|}~";

/// What the bytes at the front of the input are.
pub struct Piece<'a> {
    pub len: usize,
    event: Option<Event<'a>>,
    clipboard: Option<Vec<u8>>,
}

impl Piece<'_> {
    /// `None` for a sequence whose meaning is not written down here.
    pub fn event(&self) -> Option<Event<'_>> {
        self.clipboard.as_ref().map(|text| Event::Reply(Reply::Clipboard { selection: b"c", text })).or(self.event)
    }
}

fn piece<'a>(len: usize, event: impl Into<Option<Event<'a>>>) -> Piece<'a> {
    Piece { len, event: event.into(), clipboard: None }
}

fn dropped(reason: DropReason, len: usize) -> Piece<'static> {
    piece(len, Event::Dropped(Dropped::new(reason, len as u64)))
}

fn press(key: Key) -> Event<'static> {
    Event::Key(KeyEvent::new(key, Mods::empty()))
}

fn text_of(ascii: char) -> &'static str {
    &ASCII[ascii as usize - 0x20..][..1]
}

/// The piece at the front of `input`; `None` where this decoder does not know the way on.
pub fn next(input: &[u8], paste_cap: usize) -> Option<Piece<'_>> {
    Some(match input {
        [] | [0x1b, 0x1b, ..] | [0x8f | 0x90 | 0x9b | 0x9d | 0x9f, ..] | [0x1b, b'[', b'M' | b'[', ..] => return None,
        [0x1b, b'[', b'2', b'0', b'0', b'~', rest @ ..] => paste(rest, paste_cap),
        [0x1b, b'[', 0x20..0x7f, ..] => csi(&input[2..])?,
        [0x1b, b'O', last @ 0x40..0x7f, ..] => piece(3, letter_key(*last).map(press)),
        [0x1b, b'O', b' ' | b'0'..=b'9' | b';', ..] => return None,
        [0x1b, introducer @ (b']' | b'P' | b'_'), rest @ ..] if is_string(*introducer, rest)? => {
            string(*introducer, rest, paste_cap / 2)
        }
        [0x1b, rest @ ..] => {
            character(rest, Mods::ALT).map_or(piece(1, press(Key::Escape)), |key| Piece { len: key.len + 1, ..key })
        }
        _ => character(input, Mods::empty())
            .unwrap_or_else(|| dropped(DropReason::Utf8, input.utf8_chunks().next().unwrap().invalid().len())),
    })
}

/// One that begins as no known reply does is typing, unless it is text that ends as a string or goes on for long.
fn is_string(introducer: u8, rest: &[u8]) -> Option<bool> {
    let is_reply = match (introducer, rest) {
        (b']', [first, ..]) => first.is_ascii_digit() || b"lL".contains(first),
        (b'P', [first, ..]) => first.is_ascii_digit() || b">!=+$".contains(first),
        _ => rest.starts_with(b"G"),
    };
    let valid = rest.utf8_chunks().next().map_or("", |chunk| chunk.valid());
    let (text, after) = rest.split_at(valid.bytes().take_while(|byte| !byte.is_ascii_control()).count());
    let is_ended = after.starts_with(b"\x1b\\") || after.starts_with(b"\x07");
    match text.len() {
        _ if is_reply => Some(true),
        0 => Some(false),
        254..=256 if !is_ended => None,
        len => Some(is_ended || len > 256),
    }
}

fn character(input: &[u8], alt: Mods) -> Option<Piece<'_>> {
    let valid = input[..input.len().min(4)].utf8_chunks().next()?.valid();
    let character = valid.chars().next()?;
    let (key, mods) = match character {
        '\t' => (Key::Tab, Mods::empty()),
        '\r' => (Key::Enter, Mods::empty()),
        '\x7f' => (Key::Backspace, Mods::empty()),
        '\0' => (Key::Char(' '), Mods::CTRL),
        '\x01'..='\x1f' => (Key::Char(char::from(character as u8 + 0x40).to_ascii_lowercase()), Mods::CTRL),
        'A'..='Z' => (Key::Char(character.to_ascii_lowercase()), Mods::SHIFT),
        _ => (Key::Char(character), Mods::empty()),
    };
    let text = if alt.is_empty() && !character.is_control() { &valid[..character.len_utf8()] } else { "" };
    Some(piece(character.len_utf8(), Event::Key(KeyEvent::new(key, mods | alt).with_text(text))))
}

fn paste(rest: &[u8], cap: usize) -> Piece<'_> {
    let end = rest.windows(6).position(|window| window == b"\x1b[201~");
    let text = &rest[..end.unwrap_or(rest.len())];
    // Where the cut falls in text that is not UTF-8 is nobody's promise.
    let kept = if text.len() <= cap {
        Some(text.len())
    } else {
        str::from_utf8(text).ok().and_then(|text| (0..=cap).rfind(|&at| text.is_char_boundary(at)))
    };
    let event = kept.map(|kept| {
        let mut paste = Paste::new(&text[..kept]);
        (paste.dropped, paste.unterminated) = ((text.len() - kept) as u64, end.is_none());
        Event::Paste(paste)
    });
    piece(6 + text.len() + if end.is_some() { 6 } else { 0 }, event)
}

fn string(introducer: u8, rest: &[u8], cap: usize) -> Piece<'_> {
    let (body, after) =
        rest.split_at(rest.iter().take_while(|byte| !byte.is_ascii_control() || b"\t\r\n".contains(byte)).count());
    let (terminator_len, is_whole) = match after {
        [0x07, ..] => (1, true),
        [0x1b, b'\\', ..] => (2, true),
        [0x1b] => (1, false),
        _ => (0, false),
    };
    let len = 2 + body.len() + terminator_len;
    match body.strip_prefix(b"52;c;").filter(|_| introducer == b']') {
        _ if body.len() > cap => dropped(DropReason::TooLong, len),
        _ if !is_whole => dropped(DropReason::Incomplete, len),
        encoded => Piece { len, event: None, clipboard: encoded.and_then(base64) },
    }
}

/// Base64 with no padding and no line breaks.
fn base64(text: &[u8]) -> Option<Vec<u8>> {
    let digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    let mut bytes = Vec::new();
    for group in text.chunks(4) {
        let bits = group.iter().try_fold(0, |bits, &byte| Some(bits << 6 | digits.find(char::from(byte))? as u32))?;
        bytes.extend(&(bits << (32 - 6 * group.len())).to_be_bytes()[..group.len() - 1]);
    }
    (text.len() % 4 != 1).then_some(bytes)
}

fn csi(rest: &[u8]) -> Option<Piece<'_>> {
    let params = str::from_utf8(&rest[..rest.iter().take_while(|byte| matches!(byte, 0x20..0x40)).count()]).unwrap();
    let last = rest.get(params.len()).copied().filter(|byte| matches!(byte, 0x40..0x7f));
    if params.contains('$') || (params.ends_with([';', '-', '<']) && matches!(last, Some(b'N' | b'I'))) {
        return None;
    }
    let len = 2 + params.len() + usize::from(last.is_some());
    let event = match last {
        _ if len - 2 > 256 => return Some(dropped(DropReason::TooLong, len)),
        None => return Some(dropped(DropReason::Incomplete, len)),
        Some(b'_') => Some(win32_letter(params)?),
        // The release of a wheel step gives no event at all.
        Some(b'm') if params.starts_with('<') => Some(mouse(&params[1..], true)?),
        Some(b'M') if params.starts_with('<') => mouse(&params[1..], false),
        Some(last @ (b'I' | b'O')) if params.is_empty() => Some(Event::Focus(last == b'I')),
        Some(last) => key(params, last),
    };
    Some(piece(len, event))
}

/// At most `N` numbers between `separator`s, where an empty or missing one is 0.
fn numbers<const N: usize>(text: &str, separator: char) -> Option<[u32; N]> {
    let mut all = [0; N];
    for (index, field) in text.split(separator).enumerate() {
        let digit = |number: u32, digit: char| number.checked_mul(10)?.checked_add(digit.to_digit(10)?);
        *all.get_mut(index)? = field.chars().try_fold(0, digit).filter(|&number| number < 1 << 30)?;
    }
    Some(all)
}

fn mouse(params: &str, released: bool) -> Option<Event<'static>> {
    let is_whole = params.split(';').filter(|field| !field.is_empty()).count() == 3;
    let [code @ ..96, x, y] = numbers(params, ';').filter(|_| is_whole)? else { return None };
    let button = [Button::Left, Button::Middle, Button::Right, Button::None][code as usize % 4];
    let action = match (code / 32, released, button) {
        (2, true, _) => return None,
        (2, ..) => {
            MouseAction::Wheel([Direction::Up, Direction::Down, Direction::Left, Direction::Right][code as usize % 4])
        }
        (1, _, Button::None) => MouseAction::Move,
        (_, true, _) | (0, _, Button::None) => MouseAction::Release(button),
        (1, ..) => MouseAction::Drag(button),
        _ => MouseAction::Press(button),
    };
    let mut mouse = MouseEvent::new(action, x.saturating_sub(1) as i32, y.saturating_sub(1) as i32);
    mouse.mods = modifiers(code >> 2);
    Some(Event::Mouse(mouse))
}

fn modifiers(bits: u32) -> Mods {
    [(1, Mods::SHIFT), (2, Mods::ALT), (4, Mods::CTRL)]
        .into_iter()
        .filter(|(bit, _)| bits & bit != 0)
        .map(|(_, mods)| mods)
        .collect()
}

fn letter_key(letter: u8) -> Option<Key> {
    let keys = [Key::Up, Key::Down, Key::Right, Key::Left, Key::End, Key::Home, Key::F1, Key::F2];
    Some(keys["ABCDFHPQ".find(char::from(letter))?])
}

fn key(params: &str, last: u8) -> Option<Event<'static>> {
    let mut fields = params.split(';');
    let codes = fields.next()?;
    let ([code, shifted], [bits, action]) = (numbers(codes, ':')?, numbers(fields.next().unwrap_or(""), ':')?);
    let [typed] = if last == b'u' { numbers(fields.next().unwrap_or(""), ':')? } else { [0] };
    let bits = Some(bits.max(1) - 1).filter(|&bits| bits < 8 && fields.next().is_none())?;
    let action = *[KeyAction::Press, KeyAction::Press, KeyAction::Repeat, KeyAction::Release].get(action as usize)?;
    let symbol = |code: u32| char::from_u32(code).filter(char::is_ascii_graphic);
    let event = |key| KeyEvent::new(key, modifiers(bits)).with_action(action);
    Some(Event::Key(match (last, code) {
        (b'u', _) => {
            let plain = symbol(code).filter(|character| !character.is_ascii_uppercase())?;
            let shifted = if shifted == 0 { None } else { Some(symbol(shifted)?) };
            let typed = if typed == 0 { None } else { Some(symbol(typed)?) };
            let text = match (typed, bits) {
                _ if action == KeyAction::Release => None,
                // A chord types nothing of its own.
                (_, 2..) => typed.filter(|&typed| typed.to_ascii_lowercase() != plain && Some(typed) != shifted),
                (Some(_), _) => typed,
                (None, 0) => Some(plain),
                _ if plain.is_ascii_lowercase() => Some(plain.to_ascii_uppercase()),
                _ => shifted.or(Some(plain)),
            };
            let mut event = event(Key::Char(plain)).with_text(text.map_or("", text_of));
            event.shifted = shifted.map(Key::Char);
            event
        }
        _ if codes.contains(':') => return None,
        (b'~', 2..=6) => event([Key::Insert, Key::Delete, Key::End, Key::PageUp, Key::PageDown][code as usize - 2]),
        _ if code == 1 || params.is_empty() => event(letter_key(last)?),
        _ => return None,
    }))
}

fn win32_letter(params: &str) -> Option<Event<'static>> {
    let [key @ 65..=90, scan @ 1..1000, unit, down @ ..2, 0, 1] = numbers(params, ';')? else { return None };
    let (letter, down) = (char::from_u32(unit).filter(|_| unit == key + 32)?, down == 1);
    let mut event = KeyEvent::new(Key::Char(letter), Mods::empty());
    event = if down { event.with_text(text_of(letter)) } else { event.with_action(KeyAction::Release) };
    let (virtual_key, scan_code, unit) = (key as u16, scan as u16, unit as u16);
    event.record = Some(KeyRecord { down, repeat: 1, virtual_key, scan_code, unit, state: 0 });
    Some(Event::Key(event))
}
