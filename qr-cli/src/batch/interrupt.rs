//! Ctrl-C and its kin, put off until the files in hand are whole.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::{flag, low_level};

/// The number of the signal that came, or zero.
pub struct Interrupt(Arc<AtomicUsize>);

impl Interrupt {
    pub fn put_off() -> Self {
        let arrived = Arc::new(AtomicUsize::new(0));
        for signal in [SIGINT, SIGTERM] {
            // If this fails the signal ends the run at once, and still no name has half a file.
            let _ = flag::register_usize(signal, Arc::clone(&arrived), signal as usize);
        }
        Self(arrived)
    }

    pub fn has_come(&self) -> bool {
        self.0.load(Ordering::Relaxed) != 0
    }

    /// Ends the process as the signal would have, so that a calling script stops too.
    pub fn obey(&self) {
        if self.has_come() {
            let _ = low_level::emulate_default_handler(self.0.load(Ordering::Relaxed) as i32);
        }
    }
}
