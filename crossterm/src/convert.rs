//! Events as crossterm would give them.

use crossterm::event::{self as theirs, KeyCode, KeyEventKind, KeyModifiers, MouseButton, MouseEventKind};
use vtin_pump::vtin::{Button, Direction, Event, Key, KeyAction, KeyEvent, Locks, Mods, MouseAction, MouseEvent};

/// The digits and punctuation of the US layout, and what Shift makes of each.
const US_PLAIN: &str = "`1234567890-=[]\\;',./";
const US_SHIFTED: &str = "~!@#$%^&*()_+{}|:\"<>?";

/// The event for a widget that takes crossterm's; `None` for one that crossterm lacks, such as a click or a reply.
/// Text of several characters is a paste.
///
/// Whichever protocol brought a key, it is what crossterm makes of its legacy bytes: Alt+< has no Shift, Ctrl+\ is
/// Ctrl+4, Ctrl+[ is Escape, and `state` is empty. These differences are meant:
///
/// - A modifier that those bytes lose stays, as in Shift+Enter, Ctrl+Tab, Ctrl+1 and Ctrl+Shift+A.
/// - Ctrl with I, M, 2, 3, 8, `?`, `{` or Backspace is itself, and not the other key whose byte it sends.
/// - A chord on a letter of another script has its base key, so that a widget's Alt+B works on every layout.
/// - Keys that crossterm drops or misreads are right: Alt+[, Alt+Shift+O, Alt+Escape, Alt+Shift+Tab, F3 with a modifier,
///   F15 to F20, Menu and the keypad's Begin. Two Escapes in one read are two.
pub fn to_crossterm(event: Event<'_>) -> Option<theirs::Event> {
    Some(match event {
        Event::Key(key) if key.text.chars().nth(1).is_none() => theirs::Event::Key(key_of(&key)?),
        Event::Key(_) | Event::Paste(_) if !event.text().is_empty() => {
            theirs::Event::Paste(String::from_utf8_lossy(event.text()).into())
        }
        Event::Mouse(mouse) => theirs::Event::Mouse(mouse_of(&mouse)?),
        Event::Focus(true) => theirs::Event::FocusGained,
        Event::Focus(false) => theirs::Event::FocusLost,
        Event::Resize(size) => theirs::Event::Resize(size.columns.try_into().ok()?, size.rows.try_into().ok()?),
        _ => return None,
    })
}

fn modifiers_of(mods: Mods) -> KeyModifiers {
    let pairs = [
        (Mods::SHIFT, KeyModifiers::SHIFT),
        (Mods::CTRL, KeyModifiers::CONTROL),
        (Mods::ALT, KeyModifiers::ALT),
        (Mods::SUPER, KeyModifiers::SUPER),
        (Mods::HYPER, KeyModifiers::HYPER),
        (Mods::META, KeyModifiers::META),
    ];
    pairs.into_iter().filter(|(ours, _)| mods.contains(*ours)).map(|(_, theirs)| theirs).collect()
}

fn key_of(key: &KeyEvent<'_>) -> Option<theirs::KeyEvent> {
    let (code, mut mods) = match (key.text.chars().next(), key.key.without_keypad()) {
        (Some(typed), _) => (KeyCode::Char(typed), Mods::empty()),
        (_, Key::Char(character)) => match key.base {
            Some(Key::Char(base)) if is_foreign(key) && base.is_alphabetic() => letter_chord(key, base),
            Some(Key::Char(base)) if is_foreign(key) => symbol_chord(base, None, key.mods),
            _ if character.is_alphabetic() => letter_chord(key, character),
            _ if matches!(key.key, Key::Char(_)) => {
                // A Windows record has the character as it was typed.
                let as_typed = key.record.filter(|record| u32::from(record.unit) == character.into()).map(|_| key.key);
                symbol_chord(character, key.shifted.or(as_typed), key.mods)
            }
            _ => (KeyCode::Char(character), key.mods),
        },
        (_, Key::Tab) if key.mods.contains(Mods::SHIFT) => (KeyCode::BackTab, key.mods),
        (_, named) => (named_code(named)?, key.mods),
    };
    if matches!(code, KeyCode::Char(character) if character.is_uppercase()) {
        mods |= Mods::SHIFT;
    }
    let kind = match key.action {
        KeyAction::Press => KeyEventKind::Press,
        KeyAction::Repeat => KeyEventKind::Repeat,
        KeyAction::Release => KeyEventKind::Release,
    };
    Some(theirs::KeyEvent::new_with_kind(code, modifiers_of(mods), kind))
}

/// Whether this is a chord on a key of a script other than Latin, whose place is known.
fn is_foreign(key: &KeyEvent<'_>) -> bool {
    matches!((key.key, key.base), (Key::Char('\u{370}'..), Some(Key::Char(_)))) && !(key.mods - Mods::SHIFT).is_empty()
}

fn letter_chord(key: &KeyEvent<'_>, letter: char) -> (KeyCode, Mods) {
    let (has_shift, has_ctrl) = (key.mods.contains(Mods::SHIFT), key.mods.contains(Mods::CTRL));
    // A control byte has no case.
    let is_locked = key.locks.contains(Locks::CAPS) && !has_ctrl;
    let came_as_capital = matches!(key.key, Key::Char(sent) if sent.is_uppercase());
    let mut capitals = letter.to_uppercase();
    let capital = capitals.next().filter(|&capital| capital != letter && capitals.next().is_none());
    let shifted = match key.shifted {
        Some(Key::Char(shifted)) if has_shift && !is_foreign(key) && (shifted != letter || !has_ctrl) => Some(shifted),
        _ => None,
    };
    match (shifted, capital) {
        // As on the ß of a German layout.
        (Some(symbol), _) if !symbol.is_alphabetic() => symbol_chord(letter, key.shifted, key.mods),
        (None, None) => (KeyCode::Char(letter), key.mods),
        _ if has_shift == is_locked && !came_as_capital => (KeyCode::Char(letter), key.mods - Mods::SHIFT),
        _ => (KeyCode::Char(shifted.or(capital).unwrap_or(letter)), key.mods - Mods::SHIFT),
    }
}

fn symbol_chord(plain: char, shifted: Option<Key>, mods: Mods) -> (KeyCode, Mods) {
    // Where the protocol does not tell what Shift made, it is taken to be what it makes on the US layout.
    let on_us = || US_PLAIN.find(plain).or(US_SHIFTED.find(plain)).and_then(|place| US_SHIFTED.chars().nth(place));
    let typed = match shifted {
        _ if !mods.contains(Mods::SHIFT) => None,
        Some(Key::Char(shifted)) if shifted != ' ' => Some(shifted),
        _ => on_us(),
    };
    let (symbol, mods) = typed.map_or((plain, mods), |symbol| (symbol, mods - Mods::SHIFT));
    let named_for_its_byte = match symbol {
        _ if !mods.contains(Mods::CTRL) => symbol,
        '[' if mods == Mods::CTRL => return (KeyCode::Esc, Mods::empty()),
        '@' | '`' => ' ',
        '\\' | '|' => '4',
        ']' | '}' => '5',
        '^' | '~' => '6',
        '_' | '/' | '-' => '7',
        _ => symbol,
    };
    (KeyCode::Char(named_for_its_byte), mods)
}

#[rustfmt::skip]
fn named_code(key: Key) -> Option<KeyCode> {
    use theirs::{MediaKeyCode as Media, ModifierKeyCode as Modifier};

    /// In the order of vtin's keys.
    const MEDIA: [Media; 13] = [
        Media::Play, Media::Pause, Media::PlayPause, Media::Reverse, Media::Stop, Media::FastForward, Media::Rewind,
        Media::TrackNext, Media::TrackPrevious, Media::Record, Media::LowerVolume, Media::RaiseVolume, Media::MuteVolume,
    ];
    const MODIFIERS: [Modifier; 14] = [
        Modifier::LeftShift, Modifier::LeftControl, Modifier::LeftAlt, Modifier::LeftSuper, Modifier::LeftHyper,
        Modifier::LeftMeta, Modifier::RightShift, Modifier::RightControl, Modifier::RightAlt, Modifier::RightSuper,
        Modifier::RightHyper, Modifier::RightMeta, Modifier::IsoLevel3Shift, Modifier::IsoLevel5Shift,
    ];
    const OTHERS: [KeyCode; 20] = [
        KeyCode::Esc, KeyCode::Enter, KeyCode::Tab, KeyCode::Backspace, KeyCode::Insert, KeyCode::Delete, KeyCode::Left,
        KeyCode::Right, KeyCode::Up, KeyCode::Down, KeyCode::PageUp, KeyCode::PageDown, KeyCode::Home, KeyCode::End,
        KeyCode::CapsLock, KeyCode::ScrollLock, KeyCode::NumLock, KeyCode::PrintScreen, KeyCode::Pause, KeyCode::Menu,
    ];
    let after = |first: Key| key.code().wrapping_sub(first.code()) as usize;
    (OTHERS.get(after(Key::Escape)).copied())
        .or((after(Key::F1) < 35).then(|| KeyCode::F(after(Key::F1) as u8 + 1)))
        .or((key == Key::KpBegin).then_some(KeyCode::KeypadBegin))
        .or(MEDIA.get(after(Key::MediaPlay)).copied().map(KeyCode::Media))
        .or(MODIFIERS.get(after(Key::LeftShift)).copied().map(KeyCode::Modifier))
}

fn mouse_of(mouse: &MouseEvent) -> Option<theirs::MouseEvent> {
    let button_of = |button| match button {
        Button::Left | Button::None => Some(MouseButton::Left),
        Button::Middle => Some(MouseButton::Middle),
        Button::Right => Some(MouseButton::Right),
        _ => None,
    };
    let kind = match mouse.action {
        MouseAction::Press(button) => MouseEventKind::Down(button_of(button)?),
        MouseAction::Release(button) => MouseEventKind::Up(button_of(button)?),
        MouseAction::Drag(button) => MouseEventKind::Drag(button_of(button)?),
        MouseAction::Wheel(Direction::Up) => MouseEventKind::ScrollUp,
        MouseAction::Wheel(Direction::Down) => MouseEventKind::ScrollDown,
        MouseAction::Wheel(Direction::Left) => MouseEventKind::ScrollLeft,
        MouseAction::Wheel(Direction::Right) => MouseEventKind::ScrollRight,
        _ => MouseEventKind::Moved,
    };
    let [column, row] = [mouse.x, mouse.y].map(|place| place.clamp(0, u16::MAX.into()) as u16);
    Some(theirs::MouseEvent { kind, column, row, modifiers: modifiers_of(mouse.mods) })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn converted(bytes: &str) -> Option<theirs::Event> {
        to_crossterm(vtin_pump::vtin::Decoder::new([0; 64]).feed(bytes.as_bytes(), 0).next().unwrap())
    }

    #[test]
    fn keys_are_what_widgets_expect() {
        for (bytes, code, modifiers) in [
            ("A", KeyCode::Char('A'), KeyModifiers::SHIFT),
            ("\x1b[49:33;2;33u", KeyCode::Char('!'), KeyModifiers::NONE),
            ("\x1b[1092;5u", KeyCode::Char('a'), KeyModifiers::CONTROL),
            ("\x1b[246::59;5u", KeyCode::Char('ö'), KeyModifiers::CONTROL),
            ("\x1b[44:60;4u", KeyCode::Char('<'), KeyModifiers::ALT),
            ("\x1b[60;4u", KeyCode::Char('<'), KeyModifiers::ALT),
            ("\x1b[223:63:45;4u", KeyCode::Char('?'), KeyModifiers::ALT),
            ("\x1b[1073:1041:44;4u", KeyCode::Char('<'), KeyModifiers::ALT),
            ("\x1b[105:304;4u", KeyCode::Char('İ'), KeyModifiers::ALT | KeyModifiers::SHIFT),
            ("\x1b[Z", KeyCode::BackTab, KeyModifiers::SHIFT),
            ("\x1b[13;2u", KeyCode::Enter, KeyModifiers::SHIFT),
        ] {
            assert_eq!(converted(bytes), Some(theirs::Event::Key(theirs::KeyEvent::new(code, modifiers))), "{bytes:?}");
        }
        assert_eq!(converted("\x1b[0;;20320:22909u"), Some(theirs::Event::Paste("你好".into())));
        assert_eq!(converted("\x1b[?62c"), None);
    }

    #[test]
    fn each_named_key_is_the_one_of_that_name() {
        for key in
            Key::NAMED.iter().map(|key| key.without_keypad()).filter(|key| !matches!(key, Key::Char(_) | Key::None))
        {
            let name = format!("{:?}", named_code(key).unwrap()).replace(['(', ')'], "").to_lowercase();
            let ours = key.to_string().replace("escape", "esc").replace("kpbegin", "keypadbegin");
            assert!(name.ends_with(&ours), "{name} for {ours}");
        }
    }
}
