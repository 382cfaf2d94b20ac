//! No part of the core allocates, and no read of the pump. This is a program of its own, since it replaces the allocator.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::io::Write;

use vtin::console::{InputRecord, KeyRecord};
use vtin::{Decoder, Encoder, Event, Gestures, Router, Shortcut};

thread_local! {
    #[allow(clippy::missing_const_for_thread_local, reason = "it is const, but clippy misses that for Windows")]
    static ALLOCATIONS: Cell<usize> = const { Cell::new(0) };
}

struct Counting;

// SAFETY: both calls go to the system's allocator unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.set(ALLOCATIONS.get() + 1);
        // SAFETY: the caller's contract is the same.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        // SAFETY: the caller's contract is the same.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

#[test]
fn decoding_and_what_follows_it_allocate_nothing() {
    let sequences = "aé\x1b[<0;1;1M\x1b[<0;1;1m\x1b[0;;20320u\x1b[200~x\x1b[201~\x1b]52;c;aGk=\x07\x1bP1+r41=42\x1b\\\x1b[65;30;97;1_";
    let noise = (0..200_000_u32).map(|index| (index.wrapping_mul(2_654_435_761) >> 13) as u8);
    let input: Vec<u8> =
        sequences.bytes().chain(noise).chain(*b"\x03\x1b[200~").chain(std::iter::repeat_n(b'x', 2 << 20)).collect();
    let records: Vec<InputRecord> = sequences.encode_utf16().map(|unit| KeyRecord::text(unit).into()).collect();
    let (mut buffer, mut output) = (vec![0; vtin::BUFFER_SIZE], vec![0; 2 << 20]);
    let before = ALLOCATIONS.get();
    assert!(before > 0, "the allocator counts");

    let (mut gestures, mut router, shortcut) =
        (Gestures::default(), Router::<4>::new(), "ctrl+c".parse::<Shortcut>().unwrap());
    let mut seen = 0;
    let mut handle = |event: Event<'_>| {
        for event in gestures.feed(event, 0) {
            write!(&mut output[..], "{event}").unwrap();
            seen += 1
                + router.route(&event).count()
                + usize::from(matches!(event, Event::Key(key) if shortcut.matches(&key)));
            Encoder::kitty(31).encode(&event, &mut output).ok();
        }
    };
    let mut decoder = Decoder::new(&mut buffer[..]);
    let mut events = decoder.feed_records(&records, 0);
    while let Some(event) = events.next() {
        handle(event);
    }
    for read in input.chunks(1000) {
        let mut events = decoder.feed(read, 0);
        while let Some(event) = events.next() {
            handle(event);
        }
    }
    handle(decoder.finish().next().unwrap());
    assert_eq!(ALLOCATIONS.get(), before);
    assert!(seen > 100_000);
}

#[cfg(target_os = "linux")]
#[test]
fn a_pump_allocates_nothing_while_reading() {
    use vtin_pump::{Config, Input, Pump};

    let round =
        "hello é\x1b[<0;1;1M\x1b[<0;1;1m\x1b[97;5u\x1b[I\x1b[200~x\x1b[201~\x1b]52;c;aGk=\x07\x1b[65;30;97;1;0;3_";
    for has_stages in [false, true] {
        let master = std::fs::File::options().read(true).write(true).open("/dev/ptmx").unwrap();
        let fd = std::os::fd::AsRawFd::as_raw_fd(&master);
        // SAFETY: the descriptor is a pty's master, and the ioctl gives a new one.
        let slave: std::os::fd::OwnedFd = unsafe {
            assert_eq!(libc::unlockpt(fd), 0);
            std::os::fd::FromRawFd::from_raw_fd(libc::ioctl(fd, libc::TIOCGPTPEER, libc::O_RDWR | libc::O_NOCTTY))
        };
        let mut config = Config::default();
        (config.handle_signals, config.options.esc_timeout) = (false, None);
        (config.gestures, config.coalesce_motion) = (has_stages.then(Default::default), has_stages);
        (config.options.text_runs, config.paste_bursts) = (has_stages, has_stages);
        let mut pump = Pump::open_tty(slave, config).unwrap();
        let input = format!("\x1b[?0u\x1b[?62c{}\x1b[200~{}\x1b[201~\x03", round.repeat(2000), "x".repeat(3 << 20));
        std::thread::scope(|scope| {
            scope.spawn(|| (&master).write_all(input.as_bytes()).unwrap());
            let (before, quit, mut seen) = (ALLOCATIONS.get(), "ctrl+c".parse::<Shortcut>().unwrap(), 0);
            while !matches!(pump.read(None).unwrap(), Input::Event(Event::Key(key)) if quit.matches(&key)) {
                seen += 1;
            }
            assert_eq!(ALLOCATIONS.get(), before);
            assert!(seen > 20_000);
        });
    }
}
