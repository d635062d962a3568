//! The bytes that a PNG compresses, worked out from the modules when asked for and never stored.
//!
//! A line is a filter byte, always 0, and then a bit a pixel. A band is the equal lines of one row
//! of modules, or of the margin above or below. Rows and columns count from the symbol's top left,
//! and are negative before it.

use crate::types::view::{QrView, WINDOW};

/// As many as a window of modules fills at any scale.
pub(super) const BYTES_AT_ONCE: i32 = WINDOW / 8;
/// More modules than any margin has.
const BEYOND_MARGIN: i32 = 1024;

#[derive(Clone, Copy)]
pub(super) struct Lines<'a> {
    pub qr: QrView<'a>,
    pub columns: i32,
    pub rows: i32,
    /// Pixels along the side of a module.
    pub scale: i32,
    /// Pixels to the left of the symbol, and above it.
    pub margin: i32,
    pub width: i32,
    pub height: i32,
    /// Bytes in a line, with its filter byte.
    pub len: i32,
    /// Eight light pixels: 0xFF in grey, and 0 with a palette.
    pub light: u8,
}

impl<'a> Lines<'a> {
    /// The symbol in the centre of an image `width` pixels wide, with even margins all round.
    pub const fn new(qr: QrView<'a>, scale: i32, width: i32, light: u8) -> Self {
        let (columns, rows) = (qr.width() as i32, qr.height() as i32);
        let margins = width - columns * scale;
        let (margin, height, len) = (margins / 2, rows * scale + margins, 1 + (width + 7) / 8);
        Self { qr, columns, rows, scale, margin, width, height, len, light }
    }

    /// The first line of band `y`. The upper margin is band -1, and the lower is band `rows`.
    pub const fn top(&self, y: i32) -> i32 {
        if y < 0 {
            0
        } else if y > self.rows {
            self.height
        } else {
            self.margin + y * self.scale
        }
    }

    pub const fn is_margin(&self, y: i32) -> bool {
        y < 0 || y >= self.rows
    }

    /// The bytes in all the lines of band `y`.
    pub const fn band_len(&self, y: i32) -> i32 {
        (self.top(y + 1) - self.top(y)) * self.len
    }

    /// The first byte of a line that has no pixel left of column `x`.
    pub const fn byte_from(&self, x: i32) -> i32 {
        self.within_line(1 + ((self.margin + x * self.scale + 7) >> 3))
    }

    /// The end of the bytes of a line that have all their pixels left of column `x`.
    pub const fn byte_until(&self, x: i32) -> i32 {
        self.within_line(1 + ((self.margin + x * self.scale) >> 3))
    }

    const fn within_line(&self, byte: i32) -> i32 {
        match byte {
            ..1 => 1,
            _ if byte > self.len => self.len,
            _ => byte,
        }
    }

    /// The column in which byte `at` of a line starts, and the pixels of that column before it.
    #[inline]
    pub const fn column_at(&self, at: i32) -> (i32, i32) {
        // Counting from before the margin keeps the division unsigned.
        let pixel = (8 * (at - 1) - self.margin + BEYOND_MARGIN * self.scale) as u32;
        ((pixel / self.scale as u32) as i32 - BEYOND_MARGIN, (pixel % self.scale as u32) as i32)
    }

    /// Some bytes from byte `at` of a line of band `y`, in the top of a word.
    #[inline]
    pub const fn bytes(&self, at: i32, y: i32) -> u64 {
        let (x, skipped) = self.column_at(at);
        let (modules, scale) = (self.qr.window(x, y) as i64, self.scale);
        let (mut pixels, mut edges) = ((modules >> 63 ^ self.light as i8 as i64) as u64, modules ^ modules << 1);
        let mut next_module = scale - skipped;
        while next_module < 8 * BYTES_AT_ONCE {
            // An edge flips every pixel after it.
            pixels ^= (edges >> 63) as u64 >> next_module;
            edges <<= 1;
            next_module += scale;
        }
        pixels
    }

    /// The end of the bytes from `at` whose pixels are all alike.
    pub const fn end_of_run(&self, at: i32, y: i32) -> i32 {
        self.byte_until(self.first_difference(self.column_at(at).0 + 1, y, 1, y))
    }

    /// The first column from `x` on in which row `y` differs from row `other_y` moved right by `shift`.
    /// If there is none, it is one past the end of any line.
    #[inline]
    pub const fn first_difference(&self, mut x: i32, y: i32, shift: i32, other_y: i32) -> i32 {
        let end = self.columns + max(shift, 0);
        while x < end {
            let differences = self.qr.window(x, y) ^ self.qr.window(x - shift, other_y);
            if differences != 0 {
                return x + differences.leading_zeros() as i32;
            }
            x += WINDOW;
        }
        self.columns + BEYOND_MARGIN
    }

    /// The column from which those two rows are equal up to `x`, looking back no more than a window.
    #[inline]
    pub const fn equal_since(&self, x: i32, y: i32, shift: i32, other_y: i32) -> i32 {
        let differences = self.qr.window(x - WINDOW, y) ^ self.qr.window(x - WINDOW - shift, other_y);
        x - (differences >> (64 - WINDOW) | 1 << WINDOW).trailing_zeros() as i32
    }
}

#[inline]
pub(super) const fn min(a: i32, b: i32) -> i32 {
    if a < b { a } else { b }
}

#[inline]
pub(super) const fn max(a: i32, b: i32) -> i32 {
    if a > b { a } else { b }
}
