//! `--logo` and `--picture`: loads the picture once, and draws any number of codes with it.

use const_qr::image::Format;
use const_qr::image::art::{Art, Artwork, Method, Picture, PreparedArt};
use const_qr::{Data, Encoder};
use indicatif::ProgressBar;

use crate::config::{ArtOptions, Config, Input, WithOption};
use crate::error::Error;
use crate::output::terminal::progress_bar;
use crate::warnings::warn;

/// An animation with fewer frames than this is drawn so quickly that it needs no progress bar.
const MIN_FRAMES_FOR_PROGRESS_BAR: usize = 10;

/// Owns the values that an [`ArtRenderer`] borrows.
pub struct LoadedPicture<'a> {
    options: &'a ArtOptions,
    picture: Picture,
    bar: ProgressBar,
    report_progress: Box<dyn Fn(usize, usize) + Sync>,
}

impl<'a> LoadedPicture<'a> {
    /// Returns `None` if neither `--logo` nor `--picture` was given.
    pub fn open(config: &'a Config) -> Result<Option<Self>, Error> {
        let Some(options) = &config.art else { return Ok(None) };
        let picture = Picture::open(&options.path)?;
        let (frames, is_gif) = (picture.frames(), options.format == Format::Gif);
        if frames > 1 && !is_gif {
            warn("only the first frame of the animation is used; save to a .gif to keep all frames");
        }
        // A batch has its own bar.
        let is_long = is_gif && frames >= MIN_FRAMES_FOR_PROGRESS_BAR && !matches!(config.input, Input::Batch(_));
        let bar = progress_bar("Frames", frames, is_long && !config.quiet);
        let shared_bar = bar.clone();
        let report_progress = Box::new(move |done: usize, _| shared_bar.set_position(done as u64));
        Ok(Some(Self { options, picture, bar, report_progress }))
    }
}

pub struct ArtRenderer<'a> {
    loaded: &'a LoadedPicture<'a>,
    art: PreparedArt<'a>,
}

impl<'a> ArtRenderer<'a> {
    pub fn new(loaded: &'a LoadedPicture<'a>) -> Result<Self, Error> {
        let options = loaded.options;
        let art = Art::new(options.method, &loaded.picture)
            .canvas(options.canvas)
            .keep_level(options.keep_level)
            .dither(options.dither)
            .progress(&*loaded.report_progress)
            .with(options.logo_size, Art::logo_size)
            .with(options.logo_padding, Art::logo_padding)
            .with(options.strength, Art::strength)
            .with(options.contrast, Art::contrast)
            .with(options.brightness, Art::brightness)
            .with(options.crop, |art, [left, top, side]| art.crop(left, top, side))
            .with(options.fit, Art::fit)
            .with(options.rotate, Art::rotate)
            .with(options.steer, Art::steer)
            .with(options.cells, Art::cells)
            .prepare()?;
        Ok(Self { loaded, art })
    }

    pub fn method(&self) -> Method {
        self.loaded.options.method
    }

    pub fn render(&self, encoder: Encoder, data: Data<'_>) -> Result<Artwork, Error> {
        let artwork = self.art.render(encoder, data, self.loaded.options.format);
        self.loaded.bar.finish_and_clear();
        Ok(artwork?)
    }
}
