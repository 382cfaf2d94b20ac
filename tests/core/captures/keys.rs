//! Key actions: `key ctrl+shift+a`, `key KP_1 (numlock)`, `key altgr+q (de)`.

use vtin::{KeyAction, KeyEvent, Shortcut};

use super::{Capture, Sample};
use crate::support::key_of;

/// The US keys that are not letters: name, plain, shifted.
const SYMBOLS: &str = r#"1 1 ! 2 2 @ 3 3 # 4 4 $ 5 5 % 6 6 ^ 7 7 & 8 8 * 9 9 ( 0 0 ) minus - _ equal = plus
    bracketleft [ { bracketright ] } backslash \ | semicolon ; : apostrophe ' " grave ` ~ comma , < period . > slash / ?"#;
/// The keypad: name, character, and what it does with Num Lock off.
const KEYPAD: &str = "0 0 insert 1 1 end 2 2 down 3 3 pagedown 4 4 left 5 5 begin 6 6 right 7 7 home 8 8 up 9 9 pageup
    decimal . delete add plus add subtract - subtract multiply * multiply divide / divide enter enter enter";
/// What the physical keys of the captures are on the other layouts: US name, layout, character.
const LAYOUTS: &str = "semicolon de ö y de z 9 de ] c ru с a ru ф bracketleft ru х";

fn row(table: &str, is_wanted: impl Fn(&[&str]) -> bool) -> Option<[&str; 3]> {
    table.split_whitespace().collect::<Vec<_>>().as_chunks().0.iter().copied().find(|row| is_wanted(row))
}

pub(crate) struct Action {
    /// The modifiers as event lines print them.
    pub(crate) mods: String,
    pub(crate) key: String,
    /// The lock or layout.
    pub(crate) condition: String,
}

pub(crate) fn action_of(sample: &Sample) -> Option<Action> {
    let action = sample.action.strip_prefix("key ")?.to_lowercase();
    let (chord, condition) = action.split_once(" (").unwrap_or((&action, ")"));
    let (mods, key) = chord.rsplit_once('+').unwrap_or(("", chord));
    let held = ["ctrl", "alt", "shift", "super"].into_iter().filter(|name| mods.split('+').any(|held| held == *name));
    Some(Action {
        mods: held.map(|name| format!("{name}+")).collect(),
        key: key.into(),
        condition: condition.trim_end_matches(')').into(),
    })
}

/// The shortcut of an action on the main keys of the US layout, with no lock on.
pub(super) fn shortcut_of(Action { mods, key, condition }: Action) -> Option<Shortcut> {
    let name = row(SYMBOLS, |row| row[0] == key).map_or(&*key, |[_, plain, _]| plain);
    let shortcut: Shortcut = format!("{mods}{name}").parse().ok()?;
    (condition.is_empty() && !key.starts_with("kp_") && !shortcut.key().is_modifier()).then_some(shortcut)
}

/// The presses of a sample, without those of the modifiers.
pub(crate) fn presses(sample: &Sample) -> Option<Vec<KeyEvent<'_>>> {
    let keys: Vec<_> = sample.events.iter().map(key_of).collect::<Option<_>>()?;
    Some(keys.into_iter().filter(|key| key.action == KeyAction::Press && !key.key.is_modifier()).collect())
}

/// Each `MODS+KEY` that says the action with no loss, or with only the loss that it was on the keypad.
fn spellings(Action { mods, key, condition }: &Action) -> Vec<String> {
    let without_shift = mods.replace("shift+", "");
    let mut all = vec![format!("{mods}{key}")];
    if let Some([_, plain, shifted]) = row(SYMBOLS, |row| row[0] == key) {
        all.push(format!("{mods}{plain}"));
        if *mods != without_shift {
            all.extend([format!("{mods}{shifted}"), format!("{without_shift}{shifted}")]);
        }
    }
    if let Some([name, character, function]) = row(KEYPAD, |row| key.strip_prefix("kp_") == Some(row[0])) {
        // Shift and Num Lock choose between a key's two meanings, each terminal in its own way.
        let meanings = [format!("kp{name}"), format!("kp{function}"), character.into(), function.into()];
        all.extend(
            meanings.iter().flat_map(|meaning| [format!("{mods}{meaning}"), format!("{without_shift}{meaning}")]),
        );
    }
    if let Some([.., character]) = row(LAYOUTS, |row| row[0] == key && condition.starts_with(row[1])) {
        all.push(format!("{mods}{character}"));
    }
    // A legacy terminal sends the letter as Caps Lock made it.
    if condition == "capslock" && key == "a" {
        all.push(if *mods == without_shift { format!("{mods}shift+a") } else { format!("{without_shift}a") });
    }
    all
}

pub(crate) fn is_exact(sample: &Sample) -> bool {
    let (action, Some(presses)) = (action_of(sample).unwrap(), presses(sample)) else { return false };
    let all_keys = || sample.events.iter().filter_map(key_of);
    match (&presses[..], sample.json["text"].as_str()) {
        ([press], Some(text)) if press.text != text => false,
        ([_], Some(_)) if action.condition.starts_with(['d', 'r']) => true,
        ([press], _) => {
            let is_release_right = |key: KeyEvent<'_>| key.action != KeyAction::Release || key.text.is_empty();
            spellings(&action).contains(&format!("{}{}", press.mods, press.key)) && all_keys().all(is_release_right)
        }
        ([], _) => {
            let name = action.key.split(' ').next().unwrap().replace("ctrl", "control");
            let sided = name.strip_prefix('r').map_or(format!("left{name}"), |name| format!("right{name}"));
            all_keys().all(|key| [&name, &sided].contains(&&key.key.to_string()))
        }
        _ => false,
    }
}

pub(super) fn is_held(sample: &Sample) -> bool {
    let downs: Vec<_> =
        sample.events.iter().filter_map(key_of).filter(|key| key.action != KeyAction::Release).collect();
    downs.len() > 1 && downs.iter().all(|key| format!("hold {}", key.key) == sample.action.to_lowercase())
}

/// The event is the action, or it is another action for which this terminal sends the very same bytes.
pub(super) fn is_right(sample: &Sample, capture: &Capture) -> bool {
    is_exact(sample) || capture.samples.iter().any(|other| other.bytes == sample.bytes && is_exact(other))
}
