//! Encodes a Matter onboarding code and logs it line by line, as a device does when it starts.

#![no_std]
#![no_main]

use core::fmt::{self, Write};
use core::hint::black_box;

use const_qr::render::{Style, Text};
use const_qr::{Encoder, Error, Level, memory_len};

#[cortex_m_rt::entry]
fn main() -> ! {
    firmware::measure(|| log_code(black_box("MT:Y.K9042C00KA0648G00")).is_ok())
}

fn log_code(text: &str) -> Result<(), Error> {
    let mut memory = [0; memory_len(4)];
    let code = Encoder::new(Level::M).encode_in(text, &mut memory)?;
    for line in Text::from_view(code).style(Style::Ansi).lines() {
        info(format_args!("{line}"));
    }
    Ok(())
}

/// Stands in for a logger, which formats each record straight to its port.
#[inline(never)]
fn info(message: fmt::Arguments<'_>) {
    _ = writeln!(SerialPort, "INFO {message}");
}

struct SerialPort;

impl Write for SerialPort {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        text.bytes().for_each(|byte| _ = black_box(byte));
        Ok(())
    }
}
