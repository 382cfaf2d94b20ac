//! Between the decoder and the queue: the filters, and the core's stages that the configuration asks for.

use std::fmt::Write;

use vtin::{Bursts, Coalescer, Event, GestureOptions, Gestures, KeyAction, KeyEvent, Modes, Size, TypedPastes};

use crate::queue::Queue;
use crate::{Config, PASTE_CAP};

pub(crate) struct Stages {
    pub(crate) typed_pastes: TypedPastes<Vec<u8>>,
    has_typed_pastes: bool,
    bursts: Option<Box<Bursts<Vec<u8>>>>,
    pub(crate) last: LastStages,
}

/// Those after the pastes.
pub(crate) struct LastStages {
    key_releases: bool,
    modifier_keys: bool,
    gestures: Option<(GestureOptions, Gestures)>,
    coalescer: Option<Coalescer>,
    size: Option<Size>,
    pub(crate) queue: Queue,
}

impl Stages {
    pub(crate) fn new(size: Option<Size>) -> Self {
        let queue = Queue::new();
        let last =
            LastStages { key_releases: false, modifier_keys: false, gestures: None, coalescer: None, size, queue };
        Stages { typed_pastes: TypedPastes::new(vec![0; PASTE_CAP]), has_typed_pastes: false, bursts: None, last }
    }

    pub(crate) fn configure(&mut self, config: &Config, now: u64) {
        self.flush(now);
        if let Some(mut bursts) = self.bursts.take_if(|_| !config.paste_bursts) {
            bursts.expire(u64::MAX, |event| self.last.push(event, now));
        }
        if config.paste_bursts {
            self.bursts.get_or_insert_with(|| Box::new(Bursts::new(vec![0; PASTE_CAP])));
        }
        // An offer may still be on its way when the mode goes off.
        self.has_typed_pastes |= config.modes.contains(Modes::TYPED_PASTE);
        let last = &mut self.last;
        (last.key_releases, last.modifier_keys) = (config.key_releases, config.modifier_keys);
        last.coalescer = config.coalesce_motion.then(Coalescer::new);
        if last.gestures.as_ref().map(|(options, _)| *options) != config.gestures || !config.modes.tracks_mouse() {
            last.gestures = config.gestures.map(|options| (options, Gestures::new(options)));
        }
    }

    /// Whether a key passes only the filter, and whether a mouse event passes nothing at all.
    pub(crate) fn are_idle(&self) -> (bool, bool) {
        let for_keys = self.bursts.is_none() && self.last.coalescer.is_none();
        (for_keys, for_keys && self.last.gestures.is_none())
    }

    /// What `out` gets is for the terminal.
    pub(crate) fn push(&mut self, event: Event<'_>, now: u64, out: &mut impl Write) {
        let mut give = |event: Event<'_>| match &mut self.bursts {
            Some(bursts) => bursts.feed(event, now, |event| self.last.push(event, now)),
            None => self.last.push(event, now),
        };
        if self.has_typed_pastes {
            self.typed_pastes.feed(event, now, out, give).unwrap_or_default()
        } else {
            give(event)
        }
    }

    pub(crate) fn expect_clipboard_read(&mut self) {
        if self.has_typed_pastes {
            self.typed_pastes.expect_read();
        }
    }

    pub(crate) fn note_bracketed_paste(&mut self) {
        self.bursts.iter_mut().for_each(|bursts| bursts.stand_down());
    }

    /// Ends a read: what was held back comes out.
    pub(crate) fn flush(&mut self, now: u64) {
        self.bursts.iter_mut().for_each(|bursts| bursts.flush(|event| self.last.push(event, now)));
        self.last.flush(now);
    }

    pub(crate) fn deadline(&self) -> Option<u64> {
        let hold = self.last.gestures.as_ref().and_then(|(_, gestures)| gestures.deadline());
        let burst = self.bursts.as_ref().and_then(|bursts| bursts.deadline());
        [hold, burst, self.typed_pastes.deadline()].into_iter().flatten().min()
    }

    /// There was silence until `until`, which at the end of input is for ever.
    pub(crate) fn expire(&mut self, until: u64, now: u64) {
        self.typed_pastes.expire(until, |event| self.last.push(event, now));
        self.bursts.iter_mut().for_each(|bursts| bursts.expire(until, |event| self.last.push(event, now)));
        self.flush(now);
    }
}

impl LastStages {
    /// Whether the host wants this key, which then is as it wants it.
    #[inline(always)]
    pub(crate) fn admits(&self, key: &mut KeyEvent<'_>) -> bool {
        let is_wanted = (self.key_releases || key.action != KeyAction::Release)
            && (self.modifier_keys || matches!(key.key, vtin::Key::Char(_)) || !key.key.is_modifier());
        if !self.key_releases {
            key.action = KeyAction::Press;
        }
        is_wanted
    }

    pub(crate) fn push(&mut self, mut event: Event<'_>, now: u64) {
        let is_wanted = match &mut event {
            Event::Key(key) => self.admits(key),
            Event::Resize(size) => self.is_new_size(*size),
            _ => true,
        };
        match self.gestures.as_mut().filter(|_| is_wanted).map(|(_, gestures)| gestures.feed(event, now)) {
            Some(events) => events.for_each(|event| self.coalesce(event)),
            None if is_wanted => self.coalesce(event),
            None => {}
        }
    }

    /// Forgets what may have changed while another program had the terminal. With `size`, the next resize is news.
    pub(crate) fn forget(&mut self, size: bool) {
        self.gestures.iter_mut().for_each(|(_, gestures)| gestures.reset());
        self.size = self.size.filter(|_| !size);
    }

    fn flush(&mut self, now: u64) {
        let motion = self.coalescer.as_mut().and_then(Coalescer::flush);
        // Steady input, such as a drag, must not starve a hold.
        let hold = self.gestures.as_mut().and_then(|(_, gestures)| gestures.expire(now));
        motion.into_iter().chain(hold).for_each(|event| self.queue.push(event));
    }

    /// The system and the terminal (mode 2048) may both tell of one resize, and only one of them know its pixels.
    fn is_new_size(&mut self, size: Size) -> bool {
        let is_repeated = self.size.is_some_and(|known| size == known || size == known.with_pixels(0, 0));
        if !is_repeated {
            self.size = Some(size);
        }
        !is_repeated
    }

    fn coalesce(&mut self, event: Event<'_>) {
        match self.coalescer.as_mut().map(|coalescer| coalescer.feed(event)) {
            Some(events) => events.for_each(|event| self.queue.push(event)),
            None => self.queue.push(event),
        }
    }
}
