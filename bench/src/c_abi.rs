//! vtin's own C ABI as a contender, called in the shared library as a C program would.

use std::ffi::c_void;
use std::hint::black_box;
use std::ptr;

const CAPACITY: usize = 256;
const OPTION_TEXT_RUNS: u32 = 4096;
const HANDSHAKE_UNASKED: u32 = 1;
const PUMP_NO_HANDSHAKE: i32 = 256;

/// Room for a `vtin_event`.
type Event = [u32; 24];

/// `vtin_batch`
#[repr(C)]
#[derive(Default)]
struct Batch {
    count: usize,
    consumed: usize,
    payload: [usize; 2],
    more: u32,
    reserved: [u32; 3],
}

/// The call that takes a read, of a decoder or of a connection.
type Feed = unsafe extern "C" fn(*mut c_void, *const u8, usize, u64, *mut Event, usize, *mut Batch) -> i32;

#[link(name = "vtin")]
unsafe extern "C" {
    fn vtin_decoder_init(storage: *mut u8, size: usize, options: *const c_void, decoder: *mut *mut c_void) -> i32;
    fn vtin_decoder_feed(
        decoder: *mut c_void,
        bytes: *const u8,
        len: usize,
        now: u64,
        events: *mut Event,
        capacity: usize,
        batch: *mut Batch,
    ) -> i32;
    fn vtin_connection_init(
        storage: *mut u8,
        size: usize,
        options: &[u32; 4],
        decoding: *const c_void,
        gestures: *const c_void,
        term: *const u8,
        term_program: *const u8,
        connection: *mut *mut c_void,
    ) -> i32;
    fn vtin_connection_feed(
        connection: *mut c_void,
        bytes: *const u8,
        len: usize,
        now: u64,
        events: *mut Event,
        capacity: usize,
        batch: *mut Batch,
    ) -> i32;
    fn vtin_connection_write(connection: *mut c_void, now: u64, out: *mut u8, capacity: usize, len: *mut usize) -> i32;
    fn vtin_connection_deadline(connection: *const c_void, deadline: *mut u64) -> i32;
    fn vtin_pump_open(
        options: &[i32; 4],
        decoding: *const c_void,
        gestures: *const c_void,
        pump: *mut *mut c_void,
    ) -> i32;
    fn vtin_pump_read(pump: *mut c_void, timeout: u32, events: *mut Event, capacity: usize, batch: *mut Batch) -> i32;
    fn vtin_pump_close(pump: *mut c_void) -> i32;
}

/// A pump on standard input.
pub(crate) struct Pump(*mut c_void, [Event; CAPACITY]);

impl Pump {
    pub(crate) fn open() -> Self {
        let mut pump = Pump(ptr::null_mut(), [Event::default(); CAPACITY]);
        // SAFETY: the options are a `vtin_pump_options`.
        assert_eq!(unsafe { vtin_pump_open(&[16, PUMP_NO_HANDSHAKE, 0, 0], ptr::null(), ptr::null(), &mut pump.0) }, 0);
        pump
    }

    /// The number of events of one read.
    pub(crate) fn read(&mut self) -> usize {
        let mut batch = Batch::default();
        // SAFETY: the pump is open, and the capacity is the array's.
        assert_eq!(unsafe { vtin_pump_read(self.0, 5000, self.1.as_mut_ptr(), CAPACITY, &mut batch) }, 0);
        self.1[..batch.count].iter().for_each(|event| _ = black_box(event));
        batch.count
    }
}

impl Drop for Pump {
    fn drop(&mut self) {
        // SAFETY: the pump is open.
        unsafe { vtin_pump_close(self.0) };
    }
}

pub(crate) fn decode(reads: &[&[u8]], storage: &mut [u8]) -> usize {
    decode_with(reads, storage, 0)
}

pub(crate) fn decode_runs(reads: &[&[u8]], storage: &mut [u8]) -> usize {
    decode_with(reads, storage, OPTION_TEXT_RUNS)
}

fn decode_with(reads: &[&[u8]], storage: &mut [u8], flags: u32) -> usize {
    let (options, mut decoder) = ([8, flags], ptr::null_mut());
    // SAFETY: the storage outlives the decoder.
    unsafe {
        assert_eq!(vtin_decoder_init(storage.as_mut_ptr(), storage.len(), options.as_ptr().cast(), &mut decoder), 0);
        feed_all(vtin_decoder_feed, decoder, reads, || {})
    }
}

/// A host's whole loop, with the write and the deadline after each read. With no handshake, every protocol is on.
pub(crate) fn converse(reads: &[&[u8]], storage: &mut [u8]) -> usize {
    let (options, none, mut own, mut out) = ([16, 0, 0, HANDSHAKE_UNASKED], ptr::null(), ptr::null_mut(), [0; 8192]);
    // SAFETY: the storage outlives the connection, and each length is that of its array.
    unsafe {
        let (at, size) = (storage.as_mut_ptr(), storage.len());
        assert_eq!(vtin_connection_init(at, size, &options, none, none, none.cast(), none.cast(), &mut own), 0);
        let mut write = || {
            vtin_connection_write(own, 0, out.as_mut_ptr(), out.len(), &mut 0);
            vtin_connection_deadline(own, &mut 0);
        };
        write();
        feed_all(vtin_connection_feed, own, reads, write)
    }
}

unsafe fn feed_all(feed: Feed, object: *mut c_void, reads: &[&[u8]], mut after_each: impl FnMut()) -> usize {
    let (mut events, mut batch, mut count) = ([Event::default(); CAPACITY], Batch::default(), 0);
    for &(mut read) in reads {
        loop {
            // SAFETY: the object is one that `feed` takes, and each length is that of its array.
            unsafe { feed(object, read.as_ptr(), read.len(), 0, events.as_mut_ptr(), CAPACITY, &mut batch) };
            events[..batch.count].iter().for_each(|event| _ = black_box(event));
            (count, read) = (count + batch.count, &read[batch.consumed..]);
            if batch.more == 0 {
                break;
            }
        }
        after_each();
    }
    count
}
