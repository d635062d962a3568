//! Shaping: turns a line of text into glyphs, in the order in which they stand from left to right.
//!
//! The line is cut into runs of one direction (Unicode's UAX #9) and one script, and HarfRust shapes each run.

use std::ops::Range;

use harfrust::{Buffer, BufferFlags, Direction, GlyphInfo, Script, ShapeOptions, ShaperFont};
use unicode_bidi::{Level, ParagraphBidiInfo};

use super::font::{Font, damaged};
use crate::label::error::{Error, MAX_CAPTION_LEN};

/// The least room above and below the baseline, in ems. Fonts' own figures differ too much to lay out a label by.
const ASCENT: f32 = 0.95;
const DESCENT: f32 = 0.25;
pub(crate) const LINE_HEIGHT: f32 = ASCENT + DESCENT;

const LINE_BREAKS: [char; 6] = ['\n', '\r', '\u{B}', '\u{85}', '\u{2028}', '\u{2029}'];

/// A shaped line. Lengths are in ems, and the box that they give holds all of its ink.
#[derive(Clone)]
pub(crate) struct Line {
    /// The index of the caption that the line is from.
    pub caption: usize,
    pub text: String,
    /// Whether the line as a whole reads from right to left.
    pub is_rtl: bool,
    pub glyphs: Vec<Glyph>,
    pub width: f32,
    pub ascent: f32,
    pub descent: f32,
}

#[derive(Clone)]
pub(crate) struct Glyph {
    pub id: u16,
    /// The position from the left end of the baseline, with y pointing up.
    pub x: f32,
    pub y: f32,
    pub advance: f32,
    /// The bytes of the line's text that the glyph stands for. A letter and its accents share theirs.
    pub cluster: Range<usize>,
    pub is_rtl: bool,
}

/// Shapes each line of each caption. An empty caption gives an empty line, so that the others keep their places.
pub(crate) fn shape_captions(font: &Font, captions: &[impl AsRef<str>]) -> Result<Vec<Line>, Error> {
    let mut lines = Vec::with_capacity(captions.len());
    for (caption, text) in captions.iter().map(|text| text.as_ref().trim()).enumerate() {
        if text.chars().nth(MAX_CAPTION_LEN).is_some() {
            return Err(Error::TooLong { caption });
        }
        for text in text.split("\r\n").flat_map(|part| part.split(LINE_BREAKS)) {
            let text = text.trim().replace('\t', " ");
            if let Some(character) = text.chars().find(|character| character.is_control()) {
                return Err(Error::ControlCharacter { caption, character });
            }
            let is_rtl = unicode_bidi::get_base_direction(&*text) == unicode_bidi::Direction::Rtl;
            lines.push(Line::shape(font, caption, text, is_rtl)?);
        }
    }
    Ok(lines)
}

impl Line {
    /// A part of the line, shaped as a line of its own.
    pub fn part(&self, font: &Font, bytes: Range<usize>) -> Result<Self, Error> {
        Self::shape(font, self.caption, self.text[bytes].trim().into(), self.is_rtl)
    }

    fn shape(font: &Font, caption: usize, text: String, is_rtl: bool) -> Result<Self, Error> {
        let (runs, glyphs) = (runs(&text, is_rtl), Vec::with_capacity(text.len()));
        let mut line = Self { caption, text, is_rtl, glyphs, width: 0.0, ascent: ASCENT, descent: DESCENT };
        runs.iter().try_for_each(|run| line.append(font, run))?;
        line.enclose_ink(font)?;
        Ok(line)
    }

    fn append(&mut self, font: &Font, run: &Run) -> Result<(), Error> {
        let direction = if run.is_rtl { Direction::RightToLeft } else { Direction::LeftToRight };
        let mut buffer = Buffer::new();
        buffer.push_str(&self.text[run.bytes.clone()]);
        buffer.set_direction(direction);
        buffer.set_script(run.script);
        buffer.set_flags(BufferFlags::REMOVE_DEFAULT_IGNORABLES);
        let plan = font.plan(direction, run.script);
        harfrust::shape(&ShaperFont::new(font.face()), &mut buffer, ShapeOptions::new().plan(Some(&plan)))
            .map_err(|_| damaged())?;

        let infos = buffer.glyph_infos();
        let start = |info: &GlyphInfo| run.bytes.start + info.cluster as usize;
        let in_ems = |units: i32| units as f32 / font.units_per_em();
        for (index, (info, position)) in infos.iter().zip(buffer.glyph_positions()).enumerate() {
            // A cluster ends where the next one in reading order starts.
            let is_later = |other: &&GlyphInfo| other.cluster > info.cluster;
            let next =
                if run.is_rtl { infos[..index].iter().rfind(is_later) } else { infos[index..].iter().find(is_later) };
            let advance = in_ems(position.x_advance);
            self.glyphs.push(Glyph {
                id: info.glyph_id as u16,
                x: self.width + in_ems(position.x_offset),
                y: in_ems(position.y_offset),
                advance,
                cluster: start(info)..next.map_or(run.bytes.end, start),
                is_rtl: run.is_rtl,
            });
            self.width += advance;
        }
        Ok(())
    }

    /// Checks that every character shows, and widens the line's box for ink that passes it, such as stacked accents.
    fn enclose_ink(&mut self, font: &Font) -> Result<(), Error> {
        let mut overhang = 0.0_f32;
        for cluster in self.glyphs.chunk_by(|a, b| a.cluster == b.cluster) {
            let mut has_ink = false;
            for glyph in cluster {
                let outline = font.outline(glyph.id)?;
                let [left, bottom, right, top] = outline.bounds.map(|units| units / font.units_per_em());
                overhang = overhang.max(-(glyph.x + left));
                self.width = self.width.max(glyph.x + right);
                self.ascent = self.ascent.max(glyph.y + top);
                self.descent = self.descent.max(-(glyph.y + bottom));
                has_ink |= !outline.commands.is_empty();
            }
            // Glyph 0 is the font's box. A letter with no outline is what a colour font has in place of one.
            let text = self.text.get(cluster[0].cluster.clone()).ok_or_else(damaged)?;
            let is_blank =
                || !has_ink && cluster.iter().any(|glyph| glyph.advance > 0.0) && !text.contains(char::is_whitespace);
            if cluster.iter().any(|glyph| glyph.id == 0) || is_blank() {
                let unmapped = text.chars().find(|&character| font.face().charmap().map_unicode(character).is_none());
                let character = unmapped.or(text.chars().next()).ok_or_else(damaged)?;
                return Err(Error::MissingGlyph { caption: self.caption, character });
            }
        }
        self.glyphs.iter_mut().for_each(|glyph| glyph.x += overhang);
        self.width += overhang;
        Ok(())
    }
}

struct Run {
    bytes: Range<usize>,
    is_rtl: bool,
    script: Option<Script>,
}

/// The runs of `text`, from left to right.
fn runs(text: &str, is_rtl: bool) -> Vec<Run> {
    if text.is_empty() || text.is_ascii() && !is_rtl {
        return vec![Run { bytes: 0..text.len(), is_rtl, script: Some(Script::LATIN) }];
    }
    let bidi = ParagraphBidiInfo::new(text, Some(if is_rtl { Level::rtl() } else { Level::ltr() }));
    let (levels, level_runs) = bidi.visual_runs(0..text.len());
    level_runs.into_iter().flat_map(|bytes| split_by_script(text, levels[bytes.start].is_rtl(), bytes)).collect()
}

/// Cuts a run of one direction where its script changes. Spaces, digits and accents stay with the letters before them.
fn split_by_script(text: &str, is_rtl: bool, bytes: Range<usize>) -> Vec<Run> {
    let (mut runs, mut run) = (Vec::new(), Run { bytes: bytes.clone(), is_rtl, script: None });
    for (offset, character) in text[bytes.clone()].char_indices() {
        let script = harfrust::unicode::script(character.into());
        if [Script::COMMON, Script::INHERITED, Script::UNKNOWN].contains(&script) {
            continue;
        } else if run.script.is_some_and(|current| current != script) {
            runs.push(Run { bytes: run.bytes.start..bytes.start + offset, ..run });
            run.bytes.start = bytes.start + offset;
        }
        run.script = Some(script);
    }
    runs.push(run);
    if is_rtl {
        runs.reverse();
    }
    runs
}

#[cfg(test)]
mod tests {
    use super::*;

    fn shaped(text: &str) -> Line {
        shape_captions(&Font::default(), &[text]).unwrap().remove(0)
    }

    #[test]
    fn glyphs_stand_in_visual_order() {
        let visual = |text| {
            let line = shaped(text);
            line.glyphs.iter().map(|glyph| &line.text[glyph.cluster.clone()]).collect::<Vec<_>>().join("|")
        };
        assert_eq!(visual("Aβ אב"), "A|β| |ב|א");
        assert_eq!(visual("אב 12"), "1|2| |ב|א");
        assert_eq!(visual("fix"), "fi|x");
    }

    #[test]
    fn arabic_letters_take_the_form_of_their_place_in_the_word() {
        let mut forms: Vec<_> = shaped("ببب ب").glyphs.iter().map(|glyph| glyph.id).collect();
        forms.sort_unstable();
        forms.dedup();
        assert_eq!(forms.len(), 5, "a space, and the initial, medial, final and isolated forms");
    }

    #[test]
    fn the_box_of_a_line_holds_ink_that_overhangs() {
        assert!(shaped("J").glyphs[0].x > 0.0);
        assert!(shaped("Ẫ").ascent > ASCENT);
    }

    #[test]
    fn any_line_break_starts_a_line_and_an_empty_caption_keeps_its_place() {
        let lines = shape_captions(&Font::default(), &["a\r\nb\u{2028}c\td\n", "", " e "]).unwrap();
        let lines: Vec<_> = lines.iter().map(|line| (line.caption, &*line.text)).collect();
        assert_eq!(lines, [(0, "a"), (0, "b"), (0, "c d"), (1, ""), (2, "e")]);
    }
}
