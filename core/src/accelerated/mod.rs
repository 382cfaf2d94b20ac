//! The scans that take most of the time.

mod portable;

pub(crate) use portable::*;
