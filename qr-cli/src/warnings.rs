//! Warnings. Each is one line that gives the cause and the remedy.
//!
//! They are collected and printed later. That lets `--strict` stop the run before anything is written, and keeps a
//! code in the terminal from scrolling them off the screen.

use std::sync::{Mutex, MutexGuard, PoisonError};

use crate::error::{Error, print_to_stderr};

struct Log {
    messages: Vec<String>,
    /// How many of the messages have been printed or turned into errors.
    reported: usize,
}

static LOG: Mutex<Log> = Mutex::new(Log { messages: Vec::new(), reported: 0 });

fn log() -> MutexGuard<'static, Log> {
    LOG.lock().unwrap_or_else(PoisonError::into_inner)
}

fn take_unreported() -> Vec<String> {
    let mut log = log();
    let unreported = log.messages[log.reported..].to_vec();
    log.reported = log.messages.len();
    unreported
}

/// Records a warning, unless the run has already given the same one.
pub fn warn(message: impl ToString) {
    let (message, mut log) = (message.to_string(), log());
    if !log.messages.contains(&message) {
        log.messages.push(message);
    }
}

/// Turns the warnings into an error under `--strict`. Call it just before the first write.
pub fn fail_if_strict(is_strict: bool) -> Result<(), Error> {
    let warnings = if is_strict { take_unreported() } else { Vec::new() };
    if warnings.is_empty() { Ok(()) } else { Err(Error::new(warnings.join(" (--strict)\nerror: ") + " (--strict)")) }
}

/// Drops the warnings that `error` quotes as its cause.
pub fn discard_repeats_of(error: &Error) {
    let others = take_unreported().into_iter().filter(|warning| !error.message().contains(warning));
    log().messages.extend(others);
}

pub fn show_unless_quiet(is_quiet: bool) {
    for message in take_unreported().iter().filter(|_| !is_quiet) {
        print_to_stderr(&format!("warning: {message}"));
    }
}
