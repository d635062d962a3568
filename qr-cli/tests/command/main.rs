//! Runs the real `qr` binary, and has readers that we did not write decode its output.

mod animation;
mod art;
mod batch;
mod batch_files;
mod calls;
mod damaged_tables;
mod files;
mod images;
mod input;
mod logos;
mod payloads;
mod pictures;
mod qrencode;
#[cfg(unix)]
mod replacing;
mod support;
mod svg_logos;
mod tables;
#[cfg(target_os = "linux")]
mod terminal;
mod text;
mod warnings;
