//! Builders for the text formats that phones and scanners act on. They validate their fields, and are all const.
//!
//! [`Encoder::build`](crate::Encoder::build) and `qr!` take a builder directly, and give the symbol what it needs, such
//! as the FNC1 header of GS1 data. An error names the invalid field, and in `qr!` it is a compile error. Each builder's
//! `text` method returns the text alone.
//!
//! | Builder | What scanning the code does |
//! |---|---|
//! | [`Wifi`] | Joins a network |
//! | [`Contact`] | Saves a business card |
//! | [`Epc`] | Fills in a SEPA transfer |
//! | [`Totp`] | Adds an account to an authenticator app |
//! | [`Matter`] | Adds a device to a smart home |
//! | [`Gs1`] | Identifies a trade item |
//! | [`DigitalLink`] | Identifies a trade item, and opens its web page |

mod banking;
mod bytes;
pub(crate) mod contact;
mod countries;
pub(crate) mod epc;
mod errors;
pub(crate) mod gs1;
mod iban;
pub(crate) mod matter;
pub(crate) mod requirement;
pub(crate) mod text;
pub(crate) mod totp;
mod unicode;
mod vcard;
pub(crate) mod wifi;
mod writer;

pub use contact::Contact;
pub use epc::Epc;
pub use gs1::builder::{DigitalLink, Gs1};
pub use matter::{Discovery, Flow, Matter};
pub use text::{PayloadText, WifiText};
pub use totp::{Algorithm, Totp};
pub use wifi::{Escaped, Wifi};
