//! The control bytes that have a part in framing.

pub(crate) const CTRL_C: u8 = 0x03;
pub(crate) const BEL: u8 = 0x07;
pub(crate) const ESC: u8 = 0x1b;
pub(crate) const CSI_8BIT: u8 = 0x9b;
pub(crate) const ST_8BIT: u8 = 0x9c;
