//! A host, a link, a model terminal and a user, all drawn from a seed.

use std::collections::{BTreeMap, VecDeque};

use vtin::{ColorSlot, Connection, ConnectionEvents, ConnectionOptions, Event, HandshakeOptions, KeyAction};
use vtin::{Modes, Query, Received, Reply};

use crate::model::{Model, profiles};

struct Random(u64);

impl Random {
    fn below(&mut self, end: u64) -> u64 {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 33) % end
    }

    fn pick<T: Copy>(&mut self, all: &[T]) -> T {
        all[self.below(all.len() as u64) as usize]
    }
}

/// What goes wrong on a link. With both at once, no host could tell a lost reply from a late one.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Fault {
    None,
    Losses,
    Stalls,
}

#[derive(Clone, Copy, Debug)]
struct Asked {
    query: Query<'static>,
    /// How many questions for the cursor had been written before.
    cursors: i32,
    /// Nothing is in the way of its end.
    is_undisturbed: bool,
}

/// What the host has got.
#[derive(Default)]
struct Host {
    /// Letters, and a `+` for each paste. What the shell reads is here too.
    received: String,
    open: BTreeMap<u16, Asked>,
    is_mute: bool,
}

impl Host {
    fn take(&mut self, mut events: ConnectionEvents<'_>) {
        while let Some(received) = events.next() {
            match received {
                Received::Event(Event::Key(key)) if key.action == KeyAction::Release => {}
                Received::Event(Event::Key(key)) if !key.text.is_empty() => self.received += key.text,
                Received::Event(Event::Paste(paste)) if paste.text == b"pasted" => self.received += "+",
                // Those of requests that have timed out.
                Received::Event(Event::Reply(Reply::Cursor { .. } | Reply::Color { .. } | Reply::Clipboard { .. })) => {
                }
                Received::Event(Event::Mouse(_)) => {}
                Received::Answer(id, _) | Received::Unsupported(id) | Received::TimedOut(id) => {
                    let asked = self.open.remove(&id).expect("a request ends once");
                    assert!(self.is_right(asked, received), "{asked:?} ended in {received:?}");
                }
                _ => panic!("{received:?} reached the host"),
            }
        }
    }

    fn is_right(&self, asked: Asked, end: Received<'_>) -> bool {
        match end {
            // The model counts these questions in its rows.
            Received::Answer(_, Event::Reply(Reply::Cursor { y, .. })) => {
                asked.query == Query::Cursor && y > asked.cursors
            }
            Received::Answer(_, answer) => asked.query.is_answered_by(&answer),
            Received::Unsupported(_) => asked.query == Query::Da3,
            _ => self.is_mute || !asked.is_undisturbed,
        }
    }
}

struct World {
    random: Random,
    now: u64,
    delay: u64,
    /// The terminal's bytes arrive in pieces of this size, a millisecond apart.
    cut: usize,
    fault: Fault,
    model: Model,
    down: VecDeque<(u64, String)>,
    up: VecDeque<(u64, Vec<u8>)>,
    /// What the terminal sends at a later time: the release of a key or button, or what the user has agreed to.
    later: Vec<(u64, Option<char>)>,
    /// The next replies to the host's own questions are lost.
    is_losing: bool,
    cursors: i32,
    typed: String,
    /// The host cannot know yet of something that is on its way.
    is_unforeseen: bool,
    connection: Connection<Vec<u8>>,
    host: Host,
}

/// In `World::later`.
const AGREEMENT: char = '?';

impl World {
    fn new(seed: u64) -> Self {
        let mut random = Random(seed.wrapping_mul(0x9e37_79b9_7f4a_7c15));
        let mut profile = random.pick(&profiles());
        let delay = if random.below(2) == 0 { random.below(5) } else { random.below(301) };
        // Only on a quick link is there time to learn them.
        if profile.decrqm && delay < 70 {
            profile.found_on = random.pick(&[profile.found_on, &[2004], &[1003, 1004, 1006], &[1000, 2031]]);
        }
        let (mut options, mut terminal) = (ConnectionOptions::default(), HandshakeOptions::default());
        (options.modes, terminal.term) = (modes(&mut random), profile.term);
        options.coalesce_motion = random.below(4) == 0;
        World {
            now: 0,
            delay,
            cut: random.pick(&[4, 7, 4096]),
            fault: random.pick(&[Fault::None, Fault::Losses, Fault::Stalls]),
            random,
            model: Model::new(profile),
            down: VecDeque::new(),
            up: VecDeque::new(),
            later: Vec::new(),
            is_losing: false,
            cursors: 0,
            typed: String::new(),
            is_unforeseen: false,
            connection: Connection::new(vec![0; 4096], options, &terminal),
            host: Host { is_mute: profile.da1.is_empty(), ..Host::default() },
        }
    }

    fn send(&mut self, bytes: &str) {
        let start = self.up.back().map_or(0, |&(time, _)| time).max(self.now + self.delay);
        self.up.extend((start..).zip(bytes.as_bytes().chunks(self.cut).map(Vec::from)));
    }

    fn write(&mut self) {
        let mut output = String::new();
        self.connection.write(self.now, &mut output).unwrap();
        self.cursors += output.matches("\x1b[6n").count() as i32;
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

    fn obey(&mut self, output: &str) {
        let replies = self.model.receive(output);
        for _ in output.matches("]52;").filter(|_| !self.host.is_mute) {
            self.later.push((self.now + self.random.below(900), Some(AGREEMENT)));
        }
        let is_only_requests = ["[6n", "]11;", "[=c"].iter().any(|start| output[1..].starts_with(start));
        if !(is_only_requests && std::mem::take(&mut self.is_losing)) {
            self.send(&replies);
        }
    }

    /// Does the next thing that happens by `end`, if there is one.
    fn step(&mut self, end: u64) -> bool {
        self.later.sort();
        let deadline = self.connection.deadline().filter(|_| !self.connection.has_left() || !self.host.open.is_empty());
        let times = [
            self.down.front().map(|next| next.0),
            self.later.first().map(|next| next.0),
            self.up.front().map(|next| next.0),
            deadline,
        ];
        let next = times.into_iter().enumerate().filter_map(|(kind, time)| Some((time?.max(self.now), kind))).min();
        let Some((now, kind)) = next.filter(|&(time, _)| time <= end) else { return false };
        self.now = now;
        match kind {
            0 => self.down.pop_front().into_iter().for_each(|(_, output)| self.obey(&output)),
            1 => match self.later.remove(0).1 {
                Some(AGREEMENT) => {
                    self.send("\x1b]52;c;aGk=\x07");
                    self.is_unforeseen = true;
                }
                Some(letter) => self.send(&self.key_report(letter, false)),
                None if self.model.state.tracks_mouse() => self.send("\x1b[<32;2;1M\x1b[<0;2;1m"),
                None => {}
            },
            2 => self.read(),
            _ => self.host.take(self.connection.expire(now)),
        }
        self.write();
        true
    }

    fn read(&mut self) {
        let (time, mut bytes) = self.up.pop_front().unwrap();
        if self.connection.has_left() {
            return self.host.received += &String::from_utf8_lossy(&bytes);
        }
        if self.connection.reads_singly() && bytes.len() > 1 {
            self.up.push_front((time, bytes.split_off(1)));
        }
        self.host.take(self.connection.feed(&bytes, self.now));
    }

    fn run(&mut self, time: u64) {
        let (end, mut turns) = (self.now + time, 0..20_000);
        while self.step(end) {
            turns.next().expect("a host would spin");
        }
        self.now = end;
    }

    /// A host leaves because of a key that it has read, and nothing can foretell what the user does after that.
    fn leave(&mut self) {
        let is_asking_the_user = |world: &World| {
            world.later.iter().any(|later| later.1 == Some(AGREEMENT))
                || world.down.iter().any(|(_, output)| output.contains("]52;"))
        };
        let is_behind = |world: &World| world.host.received.len() < world.typed.trim_end_matches('+').len();
        while is_behind(self) || is_asking_the_user(self) || std::mem::take(&mut self.is_unforeseen) {
            self.is_unforeseen |=
                is_asking_the_user(self) || self.up.back().is_some_and(|last| last.0 > self.now + self.delay + 100);
            self.run(self.delay + 100);
            assert!(self.now < 100_000, "of {:?}, only {:?} arrived", self.typed, self.host.received);
        }
        self.host.open.values_mut().for_each(|asked| asked.is_undisturbed = false);
        self.connection.leave(self.now);
        self.write();
        let (end, mut turns) = (self.now + 2500, 0..20_000);
        while !self.connection.has_left() {
            assert!(self.step(end) && turns.next().is_some(), "the leaving does not end");
        }
        self.host.take(self.connection.feed(&[], self.now));
    }

    fn press(&mut self, held: u64) {
        let letter = char::from(b'a' + self.typed.len() as u8);
        self.typed.push(letter);
        self.send(&self.key_report(letter, true));
        // A key that goes down under one protocol and comes up under another is the terminal's affair.
        self.later.extend((!self.key_report(letter, false).is_empty()).then_some((self.now + held, Some(letter))));
    }

    fn paste(&mut self) {
        let offer = "\x1b]5522;type=read:status=OK:pw=cHc=\x1b\\\x1b]5522;type=read:status=DATA:mime=Lg==;dGV4dC9wbGFpbg==\x1b\\\
            \x1b]5522;type=read:status=DONE\x1b\\";
        // Keys wait behind all the pastes that are open, so the next comes once they have arrived.
        if self.host.received.len() < self.typed.len() || self.host.is_mute {
            return;
        }
        match [5522, 2004].map(|mode| self.model.state.modes.contains(&mode) && self.down.is_empty()) {
            [true, _] if self.connection.options().modes.contains(Modes::TYPED_PASTE) => self.send(offer),
            [false, true] => self.send("\x1b[200~pasted\x1b[201~"),
            _ => return,
        }
        self.typed.push('+');
        self.is_unforeseen = true;
    }

    fn ask(&mut self) {
        let queries =
            [Query::Cursor, Query::Cursor, Query::Color(ColorSlot::Background), Query::Da3, Query::Clipboard("c")];
        let (query, timeout) = (self.random.pick(&queries), self.random.pick(&[0, 30, 400, 9000, 9000]));
        let is_undisturbed = timeout == 9000 && self.fault == Fault::None;
        let id = self.connection.ask(query, timeout, self.now).unwrap();
        assert!(self.host.open.insert(id, Asked { query, cursors: self.cursors, is_undisturbed }).is_none());
    }

    fn act(&mut self) {
        let time = self.random.below(700);
        match self.random.below(16) {
            0..=3 => self.press(1 + time),
            // No fence can tell when the last report of a mute terminal is in, and a parent's mouse is not ours.
            4 if self.model.state.tracks_mouse() && !self.host.is_mute && self.model.profile.found_on.is_empty() => {
                self.send("\x1b[<0;1;1M");
                self.later.push((self.now + self.delay + 300, None));
                self.is_unforeseen = true;
            }
            5 | 6 => self.paste(),
            7 => {
                let mut options = self.connection.options();
                options.modes = modes(&mut self.random);
                self.connection.set_options(options);
            }
            8 => {
                self.leave();
                self.run(time);
                // A key that was held all this time would come up under a protocol in which it never went down.
                self.later.retain(|(_, key)| key.is_none_or(|key| key == AGREEMENT));
                self.connection.resume();
            }
            9 => self.connection.resume(),
            // weston-terminal's second DA1 would make up for a lost one.
            10 | 11 if self.fault == Fault::Losses && !self.model.profile.da2.is_empty() => self.is_losing = true,
            10 | 11 if self.fault == Fault::Stalls && self.up.is_empty() && self.connection.learnt().has_answered() => {
                self.up.push_back((self.now + 2 * time, Vec::new()));
                self.is_unforeseen = true;
            }
            _ => self.ask(),
        }
        self.write();
    }
}

fn modes(random: &mut Random) -> Modes {
    let any = Modes::from_bits_truncate(random.below(1 << 25) as u32);
    random.pick(&[Modes::DEFAULT, Modes::DEFAULT | Modes::KITTY, Modes::DEFAULT | Modes::TYPED_PASTE, any])
}

fn live(seed: u64) {
    let mut world = World::new(seed);
    let found = world.model.state.clone();
    world.write();
    for _ in 0..world.random.below(14) {
        let longest = world.random.pick(&[20, 1500]);
        let pause = world.random.below(longest);
        world.run(pause);
        world.act();
    }
    let pause = world.random.pick(&[0, 10, 300, 10_000]);
    world.run(pause);
    world.leave();
    world.run(world.delay + 1);
    world.press(50);
    world.run(3000);
    assert_eq!(world.model.state, found);
    assert_eq!(world.host.received, world.typed);
    assert!(world.host.open.is_empty(), "{:?}", world.host.open);
}

/// `VTIN_WORLDS` sets how many there are.
#[test]
fn every_key_arrives_once_every_request_ends_once_and_the_terminal_ends_as_found() {
    let count = std::env::var("VTIN_WORLDS").map_or(20_000, |count| count.parse().unwrap());
    let failed: Vec<_> = (0..count).filter(|&seed| std::panic::catch_unwind(|| live(seed)).is_err()).take(5).collect();
    assert!(failed.is_empty(), "the seeds {failed:?} failed");
}
