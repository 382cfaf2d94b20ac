//! What programs make of mouse events: clicks and holds, fewer moves, and the region under the pointer.

mod clicks;
mod coalesce;
mod router;

pub use clicks::{GestureOptions, Gestures};
pub use coalesce::Coalescer;
pub use router::{Rect, RouteKind, Routed, Router, RouterFull};
