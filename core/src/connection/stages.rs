//! From the decoder's events to the host's: typed pastes, the filters, bursts, gestures and coalescing, in this order.

use core::fmt::Write;

use super::ConnectionOptions;
use super::queue::{NO_REQUEST, Queue};
use crate::pastes::{Fetcher, Guesser, HELD_EVENTS};
use crate::{Coalescer, Event, Gestures, Key, KeyAction, MouseAction, MouseEvent};

/// The parts of the host's buffer that are not the decoder's.
pub(super) struct Rooms<'a> {
    /// A typed or guessed paste, as it comes together.
    pub(super) paste: &'a mut [u8],
    /// The payloads of the events that are ready.
    pub(super) ready: &'a mut [u8],
}

/// Which keys the host wants.
#[derive(Clone, Copy)]
pub(super) struct Filter {
    releases: bool,
    modifiers: bool,
}

impl Filter {
    /// Whether the host wants this event, which then is as it wants it.
    #[inline(always)]
    pub(super) fn admits(self, event: &mut Event<'_>) -> bool {
        let Event::Key(key) = event else { return true };
        let is_wanted = (self.releases || key.action != KeyAction::Release)
            && (self.modifiers || matches!(key.key, Key::Char(_)) || !key.key.is_modifier());
        if !self.releases && key.action == KeyAction::Repeat {
            key.action = KeyAction::Press;
        }
        is_wanted
    }
}

#[derive(Clone)]
pub(super) struct Stages {
    pub(super) typed: Fetcher,
    /// Typed pastes were asked for. An offer may still be on its way when the mode goes off.
    pub(super) has_typed: bool,
    /// What asks for the contents of typed pastes, until it is written.
    pub(super) reads: heapless::String<768>,
    /// What the user did while a typed paste was open.
    behind_paste: Queue<48>,
    behind_paste_room: [u8; 768],
    /// That is going on to the host.
    is_releasing: bool,
    pub(super) bursts: Guesser,
    has_bursts: bool,
    pub(super) last: LastStages,
}

/// Those that come after the pastes.
#[derive(Clone)]
pub(super) struct LastStages {
    pub(super) filter: Filter,
    pub(super) gestures: Option<Gestures>,
    coalescer: Coalescer,
    coalesces: bool,
    /// One event can set free all that bursts hold, parts of a paste, and a few more.
    pub(super) ready: Queue<{ HELD_EVENTS + 12 }>,
}

impl Stages {
    pub(super) const fn new() -> Self {
        Stages {
            typed: Fetcher::new(),
            has_typed: false,
            reads: heapless::String::new(),
            behind_paste: Queue::new(),
            behind_paste_room: [0; _],
            is_releasing: false,
            bursts: Guesser::new(),
            has_bursts: false,
            last: LastStages {
                filter: Filter { releases: false, modifiers: false },
                gestures: None,
                coalescer: Coalescer::new(),
                coalesces: false,
                ready: Queue::new(),
            },
        }
    }

    pub(super) fn configure(&mut self, old: &ConnectionOptions, new: &ConnectionOptions) {
        self.has_typed |= new.modes.contains(crate::Modes::TYPED_PASTE);
        self.has_bursts = new.paste_bursts;
        let last = &mut self.last;
        last.filter = Filter { releases: new.key_releases, modifiers: new.modifier_keys };
        last.coalesces = new.coalesce_motion;
        if old.gestures != new.gestures || (old.modes.tracks_mouse() && !new.modes.tracks_mouse()) {
            last.gestures = new.gestures.map(Gestures::new);
        }
    }

    /// Whether the filter is all that a key, a mouse event or a change of focus has to pass.
    #[inline]
    pub(super) fn are_idle(&self) -> bool {
        let last = &self.last;
        let has_stage = self.has_bursts || last.coalesces || last.gestures.is_some();
        !has_stage && !self.is_pasting() && !self.bursts.is_holding() && self.behind_paste.is_empty() && last.is_empty()
    }

    /// Whether a typed paste is open.
    #[inline]
    pub(super) fn is_pasting(&self) -> bool {
        self.has_typed && self.typed.is_open()
    }

    /// Unless it `may_ask`, an offer of types is declined.
    pub(super) fn push(&mut self, rooms: &mut Rooms<'_>, mut event: Event<'_>, now: u64, may_ask: bool) {
        match event {
            Event::Reply(crate::Reply::Transfer(_)) if self.has_typed => {
                let (Rooms { paste, ready }, before) = (rooms, self.reads.len());
                let give = &mut |event: Event<'_>| self.last.push(ready, event, now);
                // It needs their room, and shows that this terminal marks its pastes.
                self.bursts.end(paste, give);
                self.bursts.stand_down();
                let out = may_ask.then_some(&mut self.reads as &mut dyn Write);
                if self.typed.feed(paste, event, now, out, give).is_err() {
                    while self.reads.len() > before && self.reads.pop().is_some() {}
                }
            }
            Event::Key(_) | Event::Mouse(_) | Event::MouseLeave | Event::Focus(_) if self.is_pasting() => {
                if self.last.filter.admits(&mut event) && !self.replaces_motion(event) {
                    self.behind_paste.push(&mut self.behind_paste_room, event, NO_REQUEST);
                }
            }
            _ => self.guess(rooms, event, now),
        }
    }

    /// Moves must not use up the room of the keys.
    fn replaces_motion(&mut self, event: Event<'_>) -> bool {
        let Event::Mouse(mouse @ MouseEvent { action: MouseAction::Move | MouseAction::Drag(_), .. }) = event else {
            return false;
        };
        let is_alike = |last: &Event<'_>| matches!(last, Event::Mouse(last) if last.action == mouse.action);
        self.behind_paste.replace_last(Event::Mouse(mouse), is_alike)
    }

    fn guess(&mut self, Rooms { paste, ready }: &mut Rooms<'_>, event: Event<'_>, now: u64) {
        if self.has_bursts && !self.is_pasting() {
            self.bursts.feed(paste, event, now, &mut |event| self.last.push(ready, event, now))
        } else {
            self.last.push(ready, event, now)
        }
    }

    /// Passes on something that was held and has to come before the next input. Gives `false` if there is nothing.
    pub(super) fn release(&mut self, rooms: &mut Rooms<'_>, now: u64) -> bool {
        if !self.has_bursts && self.bursts.is_holding() {
            self.bursts.end(rooms.paste, &mut |event| self.last.push(rooms.ready, event, now));
            return true;
        }
        if self.behind_paste.is_empty() {
            self.is_releasing = false;
            return false;
        }
        // With no more room the keys overtake the paste, which is better than to lose them.
        self.is_releasing |= !self.is_pasting() || !self.behind_paste.has_room(&self.behind_paste_room);
        if self.is_releasing
            && let Some((event, _)) = self.behind_paste.pop(&self.behind_paste_room, &[])
        {
            self.last.push(rooms.ready, event, now);
        }
        self.is_releasing
    }

    /// Ends a read: what was held until then comes out.
    pub(super) fn flush(&mut self, Rooms { paste, ready }: &mut Rooms<'_>, now: u64) {
        if self.bursts.is_holding() {
            self.bursts.flush(paste, &mut |event| self.last.push(ready, event, now));
        }
        let motion = self.last.coalescer.flush();
        // Steady input, such as a drag, must not starve a hold.
        let hold = self.last.gestures.as_mut().and_then(|gestures| gestures.expire(now));
        motion.into_iter().chain(hold).for_each(|event| self.last.ready.push(ready, event, NO_REQUEST));
    }

    pub(super) fn deadline(&self) -> Option<u64> {
        let hold = self.last.gestures.as_ref().and_then(Gestures::deadline);
        crate::earliest([hold, self.bursts.deadline(), self.typed.deadline()])
    }

    /// There was silence until `until`, which at the end of input is for ever.
    pub(super) fn expire(&mut self, Rooms { paste, ready }: &mut Rooms<'_>, until: u64, now: u64) {
        let give = &mut |event: Event<'_>| self.last.push(ready, event, now);
        self.typed.expire(paste, until, give);
        self.bursts.expire(paste, until, give);
    }
}

impl LastStages {
    #[inline]
    fn is_empty(&self) -> bool {
        self.ready.is_empty() && self.coalescer.is_empty()
    }

    pub(super) fn push(&mut self, room: &mut [u8], mut event: Event<'_>, now: u64) {
        if !self.filter.admits(&mut event) {
            return;
        }
        match self.gestures.as_mut().map(|gestures| gestures.feed(event, now)) {
            Some(events) => events.for_each(|event| self.coalesce(room, event)),
            None => self.coalesce(room, event),
        }
    }

    fn coalesce(&mut self, room: &mut [u8], event: Event<'_>) {
        if self.coalesces || !self.coalescer.is_empty() {
            self.coalescer.feed(event).for_each(|event| self.ready.push(room, event, NO_REQUEST))
        } else {
            self.ready.push(room, event, NO_REQUEST)
        }
    }
}
