//! The pump, against a real pty or console.

#[cfg(unix)]
mod stream;
#[cfg(unix)]
mod unix;
#[cfg(unix)]
mod unix_signals;
#[cfg(windows)]
mod windows;

use std::process::Command;
use std::time::Duration;

use vtin_pump::{Input, Pump};

/// Longer than anything here takes. It only keeps a failing test from hanging.
const PATIENCE: Option<Duration> = Some(Duration::from_secs(60));
const CHILD_VARIABLE: &str = "VTIN_TEST_CHILD";

fn describe(input: Input<'_>) -> String {
    match input {
        Input::Event(event) => event.to_string(),
        Input::Bytes(bytes) => format!("bytes {}", vtin::Escaped(bytes)),
        other => format!("{other:?}"),
    }
}

#[track_caller]
fn expect(pump: &mut Pump, wanted: &[&str]) {
    for wanted in wanted {
        assert_eq!(describe(pump.read(PATIENCE).unwrap()), *wanted);
    }
}

#[track_caller]
fn expect_nothing(pump: &mut Pump) {
    assert_eq!(describe(pump.read(Some(Duration::from_millis(100))).unwrap()), "Timeout");
}

/// A command that runs the current test again in a process of its own, where `child_role` gives `role`.
fn this_test_as_child(role: &str) -> Command {
    let mut command = Command::new(std::env::current_exe().unwrap());
    command.args(["--exact", "--nocapture", std::thread::current().name().unwrap()]).env(CHILD_VARIABLE, role);
    command
}

fn child_role() -> Option<String> {
    std::env::var(CHILD_VARIABLE).ok()
}
