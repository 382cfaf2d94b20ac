//! Asking through the pump
//!
//! Events that arrive during a wait keep their order, and come from later reads.

use std::ffi::c_char;
use std::time::Duration;

use ::vtin_pump::Answer;
use vtin::{Modes, Request};

use crate::connection::raw_request_of;
use crate::event::{vtin_batch, vtin_event};
use crate::handshake::vtin_support;
use crate::modes::{modes_of, request_of};
use crate::pointer::{self, Outcome, call, set_optional};
use crate::pump::{duration, vtin_pump};
use crate::shortcut::{shortcut_of, vtin_shortcut};
use crate::status::*;
use crate::storage::{self, get};

unsafe fn ask(
    pump: *mut vtin_pump,
    request: Outcome<Request<'_>>,
    timeout: u32,
    answer: *mut vtin_event,
    batch: *mut vtin_batch,
) -> Outcome {
    let (answer, batch) =
        unsafe { (pointer::out(answer, vtin_event::default())?, pointer::out(batch, vtin_batch::default())?) };
    let (pump, request) = (unsafe { get(pump) }?, request?);
    match pump.attempt(|pump| pump.ask(&[request], duration(timeout).unwrap_or(Duration::MAX)))?.pop() {
        Some(Answer::Reply(reply)) => {
            pump.payload.clear();
            pump.payload.flatten(&reply.event(), answer);
            *batch = pump.payload.batch(1);
            Ok(())
        }
        Some(Answer::Unsupported) => Err(VTIN_UNSUPPORTED),
        Some(Answer::Woken) => Err(VTIN_WOKEN),
        _ => Err(VTIN_TIMEOUT),
    }
}

/// Asks a `VTIN_QUERY_`, with `number` and `name` as for `vtin_query_format`. Gives `VTIN_OK` and the `answer`, whose
/// payload is in `batch`; `VTIN_UNSUPPORTED` after one round trip; `VTIN_TIMEOUT`; or `VTIN_WOKEN`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_pump_query(
    pump: *mut vtin_pump,
    query: u32,
    number: u32,
    name: *const c_char,
    timeout: u32,
    answer: *mut vtin_event,
    batch: *mut vtin_batch,
) -> vtin_status {
    call(|| unsafe { ask(pump, request_of(query, number, name), timeout, answer, batch) })
}

/// The same for any question, which is sent as it is. The answer is the sequence that begins with `answer_start`,
/// introducer included, and is always a `VTIN_EVENT_UNKNOWN`. `flags` is 0 or `VTIN_THROUGH_TMUX`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_pump_query_raw(
    pump: *mut vtin_pump,
    question: *const c_char,
    answer_start: *const c_char,
    flags: u32,
    timeout: u32,
    answer: *mut vtin_event,
    batch: *mut vtin_batch,
) -> vtin_status {
    call(|| unsafe { ask(pump, raw_request_of(question, answer_start, flags), timeout, answer, batch) })
}

/// Waits until the handshake has learnt all that it can. `supported` gets the modes that are confirmed. `best` gets
/// the `wanted` ones with only the best keyboard protocol on offer, for `vtin_pump_set_modes`. Either may be NULL.
/// Both are set with `VTIN_TIMEOUT` too, which says that the terminal has answered no query.
/// A wake ends the wait early; `vtin_pump_support` tells whether all is known.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_pump_probe(
    pump: *mut vtin_pump,
    timeout: u32,
    wanted: u32,
    supported: *mut u32,
    best: *mut u32,
) -> vtin_status {
    call(|| unsafe {
        let wanted: Modes = modes_of(wanted)?;
        let support = get(pump)?.attempt(|pump| pump.probe(duration(timeout).unwrap_or(Duration::MAX)))?;
        set_optional(supported, support.modes.bits())?;
        set_optional(best, support.best(wanted).bits())?;
        if support.answered { Ok(()) } else { Err(VTIN_TIMEOUT) }
    })
}

/// Tells what has been learnt so far, and does not wait. The replies are taken by reads.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_pump_support(pump: *const vtin_pump, support: *mut vtin_support) -> vtin_status {
    call(|| unsafe {
        let learnt = storage::shared(pump)?.pump.support();
        let round_trip = learnt.round_trip.map(|time| time.as_millis() as u32);
        let facts = [learnt.answered, learnt.settled];
        pointer::out(support, vtin_support::new(&facts, [learnt.modes, learnt.keyboard], round_trip, &learnt.name))
            .map(drop)
    })
}

/// What `vtin_handshake_can_tell` gives, for the pump's terminal.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_pump_can_tell(pump: *const vtin_pump, shortcut: *const vtin_shortcut) -> i32 {
    let can_tell = || unsafe { Ok(storage::shared(pump)?.pump.can_tell(shortcut_of(shortcut)?)) };
    (can_tell() == Outcome::Ok(true)).into()
}
