//! The Rust hosts of the chaos test: one reads and draws by turns, and with the word `stream` one draws on a thread.
//! tests/chaos/run.py tells what a host obeys.

use std::fs::File;
use std::io::{self, Read, Write};
use std::os::unix::fs::OpenOptionsExt;
use std::thread;
use std::time::Duration;

use vtin_pump::vtin::{ColorSlot, Modes, Query};
use vtin_pump::{Config, EventStream, Pump};

const TICK: Duration = Duration::from_millis(10);

fn open_beside_log(suffix: &str, flags: i32) -> File {
    let path = std::env::args().nth(1).unwrap() + suffix;
    File::options().read(true).append(true).custom_flags(flags).open(path).unwrap()
}

#[allow(unconditional_recursion)]
fn overflow(depth: u64) -> u64 {
    let room = std::hint::black_box([depth; 64]);
    overflow(depth + 1) + room[3]
}

fn suffer(order: u8) {
    match order {
        // SAFETY: none; the fault is its purpose.
        b'f' => unsafe { std::ptr::without_provenance_mut::<u64>(8).write_volatile(1) },
        b'o' => _ = overflow(0),
        b'p' => panic!("giving up"),
        b'x' => std::process::exit(3),
        _ => {}
    }
}

fn next_order(orders: &mut File) -> u8 {
    let mut order = [0];
    orders.read_exact(&mut order).map_or(0, |()| order[0])
}

fn obey(pump: &mut Pump, order: u8) -> io::Result<()> {
    match order {
        b'a' => pump.query(Query::Color(ColorSlot::Background), 40 * TICK).map(drop),
        b'z' => pump.stop_job(),
        b'c' => {
            let suspended = pump.suspend();
            std::process::Command::new("sleep").arg("0.04").status()?;
            pump.resume().and(suspended)
        }
        _ => Ok(()),
    }
}

/// Calls `turn` with each order, or with 0, until it is told to quit.
fn run(mut turn: impl FnMut(u8) -> io::Result<()>) {
    let mut orders = open_beside_log(".main", libc::O_NONBLOCK);
    for order in std::iter::repeat_with(|| next_order(&mut orders)).take_while(|&order| order != b'q') {
        suffer(order);
        if turn(order).is_err() {
            thread::sleep(TICK);
        }
    }
}

fn main() {
    let has = |word: &str| std::env::args().any(|own| own == word);
    let (mut aside, mut config) = (open_beside_log(".side", 0), Config::default());
    thread::spawn(move || {
        loop {
            let order = next_order(&mut aside);
            thread::spawn(move || suffer(order)).join().ok();
        }
    });
    config.modes |= Modes::ALTERNATE_SCREEN;
    open_beside_log("", 0).write_all(format!("ready {}\n", std::process::id()).as_bytes()).unwrap();
    let Some(Ok(mut pump)) = (!has("bare")).then(|| Pump::open(config)) else {
        return run(|_| Err(io::ErrorKind::NotConnected.into()));
    };
    if !has("stream") {
        return run(|order| obey(&mut pump, order).and(pump.read_owned(Some(TICK))).and(pump.write_all(b"<frame>")));
    }
    let mut stream = EventStream::new(pump).unwrap();
    let handle = stream.handle();
    thread::spawn(move || {
        loop {
            handle.write("<frame>").wait().ok();
            thread::sleep(TICK / 2);
        }
    });
    run(|order| {
        drop(stream.handle().with(move |pump| obey(pump, order)));
        stream.read(Some(TICK)).map(drop)
    });
}
