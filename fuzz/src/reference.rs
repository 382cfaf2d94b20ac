//! A decoder that is written to be read: it sees all the input at once, allocates freely, and shares no code with vtin.
//!
//! It frames everything, and tells the meaning of what vtin has fast paths for. It knows the default options with
//! recovery off, and no time, and it stops at the first win32 report that is not a plain letter.

/// What the bytes at the front of the input are.
pub struct Piece {
    pub len: usize,
    /// The event line; `None` for a sequence whose meaning is not written down here.
    pub line: Option<String>,
}

fn piece(len: usize, line: impl Into<String>) -> Piece {
    Piece { len, line: Some(line.into()) }
}

fn dropped(reason: &str, len: usize) -> Piece {
    piece(len, format!("dropped {reason} len={len}"))
}

fn text_attribute(text: &[u8]) -> String {
    if text.is_empty() { String::new() } else { format!(" text=\"{}\"", vtin::Escaped(text)) }
}

/// The piece at the front of `input`; `None` where this decoder does not know the way on.
pub fn next(input: &[u8], paste_cap: usize) -> Option<Piece> {
    let is_reply = |introducer: u8, first: &u8| match introducer {
        b']' => first.is_ascii_digit() || b"lL".contains(first),
        b'P' => first.is_ascii_digit() || b">!=+$".contains(first),
        _ => *first == b'G',
    };
    Some(match input {
        [] | [0x1b, 0x1b, ..] | [0x8f | 0x90 | 0x9b | 0x9d | 0x9f, ..] | [0x1b, b'[', b'M' | b'[', ..] => return None,
        _ if input.starts_with(b"\x1b[200~") => paste(&input[6..], paste_cap),
        [0x1b, b'[', 0x20..0x7f, ..] => csi(&input[2..])?,
        [0x1b, b'O', last @ 0x40..0x7f, ..] => {
            Piece { len: 3, line: letter_name(*last).map(|name| format!("key press {name}")) }
        }
        [0x1b, b'O', b' ' | b'0'..=b'9', ..] => return None,
        [0x1b, introducer @ (b']' | b'P' | b'_'), first, ..] if is_reply(*introducer, first) => {
            string(*introducer, &input[2..], paste_cap / 2)
        }
        [0x1b, rest @ ..] => {
            character(rest, "alt+").map_or(piece(1, "key press escape"), |key| Piece { len: key.len + 1, ..key })
        }
        _ => {
            character(input, "").unwrap_or_else(|| dropped("utf8", input.utf8_chunks().next().unwrap().invalid().len()))
        }
    })
}

fn character(input: &[u8], alt: &str) -> Option<Piece> {
    let character = input[..input.len().min(4)].utf8_chunks().next()?.valid().chars().next()?;
    let name = |character| vtin::Key::Char(character).to_string();
    let key = match character {
        '\t' => format!("{alt}tab"),
        '\r' => format!("{alt}enter"),
        '\x7f' => format!("{alt}backspace"),
        '\0' => format!("ctrl+{alt}space"),
        '\x01'..='\x1f' => format!("ctrl+{alt}{}", char::from(character as u8 + 0x40).to_ascii_lowercase()),
        'A'..='Z' => format!("{alt}shift+{}", character.to_ascii_lowercase()),
        _ => format!("{alt}{}", name(character)),
    };
    let text = if alt.is_empty() && !character.is_control() { character.to_string() } else { String::new() };
    Some(piece(character.len_utf8(), format!("key press {key}{}", text_attribute(text.as_bytes()))))
}

fn paste(rest: &[u8], cap: usize) -> Piece {
    let end = rest.windows(6).position(|window| window == b"\x1b[201~");
    let text = &rest[..end.unwrap_or(rest.len())];
    let len = 6 + text.len() + if end.is_some() { 6 } else { 0 };
    // Where the cut falls in text that is not UTF-8 is nobody's promise.
    let kept = if text.len() <= cap {
        Some(text.len())
    } else {
        str::from_utf8(text).ok().and_then(|text| (0..=cap).rfind(|&at| text.is_char_boundary(at)))
    };
    let line = kept.map(|kept| {
        let dropped = if kept < text.len() { format!(" dropped={}", text.len() - kept) } else { String::new() };
        format!(
            "paste len={kept}{}{dropped}{}",
            text_attribute(&text[..kept]),
            if end.is_some() { "" } else { " unterminated=1" }
        )
    });
    Piece { len, line }
}

fn string(introducer: u8, rest: &[u8], cap: usize) -> Piece {
    let (body, after) =
        rest.split_at(rest.iter().take_while(|byte| !byte.is_ascii_control() || b"\t\r\n".contains(byte)).count());
    let (terminator_len, is_whole) = match after {
        [0x07, ..] => (1, true),
        [0x1b, b'\\', ..] => (2, true),
        [0x1b] => (1, false),
        _ => (0, false),
    };
    let len = 2 + body.len() + terminator_len;
    match body.strip_prefix(b"52;c;").and_then(base64).filter(|_| introducer == b']') {
        _ if body.len() > cap => dropped("too-long", len),
        _ if !is_whole => dropped("incomplete", len),
        Some(text) => piece(len, format!("reply clipboard selection=\"c\"{}", text_attribute(&text))),
        None => Piece { len, line: None },
    }
}

/// Base64 with no padding and no line breaks.
fn base64(text: &[u8]) -> Option<Vec<u8>> {
    let digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    let bits: String =
        text.iter().map(|&byte| Some(format!("{:06b}", digits.find(char::from(byte))?))).collect::<Option<_>>()?;
    let bytes = (0..bits.len() / 8).map(|index| u8::from_str_radix(&bits[index * 8..][..8], 2).unwrap());
    (text.len() % 4 != 1).then(|| bytes.collect())
}

fn csi(rest: &[u8]) -> Option<Piece> {
    let params = str::from_utf8(&rest[..rest.iter().take_while(|byte| matches!(byte, 0x20..0x40)).count()]).unwrap();
    let last = rest.get(params.len()).copied().filter(|byte| matches!(byte, 0x40..0x7f));
    if params.contains('$') || (params.ends_with([';', '-', '<']) && matches!(last, Some(b'N' | b'I'))) {
        return None;
    }
    let len = 2 + params.len() + usize::from(last.is_some());
    let line = match last {
        _ if len - 2 > 256 => return Some(dropped("too-long", len)),
        None => return Some(dropped("incomplete", len)),
        Some(b'_') => Some(win32_letter(params)?),
        // The release of a wheel step gives no event at all.
        Some(b'm') if params.starts_with('<') => Some(mouse(&params[1..], true)?),
        Some(b'M') if params.starts_with('<') => mouse(&params[1..], false),
        Some(last @ (b'I' | b'O')) if params.is_empty() => {
            Some(format!("focus {}", if last == b'I' { "in" } else { "out" }))
        }
        Some(last) => key(params, last),
    };
    Some(Piece { len, line })
}

/// Numbers between `separator`s, where an empty one is 0.
fn numbers(text: &str, separator: char) -> Option<Vec<u32>> {
    let number = |field: &str| format!("0{field}").parse().ok().filter(|&number| number < 1 << 30);
    text.split(separator).map(number).collect()
}

fn modifiers(shift: bool, alt: bool, ctrl: bool) -> String {
    [(ctrl, "ctrl+"), (alt, "alt+"), (shift, "shift+")]
        .iter()
        .filter(|(is_held, _)| *is_held)
        .map(|(_, name)| *name)
        .collect()
}

fn mouse(params: &str, released: bool) -> Option<String> {
    let [code @ ..96, x, y] = numbers(params, ';').filter(|_| !params.split(';').any(str::is_empty))?[..] else {
        return None;
    };
    let button = ["left", "middle", "right", "none"][code as usize % 4];
    let (verb, what) = match (code / 32, released, button) {
        (2, true, _) => return None,
        (2, ..) => ("wheel", ["up", "down", "left", "right"][code as usize % 4]),
        (1, _, "none") => ("move", button),
        (_, true, _) | (0, _, "none") => ("release", button),
        (1, ..) => ("drag", button),
        _ => ("press", button),
    };
    let mods = modifiers(code & 4 != 0, code & 8 != 0, code & 16 != 0);
    Some(format!("mouse {verb} {mods}{what} {},{}", x.saturating_sub(1), y.saturating_sub(1)))
}

fn letter_name(letter: u8) -> Option<&'static str> {
    Some(["up", "down", "right", "left", "end", "home", "f1", "f2"]["ABCDFHPQ".find(char::from(letter))?])
}

fn key(params: &str, last: u8) -> Option<String> {
    let mut fields: Vec<Vec<u32>> = params.split(';').map(|field| numbers(field, ':')).collect::<Option<_>>()?;
    if fields.len() > if last == b'u' { 3 } else { 2 }
        || fields.iter().zip([2, 2, 1]).any(|(field, most)| field.len() > most)
    {
        return None;
    }
    let has_shifted = fields[0].len() > 1;
    fields.resize(3, Vec::new());
    fields.iter_mut().for_each(|field| field.resize(2, 0));
    let (code, shifted, bits, typed) = (fields[0][0], fields[0][1], fields[1][0].max(1) - 1, fields[2][0]);
    let action = *["press", "press", "repeat", "release"].get(fields[1][1] as usize).filter(|_| bits < 8)?;
    let head = format!("key {action} {}", modifiers(bits & 1 != 0, bits & 2 != 0, bits & 4 != 0));
    let symbol = |code: u32| char::from_u32(code).filter(|character| character.is_ascii_graphic() && *character != '+');
    match (last, code) {
        (b'u', _) => {
            let plain = symbol(code).filter(|character| !character.is_ascii_uppercase())?;
            let shifted = if shifted == 0 { None } else { Some(symbol(shifted)?) };
            let text = match (action, typed, bits) {
                ("release", 0, _) | (_, 0, 2..) => String::new(),
                ("release", ..) => symbol(typed).map(|_| String::new())?,
                (_, 0, 0) => plain.into(),
                (_, 0, _) if plain.is_ascii_lowercase() => plain.to_ascii_uppercase().into(),
                (_, 0, _) => shifted.unwrap_or(plain).into(),
                _ => symbol(typed)?.into(),
            };
            Some(format!(
                "{head}{plain}{}{}",
                text_attribute(text.as_bytes()),
                shifted.map_or(String::new(), |shifted| format!(" shifted={shifted}"))
            ))
        }
        _ if has_shifted => None,
        (b'~', 2..=6) => Some(head + ["insert", "delete", "end", "pageup", "pagedown"][code as usize - 2]),
        (_, 1) => Some(head + letter_name(last)?),
        _ if params.is_empty() => Some(head + letter_name(last)?),
        _ => None,
    }
}

fn win32_letter(params: &str) -> Option<String> {
    let [key @ 65..=90, scan @ 1..1000, unit, down @ ..2, 0, 1] = numbers(params, ';')?[..] else { return None };
    let letter = char::from_u32(unit).filter(|_| unit == key + 32)?;
    let what = if down == 1 { format!("press {letter} text=\"{letter}\"") } else { format!("release {letter}") };
    Some(format!("key {what} vk={key} scan={scan}"))
}
