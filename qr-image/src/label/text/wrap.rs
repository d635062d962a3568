//! Breaks a shaped line into shorter ones, where Unicode's UAX #14 allows. Widths are in ems.

use unicode_linebreak::linebreaks;

use super::font::Font;
use super::shape::Line;
use crate::label::error::Error;

/// The width of the widest word. A hyphen or a slash does not end a word here, since a serial number or a link is
/// easier to read on one line.
pub(crate) fn widest_word(line: &Line) -> f32 {
    let is_after_punctuation = |end: usize| line.text[..end].ends_with(|last: char| last.is_ascii_punctuation());
    let ends: Vec<_> = breaks(line).filter(|&end| end == line.text.len() || !is_after_punctuation(end)).collect();
    let mut widths = vec![0.0; ends.len()];
    for glyph in line.glyphs.iter().filter(|glyph| &line.text[glyph.cluster.clone()] != " ") {
        widths[ends.partition_point(|&end| end <= glyph.cluster.start)] += glyph.advance;
    }
    // Ink may overhang either end of a word.
    (widths.into_iter().fold(0.0, f32::max) + 0.15).min(line.width)
}

/// Returns lines of at most `width`, or `None` if one character is wider. The lines are of about equal width, so that
/// the last is not one short word.
pub(crate) fn wrap(font: &Font, line: &Line, width: f32) -> Result<Option<Vec<Line>>, Error> {
    let Some(filled) = fill(font, line, width)? else { return Ok(None) };
    let (even, unsplit) = (line.width / filled.len() as f32, widest_word(line));
    for slack in [1.1, 1.25, 1.4] {
        let narrower = (even * slack).max(unsplit);
        if narrower < width
            && let Some(lines) = fill(font, line, narrower)?.filter(|lines| lines.len() <= filled.len())
        {
            return Ok(Some(lines));
        }
    }
    Ok(Some(filled))
}

/// Puts as much on each line as fits. A word is split only if it is too wide for a line of its own.
fn fill(font: &Font, line: &Line, width: f32) -> Result<Option<Vec<Line>>, Error> {
    let word_ends: Vec<_> = breaks(line).collect();
    // Unicode allows no break between a hyphen and a digit, but it is the best place to split a serial number.
    let group_ends: Vec<_> = line.text.match_indices(['-', '_', '.', ':']).map(|(start, _)| start + 1).collect();
    let mut letter_ends: Vec<_> = line.glyphs.iter().map(|glyph| glyph.cluster.end).collect();
    letter_ends.sort_unstable();

    let (mut lines, mut start, has_wide_word) = (Vec::new(), 0, widest_word(line) > width);
    while start < line.text.len() {
        let longest_part = |ends: &[usize]| {
            let mut longest = None;
            for &end in ends.iter().filter(|&&end| end > start) {
                match line.part(font, start..end)? {
                    part if part.width <= width => longest = Some((part, end)),
                    _ => break,
                }
            }
            Ok::<_, Error>(longest)
        };
        // Inside a word that has to be split anyway, a break must not leave a stub.
        let is_stub = |(part, end): &(Line, usize)| {
            has_wide_word && part.width < width / 2.0 && *end < line.text.len() && !line.text[..*end].ends_with(' ')
        };
        let good_part = |ends| longest_part(ends).map(|part| part.filter(|part| !is_stub(part))).transpose();
        let part =
            good_part(&word_ends).or_else(|| good_part(&group_ends)).or_else(|| longest_part(&letter_ends).transpose());
        let Some((part, end)) = part.transpose()? else { return Ok(None) };
        lines.push(part);
        start = end;
    }
    Ok(Some(lines))
}

/// The byte offsets at which a line may end. The last is the end of the text.
fn breaks(line: &Line) -> impl Iterator<Item = usize> {
    linebreaks(&line.text).map(|(offset, _)| offset)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::label::text::shape::shape_captions;

    #[test]
    fn a_line_breaks_between_words_and_then_between_letters() {
        let font = Font::default();
        for (text, width, expected) in [
            ("one two three", 4.5, Some("one two|three")),
            ("probes for bench 14", 9.5, Some("probes for|bench 14")),
            ("SN-0042-0001", 5.5, Some("SN-0042-|0001")),
            ("10\u{A0}kg 20\u{A0}kg", 5.0, Some("10\u{A0}kg|20\u{A0}kg")),
            ("no 0123456789", 3.3, Some("no|01234|56789")),
            ("q\u{301}q\u{301}", 0.9, Some("q\u{301}|q\u{301}")),
            ("אחת שתיים", 3.0, Some("אחת|שתיים")),
            ("0-0000000", 3.3, Some("0-000|0000")),
            ("W", 0.5, None),
        ] {
            let lines = wrap(&font, &shape_captions(&font, &[text]).unwrap()[0], width).unwrap();
            let joined = lines.map(|lines| lines.into_iter().map(|line| line.text).collect::<Vec<_>>().join("|"));
            assert_eq!(joined.as_deref(), expected);
        }
    }
}
