//! Any input, timings and calls. Beyond what `Host` checks: no mode stays on that was not found on, and no stage loses
//! a key or changes their order.

#![no_main]

use vtin::{Decoder, Event, Key, KeyAction};
use vtin_fuzz::host::{Host, Turn};
use vtin_fuzz::script::{Call, Script};
use vtin_fuzz::{Log, follow_modes, reused};

fn presses(log: &Log) -> impl Iterator<Item = Key> {
    log.events().flat_map(|event| match event {
        Event::Key(key) if key.action != KeyAction::Release => std::iter::repeat_n(key.key, key.count.into()),
        _ => std::iter::repeat_n(Key::Tab, 0),
    })
}

/// The bare decoder's events, with the options that a connection with no handshake gives it.
fn decode(script: &Script<'_>, room: &mut [u8], log: &mut Log) {
    let (mut options, mut now) = (script.options.decoding, 0);
    script.options.effective_modes().configure(&mut options);
    let mut decoder = Decoder::with_options(&mut room[..script.paste_cap + 16], options);
    for call in script.calls() {
        match call {
            Call::Feed(bytes) => log.drain(decoder.feed(bytes, now)),
            Call::Wait(time) => now += time,
            _ => {}
        }
        while let Some(due) = decoder.deadline().filter(|&due| due <= now && matches!(call, Call::Wait(_))) {
            log.drain(decoder.expire(due));
        }
    }
    log.drain(decoder.finish());
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| reused(|[received, all, decoded], room| {
    let Some(script) = Script::new(data) else { return };
    let (mut host, mut modes, mut may_have_found) = (Host::new(&script, room, received), Vec::new(), false);
    let mut watch = |turn: Turn<'_>| {
        match turn.call {
            // A reply about a mode, which may be inside win32 reports.
            Call::Feed(bytes) => may_have_found |= bytes.contains(&b'$') || bytes.contains(&b'_'),
            Call::NoteLeft(_) => modes.clear(),
            _ => {}
        }
        follow_modes(turn.output, &mut modes);
        turn.received.events().for_each(|event| all.push(event, &[]));
    };
    let options = script.options;
    let gives_each_key = options.modifier_keys && !options.paste_bursts && !options.decoding.text_runs;
    let only_reads = script.unasked
        && (script.term, script.console) == ("xterm", false)
        && script.calls().all(|call| matches!(call, Call::Feed(_) | Call::Wait(_)));
    // The bare decoder has its options from the start, and a connection once it has written its modes.
    let (first, last) = only_reads.then_some((Call::Expire, Call::Finish)).unzip();
    first.into_iter().chain(script.calls()).chain(last).for_each(|call| host.play(call, &mut watch));
    host.leave(&mut watch);
    assert!(modes.is_empty() || may_have_found, "{modes:?} stay on");
    if only_reads && gives_each_key {
        decode(&script, room, decoded);
        assert!(presses(all).eq(presses(decoded)), "{all:?}\n{decoded:?}");
    }
}));
