//! Runs the real `qr` binary, and decodes its output with third-party readers.

mod animation;
mod art;
mod batch;
mod batch_files;
mod batch_reports;
mod calls;
mod damaged_tables;
mod files;
mod help;
mod images;
mod input;
mod labels;
mod logos;
mod payloads;
mod pictures;
mod qrencode;
#[cfg(unix)]
mod replacing;
mod slips;
mod support;
mod svg_logos;
mod tables;
#[cfg(target_os = "linux")]
mod terminal;
mod text;
mod typed_payloads;
mod warnings;
