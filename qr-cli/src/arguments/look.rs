//! The options of size, colour and shape. Their hidden aliases are the spellings of qrencode.

use clap::{Args, ValueEnum};
use const_qr::Version;
use const_qr::image::Format::{Gif, Pbm};
use const_qr::image::{Canvas, EyeShape, Shape};
use const_qr::render::{Color, Packing};

use crate::format::Format;
use crate::values::{Names, numbers, one_of};
use crate::warnings::warn;
use crate::with::With;

const SHAPES: Names<Shape> =
    &[(&["square"], Shape::Square), (&["rounded"], Shape::Rounded), (&["dot", "dots"], Shape::Dot)];
const EYE_SHAPES: Names<EyeShape> =
    &[(&["square"], EyeShape::Square), (&["rounded"], EyeShape::Rounded), (&["circle"], EyeShape::Circle)];
const PACKINGS: Names<Packing> = &[
    (&["rows-msb-first"], Packing::RowsMsbFirst),
    (&["rows-lsb-first"], Packing::RowsLsbFirst),
    (&["pages"], Packing::Pages),
];

#[derive(Args)]
pub struct Look {
    /// Pixels along a module [default: 8; 12 with a picture; 1 in rust and c]
    #[arg(short, long, alias = "size", value_name = "PX")]
    pub scale: Option<u16>,
    /// The exact width of an image with its quiet zone: in pixels, or in print, as in 25mm, 2.5cm or 1in
    #[arg(long, conflicts_with = "scale", value_parser = width)]
    pub width: Option<Width>,
    /// The quiet zone [default: 4; 2 in Micro QR and rMQR]
    #[arg(short, long, visible_alias = "quiet-zone", value_name = "MODULES")]
    pub margin: Option<u8>,
    /// The colour of dark modules, as in CSS: navy, '#036', 'rgb(0 51 102)'
    #[arg(long, alias = "foreground", value_name = "COLOUR", value_parser = color)]
    pub dark: Option<Color>,
    /// The colour of light modules, or transparent
    #[arg(long, alias = "background", value_name = "COLOUR", value_parser = color)]
    pub light: Option<Color>,
    /// The shape of dark modules
    #[arg(long, value_name = "S", ignore_case = true, value_parser = one_of(SHAPES))]
    pub shape: Option<Shape>,
    /// The shape of the eyes, or finder patterns; circle is a disc in a rounded square [default: as --shape]
    #[arg(long, value_name = "S", ignore_case = true, value_parser = one_of(EYE_SHAPES))]
    pub eye_shape: Option<EyeShape>,
    /// The colour of the eyes [default: as --dark]
    #[arg(long, alias = "eye-colour", value_name = "COLOUR", value_parser = color)]
    pub eye_color: Option<Color>,
    /// Pixels to the inch in print
    #[arg(short, long)]
    pub dpi: Option<u16>,
    /// Swap ink and ground in text, and 1 and 0 in rust and c
    #[arg(long)]
    pub invert: bool,
    /// Whether the terminal format sets its own colours
    #[arg(long, value_name = "WHEN", ignore_case = true, default_value = "auto")]
    pub color: Colors,
    /// How rust and c pack pixels into bytes [default: rows-msb-first]
    #[arg(long, ignore_case = true, value_parser = one_of(PACKINGS))]
    pub packing: Option<Packing>,
    /// Make rust and c a whole screen, such as 128x64, with the code in its centre
    #[arg(long, value_name = "WxH", value_parser = screen)]
    pub screen: Option<[u32; 2]>,
    /// The name of the array in rust and c [default: QR_CODE]
    #[arg(long, value_parser = identifier)]
    pub name: Option<String>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Colors {
    Auto,
    Always,
    Never,
}

#[derive(Clone, Copy)]
pub enum Width {
    Pixels(u32),
    Millimetres(f32),
}

impl Look {
    pub fn canvas(&self) -> Canvas {
        Canvas::new()
            .with(self.scale, Canvas::scale)
            .with(self.width, |canvas, width| match width {
                Width::Pixels(pixels) => canvas.width(pixels),
                Width::Millimetres(millimetres) => canvas.width_mm(millimetres),
            })
            .with(self.margin, Canvas::quiet_zone)
            .with(self.dark, Canvas::dark)
            .with(self.light, Canvas::light)
            .with(self.shape, Canvas::shape)
            .with(self.eye_shape, Canvas::eye_shape)
            .with(self.eye_color, Canvas::eye_color)
            .with(self.dpi, Canvas::dpi)
    }

    /// `version` is asked for only if there is a width in print.
    pub fn warn_of_tiny_modules(&self, version: impl FnOnce() -> Option<Version>) {
        /// Two dots of the usual label printer are 0.17 mm at best, and one is at most 0.13.
        const MIN_MILLIMETRES: f32 = 0.15;
        let Some(Width::Millimetres(width)) = self.width else { return };
        let Some(version) = version() else { return };
        let margin = self.margin.unwrap_or(version.family().quiet_zone());
        let module = width / (version.width() + 2 * usize::from(margin)) as f32;
        let dot = self.dpi.map(|dpi| 25.4 / f32::from(dpi));
        if dot.map_or(module, |dot| (module / dot).floor().max(1.0) * dot) < MIN_MILLIMETRES {
            warn(format!(
                "a module would be under {MIN_MILLIMETRES} mm in print, too small to scan; use a larger --width"
            ));
        }
    }

    pub fn warn_of_idle_options(&self, format: Format) {
        let (is_image, is_source) = (matches!(format, Format::Image(_)), matches!(format, Format::Source(_)));
        let lacks_size = matches!(format, Format::Image(Gif | Pbm));
        let is_for_print = matches!(self.width, Some(Width::Millimetres(_)));
        if lacks_size && is_for_print {
            warn("GIF and PBM cannot record a size in print; use PNG, JPEG, SVG or PDF, or set the size as you print");
        }
        let options = [
            ("--scale", self.scale.is_some(), is_image || is_source),
            ("--margin", self.margin.is_some(), format != Format::Matrix),
            ("--width", self.width.is_some(), is_image),
            ("--dark", self.dark.is_some(), is_image),
            ("--light", self.light.is_some(), is_image),
            ("--shape", self.shape.is_some(), is_image),
            ("--eye-shape", self.eye_shape.is_some(), is_image),
            ("--eye-color", self.eye_color.is_some(), is_image),
            ("--dpi", self.dpi.is_some(), is_image && (!lacks_size || is_for_print)),
            ("--color", self.color == Colors::Always, format == Format::Terminal),
            ("--invert", self.invert, !is_image && format != Format::Matrix),
            ("--packing", self.packing.is_some(), is_source),
            ("--screen", self.screen.is_some(), is_source),
            ("--name", self.name.is_some(), is_source),
        ];
        for (name, ..) in options.into_iter().filter(|&(_, is_given, applies)| is_given && !applies) {
            warn(format!("{name} does nothing in this format; leave it out, or choose another with -t"));
        }
    }
}

fn color(text: &str) -> Result<Color, &'static str> {
    let parsed =
        csscolorparser::parse(text).map_err(|_| "expected a CSS colour, such as navy, '#036' or transparent")?;
    Ok(match parsed.to_rgba8() {
        [.., 0] => Color::TRANSPARENT,
        [r, g, b, alpha] => Color { r, g, b, alpha },
    })
}

fn width(text: &str) -> Result<Width, &'static str> {
    let number = text.trim().trim_end_matches(char::is_alphabetic);
    let in_print = |unit: f64| number.trim().parse().ok().map(|count: f64| Width::Millimetres((count * unit) as f32));
    let width = match text.trim()[number.len()..].to_ascii_lowercase().as_str() {
        "" | "px" => number.trim().parse().ok().map(Width::Pixels),
        "mm" => in_print(1.0),
        "cm" => in_print(10.0),
        "in" => in_print(25.4),
        _ => None,
    };
    width.ok_or("expected whole pixels, such as 300, or a size in print, such as 25mm, 2.5cm or 1in")
}

fn screen(text: &str) -> Result<[u32; 2], &'static str> {
    numbers(text, &['x', 'X']).ok_or("expected a width and a height, such as 128x64")
}

/// In capitals, as constants are written, and so that it is no keyword.
fn identifier(text: &str) -> Result<String, &'static str> {
    let is_valid = text.starts_with(|c: char| c.is_ascii_alphabetic())
        && text.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
    is_valid.then(|| text.to_ascii_uppercase()).ok_or("expected a letter, and then letters, digits or underscores")
}
