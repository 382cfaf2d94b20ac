//! What an action is bound to: one to four steps, each a shortcut, a click or a turn of the wheel.

use core::fmt;
use core::str::FromStr;

use crate::shortcut::parse::{self, Chord, look_up};
use crate::shortcut::spellings;
use crate::{Button, Direction, Event, Key, KeyAction, Mods, MouseAction, Shortcut, ShortcutError, ShortcutErrorKind};

pub(super) const MOST_STEPS: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) enum Step {
    Key(Shortcut),
    Mouse(Mods, Gesture),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) enum Gesture {
    /// With its place in a double or triple click.
    Click(Button, u8),
    Wheel(Direction),
}

const COUNTS: [(u8, &str); 2] = [(2, "double"), (3, "triple")];
const BUTTONS: [(Button, &str); 5] = [
    (Button::Left, "left"),
    (Button::Middle, "middle"),
    (Button::Right, "right"),
    (Button::Back, "back"),
    (Button::Forward, "forward"),
];
const WHEELS: [(Direction, &str); 4] = [
    (Direction::Up, "wheelup"),
    (Direction::Down, "wheeldown"),
    (Direction::Left, "wheelleft"),
    (Direction::Right, "wheelright"),
];

/// The value of the word that `text` begins with, which it then loses.
fn take_word<T: Copy>(text: &mut &str, words: &[(T, &str)]) -> Option<T> {
    let begins = |word: &str| text.get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word));
    let &(value, word) = words.iter().find(|(_, word)| begins(word))?;
    *text = text.get(word.len()..)?.trim_start_matches(['-', '_']);
    Some(value)
}

impl Gesture {
    fn parse(mut text: &str) -> Option<Gesture> {
        if let Some(direction) = look_up(text, WHEELS) {
            return Some(Gesture::Wheel(direction));
        }
        let count = take_word(&mut text, &COUNTS).unwrap_or(1);
        let button = take_word(&mut text, &BUTTONS).unwrap_or(Button::Left);
        look_up(text, [(Gesture::Click(button, count), "click")])
    }
}

impl Step {
    /// The steps that `event` is, the most exact first; none if it can be in no binding.
    pub(super) fn all_of(event: &Event<'_>) -> heapless::Vec<Step, 10> {
        let mut steps = heapless::Vec::new();
        let mut add = |step| _ = steps.push(step);
        match *event {
            Event::Key(key) if key.action != KeyAction::Release => {
                spellings(&key).into_iter().flatten().for_each(|shortcut| add(Step::Key(shortcut)));
                // Shift is often still down from a capital, and only some protocols tell.
                if key.mods == Mods::SHIFT && matches!(key.key, Key::Backspace | Key::Char(' ')) {
                    add(Step::Key(Shortcut::new(key.key, Mods::empty())));
                }
            }
            Event::Click(click) => {
                [click.count, 1]
                    .into_iter()
                    .for_each(|count| add(Step::Mouse(click.mods, Gesture::Click(click.button, count))));
            }
            Event::Mouse(mouse) => {
                if let MouseAction::Wheel(direction) = mouse.action {
                    add(Step::Mouse(mouse.mods, Gesture::Wheel(direction)));
                }
            }
            _ => {}
        }
        steps
    }

    fn parse(whole: &str, text: &str) -> Result<Step, ShortcutError> {
        match parse::chord(whole, text, Gesture::parse) {
            Ok(Chord { mods, last, .. }) => Ok(Step::Mouse(mods, last)),
            Err(_) => parse::shortcut(whole, text).map(Step::Key),
        }
    }
}

impl fmt::Display for Step {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Step::Key(shortcut) => shortcut.fmt(f),
            Step::Mouse(mods, Gesture::Wheel(direction)) => write!(f, "{mods}wheel{direction}"),
            Step::Mouse(mods, Gesture::Click(button, count)) => {
                mods.fmt(f)?;
                COUNTS.iter().filter(|(one, _)| *one == count).try_for_each(|(_, word)| write!(f, "{word}-"))?;
                if button == Button::Left { f.write_str("click") } else { write!(f, "{button}-click") }
            }
        }
    }
}

/// A [`Shortcut`], a mouse action, or a sequence of up to four of those.
///
/// ```
/// for text in ["ctrl+x ctrl+s", "g g", "ctrl+click", "double-click", "right-click", "wheelup"] {
///     assert_eq!(text.parse::<vtin::Binding>()?.to_string(), text);
/// }
/// assert_eq!("<C-w><Left>".parse::<vtin::Binding>()?.to_string(), "ctrl+w left");
/// # Ok::<(), vtin::ShortcutError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Binding([Option<Step>; MOST_STEPS]);

impl Binding {
    /// These shortcuts, one after another. Another number than one to four does not compile.
    pub const fn keys<const N: usize>(shortcuts: [Shortcut; N]) -> Self {
        const { assert!(0 < N && N <= MOST_STEPS) };
        let (mut steps, mut index) = ([None; MOST_STEPS], 0);
        #[expect(clippy::indexing_slicing, reason = "the index is below both lengths")]
        while index < N {
            steps[index] = Some(Step::Key(shortcuts[index]));
            index += 1;
        }
        Binding(steps)
    }

    pub(super) fn steps(&self) -> impl Iterator<Item = Step> + Clone {
        self.0.iter().map_while(|step| *step)
    }
}

impl From<Shortcut> for Binding {
    fn from(shortcut: Shortcut) -> Self {
        Binding::keys([shortcut])
    }
}

/// The text of the first step, and the rest.
fn split_step(text: &str) -> (&str, &str) {
    let word = text.split(char::is_whitespace).next().unwrap_or(text);
    // In `<C->>` the first bracket is the key.
    let closes = |&(at, byte): &(usize, u8)| {
        at > 1
            && byte == b'>'
            && !(word.get(..at).is_some_and(|inner| inner.ends_with('-'))
                && word.get(at..).is_some_and(|rest| rest.starts_with(">>")))
    };
    let bracketed = word.bytes().enumerate().find(closes).filter(|_| word.starts_with('<'));
    text.split_at_checked(bracketed.map_or(word.len(), |(at, _)| at + 1)).unwrap_or((text, ""))
}

/// Steps with spaces between them, which Vim's bracketed form does not need.
impl FromStr for Binding {
    type Err = ShortcutError;

    fn from_str(text: &str) -> Result<Self, ShortcutError> {
        let mut steps = [None; MOST_STEPS];
        let (mut free, mut rest) = (steps.iter_mut(), text.trim());
        loop {
            let (first, others) = split_step(rest);
            let step = match Step::parse(text, first) {
                Ok(step) => step,
                // One shortcut may have spaces in it: `page up`, `Ctrl + X`.
                Err(error) => {
                    return Step::parse(text, text).map(|step| Binding([Some(step), None, None, None])).or(Err(error));
                }
            };
            *free.next().ok_or_else(|| ShortcutError::new(ShortcutErrorKind::TooLong, text, first))? = Some(step);
            rest = others.trim_start();
            if rest.is_empty() {
                return Ok(Binding(steps));
            }
        }
    }
}

impl fmt::Display for Binding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.steps().enumerate().try_for_each(|(index, step)| write!(f, "{}{step}", if index == 0 { "" } else { " " }))
    }
}
