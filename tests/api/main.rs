//! Tests of the public API. Results are compared with rxing, qrcodegen and naive implementations of the standard.

mod bitmaps;
mod boundaries;
mod build;
mod charsets;
mod documents;
mod errors;
mod families;
mod fnc1;
mod formatted;
mod graphics;
mod macros;
mod memory;
mod payloads;
mod penalties;
mod rendering;
mod segments;
mod split;
mod stages;
mod support;
mod symbols;
mod templates;
mod values;
