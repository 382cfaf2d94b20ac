//! vtin's own C ABI as a contender, called in the shared library as a C program would.

use std::ffi::c_void;
use std::hint::black_box;
use std::ptr;

const CAPACITY: usize = 256;
const OPTION_TEXT_RUNS: u32 = 4096;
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
    let options = [8, flags];
    let (mut decoder, mut events, mut batch, mut count) =
        (ptr::null_mut(), [Event::default(); CAPACITY], Batch::default(), 0);
    // SAFETY: the storage outlives the decoder, and each length is that of its array.
    unsafe {
        assert_eq!(vtin_decoder_init(storage.as_mut_ptr(), storage.len(), options.as_ptr().cast(), &mut decoder), 0);
        for &(mut read) in reads {
            loop {
                vtin_decoder_feed(decoder, read.as_ptr(), read.len(), 0, events.as_mut_ptr(), CAPACITY, &mut batch);
                events[..batch.count].iter().for_each(|event| _ = black_box(event));
                (count, read) = (count + batch.count, &read[batch.consumed..]);
                if batch.more == 0 {
                    break;
                }
            }
        }
    }
    count
}
