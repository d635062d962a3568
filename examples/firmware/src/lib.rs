//! What the example and the measuring programs in `src/bin` share.

#![no_std]

use core::hint::black_box;
use core::panic::PanicInfo;

use cortex_m_semihosting::debug::{self, EXIT_FAILURE, EXIT_SUCCESS};

/// The 44-byte text that the measuring programs encode.
pub const URL: &str = "https://example.com/device/setup?id=a1b2c3d4";

/// Ends the emulator.
pub fn exit(is_success: bool) -> ! {
    loop {
        debug::exit(if is_success { EXIT_SUCCESS } else { EXIT_FAILURE });
    }
}

/// Runs `job` in a stack frame of its own, and ends the emulator.
#[inline(always)]
pub fn measure(job: fn() -> bool) -> ! {
    exit(black_box(job)())
}

#[panic_handler]
fn panic(_: &PanicInfo) -> ! {
    exit(false)
}
