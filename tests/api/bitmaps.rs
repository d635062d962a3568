use const_qr::render::{Bitmap, Packing, Pixels};
use const_qr::{Error, Qr, QrBuf, qr, qr_bitmap};

const PACKINGS: [Packing; 3] = [Packing::RowsMsbFirst, Packing::RowsLsbFirst, Packing::Pages];

/// Packs the bitmap a pixel at a time.
fn naive(code: &Qr, size: (usize, usize), scale: usize, packing: Packing, invert: bool) -> Vec<u8> {
    let (width, height) = size;
    let (left, top) = ((width - code.width() * scale) / 2, (height - code.height() * scale) / 2);
    let mut bytes =
        vec![0; if packing == Packing::Pages { width * height.div_ceil(8) } else { width.div_ceil(8) * height }];
    for (x, y) in (0..height).flat_map(|y| (0..width).map(move |x| (x, y))) {
        let dark = x >= left && y >= top && code.get((x - left) / scale, (y - top) / scale);
        let (at, bit) = match packing {
            Packing::RowsMsbFirst => (y * width.div_ceil(8) + x / 8, 7 - x % 8),
            Packing::RowsLsbFirst => (y * width.div_ceil(8) + x / 8, x % 8),
            _ => (y / 8 * width + x, y % 8),
        };
        bytes[at] |= u8::from(dark != invert) << bit;
    }
    bytes
}

#[test]
fn every_layout_equals_the_matrix() {
    for code in [qr!("HELLO WORLD"), qr!("1", L, micro), qr!("1", rmqr, max_height = 7)] {
        for (packing, invert) in PACKINGS.into_iter().flat_map(|packing| [(packing, false), (packing, true)]) {
            for (scale, quiet_zone, spare) in
                [(1, 0, 0), (1, 4, 0), (3, 4, 0), (2, 1, 0), (3, 2, 7), (8, 0, 0), (11, 1, 22)]
            {
                let size = (
                    (code.width() + 2 * quiet_zone) * scale + spare,
                    (code.height() + 2 * quiet_zone) * scale + spare / 2,
                );
                let bitmap =
                    Bitmap::new(code).scale(scale as u16).quiet_zone(quiet_zone as u8).packing(packing).invert(invert);
                let bitmap = if spare > 0 { bitmap.screen(size.0 as u32, size.1 as u32) } else { bitmap };
                let expected = naive(code, size, scale, packing, invert);

                let mut buffer = vec![0x5A; expected.len() + 1];
                let pixels = bitmap.write(&mut buffer).unwrap();
                assert_eq!(
                    (pixels.bytes, (pixels.width, pixels.height), pixels.packing),
                    (&expected[..], size, packing)
                );
                assert_eq!((bitmap.byte_len(), pixels.stride * bitmap.rows()), (expected.len(), expected.len()));
                assert_eq!(buffer.last(), Some(&0x5A));

                let rows = (0..bitmap.rows()).flat_map(|row| bitmap.write_row(row, &mut buffer).unwrap().to_vec());
                assert_eq!(rows.collect::<Vec<u8>>(), expected);
            }
        }
    }
}

#[test]
fn what_does_not_fit_is_an_error_before_anything_is_written() {
    let bitmap = Bitmap::new(qr!("A", version = 10));
    let mut buffer = [0x5A; 1024];
    assert_eq!(
        bitmap.scale(2).screen(128, 64).write(&mut buffer).unwrap_err().to_string(),
        "screen too small: 130x130 pixels needed, 128x64 available; use a smaller scale, quiet zone or version"
    );
    assert!(
        bitmap.screen(65, 64).write(&mut buffer).is_err() && bitmap.screen(64, 65).write_row(0, &mut buffer).is_err()
    );
    assert!(matches!(bitmap.write(&mut buffer[..584]), Err(Error::Buffer { needed: 585, available: 584, .. })));
    assert!(bitmap.write_row(0, &mut buffer[..8]).is_err() && bitmap.write_row(65, &mut buffer).is_err());
    assert!(bitmap.scale(0).write(&mut buffer).is_err());
    assert!(
        bitmap
            .scale(u16::MAX)
            .quiet_zone(u8::MAX)
            .write(&mut buffer)
            .unwrap_err()
            .to_string()
            .contains("length over 4294967295")
    );
    assert!(bitmap.screen(u32::MAX, u32::MAX).write(&mut buffer).is_err());
    assert_eq!(buffer, [0x5A; 1024]);
    assert!(bitmap.screen(65, 65).write(&mut buffer).is_ok());
}

#[test]
fn pixels_of_any_type_equal_the_bits() {
    for code in [qr!("HELLO WORLD"), qr!("1", L, micro), qr!("1", rmqr, max_height = 7)] {
        let plain = Bitmap::new(code);
        for bitmap in [plain, plain.quiet_zone(0).scale(3), plain.fit(128, 64).screen(131, 70).invert(true)] {
            let (width, height, mut bits) = (bitmap.width(), bitmap.height(), [0; 2000]);
            let bits = bitmap.write(&mut bits).unwrap();
            let is_set = |at: usize| bits.bytes[at / width * bits.stride + at % width / 8] << (at % width % 8) >= 0x80;
            let expected: Vec<_> = (0..width * height).map(|at| if is_set(at) { "ink" } else { "paper" }).collect();

            let mut buffer = vec!["old"; expected.len() + 1];
            let error = bitmap.write_pixels(&mut buffer[2..], "ink", "paper").unwrap_err();
            assert!(matches!(error, Error::Buffer { needed, .. } if needed == expected.len()));
            assert!(buffer.iter().all(|pixel| *pixel == "old"));
            assert_eq!(bitmap.packing(Packing::Pages).write_pixels(&mut buffer, "ink", "paper").unwrap(), expected);
            assert_eq!(buffer.last(), Some(&"old"));
        }
    }
}

#[test]
fn fit_takes_the_largest_whole_scale_and_adds_no_margin() {
    let size = |bitmap: Bitmap<'_>| (bitmap.width(), bitmap.height());
    let (square, wide) = (Bitmap::new(qr!("A")), Bitmap::new(qr!("1", version = R7x43)));
    assert_eq!([86, 87, 115].map(|side| size(square.fit(side, 200))), [(58, 58), (87, 87), (87, 87)]);
    assert_eq!([(128, 64), (500, 33)].map(|(width, height)| size(wide.fit(width, height))), [(94, 22), (141, 33)]);
    assert_eq!(size(square.fit(128, 64).quiet_zone(0)), (63, 63));
    assert_eq!((size(square.scale(5).fit(64, 64)), size(square.fit(9, 9).scale(5))), ((58, 58), (145, 145)));
    assert_eq!(square.fit(u32::MAX, u32::MAX).width(), 29 * 65_535);

    let mut buffer = [0; 4000];
    for (width, height) in [(28, 100), (100, 28), (0, 0)] {
        let error = square.fit(width, height).write(&mut buffer).unwrap_err();
        assert!(matches!(error, Error::Screen { needed: (29, 29), available, .. } if available == (width, height)));
    }
    assert!(square.fit(29, 29).write(&mut buffer).is_ok() && square.fit(9, 9).scale(5).write(&mut buffer).is_ok());
    assert_eq!(size(Bitmap::new(&QrBuf::<0>::new()).quiet_zone(0).fit(8, 8)), (0, 0));
}

#[test]
fn a_baked_bitmap_equals_one_drawn_at_run_time() {
    static CODE: &Qr = qr!("HELLO WORLD");
    static FRAME: Pixels = qr_bitmap!(CODE, scale = 2, screen = (128, 64), packing = Packing::Pages, invert = true);
    assert_eq!(FRAME.bytes, naive(CODE, (128, 64), 2, Packing::Pages, true));
    assert_eq!(qr_bitmap!(qr!("A"), quiet_zone = 0).bytes, qr!("A").as_bytes());
}

#[test]
fn the_quiet_zone_shrinks_only_as_far_as_the_scale_needs() {
    let (code, mut buffer) = (qr!("A", version = 2), [0; 2048]);
    let bitmap = Bitmap::new(code).min_quiet_zone(2);
    // The symbol is 25 modules wide.
    for (height, scale, quiet_zone) in
        [(29, 1, 2), (32, 1, 3), (57, 1, 4), (58, 2, 2), (64, 2, 3), (86, 2, 4), (87, 3, 2)]
    {
        let side = (25 + 2 * quiet_zone) * scale;
        let expected = naive(code, (side, side), scale, Packing::RowsMsbFirst, false);
        assert_eq!(bitmap.fit(128, height).write(&mut buffer).unwrap().bytes, expected, "{height}");
    }
    assert!(matches!(bitmap.fit(128, 28).write(&mut buffer), Err(Error::Screen { needed: (29, 29), .. })));
    assert_eq!(
        [bitmap.scale(2), bitmap.min_quiet_zone(5), bitmap.quiet_zone(9).fit(64, 64)].map(|b| b.width()),
        [66, 35, 62]
    );

    let expected = naive(code, (128, 64), 2, Packing::RowsMsbFirst, false);
    assert_eq!(bitmap.scale(2).screen(128, 64).write(&mut buffer).unwrap().bytes, expected);
    assert!(Bitmap::new(code).scale(2).screen(128, 64).write(&mut buffer).is_err());
}
