//! The size, colours and shapes of an image file.

use const_qr::image::{self, Canvas, EyeShape, Shape};
use const_qr::render::Color;

use super::output::OutputArgs;
use crate::builder::WithOption;
use crate::cli::checks::ignored_options;
use crate::cli::values::{Names, one_of};
use crate::diagnostic::{Diagnostic, Name};
use crate::format::{Ability, Format};
use crate::render;

#[derive(clap::Args)]
#[group(skip)]
pub struct ImageArgs {
    /// The exact width of the image with its quiet zone: in pixels, or printed, as in 25mm, 2.5cm or 1in
    #[arg(long, conflicts_with = "scale", value_parser = width)]
    pub width: Option<Width>,
    /// The colour of dark modules, as in CSS: navy, '#036', 'rgb(0 51 102)'
    #[arg(long, alias = "foreground", value_name = "COLOUR", value_parser = color)]
    pub dark: Option<Color>,
    /// The colour of light modules, or transparent
    #[arg(long, alias = "background", value_name = "COLOUR", value_parser = color)]
    pub light: Option<Color>,
    /// The shape of dark modules
    #[arg(long, value_name = "SHAPE", ignore_case = true, value_parser = one_of(SHAPES))]
    pub shape: Option<Shape>,
    /// The shape of the eyes (finder patterns); circle is a disc in a rounded square [default: as --shape]
    #[arg(long, value_name = "SHAPE", ignore_case = true, value_parser = one_of(EYE_SHAPES))]
    pub eye_shape: Option<EyeShape>,
    /// The colour of the eyes [default: as --dark]
    #[arg(long, alias = "eye-colour", value_name = "COLOUR", value_parser = color)]
    pub eye_color: Option<Color>,
    /// The print resolution, in pixels per inch
    #[arg(short, long)]
    pub dpi: Option<u16>,
    /// A name for screen readers, in SVG and PDF
    #[arg(long, value_name = "TEXT")]
    pub title: Option<String>,
}

impl ImageArgs {
    pub fn options(&self, format: image::Format, output: &OutputArgs) -> render::image::Options {
        let canvas = Canvas::new()
            .with(output.scale, Canvas::scale)
            .with(self.width, |canvas, width| match width {
                Width::Pixels(pixels) => canvas.width(pixels),
                Width::Millimetres(millimetres) => canvas.width_mm(millimetres),
            })
            .with(output.margin, Canvas::quiet_zone)
            .with(self.dark, Canvas::dark)
            .with(self.light, Canvas::light)
            .with(self.shape, Canvas::shape)
            .with(self.eye_shape, Canvas::eye_shape)
            .with(self.eye_color, Canvas::eye_color)
            .with(self.dpi, Canvas::dpi)
            .with(self.title.as_deref(), Canvas::title);
        render::image::Options { format, canvas, has_scale: output.scale.is_some() }
    }

    pub fn diagnostics(&self, format: Format, is_label: bool) -> Vec<Diagnostic> {
        let has_printed_width = matches!(self.width, Some(Width::Millimetres(_)));
        let options = [
            ("--width", self.width.is_some(), Ability::Canvas),
            ("--dark", self.dark.is_some(), Ability::Canvas),
            ("--light", self.light.is_some(), Ability::Canvas),
            ("--shape", self.shape.is_some(), Ability::Canvas),
            ("--eye-shape", self.eye_shape.is_some(), Ability::Canvas),
            ("--eye-color", self.eye_color.is_some(), Ability::Canvas),
            ("--title", self.title.is_some(), Ability::Title),
            // With a printed width, the resolution sets the number of pixels even if the file cannot record it.
            (
                "--dpi",
                self.dpi.is_some(),
                if has_printed_width || is_label { Ability::Canvas } else { Ability::PrintedSize },
            ),
        ];
        let mut found = ignored_options(format, options);
        if has_printed_width && format.has(Ability::Canvas) && !format.has(Ability::PrintedSize) {
            let message = format!(
                "{} cannot record a size for printing; use a format such as PNG or PDF, or set the size as you print",
                format.names()[0].to_uppercase()
            );
            found.push(Diagnostic::new(Name::NoPrintedSize, message));
        }
        found
    }

    /// The note about a call such as `--size 300`. In many programs that option is the width of the whole image.
    pub fn scale_note(&self, format: Format, output: &OutputArgs) -> Option<Diagnostic> {
        const MIN_LIKELY_WIDTH: u16 = 100;
        // In print, a module of half an inch is meant only on a poster.
        let least = MIN_LIKELY_WIDTH.max(self.dpi.unwrap_or(0) / 2);
        let scale = output.scale.filter(|&scale| scale >= least && format.has(Ability::Canvas))?;
        let cause = format!("each module is {scale} pixels wide, since -s, --scale and --size set a module's width");
        Some(Diagnostic::new(Name::LargeScale, format!("{cause}; for an image of that width, use --width {scale}")))
    }
}

const SHAPES: Names<Shape> =
    &[(&["square"], Shape::Square), (&["rounded"], Shape::Rounded), (&["dot", "dots"], Shape::Dot)];
const EYE_SHAPES: Names<EyeShape> =
    &[(&["square"], EyeShape::Square), (&["rounded"], EyeShape::Rounded), (&["circle"], EyeShape::Circle)];

fn color(text: &str) -> Result<Color, &'static str> {
    let parsed =
        csscolorparser::parse(text).map_err(|_| "expected a CSS colour, such as navy, '#036' or transparent")?;
    Ok(match parsed.to_rgba8() {
        [.., 0] => Color::TRANSPARENT,
        [r, g, b, alpha] => Color { r, g, b, alpha },
    })
}

#[derive(Clone, Copy)]
pub enum Width {
    Pixels(u32),
    Millimetres(f32),
}

fn width(text: &str) -> Result<Width, &'static str> {
    let number = text.trim().trim_end_matches(char::is_alphabetic);
    let printed = |unit: f64| number.trim().parse().ok().map(|count: f64| Width::Millimetres((count * unit) as f32));
    let width = match text.trim()[number.len()..].to_ascii_lowercase().as_str() {
        "" | "px" => number.trim().parse().ok().map(Width::Pixels),
        "mm" => printed(1.0),
        "cm" => printed(10.0),
        "in" => printed(25.4),
        _ => None,
    };
    width.ok_or("expected whole pixels, such as 300, or a printed size, such as 25mm, 2.5cm or 1in")
}
