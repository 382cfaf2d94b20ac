//! vtin's own C ABI as a contender, called in the shared library as a C program would.

use std::ffi::c_void;
use std::hint::black_box;
use std::ptr;

const CAPACITY: usize = 256;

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
}

pub(crate) fn decode(reads: &[&[u8]], storage: &mut [u8]) -> usize {
    let (mut decoder, mut events, mut batch, mut count) =
        (ptr::null_mut(), [Event::default(); CAPACITY], Batch::default(), 0);
    // SAFETY: the storage outlives the decoder, and each length is that of its array.
    unsafe {
        assert_eq!(vtin_decoder_init(storage.as_mut_ptr(), storage.len(), ptr::null(), &mut decoder), 0);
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
