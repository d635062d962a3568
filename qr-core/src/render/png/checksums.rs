//! The CRC of a chunk (PNG, 5.5), and the Adler-32 of the lines (RFC 1950, 8.2).

use super::lines::Lines;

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

/// Carries on from the CRC of the bytes before, which is 0 if there were none.
pub(super) const fn crc(before: u32, mut bytes: &[u8]) -> u32 {
    let mut crc = !before;
    while let [byte, rest @ ..] = bytes {
        crc = crc >> 8 ^ CRC_OF_BYTE[(crc as u8 ^ *byte) as usize];
        bytes = rest;
    }
    !crc
}

const MODULUS: i64 = 65_521;

/// Both halves of an Adler-32 are linear in the bytes. So it is the sum of a light image and of a
/// rectangle for each dark run, each of which has a formula, and no line is ever read.
pub(super) const fn adler(lines: &Lines<'_>) -> u32 {
    let len = lines.len as i64 * lines.height as i64;
    let mut image = Sums { plain: 0, weighted: 0 };
    let mut y = 0;
    while y < lines.rows {
        let (mut line, mut runs) = (Sums { plain: 0, weighted: 0 }, lines.qr.runs_in_row(y as usize));
        while let Some(run) = runs.next_run() {
            let left = lines.margin + run.x as i32 * lines.scale;
            line.add_pixels(left + run.len as i32 * lines.scale, 1);
            line.add_pixels(left, -1);
        }
        image.add_lines(line, lines.len, lines.top(y), lines.scale, if lines.light == 0 { 1 } else { -1 });
        y += 1;
    }
    if lines.light != 0 {
        let mut line = Sums { plain: 0, weighted: 0 };
        line.add_pixels(8 * (lines.len - 1), 1);
        image.add_lines(line, lines.len, 0, lines.height, 1);
    }
    let low = (1 + image.plain).rem_euclid(MODULUS);
    let high = (len * low - image.weighted).rem_euclid(MODULUS);
    (high << 16 | low) as u32
}

/// The sum of some bytes, and the sum of each times its index.
#[derive(Clone, Copy)]
struct Sums {
    plain: i64,
    weighted: i64,
}

impl Sums {
    /// Adds or takes away a line in which the first `count` pixels are set.
    #[inline]
    const fn add_pixels(&mut self, count: i32, sign: i64) {
        // Bytes 1 to `whole` are 0xFF, and the next is `part`.
        let (whole, part) = ((count >> 3) as i64, (0xFF00 >> (count & 7) & 0xFF) as i64);
        self.plain += sign * (0xFF * whole + part);
        self.weighted += sign * (((whole + 1) * (0xFF * whole + 2 * part)) >> 1);
    }

    /// Adds or takes away `count` copies of a line of `len` bytes, from line `top` down.
    const fn add_lines(&mut self, line: Sums, len: i32, top: i32, count: i32, sign: i64) {
        let count = count as i64;
        let starts = len as i64 * (count * (2 * top as i64 + count - 1) / 2) % MODULUS;
        self.plain += sign * count * line.plain;
        self.weighted += sign * (count * line.weighted + starts * line.plain);
    }
}
