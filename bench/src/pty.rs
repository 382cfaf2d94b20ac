//! The pump on a pty, in the reading thread's processor time, beside a bare `read` and crossterm.
//!
//! The pty is standard input. There is no handshake, so every keyboard protocol is on, which is the slowest case.

use std::fs::File;
use std::hint::black_box;
use std::io::{Read, Write};
use std::os::fd::{AsRawFd, FromRawFd};
use std::ptr::null_mut;
use std::sync::mpsc;
use std::time::{Duration, Instant};

use vtin::Event;
use vtin_pump::{Config, Input, Pump};

use crate::{READ_SIZE, Stream, c_abi, contenders, streams};

/// What a wake-up costs varies tenfold on a virtual machine. A best round would be luck, so the median counts.
const ROUNDS: usize = 25;
const PEER_ROUNDS: usize = 3;
const KEYS: usize = 2000;

/// Reads until it has this many events or bytes, or nothing comes, and gives their number.
type Reader = Box<dyn FnMut(usize) -> usize>;

struct Pty {
    master: File,
    slave: File,
}

impl Pty {
    fn open() -> Self {
        let (mut master, mut slave) = (0, 0);
        // SAFETY: the pointers are to two descriptors and a termios, and nothing else owns the descriptors.
        unsafe {
            assert_eq!(libc::openpty(&mut master, &mut slave, null_mut(), null_mut(), null_mut()), 0);
            let mut attributes = std::mem::zeroed();
            libc::tcgetattr(slave, &mut attributes);
            libc::cfmakeraw(&mut attributes);
            libc::tcsetattr(slave, libc::TCSANOW, &attributes);
            libc::dup2(slave, 0);
            let pty = Pty { master: File::from_raw_fd(master), slave: File::from_raw_fd(slave) };
            let mut output = pty.master.try_clone().unwrap();
            std::thread::spawn(move || std::io::copy(&mut output, &mut std::io::sink()));
            pty
        }
    }

    fn readers(&self) -> [Box<dyn Fn() -> Reader + '_>; 5] {
        let bare = || -> Reader {
            self.set_flags(0);
            let (mut slave, mut buffer) = (self.slave.try_clone().unwrap(), vec![0; 64 << 10]);
            Box::new(move |wanted| repeat(wanted, || slave.read(&mut buffer).unwrap()))
        };
        let open = |text_runs| {
            let mut config = Config::default();
            (config.handshake, config.options.text_runs) = (false, text_runs);
            Pump::open(config).unwrap()
        };
        let runs = move || -> Reader {
            let mut pump = open(true);
            let mut read = move || match &black_box(&pump.read(Some(Duration::from_secs(5)))) {
                Ok(Input::Event(event)) => weight(event),
                _ => 0,
            };
            Box::new(move |wanted| repeat(wanted, &mut read))
        };
        let rust = move || -> Reader {
            let mut pump = open(false);
            let mut read = move || matches!(black_box(&pump.read(Some(Duration::from_secs(5)))), Ok(Input::Event(_)));
            Box::new(move |wanted| repeat(wanted, || read().into()))
        };
        let c = || -> Reader {
            let mut pump = c_abi::Pump::open();
            Box::new(move |wanted| repeat(wanted, || pump.read()))
        };
        let crossterm = || -> Reader {
            use crossterm::event::{poll, read};
            // After a read that gives it no event it reads again, which would block for ever at a stream's end.
            self.set_flags(libc::O_NONBLOCK);
            // It keeps what an earlier round left.
            while poll(Duration::from_millis(1)).unwrap() && read().is_ok() {}
            let next = || poll(Duration::from_millis(300)).unwrap() && black_box(&read()).is_ok();
            Box::new(move |wanted| repeat(wanted, || next().into()))
        };
        [Box::new(bare), Box::new(rust), Box::new(c), Box::new(runs), Box::new(crossterm)]
    }

    fn set_flags(&self, flags: libc::c_int) {
        // SAFETY: the call touches no memory.
        assert_eq!(unsafe { libc::fcntl(self.slave.as_raw_fd(), libc::F_SETFL, flags) }, 0);
    }

    /// The speed at which `reader` takes `wanted` events from `bytes`, and whether it finds just those.
    fn speed(&self, mut reader: Reader, bytes: &[u8], wanted: usize) -> (f64, bool) {
        std::thread::scope(|scope| {
            scope.spawn(|| (&self.master).write_all(bytes).unwrap());
            let start = processor_time();
            let (count, time) = (reader(wanted), processor_time() - start);
            // A stream may end in a few releases, which a pump does not give.
            let mut surplus = 0;
            while self.has_input() {
                surplus += (&self.slave).read(&mut [0; 4096]).unwrap();
            }
            ((bytes.len() - surplus) as f64 / 1e6 / time.as_secs_f64(), count == wanted && surplus < 64)
        })
    }

    fn has_input(&self) -> bool {
        // SAFETY: the count is that of the one pollfd.
        unsafe { libc::poll(&mut libc::pollfd { fd: 0, events: libc::POLLIN, revents: 0 }, 1, 20) > 0 }
    }

    /// The median of the microseconds from the writing of a key to its event.
    fn latency(&self, mut reader: Reader) -> f64 {
        let ((sent, times), (taken, goes_on)) = (mpsc::channel(), mpsc::channel());
        let mut master = &self.master;
        median(std::thread::scope(|scope| {
            scope.spawn(move || {
                for _ in 0..KEYS {
                    std::thread::sleep(Duration::from_micros(200));
                    sent.send(Instant::now()).unwrap();
                    master.write_all(b"a").unwrap();
                    goes_on.recv().unwrap()
                }
            });
            let mut one = || {
                assert_eq!(reader(1), 1);
                let now = Instant::now();
                taken.send(()).unwrap();
                now - times.recv().unwrap()
            };
            (0..KEYS).map(|_| one().as_secs_f64() * 1e6).collect()
        }))
    }
}

/// What an event counts for where runs are on, since their number depends on where the reads are cut.
fn weight(event: &Event<'_>) -> usize {
    if let Event::Key(key) = event { key.text.len().max(1) } else { 1 }
}

fn median(mut all: Vec<f64>) -> f64 {
    all.sort_by(f64::total_cmp);
    all[all.len() / 2]
}

#[inline(always)]
fn repeat(wanted: usize, mut read: impl FnMut() -> usize) -> usize {
    let mut count = 0;
    while count < wanted {
        let more @ 1.. = read() else { break };
        count += more;
    }
    count
}

fn processor_time() -> Duration {
    let mut time = libc::timespec { tv_sec: 0, tv_nsec: 0 };
    // SAFETY: the pointer is to a timespec.
    unsafe { libc::clock_gettime(libc::CLOCK_THREAD_CPUTIME_ID, &mut time) };
    Duration::new(time.tv_sec as u64, time.tv_nsec as u32)
}

pub(crate) fn run(all: &[Stream], buffer: &mut [u8]) {
    println!("\nThe pump on a pty, in MB a second of processor time. The limit is a bare read plus the decoder.\n");
    print!("| stream | read | decoder | with win32 | limit | Rust | of limit | C | of limit | with runs | of limit ");
    println!("| crossterm | x crossterm |\n|---|---|---|---|---|---|---|---|---|---|---|---|---|");
    let pty = Pty::open();
    for Stream { name, bytes } in all {
        let (reads, mut decoders) = (bytes.chunks(READ_SIZE).collect::<Vec<_>>(), [0.0_f64; 2]);
        let (events, pumped) = (streams::events(bytes).len(), contenders::presses(bytes, buffer, |_| 1));
        let weighed = contenders::presses(bytes, buffer, weight);
        // crossterm has no win32-input-mode and no clipboard replies.
        let has_peer = !["win32", "clipboard"].contains(name);
        let mut speeds: [Vec<f64>; 5] = Default::default();
        for round in 0..ROUNDS {
            // In the same rounds, so that the limit meets the same load as the pump.
            for (decode, best) in [contenders::vtin, contenders::vtin_win32].into_iter().zip(&mut decoders) {
                let start = processor_time();
                black_box(decode(&reads, buffer));
                *best = best.max(bytes.len() as f64 / 1e6 / (processor_time() - start).as_secs_f64());
            }
            let readers = pty.readers().into_iter().zip([bytes.len(), pumped, pumped, weighed, events]).enumerate();
            for (index, (open, wanted)) in readers.take(if has_peer && round < PEER_ROUNDS { 5 } else { 4 }) {
                let (speed, is_exact) = pty.speed(open(), bytes, wanted);
                // crossterm's count depends on where the reads are cut.
                assert!(is_exact || index == 4, "the pump's event count on {name}");
                speeds[index].push(speed);
            }
        }
        let [ours @ .., peer] = speeds;
        let [read, rust, c, runs] = ours.map(median);
        let limit = 1.0 / (1.0 / read + 1.0 / decoders[0]);
        let peer = has_peer.then(|| median(peer));
        let peer = peer.map_or("- | -".into(), |peer| format!("{peer:.1} | {:.1}", rust / peer));
        print!("| {name} | {read:.0} | {:.0} | {:.0} | {limit:.0} ", decoders[0], decoders[1]);
        [rust, c, runs].iter().for_each(|speed| print!("| {speed:.0} | {:.2} ", speed / limit));
        println!("| {peer} |");
    }
    let [read, rust, c, _, peer] = pty.readers().map(|open| pty.latency(open()));
    println!("\nOne key, in microseconds: read {read:.1}, Rust {rust:.1}, C {c:.1}, crossterm {peer:.1}.");
}
