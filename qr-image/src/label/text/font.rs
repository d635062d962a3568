//! `Font`: reads a font file, checks it, and keeps what is costly to compute from it.

use std::fmt;
use std::fs::File;
use std::io::Read;
use std::path::Path;
use std::sync::{Arc, LazyLock, Mutex, OnceLock, PoisonError};

use harfrust::{Direction, Script, ShapePlan};
use skrifa::font::Blob;
use skrifa::font::name::NameId;
use skrifa::raw::tables::compute_checksum;
use skrifa::raw::{FontRef, TableProvider, TableRecord};
use skrifa::{ScalerFont, Tag};

use super::outline::Outline;
use crate::label::error::Error;

const MAX_FILE_LEN: u64 = 200_000_000;
/// No honest glyph reaches this many ems from its origin. The widest in Unicode, U+FDFD, is about ten.
pub(crate) const MAX_GLYPH_EMS: f32 = 16.0;
/// A variable font is drawn in its default style. In some that is a hairline, which does not survive small print.
const MIN_VARIABLE_WEIGHT: f32 = 300.0;

/// The font of the captions. The default is DejaVu Sans, which is built in.
///
/// DejaVu Sans has the Latin, Greek, Cyrillic, Armenian, Georgian, Hebrew and Arabic scripts, among others. It has no
/// Chinese, Japanese, Korean, Thai or Indic script. A clone shares the data of the original.
///
/// ```no_run
/// use const_qr::image::label::{Design, Font};
///
/// let design = Design::new().font(Font::open("NotoSansSC-Regular.otf")?);
/// # Ok::<(), const_qr::image::label::Error>(())
/// ```
#[derive(Clone)]
pub struct Font(Arc<Shared>);

type PlanKey = (Direction, Option<Script>);

struct Shared {
    file: Blob,
    face: skrifa::Font,
    scaler: ScalerFont,
    /// An entry for each glyph, which is filled on first use. `None` is a damaged glyph.
    outlines: Vec<OnceLock<Option<Box<Outline>>>>,
    plans: Mutex<Vec<(PlanKey, Arc<ShapePlan>)>>,
}

impl Font {
    /// Reads the bytes of a TrueType or OpenType file. From a collection, it takes the first font.
    ///
    /// # Errors
    ///
    /// If the file is damaged, is a web font, or has no outlines that a PDF can hold.
    pub fn new(bytes: impl Into<Vec<u8>>) -> Result<Self, Error> {
        let file = Blob::from(bytes.into());
        check_tables(&file)?;
        let font = Self::unchecked(file).ok_or_else(damaged)?;
        let face = font.face();
        let weight = face.axes().get_by_tag(Tag::new(b"wght")).map(|axis| axis.default_value());
        if !face.charmap().has_unicode() || font.outline(0).is_err() {
            Err(damaged())
        } else if weight.is_some_and(|weight| weight < MIN_VARIABLE_WEIGHT) {
            Err(refuse("the font is variable, and its default style is too thin to print; use its static Regular file"))
        } else {
            Ok(font)
        }
    }

    /// Reads a font file of up to 200 MB.
    ///
    /// # Errors
    ///
    /// If the file cannot be read, or as for [`new`](Self::new).
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        let (path, mut bytes) = (path.as_ref(), Vec::new());
        let len = File::open(path)
            .and_then(|file| file.take(MAX_FILE_LEN + 1).read_to_end(&mut bytes))
            .map_err(|cause| crate::error::Error::Read { path: path.into(), cause })?;
        if len as u64 > MAX_FILE_LEN {
            return Err(Error::Font(format!("the font is over {} MB; use a smaller one", MAX_FILE_LEN / 1_000_000)));
        }
        Self::new(bytes)
    }

    fn unchecked(file: Blob) -> Option<Self> {
        let face = skrifa::Font::new(file.clone(), 0)?;
        let outlines = (0..face.num_glyphs()).map(|_| OnceLock::new()).collect();
        let scaler = ScalerFont::unhinted(face.clone(), None);
        Some(Self(Arc::new(Shared { file, face, scaler, outlines, plans: Mutex::default() })))
    }

    pub(crate) fn file(&self) -> &[u8] {
        &self.0.file
    }

    pub(crate) fn face(&self) -> &skrifa::Font {
        &self.0.face
    }

    /// Whether its outlines are in the Compact Font Format, and not TrueType's.
    pub(crate) fn is_cff(&self) -> bool {
        FontRef::from_index(self.file(), 0).is_ok_and(|font| font.table_data(Tag::new(b"glyf")).is_none())
    }

    pub(crate) fn units_per_em(&self) -> f32 {
        f32::from(self.face().units_per_em())
    }

    /// The font's PostScript name, with only the characters that every PDF reader accepts.
    pub(crate) fn name(&self) -> String {
        let name = self.face().names().get(NameId::POSTSCRIPT_NAME).and_then(|name| name.english_or_first());
        let is_safe = |character: &char| character.is_ascii_alphanumeric() || *character == '-';
        name.map_or("Font".into(), |name| name.name().chars().filter(is_safe).take(63).collect())
    }

    /// The outline of `glyph`, in font units.
    pub(crate) fn outline(&self, glyph: u16) -> Result<&Outline, Error> {
        let draw = || {
            let outline = Outline::draw(&self.0.scaler, glyph)?;
            (outline.reach() <= MAX_GLYPH_EMS * self.units_per_em()).then(|| Box::new(outline))
        };
        self.0.outlines.get(usize::from(glyph)).and_then(|slot| slot.get_or_init(draw).as_deref()).ok_or_else(damaged)
    }

    /// The plan for shaping a run. Making one takes much longer than shaping a caption with it.
    pub(crate) fn plan(&self, direction: Direction, script: Option<Script>) -> Arc<ShapePlan> {
        let mut plans = self.0.plans.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, plan)) = plans.iter().find(|(key, _)| *key == (direction, script)) {
            return plan.clone();
        }
        let plan = Arc::new(ShapePlan::new(self.face(), direction, script, None, &[]));
        plans.push(((direction, script), plan.clone()));
        plan
    }
}

impl Default for Font {
    fn default() -> Self {
        static BUILT_IN: LazyLock<Font> =
            LazyLock::new(|| Font::unchecked(dejavu::sans::regular().into()).expect("the built-in font is valid"));
        BUILT_IN.clone()
    }
}

impl fmt::Debug for Font {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Font").field(&self.name()).finish()
    }
}

/// Checks that the file is whole, and of a kind that every output format can use.
fn check_tables(file: &[u8]) -> Result<(), Error> {
    match file.first_chunk() {
        Some(b"\0\x01\0\0" | b"true" | b"OTTO" | b"ttcf") => {}
        Some(b"wOFF" | b"wOF2") => return Err(refuse("the font is a web font (WOFF); use its .ttf or .otf file")),
        _ => return Err(refuse("the file is not a TrueType or OpenType font; use a .ttf, .otf or .ttc file")),
    }
    let font = FontRef::from_index(file, 0).map_err(|_| damaged())?;
    let is_whole = font.table_directory().table_records().iter().all(|table| is_intact(file, table));
    let has_metrics = font.head().is_ok_and(|head| head.units_per_em() >= 16) && font.hmtx().is_ok();
    let has = |tag| font.table_data(Tag::new(tag)).is_some();
    if !is_whole || !has_metrics {
        Err(damaged())
    } else if has(b"CFF2") {
        Err(refuse("the font is variable, with outlines that a PDF cannot hold; use its static Regular file"))
    } else if !has(b"glyf") && !has(b"CFF ") {
        Err(refuse("the font has no outlines, as a font of colour emoji may not; use an ordinary text font"))
    } else {
        Ok(())
    }
}

/// Whether the table lies inside the file and, if it says what glyphs look like, has its checksum. Damage to such a
/// table may otherwise print as a wrong letter. Some tools write 0 in place of a checksum.
fn is_intact(file: &[u8], table: &TableRecord) -> bool {
    let data = file.get(table.offset() as usize..).and_then(|rest| rest.get(..table.length() as usize));
    // `head` is left out, because sound fonts such as Bitstream Vera Bold have a wrong checksum there.
    let is_checked =
        matches!(&table.tag().to_be_bytes(), b"glyf" | b"loca" | b"CFF " | b"cmap" | b"hmtx" | b"hhea" | b"maxp");
    data.is_some_and(|data| !is_checked || [0, compute_checksum(data)].contains(&table.checksum()))
}

fn refuse(reason: &str) -> Error {
    Error::Font(reason.into())
}

pub(crate) fn damaged() -> Error {
    refuse("the font is damaged or cut short; get a new copy of it, or use another font")
}
