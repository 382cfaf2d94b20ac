//! Makes every decoding call on input that the compiler cannot see.

#![no_std]

use core::hint::black_box;

use vtin::{Decoder, Events, Options};

fn drain(mut events: Events<'_>) {
    while let Some(event) = &events.next() {
        black_box(event);
    }
}

#[unsafe(no_mangle)]
extern "C" fn start() {
    let mut decoder = Decoder::with_options([0; 512], black_box(Options::DEFAULT));
    drain(decoder.feed(black_box(b""), black_box(0)));
    drain(decoder.expire(black_box(decoder.deadline().unwrap_or(0))));
    let mut events = decoder.feed_records(black_box(&[]), black_box(0));
    while let Some(event) = &events.next() {
        black_box(event);
    }
    drain(decoder.finish());
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    unsafe extern "C" {
        safe fn vtin_a_panic_is_reachable() -> !;
    }
    vtin_a_panic_is_reachable()
}
