//! The pump's half that has no I/O: its direct lanes give what its queue gives, also with a query under way,
//! and with no stage both give each of the decoder's key presses.

#![no_main]
#![allow(dead_code, reason = "the pump's other half uses the rest")]

#[path = "../../pump/src/arrival.rs"]
mod arrival;
#[path = "../../pump/src/clock.rs"]
mod clock;
#[path = "../../pump/src/config.rs"]
mod config;
#[path = "../../pump/src/inquiry.rs"]
mod inquiry;
#[path = "../../pump/src/intake.rs"]
mod intake;
#[path = "../../pump/src/queue.rs"]
mod queue;
#[path = "../../pump/src/relay.rs"]
mod relay;
#[path = "../../pump/src/session.rs"]
mod session;
#[path = "../../pump/src/stages.rs"]
mod stages;

use std::sync::{Arc, LazyLock, Mutex, MutexGuard};

use config::Config;
use inquiry::Inquiry;
use intake::Intake;
use session::{Session, Shared};
use vtin::{Event, HandshakeOptions, KeyAction, Modes, Query, Reply, Request};
use vtin_fuzz::{Log, Setup, decode, repeats_much, reused, timed_reads};
use vtin_pump::{Answer, Input, OwnedEvent};

/// Small, so that the caps are reached, and no time goes into clearing megabytes.
const PASTE_CAP: usize = 128;
const BUFFER_SIZE: usize = PASTE_CAP + vtin::BUFFER_SIZE - vtin::PASTE_CAP;

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap()
}

struct Few<'a> {
    log: &'a mut Log,
    room: usize,
}

impl intake::Taker for Few<'_> {
    fn take(&mut self, event: &Event<'_>) {
        self.log.push(*event, &[]);
        self.room -= 1;
    }

    fn is_empty(&self) -> bool {
        self.log.is_empty()
    }

    fn is_full(&self) -> bool {
        self.room == 0
    }
}

fn take_queued(intake: &mut Intake, log: &mut Log) {
    while let Some(Input::Event(event)) = intake.pop() {
        log.push(event, &[]);
    }
}

/// With `asks`, all goes through the queue.
fn run(config: &Config, input: &[u8], asks: Option<&[Request<'_>]>, log: &mut Log) {
    let mut options = HandshakeOptions::default();
    options.unasked = true;
    let shared = Shared::new(&options);
    let mut intake = Intake::new(config, Arc::clone(&shared), None, |_| {});
    let mut inquiry = asks.filter(|asks| !asks.is_empty()).map(|asks| {
        let Session { handshake, output, .. } = &mut *lock(&shared.session);
        Inquiry::new(asks, handshake, 0, output)
    });
    for (now, bytes) in timed_reads(input).chain([(100_000, &[][..])]) {
        while let Some(due) = intake.deadline().filter(|&due| due <= now) {
            intake.expire(due, inquiry.as_mut());
        }
        let batch = intake.make_room();
        batch.bytes[..bytes.len()].copy_from_slice(bytes);
        (batch.len, batch.arrival) = (bytes.len(), clock::instant(now).unwrap());
        intake.begin();
        while intake.is_open() && asks.is_some() {
            intake.step(inquiry.as_mut());
        }
        take_queued(&mut intake, log);
        while intake.is_open() {
            if let Some(key) = intake.next_plain(|events| events.next_ascii_key()) {
                log.push(Event::Key(*key), &[]);
            } else if let Some(character) = intake.next_plain(|events| events.next_character()) {
                log.push(intake::character_key(character, character.encode_utf8(&mut [0; 4])), &[]);
            } else {
                intake.drain(&mut Few { room: 1 + log.len() % 3, log });
            }
            take_queued(&mut intake, log);
        }
    }
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| reused(|[direct, queued, decoded], room| {
    static DEFAULT: LazyLock<Config> = LazyLock::new(Config::default);
    let Some((&switches, input)) = data.split_first().filter(|_| !repeats_much(data)) else { return };
    let (is_on, mut config) = (|bit: u8| switches >> bit & 1 != 0, *DEFAULT);
    (config.options, config.key_releases, config.modifier_keys) = (Default::default(), is_on(0), is_on(1));
    (config.gestures, config.coalesce_motion, config.paste_bursts) =
        (is_on(2).then(Default::default), is_on(3), is_on(4));
    config.modes.set(Modes::TYPED_PASTE, is_on(5));
    config.options.text_runs = is_on(6);
    run(&config, input, None, direct);
    let asks = [Query::Version.into(), Query::Mode(1).into()];
    run(&config, input, Some(&asks[..if is_on(7) { 2 } else { 0 }]), queued);
    // An answer is no event, and so neither ends a run of motion nor a read's held keys.
    if !is_on(7) || switches & 0b1_1000 == 0 {
        let is_kept = |event: &Event<'_>| {
            !is_on(7) || !matches!(event, Event::Reply(Reply::Version(_) | Reply::Mode { .. } | Reply::Da1(_)))
        };
        assert!(direct.events().filter(is_kept).eq(queued.events().filter(is_kept)), "{direct:?}\n{queued:?}");
    }
    if switches == 0b11 {
        decode(
            &mut Setup { buffer_size: BUFFER_SIZE, ..Setup::default() }.decoder(room),
            timed_reads(input).chain([(100_000, &[][..])]),
            usize::MAX,
            decoded,
        );
        let presses = |log: &Log| -> usize {
            let count = |event| {
                if let Event::Key(key) = event {
                    usize::from(key.count) * usize::from(key.action != KeyAction::Release)
                } else {
                    0
                }
            };
            log.events().map(count).sum()
        };
        assert_eq!(presses(direct), presses(decoded));
    }
}));
