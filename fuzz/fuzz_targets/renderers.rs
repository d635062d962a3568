//! Checks the renderers with any options and buffer. They must not panic, and their output must have the stated length.
//! They must leave the buffer unchanged on an error, and a bitmap must show the code's modules.

#![no_main]

use arbitrary::Arbitrary;
use qr_core::render::{Bitmap, Color, Packing, Style, Svg, Text};
use qr_core::{Encoder, Qr, QrBuf};

const UNTOUCHED: u8 = 0xA5;

#[derive(Arbitrary, Debug)]
struct Case<'a> {
    family: u8,
    kind: u8,
    scale: u16,
    quiet_zone: u8,
    invert: bool,
    screen: Option<(u32, u32)>,
    fit: Option<(u32, u32)>,
    millimetres: Option<f32>,
    color: [u8; 4],
    buffer_len: u16,
    row: usize,
    data: &'a [u8],
}

fn bitmap(case: &Case<'_>, code: &Qr, buffer: &mut [u8]) {
    let packing = [Packing::RowsMsbFirst, Packing::RowsLsbFirst, Packing::Pages][usize::from(case.kind % 3)];
    let bitmap = Bitmap::new(code).scale(case.scale).quiet_zone(case.quiet_zone).invert(case.invert).packing(packing);
    let bitmap = case.screen.map_or(bitmap, |(width, height)| bitmap.screen(width, height));
    let bitmap = case.fit.map_or(bitmap, |(width, height)| bitmap.fit(width, height));
    let row = bitmap.write_row(case.row, &mut buffer.to_vec()).map(<[u8]>::to_vec);
    let Ok(pixels) = bitmap.write(buffer) else { return assert!(buffer.iter().all(|&byte| byte == UNTOUCHED)) };
    assert_eq!(pixels.bytes.len(), bitmap.byte_len());
    let expected = (case.row < bitmap.rows()).then(|| &pixels.bytes[case.row * pixels.stride..][..pixels.stride]);
    assert_eq!(row.ok().as_deref(), expected);

    let zone = 2 * usize::from(case.quiet_zone);
    let scale = case.fit.map_or(case.scale.into(), |(width, height)| {
        let most = |pixels: u32, modules: usize| (pixels as usize).checked_div(modules + zone).unwrap_or(1);
        most(width, code.width()).min(most(height, code.height())).min(u16::MAX.into())
    });
    let mut flags = vec![false; pixels.width * pixels.height];
    bitmap.write_pixels(&mut flags, true, false).unwrap();
    let (left, top) = ((pixels.width - scale * code.width()) / 2, (pixels.height - scale * code.height()) / 2);
    for (x, y) in (0..pixels.width * pixels.height).map(|at| (at % pixels.width, at / pixels.width)) {
        let bits = match packing {
            Packing::Pages => pixels.bytes[y / 8 * pixels.stride + x] >> (y % 8),
            Packing::RowsLsbFirst => pixels.bytes[y * pixels.stride + x / 8] >> (x % 8),
            _ => pixels.bytes[y * pixels.stride + x / 8] >> (7 - x % 8),
        };
        let is_dark = x >= left && y >= top && code.get((x - left) / scale, (y - top) / scale);
        assert_eq!([bits & 1 == 1, flags[y * pixels.width + x]], [is_dark != case.invert; 2]);
    }
}

libfuzzer_sys::fuzz_target!(|case: Case<'_>| {
    let plain = Encoder::default();
    let encoder = [plain, plain.micro(), plain.rmqr()][usize::from(case.family % 3)];
    // If the data does not fit, use an empty `QrBuf`. The renderers must handle that too.
    let code: QrBuf = encoder.encode_bytes(case.data).unwrap_or_default();
    _ = String::from_utf8_lossy(case.data).parse::<Color>();
    let buffer = &mut vec![UNTOUCHED; case.buffer_len.into()];
    let (shown, len, written) = match case.kind / 3 {
        0 => {
            let style = [Style::HalfBlocks, Style::Ascii, Style::Ansi][usize::from(case.kind % 3)];
            let text = Text::new(&code).style(style).quiet_zone(case.quiet_zone).invert(case.invert);
            (text.to_string(), text.byte_len(), text.write(buffer))
        }
        1 => {
            let [r, g, b, alpha] = case.color;
            let color = Color { r, g, b, alpha };
            let svg = Svg::new(&code).scale(case.scale).quiet_zone(case.quiet_zone).dark(color).light(color);
            let svg = case.fit.map_or(svg, |(width, _)| svg.width(width));
            let svg = case.millimetres.map_or(svg, |width| svg.width_mm(width));
            assert_eq!(svg.data_uri().to_string().len(), svg.data_uri().byte_len());
            assert!(svg.to_string().contains(" d=\"") && svg.to_string().ends_with("\"/></svg>\n"));
            (svg.to_string(), svg.byte_len(), svg.write(buffer))
        }
        _ => return bitmap(&case, &code, buffer),
    };
    let fits = len <= case.buffer_len.into();
    assert_eq!((shown.len(), written.ok()), (len, fits.then_some(shown.as_str())));
    assert!(fits || buffer.iter().all(|&byte| byte == UNTOUCHED));
});
