//! Captions, labels and sheets. `scripts/check/labels.py` has outside programs read the PDFs.

use std::ops::Range;

use const_qr::image::art::{Art, Method};
use const_qr::image::label::{Design, Error, Font, Layout, Size};
use const_qr::image::{Canvas, Format, Warning};
use const_qr::render::Color;
use const_qr::{QrBuf, Version};

use crate::support::{Image, LEVEL_M, URL, grey_picture};

const LONG: &str = "Spectrophotometer with autosampler, second floor";
const NO_CAPTIONS: &[&str] = &[];

fn code() -> QrBuf {
    LEVEL_M.encode(URL).unwrap()
}

fn label(size: &str, dpi: u16) -> Design {
    Design::new().label(size.parse().unwrap()).canvas(Canvas::new().dpi(dpi))
}

fn png(design: &Design, captions: &[&str]) -> Image {
    Image::decode(&design.encode(&code(), captions, Format::Png).unwrap())
}

fn drawn(layout: &Layout, captions: &[&str]) -> Image {
    Image::decode(&layout.draw(&code(), captions).unwrap().encode().unwrap())
}

/// The columns and the rows in which `is_marked` holds for some pixel.
fn bounds(image: &Image, is_marked: impl Fn(usize, usize) -> bool) -> [Range<usize>; 2] {
    let pixels = (0..image.pixels.len()).map(|index| [index % image.width, index / image.width]);
    let marked: Vec<_> = pixels.filter(|&[x, y]| is_marked(x, y)).collect();
    [0, 1].map(|axis| {
        let positions = || marked.iter().map(|pixel| pixel[axis]);
        positions().min().unwrap()..positions().max().unwrap() + 1
    })
}

fn page_count(pdf: &[u8]) -> usize {
    String::from_utf8_lossy(pdf).matches("/MediaBox").count()
}

#[test]
fn a_caption_adds_rows_below_the_plain_image_and_changes_none() {
    for canvas in [Canvas::new(), Canvas::new().width(301).quiet_zone(1), Canvas::new().light(Color::TRANSPARENT)] {
        let plain = Image::decode(&canvas.encode(&code(), Format::Png).unwrap());
        let image = png(&Design::new().canvas(canvas), &["Ẫsset 42", LONG]);
        assert!(image.pixels.starts_with(&plain.pixels));
        assert!(image.pixels[plain.pixels.len()..].contains(&[0, 0, 0, 255]));
        assert!(png(&Design::new().canvas(canvas), &[""]) == plain);
    }
}

#[test]
fn text_keeps_out_of_the_standard_quiet_zone_and_the_margins() {
    for size in ["62x29mm", "2x1in", "40x40mm", "30x50mm", "40x30mm"] {
        for (quiet_zone, captions) in [(4, ["JẪ\u{301}\u{301}", "jjj"]), (0, ["Asset 42", LONG]), (4, ["مرحبا", "Ω"])]
        {
            let design = label(size, 203).canvas(Canvas::new().dpi(203).quiet_zone(quiet_zone));
            let layout = design.layout(Format::Png, code().version(), &[captions]).unwrap();
            let (bare, image) = (drawn(&layout, &[]), drawn(&layout, &captions));
            let symbol = bounds(&bare, |x, y| bare.grey(x, y) == 0);
            let text = bounds(&image, |x, y| image.grey(x, y) != bare.grey(x, y));
            let (module, rest) = (symbol[0].len() / code().width(), symbol[0].len() % code().width());
            assert_eq!(rest, 0, "{size}");
            assert!((0..2).any(|axis| text[axis].start >= symbol[axis].end + 4 * module), "{size}: {captions:?}");
            // A millimetre is eight dots.
            for (axis, side) in [image.width, image.height()].into_iter().enumerate() {
                let margin = 8 + usize::from(quiet_zone) * module;
                assert!(symbol[axis].start >= margin && symbol[axis].end + margin <= side, "{size}");
                assert!(text[axis].start >= 8 && text[axis].end + 8 <= side, "{size}: {captions:?}");
            }
            assert!(image.pixels.iter().all(|pixel| matches!(pixel[0], 0 | 255)), "text for print is crisp");
            assert_eq!(image.scan(), URL);
        }
    }
}

#[test]
fn the_code_fills_the_height_of_a_wide_label() {
    let image = png(&label("2x1in", 203), NO_CAPTIONS);
    // 203 dots less two margins of 8 hold 33 modules of 5 dots, and the symbol has 25 of them.
    assert_eq!((image.width, image.height(), code().width()), (406, 203, 25));
    assert_eq!(bounds(&image, |x, y| image.grey(x, y) == 0), [140..265, 39..164]);
}

#[test]
fn one_long_caption_changes_no_other_label() {
    for size in ["62x29mm", "50x50mm"] {
        for count in [1, 20] {
            let mut rows = vec![["A-1", "Workshop"]; count];
            let layout = |rows: &[[&str; 2]]| label(size, 300).layout(Format::Png, code().version(), rows).unwrap();
            let before = drawn(&layout(&rows), &rows[0]);
            rows.push(["A-2", LONG]);
            assert!(drawn(&layout(&rows), &rows[0]) == before, "{size}");
            assert_eq!(drawn(&layout(&rows), &rows[count]).scan(), URL);
        }
    }
}

#[test]
fn a_long_caption_among_empty_ones_takes_no_more_room_than_a_short_one() {
    let code_width = |caption: &str| {
        let rows = [vec![[""]; 20], vec![[caption]]].concat();
        let layout = label("25x25mm", 300).layout(Format::Png, code().version(), &rows).unwrap();
        assert!(layout.check(code().version(), &["Fragile"]).is_ok());
        let image = drawn(&layout, &[""]);
        bounds(&image, |x, y| image.grey(x, y) == 0)[0].len()
    };
    assert_eq!(code_width(&LONG.repeat(2)), code_width("Fragile"));
}

#[test]
fn a_long_caption_is_unusual_beside_a_longer_fixed_line() {
    let row = |room| ["A-1", room, "Property of Example Corporation"];
    let mut rows = vec![row("Lab"); 20];
    let layout = |rows: &[[&str; 3]]| label("30x30mm", 300).layout(Format::Png, code().version(), rows).unwrap();
    let before = drawn(&layout(&rows), &rows[0]);
    rows.push(row("Second floor meeting room, north"));
    assert!(drawn(&layout(&rows), &rows[0]) == before);
    let error = layout(&rows).check(code().version(), &rows[20]).unwrap_err();
    assert!(matches!(error, Error::NoRoom { caption: 1, fits_alone: true, .. }), "{error}");
}

#[test]
fn captions_of_similar_length_share_one_type_size() {
    let rows = [["H"], ["HHHHHHHH"], ["HHHHHHHHH"]];
    let layout = label("62x29mm", 300).layout(Format::Png, code().version(), &rows).unwrap();
    let bare = drawn(&layout, &[]);
    let heights = rows.map(|row| {
        let image = drawn(&layout, &row);
        bounds(&image, |x, y| image.grey(x, y) != bare.grey(x, y))[1].len()
    });
    assert_eq!(heights, [heights[0]; 3]);
}

#[test]
fn a_caption_that_cannot_be_drawn_is_an_error_that_names_its_row() {
    let design = Design::new().sheet("L4731".parse().unwrap());
    for (caption, expected) in [
        ("菜单", "row 2: caption 2 has '菜' (U+83DC), which the font lacks"),
        ("a\u{1B}[31m", "row 2: caption 2 has the control character U+001B"),
        (&LONG.repeat(3), "row 2: caption 2 does not fit"),
        (&"i".repeat(1001), "row 2: caption 2 has over 1000 characters"),
    ] {
        let error = design.pdf(LEVEL_M, &[("A", ["A", "B"]), ("B", ["B", caption])]).unwrap_err();
        assert!(error.to_string().starts_with(expected), "{error}");
    }
}

#[test]
fn a_caption_stays_text_in_svg() {
    let svg = Design::new().encode(&code(), &["</title><script>&"], Format::Svg).unwrap();
    let svg = String::from_utf8(svg).unwrap();
    assert!(svg.contains("<title>&lt;/title&gt;&lt;script&gt;&amp;</title>") && !svg.contains("<text"), "{svg}");
}

#[test]
fn skipped_labels_and_copies_fill_sheets_in_turn() {
    let pages = |design: Design, rows| page_count(&design.pdf(LEVEL_M, &vec![(URL, ["A"]); rows]).unwrap());
    let sheet = Design::new().sheet("L7160".parse().unwrap());
    assert_eq!([21, 22].map(|rows| pages(sheet.clone(), rows)), [1, 2]);
    assert_eq!([17, 18].map(|rows| pages(sheet.clone().skip(4), rows)), [1, 2]);
    assert_eq!([21, 22].map(|copies| pages(sheet.clone().copies(copies), 2)), [2, 3]);
    assert_eq!(pages(label("62x29mm", 300).copies(100), 3), 300);
}

#[test]
fn wrong_options_are_refused() {
    let sheet = Design::new().sheet("L7160".parse().unwrap());
    for (design, format, expected) in [
        (sheet.clone(), Format::Png, "only a PDF"),
        (sheet.clone().skip(21), Format::Pdf, "the sheet has 21"),
        (sheet.clone().copies(0), Format::Pdf, "from 1 to"),
        (Design::new().skip(1), Format::Pdf, "only a sheet"),
        (Design::new().label(Size::mm(f32::NAN, 10.0)), Format::Pdf, "out of range"),
        (label("5x5mm", 203), Format::Png, "less than a dot"),
        (label("5000x5000mm", 600), Format::Png, "too large"),
        (label("50x50mm", 0), Format::Pdf, "at least 1"),
        (Design::new().canvas(Canvas::new().scale(1)), Format::Png, "does not fit"),
    ] {
        let error = design.encode(&code(), &[LONG], format).unwrap_err();
        assert!(error.to_string().contains(expected), "{error}");
    }
    assert!(sheet.copies(600_000).pdf(LEVEL_M, &[("A", ["A"]); 2]).unwrap_err().to_string().contains("at most"));
}

#[test]
fn small_modules_are_a_warning() {
    let warnings = |size, format| {
        let layout = label(size, 203).layout(format, code().version(), &[NO_CAPTIONS]).unwrap();
        layout.draw(&code(), NO_CAPTIONS).unwrap().warnings().to_vec()
    };
    for format in [Format::Pbm, Format::Pdf] {
        assert_eq!(warnings("10x10mm", format), [Warning::TinyModules]);
        assert_eq!(warnings("11x11mm", format), []);
    }
}

#[test]
fn art_scans_with_captions_and_on_a_label() {
    let picture = grey_picture(&|x, y| x * y);
    for method in [Method::Logo, Method::Blend, Method::Halftone, Method::Qart] {
        let art = Art::new(method, &picture).prepare().unwrap();
        for design in [Design::new(), label("70x40mm", 300)] {
            let layout = design.layout(Format::Png, Version::Standard(6), &[["Menu"]]).unwrap();
            let draw = |captions| layout.draw_art(&art, LEVEL_M, URL, captions).unwrap().encode().unwrap();
            let file = draw(&["Menu"]);
            assert_ne!(file, draw(&[""]));
            assert_eq!(Image::decode(&file).scan(), URL, "{method:?}");
        }
    }
}

#[test]
fn a_sheet_holds_its_logo_once() {
    let picture = grey_picture(&|x, y| x * y);
    let art = Art::new(Method::Logo, &picture).prepare().unwrap();
    let design = Design::new().sheet("5163".parse().unwrap());
    let layout = design.layout(Format::Pdf, code().version(), &[["A"]]).unwrap();
    let mut document = layout.document().unwrap();
    for text in ["A", "B", "C"] {
        document.add(&layout.draw_art(&art, LEVEL_M, text, &[text]).unwrap()).unwrap();
    }
    assert_eq!(String::from_utf8_lossy(&document.finish().unwrap()).matches("/Subtype /Image").count(), 1);
}

#[test]
fn a_damaged_font_is_an_error_and_never_a_panic() {
    let file = dejavu::sans::extra_light();
    for bytes in [&[], &file[..3], &file[..200], &file[..file.len() - 100], b"wOF2 and so on", b"<html>"] {
        assert!(matches!(Font::new(bytes), Err(Error::Font(_))), "{} bytes", bytes.len());
    }
    // One wrong bit in a glyph, and in the number of widths.
    for (table, offset) in [("glyf", 5000), ("hhea", 34)] {
        let mut changed = file.to_vec();
        // A table's record has its tag, its checksum and then its offset.
        let record = file.windows(4).position(|tag| tag == table.as_bytes()).unwrap();
        changed[u32::from_be_bytes(*file[record + 8..].first_chunk().unwrap()) as usize + offset] ^= 1;
        assert!(matches!(Font::new(changed), Err(Error::Font(_))), "{table}");
    }

    // With no checksums, the damage reaches the parsers. A table's record has 16 bytes, of which 4 are its checksum.
    let mut file = file.to_vec();
    let tables = usize::from(file[5]);
    file[12..].chunks_mut(16).take(tables).for_each(|record| record[4..8].fill(0));
    assert!(Font::new(file.clone()).is_ok());
    let mut failures = 0;
    for start in (0..320).step_by(4).chain((320..file.len() - 4096).step_by(4099)) {
        let mut bytes = file.clone();
        bytes[start..][..if start < 320 { 4 } else { 4096 }].fill(0xF7);
        let draw = |font: &Font, format| label("40x20mm", 203).font(font.clone()).encode(&code(), &["Äb 1"], format);
        failures += usize::from(
            Font::new(bytes).and_then(|font| draw(&font, Format::Pbm).and(draw(&font, Format::Pdf))).is_err(),
        );
    }
    assert!(failures > 20, "{failures}");
}
