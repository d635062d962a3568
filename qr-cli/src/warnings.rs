//! Warnings: one line each, with the cause and the way out.
//!
//! They are held back, so that `--strict` can stop the run before it writes, and so that a code
//! in the terminal does not push them off the screen.

use std::mem;
use std::sync::{Mutex, MutexGuard, PoisonError};

use crate::failure::{Failure, tell};

static HELD: Mutex<Vec<String>> = Mutex::new(Vec::new());

fn held() -> MutexGuard<'static, Vec<String>> {
    HELD.lock().unwrap_or_else(PoisonError::into_inner)
}

/// A warning that is given again is shown once.
pub fn warn(message: impl ToString) {
    let (message, mut held) = (message.to_string(), held());
    if !held.contains(&message) {
        held.push(message);
    }
}

/// The last call before anything is written.
pub fn refuse_if(is_strict: bool) -> Result<(), Failure> {
    let refused = if is_strict { mem::take(&mut *held()) } else { Vec::new() };
    if refused.is_empty() { Ok(()) } else { Err(Failure::new(refused.join(" (--strict)\nerror: ") + " (--strict)")) }
}

pub fn show_unless(is_quiet: bool) {
    for message in held().drain(..).filter(|_| !is_quiet) {
        tell(&format!("warning: {message}"));
    }
}
