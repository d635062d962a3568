//! The texts that phones and scanners act on, built and checked in const code.
//!
//! Each builder's `text` gives what to encode, or an error that names the wrong field. `qr!` takes a builder as
//! it is, and that error is then the compiler's.
//!
//! | Builder | Its code |
//! |---|---|
//! | [`Wifi`] | Joins a network |
//! | [`Contact`] | Saves a business card |
//! | [`Epc`] | Fills in a SEPA transfer |
//! | [`Totp`] | Adds an account to an authenticator app |
//! | [`Matter`] | Adds a device to a smart home |
//! | [`Gs1`] | Identifies a trade item |

mod banking;
mod bytes;
pub(crate) mod contact;
mod draft;
pub(crate) mod epc;
pub(crate) mod gs1;
pub(crate) mod matter;
pub(crate) mod text;
pub(crate) mod totp;
mod vcard;
pub(crate) mod wifi;

pub use contact::Contact;
pub use epc::Epc;
pub use gs1::elements::Gs1;
pub use matter::{Discovery, Flow, Matter};
pub use text::{PayloadText, WifiText};
pub use totp::{Algorithm, Totp};
pub use wifi::Wifi;
