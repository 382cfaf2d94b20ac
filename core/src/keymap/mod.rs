//! From events to the host's actions.

mod binding;

use core::marker::PhantomData;

pub use binding::Binding;
use binding::{MOST_STEPS, Step};

use crate::{Event, KeyAction};

const TIMEOUT_MS: u32 = 1000;

/// What a [`Keymap`] makes of the events.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Mapped<'a, A> {
    /// A binding is complete.
    Action(&'a A),
    /// The event is the start of a binding, and is held.
    Pending,
    /// An event that is in no binding: the one that was fed, or one that was held.
    Unbound(Event<'a>),
}

/// Two bindings that are in each other's way, by their places in the list.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Conflict {
    /// The binding that comes first in the list, or that is the start of the other.
    pub first: usize,
    /// The other.
    pub second: usize,
    /// They are the same, and the second never fires. Otherwise the first has to wait for the deadline.
    pub same: bool,
}

#[derive(Clone, Debug)]
struct Held {
    event: Event<'static>,
    text: heapless::String<16>,
    steps: heapless::Vec<Step, 10>,
}

impl Held {
    fn event(&self) -> Event<'_> {
        self.event.map_payloads(|_| self.text.as_bytes())
    }
}

/// What became of an event that was held: the index of a binding that ends with it, or the event's own index.
#[derive(Clone, Copy)]
enum Outcome {
    Action(usize),
    Unbound(usize),
}

/// Looks events up among bindings, which the host keeps in `S`: an array, a slice or a `Vec` of pairs.
///
/// The most exact binding wins, and then the first. Clicks come from [`Gestures`](crate::Gestures). Releases, bare
/// modifiers, mouse motion and replies pass by a sequence that has begun.
///
/// ```
/// use vtin::{Decoder, Keymap, Mapped};
///
/// let mut keymap = Keymap::new([("ctrl+x ctrl+s".parse()?, "save"), ("g g".parse()?, "top")]);
/// let (mut decoder, mut done) = (Decoder::new([]), String::new());
/// let mut events = decoder.feed(b"go\x18\x13", 0);
/// while let Some(event) = events.next() {
///     for mapped in keymap.feed(event, 0) {
///         match mapped {
///             Mapped::Action(action) => done += &format!("[{action}]"),
///             Mapped::Unbound(event) => done += str::from_utf8(event.text()).unwrap(),
///             _ => {}
///         }
///     }
/// }
/// assert_eq!(done, "go[save]");
/// # Ok::<(), vtin::ShortcutError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Keymap<A, S> {
    bindings: S,
    timeout: Option<u32>,
    held: heapless::Vec<Held, MOST_STEPS>,
    /// How many of the held events are dealt with, and only kept since they were lent.
    done: usize,
    latest: u64,
    action: PhantomData<fn() -> A>,
}

impl<A, S: AsRef<[(Binding, A)]>> Keymap<A, S> {
    /// A keymap with these bindings and their actions.
    pub const fn new(bindings: S) -> Self {
        let held = heapless::Vec::new();
        Keymap { bindings, timeout: Some(TIMEOUT_MS), held, done: 0, latest: 0, action: PhantomData }
    }

    /// The bindings.
    pub fn bindings(&self) -> &[(Binding, A)] {
        self.bindings.as_ref()
    }

    /// The bindings, to change them.
    pub fn bindings_mut(&mut self) -> &mut S {
        &mut self.bindings
    }

    /// Sets how long a sequence waits for its next step, in milliseconds; `None` for ever. Default 1000.
    pub fn set_timeout(&mut self, timeout: Option<u32>) {
        self.timeout = timeout;
    }

    /// Takes an event that arrived at `now`, and gives what became of it and of those that were held, in order.
    pub fn feed<'a>(&'a mut self, event: Event<'a>, now: u64) -> impl Iterator<Item = Mapped<'a, A>> {
        self.forget_done();
        let steps = Step::all_of(&event);
        let is_bound = || self.bindings().iter().any(|(binding, _)| binding.steps().any(|step| steps.contains(&step)));
        let disturbs = match event {
            Event::Key(key) => key.action != KeyAction::Release && (!key.key.is_modifier() || is_bound()),
            Event::Paste(_) => true,
            _ => is_bound(),
        };
        let text = str::from_utf8(event.text()).ok().and_then(|text| text.try_into().ok());
        let held = text.filter(|_| disturbs && !steps.is_empty()).map(|text| Held {
            event: event.map_payloads(|_| &[]),
            text,
            steps,
        });
        let is_held = held.is_some_and(|held| self.held.push(held).is_ok());
        let mut outcomes = heapless::Vec::new();
        if disturbs {
            self.latest = now;
            outcomes = self.resolve(!is_held);
        }
        let last = if is_held {
            (self.done < self.held.len()).then_some(Mapped::Pending)
        } else {
            Some(Mapped::Unbound(event))
        };
        self.lend(outcomes).chain(last)
    }

    /// The time at which to call [`expire`](Self::expire), if what is held is a binding of its own or types text.
    /// A start such as Ctrl+X, which is neither, waits for ever.
    pub fn deadline(&self) -> Option<u64> {
        let pending = self.held.get(self.done..)?;
        let is_of_use = pending.iter().any(|held| !held.text.is_empty())
            || (1..=pending.len()).any(|len| pending.get(..len).and_then(|start| self.best(start, false)).is_some());
        Some(self.latest.saturating_add(self.timeout.filter(|_| is_of_use)?.into()))
    }

    /// Gives what is held, as actions or unbound, if `now` is at or past the deadline. `u64::MAX` is past any.
    pub fn expire(&mut self, now: u64) -> impl Iterator<Item = Mapped<'_, A>> {
        self.forget_done();
        let is_due = self.deadline().unwrap_or(u64::MAX) <= now;
        let outcomes = if is_due { self.resolve(true) } else { heapless::Vec::new() };
        self.lend(outcomes)
    }

    /// The bindings that are the same as another, or its start.
    pub fn conflicts(&self) -> impl Iterator<Item = Conflict> {
        let all = || self.bindings().iter().map(|(binding, _)| binding).enumerate();
        all().flat_map(move |(first, start)| {
            all().filter_map(move |(second, whole)| {
                let same = start == whole;
                let is_start = start.steps().eq(whole.steps().take(start.steps().count()));
                (if same { first < second } else { is_start }).then_some(Conflict { first, second, same })
            })
        })
    }

    fn forget_done(&mut self) {
        let mut done = 0..core::mem::take(&mut self.done);
        self.held.retain(|_| done.next().is_none());
    }

    /// How inexactly the best binding that is `events`, or that is longer and begins so, matches them; and its index.
    fn best(&self, events: &[Held], is_longer: bool) -> Option<(usize, usize)> {
        let inexactness = |binding: &Binding| {
            let len = binding.steps().count();
            let ranks =
                binding.steps().zip(events).map(|(step, held)| held.steps.iter().position(|&other| other == step));
            if if is_longer { len > events.len() } else { len == events.len() } { ranks.sum() } else { None }
        };
        self.bindings()
            .iter()
            .enumerate()
            .filter_map(|(index, (binding, _))| Some((inexactness(binding)?, index)))
            .min()
    }

    /// Deals with the held events, up to those that may still become a binding unless `is_final`.
    fn resolve(&mut self, is_final: bool) -> heapless::Vec<Outcome, MOST_STEPS> {
        let mut outcomes = heapless::Vec::new();
        while let Some(pending @ [_, ..]) = self.held.get(self.done..) {
            let rank = |is_longer| self.best(pending, is_longer).map(|(rank, _)| rank);
            if !is_final && rank(true).is_some_and(|longer| rank(false).is_none_or(|whole| longer <= whole)) {
                break;
            }
            let longest =
                (1..=pending.len()).rev().find_map(|len| Some((len, self.best(pending.get(..len)?, false)?.1)));
            outcomes.push(longest.map_or(Outcome::Unbound(self.done), |(_, index)| Outcome::Action(index))).ok();
            self.done += longest.map_or(1, |(len, _)| len);
        }
        outcomes
    }

    fn lend(&self, outcomes: heapless::Vec<Outcome, MOST_STEPS>) -> impl Iterator<Item = Mapped<'_, A>> {
        outcomes.into_iter().filter_map(|outcome| match outcome {
            Outcome::Action(index) => self.bindings().get(index).map(|(_, action)| Mapped::Action(action)),
            Outcome::Unbound(index) => self.held.get(index).map(|held| Mapped::Unbound(held.event())),
        })
    }
}
