//! The events that were taken from the pump, and that `read` has not given yet.

use std::collections::VecDeque;
use std::mem;

use crossterm::event as theirs;
use vtin_pump::vtin::Event;

use crate::to_crossterm;

pub(crate) struct Queue {
    events: VecDeque<theirs::Event>,
    /// The parts so far of a long paste.
    paste: Vec<u8>,
    is_screen_lost: bool,
}

impl Queue {
    pub(crate) const fn new() -> Self {
        Queue { events: VecDeque::new(), paste: Vec::new(), is_screen_lost: false }
    }

    pub(crate) fn push(&mut self, event: Event<'_>) {
        match event {
            Event::Resumed => self.is_screen_lost = true,
            Event::Paste(part) if part.mime.is_empty() => {
                self.paste.extend(part.text);
                if !part.more {
                    let whole = mem::take(&mut self.paste);
                    self.events.push_back(theirs::Event::Paste(String::from_utf8_lossy(&whole).into()));
                }
            }
            // A program that has not asked for pastes would lose an input method's phrase as one.
            Event::Key(key) => (0..key.count.max(1)).for_each(|_| {
                let characters = key.text.split_inclusive(|_| true).chain(key.text.is_empty().then_some(""));
                self.events.extend(characters.filter_map(|text| to_crossterm(Event::Key(key.with_text(text)))));
            }),
            other => self.events.extend(to_crossterm(other)),
        }
    }

    pub(crate) fn pop(&mut self) -> Option<theirs::Event> {
        self.events.pop_front()
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.events.is_empty()
    }

    pub(crate) fn take_screen_lost(&mut self) -> bool {
        mem::take(&mut self.is_screen_lost)
    }
}

#[cfg(test)]
mod tests {
    use theirs::KeyCode;
    use vtin_pump::vtin::{Decoder, Options};

    use super::*;

    fn queued(bytes: &str) -> Vec<theirs::Event> {
        let (mut queue, mut options) = (Queue::new(), Options::default());
        options.paste_parts = true;
        let mut decoder = Decoder::with_options([0; 512], options);
        for read in bytes.as_bytes().chunks(100) {
            let mut events = decoder.feed(read, 0);
            while let Some(event) = events.next() {
                queue.push(event);
            }
        }
        queue.events.into()
    }

    #[test]
    fn a_phrase_and_a_repeat_count_come_key_by_key() {
        let keys = [KeyCode::Char('你'), KeyCode::Char('好'), KeyCode::Left, KeyCode::Left];
        assert_eq!(queued("\x1b[0;;20320:22909u\x1b[37;75;0;1;256;2_"), keys.map(|key| theirs::Event::Key(key.into())));
    }

    #[test]
    fn a_paste_in_parts_comes_whole() {
        let text = "añ€".repeat(1000);
        assert_eq!(queued(&format!("\x1b[200~{text}\x1b[201~")), [theirs::Event::Paste(text)]);
    }
}
