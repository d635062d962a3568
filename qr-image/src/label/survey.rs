//! Measures the captions of a whole run, to find those that the layout should be made for.
//!
//! A few unusually long captions are left out, so that they shrink on their own labels and do not shrink the rest.

use super::text::font::Font;
use super::text::shape::{Line, shape_captions};
use super::text::wrap::widest_word;

/// A row is unusual if it is over `TOLERANCE` times as wide as, or has more lines than, this share of the rows.
const USUAL_SHARE: f64 = 0.9;
const TOLERANCE: f32 = 1.25;
/// The same goes for the width of all its lines together, if that is also this many ems more.
const MIN_UNUSUAL_EMS: f32 = 4.0;
/// Where the usual row has no text at all, the few others get room for this many characters in each caption.
const RARE_CAPTION_LEN: usize = 12;
/// The number of rows that are kept for each way of being hard to fit.
const SAMPLES: usize = 4;

/// What the usual rows of a run need. Widths are in ems.
pub(super) struct Survey {
    /// The usual rows that are the hardest to fit. It is empty if no row has any text.
    pub samples: Vec<Vec<Line>>,
    pub widest_line: f32,
    pub widest_word: f32,
}

struct Measure {
    row: usize,
    widest: f32,
    total: f32,
    lines: f32,
}

impl Survey {
    /// Rows that cannot be shaped are left out. They fail when they are checked or drawn.
    pub fn new<Caption: AsRef<str>>(font: &Font, rows: &[impl AsRef<[Caption]>]) -> Self {
        let is_blank = |row: &[Caption]| row.iter().all(|caption| caption.as_ref().trim().is_empty());
        let is_text_rare =
            rows.iter().filter(|row| is_blank(row.as_ref())).count() as f64 > USUAL_SHARE * rows.len() as f64;
        let shape = |row: usize| {
            let captions = rows[row].as_ref();
            let start = |caption: &Caption| String::from_iter(caption.as_ref().trim().chars().take(RARE_CAPTION_LEN));
            if is_text_rare {
                shape_captions(font, &Vec::from_iter(captions.iter().map(start))).ok()
            } else {
                shape_captions(font, captions).ok()
            }
        };
        let measure = |row| {
            let lines = shape(row)?;
            let widths = || lines.iter().map(|line| line.width);
            Some(Measure {
                row,
                widest: widths().fold(0.0, f32::max),
                total: widths().sum(),
                lines: lines.len() as f32,
            })
        };
        let mut measures: Vec<_> = (0..rows.len()).filter_map(measure).filter(|row| row.widest > 0.0).collect();
        let max_width = TOLERANCE * usual_limit(&mut measures, |row| row.widest);
        measures.retain(|row| row.widest <= max_width);
        let total = usual_limit(&mut measures, |row| row.total);
        measures.retain(|row| row.total <= (TOLERANCE * total).max(total + MIN_UNUSUAL_EMS));
        let max_lines = usual_limit(&mut measures, |row| row.lines);
        measures.retain(|row| row.lines <= max_lines);

        let mut hardest = Vec::new();
        for key in [|row: &Measure| row.widest, |row: &Measure| row.total, |row: &Measure| row.lines] {
            measures.sort_by(|a, b| key(b).total_cmp(&key(a)));
            hardest.extend(measures.iter().take(SAMPLES).map(|measure| measure.row));
        }
        hardest.sort_unstable();
        hardest.dedup();
        let samples: Vec<_> = hardest.into_iter().filter_map(shape).collect();
        let widest = |width: fn(&Line) -> f32| samples.iter().flatten().map(width).fold(0.0, f32::max);
        Self { widest_line: widest(|line| line.width), widest_word: widest(widest_word), samples }
    }

    /// The caption of `lines` that exceeds the same caption of the usual rows by the most, if any does.
    pub fn most_unusual(&self, lines: &[Line]) -> Option<usize> {
        let width = |lines: &[Line], caption| -> f32 {
            lines.iter().filter(|line| line.caption == caption).map(|line| line.width).sum()
        };
        let usual = |caption| self.samples.iter().map(|sample| width(sample, caption)).fold(0.0, f32::max);
        let excesses = lines.iter().map(|line| (line.caption, width(lines, line.caption) - usual(line.caption)));
        excesses.filter(|&(_, excess)| excess > 0.0).max_by(|a, b| a.1.total_cmp(&b.1)).map(|(caption, _)| caption)
    }
}

/// The value of `key` that the usual share of the rows do not exceed. Of two or more rows, one always lies above that
/// share.
fn usual_limit(measures: &mut [Measure], key: fn(&Measure) -> f32) -> f32 {
    let Some(last) = measures.len().checked_sub(1) else { return 0.0 };
    let rank = (last as f64 * USUAL_SHARE) as usize;
    key(measures.select_nth_unstable_by(rank, |a, b| key(a).total_cmp(&key(b))).1)
}
