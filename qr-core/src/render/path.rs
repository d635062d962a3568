//! Runs as the data of an SVG path. Text is put together in words, its first character lowest.

use crate::types::runs::{Run, Runs};
use crate::types::str_buf::StrBuf;
use crate::types::tuning::FAST;

/// `M431 431h177v1h-177z`, and the rest of its last word.
pub(super) const LONGEST_RECTANGLE: usize = 24;

/// Up to the widest symbol after the widest quiet zone.
const NUMBERS: usize = 177 + 255;

static SPELLED: [Digits; NUMBERS] = {
    let (mut table, mut number) = ([Digits { text: 0, len: 0 }; NUMBERS], 0);
    while number < NUMBERS {
        table[number] = Digits::spell(number);
        number += 1;
    }
    table
};

#[derive(Clone, Copy)]
struct Digits {
    text: u32,
    len: u8,
}

impl Digits {
    #[inline]
    const fn of(number: usize) -> Self {
        if FAST { SPELLED[number] } else { Self::spell(number) }
    }

    const fn spell(number: usize) -> Self {
        let (number, len) = (number as u32, 1 + (number >= 10) as u8 + (number >= 100) as u8);
        let three = 0x30_30_30 | (number / 100) | (number / 10 % 10) << 8 | (number % 10) << 16;
        Self { text: three >> (8 * (3 - len)), len }
    }
}

/// Adds `M{x} {y}h{len}v1h-{len}z`.
#[inline]
pub(super) const fn rectangle<const N: usize>(run: Run, quiet_zone: u8, out: &mut StrBuf<N>) {
    const DOWN_AND_BACK: u64 = u32::from_le_bytes(*b"v1h-") as u64;
    let margin = quiet_zone as usize;
    let (x, y, len) = (Digits::of(margin + run.x), Digits::of(margin + run.y), Digits::of(run.len));
    let to_row = b' ' as u64 | (y.text as u64) << 8;
    out.word(b'M' as u64 | (x.text as u64 | to_row << (8 * x.len)) << 8, (2 + x.len + y.len) as usize);
    out.word(b'h' as u64 | (len.text as u64 | DOWN_AND_BACK << (8 * len.len)) << 8, 5 + len.len as usize);
    out.word(len.text as u64 | (b'z' as u64) << (8 * len.len), 1 + len.len as usize);
}

pub(super) const fn byte_len(mut runs: Runs<'_>, quiet_zone: u8) -> u32 {
    const LETTERS: u8 = "M hv1h-z".len() as u8;
    let (margin, mut len) = (quiet_zone as usize, 0);
    while let Some(run) = runs.next_run() {
        let digits = Digits::of(margin + run.x).len + Digits::of(margin + run.y).len + 2 * Digits::of(run.len).len;
        len += (LETTERS + digits) as u32;
    }
    len
}
