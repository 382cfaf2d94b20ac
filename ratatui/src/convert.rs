//! Events as crossterm would give them.

use ratatui::crossterm::event::{
    self as theirs, KeyCode, KeyEventKind, KeyEventState, KeyModifiers, MouseButton, MouseEventKind,
};
use vtin_pump::vtin::{Button, Direction, Event, Key, KeyAction, KeyEvent, Locks, Mods, MouseAction, MouseEvent};

/// The event for a widget that takes crossterm's; `None` for one that crossterm lacks, such as a click or a reply.
///
/// Text of several characters is a paste. A chord on a letter of another script has its base key, so that a widget's
/// Ctrl+A works on every layout.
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
    let (plain, has_shift) = (key.key.without_keypad(), key.mods.contains(Mods::SHIFT));
    let mut modifiers = modifiers_of(key.mods);
    let code = match (key.text.chars().next(), plain, key.base) {
        (Some(typed), ..) => {
            // Widgets know Shift only with a capital.
            modifiers = if typed.is_uppercase() { KeyModifiers::SHIFT } else { KeyModifiers::NONE };
            KeyCode::Char(typed)
        }
        (_, Key::Char('\u{370}'..), Some(Key::Char(letter))) | (_, Key::Char(letter), _) => {
            KeyCode::Char(if has_shift { letter.to_ascii_uppercase() } else { letter })
        }
        (_, Key::Tab, _) if has_shift => KeyCode::BackTab,
        _ => named_code(plain)?,
    };
    let kind = match key.action {
        KeyAction::Press => KeyEventKind::Press,
        KeyAction::Repeat => KeyEventKind::Repeat,
        KeyAction::Release => KeyEventKind::Release,
    };
    let mut state = KeyEventState::empty();
    state.set(KeyEventState::KEYPAD, plain != key.key);
    state.set(KeyEventState::CAPS_LOCK, key.locks.contains(Locks::CAPS));
    state.set(KeyEventState::NUM_LOCK, key.locks.contains(Locks::NUM));
    Some(theirs::KeyEvent::new_with_kind_and_state(code, modifiers, kind, state))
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
