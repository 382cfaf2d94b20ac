//! What concerns the whole process, tested in a child whose controlling terminal is a pty.

use std::os::fd::AsRawFd;
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::{Child, ExitStatus, Stdio};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Duration;

use vtin_pump::{Config, Pump};

use crate::unix::{OFF, ON, Pty};
use crate::{child_role, expect, this_test_as_child};

/// Standard input is redirected, so the child's pump has to find the controlling terminal.
fn spawn(pty: &Pty, role: &str) -> Child {
    let (mut command, slave) = (this_test_as_child(role), pty.slave.as_raw_fd());
    command.env("TERM", "xterm").env_remove("TERM_PROGRAM");
    command.stdin(Stdio::null()).stdout(pty.slave.try_clone().unwrap()).stderr(pty.slave.try_clone().unwrap());
    // SAFETY: these calls are safe between fork and exec.
    unsafe {
        command.pre_exec(move || {
            libc::setsid();
            libc::ioctl(slave, libc::TIOCSCTTY as _, 0);
            libc::setrlimit(libc::RLIMIT_CORE, &libc::rlimit { rlim_cur: 0, rlim_max: 0 });
            // nohup, and a shell's `&`, leave some ignored.
            (1..32).for_each(|signal| _ = libc::signal(signal, libc::SIG_DFL));
            Ok(())
        });
    }
    command.spawn().unwrap()
}

/// On macOS the exit of a session's leader waits until its output is read.
fn wait(pty: &Pty, child: &mut Child) -> ExitStatus {
    loop {
        match child.try_wait().unwrap() {
            Some(status) => return status,
            None => pty.discard_output(),
        }
    }
}

fn kill(child: &Child, signal: i32) {
    // SAFETY: sending a signal touches no memory.
    assert_eq!(unsafe { libc::kill(child.id() as i32, signal) }, 0);
}

#[test]
fn the_terminal_is_restored_however_the_program_ends() {
    if let Some(role) = child_role() {
        // SAFETY: a C program has this default, which Rust's start-up changes.
        unsafe { libc::signal(libc::SIGPIPE, libc::SIG_DFL) };
        let mut pump = Pump::open(Config::default()).unwrap();
        pump.probe(Duration::from_millis(300)).unwrap();
        match &*role {
            "exit" => std::process::exit(3),
            "abort" => std::process::abort(),
            "panic" => {
                std::mem::forget(pump);
                panic!("the message")
            }
            _ => return expect(&mut pump, &["a signal"]),
        }
    }
    let signals =
        [libc::SIGTERM, libc::SIGHUP, libc::SIGINT, libc::SIGQUIT, libc::SIGPIPE].map(|signal| ("wait", Some(signal)));
    for (role, signal) in [("exit", None), ("panic", None), ("abort", Some(libc::SIGABRT))].into_iter().chain(signals) {
        let pty = Pty::new();
        let found = pty.attributes();
        let mut child = spawn(&pty, role);
        pty.output_until(ON);
        signal.filter(|_| role == "wait").into_iter().for_each(|signal| kill(&child, signal));
        assert!(!pty.output_until(OFF).contains("message"), "{role}: the modes go off before anything is printed");
        assert_eq!((wait(&pty, &mut child).signal(), pty.attributes()), (signal, found), "{role}");
    }
}

#[test]
fn a_pump_that_survives_a_panic_takes_the_terminal_again() {
    if child_role().is_some() {
        let mut pump = Pump::open(Config::default()).unwrap();
        pump.probe(Duration::from_millis(300)).unwrap();
        std::thread::spawn(|| {
            std::thread::sleep(Duration::from_millis(100));
            panic!("during the read")
        });
        return expect(&mut pump, &["resumed", "resize 80x24", "key press ctrl+c"]);
    }
    let pty = Pty::new();
    let mut child = spawn(&pty, "");
    [ON, OFF, ON].iter().for_each(|switches| drop(pty.output_until(switches)));
    pty.send("\x03");
    pty.output_until("1 passed");
    assert!(wait(&pty, &mut child).success());
}

static CALLS: AtomicUsize = AtomicUsize::new(0);

extern "C" fn count(_: i32) {
    CALLS.fetch_add(1, Ordering::SeqCst);
}

fn action_of(signal: i32) -> libc::sigaction {
    // SAFETY: a zeroed sigaction is valid, and the call only fills it in.
    unsafe {
        let mut action = std::mem::zeroed();
        libc::sigaction(signal, std::ptr::null(), &mut action);
        action
    }
}

#[test]
fn the_hosts_own_handlers_keep_working() {
    if child_role().is_some() {
        let handler = count as *const () as usize;
        // SAFETY: the handler only counts.
        let install = |signal, handler| unsafe { libc::signal(signal, handler) };
        install(libc::SIGWINCH, handler);
        install(libc::SIGTERM, handler);
        install(libc::SIGHUP, libc::SIG_IGN);
        let mut pump = Pump::open(Config::default()).unwrap();
        assert_ne!(action_of(libc::SIGCONT).sa_flags & libc::SA_ONSTACK, 0, "Go requires it");
        assert_eq!(action_of(libc::SIGWINCH).sa_flags & libc::SA_ONSTACK, 0, "the host's handler keeps its stack");
        // A handler installed later may chain to the pump's, which then must not end the process.
        let pumps = install(libc::SIGINT, handler);
        // SAFETY: the pump installed its handler with SA_SIGINFO, and does not read these two pointers.
        unsafe { std::mem::transmute::<usize, extern "C" fn(i32, usize, usize)>(pumps)(libc::SIGINT, 0, 0) };
        expect(&mut pump, &["resize 100x30"]);
        for signal in [libc::SIGTERM, libc::SIGHUP] {
            // SAFETY: raising a signal touches no memory.
            unsafe { libc::raise(signal) };
        }
        drop(pump);
        assert_eq!(CALLS.load(Ordering::SeqCst), 2);
        let handlers = [libc::SIGWINCH, libc::SIGINT, libc::SIGQUIT].map(|signal| action_of(signal).sa_sigaction);
        return assert_eq!(handlers, [handler, handler, libc::SIG_DFL]);
    }
    let pty = Pty::new();
    let mut child = spawn(&pty, "");
    pty.output_until(ON);
    pty.resize(100, 30);
    pty.output_until("1 passed");
    assert!(wait(&pty, &mut child).success());
}
