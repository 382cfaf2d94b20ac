//! The handshake and the leaving against a model terminal behind a slow link, in virtual time.

#[path = "../connection/model.rs"]
mod model;

use std::collections::VecDeque;

use model::{Model, Profile, profiles};
use proptest::prelude::*;
use vtin::{Decoder, Event, Events, Handshake, HandshakeOptions, KeyAction, Modes, Options};

use crate::properties::config;

#[derive(Clone, Copy, Debug)]
enum Step {
    /// The user presses a letter, and lets go after this long.
    Type(u64),
    Drag,
    SetModes(Modes),
    /// The host runs an editor for this long.
    Suspend(u64),
    Reattach,
}

struct World {
    now: u64,
    delay: u64,
    /// The terminal's bytes arrive in pieces of this size, a millisecond apart.
    cut: usize,
    model: Model,
    down: VecDeque<(u64, String)>,
    up: VecDeque<(u64, u8)>,
    /// When the user lets go of which key, or of the button.
    releases: Vec<(u64, Option<char>)>,
    typed: String,
    decoder: Decoder<Vec<u8>>,
    handshake: Handshake,
    is_leaving: bool,
    /// The letters that the host has got, and every byte that the shell has.
    received: String,
    /// A press of the button may not have reached the host yet.
    is_drag_unforeseen: bool,
}

impl World {
    fn new(profile: Profile, delay: u64, cut: usize, modes: Modes) -> Self {
        let mut options = HandshakeOptions::default();
        options.term = profile.term;
        World {
            now: 0,
            delay,
            cut,
            model: Model::new(profile),
            down: VecDeque::new(),
            up: VecDeque::new(),
            releases: Vec::new(),
            typed: String::new(),
            decoder: Decoder::new(vec![0; 1024]),
            handshake: Handshake::new(modes, &options),
            is_leaving: false,
            received: String::new(),
            is_drag_unforeseen: false,
        }
    }

    fn send(&mut self, bytes: &str) {
        let start = self.up.back().map_or(0, |&(time, _)| time).max(self.now + self.delay);
        self.up.extend(bytes.bytes().enumerate().map(|(index, byte)| (start + (index / self.cut) as u64, byte)));
    }

    fn write(&mut self) {
        let mut output = String::new();
        self.handshake.write(self.now, &mut output).unwrap();
        self.handshake.configure(&mut self.decoder, Options::DEFAULT);
        assert!(output.len() < 1024);
        self.down.extend((!output.is_empty()).then_some((self.now + self.delay, output)));
    }

    fn key_report(&self, letter: char, is_press: bool) -> String {
        let (code, flags) = (letter as u32, self.model.state.kitty_flags());
        match is_press {
            _ if self.model.state.modes.contains(&9001) => {
                format!("\x1b[{};1;{code};{};0;1_", code - 32, u8::from(is_press))
            }
            true if flags & 8 != 0 => format!("\x1b[{code};;{code}u"),
            true => letter.into(),
            false if flags & 10 == 10 => format!("\x1b[{code};1:3u"),
            false => String::new(),
        }
    }

    fn take(mut events: Events<'_>, handshake: &mut Handshake, now: u64, received: &mut String) {
        while let Some(event) = events.next() {
            match event {
                _ if handshake.feed(&event, now) => {}
                Event::Key(key) if key.action == KeyAction::Release => {}
                Event::Key(key) if !key.text.is_empty() => *received += key.text,
                Event::Mouse(_) => {}
                _ => panic!("{event} reached the host"),
            }
        }
    }

    fn has_left(&self) -> bool {
        self.is_leaving && self.handshake.has_left()
    }

    fn tick(&mut self) {
        let now = self.now;
        while let Some((_, output)) = self.down.pop_front_when(now) {
            let replies = self.model.receive(&output);
            self.send(&replies);
        }
        for (_, key) in self.releases.extract_if(.., |(time, _)| *time <= now).collect::<Vec<_>>() {
            match key {
                Some(letter) => self.send(&self.key_report(letter, false)),
                None if self.model.state.tracks_mouse() => self.send("\x1b[<32;2;1M\x1b[<0;2;1m"),
                None => {}
            }
        }
        while let Some((_, byte)) = self.up.pop_front_when(now) {
            if self.has_left() {
                self.received.push(byte.into());
            } else {
                Self::take(self.decoder.feed(&[byte], now), &mut self.handshake, now, &mut self.received);
                self.write();
            }
        }
        let is_due = |deadline: Option<u64>| deadline.is_some_and(|deadline| deadline <= now);
        if !self.has_left() && (is_due(self.decoder.deadline()) || is_due(self.handshake.deadline())) {
            Self::take(self.decoder.expire(now), &mut self.handshake, now, &mut self.received);
            self.handshake.expire(now);
            self.write();
        }
        self.now += 1;
    }

    fn run(&mut self, time: u64) {
        (0..time).for_each(|_| self.tick());
    }

    /// A host leaves because of a key that it has read, and nothing can foretell a press after that.
    fn leave(&mut self) {
        while self.received.len() < self.typed.len() || std::mem::take(&mut self.is_drag_unforeseen) {
            self.run(self.delay + 200);
            assert!(self.now < 100_000, "of {:?}, only {:?} arrived", self.typed, self.received);
        }
        self.handshake.leave(self.now, self.decoder.deadline().is_some());
        self.is_leaving = true;
        self.write();
        let start = self.now;
        while !self.has_left() {
            self.tick();
            assert!(self.now - start <= 2500, "the leaving does not end");
        }
    }

    fn press(&mut self, held: u64) {
        let letter = char::from(b'a' + self.typed.len() as u8);
        self.typed.push(letter);
        self.send(&self.key_report(letter, true));
        // A key that goes down under one protocol and comes up under another is the terminal's affair.
        self.releases.extend((!self.key_report(letter, false).is_empty()).then_some((self.now + held, Some(letter))));
    }

    fn act(&mut self, step: Step) {
        match step {
            Step::Type(held) => self.press(held),
            // No fence can tell when the last report of a mute terminal is in.
            Step::Drag if self.model.state.tracks_mouse() && !self.model.profile.da1.is_empty() => {
                self.send("\x1b[<0;1;1M");
                self.releases.push((self.now + self.delay + 300, None));
                self.is_drag_unforeseen = true;
            }
            Step::Drag => {}
            Step::SetModes(modes) => self.handshake.set_modes(modes),
            Step::Suspend(time) => {
                self.leave();
                self.run(time);
                self.is_leaving = false;
                self.handshake.resume();
            }
            Step::Reattach => self.handshake.resume(),
        }
        self.write();
    }
}

trait Arrivals<T> {
    fn pop_front_when(&mut self, now: u64) -> Option<(u64, T)>;
}

impl<T> Arrivals<T> for VecDeque<(u64, T)> {
    fn pop_front_when(&mut self, now: u64) -> Option<(u64, T)> {
        if self.front()?.0 <= now { self.pop_front() } else { None }
    }
}

fn modes() -> impl Strategy<Value = Modes> {
    prop_oneof![
        Just(Modes::DEFAULT),
        Just(Modes::DEFAULT | Modes::KITTY),
        any::<u32>().prop_map(Modes::from_bits_truncate)
    ]
}

fn step() -> impl Strategy<Value = (u64, Step)> {
    let step = prop_oneof![
        4 => (1..700_u64).prop_map(Step::Type),
        1 => Just(Step::Drag),
        2 => modes().prop_map(Step::SetModes),
        1 => (0..900_u64).prop_map(Step::Suspend),
        1 => Just(Step::Reattach),
    ];
    (prop_oneof![0..20_u64, 0..1500_u64], step)
}

proptest! {
    #![proptest_config(config(4000))]

    #[test]
    fn the_terminal_ends_as_found_every_key_arrives_once_and_no_reply_is_an_event(
        profile in prop::sample::select(profiles()),
        delay in prop_oneof![0..5_u64, 0..=300_u64],
        cut in prop_oneof![3..8_usize, Just(4096)],
        modes in modes(),
        steps in prop::collection::vec(step(), 0..8),
        last_pause in 0..1500_u64,
    ) {
        let mut world = World::new(profile, delay, cut, modes);
        let found = world.model.state.clone();
        world.write();
        for (pause, step) in steps {
            world.run(pause);
            world.act(step);
        }
        world.run(last_pause);
        world.leave();
        world.run(delay + 1);
        world.press(50);
        world.run(3000);
        prop_assert_eq!(&world.model.state, &found);
        prop_assert_eq!(world.received, world.typed);
    }
}

#[test]
fn each_terminal_gets_the_best_keyboard_protocol_that_it_has() {
    for profile in profiles().into_iter().filter(|profile| !profile.da1.is_empty()) {
        let mut world = World::new(profile, 40, 4096, Modes::DEFAULT);
        world.write();
        world.run(400);
        let (state, has_win32) = (&world.model.state, profile.win32 && profile.version.is_empty());
        assert!(world.handshake.is_settled() && state.tracks_mouse(), "{profile:?}");
        assert_eq!((state.kitty_flags(), state.modes.contains(&9001)), (5 * u32::from(profile.kitty), has_win32));
        assert_eq!(world.handshake.round_trip().map(|time| time / 10), Some(8));
        let has_other_keys = ["XTerm", "WezTerm"].iter().any(|name| profile.version.starts_with(name));
        let is_konsole = profile.da2 == "0;115;0";
        let can_tell = |text: &str| world.handshake.can_tell(text.parse().unwrap());
        assert_eq!(can_tell("ctrl+i"), profile.kitty || has_win32 || has_other_keys, "{profile:?}");
        assert_eq!(can_tell("shift+enter"), can_tell("ctrl+i") || is_konsole, "{profile:?}");
        assert!(can_tell("ctrl+x") && can_tell("alt+enter"));
    }
}
