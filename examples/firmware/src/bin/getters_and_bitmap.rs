//! Calls the getters of `Qr` and every method of `Bitmap`, on a table of baked codes. The optimiser knows neither the
//! code nor the options, so if this links with `forbid-panics`, no input can cause a panic.

#![no_std]
#![no_main]

use core::hint::black_box;

use const_qr::render::{Bitmap, Packing};
use const_qr::{Qr, qr};

static CODES: [&Qr; 3] = [qr!("HELLO WORLD"), qr!("1", L, micro), qr!("1", rmqr)];

#[cortex_m_rt::entry]
fn main() -> ! {
    firmware::measure(|| black_box(&CODES).iter().all(|code| getters_agree(code) && bitmaps_agree(code)))
}

/// Whether all getters find the same number of dark modules.
fn getters_agree(code: &Qr) -> bool {
    black_box((code.version(), code.level(), code.mask(), code.width_with_quiet_zone(), code.to_array::<11, 11>()));
    let in_bytes: usize = code.as_bytes().iter().map(|byte| byte.count_ones() as usize).sum();
    let in_rows = code.rows().flatten().filter(|&is_dark| is_dark).count();
    let in_runs: usize = code.runs().map(|run| run.len).sum();
    code.get(black_box(0), black_box(0)) && in_bytes == in_rows && in_bytes == in_runs
}

/// Whether the three ways of writing a bitmap set the same number of pixels.
fn bitmaps_agree(code: &Qr) -> bool {
    let (mut frame, mut row, mut pixels) = ([0; 64 * 8], [0; 64], [false; 64 * 60]);
    let ones = |bytes: &[u8]| bytes.iter().map(|byte| byte.count_ones() as usize).sum::<usize>();
    [Packing::RowsMsbFirst, Packing::RowsLsbFirst, Packing::Pages].into_iter().all(|packing| {
        let bitmap = Bitmap::new(code).scale(black_box(1)).fit(black_box(64), black_box(60)).quiet_zone(black_box(2));
        let bitmap = black_box(bitmap.min_quiet_zone(black_box(1)).screen(64, 60).packing(packing).invert(true));
        let in_frame = bitmap.write(black_box(&mut frame[..])).map(|written| ones(written.bytes));
        let rows = (0..bitmap.rows()).map(|index| bitmap.write_row(index, black_box(&mut row[..])).map_or(0, ones));
        let in_rows: usize = rows.sum();
        let in_pixels = bitmap.write_pixels(black_box(&mut pixels[..]), true, false);
        let in_pixels = in_pixels.map_or(0, |pixels| pixels.iter().filter(|&&is_set| is_set).count());
        in_frame.is_ok_and(|count| count > 0 && count == in_rows && count == in_pixels)
    })
}
