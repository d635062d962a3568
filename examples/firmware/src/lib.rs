//! The code that the example shares with the benchmark programs in `src/bin`.

#![no_std]

pub mod display;

use core::hint::black_box;
use core::panic::PanicInfo;

use cortex_m_semihosting::debug::{self, EXIT_FAILURE, EXIT_SUCCESS};
use cortex_m_semihosting::hprintln;

/// The 44-byte text that the benchmark programs encode.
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
    if cfg!(feature = "print-panics") {
        // Real firmware can panic somewhere, so it already links the handler that prints. This index, which the
        // optimiser cannot check, makes every measured program link the handler too.
        black_box([0u8; 2][black_box(0)]);
    }
    exit(black_box(job)())
}

#[panic_handler]
fn panic(info: &PanicInfo) -> ! {
    if cfg!(feature = "print-panics") {
        hprintln!("{}", info);
    }
    #[cfg(feature = "forbid-panics")]
    {
        // No such function exists, so the program links only if no code can reach this handler.
        unsafe extern "C" {
            safe fn a_panic_is_reachable();
        }
        a_panic_is_reachable();
    }
    exit(false)
}
