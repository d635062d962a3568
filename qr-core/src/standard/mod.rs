//! The standard as data: the tables of each family, function patterns, block layout and masks.

pub(crate) mod char_map;
pub(crate) mod draw;
pub(crate) mod families;
pub(crate) mod layout;
pub(crate) mod masks;
pub(crate) mod micro;
pub(crate) mod options;
pub(crate) mod parse;
pub(crate) mod patterns;
pub(crate) mod qr_code;
pub(crate) mod rects;
pub(crate) mod rmqr;
pub(crate) mod spec;
