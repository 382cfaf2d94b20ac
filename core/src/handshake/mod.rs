//! Negotiating with a terminal: asking first, switching on what it has, and leaving nothing behind.

mod fences;
mod found;
mod knowledge;
mod learnt;
mod leaving;
mod losses;
mod quirks;
mod replies;
mod switches;
mod traffic;

use core::fmt::{self, Write};

pub(crate) use fences::TOGETHER_MS;
use fences::{Fences, Purpose};
use found::with_kin;
use knowledge::{Knowledge, PROBED};
pub use leaving::Leaving;
use quirks::Quirks;
use switches::Change;
use traffic::Traffic;

use crate::{Decoder, Event, Modes, Options, Query, Terminal};

/// The first questions. Every terminal ignores them or answers, but for the misreadings that a [`Change`] guards against.
const INTRODUCTION: [Query<'static>; 3] = [Query::Keyboard, Query::Version, Query::Da2];
/// The modes that some terminals have on from the start, and that are then left on.
const AS_FOUND: Modes = Modes::ALTERNATE_SCROLL.union(Modes::GRAPHEMES);
/// The modes that a terminal may answer with a report as soon as they are on.
const REPORTING: Modes = Modes::FOCUS.union(Modes::RESIZE).union(Modes::VISIBILITY);
/// The modes whose reports may be on their way with no sign of that, when they go off.
const UNBIDDEN: Modes = Modes::KITTY_EVENT_TYPES.union(Modes::WIN32_INPUT).union(Modes::MOUSE_MOTION);
/// How long modes stay off for a reply that would tell how to learn whether they were on.
const LOOKING_MS: u64 = 200;

/// What a [`Handshake`] knows before the terminal has said anything.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct HandshakeOptions<'a> {
    /// The `TERM` variable, or the terminal's type in an SSH request.
    pub term: &'a str,
    /// The `TERM_PROGRAM` variable.
    pub term_program: &'a str,
    /// Ask nothing, and switch on the wanted modes at once.
    pub unasked: bool,
    /// A Windows console is between the program and the terminal. It imitates the keyboard protocols that the terminal
    /// lacks, badly, so none is switched on in doubt.
    pub console: bool,
    /// There are signs that the terminal has win32-input-mode, which count unless it denies that.
    pub has_win32_input: bool,
}

/// Switches a terminal's modes on and off, by what it turns out to have. It does no I/O and waits for nothing.
/// A [`Connection`](crate::Connection) has one inside, with all else that a conversation needs.
///
/// The host passes each event through [`feed`](Self::feed), and calls [`expire`](Self::expire) after a silence until
/// the [`deadline`](Self::deadline). After any call, and at the start, it sends what [`write`](Self::write) gives, and
/// lets [`configure`](Self::configure) adjust its decoder.
///
/// ```
/// use vtin::{Decoder, Handshake, Modes};
///
/// let (mut decoder, mut handshake) = (Decoder::new([0; 512]), Handshake::new(Modes::DEFAULT, &Default::default()));
/// let mut output = String::new();
/// handshake.write(0, &mut output)?;
/// let mut events = decoder.feed(b"\x1b[?0u\x1bP>|foot(1.13)\x1b\\\x1b[?62c", 40);
/// while let Some(event) = events.next() {
///     assert!(handshake.feed(&event, 40), "these replies are none of the host's business");
/// }
/// handshake.write(40, &mut output)?;
/// handshake.configure(&mut decoder, Default::default());
/// assert!(output.contains("\x1b[>5u") && handshake.name() == "foot(1.13)");
/// assert!(handshake.can_tell("shift+enter".parse().unwrap()));
/// # Ok::<(), std::fmt::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Handshake {
    options: HandshakeOptions<'static>,
    wanted: Modes,
    /// The modes that were switched on.
    applied: Modes,
    /// Those of them that the terminal may have lost.
    doubted: Modes,
    is_started: bool,
    /// The questions that the next write asks.
    due: Option<Purpose>,
    /// The next write ends in the fence of the leaving.
    is_fence_due: bool,
    has_settled_keys: bool,
    /// The first questions that have no reply yet.
    unanswered: [bool; INTRODUCTION.len()],
    /// When they were asked.
    introduced_at: Option<u64>,
    knowledge: Knowledge,
    /// A further DA1 with no fence out is ours until this time.
    spare_until: u64,
    fences: Fences,
    traffic: Traffic,
    /// Until when the leaving waits for its fences.
    leaving_until: Option<u64>,
    /// Until when no mode goes on, since it is not known yet how they were found.
    looks_until: Option<u64>,
    /// The modes that went off before it was known how they were found.
    taken_away: Modes,
    /// Nothing is asked, and nothing but the screen is switched.
    pub(crate) is_dormant: bool,
    /// The next write begins with a [sweep](Self::sweep).
    pub(crate) is_sweep_due: bool,
}

impl Handshake {
    /// A handshake for a program that wants `modes`. Its first write starts it.
    pub fn new(modes: Modes, options: &HandshakeOptions<'_>) -> Self {
        Handshake {
            options: HandshakeOptions { term: "", term_program: "", ..*options },
            wanted: modes,
            applied: Modes::empty(),
            doubted: Modes::empty(),
            is_started: true,
            due: (!options.unasked).then_some(Purpose::Introduction),
            is_fence_due: false,
            has_settled_keys: false,
            unanswered: Default::default(),
            introduced_at: None,
            knowledge: Knowledge::new(options),
            spare_until: 0,
            fences: Fences::default(),
            traffic: Traffic::default(),
            leaving_until: None,
            looks_until: None,
            taken_away: Modes::empty(),
            is_dormant: false,
            is_sweep_due: false,
        }
    }

    /// A connection's: it begins dormant, and learns how the modes were found before it switches them.
    pub(crate) fn careful(options: &HandshakeOptions<'_>) -> Self {
        let handshake = Handshake::new(Modes::empty(), options);
        let asks = !options.unasked && !handshake.knowledge.has(Quirks::DUMB);
        Handshake { is_dormant: asks, looks_until: asks.then_some(u64::MAX), ..handshake }
    }

    /// Whether it has learnt how the modes were found, or has given that up.
    pub(crate) fn has_looked(&self) -> bool {
        self.looks_until.is_none()
    }

    /// Whether the terminal may be asked what the host has not asked.
    pub(crate) fn may_ask(&self) -> bool {
        !self.options.unasked
    }

    /// What [`feed`](Self::feed) does with a key, a mouse event or a change of focus.
    #[inline(always)]
    pub(crate) fn note_traffic(&mut self, event: &Event<'_>, now: u64) {
        self.traffic.note(event, self.applied, now);
    }

    /// Changes the wanted modes. Only what changes is switched.
    pub fn set_modes(&mut self, modes: Modes) {
        self.wanted = modes;
    }

    /// Starts again after [`leave`](Self::leave), with what was learnt. While it is running, it asks afresh and sends
    /// the modes again, for a terminal that has lost them or is another one now.
    pub fn resume(&mut self) {
        if core::mem::replace(&mut self.is_started, true) {
            self.doubted = self.applied;
            if self.introduced_at.is_some() {
                self.ask_afresh();
            }
        }
        (self.leaving_until, self.is_fence_due) = (None, false);
    }

    /// Asks the questions, also under [`unasked`](HandshakeOptions::unasked), unless they are out or answered.
    pub(crate) fn probe(&mut self) {
        self.is_dormant = false;
        if self.introduced_at.is_none() || !self.knowledge.has_answered() {
            self.ask_afresh();
        }
    }

    fn ask_afresh(&mut self) {
        if self.is_settled() {
            self.due = Some(Purpose::Introduction);
        }
    }

    /// Writes what has to be sent to the terminal at `now`. Mostly that is nothing.
    pub fn write(&mut self, now: u64, out: &mut impl Write) -> fmt::Result {
        if self.knowledge.has(Quirks::DUMB) {
            self.due = None;
            return Ok(());
        }
        // A terminal that has not answered yet gets the last fence once it has.
        let leaves = self.has_answered() && core::mem::take(&mut self.is_fence_due);
        if leaves {
            self.leaving_until = Some(now.saturating_add(self.leaving().patience));
        }
        let due =
            if leaves { Some(Purpose::Leaving) } else { self.due.take_if(|_| self.is_started && !self.is_dormant) };
        let settles_keys = self.is_started && !self.has_settled_keys && self.has_answered();
        if settles_keys && self.knowledge.known().is_some_and(|known| known.hint == Terminal::Putty) {
            // There the cursor keys' mode swaps plain and Ctrl arrows, and curses or .NET may have switched it on.
            self.has_settled_keys = true;
            write!(out, "{}", (Modes::APPLICATION_KEYS - self.applied).disable())?;
        }
        if self.is_started && core::mem::take(&mut self.is_sweep_due) {
            self.sweep(out)?;
        }
        let questions = due.map_or(Ok(&[][..]), |purpose| self.begin_asking(purpose, now, out))?;
        let fence = due.map(|purpose| self.fences.send(purpose, now));
        if self.looks_until.is_some_and(|until| until <= now || due == Some(Purpose::Modes) || self.is_settled()) {
            self.looks_until = None;
        }
        if due.is_some() || !self.doubted.is_empty() || self.target() != self.applied {
            let change = Change { questions, ..self.change_to(self.target()) };
            change.write(out)?;
            let (on, off) = (change.to - change.from, change.from - change.to);
            if (on.intersects(REPORTING) || (off.intersects(UNBIDDEN) && self.is_started)) && fence.is_none() {
                self.traffic.expect_until(now.saturating_add(2 * u64::from(self.round_trip().unwrap_or(0)) + 10));
            }
            if self.is_asking_modes() {
                self.taken_away |= change.from;
            }
            (self.applied, self.doubted) = (change.to, (self.doubted - change.again) & change.to);
            self.taken_away -= with_kin(self.applied);
        }
        if !self.taken_away.is_empty() && !self.is_asking_modes() {
            self.knowledge.found.put_back(core::mem::replace(&mut self.taken_away, Modes::empty()), out)?;
        }
        fence.map_or(Ok(()), |_| write!(out, "{}", Query::Da1))
    }

    fn is_asking_modes(&self) -> bool {
        self.fences.awaited().any(|fence| fence.purpose == Purpose::Modes)
    }

    /// Writes the questions that go ahead of the switches, and gives those that go among them.
    fn begin_asking(
        &mut self,
        purpose: Purpose,
        now: u64,
        out: &mut dyn Write,
    ) -> Result<&'static [Query<'static>], fmt::Error> {
        match purpose {
            Purpose::Introduction => {
                while self.fences.out.front().is_some_and(|fence| fence.is_overdue && fence.purpose.is_handshakes()) {
                    self.fences.lose_oldest();
                }
                self.fences.round_trip = self.knowledge.round_trip.or(self.fences.round_trip);
                // What was found is known only from before the modes were switched.
                let found = self.knowledge.found;
                (self.knowledge, self.introduced_at) = (self.knowledge.afresh(), Some(now));
                (self.knowledge.found, self.knowledge.asked_under) = (found, self.applied);
                self.looks_until = self.looks_until.map(|_| now.saturating_add(LOOKING_MS));
                let asks = !self.knowledge.has(Quirks::PLAIN);
                self.unanswered = [asks; INTRODUCTION.len()];
                return Ok(if asks { &INTRODUCTION } else { &[] });
            }
            Purpose::Modes => {
                self.knowledge.asked_under = self.applied;
                PROBED.iter().try_for_each(|&(number, _)| write!(out, "{}", Query::Mode(number)))?;
                // terminology takes this for "underline", and restoring the cursor does not undo that.
                if self.knowledge.has(Quirks::OTHER_KEYS) {
                    write!(out, "{}", Query::ModifyOtherKeys)?;
                }
            }
            Purpose::Request | Purpose::Leaving => {}
        }
        Ok(&[])
    }

    /// Gives `decoder` the host's `options`, with those that follow from the modes and from what was learnt.
    ///
    /// The hint of the terminal that answered replaces the default one and that of `TERM`.
    pub fn configure<B: AsMut<[u8]>>(&self, decoder: &mut Decoder<B>, mut options: Options) {
        let is_hosts = options.terminal != Terminal::Xterm
            && Some(options.terminal) != self.knowledge.afresh().known().map(|known| known.hint);
        if let Some(known) = self.knowledge.known().filter(|_| !is_hosts) {
            options.terminal = known.hint;
        }
        // Reports that were sent before their mode went off are still to be read as such.
        let modes = if self.is_started { self.applied } else { self.wanted };
        let win32 = options.win32;
        modes.configure(&mut options);
        options.win32 |= win32;
        options.kitty_in_paste = self.options.console && modes.intersects(Modes::KITTY);
        // Escape then counts as `ESC`, and Alt comes in sequences.
        options.alt_prefix &=
            !(options.kitty_in_paste && modes.intersects(Modes::KITTY_DISAMBIGUATE | Modes::KITTY_ALL_KEYS));
        decoder.set_options(options);
        decoder.set_link(self.round_trip().unwrap_or(0), self.awaits_fence());
    }

    fn change_to(&self, to: Modes) -> Change {
        let has_kitty = self.knowledge.confirmed.intersects(Modes::KITTY);
        // kitty's flags are sent again only to a terminal that has said anew that it has them, or says nothing.
        let waits = if has_kitty || self.is_settled() { Modes::empty() } else { Modes::KITTY };
        let is_refused = self.knowledge.has_answered() && self.is_settled() && !has_kitty && !self.options.unasked;
        Change {
            // Flags that were pushed on another terminal are not there to pop.
            from: self.applied - if is_refused { self.doubted & Modes::KITTY } else { Modes::empty() },
            to,
            again: self.doubted - waits,
            found: self.knowledge.found,
            may_misread: !has_kitty && (!self.knowledge.has_replied || (self.applied | to).intersects(Modes::KITTY)),
            pushes_only_one: self.knowledge.has(Quirks::PUSHES_ONLY_ONE),
            questions: &[],
        }
    }

    /// The modes that should be on now.
    fn target(&self) -> Modes {
        let (knowledge, options) = (&self.knowledge, &self.options);
        // One that has answered before is not mute, but behind a link that has stalled.
        let is_settled = self.is_settled() && (knowledge.has_answered() || self.fences.round_trip.is_none());
        if !self.is_started {
            return Modes::empty();
        }
        if self.looks_until.is_some() {
            return self.wanted & Modes::ALTERNATE_SCREEN;
        }
        // Another reader may have taken a silent terminal's replies.
        let is_unasked = options.unasked || (is_settled && !knowledge.has_answered());
        let goes_unconfirmed = is_unasked && !options.console && (options.unasked || !knowledge.has(Quirks::PLAIN));
        // How to push the flags depends on the terminal's name, which comes after the reply about them.
        let has_kitty =
            (self.supported() & self.wanted).intersects(Modes::KITTY) && (knowledge.has_answered_da1 || is_settled);
        let has_signs = options.has_win32_input
            && !knowledge.denied.contains(Modes::WIN32_INPUT)
            && (is_settled || knowledge.is_hasty);
        // Where both are on, xterm.js takes the worse.
        let has_win32 = (self.supported().contains(Modes::WIN32_INPUT) || has_signs) && !has_kitty;

        let mut withheld = knowledge.found.modes & AS_FOUND;
        if !goes_unconfirmed {
            withheld.set(Modes::KITTY, !has_kitty);
            withheld.set(Modes::WIN32_INPUT, !has_win32);
            withheld.set(Modes::MODIFY_OTHER_KEYS, knowledge.has(Quirks::PLAIN));
        }
        if !is_settled && !options.unasked {
            // While the questions are out again, what is on stays on.
            withheld = (withheld | AS_FOUND) - if has_kitty { self.applied - Modes::WIN32_INPUT } else { self.applied };
        }
        self.wanted - withheld
    }
}
