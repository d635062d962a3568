//! This crate compiles only if the target makes the same symbols and files as the host.
//!
//! A literal is encoded on the host, by the proc macro. A constant is encoded by const evaluation,
//! with the target's `usize`, byte order and choice of `FAST`, and any overflow is an error.

#![no_std]

use const_qr::render::{Bitmap, Color, Packing, Png, Style};
use const_qr::stages::{Layout, Role};
use const_qr::{
    Encoder, Error, Level, Qr, QrBuf, Version, buffer_len, memory_len, qr, qr_bitmap, qr_format, qr_png, qr_png_uri,
    qr_svg, qr_svg_uri, qr_text,
};

const fn equal(a: &[u8], b: &[u8]) -> bool {
    let mut at = 0;
    while at < a.len() && at < b.len() && a[at] == b[at] {
        at += 1;
    }
    at == a.len() && at == b.len()
}

macro_rules! same_as_on_the_host {
    ($($text:literal, $($option:expr),+;)*) => {$(
        const _: () = assert!(equal(qr!($text, $($option),+).as_bytes(), qr!(concat!($text, ""), $($option),+).as_bytes()));
    )*};
}

same_as_on_the_host! {
    "HELLO WORLD", M;
    "Größe 12345678901234567890 ABCDEFGHIJKLMNOPQRST and so on", Q;
    "the largest symbol 0123456789", L, version = 40;
    "the most blocks", H, version = 40;
    "点茗 123", H, charset = kanji, version = 7;
    "汉字 A", M, charset = hanzi;
    "10X%Y\x1D17301231", M, gs1;
    "12345", L, micro;
    "HELLO", L, version = M3;
    "rectangular", H, version = R17x139;
}

/// Compares an `Encoder` with `qr!`. `qr!` always uses the fast encoder, while an `Encoder` uses the fast or the
/// compact one, as the target does at run time.
macro_rules! encoder_agrees {
    ($($text:literal, $encoder:expr, $($option:expr),+;)*) => {$(
        const _: () = match $encoder.encode_in($text, &mut [0; memory_len(40)]) {
            Ok(code) => assert!(equal(code.as_bytes(), qr!($text, $($option),+).as_bytes())),
            Err(_) => panic!("the text fits"),
        };
    )*};
}

encoder_agrees! {
    "HELLO WORLD", Encoder::new(Level::M), M;
    "the most blocks", Encoder::new(Level::H).version(40), H, version = 40;
    "HELLO", Encoder::new(Level::L).micro().version(3), L, version = M3;
    "rectangular", Encoder::new(Level::H).rmqr().version(32), H, version = R17x139;
}

const PARTS: [&[&Qr]; 2] = [
    qr!("over several symbols", H, version = 1, split),
    qr!(concat!("over several", " symbols"), H, version = 1, split),
];
const _: () = assert!(PARTS[1].len() == 4 && equal(PARTS[0][3].as_bytes(), PARTS[1][3].as_bytes()));

// This is the longest possible input. Its bit counts, and the costs in the segment search, need more than 16 bits.
const _: () = assert!(qr!([b'7'; 7089], L).width() == 177);

const LARGEST: &Qr = qr!("A", version = 40);
const _: () = assert!(equal(qr_bitmap!(LARGEST, quiet_zone = 0).bytes, LARGEST.as_bytes()));
const _: () = assert!(qr_bitmap!(LARGEST, scale = 2, packing = Packing::Pages).bytes.len() == 370 * 47);
const _: () = assert!(Bitmap::new(LARGEST).scale(u16::MAX).write(&mut [0; 64]).is_err());
const _: () = match Bitmap::new(qr!("A")).fit(70_000, 64).write_pixels(&mut [0u8; 58 * 58], 1, 2) {
    Ok(pixels) => assert!(pixels[8 * 58 + 7] == 2 && pixels[8 * 58 + 8] == 1),
    Err(_) => panic!(),
};
const _: () = assert!(Png::new(LARGEST).scale(u16::MAX).write(&mut [0; 64]).is_err());

/// FNV-1a.
const fn hash(mut bytes: &[u8]) -> u32 {
    let mut hash = 0x811C_9DC5u32;
    while let [byte, rest @ ..] = bytes {
        (hash, bytes) = ((hash ^ *byte as u32).wrapping_mul(0x0100_0193), rest);
    }
    hash
}

// The expected hashes are those of the host's files. They are compared as array lengths, so that the compile error for
// a mismatch shows the actual hash.
macro_rules! hashes {
    ($($bytes:expr => $hash:literal,)*) => {$(
        const _: [(); $hash] = [(); (hash($bytes) % 32_749) as usize];
    )*};
}

// These are named constants so that they are rendered by const evaluation for the target, and not by the proc
// macro on the host.
const SMALL: &Qr = qr!("A");
const WIDE: &Qr = qr!("rectangular", H, version = R17x139);
hashes! {
    // In the first two, all the scanlines together have far more bytes than a 16-bit `usize` can count.
    qr_png!(LARGEST) => 2810,
    qr_png!(SMALL, width = 3001, light = Color::TRANSPARENT, dpi = 65_535) => 31218,
    qr_png_uri!(WIDE, scale = 3, dark = Color { alpha: 99, ..Color::BLACK }).as_bytes() => 32369,
    qr_svg!(WIDE, quiet_zone = 255, scale = 65_535).as_bytes() => 2704,
    qr_svg_uri!(SMALL, width_mm = 25.4).as_bytes() => 6422,
    qr_text!(WIDE).as_bytes() => 9640,
    qr_text!(SMALL, style = Style::Ansi).as_bytes() => 24199,
    qr_text!(SMALL, style = Style::Ascii).as_bytes() => 13815,
}

const _: () = match Layout::new(Version::Standard(10), Level::H) {
    Ok(layout) => assert!(layout.roles(&mut [Role::Remainder; 57 * 57]).is_ok()),
    Err(_) => panic!(),
};

/// Templates are baked by const evaluation too. The largest has module indexes that need all 16 bits.
pub fn template(id: u128, key: &str) -> Result<QrBuf<{ buffer_len(40) }>, Error> {
    const SITE: &str = "https://example.com";
    qr_format!("{SITE}/{id:039}/{id:032x}/{key:12}", H, version = 40)
}

/// The same for a template with a bounded field.
pub fn bounded_template(link: &str) -> Result<QrBuf<{ buffer_len(40) }>, Error> {
    const PORT: u16 = 8080;
    qr_format!("{PORT}/{link:.2900}", L)
}

/// A checksum of a template's tables, by the steps that `qr_format!` takes for a constant.
macro_rules! template_hash {
    ($encoder:expr) => {{
        use const_qr::__private::template::fixed::{Draft, Tables};
        use const_qr::__private::template::{Format, Piece, Spec, choose_mask};
        const PIECES: [Piece; 3] = [
            Piece::Fixed("HTTPS://EXAMPLE.COM/"),
            Piece::Field(Spec { format: Format::UpperHex, width: 9, is_bounded: false }),
            Piece::Field(Spec { format: Format::Decimal, width: 31, is_bounded: false }),
        ];
        const DRAFT: Draft<40> = match Draft::new($encoder, &PIECES) {
            Ok(draft) => draft,
            Err(_) => panic!(),
        };
        const TABLES: Tables<{ DRAFT.table_capacity() }> = Tables::new(&DRAFT);
        const SYMBOL: QrBuf = DRAFT.symbol(choose_mask(&[const { DRAFT.score_masks(1) }]));
        let (tables, draft) = (TABLES, DRAFT);
        let (mut codewords, mut slots) = (tables.codewords.as_slice(), draft.slots.as_slice());
        let mut sum = hash(SYMBOL.as_qr().as_bytes());
        while let [codeword, rest @ ..] = codewords {
            let last_module =
                codeword.first_module.wrapping_add_signed(tables.shapes.as_slice()[codeword.shape as usize][7]);
            (sum, codewords) = (sum.rotate_left(5) ^ (last_module as u32) << 8 ^ codeword.distance as u32, rest);
        }
        while let [slot, rest @ ..] = slots {
            (sum, slots) = (sum.rotate_left(5) ^ (slot.last_bit as u32) << 8 ^ slot.weight as u32, rest);
        }
        sum.to_be_bytes()
    }};
}

hashes! {
    &template_hash!(const_qr::Encoder::new(Level::M)) => 7765,
    &template_hash!(const_qr::Encoder::new(Level::H).version(40)) => 23578,
}
