//! Tests `Style::Ansi` on a model of a terminal. A cell's background fills the whole height of a line, but its glyph
//! may leave a gap.

use const_qr::qr;
use const_qr::render::{Style, Text};
use rxing::common::HybridBinarizer;
use rxing::qrcode::cpp_port::QrReader;
use rxing::{BinaryBitmap, Luma8LuminanceSource, Reader};

use crate::documents::{CODES, with_margin};

/// The width of a cell in pixels. A glyph is twice as tall.
const CELL: usize = 8;

/// The brightness of a cell's background, and of the upper and lower half of its glyph.
#[derive(Clone, Copy)]
pub struct Cell {
    background: u8,
    pub halves: [u8; 2],
}

/// Parses a line into cells. Panics on an escape code that some 256-colour terminals lack, and on a cell that would
/// take its colours from the terminal's theme.
pub fn cells(mut line: &str) -> Vec<Cell> {
    let shade = |number: &str| [("16", 0), ("231", 255)].into_iter().find(|(name, _)| *name == number).unwrap().1;
    let (mut cells, mut colors) = (Vec::new(), None);
    line = line.strip_suffix("\x1B[0m").unwrap();
    while let Some(character) = line.chars().next() {
        if let Some(escape) = line.strip_prefix("\x1B[") {
            let (numbers, rest) = escape.split_once('m').unwrap();
            let ["38", "5", foreground, "48", "5", background] = Vec::from_iter(numbers.split(';'))[..] else {
                panic!("{numbers}")
            };
            (colors, line) = (Some((shade(foreground), shade(background))), rest);
        } else {
            let (foreground, background) = colors.unwrap();
            let halves = ["▀█", "▄█"].map(|glyphs| if glyphs.contains(character) { foreground } else { background });
            cells.push(Cell { background, halves });
            line = &line[character.len_utf8()..];
        }
    }
    cells
}

/// What rxing reads on a screen with a gap of this many pixels above each line of glyphs.
fn read_on_screen(text: &str, gap: usize) -> Option<String> {
    let (mut pixels, mut height) = (Vec::new(), 0);
    for line in text.lines().map(cells) {
        for y in 0..gap + 2 * CELL {
            let shade = |cell: &Cell| y.checked_sub(gap).map_or(cell.background, |y| cell.halves[y / CELL]);
            pixels.extend(line.iter().flat_map(|cell| [shade(cell); CELL]));
            height += 1;
        }
    }
    let width = pixels.len() as u32 / height;
    let mut picture =
        BinaryBitmap::new(HybridBinarizer::new(Luma8LuminanceSource::new(pixels, width, height).unwrap()));
    QrReader.decode(&mut picture).ok().map(|found| found.getText().into())
}

#[test]
fn backgrounds_are_the_upper_modules_and_glyphs_the_lower() {
    for (code, margin, invert) in
        CODES.into_iter().flat_map(|code| [(code, 0, false), (code, 1, true), (code, 4, false)])
    {
        let text = Text::new(code).style(Style::Ansi).quiet_zone(margin as u8).invert(invert).to_string();
        let rows = text.lines().map(cells).flat_map(|line| {
            assert!(line.iter().all(|cell| cell.background == cell.halves[0]));
            [0, 1].map(|half| Vec::from_iter(line.iter().map(|cell| (cell.halves[half] == 0) != invert)))
        });
        assert_eq!(Vec::from_iter(rows), with_margin(code, margin, 1));
    }
}

#[test]
fn it_is_read_where_lines_are_spaced() {
    const URL: &str = "https://example.com";
    for code in [qr!(URL), qr!(URL, version = 6)] {
        let text = Text::new(code).style(Style::Ansi).to_string();
        for gap in 0..=4 {
            assert_eq!(read_on_screen(&text, gap).as_deref(), Some(URL), "{gap}");
        }
        // As a control, the same gaps make the code unreadable if all of its cells have the same background colour.
        let glyphs: String =
            code.to_string().lines().map(|line| format!("\x1B[38;5;16;48;5;231m{line}\x1B[0m\n")).collect();
        assert_eq!((read_on_screen(&glyphs, 0).as_deref(), read_on_screen(&glyphs, 3)), (Some(URL), None));
    }
}
