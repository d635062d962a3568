//! `--logo` and `--picture`.

use const_qr::Encoder;
use const_qr::image::art::{Art, Method, Picture, PreparedArt};
use const_qr::image::{self, Canvas};
use const_qr::stages::Data;
use indicatif::{ProgressBar, ProgressStyle};

use crate::arguments::Arguments;
use crate::failure::Failure;
use crate::format::Format;
use crate::output::Output;
use crate::plain;
use crate::source::{self, Array};
use crate::warnings::warn;
use crate::with::With;

/// An animation with fewer frames is done before a bar would help.
const MIN_FRAMES_FOR_A_BAR: usize = 10;

/// The options, checked, and the picture, loaded: what any number of codes share.
pub struct Artist<'a> {
    arguments: &'a Arguments,
    output: &'a Output,
    method: Method,
    art: PreparedArt<'static>,
    format: image::Format,
    bar: ProgressBar,
}

impl<'a> Artist<'a> {
    pub fn new(arguments: &'a Arguments, output: &'a Output) -> Result<Self, Failure> {
        let Arguments { logo, picture: options, look, .. } = arguments;
        let (method, path) = match (&logo.logo, &options.picture) {
            (Some(path), _) => (Method::Logo, path),
            (None, Some(path)) => (options.art.unwrap_or_default(), path),
            (None, None) => unreachable!("art was asked for"),
        };
        let (format, canvas) = match (output.format, method) {
            (Format::Image(format), _) => (format, look.canvas()),
            (Format::Source(_), Method::Halftone) if look.screen.is_none() => {
                let scale = look.scale.or(options.cells.map(u16::from)).unwrap_or(3);
                (image::Format::Pbm, Canvas::new().scale(scale).with(look.margin, Canvas::quiet_zone))
            }
            (Format::Source(_), Method::Halftone) => {
                return Err(Failure::usage("a halftone cannot fill a --screen; set its size with --scale"));
            }
            (_, Method::Qart) if options.rotate.unwrap_or(0) == 0 => (image::Format::Pbm, Canvas::new()),
            _ => return Err(Failure::usage("this kind of art is an image; save it with -o, as in -o code.png")),
        };
        if method == Method::Blend && (look.dark.is_some() || look.light.is_some()) {
            return Err(Failure::usage("a blend takes its colours from the picture; leave out --dark and --light"));
        }

        if options.cells.is_some() && method != Method::Halftone {
            warn("--cells does nothing but in --art halftone");
        }

        // The art borrows the picture and the report for as long as the command runs.
        let picture = Box::leak(Box::new(Picture::open(path)?));
        if picture.frames() > 1 && format != image::Format::Gif {
            warn("only the first frame of the animation is used; save to a .gif to keep them all");
        }
        let is_long = format == image::Format::Gif && picture.frames() >= MIN_FRAMES_FOR_A_BAR;
        let is_long = is_long && arguments.batch.is_none() && !arguments.quiet;
        let bar = if is_long { ProgressBar::new(picture.frames() as u64) } else { ProgressBar::hidden() };
        let bar =
            bar.with(ProgressStyle::with_template("{wide_bar} frame {pos} of {len}").ok(), ProgressBar::with_style);
        let shown = bar.clone();
        let report = Box::leak(Box::new(move |done: usize, _| shown.set_position(done as u64)));
        let art = crate::logo::configure(Art::new(method, picture), arguments)
            .canvas(canvas)
            .dither(!options.no_dither)
            .progress(report)
            .with(options.strength, Art::strength)
            .with(options.contrast, Art::contrast)
            .with(options.brightness, Art::brightness)
            .with(options.crop, |art, [left, top, side]| art.crop(left, top, side))
            .with(options.fit, Art::fit)
            .with(options.rotate, Art::rotate)
            .with(options.steer, Art::steer)
            .with(options.cells, Art::cells)
            .prepare()?;
        Ok(Self { arguments, output, method, art, format, bar })
    }

    pub fn render(&self, encoder: Encoder, data: Data<'_>) -> Result<Vec<u8>, Failure> {
        let Self { arguments: Arguments { look, .. }, output, method, .. } = *self;
        let artwork = self.art.render(encoder, data, self.format);
        self.bar.finish_and_clear();
        let artwork = artwork?;
        artwork.warnings().iter().for_each(warn);

        match (output.format, artwork.size()) {
            (Format::Image(_), _) => Ok(artwork.as_bytes().into()),
            (Format::Source(language), (width, height)) if method == Method::Halftone => {
                let bytes =
                    artwork.packed(look.packing.unwrap_or_default(), look.invert).expect("a halftone has two colours");
                source::check_len(bytes.len())?;
                Ok(Array { code: artwork.code(), bytes: &bytes, width, height }
                    .source(language, look, None)
                    .into_bytes())
            }
            _ => plain::render(look, artwork.code(), output, None),
        }
    }
}
