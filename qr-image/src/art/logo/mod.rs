//! A logo in the centre, in a symbol that can spare the codewords under it.

mod alignment;
mod embed;
pub(super) mod options;
mod room;
mod silhouette;

use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use image::RgbaImage;
use qr_core::QrBuf;
use qr_core::render::Color;

use self::options::LogoOptions;
use self::room::{Room, Rooms};
use self::silhouette::Silhouette;
use super::artwork::Artwork;
use super::job::{Drawing, Job, Technique};
use super::options::Art;
use super::picture::frame::{color, resize};
use super::symbol::Symbol;
use crate::contrast::on_white;
use crate::error::Error;
use crate::figure::Figure;
use crate::format::Format;
use crate::geometry::Geometry;
use crate::inset::{Inset, PdfContent, SvgContent};
use crate::raster::{Raster, Samples};
use crate::sheet::Layer;
use crate::warning::Warning;
use crate::{paint, write};

const DEFAULT_SCALE: u16 = 12;
/// A pixel shows if a channel differs from the ground by this much, out of 1.
const MIN_DIFFERENCE: f32 = 0.1;
/// A logo shows if one in this many of its pixels does.
const MIN_SHOWN: usize = 500;

impl Art<'_> {
    /// The longer side of a logo, in percent of the symbol's width. By default a logo has the area
    /// of a square of 22%, or a little less where that saves a much larger symbol.
    pub fn logo_size(self, percent: u8) -> Self {
        Self { logo: LogoOptions { size: Some(percent), ..self.logo }, ..self }
    }

    /// The least clear space on every side of a logo, in modules: 0 to 20. The default is 0.25.
    pub fn logo_padding(self, modules: f32) -> Self {
        Self { logo: LogoOptions { padding: modules, ..self.logo }, ..self }
    }

    /// Forbids raising the level to make room for a logo.
    pub fn keep_level(self, keep_level: bool) -> Self {
        Self { logo: LogoOptions { keep_level, ..self.logo }, ..self }
    }
}

pub(super) struct Logo<'a> {
    art: Art<'a>,
    silhouette: Silhouette,
    is_invisible: bool,
    svg: OnceLock<SvgContent>,
    pdf: OnceLock<PdfContent>,
    /// The first frame, by the sizes that it has been asked for in.
    resized: Mutex<Vec<([u32; 2], Arc<RgbaImage>)>>,
}

impl<'a> Logo<'a> {
    pub fn new(art: Art<'a>) -> Result<Self, Error> {
        let frames = &art.picture.frames;
        Ok(Self {
            art,
            silhouette: Silhouette::new(frames, art.rotation, art.canvas.style.light),
            is_invisible: is_invisible(frames, art.canvas.style.light),
            svg: OnceLock::new(),
            pdf: OnceLock::new(),
            resized: Mutex::default(),
        })
    }

    /// The width and height of the upright logo, with the longer as 1.
    fn proportions(&self) -> [f32; 2] {
        let [across, down] = self.silhouette.proportions;
        if self.art.rotation % 180 == 90 { [down, across] } else { [across, down] }
    }

    fn resized(&self, frame: usize, size @ [width, height]: [u32; 2]) -> Arc<RgbaImage> {
        let fresh = || Arc::new(resize(&self.art.picture.frames[frame], width, height, self.art.rotation));
        if frame > 0 {
            return fresh();
        }
        let mut known = self.resized.lock().unwrap_or_else(PoisonError::into_inner);
        let at = known.iter().position(|(known, _)| *known == size).unwrap_or_else(|| {
            known.push((size, fresh()));
            known.len() - 1
        });
        known[at].1.clone()
    }
}

impl Technique for Logo<'_> {
    fn render(&self, job: &Job<'_>) -> Result<Artwork, Error> {
        let rooms = Rooms::new(&self.silhouette, self.art.logo, job.encoder, job.data)?;
        job.until_it_scans(|strength| {
            let (room, style) = (rooms.best(strength)?, &self.art.canvas.style);
            let symbol = Symbol::plain(room.encoder, job.data)?;
            let code = symbol.code(symbol.mask, |_| false)?;
            let geometry = job.geometry(code.version(), DEFAULT_SCALE, 1)?;
            let layers = style.layers(&code, |x, y| room.cleared[y * code.width() + x])?;
            let modules = paint::layers(style.light, &layers, geometry, job.format);
            Ok(Placed { logo: self, format: job.format, code, room, geometry, layers, modules })
        })
    }
}

/// A symbol with room made for the logo.
struct Placed<'a> {
    logo: &'a Logo<'a>,
    format: Format,
    code: QrBuf,
    room: Room,
    geometry: Geometry,
    layers: Vec<Layer>,
    modules: Raster,
}

impl Placed<'_> {
    fn sheet(&self) -> Result<Vec<u8>, Error> {
        let Logo { art, svg, pdf, .. } = self.logo;
        let layers = self.layers.iter().map(|layer| Layer { color: layer.color, figures: self.turned(&layer.figures) });
        let sheet = art.canvas.sheet(&self.code, layers.collect(), DEFAULT_SCALE)?;
        Ok(match self.format {
            Format::Pdf => write::pdf(&sheet, Some(self.inset(pdf, || embed::pdf(art.picture))?)),
            _ => write::svg(&sheet, Some(self.inset(svg, || embed::svg(art.picture))?)),
        })
    }

    fn inset<'c, Content>(
        &self,
        kept: &'c OnceLock<Content>,
        embed: impl FnOnce() -> Result<Content, Error>,
    ) -> Result<Inset<'c, Content>, Error> {
        let content = match kept.get() {
            Some(content) => content,
            None => embed().map(|content| kept.get_or_init(|| content))?,
        };
        let [width, height] = self.logo.proportions().map(|share| share * self.room.length);
        let [left, top] = [width, height].map(|extent| (self.code.width() as f32 - extent) / 2.0);
        Ok(Inset { bounds: [left, top, width, height], windows: self.turned(&self.room.windows), content })
    }

    fn turned(&self, figures: &[Figure]) -> Vec<Figure> {
        let turns = 0..self.logo.art.rotation / 90;
        figures.iter().map(|&figure| turns.clone().fold(figure, |figure, _| figure.turned(self.code.width()))).collect()
    }
}

impl Drawing for Placed<'_> {
    fn code(&self, _: usize) -> &QrBuf {
        &self.code
    }

    fn geometry(&self) -> Geometry {
        self.geometry
    }

    fn paint(&self, frame: usize) -> Result<Raster, Error> {
        let Geometry { width, margin, scale, .. } = self.geometry;
        let side = self.code.width() * scale;
        // What the logo leaves of the side is even, so that it lies exactly in the centre.
        let size = self.logo.proportions().map(|share| {
            let rim = (side as f32 - share * self.room.length * scale as f32) / 2.0;
            (side - 2 * (rim.round() as usize).min((side - 1) / 2)) as u32
        });
        let logo = self.logo.resized(frame, size);
        let [left, top] = [logo.width(), logo.height()].map(|extent| (side - extent as usize) / 2);
        let mut pixels: Vec<Color> = self.modules.colors().collect();
        for (x, y, pixel) in logo.enumerate_pixels() {
            let (x, y) = (left + x as usize, top + y as usize);
            if !self.room.windows.iter().any(|window| window.contains(x / scale, y / scale)) {
                let ground = &mut pixels[(margin + y) * width + margin + x];
                *ground = color(pixel).over(*ground, 1.0);
            }
        }
        Ok(self.geometry.raster(Samples::Direct(pixels)))
    }

    fn vector(&self) -> Option<Result<Vec<u8>, Error>> {
        Some(self.sheet())
    }

    fn exact_colors(&self) -> [Color; 2] {
        let style = &self.logo.art.canvas.style;
        [style.dark.over(style.light, 1.0), style.light]
    }

    fn warnings(&self) -> Vec<Warning> {
        self.logo.is_invisible.then_some(Warning::InvisibleLogo).into_iter().collect()
    }
}

/// Whether the logo is ink on transparency, and nearly all the ink vanishes on `light`. An opaque
/// blank is taken to be meant, as room for a stamp.
fn is_invisible(frames: &[RgbaImage], light: Color) -> bool {
    let ground = on_white(light);
    let shows = |ink: Color| {
        on_white(ink.over(light, 1.0)).iter().zip(ground).any(|(ink, ground)| (ink - ground).abs() >= MIN_DIFFERENCE)
    };
    let pixels = || frames.iter().flat_map(RgbaImage::pixels);
    let inks = || pixels().filter(|pixel| pixel[3] > 0);
    let needed = inks().count().div_ceil(MIN_SHOWN);
    inks().filter(|pixel| shows(color(pixel))).take(needed).count() < needed && pixels().any(|pixel| pixel[3] < u8::MAX)
}
