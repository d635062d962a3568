//! Like `unwrap.rs`, but with qrcodegen-no-heap, for comparison.

#![no_std]
#![no_main]

use core::hint::black_box;

use qrcodegen_no_heap::{QrCode, QrCodeEcc, Version};

#[cortex_m_rt::entry]
fn main() -> ! {
    firmware::measure(|| {
        const LARGEST: Version = Version::new(10);
        let (mut scratch, mut modules) = ([0; LARGEST.buffer_len()], [0; LARGEST.buffer_len()]);
        let text = black_box(firmware::URL);
        let code = QrCode::encode_text(
            text,
            &mut scratch,
            &mut modules,
            QrCodeEcc::Medium,
            Version::MIN,
            LARGEST,
            None,
            false,
        )
        .unwrap();
        black_box(&code);
        true
    })
}
