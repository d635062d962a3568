//! Makes every kind of call to the encoder, with options that the optimiser cannot see, and checks the
//! results. It exists for the proof that none of them can panic.

#![no_std]
#![no_main]

use core::hint::black_box;

use const_qr::{Charset, Encoder, Level, Qr, QrBuf, Segment, buffer_len, memory_len, qr};
use core::fmt::Write;

type Buffer = QrBuf<{ buffer_len(12) }>;

fn encodes(encoder: Encoder, text: &str, expected: &Qr) -> bool {
    let (encoder, text) = black_box((encoder, text));
    let (mut code, mut memory) = (Buffer::new(), [0xA5; memory_len(12)]);
    encoder.measure(text).is_ok_and(|fit| fit.version() == expected.version())
        && encoder.encode_into(text, &mut code).is_ok_and(|()| code == expected)
        && encoder.encode_fmt(format_args!("{text}"), &mut code).is_ok_and(|()| code == expected)
        && encoder.encode_in(text, black_box(&mut memory)).is_ok_and(|code| code == expected)
}

fn encodes_other_data(encoder: Encoder) -> bool {
    const SEGMENTS: [Segment; 3] = [Segment::eci(9), Segment::bytes(b"\xC1"), Segment::numeric("2024")];
    encoder.encode_bytes(black_box(b"\0\xFF")).is_ok_and(|code: Buffer| code == qr!(b"\0\xFF"))
        && encoder.encode_segments(black_box(&SEGMENTS)).is_ok_and(|code: Buffer| code == qr!(SEGMENTS))
}

fn splits(encoder: Encoder) -> bool {
    let expected = qr!(firmware::URL, max_version = 2, split);
    encoder.split(black_box(firmware::URL)).is_ok_and(|parts| {
        let is_right =
            |(index, expected): (usize, &&Qr)| parts.encode(index).is_ok_and(|code: Buffer| code == *expected);
        parts.count() == expected.len() && expected.iter().enumerate().all(is_right)
    })
}

fn explains(encoder: Encoder) -> bool {
    struct Counter(usize);
    impl Write for Counter {
        fn write_str(&mut self, text: &str) -> core::fmt::Result {
            self.0 += text.len();
            Ok(())
        }
    }
    let mut written = Counter(0);
    encoder.measure(black_box(firmware::URL)).is_err_and(|error| write!(written, "{error}").is_ok() && written.0 > 0)
}

#[cortex_m_rt::entry]
fn main() -> ! {
    firmware::measure(|| {
        let plain = Encoder::new(Level::M);
        encodes(
            plain.version(12),
            "https://example.com/é/0123456789/ABCDEFGHIJ",
            qr!("https://example.com/é/0123456789/ABCDEFGHIJ", version = 12),
        ) && encodes(plain.micro(), "12345ABC", qr!("12345ABC", micro))
            && encodes(plain.micro().level(Level::L), "123", qr!("123", L, micro))
            && encodes(plain.rmqr().boost(true), "rectangle", qr!("rectangle", rmqr, boost))
            && encodes(plain.charset(Charset::Kanji), "点茗 1", qr!("点茗 1", charset = kanji))
            && encodes(plain.gs1().mask(3), "10AB%\x1D21C", qr!("10AB%\x1D21C", gs1, mask = 3))
            && encodes_other_data(black_box(plain))
            && splits(black_box(plain.max_version(2)))
            && explains(black_box(plain.max_version(1)))
    })
}
