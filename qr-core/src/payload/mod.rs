//! The texts that phones and scanners act on, built in const code.

pub(crate) mod wifi;

pub use wifi::{Wifi, WifiText};
