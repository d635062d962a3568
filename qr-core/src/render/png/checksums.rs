//! The CRC of a chunk (PNG, 5.5), and the Adler-32 of the scanlines (RFC 1950, 8.2).

use super::scanlines::Scanlines;

const CRC_OF_BYTE: &[u32; 256] = &{
    let (mut table, mut byte) = ([0; 256], 0);
    while byte < 256 {
        let (mut crc, mut bit) = (byte as u32, 0);
        while bit < 8 {
            crc = crc >> 1 ^ ((crc & 1) * 0xEDB8_8320);
            bit += 1;
        }
        table[byte] = crc;
        byte += 1;
    }
    table
};

/// Continues the CRC `before` over `bytes`. A new CRC starts from 0.
pub(super) const fn crc(before: u32, mut bytes: &[u8]) -> u32 {
    let mut crc = !before;
    while let [byte, rest @ ..] = bytes {
        crc = crc >> 8 ^ CRC_OF_BYTE[(crc as u8 ^ *byte) as usize];
        bytes = rest;
    }
    !crc
}

const MODULUS: i64 = 65_521;

/// Computes the Adler-32 without reading any scanline.
///
/// Adler-32 can be computed from two sums: the sum of all bytes, and the sum of each byte times its index. Each pixel
/// contributes to those sums independently of the others. So this function takes the sums of an all-light image, and
/// corrects them for the rectangle of pixels that each run of dark modules covers. A formula gives the sums of a
/// rectangle, with no loop over its bytes.
pub(super) const fn adler(lines: &Scanlines<'_>) -> u32 {
    let len = lines.line_len as i64 * lines.height as i64;
    let mut image = Sums { plain: 0, weighted: 0 };
    let mut y = 0;
    while y < lines.rows {
        let (mut line, mut runs) = (Sums { plain: 0, weighted: 0 }, lines.qr.runs_in_row(y as usize));
        while let Some(run) = runs.next_run() {
            let left = lines.margin + run.x as i32 * lines.scale;
            line.add_pixels(left, left + run.len as i32 * lines.scale);
        }
        image.add_lines(line, lines.line_len, lines.top(y), lines.scale, if lines.light == 0 { 1 } else { -1 });
        y += 1;
    }
    if lines.light != 0 {
        let mut line = Sums { plain: 0, weighted: 0 };
        line.add_pixels(0, 8 * (lines.line_len - 1));
        image.add_lines(line, lines.line_len, 0, lines.height, 1);
    }
    let low = (1 + image.plain).rem_euclid(MODULUS);
    let high = (len * low - image.weighted).rem_euclid(MODULUS);
    (high << 16 | low) as u32
}

/// The sum of some bytes, and the sum of each byte times its index.
#[derive(Clone, Copy)]
struct Sums {
    plain: i64,
    weighted: i64,
}

impl Sums {
    /// Adds a scanline in which the pixels from `start` up to `end` are set.
    #[inline]
    const fn add_pixels(&mut self, start: i32, end: i32) {
        /// `PARTIAL[n]` is the byte whose leftmost `n` pixels are set.
        const PARTIAL: [i64; 8] = [0, 0x80, 0xC0, 0xE0, 0xF0, 0xF8, 0xFC, 0xFE];
        // Count the bytes from `first` up to `last` as 0xFF. Then remove the pixels of byte `first` that come before
        // `start`, and add the pixels of byte `last` that come before `end`.
        let (first, last) = (1 + (start >> 3) as i64, 1 + (end >> 3) as i64);
        let (removed, added) = (PARTIAL[(start & 7) as usize], PARTIAL[(end & 7) as usize]);
        let whole = 0xFF * (last - first);
        self.plain += whole - removed + added;
        self.weighted += ((whole * (first + last - 1)) >> 1) - first * removed + last * added;
    }

    /// Adds the sums of `count` copies of a scanline of `len` bytes, or subtracts them if `sign` is -1. The first copy
    /// is scanline number `top` of the image.
    const fn add_lines(&mut self, line: Sums, len: i32, top: i32, count: i32, sign: i64) {
        let count = count as i64;
        let starts = len as i64 * (count * (2 * top as i64 + count - 1) / 2) % MODULUS;
        self.plain += sign * count * line.plain;
        self.weighted += sign * (count * line.weighted + starts * line.plain);
    }
}
