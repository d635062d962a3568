//! The six render macros, and the options that each one takes.

/// The type in `qr_core::render` that draws the code. Its `Debug` output is that type's name.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Renderer {
    Bitmap,
    Text,
    Svg,
    Png,
}

impl Renderer {
    /// The builder methods that a macro accepts as options.
    pub fn options(self) -> &'static [Method] {
        use Method::*;
        match self {
            Renderer::Bitmap => &[Scale, Fit, Screen, QuietZone, MinQuietZone, Packing, Invert],
            Renderer::Text => &[Style, Scale, QuietZone, Invert],
            Renderer::Svg => &[Scale, Width, WidthMm, QuietZone, Dark, Light, Title],
            Renderer::Png => &[Scale, Width, QuietZone, Dark, Light, Dpi, PixelsPerMetre],
        }
    }
}

/// An option of a renderer.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Method {
    Scale,
    Fit,
    Screen,
    Width,
    WidthMm,
    QuietZone,
    MinQuietZone,
    Packing,
    Style,
    Invert,
    Dark,
    Light,
    Dpi,
    PixelsPerMetre,
    Title,
}

impl Method {
    pub fn name(self) -> &'static str {
        match self {
            Method::Scale => "scale",
            Method::Fit => "fit",
            Method::Screen => "screen",
            Method::Width => "width",
            Method::WidthMm => "width_mm",
            Method::QuietZone => "quiet_zone",
            Method::MinQuietZone => "min_quiet_zone",
            Method::Packing => "packing",
            Method::Style => "style",
            Method::Invert => "invert",
            Method::Dark => "dark",
            Method::Light => "light",
            Method::Dpi => "dpi",
            Method::PixelsPerMetre => "pixels_per_metre",
            Method::Title => "title",
        }
    }
}

/// One of the macros.
#[derive(Clone, Copy)]
pub struct Kind {
    pub name: &'static str,
    pub renderer: Renderer,
    pub is_uri: bool,
}

impl Kind {
    pub fn named(name: &str) -> Option<Self> {
        let kinds = [
            ("qr_bitmap", Renderer::Bitmap),
            ("qr_text", Renderer::Text),
            ("qr_svg", Renderer::Svg),
            ("qr_svg_uri", Renderer::Svg),
            ("qr_png", Renderer::Png),
            ("qr_png_uri", Renderer::Png),
        ];
        let (name, renderer) = kinds.into_iter().find(|(known, _)| *known == name)?;
        Some(Self { name, renderer, is_uri: name.ends_with("_uri") })
    }

    /// The first argument of `qr_core::__bake!` for this macro, such as `png`.
    pub fn bake_keyword(self) -> &'static str {
        self.name.trim_start_matches("qr_")
    }
}
