//! What a host can ask of the handshake.

use super::Handshake;
use super::losses::is_lost;
use super::quirks::Quirks;
use crate::protocol::{TextBuffer, text};
use crate::{Decoder, Encoder, Event, Key, Modes, Mods, Options, Query, Shortcut, Terminal};

const KEYBOARDS: [Modes; 3] = [Modes::KITTY, Modes::WIN32_INPUT, Modes::MODIFY_OTHER_KEYS];

impl Handshake {
    /// Whether every question has been answered or given up on. Until then, what is learnt may still change.
    pub fn is_settled(&self) -> bool {
        self.due.is_none() && !self.fences.awaited().any(|fence| fence.purpose.is_handshakes())
    }

    /// Whether the terminal answers questions at all.
    pub fn has_answered(&self) -> bool {
        self.knowledge.has_answered()
    }

    /// The terminal's name as it gives it, or else as its replies or the environment show; empty if unknown.
    /// It has no control character.
    pub fn name(&self) -> &str {
        self.version().or(self.knowledge.known().map(|known| known.name)).unwrap_or_default()
    }

    /// The name and version that the terminal gave.
    pub fn version(&self) -> Option<&str> {
        Some(self.knowledge.version.as_str()).filter(|version| !version.is_empty())
    }

    /// The family of the terminal, as its replies or else the environment show.
    pub fn hint(&self) -> Terminal {
        self.knowledge.known().map_or(Terminal::Xterm, |known| known.hint)
    }

    /// The link's round trip in milliseconds, once it is measured.
    pub fn round_trip(&self) -> Option<u32> {
        self.knowledge.round_trip
    }

    /// The modes that the terminal has confirmed. Many terminals have modes and do not confirm them.
    pub fn supported(&self) -> Modes {
        let is_false = self.knowledge.has(Quirks::CLAIMS_WIN32) && !self.options.console;
        self.knowledge.confirmed - if is_false { Modes::WIN32_INPUT } else { Modes::empty() }
    }

    /// The modes that are switched on now.
    pub fn modes(&self) -> Modes {
        self.applied
    }

    /// The keyboard protocol that is known to be in force: kitty's flags, win32-input-mode or modifyOtherKeys.
    /// Empty for legacy keys.
    pub fn keyboard(&self) -> Modes {
        let mut known = self.supported();
        known.set(Modes::WIN32_INPUT, known.contains(Modes::WIN32_INPUT) || self.options.has_win32_input);
        if self.knowledge.has(Quirks::OTHER_KEYS) {
            known |= Modes::MODIFY_OTHER_KEYS;
        }
        KEYBOARDS
            .into_iter()
            .map(|protocol| protocol & self.applied & known)
            .find(|modes| !modes.is_empty())
            .unwrap_or(Modes::empty())
    }

    /// Whether `shortcut` arrives as itself under that protocol. Shift+Enter and Ctrl+I do not under legacy keys.
    ///
    /// It cannot know the user's settings: the terminal or the desktop may still keep a shortcut for itself, and tmux,
    /// which counts as legacy keys, may pass on more.
    pub fn can_tell(&self, shortcut: Shortcut) -> bool {
        let application_keys = self.applied & Modes::APPLICATION_KEYS;
        if self.hint() == Terminal::Konsole
            && shortcut == Shortcut::new(Key::Enter, Mods::SHIFT)
            && application_keys.is_empty()
        {
            return true;
        }
        let name = self.knowledge.known().map_or("", |known| known.name);
        shortcut.survives(self.keyboard() | application_keys)
            && !is_lost(shortcut, (name, self.hint()), self.keyboard())
    }

    /// Whether the terminal would print a part of `query`, move its cursor or answer with what looks like a fence,
    /// or is known to have no answer where no fence would show that.
    pub(crate) fn is_futile(&self, query: Query<'_>) -> bool {
        let knowledge = &self.knowledge;
        // What was asked with care already, and had no answer, is not asked again.
        let was_asked = knowledge.is_complete && !knowledge.is_hasty;
        knowledge.has(Quirks::DUMB)
            || match query {
                Query::Mode(_) | Query::AnsiMode(_) => {
                    knowledge.has(Quirks::PRINTS_DECRQM) && !knowledge.takes_decrqm()
                }
                Query::Keyboard => was_asked && !knowledge.confirmed.intersects(Modes::KITTY),
                Query::TypedClipboard(_) => knowledge.is_complete && !self.supported().contains(Modes::TYPED_PASTE),
                Query::Da2 => was_asked && knowledge.doubles_da1,
                _ => false,
            }
    }

    pub(crate) fn is_tmux(&self) -> bool {
        self.knowledge.has(Quirks::TMUX)
    }
}

impl Shortcut {
    /// Whether a terminal in `modes` sends bytes for this shortcut that match it.
    pub fn survives(self, modes: Modes) -> bool {
        let (mut bytes, mut typed) = ([0; 64], TextBuffer::new());
        let key = self.press();
        let key = key.with_text(text::store(key.implied_text(), &mut typed));
        let Ok(encoded) = Encoder::new(modes).encode(&Event::Key(key), &mut bytes) else { return false };
        let mut decoder = Decoder::with_options([], Options::DEFAULT);
        let matches =
            |event: Option<Event<'_>>| event.map(|event| matches!(event, Event::Key(key) if self.matches(&key)));
        let first = matches(decoder.feed(bytes.get(..encoded.len).unwrap_or_default(), 0).next());
        first.or_else(|| matches(decoder.finish().next())).unwrap_or(false)
    }
}
