//! The PDF operators that show a line, in such a way that a search or a copy gives back its text.

use pdf_writer::{Content, Name, Str, TextStr};

use super::pdf_font::{GLYPH_UNITS, PdfFont, variant_name};
use crate::label::text::block::PlacedLine;
use crate::label::text::shape::Glyph;

/// The greatest width in ems of a blank that stands for a letter of a right-to-left cluster.
const BLANK_EMS: f32 = 0.15;
/// An invisible text, for a glyph that has none. Readers would copy such a glyph as a replacement character.
const WORD_JOINER: &str = "\u{2060}";
const DIRECTION_MARKS: [char; 2] = ['\u{200E}', '\u{200F}'];

/// Shows `placed` on a page whose y axis points down.
pub(super) fn show(content: &mut Content, font: &mut PdfFont<'_>, placed: &PlacedLine) {
    let PlacedLine { line, size, x, y } = placed;
    content.begin_text().set_text_matrix([1.0, 0.0, 0.0, -1.0, *x, *y]);
    let mut writer = Writer { content, font, size: *size, variant: None, pen: 0.0, pending: Vec::new() };
    for cluster in line.glyphs.chunk_by(|a, b| a.cluster == b.cluster) {
        // A mark of direction has no glyph, and a search would not expect it.
        let text = line.text[cluster[0].cluster.clone()].trim_matches(DIRECTION_MARKS);
        match cluster {
            [first, ..] if first.is_rtl && text.chars().nth(1).is_some() => writer.right_to_left(cluster, text),
            [glyph] if glyph.y == 0.0 => writer.glyph(glyph.id, text, glyph.x),
            _ => writer.span(cluster, text),
        }
    }
    writer.flush();
    content.end_text();
}

struct Writer<'a, 'font> {
    content: &'a mut Content,
    font: &'a mut PdfFont<'font>,
    size: f32,
    variant: Option<usize>,
    /// The x in ems at which a reader would put the next glyph.
    pen: f32,
    /// The glyphs of the next operator: runs of codes, each with the kerning before it.
    pending: Vec<(f32, Vec<u8>)>,
}

impl Writer<'_, '_> {
    fn glyph(&mut self, id: u16, text: &str, x: f32) {
        let (variant, code) = self.font.code(id, text);
        if self.variant.replace(variant) != Some(variant) {
            self.flush();
            self.content.set_font(Name(variant_name(variant).as_bytes()), self.size);
        }
        let kerning = ((self.pen - x) * GLYPH_UNITS).round();
        match self.pending.last_mut() {
            Some((_, codes)) if kerning == 0.0 => codes.extend(code.to_be_bytes()),
            _ => self.pending.push((kerning, code.to_be_bytes().into())),
        }
        self.pen += self.font.width(id) - kerning / GLYPH_UNITS;
    }

    /// Shows glyphs that stand for `text` only together, such as a letter and its accents.
    fn span<'g>(&mut self, glyphs: impl IntoIterator<Item = &'g Glyph>, text: &str) {
        self.flush();
        self.content.begin_marked_content_with_properties(Name(b"Span")).properties().actual_text(TextStr(text));
        for (index, glyph) in glyphs.into_iter().enumerate() {
            self.content.set_rise(glyph.y * self.size);
            // This text is for the readers that ignore the span's.
            self.glyph(glyph.id, if index == 0 && !text.is_empty() { text } else { WORD_JOINER }, glyph.x);
            self.flush();
        }
        self.content.set_rise(0.0).end_marked_content();
    }

    /// Shows a right-to-left ligature, or a letter with vowel signs.
    ///
    /// Readers reverse such text, some glyph by glyph and some letter by letter. They agree if each glyph has one
    /// letter. So the base glyph takes the last letter, and narrow blanks at its right end take the others.
    fn right_to_left(&mut self, cluster: &[Glyph], text: &str) {
        let blank = self.font.font.face().charmap().map_unicode(' ').map(|glyph| glyph.to_u32() as u16);
        let base = cluster.iter().rposition(|glyph| glyph.y == 0.0 && self.font.width(glyph.id) > 0.0);
        let (Some(base), Some(blank)) = (base, blank.filter(|&blank| self.font.width(blank) > 0.0)) else {
            return self.span(cluster, text);
        };
        if cluster.len() > 1 {
            self.span(cluster[..base].iter().chain(&cluster[base + 1..]), "");
        }
        let (base, letters) = (&cluster[base], text.rmatches(|_| true).collect::<Vec<_>>());
        self.glyph(base.id, letters[0], base.x);
        self.flush();

        let (end, width) = (self.pen, BLANK_EMS.min(self.font.width(base.id) / letters.len() as f32));
        // Horizontal scaling narrows the blanks, and with them every distance along the line.
        let squeeze = width / self.font.width(blank);
        self.content.set_horizontal_scaling(100.0 * squeeze);
        self.pen /= squeeze;
        for (index, letter) in letters.iter().enumerate().skip(1) {
            self.glyph(blank, letter, (end - width * (letters.len() - index) as f32) / squeeze);
        }
        self.flush();
        self.pen *= squeeze;
        self.content.set_horizontal_scaling(100.0);
    }

    fn flush(&mut self) {
        if self.pending.is_empty() {
            return;
        }
        let mut operator = self.content.show_positioned();
        let mut items = operator.items();
        for (kerning, codes) in self.pending.drain(..) {
            if kerning != 0.0 {
                items.adjust(kerning);
            }
            items.show(Str(&codes));
        }
    }
}
