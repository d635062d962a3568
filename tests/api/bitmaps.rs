use const_qr::render::{Bitmap, Packing, Pixels};
use const_qr::{Error, Qr, qr, qr_bitmap};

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
fn a_baked_bitmap_equals_one_drawn_at_run_time() {
    static CODE: &Qr = qr!("HELLO WORLD");
    static FRAME: Pixels = qr_bitmap!(CODE, scale = 2, screen = (128, 64), packing = Packing::Pages, invert = true);
    assert_eq!(FRAME.bytes, naive(CODE, (128, 64), 2, Packing::Pages, true));
    assert_eq!(qr_bitmap!(qr!("A"), quiet_zone = 0).bytes, qr!("A").as_bytes());
}
