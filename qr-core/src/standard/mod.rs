//! The standard as data: tables, patterns and block layout, and the options as a plain value.

pub(crate) mod alphanumeric;
pub(crate) mod areas;
pub(crate) mod coding;
pub(crate) mod description;
pub(crate) mod families;
pub(crate) mod layout;
pub(crate) mod masks;
pub(crate) mod micro;
pub(crate) mod names;
pub(crate) mod options;
pub(crate) mod patterns;
pub(crate) mod qr_code;
pub(crate) mod rmqr;
pub(crate) mod templates;
