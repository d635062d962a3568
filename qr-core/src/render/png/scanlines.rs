//! The uncompressed image data of a PNG, as bytes. They are computed from the modules on demand, and never stored.
//!
//! A scanline is one filter byte, which is always 0 here, followed by one bit for each pixel. A *band* is a group of
//! identical scanlines: one row of modules, or the margin above or below the symbol. Rows and columns are counted from
//! the symbol's top left module, so they are negative in the margins above it and to its left.

use crate::types::view::{QrView, WINDOW};

/// The number of bytes that [`Scanlines::bytes`] returns. It reads one *window*, which is `WINDOW` adjacent modules
/// packed in a `u64`. Even at one pixel per module, a window fills this many bytes.
pub(super) const BYTES_AT_ONCE: i32 = WINDOW / 8;
/// A number of modules that is larger than the width of any margin.
const BEYOND_MARGIN: i32 = 1024;

#[derive(Clone, Copy)]
pub(super) struct Scanlines<'a> {
    pub qr: QrView<'a>,
    /// The size of the symbol, in modules.
    pub columns: i32,
    pub rows: i32,
    /// Pixels along the side of a module.
    pub scale: i32,
    /// Pixels to the left of the symbol, and above it.
    pub margin: i32,
    /// The size of the image, in pixels.
    pub width: i32,
    pub height: i32,
    /// Bytes in a scanline, including its filter byte.
    pub line_len: i32,
    /// A byte of eight light pixels: 0xFF in greyscale, and 0 with a palette.
    pub light: u8,
}

impl<'a> Scanlines<'a> {
    /// Centres the symbol in an image that is `width` pixels wide, with the same margin on all sides.
    pub const fn new(qr: QrView<'a>, scale: i32, width: i32, light: u8) -> Self {
        let (columns, rows) = (qr.width() as i32, qr.height() as i32);
        let margins = width - columns * scale;
        let (margin, height, line_len) = (margins / 2, rows * scale + margins, 1 + (width + 7) / 8);
        Self { qr, columns, rows, scale, margin, width, height, line_len, light }
    }

    /// The first scanline of band `y`. The upper margin is band -1, and the lower one is band `rows`.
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

    /// The total number of bytes in the scanlines of band `y`.
    pub const fn band_len(&self, y: i32) -> i32 {
        (self.top(y + 1) - self.top(y)) * self.line_len
    }

    /// The index of the first byte in a scanline whose pixels all lie in column `x` or to its right.
    pub const fn byte_from(&self, x: i32) -> i32 {
        self.clamp_to_pixels(1 + ((self.margin + x * self.scale + 7) >> 3))
    }

    /// The index after the last byte in a scanline whose pixels all lie to the left of column `x`.
    pub const fn byte_until(&self, x: i32) -> i32 {
        self.clamp_to_pixels(1 + ((self.margin + x * self.scale) >> 3))
    }

    /// Clamps a byte index to the part of a scanline that holds pixels, which is everything after the filter byte.
    const fn clamp_to_pixels(&self, index: i32) -> i32 {
        match index {
            ..1 => 1,
            _ if index > self.line_len => self.line_len,
            _ => index,
        }
    }

    /// The column in which byte `at` of a scanline starts, and how many pixels into that column it starts.
    #[inline]
    pub const fn column_at(&self, at: i32) -> (i32, i32) {
        // Columns in the left margin are negative, and signed division would round them towards zero. Adding
        // `BEYOND_MARGIN` columns first makes the number positive, so that the division rounds down.
        let pixel = (8 * (at - 1) - self.margin + BEYOND_MARGIN * self.scale) as u32;
        ((pixel / self.scale as u32) as i32 - BEYOND_MARGIN, (pixel % self.scale as u32) as i32)
    }

    /// [`BYTES_AT_ONCE`] bytes from byte `at` of a scanline of `row`. The first is the top byte of the word.
    #[inline]
    pub const fn bytes(&self, at: i32, row: &Row) -> u64 {
        let (x, skipped_pixels) = self.column_at(at);
        let (modules, scale) = (row.window(x) as i64, self.scale);
        // Start with the first module's colour everywhere. Each change of colour then flips all later pixels.
        let mut pixels = (modules >> 63 ^ self.light as i8 as i64) as u64;
        let mut changes = modules ^ modules << 1;
        let mut next_module = scale - skipped_pixels;
        while next_module < 8 * BYTES_AT_ONCE {
            pixels ^= (changes >> 63) as u64 >> next_module;
            changes <<= 1;
            next_module += scale;
        }
        pixels
    }

    /// Finds the run of pixels of one colour that starts with the first pixel of byte `at`. Returns the index after the
    /// last byte that lies wholly in that run.
    pub const fn end_of_run(&self, at: i32, row: &Row) -> i32 {
        self.byte_until(self.first_difference(self.column_at(at).0 + 1, row, 1, row.y))
    }

    /// Compares `row` with row `other_y` moved right by `shift` columns, and returns the first column from
    /// `x` on in which they differ. If there is none, it returns a column past the end of the scanline.
    #[inline]
    pub const fn first_difference(&self, mut x: i32, row: &Row, shift: i32, other_y: i32) -> i32 {
        let end = self.columns + max(shift, 0);
        while x < end {
            let differences = row.window(x) ^ self.qr.window(x - shift, other_y);
            if differences != 0 {
                return x + differences.leading_zeros() as i32;
            }
            x += WINDOW;
        }
        self.columns + BEYOND_MARGIN
    }

    /// Compares the same two rows as `first_difference`, but leftwards from `x`. Returns the leftmost column from which
    /// they are equal all the way to `x`. It looks back at most `WINDOW` columns.
    #[inline]
    pub const fn equal_since(&self, x: i32, row: &Row, shift: i32, other_y: i32) -> i32 {
        let differences = row.window(x - WINDOW) ^ self.qr.window(x - WINDOW - shift, other_y);
        x - (differences >> (64 - WINDOW) | 1 << WINDOW).trailing_zeros() as i32
    }

    /// Returns both [`equal_since`](Self::equal_since) and [`first_difference`](Self::first_difference).
    #[inline]
    pub const fn equal_around(&self, x: i32, row: &Row, shift: i32, other_y: i32) -> (i32, i32) {
        // The rows are usually equal for only a few columns, so one window around `x` usually has a difference on each
        // side.
        const BEFORE: i32 = 16;
        let differences = row.window(x - BEFORE) ^ self.qr.window(x - BEFORE - shift, other_y);
        let (before, after) = (differences >> (64 - BEFORE), differences << BEFORE);
        (
            if before != 0 { x - before.trailing_zeros() as i32 } else { self.equal_since(x, row, shift, other_y) },
            if after != 0 { x + after.leading_zeros() as i32 } else { self.first_difference(x, row, shift, other_y) },
        )
    }
}

/// A copy of one row of modules. The current row is read many times, and words are quicker to read than bytes.
#[derive(Clone, Copy)]
pub(super) struct Row {
    pub y: i32,
    /// Each word holds `WINDOW` modules. The first and the last word are always light: they are padding to the left and
    /// to the right of the symbol.
    words: [u64; 6],
}

impl Row {
    pub const LIGHT: Self = Self { y: 0, words: [0; 6] };

    pub const fn read(lines: &Scanlines<'_>, y: i32) -> Self {
        let (mut words, mut x) = (Self::LIGHT.words, 0);
        while x < lines.columns {
            words[1 + (x / WINDOW) as usize] = lines.qr.window(x, y);
            x += WINDOW;
        }
        Self { y, words }
    }

    /// The same as `QrView::window` for this row.
    #[inline]
    pub const fn window(&self, x: i32) -> u64 {
        const LEN: u32 = WINDOW as u32;
        const MASK: u64 = !(u64::MAX >> LEN);
        let position = (x + WINDOW) as u32;
        if position >= 5 * LEN {
            return 0;
        }
        let (index, skipped) = ((position / LEN) as usize, position % LEN);
        (self.words[index] << skipped | self.words[index + 1] >> (LEN - skipped)) & MASK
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
