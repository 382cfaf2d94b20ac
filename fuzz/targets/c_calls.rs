//! Any sequence of C calls. Every array is exactly as long as the call is told, so AddressSanitizer sees any overrun.
//! A Rust decoder gets the same input, and each batch has to hold its events until the next call.

#![no_main]

use std::ffi::CString;
use std::ptr::null_mut;

use arbitrary::Arbitrary;
use vtin::Decoder;
use vtin::console::InputRecord;
use vtin_ffi::{
    decoder::*, encoder::*, event::*, gestures::*, handshake::*, inspect::*, keymap::*, modes::*, options::*,
};
use vtin_ffi::{router::*, shortcut::*, status::*};
use vtin_fuzz::{Log, as_in_c, repeats_much, reused};

/// Twice the longest payload that is read in place.
const MOST_CAP: usize = 2 * vtin::IN_PLACE_CAP;

#[derive(Arbitrary, Debug)]
enum Call<'a> {
    Feed(&'a [u8]),
    /// A read with a payload of this kind and length between these bytes, so that a short input can pass the caps.
    FeedLong(u8, u16, [&'a [u8]; 2]),
    FeedRecords(Vec<[u32; 5]>),
    Expire(u16),
    Finish,
    /// The calls that take an event, with one that the host made up.
    Forged([u32; 24], &'a [u8]),
    /// The calls that take options, with a struct of this many fields.
    Options(Vec<u32>),
    Regions(Vec<[u32; 5]>, u32),
    Strings(CString, u32, u32),
}

struct Host {
    decoder: *mut vtin_decoder,
    /// An input chooses which of these it has, since they share no state. The others are null.
    gestures: *mut vtin_gestures,
    router: *mut vtin_router,
    encoder: *mut vtin_encoder,
    keymap: *mut vtin_keymap,
    handshake: *mut vtin_handshake,
    formats: bool,
    keeps_bytes: bool,
    /// The arrays that the calls fill.
    batch: *mut [vtin_event],
    events: *mut [vtin_event],
    routed: *mut [vtin_routed],
    records: *mut [vtin_record],
    text: *mut [u8],
}

fn array<T: Default + Clone>(len: usize) -> *mut [T] {
    Box::into_raw(vec![T::default(); len].into_boxed_slice())
}

impl Host {
    /// Repeats `fill` while there is more, and compares all that it gave with `wanted`.
    fn check_batches(
        &self,
        wanted: &Log,
        mut fill: impl FnMut(usize, *mut vtin_event, usize, &mut vtin_batch) -> vtin_status,
    ) {
        let (mut wanted, mut consumed, mut batch) = (wanted.iter(), 0, vtin_batch { more: 1, ..Default::default() });
        while batch.more != 0 {
            assert_eq!(fill(consumed, self.batch.cast(), self.batch.len(), &mut batch), VTIN_OK);
            let events = unsafe { &*self.batch };
            consumed += batch.consumed;
            assert!(batch.count > 0 || batch.more == 0);
            let payload = unsafe { std::slice::from_raw_parts(batch.payload, batch.payload_len) };
            for event in &events[..batch.count] {
                let (twin, bytes) = wanted.next().expect("no more events than in Rust");
                assert_eq!(vtin_ffi::event_from_c(event, payload), Ok(as_in_c(twin)));
                assert!(
                    !self.keeps_bytes || payload[event.bytes_offset as usize..][..event.bytes_len as usize] == *bytes
                );
                // Plain characters are most events, and are all alike to the other calls.
                if event.kind != VTIN_EVENT_KEY || bytes.len() > 1 || wanted.clone().next().is_none() {
                    self.pass_on(event, payload);
                }
            }
        }
        assert!(wanted.next().is_none());
    }

    fn pass_on(&self, event: &vtin_event, payload: &[u8]) {
        let (bytes, len) = (payload.as_ptr(), payload.len());
        let (mut count, mut consumed) = (0, 0);
        let (out, room, capacity) = (self.text.cast::<u8>(), self.text.len(), self.events.len());
        let is_within = |status, count, capacity| assert!(status != VTIN_OK || count <= capacity);
        unsafe {
            if self.formats {
                if vtin_event_format(event, bytes, len, out.cast(), room, &mut count) == VTIN_OK {
                    assert_eq!(*out.add(count), 0);
                }
                vtin_shortcut_matches(&vtin_shortcut { key: event.code, mods: event.mods.into() }, event, bytes, len);
            }
            if !self.encoder.is_null() {
                let status = vtin_encoder_encode(self.encoder, event, bytes, len, out, room, &mut count, null_mut());
                is_within(status, count, room);
                let status =
                    vtin_encoder_translate(self.encoder, event, 1, bytes, len, out, room, &mut count, &mut consumed);
                is_within(status, count, room);
                let status = vtin_event_to_records(event, bytes, len, self.records.cast(), capacity, &mut count);
                is_within(status, count, capacity);
            }
            if !self.router.is_null() {
                let status = vtin_router_route(self.router, event, self.routed.cast(), capacity, &mut count);
                is_within(status, count, VTIN_ROUTER_RESULTS);
            }
            if !self.gestures.is_null() {
                let status = vtin_gestures_feed(self.gestures, event, 1, 0, self.events.cast(), capacity, &mut count);
                is_within(status, count, 2);
                assert_eq!(vtin_gestures_expire(self.gestures, event.code.into(), self.events.cast()), VTIN_OK);
            }
            if !self.keymap.is_null() {
                let mut mapped = [vtin_mapped::default(); VTIN_KEYMAP_RESULTS];
                let status =
                    vtin_keymap_feed(self.keymap, event, bytes, len, 0, mapped.as_mut_ptr(), mapped.len(), &mut count);
                assert_ne!(status, VTIN_ERROR_TOO_SMALL);
            }
            if !self.handshake.is_null() && vtin_handshake_feed(self.handshake, event, bytes, len, 0) != 0 {
                vtin_handshake_write(self.handshake, 0, out.cast(), room, null_mut());
            }
        }
    }

    unsafe fn call(&self, call: Call<'_>, twin: &mut Decoder<Vec<u8>>, now: &mut u64, wanted: &mut Log) {
        let (decoder, out, room) = (self.decoder, self.text.cast(), self.text.len());
        wanted.clear();
        unsafe {
            match call {
                Call::Feed(bytes) if repeats_much(bytes) => {}
                Call::Feed(bytes) => {
                    wanted.drain(twin.feed(bytes, *now));
                    self.check_batches(wanted, |at, events, capacity, batch| {
                        vtin_decoder_feed(
                            decoder,
                            bytes[at..].as_ptr(),
                            bytes.len() - at,
                            *now,
                            events,
                            capacity,
                            batch,
                        )
                    });
                }
                Call::FeedLong(kind, len, [before, after]) => {
                    let starts: [&[u8]; 4] = [b"\x1b[200~", b"\x1b]52;c;", b"\x1bP>|", b""];
                    let start = starts[usize::from(kind) % (3 + usize::from(twin.options().text_runs))];
                    let bytes = [before, start, &[b'A'; MOST_CAP + 50][..usize::from(len) % (MOST_CAP + 50)], after];
                    self.call(Call::Feed(&bytes.concat()), twin, now, wanted);
                }
                Call::FeedRecords(mut words) => {
                    // Keeps the repeat count under 16.
                    words.iter_mut().for_each(|words| words[2] &= !0xfff0);
                    let records: Vec<InputRecord> = words.into_iter().map(|words| std::mem::transmute(words)).collect();
                    let mut events = twin.feed_records(&records, *now);
                    while let Some((event, bytes)) = events.next_with_bytes() {
                        wanted.push(event, bytes);
                    }
                    self.check_batches(wanted, |at, events, capacity, batch| {
                        vtin_decoder_feed_records(
                            decoder,
                            records[at..].as_ptr().cast(),
                            records.len() - at,
                            *now,
                            events,
                            capacity,
                            batch,
                        )
                    });
                }
                Call::Expire(pause) => {
                    *now += u64::from(pause);
                    let mut deadline = 0;
                    vtin_decoder_deadline(decoder, &mut deadline);
                    assert_eq!(deadline, twin.deadline().unwrap_or(VTIN_NO_DEADLINE));
                    wanted.drain(twin.expire(*now));
                    self.check_batches(wanted, |_, events, capacity, batch| {
                        vtin_decoder_expire(decoder, *now, events, capacity, batch)
                    });
                }
                Call::Finish => {
                    wanted.drain(twin.finish());
                    self.check_batches(wanted, |_, events, capacity, batch| {
                        vtin_decoder_finish(decoder, events, capacity, batch)
                    });
                }
                Call::Forged(words, payload) => {
                    let event: vtin_event = std::mem::transmute(words);
                    self.pass_on(&vtin_event { count: event.count % 64, ..event }, payload);
                }
                Call::Options(mut fields) => {
                    fields.insert(0, 4 + 4 * fields.len() as u32);
                    // The default cap is a megabyte, which the sanitizer takes long to make.
                    fields
                        .get_mut(6)
                        .filter(|cap| **cap <= VTIN_PASTE_CAP)
                        .into_iter()
                        .for_each(|cap| *cap = *cap % 512 + 1);
                    let is_small = fields.len() > 6;
                    let (mut other, mut gestures) = (null_mut(), null_mut());
                    let is_valid = vtin_decoder_size(fields.as_ptr().cast()) > 0;
                    if is_small || !is_valid {
                        assert_eq!(vtin_decoder_new(fields.as_ptr().cast(), &mut other) == VTIN_OK, is_valid);
                        assert_eq!(vtin_decoder_set_options(other, fields.as_ptr().cast()) == VTIN_OK, is_valid);
                    }
                    assert_eq!(
                        vtin_gestures_new(fields.as_ptr().cast(), &mut gestures) == VTIN_OK,
                        !gestures.is_null()
                    );
                    assert!(vtin_gestures_reset(other.cast()) < 0);
                    vtin_decoder_free(other);
                    vtin_gestures_free(gestures);
                }
                Call::Regions(regions, grab) => {
                    vtin_router_set_regions(self.router, regions.as_ptr().cast(), regions.len());
                    assert_eq!(vtin_router_set_grab(self.router, grab) == VTIN_OK, !self.router.is_null());
                }
                Call::Strings(name, first, second) => {
                    let (mut shortcut, mut params, mut count) =
                        (vtin_shortcut::default(), vec![0; self.events.len()], 0);
                    vtin_shortcut_parse(name.as_ptr(), &mut shortcut, out, room);
                    vtin_keymap_bind(self.keymap, name.as_ptr(), first, out, room);
                    vtin_handshake_set_modes(self.handshake, first);
                    vtin_handshake_write(self.handshake, *now, out, room, null_mut());
                    vtin_shortcut_format(&vtin_shortcut { key: first, mods: second }, out, room, null_mut());
                    vtin_query_format(first, second, name.as_ptr(), out, room, null_mut());
                    vtin_modes_enable(first, out, room, null_mut());
                    vtin_modes_disable(first, out, room, null_mut());
                    vtin_params_parse(
                        name.as_ptr().cast(),
                        name.count_bytes(),
                        params.as_mut_ptr(),
                        params.len(),
                        &mut count,
                    );
                    vtin_encoder_set_modes(self.encoder, second);
                    assert_ne!(vtin_terminal_from_term(name.as_ptr()), 0);
                }
            }
        }
    }
}

libfuzzer_sys::fuzz_target!(|input: (u16, u8, [bool; 3], u8, u8, Vec<Call<'_>>)| reused(|[wanted, ..], _| {
    let (paste_cap, parts, [keeps_bytes, paste_parts, coalesces], capacity, text_capacity, calls) = input;
    let (text_runs, paste_cap) = (paste_cap >> 15 != 0, u32::from(paste_cap) % MOST_CAP as u32 + 1);
    let flags = (u32::from(keeps_bytes) * VTIN_OPTION_KEEP_BYTES)
        | (u32::from(paste_parts) * VTIN_OPTION_PASTE_PARTS)
        | (u32::from(text_runs) * VTIN_OPTION_TEXT_RUNS);
    let options = vtin_options { paste_cap, flags, ..Default::default() };
    let gesture_options = vtin_gesture_options {
        flags: VTIN_GESTURE_HOLD | (u32::from(coalesces) * VTIN_GESTURE_COALESCE),
        ..Default::default()
    };
    let mut twin_options = vtin::Options::default();
    (twin_options.paste_parts, twin_options.text_runs) = (paste_parts, text_runs);
    let mut twin = Decoder::with_options(vec![0; paste_cap as usize + 16], twin_options);
    let capacity = usize::from(capacity % 16) + 1;
    let has = |part: u8| parts >> part & 1 != 0;
    let mut host = Host {
        decoder: null_mut(),
        gestures: null_mut(),
        router: null_mut(),
        encoder: null_mut(),
        keymap: null_mut(),
        handshake: null_mut(),
        formats: has(0),
        keeps_bytes,
        batch: array(capacity),
        events: array(capacity),
        routed: array(capacity),
        records: array(capacity),
        text: array(text_capacity.into()),
    };
    unsafe {
        let mut storage = vec![0_u64; vtin_decoder_size(&options) / 8];
        assert_eq!(
            vtin_decoder_init(storage.as_mut_ptr().cast(), 8 * storage.len(), &options, &mut host.decoder),
            VTIN_OK
        );
        has(1).then(|| vtin_gestures_new(&gesture_options, &mut host.gestures));
        has(2).then(|| vtin_router_new(&mut host.router));
        has(3).then(|| vtin_encoder_new(VTIN_MODES_LEGACY, &mut host.encoder));
        has(4).then(|| vtin_keymap_new(3, &mut host.keymap));
        has(5).then(|| vtin_handshake_new(null_mut(), null_mut(), null_mut(), &mut host.handshake));
        let mut now = 0;
        calls.into_iter().for_each(|call| host.call(call, &mut twin, &mut now, wanted));
        vtin_gestures_free(host.gestures);
        vtin_router_free(host.router);
        vtin_encoder_free(host.encoder);
        vtin_keymap_free(host.keymap);
        vtin_handshake_free(host.handshake);
        drop((Box::from_raw(host.batch), Box::from_raw(host.events), Box::from_raw(host.routed)));
        drop((Box::from_raw(host.records), Box::from_raw(host.text)));
    }
}));
