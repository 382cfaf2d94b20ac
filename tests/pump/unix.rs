use std::fs::File;
use std::io::{Read, Write};
use std::os::fd::{AsRawFd, FromRawFd};
use std::ptr::null_mut;
use std::thread;
use std::time::{Duration, Instant};

use vtin::{GestureOptions, Modes, Query, Request};
use vtin_pump::{Answer, Config, Pump};

use crate::{PATIENCE, describe, expect, expect_nothing};

/// Of the switches that a default pump sends, one from the start and one from the end.
pub(crate) const ON: &str = "\x1b[?2004h";
pub(crate) const OFF: &str = "\x1b[?2004l";

/// The test plays the terminal on `master`.
pub(crate) struct Pty {
    pub(crate) master: File,
    pub(crate) slave: File,
}

impl Pty {
    pub(crate) fn new() -> Self {
        let (mut master, mut slave) = (0, 0);
        // SAFETY: the call fills in two new descriptors, and takes null for the rest.
        let pty = unsafe {
            assert_eq!(libc::openpty(&mut master, &mut slave, null_mut(), null_mut(), null_mut()), 0);
            Pty { master: File::from_raw_fd(master), slave: File::from_raw_fd(slave) }
        };
        // The duplicates are closed in the children that other tests start.
        let pty = Pty { master: pty.master.try_clone().unwrap(), slave: pty.slave.try_clone().unwrap() };
        pty.resize(80, 24);
        pty
    }

    pub(crate) fn pump(&self, change: impl FnOnce(&mut Config)) -> Pump {
        // Signals belong to the whole process, and have tests of their own.
        let mut config = Config::default();
        (config.handle_signals, config.options) = (false, Default::default());
        // The handshake has scenarios of its own, against a model terminal.
        config.handshake = false;
        change(&mut config);
        Pump::open_tty(&self.slave, config).unwrap()
    }

    pub(crate) fn send(&self, bytes: &str) {
        (&self.master).write_all(bytes.as_bytes()).unwrap();
    }

    /// What the program wrote, up to and with `end`.
    pub(crate) fn output_until(&self, end: &str) -> String {
        let mut output = Vec::new();
        while !output.ends_with(end.as_bytes()) {
            assert!(
                is_readable(&[self.master.as_raw_fd()], PATIENCE),
                "no {end:?} in {:?}",
                String::from_utf8_lossy(&output)
            );
            let mut byte = [0];
            (&self.master).read_exact(&mut byte).unwrap();
            output.extend(byte);
        }
        String::from_utf8(output).unwrap()
    }

    /// Throws away what the program writes within a moment.
    pub(crate) fn discard_output(&self) {
        if is_readable(&[self.master.as_raw_fd()], Some(Duration::from_millis(10))) {
            _ = (&self.master).read(&mut [0; 4096]);
        }
    }

    pub(crate) fn resize(&self, ws_col: u16, ws_row: u16) {
        let size = libc::winsize { ws_col, ws_row, ws_xpixel: 0, ws_ypixel: 0 };
        // SAFETY: TIOCSWINSZ takes a pointer to a winsize.
        assert_eq!(unsafe { libc::ioctl(self.master.as_raw_fd(), libc::TIOCSWINSZ, &size) }, 0);
    }

    pub(crate) fn attributes(&self) -> String {
        // SAFETY: a zeroed termios is valid, and the call fills it in.
        let found = unsafe {
            let mut found: libc::termios = std::mem::zeroed();
            // macOS revokes the slave when its session's leader exits, and Linux answers for it at the master.
            assert_eq!(libc::tcgetattr(self.master.as_raw_fd(), &mut found), 0);
            found
        };
        format!("{:?}", (found.c_iflag, found.c_oflag, found.c_cflag, found.c_lflag & !libc::PENDIN, found.c_cc))
    }

    /// Runs `ask` while a terminal waits for the fence and then sends `answer`.
    fn answering<T>(&self, answer: &str, ask: impl FnOnce() -> T) -> T {
        self.answering_each(&[answer], ask)
    }

    fn answering_each<T>(&self, answers: &[&str], ask: impl FnOnce() -> T) -> T {
        thread::scope(|scope| {
            scope.spawn(|| {
                for answer in answers {
                    self.output_until("\x1b[c");
                    self.send(answer);
                }
            });
            ask()
        })
    }
}

fn is_readable(fds: &[i32], timeout: Option<Duration>) -> bool {
    let mut polled: Vec<_> = fds.iter().map(|&fd| libc::pollfd { fd, events: libc::POLLIN, revents: 0 }).collect();
    // SAFETY: the count is the array's.
    unsafe {
        libc::poll(polled.as_mut_ptr(), polled.len() as _, timeout.map_or(-1, |timeout| timeout.as_millis() as i32 + 1))
            > 0
    }
}

#[test]
fn close_drop_and_suspend_restore_the_terminal() {
    let pty = Pty::new();
    let found = pty.attributes();
    let endings: [fn(Pump); 3] = [drop, |pump| pump.close().unwrap(), |mut pump| pump.suspend().unwrap()];
    for end in endings {
        let pump = pty.pump(|config| config.modes = Modes::PASTE);
        assert_ne!(pty.attributes(), found);
        end(pump);
        assert_eq!((pty.attributes(), pty.output_until(OFF)), (found.clone(), format!("{ON}{OFF}")));
    }
}

#[test]
fn a_suspended_pump_leaves_input_to_others_and_sees_a_resize_afterwards() {
    let pty = Pty::new();
    let mut pump = pty.pump(|config| config.modes = Modes::PASTE);
    pump.suspend().unwrap();
    assert!(pump.read(PATIENCE).is_err());
    pump.set_modes(Modes::FOCUS).unwrap();
    pty.send("for the editor\n");
    let mut line = [0; 15];
    (&pty.slave).read_exact(&mut line).unwrap();
    pty.resize(100, 30);
    pump.resume().unwrap();
    assert!(pty.output_until("\x1b[?1004h").starts_with("\x1b[?2004h\x1b[?2004l"));
    pty.send("\x03");
    expect(&mut pump, &["resize 100x30", "key press ctrl+c"]);
}

#[test]
fn the_pump_drives_deadlines_and_a_busy_host_splits_nothing() {
    let pty = Pty::new();
    let mut pump = pty.pump(|config| config.options.esc_timeout = Some(300));
    pty.send("\x1b");
    expect(&mut pump, &["key press escape"]);
    pty.send("\r\x1b");
    expect(&mut pump, &["key press enter"]);
    pty.send("[A");
    thread::sleep(Duration::from_millis(400));
    expect(&mut pump, &["key press up"]);
    expect_nothing(&mut pump);
}

#[test]
fn another_thread_can_wake_it() {
    let pty = Pty::new();
    let mut pump = pty.pump(|_| {});
    let waker = pump.waker();
    thread::scope(|scope| {
        scope.spawn(|| {
            thread::sleep(Duration::from_millis(50));
            waker.wake();
        });
        expect(&mut pump, &["Woken"]);
    });
    expect_nothing(&mut pump);
    drop(pump);
    waker.wake();
}

#[test]
fn the_end_of_input_resolves_what_is_pending() {
    let pty = Pty::new();
    let mut pump = pty.pump(|_| {});
    pty.send("\r\x1b[200~hi");
    expect(&mut pump, &["key press enter"]);
    expect_nothing(&mut pump);
    drop(pty);
    expect(&mut pump, &["paste len=2 text=\"hi\" unterminated=1", "Closed", "Closed"]);
    pump.close().unwrap();
}

#[test]
fn releases_and_modifiers_arrive_only_if_asked_for() {
    let input = "\x1b[57442;5u\x1b[97;5u\x1b[97;5:2u\x1b[97;5:3u\x1b[9;15;9;1;0;2_";
    let tab = "key press tab vk=9 scan=15";
    for (releases, modifiers, flags, wanted) in [
        (false, false, 5, &["key press ctrl+a", "key press ctrl+a", tab, tab][..]),
        (true, false, 31, &["key press ctrl+a", "key repeat ctrl+a", "key release ctrl+a", tab, tab]),
        (false, true, 29, &["key press ctrl+leftcontrol", "key press ctrl+a", "key press ctrl+a", tab, tab]),
    ] {
        let pty = Pty::new();
        let mut pump = pty.pump(|config| (config.key_releases, config.modifier_keys) = (releases, modifiers));
        pty.output_until(&format!("\x1b[>{flags}u"));
        pty.send(input);
        expect(&mut pump, wanted);
        expect_nothing(&mut pump);
    }
}

#[test]
fn gestures_and_coalescing_are_options() {
    let pty = Pty::new();
    let mut gestures = GestureOptions::default();
    (gestures.hold, gestures.hold_delay, gestures.hold_interval) = (true, 20, 600_000);
    let mut pump = pty.pump(|config| (config.gestures, config.coalesce_motion) = (Some(gestures), true));
    pty.send("\x1b[<35;3;1M\x1b[<35;2;1M\x1b[<0;1;1M");
    expect(&mut pump, &["mouse move none 1,0", "mouse press left 0,0", "hold left 0,0"]);
    pty.send("\x1b[<0;1;1m");
    expect(&mut pump, &["mouse release left 0,0", "click left 0,0 count=1"]);
}

#[test]
fn one_resize_is_one_event_however_it_is_told() {
    let pty = Pty::new();
    let mut pump = pty.pump(|_| {});
    pty.resize(100, 30);
    pump.waker().check_terminal();
    expect(&mut pump, &["resize 100x30"]);
    pty.send("\x1b[48;30;100;0;0t\x1b[48;30;100;600;800t\x1b[48;30;100;600;800t");
    expect(&mut pump, &["resize 100x30 pixels=800x600"]);
    pump.waker().check_terminal();
    expect_nothing(&mut pump);
}

#[test]
fn keys_typed_during_a_query_keep_their_order() {
    let pty = Pty::new();
    let mut pump = pty.pump(|_| {});
    let answer =
        pty.answering("\r\x1b[1;2R\t\x1b[?62c\x1b[1;2R", || pump.query(Query::Cursor, PATIENCE.unwrap()).unwrap());
    assert_eq!(answer.event().unwrap().to_string(), "reply cursor 1,0");
    expect(&mut pump, &["key press enter", "key press tab", "key press shift+f3"]);
    expect_nothing(&mut pump);
}

#[test]
fn the_fence_tells_an_unsupported_query_from_a_slow_one() {
    let pty = Pty::new();
    let mut pump = pty.pump(|_| {});
    assert_eq!(pty.answering("\x1b[?62c", || pump.query(Query::Version, Duration::MAX).unwrap()), Answer::Unsupported);
    assert_eq!(pty.answering("", || pump.query(Query::Keyboard, Duration::from_millis(20)).unwrap()), Answer::Timeout);
    // The late answer is an event, and the late fence does not end the next query.
    let late = "\x1b[?1u\x1b[?62c\x1bP1+r544e=78\x1b\\\x1b[?62c";
    let answer = pty.answering(late, || pump.query(Query::Termcap("TN"), Duration::MAX).unwrap());
    assert_eq!(answer.event().unwrap().to_string(), "reply termcap name=\"TN\" text=\"x\"");
    expect(&mut pump, &["reply keyboard flags=1"]);
    let answer = pty.answering("\x1b[?62c\x1b[?62c", || pump.query(Query::Da1, Duration::MAX).unwrap());
    assert_eq!(answer.event().unwrap().to_string(), "reply da1 params=62");
    expect_nothing(&mut pump);
}

#[test]
fn a_late_answer_is_not_the_next_querys() {
    let pty = Pty::new();
    let mut pump = pty.pump(|_| {});
    for answer in ["", "\x1b[5;5R\x1b[?62c"] {
        assert_eq!(
            pty.answering(answer, || pump.query(Query::Cursor, Duration::from_millis(50)).unwrap()),
            Answer::Timeout
        );
    }
    let answer =
        pty.answering("\x1b[7;7R\x1b[?62c\x1b[9;9R\x1b[?62c", || pump.query(Query::Cursor, Duration::MAX).unwrap());
    assert_eq!(answer.event().unwrap().to_string(), "reply cursor 8,8");
    expect(&mut pump, &["reply cursor 4,4", "reply cursor 6,6"]);
}

#[test]
fn reports_on_their_way_do_not_reach_the_next_reader() {
    let pty = Pty::new();
    let mut pump = pty.pump(|_| {});
    pty.answering("\x1b[?62c", || pump.query(Query::Version, Duration::MAX).unwrap());
    pty.send("\x1b[<0;1;1M");
    expect(&mut pump, &["mouse press left 0,0"]);
    pty.answering("\x1b[<0;1;1m\x1b[?62c", || pump.suspend().unwrap());
    pump.resume().unwrap();
    assert_eq!(pump.poll_timeout(), Some(Duration::ZERO), "the report was read before the suspension");
    expect(&mut pump, &["mouse release left 0,0"]);
}

#[test]
fn a_probe_finds_the_best_keyboard_protocol() {
    let kitty = Modes::KITTY_DISAMBIGUATE | Modes::KITTY_ALTERNATE_KEYS;
    for (flags, modes, keyboard) in [
        ("\x1b[?0u", "\x1b[?9001;2$y", kitty),
        ("", "\x1b[?9001;2$y", Modes::WIN32_INPUT),
        ("", "\x1b[?9001;0$y\x1b[?1016;4$y", Modes::empty()),
    ] {
        let pty = Pty::new();
        let mut pump = pty.pump(|_| {});
        let first = format!("{flags}\x1bP>|term 1\x1b\\\x1b[?62c");
        let support =
            pty.answering_each(&[&first, &format!("{modes}\x1b[?62c")], || pump.probe(Duration::MAX).unwrap());
        assert_eq!((support.answered, support.version.as_deref()), (true, Some("term 1")));
        assert_eq!(
            support.best(Modes::DEFAULT | Modes::MOUSE_PIXELS),
            Modes::PASTE | Modes::FOCUS | Modes::MOUSE_DRAGS | Modes::MODIFY_OTHER_KEYS | keyboard
        );
    }
}

#[test]
fn it_fits_a_hosts_own_poll_loop() {
    let pty = Pty::new();
    let mut pump = pty.pump(|_| {});
    assert_eq!(pump.poll_timeout(), None);
    pty.send("\r\x1b");
    let mut lines = Vec::new();
    while lines.len() < 2 {
        let is_ready = is_readable(&pump.poll_fds().map(|fd| fd.as_raw_fd()), pump.poll_timeout().or(PATIENCE));
        assert!(is_ready || pump.poll_timeout().is_some());
        lines.extend(
            std::iter::repeat_with(|| describe(pump.read(Some(Duration::ZERO)).unwrap()))
                .take_while(|line| line != "Timeout"),
        );
    }
    assert_eq!(lines, ["key press enter", "key press escape"]);
    pump.waker().wake();
    assert!(is_readable(&pump.poll_fds().map(|fd| fd.as_raw_fd()), Some(Duration::ZERO)));
}

#[test]
fn a_relay_gets_bytes_and_resizes_undecoded() {
    let pty = Pty::new();
    let mut pump = pty.pump(|config| config.relay = true);
    pty.send("a\x1b");
    expect(&mut pump, &["bytes a\\e"]);
    pty.resize(90, 20);
    pump.waker().check_terminal();
    expect(&mut pump, &["resize 90x20"]);
    assert!(pump.query(Query::Da1, Duration::ZERO).is_err());
    pump.write_all(b"x\ny").unwrap();
    pty.output_until("x\ny");
}

#[test]
fn a_flood_at_a_slow_host_loses_nothing() {
    let pty = Pty::new();
    // The writer is a thread on a loaded machine, and may pause in the middle of a report.
    let mut pump = pty.pump(|config| config.options.esc_timeout = None);
    thread::scope(|scope| {
        scope.spawn(|| pty.send(&(1..=100_000).map(|x| format!("\x1b[<35;{x};1M")).collect::<String>()));
        for x in 0..100_000 {
            expect(&mut pump, &[&format!("mouse move none {x},0")]);
            if x % 20_000 == 0 {
                thread::sleep(Duration::from_millis(60));
            }
        }
    });
}

#[test]
fn options_change_on_an_open_pump_and_events_have_their_time() {
    let pty = Pty::new();
    let mut pump = pty.pump(|config| config.options.esc_timeout = None);
    let mut config = pump.config();
    (config.options.text_runs, config.options.esc_timeout) = (true, Some(0));
    pump.set_config(config).unwrap();
    let before = Instant::now();
    pty.send("hi\r\x1b");
    expect(&mut pump, &["key press none text=\"hi\""]);
    let between = Instant::now();
    expect(&mut pump, &["key press enter", "key press escape"]);
    assert!((before..between).contains(&pump.arrival()));
}

#[test]
fn what_counts_only_at_the_start_stays_as_it_was() {
    let pty = Pty::new();
    let mut pump = pty.pump(|_| {});
    let (start, mut config) = (pump.config(), pump.config());
    config.relay ^= true;
    config.handshake ^= true;
    config.native_console ^= true;
    config.handle_signals ^= true;
    config.restore_before_handlers ^= true;
    pump.set_config(config).unwrap();
    assert_eq!(pump.config(), start);
    pty.send("\r");
    expect(&mut pump, &["key press enter"]);
}

#[test]
fn a_waker_ends_a_query() {
    let pty = Pty::new();
    let mut pump = pty.pump(|_| {});
    let waker = pump.waker();
    thread::scope(|scope| {
        scope.spawn(|| {
            pty.output_until("\x1b[c");
            waker.wake();
        });
        assert_eq!(pump.query(Query::Version, Duration::MAX).unwrap(), Answer::Woken);
    });
}

#[test]
fn a_raw_query_gets_its_answer_and_no_other() {
    let pty = Pty::new();
    let mut pump = pty.pump(|_| {});
    let requests = [
        Request::raw("\x1b[21t", "\x1b]l"),
        Request::raw("\x1b[?1;1;0S", "\x1b[?1;"),
        Request::raw("\x1b[20t", "\x1b]L"),
    ];
    let replies = "\x1b]9;x\x07\x1b]lvi\x1b\\\x1b[?1;0;16S\x1b[?1;2c";
    let answers = pty.answering(replies, || pump.ask(&requests, Duration::MAX).unwrap());
    let lines: Vec<_> =
        answers.iter().map(|answer| answer.event().map_or(format!("{answer:?}"), |event| event.to_string())).collect();
    assert_eq!(lines, [r#"unknown osc text="lvi""#, r#"unknown csi text="?1;0;16S""#, "Unsupported"]);
    expect(&mut pump, &[r#"unknown osc text="9;x""#]);
}

#[test]
fn a_descriptor_beyond_selects_range_is_read() {
    let pty = Pty::new();
    let mut limit = libc::rlimit { rlim_cur: 0, rlim_max: 0 };
    // SAFETY: the pointers are to an rlimit.
    unsafe {
        libc::getrlimit(libc::RLIMIT_NOFILE, &mut limit);
        libc::setrlimit(libc::RLIMIT_NOFILE, &libc::rlimit { rlim_cur: limit.rlim_cur.max(4096), ..limit });
    }
    let _taken: Vec<_> = (0..1024).map(|_| pty.slave.try_clone().unwrap()).collect();
    let mut pump = pty.pump(|_| {});
    assert!(pump.poll_fds()[0].as_raw_fd() >= 1024);
    pty.send("\r");
    expect(&mut pump, &["key press enter"]);
}
