//! The six picture macros, and the options that each one takes.

/// The type in `qr_core::render` that draws the picture. Its `Debug` output is that type's name.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Renderer {
    Bitmap,
    Text,
    Svg,
    Png,
}

impl Renderer {
    /// The builder methods that a macro accepts as options.
    pub fn options(self) -> &'static [&'static str] {
        match self {
            Renderer::Bitmap => &["scale", "fit", "screen", "quiet_zone", "packing", "invert"],
            Renderer::Text => &["style", "scale", "quiet_zone", "invert"],
            Renderer::Svg => &["scale", "width", "width_mm", "quiet_zone", "dark", "light"],
            Renderer::Png => &["scale", "width", "quiet_zone", "dark", "light", "dpi", "pixels_per_metre"],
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
