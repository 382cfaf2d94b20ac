//! Against the real console, with injected records. The tests share it, and so take turns.

use std::fs::File;
use std::os::windows::io::AsRawHandle;
use std::sync::{Mutex, MutexGuard};
use std::thread::{self, sleep};
use std::time::{Duration, Instant};

use vtin::console::{InputRecord, KeyRecord, MouseRecord, Record};
use vtin::{Modes, Query};
use vtin_pump::{Answer, Config, Input, Pump, Source};
use windows_sys::Win32::System::Console::*;
use windows_sys::Win32::System::LibraryLoader::{GetModuleHandleA, GetProcAddress};
use windows_sys::Win32::System::Threading::WaitForSingleObject;

use crate::{PATIENCE, child_role, expect, expect_nothing, this_test_as_child};

const COOKED: u32 = ENABLE_PROCESSED_INPUT | ENABLE_LINE_INPUT | ENABLE_ECHO_INPUT;
const QUICK_EDIT: u32 = ENABLE_EXTENDED_FLAGS | ENABLE_QUICK_EDIT_MODE;

struct Console {
    input: File,
    output: File,
    _turn: MutexGuard<'static, ()>,
}

impl Console {
    fn take() -> Self {
        static TURN: Mutex<()> = Mutex::new(());
        let open = |name| File::options().read(true).write(true).open(name).expect("these tests need a console");
        let console = Console {
            _turn: TURN.lock().unwrap_or_else(|error| error.into_inner()),
            input: open("CONIN$"),
            output: open("CONOUT$"),
        };
        // SAFETY: the handle is open.
        unsafe { FlushConsoleInputBuffer(console.input.as_raw_handle()) };
        console.set_mode(COOKED | QUICK_EDIT | ENABLE_MOUSE_INPUT);
        console
    }

    fn modes(&self) -> [u32; 2] {
        [&self.input, &self.output].map(|file| {
            let mut mode = 0;
            // SAFETY: the handle is open, and the pointer is to a u32.
            assert_ne!(unsafe { GetConsoleMode(file.as_raw_handle(), &mut mode) }, 0);
            mode
        })
    }

    fn set_mode(&self, mode: u32) {
        // SAFETY: the handle is open.
        assert_ne!(unsafe { SetConsoleMode(self.input.as_raw_handle(), mode) }, 0);
    }

    fn waiting(&self) -> u32 {
        let mut count = 0;
        // SAFETY: the handle is open, and the pointer is to a u32.
        unsafe { GetNumberOfConsoleInputEvents(self.input.as_raw_handle(), &mut count) };
        count
    }

    fn inject(&self, records: &[InputRecord]) {
        inject(&self.input, records);
    }
}

fn inject(input: &File, records: &[InputRecord]) {
    for chunk in records.chunks(2000) {
        let mut written = 0;
        // SAFETY: an InputRecord has the layout of an INPUT_RECORD, and the count is the chunk's.
        unsafe { WriteConsoleInputW(input.as_raw_handle(), chunk.as_ptr().cast(), chunk.len() as u32, &mut written) };
        assert_eq!(written as usize, chunk.len());
    }
}

fn open(change: impl FnOnce(&mut Config)) -> Pump {
    // No focus and no win32-input-mode: a real console would add reports of its own, and wrap the injected records.
    let mut config = Config::default();
    config.modes = Modes::PASTE | Modes::MOUSE_DRAGS;
    // The handshake is tested on Microsoft's hosts, which have a terminal behind them.
    config.handshake = false;
    change(&mut config);
    Pump::open(config).unwrap()
}

fn is_set(pump: &Pump, timeout: u32) -> bool {
    // SAFETY: the handle is open while the pump is.
    unsafe { WaitForSingleObject(pump.poll_handle().as_raw_handle(), timeout) == 0 }
}

fn wait_until(condition: impl Fn() -> bool) {
    let start = Instant::now();
    while !condition() {
        assert!(start.elapsed() < PATIENCE.unwrap());
        sleep(Duration::from_millis(10));
    }
}

fn text(text: &str) -> Vec<InputRecord> {
    text.encode_utf16().map(|unit| KeyRecord::text(unit).into()).collect()
}

fn key(virtual_key: u16, scan_code: u16, unit: u16, down: bool, state: u32) -> InputRecord {
    KeyRecord { down, repeat: 1, virtual_key, scan_code, unit, state }.into()
}

/// Each character in a report with no key: down only, or down and up.
fn wrapped(text: &str, with_ups: bool) -> String {
    text.encode_utf16()
        .flat_map(|unit| {
            [1, 0].into_iter().take(1 + usize::from(with_ups)).map(move |down| format!("\x1b[0;0;{unit};{down};0;1_"))
        })
        .collect()
}

#[test]
fn every_console_generation_gives_the_same_events() {
    let stroke = |fields: &str, state| format!("\x1b[{fields};1;{state};1_\x1b[{fields};0;{state};1_");
    let enter = stroke("13;28;13", 0);
    let shifted = format!("\x1b[16;42;0;1;16;1_{}\x1b[16;42;0;0;0;1_", stroke("72;35;72", 16));
    let alt_gr = format!("\x1b[18;56;0;1;265;1_{}\x1b[18;56;0;0;256;1_", stroke("81;16;64", 9));
    let alt_code = |unit| format!("\x1b[18;56;0;1;2;1_{}\x1b[18;56;{unit};0;0;1_", stroke("102;77;0", 2));
    let keystrokes = format!("{shifted}{alt_gr}{enter}{}", wrapped("😊", true));
    let inbox_keystrokes = format!("{shifted}{alt_gr}{enter}{}{}", alt_code(0xd83d), alt_code(0xde0a));
    let raw_text = format!("H@{enter}😊");
    let forms: [fn(&str) -> String; 3] = [str::to_owned, |text| wrapped(text, false), |text| wrapped(text, true)];
    let [raw, down, down_up] = forms;
    let console = Console::take();
    for (generation, mouse, markers, replies, pasted) in [
        ("ConPTY up to 1.21", down, down, down, &inbox_keystrokes),
        ("ConPTY from 1.22.2702", raw, raw, raw, &keystrokes),
        ("ConPTY from 1.22.12111", raw, raw, raw, &raw_text),
        ("the classic window", raw, down_up, raw, &keystrokes),
        ("conhost before 1.19.10292", raw, down_up, down_up, &inbox_keystrokes),
    ] {
        println!("{generation}");
        let mut pump = open(|_| {});
        let input = [
            stroke("89;21;25", 8),
            mouse("\x1b[<0;5;6M"),
            markers("\x1b[200~"),
            pasted.clone(),
            markers("\x1b[201~"),
            replies("\x1b[?61c"),
        ];
        console.inject(&text(&input.concat()));
        expect(
            &mut pump,
            &[
                "key press ctrl+y vk=89 scan=21",
                "mouse press left 4,5",
                "paste len=7 text=\"H@\\r😊\"",
                "reply da1 params=61",
            ],
        );
        expect_nothing(&mut pump);
    }
}

#[test]
fn the_modes_are_as_documented_and_are_restored() {
    let console = Console::take();
    for found in [COOKED | QUICK_EDIT, COOKED | ENABLE_EXTENDED_FLAGS | ENABLE_MOUSE_INPUT] {
        console.set_mode(found);
        let before = console.modes();
        let endings: [fn(Pump); 3] = [drop, |pump| pump.close().unwrap(), |mut pump| pump.suspend().unwrap()];
        for end in endings {
            let pump = open(|_| {});
            assert_eq!(pump.source(), Source::ConsoleVt);
            assert_eq!(console.modes()[0], ENABLE_VIRTUAL_TERMINAL_INPUT | ENABLE_WINDOW_INPUT | found & QUICK_EDIT);
            assert_ne!(console.modes()[1] & ENABLE_VIRTUAL_TERMINAL_PROCESSING, 0);
            end(pump);
            assert_eq!(console.modes(), before);
        }
    }
}

#[test]
fn native_records_are_the_fallback() {
    let console = Console::take();
    let mut pump = open(|config| config.native_console = true);
    assert_eq!(pump.source(), Source::ConsoleNative);
    assert_eq!(console.modes()[0], ENABLE_WINDOW_INPUT | ENABLE_MOUSE_INPUT | ENABLE_EXTENDED_FLAGS);
    assert_eq!(pump.query(Query::Da1, PATIENCE.unwrap()).unwrap(), Answer::Unsupported);
    let mut info = CONSOLE_SCREEN_BUFFER_INFO::default();
    // SAFETY: the handle is open, and the pointer is to the structure that the call fills.
    unsafe { GetConsoleScreenBufferInfo(console.output.as_raw_handle(), &mut info) };
    let click = Record::Mouse(MouseRecord { x: 3, y: info.srWindow.Top + 2, buttons: 1, state: 0, flags: 0 }).into();
    let buffer_size = Record::Size { columns: 80, rows: 9001 }.into();
    console.inject(&[
        key(0x26, 72, 0, true, 0x100),
        key(0x26, 72, 0, false, 0x100),
        click,
        buffer_size,
        Record::Focus(true).into(),
    ]);
    // The window's size has not changed, whatever the record says of the buffer.
    expect(&mut pump, &["key press up vk=38 scan=72", "mouse press left 3,2", "focus in"]);
    console
        .inject(&[KeyRecord { repeat: 65_535, down: true, virtual_key: 9, scan_code: 15, unit: 9, state: 0 }.into()]);
    expect(&mut pump, &["key press tab vk=9 scan=15"; 65_535]);
    expect_nothing(&mut pump);
}

#[test]
fn a_resize_gives_the_windows_size_once() {
    let console = Console::take();
    let mut pump = open(|_| {});
    let (output, mut info) = (console.output.as_raw_handle(), CONSOLE_SCREEN_BUFFER_INFO::default());
    // SAFETY: the handle is open, and the pointer is to the structure that the call fills.
    unsafe { GetConsoleScreenBufferInfo(output, &mut info) };
    let found = info.srWindow;
    for window in [SMALL_RECT { Bottom: found.Bottom - 4, ..found }, found] {
        // SAFETY: the handle is open, and the pointer is to a rectangle.
        assert_ne!(unsafe { SetConsoleWindowInfo(output, 1, &window) }, 0);
        console.inject(&[Record::Size { columns: info.dwSize.X, rows: info.dwSize.Y }.into(); 2]);
        expect(&mut pump, &[&format!("resize {}x{}", window.Right - window.Left + 1, window.Bottom - window.Top + 1)]);
        expect_nothing(&mut pump);
    }
}

#[test]
fn a_flood_at_a_slow_host_loses_nothing_and_leaks_nothing() {
    let console = Console::take();
    let mut pump = open(|_| {});
    let input = &console.input;
    thread::scope(|scope| {
        scope.spawn(|| {
            // Whole reports in each write, as a console makes them; the pump's reads cut them anywhere.
            for first in (1..=100_000).step_by(100) {
                inject(input, &text(&(first..first + 100).map(|x| format!("\x1b[<35;{x};1M")).collect::<String>()));
            }
        });
        // The reader has filled its queue and stopped, and the rest waits in the console.
        wait_until(|| console.waiting() > 100_000);
        for x in 0..100_000 {
            expect(&mut pump, &[&format!("mouse move none {x},0")]);
            if x % 10_000 == 0 {
                sleep(Duration::from_millis(80));
            }
        }
    });
    expect_nothing(&mut pump);
}

#[test]
fn the_reader_drains_the_console_for_a_busy_host_and_not_for_a_suspended_one() {
    let console = Console::take();
    let mut pump = open(|_| {});
    console.inject(&text("\r\x1b"));
    wait_until(|| console.waiting() == 0);
    pump.suspend().unwrap();
    console.inject(&text("[A"));
    sleep(Duration::from_millis(200));
    assert_eq!(console.waiting(), 2);
    pump.resume().unwrap();
    expect(&mut pump, &["key press enter", "key press up"]);
    console.inject(&text("\x1b"));
    expect(&mut pump, &["key press escape"]);
}

#[test]
fn a_changed_mode_is_put_back_on_resume_and_within_30_seconds_but_not_while_suspended() {
    let console = Console::take();
    let mut pump = open(|_| {});
    let wanted = console.modes();
    pump.suspend().unwrap();
    console.set_mode(COOKED | ENABLE_EXTENDED_FLAGS);
    let childs = console.modes();
    pump.waker().check_terminal();
    sleep(Duration::from_millis(200));
    assert_eq!(console.modes(), childs);
    pump.resume().unwrap();
    assert_eq!(console.modes(), wanted);
    console.set_mode(COOKED | QUICK_EDIT);
    while console.modes() != wanted {
        assert!(is_set(&pump, 40_000));
        while pump.read(Some(Duration::ZERO)).unwrap() != Input::Timeout {}
    }
}

#[test]
fn it_wakes_and_has_a_handle_to_wait_on() {
    let console = Console::take();
    let mut pump = open(|_| {});
    assert!(!is_set(&pump, 50));
    console.inject(&text("\r"));
    assert!(is_set(&pump, 60_000));
    expect(&mut pump, &["key press enter"]);
    assert!(!is_set(&pump, 0));
    let waker = pump.waker();
    thread::spawn(move || {
        sleep(Duration::from_millis(50));
        waker.wake();
    });
    expect(&mut pump, &["Woken"]);
}

#[test]
fn a_read_of_one_pump_leaves_the_wake_of_another() {
    let _console = Console::take();
    let (mut outer, mut inner) = (open(|_| {}), open(|_| {}));
    outer.waker().wake();
    expect_nothing(&mut inner);
    // SAFETY: the handle is open while the pump is.
    assert_eq!(unsafe { WaitForSingleObject(outer.poll_handle().as_raw_handle(), 0) }, 0);
    expect(&mut outer, &["Woken"]);
}

#[test]
fn a_query_gets_its_answer_among_keys() {
    let console = Console::take();
    let mut pump = open(|_| {});
    console.inject(&text("\r\x1b[?2026;1$y\t\x1b[?61c"));
    let answer = pump.query(Query::Mode(2026), PATIENCE.unwrap()).unwrap();
    assert_eq!(answer.event().unwrap().to_string(), "reply mode ?2026 state=set");
    expect(&mut pump, &["key press enter", "key press tab"]);
}

#[test]
fn a_relay_gets_text_and_native_records_as_bytes() {
    let console = Console::take();
    let mut pump = open(|config| (config.relay, config.native_console) = (true, true));
    console.inject(
        &[
            text("\x1b[<0;1;1M😊"),
            vec![key(0x32, 0, 0, true, 0x18), key(0x26, 72, 0, true, 0x100), key(0x26, 72, 0, false, 0x100)],
            text("\x1b"),
        ]
        .concat(),
    );
    let (wanted, mut bytes) = ("\x1b[<0;1;1M😊\0\x1b[A\x1b", Vec::new());
    while bytes.len() < wanted.len() {
        let Input::Bytes(read) = pump.read(PATIENCE).unwrap() else { panic!("no bytes") };
        bytes.extend_from_slice(read);
    }
    assert_eq!(bytes, wanted.as_bytes());
}

#[test]
fn a_panic_and_ctrl_break_restore_the_console() {
    if let Some(role) = child_role() {
        let console = Console::take();
        let before = console.modes();
        std::mem::forget(open(|_| {}));
        assert_ne!(console.modes(), before);
        if role == "panic" {
            std::panic::catch_unwind(|| panic!("caught")).unwrap_err();
            // Only the panic hook can have done this, since the process has not ended.
            return assert_eq!(console.modes(), before);
        }
        // Wine delivers no Ctrl+Break, so this calls what Windows itself runs for one: the handlers, then the exit.
        // SAFETY: kernelbase.dll is loaded in every process, and its CtrlRoutine is a thread procedure.
        unsafe {
            let routine =
                GetProcAddress(GetModuleHandleA(c"kernelbase.dll".as_ptr().cast()), c"CtrlRoutine".as_ptr().cast());
            std::mem::transmute::<unsafe extern "system" fn() -> isize, extern "system" fn(usize) -> u32>(
                routine.unwrap(),
            )(CTRL_BREAK_EVENT as usize);
        }
        return;
    }
    let console = Console::take();
    let before = console.modes();
    for role in ["panic", "break"] {
        let output = this_test_as_child(role).output().unwrap();
        let printed = String::from_utf8_lossy(&output.stdout);
        assert!(printed.contains("running 1 test") && !printed.contains("1 failed"), "{role}: {output:?}");
        assert_eq!(printed.contains("1 passed"), role == "panic", "{output:?}");
        assert_eq!(console.modes(), before, "{role}");
    }
}

#[test]
fn a_stream_gives_events_and_takes_calls() {
    let console = Console::take();
    let before = console.modes();
    let mut stream = vtin_pump::EventStream::new(open(|_| {})).unwrap();
    assert!(stream.read(Some(Duration::from_millis(50))).unwrap().is_none());
    stream.handle().write("frame").wait().unwrap();
    console.inject(&text("\r"));
    assert_eq!(stream.read(PATIENCE).unwrap().unwrap().to_string(), "key press enter");
    drop(stream);
    assert_eq!(console.modes(), before);
}
