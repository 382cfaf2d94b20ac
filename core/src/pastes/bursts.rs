use super::Parts;
use crate::{Event, Key, KeyAction, KeyEvent, Mods, Paste};

/// Keys that are further apart than this were typed. A serial line of 1200 baud is just within it.
const STREAK_GAP_MS: u64 = 10;
/// The silence that ends a paste.
const END_GAP_MS: u64 = 50;
/// How long a link may stall in a paste. Text that comes in a bunch within that time is more of it.
const STALL_MS: u64 = 500;
/// More characters than a stalled link saves up of someone's typing.
const MOST_BUNCHED: u32 = 20;
/// The same where text follows a line break, each of which counts three times.
const MOST_BUNCHED_IN_LINES: u32 = 11;
/// An input method commits whole phrases, so characters beyond ASCII count for this much less, but for a line break.
const COMMIT_DISCOUNT: u32 = 8;
/// Native records have up to four events for a character.
pub(crate) const HELD_EVENTS: usize = 128;

const GUESSED: Paste<'static> = Paste { guessed: true, ..Paste::new(&[]) };

/// What has come with no pause. A character that repeats the last is not counted: that is a held key.
#[derive(Clone, Copy, Debug, Default)]
struct Streak {
    last: char,
    ascii: u32,
    others: u32,
    breaks: u32,
    has_lines: bool,
}

impl Streak {
    fn note(&mut self, character: char) {
        if core::mem::replace(&mut self.last, character) == character {
            return;
        }
        let is_break = matches!(character, '\r' | '\n');
        self.has_lines |= !is_break && self.breaks > 0;
        self.breaks = self.breaks.saturating_add(is_break.into());
        let count = if character.is_ascii() { &mut self.ascii } else { &mut self.others };
        *count = count.saturating_add(1);
    }

    fn is_bunch(&self) -> bool {
        self.ascii.saturating_add(self.others) > 1
    }

    fn is_paste(&self) -> bool {
        let count = self.ascii.saturating_add(self.others / if self.breaks > 0 { 1 } else { COMMIT_DISCOUNT });
        count >= MOST_BUNCHED || (self.has_lines && count + 2 * self.breaks >= MOST_BUNCHED_IN_LINES)
    }
}

/// Turns text that comes faster than anyone types into a [guessed](Paste::guessed) paste, for terminals that have
/// no bracketed paste. It stands down at the first real paste.
///
/// Keys are held only until the end of their read, so none that was typed is delayed. Where a paste trickles in,
/// as on a serial line, its first characters therefore come as keys. The buffer `B` holds one part.
///
/// ```
/// let (mut decoder, mut bursts) = (vtin::Decoder::new([]), vtin::Bursts::new([0; 4096]));
/// let mut lines = Vec::new();
/// let mut give = |event: vtin::Event<'_>| lines.push(event.to_string());
/// let mut events = decoder.feed(b"cd /tmp\rls -l\r", 0);
/// while let Some(event) = events.next() {
///     bursts.feed(event, 0, &mut give);
/// }
/// bursts.flush(&mut give);
/// bursts.expire(bursts.deadline().unwrap(), &mut give);
/// assert_eq!(lines, [r#"paste len=14 text="cd /tmp\rls -l\r" guessed=1"#]);
/// ```
#[derive(Clone)]
pub struct Bursts<B> {
    guesser: Guesser,
    buffer: B,
}

/// What [`Bursts`] is without its buffer.
#[derive(Clone)]
pub(crate) struct Guesser {
    parts: Parts,
    /// The keys of this read, each with the length of what it has added to the parts.
    held: heapless::Vec<(KeyEvent<'static>, usize), HELD_EVENTS>,
    streak: Streak,
    latest: u64,
    /// The time until which the paste that silence has ended may go on.
    resumes_until: u64,
    is_pasting: bool,
    stands_down: bool,
}

impl<B> core::fmt::Debug for Bursts<B> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("Bursts").field("is_pasting", &self.guesser.is_pasting).finish_non_exhaustive()
    }
}

/// What a key adds to a paste; `None` for a key that is in none.
fn pasted_text<'a>(key: &KeyEvent<'a>) -> Option<&'a str> {
    match (key.key, key.mods) {
        _ if key.action == KeyAction::Release || key.key.is_modifier() => Some(""),
        _ if key.action == KeyAction::Repeat => None,
        _ if !key.text.is_empty() => Some(key.text),
        (Key::Enter, mods) if mods.is_empty() => Some("\r"),
        (Key::Tab, mods) if mods.is_empty() => Some("\t"),
        // A console makes Ctrl+Enter of a line feed.
        (Key::Char('j'), Mods::CTRL) => Some("\n"),
        (Key::Enter, Mods::CTRL) if key.record.is_some() => Some("\n"),
        _ => None,
    }
}

impl<B: AsMut<[u8]>> Bursts<B> {
    /// A stage that has seen nothing yet.
    pub const fn new(buffer: B) -> Self {
        Bursts { guesser: Guesser::new(), buffer }
    }

    /// Takes an event that arrived at `now`, and hands `give` those that are ready.
    pub fn feed(&mut self, event: Event<'_>, now: u64, mut give: impl FnMut(Event<'_>)) {
        self.guesser.feed(self.buffer.as_mut(), event, now, &mut give);
    }

    /// Ends a read: the keys that were held, and are no paste, come out.
    pub fn flush(&mut self, mut give: impl FnMut(Event<'_>)) {
        self.guesser.flush(self.buffer.as_mut(), &mut give);
    }

    /// The time at which to call [`expire`](Self::expire) if no input has come by then.
    pub fn deadline(&self) -> Option<u64> {
        self.guesser.deadline()
    }

    /// Reports that no input came until `now`, which may end a paste. At the end of input, `now` is `u64::MAX`.
    pub fn expire(&mut self, now: u64, mut give: impl FnMut(Event<'_>)) {
        self.guesser.expire(self.buffer.as_mut(), now, &mut give);
    }

    /// Guesses no further paste, for a terminal that has confirmed bracketed paste.
    pub fn stand_down(&mut self) {
        self.guesser.stand_down();
    }
}

impl Guesser {
    pub(crate) const fn new() -> Self {
        let streak = Streak { last: '\0', ascii: 0, others: 0, breaks: 0, has_lines: false };
        Guesser {
            parts: Parts { len: 0 },
            held: heapless::Vec::new(),
            streak,
            latest: 0,
            resumes_until: 0,
            is_pasting: false,
            stands_down: false,
        }
    }

    pub(crate) fn feed(&mut self, buffer: &mut [u8], event: Event<'_>, now: u64, give: &mut dyn FnMut(Event<'_>)) {
        let Event::Key(key) = event else {
            self.stands_down |= matches!(event, Event::Paste(_));
            if self.stands_down {
                self.end(buffer, give)
            } else {
                self.flush(buffer, give)
            }
            return give(event);
        };
        // Only silence ends a paste: a host that was busy reads the rest of it late.
        if !self.is_pasting && now.saturating_sub(self.latest) > STREAK_GAP_MS {
            self.end(buffer, give);
        }
        let Some(text) = pasted_text(&key).filter(|_| !self.stands_down || self.is_pasting) else {
            self.end(buffer, give);
            self.resumes_until = 0;
            return give(event);
        };
        if !text.is_empty() {
            self.latest = now;
        }
        text.chars().for_each(|character| self.streak.note(character));
        if !self.is_pasting && (self.streak.is_paste() || (now < self.resumes_until && self.streak.is_bunch())) {
            self.is_pasting = true;
            let held = core::mem::take(&mut self.held);
            held.iter().for_each(|(key, _)| Self::pass_modifier_release(key, give));
        }
        let copies = usize::from(key.count.max(1));
        if !self.is_pasting {
            let len = text.len().saturating_mul(copies);
            if self.held.is_full() || len > self.parts.room(buffer) {
                self.flush(buffer, give);
            }
            if len > self.parts.room(buffer) {
                return give(event);
            }
            self.held.push((key.with_text(""), len)).ok();
        } else {
            Self::pass_modifier_release(&key, give);
        }
        (0..copies).for_each(|_| self.parts.append(buffer, text.as_bytes(), GUESSED, give));
    }

    /// The Ctrl of Ctrl+V comes up during the paste, and must not seem to stay down.
    fn pass_modifier_release(key: &KeyEvent<'_>, give: &mut dyn FnMut(Event<'_>)) {
        if key.action == KeyAction::Release && key.key.is_modifier() {
            give(Event::Key(*key));
        }
    }

    pub(crate) fn flush(&mut self, buffer: &[u8], give: &mut dyn FnMut(Event<'_>)) {
        if self.is_pasting {
            return;
        }
        let mut texts = self.parts.bytes(buffer);
        for &(key, len) in &self.held {
            let copies = crate::framing::take(&mut texts, len);
            let text = copies.get(..len / usize::from(key.count.max(1))).unwrap_or_default();
            give(Event::Key(key.with_text(crate::accelerated::printable_text(text, [0; 3]))));
        }
        self.held.clear();
        self.parts.len = 0;
    }

    pub(crate) fn deadline(&self) -> Option<u64> {
        self.is_pasting.then(|| self.latest.saturating_add(END_GAP_MS))
    }

    pub(crate) fn expire(&mut self, buffer: &[u8], now: u64, give: &mut dyn FnMut(Event<'_>)) {
        if self.deadline().is_some_and(|deadline| deadline <= now) {
            self.resumes_until = self.latest.saturating_add(STALL_MS);
            self.end(buffer, give);
        }
    }

    #[inline]
    pub(crate) fn is_holding(&self) -> bool {
        self.is_pasting || !self.held.is_empty()
    }

    pub(crate) fn stand_down(&mut self) {
        self.stands_down = true;
    }

    pub(crate) fn end(&mut self, buffer: &[u8], give: &mut dyn FnMut(Event<'_>)) {
        if core::mem::take(&mut self.is_pasting) {
            self.parts.finish(buffer, GUESSED, give)
        } else {
            self.flush(buffer, give)
        }
        self.streak = Streak::default();
    }
}
