//! Runs the real `qr` binary, and has rxing read what it makes.

mod animation;
mod art;
mod batch;
mod calls;
mod files;
mod images;
mod input;
mod logos;
mod pictures;
mod qrencode;
#[cfg(target_os = "linux")]
mod replacing;
mod support;
mod svg_logos;
mod tables;
#[cfg(target_os = "linux")]
mod terminal;
mod text;
mod warnings;
