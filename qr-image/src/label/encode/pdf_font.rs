//! The subset of the font that a PDF embeds (ISO 32000-1, 9.7), and the text that each of its glyphs stands for.
//!
//! A PDF font gives each glyph one text for searching and copying. If a glyph stands for several, as that of a space
//! and of a no-break space may, each further text is in a variant of the font, which shares all else with the first.

use miniz_oxide::deflate::compress_to_vec_zlib;
use pdf_writer::types::{CidFontType, FontFlags, SystemInfo, UnicodeCmap};
use pdf_writer::{Filter, Finish, Name, Pdf, Rect, Ref, Str};
use skrifa::GlyphId;
use subsetter::GlyphRemapper;

use crate::label::error::Error;
use crate::label::text::font::{Font, damaged};

const IDENTITY: SystemInfo<'_> = SystemInfo { registry: Str(b"Adobe"), ordering: Str(b"Identity"), supplement: 0 };
/// PDF measures glyphs in thousandths of an em.
pub(super) const GLYPH_UNITS: f32 = 1000.0;
const COMPRESSION_LEVEL: u8 = 6;

pub(super) struct PdfFont<'a> {
    pub font: &'a Font,
    subset: GlyphRemapper,
    /// For each glyph of the subset, its text in each variant.
    texts: Vec<Vec<String>>,
}

impl<'a> PdfFont<'a> {
    pub fn new(font: &'a Font) -> Self {
        Self { font, subset: GlyphRemapper::new(), texts: Vec::new() }
    }

    /// Adds `glyph` to the subset. Returns the variant in which it stands for `text`, and its code.
    pub fn code(&mut self, glyph: u16, text: &str) -> (usize, u16) {
        let code = self.subset.remap(glyph);
        self.texts.resize(self.subset.num_gids().into(), Vec::new());
        let texts = &mut self.texts[usize::from(code)];
        let variant = texts.iter().position(|known| known == text).unwrap_or_else(|| {
            texts.push(text.into());
            texts.len() - 1
        });
        (variant, code)
    }

    /// The advance of `glyph` in ems, rounded as the PDF states it.
    pub fn width(&self, glyph: u16) -> f32 {
        let advance = self.font.face().glyph_metrics().h_advance(GlyphId::from(glyph));
        (advance / self.font.units_per_em() * GLYPH_UNITS).round() / GLYPH_UNITS
    }

    /// Writes the font as objects numbered from `next_id`, and returns each variant. With no text there are none.
    pub fn write(&self, pdf: &mut Pdf, next_id: &mut Ref) -> Result<Vec<Ref>, Error> {
        let Some(variants) = self.texts.iter().map(Vec::len).max() else { return Ok(Vec::new()) };
        let file = subsetter::subset(self.font.file(), 0, &self.subset).map_err(|_| damaged())?;
        let name = format!("{}+{}", subset_tag(&file), self.font.name());
        let name = Name(name.as_bytes());
        let glyphs = self.write_glyphs(pdf, next_id, name, &file)?;
        let write_variant = |variant: usize| {
            let mut map = UnicodeCmap::new(Name(b"Text"), IDENTITY);
            for (texts, code) in self.texts.iter().zip(0..=u16::MAX) {
                if let Some(text) = texts.get(variant) {
                    map.pair_with_multiple(code, text.chars());
                }
            }
            let [id, to_unicode] = std::array::from_fn(|_| next_id.bump());
            pdf.stream(to_unicode, &compress_to_vec_zlib(&map.finish(), COMPRESSION_LEVEL)).filter(Filter::FlateDecode);
            let mut font = pdf.type0_font(id);
            font.base_font(name)
                .encoding_predefined(Name(b"Identity-H"))
                .descendant_font(glyphs)
                .to_unicode(to_unicode);
            id
        };
        Ok((0..variants).map(write_variant).collect())
    }

    /// Writes what the variants share: the widths, the description, and the subset's `file`.
    fn write_glyphs(&self, pdf: &mut Pdf, next_id: &mut Ref, name: Name<'_>, file: &[u8]) -> Result<Ref, Error> {
        let [id, descriptor, program] = std::array::from_fn(|_| next_id.bump());
        let is_cff = self.font.is_cff();

        let mut font = pdf.cid_font(id);
        font.subtype(if is_cff { CidFontType::Type0 } else { CidFontType::Type2 });
        font.base_font(name).system_info(IDENTITY).font_descriptor(descriptor);
        font.widths()
            .consecutive(0, self.subset.remapped_gids().map(|glyph| (self.width(glyph) * GLYPH_UNITS).round()));
        if !is_cff {
            font.cid_to_gid_map_predefined(Name(b"Identity"));
        }
        font.finish();

        let mut description = pdf.font_descriptor(descriptor);
        description.name(name).flags(FontFlags::SYMBOLIC).bbox(self.bounds()?).italic_angle(0.0);
        // These figures are required, but with an embedded font readers use them only for the height of a selection.
        description.ascent(900.0).descent(-250.0).cap_height(700.0).stem_v(80.0);
        description.pair(Name(if is_cff { b"FontFile3" } else { b"FontFile2" }), program);
        description.finish();

        let deflated = compress_to_vec_zlib(file, COMPRESSION_LEVEL);
        let mut stream = pdf.stream(program, &deflated);
        stream.filter(Filter::FlateDecode);
        if is_cff {
            stream.pair(Name(b"Subtype"), Name(b"OpenType"));
        } else {
            stream.pair(Name(b"Length1"), file.len() as i32);
        }
        Ok(id)
    }

    /// The box that holds every glyph of the subset.
    fn bounds(&self) -> Result<Rect, Error> {
        let mut all = Rect::new(0.0, 0.0, 0.0, 0.0);
        for glyph in self.subset.remapped_gids() {
            let bounds = self.font.outline(glyph)?.bounds;
            let [left, bottom, right, top] =
                bounds.map(|units| (units / self.font.units_per_em() * GLYPH_UNITS).round());
            all = Rect::new(all.x1.min(left), all.y1.min(bottom), all.x2.max(right), all.y2.max(top));
        }
        Ok(all)
    }
}

/// The name of a variant of the font in a page's resources.
pub(super) fn variant_name(variant: usize) -> String {
    format!("F{variant}")
}

/// Six capital letters that tell this subset from others of the same font, when PDFs are merged.
fn subset_tag(file: &[u8]) -> String {
    let hash = file.iter().fold(0_u32, |hash, &byte| hash.wrapping_mul(31).wrapping_add(byte.into()));
    (0..6).map(|place| char::from(b'A' + (hash / 26_u32.pow(place) % 26) as u8)).collect()
}
