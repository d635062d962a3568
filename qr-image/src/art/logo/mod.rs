//! Logos: a picture covers the centre of the symbol, and error correction restores the codewords under it.

mod alignment;
mod embed;
mod placement;
mod silhouette;
mod visibility;

use std::sync::{Arc, OnceLock};

use qr_core::__private::blend;
use qr_core::QrBuf;
use qr_core::render::Color;

use self::placement::{Placement, Placer};
use self::silhouette::Silhouette;
use super::options::Art;
use super::parts::Parts;
use super::picture::decoded::Picture;
use super::picture::pixels::{ResizeCache, resize, unpremultiply};
use super::render::{Drawing, Job, Renderer};
use super::steering::symbol::BaseSymbol;
use crate::draw::raster::{Pixels, Raster};
use crate::draw::rounded_rect::RoundedRect;
use crate::draw::shapes::{self, Layer};
use crate::draw::vector::{self, Embedded, PdfContent, Shapes, SvgContent};
use crate::error::Error;
use crate::format::Format;
use crate::geometry::{Geometry, Scaling};
use crate::warning::Warning;

const SCALING: Scaling = Scaling { default: 12, step: 1 };

pub(super) struct Logo<'a> {
    art: Art<'a>,
    silhouette: Silhouette,
    warning: Option<Warning>,
    svg: OnceLock<Arc<SvgContent>>,
    pdf: OnceLock<Arc<PdfContent>>,
    cache: ResizeCache,
}

impl<'a> Logo<'a> {
    pub fn new(art: Art<'a>) -> Self {
        let frames = &art.picture.frames;
        Self {
            art,
            silhouette: Silhouette::new(frames, art.rotation, art.canvas.style.light),
            warning: visibility::warning(frames, art.canvas.style.light),
            svg: OnceLock::new(),
            pdf: OnceLock::new(),
            cache: ResizeCache::default(),
        }
    }

    /// The width and height of the upright logo, as fractions of its longer side.
    fn proportions(&self) -> [f32; 2] {
        let [width, height] = self.silhouette.proportions;
        if self.art.rotation % 180 == 90 { [height, width] } else { [width, height] }
    }
}

impl Renderer for Logo<'_> {
    fn render(&self, job: &Job<'_>) -> Result<Parts, Error> {
        let placer = Placer::new(&self.silhouette, self.art.logo, job.encoder, job.data)?;
        job.draw_until_it_scans(SCALING, |attempt| {
            let placement = placer.best(attempt.strength)?;
            let symbol = BaseSymbol::plain(placement.encoder, job.data)?;
            let code = symbol.code(symbol.mask, &|_| false)?;
            let layers = shapes::layers(&code, &self.art.canvas.style, &placement.cleared)?;
            Ok(LogoDrawing { logo: self, format: job.format, code, placement, layers })
        })
    }
}

struct LogoDrawing<'a> {
    logo: &'a Logo<'a>,
    format: Format,
    code: QrBuf,
    placement: Placement,
    /// The modules that the logo leaves visible.
    layers: Vec<Layer>,
}

impl LogoDrawing<'_> {
    /// Returns the picture as `embed` converts it for SVG or PDF. It is kept in `cache`, so that later codes reuse it.
    fn embedded<Content>(
        &self,
        cache: &OnceLock<Arc<Content>>,
        embed: fn(&Picture) -> Result<Content, Error>,
    ) -> Result<Arc<Content>, Error> {
        match cache.get() {
            Some(content) => Ok(content.clone()),
            None => embed(self.logo.art.picture).map(|content| cache.get_or_init(|| Arc::new(content)).clone()),
        }
    }

    fn rotated(&self, rects: &[RoundedRect]) -> Vec<RoundedRect> {
        let quarter_turns = self.logo.art.rotation / 90;
        rects.iter().map(|&rect| (0..quarter_turns).fold(rect, |rect, _| rect.rotated(self.code.width()))).collect()
    }
}

impl Drawing for LogoDrawing<'_> {
    fn code(&self, _: usize) -> &QrBuf {
        &self.code
    }

    fn paint(&self, frame: usize, geometry: Geometry) -> Result<Raster, Error> {
        let (Geometry { width, margin, scale, .. }, Logo { art, cache, .. }) = (geometry, self.logo);
        let (side, style) = (self.code.width() * scale, &art.canvas.style);
        // The space on each side of the logo is a whole number of pixels, so that the logo is exactly centred.
        let size = self.logo.proportions().map(|fraction| {
            let space = (side as f32 - fraction * self.placement.length * scale as f32) / 2.0;
            (side - 2 * (space.round() as usize).min((side - 1) / 2)) as u32
        });
        let logo = cache.get(frame, size, &|| resize(&art.picture.frames[frame], size[0], size[1], art.rotation));
        let [left, top] = [logo.width(), logo.height()].map(|extent| (side - extent as usize) / 2);
        let modules = Raster::draw(style.light, &self.layers, geometry, self.format.can_antialias(style.light));
        let mut pixels: Vec<Color> = modules.colors().collect();
        for (x, y, pixel) in logo.enumerate_pixels() {
            let (x, y) = (left + x as usize, top + y as usize);
            if !self.placement.cutouts.iter().any(|cutout| cutout.contains(x / scale, y / scale)) {
                let below = &mut pixels[(margin + y) * width + margin + x];
                *below = blend(unpremultiply(pixel), *below, 1.0);
            }
        }
        Ok(Raster::new(geometry, Pixels::TrueColor(pixels)))
    }

    fn shapes(&self) -> Result<Shapes, Error> {
        let content = match self.format {
            Format::Pdf => Embedded::Pdf(self.embedded(&self.logo.pdf, embed::pdf)?),
            _ => Embedded::Svg(self.embedded(&self.logo.svg, embed::svg)?),
        };
        let [width, height] = self.logo.proportions().map(|fraction| fraction * self.placement.length);
        let [left, top] = [width, height].map(|extent| (self.code.width() as f32 - extent) / 2.0);
        let (bounds, cutouts) = ([left, top, width, height], self.rotated(&self.placement.cutouts));
        let layers = self.layers.iter().map(|layer| Layer { color: layer.color, rects: self.rotated(&layer.rects) });
        Ok(Shapes { layers: layers.collect(), logo: Some(vector::Logo { bounds, cutouts, content }) })
    }

    fn exact_colors(&self) -> [Color; 2] {
        let style = &self.logo.art.canvas.style;
        [blend(style.dark, style.light, 1.0), style.light]
    }

    fn warning(&self) -> Option<Warning> {
        self.logo.warning
    }
}
