//! Sheets of labels: the ones that are known by name, and grids that the user describes.

use std::str::FromStr;

use super::error::Error;
use super::size::{Size, parse_lengths, split_pair};

const A4: Size = Size::mm(210.0, 297.0);
const LETTER: Size = Size::mm(215.9, 279.4);
const PAGES: [(&str, Size); 4] =
    [("a4", A4), ("a5", Size::mm(148.0, 210.0)), ("letter", LETTER), ("legal", Size::mm(215.9, 355.6))];

/// The maker, the name and the grid. docs/labels.md names the sources of these figures.
const PRESETS: [(&str, &str, Sheet); 10] = [
    ("avery", "L7160", Sheet::new(A4, [63.5, 38.1], [3, 7], [7.2, 15.15], [66.04, 38.1])),
    ("avery", "L7163", Sheet::new(A4, [99.06, 38.1], [2, 7], [4.67, 15.15], [101.6, 38.1])),
    ("avery", "L7651", Sheet::new(A4, [38.1, 21.17], [5, 13], [4.67, 10.9], [40.64, 21.17])),
    ("avery", "L4731", Sheet::new(A4, [25.4, 10.0], [7, 27], [8.48, 13.5], [27.94, 10.0])),
    ("herma", "8831", Sheet::new(A4, [25.4, 25.4], [6, 11], [16.1, 8.8], [30.48, 25.4])),
    ("avery", "5160", Sheet::new(LETTER, [66.675, 25.4], [3, 10], [4.7625, 12.7], [69.85, 25.4])),
    ("avery", "5163", Sheet::new(LETTER, [101.6, 50.8], [2, 5], [3.969, 12.7], [106.3625, 50.8])),
    ("avery", "5167", Sheet::new(LETTER, [44.45, 12.7], [4, 20], [7.144, 12.7], [52.3875, 12.7])),
    ("avery", "22806", Sheet::new(LETTER, [50.8, 50.8], [3, 4], [15.875, 15.875], [66.675, 65.617])),
    ("avery", "3111", Sheet::new(LETTER, [63.5, 63.5], [3, 3], [7.9375, 31.75], [68.2625, 76.2])),
];

const KEYS: [&str; 5] = ["page", "label", "grid", "corner", "pitch"];
const EXAMPLE: &str = "page=a4,label=63.5x38.1mm,grid=3x7,corner=7.2x15.15mm,pitch=66.04x38.1mm";
/// Makers round their figures, so the last label may seem to pass the edge of the page by this much.
const ROUNDING_MM: f32 = 0.5;

/// A page with a grid of labels, which are filled row by row. It is parsed from one of the [`names`](Self::names), in
/// any letter case, or from these pairs:
///
/// | Key | Value |
/// |---|---|
/// | `page` | `a4`, `a5`, `letter`, `legal`, or a [`Size`] |
/// | `label` | The [`Size`] of one label |
/// | `grid` | Columns by rows |
/// | `corner` | The first label's distance from the left and the top of the page. By default the grid is centred |
/// | `pitch` | The distance from one label's corner to the next, across and down. By default the labels touch |
///
/// ```
/// use const_qr::image::label::Sheet;
///
/// let grid: Sheet = "page=a4,label=63.5x38.1mm,grid=3x7,corner=7.2x15.15mm,pitch=66.04x38.1mm".parse()?;
/// assert_eq!(grid, "l7160".parse()?);
/// # Ok::<(), const_qr::image::label::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Sheet {
    pub(super) page: Size,
    pub(super) label: Size,
    grid: [u16; 2],
    corner: [f32; 2],
    pitch: [f32; 2],
}

impl Sheet {
    const fn new(page: Size, label: [f32; 2], grid: [u16; 2], corner: [f32; 2], pitch: [f32; 2]) -> Self {
        Self { page, label: Size { mm: label }, grid, corner, pitch }
    }

    /// The product numbers of the sheets that are known by name.
    pub fn names() -> impl Iterator<Item = &'static str> {
        PRESETS.into_iter().map(|(_, name, _)| name)
    }

    /// The number of labels on a page.
    pub(super) fn count(&self) -> usize {
        usize::from(self.grid[0]) * usize::from(self.grid[1])
    }

    /// The distance of a label from the left and the top of the page, in millimetres.
    pub(super) fn position(&self, index: usize) -> [f32; 2] {
        let columns = usize::from(self.grid[0]);
        let cell = [index % columns, index / columns];
        [0, 1].map(|axis| self.corner[axis] + cell[axis] as f32 * self.pitch[axis])
    }

    fn named(text: &str) -> Result<Self, Error> {
        let lower = text.trim().to_lowercase();
        // Two makers may give one number to different sheets.
        let preset = PRESETS.iter().find(|(maker, name, _)| {
            name.eq_ignore_ascii_case(lower.strip_prefix(maker).unwrap_or(&lower).trim_start_matches([' ', '-']))
        });
        preset.map(|&(.., sheet)| sheet).ok_or_else(|| {
            let known = Self::names().collect::<Vec<_>>().join(", ");
            Error::Invalid(format!("there is no sheet {text:?}; use one of {known}, or a grid such as {EXAMPLE}"))
        })
    }

    fn from_pairs(text: &str) -> Result<Self, Error> {
        let wrong = |cause: String| Error::Invalid(format!("{cause}; write a grid as {EXAMPLE}"));
        let mut values = [None; KEYS.len()];
        for pair in text.split(',') {
            let (key, value) = pair.split_once('=').ok_or_else(|| wrong(format!("{pair:?} is not key=value")))?;
            let index = KEYS.iter().position(|known| known.eq_ignore_ascii_case(key.trim()));
            let index = index.ok_or_else(|| wrong(format!("a sheet has no key {key:?}")))?;
            if values[index].replace(value.trim()).is_some() {
                return Err(wrong(format!("the sheet has `{}` twice", KEYS[index])));
            }
        }
        let [Some(page), Some(label), Some(grid), corner, pitch] = values else {
            return Err(wrong("a sheet needs `page`, `label` and `grid`".into()));
        };
        let (page, label, grid) = (parse_page(page)?, label.parse::<Size>()?.mm, parse_grid(grid)?);
        let pitch = pitch.map_or(Ok(label), parse_lengths)?;
        let extent = [0, 1].map(|axis| f32::from(grid[axis] - 1) * pitch[axis] + label[axis]);
        let centred = [0, 1].map(|axis| ((page.mm[axis] - extent[axis]) / 2.0).max(0.0));
        let corner = corner.map_or(Ok(centred), parse_lengths)?;
        for (axis, (lines, side)) in [("columns", "wide"), ("rows", "high")].into_iter().enumerate() {
            let (end, edge) = (corner[axis] + extent[axis], page.mm[axis]);
            if grid[axis] > 1 && pitch[axis] < label[axis] - 0.05 {
                return Err(Error::Invalid(format!(
                    "the {lines} overlap; `pitch` is the size of a label plus the gap, so make it at least the `label`"
                )));
            } else if end > edge + ROUNDING_MM {
                return Err(Error::Invalid(format!(
                    "the {lines} end at {end:.1} mm, but the page is {edge} mm {side}; check the figures, and that \
                     `grid` is columns by rows"
                )));
            }
        }
        Ok(Self::new(page, label, grid, corner, pitch))
    }
}

impl FromStr for Sheet {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        if text.contains('=') { Self::from_pairs(text) } else { Self::named(text) }
    }
}

fn parse_page(text: &str) -> Result<Size, Error> {
    match PAGES.iter().find(|(name, _)| name.eq_ignore_ascii_case(text)) {
        Some(&(_, size)) => Ok(size),
        None if text.starts_with(char::is_alphabetic) => {
            let known = PAGES.map(|(name, _)| name).join(", ");
            Err(Error::Invalid(format!("there is no page {text:?}; use one of {known}, or a size such as 210x297mm")))
        }
        None => text.parse(),
    }
}

fn parse_grid(text: &str) -> Result<[u16; 2], Error> {
    let count = |digits: &str| digits.parse().ok().filter(|&count| count > 0);
    split_pair(text)
        .and_then(|(columns, rows)| Some([count(columns)?, count(rows)?]))
        .ok_or_else(|| Error::Invalid(format!("{text:?} is not a grid; write the columns and the rows, as in 3x7")))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// These sheets may be fed either way round, so a wrong figure shows as unequal margins.
    #[test]
    fn every_preset_is_centred_on_its_page() {
        for (_, name, sheet) in PRESETS {
            for axis in [0, 1] {
                let far_margin = sheet.page.mm[axis] - sheet.position(sheet.count() - 1)[axis] - sheet.label.mm[axis];
                assert!((far_margin - sheet.corner[axis]).abs() < 0.05, "{name}: {far_margin}");
            }
        }
    }

    #[test]
    fn a_name_may_have_any_case_and_its_maker() {
        for text in ["l7160", " L7160 ", "Avery L7160", "avery-l7160"] {
            assert_eq!(text.parse().ok(), Some(PRESETS[0].2), "{text}");
        }
    }

    #[test]
    fn by_default_the_labels_touch_and_the_grid_is_centred() {
        let sheet: Sheet = "page=A4, label=50x50mm, grid=4x5".parse().unwrap();
        assert_eq!([0, 1, 4].map(|index| sheet.position(index)), [[5.0, 23.5], [55.0, 23.5], [5.0, 73.5]]);
    }

    #[test]
    fn a_wrong_sheet_is_explained() {
        for (text, expected) in [
            ("L9999", "L7160, L7163"),
            ("Herma 5160", "there is no sheet"),
            ("page=a4,label=50x50mm", "needs `page`, `label` and `grid`"),
            ("page=b9,label=50x50mm,grid=1x1", "a4, a5, letter"),
            ("page=a4,label=50x50mm,grid=0x1", "not a grid"),
            ("page=a4,label=63,5x38mm,grid=1x1", "not key=value"),
            ("page=a4,label=50x50mm,grid=1x1,gap=2x2mm", "no key \"gap\""),
            ("page=a4,label=50x50mm,grid=1x1,grid=2x2", "`grid` twice"),
            ("page=a4,label=50x50mm,grid=2x2,pitch=2x50mm", "columns overlap"),
            ("page=a4,label=63.5x38.1mm,grid=7x3", "columns end at 444.5 mm"),
            ("page=a4,label=50x50mm,grid=1x1,corner=0x250mm", "rows end at 300.0 mm"),
        ] {
            let message = text.parse::<Sheet>().unwrap_err().to_string();
            assert!(message.contains(expected), "{text}: {message}");
        }
    }
}
