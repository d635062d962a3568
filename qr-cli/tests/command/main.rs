//! Runs the real `qr` binary, and has rxing read what it makes.

mod animation;
mod art;
mod calls;
mod files;
mod images;
mod input;
mod logos;
mod pictures;
mod support;
mod text;
