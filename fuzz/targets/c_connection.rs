//! A connection in C gives what one in Rust gives, in batches of any size. Its storage and arrays are exactly as long as
//! it is told, so AddressSanitizer sees any overrun.

#![no_main]

use std::ffi::{CStr, CString};
use std::ptr::{null, null_mut};

use vtin::{ConnectionOptions, Event};
use vtin_ffi::{connection::*, event::*, gestures::*, handshake::*, modes::*, options::*, status::*};
use vtin_fuzz::host::{ANSWERED, DEFINED_KEY, Host, RAW, TIMED_OUT, Turn, UNSUPPORTED};
use vtin_fuzz::script::{Call, Script};
use vtin_fuzz::{as_in_c, reused};

/// Those of the script.
#[rustfmt::skip]
const QUERIES: [(u32, &CStr); 8] = [
    (VTIN_QUERY_CURSOR, c""), (VTIN_QUERY_DA1, c""), (VTIN_QUERY_MODE, c""), (VTIN_QUERY_BACKGROUND, c""),
    (VTIN_QUERY_APPEARANCE, c""), (VTIN_QUERY_CLIPBOARD, c"c"), (VTIN_QUERY_TYPED_CLIPBOARD, c"text/plain"),
    (VTIN_QUERY_TERMCAP, c"co"),
];

fn flags(bits: &[(bool, u32)]) -> u32 {
    bits.iter().map(|&(is_on, bit)| u32::from(is_on) * bit).sum()
}

/// Calls `with` on the three option structs.
fn in_c<T>(
    script: &Script<'_>,
    wanted: ConnectionOptions,
    with: impl FnOnce(&vtin_connection_options, &vtin_options, *const vtin_gesture_options) -> T,
) -> T {
    let options = vtin_connection_options {
        size: size_of::<vtin_connection_options>() as u32,
        flags: flags(&[
            (wanted.key_releases, VTIN_CONNECTION_KEY_RELEASES),
            (wanted.modifier_keys, VTIN_CONNECTION_MODIFIER_KEYS),
            (wanted.coalesce_motion, VTIN_CONNECTION_COALESCE),
            (wanted.paste_bursts, VTIN_CONNECTION_PASTE_BURSTS),
        ]),
        modes: wanted.modes.bits(),
        handshake: flags(&[(script.unasked, VTIN_HANDSHAKE_UNASKED), (script.console, VTIN_HANDSHAKE_CONSOLE)]),
    };
    let flags = flags(&[
        (wanted.decoding.text_runs, VTIN_OPTION_TEXT_RUNS),
        (wanted.decoding.any_enter, VTIN_OPTION_ANY_ENTER),
        (!wanted.decoding.paste_parts, VTIN_OPTION_NO_PASTE_PARTS),
    ]);
    let decoding = vtin_options { flags, paste_cap: script.paste_cap as u32, ..Default::default() };
    let gestures = vtin_gesture_options::default();
    with(&options, &decoding, if wanted.gestures.is_some() { &gestures } else { null() })
}

struct Twin {
    connection: *mut vtin_connection,
    events: Vec<vtin_event>,
    output: Vec<u8>,
}

impl Twin {
    /// Makes a call that fills no batch.
    unsafe fn command(&self, script: &Script<'_>, &Turn { call, now, id, .. }: &Turn<'_>) {
        let (own, mut asked) = (self.connection, 0);
        let tmux = |through_tmux| flags(&[(through_tmux, VTIN_THROUGH_TMUX)]);
        unsafe {
            match call {
                Call::Ask(index, through_tmux, timeout) => match QUERIES.get(index) {
                    Some((query, name)) => vtin_connection_ask(
                        own,
                        query | tmux(through_tmux),
                        2004,
                        name.as_ptr(),
                        timeout,
                        now,
                        &mut asked,
                    ),
                    None => {
                        let [question, answer] = RAW.map(CStr::as_ptr);
                        vtin_connection_ask_raw(own, question, answer, tmux(through_tmux), timeout, now, &mut asked)
                    }
                },
                Call::Cancel(id) => vtin_connection_cancel(own, id),
                Call::SetOptions(options) => in_c(script, options, |a, b, c| vtin_connection_set_options(own, a, b, c)),
                Call::DefineKey => {
                    vtin_connection_define_key(own, DEFINED_KEY.as_ptr(), DEFINED_KEY.len(), vtin::Key::Tab.code(), 0)
                }
                Call::Probe => vtin_connection_probe(own),
                Call::Leave => vtin_connection_leave(own, now),
                Call::Resume => vtin_connection_resume(own),
                Call::NoteLeft(has_read) => vtin_connection_note_left(own, has_read.into()),
                _ => unreachable!("{call:?}"),
            };
        }
        assert_eq!(asked, id);
    }

    unsafe fn follow(&mut self, script: &Script<'_>, turn: Turn<'_>) {
        let (own, now, events, capacity) = (self.connection, turn.now, self.events.as_mut_ptr(), self.events.len());
        let (mut wanted, mut batch, mut rest) = (turn.received.iter(), vtin_batch::default(), &[][..]);
        unsafe {
            match turn.call {
                Call::Feed(bytes) => (rest, batch.more) = (bytes, 1),
                Call::Expire => _ = vtin_connection_expire(own, now, events, capacity, &mut batch),
                Call::Finish => _ = vtin_connection_finish(own, now, events, capacity, &mut batch),
                Call::Resize(size) => {
                    let vtin::Size { columns, rows, pixel_width: width, pixel_height: height, .. } = size;
                    vtin_connection_resize(own, columns, rows, width, height, now, events, capacity, &mut batch);
                }
                _ => self.command(script, &turn),
            }
            loop {
                for event in std::slice::from_raw_parts(events, batch.count) {
                    let payload = std::slice::from_raw_parts(batch.payload, batch.payload_len);
                    let (given, end) = match event.kind {
                        VTIN_EVENT_NO_ANSWER if event.code == VTIN_TIMEOUT as u32 => (Event::Resumed, TIMED_OUT),
                        VTIN_EVENT_NO_ANSWER => (Event::Resumed, UNSUPPORTED),
                        _ => (vtin_ffi::event_from_c(event, payload).unwrap(), ANSWERED * u8::from(event.request != 0)),
                    };
                    let (twin, request) = wanted.next().expect("no more events than in Rust");
                    let [low, high] = event.request.to_le_bytes();
                    assert_eq!((given, &[low, high, end][..]), (as_in_c(twin), request));
                }
                if batch.more == 0 {
                    break;
                }
                rest = &rest[batch.consumed..];
                vtin_connection_feed(own, rest.as_ptr(), rest.len(), now, events, capacity, &mut batch);
            }
            assert!(wanted.next().is_none());
            let (mut len, mut deadline) = (0, 0);
            vtin_connection_write(own, now, self.output.as_mut_ptr().cast(), self.output.len(), &mut len);
            vtin_connection_deadline(own, &mut deadline);
            assert_eq!(
                (&self.output[..len], deadline),
                (turn.output.as_bytes(), turn.deadline.unwrap_or(VTIN_NO_DEADLINE))
            );
        }
    }
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| reused(|[received, ..], room| {
    let Some(mut script) = Script::new(data) else { return };
    // The least that C takes.
    script.paste_cap = script.paste_cap.max(512);
    let events = vec![vtin_event::default(); usize::from(data[2] >> 4) + 1];
    let mut twin = Twin { connection: null_mut(), events, output: vec![0; VTIN_OUTPUT_CAP] };
    let term = CString::new(script.term).unwrap();
    let _storage = in_c(&script, script.options, |options, decoding, gestures| unsafe {
        let mut storage = Vec::<u64>::with_capacity(vtin_connection_size(decoding) / 8);
        let (at, size) = (storage.as_mut_ptr().cast(), 8 * storage.capacity());
        let status =
            vtin_connection_init(at, size, options, decoding, gestures, term.as_ptr(), null(), &mut twin.connection);
        assert_eq!(status, VTIN_OK);
        storage
    });
    let (mut host, mut watch) =
        (Host::new(&script, room, received), |turn: Turn<'_>| unsafe { twin.follow(&script, turn) });
    script.calls().for_each(|call| host.play(call, &mut watch));
    host.leave(&mut watch);
}));
